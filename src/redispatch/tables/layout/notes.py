"""Reads what stands around a table's header and rows: titles, fields, units and footnotes.

Each such text becomes a `Note`. The row `Revision;2` gives the note "2" with the label "Revision".
The title "Fahrplan, Einheit: kW" gives the note "kW" with the label "Einheit", and "Fahrplan".
"""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from redispatch.authoring.notation.cell_text import Faulty
from redispatch.authoring.notation.numbers import is_number
from redispatch.authoring.notation.zones import read_zone
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import Cell, Row, with_heading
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

# A text of this length is prose, and is not searched for fields.
PROSE_LENGTH = 500
# A shorter name resembles some field by chance.
SHORTEST_MISSPELLING = 5

_CODE = re.compile(r"[ABZ][0-9]{2}")
_YEAR = re.compile("20[2-9][0-9]")
# A whole cell such as "Faktor: 10".
_NAME_AND_VALUE = re.compile(r"(?:# ?)?((?:\S+ )?\S*[^\W\d]): ?(.+)")
# Fields within a title: "Einheit: kW", "Revision 2", "2. Revision" and "Absender 9999000003034".
_WITH_COLON = re.compile(r"([^\W\d][\w /.-]{1,30}?) ?[:=] ?([^;,|]+?)(?= *[;,|]| [-–] |  |$| \w+:)")
_REVISION = re.compile(r"(?i)\b(revision|rev\b\.?|version)(?: Nr\.?)? ?(\d{1,3})\b(?![.,]\d)")
_ORDINAL_REVISION = re.compile(r"(?i)(?<![\d.])(\d{1,3})\. (revision|version)\b")
_WITHOUT_COLON = re.compile(r"(?i)(\w+) (\d{13}\b|(?<=regelzone )\w+)")


class Note(NamedTuple):
    """A text outside the header and the rows of data."""

    text: str
    origin: str
    row: int
    # The column that it is about. None if it is about the whole table.
    column: int | None = None
    # The name of the field whose value it is, if it is one.
    label: str = ""
    # Set if it is about something else than the values, such as the plant's rating.
    topic: Topic | None = None
    # It stands above an earlier table of the sheet, and counts where this one is silent.
    inherited: bool = False

    @property
    def cell(self) -> Cell:
        """The note as the value of its field."""
        return Cell(self.text, self.label, with_heading(self.origin, self.label))

    def about_whole_table(self) -> "Note":
        return self._replace(column=None)


def read_notes(rows: list[Row], place: CellNamer) -> list[Note]:
    """The notes in rows that are neither header nor data."""
    is_export = any(reserved_heading(row.filled[0]) == SERIES for row in rows)
    return [note for row in rows for note in _notes_of_row(row, place, is_export)]


def _notes_of_row(row: Row, place: CellNamer, is_export: bool) -> Iterator[Note]:
    cells = [
        Note(text, place(row.number, column), row.number, column)
        for column, text in enumerate(row.cells)
        if text
    ]
    groups = [cells] if is_export else _split_at_labels(cells)
    if len(groups) == 1:
        yield from _read_group(cells)
        return
    for group in groups:
        for note in _read_group(group):
            yield note.about_whole_table()


def _split_at_labels(cells: list[Note]) -> list[list[Note]]:
    """Parts a row such as `Revision;2;Einheit;kW` before each further label."""
    starts = [0]
    for index in range(2, len(cells) - 1):
        before, text, after = (cell.text for cell in cells[index - 1 : index + 2])
        is_merged = text in (before, after)
        if not is_merged and _is_label(text, after):
            starts.append(index)
    return [cells[start:end] for start, end in pairwise([*starts, len(cells)])]


def _is_label(text: str, following: str) -> bool:
    name = text.rstrip(": ")
    if not is_field(name) and topic(name) not in DESCRIPTIVE:
        return False
    has_colon = name != text
    return has_colon or not is_field(following)


def _read_group(cells: list[Note]) -> Iterator[Note]:
    """The notes in cells that belong together, of which the first may be a label."""
    first, *values = cells
    if first.column == 0 and not is_number(first.text):
        while values and values[0].text == first.text:
            del values[0]  # merged with the first
    whole_text = " ".join(cell.text for cell in cells)
    is_answer = len(cells) == 2 and cells[1].text.isalpha() and not is_field(first.text)
    if is_answer and read_zone(whole_text):  # as in Sommerzeit;nein
        yield first._replace(text=whole_text, column=None)
        return

    label = label_of(Row(first.row, [first.text, *(value.text for value in values)]))
    if label:
        yield from _read_field(first, label, values)
    elif not values:
        yield from _read_title(first)
    elif topic(first.text) in DESCRIPTIVE:
        yield from _read_detail(first, values)
    else:
        _check_not_misspelt(first)
        for value in values:
            _check_is_prose(value, first)
        for cell in (first, *values):
            yield from _with_inline_fields(cell)


