"""Reads times as people write them. Without an offset they are German local time."""

import re
from calendar import monthrange
from datetime import UTC, date, datetime, time, timedelta, timezone
from functools import lru_cache
from typing import NamedTuple

from redispatch.authoring.notation import spellings
from redispatch.authoring.notation.cell_text import sound
from redispatch.authoring.notation.zones import LOCAL, Zone, read_zone
from redispatch.core.days import BERLIN, readings
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild

# JOINED: Reads dates as people write them, in upper case.

_MONTHS = {
    name: number
    for number, names in enumerate(spellings.MONTHS, 1)
    for name in names.upper().split()
}
_MONTH = "|".join(_MONTHS)
_YEAR = r"(?:\d{4}|\d\d)"
# Each spelling, with the order of its year, month and day.
_SPELLINGS = {
    r"\d{4}[-/.]\d\d?[-/.]\d\d?": "ymd",
    rf"\d\d?\. ?\d\d?\. ?{_YEAR}": "dmy",
    rf"\d\d?\.?[ -]?(?:{_MONTH})\.?[ -]?{_YEAR}": "dmy",
    rf"(?:{_MONTH})\.? \d\d?,? \d{{4}}": "mdy",
    rf"\d\d?[/-]\d\d?[/-]{_YEAR}": "",
}
DATE = "|".join(_SPELLINGS)
WEEKDAY = "|".join(sorted(map(str.upper, spellings.WEEKDAYS)))
MONTH = rf"(?:{_MONTH})\.?[ -]20\d\d|(?:0[1-9]|1[0-2])[./]20\d\d|20\d\d-(?:0[1-9]|1[0-2])"
# Its first two numbers are day and month, in either order.
SLASHED = re.compile(r"(?<![\d/:.-])(\d\d?)([/-])(\d\d?)\2(?:\d{4}|\d\d)(?![\d:])")


def read_date(text: str, day_first: bool | None = None) -> date:
    """`text` matches `DATE`. `day_first` is what the table shows for a date like 12/11/2026."""
    order = next(order for pattern, order in _SPELLINGS.items() if re.fullmatch(pattern, text))
    numbers = _numbers(text)
    if not order:
        first, second, _ = numbers
        if day_first is None and first != second and max(first, second) <= 12:
            raise CannotBuild(f"{quote(text)} could be day/month or month/day; write 21.12.2026")
        order = "dmy" if (second <= 12 if day_first is None else day_first) else "mdy"
    year, month, day = (numbers[order.index(letter)] for letter in "ymd")
    try:
        found = date(year + 2000 if year < 100 else year, month, day)
    except ValueError:
        raise CannotBuild(f"{quote(text)} is not a day in the calendar") from None
    if not 2000 <= found.year <= 2099:
        raise CannotBuild(f"{found} is outside the years 2000 to 2099 that the formats allow")
    return found


def read_month(text: str) -> tuple[date, date]:
    """The first and last day, for a text that matches `MONTH`."""
    month, year = sorted(_numbers(text))
    return date(year, month, 1), date(year, month, monthrange(year, month)[1])


def _numbers(text: str) -> list[int]:
    return [_MONTHS.get(part) or int(part) for part in re.findall(r"\d+|[^\W\d]+", text)]


_ZONE = r"Z|(?:UTC|GMT)(?:[+-]\d\d?(?::\d\d)?)?|CES?T|MES?Z|\+\d\d(?::?\d\d)?|-\d{4}"
_CLOCK = (
    r"(?P<hour>\d\d?) ?(?P<mark>[AB])?(?::|\.(?=\d\d ?UHR)|(?= ?UHR))(?P<minute>\d\d)?(?<!:)"
    r"(?::(?P<second>\d\d)(?:[.,]0+)?)?(?: ?(?P<half>[AP]M)| ?(?P<late_mark>[AB]))?(?: ?UHR)?"
    # Only after a T or after seconds is -05:00 an offset, and not the end of a range.
    rf"(?: ?\(?(?P<zone>{_ZONE}|(?:(?<=:\d\d:\d\d)|(?<=T\d\d:\d\d)|(?<=\.000))-\d\d:\d\d)\)?)?"
)
_TIME = re.compile(
    rf"(?:(?:(?:{WEEKDAY})\.?,? )?(?P<date>{DATE})(?:,? \(?(?:{WEEKDAY})\)?)?(?:$|T|,? |_| - ))?"
    rf"(?:{_CLOCK})?",
    re.ASCII,
)
_UNTIL = re.compile(r" ?(?:[-–—/]|BIS|TO) ?")
_COMPACT = re.compile(r"(20\d\d)(0[1-9]|1[0-2])([0-3]\d)(?:[T _]?(\d\d):?(\d\d):?(\d\d)?(Z)?)?")
_HOURS = re.compile(r"([01]?\d|2[0-3]) ?[-–] ?([01]?\d|2[0-4])(?: ?UHR)?")
_FRACTION_OF_A_SECOND = re.compile(r"(?<=:\d\d:\d\d)\.\d+")
_UNIX = re.compile(r"(1[4-9]\d{8}|2\d{9})(?:000)?")
# Such as 0015 and 00.15: a time of day only if its whole column is spelt so.
NO_COLON = re.compile(r"((?:\S+ )?[012]\d)\.?(00|15|30|45)")


class NoSuchTime(CannotBuild):
    """The clocks skip it."""


class Written(NamedTuple):
    """The parts of a time as they stand in a cell. `mark` is the A or B of the autumn hour."""

    day: date | None
    clock: timedelta | None = None
    mark: str | None = None
    offset: timedelta | None = None


