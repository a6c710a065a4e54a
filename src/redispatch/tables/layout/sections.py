"""Sorts a sheet's rows into data, totals and the notes around them.

A sheet may hold several tables one below the other, such as one for each resource or day. Each of
them is a `Section`.
"""

import re
from collections import Counter
from functools import cache
from typing import NamedTuple

from redispatch.authoring.notation.numbers import is_number
from redispatch.authoring.notation.times import NO_COLON, has_clock, looks_like_time, read_range
from redispatch.authoring.notation.zones import LOCAL
from redispatch.authoring.recipe import Problems
from redispatch.errors import CannotBuild, Cure, StoppedEarly
from redispatch.tables import spellings
from redispatch.tables.cells.grid import Row, place_of, with_heading
from redispatch.tables.description.cures import Choice, cured_by, for_table
from redispatch.tables.description.finding_times import format_cure
from redispatch.tables.headings.format_fields import is_field, meant_field
from redispatch.tables.headings.keywords import Topic, topic_of
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.layout import row_kinds
from redispatch.tables.layout.notes import CellNamer, Note, read_notes
from redispatch.tables.layout.table_start import TableStart
from redispatch.tables.layout.transposing import transposed

# Reading stops at so many rows whose time cannot be read.
MOST_UNREADABLE = 200


class Section(NamedTuple):
    """One header with its rows of data, in which the times run down."""

    header: Row
    body: list[Row]
    notes: list[Note]
    totals: list[Row]
    # Names a cell as the user sees it, also if the table has been transposed.
    place: CellNamer

    @property
    def is_transposed(self) -> bool:
        return self.place is not place_of


def read_sections(rows: list[Row], start: TableStart) -> list[Section]:
    """The sections of a sheet, from top to bottom."""
    above = [row for row in rows[: start.body] if row is not start.header]
    below = rows[start.body :]
    if not start.is_transposed:
        return _sections(above, start.header, below, place_of, start.time_column)
    table = transposed(start.header, below)
    outside = [note.about_whole_table() for note in read_notes(above + table.others, place_of)]
    sections = _sections(table.above, table.header, table.body, table.place)
    return [section._replace(notes=outside + section.notes) for section in sections]


def _sections(
    above: list[Row], header: Row, rows: list[Row], place: CellNamer, time_column: int | None = None
) -> list[Section]:
    with cured_by(lambda: _from_header(above, header) if place is place_of else None):
        first = Section(header, [], read_notes(above, place), [], place)
    if row_kinds.lists_documents(header):
        return [first._replace(body=[row for row in rows if row.cells != header.cells])]
    if time_column is None:
        time_column = _time_column(rows)
    return _RowSorter(first, above, rows, time_column).sort()


def _from_header(above: list[Row], header: Row) -> Cure | None:
    """The cure that passes over the rows above the header, and keeps the zone that they name."""
    if not header.filled or all(row.number > header.number for row in above):
        return None
    if any(map(_may_change_values, above)):
        return None
    zones = [read_heading(text, True).zone for row in above for text in row.filled]
    names = list(dict.fromkeys(zone.name for zone in zones if zone and zone is not LOCAL))
    if names:
        return for_table(header=header.number, zone=Choice([*names, "local"]))
    return for_table(header=header.number)


def _may_change_values(row: Row) -> bool:
    """Whether a row has a factor or a mistyped field, so that passing it over is no cure."""
    name = row.filled[0].partition(":")[0]
    is_mistyped = not is_field(name) and meant_field(name, None) is not None
    return is_mistyped or re.search(spellings.SCALES, name, re.IGNORECASE) is not None


