"""Lays series out as a long or a wide table, one row at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import datetime
from functools import cache
from typing import Any, NamedTuple

from redispatch.core.document.fields import Fields
from redispatch.system.progress import tracked
from redispatch.tables.export.flat import FlatSeries
from redispatch.tables.headings.common_fields import END, SERIES, START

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
