"""Lays series out as a long or a wide table, one row at a time.

A long table has a row for each point. A wide one has a column for each series, with its fields
above the values.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from datetime import datetime
from functools import cache
from typing import NamedTuple, TypeAlias

from redispatch.core.document.fields import Fields
from redispatch.core.language import tr
from redispatch.system.progress import tracked
from redispatch.tables.export.flat_series import FlatSeries
from redispatch.tables.headings.format_fields import END, FORMAT, SERIES, START
from redispatch.tables.workbook_writing import CellContent

# For each column of times, the heading of its offsets from UTC.
_OFFSET_HEADINGS = {START: "UTC offset", END: "End UTC offset"}

Cells: TypeAlias = Sequence[CellContent]


class CellMakers(NamedTuple):
    """The functions that make the cells of one kind of file.

    `offset` is for a file whose times cannot carry their offset from UTC. It gets a column.
    """

    text: Callable[[str], CellContent]
    number: Callable[[str], CellContent]
    time: Callable[[datetime], CellContent]
    offset: Callable[[datetime], CellContent] | None = None


class Table(NamedTuple):
    """Rows that are made as they are read. An empty cell is None.

    `heading_row` counts from 0. `time_columns` is how many columns at the left stay in sight.
    """

    rows: Iterator[Cells]
    height: int
    width: int
    heading_row: int = 0
    time_columns: int = 0


def long_table(series: list[FlatSeries], make: CellMakers) -> Table:
    """A table with a row for each point, which repeats the fields of its series."""
    headings = _long_headings(series, with_offsets=make.offset is not None)
    # The same times come up in series after series.
    make = make._replace(time=cache(make.time))
    if make.offset:
        make = make._replace(offset=cache(make.offset))

    def rows() -> Iterator[Cells]:
        yield [make.text(heading) for heading in headings.values()]
        for one in tracked(series, tr("Writing rows")):
            columns = {name.lower(): cells for name, cells in _long_columns(one, make).items()}
            row_count = len(columns[FORMAT.lower()])
            empty = [None] * row_count
            yield from zip(*(columns.get(key, empty) for key in headings), strict=True)

    height = 1 + sum(one.row_count() for one in series)
    return Table(rows(), height, width=len(headings))


def _long_headings(series: list[FlatSeries], with_offsets: bool) -> dict[str, str]:
    """The headings of a long table, each under its spelling in lower case."""
    names = _union(one.header for one in series)
    names += _union(one.fields for one in series)
    names += [one.kind.position for one in series]
    names += [START, END]
    if with_offsets:
        names += _OFFSET_HEADINGS.values()
    names += [one.kind.value for one in series]
    names += _union(reasons for one in series for reasons in one.reasons.values())
    # Formats may share a heading at different levels, and `status` is `Status` to the reader.
    return {name.lower(): name for name in names}


def _long_columns(one: FlatSeries, make: CellMakers) -> dict[str, Cells]:
    """The cells of one series in a long table, by heading. All columns are equally long."""
    positions, starts, ends = one.times()
    row_count = max(len(positions), 1)
    columns: dict[str, Cells] = {}
    for name, text in (one.header | one.fields).items():
        columns[name] = [make.text(text)] * row_count
    if not positions:
        return columns
    columns[one.kind.position] = positions
    for name, instants in ((START, starts), (END, ends)):
        columns[name] = _time_cells(instants, make.time)
        if make.offset:
            columns[_OFFSET_HEADINGS[name]] = _time_cells(instants, make.offset)
    return columns | _point_columns(one, positions, make)


def _time_cells(
    instants: Iterable[datetime | None], make_cell: Callable[[datetime], CellContent]
) -> Cells:
    """A cell for each instant. An open start gets an empty one."""
    return [None if instant is None else make_cell(instant) for instant in instants]


def wide_table(series: list[FlatSeries], make: CellMakers) -> Table:
    """A table with a row for each field, a row of headings, and then a row for each start."""
    labels = _union([*(one.header for one in series), [SERIES], *(one.fields for one in series)])
    # For each column its heading, and what stands above that. Above the times stand the labels.
    headings = [START]
    fields_above: list[Fields] = [{label: label for label in labels}]
    if make.offset:
        headings.append(_OFFSET_HEADINGS[START])
        fields_above.append({})
    time_columns = len(headings)

    cells_by_start: dict[datetime | None, dict[int, CellContent]] = defaultdict(dict)
    for one in tracked(series, tr("Laying out")):
        positions, starts, _ = one.times()
        for name, cells in _point_columns(one, positions, make).items():
            column = len(headings)
            for start, cell in zip(starts, cells, strict=True):
                cells_by_start[start][column] = cell
            headings.append(name)
            if name == one.kind.value:
                fields_above.append(one.header | one.fields)
            else:  # a reason, which belongs to the column of values at its left
                fields_above.append({})

    def rows() -> Iterator[Cells]:
        for label in labels:
            yield _text_cells((fields.get(label) for fields in fields_above), make)
        yield _text_cells(headings, make)
        for start in tracked(_in_order(cells_by_start), tr("Writing rows")):
            yield _wide_row(start, cells_by_start[start], len(headings), make)

    height = len(labels) + 1 + len(cells_by_start)
    return Table(rows(), height, len(headings), len(labels), time_columns)


def _wide_row(
    start: datetime | None, cells_by_column: dict[int, CellContent], width: int, make: CellMakers
) -> Cells:
    row: list[CellContent] = [None] * width
    if start:
        row[0] = make.time(start)
        if make.offset:
            row[1] = make.offset(start)
    for column, cell in cells_by_column.items():
        row[column] = cell
    return row


def _in_order(starts: Collection[datetime | None]) -> Sequence[datetime | None]:
    """The starts in the order of time. An open start comes first."""
    known = sorted(start for start in starts if start)
    if None in starts:
        return [None, *known]
    return known


def _point_columns(one: FlatSeries, positions: Sequence[int], make: CellMakers) -> dict[str, Cells]:
    """The column of values, then one for each field of the reasons, by heading."""
    make_value = make.text if one.kind.switch else make.number
    columns: dict[str, Cells] = {one.kind.value: list(map(make_value, one.values()))}
    for name in _union(one.reasons.values()):
        texts = (one.reasons.get(position, {}).get(name) for position in positions)
        columns[name] = _text_cells(texts, make)
    return columns


def _text_cells(texts: Iterable[str | None], make: CellMakers) -> Cells:
    return [None if text is None else make.text(text) for text in texts]


def _union(groups: Iterable[Iterable[str]]) -> list[str]:
    """Each name once, in the order in which they first come."""
    return list(dict.fromkeys(name for group in groups for name in group))
