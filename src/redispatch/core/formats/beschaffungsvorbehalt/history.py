"""A reservation keeps its day and its series."""

from redispatch.core.rules.history import revisions, series_changes
from redispatch.core.rules.history.forwarded import forwarded

HISTORY_RULES = (
    *revisions.COUNTING,
    revisions.day_changed,
    forwarded,
    series_changes.series_dropped,
    series_changes.series_meaning,
)
