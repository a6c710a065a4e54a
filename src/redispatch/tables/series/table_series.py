"""Reads the cells of a series into its fields, times and values. It may run over several days."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import partial
from typing import TypeVar

from redispatch.authoring.notation.numbers import NumberReader
from redispatch.authoring.notation.units import Dimension, read_unit
from redispatch.authoring.recipe import Given, Origins, Problems
from redispatch.core.days import local_day
from redispatch.core.document.fields import field_type
from redispatch.core.language import tr, translatable
from redispatch.core.wording import quote
from redispatch.core.xsd import catalogue
from redispatch.errors import CannotBuild, UnknownVersion
from redispatch.tables.cells.grid import ColumnCells, Hidden
from redispatch.tables.columns.side_columns import check_flags, void_texts
from redispatch.tables.description.amounts import amounts
from redispatch.tables.description.cures import cured_by
from redispatch.tables.description.diagnosis import (
    for_flags,
    for_negative,
    for_starts_or_ends,
    for_times,
    for_values,
    without,
)
from redispatch.tables.doubts.doubt import DoubtKind
from redispatch.tables.headings.format_fields import FormatFields, Level
from redispatch.tables.read_back import Log
from redispatch.tables.series import contradictions
from redispatch.tables.series.choosing_format import chosen_fields, chosen_version
from redispatch.tables.series.empty_cells import (
    rows_with_values,
    without_bare_total,
    without_other_days_hours,
)
from redispatch.tables.series.fields import field_text
from redispatch.tables.series.grouping import SeriesCells
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.series.known_fields import take_resource_names
from redispatch.tables.series.one_day import DayCutter
from redispatch.tables.series.time_frame import (
    MOST_ALIKE,
    TIME_IS_MISSING,
    frame_of,
    needs_starts,
    refuse_alike_times,
    time_column,
)
from redispatch.tables.series.values import Converter, Units, converted_from, find_units
from redispatch.tables.settings import TableOptions
from redispatch.tables.times.axis import Frame
from redispatch.tables.times.timeline import StartsOrEnds, Timeline

T = TypeVar("T")


@dataclass
class TableSeries:
    """A series as it was read. Its lists have an item for each row with a value.

    Only a Kaskade may have no starts.
    """

    identity: SeriesIdentity
    frame: Frame
    timeline: Timeline
    units: Units
    # The table's units that differ from the document's.
    converted_from: tuple[str, ...]
    starts: list[datetime]
    ends: list[datetime | None]
    positions: list[int | None]
    values: list[str]
    reasons: dict[int, dict[str, Given]]
    # Where the value, the start and the end of a row stand.
    origin: Origins
    time_origin: Origins
    end_origin: Origins
    # The remarks beside a row, as one text.
    remark: Callable[[int], str]
    # The rows with a value, and how long each lasts if it is an energy. Not for joined series.
    cells: SeriesCells
    lengths: list[timedelta | None] | None

    @property
    def names(self) -> FormatFields:
        return self.identity.names


class SeriesReader:
    """Reads the series of one table, and keeps what they share: times, and values already read."""

    def __init__(
        self, options: TableOptions, numbers: NumberReader, log: Log, hidden: Hidden
    ) -> None:
        self.hidden = hidden
        self.options = options
        self.numbers = numbers
        self.log = log
        self.cutter = DayCutter(options.day) if options.day else None
        self._timelines: dict[tuple[object, ...], Timeline] = {}
        self._converters: dict[tuple[object, ...], Converter] = {}

    def read(
        self, cells: SeriesCells, usual_unit: Callable[[SeriesIdentity], str | None] | None = None
    ) -> TableSeries:
        """Reads one series.

        Where the table changes a document, `usual_unit` gives the unit that the series has there,
        and empty cells change nothing. Raises `OtherDays` if it lacks the one day that is built.
        """
        identity = self._first_identity(cells)
        frame = frame_of(identity)._replace(is_cut_to_day=self.cutter is not None)
        if frame.day and cells.has_neighbours and not cells.axis.has_dates:
            cells = without_other_days_hours(cells)
        cells = without_bare_total(cells, self.numbers, self.log)
        timeline = self._timeline(cells, frame, identity)
        if self.cutter:
            cells, timeline = self.cutter.cut(cells, timeline, identity.names.vocabulary.events)
        self._check_flags(cells)
        if cells.described:
            unit = read_unit(identity.unit.text) if identity.unit else None
            cells = cells._replace(values=amounts(cells.described, unit, self.numbers, self.log))
        with cured_by(lambda: for_times(cells, timeline) or for_values(cells)):
            rows = rows_with_values(cells, timeline, identity, may_be_empty=usual_unit is not None)
        filled = cells if rows is None else cells.only(rows)
        row_starts, ends = _only(timeline.starts, rows), _only(timeline.ends, rows)
        starts = list(filter(None, row_starts))

        # Only the times tell which version is in force.
        if starts:
            identity = self.identify(cells, local_day(min(starts)), identity)
        elif frame.period:
            identity = self.identify(cells, local_day(frame.period.start), identity)
        if self.cutter:
            frame = self.cutter.fit(identity, frame)
            identity.cells = identity.cells._replace(remarks=cells.remarks)
        times = time_column(filled)
        if len(starts) < len(row_starts) and needs_starts(identity, frame):
            untimed = [row for row, start in enumerate(row_starts) if start is None]
            problems = Problems()
            problems.add_each(((row, tr(TIME_IS_MISSING)) for row in untimed), times.origin)
            with cured_by(lambda: for_times(cells, timeline)):
                problems.raise_if_any()

        usual = usual_unit(identity) if usual_unit else None
        with cured_by(lambda: without(cells)):
            units = find_units(identity, filled.values, usual)
        lengths = None
        if units.stated and units.stated.dimension is Dimension.ENERGY:
            lengths = _only(timeline.lengths(), rows)
        values = self._values(identity, units, filled.values, lengths)
        contradictions.check_remarks(identity, units, timeline)
        return TableSeries(
            identity=identity,
            frame=frame,
            timeline=timeline,
            units=units,
            converted_from=converted_from(identity, units, filled.values),
            starts=starts,
            ends=ends,
            positions=_only(timeline.positions, rows),
            values=values,
            reasons=_reasons_by_row(filled, identity.names) or _reason_for_all(identity, values),
            origin=filled.values.origin,
            time_origin=times.origin,
            end_origin=(filled.axis.end.times or times).origin,
            remark=filled.remark,
            cells=filled,
            lengths=lengths,
        )

    def report_other_days(self, found: list[TableSeries]) -> None:
        """Where one day is built, lists the rows of others, and refuses a table with none of it."""
        if self.cutter is None:
            return
        if not found:
            raise self.cutter.lacking()
        self.cutter.log_passed_over(self.log)

    def unrounded(self, series: TableSeries) -> list[str]:
        """The values of a series as they were before rounding."""
        has_unit = bool(series.identity.unit)
        converter = Converter(series.names, series.units, has_unit, self.numbers, rounding=False)
        converter.keep_all_decimals()
        return converter.each(series.cells.values, series.lengths)

    def _check_flags(self, cells: SeriesCells) -> None:
        """Refuses a row that is flagged as void. Beside a named column, that is only a doubt."""
        for side in cells.side_columns:
            if not cells.is_named:
                with cured_by(partial(for_flags, cells, side)):
                    check_flags(side.cells, side.refused_words)
            elif void := void_texts(side.cells, side.refused_words):
                origin = side.cells.origin(side.cells.texts.index(void[0]))
                message = tr(
                    "{text} says that its row does not count, but the row is read",
                    text=quote(void[0]),
                )
                self.log.doubt(DoubtKind.CANCELLED, origin, message)

    def _first_identity(self, cells: SeriesCells) -> SeriesIdentity:
        """The identity before the times are known. A faulty field may be that of another day."""
        try:
            return self.identify(cells, None)
        except CannotBuild:
            if self.cutter:
                names = chosen_fields(self.options, cells.fields + cells.fallback)
                self.cutter.pass_over_if_dated_otherwise(cells, names.kind.blocks)
            raise

    def identify(
        self, cells: SeriesCells, day: date | None, known: SeriesIdentity | None = None
    ) -> SeriesIdentity:
        """The identity in the version that is named, else in force on the day, else the newest.

        The `known` identity is returned if it is of that version.
        """
        in_table = cells.fields + cells.fallback
        names = known.names if known else chosen_fields(self.options, in_table)
        if day and not chosen_version(self.options, in_table):
            try:
                entry = catalogue.in_force(names.entry.format, day)
            except UnknownVersion as error:
                raise CannotBuild(f"{error} (--set Version=...)") from None
            if entry != names.entry:
                names, known = chosen_fields(self.options, in_table, entry), None
        identity = known or SeriesIdentity(cells, names, self.options, self.log)
        master_data = self.options.vetting.master_data
        if day and master_data is not None:
            take_resource_names(identity, master_data, day)
        return identity

    def _timeline(self, cells: SeriesCells, frame: Frame, identity: SeriesIdentity) -> Timeline:
        """The times of the rows, worked out once for all series that have the same."""
        count = len(cells.values.texts)
        key = cells.axis.key, count, frame
        known = self._timelines.get(key)
        # Faults name their cells, so they are of no use for equal times in other rows.
        if known and (not known.faults or known.axis is cells.axis):
            return known
        if count > MOST_ALIKE and needs_starts(identity, frame):
            refuse_alike_times(cells, frame)
        try:
            timeline = self._timelines[key] = Timeline(cells.axis, count, frame)
        except StartsOrEnds as error:
            raise CannotBuild(*error.args).cured_by(for_starts_or_ends(cells)) from None
        return timeline

    def _values(
        self,
        identity: SeriesIdentity,
        units: Units,
        cells: ColumnCells,
        lengths: list[timedelta | None] | None,
    ) -> list[str]:
        """The values as the document spells them, if they are what the format asks for."""
        contradictions.check_words(identity, units.stated, units.target)
        key = identity.names, units, bool(identity.unit)
        if key not in self._converters:
            self._converters[key] = Converter(*key, self.numbers, self.options.rounding)
        with cured_by(lambda: for_values(identity.cells)):
            values = self._converters[key].each(cells, lengths)
        _check_not_negative(identity, values, cells)
        if units.target and not units.stated and not identity.cells.is_named:
            if units.target.dimension is Dimension.POWER:
                contradictions.check_rating(identity, values)
            elif units.target.name == "%":
                contradictions.check_shares(identity, values)
        return values


def _check_not_negative(identity: SeriesIdentity, values: list[str], cells: ColumnCells) -> None:
    """Refuses values below 0 where the format has amounts only."""
    if not min(values, default="").startswith("-"):  # a minus sorts before the digits
        return
    names, kind = identity.names, identity.names.kind
    path = f"{kind.element}/{kind.period}/{kind.point}/{kind.value}"
    value_type = field_type(names.entry.schema.root, path)
    if kind.switch or value_type is None or value_type.accepts("-1"):
        return
    fault = translatable("{text} is negative, but the format has no values below 0")
    faults = [
        (row, tr(fault, text=quote(cells.texts[row])))
        for row, value in enumerate(values)
        if value.startswith("-")
    ]
    problems = Problems()
    problems.add_each(faults, cells.origin)
    with cured_by(lambda: for_negative(identity.cells, values)):
        problems.raise_if_any()


def _only(items: list[T], rows: list[int] | None) -> list[T]:
    if rows is None:
        return items
    return [items[row] for row in rows]


def _reasons_by_row(cells: SeriesCells, names: FormatFields) -> dict[int, dict[str, Given]]:
    """The reasons that stand in columns."""
    found: dict[int, dict[str, Given]] = {}
    for heading, (texts, origin) in cells.reasons.items():
        field = names.column(heading)
        for row, text in enumerate(texts):
            if text and field:
                given = Given(field_text(names, field, text), origin(row))
                found.setdefault(row, {})[field.field] = given
    return found


def _reason_for_all(identity: SeriesIdentity, values: list[str]) -> dict[int, dict[str, Given]]:
    """The reason that an option gives, for each quarter hour with a measure."""
    reason = identity.at(Level.POINT)
    if not reason:
        return {}
    idle = identity.idle_numbers
    if idle and Decimal(0) in map(Decimal, values):
        problem = tr(
            "a value of 0 may or may not be a measure, so one reason cannot be set for all rows; "
            "give the reasons in a column"
        )
        raise CannotBuild(f"{identity.cells.heading.origin}: {problem}")
    return {row: reason for row, text in enumerate(values) if Decimal(text) not in (0, *idle)}
