"""The Unavailability_MarketDocument: the power that a resource lacks."""

from redispatch.core.formats.format import Format, History
from redispatch.core.formats.unavailability.layout import LAYOUT
from redispatch.core.formats.unavailability.rules import RULES


def _history() -> History:
    from redispatch.core.formats.unavailability.history import HISTORY

    return HISTORY


FORMAT = Format(layout=LAYOUT, rules=RULES, history=_history)
