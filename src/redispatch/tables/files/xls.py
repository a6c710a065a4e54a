"""Number formats, failed formulas and comments of an .xls workbook."""

import io

from redispatch.core.wording import quote
from redispatch.system.extras import needs
from redispatch.tables.cells.grid import place_of
from redispatch.tables.files.formatting import (
    PARTLY_STRUCK,
    STRUCK,
    SheetFormatting,
    changes_meaning,
    failed,
)
from redispatch.tables.files.room import Room


def xls_looks(data: bytes, room: Room) -> dict[str, SheetFormatting]:
    with needs("excel", "an .xls workbook"):
        import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    codes = [book.format_map[style.format_key].format_str or "" for style in book.xf_list]
    struck_fonts = {number for number, font in enumerate(book.font_list) if font.struck_out}
    struck = [style.font_index in struck_fonts for style in book.xf_list]
    found = {}
    for sheet in book.sheets():
        room.sheet = sheet.name
        room.take(sheet.nrows * sheet.ncols)
        looks = found[sheet.name] = SheetFormatting()
        for place, note in sheet.cell_note_map.items():
            looks.asides.append((f"the comment at {place_of(place[0] + 1, place[1])}", note.text))
        for row, cells in enumerate(sheet.get_rows()):
            marks = looks.marks[row] = {}
            for column, cell in enumerate(cells):
                runs = sheet.rich_text_runlist_map.get((row, column))
                if cell.ctype == xlrd.XL_CELL_DATE and cell.value < -1e9:  # calamine would panic
                    place = place_of(row + 1, column)
                    raise ValueError(f"no date in {place} of the sheet {quote(sheet.name)}")
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    marks[column] = failed(xlrd.error_text_from_code[cell.value])
                elif struck[cell.xf_index]:
                    marks[column] = STRUCK
                elif runs and _has_struck_run(cell.value, runs, struck_fonts):
                    marks[column] = PARTLY_STRUCK
                elif cell.value != "" and changes_meaning(codes[cell.xf_index]):
                    marks[column] = codes[cell.xf_index]
    return found


def _has_struck_run(text: str, runs: list[tuple[int, int]], struck_fonts: set[int]) -> bool:
    """Each run is where in the text a font begins, and that font."""
    ends = [*(start for start, _ in runs[1:]), len(text)]
    return any(
        font in struck_fonts and text[start:end].strip()
        for (start, font), end in zip(runs, ends, strict=True)
    )
