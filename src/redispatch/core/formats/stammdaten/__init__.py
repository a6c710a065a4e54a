"""The declaration of the Stammdaten."""

from redispatch.core.formats.format import Format
from redispatch.core.formats.stammdaten.history import HISTORY_RULES, LINKS
from redispatch.core.formats.stammdaten.layout import LAYOUT
from redispatch.core.formats.stammdaten.rules import RULES

FORMAT = Format(LAYOUT, RULES, HISTORY_RULES, LINKS)
