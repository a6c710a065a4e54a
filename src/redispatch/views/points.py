"""The points of any document, with their times."""

from collections.abc import Collection, Iterator, Mapping
from datetime import datetime
from decimal import Decimal
from types import MappingProxyType
from typing import Any, NamedTuple

from redispatch.core.curves import Curve, Stretch
from redispatch.core.document import Unreadable
from redispatch.core.document.document import Document
from redispatch.core.document.fields import document_fields, point_fields, series_fields
from redispatch.core.document.layout import SeriesLayout
from redispatch.core.document.series import Series
from redispatch.core.rules.history.record import Part, parts_of
from redispatch.core.validation.pipeline import Checkable, load

# JOINED: Points whose number only says that there is no setpoint.


def idle_positions(
    kind: SeriesLayout, fields: Mapping[str, str], curve: Curve, with_reason: Collection[int]
) -> set[int]:
    """`fields` are those of the series and of its document."""
    if not (numbers := kind.idle_numbers(fields.get)):
        return set()
    alike = {block.position for block in curve.blocks() if block.value in numbers}
    return alike.difference(with_reason)


def real_stretches(series: Series, document: Document) -> list[Stretch]:
    curve = series.curve()
    if series.placeholder(document.root) is None:
        return curve.stretches()
    fields = document_fields(document) | series_fields(series)
    idle = idle_positions(series.layout, fields, curve, point_fields(series))
    return curve.stretches(lambda block: block.position not in idle)


class Point(NamedTuple):
    """A value from `start` up to `end`, both in UTC. Only a Kaskade may leave the start open.

    `fields` are those of the series, and `reasons` those of the point, by element name.
    """

    series: str
    position: int
    start: datetime | None
    end: datetime
    # A few series hold codes, as str. With Any, a sum over quantities needs no cast.
    value: Decimal | Any
    fields: Mapping[str, str]
    reasons: Mapping[str, str]

    @property
    def idle(self) -> bool:
        """Whether the value, such as 100 or 999, only says that there is no setpoint."""
        return isinstance(self, IdlePoint)


class IdlePoint(Point):
    __slots__ = ()


def points(source: Checkable) -> Iterator[Point]:
    """Series by series, in the order of time. Raises `InvalidDocument` at once on errors."""
    document = load(source)
    header, series = document_fields(document), (part for part in parts_of(document) if part.kind)
    return (point for part in series for point in points_of(part, header))


def points_of(series: Part, header: Mapping[str, str]) -> Iterator[Point]:
    if series.kind is None or series.curve is None:
        raise Unreadable(f"the values of {series.title} cannot be placed in time")
    own = {n: t for n, t in series.fields.items() if not n.startswith(f"{series.kind.period}/")}
    fields, reasons = MappingProxyType(own), series.reasons
    idle = idle_positions(series.kind, {**header, **own}, series.curve, reasons)
    for block in sorted(series.curve.blocks(), key=lambda block: block.position):
        kind = IdlePoint if block.position in idle else Point
        yield kind(series.name, *block, fields, reasons.get(block.position, {}))
