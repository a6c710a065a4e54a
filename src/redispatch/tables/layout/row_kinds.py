"""Tells what kind of row a row is: a field, a header, a total, a remark or data.

Revision;2             gives a field
Stand;20.12.2026       is a remark
Zeit;MW                is a header
21.12.2026 00:00;1,5   is data
Summe;144              is a total
"""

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

# The topics of labels that describe the table or the plant, and give no field.
DESCRIPTIVE = (Topic.ABOUT, Topic.RATING, Topic.DURATION)


@lru_cache(maxsize=8192)
def topic(text: str) -> Topic | None:
    """What the text of a cell is about, if it is read as a heading."""
    return topic_of(read_heading(text).words)


def label_of(row: Row) -> str | None:
    """The name of the field that a row such as `Revision;2` gives."""
    name, *values = row.filled
    name = name.rstrip(": ")
    if not is_field(name):
        return None
    if reserved_heading(name) == DAY and not any(map(looks_like_time, values)):
        return None  # `Datum;Wert` is a header
    return name


def axis_columns(row: Row) -> list[int]:
    """The columns in which this row has a heading for times or positions."""
    return [column for column, text in enumerate(row.cells) if text and topic(text) in AXIS_TOPICS]


def is_header(row: Row) -> bool:
    """Whether the row heads a column of times and at least one other.

    `Zeit;MW` does. `Einheit;MW` and `Datum;21.12.2026` stand above a header.
    """
    texts = set(row.filled)
    label = label_of(row)
    if label and (len(texts) < 3 or reserved_heading(label) == DAY):
        return False
    if len(texts) < 2 or any(map(has_clock, texts)):
        return False
    return bool(axis_columns(row))


def is_values_header(row: Row) -> bool:
    """Whether the row can head values that have no times, as `Leistung` or `MW` can."""
    first = row.filled[0]
    parsed = read_heading(first)
    if parsed.units and not parsed.words:
        return True
    return topic(first) is Topic.VALUE


def lists_documents(header: Row) -> bool:
    """Whether this is the header of a long export, whose rows may have neither time nor value."""
    return any(reserved_heading(text) == FORMAT for text in header.filled)


def is_total(row: Row) -> bool:
    """Whether the row sums up others, as `Summe;144` or `Maximum;3,6` does."""
    for text in row.filled:
        if not looks_like_time(text) and not is_number(text):
            return is_statistic(read_heading(text).words) and not any(map(has_clock, row.filled))
    return False


def is_remark(row: Row) -> bool:
    """Whether the row's first cell says that it is no data, even if it holds times.

    Examples are `Stand;20.12.2026` and `Zeitraum;21.12.2026;22.12.2026`.
    """
    if label_of(row):
        return True
    return topic(row.filled[0]) in (*DESCRIPTIVE, Topic.TIME)


def fills_header(header: Row, row: Row) -> bool:
    """Whether the row has times just where the header announces them.

    Such a row is data, even if a cell of it says Revision or Gesamtausfall.
    """
    label = label_of(row)
    if label and not term_of(label):  # an element's name, as in an export
        return False
    first = row.first_column
    if topic(header.get(first)) is Topic.TIME and not looks_like_time(row.cells[first]):
        return False
    times = [text for text in map(row.get, axis_columns(header)) if looks_like_time(text)]
    if len(times) > 1:
        return True
    return any(map(has_clock, times)) and any(map(is_number, row.filled))


def is_data_under(header: Row, row: Row) -> bool:
    """Whether the row holds data of the table that has this header."""
    if fills_header(header, row):
        return True
    if is_remark(row):
        return False
    if _is_lone_date(row):
        return False  # the day of the rows below
    times = [row.get(column) for column in axis_columns(header)]
    if any(times):
        return any(text[:1].isdigit() or looks_like_time(text) for text in times)
    return lists_documents(header) or any(map(is_number, row.filled))


def _is_lone_date(row: Row) -> bool:
    first = row.filled[0]
    return row.has_one_text and looks_like_time(first) and not has_clock(first)


def is_data(row: Row, following: Row | None) -> bool:
    """Whether the row holds data, where there is no header to go by."""
    time_columns = [
        column for column, text in enumerate(row.cells) if text and looks_like_time(text)
    ]
    has_times_and_more = 0 < len(time_columns) < len(row.filled)
    if not has_times_and_more or is_remark(row):
        return False
    if following and any(looks_like_time(following.get(column)) for column in time_columns):
        return not is_remark(following)
    return looks_like_time(row.filled[0]) and any(map(is_number, row.filled))
