"""The points of any document, with their times.

Some points are *idle*: their number, such as 100 % or 999, only says that there is no setpoint.
"""

from collections.abc import Collection, Iterator, Mapping
from datetime import datetime
from decimal import Decimal
from itertools import chain
from types import MappingProxyType
from typing import Any, NamedTuple

from redispatch.core.curves import Curve, Stretch
from redispatch.core.document import Unreadable
from redispatch.core.document.document import Document
from redispatch.core.document.fields import document_fields, point_fields, series_fields
from redispatch.core.document.layout import SeriesLayout
from redispatch.core.document.series import Series
from redispatch.core.language import tr
from redispatch.core.rules.history.record import Part, parts_of
from redispatch.core.validation.pipeline import Checkable, load
from redispatch.core.wording import shorten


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
    """A point without a setpoint. Being a class and not a field, it unpacks like any point."""

    __slots__ = ()


def points(source: Checkable) -> Iterator[Point]:
    """A document's points, series by series, in the order of time.

    Raises `InvalidDocument` at once if the document has errors.
    """
    document = load(source)
    header = document_fields(document)
    all_series = (part for part in parts_of(document) if part.kind)
    return chain.from_iterable(points_of(series, header) for series in all_series)


def points_of(series: Part, header: Mapping[str, str]) -> Iterator[Point]:
    """The points of one series, in the order of time. `header` has the document's fields."""
    if series.kind is None or series.curve is None:
        raise Unreadable(
            tr("the values of series {name} cannot be placed in time", name=shorten(series.name))
        )
    in_period = f"{series.kind.period}/"
    fields = MappingProxyType(
        {name: text for name, text in series.fields.items() if not name.startswith(in_period)}
    )
    reasons = series.reasons
    idle = idle_positions(series.kind, {**header, **fields}, series.curve, reasons)
    for block in sorted(series.curve.blocks(), key=lambda block: block.position):
        point_class = IdlePoint if block.position in idle else Point
        yield point_class(series.name, *block, fields, reasons.get(block.position, {}))


def idle_positions(
    kind: SeriesLayout, fields: Mapping[str, str], curve: Curve, with_reason: Collection[int]
) -> set[int]:
    """The positions of a series' idle points. One that has a reason is never idle.

    `fields` are those of the series and of its document.
    """
    idle_numbers = kind.idle_numbers(fields.get)
    if not idle_numbers:
        return set()
    positions = {block.position for block in curve.blocks() if block.value in idle_numbers}
    return positions.difference(with_reason)


def stretches_without_idle(series: Series, document: Document) -> list[Stretch]:
    """The times in which a series keeps one value, leaving out those of idle points."""
    curve = series.curve()
    if series.placeholder(document.root) is None:
        return curve.stretches()
    fields = document_fields(document) | series_fields(series)
    idle = idle_positions(series.layout, fields, curve, point_fields(series))
    return curve.stretches(lambda block: block.position not in idle)
