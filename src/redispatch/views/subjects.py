"""What a series is about, in the words by which frames and summaries group it."""

from collections.abc import Mapping
from typing import NamedTuple

from redispatch.authoring.formats import authoring_of
from redispatch.authoring.vocabulary import Term
from redispatch.core.document import Document, Series
from redispatch.core.document.fields import document_fields, field_type, series_fields
from redispatch.core.document.layout import Layout, Measure, SeriesLayout
from redispatch.core.rules.history.record import Part, Record
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.declarations import Declaration


class SeriesSubject(NamedTuple):
    """`direction` is as the schema has it, and `direction_for_people` also right for a setpoint."""

    resource: str
    measure: Measure
    name: str
    direction: str
    direction_for_people: str
    unit: str


def subject_of(record: Record, part: Part) -> SeriesSubject:
    assert part.kind, "only a series has a kind"
    root = catalogue.find(record.layout.name, record.report.version or "").schema.root
    return _kind(root, record.layout, part.kind, record.fields, part.fields)


def subject_of_series(document: Document, series: Series) -> SeriesSubject:
    header, fields = document_fields(document), series_fields(series)
    return _kind(document.schema.root, document.layout, series.layout, header, fields)


def _kind(
    root: Declaration,
    layout: Layout,
    series: SeriesLayout,
    header: Mapping[str, str],
    fields: Mapping[str, str],
) -> SeriesSubject:
    words, measure = authoring_of(layout.name).vocabulary, layout.measure({**header, **fields})

    def meaning(name: str | None) -> str:
        own_type = field_type(root, f"{series.element}/{name}") if name in fields else None
        code = fields.get(name or "", "")
        return (own_type and own_type.codes.get(code)) or code

    paths = (path.removeprefix(f"{series.element}/") for path in layout.identifiers.resources)
    # Where a series names two resources, the later one lies within the earlier.
    resources = [fields[name] for name in (series.resource, *paths) if name and name in fields]
    name = words.name_for(fields) or meaning(words.elements.get(Term.BUSINESS_TYPE))
    direction = meaning(series.direction)
    unit = fields.get(series.unit or "", "")
    return SeriesSubject(
        resources[-1] if resources else "",
        measure,
        ", ".join(filter(None, [name, *map(meaning, series.variants)])),
        direction,
        measure.directions.get(fields.get(series.direction or "", ""), direction),
        words.units.get(unit, unit),
    )
