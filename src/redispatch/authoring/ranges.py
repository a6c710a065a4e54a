"""Ranges in local time, such as 10:00 to 14:00."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from typing import Any, Protocol, TypeAlias, TypeVar, overload

from redispatch.core import days
from redispatch.core.days import Span
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild

T = TypeVar("T")
U = TypeVar("U")
T_co = TypeVar("T_co", covariant=True)
Clock: TypeAlias = str | time | datetime
# A date alone would leave open whether the last day is included.
_WITH_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}[T ]")


class ByRange(Protocol[T_co]):
    """Unlike a `Mapping`, this also takes a dict whose keys are declared as pairs of `str`."""

    def items(self) -> Iterable[tuple[tuple[Clock, Clock], T_co]]: ...


Ranges: TypeAlias = Mapping[tuple[Clock, Clock], T] | ByRange[T]


class Unnamed(int):
    """The 0 of a time that the caller has not named. As a setpoint, 0 would stop a plant."""


UNNAMED = Unnamed()


@overload
def during(day: date, ranges: Ranges[T]) -> list[T | int]: ...
@overload
def during(day: date, ranges: Ranges[T], otherwise: U) -> list[T | U]: ...
def during(day: date, ranges: Ranges[object], otherwise: object = UNNAMED) -> list[Any]:
    """A value for each quarter hour of the day, from ranges in local time.

    The day ends at "24:00", and the repeated autumn hour is "2A:00" and then "2B:00". Without
    `otherwise`, the other quarter hours are 0, which a series of setpoints takes as idle.

    >>> during(date(2026, 6, 1), {("00:15", "00:45"): 2.5})[:4]
    [0, 2.5, 2.5, 0]
    """
    start, end = days.day_span(day)
    given: dict[int, object] = {}
    for bounds, value in ranges.items():
        begin, finish = read_range(day, bounds)
        first, last = bounds
        off_grid = (begin - start) % days.QUARTER_HOUR or (finish - start) % days.QUARTER_HOUR
        if off_grid or not start <= begin < finish <= end:
            found = f"{first} to {last} is not a range of quarter hours within {day}"
            raise CannotBuild(f"{found}; an Outage takes other ranges as they are, without during")
        indexes = range((begin - start) // days.QUARTER_HOUR, (finish - start) // days.QUARTER_HOUR)
        if any(given.get(index, value) != value for index in indexes):
            raise CannotBuild(f"{first} to {last} overlaps a range with another value")
        given |= dict.fromkeys(indexes, value)
    return [given.get(index, otherwise) for index in range((end - start) // days.QUARTER_HOUR)]


def read_range(day: date | None, bounds: object) -> Span:
    """A time of day belongs to `day`; a datetime without an offset is German local time."""
    if not isinstance(bounds, tuple) or len(bounds) != 2:
        raise TypeError(f'a range is a pair such as ("10:00", "14:00"), not {bounds!r}')
    first, last = bounds
    last = "24:00" if last in ("00:00", time()) else last
    return Span(_instant(day, first), _instant(day, last, is_end=True))


def _instant(day: date | None, clock: object, is_end: bool = False) -> datetime:
    if isinstance(clock, str) and _WITH_DATE.match(clock):
        with suppress(ValueError):
            clock = datetime.fromisoformat(clock)
    if isinstance(clock, datetime):
        return days.to_utc(clock)
    if day is None or not isinstance(clock, str | time):
        raise CannotBuild(f'{clock!r} is not a day with its time, such as "2027-01-11T08:00"')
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
