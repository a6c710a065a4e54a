"""Cuts series whose values hold until the next: a list of changes, of events or of every step."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import groupby, pairwise
from typing import TypeAlias

from redispatch.authoring import events
from redispatch.authoring.notation.times import has_clock
from redispatch.authoring.placing import MINUTE
from redispatch.authoring.recipe import Given, Problems, TimedValue, TimedValues
from redispatch.core.days import (
    QUARTER_HOUR,
    Span,
    cut_at_midnight,
    day_span,
    local_day,
    local_time,
)
from redispatch.errors import CannotBuild
from redispatch.tables.series.table_series import TableSeries
from redispatch.tables.times.spacing import FEW_BLOCKS, is_midnight

LONGEST_CARRY = timedelta(days=366)
LONGEST_EVENT = 5 * LONGEST_CARRY
# A list of every step that covers more than this of each day has lost the other rows.
MOST_OF_A_DAY = timedelta(hours=18)
# Values, the span that they fill, and whether they must list every quarter hour of it.
Cut: TypeAlias = tuple[TimedValues, Span, bool]


def cut(series: TableSeries) -> Iterator[Cut]:
    spacing, names = _spacing(series), series.names
    timed = sorted(_timed(series), key=lambda item: item.start)
    if names.vocabulary.events and all(series.ends) and not (spacing and _fills_its_days(series)):
        yield from _events(series)
        return
    is_open = len(timed) > 1 and Decimal(timed[-1].value.text)
    if names.vocabulary.events and is_open and _has_bare_dates(series):
        readings = "may be a day of its own or last until the next row; add a column End"
        raise CannotBuild(f"{series.time_origin(0)}: a date alone {readings}")
    first, midnight = timed[0], day_span(local_day(timed[0].start)).start
    is_closed = Decimal(first.value.text) and len(timed) > 1 and not (is_open or spacing)
    if names.vocabulary.events and names.layout.one_day and is_closed and midnight < first.start:
        timed.insert(0, first._replace(start=midnight, value=Given("0")))  # as after its end
    full, end = spacing == QUARTER_HOUR, _end(series, spacing)
    check_no_gaps(series, end)
    if not names.layout.one_day:
        yield TimedValues.of(timed), Span(timed[0].start, end), full
        return
    for day, of_day in groupby(
        timed if full else _carried(timed, end), lambda v: local_day(v.start)
    ):
        values, span = list(of_day), day_span(day)
        if not full and values[0].start != span.start:
            advice = "add a row, if only 0, or a column End"
            raise CannotBuild(f"{values[0].origin}: the day has no value from 00:00; {advice}")
        yield TimedValues.of(values), span, full


def _timed(series: TableSeries) -> Iterator[TimedValue]:
    for index, (start, value) in enumerate(zip(series.starts, series.values, strict=True)):
        yield TimedValue(start, Given(value, series.origin(index)), series.time_origin(index))


def _spacing(series: TableSeries) -> timedelta | None:
    """Where blocks nearly always go step by step, a gap is a lost row and not a long block."""
    starts, spacing = sorted(series.starts), series.timeline.spacing
    regular = sum(later - earlier == spacing for earlier, later in pairwise(starts))
    return spacing if len(starts) > FEW_BLOCKS and regular > 0.75 * len(starts) else None


def _fills_its_days(series: TableSeries) -> bool:
    lengths = (end - start for start, end in zip(series.starts, series.ends, strict=True) if end)
    return sum(lengths, timedelta()) > len(set(map(local_day, series.starts))) * MOST_OF_A_DAY


def _has_bare_dates(series: TableSeries) -> bool:
    axis = series.timeline.axis
    has_clocks = (
        axis.positions or not axis.start.times or any(map(has_clock, axis.start.times.texts))
    )
    return not (has_clocks or axis.says_start or any(series.ends))


def _events(series: TableSeries) -> Iterator[Cut]:
    listed = [
        events.Event(Span(start, end), value, origin)
        for (start, value, origin, _), end in zip(_timed(series), series.ends, strict=True)
        if end
    ]
    for (start, end), _, origin, *_ in listed:
        if end - start > LONGEST_EVENT:
            raise CannotBuild(f"{origin}: the event lasts over five years; is its end right?")
    if series.names.layout.one_day:
        for day, values in events.by_day(listed).items():
            yield TimedValues.of(values), day_span(day), False
    else:
        ordered = events.in_order(listed)
        own = Span(ordered[0].span.start, ordered[-1].span.end)
        span = series.frame.period or own
        if own.start < span.start or own.end > span.end:
            raise CannotBuild(f"{ordered[0].origin}: the events are not within {span}")
        yield TimedValues.of(events.within(ordered, span)), span, False


def _end(series: TableSeries, spacing: timedelta | None) -> datetime:
    last = max(range(len(series.starts)), key=series.starts.__getitem__)
    start, end, names = series.starts[last], series.ends[last], series.names
    has_end_column = series.timeline.axis.end.times
    if names.vocabulary.events and has_end_column and not end and Decimal(series.values[last]):
        raise CannotBuild(f"{series.end_origin(last)}: the event has no end; give the expected one")
    if names.layout.one_day and spacing and not end and Decimal(series.values[last]):
        end = start + spacing
        if spacing != QUARTER_HOUR and not is_midnight(end):
            raise CannotBuild(f"after {series.time_origin(last)}: the rest of the day is missing")
    if names.layout.one_day:
        return day_span(local_day(max(start, end - MINUTE if end else start))).end
    if end:
        return end
    if series.frame.period:
        return series.frame.period.end
    if spacing:
        return start + spacing
    if names.vocabulary.events:
        return day_span(local_day(start)).end
    origin = series.time_origin(last)
    raise CannotBuild(f"missing: where the last value ends, in a column End ({origin})")


def check_no_gaps(series: TableSeries, end: datetime) -> None:
    """A block holds until the next, and the last until `end`, whatever its own End says."""
    problems = Problems()
    rows = sorted(range(len(series.starts)), key=series.starts.__getitem__)
    dues = [*(series.starts[row] for row in rows[1:]), end]
    for row, due in zip(rows, dues, strict=False):
        if (own := series.ends[row]) and own != due:
            what = "the series ends" if row == rows[-1] else "the next begins"
            found = f"the value ends at {local_time(own)}, but {what} at {local_time(due)}"
            problems.add(
                series.end_origin(row), f"{found}; every minute needs one value, if only 0"
            )
    problems.raise_if_any()


def _carried(timed: list[TimedValue], end: datetime) -> list[TimedValue]:
    """A block holds until the next, so each day that it reaches begins with its value."""
    result = []
    for item, following in pairwise([*timed, timed[-1]._replace(start=end)]):
        if following.start - item.start > LONGEST_CARRY:
            raise CannotBuild(f"{following.origin}: the time is over a year after the one before")
        result.append(item)
        days = list(cut_at_midnight(Span(item.start, following.start)))
        result += [item._replace(start=day.start) for day in days[1:]]
    return result
