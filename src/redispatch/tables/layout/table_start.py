"""Finds the header of a sheet's table, and the row at which its data begin."""

from collections.abc import Iterator
from typing import NamedTuple

from redispatch.authoring.notation.numbers import is_number
from redispatch.tables.cells.grid import Row
from redispatch.tables.layout import row_kinds
from redispatch.tables.layout.transposing import first_time_column, is_form

# Telling a row's kind takes long, so only so many are searched for the table.
SEARCHED_ROWS = 1000


class TableStart(NamedTuple):
    """Where a table begins. The rows before the index `body` are the header and its notes."""

    header: Row
    body: int
    is_transposed: bool = False
    # The column of times, if the user has named it.
    time_column: int | None = None


def find_start(rows: list[Row]) -> TableStart | None:
    """Goes down the rows and keeps the latest header, until data follow. None if none do."""
    if is_form(rows):
        return TableStart(rows[0], 0, is_transposed=True)
    header: Row | None = None
    for index in _searched_indexes(rows):
        row = rows[index]
        # First, since a row of an export may hold as many times as a header of times does.
        if header and row_kinds.lists_documents(header) and row_kinds.is_data_under(header, row):
            return TableStart(header, index)
        if first_time_column(row, _row_after(rows, index)) is not None:
            return TableStart(row, index + 1, is_transposed=True)
        if row_kinds.is_header(row):
            if not _is_second_line(header, row):
                header = row
        elif start := _start_of_data(rows, index, header):
            return start
        elif row_kinds.is_values_header(row) and not _has_times(header):
            header = row
    return _start_without_data(rows, header)


def _start_of_data(rows: list[Row], index: int, header: Row | None) -> TableStart | None:
    """The start of the table, if the row at this index holds data."""
    row = rows[index]
    if header and _has_times(header) and row_kinds.is_data_under(header, row):
        return TableStart(header, index)
    if row_kinds.is_data(row, _row_after(rows, index)):
        return TableStart(_unknown_header(rows, index), index)
    if header and not _has_times(header) and is_number(row.filled[0]):
        return TableStart(header, index)
    return None


def _start_without_data(rows: list[Row], header: Row | None) -> TableStart | None:
    """A withdrawal, or a template that is not filled in, has fields and a header only."""
    if header is None or len(rows) > SEARCHED_ROWS:
        return None
    if _has_times(header) and any(map(row_kinds.label_of, rows)):
        return TableStart(header, len(rows))
    return None


def _has_times(header: Row | None) -> bool:
    return header is not None and bool(row_kinds.axis_columns(header))


def _is_second_line(header: Row | None, row: Row) -> bool:
    """Whether the row goes on with the header, as `;von;bis` does below `Datum;Zeit;;MW`."""
    if header is None:
        return False
    return _has_times(header) and not row.get(header.first_column)


def _row_after(rows: list[Row], index: int) -> Row | None:
    if index + 1 < len(rows):
        return rows[index + 1]
    return None


def _searched_indexes(rows: list[Row]) -> Iterator[int]:
    """The top of the sheet and, after a long text, the rows around the first figure below it."""
    yield from range(min(SEARCHED_ROWS, len(rows)))
    for index in range(SEARCHED_ROWS, len(rows)):
        if any(text[:1].isdigit() for text in rows[index].cells):
            first = max(index - SEARCHED_ROWS, SEARCHED_ROWS)
            yield from range(first, min(index + SEARCHED_ROWS, len(rows)))
            return


def _unknown_header(rows: list[Row], body: int) -> Row:
    """The header of data under no heading that we know: the row above them, or an empty one."""
    if body > 0 and not _is_note(rows[body - 1]):
        return rows[body - 1]
    return Row(rows[body].number - 1, [])


def _is_note(row: Row) -> bool:
    """Whether the row is a title, a detail such as `Stand;20.12.2026`, or a field."""
    if row.has_one_text and row.cells[0]:
        return True
    if len(row.filled) <= 2 and row_kinds.topic(row.filled[0]) in row_kinds.DESCRIPTIVE:
        return True
    return row_kinds.label_of(row) is not None
