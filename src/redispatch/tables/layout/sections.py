"""Sorts a sheet's rows into values, totals and the notes around them.

A sheet may hold several tables one below the other, such as one for each resource or day.
"""

from collections import Counter
from functools import cache
from typing import NamedTuple

from redispatch.tables.cells.grid import Row, place_of
from redispatch.tables.cells.numbers import is_number
from redispatch.tables.cells.times import has_clock, looks_like_time
from redispatch.tables.headings.keywords import topic_of
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.layout import row_kinds as kinds
from redispatch.tables.layout.header import Start
from redispatch.tables.layout.notes import CellNamer, Note, read_notes
from redispatch.tables.layout.transposing import transposed
from redispatch.tables.layout.unreadable_times import UnreadableTimes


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
