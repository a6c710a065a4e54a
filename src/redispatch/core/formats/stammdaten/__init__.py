"""The Stammdaten: the master data of resources, clusters and control groups."""

from redispatch.core.formats.format import Format, History
from redispatch.core.formats.stammdaten.layout import LAYOUT
from redispatch.core.formats.stammdaten.rules import RULES


def _history() -> History:
    from redispatch.core.formats.stammdaten.history import HISTORY

    return HISTORY


FORMAT = Format(layout=LAYOUT, rules=RULES, history=_history)
