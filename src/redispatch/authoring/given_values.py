"""The ways in which a caller may give the values of a series."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from itertools import pairwise
from typing import Any, Protocol, TypeAlias

from redispatch.authoring.events import Event, in_order, within
from redispatch.authoring.placing import MINUTE, every_start
from redispatch.authoring.ranges import UNNAMED, Clock, Unnamed, during, read_range
from redispatch.authoring.recipe import Given
from redispatch.core import days
from redispatch.core.days import Span
from redispatch.core.language import tr
from redispatch.errors import CannotBuild

Number: TypeAlias = int | float | Decimal | str
Timed: TypeAlias = list[tuple[datetime, Any]]


class OtherDay(CannotBuild):
    """Values lie beyond the document's time."""


class TimeIndexed(Protocol):
    """A dict by aware time or by range, or a pandas Series with an aware index."""

    def items(self) -> Iterable[tuple[Hashable, Any]]: ...


RangeValue: TypeAlias = tuple[Clock, Clock, Number]
Values: TypeAlias = (
    Number | Iterable[Number | None] | RangeValue | Iterable[RangeValue] | TimeIndexed
)


def timed(values: Values, span: Span, blocks: bool, by_minute: bool) -> Timed:
    """Each value with its start, in whichever way the values were given.

    With `blocks`, a value holds until the next. `by_minute` allows a list of one value a minute.
    """
    values = settled(values)
    day = days.whole_day(span)
    if events := given_events(values, day):
        return _from_events(events, span, blocks)
    if hasattr(values, "items"):
        pairs = by_time(values)
        for start, _ in pairs:
            if day and not span.start <= start < span.end:
                raise _outside(days.local_time(start), span)
        return pairs
    if not isinstance(values, list):
        values = [values] * ((span.end - span.start) // days.QUARTER_HOUR)
    return _from_list(values, span, by_minute)


def settled(values: Any) -> Any:
    """The values in a form that can be read more than once: an iterator becomes a list."""
    if isinstance(values, str) or hasattr(values, "items"):
        return values
    if isinstance(values, Iterable):
        return list(values)
    return values


def is_blank(value: object) -> bool:
    """Whether this is None, the NaN or NA of pandas, or for a time that was not named."""
    return value is None or isinstance(value, Unnamed) or str(value).lower() in ("nan", "<na>")


def by_time(values: Any) -> Timed:
    """The items of a dict by time or of a pandas Series, in UTC and in order."""
    if hasattr(values, "columns"):
        raise TypeError("give one column of the DataFrame, or events as itertuples(index=False)")
    pairs = list(values.items())
    if hasattr(values, "to_numpy"):  # items() would widen a float32 0.1 to 0.10000000149
        starts = [start for start, _ in pairs]
        pairs = list(zip(starts, values.to_numpy(), strict=False))
    ordered = [(_in_utc(start), value) for start, value in pairs]
    ordered.sort(key=lambda pair: pair[0])
    for (start, _), (following, _) in pairwise(ordered):
        if start == following:
            raise CannotBuild(tr("{time} appears twice", time=days.local_time(start)))
    return ordered


def sampled_until(values: Any, starts: Sequence[datetime]) -> datetime | None:
    """Where a pandas Series with even steps ends. Its last value is for one step, like the rest."""
    if not hasattr(values, "to_numpy") or len(starts) <= 2:
        return None
    step, *other_steps = {later - start for start, later in pairwise(starts)}
    if other_steps or step > timedelta(hours=1):
        return None
    return starts[-1] + step


def as_events(values: Any) -> Any:
    """Turns values by time into events, and leaves other values as they are.

    The last value holds to the end of its day, unless a pandas Series ends before.
    """
    if not hasattr(values, "items") or all(isinstance(key, tuple) for key, _ in values.items()):
        return values
    pairs = by_time(values)
    starts = [start for start, _ in pairs]
    last_end = sampled_until(values, starts) or days.day_span(days.local_day(starts[-1])).end
    ends = [*starts[1:], last_end]
    return [(start, end, value) for (start, value), end in zip(pairs, ends, strict=True)]


def given_events(values: object, day: date | None) -> dict[Span, Any]:
    """The values by their spans, in order, if they were given as events; else empty.

    A time of day such as "10:00" is on the `day`.
    """
    spans = [(read_range(day, bounds), value) for bounds, value in _values_by_range(values)]
    if not spans:
        return {}
    ordered = in_order(Event(span, Given("")) for span, _ in spans)
    by_span = dict(spans)
    return {event.span: by_span[event.span] for event in ordered}


def _values_by_range(values: object) -> list[tuple[Any, Any]]:
    """Unpacks `{(start, end): value}`, `[(start, end, value)]` or one `[start, end, value]`."""
    if isinstance(values, Mapping) and isinstance(next(iter(values), None), tuple):
        return list(values.items())
    if not isinstance(values, list) or not values:
        return []
    if _is_row(values[0]):
        for row in values:
            if not _is_row(row) or len(row) != 3:
                raise TypeError(f"an event is (start, end, value), not {row!r}")
        return [((start, end), value) for start, end, value in values]
    if len(values) == 3 and _is_time(values[0]):
        start, end, value = values
        return [((start, end), value)]
    return []


def _is_time(item: object) -> bool:
    if isinstance(item, str):
        return ":" in item
    return hasattr(item, "minute")


def _is_row(item: object) -> bool:
    return isinstance(item, Sequence) and not isinstance(item, str)


def _in_utc(start: object) -> datetime:
    """A plain datetime in UTC, also from a Timestamp of pandas."""
    if not isinstance(start, datetime) or start.utcoffset() is None:
        raise CannotBuild(
            tr(
                "{value} is not a datetime with a time zone; "
                "use tz_localize('Europe/Berlin'), or pass the values alone as a list",
                value=repr(start),
            )
        )
    return datetime.fromtimestamp(days.to_utc(start).timestamp(), UTC)


def _from_list(values: list[Any], span: Span, by_minute: bool) -> Timed:
    """Spreads a list over the span. Its length tells quarter hours from minutes."""
    length = span.end - span.start
    quarter_hours = length // days.QUARTER_HOUR
    if len(values) == quarter_hours:
        return list(zip(every_start(span, days.QUARTER_HOUR), values, strict=True))
    if by_minute and len(values) == length // MINUTE:
        return list(zip(every_start(span, MINUTE), values, strict=True))
    if day := days.whole_day(span):
        message = tr(
            "got {found} values, but {day} has {due} quarter hours",
            found=len(values),
            day=day,
            due=quarter_hours,
        )
        raise CannotBuild(days.with_clock_change(message, day))
    raise CannotBuild(
        tr(
            "got {found} values, but {period} has {due} quarter hours",
            found=len(values),
            period=span,
            due=quarter_hours,
        )
    )


def _from_events(events: Mapping[Span, Any], span: Span, blocks: bool) -> Timed:
    """Values for all of the span, with `UNNAMED` where there is no event."""
    for event in events:
        if event.start < span.start or event.end > span.end:
            raise _outside(days.local_range(event), span)
    if blocks:
        by_start = {event.start: value for event, value in events.items()}
        filled = within([Event(event, Given("")) for event in events], span)
        return [(block.span.start, by_start.get(block.span.start, UNNAMED)) for block in filled]
    for event in events:
        if event.start.minute % 15 or event.end.minute % 15:
            raise CannotBuild(
                tr("{time} is not a range of quarter hours", time=days.local_range(event))
            )
    whole_day = during(days.local_day(span.start), events)
    return timed(whole_day, span, blocks=False, by_minute=False)


def _outside(time: str, span: Span) -> OtherDay:
    return OtherDay(tr("{time} is outside {period}", time=time, period=days.local_range(span)))
