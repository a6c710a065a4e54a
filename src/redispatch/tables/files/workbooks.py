"""Reads the sheets of an .xlsx, .xls or .ods workbook as text."""

import io
import re
import zipfile
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import lru_cache
from itertools import repeat
from typing import Any

from redispatch.authoring.notation.cell_text import Faulty, Merged, NumericText
from redispatch.errors import CannotBuild, RedispatchError
from redispatch.system.extras import needs
from redispatch.tables.cells.escaping import unescape
from redispatch.tables.cells.grid import EXCEL_DIGITS, Grid, Row
from redispatch.tables.files.archives import Archive
from redispatch.tables.files.formatting import (
    PARTLY_STRUCK,
    STRUCK,
    MergedRange,
    SheetFormatting,
    as_shown,
    day_shown,
    shows_date_only,
    text_shown,
    zone_shown,
)
from redispatch.tables.files.ods import cut_ods, ods_looks
from redispatch.tables.files.room import NoRoom, Room
from redispatch.tables.files.xls import xls_looks
from redispatch.tables.files.xlsx import cut_xlsx, is_xlsx, xlsx_looks

ZIP, OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
# Sheets are XML several times the size of the same table as CSV.
UNPACKED_FACTOR = 2
# The workbook is counted anew after each sheet that is cut.
MOST_CUT_SHEETS = 5
# Day 0 of the two calendars of Excel. A time of day of 24:00 lies a day after it.
_DAY_ZERO = {1900: date(1899, 12, 31), 1904: date(1904, 1, 1)}
_PASSWORD = "the workbook has a password; save a copy without it"
_ENCRYPTED_XLSX, _MANIFEST = "EncryptedPackage".encode("utf-16-le"), "META-INF/manifest.xml"
_STRUCK_PROBLEMS = {
    STRUCK: "is struck through; delete it, or take the line away",
    PARTLY_STRUCK: "is partly struck through; delete that part, or take the line away",
}
_DURATION = re.compile(r"PT(\d{1,3})H(\d\d)M(\d\d(?:\.\d+)?)S")


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, OLE))


