"""Gives timed values their positions, and says which quarter hour is missing or doubled."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from functools import lru_cache

from redispatch.authoring.recipe import Origins, Points, Problems, TimedValues
from redispatch.core import days
from redispatch.core.days import Span
from redispatch.core.document import SeriesLayout

MINUTE = timedelta(minutes=1)


def finest_needed(starts: Iterable[datetime], steps: list[timedelta]) -> timedelta:
    """Of the resolutions that the format allows, the coarsest that all times lie on."""
    if len(steps) == 1:
        return steps[0]
    seconds = [start.timestamp() for start in starts]
    fitting = [step for step in steps if not any(s % step.total_seconds() for s in seconds)]
    return max(fitting, default=min(steps))


@lru_cache(maxsize=64)
def every_start(span: Span, step: timedelta) -> tuple[datetime, ...]:
    return tuple(span.start + number * step for number in range((span.end - span.start) // step))


def place(timed: TimedValues, span: Span, step: timedelta, full: bool) -> Points:
    """In the order given. With `full`, every step of the span must have its value."""
    starts = tuple(timed.starts)
    if len(starts) * step == span.end - span.start and starts == every_start(span, step):
        return Points(range(1, len(starts) + 1), timed.values, timed.origin, timed.fields)
    problems = Problems()
    index_at: dict[int, int] = {}
    faults = []
    for index, start in enumerate(starts):
        steps, rest = divmod(start - span.start, step)
        if not span.start <= start < span.end:
            fault = f"is outside {days.local_range(span)}"
        elif rest:
            fault = f"is not on a {'quarter hour' if step == days.QUARTER_HOUR else 'full minute'}"
        elif (first := index_at.setdefault(steps + 1, index)) != index:
            also = timed.time_origin(first)
            fault = f"appears twice, also in {also}" if also else "appears twice"
        else:
            continue
        faults.append((index, f"{days.local_time(start)} {fault}"))
    problems.add_each(faults, timed.time_origin)
    if full:
        gaps = list(_gaps(index_at, timed.time_origin, span, step))
        problems.add_each(enumerate(message for _, message in gaps), lambda index: gaps[index][0])
    problems.raise_if_any()
    points = Points(list(index_at), timed.values, timed.origin, timed.fields)
    return points.only([index_at[position] for position in sorted(index_at)]) if full else points


def _gaps(
    index_at: dict[int, int], origin: Origins, span: Span, step: timedelta
) -> Iterator[tuple[str, str]]:
    day, before = days.whole_day(span), 0
    hint = f"; {days.day_length(day)}" if day and step == days.QUARTER_HOUR else ""
    for position in [*sorted(index_at), (span.end - span.start) // step + 1]:
        if position > before + 1:
            gap = Span(span.start + before * step, span.start + (position - 1) * step)
            side, beside = ("before", position) if position in index_at else ("after", before)
            near = origin(index_at[beside]) if beside in index_at else ""
            message = f"the value for {days.local_range(gap)} is missing{hint}"
            yield near and f"{side} {near}", message
        before = position


def changes_only(points: Points) -> Points:
    """For curve A03: in the order of time, without points that repeat the value before."""
    values = points.values
    kept: list[int] = []
    for index in sorted(range(len(values)), key=points.positions.__getitem__):
        if not kept or Decimal(values[kept[-1]]) != Decimal(values[index]):
            kept.append(index)
    return points.only(kept)


def resolution_field(kind: SeriesLayout, step: timedelta) -> tuple[str, str]:
    return f"{kind.period}/{kind.resolution}", f"PT{step // MINUTE}M"
