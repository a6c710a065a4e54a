"""Cuts the series of a table down to one delivery day, before their values are read.

So the rows of other days may be incomplete or faulty. An event or a price that reaches into the
day is cut at its midnights.
"""

from contextlib import suppress
from datetime import date, datetime, timedelta
from itertools import pairwise

from redispatch.authoring.events import NEVER
from redispatch.authoring.notation.times import has_clock, read_date, read_day
from redispatch.core.days import QUARTER_HOUR, Span, day_span, local_day, to_utc
from redispatch.core.language import tr
from redispatch.errors import CannotBuild
from redispatch.tables.cells.places import Places, name_columns, name_rows
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.read_back import Log, PassedOver
from redispatch.tables.series.grouping import SeriesCells
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.times.axis import Axis, Frame
from redispatch.tables.times.timeline import Timeline

_DAYS_FROM_NOW = {"today": 0, "heute": 0, "tomorrow": 1, "morgen": 1}


class OtherDays(Exception):
    """A series has no row for the day that is built."""


def delivery_day(given: date | str) -> date:
    """The day that a caller means. Words such as "today" and "morgen" go by German local time."""
    if isinstance(given, datetime):
        return local_day(to_utc(given))
    if isinstance(given, date):
        return read_day(given.isoformat())
    if not isinstance(given, str):
        raise TypeError(f"expected a date or a text as the day, not {given!r}")
    word = given.strip().lower()
    if word in _DAYS_FROM_NOW:
        return local_day(to_utc(None)) + timedelta(days=_DAYS_FROM_NOW[word])
    return read_day(given)


class DayCutter:
    """Takes one day out of each series of a table, and keeps track of what it passes over."""

    def __init__(self, day: date) -> None:
        self.day = day
        self._span = day_span(day)
        self._kept = Places()
        self._passed_over = Places()
        # The first and the last start of each series.
        self._bounds: set[datetime] = set()

    def cut(
        self, cells: SeriesCells, timeline: Timeline, has_events: bool
    ) -> tuple[SeriesCells, Timeline]:
        """The rows of the day with their times. Raises `OtherDays` if there are none."""
        starts = list(filter(None, timeline.starts))
        if not starts and not timeline.faults:
            self._check_untimed(cells, timeline.frame)
            return cells, timeline
        self._bounds.update(bound(starts) for bound in (min, max) if starts)

        is_list_of_blocks = timeline.frame.blocks and timeline.spacing is None
        if is_list_of_blocks:
            ends = _ends_of_blocks(cells, timeline, has_events)
        else:
            ends = _ends_of_steps(timeline)
        rows = [row for row, end in ends.items() if self._touches(timeline.starts[row], end)]
        rows = sorted(rows + self._rows_without_start(cells, timeline, rows, is_list_of_blocks))
        self._note(cells, rows)
        if not rows:
            raise OtherDays

        of_day = timeline.only(rows)
        if timeline.frame.blocks or timeline.has_ends:
            self._clip(of_day, [ends.get(row) for row in rows], is_list_of_blocks)
        return _with_only(cells, rows), of_day

    def fit(self, identity: SeriesIdentity, frame: Frame) -> Frame:
        """The frame without the bounds that reach beyond the day. The fields lose them too."""
        kind, period = identity.names.kind, identity.names.layout.period
        stale: list[str] = []
        if frame.interval and not self._holds(frame.interval):
            frame = frame._replace(interval=None)
            stale += [f"{kind.period}/{kind.interval}", *kind.split_bounds]
        if period and frame.period and not self._holds(frame.period):
            frame = frame._replace(period=None)
            stale.append(period)
        for field in list(identity.given):
            if field.field.startswith(tuple(stale)):
                del identity.given[field]
        return frame

    def pass_over_if_dated_otherwise(self, cells: SeriesCells, blocks: bool) -> None:
        """Raises `OtherDays` for a series that cannot be read, if its dates show it as such."""
        rows = range(len(cells.values.texts))
        if rows and all(self._is_dated_otherwise(cells.axis, row, blocks) for row in rows):
            self._note(cells, [])
            raise OtherDays

    def log_passed_over(self, log: Log) -> None:
        """Says which rows and columns hold other days only."""
        origins = []
        if rows := self._passed_over.rows - self._kept.rows:
            origins.append(name_rows(rows))
        if columns := self._passed_over.columns - self._kept.columns:
            origins.append(name_columns(columns))
        for origin in origins:
            log.pass_over_first(PassedOver(origin, "", tr("as only {day} is built", day=self.day)))

    def lacking(self) -> CannotBuild:
        """The error for a table that has no row for the day."""
        days = sorted(set(map(local_day, self._bounds)))
        if not days:
            return CannotBuild(tr("the table has no row for {day}", day=self.day))
        if len(days) == 1:
            return CannotBuild(
                tr(
                    "the table has no row for {day}; its rows are of {other}",
                    day=self.day,
                    other=days[0],
                )
            )
        return CannotBuild(
            tr(
                "the table has no row for {day}; its rows begin between {first} and {last}",
                day=self.day,
                first=days[0],
                last=days[-1],
            )
        )

    def _touches(self, start: datetime | None, end: datetime) -> bool:
        """Whether a row has a part in the day. So has one whose end lies before its start."""
        if start is None:
            return False
        first, last = sorted((start, end))
        if first >= self._span.end:
            return False
        return last > self._span.start or start == self._span.start

    def _holds(self, span: Span) -> bool:
        return self._span.start <= span.start and span.end <= self._span.end

    def _check_untimed(self, cells: SeriesCells, frame: Frame) -> None:
        """A series without times, such as a withdrawal, goes by the period of its document."""
        if frame.period and not self._touches(*frame.period):
            self._note(cells, [])
            raise OtherDays
        if frame.period is None and any(cells.values.texts):
            problem = tr("the value has no start, so its day is not known")
            raise CannotBuild(f"{cells.values.origin(0)}: {problem}")

    def _rows_without_start(
        self, cells: SeriesCells, timeline: Timeline, of_day: list[int], in_any_order: bool
    ) -> list[int]:
        """The rows whose time cannot be read, and which may belong to the day."""
        rows = []
        for row, start in enumerate(timeline.starts):
            if start or self._is_dated_otherwise(cells.axis, row, in_any_order):
                continue
            lies_within = bool(of_day) and of_day[0] < row < of_day[-1]
            if in_any_order or lies_within or self.day in _dates_in(cells.axis, row):
                rows.append(row)
        if not any(timeline.starts) and not cells.axis.has_dates:
            return list(range(timeline.rows))
        return rows

    def _is_dated_otherwise(self, axis: Axis, row: int, may_last: bool) -> bool:
        """Whether the dates that are written in a row lie all before or all after the day."""
        dates = _dates_in(axis, row)
        if not dates:
            return False
        if min(dates) > self.day:
            return True
        has_end = axis.end.times is not None and axis.end.times.texts[row][:1].isdigit()
        return max(dates) < self.day and (has_end or not may_last)

    def _clip(self, timeline: Timeline, ends: list[datetime | None], open_ended: bool) -> None:
        """Lets the rows that reach beyond the day begin and end at its midnights."""
        timeline.uncut_lengths = dict(enumerate(timeline.lengths()))
        last_end = self._span.end
        if limit := timeline.frame.interval or timeline.frame.period:
            last_end = min(last_end, limit.end)
        for row, (start, end) in enumerate(zip(timeline.starts, ends, strict=True)):
            if start is None or end is None:
                continue
            timeline.starts[row] = max(start, self._span.start)
            has_end = timeline.ends[row] is not None
            if end >= last_end and (has_end or open_ended):
                timeline.ends[row] = min(end, self._span.end)

    def _note(self, cells: SeriesCells, kept: list[int]) -> None:
        others = sorted(set(range(len(cells.values.texts))).difference(kept))
        self._kept.add(cells.values.origin, kept)
        self._passed_over.add(cells.values.origin, others)


