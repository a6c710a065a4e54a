"""Proposes the header, the column of times and their format, for a table whose times are unread.

>>> formats_of(["21.12.2026 00.07", "21.12.2026 13.07"])
['%d.%m.%Y %H.%M']
"""

import re
from collections.abc import Sequence
from itertools import pairwise

from redispatch.authoring.notation.numbers import is_number
from redispatch.errors import CannotBuild, Cure
from redispatch.tables.cells.grid import Row
from redispatch.tables.description.cures import Choice, for_table
from redispatch.tables.description.naming import ColumnNames
from redispatch.tables.description.time_format import TimeFormat

# So many rows are looked at.
SAMPLE = 200
# A name with a number, such as CWINDPARK16 or "WEA 3". That number is no hour.
_CODE = re.compile(r"[^\W\d]\D*\d{1,4}")
_PART = re.compile(
    r"(?P<z>(?:(?<=:\d\d) ?[+-]|(?<=\d) ?\+)\d\d:?\d\d$)|(?P<number>\d+)"
    r"|(?P<b>\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?![a-z]))|(?P<p>[ap]m\b)",
    re.IGNORECASE,
)


def format_cure(texts: Sequence[str]) -> Cure | None:
    """The cure for times in a format that we do not know, if one fits them all."""
    formats = formats_of([text for text in dict.fromkeys(texts) if text][:SAMPLE])
    if not formats:
        return None
    if len(formats) == 1:
        return for_table(time_format=formats[0])
    return for_table(time_format=Choice(formats))


def formats_of(texts: list[str]) -> list[str]:
    """The patterns that fit all texts, such as one for each order of day and month."""
    if not texts or len(texts[0]) > SAMPLE:
        return []
    if _CODE.fullmatch(texts[0]):
        return []
    found = []
    for pattern in dict.fromkeys(_pattern(texts[0], order) for order in _orders(texts[0])):
        try:
            if pattern and all(map(TimeFormat(pattern).fits, texts)):
                found.append(pattern)
        except CannotBuild:
            continue
    return found


def _orders(text: str) -> tuple[str, ...]:
    """The orders in which the parts of this time may stand."""
    if re.match(r"\d\d?:\d\d\W+\d+\D\d+\D\d", text):
        return "HMdmY", "HMmdY", "HMYmd"
    if re.match(r"\d\d?\.\d\d?\.\d{4}", text):
        return ("dmYHMSf",)
    return "YmdHMSf", "dmYHMSf", "mdYHMSf", "HMS"


def _pattern(text: str, order: str) -> str:
    """The text with a directive for each of its parts, or nothing if they do not fit the order."""
    left = list(order)
    fits = True

    def directive(match: re.Match[str]) -> str:
        nonlocal fits
        if match["z"]:
            return " %z" if match["z"].startswith(" ") else "%z"
        if match["p"]:
            return "%p"
        if match["b"]:
            fits &= left[:1] == ["m"]
            del left[:1]
            return "%b"
        digits, parts = len(match[0]), ""
        while digits > 0 and left:
            part = left.pop(0)
            if part == "Y" and digits < 4:
                part = "y"
            digits -= {"Y": 4, "f": 6}.get(part, 2)
            parts += f"%{part}"
        fits &= digits <= 0
        return parts

    pattern = _PART.sub(directive, text.replace("%", "%%"))
    if "%p" in pattern:
        pattern = pattern.replace("%H", "%I")
    return pattern if fits else ""


def table_cure(rows: list[Row]) -> Cure | None:
    """The cure for a sheet on which no table was found: its header, and its times."""
    index = likely_header(rows)
    if index is None:
        return None
    return _header_cure(rows[index], rows[index + 1 : index + SAMPLE])


def likely_header(rows: list[Row]) -> int | None:
    """The index of the first row of words that has a row with numbers below it."""
    for index, (header, first) in enumerate(pairwise(rows[:SAMPLE])):
        is_header = len(header.filled) > 1 and not any(map(is_number, header.filled))
        if is_header and len(first.filled) > 1 and any(map(is_number, first.filled)):
            return index
    return None


def _header_cure(header: Row, body: list[Row]) -> Cure:
    names = ColumnNames(header.cells)
    cures = {}
    for column in range(len(header.cells)):
        texts = [row.get(column) for row in body if row.get(column)[-1:].isalnum()]
        has_parts = bool(texts) and not is_number(texts[0])
        if has_parts and (cure := format_cure(texts)):
            cures[names.name_of(column)] = cure
    if len(cures) == 1:
        name, cure = cures.popitem()
        return for_table(header=header.number, start=name, **cure.table)
    candidates = list(cures) or list(map(names.name_of, range(len(header.cells))))
    keys = {"header": header.number, "start": Choice(candidates)}
    formats = [cure.table for cure in cures.values()]
    if formats and all(other == formats[0] for other in formats):
        keys.update(formats[0])
    return for_table(**keys)