class _RowSorter:
    """Goes down the rows below the first header, and puts each into its section."""

    def __init__(self, first: Section, above: list[Row], rows: list[Row], time_column: int) -> None:
        self._rows = rows
        self._place = first.place
        self._sections = [first]
        # The rows above the header of the current section.
        self._above = above
        # The rows of text since the last data. Only further data show what they belong to.
        self._pending: list[Row] = []
        self._unreadable = _UnreadableTimes(first.header, first.place)
        self._time_column = time_column
        self._has_clocks = bool(rows) and has_clock(rows[0].get(self._time_column))

    def sort(self) -> list[Section]:
        is_time = cache(has_clock if self._has_clocks else looks_like_time)
        is_label = cache(_is_label)
        column, pending, sections = self._time_column, self._pending, self._sections
        for row in self._rows:
            if pending and row.cells == pending[-1].cells:
                continue  # it says nothing new
            # Nearly all rows are plain data, and need no closer look.
            has_label = column > 0 and is_label(row.cells[0])
            is_plain = is_time(row.get(column)) and not has_label
            if not is_plain and self._take_if_no_data(row):
                continue
            if pending:
                self._settle_pending()
            if not is_plain:
                self._unreadable.check(row)
            sections[-1].body.append(row)
        footnotes = self._footnotes()
        return [section._replace(notes=section.notes + footnotes) for section in sections]

    def _take_if_no_data(self, row: Row) -> bool:
        """Puts a total or a row of text in its place, and returns whether the row was one."""
        section = self._sections[-1]
        if row.has_one_text and is_number(row.filled[0]):
            return False  # a value without its time
        if row_kinds.fills_header(section.header, row):
            return False
        if row.cells == section.header.cells:
            self._pending.append(row)
        elif row_kinds.is_total(row):
            section.totals.append(row)
        elif self._is_text(row):
            self._pending.append(row)
        else:
            return False
        return True

    def _is_text(self, row: Row) -> bool:
        """Whether the row is surely no data. In doubt it is data, where a fault is reported."""
        if row_kinds.is_remark(row) or row_kinds.is_header(row):
            return True
        if row.has_one_text:
            return self._has_clocks or not looks_like_time(row.filled[0])
        if row.get(self._time_column)[:1].isdigit():
            return False
        return not any(map(is_number, row.filled))

    def _settle_pending(self) -> None:
        """Text between rows of data either begins a new section, or is a note on this one."""
        section = self._sections[-1]
        # Each page of a printout repeats the titles and the header.
        seen = {tuple(row.cells) for row in (*self._above, section.header)}
        new_rows = [row for row in self._pending if tuple(row.cells) not in seen]
        if any(map(_changes_meaning, new_rows)):
            self._begin_section()
        else:
            section.notes.extend(_notes_below(new_rows, self._place))
        self._pending.clear()

    def _begin_section(self) -> None:
        header = self._sections[-1].header
        for row in reversed(self._pending):
            if row_kinds.is_header(row):
                header = row
                break
        self._above = [row for row in self._pending if row is not header]
        notes = _inherited_notes(self._sections[0], header) + read_notes(self._above, self._place)
        self._sections.append(Section(header, [], notes, [], self._place))
        self._unreadable = _UnreadableTimes(header, self._place)

    def _footnotes(self) -> list[Note]:
        """The notes below the last data, which are about all sections."""
        header = self._sections[-1].header
        rows = [row for row in self._pending if row.cells != header.cells]
        return _notes_below(rows, self._place)


def _time_column(rows: list[Row]) -> int:
    """The column in which the first row has a time of day, or else a date."""
    if not rows:
        return 0
    cells = rows[0].cells
    columns = [column for column, text in enumerate(cells) if looks_like_time(text)]
    for column in columns:
        if has_clock(cells[column]):
            return column
    return min(columns, default=0)


def _is_label(text: str) -> bool:
    """Whether this text, left of a date, makes the row a remark, as "Stand" does."""
    return row_kinds.is_remark(Row(0, [text, "1.1.2026"]))


def _changes_meaning(row: Row) -> bool:
    """Whether a row of text may say something about the data below it."""
    if row_kinds.is_header(row):
        return True
    for note in read_notes([row], place_of):
        if note.label:
            return True
        if note.topic:
            continue
        parsed = read_heading(note.text, is_title=True)
        # Words that we do not know may name the series that follows.
        if parsed.describes_values or parsed.dates or topic_of(parsed.words) is None:
            return True
    return False


def _inherited_notes(first: Section, header: Row) -> list[Note]:
    """The notes of the first section that also hold for a later one with this header."""
    notes = first.notes
    if header.cells != first.header.cells:
        notes = [note for note in notes if note.column is None or note.label]
    return [note._replace(inherited=True) for note in notes]


def _notes_below(rows: list[Row], place: CellNamer) -> list[Note]:
    """The notes below data, where only a row of several texts is about single columns."""
    notes = read_notes(rows, place)
    notes_in_row = Counter(note.row for note in notes)
    for index, note in enumerate(notes):
        if notes_in_row[note.row] == 1:
            notes[index] = note.about_whole_table()
    return notes


class _UnreadableTimes:
    """Refuses a long table as soon as it is clear that its times cannot be read.

    It counts the rows of data that have text in their column of times, but no time.
    """

    def __init__(self, header: Row, place: CellNamer) -> None:
        self._header = header
        self._place = place
        self._axis_columns = row_kinds.axis_columns(header)
        self._time_columns = [
            column
            for column in self._axis_columns
            if row_kinds.topic(header.get(column)) is Topic.TIME
        ]
        self._rows: list[Row] = []

    def check(self, row: Row) -> None:
        if self._is_unreadable(row):
            self._rows.append(row)
        if len(self._rows) == MOST_UNREADABLE:
            texts = [row.get(self._time_columns[0]) for row in self._rows]
            raise StoppedEarly(*self._messages()).cured_by(format_cure(texts))

    def _is_unreadable(self, row: Row) -> bool:
        if not self._time_columns or not row.get(self._time_columns[0]):
            return False
        for text in map(row.get, self._axis_columns):
            # A number may be a position, a part of a date or a Unix time.
            if is_number(text) or NO_COLON.fullmatch(text):
                return False
        return any(map(is_number, row.filled)) and not any(map(looks_like_time, row.filled))

    def _messages(self) -> list[str]:
        faults = []
        for index, row in enumerate(self._rows):
            try:
                read_range(row.get(self._time_columns[0]))
            except CannotBuild as error:
                faults.append((index, str(error)))
        problems = Problems()
        problems.add_each(faults, self._origin)
        return list(problems.messages)

    def _origin(self, index: int) -> str:
        row, column = self._rows[index], self._time_columns[0]
        return with_heading(self._place(row.number, column), self._header.get(column))
