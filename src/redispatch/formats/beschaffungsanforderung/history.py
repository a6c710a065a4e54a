"""A request keeps its day and its series."""

from redispatch.rules.history import revisions, successions
from redispatch.rules.history.forwarded import forwarded
from redispatch.rules.rule import WARNING

HISTORY_RULES = (
    *revisions.COUNTING,
    revisions.day_changed,
    forwarded,
    successions.series_dropped,
    successions.series_meaning.versions(since="1.0a", elsewhere=WARNING),
)
