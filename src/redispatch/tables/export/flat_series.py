"""A document as the texts that a table shows, by heading. It takes far less room than its tree."""

import re
from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from redispatch.authoring.formats import authoring_of
from redispatch.authoring.placing import every_start
from redispatch.core.curves import Block, Curve, value_text
from redispatch.core.days import Span
from redispatch.core.document import Document, Series, SeriesLayout
from redispatch.core.document.fields import Fields, document_fields, point_fields, series_fields
from redispatch.core.language import tr
from redispatch.core.xsd import catalogue
from redispatch.errors import CannotExport
from redispatch.tables.headings.format_fields import (
    FORMAT,
    SERIES,
    VERSION,
    FormatFields,
    Level,
    fields_of,
)

# Numbers that need no respelling, each followed by a blank.
_PLAIN_NUMBERS = re.compile(r"(?:-?(?:0|[1-9][0-9]*+)(?:\.[0-9]++)? )*+")


class FlatSeries(NamedTuple):
    """One series with its document's header. All fields go by their headings in a table.

    `reasons` go by position. A document without series is one of these without a curve.
    """

    header: Fields
    fields: Fields
    kind: SeriesLayout
    curve: Curve | None
    reasons: dict[int, Fields]

    def values(self) -> list[str]:
        """The values of the points. Numbers are spelt plainly: `+01.5` becomes `1.5`."""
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
            # Most series have every point, in order. That is quicker to see than to work out.
            starts = every_start(Span(curve.start, curve.end), curve.step)
            positions = range(1, len(starts) + 1)
            if starts and curve.positions == " ".join(map(str, positions)):
                return positions, starts, (*starts[1:], starts[-1] + curve.step)
        blocks = self._blocks()
        return (
            [block.position for block in blocks],
            [block.start for block in blocks],
            [block.end for block in blocks],
        )

    def row_count(self) -> int:
        """How many rows it has in a long table. Without points, it has one for its fields."""
        return max(len(self.values()), 1)

    def says_the_same_as(self, other: "FlatSeries") -> bool:
        """Whether the two are equal, however their numbers are spelt."""
        if self == other:
            return True
        if (self.header, self.fields, self.reasons) != (other.header, other.fields, other.reasons):
            return False
        return self._blocks() == other._blocks()

    def _blocks(self) -> list[Block]:
        if self.curve is None:
            return []
        return self.curve.blocks()


def flat_series_of(document: Document) -> list[FlatSeries]:
    """The document's series; `CannotExport` if its format has none."""
    schema = document.schema
    if not document.layout.series:
        if authoring_of(schema.format).objects:
            raise CannotExport(
                tr(
                    "{format} has no time series for a table; "
                    "use a workbook (.xlsx) of its own, or JSON",
                    format=schema.format,
                )
            )
        raise CannotExport(
            tr("{format} has no time series for a table; use JSON", format=schema.format)
        )

    entry = document.entry or _closest_known(schema.format, schema.version)
    first_kind = document.layout.series[0]
    header = {FORMAT: schema.format, VERSION: schema.version or ""}
    header |= _by_heading(fields_of(entry, first_kind), Level.DOCUMENT, document_fields(document))
    if not document.series:
        return [FlatSeries(header, {}, first_kind, None, {})]
    return [_flatten(series, header, fields_of(entry, series.layout)) for series in document.series]


def _closest_known(format_name: str, version: str | None) -> catalogue.FormatVersion:
    """The newest known version that is not after this one; failing that, the oldest."""
    known = catalogue.versions_of(format_name)
    for entry in reversed(known):
        if catalogue.version_key(entry.version) <= catalogue.version_key(version):
            return entry
    return known[0]


def _flatten(series: Series, header: Fields, known: FormatFields) -> FlatSeries:
    fields = {SERIES: series.layout.element}
    fields |= _by_heading(known, Level.SERIES, series_fields(series))
    reasons = {
        position: _by_heading(known, Level.POINT, reason)
        for position, reason in point_fields(series).items()
    }
    return FlatSeries(header, fields, series.layout, series.curve(), reasons)


def _by_heading(known: FormatFields, level: Level, fields: Fields) -> Fields:
    return {_heading(known, level, name): text for name, text in fields.items()}


@lru_cache(maxsize=1024)
def _heading(known: FormatFields, level: Level, name: str) -> str:
    """The heading of a field.

    One that only a user's schema has gets its parent in front, so that it hides no other.
    """
    parents = {
        Level.DOCUMENT: known.entry.format,
        Level.SERIES: known.kind.element,
        Level.POINT: known.kind.point,
    }
    return known.heading(level, name) or f"{parents[level]}/{name}"
