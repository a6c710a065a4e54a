"""What a template begins with: the fields that its user gives, and what master data know."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import TYPE_CHECKING, NamedTuple

from redispatch.authoring.formats import authoring_of
from redispatch.authoring.recipe import Given, Problems
from redispatch.authoring.vocabulary import Term
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import Cell
from redispatch.tables.headings.format_fields import (
    DAY,
    FORMAT,
    VERSION,
    FormatField,
    FormatFields,
    Level,
    unknown_field,
)
from redispatch.tables.series.fields import field_text
from redispatch.tables.series.known_fields import find_resource, known_fields, resource_fields

if TYPE_CHECKING:
    from redispatch.core.resources.register import Register, Resource

# What the arguments of `template` have settled before a sheet is drawn.
_SETTLED = (FORMAT, VERSION, DAY)


class Answers(NamedTuple):
    """The texts that stand in a template's fields, and the lists of resources to choose from."""

    texts: Mapping[FormatField, str] = {}
    choices: Mapping[FormatField, list[str]] = {}


def answers_for(
    names: FormatFields, day: date, cells: Sequence[Cell], master_data: "Register | None"
) -> Answers:
    """The answers from the fields in `cells`, and from the master data of the day.

    If no resource is given, the master data fill in what all their resources have in common.
    """
    given = _given_fields(names, cells)
    texts = {field: text for field, (text, _) in given.items()}
    fields = resource_fields(names)
    if master_data is None or not fields:
        return Answers(texts)

    resources = _offered(names, master_data, day)
    labels = list(map(_label, resources))
    choices = dict.fromkeys(fields, labels)
    for field in reversed(fields):
        if field in given:
            resources = [_known_resource(master_data, given[field], day)]
            texts[field] = _label(resources[0])

    presets = authoring_of(names.entry.format).form.header
    header = {FormatField(Level.DOCUMENT, name): code for name, code in presets.items()}
    known = [known_fields(names, resource, header | texts) for resource in resources]
    return Answers(texts | _in_common(known), choices)


def _given_fields(names: FormatFields, cells: Sequence[Cell]) -> dict[FormatField, Given]:
    given = {}
    problems = Problems()
    for cell in cells:
        field = names.column(cell.heading)
        if field is None:
            raise unknown_field(cell, names)
        if field.field in _SETTLED or not cell.text:
            continue
        with problems.noting(cell.origin):
            if field.level in (Level.RESERVED, Level.POINT):
                raise CannotBuild(tr("a template has no place for {field}", field=cell.heading))
            given[field] = Given(_as_code(names, field, cell.text), cell.origin)
    problems.raise_if_any()
    return given


def _as_code(names: FormatFields, field: FormatField, text: str) -> str:
    """The code that the text stands for, or else the text, which `build` will read."""
    if field == names.terms.get(Term.DIRECTION):
        return text  # so that `build` can doubt "down" in a setpoint
    for term, term_field in names.terms.items():
        if term_field == field and (code := names.code_for(term, text)):
            return code
    return field_text(names, field, text)


def _offered(names: FormatFields, master_data: "Register", day: date) -> "list[Resource]":
    """The resources of the day that this format may name."""
    resources = master_data.resources(day)
    if names.layout.identifiers.not_technical:
        return [resource for resource in resources if resource.parent is None]
    return resources


def _known_resource(master_data: "Register", given: Given, day: date) -> "Resource":
    resource = find_resource(master_data, given, day)
    if resource is None:
        problem = tr("the master data have no resource {resource}", resource=quote(given.text))
        raise CannotBuild(f"{given.origin}: {problem}")
    return resource


def _label(resource: "Resource") -> str:
    if resource.name:
        return f"{resource.code} ({resource.name})"
    return resource.code


def _in_common(all_fields: list[dict[FormatField, str]]) -> dict[FormatField, str]:
    """The fields that have the same text everywhere."""
    if not all_fields:
        return {}
    first, *others = all_fields
    return {
        field: text
        for field, text in first.items()
        if all(other.get(field) == text for other in others)
    }
