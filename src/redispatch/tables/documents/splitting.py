"""Cuts a series of a table into the parts that documents can hold: as a rule, one a day."""

from bisect import bisect_left
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

from redispatch.authoring.events import Event, as_timed_values, days_touched, unbroken_runs, within
from redispatch.authoring.placing import coarsest_step, series_from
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
)
from redispatch.core.document.series import allowed_steps
from redispatch.core.language import tr
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.errors import CannotBuild
from redispatch.tables.description.diagnosis import for_placing
from redispatch.tables.documents.blocks import LONGEST_CARRY, Cut, check_no_gaps, cut_blocks
from redispatch.tables.documents.zone_at_fault import name_the_zone
from redispatch.tables.headings.format_fields import Level
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.series.table_series import SeriesReader, TableSeries
from redispatch.tables.times.spacing import fills_whole_days


class SeriesPart(NamedTuple):
    """What one document takes of a table's series."""

    identity: SeriesIdentity
    # The time that it covers, if that is known.
    span: Span | None
    # None for a row that holds the header of a document alone.
    series: SeriesRecipe | None
    step: timedelta = QUARTER_HOUR


def span_of(parts: list[SeriesPart]) -> Span | None:
    """From the earliest start of the parts to their latest end."""
    spans = [part.span for part in parts if part.span]
    if not spans:
        return None
    return Span(min(span.start for span in spans), max(span.end for span in spans))


def split_series(series: TableSeries, reader: SeriesReader) -> list[SeriesPart]:
    """The parts of a series, each with its values placed as points."""
    try:
        return _Splitter(series, reader).parts()
    except CannotBuild as error:
        error.cured_by(for_placing(series.identity.cells, series.starts))
        if not error.cures and not series.names.kind.blocks:
            name_the_zone(error, series)
            if reader.cutter is None:
                _name_a_whole_day(error, series.starts)
        raise


def _name_a_whole_day(error: CannotBuild, starts: list[datetime]) -> None:
    """Points to --day for a rolling forecast, which begins or ends within a day."""
    moments = sorted(set(starts))
    if fills_whole_days(moments):
        return
    for day, of_day in groupby(moments, local_day):
        if fills_whole_days(list(of_day)):
            advice = tr("to build one whole day alone, use --day {day}", day=day.isoformat())
            error.args = (*error.args, advice)
            return


