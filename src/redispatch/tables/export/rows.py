"""Lays documents out as a long or a wide table."""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from redispatch.document.document import Document
from redispatch.document.fields import Fields, document_fields, point_fields, series_fields
from redispatch.errors import CannotExport
from redispatch.tables.cells.grid import Number, Verbatim
from redispatch.tables.cells.times import write_instant
from redispatch.tables.headings.columns import (
    END,
    FORMAT,
    SERIES,
    START,
    VERSION,
    Columns,
    Level,
    columns_of,
)
from redispatch.timeseries.curves import Block, value_text


class Laid(NamedTuple):
    """One series by heading. A document without series is one of these without points."""

    header: Fields
    own: Fields
    position: str
    value: str
    points: list[tuple[Block, Fields]]


def lay_out(document: Document) -> Iterator[Laid]:
    entry, kinds = document.entry, document.layout.series
    if entry is None or not kinds:
        raise CannotExport(f"{document.schema.format} has no time series for a table; use JSON")
    fields = _headed(columns_of(entry, kinds[0]), Level.DOCUMENT, document_fields(document))
    header = {FORMAT: entry.format, VERSION: entry.version} | fields
    if not document.series:
        yield Laid(header, {}, kinds[0].position, kinds[0].value, [])
    for series in document.series:
        kind, reasons = series.layout, point_fields(series)
        columns = columns_of(entry, kind)
        own = {SERIES: kind.element} | _headed(columns, Level.SERIES, series_fields(series))
        points = [
            (block, _headed(columns, Level.POINT, reasons.get(block.position, {})))
            for block in series.curve().blocks()
        ]
        yield Laid(header, own, kind.position, kind.value, points)


def _headed(columns: Columns, level: Level, fields: Fields) -> Fields:
    return {columns.heading(level, name) or name: Verbatim(text) for name, text in fields.items()}


def _value(block: Block) -> str:
    return block.value if isinstance(block.value, str) else Number(value_text(block.value))


def _time(instant: datetime | None) -> str:
    return write_instant(instant) if instant else ""


def _union(groups: Iterator[Fields]) -> list[str]:
    return list(dict.fromkeys(name for fields in groups for name in fields))


def long_rows(laid: list[Laid]) -> list[list[str]]:
    constant = _union(item.header for item in laid) + _union(item.own for item in laid)
    varying = [*(item.position for item in laid), START, END, *(item.value for item in laid)]
    varying += _union(reasons for item in laid for _, reasons in item.points)
    # Formats may share a heading at different levels, and `status` is `Status` to the reader.
    headings = list({name.lower(): name for name in constant + varying}.values())
    keys = [name.lower() for name in headings]
    rows = [headings]
    for item in laid:
        fixed = {name.lower(): text for name, text in (item.header | item.own).items()}
        if not item.points:
            rows.append([fixed.get(key, "") for key in keys])
        for block, reasons in item.points:
            own = {
                item.position: Number(block.position),
                START: _time(block.start),
                END: _time(block.end),
                item.value: _value(block),
            }
            cells = fixed | {name.lower(): text for name, text in (own | reasons).items()}
            rows.append([cells.get(key, "") for key in keys])
    return rows


def wide_rows(laid: list[Laid]) -> list[list[str]]:
    labels = [*_union(item.header for item in laid), SERIES, *_union(item.own for item in laid)]
    labels = list(dict.fromkeys(labels))
    starts = {block.start for item in laid for block, _ in item.points}
    times = [None] * (None in starts) + sorted(filter(None, starts))
    columns = [[*labels, START, *map(_time, times)]]
    for item in laid:
        fields = item.header | item.own
        values = {block.start: _value(block) for block, _ in item.points}
        above = [fields.get(label, "") for label in labels]
        columns.append([*above, item.value, *(values.get(time, "") for time in times)])
        reasons = {block.start: own for block, own in item.points}
        for name in _union(iter(reasons.values())):
            below = (reasons.get(time, {}).get(name, "") for time in times)
            columns.append([*[""] * len(labels), name, *below])
    return [list(row) for row in zip(*columns, strict=True)]
