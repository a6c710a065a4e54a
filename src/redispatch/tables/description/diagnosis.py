"""Works out which description a series needs that was refused."""

import re
from datetime import datetime, timedelta

from redispatch.authoring.notation.numbers import is_number
from redispatch.authoring.notation.times import has_clock, looks_like_time, read_range
from redispatch.authoring.notation.units import read_unit
from redispatch.authoring.notation.zones import read_zone
from redispatch.authoring.vocabulary import Term
from redispatch.core.language import translatable
from redispatch.errors import CannotBuild, Cure
from redispatch.tables import spellings
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.columns.side_columns import SideColumn, void_texts
from redispatch.tables.columns.table_columns import TableColumn, is_wind_direction
from redispatch.tables.columns.time_columns import has_clocks, has_dates
from redispatch.tables.description.cures import ADD_UP, Choice, Perhaps, for_table
from redispatch.tables.description.durations import headed_unit
from redispatch.tables.description.finding_times import SAMPLE, format_cure
from redispatch.tables.headings.format_fields import term_of
from redispatch.tables.headings.keywords import edge_of
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.series.grouping import SeriesCells
from redispatch.tables.times.axis import Axis
from redispatch.tables.times.stamps import shown_order
from redispatch.tables.times.timeline import Timeline

# A column with more different cells than this does not tell runs or variants apart.
_MOST_VARIANTS = 50
_DOUBLED_IN_AUTUMN = 4
_MOST_NAMED = 10
# So few wrong cells in a column are to be corrected, and no reason to leave it out.
_MOST_SLIPS = 3
_BOTH_SIDES = translatable("To send both sides, write this series twice, each with its own fields.")
_SEVERAL = translatable(
    "To send several, write a series for each, with its Resource, BusinessType or Direction."
)


def with_keys(cells: SeriesCells, /, **keys: object) -> Cure | None:
    """The cure that gives this series the keys, and names the other series as they are."""
    if cells.is_export:
        return None
    series: dict[tuple[str, ...], dict[str, object]] = {
        column.series_name: {} for column in cells.roles.series
    }
    series[cells.column.series_name] = keys
    return Cure({}, series)


def with_unit(cells: SeriesCells, *likely: str) -> Cure | None:
    """The cure that has the user name the unit of this series."""
    return with_keys(cells, unit=Choice(list(dict.fromkeys(likely)) or ["kW", "MW"]))


def for_column_of_units(cells: SeriesCells) -> Cure | None:
    """The cure for a column "Einheit" with cells that are no unit: choose rows, or give one."""
    for column in cells.roles.fields:
        if term_of(column.field) is not Term.UNIT or cells.is_export:
            continue
        units = list(filter(read_unit, column.distinct))
        if not units and not any(text in column.names.vocabulary.units for text in column.distinct):
            return with_unit(cells)
        if units and units != column.distinct:
            return for_table(only={column.name: Choice(units)})
    return None


def without(cells: SeriesCells) -> Cure | None:
    """The cure that names all series but this one, if there are others."""
    if cells.is_export or cells.is_named or not cells.has_neighbours:
        return None
    series: dict[tuple[str, ...], dict[str, object]] = {
        column.series_name: {} for column in cells.roles.series
    }
    return Cure({}, series, dropped=(cells.column.series_name,))


def for_unclear_text(cells: SeriesCells, text: str, is_title: bool) -> Cure | None:
    """The cure for a heading or title with something in a unit's place that we do not read."""
    units = [unit.name for unit in read_heading(text, is_title).units]
    is_foreign = re.search(rf"(?i)(?<![^\W\d])({spellings.OTHER_UNITS})(?![^\W\d])", text)
    if cure := _for_duration(cells):
        return cure
    if is_foreign and not units and not is_title:
        return without(cells)
    return with_unit(cells, *units)


def _for_duration(cells: SeriesCells) -> Cure | None:
    """The cure for events without an end, one of whose columns of numbers is in a unit of time."""
    has_end = cells.axis.end.times or cells.axis.durations
    if has_end or not cells.column.names.kind.blocks:
        return None
    if cells.is_named or not cells.has_neighbours:
        return None
    for column in cells.roles.series:
        if headed_unit(column) and not read_heading(column.heading.text).units:
            return for_table(duration=column.name)
    return None


