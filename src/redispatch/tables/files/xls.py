"""Number formats, failed formulas and comments of an .xls workbook."""

import io
from typing import Any

from redispatch.core.language import tr, translatable
from redispatch.core.wording import quote
from redispatch.system.extras import needs
from redispatch.tables.cells.grid import place_of
from redispatch.tables.files.number_formats import changes_meaning
from redispatch.tables.files.scanning import (
    PARTLY_STRUCK,
    STRUCK,
    Room,
    SheetFormatting,
    failed_formula,
)

# On a date before this one, counted in days, calamine would panic.
_EARLIEST_DATE = -1e9


def xls_formatting(data: bytes, room: Room) -> dict[str, SheetFormatting]:
    """The formatting of each sheet, by its name."""
    with needs("excel", translatable("an .xls workbook")):
        import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    struck_fonts = {number for number, font in enumerate(book.font_list) if font.struck_out}
    number_formats = [book.format_map[style.format_key].format_str or "" for style in book.xf_list]
    by_sheet = {}
    for sheet in book.sheets():
        room.sheet = sheet.name
        room.take(sheet.nrows * sheet.ncols)
        marks = _marks(sheet, number_formats, struck_fonts)
        by_sheet[sheet.name] = SheetFormatting(
            marks,
            comments=_comments(sheet),
            hidden_rows={row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden},
            hidden_columns={column for column, info in sheet.colinfo_map.items() if info.hidden},
        )
    return by_sheet


def _marks(
    sheet: Any, number_formats: list[str], struck_fonts: set[int]
) -> dict[int, dict[int, str]]:
    """By row and column, what changes the meaning of a cell. `number_formats` are by style."""
    import xlrd

    styles = sheet.book.xf_list
    marks: dict[int, dict[int, str]] = {}
    for row, cells in enumerate(sheet.get_rows()):
        marks[row] = {}
        for column, cell in enumerate(cells):
            if cell.ctype == xlrd.XL_CELL_DATE and cell.value < _EARLIEST_DATE:
                place = place_of(row + 1, column)
                raise ValueError(
                    tr(
                        "no date in {place} of the sheet {sheet}",
                        place=place,
                        sheet=quote(sheet.name),
                    )
                )
            runs = sheet.rich_text_runlist_map.get((row, column))
            if cell.ctype == xlrd.XL_CELL_ERROR:
                marks[row][column] = failed_formula(xlrd.error_text_from_code[cell.value])
            elif styles[cell.xf_index].font_index in struck_fonts:
                marks[row][column] = STRUCK
            elif runs and _has_struck_run(cell.value, runs, struck_fonts):
                marks[row][column] = PARTLY_STRUCK
            elif changes_meaning(number_formats[cell.xf_index]):
                marks[row][column] = number_formats[cell.xf_index]
    return marks


def _has_struck_run(text: str, runs: list[tuple[int, int]], struck_fonts: set[int]) -> bool:
    """Whether a part of the text is struck through. A run is where a font begins, and that font."""
    ends = [start for start, _ in runs[1:]] + [len(text)]
    for (start, font), end in zip(runs, ends, strict=True):
        if font in struck_fonts and text[start:end].strip():
            return True
    return False


def _comments(sheet: Any) -> list[tuple[str, str]]:
    return [
        (tr("the comment at {place}", place=place_of(row + 1, column)), comment.text)
        for (row, column), comment in sheet.cell_note_map.items()
    ]
