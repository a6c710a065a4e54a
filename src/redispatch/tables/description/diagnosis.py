"""Works out which description a series needs that was refused."""

import re
from datetime import datetime

from redispatch.authoring.notation.numbers import is_number
from redispatch.authoring.notation.times import has_clock, looks_like_time, read_range
from redispatch.errors import CannotBuild, Cure
from redispatch.tables import spellings
from redispatch.tables.columns.flags import void_texts
from redispatch.tables.columns.side_columns import SideColumn
from redispatch.tables.columns.table_columns import TableColumn
from redispatch.tables.description.cures import Choice, Perhaps, for_table
from redispatch.tables.description.finding_times import SAMPLE, format_cure
from redispatch.tables.headings.keywords import edge_of
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.series.grouping import SeriesCells
from redispatch.tables.times.stamps import shown_order
from redispatch.tables.times.timeline import Timeline

# A column with more different cells than this does not tell runs or variants apart.
_MOST_VARIANTS = 50
_DOUBLED_IN_AUTUMN = 4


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
    if is_foreign and not units and not is_title:
        return without(cells)
    return with_unit(cells, *units)


def for_values(cells: SeriesCells) -> Cure | None:
    """The cure for a column whose values are wrong throughout, or missing: it is no series."""
    if any(map(is_number, cells.column.sample)):
        return None
    return without(cells)


def for_flags(cells: SeriesCells, side: SideColumn) -> Cure | None:
    """The cure that leaves out the events which are cancelled. Other series need every row."""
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
        return with_keys(cells, take=Choice(["positive", "negative"]))
    return with_keys(cells, take="negative")


def for_series_alike(first: SeriesCells, second: SeriesCells) -> Cure | None:
    """The cure for two columns that nothing tells apart: add them up, or choose one."""
    if first.column.series_name == second.column.series_name and not first.is_named:
        return None
    if first.is_named:
        return with_keys(second, BusinessType=Choice([]))
    columns = first.roles.series
    names = [column.name for column in columns]
    words = {tuple(word for word in column.words if not word.isdigit()) for column in columns}
    are_numbered_plants = len(words) == 1 and not spellings.PLANT.isdisjoint(words.pop())
    if are_numbered_plants:
        return Cure({}, {tuple(names): {}})
    return Cure({}, {(): {"column": Choice([*names[:10], names])}})


def for_times(cells: SeriesCells, timeline: Timeline) -> Cure | None:
    """The cure for times that cannot be read, if it is not just a cell that is wrong."""
    axis = cells.axis
    if cells.is_export or (axis.columns and not timeline.faults):
        return None
    if not axis.columns:
        return _choose_times(cells.roles.others)
    if cure := _for_format(cells):
        return cure
    zone = axis.start.zone or axis.end.zone or timeline.frame.zone
    if zone and zone.seasonal and zone.offset:
        return for_table(zone=Choice([f"UTC+{zone.offset.seconds // 3600}", "local"]))
    return _for_guessed_ends(cells) or _for_variants(cells)


def for_starts_or_ends(cells: SeriesCells) -> Cure:
    """The cure for times that may be either. The user has to take one of its two lines."""
    times = (column for column in cells.roles.others if any(map(has_clock, column.sample)))
    name = next(times, cells.column).name
    return for_table(start=Perhaps(name), end=Perhaps(name))


def _for_format(cells: SeriesCells) -> Cure | None:
    """The cure for a column of times or days of which most cannot be read."""
    for column in (cells.axis.times, cells.axis.start.days, cells.axis.end.times):
        if column is None:
            continue
        texts = [text for text in dict.fromkeys(column.texts) if text][:SAMPLE]
        day_first = shown_order(texts)
        unread = [text for text in texts if not _is_time(text, day_first)]
        if len(unread) * 2 > len(texts):
            return format_cure(texts)
    return None


def _is_time(text: str, day_first: bool | None) -> bool:
    try:
        read_range(text, day_first)
    except CannotBuild:
        return False
    return True


def _choose_times(columns: list[TableColumn]) -> Cure | None:
    for column in columns:
        if cure := format_cure(column.sample):
            return for_table(start=column.name, **cure.table)
    if not columns:
        return None
    return for_table(start=Choice([column.name for column in columns]))


def _for_guessed_ends(cells: SeriesCells) -> Cure | None:
    """The cure for two columns of times that only their order has made start and end."""
    axis = cells.axis
    has_two = bool(axis.start.times and (axis.end.times or axis.again))
    if axis.is_described or not has_two:
        return None
    times = [column for column in cells.roles.others if any(map(has_clock, column.sample))]
    if len(times) < 2:
        times = [
            column for column in cells.roles.others if any(map(looks_like_time, column.sample))
        ]
    if len([column for column in times if edge_of(column.words)]) > 1:
        return None
    names = Choice([column.name for column in times])
    if cells.column.names.kind.blocks:
        return for_table(start=names, end=names)
    return for_table(start=names)


def for_placing(cells: SeriesCells, starts: list[datetime]) -> Cure | None:
    """The cure for rows that have their times, but do not fill the steps once each."""
    if cells.is_export:
        return None
    if cure := _for_guessed_ends(cells):
        return cure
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
