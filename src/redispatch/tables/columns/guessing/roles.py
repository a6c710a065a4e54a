"""Decides what each column of a table is, by its heading and else by its cells."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from functools import partial
from itertools import accumulate, islice
from typing import NamedTuple

from redispatch.authoring.notation.cell_text import Faulty
from redispatch.authoring.notation.numbers import is_number
from redispatch.authoring.notation.spellings import WEEKDAYS
from redispatch.authoring.notation.times import looks_like_time
from redispatch.authoring.notation.units import read_unit
from redispatch.authoring.notation.words import squeezed
from redispatch.authoring.notation.zones import read_zone
from redispatch.authoring.vocabulary import Term
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.cells.grid import Cell, ColumnCells
from redispatch.tables.headings.format_fields import (
    DAY,
    VALUE,
    ZONE,
    FormatFields,
    Level,
    is_field,
    meant_field,
    term_of,
    unknown_field,
)
from redispatch.tables.headings.keywords import AXIS_TOPICS, Edge, Topic, edge_of, topic_of
from redispatch.tables.headings.parsing import ParsedHeading, read_heading
from redispatch.tables.layout.notes import Note
from redispatch.tables.layout.sections import Section

# So many different cells tell what a column holds. The others must then be read alike.
SAMPLE = 20
CODE = re.compile(r"[ABZ][0-9]{2}\b.*")


class Role(Enum):
    TIME = auto()
    POSITION = auto()
    ZONE = auto()
    VALUE = auto()
    FIELD = auto()
    REASON = auto()
    TOTAL = auto()
    ASIDE = auto()
    EMPTY = auto()
    # Its cells have gone into another column.
    JOINED = auto()


class PassedOverContent(StrEnum):
    """What a column holds that is passed over."""

    REMARKS = "remarks"
    FLAGS = "flags"
    TEXT = "text"
    NAMES = "names"
    TOTALS = "totals"
    NUMBERS = "running numbers"
    WEEKS = "weeks of the year"
    WEEKDAYS = "days of the week"
    DURATIONS = "durations"
    RATING = "rated power"
    OTHER_POWER = "another power than the format asks for"
    ENERGY = "energy beside the power"
    ABOUT = "other details"


class Meaning(NamedTuple):
    """`field` is the name of a field, `why` the reason to pass the column over."""

    role: Role
    field: str = ""
    why: PassedOverContent | None = None


_ASIDES: dict[Topic | None, PassedOverContent] = {
    Topic.REMARK: PassedOverContent.REMARKS,
    Topic.FLAG: PassedOverContent.FLAGS,
    Topic.RATING: PassedOverContent.RATING,
    Topic.DURATION: PassedOverContent.DURATIONS,
    Topic.ABOUT: PassedOverContent.ABOUT,
}


def meaning_of(heading: Cell, cells: ColumnCells, columns: FormatFields) -> Meaning:
    sample = list(islice(filter(None, dict.fromkeys(cells.texts)), SAMPLE))
    name = heading.text.rstrip(": ")
    topic = topic_of(read_heading(heading.text).words)
    by_heading = _by_heading if sample else _without_cells
    found = _by_field(name, sample, columns) or by_heading(name, topic, sample, columns)
    return found or _by_cells(heading, topic, sample, columns)


def _by_field(name: str, sample: list[str], columns: FormatFields) -> Meaning | None:
    column = columns.column(name)
    if column is None or column.field in (DAY, ZONE):
        return None
    if column.field == VALUE:
        return Meaning(Role.VALUE)
    has_names = not columns.element(name) and _all(columns.vocabulary.series_name, sample)
    if has_names or is_flag(name, sample, columns):
        return None
    return Meaning(Role.REASON if column.level is Level.POINT else Role.FIELD, name)


def _without_cells(
    name: str, topic: Topic | None, _none: list[str], columns: FormatFields
) -> Meaning:
    parsed = read_heading(name)
    if topic is Topic.TIME and edge_of(parsed.words) is Edge.END and columns.vocabulary.events:
        return Meaning(Role.TIME)  # an event that has no end yet must not pass for one of a day
    is_named = any(columns.vocabulary.names_in(name))
    is_value = parsed.units or parsed.resources or is_named or topic is Topic.VALUE
    return Meaning(Role.VALUE if is_value and topic is not Topic.TOTAL else Role.EMPTY)


def _by_heading(
    name: str, topic: Topic | None, sample: list[str], columns: FormatFields
) -> Meaning | None:
    parsed, has_numbers = read_heading(name), any(map(is_number, sample))
    is_named = any(columns.vocabulary.names_in(name))
    if topic in (None, Topic.VALUE) and _all(_is_clock_time, sample):
        return Meaning(Role.TIME)  # the corner cell may be about the values
    if (parsed.resources and topic not in AXIS_TOPICS) or (is_named and has_numbers):
        return Meaning(Role.VALUE)
    if topic is Topic.ZONE or _all(_is_zone, sample):
        return Meaning(Role.ZONE)
    if topic is Topic.ABOUT and _all(lambda text: read_heading(text).resources, sample):
        return None
    if topic in _ASIDES and not (topic is Topic.ABOUT and has_numbers and _may_be_series(parsed)):
        return Meaning(Role.ASIDE, why=_ASIDES[topic])
    is_tag = name.lower() == "tag" and not any(map(_may_be_day, sample))  # as in a control system
    if topic in AXIS_TOPICS and not (parsed.units and has_numbers) and not is_tag:
        return _on_the_axis(topic, sample)
    if topic is Topic.TOTAL:
        return Meaning(Role.TOTAL, why=PassedOverContent.TOTALS)
    return Meaning(Role.TIME) if looks_like_time(sample[0]) and not parsed.units else None


def _may_be_series(parsed: ParsedHeading) -> bool:
    """Numbers under "Standort Nord" or "Export" are values, unlike those under "Kunde"."""
    is_name = parsed.words[0] != "anzahl" and not spellings.ABOUT - {"export"} >= set(parsed.words)
    return bool(parsed.units) or (
        is_name and not re.fullmatch(spellings.IDENTIFIER, parsed.words[-1])
    )


def is_flag(name: str, texts: list[str], columns: FormatFields) -> bool:
    """Status and Grund may head a field's codes, or else a value's quality and a cause in words."""
    is_reason = term_of(name) is Term.REASON and not columns.element(name)
    if not (is_reason or squeezed(name) in spellings.FLAG) or not texts:
        return False
    column = columns.column(name)
    own_type = column and columns.type_of(column)
    meanings = {meaning.lower() for meaning in own_type.codes.values()} if own_type else set()
    return not any(
        (column and CODE.fullmatch(text.upper()))
        or text.lower() in meanings
        or (is_reason and columns.code_for(Term.REASON, text))
        for text in texts
    )


def _all(test: Callable[[str], object], texts: Iterable[str]) -> bool:
    return bool(texts) and all(map(test, texts))


def _is_zone(text: str) -> bool:
    return not is_number(text) and text != "Z" and read_zone(text) is not None


def _is_clock_time(text: str) -> bool:
    return ":" in text and looks_like_time(text)


def _may_be_day(text: str) -> bool:
    return text[:1].isdigit() or looks_like_time(text) or squeezed(text) in WEEKDAYS


def _on_the_axis(topic: Topic | None, sample: list[str]) -> Meaning:
    if _all(lambda text: squeezed(text) in WEEKDAYS, sample):
        return Meaning(Role.ASIDE, why=PassedOverContent.WEEKDAYS)
    is_counted = re.fullmatch(r"(?!00.)[0-9]{1,6}([.,]0+)?", sample[0])
    if topic is Topic.TIME and not (is_counted and float(sample[0].replace(",", ".")) < 200):
        return Meaning(Role.TIME)
    return Meaning(Role.TIME if looks_like_time(sample[0]) else Role.POSITION)


def _by_cells(
    heading: Cell, topic: Topic | None, sample: list[str], columns: FormatFields
) -> Meaning:
    parsed, vocabulary = read_heading(heading.text), columns.vocabulary
    for test, field in (
        (lambda text: len(read_heading(text).resources) == 1, Term.RESOURCE),
        (vocabulary.series_name, Term.BUSINESS_TYPE),
        (partial(columns.code_for, Term.BUSINESS_TYPE), Term.BUSINESS_TYPE),
        (partial(columns.code_for, Term.DIRECTION), Term.DIRECTION),
        (lambda text: len(text) > 1 and read_unit(text.strip("[]()")), Term.UNIT),
    ):
        if not parsed.units and _all(test, sample):
            return Meaning(Role.FIELD, field.replace("_", " "))
    if term_of(heading.text) is Term.REASON:
        return Meaning(Role.ASIDE, why=PassedOverContent.REMARKS)
    if topic is Topic.PLANT and not any(map(is_number, sample)):
        return Meaning(Role.ASIDE, why=PassedOverContent.NAMES)
    if is_field(heading.text) and topic is None:
        raise unknown_field(heading, columns)
    has_values = any(is_number(text) or isinstance(text, Faulty) for text in sample)
    if has_values or parsed.units or topic is Topic.VALUE or columns.kind.switch:
        return Meaning(Role.VALUE)
    if any(map(CODE.fullmatch, sample)) or meant_field(heading.text, columns):
        raise unknown_field(heading, columns)
    return Meaning(Role.ASIDE, why=PassedOverContent.TEXT)


# JOINED: A column of a table, with its heading, its cells and its role.


@dataclass
class TableColumn:
    """`notes` stand above or below its heading. `names` are those of its format."""

    index: int
    heading: Cell
    notes: list[Note]
    cells: ColumnCells
    names: FormatFields
    role: Role
    field: str
    why: PassedOverContent | None

    @property
    def texts(self) -> list[str]:
        """All that is written over it, other than fields."""
        return [self.heading.text, *(note.text for note in self.notes if not note.label)]

    @property
    def words(self) -> list[str]:
        return [word for text in self.texts for word in read_heading(text).words]

    @property
    def distinct(self) -> list[str]:
        return list(filter(None, dict.fromkeys(self.cells.texts)))

    @property
    def filled_down(self) -> ColumnCells:
        """People write a day, a zone or a resource in its first row only."""
        texts, origin = self.cells
        return ColumnCells(tuple(accumulate(texts, lambda above, own: own or above)), origin)

    @property
    def keeps_notes(self) -> bool:
        """Whether what stands over it is about it alone, and no title."""
        return self.role in (Role.TOTAL, Role.ASIDE) and self.index > 1

    @property
    def title(self) -> Note | None:
        """What a column that is no series may say about the values, as a title does."""
        text, _, origin = self.heading
        texts, parsed = self.cells.texts, read_heading(text)
        if self.role is Role.EMPTY:
            says_more = parsed.units or parsed.resources or parsed.zone or parsed.doubts
            return Note(text, origin, 1) if says_more and not parsed.dates else None
        if self.role in (Role.TIME, Role.POSITION):  # the corner cell may be about the values
            is_about_time = parsed.zone or topic_of(parsed.words) in AXIS_TOPICS
            is_corner = parsed.units or parsed.resources or not is_about_time
            return Note(text, origin, -1) if text and is_corner else None
        is_same = (
            self.role is Role.ASIDE and self.why is PassedOverContent.TEXT and len(set(texts)) == 1
        )
        return Note(texts[0], self.cells.origin(0), -1) if is_same and len(texts[0]) > 1 else None

    def fault(self, problem: str) -> CannotBuild:
        return CannotBuild(f"{self.heading.origin}: {problem}")

    def set_aside(self, why: PassedOverContent) -> None:
        self.role, self.why = Role.ASIDE, why


def table_column(
    section: Section, index: int, texts: tuple[str, ...], notes: list[Note], names: FormatFields
) -> TableColumn:
    text, place, numbers = section.header.get(index), section.place, section.body
    heading = Cell(text, text, place(section.header.number, index))
    if not read_heading(text).words:  # the line above or below may say more than a unit
        named = [note for note in notes if not note.label and read_heading(note.text).words]
        nearest = min(named, key=lambda note: abs(note.row - section.header.number), default=None)
        if nearest and abs(nearest.row - section.header.number) == 1 and (index or not text):
            notes = [note for note in notes if note is not nearest]
            text = f"{nearest.text} {text}".strip()
            heading = Cell(text, text, nearest.origin)
    title = f" ({text[:70]})" if text else ""
    cells = ColumnCells(texts, lambda row: place(numbers[row].number, index) + title)
    return TableColumn(index, heading, notes, cells, names, *meaning_of(heading, cells, names))


def with_role(columns: list[TableColumn], role: Role) -> list[TableColumn]:
    return [column for column in columns if column.role is role]
