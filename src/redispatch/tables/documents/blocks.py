"""Cuts a series of blocks, whose values hold until the next, into what documents can hold.

A table may list such a series in three ways:

    as changes            as events                   step by step
    Zeit   MW             von    bis    MW            Zeit   MW
    08:00   3             08:00  10:00   3            00:00   0
    10:00   0                                         00:15   0 ...
"""

from collections.abc import Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import groupby, pairwise
from typing import NamedTuple

from redispatch.authoring.events import Event, as_timed_values, by_day, in_order, within
from redispatch.authoring.notation.times import has_clock
from redispatch.authoring.placing import MINUTE
from redispatch.authoring.recipe import Given, Problems, TimedValues
from redispatch.core.days import (
    QUARTER_HOUR,
    Span,
    cut_at_midnight,
    day_span,
    local_day,
    local_time,
)
from redispatch.core.language import tr
from redispatch.errors import CannotBuild
from redispatch.tables.series.table_series import TableSeries
from redispatch.tables.times.spacing import is_midnight

# The longest time for which one row's value may hold.
LONGEST_CARRY = timedelta(days=366)
_LONGEST_EVENT = 5 * LONGEST_CARRY
# A list of steps that covers more than this of each day has lost rows, and is no list of events.
_MOST_OF_A_DAY = timedelta(hours=18)


class Cut(NamedTuple):
    """The values that one document takes of a series, and the span that they fill."""

    values: TimedValues
    span: Span
    # Whether a quarter hour without a value is a lost row.
    lists_every_step: bool = False


def cut_blocks(series: TableSeries) -> Iterator[Cut]:
    """A cut for each day, or one for all where the format's documents cover any time."""
    spacing = _regular_spacing(series)
    if _lists_events(series, spacing):
        yield from _cut_events(series)
        return
    try:
        yield from _cut_changes(series, spacing)
    except CannotBuild:
        _refuse_open_event(series)
        raise


def _refuse_open_event(series: TableSeries) -> None:
    """Blames an event without an end, which has made a list of events look like one of changes."""
    has_column_of_ends = series.timeline.axis.end.times is not None
    if not (series.names.vocabulary.events and has_column_of_ends and any(series.ends)):
        return
    for row, end in enumerate(series.ends):
        if end is None and Decimal(series.values[row]) != 0:
            problem = tr("the event has no end; give the expected one")
            raise CannotBuild(f"{series.end_origin(row)}: {problem}")


def check_no_gaps(series: TableSeries, end: datetime) -> None:
    """Refuses a row whose End is not where the next row begins, or for the last row not `end`."""
    problems = Problems()
    rows = sorted(range(len(series.starts)), key=series.starts.__getitem__)
    due_ends = [series.starts[row] for row in rows[1:]] + [end]
    for row, due in zip(rows, due_ends, strict=False):
        given = series.ends[row]
        if not given or given == due:
            continue
        times = {"end": local_time(given), "due": local_time(due)}
        if row == rows[-1]:
            problem = tr(
                "the value ends at {end}, but the series ends at {due}; "
                "every minute needs one value, even if it is 0",
                **times,
            )
        else:
            problem = tr(
                "the value ends at {end}, but the next begins at {due}; "
                "every minute needs one value, even if it is 0",
                **times,
            )
        problems.add(series.end_origin(row), problem)
    problems.raise_if_any()


def _all_rows(series: TableSeries) -> list[tuple[datetime, datetime | None]]:
    """The start and end of each row. One day of a list of steps may be too short to show it."""
    whole = series.timeline.whole
    if whole is None:
        return list(zip(series.starts, series.ends, strict=True))
    return [(start, end) for start, end in zip(whole.starts, whole.ends, strict=True) if start]


def _regular_spacing(series: TableSeries) -> timedelta | None:
    """The distance of rows that nearly always go step by step. A gap is then a lost row."""
    starts = sorted(start for start, _ in _all_rows(series))
    spacing = series.timeline.spacing
    regular = sum(later - earlier == spacing for earlier, later in pairwise(starts))
    if regular > 0.75 * len(starts):
        return spacing
    return None


def _lists_events(series: TableSeries, spacing: timedelta | None) -> bool:
    """Whether each row is an event, so that the value is 0 between the rows."""
    if not series.names.vocabulary.events or not all(series.ends):
        return False
    if spacing is None:
        return True
    covered = timedelta()
    days = set()
    for start, end in _all_rows(series):
        days.add(local_day(start))
        if end:
            covered += end - start
    return covered <= len(days) * _MOST_OF_A_DAY


def _event(series: TableSeries, row: int, end: datetime) -> Event:
    value = Given(series.values[row], series.origin(row))
    return Event(Span(series.starts[row], end), value, series.time_origin(row))


