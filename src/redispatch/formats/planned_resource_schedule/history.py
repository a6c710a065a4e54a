"""A plan keeps its day, its series and its past."""

from redispatch.rules.history import revisions, successions
from redispatch.rules.history.forwarded import forwarded
from redispatch.rules.history.frozen_past import past_changed

HISTORY_RULES = (*revisions.DAILY, forwarded, *successions.KEPT_SERIES, past_changed)
