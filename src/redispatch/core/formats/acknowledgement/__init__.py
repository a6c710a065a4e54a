"""The declaration of the AcknowledgementDocument."""

from redispatch.core.formats.acknowledgement.history import HISTORY_RULES, LINKS
from redispatch.core.formats.acknowledgement.layout import LAYOUT
from redispatch.core.formats.acknowledgement.rules import RULES
from redispatch.core.formats.format import Format

FORMAT = Format(LAYOUT, RULES, HISTORY_RULES, LINKS)
