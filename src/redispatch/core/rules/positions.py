"""Rules on the positions of points, for full lists and for blocks (curve A03)."""

import re
from decimal import Decimal
from itertools import pairwise

from redispatch.core.days import QUARTER_HOUR, day_length, utc_minute, whole_day
from redispatch.core.document import Document, Series, Unreadable
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, every_series, rule
from redispatch.core.wording import counted

_COUNTING = [str(number) for number in range(1, 101)]
_MANY_SERIES = 50


def _doubtful_series(document: Document) -> list[Series]:
    """None where the bytes show that all count through the day, as they do faster than the tree."""
    data, span, all_series = document.data, document.uniform_span, document.series
    # In a comment or an instruction, a tag would be mere text.
    if not span or len(all_series) < _MANY_SERIES or b"!" in data or data.find(b"?", 100) > 0:
        return all_series
    due, name = (span.end - span.start) // QUARTER_HOUR, all_series[0].layout.position
    # Besides its points, a period has its interval and its resolution.
    if any(s.step != QUARTER_HOUR or len(s.period.element) != due + 2 for s in all_series):
        return all_series
    run = f"[^{name[0]}]*+(?<=<)".join(f'{name} v="{number}"' for number in _COUNTING[:due])
    runs = sum(1 for _ in re.finditer(f"<{run}".encode(), data))
    return [] if runs == len(all_series) and due <= len(_COUNTING) else all_series


@rule("time.positions", ERROR, _doubtful_series)
def every_quarter_hour(series: Series, document: Document) -> Faults:
    """Positions run from 1 to the number of quarter hours in the interval: 92, 96 or 100 a day."""
    written = series.raw_positions()
    if written != _COUNTING[: len(written)] or series.damage.children:
        yield from _first_out_of_line(series)
        written = [""] * len(series.points())
    span = document.uniform_span or series.span
    step = series.step
    due, rest = divmod(span.end - span.start, step)
    if len(written) != due and due > 0 and not rest:
        day, unit = whole_day(span), "quarter hour" if step == QUARTER_HOUR else "step"
        length = f"{span} has {counted(due, unit)}"
        if day and step == QUARTER_HOUR:
            length = day_length(day)
        found = f"{series.title} has {counted(len(written), 'value')}"
        yield Fault(series.interval, f"{found}, but {length}", f"{len(written)} of {due}")


def _first_out_of_line(series: Series) -> Faults:
    """One finding for each break, and none for the positions that only follow from it."""
    offset = 0
    for due, point in enumerate(series.points(), 1):
        try:
            position = series.position(point)
        except Unreadable:
            continue
        if position not in (due, due + offset):
            message = f"{series.title} has position {position} where {due} is due"
            yield Fault(point[series.layout.position], f"{message}; positions count up from 1")
        offset = position - due


@rule("time.first-position", ERROR, every_series)
def first_position(series: Series, _: Document) -> Faults:
    """A series of blocks has a point at position 1."""
    if "1" in series.raw_positions():
        return
    first = min(series.points(), key=series.position, default=None)
    if first and series.position(first) != 1:
        found = f"{series.title} begins at position {series.position(first)}"
        yield Fault(first, f"{found}; without position 1 its start has no value")


def _numbers(series: Series) -> list[int]:
    if series.damage.values or series.damage.children:
        return [series.position(point) for point in series.points()]
    return [int(Decimal(text)) for text in series.raw_positions()]  # int limits leading zeros


@rule("time.last-position", ERROR, every_series)
def last_position(series: Series, _: Document) -> Faults:
    """Every position starts before the interval ends."""
    span, numbers = series.forward_span, _numbers(series)
    highest = -((span.start - span.end) // series.step)
    if max(numbers, default=0) <= highest:
        return
    for point, number in zip(series.points(), numbers, strict=True):
        if number > highest:
            found = f"position {number} of {series.title} is not before the end"
            yield Fault(point, f"{found}, {utc_minute(span.end)}; the last possible is {highest}")


@rule("time.repeated-position", ERROR, every_series)
def repeated_position(series: Series, _: Document) -> Faults:
    """No position occurs twice."""
    numbers, seen = _numbers(series), set()
    if len(set(numbers)) == len(numbers):
        return
    for point, number in zip(series.points(), numbers, strict=True):
        if number in seen:
            yield Fault(point, f"{series.title} has position {number} twice; expected each once")
        seen.add(number)


@rule("time.position-order", WARNING, every_series)
def position_order(series: Series, _: Document) -> Faults:
    """Blocks are listed in the order of time."""
    numbers = _numbers(series)
    if numbers == sorted(numbers):
        return
    for point, (before, number) in zip(series.points()[1:], pairwise(numbers), strict=True):
        if number < before:
            message = f"{series.title} lists position {number} after {before}"
            yield Fault(point, f"{message}; expected ascending order")
