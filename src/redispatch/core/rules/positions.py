"""Rules on the positions of points, for full lists and for blocks (curve A03)."""

import re
from datetime import timedelta
from decimal import Decimal
from itertools import pairwise

from redispatch.core.days import QUARTER_HOUR, Span, day_length, utc_minute, whole_day
from redispatch.core.document import Document, Series, Unreadable
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, every_series, rule
from redispatch.core.wording import counted

_COUNTING = [str(number) for number in range(1, 101)]
_MANY_SERIES = 50


def _series_to_count(document: Document) -> list[Series]:
    """The series whose positions have to be read from the tree: usually none, in a large file."""
    if len(document.series) >= _MANY_SERIES and _bytes_count_through(document):
        return []
    return document.series


def _bytes_count_through(document: Document) -> bool:
    """Whether the bytes show that every series counts from 1 to the end of the period.

    That is much faster than reading the tree. False only means that the bytes do not show it.
    """
    data, span, all_series = document.data, document.uniform_span, document.series
    # In a comment or an instruction, a tag would be mere text.
    may_hide_tags = b"!" in data or data.find(b"?", 100) > 0
    if not span or may_hide_tags:
        return False
    due = (span.end - span.start) // QUARTER_HOUR
    for series in all_series:
        # Besides its points, a period has its interval and its resolution.
        if series.step != QUARTER_HOUR or len(series.period.element) != due + 2:
            return False
    if due > len(_COUNTING):
        return False
    # One match is `<Pos v="1"` … `<Pos v="96"`, with no other P between the tags.
    name = all_series[0].layout.position
    up_to_next_tag = f"[^{name[0]}]*+(?<=<)"
    run = up_to_next_tag.join(f'{name} v="{number}"' for number in _COUNTING[:due])
    runs = sum(1 for _ in re.finditer(f"<{run}".encode(), data))
    return runs == len(all_series)


@rule("time.positions", ERROR, _series_to_count)
def every_quarter_hour(series: Series, document: Document) -> Faults:
    """Positions run from 1 to the number of quarter hours in the interval: 92, 96 or 100 a day."""
    written = series.raw_positions()
    count = len(written)
    if written != _COUNTING[:count] or series.damage.children:
        yield from _breaks_in_counting(series)
        count = len(series.points())
    span = document.uniform_span or series.span
    due, rest = divmod(span.end - span.start, series.step)
    if rest or due <= 0:  # the rules on intervals report that
        return
    if count != due:
        found = f"{series.title} has {counted(count, 'value')}"
        length = _length_in_words(span, series.step)
        yield Fault(series.interval, f"{found}, but {length}", f"{count} of {due}")


def _length_in_words(span: Span, step: timedelta) -> str:
    """How many steps a span has, as a clause of a message."""
    steps = (span.end - span.start) // step
    if step != QUARTER_HOUR:
        return f"{span} has {counted(steps, 'step')}"
    day = whole_day(span)
    if day:
        return day_length(day)
    return f"{span} has {counted(steps, 'quarter hour')}"


def _breaks_in_counting(series: Series) -> Faults:
    """A fault for each position that breaks the count, and none for those that carry on from it."""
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
    """The positions of a series, as written one after the other."""
    if series.damage.values or series.damage.children:
        return [series.position(point) for point in series.points()]
    return [int(Decimal(text)) for text in series.raw_positions()]  # int limits leading zeros


@rule("time.last-position", ERROR, every_series)
def last_position(series: Series, _: Document) -> Faults:
    """Every position starts before the interval ends."""
    span, numbers = series.forward_span, _numbers(series)
    highest = -((span.start - span.end) // series.step)  # the number of steps, rounded up
    if max(numbers, default=0) <= highest:
        return
    for point, number in zip(series.points(), numbers, strict=True):
        if number > highest:
            found = f"position {number} of {series.title} is not before the end"
            yield Fault(point, f"{found}, {utc_minute(span.end)}; the last possible is {highest}")


@rule("time.repeated-position", ERROR, every_series)
def repeated_position(series: Series, _: Document) -> Faults:
    """No position occurs twice."""
    numbers = _numbers(series)
    if len(set(numbers)) == len(numbers):
        return
    seen = set()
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
