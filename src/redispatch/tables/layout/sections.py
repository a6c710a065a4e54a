"""Sorts a sheet's rows into values, totals and the notes around them.

A sheet may hold several tables one below the other, such as one for each resource or day.
"""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from redispatch.authoring.notation.numbers import is_number
from redispatch.authoring.notation.times import has_clock, looks_like_time
from redispatch.tables.cells.grid import Grid, Row, place_of
from redispatch.tables.headings.format_fields import FORMAT, SERIES
from redispatch.tables.headings.keywords import topic_of
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.layout import row_kinds as kinds
from redispatch.tables.layout.notes import CellNamer, Note, read_notes
from redispatch.tables.layout.transposing import first_time_column, is_form, transposed
from redispatch.tables.layout.unreadable_times import UnreadableTimes

# JOINED: Finds the header of a sheet's table, and the row at which its values begin.

HINT, HINTED_ROWS = "# ", 80
# Telling a row's kind takes long, so only so many are searched for the table.
SEARCHED_ROWS = 1000


class Start(NamedTuple):
    """The rows before `body` are the header and its notes."""

    header: Row
    body: int
    is_transposed: bool = False


def without_hints(grid: Grid) -> list[Row]:
    """A template explains its fields in cells that begin with "# ", at the end of a row."""

    def bare(row: Row) -> Row:
        if len(row.filled) < 2 or not row.filled[-1].startswith(HINT):
            return row
        last = max(column for column, text in enumerate(row.cells) if text)
        return Row(row.number, row.cells[:last])

    top = grid.rows[:HINTED_ROWS]
    labels = {row.cells[0] for row in top}
    if FORMAT not in labels or SERIES in labels or SERIES in top[0].cells:
        return grid.rows  # no template; the cells of an export may hold any text
    return [*map(bare, top), *grid.rows[HINTED_ROWS:]]


def find_start(rows: list[Row]) -> Start | None:
    if is_form(rows):
        return Start(rows[0], 0, is_transposed=True)
    header: Row | None = None
    for index in _searched(rows):
        row = rows[index]
        # First, since a row of an export may hold as many times as a header of times does.
        if header and kinds.lists_documents(header) and kinds.is_data_under(header, row):
            return Start(header, index)
        if first_time_column(row, rows[index + 1 : index + 2]) is not None:
            return Start(row, index + 1, is_transposed=True)
        if kinds.is_header(row):
            is_second_line = header and not row.get(header.cells.index(header.filled[0]))
            header = header if is_second_line and kinds.axis_columns(header or row) else row
        elif header and kinds.axis_columns(header) and kinds.is_data_under(header, row):
            return Start(header, index)
        elif kinds.is_data(row, next(iter(rows[index + 1 : index + 2]), None)):
            return Start(_last_loose_row(rows[:index], row), index)
        elif header and not kinds.axis_columns(header) and is_number(row.filled[0]):
            return Start(header, index)
        elif kinds.is_values_header(row) and not (header and kinds.axis_columns(header)):
            header = row
    return Start(header, len(rows)) if header and _has_fields_only(header, rows) else None


def _has_fields_only(header: Row, rows: list[Row]) -> bool:
    """A withdrawal, or a template that is not filled in, has fields and no rows."""
    if len(rows) > SEARCHED_ROWS or not kinds.axis_columns(header):
        return False
    return any(map(kinds.label_of, rows))


def _searched(rows: list[Row]) -> Iterator[int]:
    """The top of the sheet and, after a long text, the rows around the first figure below it."""
    yield from range(min(SEARCHED_ROWS, len(rows)))
    for index in range(SEARCHED_ROWS, len(rows)):
        if any(text[:1].isdigit() for text in rows[index].cells):
            first = max(index - SEARCHED_ROWS, SEARCHED_ROWS)
            yield from range(first, min(index + SEARCHED_ROWS, len(rows)))
            return


def _last_loose_row(above: list[Row], first: Row) -> Row:
    """Times and values under no heading that we know. Those that are there still count."""
    for row in above[-1:]:
        is_title = len(set(row.filled)) == 1 and row.cells[0]
        is_about = kinds.topic(row.filled[0]) in kinds.DESCRIPTIVE and len(row.filled) <= 2
        if not (is_title or is_about or kinds.label_of(row)):
            return row
    return Row(first.number - 1, [])


