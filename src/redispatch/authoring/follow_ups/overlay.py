"""Lays new values over those that a series has. All lists of events are in the order of time."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime

from redispatch.authoring.events import Event
from redispatch.core.days import Span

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
