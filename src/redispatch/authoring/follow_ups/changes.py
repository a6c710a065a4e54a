"""Other values for part of a document's time, as a caller gives them to `revise` and `answer`."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date, datetime
from typing import Any, NamedTuple, TypeAlias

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
from redispatch.authoring.series_spec import SeriesSpec
from redispatch.core.days import QUARTER_HOUR, Span, local_day, local_range
from redispatch.core.document import Document, Series
from redispatch.core.language import tr
from redispatch.errors import CannotBuild

# By the identification of the series, each in the order of time.
Changes: TypeAlias = dict[str, list[Event]]
# Gives the new values of a series the reason codes that its format demands.
WithReasons: TypeAlias = Callable[[Document, Series, list[Event]], Iterable[Event]]


class NewValues(NamedTuple):
    """Changes as they were read, with what a person should be told of that."""

    changes: Changes
    remarks: Sequence[str] = ()


def from_values(document: Document, series: Series, values: Values, rounding: bool) -> list[Event]:
    """The changes that a caller's values make to a series.

    A time that is not named stays as it is. None and NaN are idle, where a series can be.
    """
    pairs = _with_spans(document, series, values)
    named = [(span, value) for span, value in pairs if not isinstance(value, Unnamed)]
    idle = idle_of(series)
    reason_field = series.layout.reason
    can_idle = idle != 0 or bool(reason_field)

    def origin(index: int) -> str:
        span, _ = named[index]
        return tr("the value for {time}", time=local_range(span))

    numbers = [value for _, value in named]
    if can_idle:
        numbers = [idle if is_blank(number) else number for number in numbers]
    texts = speller_for(document, series, rounding).each(numbers, origin)
    events = []
    for index, (span, value) in enumerate(named):
        reasons = {}
        if reason_field and is_blank(value):
            # The empty reason tells an idle 100 from a setpoint of 100 MW.
            reasons[reason_field] = Given("")
        events.append(Event(span, Given(texts[index], origin(index)), "", reasons))
    return in_order(events)


def check_within(series: Series, events: Sequence[Event]) -> None:
    """Refuses changes for a time that the series does not cover."""
    span = series.span
    for event in events:
        if event.span.start < span.start or event.span.end > span.end:
            problem = tr(
                "{time} is outside {series} ({period})",
                time=local_range(event.span),
                series=series.title,
                period=local_range(span),
            )
            if event.origin:
                problem = f"{event.origin}: {problem}"
            raise CannotBuild(problem)


def _with_spans(document: Document, series: Series, given: Values) -> list[tuple[Span, Any]]:
    """Each value with the time for which it is meant."""
    if isinstance(given, SeriesSpec):
        raise TypeError("give the values themselves, or a whole document from `make`")
    values = settled(given)
    blocks = series.layout.blocks
    period = document.period if document.layout.period else series.span
    if events := given_events(values, _only_day(period)):
        return list(events.items())
    if hasattr(values, "items"):
        pairs = by_time(values)
    elif isinstance(values, list):
        pairs = timed(values, period, blocks, by_minute=False)
    else:
        return [(series.span, values)]

    starts = [start for start, _ in pairs]
    if blocks:
        ends = [*starts[1:], sampled_until(values, starts) or series.span.end]
    elif len(starts) > 1 and all(start.minute == 0 for start in starts):
        raise CannotBuild(
            tr(
                "a full hour may stand for the hour or its first quarter; "
                "give each quarter hour, or ranges"
            )
        )
    else:
        ends = [start + QUARTER_HOUR for start in starts]
    return [(Span(start, end), value) for (start, value), end in zip(pairs, ends, strict=False)]


def _only_day(period: Span) -> date | None:
    """The delivery day of a period, unless it touches several."""
    day = local_day(period.start)
    if day == local_day(period.end - datetime.resolution):
        return day
    return None
