"""Tells the kinds of rows apart: label, header, total and data."""

from functools import lru_cache

from redispatch.authoring.notation.numbers import is_number
from redispatch.authoring.notation.times import has_clock, looks_like_time
from redispatch.tables.cells.grid import Row
from redispatch.tables.headings.format_fields import (
    DAY,
    FORMAT,
    is_field,
    reserved_heading,
    term_of,
)
from redispatch.tables.headings.keywords import AXIS_TOPICS, Topic, is_statistic, topic_of
from redispatch.tables.headings.parsing import read_heading

DESCRIPTIVE = (Topic.ABOUT, Topic.RATING, Topic.DURATION)


@lru_cache(maxsize=8192)
def topic(text: str) -> Topic | None:
    return topic_of(read_heading(text).words)


def label_of(row: Row) -> str | None:
    """The field that a row such as `Revision;2` gives."""
    name, *values = row.filled
    name = name.rstrip(": ")
    if not is_field(name) or (
        reserved_heading(name) == DAY and not any(map(looks_like_time, values))
    ):
        return None
    return name


def axis_columns(row: Row) -> list[int]:
    return [column for column, text in enumerate(row.cells) if text and topic(text) in AXIS_TOPICS]


def is_header(row: Row) -> bool:
    """`Zeit;MW` is one. `Einheit;MW` and `Datum;21.12.2026` stand above one."""
    distinct = set(row.filled)
    label = label_of(row)
    if label and (len(distinct) < 3 or reserved_heading(label) == DAY):
        return False
    return len(distinct) > 1 and not any(map(has_clock, distinct)) and bool(axis_columns(row))


def is_values_header(row: Row) -> bool:
    """Above values that have no times, and fill a day by their order."""
    parsed = read_heading(row.filled[0])
    is_unit = parsed.units and not parsed.words
    return bool(is_unit or topic(row.filled[0]) is Topic.VALUE)


def lists_documents(header: Row) -> bool:
    """In a long export, a row may have neither time nor value."""
    return any(reserved_heading(text) == FORMAT for text in header.filled)


def is_total(row: Row) -> bool:
    words = next(
        (read_heading(t).words for t in row.filled if not (looks_like_time(t) or is_number(t))), ()
    )
    return is_statistic(words) and not any(map(has_clock, row.filled))


def is_remark(row: Row) -> bool:
    """Such as `Stand;20.12.2026` or `Zeitraum;21.12.2026;22.12.2026`, whatever it looks like."""
    return bool(label_of(row)) or topic(row.filled[0]) in (*DESCRIPTIVE, Topic.TIME)


def fills_header(header: Row, row: Row) -> bool:
    """Such a row is data, even if a cell of it says Revision or Gesamtausfall."""
    first = row.cells.index(row.filled[0])
    if (label := label_of(row)) and not term_of(label):  # an element's name, as in an export
        return False
    if topic(header.get(first)) is Topic.TIME and not looks_like_time(row.cells[first]):
        return False
    times = [text for text in map(row.get, axis_columns(header)) if looks_like_time(text)]
    return len(times) > 1 or (any(map(has_clock, times)) and any(map(is_number, row.filled)))


def is_data_under(header: Row, row: Row) -> bool:
    if fills_header(header, row):
        return True
    times = [row.get(column) for column in axis_columns(header)]
    if (is_remark(row) and not any(map(has_clock, times))) or label_of(row):
        return False
    if (
        len(set(row.filled)) == 1
        and looks_like_time(row.filled[0])
        and not has_clock(row.filled[0])
    ):
        return False  # the day of the rows below
    if any(times):
        return any(text[:1].isdigit() or looks_like_time(text) for text in times)
    return lists_documents(header) or any(map(is_number, row.filled))


def is_data(row: Row, following: Row | None) -> bool:
    """Without a header to go by."""
    times = [column for column, text in enumerate(row.cells) if text and looks_like_time(text)]
    if not times or len(times) == len(row.filled) or is_remark(row):
        return False
    if following and any(looks_like_time(following.get(column)) for column in times):
        return not is_remark(following)
    return looks_like_time(row.filled[0]) and any(map(is_number, row.filled))
