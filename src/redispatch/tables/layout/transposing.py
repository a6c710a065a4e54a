"""Turns a table whose times run from left to right, or a form, so that they run down.

A form holds one event or price, with a row each for its start, its end and its value:

    Beginn;21.12.2026 08:00
    Ende;21.12.2026 16:00
    Leistung;3,6
"""

import re
from typing import NamedTuple

from redispatch.authoring.notation.numbers import is_number
from redispatch.authoring.notation.times import has_clock, is_unix_time, looks_like_time
from redispatch.authoring.vocabulary import Term
from redispatch.tables.cells.grid import Row, place_of
from redispatch.tables.headings.format_fields import DAY, ZONE, is_field, reserved_heading, term_of
from redispatch.tables.headings.keywords import Edge, edge_of
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.layout.notes import CellNamer
from redispatch.tables.layout.row_kinds import is_total, label_of

# A row with fewer times is no header of times.
FEWEST_TIMES = 8
# A form has fewer rows than this.
LONGEST_FORM = 40
# The heading for numbered columns, by how many a day has: hours or quarter hours.
_HEADING_BY_COUNT = dict.fromkeys((23, 24, 25), "Stunde") | dict.fromkeys((92, 96, 100), "Pos")
_NUMBERED = re.compile(r"(?i)(?:q|qh|vh|vs|h|pos|stunde|wert|value)? ?0*(\d{1,3})")
# The fields that tell rows apart, and so may head the first column.
_ROW_KEYS = (Term.RESOURCE, Term.BUSINESS_TYPE, Term.DIRECTION, Term.UNIT)


class Transposed(NamedTuple):
    """A table after it has been turned."""

    above: list[Row]
    header: Row
    body: list[Row]
    # Names a cell by where it stood before.
    place: CellNamer
    # The rows that are no part of the table, as they were.
    others: list[Row]


def first_time_column(row: Row, following: Row | None = None) -> int | None:
    """Where the times begin in a header of times, or of numbered hours or quarter hours.

    None if the row is no such header.
    """
    if len(row.cells) < FEWEST_TIMES:
        return None
    label = label_of(row)
    if label and not _may_head_first_column(label):
        return None
    clock_columns = [
        column
        for column, text in enumerate(row.cells)
        if has_clock(text) and not is_unix_time(text)
    ]
    if len({row.cells[column] for column in clock_columns}) >= FEWEST_TIMES:
        return clock_columns[0]

    numbers = _numbers_by_column(row)
    if not _counts_through_a_day(list(numbers.values())):
        return None
    # Beside a time of day, the numbers are values that happen to count up.
    left_cells = row.cells[:5]
    if following:
        left_cells += following.cells[:5]
    if any(map(has_clock, left_cells)):
        return None
    return min(numbers)


def _may_head_first_column(label: str) -> bool:
    return reserved_heading(label) in (DAY, ZONE) or term_of(label) in _ROW_KEYS


def _numbers_by_column(row: Row) -> dict[int, int]:
    """The numbers in headings such as "7" or "QH07"."""
    numbers = {}
    for column, text in enumerate(row.cells):
        if match := _NUMBERED.fullmatch(text):
            numbers[column] = int(match[1])
    return numbers


def _counts_through_a_day(numbers: list[int]) -> bool:
    if len(numbers) not in _HEADING_BY_COUNT:
        return False
    from_one = list(range(1, len(numbers) + 1))
    hours_from_zero = list(range(24))
    return numbers in (from_one, hours_from_zero)


def is_form(rows: list[Row]) -> bool:
    """Whether the rows are pairs of a name and a value, among them a start and an end."""
    if len(rows) >= LONGEST_FORM:
        return False
    edges = set()
    for row in rows:
        if len(row.filled) < 2:
            continue
        name, value, *further = row.filled
        if further or looks_like_time(name):
            return False
        if looks_like_time(value) and not is_field(name):
            edges.add(edge_of(read_heading(name).words))
    return Edge.START in edges and Edge.END in edges


def transposed(header: Row, rows: list[Row]) -> Transposed:
    """Turns a form, or the rows below a header of times."""
    if is_form(rows):
        return _transposed_form(rows)
    first = first_time_column(header) or 0
    time_heading = ""
    if not has_clock(header.cells[first]):
        numbers = _numbers_by_column(header)
        time_heading = _HEADING_BY_COUNT[len(numbers)]
        cells = [str(numbers.get(column, text)) for column, text in enumerate(header.cells)]
        header = Row(header.number, cells)
    table, others = _part_from_notes(header, rows, first)
    width = max(len(row.cells) for row in table)
    # Each has the index of the column that it was as its number.
    turned = [Row(column, [row.get(column) for row in table]) for column in range(width)]

    def place(former_column: int, index: int) -> str:
        return place_of(table[index].number, former_column)

    return Transposed(
        above=[row for row in turned[:first] if row.filled],
        header=Row(max(first - 1, 0), [time_heading]),
        body=[row for row in turned[first:] if row.filled],
        place=place,
        others=[row for row in others if row.filled],
    )


def _part_from_notes(header: Row, rows: list[Row], first: int) -> tuple[list[Row], list[Row]]:
    """The header with its rows of data, and the other rows. Times begin in the column `first`."""
    table, others = [header], []
    # A total that stands alone is the series.
    has_summands = any(any(map(is_number, row.cells[first:])) and not is_total(row) for row in rows)
    for row in rows:
        if row.cells == header.cells:
            continue
        has_values = any(is_number(text) or has_clock(text) for text in row.cells[first:])
        if has_summands and is_total(row):
            others.append(Row(row.number, row.cells[:first]))
        elif has_values or len(row.filled) > FEWEST_TIMES:
            table.append(row)
        else:
            others.append(row)
    return table, others


def _transposed_form(rows: list[Row]) -> Transposed:
    """The names become the header, which is row 0, and the values become row 1."""
    pairs = [row for row in rows if len(row.filled) == 2]
    others = [row for row in rows if len(row.filled) != 2]
    names = Row(0, [row.filled[0] for row in pairs])
    values = Row(1, [row.filled[1] for row in pairs])

    def place(side: int, index: int) -> str:
        pair = pairs[index]
        return place_of(pair.number, pair.cells.index(pair.filled[side]))

    return Transposed([], names, [values], place, others)
