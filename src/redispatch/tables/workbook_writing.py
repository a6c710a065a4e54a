"""Writes Excel workbooks: exported tables, templates and the workbook of master data.

Text always stays text, and never becomes a formula. Cells are not held in memory, so the rows of
each sheet must be written in order.
"""

import io
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime
from enum import Enum
from typing import Any, NamedTuple, TypeAlias

from redispatch.core.days import BERLIN
from redispatch.core.language import current_language, tr, translatable
from redispatch.core.wording import quote
from redispatch.core.xsd.simple_types import ValueType
from redispatch.errors import CannotExport
from redispatch.system.extras import needs
from redispatch.tables.cells.escaping import FORMULA_STARTS, escape
from redispatch.tables.cells.grid import EXCEL_DIGITS, column_letters

# The hidden sheet with the entries of the drop-down lists. `build` skips it.
CODES_SHEET = "Codes"
_LONGEST_TEXT = 32_767
# Excel's number for the size of paper.
_A4 = 9

# What a cell holds. None is an empty cell.
CellContent: TypeAlias = str | float | date | None

_TEXT = {"num_format": "@"}
_NUMBER = {"num_format": "General"}
_TIME = {"num_format": "yyyy-mm-dd hh:mm"}
_BOLD = {"bold": True}
_LEFT = {"align": "left"}
_HINT = {"font_color": "#666666", "italic": True}
_WRAPPED = {"text_wrap": True, "valign": "top"}
_BOX = {"border": 1, "border_color": "#BFBFBF"}
_YELLOW_BOX = _BOX | {"bg_color": "#FFF2CC"}
_FIELD_HEADING = _BOLD | _WRAPPED | {"border": 1, "border_color": "#BBBBBB"}


class CellStyle(Enum):
    """How a cell looks. The values are XlsxWriter's properties of a format."""

    TEXT = _TEXT
    NUMBER = _NUMBER
    TIME = _TIME
    BOLD = _BOLD
    HINT = _HINT

    # In templates.
    BLUE_HEADING = _TEXT | _BOLD | _BOX | {"bg_color": "#DDEBF7"}
    LEFT_TIME = _TIME | _LEFT
    SIDE_HINT = _HINT | _LEFT | {"indent": 1}
    OPTIONAL_TEXT = _BOX | _TEXT
    OPTIONAL_NUMBER = _BOX | _LEFT
    OPTIONAL_TIME = _BOX | _TIME | _LEFT
    REQUIRED_TEXT = _YELLOW_BOX | _TEXT
    REQUIRED_NUMBER = _YELLOW_BOX | _LEFT
    REQUIRED_TIME = _YELLOW_BOX | _TIME | _LEFT

    # In the workbook of master data.
    DATE = _LEFT | {"num_format": "yyyy-mm-dd"}
    TIME_WITH_SECONDS = _LEFT | {"num_format": "yyyy-mm-dd hh:mm:ss"}
    OPTIONAL_HEADING = _FIELD_HEADING | {"bg_color": "#E8E8E8"}
    REQUIRED_HEADING = _FIELD_HEADING | {"bg_color": "#FFE9A8"}


class CellRange(NamedTuple):
    """A rectangle of cells, counted from 0. The last row and column belong to it."""

    first_row: int
    first_column: int
    last_row: int
    last_column: int


def text_cell(text: str) -> str:
    """A user's text, escaped so that it is read back as it is."""
    if len(text) >= _LONGEST_TEXT:
        raise CannotExport(
            tr("{text} is too long for an Excel cell; export CSV or JSON", text=quote(text))
        )
    return escape(text, typed_cells=True)


def number_cell(text: str) -> float | str:
    """A number; it stays text if it has more digits than Excel keeps."""
    if len(text) > EXCEL_DIGITS:
        return text
    return float(text)


def wall_clock(instant: datetime) -> datetime:
    """What German clocks show at the instant. A date cell has no time zone."""
    return instant.astimezone(BERLIN).replace(tzinfo=None, fold=0)


def code_labels(declared: ValueType | None) -> list[str]:
    """Each code of a type with its meaning, as the entries of a drop-down list."""
    if declared is None:
        return []
    return [declared.label(code) for code in declared.codes]


@contextmanager
def new_workbook(content: io.BytesIO) -> Iterator["WorkbookWriter"]:
    """An empty workbook, which is written to `content` at the end of the block."""
    with needs("excel", translatable("an Excel file")):
        import xlsxwriter
        from xlsxwriter.exceptions import FileCreateError

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        options = {"constant_memory": True, "tmpdir": folder, "use_zip64": True}
        try:
            with xlsxwriter.Workbook(content, options) as book:
                yield WorkbookWriter(book)
        except FileCreateError as error:  # it wraps the OSError, such as that of a full disk
            raise error.args[0] from None


