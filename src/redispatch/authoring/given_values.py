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
    """Each value with its start. `by_minute` allows a list of one value a minute."""
    values = settled(values)
    if events := given_events(values, days.whole_day(span)):
        return _from_events(events, span, blocks)
    if hasattr(values, "items"):
        pairs = by_time(values)
        beyond = (start for start, _ in pairs if not span.start <= start < span.end)
        if days.whole_day(span) and (start := next(beyond, None)):
            raise _outside(days.local_time(start), span)
        return pairs
    length = span.end - span.start
    if not isinstance(values, list):
        values = [values] * (length // days.QUARTER_HOUR)
    for step in (days.QUARTER_HOUR, MINUTE) if by_minute else (days.QUARTER_HOUR,):
        if len(values) == length // step:
            return list(zip(every_start(span, step), values, strict=True))
    day = days.whole_day(span)
    due = days.day_length(day) if day else f"{span} has {length // days.QUARTER_HOUR} quarter hours"
    raise CannotBuild(f"got {len(values)} values, but {due}")


def settled(values: Any) -> Any:
    """In a form that can be read twice."""
    is_listing = isinstance(values, Iterable) and not isinstance(values, str)
    return list(values) if is_listing and not hasattr(values, "items") else values


def by_time(values: Any) -> Timed:
    if hasattr(values, "columns"):
        raise TypeError("give one column of the DataFrame, or events as itertuples(index=False)")
    pairs = list(values.items())
    if hasattr(values, "to_numpy"):  # items() would widen a float32 0.1 to 0.10000000149
        pairs = [(start, own) for (start, _), own in zip(pairs, values.to_numpy(), strict=False)]
    ordered = sorted(((_aware(start), value) for start, value in pairs), key=lambda pair: pair[0])
    if twice := [start for (start, _), (later, _) in pairwise(ordered) if start == later]:
        raise CannotBuild(f"{days.local_time(twice[0])} appears twice")
    return ordered


def sampled_until(values: Any, starts: Sequence[datetime]) -> datetime | None:
    """Where a pandas Series with even steps ends. Its last value is for one step, like the rest."""
    steps = {later - start for start, later in pairwise(starts)}
    is_sampled = hasattr(values, "to_numpy") and len(starts) > 2 and len(steps) == 1
    return starts[-1] + min(steps) if is_sampled and min(steps) <= timedelta(hours=1) else None


def as_events(values: Any) -> Any:
    """From values by time. The last holds to the end of its day, unless a Series ends before."""
    if not hasattr(values, "items") or all(isinstance(key, tuple) for key, _ in values.items()):
        return values
    pairs = by_time(values)
    starts = [start for start, _ in pairs]
    last = sampled_until(values, starts) or days.day_span(days.local_day(starts[-1])).end
    return [(at, end, value) for (at, value), end in zip(pairs, [*starts[1:], last], strict=True)]


def _aware(start: object) -> datetime:
    if not isinstance(start, datetime) or start.utcoffset() is None:
        raise CannotBuild(
            f"{start!r} is not a datetime with a time zone; use tz_localize('Europe/Berlin'), "
            "or pass the values alone as a list"
        )
    return datetime.fromtimestamp(days.to_utc(start).timestamp(), UTC)


def given_events(values: object, day: date | None) -> dict[Span, Any]:
    """From `{(start, end): value}` or `[(start, end, value)]`, in order; else empty."""
    if isinstance(values, Mapping) and isinstance(next(iter(values), None), tuple):
        pairs = list(values.items())
    elif isinstance(values, list) and values and _is_row(values[0]):
        if wrong := [item for item in values if not _is_row(item) or len(item) != 3]:
            raise TypeError(f"an event is (start, end, value), not {wrong[0]!r}")
        pairs = [((start, end), value) for start, end, value in values]
    elif isinstance(values, list) and len(values) == 3 and _is_time(values[0]):
        pairs = [(tuple(values[:2]), values[2])]
    else:
        return {}
    spans = [(read_range(day, bounds), value) for bounds, value in pairs]
    ordered, given = in_order(Event(span, Given("")) for span, _ in spans), dict(spans)
    return {event.span: given[event.span] for event in ordered}


def _is_time(item: object) -> bool:
    return hasattr(item, "minute") or (isinstance(item, str) and ":" in item)


def _is_row(item: object) -> bool:
    return isinstance(item, Sequence) and not isinstance(item, str)


def _from_events(events: Mapping[Span, Any], span: Span, blocks: bool) -> Timed:
    for own in events:
        if own.start < span.start or own.end > span.end:
            raise _outside(days.local_range(own), span)
    if not blocks:
        if off := [own for own in events if own.start.minute % 15 or own.end.minute % 15]:
            raise CannotBuild(f"{days.local_range(off[0])} is not a range of quarter hours")
        return timed(during(days.local_day(span.start), events), span, False, False)
    at_start = {own.start: value for own, value in events.items()}
    changes = within([Event(own, Given("")) for own in events], span)
    return [(change.span.start, at_start.get(change.span.start, UNNAMED)) for change in changes]


def _outside(time: str, span: Span) -> OtherDay:
    return OtherDay(f"{time} is outside {days.local_range(span)}")


def is_blank(value: object) -> bool:
    """None, the NaN or NA of pandas, or a time that the caller has not named."""
    return value is None or isinstance(value, Unnamed) or str(value).lower() in ("nan", "<na>")
