"""Tells which field of a format a heading names.

A field has up to three kinds of name: that of its element ("ReceiverIdentification"), an everyday
one such as its label in a template ("Empfänger"), and for what no element holds a reserved one
("Format", "Day", "Zone").
"""

import re
from collections.abc import Iterator, Mapping
from enum import Enum, auto
from functools import cache, lru_cache
from typing import NamedTuple

from redispatch.authoring.field_names import field_names
from redispatch.authoring.formats import authoring_of
from redispatch.authoring.labels import Label
from redispatch.authoring.notation.words import squeezed
from redispatch.authoring.vocabulary import CODE_WORDS, FIELD_NAMES, LABELS, Term
from redispatch.core.document.fields import field_type, without_indexes
from redispatch.core.document.layout import SeriesLayout
from redispatch.core.document.node import follow
from redispatch.core.formats import declared_names, layout_of
from redispatch.core.language import tr
from redispatch.core.wording import quote, suggest
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.core.xsd.simple_types import ValueType
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.cells.grid import Cell
from redispatch.tables.headings.keywords import Topic, parts_of, topic_of
from redispatch.tables.headings.parsing import read_heading

# The reserved headings.
FORMAT, VERSION, SERIES = "Format", "Version", "Series"
DAY, START, END, VALUE = "Day", "Start", "End", "Value"
ZONE = "Zone"

_RESERVED_BY_SPELLING = {
    "format": FORMAT,
    "version": VERSION,
    "formatversion": VERSION,
    "dtdbdewnachrichtenversion": VERSION,
    "series": SERIES,
}
_DAY_WORDS = spellings.DAY - {"monat", "month"}
# The term for each everyday name.
TERMS = {name: term for term, names in FIELD_NAMES.items() for name in names.split()}
TERMS |= {squeezed(wording): term for term, label in LABELS.items() for wording in label}
# An everyday name that is shorter resembles other words by chance, and is never suggested.
_SHORTEST_SUGGESTION = 7
_IMPOSSIBLE_INDEX = re.compile(r"\[(0|\d{4})")


@lru_cache(maxsize=4096)
def reserved_heading(heading: str) -> str | None:
    """The reserved heading that this one stands for, such as DAY for "Liefertag"."""
    if reserved := _RESERVED_BY_SPELLING.get(squeezed(heading[:100])):
        return reserved
    words = read_heading(heading).words
    if topic_of(words) is Topic.ZONE:
        return ZONE
    parts = parts_of(words) - spellings.OF_A_TIME
    if parts and parts <= _DAY_WORDS:
        return DAY
    return None


@lru_cache(maxsize=4096)
def term_of(heading: str) -> Term | None:
    """The term for an everyday name, such as "Empfänger (MP-ID)"."""
    if read_heading(heading).describes_values:
        return None
    without_brackets = re.sub(r"[(\[]\D*[)\]]", "", heading[:100])
    return TERMS.get(squeezed(without_brackets))


class Level(Enum):
    """The part of a document that a field belongs to."""

    RESERVED = auto()
    DOCUMENT = auto()
    SERIES = auto()
    POINT = auto()


class FormatField(NamedTuple):
    """A field of a format. `field` is a name as in `document.fields`, or a reserved heading."""

    level: Level
    field: str


