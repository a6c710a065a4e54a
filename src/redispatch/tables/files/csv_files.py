"""Reads CSV in the dialects that spreadsheets save."""

import csv
import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice

from redispatch.errors import CannotBuild
from redispatch.tables.cells.escaping import unescape
from redispatch.tables.cells.grid import Grid, Row
from redispatch.tables.cells.times import looks_like_time
from redispatch.tables.files.decoding import text_lines

DELIMITERS = ";\t,|"
SAMPLE_ROWS, SAMPLE_COLUMNS = 150, 60
_DECIMAL = re.compile(r"-?\d+,\d+\s*$")


def read_csv(data: bytes) -> Grid:
    sample = list(islice(text_lines(data), SAMPLE_ROWS))
    first = "".join(sample[:1])
    if has_hint := first[:4].lower() == "sep=" and first[4:5] in tuple(DELIMITERS):
        delimiter = first[4]  # Excel's own hint
    else:
        only_decimals = all(_DECIMAL.match(line) for line in sample if "," in line)
        candidates = DELIMITERS.replace(",", "") if only_decimals else DELIMITERS
        delimiter = max(candidates, key=lambda candidate: _fit(sample, candidate))
    try:
        rows = list(_rows(text_lines(data), delimiter))
    except csv.Error as error:
        raise CannotBuild(f"the file is not CSV: {error}") from None
    return Grid(rows[has_hint:], delimiter)


class _Cells(dict[str, str]):
    """Most cells repeat others, so each text is tidied and kept once."""

    def __missing__(self, raw: str) -> str:
        text = self[raw] = unescape(raw.rstrip("\x1a"))
        return text


def _rows(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    tidied = _Cells().__getitem__
    for number, raw in enumerate(csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 1):
        if any(cells := list(map(tidied, raw))):
            yield Row(number, cells)


def _fit(sample: list[str], delimiter: str) -> tuple[int, int]:
    """In how many rows the delimiter lays a time bare, and how many it splits at all."""
    try:
        rows = [row.cells for row in _rows(sample, delimiter) if len(row.cells) > 1]
    except csv.Error:
        return 0, 0
    is_time = cache(looks_like_time)
    return sum(any(map(is_time, cells[:SAMPLE_COLUMNS])) for cells in rows), len(rows)
