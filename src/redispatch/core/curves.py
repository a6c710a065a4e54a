"""The values of a series over time, and where two such curves differ."""

from collections.abc import Callable, Iterable, Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from redispatch.core.days import Span

Value: TypeAlias = Decimal | str


class Block(NamedTuple):
    """The time for which a point holds. Only a Kaskade may leave the start open."""

    position: int
    start: datetime | None
    end: datetime
    value: Value


class Stretch(NamedTuple):
    span: Span
    value: Value


class Difference(NamedTuple):
    """A value is None where its curve does not cover the time."""

    span: Span
    old: Value | None
    new: Value | None


class Curve(NamedTuple):
    """Positions and values stay text, separated by blanks: a history keeps very many curves."""

    start: datetime | None
    end: datetime
    step: timedelta
    positions: str
    values: str
    holds: bool
    is_code: bool

    def blocks(self) -> list[Block]:
        """In the order of the document. With curve A03, a block ends where the next begins."""
        positions = [int(Decimal(text)) for text in self.positions.split()]
        values = [text if self.is_code else Decimal(text) for text in self.values.split()]
        points = list(zip(positions, values, strict=True))
        if self.start is None:
            return [Block(position, None, self.end, value) for position, value in points]
        starts = {position: self.start + (position - 1) * self.step for position in positions}
        if self.holds:
            ends = dict(pairwise([*sorted(starts.values()), self.end]))
        else:
            ends = {start: start + self.step for start in starts.values()}
        return [Block(n, starts[n], ends[starts[n]], value) for n, value in points]

    def stretches(self, keep: Callable[[Block], bool] | None = None) -> list[Stretch]:
        """In the order of time, with equal neighbours joined."""
        timed = (
            Stretch(Span(b.start, b.end), b.value) for b in filter(keep, self.blocks()) if b.start
        )
        return joined(sorted(timed, key=lambda stretch: stretch.span))


def joined(stretches: Iterable[Stretch]) -> list[Stretch]:
    result: list[Stretch] = []
    for span, value in stretches:
        if result and result[-1].value == value and result[-1].span.end == span.start:
            result[-1] = Stretch(Span(result[-1].span.start, span.end), value)
        elif span.start < span.end:
            result.append(Stretch(span, value))
    return result


def differences(old: list[Stretch], new: list[Stretch]) -> list[Difference]:
    bounds = sorted({bound for stretch in old + new for bound in stretch.span})
    result: list[Difference] = []
    pieces = zip(pairwise(bounds), _values_at(old, bounds), _values_at(new, bounds), strict=False)
    for (start, end), before, after in pieces:
        if before == after:
            continue
        if result and result[-1].span.end == start and result[-1][1:] == (before, after):
            start = result.pop().span.start
        result.append(Difference(Span(start, end), before, after))
    return result


def _values_at(stretches: list[Stretch], instants: list[datetime]) -> Iterator[Value | None]:
    index = 0
    for instant in instants:
        while index < len(stretches) and stretches[index].span.end <= instant:
            index += 1
        covered = index < len(stretches) and stretches[index].span.start <= instant
        yield stretches[index].value if covered else None


def value_text(value: Value) -> str:
    return value if isinstance(value, str) else f"{value:f}"


def without_trailing_zeros(number: Decimal) -> Decimal:
    """`normalize` alone would make 1E+2 of 100."""
    return Decimal(f"{number.normalize():f}")
