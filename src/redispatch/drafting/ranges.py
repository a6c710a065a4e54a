"""Ranges in local time, such as 10:00 to 14:00."""

import re
from collections.abc import Mapping
from datetime import date, datetime, time, timedelta
from typing import TypeAlias, TypeVar

from redispatch.errors import CannotBuild
from redispatch.messages.wording import quote
from redispatch.timeseries import days

T = TypeVar("T")
Clock: TypeAlias = str | time | datetime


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
