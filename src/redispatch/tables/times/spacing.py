"""How far apart the rows of a table are, and whether they fill whole days."""

from collections import Counter
from datetime import datetime, timedelta
from itertools import pairwise

from redispatch.authoring.notation.zones import HOUR
from redispatch.core.days import QUARTER_HOUR, day_span, local_day

SPACINGS = (QUARTER_HOUR, HOUR / 2, HOUR)
# More blocks than this, one step apart, are a full list of values.
FEW_BLOCKS = 8


def usual_distance(moments: list[datetime]) -> timedelta | None:
    """The one of `SPACINGS` that lies between more than three quarters of the sorted moments."""
    if len(moments) < 3:
        return None
    distances = Counter(later - earlier for earlier, later in pairwise(moments))
    for step in SPACINGS:
        if distances[step] > 0.75 * distances.total():
            return step
    return None


def fills_whole_days(moments: list[datetime]) -> bool:
    """Whether the sorted moments, taken as starts or as ends, go from midnight to midnight."""
    step = usual_distance(moments)
    if step is None:
        return False
    first, last = moments[0], moments[-1]
    as_starts = is_midnight(first) and is_midnight(last + step)
    as_ends = is_midnight(first - step) and is_midnight(last)
    return as_starts or as_ends


def is_midnight(moment: datetime) -> bool:
    """Whether a delivery day begins at this moment."""
    return moment == day_span(local_day(moment)).start
