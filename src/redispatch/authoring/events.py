"""Events: values that hold from a start to an end, such as outages, and lists of them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC, date, datetime
from decimal import Decimal
from typing import NamedTuple

from redispatch.authoring.recipe import Given, Problems, TimedValues
from redispatch.core.days import Span, cut_at_midnight, day_span, local_day, local_range, local_time
from redispatch.core.language import tr

# The earliest and the latest instant there is.
EVER = datetime.min.replace(tzinfo=UTC)
NEVER = datetime.max.replace(tzinfo=UTC)


class Event(NamedTuple):
    """A value and the time for which it holds, which may run over several days."""

    span: Span
    value: Given
    # Where the times came from.
    origin: str = ""
    # The reasons.
    fields: Mapping[str, Given] = {}


def in_order(events: Iterable[Event]) -> list[Event]:
    """The events sorted by time. Refuses overlaps, whose power may be meant to add up or not."""
    problems = Problems()
    ordered: list[Event] = []
    for event in sorted(events, key=lambda event: event.span):
        span = event.span
        if span.start >= span.end:
            problems.add(
                event.origin, tr("the end, {end}, is not after the start", end=local_time(span.end))
            )
        elif any(bound.second or bound.microsecond for bound in span):
            problems.add(
                event.origin, tr("{time} has seconds; give full minutes", time=local_range(span))
            )
        elif ordered and span.start < ordered[-1].span.end:
            other = local_range(ordered[-1].span)
            if ordered[-1].origin:
                other = tr("{time} in {place}", time=other, place=ordered[-1].origin)
            problem = tr(
                "{time} overlaps {other}; give the total for the time that they share",
                time=local_range(span),
                other=other,
            )
            problems.add(event.origin, problem)
        else:
            ordered.append(event)
    problems.raise_if_any()
    return ordered


def unbroken_runs(events: Iterable[Event]) -> list[list[Event]]:
    """The events other than 0, in groups without a pause. They must be `in_order`."""
    runs: list[list[Event]] = []
    for event in events:
        if Decimal(event.value.text) == 0:
            continue
        if runs and runs[-1][-1].span.end == event.span.start:
            runs[-1].append(event)
        else:
            runs.append([event])
    return runs


def within(events: Sequence[Event], span: Span) -> list[Event]:
    """Events that fill the span: what it has of these, and 0 before, between and after them.

    The events must be `in_order`.
    """
    filled = []
    reached = span.start
    for (start, end), value, origin, _ in events:
        if start >= span.end or end <= span.start:
            continue
        if start > reached:
            filled.append(Event(Span(reached, start), Given("0"), origin))
        filled.append(Event(Span(max(start, span.start), min(end, span.end)), value, origin))
        reached = end
    if reached < span.end:
        filled.append(Event(Span(reached, span.end), Given("0")))
    return filled


def days_touched(spans: Iterable[Span]) -> list[date]:
    """The delivery days of the spans, in order. An end at midnight does not touch the next day."""
    days: set[date] = set()
    for span in spans:
        days.update(local_day(part.start) for part in cut_at_midnight(span))
    return sorted(days)


def by_day(events: Iterable[Event]) -> dict[date, list[Event]]:
    """For each day that an event touches, the events that fill it, as `within` gives them."""
    ordered = in_order(events)
    touched = days_touched(event.span for event in ordered)
    return {day: within(ordered, day_span(day)) for day in touched}


def clipped(events: Sequence[Event], start: datetime = EVER, end: datetime = NEVER) -> list[Event]:
    """What lies between `start` and `end` of events that are in the order of time."""
    if start >= end:
        return []
    first = bisect_right(events, start, key=lambda event: event.span.end)
    last = bisect_left(events, end, key=lambda event: event.span.start)
    return [
        event._replace(span=Span(max(event.span.start, start), min(event.span.end, end)))
        for event in events[first:last]
    ]


def laid_over(below: Sequence[Event], above: Iterable[Event]) -> list[Event]:
    """The events `above`, and those `below` for the rest of the time. Both are in order."""
    result = []
    reached = EVER
    for event in above:
        result += clipped(below, reached, event.span.start)
        result.append(event)
        reached = event.span.end
    return result + clipped(below, reached)


def as_timed_values(events: Sequence[Event]) -> TimedValues:
    """The value of each event with its start."""
    return TimedValues(
        [event.span.start for event in events],
        [event.value.text for event in events],
        lambda index: events[index].value.origin,
        {index: event.fields for index, event in enumerate(events) if event.fields},
        lambda index: events[index].origin,
    )
