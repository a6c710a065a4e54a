"""Reads the sheets of an .xlsx, .xls or .ods workbook as text."""

import io
import re
import zipfile
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any

from redispatch.errors import CannotBuild, RedispatchError
from redispatch.system.extras import needs
from redispatch.tables.cells.escaping import unescape
from redispatch.tables.cells.grid import EXCEL_DIGITS, Grid, Row
from redispatch.tables.files.looks import Area, Looks, check_area
from redispatch.tables.files.number_formats import as_shown, shows_date_only, zone_shown
from redispatch.tables.files.ods_looks import ods_looks
from redispatch.tables.files.xls_looks import xls_looks
from redispatch.tables.files.xlsx_looks import xlsx_looks

ZIP, OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
# Sheets are XML several times the size of the same table as CSV.
UNPACKED_FACTOR = 2
# Day 0 of the two calendars of Excel. A time of day of 24:00 lies a day after it.
_DAY_ZERO = {1900: date(1899, 12, 31), 1904: date(1904, 1, 1)}
_DURATION = re.compile(r"PT(\d{1,3})H(\d\d)M(\d\d(?:\.\d+)?)S")


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, OLE))


def read_workbook(data: bytes, max_size: int) -> list[Grid]:
    """Every cell of a merged range has the range's text."""
    with needs("excel", "a workbook"):
        import python_calamine

    try:
        looks = xls_looks(data) if data.startswith(OLE) else _zipped_looks(data, max_size)
        book = python_calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        shown = python_calamine.SheetVisibleEnum.Visible
        return [
            Grid(
                _rows(book.get_sheet_by_name(s.name), looks[s.name]),
                None,
                s.name,
                s.visible != shown,
            )
            for s in book.sheets_metadata
            if s.name in looks
        ]
    except (RedispatchError, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # on a damaged file all kinds come through, even Rust's panic
        cause = f"it may be damaged or have a password ({error})"
        raise CannotBuild(f"the file is not a readable workbook; {cause}") from None


def _zipped_looks(data: bytes, max_size: int) -> dict[str, Looks]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(item.file_size for item in archive.infolist()) > max_size * UNPACKED_FACTOR:
            raise CannotBuild("the workbook unpacks to more than twice the size limit")
        return ods_looks(archive) if "content.xml" in archive.namelist() else xlsx_looks(archive)


class _Texts(dict[tuple[type, Any], str]):
    """Most cells repeat others, so each value is spelt once."""

    def __missing__(self, key: tuple[type, Any]) -> str:
        text = self[key] = _text(key[1], "")
        return text


def _rows(sheet: Any, looks: Looks) -> list[Row]:
    spelt, values = _Texts().__getitem__, sheet.to_python(skip_empty_area=False)
    texts = [list(map(spelt, zip(map(type, row), row, strict=True))) for row in values]
    for (row, column), number_format in looks.formats.items():
        if row < len(values) and column < len(values[row]):
            texts[row][column] = _text(values[row][column], number_format)
    for (row, column), faulty in looks.faults.items():
        texts += [[] for _ in range(row + 1 - len(texts))]
        texts[row] += [""] * (column + 1 - len(texts[row]))
        texts[row][column] = faulty
    _fill_merged(texts, sheet.merged_cell_ranges or looks.merged)
    return [Row(number, cells) for number, cells in enumerate(texts, 1) if any(cells)]


def _fill_merged(texts: list[list[str]], merged: list[Area]) -> None:
    filled = 0
    for (top, left), (bottom, right) in merged:
        rows = texts[top : bottom + 1]
        if rows and left < len(rows[0]) and (text := rows[0][left]):
            filled += len(rows) * len(rows[0][left : right + 1])
            check_area(filled, 1)
            for cells in rows:
                cells[left : right + 1] = [text] * len(cells[left : right + 1])


def _text(value: Any, number_format: str) -> str:
    if isinstance(value, str) and (duration := _DURATION.fullmatch(value)):  # 24:00 in .ods
        hours, minutes, seconds = map(float, duration.groups())
        value = timedelta(hours=hours, minutes=minutes, seconds=seconds)
    if isinstance(value, str | bool):
        return unescape(str(value))
    if isinstance(value, int | float):
        # Excel shows and means 15 digits; the rest is noise of binary arithmetic.
        return as_shown(Decimal(f"{value:.{EXCEL_DIGITS}g}"), number_format)
    zone = zone_shown(number_format)
    if isinstance(value, time):
        value = datetime.combine(_DAY_ZERO[1904], value)
    if isinstance(value, date):
        moment = value if isinstance(value, datetime) else datetime.combine(value, time())
        if moment.year not in _DAY_ZERO:
            text = (moment + timedelta(milliseconds=500)).isoformat(" ", "seconds")
            return text.removesuffix(" 00:00:00") if shows_date_only(number_format) else text + zone
        value = moment - datetime.combine(_DAY_ZERO[moment.year], time())
    minutes, seconds = divmod(round(value.total_seconds()), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}{zone}"
