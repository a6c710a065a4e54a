"""Reads CSV in the dialects that spreadsheets save."""

import csv
import io
from collections.abc import Iterator
from itertools import islice

from redispatch.errors import CannotBuild
from redispatch.tables.cells.escaping import unescape
from redispatch.tables.cells.grid import Grid, Row
from redispatch.tables.headings.columns import is_heading

DELIMITERS = ";\t,|"


def read_csv(text: str) -> Grid:
    text = text.rstrip("\x1a")
    if text[:4].lower() == "sep=" and text[4:5] in tuple(DELIMITERS):
        delimiter, text = text[4], text[5:]  # Excel's own hint
    else:
        delimiter = max(DELIMITERS, key=lambda candidate: _fit(text, candidate))
    try:
        return Grid(list(_rows(text, delimiter)), delimiter)
    except csv.Error as error:
        raise CannotBuild(f"the file is not CSV: {error}") from None


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    seen: dict[str, str] = {}  # most cells repeat those of the row above
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    for number, raw in enumerate(reader, 1):
        cells = [seen[t] if t in seen else seen.setdefault(t, unescape(t)) for t in raw]
        if any(cells):
            yield Row(number, cells)


def _fit(text: str, delimiter: str) -> tuple[int, int]:
    """How many headings the delimiter lays bare, and how many rows it splits at all."""
    try:
        rows = [row for row in islice(_rows(text[: 2**20], delimiter), 60) if len(row.cells) > 1]
    except csv.Error:
        return 0, 0
    return sum(is_heading(text) for row in rows for text in row.cells[:60]), len(rows)
