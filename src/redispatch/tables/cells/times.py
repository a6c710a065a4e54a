"""Reads times as people write them. Without an offset they are German local time."""

import re
from datetime import UTC, date, datetime, time, timedelta, timezone
from functools import lru_cache
from typing import NamedTuple

from redispatch.errors import CannotBuild
from redispatch.messages.wording import quote
from redispatch.timeseries.days import BERLIN, readings

_DATE = (
    r"(?P<year>\d{4})[-/](?P<month>\d\d?)[-/](?P<day>\d\d?)"
    r"|(?P<tag>\d\d?)\. ?(?P<monat>\d\d?)\. ?(?P<jahr>\d{4}|\d\d)"
)
_CLOCK = (
    r"(?P<hour>\d\d?) ?(?P<mark>[AB])?:(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,]0+)?)?"
    r"(?: ?(?P<late_mark>[AB]))?(?: ?UHR)?"
    r"(?: ?(?P<zone>Z|UTC|CES?T|MES?Z|\+\d\d(?::?\d\d)?|(?<=:\d\d:\d\d)-\d\d:\d\d|-\d{4}))?"
)
_RANGE_END = (
    r"(?P<range> ?(?:[-–]|BIS) ?(?P<to>\d\d?) ?[AB]?:(?P<to_minute>\d\d)(?: ?[AB])?(?: ?UHR)?)?"
)
_TIME = re.compile(f"(?:(?:{_DATE})(?:$|T|,? ))?(?:{_CLOCK}{_RANGE_END})?", re.ASCII)
_ZONES = {"Z": 0, "UTC": 0, "CET": 60, "MEZ": 60, "CEST": 120, "MESZ": 120}


class Written(NamedTuple):
    """The parts of a time as they stand in a cell. `mark` is the A or B of the autumn hour."""

    day: date | None
    clock: timedelta
    mark: str | None
    offset: timedelta | None


def _match(text: str) -> re.Match[str] | None:
    return _TIME.fullmatch(" ".join(text[:100].upper().split())) if text.strip() else None


def looks_like_time(text: str) -> bool:
    return _match(text) is not None


def read_written(text: str) -> Written:
    match = _match(text)
    if match is None:
        if re.match(r"\d\d?[/-]\d\d?[/-]\d\d", text):
            raise CannotBuild(f"{quote(text)} could be day/month or month/day; write 21.12.2026")
        expected = "such as 21.12.2026 00:15 or 2026-12-21T00:15+01:00"
        raise CannotBuild(
            f"{quote(text)} is not a time {expected}" if text else "the time is missing"
        )
    hour, minute, second = (int(match[name] or 0) for name in ("hour", "minute", "second"))
    if minute > 59 or second > 59 or (hour, minute, second) > (24, 0, 0):
        raise CannotBuild(f"{quote(text)} is not a time of day")
    clock = timedelta(hours=hour, minutes=minute, seconds=second)
    return Written(_day(match), clock, match["mark"] or match["late_mark"], _offset(_zone(match)))


def _zone(match: re.Match[str]) -> str | None:
    """What follows a dash is the end of the quarter hour, or after an ISO date an offset."""
    if match["range"] is None:
        return match["zone"]
    start, end = (
        int(match[h]) * 60 + int(match[m]) for h, m in (("hour", "minute"), ("to", "to_minute"))
    )
    changes_clock = (start, end) in ((105, 180), (165, 120))
    if ((end - start) % 1440 == 15 or changes_clock) and "T" not in match[0][:11]:
        return match["zone"]
    if match["year"] and re.fullmatch(r"-\d\d:\d\d", match["range"]):
        return match["range"]
    raise CannotBuild(f"{quote(match[0])} is not one quarter hour; list each, or only the start")


def _day(match: re.Match[str]) -> date | None:
    names = ("year", "month", "day") if match["year"] else ("jahr", "monat", "tag")
    if match[names[0]] is None:
        return None
    year, month, day = (int(match[name]) for name in names)
    try:
        found = date(year + 2000 if len(match[names[0]]) == 2 else year, month, day)
    except ValueError:
        raise CannotBuild(f"{quote(match[0])} is not a day in the calendar") from None
    if not 2000 <= found.year <= 2099:
        raise CannotBuild(f"{found} is outside the years 2000 to 2099 that the formats allow")
    return found


def _offset(zone: str | None) -> timedelta | None:
    if zone is None or zone in _ZONES:
        return None if zone is None else timedelta(minutes=_ZONES[zone])
    digits = zone[1:].replace(":", "")
    offset = timedelta(hours=int(digits[:2]), minutes=int(digits[2:] or 0))
    if offset > timedelta(hours=14):
        raise CannotBuild(f"{zone} is not a UTC offset")
    return -offset if zone[0] == "-" else offset


def _hours(signed: str) -> timedelta | None:
    return _offset(f"{signed[0]}{int(signed[1:]):02}") if signed else timedelta()


@lru_cache(maxsize=64)
def zone_in(heading: str) -> str | None:
    """The zone that a heading names. CET/CEST is just German local time."""
    named = re.findall(r"(?i)(?<![a-z])((?:UTC|GMT)(?: ?[+-]\d\d?)?|CES?T|MES?Z)(?![a-z])", heading)
    zones = {name.upper().replace(" ", "") for name in named}
    return zones.pop() if len(zones) == 1 else None


def instants(written: Written, day: date | None, zone: str | None = None) -> list[datetime]:
    """What the time may mean: one instant, or two in the repeated autumn hour."""
    day = written.day or day
    if day is None:
        raise CannotBuild("the time has no date; add a column Day, or --set Day=2026-12-21")
    shown, offset = datetime.combine(day, time()) + written.clock, written.offset
    if offset is None and zone:
        offset = timedelta(minutes=_ZONES[zone]) if zone in _ZONES else _hours(zone[3:])
        # Many write MEZ for the clock on the wall, also in summer.
        if zone[0] in "CM" and shown.replace(tzinfo=BERLIN).utcoffset() != offset:
            raise CannotBuild(f"{zone} is not the local time on {day}; say UTC+1, or drop {zone}")
    if offset is not None:
        return [shown.replace(tzinfo=timezone(offset)).astimezone(UTC)]
    found = readings(shown)
    if not found:
        raise CannotBuild(f"{shown:%Y-%m-%d %H:%M} does not exist: clocks go from 02:00 to 03:00")
    if written.mark and len(found) == 1:
        raise CannotBuild(f"{shown:%Y-%m-%d %H:%M} occurs once, so it takes no {written.mark}")
    return [found["AB".index(written.mark)]] if written.mark else found


def read_instant(text: str) -> datetime:
    """A time that stands alone, with no neighbours to tell the autumn hour by."""
    found = instants(read_written(text), None)
    if len(found) > 1:
        raise CannotBuild(f"{quote(text)} occurs twice that night; write 2A or 2B for the hour")
    return found[0]


def read_day(text: str) -> date:
    day = read_written(text).day
    if day is None:
        raise CannotBuild(f"{quote(text)} is not a date such as 21.12.2026")
    return day


def write_instant(instant: datetime) -> str:
    return instant.astimezone(BERLIN).isoformat(" ", "minutes")