class Section(NamedTuple):
    header: Row
    body: list[Row]
    notes: list[Note]
    totals: list[Row]
    place: CellNamer


def read_sections(rows: list[Row], start: Start) -> list[Section]:
    above = [row for row in rows[: start.body] if row is not start.header]
    if not start.is_transposed:
        return _sections(above, start.header, rows[start.body :], place_of)
    turn = transposed(start.header, rows[start.body :])
    outside = [note._replace(column=None) for note in read_notes(above + turn.others, place_of)]
    found = _sections(turn.above, turn.header, turn.body, turn.place)
    return [section._replace(notes=outside + section.notes) for section in found]


def _sections(above: list[Row], header: Row, rows: list[Row], place: CellNamer) -> list[Section]:
    sections = [Section(header, [], read_notes(above, place), [], place)]
    if kinds.lists_documents(header):
        return [sections[0]._replace(body=[row for row in rows if row.cells != header.cells])]
    column = _time_column(rows)
    by_clock = bool(rows) and has_clock(rows[0].get(column))
    is_time, is_label = cache(has_clock if by_clock else looks_like_time), cache(_is_label)
    unreadable = UnreadableTimes(header, place)
    pending: list[Row] = []
    for row in rows:
        if pending and row.cells == pending[-1].cells:
            continue  # it says nothing new
        is_odd = not is_time(row.get(column)) or (column and is_label(row.cells[0]))
        if is_odd and not kinds.fills_header(header, row):
            if kinds.is_total(row) and row.cells != header.cells:
                sections[-1].totals.append(row)
                continue
            if row.cells == header.cells or _is_aside(row, column, by_clock):
                pending.append(row)
                continue
        if pending:
            seen = {tuple(earlier.cells) for earlier in (*above, header)}
            fresh = [other for other in pending if tuple(other.cells) not in seen]
            if any(map(_changes_meaning, fresh)):
                header = next(filter(kinds.is_header, pending[::-1]), header)
                above = [other for other in pending if other is not header]
                notes = _inherited(sections[0], header) + read_notes(above, place)
                sections.append(Section(header, [], notes, [], place))
                unreadable = UnreadableTimes(header, place)
            else:
                sections[-1].notes.extend(_about_all(read_notes(fresh, place)))
            pending = []
        if is_odd:
            unreadable.check(row)
        sections[-1].body.append(row)
    footnotes = _about_all(read_notes([row for row in pending if row.cells != header.cells], place))
    return [section._replace(notes=section.notes + footnotes) for section in sections]


def _time_column(rows: list[Row]) -> int:
    cells = rows[0].cells if rows else []
    times = [column for column, text in enumerate(cells) if looks_like_time(text)]
    return next((column for column in times if has_clock(cells[column])), min(times, default=0))


def _is_label(text: str) -> bool:
    return bool(text) and kinds.is_remark(Row(0, [text, "1.1.2026"]))


def _is_aside(row: Row, column: int, by_clock: bool) -> bool:
    """In doubt a row is data, where what cannot be read is an error."""
    if kinds.is_remark(row) or kinds.is_header(row):
        return True
    if len(set(row.filled)) == 1:
        only = row.filled[0]
        return not is_number(only) and (by_clock or not looks_like_time(only))
    return not row.get(column)[:1].isdigit() and not any(map(is_number, row.filled))


def _changes_meaning(row: Row) -> bool:
    if kinds.label_of(row) or kinds.is_header(row):
        return True
    notes = read_notes([row], place_of)
    found = (read_heading(note.text, is_title=True) for note in notes if not note.topic)
    # Words that we do not know may name the series that follows.
    return any(n.label for n in notes) or any(
        c.units or c.zone or c.resources or c.dates or topic_of(c.words) is None for c in found
    )


def _inherited(first: Section, header: Row) -> list[Note]:
    same = header.cells == first.header.cells
    return [n._replace(inherited=True) for n in first.notes if same or n.column is None or n.label]


def _about_all(notes: list[Note]) -> list[Note]:
    """Below the rows, only a row of several values is about single columns."""
    counts = Counter(note.row for note in notes)
    return [note if counts[note.row] > 1 else note._replace(column=None) for note in notes]
