"""How far apart the rows of a table are."""

from collections import Counter
from datetime import datetime, timedelta
from itertools import pairwise

from redispatch.authoring.notation.zones import HOUR
from redispatch.core.days import QUARTER_HOUR, day_span, local_day

SPACINGS = {QUARTER_HOUR: "quarter hour", HOUR / 2: "half hour", HOUR: "hour"}
# More blocks than this, one step apart, are a full list of values.
FEW_BLOCKS = 8


def usual_distance(moments: list[datetime]) -> timedelta | None:
    distances = Counter(later - earlier for earlier, later in pairwise(moments))
    usual = (step for step in SPACINGS if distances[step] > 0.75 * distances.total() > 1)
    return next(usual, None)


def is_midnight(moment: datetime) -> bool:
    return moment == day_span(local_day(moment)).start
