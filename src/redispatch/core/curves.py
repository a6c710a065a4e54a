"""The values of a series over time, and where two such curves differ."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from redispatch.core.days import Span

Value: TypeAlias = Decimal | str


class Block(NamedTuple):
    """A point with the time for which it holds. Only a Kaskade may leave the start open."""

    position: int
    start: datetime | None
    end: datetime
    value: Value


class Stretch(NamedTuple):
    """A time in which the value stays the same."""

    span: Span
    value: Value


class Difference(NamedTuple):
    """A time in which two curves differ. A value is None where its curve does not cover it."""

    span: Span
    old: Value | None
    new: Value | None


class Curve(NamedTuple):
    """The points of a series, apart from its tree.

    Positions and values stay text, separated by blanks, as a history keeps very many curves.
    If it `holds` (curve A03), a value lasts until the next point; otherwise for one `step`.
    """

    start: datetime | None
    end: datetime
    step: timedelta
    positions: str
    values: str
    holds: bool
    is_code: bool

    def blocks(self) -> list[Block]:
        """The points with their times, in the order of the document."""
        positions = [int(Decimal(text)) for text in self.positions.split()]
        values: Sequence[Value] = self.values.split()
        if not self.is_code:
            values = [Decimal(text) for text in values]
        points = list(zip(positions, values, strict=True))
        if self.start is None:
            return [Block(position, None, self.end, value) for position, value in points]
        starts = {position: self.start + (position - 1) * self.step for position in positions}
        if self.holds:
            ends = dict(pairwise([*sorted(starts.values()), self.end]))
        else:
            ends = {start: start + self.step for start in starts.values()}
        return [
            Block(position, starts[position], ends[starts[position]], value)
            for position, value in points
        ]

    def stretches(self, keep: Callable[[Block], bool] | None = None) -> list[Stretch]:
        """The values in the order of time, with equal neighbours joined.

        Blocks without a start are left out, and so are those that `keep` turns down.
        """
        stretches = [
            Stretch(Span(block.start, block.end), block.value)
            for block in filter(keep, self.blocks())
            if block.start
        ]
        return joined(sorted(stretches, key=lambda stretch: stretch.span))


def joined(stretches: Iterable[Stretch]) -> list[Stretch]:
    """The stretches with neighbours of equal value made one, and without empty ones."""
    result: list[Stretch] = []
    for span, value in stretches:
        if result:
            last_span, last_value = result[-1]
            if last_value == value and last_span.end == span.start:
                result[-1] = Stretch(Span(last_span.start, span.end), value)
                continue
        if span.start < span.end:
            result.append(Stretch(span, value))
    return result


def differences(old: list[Stretch], new: list[Stretch]) -> list[Difference]:
    """Where two curves differ. Each is given as its stretches in the order of time."""
    # Between two neighbouring bounds, neither curve changes.
    bounds = sorted({bound for stretch in old + new for bound in stretch.span})
    result: list[Difference] = []
    pieces = zip(pairwise(bounds), _values_at(old, bounds), _values_at(new, bounds), strict=False)
    for (start, end), before, after in pieces:
        if before == after:
            continue
        if result:
            last = result[-1]
            if last.span.end == start and (last.old, last.new) == (before, after):
                start = result.pop().span.start
        result.append(Difference(Span(start, end), before, after))
    return result


def _values_at(stretches: list[Stretch], instants: list[datetime]) -> Iterator[Value | None]:
    """The value at each instant, or None in a gap. Both lists are in the order of time."""
    index = 0
    for instant in instants:
        while index < len(stretches) and stretches[index].span.end <= instant:
            index += 1
        if index < len(stretches) and stretches[index].span.start <= instant:
            yield stretches[index].value
        else:
            yield None


def value_text(value: Value) -> str:
    """A code as it is, and a number without an exponent."""
    if isinstance(value, str):
        return value
    return f"{value:f}"


def without_trailing_zeros(number: Decimal) -> Decimal:
    """The number with 1.50 made 1.5. `normalize` alone would also make 1E+2 of 100."""
    return Decimal(f"{number.normalize():f}")
