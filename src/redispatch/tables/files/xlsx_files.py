"""Reads Excel workbooks."""

import io
import re
import warnings
import zipfile
from datetime import datetime, time, timedelta
from decimal import Decimal
from itertools import islice
from typing import Any

from redispatch.errors import CannotBuild
from redispatch.system.extras import needs
from redispatch.tables.cells.escaping import unescape
from redispatch.tables.cells.grid import EXCEL_DIGITS, MOST_ROWS, Grid, Number, Row

# Sheets are XML several times the size of the same table as CSV.
UNPACKED_FACTOR = 2


def read_xlsx(data: bytes, max_size: int) -> list[Grid]:
    with needs("excel", "an Excel file"):
        import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(item.file_size for item in archive.infolist()) > max_size * UNPACKED_FACTOR:
                raise CannotBuild("the workbook unpacks to more than twice the size limit")
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            return [_read_sheet(sheet) for sheet in book.worksheets]
    except CannotBuild:
        raise
    except Exception as error:  # openpyxl lets all kinds through on a damaged file
        raise CannotBuild(f"the file is not a readable .xlsx workbook: {error}") from None


def _read_sheet(sheet: Any) -> Grid:
    sheet.reset_dimensions()  # other programs often record them wrongly
    numbered = enumerate(islice(sheet.iter_rows(), MOST_ROWS), 1)
    rows = (Row(number, [_text(cell) for cell in cells]) for number, cells in numbered)
    return Grid([row for row in rows if any(row.cells)], name=sheet.title)


def _text(cell: Any) -> str:
    value = cell.value
    if value is None or isinstance(value, str | bool):
        return unescape("" if value is None else str(value))
    if isinstance(value, int | float):
        # Excel shows and means 15 digits; the rest is noise of binary arithmetic.
        number = Decimal(value if isinstance(value, int) else f"{value:.{EXCEL_DIGITS}g}")
        return _as_shown(number, cell.number_format or "")
    if isinstance(value, time):
        value = datetime.combine(datetime.min, value) - datetime.min  # noqa: DTZ901
    if isinstance(value, datetime) and value.year == 1900:  # a time of day of 24:00
        value = value - value.replace(month=1, day=1, hour=0, minute=0) + timedelta(days=1)
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, datetime):
        return (value + timedelta(milliseconds=500)).isoformat(" ", "seconds")
    return str(value)


def _as_shown(number: Decimal, number_format: str) -> str:
    """A format can scale the number by 100, or put a unit after it that is not ours."""
    if "%" in re.sub(r'"[^"]*"|\\.', "", number_format):
        return Number(f"{number.scaleb(2):f}%")
    unit = re.search(r"(?i)[kG]Wh?", number_format.replace("\\", ""))
    return f"{number:f} {unit[0]}" if unit else Number(f"{number:f}")
