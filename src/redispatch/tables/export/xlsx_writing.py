"""Writes a table as an Excel workbook, without holding its cells in memory."""

import io
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from itertools import chain, islice
from typing import Any, TypeAlias

from redispatch.authoring.notation.times import write_instant
from redispatch.core.days import BERLIN
from redispatch.core.wording import quote
from redispatch.core.xsd.simple_types import ValueType
from redispatch.errors import CannotExport
from redispatch.system.extras import needs
from redispatch.tables.cells.escaping import FORMULA_STARTS, escape
from redispatch.tables.cells.grid import EXCEL_DIGITS, MOST_COLUMNS, MOST_ROWS
from redispatch.tables.export.rows import FlatSeries, Style, Table

TIME_FORMAT = "yyyy-mm-dd hh:mm"
LONGEST_TEXT = 32_767
WIDEST_COLUMN = 40


def _text(text: str) -> str:
    if len(text) >= LONGEST_TEXT:
        raise CannotExport(f"{quote(text)} is too long for an Excel cell; export CSV or JSON")
    return escape(text, typed_cells=True)


def _number(text: str) -> float | str:
    return float(text) if len(text) <= EXCEL_DIGITS else text


def wall_clock(instant: datetime) -> datetime:
    return instant.astimezone(BERLIN).replace(tzinfo=None, fold=0)


def _utc_offset(instant: datetime) -> str:
    return write_instant(instant)[-len("+01:00") :]


# A date cell has no zone. The offset beside it keeps the autumn hours apart, however it is sorted.
XLSX_STYLE = Style(_text, _number, wall_clock, _utc_offset)


@contextmanager
def workbook(content: io.BytesIO) -> Iterator[Any]:
    """Each sheet's rows must be written in order."""
    with needs("excel", "an Excel file"):
        import xlsxwriter
        from xlsxwriter.exceptions import FileCreateError

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        options = {"constant_memory": True, "tmpdir": folder, "use_zip64": True}
        try:
            with xlsxwriter.Workbook(content, options) as book:
                yield book
        except FileCreateError as error:
            raise error.args[0] from None


class SheetCount:
    """Counts series as they are read, to refuse too many before the others are read at all."""

    def __init__(self, wide: bool) -> None:
        self._wide = wide
        # The least that a table has: a row of headings and a column of times.
        self._rows, self._columns = 1, 1

    def add(self, series: list[FlatSeries]) -> None:
        if self._wide:
            self._columns += len(series)
        else:
            self._rows += sum(len(one.values()) or 1 for one in series)
        _check_size(self._rows, self._columns)


def _check_size(rows: int, columns: int) -> None:
    for count, most, what in ((rows, MOST_ROWS, "rows"), (columns, MOST_COLUMNS, "columns")):
        if count > most:
            found = f"the table is larger than an Excel sheet, which has {most:,} {what}"
            raise CannotExport(f"{found}; export CSV or JSON")


def write_xlsx(table: Table) -> bytes:
    _check_size(table.height, table.width)
    content = io.BytesIO()
    with workbook(content) as book:
        sheet = book.add_worksheet("redispatch")
        first = list(islice(table.rows, table.heading_row + 2))
        for column, cells in enumerate(zip(*first, strict=True)):
            longest = max(len(str(cell or "")) for cell in cells)
            sheet.set_column(column, column, min(longest + 4, WIDEST_COLUMN))
        # The fields above a wide table would fill the screen if they stayed.
        sheet.freeze_panes(0 if table.heading_row else 1, table.axis)
        sheet.autofilter(table.heading_row, 0, table.height - 1, table.width - 1)
        _write_rows(book, sheet, table._replace(rows=chain(first, table.rows)))
    return content.getvalue()


def _write_rows(book: Any, sheet: Any, table: Table) -> None:
    time, heading = book.add_format({"num_format": TIME_FORMAT}), book.add_format({"bold": True})
    plain = book.add_format({"num_format": "@"})
    quoted = book.add_format({"num_format": "@", "quote_prefix": True})  # text also once edited
    for row, cells in enumerate(table.rows):
        text = heading if row == table.heading_row else plain
        for column, cell in enumerate(cells):
            if cell is None:
                continue
            if isinstance(cell, datetime):
                sheet.write_datetime(row, column, cell, time)
            elif not isinstance(cell, str):
                sheet.write_number(row, column, cell)
            else:
                write_text(sheet, row, column, cell, text, quoted)


def write_text(sheet: Any, row: int, column: int, text: str, plain: Any, quoted: Any) -> None:
    """Never as a formula. `quoted` is the format for text that looks like one."""
    if text.startswith("<r>"):  # XlsxWriter would take it for its own markup
        sheet.write_rich_string(row, column, "<", "r", text[2:], plain)
    else:
        sheet.write_string(row, column, text, quoted if text.startswith(FORMULA_STARTS) else plain)


# JOINED: The drop-down lists of a workbook. Their entries stand on a hidden sheet, which `build` skips.

CODES_SHEET = "Codes"
# First row, first column, last row, last column.
CellRange: TypeAlias = tuple[int, int, int, int]


def labels(own_type: ValueType | None) -> list[str]:
    """Each code with its meaning."""
    return list(map(own_type.label, own_type.codes)) if own_type else []


class DropDowns:
    """Adds the hidden sheet, so it is made after the other sheets."""

    def __init__(self, book: Any) -> None:
        self._sheet = book.add_worksheet(CODES_SHEET)
        self._sheet.hide()
        self._sources: dict[tuple[str, ...], str] = {}

    def offer(self, sheet: Any, area: CellRange, entries: Sequence[str]) -> None:
        if not entries:
            return
        if (key := tuple(entries)) not in self._sources:
            above = sum(map(len, self._sources))
            for row, entry in enumerate(entries, above):
                self._sheet.write_string(row, 0, entry)
            self._sources[key] = f"={CODES_SHEET}!$A${above + 1}:$A${above + len(entries)}"
        offer_range(sheet, area, self._sources[key])


def offer_range(sheet: Any, area: CellRange, source: str) -> None:
    """What is typed instead passes, because `build` knows more spellings than the list has."""
    sheet.data_validation(*area, {"validate": "list", "source": source, "show_error": False})
