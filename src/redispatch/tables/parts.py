"""Finds the header row of a table, and with it what stands above and below."""

import re
from typing import NamedTuple

from redispatch.tables.cells.grid import Grid, Row
from redispatch.tables.cells.times import looks_like_time
from redispatch.tables.headings.columns import AXIS, DAY, END, START, VALUE, is_heading, own_heading

_PASSED_OVER = re.compile(
    "(?i)(remark|comment|note)s?|(bemerkung|anmerkung|notiz)(en)?|kommentare?|sum|summe|total"
)
_ZONE_NOTE = re.compile(r"(?i)(?:^|\bin |zone:? )((?:UTC|GMT)(?:[+-]\d\d?)?)\W*$")


class Parts(NamedTuple):
    above: list[Row]
    header: Row
    body: list[Row]


def find_parts(grid: Grid) -> Parts | None:
    rows = grid.rows
    for index, row in enumerate(rows):
        if _is_header(row.filled):
            return _tidied(Parts(rows[:index], row, rows[index + 1 :]))
        starts_body = all(looks_like_time(r.filled[0]) for r in rows[index : index + 2])
        if len(row.filled) > 1 and starts_body:
            return _tidied(_headless(rows[:index], rows[index:]))
    return None


def _is_header(filled: list[str]) -> bool:
    """`Zeit;MW` is a header. `MeasurementUnit;MW` and `Datum;21.12.2026` stand above one."""
    own = {own_heading(text) for text in filled} & {*AXIS, VALUE}
    if not own or any(map(looks_like_time, filled)):
        return False
    if len(filled) == 1:
        return own == {VALUE}
    is_label = is_heading(filled[0]) and own_heading(filled[0]) not in own
    all_headings = len(filled) > 2 and all(map(is_heading, filled)) and own != {VALUE}
    return not is_label or len(own) > 1 or all_headings


def _headless(above: list[Row], body: list[Row]) -> Parts:
    """Times and values under no heading that we know. Those that are there still count."""
    if above and len(above[-1].filled) > 1 and not is_heading(above[-1].filled[0].rstrip(":")):
        return Parts(above[:-1], above[-1], body)
    return Parts(above, Row(body[0].number - 1, [""] * len(body[0].cells)), body)


def _tidied(parts: Parts) -> Parts:
    return _with_time_headings(_without_remarks(parts))


def _without_remarks(parts: Parts) -> Parts:
    columns = {c for c, text in enumerate(parts.header.cells) if _PASSED_OVER.fullmatch(text)}
    if not columns:
        return parts

    def blanked(row: Row) -> Row:
        return Row(row.number, ["" if c in columns else text for c, text in enumerate(row.cells)])

    above, body = (
        [r for r in map(blanked, rows) if r.filled] for rows in (parts.above, parts.body)
    )
    return Parts(above, blanked(parts.header), body)


def _with_time_headings(parts: Parts) -> Parts:
    """Names the columns of times that have no known heading, and notes a zone from above."""
    if not parts.body:
        return parts
    first = parts.body[0]
    cells = [parts.header.get(c) for c in range(max(len(parts.header.cells), len(first.cells)))]
    for column, text in enumerate(first.cells):
        if looks_like_time(text) and not is_heading(cells[column]):
            taken = set(map(own_heading, cells))
            only_date = ":" not in text and ":" in first.get(column + 1)
            name = next((n for n in ([DAY] if only_date else [START, END]) if n not in taken), None)
            if name:
                cells[column] = f"{name} ({cells[column]})" if cells[column] else name
    notes = [(row, _ZONE_NOTE.search(row.filled[-1])) for row in parts.above]
    if zone := next((note[1] for _, note in notes if note), None):
        cells = [f"{text} ({zone})" if own_heading(text) in AXIS else text for text in cells]
    above = [row for row, note in notes if not note]
    return Parts(above, Row(parts.header.number, cells), parts.body)
