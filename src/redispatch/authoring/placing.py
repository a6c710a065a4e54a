"""Gives timed values their positions, and says which quarter hour is missing or doubled."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise

from redispatch.authoring.recipe import Given, Origins, Points, Problems, SeriesRecipe, TimedValues
from redispatch.core.days import QUARTER_HOUR, Span, day_length, local_range, local_time, whole_day
from redispatch.core.document import SeriesLayout
from redispatch.core.document.series import allowed_steps
from redispatch.core.language import tr
from redispatch.core.xsd.declarations import Declaration

MINUTE = timedelta(minutes=1)


def series_from(
    root: Declaration,
    kind: SeriesLayout,
    fields: dict[str, Given],
    span: Span,
    values: TimedValues,
    *,
    step: timedelta | None = None,
    lists_every_step: bool = False,
    as_listed: bool = False,
) -> SeriesRecipe:
    """The recipe of a series that has these values over the span.

    Without a `step`, it gets the coarsest resolution that fits. A series of blocks (curve A03)
    keeps only the values that change, and may have gaps unless it `lists_every_step`.
    With `as_listed`, the values are the points of an existing series, and all of them stay.
    """
    steps = allowed_steps(root, kind)
    if step is None:
        step = coarsest_step([*values.starts, *span], steps)
    points = _place(values, span, step, needs_every_step=lists_every_step or not kind.blocks)
    if kind.blocks and not as_listed:
        points = _changes_only(points)
    if not as_listed or len(steps) > 1:
        fields = dict(fields)
        fields.setdefault(f"{kind.period}/{kind.resolution}", Given(resolution_code(step)))
    return SeriesRecipe(kind, fields, span, points)


def coarsest_step(times: Iterable[datetime], steps: list[timedelta]) -> timedelta:
    """The longest of the `steps` that all times lie on, or else the shortest."""
    if len(steps) == 1:
        return steps[0]
    timestamps = [time.timestamp() for time in times]
    for step in sorted(steps, reverse=True):
        seconds = step.total_seconds()
        if all(timestamp % seconds == 0 for timestamp in timestamps):
            return step
    return min(steps)


def resolution_code(step: timedelta) -> str:
    """A step as documents write it: PT15M."""
    return f"PT{step // MINUTE}M"


@lru_cache(maxsize=64)
def every_start(span: Span, step: timedelta) -> tuple[datetime, ...]:
    """The start of each step of the span."""
    count = (span.end - span.start) // step
    return tuple(span.start + number * step for number in range(count))


def _place(timed: TimedValues, span: Span, step: timedelta, needs_every_step: bool) -> Points:
    """The values as points: sorted if every step needs one, and else in the order given."""
    starts = tuple(timed.starts)
    if len(starts) * step == span.end - span.start and starts == every_start(span, step):
        return Points(range(1, len(starts) + 1), timed.values, timed.origin, timed.fields)

    problems = Problems()
    index_at = _indexes_by_position(timed, span, step, problems)
    if needs_every_step:
        gaps = list(_gaps(index_at, timed.time_origin, span, step))
        messages = [message for _, message in gaps]
        problems.add_each(enumerate(messages), lambda index: gaps[index][0])
    problems.raise_if_any()

    points = Points(list(index_at), timed.values, timed.origin, timed.fields)
    if needs_every_step:
        return points.only([index_at[position] for position in sorted(index_at)])
    return points


def _indexes_by_position(
    timed: TimedValues, span: Span, step: timedelta, problems: Problems
) -> dict[int, int]:
    """Which value stands at each position. Those that get none are noted in `problems`."""
    index_at: dict[int, int] = {}
    faults = []
    for index, start in enumerate(timed.starts):
        steps_before, rest = divmod(start - span.start, step)
        position = steps_before + 1
        is_within = span.start <= start < span.end
        if is_within and not rest and position not in index_at:
            index_at[position] = index
            continue
        time = local_time(start)
        if not is_within:
            fault = tr("{time} is outside {period}", time=time, period=local_range(span))
        elif rest and step == QUARTER_HOUR:
            fault = tr("{time} is not on a quarter hour", time=time)
        elif rest:
            fault = tr("{time} is not on a full minute", time=time)
        elif first_origin := timed.time_origin(index_at[position]):
            fault = tr("{time} appears twice, also in {place}", time=time, place=first_origin)
        else:
            fault = tr("{time} appears twice", time=time)
        faults.append((index, fault))
    problems.add_each(faults, timed.time_origin)
    return index_at


def _gaps(
    index_at: dict[int, int], origin: Origins, span: Span, step: timedelta
) -> Iterator[tuple[str, str]]:
    """For each run of positions without a value: where it would stand, and the message."""
    hint = ""
    day = whole_day(span)
    if day and step == QUARTER_HOUR:
        hint = f"; {day_length(day)}"
    beyond_last = (span.end - span.start) // step + 1
    for before, after in pairwise([0, *sorted(index_at), beyond_last]):
        if after <= before + 1:
            continue
        gap = Span(span.start + before * step, span.start + (after - 1) * step)
        place = ""
        if after in index_at:
            if next_origin := origin(index_at[after]):
                place = tr("before {place}", place=next_origin)
        elif before in index_at and (last_origin := origin(index_at[before])):
            place = tr("after {place}", place=last_origin)
        yield place, tr("the value for {time} is missing", time=local_range(gap)) + hint


def _changes_only(points: Points) -> Points:
    """The points in the order of time, without those that repeat the value before."""
    values = points.values
    kept: list[int] = []
    for index in sorted(range(len(values)), key=points.positions.__getitem__):
        if not kept or Decimal(values[kept[-1]]) != Decimal(values[index]):
            kept.append(index)
    return points.only(kept)
