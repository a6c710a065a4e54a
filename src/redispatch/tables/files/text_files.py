"""Reads CSV in the dialects that spreadsheets save."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice

from redispatch.authoring.notation.times import looks_like_time
from redispatch.core.reading.encodings import marked_encoding
from redispatch.errors import CannotBuild
from redispatch.tables.cells.escaping import unescape
from redispatch.tables.cells.grid import Grid, Row
from redispatch.tables.files.code_pages import code_page

# JOINED: Decodes text files that, unlike XML, do not declare their encoding.

_CHUNK = 2**20


def decode(data: bytes) -> str:
    return data.decode(_encoding(data)).lstrip("\ufeff")


def text_lines(data: bytes) -> Iterator[str]:
    """Line by line, as the whole text may take four times the room of its bytes."""
    lines = io.TextIOWrapper(io.BytesIO(data), _encoding(data), newline="")
    yield lines.readline().lstrip("\ufeff")
    yield from lines


def _encoding(data: bytes) -> str:
    """Unicode where the bytes are that, else a code page."""
    encoding = marked_encoding(data)
    if encoding is None and b"\0" in data[:100]:
        encoding = "utf-16-le" if data[1:100:2].count(0) > data[:100:2].count(0) else "utf-16-be"
    if encoding is None and _is_text(data, "utf-8"):
        return "utf-8"
    encoding = encoding or code_page(data)
    if not _is_text(data, encoding):
        raise CannotBuild(
            "the file is not text in UTF-8, UTF-16 or a Western European code page; "
            "save it as UTF-8"
        )
    return encoding


def _is_text(data: bytes, encoding: str) -> bool:
    chunks = (data[start : start + _CHUNK] for start in range(0, len(data), _CHUNK))
    try:
        for _ in codecs.iterdecode(chunks, encoding):
            pass
    except UnicodeError:
        return False
    return True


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
