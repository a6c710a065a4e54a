"""Tells a workbook, CSV and JSON apart by their content."""

import re
from itertools import islice

from redispatch.core.reading.sources import Refusal, Source, read_bytes
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import Grid
from redispatch.tables.files.text_files import decode, read_csv, text_lines
from redispatch.tables.files.workbooks import is_workbook, read_workbook


def open_table(source: Source, max_size: int) -> list[Grid] | str:
    """The sheets, of which CSV has one; or the text, if it is JSON."""
    try:
        data = read_bytes(source, max_size)
    except Refusal as refusal:
        raise CannotBuild(str(refusal)) from None
    if is_workbook(data):
        return read_workbook(data, max_size) or [Grid([])]
    top = "".join(islice(filter(str.strip, text_lines(data)), 2))
    if re.match(r"\s*<[?!a-zA-Z]", top):
        raise CannotBuild("this is XML or HTML, not a table; save it as .xlsx or CSV")
    return decode(data) if re.match(r"\s*[{\[]\s*[\"{\[\]}]", top) else [read_csv(data)]
