"""A plan keeps its day, its series and its past."""

from redispatch.rules.history import revisions, successions
from redispatch.rules.history.forwarded import forwarded

HISTORY_RULES = (*revisions.DAILY, forwarded, *successions.KEPT_SERIES, successions.past_changed)
