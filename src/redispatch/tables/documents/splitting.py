"""Cuts a series of a table into the parts that documents can hold: as a rule, one a day."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from redispatch.authoring import events
from redispatch.authoring.placing import changes_only, finest_needed, place, resolution_field
from redispatch.authoring.recipe import Given, Points, Problems, SeriesRecipe, TimedValues
from redispatch.authoring.spelling import Speller
from redispatch.authoring.vocabulary import Term
from redispatch.core.days import (
    QUARTER_HOUR,
    Span,
    day_span,
    local_day,
    local_range,
    local_time,
    read_utc,
    to_utc,
    utc_minute,
)
from redispatch.core.document.series import allowed_steps
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.errors import CannotBuild
from redispatch.tables.documents import blocks
from redispatch.tables.headings.format_fields import Level
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.series.table_series import SeriesReader, TableSeries


class SeriesPart(NamedTuple):
    """`series` is None for a row that holds a header alone. `span` is what it covers."""

    identity: SeriesIdentity
    span: Span | None
    series: SeriesRecipe | None
    step: timedelta = QUARTER_HOUR


def span_of(parts: list[SeriesPart]) -> Span | None:
    spans = [part.span for part in parts if part.span]
    return Span(min(s.start for s in spans), max(s.end for s in spans)) if spans else None


class Splitter:
    def __init__(self, series: TableSeries, reader: SeriesReader) -> None:
        self.series, self.reader, self.identity = series, reader, series.identity
        self.kind, self.layout = series.names.kind, series.names.layout

    @cached_property
    def _bounds(self) -> set[datetime]:
        """All days of a series get one resolution."""
        series = self.series
        given = series.frame.interval or series.frame.period or ()
        return {*series.starts, *filter(None, series.ends), *given} if self.kind.blocks else set()

    def parts(self) -> Iterator[SeriesPart]:
        series, frame = self.series, self.series.frame
        if not series.values and not series.has_interval:
            if self.identity.at(Level.SERIES) or self.layout.withdrawal is None:
                origin = self.identity.cells.heading.origin
                raise CannotBuild(f"{origin}: the table has a series without values")
            yield SeriesPart(self.identity, frame.period, None)
        elif series.has_interval and frame.interval is None:
            yield self._open_start()
        elif frame.interval:
            if self.kind.blocks:
                blocks.check_no_gaps(series, frame.interval.end)
            full = not self.kind.blocks
            yield self._part(self.identity, self._steps(), frame.interval, full, as_listed=True)
        else:
            problems = Problems()
            for timed, span, full in blocks.cut(series) if self.kind.blocks else self._days():
                with problems.noting():
                    self._check_within_period(timed, span)
                    if self.layout.one_day:
                        yield self._part(self._on_its_day(span), timed, span, full)
                    else:
                        yield from self._by_version(timed, span, full)
            problems.raise_if_any()

    def _by_version(self, timed: TimedValues, span: Span, full: bool) -> Iterator[SeriesPart]:
        """Each event goes, whole, into the version in force on the day that it begins."""
        by_version: dict[FormatVersion, list[events.Event]] = {}
        if self.series.names.vocabulary.events and not self.series.frame.period:
            for run in events.unbroken_runs(_as_events(timed, span)):
                entry = self._on_its_day(run[0].span).names.entry
                by_version.setdefault(entry, []).extend(run)
        if by_version.keys() <= {self.series.names.entry}:
            yield self._part(self.identity, timed, span, full)
            return
        for listed in by_version.values():
            spans = [Span(listed[0].span.start, listed[-1].span.end)]
            if self._on_its_day(spans[0]).names.layout.one_day:
                spans = list(map(day_span, events.days_touched(event.span for event in listed)))
            for covered in spans:
                values = TimedValues.of(events.within(listed, covered))
                yield self._part(self._on_its_day(covered), values, covered, full=False)

    def _open_start(self) -> SeriesPart:
        """Only a Kaskade may give an end alone."""
        series, own = self.series, self.identity.at(Level.SERIES)
        end = own.get(f"{self.kind.period}/{self.kind.interval}/end")
        for index, start in enumerate(series.starts):
            own_end = series.ends[index]
            if start or (end and own_end and end.text != utc_minute(own_end)):
                name = f"{self.kind.interval}/start and {self.kind.interval}/end"
                raise CannotBuild(
                    f"{series.time_origin(index)}: Start and End do not agree with {name}"
                )
        points = Points(
            [position or 1 for position in series.positions], series.values, series.origin
        )
        return SeriesPart(self.identity, None, SeriesRecipe(self.kind, own, None, points))

    def _steps(self) -> TimedValues:
        """A row that lasts longer than a quarter hour gives its value to each."""
        series = self.series
        timed = TimedValues(
            series.starts, series.values, series.origin, series.reasons, series.time_origin
        )
        if self.kind.blocks or series.timeline.in_quarter_hours:
            return timed
        starts, rows, faults, begins = [], [], [], sorted(series.starts)
        for row, (start, end) in enumerate(zip(series.starts, series.ends, strict=True)):
            span = Span(start, end or start + QUARTER_HOUR)
            count, rest = divmod(span.end - start, QUARTER_HOUR)
            if rest or span.end - start > blocks.LONGEST_CARRY:
                faults.append((row, f"{local_range(span)} is not a number of quarter hours"))
            elif bisect_left(begins, span.end) > bisect_left(begins, start + QUARTER_HOUR):
                faults.append(
                    (row, f"{local_range(span)} is not one quarter hour, and overlaps the next row")
                )
            else:
                starts += [start + number * QUARTER_HOUR for number in range(count)]
                rows += [row] * count
        problems = Problems()
        problems.add_each(faults, series.end_origin)
        problems.raise_if_any()
        return _only(timed, rows)._replace(starts=starts)

    def _days(self) -> Iterator[blocks.Cut]:
        timed = self._steps()
        if any(later < earlier for earlier, later in pairwise(timed.starts)):
            timed = _only(timed, sorted(range(len(timed.starts)), key=timed.starts.__getitem__))
        first = 0
        while first < len(timed.starts):
            start = timed.starts[first]
            span = day_span(local_day(start))
            last = bisect_left(timed.starts, span.end, first)
            if start != span.start and self._is_running(span):
                span = Span(start.replace(minute=start.minute // 15 * 15), span.end)
            yield _only(timed, range(first, last)), span, True
            first = last

    def _is_running(self, day: Span) -> bool:
        """Only then is a table that begins late the rest of the day, and not short of rows."""
        given = self.identity.term(Term.CREATED)
        try:
            return day.start <= (read_utc(given.text) if given else to_utc(None)) < day.end
        except ValueError:
            return False

    def _check_within_period(self, timed: TimedValues, span: Span) -> None:
        period = self.series.frame.period
        if period and self.layout.one_day and period != day_span(local_day(span.start)):
            found = f"{local_time(timed.starts[0])} is not within {self.layout.period} {period}"
            raise CannotBuild(f"{timed.time_origin(0)}: {found}")

    def _part(
        self,
        identity: SeriesIdentity,
        timed: TimedValues,
        span: Span,
        full: bool,
        as_listed: bool = False,
    ) -> SeriesPart:
        names = identity.names
        if names is not self.series.names:
            spell = Speller(
                names.entry.schema.root,
                names.kind,
                self.series.units.code,
                self.reader.options.rounding,
            )
            timed = timed._replace(values=spell.each(timed.values, timed.origin))
        steps = allowed_steps(names.entry.schema.root, names.kind)
        is_given = identity.term(Term.RESOLUTION) and self.series.frame.step
        step = is_given or finest_needed(self._bounds, steps)
        points = place(timed, span, step, full and (step == QUARTER_HOUR or not self.kind.blocks))
        fields = identity.at(Level.SERIES)
        if not as_listed or len(steps) > 1:
            name, resolution = resolution_field(self.kind, step)
            fields.setdefault(name, Given(resolution))
        if self.kind.blocks and not as_listed:
            points = changes_only(points)
        return SeriesPart(identity, span, SeriesRecipe(names.kind, fields, span, points), step)

    def _on_its_day(self, span: Span) -> SeriesIdentity:
        """A table may run on into the days of another version."""
        known, day = self.identity, local_day(span.start)
        if not known.names.entry.days_away(day):
            return known
        found = self.reader.identify(known.cells, day, known)
        for term in (Term.UNIT, Term.SERIES_IDENTIFICATION):
            if given := known.term(term):
                found.given.setdefault(found.names.terms[term], given)
        return found


def _as_events(timed: TimedValues, span: Span) -> Iterator[events.Event]:
    """For values that hold until the next."""
    for index, bounds in enumerate(pairwise([*timed.starts, span.end])):
        value = Given(timed.values[index], timed.origin(index))
        yield events.Event(Span(*bounds), value, timed.time_origin(index))


def _only(timed: TimedValues, rows: Sequence[int]) -> TimedValues:
    starts: Sequence[datetime] = list(map(timed.starts.__getitem__, rows))
    fields = timed.fields
    return TimedValues(
        starts,
        list(map(timed.values.__getitem__, rows)),
        lambda index: timed.origin(rows[index]),
        {new: fields[old] for new, old in enumerate(rows) if old in fields} if fields else {},
        lambda index: timed.time_origin(rows[index]),
    )
