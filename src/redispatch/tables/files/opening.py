"""Opens a user's table. Its content tells whether it is a workbook, CSV or JSON, not its name."""

import re

from redispatch.core.language import tr
from redispatch.core.reading.sources import Refusal, Source, read_bytes
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import Grid
from redispatch.tables.files.text_files import decode, read_csv, text_lines
from redispatch.tables.files.workbooks import is_workbook, read_workbook

_START_OF_XML = re.compile(r"\s*<[?!a-zA-Z]")
# One bracket is not enough, since a CSV may begin with a heading such as [MW].
_START_OF_JSON = re.compile(r"\s*[{\[]\s*[\"{\[\]}]")


def open_table(source: Source, max_size: int) -> list[Grid] | str:
    """The sheets of the file, of which CSV has one; or its text, if it is JSON."""
    try:
        data = read_bytes(source, max_size)
    except Refusal as refusal:
        raise CannotBuild(str(refusal)) from None
    if is_workbook(data):
        sheets = read_workbook(data, max_size)
        if not sheets:
            return [Grid([])]
        return sheets
    top = _first_two_lines(data)
    if _START_OF_XML.match(top):
        raise CannotBuild(tr("this is XML or HTML, not a table; save it as .xlsx or CSV"))
    if _START_OF_JSON.match(top):
        return decode(data)
    return [read_csv(data)]


def _first_two_lines(data: bytes) -> str:
    """The start of a text file, without blank lines."""
    lines = []
    for line in text_lines(data):
        if line.strip():
            lines.append(line)
        if len(lines) == 2:
            break
    return "".join(lines)
