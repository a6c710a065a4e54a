"""Transposes a table whose times run from left to right, or a form, so that they run down."""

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

FEWEST_TIMES, LONGEST_FORM = 8, 40
_AXIS_BY_COUNT = dict.fromkeys((23, 24, 25), "Stunde") | dict.fromkeys((92, 96, 100), "Pos")
_NUMBERED = re.compile(r"(?i)(?:q|qh|vh|vs|h|pos|stunde|wert|value)? ?0*(\d{1,3})")
_KEYS = (Term.RESOURCE, Term.BUSINESS_TYPE, Term.DIRECTION, Term.UNIT)


class Transposed(NamedTuple):
    """`others` are the rows that are no part of the table, as they were."""

    above: list[Row]
    header: Row
    body: list[Row]
    place: CellNamer
    others: list[Row]


def first_time_column(row: Row, following: list[Row]) -> int | None:
    """None unless the row is a header of times, or of numbered hours or quarter hours."""
    if len(row.cells) < FEWEST_TIMES:
        return None
    label = label_of(row)
    if label and reserved_heading(label) not in (DAY, ZONE) and term_of(label) not in _KEYS:
        return None
    clocks = [c for c, text in enumerate(row.cells) if has_clock(text) and not is_unix_time(text)]
    if len({row.cells[column] for column in clocks}) >= FEWEST_TIMES:
        return clocks[0]
    numbered = _numbered(row)
    is_counted = list(numbered.values()) in (list(range(1, len(numbered) + 1)), list(range(24)))
    has_times = any(has_clock(text) for other in (row, *following) for text in other.cells[:5])
    return (
        min(numbered) if is_counted and len(numbered) in _AXIS_BY_COUNT and not has_times else None
    )


def _numbered(row: Row) -> dict[int, int]:
    matches = ((column, _NUMBERED.fullmatch(text)) for column, text in enumerate(row.cells))
    return {column: int(match[1]) for column, match in matches if match}


def is_form(rows: list[Row]) -> bool:
    """One event or price, with a row each for its start, its end and its value."""
    pairs = [row.filled for row in rows[:LONGEST_FORM] if len(row.filled) > 1]
    timed = (name for name, text, *_ in pairs if looks_like_time(text) and not is_field(name))
    edges = {edge_of(read_heading(name).words) for name in timed}
    is_short = len(rows) < LONGEST_FORM and all(len(pair) == 2 for pair in pairs)
    return is_short and edges >= set(Edge) and not any(looks_like_time(name) for name, _ in pairs)


def _transposed_form(rows: list[Row]) -> Transposed:
    pairs = [row for row in rows if len(row.filled) == 2]
    header, values = (Row(side, [row.filled[side] for row in pairs]) for side in (0, 1))

    def place(side: int, index: int) -> str:
        return place_of(pairs[index].number, pairs[index].cells.index(pairs[index].filled[side]))

    return Transposed([], header, [values], place, [row for row in rows if row not in pairs])


def transposed(header: Row, rows: list[Row]) -> Transposed:
    if is_form(rows):
        return _transposed_form(rows)
    first = first_time_column(header, []) or 0
    axis = ""
    if not has_clock(header.cells[first]):
        numbered = _numbered(header)
        axis = _AXIS_BY_COUNT[len(numbered)]
        cells = [str(numbered.get(column, text)) for column, text in enumerate(header.cells)]
        header = Row(header.number, cells)
    kept, others = [header], []
    has_parts = any(any(map(is_number, row.cells[first:])) and not is_total(row) for row in rows)
    for row in rows:
        if row.cells == header.cells:
            continue
        if has_parts and is_total(row):
            others.append(Row(row.number, row.cells[:first]))
        elif any(is_number(text) or has_clock(text) for text in row.cells[first:]):
            kept.append(row)
        else:
            (kept if len(row.filled) > FEWEST_TIMES else others).append(row)
    width = max(len(row.cells) for row in kept)
    lines = [Row(column, [row.get(column) for row in kept]) for column in range(width)]
    return Transposed(
        [line for line in lines[:first] if line.filled],
        Row(first - 1 if first else 0, [axis]),
        [line for line in lines[first:] if line.filled],
        lambda line, index: place_of(kept[index].number, line),
        [row for row in others if row.filled],
    )