class WorkbookWriter:
    """Makes the sheets, and keeps what they share: formats and the entries of drop-down lists."""

    def __init__(self, book: Any) -> None:
        self._book = book
        self._formats: dict[tuple[CellStyle, bool], Any] = {}
        self._codes_sheet: Any = None
        self._list_references: dict[tuple[str, ...], str] = {}

    def add_sheet(self, name: str) -> "SheetWriter":
        return SheetWriter(self, self._book.add_worksheet(name))

    def format_of(self, style: CellStyle, quoted: bool = False) -> Any:
        """XlsxWriter's format for a style. A `quoted` cell stays text even once it is edited."""
        if (style, quoted) not in self._formats:
            properties = {**style.value, "quote_prefix": quoted}
            if "num_format" in properties and current_language() == "de":
                number_format = properties["num_format"]
                properties["num_format"] = number_format.replace("yyyy-mm-dd", r"dd\.mm\.yyyy")
            self._formats[style, quoted] = self._book.add_format(properties)
        return self._formats[style, quoted]

    def store_list(self, entries: tuple[str, ...]) -> str:
        """Put the entries on the hidden sheet, unless they are there. Returns their reference."""
        if self._codes_sheet is None:
            self._codes_sheet = self._book.add_worksheet(CODES_SHEET)
            self._codes_sheet.hide()
        if entries not in self._list_references:
            rows_above = sum(len(stored) for stored in self._list_references)
            for row, entry in enumerate(entries, rows_above):
                self._codes_sheet.write_string(row, 0, entry)
            first, last = rows_above + 1, rows_above + len(entries)
            self._list_references[entries] = f"{CODES_SHEET}!$A${first}:$A${last}"
        return self._list_references[entries]


class SheetWriter:
    """Writes one sheet. Rows and columns count from 0."""

    def __init__(self, book: WorkbookWriter, sheet: Any) -> None:
        self._book = book
        self._sheet = sheet

    def write(self, row: int, column: int, cell: CellContent, style: CellStyle) -> None:
        """Write one cell. An empty one gets the style too."""
        cell_format = self._book.format_of(style)
        if cell is None:
            self._sheet.write_blank(row, column, None, cell_format)
        elif isinstance(cell, str):
            self._write_text(row, column, cell, style, cell_format)
        elif isinstance(cell, date):
            self._sheet.write_datetime(row, column, cell, cell_format)
        else:
            self._sheet.write_number(row, column, cell, cell_format)

    def write_row(self, row: int, cells: Iterable[CellContent], text_style: CellStyle) -> None:
        """Write a row of a plain table, leaving empty cells out. Quicker than cell by cell."""
        text_format = self._book.format_of(text_style)
        time_format = self._book.format_of(CellStyle.TIME)
        for column, cell in enumerate(cells):
            if cell is None:
                continue
            if isinstance(cell, str):
                self._write_text(row, column, cell, text_style, text_format)
            elif isinstance(cell, date):
                self._sheet.write_datetime(row, column, cell, time_format)
            else:
                self._sheet.write_number(row, column, cell)

    def _write_text(
        self, row: int, column: int, text: str, style: CellStyle, cell_format: Any
    ) -> None:
        if text.startswith("<r>"):  # XlsxWriter would take it for its own markup
            self._sheet.write_rich_string(row, column, "<", "r", text[2:], cell_format)
        elif text.startswith(FORMULA_STARTS):
            self._sheet.write_string(row, column, text, self._book.format_of(style, quoted=True))
        else:
            self._sheet.write_string(row, column, text, cell_format)

    def set_column(self, column: int, width: int, style: CellStyle | None = None) -> None:
        """Set a column's width in characters, and the style of what is typed into it later."""
        column_format = self._book.format_of(style) if style else None
        self._sheet.set_column(column, column, width, column_format)

    def set_row_height(self, row: int, points: int) -> None:
        self._sheet.set_row(row, points)

    def freeze(self, rows: int, columns: int) -> None:
        """Keep the first rows and columns in sight while the others scroll."""
        self._sheet.freeze_panes(rows, columns)

    def add_filter(self, table: CellRange) -> None:
        """Give the first row of the table buttons that sort and filter it."""
        self._sheet.autofilter(*table)

    def print_one_page_wide(self) -> None:
        self._sheet.set_paper(_A4)
        self._sheet.set_landscape()
        self._sheet.fit_to_pages(1, 0)

    def offer(self, cells: CellRange, entries: Sequence[str]) -> None:
        """Give the cells a drop-down list, if there are entries for one."""
        if entries:
            self._add_drop_down(cells, f"={self._book.store_list(tuple(entries))}")

    def offer_either(
        self,
        cells: CellRange,
        deciding_row: int,
        code: str,
        entries: Sequence[str],
        other_entries: Sequence[str],
    ) -> None:
        """Offer `entries` while a column's cell in `deciding_row` has the code, else the others."""
        deciding_cell = f"{column_letters(cells.first_column)}${deciding_row + 1}"
        has_code = f'LEFT({deciding_cell},{len(code)})="{code}"'
        these = self._book.store_list(tuple(entries))
        others = self._book.store_list(tuple(other_entries))
        self._add_drop_down(cells, f"=IF({has_code},{these},{others})")

    def offer_column(self, cells: CellRange, sheet_name: str, column: int, rows: int) -> None:
        """Give the cells a drop-down list of the `rows` cells below a heading on another sheet."""
        letters = column_letters(column)
        self._add_drop_down(cells, f"='{sheet_name}'!${letters}$2:${letters}${rows + 1}")

    def _add_drop_down(self, cells: CellRange, source: str) -> None:
        # What is typed instead passes, because `build` knows more spellings than the list has.
        options = {"validate": "list", "source": source, "show_error": False}
        self._sheet.data_validation(*cells, options)
