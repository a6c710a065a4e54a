"""A reservation keeps its day and its series."""

from redispatch.rules.history import revisions, successions
from redispatch.rules.history.forwarded import forwarded

HISTORY_RULES = (
    *revisions.COUNTING,
    revisions.day_changed,
    forwarded,
    successions.series_dropped,
    successions.series_meaning,
)
