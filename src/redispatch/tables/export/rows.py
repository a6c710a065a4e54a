"""Lays series out as a long or a wide table, one row at a time."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from functools import cache, lru_cache
from typing import Any, NamedTuple

from redispatch.authoring.formats import authoring_of
from redispatch.authoring.placing import every_start
from redispatch.core.curves import Curve, value_text
from redispatch.core.days import Span
from redispatch.core.document import Document, Series, SeriesLayout
from redispatch.core.document.fields import Fields, document_fields, point_fields, series_fields
from redispatch.core.xsd import catalogue
from redispatch.errors import CannotExport
from redispatch.system.progress import tracked
from redispatch.tables.headings.format_fields import (
    END,
    FORMAT,
    SERIES,
    START,
    VERSION,
    FormatFields,
    Level,
    fields_of,
)

# JOINED: A document as the texts that a table shows, by heading. It takes far less room than its tree.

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
        instead = (
            "a workbook (.xlsx) of its own, or JSON"
            if authoring_of(schema.format).objects
            else "JSON"
        )
        raise CannotExport(f"{schema.format} has no time series for a table; use {instead}")
    entry = document.entry or _closest_known(schema.format, schema.version)
    fields = _headed(fields_of(entry, kinds[0]), Level.DOCUMENT, document_fields(document))
    header = {FORMAT: schema.format, VERSION: schema.version or ""} | fields
    flat = [_series(one, header, fields_of(entry, one.layout)) for one in document.series]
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


OFFSETS = {START: "UTC offset", END: "End UTC offset"}


class Style(NamedTuple):
    """Makes the cells of one kind of file. `offset` is for times that cannot carry their own."""

    text: Callable[[str], object]
    number: Callable[[str], object]
    time: Callable[[datetime], object]
    offset: Callable[[datetime], object] | None = None


class Table(NamedTuple):
    """An empty cell is None. `heading_row` counts from 0, and `axis` is how many columns stay."""

    rows: Iterator[Sequence[Any]]
    height: int
    width: int
    heading_row: int = 0
    axis: int = 0


def long_table(series: list[FlatSeries], style: Style) -> Table:
    names = _union(one.header for one in series) + _union(one.own for one in series)
    names += [*(one.kind.position for one in series), START, END]
    names += OFFSETS.values() if style.offset else ()
    names += [one.kind.value for one in series]
    names += _union(reasons for one in series for reasons in one.reasons.values())
    # Formats may share a heading at different levels, and `status` is `Status` to the reader.
    headings = {name.lower(): name for name in names}
    time, offset = cache(style.time), style.offset and cache(style.offset)

    def rows() -> Iterator[Sequence[Any]]:
        yield [style.text(name) for name in headings.values()]
        for one in tracked(series, "Writing rows"):
            positions, starts, ends = one.times()
            count = len(positions) or 1
            columns = {n: [style.text(text)] * count for n, text in (one.header | one.own).items()}
            if positions:
                columns[one.kind.position] = list(positions)
                for name, instants in ((START, starts), (END, ends)):
                    columns[name] = [instant and time(instant) for instant in instants]
                    if offset:
                        columns[OFFSETS[name]] = [at and offset(at) for at in instants]
                columns |= _point_columns(one, positions, style)
            by_key, empty = {n.lower(): cells for n, cells in columns.items()}, [None] * count
            yield from zip(*(by_key.get(key, empty) for key in headings), strict=True)

    return Table(rows(), 1 + sum(len(one.values()) or 1 for one in series), len(headings))


def wide_table(series: list[FlatSeries], style: Style) -> Table:
    labels = _union([*(one.header for one in series), [SERIES], *(one.own for one in series)])
    axis = [START, OFFSETS[START]] if style.offset else [START]
    headings = list(axis)
    above: list[Fields] = [dict(zip(labels, labels, strict=True)), *[{}] * (len(axis) - 1)]
    below: dict[datetime | None, dict[int, object]] = defaultdict(dict)
    for one in tracked(series, "Laying out"):
        positions, starts, _ = one.times()
        fields = one.header | one.own
        for name, cells in _point_columns(one, positions, style).items():
            column = len(headings)
            for start, cell in zip(starts, cells, strict=True):
                below[start][column] = cell
            headings.append(name)
            above.append(fields if name == one.kind.value else {})

    def rows() -> Iterator[Sequence[Any]]:
        for label in labels:
            yield [style.text(fields[label]) if label in fields else None for fields in above]
        yield [style.text(name) for name in headings]
        starts = [None] * (None in below) + sorted(filter(None, below))
        for start in tracked(starts, "Writing rows"):
            row: list[object] = [None] * len(headings)
            for column, cell in below[start].items():
                row[column] = cell
            row[0] = start and style.time(start)
            if start and style.offset:
                row[1] = style.offset(start)
            yield row

    return Table(rows(), len(labels) + 1 + len(below), len(headings), len(labels), len(axis))


def _point_columns(one: FlatSeries, positions: Sequence[int], style: Style) -> dict[str, list[Any]]:
    """The values, then each field of the reasons."""
    spell = style.text if one.kind.switch else style.number
    columns: dict[str, list[Any]] = {one.kind.value: list(map(spell, one.values()))}
    for name in _union(one.reasons.values()):
        texts = (one.reasons.get(position, {}).get(name) for position in positions)
        columns[name] = [None if text is None else style.text(text) for text in texts]
    return columns


def _union(groups: Iterable[Iterable[str]]) -> list[str]:
    return list(dict.fromkeys(name for group in groups for name in group))