class FormatFields:
    """The fields of one kind of series in one version of a format, and their headings.

    Where two elements have the same name, the later gets its parent in front: "Period/Resolution".
    """

    def __init__(self, entry: FormatVersion, kind: SeriesLayout) -> None:
        self.entry = entry
        self.kind = kind
        self.layout = layout_of(entry.format, entry.version)
        self.vocabulary = authoring_of(entry.format).vocabulary
        # For each spelling in lower case: its field, and the spelling with its capitals.
        self._known: dict[str, tuple[FormatField, str]] = {}
        # For each field, the heading that we write.
        self._written: dict[FormatField, str] = {}
        self._add_elements()
        self.terms = self._fields_by_term()
        self.labels = self._labels_by_field()
        self._labelled = {
            squeezed(wording): field for field, label in self.labels.items() for wording in label
        }

    def _add_elements(self) -> None:
        kind, root = self.kind, self.entry.schema.root
        series, period, point = follow(root, f"{kind.element}/{kind.period}/{kind.point}")
        self._add(FormatField(Level.RESERVED, VALUE), kind.value, kind.point)
        for name in field_names(root, self.layout.part_elements):
            self._add(FormatField(Level.DOCUMENT, name), name, self.entry.format)
        for name in field_names(series, [kind.period]):
            self._add(FormatField(Level.SERIES, name), name, kind.element)
        for name in field_names(period, [kind.point]):
            self._add(FormatField(Level.SERIES, f"{kind.period}/{name}"), name, kind.period)
        for name in field_names(point, [kind.position, kind.value]):
            self._add(FormatField(Level.POINT, name), name, kind.point)
            last_step = name.rpartition("/")[2]
            self._known.setdefault(last_step.lower(), (FormatField(Level.POINT, name), last_step))

    def _add(self, field: FormatField, name: str, parent: str) -> None:
        with_parent = f"{parent}/{name}"
        if name.lower() in self._known:
            self._written[field] = with_parent
        else:
            self._written[field] = name
        for spelling in (name, with_parent):
            self._known.setdefault(spelling.lower(), (field, spelling))

    def _fields_by_term(self) -> dict[Term, FormatField]:
        layout, kind = self.layout, self.kind
        candidates = [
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
        ]
        for term, element in self.vocabulary.elements.items():
            # Where both have the element, the series' counts.
            candidates += [(Level.DOCUMENT, term, element), (Level.SERIES, term, element)]
        fields = {}
        for level, term, name in candidates:
            if name and FormatField(level, name) in self._written:
                fields[term] = FormatField(level, name)
        return fields

    def _labels_by_field(self) -> dict[FormatField, Label]:
        labels = {field: LABELS[term] for term, field in self.terms.items() if term in LABELS}
        for name, label in self.vocabulary.labels.items():
            if field := self.field_called(name):
                labels[field] = label
        return labels

    def field_called(self, name: str) -> FormatField | None:
        """The series' field with this name as in `document.fields`, or else the document's."""
        for level in (Level.SERIES, Level.DOCUMENT):
            if FormatField(level, name) in self._written:
                return FormatField(level, name)
        return None

    def label(self, field: FormatField) -> str:
        """What a template calls the field, in the current language."""
        if field in self.labels:
            return self.labels[field].shown
        return self.heading(*field) or field.field

    def labelled(self, heading: str) -> FormatField | None:
        """The field that a template has this label for, in either language."""
        return self._labelled.get(squeezed(heading[:100]))

    @property
    def written(self) -> list[str]:
        """The heading that we write for each field."""
        return list(self._written.values())

    @property
    def headings(self) -> list[str]:
        """All spellings of the elements' names that we read."""
        return [spelling for _, spelling in self._known.values()]

    def heading(self, level: Level, field: str) -> str | None:
        """The heading that we write for this field. None for what no column holds."""
        written = self._written.get(FormatField(level, without_indexes(field)))
        if written is None:
            return None
        return _with_indexes(written, field)

    def type_of(self, field: FormatField) -> ValueType | None:
        """The field's type in the schema. None for a reserved heading."""
        if field.level is Level.RESERVED:
            return None
        kind = self.kind
        parents = {
            Level.DOCUMENT: "",
            Level.SERIES: f"{kind.element}/",
            Level.POINT: f"{kind.element}/{kind.period}/{kind.point}/",
        }
        return field_type(self.entry.schema.root, parents[field.level] + field.field)

    def code_for(self, term: Term, word: str) -> str | None:
        """The code that a German or everyday word stands for."""
        return self.code_words(term).get(squeezed(word))

    def code_words(self, term: Term) -> Mapping[str, str]:
        """The code for each word that may be given for this term."""
        if term not in self.terms:
            return {}
        return self.vocabulary.code_words.get(term) or CODE_WORDS.get(term, {})

    def used_twin(self, field: FormatField) -> FormatField:
        """The series' field of the same name as this one, or else this one.

        It takes the place of a field of the document that the format does not use.
        """
        twin = FormatField(Level.SERIES, field.field)
        if twin in self._written:
            return twin
        return field

    @lru_cache(maxsize=4096)  # noqa: B019 (there is one instance for each version, kept anyway)
    def element(self, heading: str) -> FormatField | None:
        """The field for a heading that is the name of an element."""
        known = self._known.get(without_indexes(heading).lower())
        if known is None or _IMPOSSIBLE_INDEX.search(heading):
            return None
        field, _ = known
        if field.level is Level.RESERVED:
            return field
        return FormatField(field.level, _with_indexes(field.field, heading))

    @lru_cache(maxsize=4096)  # noqa: B019
    def column(self, heading: str) -> FormatField | None:
        """The field that a heading names, by any kind of name."""
        if field := self.element(heading):
            return field
        if reserved := reserved_heading(heading):
            return FormatField(Level.RESERVED, reserved)
        term = term_of(heading) or self._term_in_newest_version(heading)
        if term is None:
            return self.labelled(heading)
        return self.terms.get(term)

    def _term_in_newest_version(self, heading: str) -> Term | None:
        """The term for the name that an element has today, which an older version may lack."""
        newest = newest_fields(self.entry.format)
        for term, field in newest.terms.items():
            if field == newest.element(heading):
                return term
        return None


