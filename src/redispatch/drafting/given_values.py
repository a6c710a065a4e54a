"""The ways in which a caller may give the values of a series."""

import re
from collections.abc import Hashable, Iterable, Mapping
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any, Protocol, TypeAlias, TypeVar

from redispatch.drafting.placing import MINUTE
from redispatch.errors import CannotBuild
from redispatch.messages.wording import quote
from redispatch.timeseries import days
from redispatch.timeseries.days import Span

T = TypeVar("T")
Number: TypeAlias = int | float | Decimal | str
Clock: TypeAlias = str | time | datetime


class TimeIndexed(Protocol):
    """A dict with datetime keys, or a pandas Series with an aware index."""

    def items(self) -> Iterable[tuple[Hashable, Any]]: ...


Values: TypeAlias = Number | Iterable[Number | None] | TimeIndexed


def timed(values: Values, span: Span, by_minute: bool) -> list[tuple[datetime, Any]]:
    """Each value with its start. `by_minute` allows a list of one value a minute."""
    if hasattr(values, "items"):
        pairs = list(values.items())
        if hasattr(values, "to_numpy"):  # items() would widen a float32 0.1 to 0.10000000149
            pairs = [
                (start, own) for (start, _), own in zip(pairs, values.to_numpy(), strict=False)
            ]
        return [(_aware(start), value) for start, value in pairs]
    length = span.end - span.start
    if isinstance(values, str) or not isinstance(values, Iterable):
        values = [values] * (length // days.QUARTER_HOUR)
    listed = list(values)
    for step in (days.QUARTER_HOUR, MINUTE) if by_minute else (days.QUARTER_HOUR,):
        if len(listed) == length // step:
            return [(span.start + index * step, value) for index, value in enumerate(listed)]
    day = days.whole_day(span)
    due = days.day_length(day) if day else f"{span} has {length // days.QUARTER_HOUR} quarter hours"
    raise CannotBuild(f"got {len(listed)} values, but {due}")


def _aware(start: object) -> datetime:
    if not isinstance(start, datetime) or start.utcoffset() is None:
        raise CannotBuild(
            f"{start!r} is not a datetime with a time zone; use tz_localize('Europe/Berlin'), "
            "or pass the values alone as a list"
        )
    return datetime.fromtimestamp(start.timestamp(), days.to_utc(start).tzinfo)


def during(
    day: date, ranges: Mapping[tuple[Clock, Clock], T], otherwise: T | int | None = 0
) -> list[T | int | None]:
    """A value for each quarter hour of the day, from ranges in local time.

    The day ends at "24:00", and the repeated autumn hour is "2A:00" and then "2B:00".

    >>> during(date(2026, 6, 1), {("00:15", "00:45"): 2.5})[:4]
    [0, 2.5, 2.5, 0]
    """
    start, end = days.day_span(day)
    given: dict[int, T] = {}
    for bounds, value in ranges.items():
        if not isinstance(bounds, tuple) or len(bounds) != 2:
            raise TypeError(f'a range is a pair such as ("10:00", "14:00"), not {bounds!r}')
        first, last = bounds
        begin = _instant(day, first)
        finish = end if last in ("00:00", time()) else _instant(day, last, is_end=True)
        off_grid = (begin - start) % days.QUARTER_HOUR or (finish - start) % days.QUARTER_HOUR
        if off_grid or not start <= begin < finish <= end:
            raise CannotBuild(f"{first} to {last} is not a range of quarter hours within {day}")
        indexes = range((begin - start) // days.QUARTER_HOUR, (finish - start) // days.QUARTER_HOUR)
        if any(given.get(index, value) != value for index in indexes):
            raise CannotBuild(f"{first} to {last} overlaps a range with another value")
        given |= dict.fromkeys(indexes, value)
    return [given.get(index, otherwise) for index in range((end - start) // days.QUARTER_HOUR)]


def _instant(day: date, clock: Clock, is_end: bool = False) -> datetime:
    if isinstance(clock, datetime):
        return days.to_utc(clock)
    if isinstance(clock, time):
        return days.to_utc(datetime.combine(day, clock))
    match = re.fullmatch(r"([01]?[0-9]|2[0-4])([AB]?):([0-5][0-9])", clock.strip().upper())
    if match is None:
        raise CannotBuild(f'{quote(clock)} is not a time of day such as "10:00"')
    shown = datetime.combine(day, time()) + timedelta(hours=int(match[1]), minutes=int(match[3]))
    instants = days.readings(shown)
    if not instants and is_end and not shown.minute:  # in spring, 02:00 is the end of 01:45
        instants = days.readings(shown + timedelta(hours=1))
    if not instants:
        raise CannotBuild(f"{clock} does not exist on {day}: the clocks go from 02:00 to 03:00")
    if len(instants) == 2 and not match[2]:
        raise CannotBuild(f"{clock} occurs twice on {day}; write 2A:{match[3]} or 2B:{match[3]}")
    return instants[-1 if match[2] == "B" else 0]
