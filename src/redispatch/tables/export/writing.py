"""Writes a table as CSV or as an Excel workbook, without holding its cells in memory."""

import codecs
import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from functools import partial
from itertools import chain, islice

from redispatch.authoring.notation.times import write_instant
from redispatch.core.language import tr
from redispatch.errors import CannotExport
from redispatch.tables.cells.escaping import escape
from redispatch.tables.cells.grid import MOST_COLUMNS, MOST_ROWS
from redispatch.tables.export.rows import CellMakers, Table
from redispatch.tables.workbook_writing import (
    CellContent,
    CellRange,
    CellStyle,
    new_workbook,
    number_cell,
    text_cell,
    wall_clock,
)

_CHUNK_SIZE = 2**20
_WIDEST_COLUMN = 40


def _utc_offset(instant: datetime) -> str:
    return write_instant(instant)[-len("+01:00") :]


def _with_decimal_comma(number: str) -> str:
    return number.replace(".", ",")


# A date cell has no zone. The offset beside it keeps the autumn hours apart, however it is sorted.
XLSX_CELLS = CellMakers(text_cell, number_cell, wall_clock, _utc_offset)


def csv_cells(german: bool = False) -> CellMakers:
    """How a CSV file spells its cells; if `german`, with decimal commas."""
    number = _with_decimal_comma if german else str
    return CellMakers(partial(escape, typed_cells=False), number, write_instant)


def write_csv(table: Table, german: bool = False) -> Iterator[bytes]:
    """The content of a CSV file, in pieces.

    `german` is what German Excel opens as it is: semicolons, decimal commas and a BOM.
    """
    delimiter = ","
    if german:
        delimiter = ";"
        yield codecs.BOM_UTF8
    text = io.StringIO(newline="")
    writer = csv.writer(text, delimiter=delimiter)
    for row in table.rows:
        writer.writerow(row)
        if text.tell() > _CHUNK_SIZE:
            yield text.getvalue().encode()
            text.seek(0)
            text.truncate()
    yield text.getvalue().encode()


def write_xlsx(table: Table) -> bytes:
    """The content of a workbook with the table on its only sheet."""
    check_sheet_size(table.height, table.width)
    content = io.BytesIO()
    with new_workbook(content) as book:
        sheet = book.add_sheet("redispatch")
        # The columns are as wide as their cells, down to the first row of values.
        first_rows = list(islice(table.rows, table.heading_row + 2))
        for column, cells in enumerate(zip(*first_rows, strict=True)):
            longest = max(len(str(cell or "")) for cell in cells)
            sheet.set_column(column, min(longest + 4, _WIDEST_COLUMN))
        # The fields above a wide table would fill the screen if they stayed.
        frozen_rows = 1 if table.heading_row == 0 else 0
        sheet.freeze(frozen_rows, table.time_columns)
        sheet.add_filter(CellRange(table.heading_row, 0, table.height - 1, table.width - 1))
        for number, row in enumerate(chain(first_rows, table.rows)):
            text_style = CellStyle.BOLD if number == table.heading_row else CellStyle.TEXT
            sheet.write_row(number, row, text_style)
    return content.getvalue()


def check_sheet_size(rows: int, columns: int) -> None:
    """Raise `CannotExport` if an Excel sheet has no room for a table of this size."""
    if rows > MOST_ROWS:
        raise CannotExport(
            tr(
                "the table is larger than an Excel sheet, which has {most:,} rows; "
                "export CSV or JSON",
                most=MOST_ROWS,
            )
        )
    if columns > MOST_COLUMNS:
        raise CannotExport(
            tr(
                "the table is larger than an Excel sheet, which has {most:,} columns; "
                "export CSV or JSON",
                most=MOST_COLUMNS,
            )
        )


def write_rows(
    headings: list[str], rows: Sequence[Sequence[str | Decimal | None]], kind: str, german: bool
) -> Iterable[bytes]:
    """A CSV or Excel file, in pieces, for rows that are no document, such as a summary."""
    make = XLSX_CELLS if kind == "xlsx" else csv_cells(german)

    def cell(value: str | Decimal | None) -> CellContent:
        if isinstance(value, Decimal):
            return make.number(f"{value:f}")
        if not value:
            return None
        return make.text(value)

    cells = ([cell(value) for value in row] for row in [headings, *rows])
    table = Table(cells, height=len(rows) + 1, width=len(headings))
    if kind == "xlsx":
        return [write_xlsx(table)]
    return write_csv(table, german)