def _with_indexes(name: str, indexed: str) -> str:
    """Carries the indexes over from another spelling of the same path, from the right.

    >>> _with_indexes("Interval/Reason/ReasonCode", "reason[2]/reasoncode")
    'Interval/Reason[2]/ReasonCode'
    """
    path, at, attribute = name.partition("@")
    steps = path.split("/")
    indexed_steps = indexed.partition("@")[0].split("/")
    for back in range(1, min(len(steps), len(indexed_steps)) + 1):
        if index := re.search(r"\[[0-9]+\]$", indexed_steps[-back]):
            steps[-back] += index[0]
    return "/".join(steps) + at + attribute


@cache
def fields_of(entry: FormatVersion, kind: SeriesLayout) -> FormatFields:
    """The fields of this version and kind of series, which are worked out once."""
    return FormatFields(entry, kind)


def newest_fields(format_name: str) -> FormatFields:
    """The fields of the first kind of series in the format's newest version."""
    return fields_of(catalogue.versions_of(format_name)[-1], layout_of(format_name).series[0])


def fields_of_all_formats() -> Iterator[FormatFields]:
    """The fields of each format's newest version, which knows the names of the older ones."""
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
    for fields in fields_of_all_formats():
        field = fields.element(text) or fields.labelled(text)
        if field and field.level is not Level.RESERVED:
            return True
    return False


def meant_field(name: str, fields: FormatFields | None) -> str | None:
    """The field that the name looks like a misspelling of. Without `fields`, in any format."""
    if element := suggest(name, _element_names(fields)):
        return element
    everyday_names = [
        everyday.capitalize()
        for everyday in TERMS
        if len(everyday) >= _SHORTEST_SUGGESTION and not everyday.startswith(name.lower())
    ]
    return suggest(name, everyday_names)


@cache
def _element_names(fields: FormatFields | None) -> list[str]:
    if fields:
        return fields.headings
    names = (name for each in fields_of_all_formats() for name in each.headings)
    return list(dict.fromkeys(names))


def unknown_field(cell: Cell, fields: FormatFields | None) -> CannotBuild:
    """The error for a heading that names no field. Without `fields`, none of any format."""
    name = quote(cell.heading)
    if fields:
        problem = tr(
            "{name} is no field of {format} or its {series}",
            name=name,
            format=fields.entry.format,
            series=fields.kind.element,
        )
    else:
        problem = tr("{name} is no field of any format", name=name)
    if meant := meant_field(cell.heading, fields):
        advice = tr("did you mean {name}?", name=meant)
    else:
        advice = tr("rename or remove it")
    return CannotBuild(f"{cell.origin}: {problem}; {advice}")
