"""Events, such as outages, that begin and end at any minute and may run over several days."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC, date, datetime
from decimal import Decimal
from typing import NamedTuple

from redispatch.authoring.recipe import Given, Problems, TimedValue
from redispatch.core.days import Span, cut_at_midnight, day_span, local_day, local_range, local_time


class Event(NamedTuple):
    """`origin` is where the times came from, and `fields` has the reasons."""

    span: Span
    value: Given
    origin: str = ""
    fields: Mapping[str, Given] = {}


def days_touched(spans: Iterable[Span]) -> list[date]:
    """In order. A span that ends at midnight does not touch the next day."""
    return sorted({local_day(part.start) for span in spans for part in cut_at_midnight(span)})


def in_order(events: Iterable[Event]) -> list[Event]:
    """Refuses overlaps, where the power may be meant to add up or not."""
    problems, ordered = Problems(), list[Event]()
    for event in sorted(events, key=lambda event: event.span):
        span = event.span
        if span.start >= span.end:
            problems.add(event.origin, f"the end, {local_time(span.end)}, is not after the start")
        elif any(bound.second or bound.microsecond for bound in span):
            problems.add(event.origin, f"{local_range(span)} has seconds; give full minutes")
        elif ordered and span.start < ordered[-1].span.end:
            other = ordered[-1]
            named = local_range(other.span) + (f" in {other.origin}" if other.origin else "")
            advice = "give the total for the time that they share"
            problems.add(event.origin, f"{local_range(span)} overlaps {named}; {advice}")
        else:
            ordered.append(event)
    problems.raise_if_any()
    return ordered


def unbroken_runs(events: Iterable[Event]) -> list[list[Event]]:
    """The events other than 0, in groups without a pause. They must be `in_order`."""
    runs: list[list[Event]] = []
    for event in events:
        if not Decimal(event.value.text):
            continue
        if runs and runs[-1][-1].span.end == event.span.start:
            runs[-1].append(event)
        else:
            runs.append([event])
    return runs


def within(events: Sequence[Event], span: Span) -> list[TimedValue]:
    """From the span's start, each value that holds until the next, with 0 between the events.

    The events must be `in_order`.
    """
    values, reached = [], span.start
    for (start, end), value, origin, _ in events:
        if start < span.end and end > span.start:
            if start > reached:
                values.append(TimedValue(reached, Given("0"), origin))
            values.append(TimedValue(max(start, span.start), value, origin))
            reached = end
    return [*values, TimedValue(reached, Given("0"))] if reached < span.end else values


def by_day(events: Iterable[Event]) -> dict[date, list[TimedValue]]:
    """The values `within` each day that an event touches."""
    ordered = in_order(events)
    touched = days_touched(event.span for event in ordered)
    return {day: within(ordered, day_span(day)) for day in touched}


# JOINED: Lays new values over those that a series has. All lists of events are in the order of time.

EVER, NEVER = datetime.min.replace(tzinfo=UTC), datetime.max.replace(tzinfo=UTC)


def clipped(events: Sequence[Event], start: datetime = EVER, end: datetime = NEVER) -> list[Event]:
    first = bisect_right(events, start, key=lambda event: event.span.end)
    last = bisect_left(events, end, key=lambda event: event.span.start)
    return [
        event._replace(span=Span(max(event.span.start, start), min(event.span.end, end)))
        for event in (events[first:last] if start < end else ())
    ]


def laid_over(below: Sequence[Event], above: Iterable[Event]) -> list[Event]:
    result, reached = [], EVER
    for event in above:
        result += [*clipped(below, reached, event.span.start), event]
        reached = event.span.end
    return result + clipped(below, reached)
