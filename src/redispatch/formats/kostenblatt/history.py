"""Costs keep their series and their past."""

from redispatch.rules.history import revisions, successions
from redispatch.rules.history.forwarded import forwarded
from redispatch.rules.history.frozen_past import past_changed

HISTORY_RULES = (*revisions.COUNTING, forwarded, *successions.KEPT_SERIES, past_changed)
