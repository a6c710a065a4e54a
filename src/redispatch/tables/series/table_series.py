"""Reads the cells of a series into its fields, times and values. It may run over several days."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import TypeVar

from redispatch.authoring.notation.numbers import NumberReader
from redispatch.authoring.notation.units import Dimension
from redispatch.authoring.recipe import Given, Origins, Problems
from redispatch.authoring.vocabulary import Term
from redispatch.core.days import local_day
from redispatch.core.xsd import catalogue
from redispatch.errors import CannotBuild, UnknownVersion
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.headings.format_fields import FormatFields, Level
from redispatch.tables.read_back import Log
from redispatch.tables.series import contradictions
from redispatch.tables.series.choosing_format import chosen_fields, chosen_version
from redispatch.tables.series.empty_cells import (
    frame_of,
    has_interval,
    rows_with_values,
    without_bare_total,
    without_empty_rows,
)
from redispatch.tables.series.fields import field_text
from redispatch.tables.series.grouping import SeriesCells
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.series.values import Converter, Units, converted_from, find_units
from redispatch.tables.settings import TableOptions
from redispatch.tables.times.axis import Frame
from redispatch.tables.times.timeline import Timeline

T = TypeVar("T")


@dataclass
class TableSeries:
    """Its lists have an item for each row with a value. Only a Kaskade may have no starts."""

    identity: SeriesIdentity
    frame: Frame
    timeline: Timeline
    units: Units
    converted_from: tuple[str, ...]
    starts: list[datetime]
    ends: list[datetime | None]
    positions: list[int | None]
    values: list[str]
    reasons: dict[int, dict[str, Given]]
    origin: Origins
    time_origin: Origins
    end_origin: Origins

    @property
    def names(self) -> FormatFields:
        return self.identity.names

    @property
    def has_interval(self) -> bool:
        return has_interval(self.identity)


def resource_of(series: TableSeries) -> str | None:
    """Also where it stands in another of the format's elements for one."""
    own, element = series.identity.at(Level.SERIES), series.names.kind.element
    paths = (path.removeprefix(f"{element}/") for path in series.names.layout.identifiers.resources)
    given = series.identity.term(Term.RESOURCE) or next(filter(None, map(own.get, paths)), None)
    return given and given.text