def _plain(text: str) -> str:
    text = " ".join(text[:100].upper().split()).removesuffix(" (CET/CEST)")
    if compact := _COMPACT.fullmatch(text):
        clock = f" {compact[4]}:{compact[5]}:{compact[6] or '00'}" if compact[4] else ""
        return f"{compact[1]}-{compact[2]}-{compact[3]}{clock}{compact[7] or ''}"
    hours = _HOURS.fullmatch(text)
    return f"{hours[1]}:00 - {hours[2]}:00" if hours else text


@lru_cache(maxsize=4096)
def _matches(text: str) -> tuple[re.Match[str], ...]:
    """One for a time, two for a range, else none."""
    if text and (whole := _TIME.fullmatch(text)):
        return (whole,)
    for dash in _UNTIL.finditer(text):
        first, last = _TIME.fullmatch(text[: dash.start()]), _TIME.fullmatch(text[dash.end() :])
        if first and last and first[0] and last[0]:
            return first, last
    return ()


def looks_like_time(text: str) -> bool:
    return bool(_matches(plain := _plain(text)) or re.fullmatch(MONTH, plain))


def has_clock(text: str) -> bool:
    return any(match["hour"] for match in _matches(_plain(text))) or is_unix_time(text)


def has_date(text: str) -> bool:
    return not has_clock(text) or is_unix_time(text) or bool(_matches(_plain(text))[0]["date"])


def is_unix_time(text: str) -> bool:
    return bool(_UNIX.fullmatch(text))


def read_range(text: str, day_first: bool | None = None) -> tuple[Written, Written | None]:
    """A time, and the end if the cell gives one too."""
    if matches := _matches(plain := _plain(sound(text))):
        first, *last = (_written(match, day_first) for match in matches)
        if last and first.offset is None and last[0].offset == timedelta():  # 10:00-10:15 UTC
            first = first._replace(offset=timedelta())
        return first, last[0] if last else None
    if re.fullmatch(MONTH, plain):
        first_day, last_day = read_month(plain)
        return Written(first_day), Written(last_day)
    if unix := _UNIX.fullmatch(plain):
        return read_range(datetime.fromtimestamp(int(unix[1]), UTC).isoformat())
    if re.fullmatch(r"[45]\d{4}([.,]\d+)?|0[.,]\d+", plain):
        raise CannotBuild(f"{quote(text)} is not a time, but Excel's number for one; format it")
    expected = "such as 21.12.2026 00:15 or 2026-12-21T00:15+01:00"
    raise CannotBuild(f"{quote(text)} is not a time {expected}" if text else "the time is missing")


def _written(match: re.Match[str], day_first: bool | None) -> Written:
    day = read_date(match["date"], day_first) if match["date"] else None
    if match["hour"] is None:
        return Written(day)
    hour, minute, second = (int(match[name] or 0) for name in ("hour", "minute", "second"))
    latest = (12, 59, 59) if match["half"] else (24, 0, 0)
    if minute > 59 or second > 59 or (hour, minute, second) > latest:
        raise CannotBuild(f"{quote(match[0])} is not a time of day")
    if match["half"]:
        hour = hour % 12 + 12 * (match["half"] == "PM")
    zone = read_zone(match["zone"]) if match["zone"] else None
    clock = timedelta(hours=hour, minutes=minute, seconds=second)
    return Written(day, clock, match["mark"] or match["late_mark"], zone and zone.offset)


def instants(written: Written, zone: Zone = LOCAL) -> list[datetime]:
    """What the time may mean: one instant, or two in the repeated autumn hour."""
    day, offset = written.day, written.offset
    if day is None:
        raise CannotBuild("the time has no date; add a column Day, or --set Day=2026-12-21")
    shown = datetime.combine(day, time()) + (written.clock or timedelta())
    if offset is None and zone.offset is not None:
        offset = zone.offset
        if zone.seasonal and shown.replace(tzinfo=BERLIN).utcoffset() != offset:
            choice = f"--set Zone=UTC+{offset.seconds // 3600} or --set Zone=local"
            raise CannotBuild(f"{zone.name} is not the local time on {day}; decide with {choice}")
    if offset is not None:
        return [shown.replace(tzinfo=timezone(offset)).astimezone(UTC)]
    found = readings(shown)
    if not found:
        raise NoSuchTime(f"{shown:%Y-%m-%d %H:%M} does not exist: clocks go from 02:00 to 03:00")
    if written.mark and len(found) == 1:
        raise CannotBuild(f"{shown:%Y-%m-%d %H:%M} occurs once, so it takes no {written.mark}")
    return [found["AB".index(written.mark)]] if written.mark else found


def read_instant(text: str) -> datetime:
    """A time that stands alone, with no neighbours to tell the autumn hour by."""
    written, end = read_range(_FRACTION_OF_A_SECOND.sub("", text))
    if end:
        raise CannotBuild(f"{quote(text)} is a range, not one time")
    found = instants(written)
    if len(found) > 1:
        raise CannotBuild(f"{quote(text)} occurs twice that night; write 2A or 2B for the hour")
    return found[0]


def read_day(text: str, day_first: bool | None = None) -> date:
    written, end = read_range(text, day_first)
    if written.day is None or (end and end.day not in (None, written.day)):
        raise CannotBuild(f"{quote(text)} is not a date such as 21.12.2026")
    return written.day


def write_instant(instant: datetime) -> str:
    return instant.astimezone(BERLIN).isoformat(" ", "minutes")
