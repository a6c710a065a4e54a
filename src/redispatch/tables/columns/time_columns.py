"""Makes the axis of the columns that are known to give the start and the end."""

import re

from redispatch.authoring.notation.cell_text import Faulty, join_cells
from redispatch.authoring.notation.times import NO_COLON, has_clock, has_date, looks_like_time
from redispatch.tables import spellings
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.columns.table_columns import TableColumn
from redispatch.tables.headings.keywords import parts_of
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.times.axis import Axis, Side

_POSITION = re.compile(r"[0-9]{1,3}(?:[.,]0+|[AB])?")
# The time of day that programs write after a bare date.
MIDNIGHT = re.compile(r"[ T]00?:00(:00)?$")


def axis_of(start: list[TableColumn], end: list[TableColumn], zones: list[TableColumn]) -> Axis:
    """The axis that these columns make. `zones` are those of the start and of the end."""
    positions = next(filter(_holds_positions, start[-1:]), None)
    if positions:
        start = start[:-1]
    # A date that both share is the start's, so that an end at 00:00 is on the next day.
    shared = {column.index for column in start}
    end = [column for column in end if column.index not in shared] or end
    ends_need_day = any(map(has_clocks, end)) and not any(map(has_dates, end))
    zones_of_end = zones[1:] if start else zones
    orders = {read_heading(column.heading.text).day_first for column in start + end} - {None}
    return Axis(
        start=_side(start, zones[:1], dates_are_days=bool(positions) or ends_need_day),
        end=_side(end, zones_of_end, dates_are_days=False),
        again=(),
        positions=positions.cells if positions else None,
        counts_hours=positions is not None and counts_hours(positions),
        says_start=bool(start),
        day_first=orders.pop() if len(orders) == 1 else None,
        has_dates=any(map(has_dates, start + end)),
        is_described=True,
    )


def _side(columns: list[TableColumn], zones: list[TableColumn], dates_are_days: bool) -> Side:
    """The start or the end, from one column, from a date and a time of day, or from parts."""
    if not columns:
        return Side()
    headed = (read_heading(text).zone for column in columns for text in column.texts)
    zone = next(filter(None, headed), None)
    zone_cells = zones[0].filled_down if zones else None
    days = [column for column in columns if has_dates(column) and not _has_hours(column)]
    others = [column for column in columns if all(column is not day for day in days)]
    if len(days) == 1 and others:
        return Side(_joined(others), _without_midnight(days[0].filled_down), zone_cells, zone)
    if len(days) == 1 and dates_are_days:
        return Side(None, days[0].filled_down, zone_cells, zone)
    return Side(_joined(columns), None, zone_cells, zone)


def _joined(columns: list[TableColumn]) -> ColumnCells:
    if len(columns) == 1:
        return with_colons(columns[0].cells)
    rows = zip(*(column.cells.texts for column in columns), strict=True)
    texts = (join_cells([text for text in row if text]) for row in rows)
    return columns[0].cells._replace(texts=tuple(texts))


def _without_midnight(days: ColumnCells) -> ColumnCells:
    """The dates without the 00:00 that programs write after them."""
    short = {text: MIDNIGHT.sub("", text) for text in set(days.texts)}
    texts = (text if isinstance(text, Faulty) else short[text] for text in days.texts)
    return days._replace(texts=tuple(texts))


def _has_hours(column: TableColumn) -> bool:
    return any(has_clock(MIDNIGHT.sub("", text)) for text in column.sample)


def has_clocks(column: TableColumn) -> bool:
    return any(map(has_clock, with_colons(column.cells._replace(texts=column.sample)).texts))


def has_dates(column: TableColumn) -> bool:
    return any(map(has_date, filter(looks_like_time, column.sample)))


def _holds_positions(column: TableColumn) -> bool:
    return bool(column.sample) and all(map(_POSITION.fullmatch, column.sample))


def counts_hours(positions: TableColumn) -> bool:
    """Whether a column counts hours rather than quarter hours, by its heading."""
    parts = parts_of(positions.words)
    return bool(parts & spellings.HOUR) and "quarter" not in parts


def with_colons(cells: ColumnCells) -> ColumnCells:
    """Spells 0015 and 00.15 as 00:15. Only a whole column shows that they are times of day."""
    if not all(map(NO_COLON.fullmatch, filter(None, cells.texts))):
        return cells
    return cells._replace(texts=tuple(NO_COLON.sub(r"\1:\2", text) for text in cells.texts))
