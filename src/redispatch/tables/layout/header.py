"""Finds the header of a sheet's table, and the row at which its values begin."""

from collections.abc import Iterator
from typing import NamedTuple

from redispatch.tables.cells.grid import Grid, Row
from redispatch.tables.cells.numbers import is_number
from redispatch.tables.headings.common_fields import FORMAT, SERIES
from redispatch.tables.layout import row_kinds as kinds
from redispatch.tables.layout.transposing import first_time_column, is_form

HINT, HINTED_ROWS = "# ", 80
# Telling a row's kind takes long, so only so many are searched for the table.
SEARCHED_ROWS = 1000


class Start(NamedTuple):
    """The rows before `body` are the header and its notes."""

    header: Row
    body: int
    is_transposed: bool = False


def without_hints(grid: Grid) -> list[Row]:
    """A template explains its fields in cells that begin with "# ", at the end of a row."""

    def bare(row: Row) -> Row:
        if len(row.filled) < 2 or not row.filled[-1].startswith(HINT):
            return row
        last = max(column for column, text in enumerate(row.cells) if text)
        return Row(row.number, row.cells[:last])

    top = grid.rows[:HINTED_ROWS]
    labels = {row.cells[0] for row in top}
    if FORMAT not in labels or SERIES in labels or SERIES in top[0].cells:
        return grid.rows  # no template; the cells of an export may hold any text
    return [*map(bare, top), *grid.rows[HINTED_ROWS:]]


def find_start(rows: list[Row]) -> Start | None:
    if is_form(rows):
        return Start(rows[0], 0, is_transposed=True)
    header: Row | None = None
    for index in _searched(rows):
        row = rows[index]
        # First, since a row of an export may hold as many times as a header of times does.
        if header and kinds.lists_documents(header) and kinds.is_data_under(header, row):
            return Start(header, index)
        if first_time_column(row, rows[index + 1 : index + 2]) is not None:
            return Start(row, index + 1, is_transposed=True)
        if kinds.is_header(row):
            is_second_line = header and not row.get(header.cells.index(header.filled[0]))
            header = header if is_second_line and kinds.axis_columns(header or row) else row
        elif header and kinds.axis_columns(header) and kinds.is_data_under(header, row):
            return Start(header, index)
        elif kinds.is_data(row, next(iter(rows[index + 1 : index + 2]), None)):
            return Start(_last_loose_row(rows[:index], row), index)
        elif header and not kinds.axis_columns(header) and is_number(row.filled[0]):
            return Start(header, index)
        elif kinds.is_values_header(row) and not (header and kinds.axis_columns(header)):
            header = row
    return Start(header, len(rows)) if header and _has_fields_only(header, rows) else None


def _has_fields_only(header: Row, rows: list[Row]) -> bool:
    """A withdrawal, or a template that is not filled in, has fields and no rows."""
    if len(rows) > SEARCHED_ROWS or not kinds.axis_columns(header):
        return False
    return any(map(kinds.label_of, rows))


def _searched(rows: list[Row]) -> Iterator[int]:
    """The top of the sheet and, after a long text, the rows around the first figure below it."""
    yield from range(min(SEARCHED_ROWS, len(rows)))
    for index in range(SEARCHED_ROWS, len(rows)):
        if any(text[:1].isdigit() for text in rows[index].cells):
            first = max(index - SEARCHED_ROWS, SEARCHED_ROWS)
            yield from range(first, min(index + SEARCHED_ROWS, len(rows)))
            return


def _last_loose_row(above: list[Row], first: Row) -> Row:
    """Times and values under no heading that we know. Those that are there still count."""
    for row in above[-1:]:
        is_title = len(set(row.filled)) == 1 and row.cells[0]
        is_about = kinds.topic(row.filled[0]) in kinds.DESCRIPTIVE and len(row.filled) <= 2
        if not (is_title or is_about or kinds.label_of(row)):
            return row
    return Row(first.number - 1, [])