def _read_field(first: Note, label: str, values: list[Note]) -> Iterator[Note]:
    """The values of a field, and its label too if that may name a zone, a unit or a resource."""
    is_day = reserved_heading(label) == DAY
    for value in values:
        if is_day and value.text.isalpha():
            yield value  # words beside a date, such as Summe over a column, are no day
        else:
            yield value._replace(label=label)
    if is_day or read_heading(label).zone:
        yield first.about_whole_table()


def _read_title(title: Note) -> Iterator[Note]:
    """The notes in a cell that stands alone in its row."""
    _check_is_prose(title, None)
    match = _NAME_AND_VALUE.fullmatch(title.text)
    if match and not _is_known_name(match[1]):
        name = title._replace(text=match[1])
        _check_not_misspelt(name)
        _check_is_prose(title._replace(text=match[2]), name)
    if title.column == 0:
        title = title.about_whole_table()
    yield from _with_inline_fields(title)


def _is_known_name(name: str) -> bool:
    last_word = name.rsplit(maxsplit=1)[-1]
    return is_field(name) or is_field(last_word) or topic(name) is not None


def _read_detail(first: Note, values: list[Note]) -> Iterator[Note]:
    """The notes in a row such as `Stand;20.12.2026` or `Nennleistung [kW];3600`.

    Its numbers and dates are not the table's, but a unit, zone or resource in words may be.
    """
    about = topic(first.text)
    units = [unit.name for unit in read_heading(first.text, True).units]
    text = " ".join([first.text, *(value.text for value in values), *units])
    yield first._replace(text=text, column=None, topic=about)
    if about is not Topic.ABOUT:
        return
    for value in values:
        parsed = read_heading(value.text, True)
        if parsed.describes_values and not parsed.dates:
            yield value


def _check_not_misspelt(label: Note) -> None:
    """Refuses an unknown label that is nearly the name of a field."""
    name = label.text.rstrip(": ")
    if len(name) < SHORTEST_MISSPELLING or topic(name) is not None:
        return
    if meant_field(name, None):
        raise unknown_field(Cell("", name, label.origin), None)


def _check_is_prose(note: Note, label: Note | None) -> None:
    """Refuses a number or a code that belongs to no field, since it may change the meaning."""
    text = note.text
    if isinstance(text, Faulty):
        raise CannotBuild(f"{note.origin}: {text.problem}")
    is_bare_number = is_number(text) and text[-1].isdigit() and not _YEAR.fullmatch(text)
    if not is_bare_number and not _CODE.fullmatch(text):
        return
    if label:
        problem = tr(
            "{text} has the unknown name {name}",
            text=quote(text),
            name=quote(label.text.rstrip(": ")),
        )
    else:
        problem = tr("{text} has no name", text=quote(text))
    advice = tr("write the name of its field before it, or remove it")
    raise CannotBuild(f"{note.origin}: {problem}; {advice}")


def _with_inline_fields(note: Note) -> Iterator[Note]:
    """The fields in a title such as "Fahrplan, Revision 2, Einheit: kW", and then its rest."""
    fields = []

    def take_field(match: re.Match[str]) -> str:
        before_value = match[1].rstrip(".")
        name = _field_at_end(before_value)
        if name is None or name.lower() in ("datum", "date"):  # which may be that of printing
            return match[0]
        fields.append(note._replace(text=match[2].strip(), label=name))
        return before_value.removesuffix(name)

    rest = note.text
    if len(rest) < PROSE_LENGTH:
        for pattern in (_WITH_COLON, _REVISION, _WITHOUT_COLON):
            rest = pattern.sub(take_field, _ORDINAL_REVISION.sub(r"\2 \1", rest))
    yield from fields
    if not re.search(r"[\w€%]", rest):
        return
    about = None
    if ":" in rest and topic(rest) is Topic.RATING:
        about = Topic.RATING
    yield note._replace(text=rest.strip(" ,;|"), topic=about)


def _field_at_end(text: str) -> str | None:
    """The longest name of a field with which the text ends."""
    words = text.split()
    for start in range(len(words)):
        name = " ".join(words[start:])
        if is_field(name):
            return name
    return None
