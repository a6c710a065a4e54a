"""The points of any document, with their times."""

import math
from collections.abc import Iterator, Mapping
from datetime import datetime
from decimal import Decimal
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, NamedTuple

from redispatch.document import Document, Series
from redispatch.document.fields import point_fields, series_fields
from redispatch.document.idle import idle_positions
from redispatch.system.extras import needs
from redispatch.timeseries.days import BERLIN
from redispatch.validation.pipeline import Checkable, load

if TYPE_CHECKING:
    import pandas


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
        """Whether the value, 100 or 999, only says that there is no setpoint."""
        return isinstance(self, IdlePoint)


class IdlePoint(Point):
    __slots__ = ()


def points(source: Checkable) -> Iterator[Point]:
    """Series by series, in the order of time. Raises `InvalidDocument` at once on errors."""
    document = load(source)
    return (point for series in document.series for point in points_of(series, document))


def points_of(series: Series, document: Document) -> Iterator[Point]:
    in_period = f"{series.layout.period}/"
    own = {name: t for name, t in series_fields(series).items() if not name.startswith(in_period)}
    name, fields, reasons = series.identification, MappingProxyType(own), point_fields(series)
    idle = idle_positions(series, document)
    for block in sorted(series.curve().blocks(), key=lambda block: block.position):
        kind = IdlePoint if block.position in idle else Point
        yield kind(name, *block, fields, reasons.get(block.position, {}))


def to_dataframe(source: Checkable) -> "pandas.DataFrame":
    """A row for each point. Times are in Europe/Berlin and quantities are floats."""
    with needs("pandas", "a DataFrame"):
        import pandas

    rows = [
        {
            "series": point.series,
            "position": point.position,
            "start": point.start,
            "end": point.end,
            "value": point.value if isinstance(point.value, str) else float(point.value),
            **({"value": math.nan} if point.idle else {}),
            "idle": point.idle,
            **point.fields,
            **{f"point/{name}": text for name, text in point.reasons.items()},
        }
        for point in points(source)
    ]
    frame = pandas.DataFrame(rows, columns=None if rows else list(Point._fields[:5]))
    for name in ("start", "end"):
        frame[name] = pandas.to_datetime(frame[name], utc=True).dt.tz_convert(BERLIN)
    return frame
