"""The looks of the workbook's cells, and its drop-down lists."""

from datetime import date
from typing import Any

from redispatch.authoring.master_data.kinds import ObjectField
from redispatch.tables.cells.grid import column_letters
from redispatch.tables.export.drop_downs import CellRange, DropDowns, labels, offer_range
from redispatch.tables.export.xlsx_writing import write_text

# How far below the last object the drop-down lists reach.
SPARE_ROWS = 2000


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
        self._drop_downs = DropDowns(book)

    def of(self, column: ObjectField | None) -> Any:
        if column is None or column.type is None:
            return self.text
        return (
            self._number if column.type.is_number else self._times.get(column.type.base, self.text)
        )

    def write(
        self, sheet: Any, row: int, at: int, cell: object, column: ObjectField | None = None
    ) -> None:
        if isinstance(cell, date):
            sheet.write_datetime(row, at, cell, self.of(column))
        elif not isinstance(cell, str):
            sheet.write_number(row, at, cell, self._number)
        else:
            write_text(sheet, row, at, cell, self.text, self._quoted)

    def write_heading(self, sheet: Any, row: int, at: int, text: str, required: bool) -> None:
        sheet.write_string(row, at, f"{text} *" if required else text, self._headings[required])

    def offer_codes(self, sheet: Any, area: CellRange, column: ObjectField) -> None:
        self._drop_downs.offer(sheet, area, labels(column.type))

    def offer_cells(self, sheet: Any, area: CellRange, name: str, column: int, rows: int) -> None:
        letters = column_letters(column)
        offer_range(sheet, area, f"='{name}'!${letters}$2:${letters}${rows + 1}")
