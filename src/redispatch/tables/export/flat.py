"""A document as the texts that a table shows, by heading. It takes far less room than its tree."""

import re
from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from redispatch.authoring.formats import objects_of
from redispatch.authoring.placing import every_start
from redispatch.core.curves import Curve, value_text
from redispatch.core.days import Span
from redispatch.core.document import Document, Series, SeriesLayout
from redispatch.core.document.fields import Fields, document_fields, point_fields, series_fields
from redispatch.core.xsd import catalogue
from redispatch.errors import CannotExport
from redispatch.tables.headings.common_fields import FORMAT, SERIES, VERSION
from redispatch.tables.headings.format_fields import FormatFields, Level, columns_of

_PLAIN_NUMBERS = re.compile(r"(?:-?(?:0|[1-9][0-9]*+)(?:\.[0-9]++)? )*+")


class FlatSeries(NamedTuple):
    """A document without series is one of these without a curve. `reasons` go by position."""

    header: Fields
    own: Fields
    kind: SeriesLayout
    curve: Curve | None
    reasons: dict[int, Fields]

    def values(self) -> list[str]:
        if self.curve is None:
            return []
        texts = self.curve.values.split()
        if self.curve.is_code or _PLAIN_NUMBERS.fullmatch(self.curve.values + " "):
            return texts
        return [value_text(Decimal(text)) for text in texts]

    def times(self) -> tuple[Sequence[int], Sequence[datetime | None], Sequence[datetime]]:
        """The positions, starts and ends of the points."""
        curve = self.curve
        if curve and curve.start and not curve.holds:
            starts = every_start(Span(curve.start, curve.end), curve.step)
            positions = range(1, len(starts) + 1)
            if starts and curve.positions == " ".join(map(str, positions)):
                return positions, starts, (*starts[1:], starts[-1] + curve.step)
        blocks = curve.blocks() if curve else []
        return [b.position for b in blocks], [b.start for b in blocks], [b.end for b in blocks]

    def content(self) -> tuple[object, ...]:
        """What it says, however its numbers are spelt."""
        return self.header, self.own, self.curve.blocks() if self.curve else [], self.reasons


def flattened(document: Document) -> list[FlatSeries]:
    schema, kinds = document.schema, document.layout.series
    if not kinds:
        instead = "a workbook (.xlsx) of its own, or JSON" if objects_of(schema.format) else "JSON"
        raise CannotExport(f"{schema.format} has no time series for a table; use {instead}")
    entry = document.entry or _closest_known(schema.format, schema.version)
    fields = _headed(columns_of(entry, kinds[0]), Level.DOCUMENT, document_fields(document))
    header = {FORMAT: schema.format, VERSION: schema.version or ""} | fields
    flat = [_series(one, header, columns_of(entry, one.layout)) for one in document.series]
    return flat or [FlatSeries(header, {}, kinds[0], None, {})]


def _closest_known(format_name: str, version: str | None) -> catalogue.FormatVersion:
    known, key = catalogue.versions_of(format_name), catalogue.version_key
    return next((e for e in reversed(known) if key(e.version) <= key(version)), known[0])


def _series(series: Series, header: Fields, columns: FormatFields) -> FlatSeries:
    own = {SERIES: series.layout.element} | _headed(columns, Level.SERIES, series_fields(series))
    reasons = {n: _headed(columns, Level.POINT, f) for n, f in point_fields(series).items()}
    return FlatSeries(header, own, series.layout, series.curve(), reasons)


def _headed(columns: FormatFields, level: Level, fields: Fields) -> Fields:
    return {_heading(columns, level, name): text for name, text in fields.items()}


@lru_cache(maxsize=1024)
def _heading(columns: FormatFields, level: Level, name: str) -> str:
    """A field that only a user's schema has gets its parent in front, so that it hides no other."""
    kind = columns.kind
    parent = {Level.SERIES: kind.element, Level.POINT: kind.point}.get(level, columns.entry.format)
    return columns.heading(level, name) or f"{parent}/{name}"
