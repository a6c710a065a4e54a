"""A constraint keeps its day, and the meaning of its series."""

from redispatch.rules.history import revisions, successions
from redispatch.rules.history.forwarded import forwarded

HISTORY_RULES = (*revisions.DAILY, forwarded, successions.series_meaning, revisions.withdrawal)
