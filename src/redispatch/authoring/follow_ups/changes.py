"""Other values for part of a document's time, as a caller gives them to `revise` and `answer`."""

from collections.abc import Callable, Iterable, Sequence
from datetime import datetime
from typing import Any, NamedTuple, TypeAlias

from redispatch.authoring.draft import SeriesSpec
from redispatch.authoring.events import Event, in_order
from redispatch.authoring.follow_ups.copying import idle_of, speller_for
from redispatch.authoring.given_values import (
    Values,
    by_time,
    given_events,
    is_blank,
    sampled_until,
    settled,
    timed,
)
from redispatch.authoring.ranges import Unnamed
from redispatch.authoring.recipe import Given
from redispatch.core.days import QUARTER_HOUR, Span, local_day, local_range
from redispatch.core.document import Document, Series
from redispatch.errors import CannotBuild

# By the identification of the series, each in the order of time.
Changes: TypeAlias = dict[str, list[Event]]
WithReasons: TypeAlias = Callable[[Document, Series, list[Event]], Iterable[Event]]


class NewValues(NamedTuple):
    """Changes as they were read, with what a person should be told of that."""

    changes: Changes
    remarks: Sequence[str] = ()


def from_values(document: Document, series: Series, values: Values, rounding: bool) -> list[Event]:
    """A time that is not named stays as it is. None and NaN are idle, where a series can be."""
    pairs = [pair for pair in _spans(document, series, values) if not isinstance(pair[1], Unnamed)]
    idle = idle_of(series)
    # The empty reason tells an idle 100 from a setpoint of 100 MW.
    no_reason = {series.layout.reason: Given("")} if series.layout.reason else {}

    def origin(index: int) -> str:
        return f"the value for {local_range(pairs[index][0])}"

    numbers = (idle if (idle or no_reason) and is_blank(value) else value for _, value in pairs)
    texts = speller_for(document, series, rounding).each(numbers, origin)
    events = (
        Event(span, Given(text, origin(index)), "", no_reason if is_blank(value) else {})
        for index, ((span, value), text) in enumerate(zip(pairs, texts, strict=True))
    )
    return in_order(events)


def _spans(document: Document, series: Series, given: Values) -> list[tuple[Span, Any]]:
    values, blocks = settled(given), series.layout.blocks
    if isinstance(given, SeriesSpec):
        raise TypeError("give the values themselves, or a whole document from `make`")
    period = document.period if document.layout.period else series.span
    first, last = local_day(period.start), local_day(period.end - datetime.resolution)
    if events := given_events(values, first if first == last else None):
        return list(events.items())
    if hasattr(values, "items"):
        pairs = by_time(values)
    elif isinstance(values, list):
        pairs = timed(values, period, blocks, by_minute=False)
    else:
        return [(series.span, values)]
    starts = [start for start, _ in pairs]
    if not blocks and len(starts) > 1 and not any(start.minute for start in starts):
        readings = "a full hour may stand for the hour or its first quarter"
        raise CannotBuild(f"{readings}; give each quarter hour, or ranges")
    ends = [*starts[1:], sampled_until(values, starts) or series.span.end]
    return [
        (Span(start, end if blocks else start + QUARTER_HOUR), value)
        for (start, value), end in zip(pairs, ends, strict=False)
    ]


def check_within(series: Series, events: Sequence[Event]) -> None:
    span = series.span
    for event in events:
        if event.span.start < span.start or event.span.end > span.end:
            found = f"{local_range(event.span)} is outside {series.title} ({local_range(span)})"
            raise CannotBuild(f"{event.origin}: {found}" if event.origin else found)
