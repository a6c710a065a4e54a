"""The declaration of the ActivationDocument."""

from redispatch.core.formats.activation.history import HISTORY_RULES, LINKS
from redispatch.core.formats.activation.layout import LAYOUT
from redispatch.core.formats.activation.rules import RULES
from redispatch.core.formats.format import Format

FORMAT = Format(LAYOUT, RULES, HISTORY_RULES, LINKS)
