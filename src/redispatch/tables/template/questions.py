"""The fields that a template asks for: those that are required and that `build` cannot fill in."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from redispatch.authoring.formats import vocabulary_of
from redispatch.authoring.formats.format import Form
from redispatch.authoring.vocabulary import Term
from redispatch.core.document import Layout, NotInSchema, SeriesLayout
from redispatch.core.document.fields import field_type
from redispatch.core.document.node import follow, value_type
from redispatch.core.formats import layout_of
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.core.xsd.schema import Declaration
from redispatch.core.xsd.simple_types import ValueType
from redispatch.tables.export.drop_downs import labels
from redispatch.tables.headings.format_fields import Level, columns_of


class Question(NamedTuple):
    """The sheet begins with `answers`: one for a header field, else one for each series."""

    heading: str
    answers: list[str]
    choices: list[str]
    hint: str
    required: bool


def questions(entry: FormatVersion, kind: SeriesLayout, form: Form) -> Iterator[Question]:
    layout, root = layout_of(entry.format, entry.version), entry.schema.root
    series, headings = follow(root, kind.element)[-1], columns_of(entry, kind)
    notes = {
        layout.sender: "your MP-ID, 13 digits",
        layout.receiver: "the receiver's MP-ID, 13 digits",
        kind.resource or "": "the resource code, 11 characters",
        vocabulary_of(entry.format).elements.get(Term.AREA, ""): "the control area",
        **form.notes,
    }

    def question(level: Level, name: str, optional: str | None = None) -> Question:
        presets = (form.header,) if level is Level.DOCUMENT else form.columns
        own_type = field_type(root if level is Level.DOCUMENT else series, name)
        options = labels(own_type)
        if name == kind.direction:
            options += _setpoint_directions(layout)
        note = notes.get(name, "choose from the list" if options else "")
        hint = optional or "; ".join(filter(None, ("required", note)))
        answers = [_answer(own_type, preset, name) for preset in presets]
        heading = headings.heading(level, name) or name
        return Question(heading, answers, options, hint, not optional or name in form.usual)

    yield question(Level.DOCUMENT, layout.identification, "optional; else a random one")
    if layout.revision:
        yield question(Level.DOCUMENT, layout.revision, "optional; else 1")
    known = (layout.identification, layout.revision, layout.created, layout.period)
    in_header = list(_required(root, (*known, *layout.part_elements)))
    yield from (question(Level.DOCUMENT, name) for name in in_header)
    # The unit stands in the heading of the values.
    known_in_series = (kind.identification, kind.unit, kind.period, *kind.split_bounds)
    in_series = list(_required(series, known_in_series))
    yield from (question(Level.SERIES, name) for name in in_series)
    for name, when in form.needed.items():
        if name not in in_header + in_series:
            with suppress(NotInSchema):
                yield question(Level.SERIES, name, f"needed {when}")


def _setpoint_directions(layout: Layout) -> list[str]:
    words = {code: word for measure in layout.measures for code, word in measure.directions.items()}
    return [f"{code} (setpoint for {word})" for code, word in words.items()]


def _answer(own_type: ValueType | None, presets: Mapping[str, str], name: str) -> str:
    return own_type.label(presets[name]) if own_type and name in presets else ""


def _required(parent: Declaration, skip: Collection[str | None] = ()) -> Iterator[str]:
    for name, child in parent.children.items():
        if child.least and name not in skip:
            if (own_type := value_type(child)) and own_type.only_value is None:
                yield name
            yield from (f"{name}/{inner}" for inner in _required(child))
