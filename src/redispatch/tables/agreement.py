"""Where a row gives its time in several ways, they must agree."""

from datetime import datetime, timedelta
from itertools import pairwise

from redispatch.drafting.recipe import Problems
from redispatch.tables.timeline import Entry
from redispatch.timeseries.days import Span, day_span, local_day, local_range, local_time

Timed = list[tuple[datetime, Entry]]


def check_positions(timed: Timed, interval: Span | None, step: timedelta) -> None:
    """Without an interval, positions may count from the first row or from each midnight."""
    problems, first = Problems(), min((start for start, _ in timed), default=None)
    for start, entry in timed:
        if entry.position and first:
            zeros = [interval.start] if interval else [day_span(local_day(start)).start, first]
            counted = [zero + (entry.position - 1) * step for zero in zeros]
            if start not in counted:
                due = f"position {entry.position} begins at {local_time(counted[0])}"
                problems.add(entry.origin, f"the time is {local_time(start)}, but {due}")
    problems.raise_if_any()


def check_steps(timed: Timed, step: timedelta) -> None:
    problems = Problems()
    for start, entry in timed:
        if entry.ends and start + step not in entry.ends:
            found = local_range(Span(start, entry.ends[0]))
            problems.add(entry.end_origin, f"{found} is not one quarter hour")
    problems.raise_if_any()


def check_blocks(timed: Timed, end: datetime | None) -> None:
    """A block holds until the next, and the last until `end`, whatever its own End says."""
    problems = Problems()
    ordered: list[tuple[datetime | None, Entry | None]] = [*sorted(timed, key=lambda t: t[0])]
    for (_, entry), (due, following) in pairwise([*ordered, (end, None)]):
        if entry and entry.ends and due and due not in entry.ends:
            what = "the next begins" if following else "the series ends"
            found = (
                f"the value ends at {local_time(entry.ends[0])}, but {what} at {local_time(due)}"
            )
            problems.add(entry.end_origin, f"{found}; every minute needs one value, if only 0")
    problems.raise_if_any()
