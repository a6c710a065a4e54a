"""What a series is about, in the words by which frames and summaries group it."""

from collections.abc import Mapping
from contextlib import nullcontext
from typing import NamedTuple

from redispatch.authoring.formats import authoring_of
from redispatch.authoring.vocabulary import Term
from redispatch.core.document import Document, Series
from redispatch.core.document.fields import document_fields, field_type, series_fields
from redispatch.core.document.layout import Layout, Measure, SeriesLayout
from redispatch.core.language import language, translated
from redispatch.core.rules.history.record import Part, Record
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.declarations import Declaration


class SeriesSubject(NamedTuple):
    """What a series is about, such as the Pmax of CWINDPARK16 in MW.

    `direction` is in the schema's words. Those mislead for a setpoint, where
    `direction_for_people` says feed-in or withdrawal. The words are English, as data and options
    have them, unless the subject was made with `translate`.
    """

    resource: str
    measure: Measure
    caption: str
    name: str
    direction: str
    direction_for_people: str
    unit: str


def subject_of(record: Record, part: Part, translate: bool = False) -> SeriesSubject:
    """The subject of a series in a file's record."""
    assert part.kind, "only a series has a kind"
    root = catalogue.find(record.layout.name, record.report.version or "").schema.root
    return _subject(root, record.layout, part.kind, record.fields, part.fields, translate)


def subject_of_series(document: Document, series: Series, translate: bool = False) -> SeriesSubject:
    """The subject of a series in a document."""
    header, fields = document_fields(document), series_fields(series)
    return _subject(document.schema.root, document.layout, series.layout, header, fields, translate)


def code_meaning(declaration: Declaration, field: str, code: str) -> str:
    """What the schema says that a field's code means, or else the code itself."""
    value_type = field_type(declaration, field)
    if value_type is None:
        return code
    return value_type.meaning(code) or code


def _subject(
    root: Declaration,
    layout: Layout,
    kind: SeriesLayout,
    header: Mapping[str, str],
    fields: Mapping[str, str],
    translate: bool,
) -> SeriesSubject:
    with nullcontext() if translate else language("en"):
        return _worded_subject(root, layout, kind, header, fields)


def _worded_subject(
    root: Declaration,
    layout: Layout,
    kind: SeriesLayout,
    header: Mapping[str, str],
    fields: Mapping[str, str],
) -> SeriesSubject:
    vocabulary = authoring_of(layout.name).vocabulary
    measure = layout.measure({**header, **fields})

    def meaning(field: str | None) -> str:
        if field is None or field not in fields:
            return ""
        return code_meaning(root, f"{kind.element}/{field}", fields[field])

    name = vocabulary.name_for(fields)
    if not name:
        name = meaning(vocabulary.elements.get(Term.BUSINESS_TYPE))
    variants = [meaning(field) for field in kind.variants]
    direction = meaning(kind.direction)
    direction_code = fields.get(kind.direction or "", "")
    unit_code = fields.get(kind.unit or "", "")
    return SeriesSubject(
        resource=_resource(layout, kind, fields),
        measure=measure,
        caption=translated(measure.caption),
        name=", ".join(filter(None, [name, *variants])),
        direction=direction,
        direction_for_people=direction_word(measure, direction_code) or direction,
        unit=vocabulary.units.get(unit_code, unit_code),
    )


def direction_word(measure: Measure, code: str) -> str:
    """The word for a setpoint's direction, or "" where the schema's word is right."""
    return translated(measure.directions.get(code, ""))


def _resource(layout: Layout, kind: SeriesLayout, fields: Mapping[str, str]) -> str:
    """The last resource that a series names. Of two, the later one lies within the earlier."""
    further = [path.removeprefix(f"{kind.element}/") for path in layout.identifiers.resources]
    for field in reversed([kind.resource, *further]):
        if field and field in fields:
            return fields[field]
    return ""
