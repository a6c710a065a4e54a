"""What a series is about, in the words by which frames and summaries group it."""

from typing import NamedTuple

from redispatch.document.fields import field_type
from redispatch.document.layout import Measure
from redispatch.drafting.vocabulary import Term
from redispatch.formats import vocabulary_of
from redispatch.rules.history import Part, Record
from redispatch.xsd import catalogue


class Kind(NamedTuple):
    resource: str
    measure: Measure
    name: str
    direction: str
    unit: str


def kind_of(record: Record, part: Part) -> Kind:
    assert part.kind, "only a series has a kind"
    layout, fields, words = record.layout, part.fields, vocabulary_of(record.layout.name)
    root = catalogue.find(layout.name, record.report.version or "").schema.root

    def meaning(name: str | None) -> str:
        own_type = field_type(root, f"{part.element}/{name}") if name in fields else None
        code = fields.get(name or "", "")
        return (own_type and own_type.codes.get(code)) or code

    paths = (path.removeprefix(f"{part.element}/") for path in layout.identifiers.resources)
    # Where a series names two resources, the later one lies within the earlier.
    resources = [fields[name] for name in (part.kind.resource, *paths) if name and name in fields]
    name = words.name_for(fields) or meaning(words.elements.get(Term.BUSINESS_TYPE))
    unit = fields.get(part.kind.unit or "", "")
    return Kind(
        resources[-1] if resources else "",
        layout.measure({**record.fields, **fields}),
        ", ".join(filter(None, [name, *map(meaning, part.kind.variants)])),
        meaning(part.kind.direction),
        words.units.get(unit, unit),
    )
