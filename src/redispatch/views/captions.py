"""The words for a document and its series that text and picture share."""

from contextlib import suppress
from datetime import datetime
from functools import lru_cache

from redispatch.authoring.formats import authoring_of
from redispatch.core.days import local_range, local_time, quarter_hours, read_utc, whole_day
from redispatch.core.document import Document, Series
from redispatch.core.document.fields import Fields, document_fields, field_type, series_fields
from redispatch.core.document.layout import Measure
from redispatch.core.document.node import SCHEME_ATTRIBUTES
from redispatch.core.language import current_language, tr, tr_in
from redispatch.core.wording import printable, shorten
from redispatch.core.xsd.declarations import Declaration
from redispatch.views.subjects import code_meaning, subject_of_series

_LONGEST_NAME = 32
_UNITS = {"MAW": "MW", "P1": "%"}
_SHARE = "C62"
_SCHEMES = tuple(f"@{name}" for name in SCHEME_ATTRIBUTES)


def title(document: Document) -> str:
    """Such as `Kostenblatt 1.0d: KB-1, revision 2`."""
    header = document.header
    text = f"{document.schema.format} {document.schema.version}: {header.identification}"
    if header.revision:
        text = tr("{document}, revision {revision}", document=text, revision=header.revision)
    return printable(text)


def covered_time(document: Document) -> str | None:
    """The document's period in local time, such as `2026-10-25, 100 quarter hours`."""
    if document.layout.period is None:
        return None
    day = whole_day(document.period)
    if day is None:
        return local_range(document.period)
    count = quarter_hours(day)
    if count == 92:
        return tr("{day}, 92 quarter hours (clocks go forward)", day=day)
    if count == 100:
        return tr("{day}, 100 quarter hours (clocks go back)", day=day)
    return tr("{day}, {count} quarter hours", day=day, count=count)


def german_time(instant: datetime) -> str:
    """Such as `2026-10-25 14:00 German time`."""
    return tr("{time} German time", time=local_time(instant))


def legend_name(series: Series, document: Document) -> str:
    """A series' name in a picture, such as `TS-2, CWINDPARK16, Pmax`."""
    subject = subject_of_series(document, series, translate=True)
    words = [series.identification, subject.resource]
    short_name = authoring_of(document.layout.name).vocabulary.name_for(series_fields(series))
    if short_name:
        words.append(short_name)  # a name like Pmax says the direction too
    else:
        words += [shorten(subject.name, _LONGEST_NAME), subject.direction_for_people]
    return printable(", ".join(filter(None, words)))


def unit_of(series: Series) -> str:
    """The unit of a series' values as people write it, or "" if it has none."""
    element = series.layout.unit
    if element is None or element not in series.declaration.children:
        return ""
    node = series.find(element)
    if node is None:
        return ""
    if node.code in _UNITS:
        return _UNITS[node.code]
    if node.code == _SHARE:
        return tr_in("unit", "share")
    meaning_in_brackets = node.label.partition("(")[2].rstrip(")")
    return meaning_in_brackets or node.code


def measure_of(series: Series, document: Document) -> Measure:
    """What the values are, where the format says."""
    return document.layout.measure(document_fields(document) | series_fields(series))


def value_meaning(series: Series, code: str) -> str:
    """What a value means, in a series that holds codes."""
    kind = series.layout
    return code_meaning(series.declaration, f"{kind.period}/{kind.point}/{kind.value}", code)


def labelled(declaration: Declaration, fields: Fields) -> Fields:
    """The fields for people: codes with their meanings, and instants in local time.

    Coding schemes are left out.
    """
    labels = {}
    language = current_language()
    for name, text in fields.items():
        label = _label(declaration, name, text, language)
        if label is not None:
            labels[name] = label
    return labels


@lru_cache(maxsize=4096)
def _label(declaration: Declaration, name: str, text: str, _language: str) -> str | None:
    """One field for people. The language is passed only to keep the cached labels apart."""
    value_type = field_type(declaration, name)
    if value_type is None or name.endswith(_SCHEMES):
        return None
    if value_type.base == "dateTime":
        with suppress(ValueError, OverflowError):
            return german_time(read_utc(text))
    return printable(value_type.label(text))
