"""Reads text files in the encodings, and CSV in the dialects, that spreadsheets save."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice

from redispatch.authoring.notation.times import looks_like_time
from redispatch.core.language import tr
from redispatch.core.reading.encodings import marked_encoding
from redispatch.errors import CannotBuild
from redispatch.tables.cells.escaping import unescape
from redispatch.tables.cells.grid import Grid, Row

# The first of these wins a tie.
_DELIMITERS = (";", "\t", ",", "|")
# So much of a CSV is looked at to choose its delimiter.
_SAMPLE_ROWS, _SAMPLE_COLUMNS = 150, 60
_ONE_DECIMAL_NUMBER = re.compile(r"-?\d+,\d+\s*$")
_BYTE_ORDER_MARK = "\ufeff"
_DOS_END_OF_FILE = "\x1a"
_CHUNK_SIZE = 2**20

# Those in which a German Excel saves CSV: Windows, MS-DOS and Macintosh. The first wins a tie.
_CODE_PAGES = ("cp1252", "cp850", "mac-roman")
# So many characters are looked at, each with so many neighbours on either side.
_SAMPLE_CHARACTERS, _NEIGHBOURS = 5000, 3
_BEYOND_ASCII = re.compile(rb"[\x80-\xff]")
# Narrow on purpose: „Netz”, Škoda, Dušan and Málaga have the bytes of another code page's umlauts.
_IN_ITS_PLACE = re.compile(
    r"""
      (?<=[A-Za-z]) (?<![aiou]) (?: [äö][a-zß] | ü(?![A-Z]) )        # within a word
    | (?<=[B-DF-HJ-NP-TV-Z]) [ÄÖÜ][A-Z]                              # within capitals
    | (?<![^\W\d_]) (?i: ä(?:hn|lt|n[dg]|qu|r[gmz]|tz|u[sß]) | ö(?:ff|ko|l|rt|st) | üb )
    | (?: (?<=[aeouäöüAEOU]) | (?<=[Ee]i) ) ß (?!\ ?\d\d)
    | (?<=[a-z]) é
    | [€–“] (?![A-Za-z])
    | §\ ?\d
    | °C
    """,
    re.VERBOSE,
)


def read_csv(data: bytes) -> Grid:
    """The one sheet that a CSV file is."""
    sample = list(islice(text_lines(data), _SAMPLE_ROWS))
    declared = _declared_delimiter(sample[0])
    delimiter = declared or _guess_delimiter(sample)
    try:
        rows = list(_rows(text_lines(data), delimiter))
    except csv.Error as error:
        raise CannotBuild(tr("the file is not CSV: {cause}", cause=error)) from None
    if declared:
        rows = rows[1:]
    return Grid(rows, delimiter)


def _declared_delimiter(first_line: str) -> str | None:
    """Excel lets a file name its delimiter in a first line such as `sep=;`."""
    keyword, delimiter = first_line[:4], first_line[4:5]
    if keyword.lower() == "sep=" and delimiter in _DELIMITERS:
        return delimiter
    return None


def _guess_delimiter(sample: list[str]) -> str:
    candidates = list(_DELIMITERS)
    # A single column of numbers such as 1,5 must not be split at its commas.
    has_decimal_commas_only = all(_ONE_DECIMAL_NUMBER.match(line) for line in sample if "," in line)
    if has_decimal_commas_only:
        candidates.remove(",")
    return max(candidates, key=lambda delimiter: _score(sample, delimiter))


def _score(sample: list[str], delimiter: str) -> tuple[int, int]:
    """How many rows this delimiter gives a cell with a time, and how many it splits at all."""
    try:
        split_rows = [row.cells for row in _rows(sample, delimiter) if len(row.cells) > 1]
    except csv.Error:
        return 0, 0
    is_time = cache(looks_like_time)
    timed_rows = [cells for cells in split_rows if any(map(is_time, cells[:_SAMPLE_COLUMNS]))]
    return len(timed_rows), len(split_rows)


class _TidyTexts(dict[str, str]):
    """The text of each raw cell. Most cells repeat others, so each is tidied and kept once."""

    def __missing__(self, raw: str) -> str:
        text = unescape(raw.rstrip(_DOS_END_OF_FILE))
        self[raw] = text
        return text


def _rows(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    """The rows that are not empty."""
    tidy = _TidyTexts().__getitem__
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    for number, raw_cells in enumerate(reader, 1):
        cells = list(map(tidy, raw_cells))
        if any(cells):
            yield Row(number, cells)


def decode(data: bytes) -> str:
    """The text of a file that, unlike XML, does not declare its encoding."""
    return data.decode(_encoding(data)).lstrip(_BYTE_ORDER_MARK)


def text_lines(data: bytes) -> Iterator[str]:
    """Decodes line by line, as the whole text may take four times the room of its bytes."""
    lines = io.TextIOWrapper(io.BytesIO(data), _encoding(data), newline="")
    yield lines.readline().lstrip(_BYTE_ORDER_MARK)
    yield from lines


def _encoding(data: bytes) -> str:
    """Unicode where the bytes are that, else a code page."""
    encoding = marked_encoding(data)
    if encoding is None:
        if b"\0" in data[:100]:
            encoding = _unmarked_utf_16(data[:100])
        elif _is_text(data, "utf-8"):
            return "utf-8"
        else:
            encoding = _code_page(data)
    if not _is_text(data, encoding):
        raise CannotBuild(
            tr(
                "the file is not text in UTF-8, UTF-16 or a Western European code page; "
                "save it as UTF-8"
            )
        )
    return encoding


def _unmarked_utf_16(start: bytes) -> str:
    """The byte order shows in whether an ASCII letter has its zero byte first or second."""
    if start[1::2].count(0) > start[::2].count(0):
        return "utf-16-le"
    return "utf-16-be"


def _code_page(data: bytes) -> str:
    """The code page in which most characters stand where German has them.

    Nearly any bytes are text in all three, but the umlauts of one are stray signs in the others.

    >>> [_code_page("Störung".encode(name)) for name in _CODE_PAGES]
    ['cp1252', 'cp850', 'mac-roman']
    """
    places = [found.start() for found in islice(_BEYOND_ASCII.finditer(data), _SAMPLE_CHARACTERS)]
    return max(_CODE_PAGES, key=lambda name: sum(_fits(data, place, name) for place in places))


def _fits(data: bytes, place: int, encoding: str) -> bool:
    start = max(place - _NEIGHBOURS, 0)
    text = data[start : place + 1 + _NEIGHBOURS].decode(encoding, "replace")
    return bool(_IN_ITS_PLACE.match(text, place - start))


def _is_text(data: bytes, encoding: str) -> bool:
    chunks = (data[start : start + _CHUNK_SIZE] for start in range(0, len(data), _CHUNK_SIZE))
    try:
        for _ in codecs.iterdecode(chunks, encoding):
            pass
    except UnicodeError:
        return False
    return True