def _ends_of_steps(timeline: Timeline) -> dict[int, datetime]:
    """By row, the end of each step. One without a written end is of the day that it begins on."""
    if not timeline.has_ends:
        return {row: start for row, start in enumerate(timeline.starts) if start}
    step = timeline.spacing or QUARTER_HOUR
    times = enumerate(zip(timeline.starts, timeline.ends, strict=True))
    return {row: end or start + step for row, (start, end) in times if start}


def _ends_of_blocks(
    cells: SeriesCells, timeline: Timeline, has_events: bool
) -> dict[int, datetime]:
    """By row, until when each event or change holds."""
    starts = {row: start for row, start in enumerate(timeline.starts) if start}
    if cells.has_neighbours:  # a row may be for other columns only
        starts = {row: start for row, start in starts.items() if cells.values.texts[row]}
    distinct = sorted(set(starts.values()))
    following = dict(pairwise(distinct))
    limit = timeline.frame.interval or timeline.frame.period
    is_left_open = has_events and cells.axis.end.times is not None
    stays_in_its_day = has_events and _are_bare_dates(cells)

    ends = {}
    for row, start in starts.items():
        if end := timeline.ends[row]:
            ends[row] = end
        elif is_left_open and cells.values.texts[row].strip("0.,") and start not in following:
            ends[row] = NEVER
            timeline.faults.note(
                row, cells.axis.end.times, tr("the event has no end; give the expected one")
            )
        elif start in following and not stays_in_its_day:
            ends[row] = following[start]
        elif limit:
            ends[row] = limit.end
        elif has_events:
            ends[row] = day_span(local_day(start)).end
        else:
            ends[row] = NEVER
    return ends


def _are_bare_dates(cells: SeriesCells) -> bool:
    """Whether events have a date and no more, so that nothing shows that they last longer."""
    times = cells.axis.start.times
    if times is None or cells.axis.says_start or any(map(has_clock, times.texts)):
        return False
    ends_with_zero = not cells.values.texts[-1].strip("0.,")
    return not ends_with_zero


def _dates_in(axis: Axis, row: int) -> list[date]:
    """The dates in the cells of a row's time, as far as they can be read."""
    dates = []
    for column in axis.columns:
        for text in read_heading(column.texts[row]).dates:
            with suppress(CannotBuild):
                dates.append(read_date(text.upper(), axis.day_first))
    return dates


def _with_only(cells: SeriesCells, rows: list[int]) -> SeriesCells:
    """The series with these rows, and without the remarks that only other rows have."""
    of_day = cells.only(rows)
    gone: set[str] = set()
    for whole, part in zip(cells.side_columns, of_day.side_columns, strict=True):
        gone.update(set(whole.cells.texts).difference(part.cells.texts))
    if not gone:
        return of_day
    return of_day._replace(remarks=[note for note in cells.remarks if note.text not in gone])