def for_values(cells: SeriesCells) -> Cure | None:
    """The cure for a column beside others that lacks many values, or all: it may be no series."""
    if cells.is_export or cells.is_named or not cells.has_neighbours:
        return None
    numeric = [column for column in cells.roles.series if any(map(is_number, column.sample[:1]))]
    if not numeric:
        return None
    if not any(map(is_number, cells.column.sample)):
        return without(cells)
    lacking = sum(not is_number(text) for text in cells.values.texts)
    if lacking <= _MOST_SLIPS:
        return None
    names = [column.name for column in numeric]
    return Cure({}, {(): {"column": Choice(names, _SEVERAL)}})


def for_flags(cells: SeriesCells, side: SideColumn) -> Cure | None:
    """The cure for a column that flags rows as void: `only` the rows with its other texts.

    It is for events, of which one may be cancelled. Any other series needs every row.
    """
    if not cells.column.names.vocabulary.events:
        return None
    column = next(other for other in cells.roles.others if other.name == side.name)
    void = void_texts(column.cells, side.refused_words)
    valid = [text for text in dict.fromkeys(column.cells.texts) if text not in void]
    if not 0 < len(valid) <= _MOST_VARIANTS:
        return None
    return for_table(only={column.name: valid})


def for_negative(cells: SeriesCells, values: list[str]) -> Cure | None:
    """The cure for values below zero. If some are above, the user has to choose the side."""
    if any(float(value) > 0 for value in values):
        return with_keys(cells, take=Choice(["positive", "negative"], _BOTH_SIDES))
    return with_keys(cells, take="negative")


def for_series_alike(first: SeriesCells, second: SeriesCells) -> Cure | None:
    """The cure for two columns that nothing tells apart: add them up, or choose one."""
    if first.column.series_name == second.column.series_name and not first.is_named:
        return None
    if first.is_named:
        return with_keys(second, **{_telling_field(second): Choice([], ADD_UP)})
    if cure := _for_duration(first):
        return cure
    columns = first.roles.series
    names = [column.name for column in columns]
    words = {tuple(word for word in column.words if not word.isdigit()) for column in columns}
    are_numbered_plants = len(words) == 1 and not spellings.PLANT.isdisjoint(words.pop())
    if are_numbered_plants:
        return Cure({}, {tuple(names): {}})
    choices: list[object] = list(names[:_MOST_NAMED])
    if len(names) <= _MOST_NAMED:
        choices.append(names)
    return Cure({}, {(): {"column": Choice(choices, _SEVERAL)}})


def _telling_field(cells: SeriesCells) -> str:
    """The field in which two series of this format most often differ."""
    names = cells.column.names
    if names.vocabulary.series_names:
        return "BusinessType"
    if Term.DIRECTION in names.terms:
        return "Direction"
    return "Resource"


def for_times(cells: SeriesCells, timeline: Timeline) -> Cure | None:
    """The cure for times that cannot be read, if it is not just a cell that is wrong."""
    axis = cells.axis
    if cells.is_export:
        return None
    if not axis.columns:
        return _choose_times(cells.roles.others)
    if not timeline.faults:
        return None
    if cure := _for_format(cells):
        return cure
    zones = axis.start.zones or axis.end.zones
    if zones and not any(is_number(text) or read_zone(text) for text in set(zones.texts)):
        return for_table(zone=Choice(["local", "UTC", "UTC+1"]))
    zone = axis.start.zone or axis.end.zone or timeline.frame.zone
    if zone and zone.seasonal and zone.offset:
        return for_table(zone=Choice([f"UTC+{zone.offset.seconds // 3600}", "local"]))
    if _lacks_zone_of_start(axis):
        return for_table(zone=Choice(["UTC"]))
    return _for_guessed_times(cells) or _for_variants(cells)


