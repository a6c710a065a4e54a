"""Writes rows as an Excel workbook."""

import io
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from redispatch.errors import CannotExport
from redispatch.system.extras import needs
from redispatch.tables.cells.escaping import FORMULA_STARTS, escape
from redispatch.tables.cells.grid import EXCEL_DIGITS, MOST_COLUMNS, MOST_ROWS, Number


def write_xlsx(rows: list[list[str]]) -> bytes:
    with needs("excel", "an Excel file"):
        import openpyxl
        from openpyxl.utils import get_column_letter

    width = max(map(len, rows))
    if len(rows) > MOST_ROWS or width > MOST_COLUMNS:
        raise CannotExport("the table is larger than an Excel sheet; export CSV or JSON")
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("redispatch")
    for column in range(width):
        longest = max(len(row[column]) for row in rows[:50] + rows[-1:] if column < len(row))
        sheet.column_dimensions[get_column_letter(column + 1)].width = min(longest + 2, 40)
    for row in rows:
        sheet.append(list(_cells(sheet, row)))
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _cells(sheet: Any, row: list[str]) -> Iterable[object]:
    from openpyxl.cell import WriteOnlyCell

    for text in row:
        if not text:
            yield None
        elif isinstance(text, Number) and len(text) <= EXCEL_DIGITS:
            yield Decimal(text)
        else:
            cell = WriteOnlyCell(sheet, escape(text, typed_cells=True))
            cell.data_type, cell.number_format = "s", "@"
            if text.startswith(FORMULA_STARTS):
                cell.quotePrefix = True  # stays text when the user edits the cell
            yield cell
