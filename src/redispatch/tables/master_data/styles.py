"""The looks of the workbook's cells, and its drop-down lists."""

from datetime import date
from typing import Any, TypeAlias

from redispatch.drafting.objects.kinds import Column
from redispatch.tables.cells.grid import column_letters
from redispatch.tables.export.xlsx_writing import write_text
from redispatch.tables.master_data import CODES_SHEET

# How far below the last object the drop-down lists reach.
SPARE_ROWS = 2000
# First row, first column, last row, last column.
Area: TypeAlias = tuple[int, int, int, int]


class Styles:
    """Adds the hidden sheet of codes, so it is made after the other sheets."""

    def __init__(self, book: Any) -> None:
        self.text = book.add_format({"num_format": "@"})
        self.hint = book.add_format({"font_color": "#666666", "italic": True})
        self._quoted = book.add_format({"num_format": "@", "quote_prefix": True})
        self._number = book.add_format({})
        self._times = {
            base: book.add_format({"num_format": shown, "align": "left"})
            for base, shown in (("date", "yyyy-mm-dd"), ("dateTime", "yyyy-mm-dd hh:mm:ss"))
        }
        heading = {"bold": True, "text_wrap": True, "valign": "top", "border": 1}
        self._headings = {
            required: book.add_format(heading | {"bg_color": colour, "border_color": "#BBBBBB"})
            for required, colour in ((True, "#FFE9A8"), (False, "#E8E8E8"))
        }
        self._codes = book.add_worksheet(CODES_SHEET)
        self._codes.hide()
        self._lists: dict[tuple[str, ...], str] = {}

    def of(self, column: Column | None) -> Any:
        if column is None or column.type is None:
            return self.text
        return (
            self._number if column.type.is_number else self._times.get(column.type.base, self.text)
        )

    def write(
        self, sheet: Any, row: int, at: int, cell: object, column: Column | None = None
    ) -> None:
        if isinstance(cell, date):
            sheet.write_datetime(row, at, cell, self.of(column))
        elif not isinstance(cell, str):
            sheet.write_number(row, at, cell, self._number)
        else:
            write_text(sheet, row, at, cell, self.text, self._quoted)

    def write_heading(self, sheet: Any, row: int, at: int, text: str, required: bool) -> None:
        sheet.write_string(row, at, f"{text} *" if required else text, self._headings[required])

    def offer_codes(self, sheet: Any, area: Area, column: Column) -> None:
        if column.type is None or not column.type.codes:
            return
        labels = tuple(map(column.type.label, column.type.codes))
        if labels not in self._lists:
            above = sum(map(len, self._lists))
            for row, label in enumerate(labels, above):
                self._codes.write_string(row, 0, label)
            self._lists[labels] = f"={CODES_SHEET}!$A${above + 1}:$A${above + len(labels)}"
        _offer(sheet, area, self._lists[labels])

    def offer_cells(self, sheet: Any, area: Area, name: str, column: int, rows: int) -> None:
        letters = column_letters(column)
        _offer(sheet, area, f"='{name}'!${letters}$2:${letters}${rows + 1}")


def _offer(sheet: Any, area: Area, source: str) -> None:
    """What is typed instead passes, because `build` knows more spellings than the list has."""
    sheet.data_validation(*area, {"validate": "list", "source": source, "show_error": False})
