"""A reservation keeps its day and its series."""

from redispatch.core.rules.history import revisions, successions
from redispatch.core.rules.history.forwarded import forwarded

HISTORY_RULES = (
    *revisions.COUNTING,
    revisions.day_changed,
    forwarded,
    successions.series_dropped,
    successions.series_meaning,
)