def read_workbook(data: bytes, max_size: int) -> list[Grid]:
    """Every cell of a merged range has the range's text."""
    try:
        return _grids_that_fit(data, max_size)
    except (RedispatchError, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # on a damaged file all kinds come through, even Rust's panic
        if _ENCRYPTED_XLSX in data or str(error) == "Workbook is encrypted":
            raise CannotBuild(_PASSWORD) from None
        raise CannotBuild(f"the file is damaged or no workbook ({error})") from None


def _grids_that_fit(data: bytes, max_size: int) -> list[Grid]:
    """A sheet that is too large is cut, since it may be one that nobody asks for."""
    too_large: dict[str, str] = {}
    while True:
        try:
            grids = _grids(data, max_size)
            return [grid._replace(why_cut=too_large.get(grid.name)) for grid in grids]
        except NoRoom as lack:
            sheet, reason = lack.sheet, str(lack)
        can_cut = data.startswith(ZIP) and len(too_large) < MOST_CUT_SHEETS
        if sheet is None or sheet in too_large or not can_cut:
            raise CannotBuild(reason)
        too_large[sheet] = reason
        archive = Archive(data)
        if "content.xml" in archive:
            data = cut_ods(archive, sheet)
        else:
            data = cut_xlsx(archive, sheet, Room(max_size))


def _grids(data: bytes, max_size: int) -> list[Grid]:
    with needs("excel", "a workbook"):
        import python_calamine

    room = Room(max_size)
    looks = xls_looks(data, room) if data.startswith(OLE) else _zipped(data, max_size, room)
    book, grids = python_calamine.CalamineWorkbook.from_filelike(io.BytesIO(data)), []
    for sheet in book.sheets_metadata:
        if sheet.name in looks:
            room.sheet = sheet.name
            rows = _rows(book.get_sheet_by_name(sheet.name), looks[sheet.name], room)
            is_hidden = sheet.visible != python_calamine.SheetVisibleEnum.Visible
            grids.append(Grid(rows, None, sheet.name, is_hidden, looks[sheet.name].asides))
    return grids


def _zipped(data: bytes, max_size: int, room: Room) -> dict[str, SheetFormatting]:
    archive = Archive(data)
    if sum(item.file_size for item in archive.zip.infolist()) > max_size * UNPACKED_FACTOR:
        advice = "(see --max-size); CSV or a wide table is smaller"
        raise CannotBuild(f"the workbook unpacks to more than twice the size limit {advice}")
    if damaged := archive.zip.testzip():
        raise zipfile.BadZipFile(f"wrong checksum of {damaged}")
    if _MANIFEST in archive and b"encryption-data" in archive.read(_MANIFEST):
        raise CannotBuild(_PASSWORD)
    if "content.xml" in archive:
        return ods_looks(archive, room)
    if is_xlsx(archive, room):
        return xlsx_looks(archive, room)
    raise CannotBuild("this is a zip archive, but no .xlsx or .ods; unpack it or save it as .xlsx")


def _rows(sheet: Any, looks: SheetFormatting, room: Room) -> list[Row]:
    spell = lru_cache(maxsize=None, typed=True)(_text)  # most cells repeat others
    margin, texts = [""] * (sheet.start or (0, 0))[1], []
    for row, found in enumerate(sheet.iter_rows() if sheet.start else ()):
        values, marks = margin + found, looks.marks.get(row)
        formats = [map(marks.get, range(len(values)), repeat(""))] if marks else []
        texts.append(list(map(spell, values, *formats)))
    for row, marks in looks.marks.items():
        for column in (column for column, mark in marks.items() if isinstance(mark, Faulty)):
            texts += [[] for _ in range(row + 1 - len(texts))]
            texts[row] += [""] * (column + 1 - len(texts[row]))
            texts[row][column] = marks[column]
    _fill_merged(texts, sheet.merged_cell_ranges or looks.merged, room)
    return [Row(number, cells) for number, cells in enumerate(texts, 1) if any(cells)]


def _fill_merged(texts: list[list[str]], merged: list[MergedRange], room: Room) -> None:
    for (top, left), (bottom, right) in merged:
        rows = texts[top : bottom + 1]
        if rows and left < len(rows[0]) and (text := rows[0][left]):
            room.take(len(rows) * len(rows[0][left : right + 1]))
            copy = Merged(text) if isinstance(text, NumericText) else text
            for cells in rows:
                cells[left : right + 1] = [copy] * len(cells[left : right + 1])
            rows[0][left] = text


def _text(value: Any, number_format: str = "") -> str:
    if number_format in _STRUCK_PROBLEMS:
        text = _text(value)
        return text and Faulty(text, _STRUCK_PROBLEMS[number_format])
    if isinstance(value, str) and (duration := _DURATION.fullmatch(value)):  # 24:00 in .ods
        hours, minutes, seconds = map(float, duration.groups())
        value = timedelta(hours=hours, minutes=minutes, seconds=seconds)
    if isinstance(value, str | bool):
        return text_shown(unescape(str(value)), number_format)
    if isinstance(value, int | float):
        # Excel shows and means 15 digits; the rest is noise of binary arithmetic.
        return as_shown(Decimal(f"{value:.{EXCEL_DIGITS}g}"), number_format)
    return _time(value, number_format)


def _time(value: Any, number_format: str) -> str:
    zone = zone_shown(number_format)
    if isinstance(value, time):
        value = datetime.combine(_DAY_ZERO[1904], value)
    if isinstance(value, date):
        moment = value if isinstance(value, datetime) else datetime.combine(value, time())
        if moment.year not in _DAY_ZERO:
            text = (moment + timedelta(milliseconds=500)).isoformat(" ", "seconds")
            is_day = shows_date_only(number_format) and text.endswith(" 00:00:00")
            return day_shown(text.split()[0], number_format) if is_day else text + zone
        value = moment - datetime.combine(_DAY_ZERO[moment.year], time())
    minutes, seconds = divmod(round(value.total_seconds()), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}{zone}"