class _Splitter:
    """Splits one series. The `reader` reads its fields anew for days of another version."""

    def __init__(self, series: TableSeries, reader: SeriesReader) -> None:
        self.series = series
        self.reader = reader
        self.identity = series.identity
        self.kind = series.names.kind
        self.layout = series.names.layout

    def parts(self) -> list[SeriesPart]:
        series = self.series
        if series.frame.interval:
            return [self._over_given_interval(series.frame.interval)]
        if self.identity.has_interval:
            return [self._without_start()]
        if not series.values:
            return [self._header_alone()]

        cuts = cut_blocks(series) if self.kind.blocks else self._cut_into_days()
        parts = []
        problems = Problems()
        for cut in cuts:
            with problems.noting():
                if self.layout.one_day:
                    self._check_within_period(cut)
                    parts.append(self._part(self._identity_on(cut.span), cut))
                else:
                    parts += self._by_version(cut)
        problems.raise_if_any()
        return parts

    def _over_given_interval(self, interval: Span) -> SeriesPart:
        """A series whose fields give its interval, as in an export, stays as it is listed."""
        if self.kind.blocks:
            check_no_gaps(self.series, interval.end)
        return self._part(self.identity, Cut(self._values_by_step(), interval), as_listed=True)

    def _without_start(self) -> SeriesPart:
        """A series whose fields give an end alone, which only a Kaskade may do."""
        series, kind = self.series, self.kind
        if series.starts:
            problem = tr(
                "Start and End do not agree with {interval}/start and {interval}/end",
                interval=kind.interval,
            )
            raise CannotBuild(f"{series.time_origin(0)}: {problem}")
        positions = [position or 1 for position in series.positions]
        points = Points(positions, series.values, series.origin)
        fields = self.identity.at(Level.SERIES)
        return SeriesPart(self.identity, None, SeriesRecipe(kind, fields, None, points))

    def _header_alone(self) -> SeriesPart:
        """A row without values is a document without series, where the format has such."""
        if self.identity.at(Level.SERIES) or self.layout.withdrawal is None:
            origin = self.identity.cells.heading.origin
            problem = tr("the table has a series without values")
            raise CannotBuild(f"{origin}: {problem}")
        return SeriesPart(self.identity, self.series.frame.period, None)

    def _values_by_step(self) -> TimedValues:
        """The values with their starts. Unless they are blocks, one for each quarter hour."""
        series = self.series
        timed = TimedValues(
            series.starts, series.values, series.origin, series.reasons, series.time_origin
        )
        if self.kind.blocks or series.timeline.in_quarter_hours:
            return timed

        sorted_starts = sorted(series.starts)
        starts: list[datetime] = []
        rows: list[int] = []
        faults = []
        for row, (start, end) in enumerate(zip(series.starts, series.ends, strict=True)):
            span = Span(start, end or start + QUARTER_HOUR)
            count, rest = divmod(span.end - start, QUARTER_HOUR)
            if rest or span.end - start > LONGEST_CARRY:
                fault = tr(
                    "{period} is not a whole number of quarter hours", period=local_range(span)
                )
                faults.append((row, fault))
            elif _any_between(sorted_starts, start + QUARTER_HOUR, span.end):
                fault = tr(
                    "{period} is not one quarter hour, and overlaps the next row",
                    period=local_range(span),
                )
                faults.append((row, fault))
            else:
                starts += [start + number * QUARTER_HOUR for number in range(count)]
                rows += [row] * count
        problems = Problems()
        problems.add_each(faults, series.end_origin)
        problems.raise_if_any()
        return timed.only(rows)._replace(starts=starts)

    def _cut_into_days(self) -> Iterator[Cut]:
        timed = self._values_by_step()
        if any(later < earlier for earlier, later in pairwise(timed.starts)):
            timed = timed.only(sorted(range(len(timed.starts)), key=timed.starts.__getitem__))
        first = 0
        while first < len(timed.starts):
            start = timed.starts[first]
            span = day_span(local_day(start))
            first_of_next_day = bisect_left(timed.starts, span.end, first)
            # On the running day, values that begin late are its rest, and not short of rows.
            if start != span.start and self._is_created_on(span):
                span = Span(start.replace(minute=start.minute // 15 * 15), span.end)
            yield Cut(timed.only(range(first, first_of_next_day)), span)
            first = first_of_next_day

    def _is_created_on(self, day: Span) -> bool:
        """Whether the document's creation time, which is now unless given, is on that day."""
        given = self.identity.term(Term.CREATED)
        try:
            created = read_utc(given.text) if given else to_utc(None)
        except ValueError:
            return False
        return day.start <= created < day.end

    def _check_within_period(self, cut: Cut) -> None:
        period = self.series.frame.period
        if period and period != day_span(local_day(cut.span.start)):
            start = local_time(cut.values.starts[0])
            problem = tr(
                "{time} is not within {field} {period}",
                time=start,
                field=self.layout.period,
                period=str(period),
            )
            raise CannotBuild(f"{cut.values.time_origin(0)}: {problem}")

    def _by_version(self, cut: Cut) -> Iterator[SeriesPart]:
        """Each event goes, whole, into the version in force on the day that it begins."""
        by_version: dict[FormatVersion, list[Event]] = {}
        if self.series.names.vocabulary.events and not self.series.frame.period:
            for run in unbroken_runs(_as_events(cut)):
                entry = self._identity_on(run[0].span).names.entry
                by_version.setdefault(entry, []).extend(run)
        if all(entry == self.series.names.entry for entry in by_version):
            yield self._part(self.identity, cut)
            return
        for events in by_version.values():
            covered = Span(events[0].span.start, events[-1].span.end)
            if self._identity_on(covered).names.layout.one_day:
                spans = [day_span(day) for day in days_touched(event.span for event in events)]
            else:
                spans = [covered]
            for span in spans:
                values = as_timed_values(within(events, span))
                yield self._part(self._identity_on(span), Cut(values, span))

    def _identity_on(self, span: Span) -> SeriesIdentity:
        """The identity in the version for the span's first day: a table may run on into another."""
        known = self.identity
        day = local_day(span.start)
        if not known.names.entry.days_away(day):
            return known
        found = self.reader.identify(known.cells, day, known)
        for term in (Term.UNIT, Term.SERIES_IDENTIFICATION):
            if given := known.term(term):
                found.given.setdefault(found.names.terms[term], given)
        return found

    def _part(self, identity: SeriesIdentity, cut: Cut, as_listed: bool = False) -> SeriesPart:
        names = identity.names
        root = names.entry.schema.root
        timed = cut.values
        if names is not self.series.names:  # another version may spell the values differently
            speller = Speller(
                root, names.kind, self.series.units.code, self.reader.options.rounding
            )
            timed = timed._replace(values=speller.each(timed.values, timed.origin))
        step = self.series.frame.step
        if step is None or not identity.term(Term.RESOLUTION):
            step = coarsest_step(self._bounds, allowed_steps(root, names.kind))
        series = series_from(
            root,
            names.kind,
            identity.at(Level.SERIES),
            cut.span,
            timed,
            step=step,
            lists_every_step=cut.lists_every_step and step == QUARTER_HOUR,
            as_listed=as_listed,
        )
        return SeriesPart(identity, cut.span, series, step)

    @cached_property
    def _bounds(self) -> set[datetime]:
        """The times that choose the resolution of blocks. All days of a series get the same."""
        if not self.kind.blocks:
            return set()
        series = self.series
        bounds = set(series.starts)
        bounds.update(end for end in series.ends if end)
        if given_span := series.frame.interval or series.frame.period:
            bounds.update(given_span)
        return bounds


def _any_between(sorted_times: list[datetime], start: datetime, end: datetime) -> bool:
    return bisect_left(sorted_times, start) < bisect_left(sorted_times, end)


def _as_events(cut: Cut) -> Iterator[Event]:
    """Each value as an event that lasts until the next."""
    timed = cut.values
    for index, (start, end) in enumerate(pairwise([*timed.starts, cut.span.end])):
        value = Given(timed.values[index], timed.origin(index))
        yield Event(Span(start, end), value, timed.time_origin(index))
