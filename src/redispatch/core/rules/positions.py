"""Rules on the positions of points, for full lists and for blocks (curve A03)."""

import re
from decimal import Decimal
from itertools import pairwise

from redispatch.core.days import QUARTER_HOUR, Span, utc_minute, whole_day, with_clock_change
from redispatch.core.document import Document, Series, Unreadable
from redispatch.core.language import tr, tr_plural
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, every_series, rule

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
        yield Fault(series.interval, _wrong_count(series, count, span), f"{count} of {due}")


def _wrong_count(series: Series, count: int, span: Span) -> str:
    """The message on a series whose values are more or fewer than the steps of its span."""
    due = (span.end - span.start) // series.step
    day = whole_day(span)
    if due == 1:
        return tr_plural(
            "{series} has {count} value, but {span} has room for exactly one",
            "{series} has {count} values, but {span} has room for exactly one",
            count,
            series=series.title,
            span=span,
        )
    if series.step != QUARTER_HOUR:
        return tr_plural(
            "{series} has {count} value, but {span} has {due} steps",
            "{series} has {count} values, but {span} has {due} steps",
            count,
            series=series.title,
            span=span,
            due=due,
        )
    if day is None:
        return tr_plural(
            "{series} has {count} value, but {span} has {due} quarter hours",
            "{series} has {count} values, but {span} has {due} quarter hours",
            count,
            series=series.title,
            span=span,
            due=due,
        )
    message = tr_plural(
        "{series} has {count} value, but {day} has {due} quarter hours",
        "{series} has {count} values, but {day} has {due} quarter hours",
        count,
        series=series.title,
        day=day,
        due=due,
    )
    return with_clock_change(message, day)


def _breaks_in_counting(series: Series) -> Faults:
    """A fault for each position that breaks the count, and none for those that carry on from it."""
    offset = 0
    for due, point in enumerate(series.points(), 1):
        try:
            position = series.position(point)
        except Unreadable:
            continue
        if position not in (due, due + offset):
            message = tr(
                "{series} has position {position} where {due} is due; positions count up from 1",
                series=series.title,
                position=position,
                due=due,
            )
            yield Fault(point[series.layout.position], message)
        offset = position - due


@rule("time.first-position", ERROR, every_series)
def first_position(series: Series, _: Document) -> Faults:
    """A series of blocks has a point at position 1."""
    if "1" in series.raw_positions():
        return
    first = min(series.points(), key=series.position, default=None)
    if first and series.position(first) != 1:
        message = tr(
            "{series} begins at position {position}; without position 1 its start has no value",
            series=series.title,
            position=series.position(first),
        )
        yield Fault(first, message)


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
            message = tr(
                "position {position} of {series} is not before the end, "
                "{end}; the last possible is {highest}",
                position=number,
                series=series.title,
                end=utc_minute(span.end),
                highest=highest,
            )
            yield Fault(point, message)


@rule("time.repeated-position", ERROR, every_series)
def repeated_position(series: Series, _: Document) -> Faults:
    """No position occurs twice."""
    numbers = _numbers(series)
    if len(set(numbers)) == len(numbers):
        return
    seen = set()
    for point, number in zip(series.points(), numbers, strict=True):
        if number in seen:
            message = tr(
                "{series} has position {position} twice; expected each once",
                series=series.title,
                position=number,
            )
            yield Fault(point, message)
        seen.add(number)


@rule("time.position-order", WARNING, every_series)
def position_order(series: Series, _: Document) -> Faults:
    """Blocks are listed in the order of time."""
    numbers = _numbers(series)
    if numbers == sorted(numbers):
        return
    for point, (before, number) in zip(series.points()[1:], pairwise(numbers), strict=True):
        if number < before:
            message = tr(
                "{series} lists position {position} after {before}; expected ascending order",
                series=series.title,
                position=number,
                before=before,
            )
            yield Fault(point, message)
