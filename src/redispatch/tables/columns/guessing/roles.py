"""Guesses what one column is, by its heading and else by its cells."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from functools import partial
from itertools import islice
from typing import NamedTuple

from redispatch.authoring.notation.cell_text import Faulty
from redispatch.authoring.notation.numbers import is_number
from redispatch.authoring.notation.spellings import WEEKDAYS
from redispatch.authoring.notation.times import looks_like_time
from redispatch.authoring.notation.units import read_unit
from redispatch.authoring.notation.words import squeezed
from redispatch.authoring.notation.zones import read_zone
from redispatch.authoring.vocabulary import Term
from redispatch.core.language import translatable
from redispatch.tables import spellings
from redispatch.tables.columns.side_columns import CODE, is_flag
from redispatch.tables.columns.table_columns import TableColumn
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

# So many different cells tell what a column holds. The others must then be read alike.
SAMPLE = 20
# Under a heading for times, whole numbers below this one count the steps of a day.
POSITION_LIMIT = 200
_WHOLE_NUMBER = re.compile(r"(?!00.)([0-9]{1,6})(?:[.,]0+)?")


class Role(Enum):
    """What a column is taken for."""

    TIME = auto()
    POSITION = auto()
    ZONE = auto()
    VALUE = auto()
    # It gives a field of the series or the document.
    FIELD = auto()
    # It gives a field of each point.
    REASON = auto()
    # Passed over, unless the table has no other values.
    TOTAL = auto()
    PASSED_OVER = auto()
    EMPTY = auto()
    # Its cells have gone into another column.
    PART_OF_TIME = auto()
    # The user has said what it is.
    DESCRIBED = auto()


class PassedOverContent(Enum):
    """What a column holds that is passed over, in the words of the read-back."""

    REMARKS = translatable("a column of remarks")
    FLAGS = translatable("a column of flags")
    TEXT = translatable("a column of text")
    NAMES = translatable("a column of names")
    TOTALS = translatable("a column of totals")
    NUMBERS = translatable("a column of running numbers")
    WEEKS = translatable("a column of weeks of the year")
    WEEKDAYS = translatable("a column of days of the week")
    DURATIONS = translatable("a column of durations")
    RATING = translatable("a column of rated power")
    OTHER_POWER = translatable("a column of another power than the format asks for")
    ENERGY = translatable("a column of energy beside the power")
    FOREIGN_UNIT = translatable("a column of values in a foreign unit")
    ABOUT = translatable("a column of other details")
    UNNAMED = translatable("a column of values that are not described")


_CONTENT_BY_TOPIC: dict[Topic | None, PassedOverContent] = {
    Topic.REMARK: PassedOverContent.REMARKS,
    Topic.FLAG: PassedOverContent.FLAGS,
    Topic.RATING: PassedOverContent.RATING,
    Topic.DURATION: PassedOverContent.DURATIONS,
    Topic.ABOUT: PassedOverContent.ABOUT,
}


@dataclass(kw_only=True)
class GuessedColumn(TableColumn):
    """A column with what it is taken for so far. Its neighbours may still change that."""

    role: Role
    # Set if it is passed over.
    content: PassedOverContent | None

    def pass_over_as(self, content: PassedOverContent) -> None:
        self.role = Role.PASSED_OVER
        self.content = content

    @property
    def title(self) -> Note | None:
        """What a column that is no series may say about the values, as a title does."""
        text, _, origin = self.heading
        parsed = read_heading(text)
        if self.role is Role.EMPTY:
            says_something = parsed.describes_values or parsed.problems
            if says_something and not parsed.dates:
                return Note(text, origin, 1)
        elif self.role in (Role.TIME, Role.POSITION):
            if _may_be_about_values(parsed):
                return Note(text, origin, -1)
        elif self.content is PassedOverContent.TEXT:
            texts = self.cells.texts
            is_same_in_all_rows = len(set(texts)) == 1
            if is_same_in_all_rows and len(texts[0]) > 1:
                return Note(texts[0], self.cells.origin(0), -1)
        return None


def _may_be_about_values(corner: ParsedHeading) -> bool:
    """Whether the heading of the times may be about the values, as a corner cell often is."""
    if corner.units or corner.resources:
        return True
    return corner.zone is None and topic_of(corner.words) not in AXIS_TOPICS


def with_role(columns: list[GuessedColumn], *roles: Role) -> list[GuessedColumn]:
    """Those of the columns that have one of the roles."""
    return [column for column in columns if column.role in roles]


class _Guess(NamedTuple):
    role: Role
    field: str = ""
    content: PassedOverContent | None = None


def guess_column(column: TableColumn) -> GuessedColumn:
    """The column with the role that it has when it is looked at alone."""
    role, field, content = _guess(column)
    guessed = with_guess(column, role, content)
    guessed.field = field
    return guessed


def with_guess(
    column: TableColumn, role: Role, content: PassedOverContent | None = None
) -> GuessedColumn:
    """The column in this role."""
    return GuessedColumn(**vars(column), role=role, content=content)


def _guess(column: TableColumn) -> _Guess:
    sample = list(islice(filter(None, dict.fromkeys(column.cells.texts)), SAMPLE))
    name = column.heading.text.rstrip(": ")
    topic = topic_of(read_heading(column.heading.text).words)
    if guess := _by_name_of_field(name, sample, column.names):
        return guess
    if not sample:
        return _Guess(_role_without_cells(name, topic, column.names))
    if guess := _by_heading(name, topic, sample, column.names):
        return guess
    return _by_cells(column, topic, sample)


def _by_name_of_field(name: str, sample: list[str], fields: FormatFields) -> _Guess | None:
    """The guess for a heading that names a field of the format, such as Qty or Ressource."""
    field = fields.column(name)
    if field is None or field.field in (DAY, ZONE):
        return None
    if field.field == VALUE:
        return _Guess(Role.VALUE)
    if sample and not fields.element(name) and all(map(fields.vocabulary.series_name, sample)):
        return None  # names of series, such as PROD, whatever the heading calls them
    if is_flag(name, sample, fields):
        return None
    if field.level is Level.POINT:
        return _Guess(Role.REASON, name)
    return _Guess(Role.FIELD, name)


def _role_without_cells(name: str, topic: Topic | None, fields: FormatFields) -> Role:
    """An empty column that is headed like a series is one, so that its lack is reported."""
    parsed = read_heading(name)
    is_end = topic is Topic.TIME and edge_of(parsed.words) is Edge.END
    if is_end and fields.vocabulary.events:
        return Role.TIME  # an event that has no end yet must not pass for one of a day
    if topic is Topic.TOTAL:
        return Role.EMPTY
    names_series = any(fields.vocabulary.names_in(name))
    if parsed.units or parsed.resources or names_series or topic is Topic.VALUE:
        return Role.VALUE
    return Role.EMPTY


def _by_heading(
    name: str, topic: Topic | None, sample: list[str], fields: FormatFields
) -> _Guess | None:
    """The guess that the words of the heading give, if the cells do not speak against it."""
    parsed = read_heading(name)
    has_numbers = any(map(is_number, sample))
    if topic in (None, Topic.VALUE) and all(map(_is_clock_time, sample)):
        return _Guess(Role.TIME)  # the corner cell may be about the values
    names_resource = bool(parsed.resources) and topic not in AXIS_TOPICS
    names_series = has_numbers and any(fields.vocabulary.names_in(name))
    if names_resource or names_series:
        return _Guess(Role.VALUE)
    if topic is Topic.ZONE or all(map(_is_zone, sample)):
        return _Guess(Role.ZONE)
    if topic is Topic.ABOUT and all(read_heading(text).resources for text in sample):
        return None
    is_series = topic is Topic.ABOUT and has_numbers and _may_name_series(parsed)
    if topic in _CONTENT_BY_TOPIC and not is_series:
        return _Guess(Role.PASSED_OVER, content=_CONTENT_BY_TOPIC[topic])
    has_values = bool(parsed.units) and has_numbers
    if topic in AXIS_TOPICS and not has_values and not _holds_tags(name, sample):
        return _on_the_axis(topic, sample)
    if topic is Topic.TOTAL:
        return _Guess(Role.TOTAL, content=PassedOverContent.TOTALS)
    if looks_like_time(sample[0]) and not parsed.units:
        return _Guess(Role.TIME)
    return None


def _is_clock_time(text: str) -> bool:
    return ":" in text and looks_like_time(text)


def _is_zone(text: str) -> bool:
    if is_number(text) or text == "Z":
        return False  # these are more likely a value or a flag
    return read_zone(text) is not None


def _may_name_series(parsed: ParsedHeading) -> bool:
    """Whether numbers under this heading are values: under "Standort Nord", not under "Kunde"."""
    if parsed.units:
        return True
    words = parsed.words
    if words[0] == "anzahl" or re.fullmatch(spellings.IDENTIFIER, words[-1]):
        return False
    # "Export" may also be the power that is fed in.
    return any(word == "export" or word not in spellings.ABOUT for word in words)


def _holds_tags(name: str, sample: list[str]) -> bool:
    """Whether "Tag" heads the tags of a control system rather than days."""
    return name.lower() == "tag" and not any(map(_may_be_day, sample))


def _may_be_day(text: str) -> bool:
    return text[:1].isdigit() or looks_like_time(text) or squeezed(text) in WEEKDAYS


def _on_the_axis(topic: Topic | None, sample: list[str]) -> _Guess:
    """The guess for a heading such as Zeit or Nr, which may head times or positions."""
    if all(squeezed(text) in WEEKDAYS for text in sample):
        return _Guess(Role.PASSED_OVER, content=PassedOverContent.WEEKDAYS)
    number = _WHOLE_NUMBER.fullmatch(sample[0])
    may_be_position = number is not None and int(number[1]) < POSITION_LIMIT
    if topic is Topic.TIME and not may_be_position:
        return _Guess(Role.TIME)
    if looks_like_time(sample[0]):
        return _Guess(Role.TIME)
    return _Guess(Role.POSITION)


def _by_cells(column: TableColumn, topic: Topic | None, sample: list[str]) -> _Guess:
    """The guess for a heading that does not decide. Refuses one that may be meant as a field."""
    heading, fields = column.heading, column.names
    has_unit = bool(read_heading(heading.text).units)
    term = term_of_cells(sample, fields)
    if term and not has_unit:
        return _Guess(Role.FIELD, term.replace("_", " "))
    if term_of(heading.text) is Term.REASON:
        return _Guess(Role.PASSED_OVER, content=PassedOverContent.REMARKS)
    if topic is Topic.PLANT and not any(map(is_number, sample)):
        return _Guess(Role.PASSED_OVER, content=PassedOverContent.NAMES)
    if topic is None and is_field(heading.text):  # of another format
        raise unknown_field(heading, fields)
    has_values = any(is_number(text) or isinstance(text, Faulty) for text in sample)
    # The values of a switch are words, such as yes and no.
    if has_values or has_unit or topic is Topic.VALUE or fields.kind.switch:
        return _Guess(Role.VALUE)
    if any(map(CODE.fullmatch, sample)) or meant_field(heading.text, fields):
        raise unknown_field(heading, fields)
    return _Guess(Role.PASSED_OVER, content=PassedOverContent.TEXT)


def term_of_cells(sample: list[str], fields: FormatFields) -> Term | None:
    """The field that all cells are values of, such as the resource if each has its code."""
    tests: list[tuple[Term, Callable[[str], object]]] = [
        (Term.RESOURCE, _is_one_resource),
        (Term.BUSINESS_TYPE, fields.vocabulary.series_name),
        (Term.BUSINESS_TYPE, partial(fields.code_for, Term.BUSINESS_TYPE)),
        (Term.DIRECTION, partial(fields.code_for, Term.DIRECTION)),
        (Term.UNIT, _is_unit),
    ]
    for term, test in tests:
        if all(map(test, sample)):
            return term
    return None


def _is_one_resource(text: str) -> bool:
    return len(read_heading(text).resources) == 1


def _is_unit(text: str) -> bool:
    return len(text) > 1 and read_unit(text.strip("[]()")) is not None
