"""A time series, whichever way its format spells it."""

import re
from contextlib import suppress
from datetime import datetime, timedelta
from decimal import Decimal
from functools import lru_cache

from redispatch.core.curves import Curve
from redispatch.core.days import QUARTER_HOUR, Span
from redispatch.core.document.layout import SeriesLayout
from redispatch.core.document.node import (
    Node,
    NotInSchema,
    Unreadable,
    declaration_at,
    value_type,
)
from redispatch.core.language import tr
from redispatch.core.wording import shorten
from redispatch.core.xsd.declarations import Declaration

_DURATION = r"P(?:0+Y)?(?:0+M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?"
# Informational schemas take any duration. With this one, position 999999 is still in the calendar.
_LONGEST_STEP = timedelta(days=1)


@lru_cache(maxsize=64)
def read_duration(text: str) -> timedelta:
    """An XSD duration by its value, so that PT900S is PT15M."""
    if match := re.fullmatch(_DURATION, text):
        days, hours, minutes, seconds = (float(part or 0) for part in match.groups())
        seconds += ((days * 24 + hours) * 60 + minutes) * 60
        if 1 <= seconds <= _LONGEST_STEP.total_seconds():
            return timedelta(seconds=seconds)
    raise Unreadable(
        tr(
            "the resolution {resolution} is no fixed time from a second to a day",
            resolution=shorten(text),
        )
    )


def allowed_steps(root: Declaration, kind: SeriesLayout) -> list[timedelta]:
    """The resolutions that a version allows for this kind of series."""
    declared = value_type(declaration_at(root, f"{kind.element}/{kind.period}/{kind.resolution}"))
    if declared is None or not declared.codes:
        return [QUARTER_HOUR]
    return [read_duration(code) for code in declared.codes]


@lru_cache(maxsize=64)
def _only_step(period: Declaration, resolution: str) -> timedelta | None:
    """The resolution, if the schema allows just one."""
    declared = value_type(declaration_at(period, resolution))
    if declared is None or declared.is_open:
        return None
    if not declared.only_value:
        return None
    return read_duration(declared.only_value)


class Series(Node):
    """The node of a time series, read through the layout of its kind.

    Several rules read each series, so it keeps what it has looked up.
    """

    __slots__ = ("_interval", "_matched_pattern", "_period", "_span", "layout")

    def __init__(self, node: Node, layout: SeriesLayout) -> None:
        super().__init__(node.element, node.declaration, node.damage)
        self.layout = layout
        self._period: Node | None = None
        self._interval: Node | None = None
        self._span: Span | None = None
        self._matched_pattern: str | None = None

    @property
    def identification(self) -> str:
        return self[self.layout.identification].text

    @property
    def title(self) -> str:
        """How a message names the series, even one whose identification is faulty."""
        with suppress(Unreadable):
            if self.identification:
                return tr("series {name}", name=shorten(self.identification))
        return tr("a series")

    @property
    def period(self) -> Node:
        """The element that holds the interval, the resolution and the points."""
        if self._period is None:
            period = self[self.layout.period]
            if period.declaration.repeats:
                raise NotInSchema(f"{period.declaration.path} (maxOccurs=1)")
            self._period = period
        return self._period

    @property
    def interval(self) -> Node:
        """The element that says which time the series covers."""
        if self._interval is None:
            self._interval = self.period[self.layout.interval]
        return self._interval

    @property
    def span(self) -> Span:
        """The time that the series covers."""
        if self._span is None:
            self._span = self.interval.span
        return self._span

    @property
    def forward_span(self) -> Span:
        """The interval, for code that makes no sense of one that runs backwards."""
        span = self.span
        if span.start >= span.end:
            raise Unreadable(tr("the interval does not run forwards"))
        return span

    @property
    def step(self) -> timedelta:
        """The resolution: the time from one position to the next."""
        only_step = _only_step(self.period.declaration, self.layout.resolution)
        return only_step or read_duration(self.period[self.layout.resolution].code)

    @property
    def unit(self) -> str | None:
        return self.value_at(self.layout.unit)

    def placeholder(self, root: Node) -> int | None:
        """The number that, with no reason beside it, means "no value" in this series."""
        numbers = self.idle_numbers(root)
        return numbers[0] if numbers else None

    def idle_numbers(self, root: Node) -> list[int]:
        """The placeholder, and any further number that may stand for it."""

        def code_of(name: str) -> str | None:
            if name in self.declaration.children:
                return self.value_at(name)
            return root.value_at(name)

        return self.layout.idle_numbers(code_of)

    def points(self) -> list[Node]:
        """All points; `Unreadable` if the schema found fault with the list of them."""
        return self.period.all_of(self.layout.point)

    def position(self, point: Node) -> int:
        return int(point[self.layout.position].number)

    def value_nodes(self) -> list[Node]:
        """The element of each point that holds its value."""
        return self.period.findall(f"{self.layout.point}/{self.layout.value}")

    def raw_positions(self) -> list[str]:
        """The positions as written."""
        return self.period.raw_values(f"{self.layout.point}/{self.layout.position}")

    def raw_quantities(self) -> str:
        """The values as written, separated by blanks."""
        return " ".join(self.period.raw_values(f"{self.layout.point}/{self.layout.value}"))

    def has_value_above(self, limit: Decimal) -> bool:
        """Whether a value may lie above the limit. This is quick, and errs towards yes."""
        values = self.period.raw_values(f"{self.layout.point}/{self.layout.value}")
        return max(map(float, values), default=0) >= float(limit)

    def all_values_match(self, pattern: str) -> bool:
        """Whether every value is written like the pattern. One search serves for all of them."""
        if self._matched_pattern != pattern:
            if not re.fullmatch(f"(?:(?:{pattern}) )*+", self.raw_quantities() + " "):
                return False
            self._matched_pattern = pattern
        return True

    def curve(self) -> Curve:
        """The points as a curve, which needs the tree no more. The schema must have taken them."""
        interval = self.interval
        start: datetime | None = None
        if interval.declaration.children and not interval.has("start"):
            end = interval["end"].instant
        else:
            start, end = interval.span
        positions = " ".join(self.raw_positions())
        values = self.raw_quantities()
        is_code = self.layout.switch is not None
        return Curve(start, end, self.step, positions, values, self.layout.blocks, is_code)
