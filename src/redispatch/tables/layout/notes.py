"""What stands around a table's header and rows: titles, labelled values, units, footnotes."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from redispatch.authoring.notation.cell_text import Faulty
from redispatch.authoring.notation.numbers import is_number
from redispatch.authoring.notation.zones import read_zone
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import Cell, Row
from redispatch.tables.headings.format_fields import (
    DAY,
    SERIES,
    is_field,
    meant_field,
    reserved_heading,
    unknown_field,
)
from redispatch.tables.headings.keywords import Topic
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.layout.row_kinds import DESCRIPTIVE, label_of, topic

# Names a cell by the number of its row and the index of its column.
CellNamer: TypeAlias = Callable[[int, int], str]

_CODE = re.compile(r"[ABZ][0-9]{2}")
_YEAR = re.compile("20[2-9][0-9]")
_NAMED = re.compile(r"(?:# ?)?((?:\S+ )?\S*[^\W\d]): ?(.+)")
_INLINE = re.compile(r"([^\W\d][\w /.-]{1,30}?) ?[:=] ?([^;,|]+?)(?= *[;,|]| [-–] |  |$| \w+:)")
_REVISION = re.compile(r"(?i)\b(revision|rev\b\.?|version)(?: Nr\.?)? ?(\d{1,3})\b(?![.,]\d)")
_ORDINAL = re.compile(r"(?i)(?<![\d.])(\d{1,3})\. (revision|version)\b")
# Values that need no colon to be told from prose.
_EVIDENT = re.compile(r"(?i)(\w+) (\d{13}\b|(?<=regelzone )\w+)")


class Note(NamedTuple):
    """With a `label` it is a field's value. Without a `column` it is about the whole table."""

    text: str
    origin: str
    row: int
    column: int | None = None
    label: str = ""
    # Its label says that it is about something else than the values.
    topic: Topic | None = None
    # It stands above an earlier table of the sheet, and counts where this one is silent.
    inherited: bool = False

    @property
    def cell(self) -> Cell:
        return Cell(self.text, self.label, f"{self.origin} ({self.label[:70]})")


def read_notes(rows: list[Row], place: CellNamer) -> list[Note]:
    is_export = any(reserved_heading(row.filled[0]) == SERIES for row in rows)
    return [note for row in rows for note in _row_notes(row, place, is_export)]


def _row_notes(row: Row, place: CellNamer, is_export: bool) -> Iterator[Note]:
    notes = [Note(t, place(row.number, c), row.number, c) for c, t in enumerate(row.cells) if t]
    # A row may hold several labels, each with its value.
    starts = [0] + [
        index
        for index, note in enumerate(notes[2:-1] if not is_export else (), 2)
        if note.text != notes[index - 1].text and _is_label(note.text, notes[index + 1].text)
    ]
    for start, end in zip(starts, [*starts[1:], len(notes)], strict=True):
        for note in _labelled(notes[start:end]):
            yield note._replace(column=None) if len(starts) > 1 else note


def _is_label(text: str, following: str) -> bool:
    name = text.rstrip(": ")
    return (
        (is_field(name) or topic(name) in DESCRIPTIVE)
        and (name != text or not is_field(following))
        and following != text
    )


def _labelled(notes: list[Note]) -> Iterator[Note]:
    first, *others = notes
    while (
        others and others[0].text == first.text and not is_number(first.text) and first.column == 0
    ):
        del others[0]  # merged with the first
    whole = " ".join(note.text for note in notes)
    is_answer = len(notes) == 2 and notes[1].text.isalpha() and not is_field(first.text)
    if is_answer and read_zone(whole):  # as in Sommerzeit;nein
        yield first._replace(text=whole, column=None)
    elif label := label_of(Row(first.row, [first.text, *(note.text for note in others)])):
        is_day = reserved_heading(label) == DAY
        for note in others:  # words beside a date, such as Summe over a column, are no day
            yield note if is_day and note.text.isalpha() else note._replace(label=label)
        if (parsed := read_heading(label)).zone or (is_day and (parsed.units or parsed.resources)):
            yield first._replace(column=None)
    elif others and (about := topic(first.text)) in DESCRIPTIVE:
        yield from _described(first, others, about)
    elif others:
        _check_unknown_label(first, others)
        yield from (part for note in (first, *others) for part in _with_inline_fields(note))
    else:
        _check_unknown_label(first, [first])
        if named := _NAMED.fullmatch(first.text):
            name, value = (first._replace(text=text) for text in named.groups())
            if not (is_field(name.text) or is_field(name.text.split()[-1]) or topic(name.text)):
                _check_unknown_label(name, [value])
        yield from _with_inline_fields(first._replace(column=first.column or None))


def _described(first: Note, values: list[Note], about: Topic | None) -> Iterator[Note]:
    """Its numbers and dates are not the table's, but a unit, zone or resource in words may be."""
    units = (unit.name for unit in read_heading(first.text, True).units)
    text = " ".join([first.text, *(note.text for note in values), *units])
    yield first._replace(text=text, column=None, topic=about)
    for note in values if about is Topic.ABOUT else ():
        parsed = read_heading(note.text, True)
        if (parsed.units or parsed.zone or parsed.resources) and not parsed.dates:
            yield note


def _check_unknown_label(first: Note, values: list[Note]) -> None:
    """A misspelt field, a number or a code would change the meaning if it were understood."""
    name = first.text.rstrip(": ")
    if first not in values and len(name) > 4 and topic(name) is None and meant_field(name, None):
        raise unknown_field(Cell("", name, first.origin), None)
    for note in values:
        if isinstance(note.text, Faulty):
            raise CannotBuild(f"{note.origin}: {quote(note.text)} {note.text.problem}")
        is_bare = is_number(note.text) and note.text[-1].isdigit()
        if (is_bare and not _YEAR.fullmatch(note.text)) or _CODE.fullmatch(note.text):
            named = "no name" if note is first else f"the unknown name {quote(name)}"
            advice = "give it the name of a field, or remove it"
            raise CannotBuild(f"{note.origin}: {quote(note.text)} has {named}; {advice}")


def _with_inline_fields(note: Note) -> Iterator[Note]:
    """A title may give fields, as in "Fahrplan, Revision 2, Einheit: kW"."""
    fields = []

    def take(match: re.Match[str]) -> str:
        words = match[1].rstrip(".").split()
        names = (" ".join(words[start:]) for start in range(len(words)))
        name = next(filter(is_field, names), None)
        if name is None or name.lower() in ("datum", "date"):  # which may be that of printing
            return match[0]
        fields.append(note._replace(text=match[2].strip(), label=name))
        return match[1].rstrip(".").removesuffix(name)

    rest = note.text
    for pattern in (_INLINE, _REVISION, _EVIDENT) if len(rest) < 500 else ():
        rest = pattern.sub(take, _ORDINAL.sub(r"\2 \1", rest))
    yield from fields
    if re.search(r"[\w€%]", rest):
        about = topic(rest) if ":" in rest else None
        yield note._replace(text=rest.strip(" ,;|"), topic=about if about is Topic.RATING else None)
