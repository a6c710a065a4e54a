"""The names of fields in a table: those of the elements, everyday ones, and a few of our own."""

import re
from collections.abc import Iterator, Mapping
from enum import Enum, auto
from functools import cache, lru_cache
from typing import NamedTuple

from redispatch.authoring.field_names import field_names
from redispatch.authoring.formats import authoring_of
from redispatch.authoring.notation.words import squeezed
from redispatch.authoring.vocabulary import CODE_WORDS, FIELD_NAMES, Term
from redispatch.core.document.fields import field_type, without_indexes
from redispatch.core.document.layout import SeriesLayout
from redispatch.core.document.node import follow
from redispatch.core.formats import declared_names, layout_of
from redispatch.core.validation.diagnosis import suggest
from redispatch.core.wording import quote
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.core.xsd.simple_types import ValueType
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.cells.grid import Cell
from redispatch.tables.headings.keywords import Topic, parts_of, topic_of
from redispatch.tables.headings.parsing import read_heading

# JOINED: The names that a field has in every format: a few of our own, and the everyday ones.

FORMAT, VERSION, SERIES = "Format", "Version", "Series"
DAY, START, END, VALUE = "Day", "Start", "End", "Value"
ZONE = "Zone"
_OWN = {name.lower(): name for name in (FORMAT, VERSION, SERIES)}
_OWN |= {"dtdbdewnachrichtenversion": VERSION, "formatversion": VERSION}
TERMS = {name: term for term, names in FIELD_NAMES.items() for name in names.split()}


@lru_cache(maxsize=4096)
def reserved_heading(heading: str) -> str | None:
    """Which of our own names for a field this is."""
    if own := _OWN.get(squeezed(heading[:100])):
        return own
    words = read_heading(heading).words
    if topic_of(words) is Topic.ZONE:
        return ZONE
    parts = parts_of(words) - spellings.OF_A_TIME
    return DAY if parts and parts <= spellings.DAY - {"monat", "month"} else None


@lru_cache(maxsize=4096)
def term_of(heading: str) -> Term | None:
    """The term for an everyday name, such as "Empfänger (MP-ID)"."""
    parsed = read_heading(heading)
    if parsed.units or parsed.zone or parsed.resources or "@" in heading:
        return None
    return TERMS.get(squeezed(re.sub(r"[(\[]\D*[)\]]", "", heading[:100])))


class Level(Enum):
    RESERVED = auto()
    DOCUMENT = auto()
    SERIES = auto()
    POINT = auto()


class FormatField(NamedTuple):
    """`field` is a name as in `document.fields`, or one of our own headings."""

    level: Level
    field: str