def for_starts_or_ends(cells: SeriesCells) -> Cure:
    """The cure for times that may be either. The user has to take one of its two lines."""
    times = (column for column in cells.roles.others if any(map(has_clock, column.sample)))
    name = next(times, cells.column).name
    return for_table(start=Perhaps(name), end=Perhaps(name))


def _for_format(cells: SeriesCells) -> Cure | None:
    """The cure for columns of days and times that cannot be read, or for one of them."""
    axis = cells.axis
    side = axis.start if axis.start.times or axis.start.days else axis.end
    unread = [column.texts for column in (side.days, side.times) if column and _is_unread(column)]
    if not unread and axis.end.times and _is_unread(axis.end.times):
        unread = [axis.end.times.texts]
    if not unread:
        return None
    return format_cure([" ".join(parts) for parts in zip(*unread, strict=True) if all(parts)])


def _is_unread(column: ColumnCells) -> bool:
    """Whether a cell is no time that we know. For a mere slip, no format then fits all."""
    texts = [text for text in dict.fromkeys(column.texts) if text][:SAMPLE]
    day_first = shown_order(texts)
    return not all(_is_time(text, day_first) for text in texts)


def _lacks_zone_of_start(axis: Axis) -> bool:
    """Whether the first start is marked as UTC, and its end is not."""
    if axis.start.times is None or axis.end.times is None:
        return False
    try:
        start, _ = read_range(axis.start.times.texts[0])
        end, _ = read_range(axis.end.times.texts[0])
    except CannotBuild:
        return False
    return start.offset == timedelta() and end.offset is None


def _is_time(text: str, day_first: bool | None) -> bool:
    try:
        read_range(text, day_first)
    except CannotBuild:
        return False
    return True


def _choose_times(others: list[TableColumn]) -> Cure | None:
    columns = [column for column in others if column.sample]
    for column in columns:
        if cure := format_cure(column.sample):
            return for_table(start=column.name, **cure.table)
    if not columns:
        return None
    return for_table(start=Choice([column.name for column in columns]))


def _for_guessed_times(cells: SeriesCells) -> Cure | None:
    """The cure for more columns of times than their headings account for."""
    if cells.axis.is_described or cells.axis.durations:
        return None
    times = [column for column in cells.roles.others if any(map(looks_like_time, column.sample))]
    clocks = list(filter(has_clocks, times))
    days = [column.name for column in times if not has_clocks(column)]
    is_dated = any(map(has_dates, clocks))
    has_too_many = len(clocks) > 1 or len(days) > (0 if is_dated else 1)
    if not has_too_many or len([column for column in times if edge_of(column.words)]) > 1:
        return None
    choices: list[object] = []
    for column in clocks:
        if has_dates(column) or not days:
            choices.append(column.name)
        else:
            choices += [[day, column.name] for day in days]
    names = Choice(choices or days)
    if cells.column.names.kind.blocks and len(names.values) > 1:
        return for_table(start=names, end=names)
    return for_table(start=names)


def for_placing(cells: SeriesCells, starts: list[datetime]) -> Cure | None:
    """The cure for rows that have their times, but do not fill the steps once each."""
    if cells.is_export:
        return None
    if cure := _for_guessed_times(cells):
        return cure
    if any(map(is_wind_direction, cells.roles.fields)):
        return with_keys(cells)
    if len(set(starts)) == len(starts):
        return None
    return _for_variants(cells)


def _for_variants(cells: SeriesCells) -> Cure | None:
    """The cure for times that repeat once for each text of a column, such as a forecast's runs."""
    times = [column.texts for column in cells.roles.axis.columns]
    count = len(set(zip(*times, strict=True)))
    for column in cells.roles.others:
        if not 1 < len(column.distinct) <= _MOST_VARIANTS:
            continue
        told_apart = len(set(zip(column.cells.texts, *times, strict=True)))
        doubled = len(column.cells.texts) - told_apart
        may_be_autumn = doubled <= _DOUBLED_IN_AUTUMN * len(column.distinct)
        if told_apart > count + _DOUBLED_IN_AUTUMN and may_be_autumn:
            return for_table(only={column.name: Choice(column.distinct)})
    return None
