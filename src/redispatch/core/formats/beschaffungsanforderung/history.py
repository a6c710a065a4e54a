"""A request keeps its day and its series."""

from redispatch.core.rules.history import revisions, series_changes
from redispatch.core.rules.history.forwarded import forwarded
from redispatch.core.rules.rule import WARNING

HISTORY_RULES = (
    *revisions.COUNTING,
    revisions.day_changed,
    forwarded,
    series_changes.series_dropped,
    series_changes.series_meaning.versions(since="1.0a", elsewhere=WARNING),
)