class FormatFields:
    """The headings for one kind of series. A name that is taken gets its parent in front."""

    def __init__(self, entry: FormatVersion, kind: SeriesLayout) -> None:
        self.entry, self.kind, layout = entry, kind, layout_of(entry.format, entry.version)
        # For each spelling in lower case: the column, and the heading that we write.
        self._known: dict[str, tuple[FormatField, str]] = {}
        self._written: dict[FormatField, str] = {}
        series, period, point = follow(
            entry.schema.root, f"{kind.element}/{kind.period}/{kind.point}"
        )
        self._add(FormatField(Level.RESERVED, VALUE), kind.value, kind.point)
        for name in field_names(entry.schema.root, layout.part_elements):
            self._add(FormatField(Level.DOCUMENT, name), name, entry.format)
        for name in field_names(series, [kind.period]):
            self._add(FormatField(Level.SERIES, name), name, kind.element)
        for name in field_names(period, [kind.point]):
            self._add(FormatField(Level.SERIES, f"{kind.period}/{name}"), name, kind.period)
        for name in field_names(point, [kind.position, kind.value]):
            self._add(FormatField(Level.POINT, name), name, kind.point)
            last = name.rpartition("/")[2]
            self._known.setdefault(last.lower(), (FormatField(Level.POINT, name), last))
        self.layout, self.vocabulary = layout, authoring_of(entry.format).vocabulary
        self.terms = dict(self._placed_terms())

    def _placed_terms(self) -> Iterator[tuple[Term, FormatField]]:
        layout, kind = self.layout, self.kind
        levels = (Level.DOCUMENT, Level.SERIES)  # where both have an element, the series' counts
        for level, term, name in (
            (Level.DOCUMENT, Term.IDENTIFICATION, layout.identification),
            (Level.DOCUMENT, Term.REVISION, layout.revision),
            (Level.DOCUMENT, Term.TYPE, layout.type),
            (Level.DOCUMENT, Term.CREATED, layout.created),
            (Level.DOCUMENT, Term.SENDER, layout.sender),
            (Level.DOCUMENT, Term.SENDER_ROLE, layout.sender_role),
            (Level.DOCUMENT, Term.RECEIVER, layout.receiver),
            (Level.DOCUMENT, Term.RECEIVER_ROLE, layout.receiver_role),
            (Level.SERIES, Term.SERIES_IDENTIFICATION, kind.identification),
            (Level.SERIES, Term.RESOURCE, kind.resource),
            (Level.SERIES, Term.DIRECTION, kind.direction),
            (Level.SERIES, Term.UNIT, kind.unit),
            (Level.SERIES, Term.RESOLUTION, f"{kind.period}/{kind.resolution}"),
            (Level.POINT, Term.REASON, kind.reason),
            *((level, *item) for item in self.vocabulary.elements.items() for level in levels),
        ):
            if name and FormatField(level, name) in self._written:
                yield term, FormatField(level, name)

    def _add(self, column: FormatField, name: str, parent: str) -> None:
        self._written[column] = f"{parent}/{name}" if name.lower() in self._known else name
        for spelling in (name, f"{parent}/{name}"):
            self._known.setdefault(spelling.lower(), (column, spelling))

    @property
    def written(self) -> list[str]:
        return list(self._written.values())

    @property
    def headings(self) -> list[str]:
        return [spelling for _, spelling in self._known.values()]

    def heading(self, level: Level, field: str) -> str | None:
        """None for what no column holds."""
        written = self._written.get(FormatField(level, without_indexes(field)))
        return written and _with_indexes(written, field)

    def type_of(self, column: FormatField) -> ValueType | None:
        kind = self.kind
        path = {
            Level.DOCUMENT: "",
            Level.SERIES: f"{kind.element}/",
            Level.POINT: f"{kind.element}/{kind.period}/{kind.point}/",
        }.get(column.level)
        return None if path is None else field_type(self.entry.schema.root, path + column.field)

    def code_for(self, term: Term, word: str) -> str | None:
        """The code that a German or everyday word stands for."""
        return self.code_words(term).get(squeezed(word))

    def code_words(self, term: Term) -> Mapping[str, str]:
        words = self.vocabulary.code_words.get(term) or CODE_WORDS.get(term, {})
        return words if term in self.terms else {}

    def used_twin(self, column: FormatField) -> FormatField:
        """For a field of the document that the format does not use, the series' of that name."""
        twin = FormatField(Level.SERIES, column.field)
        return twin if twin in self._written else column

    @lru_cache(maxsize=4096)  # noqa: B019
    def element(self, heading: str) -> FormatField | None:
        """For a heading that is the name of an element."""
        known = self._known.get(without_indexes(heading).lower())
        if known is None or re.search(r"\[(0|\d{4})", heading):
            return None
        level, field = known[0]
        return FormatField(
            level, field if level is Level.RESERVED else _with_indexes(field, heading)
        )

    @lru_cache(maxsize=4096)  # noqa: B019 (there is one instance for each version, kept anyway)
    def column(self, heading: str) -> FormatField | None:
        if found := self.element(heading):
            return found
        if own := reserved_heading(heading):
            return FormatField(Level.RESERVED, own)
        # A field may have stood elsewhere in an older version.
        newest = newest_fields(self.entry.format)
        moved = (term for term, own in newest.terms.items() if own == newest.element(heading))
        term = term_of(heading) or next(moved, None)
        return self.terms.get(term) if term else None


def _with_indexes(name: str, indexed: str) -> str:
    """Carries the indexes over from another spelling of the same path, from the right."""
    path, at, attribute = name.partition("@")
    steps = path.split("/")
    for back, step in enumerate(indexed.partition("@")[0].split("/")[::-1][: len(steps)], 1):
        if index := re.search(r"\[[0-9]+\]$", step):
            steps[-back] += index[0]
    return "/".join(steps) + at + attribute


@cache
def fields_of(entry: FormatVersion, kind: SeriesLayout) -> FormatFields:
    return FormatFields(entry, kind)


def newest_fields(format_name: str) -> FormatFields:
    return fields_of(catalogue.versions_of(format_name)[-1], layout_of(format_name).series[0])


def fields_of_all_formats() -> Iterator[FormatFields]:
    """Those of each format's newest version, which knows the names of the older ones."""
    for name in declared_names():
        for kind in layout_of(name).series:
            yield fields_of(catalogue.versions_of(name)[-1], kind)


@lru_cache(maxsize=4096)
def is_field(text: str) -> bool:
    """Whether the text names a field in any format, other than the value."""
    if not text[:1].isalpha():
        return False
    if reserved_heading(text) or term_of(text):
        return True
    found = (columns.element(text) for columns in fields_of_all_formats())
    return any(column and column.level is not Level.RESERVED for column in found)


def meant_field(name: str, columns: FormatFields | None) -> str | None:
    """The field that the name looks like a misspelling of."""
    known = [
        name for own in ([columns] if columns else fields_of_all_formats()) for name in own.headings
    ]
    everyday = [
        own.capitalize() for own in TERMS if len(own) > 6 and not own.startswith(name.lower())
    ]
    return suggest(name, list(dict.fromkeys(known))) or suggest(name, everyday)


def unknown_field(cell: Cell, columns: FormatFields | None) -> CannotBuild:
    meant = meant_field(cell.heading, columns)
    owner = f"{columns.entry.format} or its {columns.kind.element}" if columns else "any format"
    hint = f"did you mean {meant}?" if meant else "rename or remove it"
    return CannotBuild(f"{cell.origin}: {quote(cell.heading)} is no field of {owner}; {hint}")
