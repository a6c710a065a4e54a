"""A constraint keeps the meaning of its series, and up to 1.1 the series themselves."""

from redispatch.core.rules.history import revisions, series_changes
from redispatch.core.rules.history.forwarded import forwarded
from redispatch.core.rules.rule import WARNING

HISTORY_RULES = (
    *revisions.COUNTING,
    revisions.day_changed.as_warning(),
    revisions.withdrawal.versions(since="1.1"),
    forwarded,
    series_changes.series_dropped.versions(until="1.1"),
    series_changes.series_meaning.versions(since="1.1", elsewhere=WARNING),
)
