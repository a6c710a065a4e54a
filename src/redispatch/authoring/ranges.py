"""Ranges of time as a caller gives them, such as ("10:00", "14:00"), and values by range."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime, time, timedelta
from typing import Any, Protocol, TypeAlias, TypeVar, overload

from redispatch.authoring.notation.times import NoSuchTime, Written, instants, read_time, usual_iso
from redispatch.core import days
from redispatch.core.days import Span
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild

T = TypeVar("T")
U = TypeVar("U")
T_co = TypeVar("T_co", covariant=True)
Clock: TypeAlias = str | time | datetime


class ByRange(Protocol[T_co]):
    """Values by range.

    Unlike a `Mapping`, this also takes a dict whose keys are declared as pairs of `str`.
    """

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
    whole_day = days.day_span(day)
    given: dict[int, object] = {}
    for bounds, value in ranges.items():
        indexes = _quarter_hours(read_range(day, bounds), whole_day)
        first, last = bounds
        if not indexes:
            raise CannotBuild(
                tr(
                    "{start} to {end} is not a range of quarter hours within {day}; "
                    "an Outage takes other ranges as they are, without during",
                    start=first,
                    end=last,
                    day=day,
                )
            )
        for index in indexes:
            if given.get(index, value) != value:
                raise CannotBuild(
                    tr(
                        "{start} to {end} overlaps a range with another value",
                        start=first,
                        end=last,
                    )
                )
            given[index] = value
    return [given.get(index, otherwise) for index in range(days.quarter_hours(day))]


def read_range(day: date | None, bounds: object) -> Span:
    """The span between a pair of times, which are German local time unless they say otherwise.

    A time of day belongs to `day`. Without one, an end belongs to the day of its start.

    >>> print(read_range(None, ("23.12.2026 10:00", "11:00")))
    2026-12-23T09:00Z/2026-12-23T10:00Z
    """
    if not isinstance(bounds, tuple) or len(bounds) != 2:
        raise TypeError(f'a range is a pair such as ("10:00", "14:00"), not {bounds!r}')
    first, last = bounds
    if last == time():
        last = "24:00"
    start = _instant(day, first)
    if day is None:
        day = days.local_day(start)
    return Span(start, _instant(day, last, is_end=True))


def _quarter_hours(span: Span, whole_day: Span) -> range | None:
    """The indexes of the day's quarter hours that make up the span, if any do."""
    first, start_rest = divmod(span.start - whole_day.start, days.QUARTER_HOUR)
    last, end_rest = divmod(span.end - whole_day.start, days.QUARTER_HOUR)
    if start_rest or end_rest:
        return None
    if not whole_day.start <= span.start < span.end <= whole_day.end:
        return None
    return range(first, last)


def _instant(day: date | None, bound: object, is_end: bool = False) -> datetime:
    if isinstance(bound, str):
        return _read_bound(day, bound, is_end)
    if isinstance(bound, datetime):
        return days.to_utc(bound)
    if isinstance(bound, time) and day:
        return days.to_utc(datetime.combine(day, bound))
    raise _needs_day_and_time(bound)


def _read_bound(day: date | None, text: str, is_end: bool) -> datetime:
    """The instant at which a range starts or ends. A time without a date is one of `day`."""
    written = read_time(usual_iso(text))
    clock = written.clock
    if clock is None:  # a date alone would leave open whether the last day is included
        if day is None:
            raise _needs_day_and_time(text)
        raise CannotBuild(tr('{text} is not a time of day such as "10:00"', text=quote(text)))
    if written.day is None:
        if day is None:
            raise _needs_day_and_time(text)
        if is_end and written == Written(None, timedelta()):
            clock = timedelta(hours=24)
        written = written._replace(day=day, clock=clock)
    try:
        found = instants(written)
    except NoSuchTime:
        if not is_end or clock != timedelta(hours=2):
            raise
        # In spring, 02:00 is the end of 01:45.
        found = instants(written._replace(clock=timedelta(hours=3)))
    if len(found) > 1:
        minute = f"{found[0]:%M}"
        raise CannotBuild(
            tr(
                "{time} occurs twice on {day}; write 2A:{minute} or 2B:{minute}",
                time=text,
                day=written.day,
                minute=minute,
            )
        )
    return found[0]


def _needs_day_and_time(bound: object) -> CannotBuild:
    return CannotBuild(
        tr('{value} is not a day with its time, such as "2027-01-11T08:00"', value=repr(bound))
    )
