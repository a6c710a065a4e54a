"""The declaration of the Unavailability_MarketDocument."""

from redispatch.core.formats.format import Format
from redispatch.core.formats.unavailability.history import HISTORY_RULES, LINKS
from redispatch.core.formats.unavailability.layout import LAYOUT
from redispatch.core.formats.unavailability.rules import RULES

FORMAT = Format(LAYOUT, RULES, HISTORY_RULES, LINKS)
