"""Delivery days: calendar days in German local time, which the formats write in UTC.

>>> print(day_span(date(2026, 10, 25)))
2026-10-24T22:00Z/2026-10-25T23:00Z
>>> quarter_hours(date(2026, 10, 25))
100
"""

import re
from collections.abc import Iterator
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from typing import NamedTuple
from zoneinfo import ZoneInfo

from redispatch.core.language import in_prose, tr
from redispatch.errors import RedispatchError

BERLIN = ZoneInfo("Europe/Berlin")
QUARTER_HOUR = timedelta(minutes=15)
# By so much a partner's clock may differ from ours before that means anything.
CLOCK_TOLERANCE = timedelta(minutes=5)


class Span(NamedTuple):
    """From `start` up to `end`, both in UTC."""

    start: datetime
    end: datetime

    def __str__(self) -> str:
        return f"{utc_minute(self.start)}/{utc_minute(self.end)}"


def day_span(day: date) -> Span:
    """The day from midnight to midnight in Germany."""
    start = datetime.combine(day, time(), BERLIN)
    end = datetime.combine(day + timedelta(days=1), time(), BERLIN)
    return Span(start.astimezone(UTC), end.astimezone(UTC))


def local_day(instant: datetime) -> date:
    """The day in Germany on which the instant lies."""
    return instant.astimezone(BERLIN).date()


def whole_day(span: Span) -> date | None:
    """The day that the span is, if it is one."""
    day = local_day(span.start)
    if day_span(day) != span:
        return None
    return day


def cut_at_midnight(span: Span) -> Iterator[Span]:
    """The part of a span on each day that it touches, in order. An empty span has none."""
    start = span.start
    while start < span.end:
        end = min(span.end, day_span(local_day(start)).end)
        yield Span(start, end)
        start = end


def quarter_hours(day: date) -> int:
    """How many quarter hours the day has: 96, or 92 or 100 when the clocks change."""
    start, end = day_span(day)
    return (end - start) // QUARTER_HOUR


def day_length(day: date) -> str:
    """The day's number of quarter hours, in words for a message."""
    message = tr("{day} has {count} quarter hours", day=day, count=quarter_hours(day))
    return with_clock_change(message, day)


def with_clock_change(message: str, day: date) -> str:
    """A message about the day's length, with the cause added if that length is unusual."""
    count = quarter_hours(day)
    if count == 92:
        cause = tr("clocks go forward")
    elif count == 100:
        cause = tr("clocks go back")
    else:
        return message
    return f"{message} ({cause})"


def next_quarter_hour(instant: datetime) -> datetime:
    """The first boundary strictly after the instant: 08:00:00 gives 08:15."""
    floor = instant.replace(minute=instant.minute // 15 * 15, second=0, microsecond=0)
    return floor + QUARTER_HOUR


def utc_minute(instant: datetime) -> str:
    """The instant as the formats write the bounds of an interval."""
    return f"{instant.astimezone(UTC):%Y-%m-%dT%H:%MZ}"


def utc_second(instant: datetime) -> str:
    """The instant as the formats write a creation time."""
    return f"{instant.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"


@lru_cache(maxsize=256)
def read_utc(text: str) -> datetime:
    """Read a time as the formats write it, with or without seconds; else ValueError."""
    if not re.fullmatch(r"20\d\d-\d\d-\d\dT([01]\d|2[0-3]):\d\d(:\d\d)?Z", text, re.ASCII):
        raise ValueError(f"{text!r} is not a time in UTC from 2000 to 2099")
    return datetime.fromisoformat(text)


def readings(clock: datetime) -> list[datetime]:
    """The instants at which German clocks show this time: none, one, or in autumn two."""
    instants = {clock.replace(tzinfo=BERLIN, fold=fold).astimezone(UTC) for fold in (0, 1)}
    # A time that is skipped in spring converts to instants at which the clocks show another.
    return sorted(
        instant for instant in instants if instant.astimezone(BERLIN).replace(tzinfo=None) == clock
    )


def to_utc(moment: datetime | None) -> datetime:
    """A caller's time in UTC. None is now, and one without an offset is German local time."""
    if moment is None:
        return datetime.now(UTC).replace(microsecond=0)
    if not isinstance(moment, datetime):
        raise TypeError(f"expected a datetime, not {moment!r}")
    if not 2000 <= moment.year <= 2099:
        raise RedispatchError(
            tr("{time} is outside the years 2000 to 2099 that the formats allow", time=moment)
        )
    if moment.utcoffset() is not None:
        return moment.astimezone(UTC)
    instants = readings(moment)
    if not instants:
        raise RedispatchError(
            tr("{time} does not exist in German local time; add a UTC offset", time=moment)
        )
    if len(instants) > 1:
        raise RedispatchError(
            tr("{time} occurs twice in German local time; add a UTC offset", time=moment)
        )
    return instants[0]


def local_clock(instant: datetime) -> str:
    """The time of day; the repeated autumn hour is 2A and then 2B, as operators write it."""
    local = instant.astimezone(BERLIN)
    occurs_twice = local.replace(fold=0).utcoffset() != local.replace(fold=1).utcoffset()
    if occurs_twice:
        return f"{local.hour}{'AB'[local.fold]}:{local:%M}"
    return f"{local:%H:%M}"


def local_time(instant: datetime) -> str:
    """The day and the time of day in Germany, for people to read."""
    return f"{in_prose(local_day(instant))} {local_clock(instant)}"


def local_range(span: Span, day: date | None = None) -> str:
    """A span in local time. Dates are left out where it lies within `day`."""
    first_day = local_day(span.start)
    last_day = local_day(span.end - timedelta.resolution)
    start = local_clock(span.start)
    end = local_clock(span.end)
    if local_day(span.end) != last_day:
        end = "24:00"
    if first_day != last_day:
        return f"{in_prose(first_day)} {start}–{in_prose(last_day)} {end}"
    if first_day == day:
        return f"{start}–{end}"
    return f"{in_prose(first_day)} {start}–{end}"
