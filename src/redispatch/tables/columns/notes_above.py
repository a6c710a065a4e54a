"""Tells which series each note around a table is about."""

from collections import Counter
from typing import NamedTuple

from redispatch.authoring.notation.numbers import is_number
from redispatch.authoring.vocabulary import Term
from redispatch.tables.columns.table_columns import ColumnRoles, TableColumn
from redispatch.tables.headings.format_fields import DAY, Level, reserved_heading, term_of
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.layout.notes import Note
from redispatch.tables.layout.sections import Section

# The fields of a series that people state once for all series.
_SHARED_TERMS = (Term.UNIT, Term.AREA, Term.RESOLUTION)


class NotesByColumn(NamedTuple):
    """The notes of a section, by the series that they are about."""

    # About all series.
    general: list[Note]
    # By the index of a column of values.
    by_index: dict[int, list[Note]]
    # Fields that count for a series that does not have them itself.
    shared: list[Note]


def notes_by_column(section: Section, roles: ColumnRoles, is_export: bool) -> NotesByColumn:
    """Sorts the notes. In an export, each series has all that it needs in its column."""
    by_index = {column.index: list(column.notes) for column in roles.series}
    general = []
    unnamed = _unnamed(roles)
    has_several_values = len(roles.series) + len(unnamed) > 1
    alike = Counter((note.row, note.label) for note in section.notes)
    for note in section.notes:
        if note.column in unnamed and alike[note.row, note.label] > 1:
            continue  # each column has its own in this row
        is_about_one_column = note.column in by_index or _is_passed_over(note, roles)
        # All columns have the same times, whichever of them the zone stands over.
        if not is_about_one_column or (has_several_values and _names_only_zone(note)):
            general.append(note)
    if is_export:
        return NotesByColumn(general, by_index, [])
    for index, notes in _notes_of_groups(section, [*roles.series, *unnamed.values()]).items():
        if index in by_index:
            by_index[index] += notes
    return NotesByColumn(general + roles.titles, by_index, _shared(section, roles.series[0]))


def _is_passed_over(note: Note, roles: ColumnRoles) -> bool:
    """Whether the note is about a column that is passed over, and so about no series.

    A field there is about all series, except in a row that gives each series its own unit.
    """
    if note.column not in roles.passed_over_with_notes:
        return False
    if not note.label:
        return True
    if term_of(note.label) is not Term.UNIT:
        return False
    return all(any(other.row == note.row for other in column.notes) for column in roles.series)


def _unnamed(roles: ColumnRoles) -> dict[int | None, TableColumn]:
    """By index, the columns of numbers that are no series because the description names others."""
    if not any(column.described for column in roles.series):
        return {}
    return {column.index: column for column in roles.others if any(map(is_number, column.sample))}


def _names_only_zone(note: Note) -> bool:
    if note.label:
        return False
    parsed = read_heading(note.text, True)
    return parsed.zone is not None and not parsed.units and not parsed.resources


def _notes_of_groups(section: Section, series: list[TableColumn]) -> dict[int, list[Note]]:
    """By the index of each column, the notes that it takes from the columns on its left.

    A resource or a day over a group of columns stands over the first of them only.
    """
    taken = {}
    current_by_row: dict[int, Note] = {}
    for column in sorted(series, key=lambda column: column.index):
        heading = Note(section.header.get(column.index), column.heading.origin, 0)
        notes = [heading, *column.notes]
        for row, note in list(current_by_row.items()):
            if _ends_group(column, notes, note):
                del current_by_row[row]
        taken[column.index] = list(current_by_row.values())
        for note in filter(_heads_a_group, notes):
            current_by_row[note.row] = note
    return taken


def _heads_a_group(note: Note) -> bool:
    if note.label:
        return term_of(note.label) is Term.RESOURCE or reserved_heading(note.label) == DAY
    parsed = read_heading(note.text)
    return bool(parsed.resources or parsed.dates)


def _ends_group(column: TableColumn, notes: list[Note], group_note: Note) -> bool:
    """Whether the column, with these notes, has something in the place of the group's note."""
    if any(note.row == group_note.row and note.text for note in notes):
        return True
    of_column, of_group = read_heading(column.heading.text), read_heading(group_note.text)
    if of_column.resources and of_group.resources:
        return True
    return bool(of_column.dates and of_group.dates)


def _shared(section: Section, first: TableColumn) -> list[Note]:
    """The fields that stand over the first series alone and hold for all, such as the sender."""
    values_of_label = Counter((note.row, note.label) for note in section.notes)
    shared_fields = [first.names.terms.get(term) for term in _SHARED_TERMS]
    shared = []
    for note in first.notes:
        if values_of_label[note.row, note.label] != 1:
            continue
        field = first.names.column(note.label)
        if field is None:
            continue
        if field.level is not Level.SERIES or field in shared_fields:
            shared.append(note)
    return shared