def _cut_events(series: TableSeries) -> Iterator[Cut]:
    events = [_event(series, row, end) for row, end in enumerate(series.ends) if end]
    for event in events:
        if event.span.end - event.span.start > _LONGEST_EVENT:
            problem = tr("the event lasts over five years; is its end right?")
            raise CannotBuild(f"{event.origin}: {problem}")
    if series.names.layout.one_day:
        for day, of_day in by_day(events).items():
            yield Cut(as_timed_values(of_day), day_span(day))
        return
    events = in_order(events)
    covered = Span(events[0].span.start, events[-1].span.end)
    span = series.frame.period or covered
    if covered.start < span.start or covered.end > span.end:
        problem = tr("the events are not within {period}", period=str(span))
        raise CannotBuild(f"{events[0].origin}: {problem}")
    yield Cut(as_timed_values(within(events, span)), span)


def _cut_changes(series: TableSeries, spacing: timedelta | None) -> Iterator[Cut]:
    """For rows that each hold until the next: a list of changes, or of every step."""
    rows = sorted(range(len(series.starts)), key=series.starts.__getitem__)
    _check_bare_dates(series, rows)
    end = _series_end(series, spacing)
    check_no_gaps(series, end)
    ends = [series.starts[row] for row in rows[1:]] + [end]
    blocks = [_event(series, row, until) for row, until in zip(rows, ends, strict=True)]
    lists_every_step = spacing == QUARTER_HOUR
    if not series.names.layout.one_day:
        yield Cut(as_timed_values(blocks), Span(blocks[0].span.start, end), lists_every_step)
        return

    if series.names.vocabulary.events and spacing is None:
        blocks = _with_leading_zero(blocks)
    if not lists_every_step:
        blocks = _in_daily_pieces(blocks)
    for day, group in groupby(blocks, lambda block: local_day(block.span.start)):
        of_day = list(group)
        first, span = of_day[0], day_span(day)
        if not lists_every_step and first.span.start != span.start:
            problem = tr(
                "the day has no value from 00:00; "
                "add a row for 00:00, even if its value is 0, or a column End"
            )
            raise CannotBuild(f"{first.origin}: {problem}")
        yield Cut(as_timed_values(of_day), span, lists_every_step)


def _check_bare_dates(series: TableSeries, rows: list[int]) -> None:
    """Refuses events that have a date and no more, unless a last row of 0 shows them as changes."""
    if not series.names.vocabulary.events or len(rows) < 2:
        return
    if Decimal(series.values[rows[-1]]) == 0:
        return
    axis = series.timeline.axis
    if axis.says_start or any(series.ends):
        return
    if axis.start.times and not any(map(has_clock, axis.start.times.texts)):
        problem = tr(
            "a date alone may mean that one day, or the time until the next row; add a column End"
        )
        raise CannotBuild(f"{series.time_origin(0)}: {problem}")


def _with_leading_zero(blocks: list[Event]) -> list[Event]:
    """Adds a 0 from midnight to changes that end with 0: it is so before them as after them.

    With 3 MW missing from 08:00 and 0 MW from 10:00, nothing is missing before 08:00.
    """
    first, last = blocks[0], blocks[-1]
    midnight = day_span(local_day(first.span.start)).start
    returns_to_zero = Decimal(first.value.text) != 0 and Decimal(last.value.text) == 0
    if returns_to_zero and midnight < first.span.start:
        return [Event(Span(midnight, first.span.start), Given("0"), first.origin), *blocks]
    return blocks


def _series_end(series: TableSeries, spacing: timedelta | None) -> datetime:
    """Until when the value of the last row holds."""
    last = max(range(len(series.starts)), key=series.starts.__getitem__)
    start, end = series.starts[last], series.ends[last]
    has_events = series.names.vocabulary.events
    is_left_open = end is None and Decimal(series.values[last]) != 0
    if has_events and is_left_open and series.timeline.axis.end.times:
        problem = tr("the event has no end; give the expected one")
        raise CannotBuild(f"{series.end_origin(last)}: {problem}")

    if series.names.layout.one_day:
        if spacing and is_left_open:
            end = start + spacing
            if spacing != QUARTER_HOUR and not is_midnight(end):
                origin = series.time_origin(last)
                raise CannotBuild(tr("after {place}: the rest of the day is missing", place=origin))
        last_minute = start
        if end:
            last_minute = max(start, end - MINUTE)
        return day_span(local_day(last_minute)).end

    if end:
        return end
    if series.frame.period:
        return series.frame.period.end
    if spacing:
        return start + spacing
    if has_events:
        return day_span(local_day(start)).end
    origin = series.time_origin(last)
    raise CannotBuild(
        tr(
            "{place}: the value has no end; enter it in the column To, or add that column",
            place=origin,
        )
    )


def _in_daily_pieces(blocks: list[Event]) -> list[Event]:
    """The blocks in pieces, so that each day that a block reaches begins with its value."""
    pieces = []
    for block, following in pairwise([*blocks, blocks[-1]]):
        start, end = block.span
        if end - start > LONGEST_CARRY:
            problem = tr("the time is over a year after the one before")
            raise CannotBuild(f"{following.origin}: {problem}")
        if start < end:
            pieces += [block._replace(span=part) for part in cut_at_midnight(block.span)]
        else:
            pieces.append(block)  # its time appears twice, which placing it will say
    return pieces
