"""Costs keep their series and their past."""

from redispatch.rules.history import revisions, successions
from redispatch.rules.history.forwarded import forwarded

HISTORY_RULES = (*revisions.COUNTING, forwarded, *successions.KEPT_SERIES, successions.past_changed)
