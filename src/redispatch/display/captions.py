"""The words for a document and its series that text and picture share."""

from redispatch.document.document import Document
from redispatch.document.fields import Fields, field_type, flatten, point_fields
from redispatch.document.series import Series
from redispatch.messages.wording import printable, shorten
from redispatch.timeseries.curves import Stretch
from redispatch.timeseries.days import day_length, local_range, whole_day
from redispatch.xsd.model import Declaration

_UNITS = {"MAW": "MW", "P1": "%", "C62": "share"}
_EVIDENT = ("@codingScheme", "@Codierung", "Product", "CurveType", "curveType")


def labelled(declaration: Declaration, fields: Fields) -> Fields:
    """Codes with their meanings. What is the same in nearly every document is left out."""
    result = {}
    for name, text in fields.items():
        own_type = field_type(declaration, name)
        if own_type and not name.endswith(_EVIDENT):
            result[name] = printable(own_type.label(text))
    return result


def unit_of(series: Series) -> str:
    node = series.find(series.layout.unit) if series.layout.unit else None
    if node is None:
        return ""
    return _UNITS.get(node.code) or node.label.partition("(")[2].rstrip(")") or node.code


def value_meaning(series: Series, code: str) -> str:
    kind = series.layout
    own_type = field_type(series.declaration, f"{kind.period}/{kind.point}/{kind.value}")
    return (own_type and own_type.codes.get(code)) or code


def real_stretches(series: Series, document: Document) -> list[Stretch]:
    """Without the times whose number only says that there is no setpoint."""
    curve = series.curve()
    if series.layout.placeholder is None:
        return curve.stretches()
    field, code, number = series.layout.placeholder
    holder = series if field in series.declaration.children else document.root
    if holder.value_at(field) != code:
        return curve.stretches()
    reasons = point_fields(series)
    return curve.stretches(lambda block: block.value != number or block.position in reasons)


def legend_name(series: Series) -> str:
    fields = labelled(series.declaration, flatten(series, [series.layout.period]))
    more = filter(None, (fields.get("ResourceObject"), fields.get("Direction")))
    return ", ".join([printable(series.identification), *(shorten(text, 16) for text in more)])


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
