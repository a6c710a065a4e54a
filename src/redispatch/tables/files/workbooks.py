"""Reads the sheets of an .xlsx, .xls or .ods workbook as the text that their cells show."""

import io
import re
import zipfile
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import lru_cache
from itertools import repeat
from typing import Any

from redispatch.authoring.notation.cell_text import Faulty, Merged, NumericText
from redispatch.core.language import tr, translatable
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild, RedispatchError
from redispatch.system.extras import needs
from redispatch.tables.cells.escaping import unescape
from redispatch.tables.cells.grid import EXCEL_DIGITS, Grid, Hidden, Row
from redispatch.tables.files.number_formats import (
    as_shown,
    day_shown,
    shows_date_only,
    text_shown,
    zone_shown,
)
from redispatch.tables.files.ods import cut_ods, is_ods, ods_formatting
from redispatch.tables.files.scanning import (
    PARTLY_STRUCK,
    STRUCK,
    Archive,
    MergedRange,
    NoRoom,
    Room,
    SheetFormatting,
)
from redispatch.tables.files.xls import xls_formatting
from redispatch.tables.files.xlsx import cut_xlsx, is_xlsx, xlsx_formatting

# The first bytes of an .xlsx or .ods, and of an .xls or an .xlsx with a password.
_ZIP = b"PK\x03\x04"
_OLE = b"\xd0\xcf\x11\xe0"
# Sheets are XML several times the size of the same table as CSV.
_UNPACKED_FACTOR = 2
# There is a limit since the whole workbook is counted anew after each sheet that is cut.
_MOST_CUT_SHEETS = 5
# Day 0 of the two calendars of Excel, by their year. A time of day of 24:00 lies a day after it.
_DAY_ZERO = {1900: date(1899, 12, 31), 1904: date(1904, 1, 1)}
_ENCRYPTED_XLSX = "EncryptedPackage".encode("utf-16-le")
_ODS_MANIFEST = "META-INF/manifest.xml"
# How an .ods stores 24:00.
_ODS_DURATION = re.compile(r"PT(\d{1,3})H(\d\d)M(\d\d(?:\.\d+)?)S")
_HAS_PASSWORD = translatable("the workbook has a password; save a copy without it")
_STRUCK_PROBLEMS = {
    STRUCK: translatable("{text} is struck through; delete it, or take the line away"),
    PARTLY_STRUCK: translatable(
        "{text} is partly struck through; delete that part, or take the line away"
    ),
}


def is_workbook(data: bytes) -> bool:
    """Whether the file begins as a workbook does."""
    return data.startswith((_ZIP, _OLE))


