"""Costs keep their series and their past."""

from redispatch.core.rules.history import revisions, series_changes
from redispatch.core.rules.history.forwarded import forwarded
from redispatch.core.rules.history.frozen_past import FROZEN_PAST
from redispatch.core.rules.rule import WARNING

HISTORY_RULES = (
    *revisions.COUNTING,
    forwarded,
    series_changes.series_dropped,
    series_changes.series_meaning.versions(since="1.0b", elsewhere=WARNING),
    *(rule.versions(since="1.0b") for rule in FROZEN_PAST),
)
