"""Cuts a series of a table into the pieces that documents can hold: as a rule, one a day."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from itertools import groupby, pairwise
from typing import NamedTuple

from redispatch.document.series import allowed_steps
from redispatch.drafting.placing import changes_only, finest_needed, place, resolution_field
from redispatch.drafting.recipe import (
    Given,
    Points,
    Problems,
    SeriesRecipe,
    TimedValue,
    TimedValues,
)
from redispatch.errors import CannotBuild
from redispatch.formats import layout_of
from redispatch.messages.wording import quote
from redispatch.tables import agreement
from redispatch.tables.cells.numbers import NumberReader
from redispatch.tables.cells.times import read_day
from redispatch.tables.strand import Strand
from redispatch.tables.timeline import FEW_BLOCKS, read_entries
from redispatch.timeseries.days import (
    Span,
    day_span,
    local_day,
    local_time,
    read_utc,
    to_utc,
    utc_minute,
)

LONGEST_CARRY = timedelta(days=366)


class Piece(NamedTuple):
    """`series` is None for a row that holds a header alone. `span` is what it covers."""

    strand: Strand
    span: Span | None
    series: SeriesRecipe | None


class Cutter:
    def __init__(self, strand: Strand, numbers: NumberReader) -> None:
        self.strand, self.kind = strand, strand.columns.kind
        self.layout = layout_of(strand.columns.entry.format, strand.columns.entry.version)
        self.period = _given_span(strand.header, self.layout.period)
        self.interval = _given_span(strand.own, f"{self.kind.period}/{self.kind.interval}")
        self.day = self._given_day()
        self.entries = read_entries(strand, numbers, self.day)
        self.step = self._step()

    def pieces(self) -> Iterator[Piece]:
        strand, entries = self.strand, self.entries
        whole = self.period or (day_span(self.day) if self.day else None)
        if not entries and not strand.has_interval:
            if strand.own or self.layout.withdrawal is None:
                raise CannotBuild("the table has a series without values")
            yield Piece(strand, whole, None)
        elif strand.has_interval and self.interval is None:
            yield self._open_start()
        elif self.interval:
            timed = self._timed(self.interval)
            self._check_ends(timed, self.interval.end)
            yield self._piece(timed, self.interval, as_listed=True)
        elif not self.layout.one_day:
            timed = self._timed(whole)
            span = Span(min(item.start for item in timed), self._end(timed, whole))
            self._check_ends(timed, span.end)
            yield self._piece(timed, span)
        else:
            yield from self._by_day(self._timed(whole))

    def _open_start(self) -> Piece:
        """Only a Kaskade may give an end alone."""
        end = self.strand.own.get(f"{self.kind.period}/{self.kind.interval}/end")
        for entry in self.entries:
            if entry.start or (end and entry.ends and end.text not in map(utc_minute, entry.ends)):
                name = f"{self.kind.interval}/start and {self.kind.interval}/end"
                raise CannotBuild(f"{entry.origin}: Start and End do not agree with {name}")
        points = Points(
            [entry.position or 1 for entry in self.entries],
            [entry.value.text for entry in self.entries],
            lambda index: self.entries[index].value.origin,
        )
        return Piece(
            self.strand, None, SeriesRecipe(self.kind, dict(self.strand.own), None, points)
        )

    def _given_day(self) -> date | None:
        if cell := self.strand.day:
            problems = Problems()
            with problems.noting(cell.origin):
                return read_day(cell.text)
            problems.raise_if_any()
        return local_day(self.period.start) if self.period and self.layout.one_day else None

    def _step(self) -> timedelta:
        steps = allowed_steps(self.strand.columns.entry.schema.root, self.kind)
        given = self.strand.own.get(f"{self.kind.period}/{self.kind.resolution}")
        for step in steps:
            if given and given.text.upper() == resolution_field(self.kind, step)[1]:
                return step
        if given:
            expected = " or ".join(resolution_field(self.kind, step)[1] for step in steps)
            raise CannotBuild(f"{given.origin}: {quote(given.text)} is not {expected}")
        return finest_needed((entry.start for entry in self.entries if entry.start), steps)

    def _timed(self, span: Span | None) -> list[TimedValue]:
        """Where a row has no time, its position or its place in the list gives one."""
        problems, timed = Problems(), []
        untimed = all(entry.start is None and entry.position is None for entry in self.entries)
        for number, entry in enumerate(self.entries, 1):
            position = number if untimed else entry.position
            counted = span.start + (position - 1) * self.step if span and position else None
            start = entry.start or counted
            if start is None:
                problems.add(entry.origin, "the time is missing; give Start, or Pos and Day")
                continue
            timed.append(TimedValue(start, entry.value, entry.origin, entry.fields))
        problems.raise_if_any()
        agreement.check_positions(self._with_entries(timed), self.interval, self.step)
        if not self.kind.blocks:
            agreement.check_steps(self._with_entries(timed), self.step)
        return timed

    def _with_entries(self, timed: list[TimedValue]) -> agreement.Timed:
        return [(item.start, entry) for item, entry in zip(timed, self.entries, strict=True)]

    def _check_ends(self, timed: list[TimedValue], end: datetime) -> None:
        if self.kind.blocks:
            agreement.check_blocks(self._with_entries(timed), end)

    def _lists_every_step(self, timed: list[TimedValue]) -> bool:
        """Where blocks nearly always go step by step, a gap is a lost row and not a long block."""
        starts = sorted(item.start for item in timed)
        regular = sum(later - earlier == self.step for earlier, later in pairwise(starts))
        return not self.kind.blocks or (len(starts) > FEW_BLOCKS and regular > 0.75 * len(starts))

    def _end(self, timed: list[TimedValue], whole: Span | None) -> datetime:
        last, entry = max(zip(timed, self.entries, strict=True), key=lambda pair: pair[0].start)
        if len(set(entry.ends)) > 1 and not self._lists_every_step(timed):
            raise CannotBuild(f"{entry.end_origin}: the time occurs twice; write 2A or 2B")
        if entry.ends:
            return entry.ends[0]
        if whole is None and self._lists_every_step(timed):
            return last.start + self.step
        if whole is None:
            raise CannotBuild(
                f"missing: where the last value ends, in a column End ({last.origin})"
            )
        return whole.end

    def _by_day(self, timed: list[TimedValue]) -> Iterator[Piece]:
        full = self._lists_every_step(timed)
        last_start, last = max(self._with_entries(timed), key=lambda pair: pair[0])
        reach = last.ends[0] - timedelta(minutes=1) if last.ends else last_start
        end = day_span(local_day(max(reach, last_start))).end
        self._check_ends(timed, end)
        timed = sorted(timed, key=lambda item: item.start)
        if not full:
            timed = _carried_over_midnight(timed, end)
        problems = Problems()
        for day, of_day in groupby(timed, key=lambda item: local_day(item.start)):
            values, span = list(of_day), day_span(day)
            if self.period and self.period != span:
                found = f"{local_time(values[0].start)} is not within {self.layout.period}"
                problems.add(values[0].origin, f"{found} {self.period}")
            if not full and values[0].start != span.start:
                problems.add(
                    values[0].origin, "the day has no value from 00:00; add a row, if only 0"
                )
            if not self.kind.blocks and self._is_running(span):
                span = Span(
                    values[0].start.replace(minute=values[0].start.minute // 15 * 15), span.end
                )
            with problems.noting():
                yield self._piece(values, span, full=full)
        problems.raise_if_any()

    def _is_running(self, day: Span) -> bool:
        """Only then is a table that begins late the rest of the day, and not short of rows."""
        given = self.strand.header.get(self.layout.created)
        try:
            return day.start <= (read_utc(given.text) if given else to_utc(None)) < day.end
        except ValueError:
            return False

    def _piece(
        self, timed: list[TimedValue], span: Span, as_listed: bool = False, full: bool | None = None
    ) -> Piece:
        if full is None:
            full = not self.kind.blocks if as_listed else self._lists_every_step(timed)
        columns = TimedValues.of(timed)
        points, fields = place(columns, span, self.step, full), dict(self.strand.own)
        if (
            not as_listed
            or len(allowed_steps(self.strand.columns.entry.schema.root, self.kind)) > 1
        ):
            name, resolution = resolution_field(self.kind, self.step)
            fields.setdefault(name, Given(resolution))
        if self.kind.blocks and not as_listed:
            points = changes_only(points)
        return Piece(self.strand, span, SeriesRecipe(self.kind, fields, span, points))


def _carried_over_midnight(timed: list[TimedValue], end: datetime) -> list[TimedValue]:
    """A block holds until the next, so each day that it reaches begins with its value."""
    result = []
    for item, following in pairwise([*timed, timed[-1]._replace(start=end)]):
        if following.start - item.start > LONGEST_CARRY:
            raise CannotBuild(f"{following.origin}: the time is over a year after the one before")
        result.append(item)
        while (midnight := day_span(local_day(result[-1].start)).end) < following.start:
            result.append(item._replace(start=midnight))
    return result


def _given_span(fields: dict[str, Given], name: str | None) -> Span | None:
    if name in fields:
        text, origin = fields[name]
    elif f"{name}/start" in fields and f"{name}/end" in fields:
        text, origin = fields[f"{name}/start"]
        text += "/" + fields[f"{name}/end"].text
    else:
        return None
    try:
        start, _, end = text.partition("/")
        return Span(read_utc(start), read_utc(end))
    except ValueError:
        expected = "start/end in UTC, such as 2026-12-20T23:00Z/2026-12-21T23:00Z"
        raise CannotBuild(f"{origin}: {quote(text)} is not {expected}") from None