def read_workbook(data: bytes, max_size: int) -> list[Grid]:
    """All sheets of a workbook. Every cell of a merged range has the range's text."""
    try:
        return _read_sheets_that_fit(data, max_size)
    except (RedispatchError, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # on a damaged file all kinds come through, even Rust's panic
        if _ENCRYPTED_XLSX in data or str(error) == "Workbook is encrypted":
            raise CannotBuild(tr(_HAS_PASSWORD)) from None
        raise CannotBuild(tr("the file is damaged or no workbook ({cause})", cause=error)) from None


def _read_sheets_that_fit(data: bytes, max_size: int) -> list[Grid]:
    """A sheet that is too large is cut and not refused, since nobody may ask for that one."""
    why_cut: dict[str, str] = {}
    while True:
        try:
            grids = _read_sheets(data, max_size)
            return [grid._replace(why_cut=why_cut.get(grid.name)) for grid in grids]
        except NoRoom as no_room:
            sheet = no_room.sheet
            reason = str(no_room)
        can_cut = data.startswith(_ZIP) and len(why_cut) < _MOST_CUT_SHEETS
        if sheet is None or sheet in why_cut or not can_cut:
            raise CannotBuild(reason)
        why_cut[sheet] = reason
        archive = Archive(data)
        if is_ods(archive):
            data = cut_ods(archive, sheet)
        else:
            data = cut_xlsx(archive, sheet, Room(max_size))


def _read_sheets(data: bytes, max_size: int) -> list[Grid]:
    with needs("excel", translatable("a workbook")):
        import python_calamine

    # The formatting comes first, because reading it also counts the cells.
    room = Room(max_size)
    if data.startswith(_OLE):
        formatting_by_sheet = xls_formatting(data, room)
    else:
        formatting_by_sheet = _formatting_of_archive(Archive(data), max_size, room)
    book = python_calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
    grids = []
    for sheet in book.sheets_metadata:
        if sheet.name not in formatting_by_sheet:
            continue  # it has no cells, like a chart
        room.sheet = sheet.name
        formatting = formatting_by_sheet[sheet.name]
        rows = _rows(book.get_sheet_by_name(sheet.name), formatting, room)
        is_hidden = sheet.visible != python_calamine.SheetVisibleEnum.Visible
        hidden = Hidden(frozenset(formatting.hidden_rows), frozenset(formatting.hidden_columns))
        grid = Grid(rows, None, sheet.name, is_hidden, formatting.comments, hidden_cells=hidden)
        grids.append(grid)
    return grids


def _formatting_of_archive(
    archive: Archive, max_size: int, room: Room
) -> dict[str, SheetFormatting]:
    """Refuses an archive that is too large, damaged, locked or no workbook."""
    unpacked_size = sum(item.file_size for item in archive.zip.infolist())
    if unpacked_size > max_size * _UNPACKED_FACTOR:
        raise CannotBuild(
            tr(
                "the workbook unpacks to more than twice the size limit (see --max-size); "
                "CSV or a wide table is smaller"
            )
        )
    if damaged_part := archive.zip.testzip():
        raise zipfile.BadZipFile(tr("wrong checksum of {part}", part=damaged_part))
    if _ODS_MANIFEST in archive and b"encryption-data" in archive.read(_ODS_MANIFEST):
        raise CannotBuild(tr(_HAS_PASSWORD))
    if is_ods(archive):
        return ods_formatting(archive, room)
    if is_xlsx(archive, room):
        return xlsx_formatting(archive, room)
    raise CannotBuild(
        tr("this is a zip archive, but no .xlsx or .ods; unpack it or save it as .xlsx")
    )


def _rows(sheet: Any, formatting: SheetFormatting, room: Room) -> list[Row]:
    """The rows of calamine's sheet that are not empty."""
    texts = _texts(sheet, formatting)
    _put_faulty_cells(texts, formatting)
    _fill_merged(texts, sheet.merged_cell_ranges or formatting.merged, room)
    return [Row(number, cells) for number, cells in enumerate(texts, 1) if any(cells)]


def _texts(sheet: Any, formatting: SheetFormatting) -> list[list[str]]:
    """The text of each cell, by row and column."""
    if not sheet.start:
        return []
    cell_text = lru_cache(maxsize=None, typed=True)(_cell_text)  # most cells repeat others
    _, first_column = sheet.start
    left_margin = [""] * first_column  # which calamine leaves out
    texts = []
    for row, stored in enumerate(sheet.iter_rows()):
        values = left_margin + stored
        if marks := formatting.marks.get(row):
            mark_of_each = map(marks.get, range(len(values)), repeat(""))
            texts.append(list(map(cell_text, values, mark_of_each)))
        else:
            texts.append(list(map(cell_text, values)))
    return texts


def _put_faulty_cells(texts: list[list[str]], formatting: SheetFormatting) -> None:
    """calamine takes such a cell for empty, so it may lie beyond the last row or column."""
    for row, marks in formatting.marks.items():
        for column, mark in marks.items():
            if isinstance(mark, Faulty):
                while len(texts) <= row:
                    texts.append([])
                texts[row] += [""] * (column + 1 - len(texts[row]))
                texts[row][column] = mark


def _fill_merged(texts: list[list[str]], merged: list[MergedRange], room: Room) -> None:
    """Copies the text of each range's first cell into its other cells."""
    for (top, left), (bottom, right) in merged:
        rows = texts[top : bottom + 1]
        if not rows or left >= len(rows[0]):
            continue
        text = rows[0][left]
        if not text:
            continue
        columns = slice(left, right + 1)
        room.take(len(rows) * len(rows[0][columns]))
        copy = text
        if isinstance(text, NumericText):
            copy = Merged(text)
        for cells in rows:
            cells[columns] = [copy] * len(cells[columns])
        rows[0][left] = text


def _cell_text(value: Any, mark: str = "") -> str:
    """What a cell shows. `mark` is its number format, or says that it is struck through."""
    if mark in _STRUCK_PROBLEMS:
        text = _cell_text(value)
        if not text:
            return text
        return Faulty(text, tr(_STRUCK_PROBLEMS[mark], text=quote(text)))
    if isinstance(value, str) and (duration := _ODS_DURATION.fullmatch(value)):
        hours, minutes, seconds = map(float, duration.groups())
        return _clock_text(timedelta(hours=hours, minutes=minutes, seconds=seconds), mark)
    if isinstance(value, str | bool):
        return text_shown(unescape(str(value)), mark)
    if isinstance(value, int | float):
        # Excel shows and means 15 digits; the rest is noise of binary arithmetic.
        return as_shown(Decimal(f"{value:.{EXCEL_DIGITS}g}"), mark)
    return _time_text(value, mark)


def _time_text(value: date | time | timedelta, number_format: str) -> str:
    """A date, a time of day, or both."""
    if isinstance(value, timedelta):
        return _clock_text(value, number_format)
    if isinstance(value, time):
        moment = datetime.combine(_DAY_ZERO[1904], value)
    elif isinstance(value, datetime):
        moment = value
    else:
        moment = datetime.combine(value, time())
    is_time_of_day = moment.year in _DAY_ZERO
    if is_time_of_day:
        day_zero = datetime.combine(_DAY_ZERO[moment.year], time())
        return _clock_text(moment - day_zero, number_format)
    rounded = (moment + timedelta(milliseconds=500)).isoformat(" ", "seconds")
    day, clock = rounded.split()
    if clock == "00:00:00" and shows_date_only(number_format):
        return day_shown(day, number_format)
    return rounded + zone_shown(number_format)


def _clock_text(since_midnight: timedelta, number_format: str) -> str:
    """A time of day, which may be 24:00:00."""
    minutes, seconds = divmod(round(since_midnight.total_seconds()), 60)
    hours, minutes = divmod(minutes, 60)
    return f"{hours:02}:{minutes:02}:{seconds:02}{zone_shown(number_format)}"
