"""Finds the columns that a description names, and the units of its series."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from redispatch.authoring.notation.units import Unit, is_milliwatt
from redispatch.core.language import tr
from redispatch.core.wording import listing, quote
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.cells.grid import Cell, ColumnCells
from redispatch.tables.columns.table_columns import DescribedSeries, Summand, TableColumn
from redispatch.tables.description.cures import Choice, for_series
from redispatch.tables.description.durations import in_minutes
from redispatch.tables.description.keys import Description, SeriesDescription
from redispatch.tables.description.naming import ColumnNames
from redispatch.tables.description.rows import is_joined_early
from redispatch.tables.headings.parsing import read_heading

_OTHER_UNIT = re.compile(rf"(?i)(?:[\[({{]|\bin )({spellings.OTHER_UNITS})(?:[\])}}]|$)")


class DescribedColumns(NamedTuple):
    """The columns that a description names. Guessing fills in the parts that are empty."""

    start: Sequence[TableColumn] = ()
    end: Sequence[TableColumn] = ()
    durations: ColumnCells | None = None
    series: Sequence[TableColumn] = ()
    # The indexes of all these, and of the columns that choose the rows.
    taken: frozenset[int] = frozenset()
    choosing: frozenset[int] = frozenset()
    has_zone: bool = False


NOTHING_DESCRIBED = DescribedColumns()


def column_names(columns: list[TableColumn], has_letters: bool = True) -> ColumnNames:
    """The names by which a description may call these columns."""
    headings = [column.heading.text for column in columns]
    other_lines = [[*column.texts[1:], *column.lines_of_heading] for column in columns]
    return ColumnNames(headings, other_lines, has_letters)


def described_columns(
    columns: list[TableColumn], names: ColumnNames, description: Description, decimal: str | None
) -> DescribedColumns:
    """Looks up each column that the description names."""
    finder = _Finder(columns, names)
    start = finder.times(description.start, "[table] start")
    end = finder.times(description.end, "[table] end")
    for side, key in ((start, description.start), (end, description.end)):
        if is_joined_early(key, description):
            del side[:-1]
    durations = None
    if description.duration:
        (column,) = finder.times((description.duration,), "[table] duration")
        durations = in_minutes(column, decimal)

    # Two series may call one column by its heading and by its letter.
    by_columns: dict[frozenset[int], list[SeriesDescription]] = defaultdict(list)
    named = []
    for wanted in description.series:
        if wanted.columns:
            summands = finder.values(wanted.columns, f"{wanted.origin} column")
            indexes = frozenset(column.index for column in summands)
            by_columns[indexes].append(wanted)
            named.append((summands, wanted, by_columns[indexes]))
    series = [as_series(summands, wanted, alike) for summands, wanted, alike in named]
    taken = frozenset(finder.key_of_time).union(*by_columns)
    choosing = (index for name in description.only for index in names.matches(name))
    has_zone = bool(description.zone)
    return DescribedColumns(start, end, durations, series, taken, frozenset(choosing), has_zone)


class _Finder:
    """Looks up columns, and refuses one that is named both as a time and as values."""

    def __init__(self, columns: list[TableColumn], names: ColumnNames) -> None:
        self._columns = columns
        self._names = names
        # By the index of each column of times, the key that names it.
        self.key_of_time: dict[int, str] = {}

    def times(self, wanted: tuple[str, ...], key: str) -> list[TableColumn]:
        found = self._find(wanted, key)
        self.key_of_time.update((column.index, key) for column in found)
        return found

    def values(self, wanted: tuple[str, ...], key: str) -> list[TableColumn]:
        found = self._find(wanted, key)
        for column in found:
            if other := self.key_of_time.get(column.index):
                raise CannotBuild(
                    tr(
                        "{key} and {other} both name {column}; a column holds times or values",
                        key=key,
                        other=other,
                        column=quote(column.name),
                    )
                )
        return found

    def _find(self, wanted: tuple[str, ...], key: str) -> list[TableColumn]:
        indexes = [self._names.find(name, key) for name in wanted]
        if len(set(indexes)) < len(indexes):
            raise CannotBuild(tr("{key} names one column twice", key=key))
        return [self._columns[index] for index in indexes]


def as_series(
    columns: list[TableColumn], wanted: SeriesDescription, alike: Sequence[SeriesDescription]
) -> TableColumn:
    """The column of a described series. That of a sum is the first, under all their headings.

    `alike` are all series that are made of these columns.
    """
    summands = tuple(Summand(column.cells, _unit_of(column, wanted)) for column in columns)
    _check_can_be_added(summands, columns, wanted)
    unit = None
    if first_unit := summands[0].unit:
        origin = f"{wanted.origin} unit" if wanted.unit else columns[0].heading.origin
        unit = Cell(first_unit.name, "unit", origin)
    is_rest_taken = any(other.take is not wanted.take for other in alike)
    described = DescribedSeries(wanted, summands, unit, is_rest_taken)
    text = columns[0].heading.text
    if len(columns) > 1:
        text = " + ".join(column.heading.text or column.name for column in columns)
    heading = Cell(text, text, columns[0].heading.origin)
    return replace(columns[0], heading=heading, described=described)


def _unit_of(column: TableColumn, wanted: SeriesDescription) -> Unit | None:
    """The unit of a column: the described one, which its heading must not contradict."""
    text = " ".join(column.texts)
    headed = [unit for line in column.texts for unit in read_heading(line).units]
    is_scaled = re.search(spellings.SCALES, text, re.IGNORECASE) is not None
    other = _OTHER_UNIT.search(text)
    if other and not headed:
        raise column.fault(
            tr(
                "{heading} is in {unit}, which cannot be converted",
                heading=quote(text),
                unit=other[1],
            )
        )
    if wanted.unit is None:
        differ = any(not unit.equals(headed[0]) for unit in headed)
        if differ or is_milliwatt(text) or _is_scaled_unit(text):
            error = column.fault(
                tr("{heading} leaves the unit of its values unclear", heading=quote(text))
            )
            raise error.cured_by(
                for_series(wanted.columns or (column.name,), unit=Choice(["kW", "MW"]))
            )
        return next(iter(headed), None)
    if headed and not is_scaled and not any(map(wanted.unit.equals, headed)):
        raise column.fault(
            tr(
                "{heading} is in {unit}, but {series} has the unit {described}",
                heading=quote(text),
                unit=headed[0].name,
                series=wanted.origin,
                described=wanted.unit.name,
            )
        )
    return wanted.unit


def _is_scaled_unit(text: str) -> bool:
    """Whether a scale stands in the unit's place, as in "[Tsd. kW]" or "in 100 kW"."""
    places = re.findall(r"[\[({][^\])}]*|\bin .*", text)
    for place in places:
        if re.search(spellings.SCALES, place, re.IGNORECASE):
            return True
    return bool(re.search(r"[\[(] ?(?:10+|1[.,]000|0[.,]0*1) ?[kMG]?W", text))


def _check_can_be_added(
    summands: tuple[Summand, ...], columns: list[TableColumn], wanted: SeriesDescription
) -> None:
    dimensions = {summand.unit.dimension if summand.unit else None for summand in summands}
    if len(dimensions) == 1:
        return
    headings = listing(quote(column.heading.text) for column in columns)
    if None not in dimensions:
        raise CannotBuild(
            tr(
                "{series}: {headings} have units that cannot be added up",
                series=wanted.origin,
                headings=headings,
            )
        )
    units = list(dict.fromkeys(summand.unit.name for summand in summands if summand.unit))
    error = CannotBuild(
        tr("{series}: only some of {headings} have a unit", series=wanted.origin, headings=headings)
    )
    raise error.cured_by(for_series(wanted.columns, unit=Choice(units)))