class SeriesReader:
    """Keeps what the series of one table share: their times, and the values already read."""

    def __init__(self, options: TableOptions, numbers: NumberReader, log: Log) -> None:
        self.options, self.numbers, self.log = options, numbers, log
        self._timelines: dict[tuple[object, ...], Timeline] = {}
        self._converters: dict[tuple[object, ...], Converter] = {}

    def read(
        self, cells: SeriesCells, usual_unit: Callable[[SeriesIdentity], str | None] | None = None
    ) -> TableSeries:
        """With `usual_unit`, the table changes a document, and its empty cells change nothing."""
        identity = self.identify(cells, None)
        frame = frame_of(identity)
        if frame.day and cells.has_neighbours and not cells.axis.has_dates:
            cells = without_empty_rows(cells)  # a day's column has no use for the other days' hours
        cells = without_bare_total(cells, self.numbers, self.log)
        timeline = self._timeline(cells, frame)
        rows = rows_with_values(cells, timeline, identity, bool(usual_unit))
        found, ends = _only(timeline.starts, rows), _only(timeline.ends, rows)
        starts, positions = list(filter(None, found)), _only(timeline.positions, rows)
        first = min(starts, default=frame.period.start if frame.period else None)
        if first:
            identity = self.identify(cells, local_day(first), identity)
        values = cells.values if rows is None else cells.values.only(rows)
        axis = cells.axis if rows is None else cells.axis.only(rows)
        time = axis.start.times or axis.end.times or axis.positions or values
        if None in found and not (has_interval(identity) and frame.interval is None):
            problems, message = Problems(), "the time is missing; give Start, or Pos and Day"
            problems.add_each(((i, message) for i, s in enumerate(found) if not s), time.origin)
            problems.raise_if_any()
        units = find_units(identity, values, usual_unit and usual_unit(identity))
        spelt = self._values(identity, units, values, _lengths(starts, ends, timeline, units))
        contradictions.check_remarks(identity, units, timeline.zone)
        reasons = _reasons(cells, rows, identity.names) or _one_reason(identity, spelt)
        end_origin = (axis.end.times or time).origin
        return TableSeries(
            identity,
            frame,
            timeline,
            units,
            converted_from(identity, units, values),
            starts,
            ends,
            positions,
            spelt,
            reasons,
            values.origin,
            time.origin,
            end_origin,
        )

    def identify(
        self, cells: SeriesCells, day: date | None, known: SeriesIdentity | None = None
    ) -> SeriesIdentity:
        """In the version that is given, else the one in force on the day, else the newest."""
        in_table = cells.fields + cells.fallback
        names = known.names if known else chosen_fields(self.options, in_table)
        if day and not chosen_version(self.options, in_table):
            try:
                entry = catalogue.in_force(names.entry.format, day)
            except UnknownVersion as error:
                raise CannotBuild(f"{error} with --set Version=...") from None
            if entry != names.entry:
                names, known = chosen_fields(self.options, in_table, entry), None
        return known or SeriesIdentity(cells, names, self.options, self.log)

    def _timeline(self, cells: SeriesCells, frame: Frame) -> Timeline:
        count = len(cells.values.texts)
        key = cells.axis.key, count, frame
        timeline = self._timelines.get(key)
        if timeline is None or (timeline.faults and timeline.axis is not cells.axis):
            timeline = self._timelines[key] = Timeline(cells.axis, count, frame)
        return timeline

    def _values(
        self,
        identity: SeriesIdentity,
        units: Units,
        values: ColumnCells,
        lengths: list[timedelta | None] | None,
    ) -> list[str]:
        contradictions.check_words(identity, units.stated, units.target)
        key = identity.names, units, bool(identity.unit)
        if key not in self._converters:
            self._converters[key] = Converter(*key, self.numbers, self.options.rounding)
        spelt = self._converters[key].each(values, lengths)
        if not units.stated and units.target and units.target.dimension is Dimension.POWER:
            contradictions.check_rating(identity, spelt)
        elif not units.stated and units.target and units.target.name == "%":
            contradictions.check_shares(identity, spelt)
        return spelt


def _only(items: list[T], rows: list[int] | None) -> list[T]:
    return items if rows is None else [items[row] for row in rows]


def _lengths(
    starts: Sequence[datetime], ends: Sequence[datetime | None], timeline: Timeline, units: Units
) -> list[timedelta | None] | None:
    if not units.stated or units.stated.dimension is not Dimension.ENERGY:
        return None
    return [
        end - start if end else timeline.spacing for start, end in zip(starts, ends, strict=False)
    ]


def _reasons(
    cells: SeriesCells, rows: list[int] | None, names: FormatFields
) -> dict[int, dict[str, Given]]:
    found: dict[int, dict[str, Given]] = {}
    for heading, strip in cells.reasons.items():
        column, (texts, origin) = names.column(heading), strip if rows is None else strip.only(rows)
        for index, text in enumerate(texts):
            if text and column:
                given = Given(field_text(names, column, text), origin(index))
                found.setdefault(index, {})[column.field] = given
    return found


def _one_reason(identity: SeriesIdentity, values: list[str]) -> dict[int, dict[str, Given]]:
    """The reason that an option gives holds for each quarter hour with a measure."""
    reason, idle = identity.at(Level.POINT), identity.idle_numbers
    if not reason:
        return {}
    if idle and not all(map(Decimal, values)):
        readings = "a 0 may be a measure or none; give the reasons in a column"
        raise CannotBuild(f"{identity.cells.heading.origin}: {readings}")
    return {row: reason for row, text in enumerate(values) if Decimal(text) not in (0, *idle)}
