"""Tells which series each note around a table is about."""

from collections import Counter
from typing import NamedTuple

from redispatch.authoring.vocabulary import Term
from redispatch.tables.columns.guessing.roles import Role, TableColumn, with_role
from redispatch.tables.headings.format_fields import DAY, Level, reserved_heading, term_of
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.layout.notes import Note
from redispatch.tables.layout.sections import Section


class NotesByColumn(NamedTuple):
    """`own` is by the index of a column of values. `shared` count where a series has no other."""

    general: list[Note]
    own: dict[int, list[Note]]
    shared: list[Note]


def notes_by_column(section: Section, columns: list[TableColumn], is_export: bool) -> NotesByColumn:
    values = with_role(columns, Role.VALUE)
    own = {column.index: list(column.notes) for column in values}
    taken = {column.index for column in columns if column.keeps_notes}
    general = [
        note
        for note in section.notes
        if (note.column not in own and (note.label or note.column not in taken))
        or (len(values) > 1 and _is_zone(note))
    ]
    if is_export:
        return NotesByColumn(general, own, [])
    general += filter(None, (column.title for column in columns))
    running: dict[int, Note] = {}
    for column in values:  # a resource or a day over a group of columns stands over the first
        heading = Note(section.header.get(column.index), column.heading.origin, 0)
        running = {
            row: note for row, note in running.items() if not _replaces(heading, column, note)
        }
        own[column.index] += running.values()
        running |= {note.row: note for note in (heading, *column.notes) if _heads_a_group(note)}
    return NotesByColumn(general, own, _shared(section, values[0]))


def _is_zone(note: Note) -> bool:
    """All columns have the same times, whichever of them it stands over."""
    parsed = read_heading(note.text, True) if not note.label else None
    return bool(parsed and parsed.zone and not (parsed.units or parsed.resources))


def _heads_a_group(note: Note) -> bool:
    if note.label:
        return term_of(note.label) is Term.RESOURCE or reserved_heading(note.label) == DAY
    parsed = read_heading(note.text)
    return bool(parsed.resources or parsed.dates)


def _replaces(heading: Note, column: TableColumn, note: Note) -> bool:
    own, other = read_heading(column.heading.text), read_heading(note.text)
    return (
        any(mine.row == note.row and mine.text for mine in (heading, *column.notes))
        or bool(own.resources and other.resources)
        or bool(own.dates and other.dates)
    )


def _shared(section: Section, first: TableColumn) -> list[Note]:
    """A field of the document, a unit or an area over the first series alone holds for all."""
    counts = Counter((note.row, note.label) for note in section.notes)
    shareable = [first.names.terms.get(term) for term in (Term.UNIT, Term.AREA, Term.RESOLUTION)]
    alone = (note for note in first.notes if note.label and counts[note.row, note.label] == 1)
    return [
        note
        for note in alone
        if (field := first.names.column(note.label))
        and (field.level is not Level.SERIES or field in shareable)
    ]
