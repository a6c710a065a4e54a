"""The words for a document and its series that text and picture share."""

from contextlib import suppress
from functools import lru_cache

from redispatch.authoring.formats import authoring_of
from redispatch.core.days import day_length, local_range, local_time, read_utc, whole_day
from redispatch.core.document import Document, Series
from redispatch.core.document.fields import Fields, document_fields, field_type, series_fields
from redispatch.core.document.layout import Measure
from redispatch.core.document.node import SCHEME_ATTRIBUTES
from redispatch.core.wording import printable, shorten
from redispatch.core.xsd.declarations import Declaration
from redispatch.views.subjects import subject_of_series

LONGEST_KIND = 32
_UNITS = {"MAW": "MW", "P1": "%", "C62": "share"}
_SCHEMES = tuple(f"@{name}" for name in SCHEME_ATTRIBUTES)


def labelled(declaration: Declaration, fields: Fields) -> Fields:
    """Codes with their meanings, and instants in local time. Coding schemes are left out."""
    labels = ((name, _label(declaration, name, text)) for name, text in fields.items())
    return {name: label for name, label in labels if label is not None}


@lru_cache(maxsize=4096)
def _label(declaration: Declaration, name: str, text: str) -> str | None:
    own_type = field_type(declaration, name)
    if own_type is None or name.endswith(_SCHEMES):
        return None
    if own_type.base == "dateTime":
        with suppress(ValueError, OverflowError):
            return f"{local_time(read_utc(text))} German time"
    return printable(own_type.label(text))


def unit_of(series: Series) -> str:
    node = (
        series.find(series.layout.unit or "")
        if series.layout.unit in series.declaration.children
        else None
    )
    if node is None:
        return ""
    return _UNITS.get(node.code) or node.label.partition("(")[2].rstrip(")") or node.code


def measure_of(series: Series, document: Document) -> Measure:
    """What the values are, where the format says."""
    return document.layout.measure(document_fields(document) | series_fields(series))


def value_meaning(series: Series, code: str) -> str:
    kind = series.layout
    own_type = field_type(series.declaration, f"{kind.period}/{kind.point}/{kind.value}")
    return (own_type and own_type.codes.get(code)) or code


def legend_name(series: Series, document: Document) -> str:
    """Such as `TS-2, CWINDPARK16, Pmax`. A name of that sort says the direction too."""
    kind = subject_of_series(document, series)
    name = authoring_of(document.layout.name).vocabulary.name_for(series_fields(series))
    what = [name] if name else [shorten(kind.name, LONGEST_KIND), kind.direction_for_people]
    return printable(", ".join(filter(None, [series.identification, kind.resource, *what])))


def covered_time(document: Document) -> str | None:
    if document.layout.period is None:
        return None
    day = whole_day(document.period)
    return day_length(day).replace(" has", ",") if day else local_range(document.period)


def title(document: Document) -> str:
    header = document.header
    revision = f", revision {header.revision}" if header.revision else ""
    name = f"{document.schema.format} {document.schema.version}"
    return printable(f"{name}: {header.identification}{revision}")
