"""A plan keeps its day, its series and its past."""

from redispatch.core.rules.history import revisions, series_changes
from redispatch.core.rules.history.forwarded import forwarded
from redispatch.core.rules.history.frozen_past import FROZEN_PAST
from redispatch.core.rules.rule import WARNING

HISTORY_RULES = (
    *revisions.COUNTING,
    revisions.day_changed,
    forwarded,
    series_changes.series_dropped,
    series_changes.series_meaning.versions(since="1.0c", elsewhere=WARNING),
    *(rule.versions(since="1.0b") for rule in FROZEN_PAST),
)
