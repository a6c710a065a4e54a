"""Reads days and times as people write them. Without an offset they are German local time.

A text is first taken apart into a `Written`, since a table may have its day or zone elsewhere.
`instants` then says what that means.

>>> print(read_instant("23.12.2026 10:00"), read_instant("2026-10-25 2B:30"))
2026-12-23 09:00:00+00:00 2026-10-25 01:30:00+00:00
"""

import re
from calendar import monthrange
from datetime import UTC, date, datetime, time, timedelta, timezone
from functools import lru_cache
from typing import NamedTuple

from redispatch.authoring.notation import spellings
from redispatch.authoring.notation.cell_text import sound
from redispatch.authoring.notation.zones import HOUR, LOCAL, Zone, read_zone
from redispatch.core.days import BERLIN, readings
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild

# All patterns are for text in upper case.

_MONTHS = {
    name: number
    for number, names in enumerate(spellings.MONTHS, 1)
    for name in names.upper().split()
}
_MONTH_NAME = "|".join(_MONTHS)
_YEAR = r"(?:\d{4}|\d\d)"
# Each spelling, with the order of its year, month and day. 12/11/2026 does not show it.
_DATE_ORDERS = {
    r"\d{4}[-/.]\d\d?[-/.]\d\d?": "ymd",
    rf"\d\d?\. ?\d\d?\. ?{_YEAR}": "dmy",
    rf"\d\d?\.?[ -]?(?:{_MONTH_NAME})\.?[ -]?{_YEAR}": "dmy",
    rf"(?:{_MONTH_NAME})\.? \d\d?,? \d{{4}}": "mdy",
    rf"\d\d?[/-]\d\d?[/-]{_YEAR}": "",
}
DATE = "|".join(_DATE_ORDERS)
WEEKDAY = "|".join(sorted(map(str.upper, spellings.WEEKDAYS)))
MONTH = rf"(?:{_MONTH_NAME})\.?[ -]20\d\d|(?:0[1-9]|1[0-2])[./]20\d\d|20\d\d-(?:0[1-9]|1[0-2])"
# Its first two numbers are day and month, in either order.
SLASHED = re.compile(r"(?<![\d/:.-])(\d\d?)([/-])(\d\d?)\2(?:\d{4}|\d\d)(?![\d:])")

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
_COMPACT = re.compile(
    r"(?P<year>20\d\d)(?P<month>0[1-9]|1[0-2])(?P<day>[0-3]\d)"
    r"(?:[T _]?(?P<hour>\d\d):?(?P<minute>\d\d):?(?P<second>\d\d)?(?P<zone>Z)?)?"
)
# Every form of ISO 8601, also with a week, with the hour alone, or without dashes and colons.
_ISO = re.compile(
    r"20\d\d-?(?:\d\d-?\d\d|W\d\d(?:-?\d)?)"
    r"(?P<clock>[^\d+]\d\d(?::?\d\d(?::?\d\d(?:[.,]\d+)?)?)? ?(?:Z|[+-]\d\d(?::?\d\d){0,2})?)?",
    re.ASCII,
)
_RANGE_OF_HOURS = re.compile(r"([01]?\d|2[0-3]) ?[-–] ?([01]?\d|2[0-4])(?: ?UHR)?")
_EXCEL_NUMBER = re.compile(r"[45]\d{4}([.,]\d+)?|0[.,]\d+")
_FRACTION_OF_A_SECOND = re.compile(r"(?<=:\d\d:\d\d)\.\d+")
_UNIX = re.compile(r"(1[4-9]\d{8}|2\d{9})(?:000)?")
# Such as 0015 and 00.15: a time of day only if its whole column is spelt so.
NO_COLON = re.compile(r"((?:\S+ )?[012]\d)\.?(00|15|30|45)")


class NoSuchTime(CannotBuild):
    """A time in the hour that the clocks skip in spring."""


class Written(NamedTuple):
    """The parts of a time as they stand in a cell. `mark` is the A or B of the autumn hour."""

    day: date | None
    clock: timedelta | None = None
    mark: str | None = None
    offset: timedelta | None = None


def looks_like_time(text: str) -> bool:
    """Whether the text is spelt like a day, a month, a time or a range. It may not exist."""
    plain = _plain(text)
    return bool(_matches(plain) or re.fullmatch(MONTH, plain))


def has_clock(text: str) -> bool:
    """Whether the text tells a time of day."""
    return any(match["hour"] for match in _matches(_plain(text))) or is_unix_time(text)


def has_date(text: str) -> bool:
    """Whether a text that looks like a time tells its day."""
    if not has_clock(text) or is_unix_time(text):
        return True
    start = _matches(_plain(text))[0]
    return bool(start["date"])


def is_unix_time(text: str) -> bool:
    """Whether the text counts the seconds or milliseconds from 1970 to about our time."""
    return bool(_UNIX.fullmatch(text))


def read_instant(text: str) -> datetime:
    """A time that stands alone, with no neighbours to tell the autumn hour by."""
    found = instants(read_time(text))
    if len(found) > 1:
        raise CannotBuild(
            tr("{text} occurs twice that night; write 2A or 2B for the hour", text=quote(text))
        )
    return found[0]


def read_argument(text: str) -> datetime:
    """The time that an option such as --at names. A day stands for its beginning."""
    usual = usual_iso(text)
    if read_time(usual).day is None:
        raise CannotBuild(
            tr("{text} has no date; write it as in 21.12.2026 10:00", text=quote(text))
        )
    return read_instant(usual)


def read_time(text: str) -> Written:
    """The parts of a text that is one time, and no range."""
    written, end = read_range(_FRACTION_OF_A_SECOND.sub("", sound(text)))
    if end:
        raise CannotBuild(tr("{text} is a range, not one time", text=quote(text)))
    return written


def read_day(text: str, day_first: bool | None = None) -> date:
    """The day of a date, of a time, or of a range within one day."""
    written, end = read_range(text, day_first)
    ends_on_another_day = end is not None and end.day not in (None, written.day)
    if written.day is None or ends_on_another_day:
        raise CannotBuild(tr("{text} is not a date such as 21.12.2026", text=quote(text)))
    return written.day


def read_range(text: str, day_first: bool | None = None) -> tuple[Written, Written | None]:
    """A time, and the end if the text gives one too. A month gives its first and last day."""
    plain = _plain(sound(text))
    matches = _matches(plain)
    if len(matches) == 1:
        return _written(matches[0], day_first), None
    if matches:
        start = _written(matches[0], day_first)
        end = _written(matches[1], day_first)
        if _shares_utc(start, end):
            start = start._replace(offset=end.offset)
        return start, end
    if re.fullmatch(MONTH, plain):
        first_day, last_day = read_month(plain)
        return Written(first_day), Written(last_day)
    if unix := _UNIX.fullmatch(plain):
        return read_range(datetime.fromtimestamp(int(unix[1]), UTC).isoformat())
    # Without a T or W, what follows the date may be the number of an hour.
    if re.search("[TW]", plain) and usual_iso(plain) != plain:
        return read_range(usual_iso(plain))
    if _EXCEL_NUMBER.fullmatch(plain):
        raise CannotBuild(
            tr("{text} is not a time, but Excel's number for one; format it", text=quote(text))
        )
    if not text:
        raise CannotBuild(tr("the time is missing"))
    raise CannotBuild(
        tr(
            "{text} is not a time such as 21.12.2026 00:15 or 2026-12-21T00:15+01:00",
            text=quote(text),
        )
    )


def split_range(text: str) -> tuple[str, str] | None:
    """The start and end of a range, each as a text that can be read alone.

    >>> split_range("23.12.2026 10:00 bis 11:00"), split_range("10:00-11:00 UTC")
    (('23.12.2026 10:00', '11:00'), ('10:00 UTC', '11:00 UTC'))
    """
    start, slash, end = (part.strip() for part in text.partition("/"))
    if slash and _ISO.fullmatch(start):
        return start, end
    matches = _matches(_plain(text))
    if len(matches) == 2:
        first, last = matches
        if _shares_utc(_written(first, None), _written(last, None)):
            return f"{first[0]} UTC", last[0]
        return first[0], last[0]
    if _ISO.fullmatch(end):
        return start, end
    return None


def usual_iso(text: str) -> str:
    """Any form of ISO 8601 in the usual one. Another text stays as it is.

    A caller who knows that the text is one time reads it through this: in a cell,
    "2026-12-21 10:00-11:00" is a range, but as an argument it has an offset.

    >>> usual_iso("20261221T10"), usual_iso("2026-12-21 10:00-05:00")
    ('2026-12-21T10:00:00', '2026-12-21T15:00:00+00:00')
    """
    match = _ISO.fullmatch(text)
    if match is None:
        return text
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        return text
    if not match["clock"]:
        return moment.date().isoformat()
    if moment.tzinfo:
        moment = moment.astimezone(UTC)
    return moment.isoformat()


def read_date(text: str, day_first: bool | None = None) -> date:
    """Reads a text that matches `DATE`. `day_first` is how its table writes 12/11/2026."""
    order = next(order for pattern, order in _DATE_ORDERS.items() if re.fullmatch(pattern, text))
    if not order:
        order = _slashed_order(text, day_first)
    parts = dict(zip(order, _numbers(text), strict=True))
    if parts["y"] < 100:
        parts["y"] += 2000
    try:
        found = date(parts["y"], parts["m"], parts["d"])
    except ValueError:
        raise CannotBuild(tr("{text} is not a day in the calendar", text=quote(text))) from None
    if not 2000 <= found.year <= 2099:
        raise CannotBuild(
            tr("{day} is outside the years 2000 to 2099 that the formats allow", day=found)
        )
    return found


def read_month(text: str) -> tuple[date, date]:
    """The first and last day, for a text that matches `MONTH`."""
    month, year = sorted(_numbers(text))
    _, length = monthrange(year, month)
    return date(year, month, 1), date(year, month, length)


def instants(written: Written, zone: Zone = LOCAL) -> list[datetime]:
    """What the time may mean: one instant, or two in the repeated autumn hour."""
    if written.day is None:
        raise CannotBuild(tr("the time has no date; add a column Day, or --set Day=2026-12-21"))
    shown = datetime.combine(written.day, time())
    if written.clock:
        shown += written.clock
    offset = written.offset
    if offset is None and zone.offset is not None:
        offset = zone.offset
        if zone.seasonal and shown.replace(tzinfo=BERLIN).utcoffset() != offset:
            raise CannotBuild(
                tr(
                    "{zone} is not the local time on {day}; "
                    "decide with --set Zone=UTC+{hours} or --set Zone=local",
                    zone=zone.name,
                    day=written.day,
                    hours=offset.seconds // 3600,
                )
            )
    if offset is None:
        return _local_instants(shown, written.mark)
    return [shown.replace(tzinfo=timezone(offset)).astimezone(UTC)]


def write_instant(instant: datetime) -> str:
    """The German local time with its offset, which reads back as the same instant."""
    return instant.astimezone(BERLIN).isoformat(" ", "minutes")


def _local_instants(shown: datetime, mark: str | None) -> list[datetime]:
    found = readings(shown)
    if not found:
        raise NoSuchTime(
            tr("{time:%Y-%m-%d %H:%M} does not exist: clocks go from 02:00 to 03:00", time=shown)
        )
    if mark and len(found) == 2:
        return [found["AB".index(mark)]]
    # Elsewhere a mark says nothing, but on that night 3A:00 may mean the end of the hour 2A.
    if mark == "A" and len(readings(shown - HOUR)) == 2:
        raise CannotBuild(
            tr("{time:%Y-%m-%d %H:%M} occurs once, so it takes no {mark}", time=shown, mark=mark)
        )
    return found


def _plain(text: str) -> str:
    """The text as the patterns expect it: 202612210015 and "10-11 Uhr" are written out."""
    text = " ".join(text[:100].upper().split()).removesuffix(" (CET/CEST)")
    if compact := _COMPACT.fullmatch(text):
        day = f"{compact['year']}-{compact['month']}-{compact['day']}"
        if not compact["hour"]:
            return day
        second = compact["second"] or "00"
        zone = compact["zone"] or ""
        return f"{day} {compact['hour']}:{compact['minute']}:{second}{zone}"
    if hours := _RANGE_OF_HOURS.fullmatch(text):
        return f"{hours[1]}:00 - {hours[2]}:00"
    return text


@lru_cache(maxsize=4096)
def _matches(text: str) -> tuple[re.Match[str], ...]:
    """One match for a time, two for a range, else none."""
    if not text:
        return ()
    if whole := _TIME.fullmatch(text):
        return (whole,)
    for dash in _UNTIL.finditer(text):
        before = text[: dash.start()]
        after = text[dash.end() :]
        if not before or not after:
            continue
        start = _TIME.fullmatch(before)
        end = _TIME.fullmatch(after)
        if start and end:
            return start, end
    return ()


def _shares_utc(start: Written, end: Written) -> bool:
    """In "10:00-10:15 UTC", the zone is that of the start too."""
    return start.offset is None and end.offset == timedelta()


def _written(match: re.Match[str], day_first: bool | None) -> Written:
    day = None
    if match["date"]:
        day = read_date(match["date"], day_first)
    if match["hour"] is None:
        return Written(day)
    clock = _clock(match)
    offset = None
    if match["zone"] and (zone := read_zone(match["zone"])):
        offset = zone.offset
    return Written(day, clock, match["mark"] or match["late_mark"], offset)


def _clock(match: re.Match[str]) -> timedelta:
    """The time since midnight."""
    hour = int(match["hour"])
    minute = int(match["minute"] or 0)
    second = int(match["second"] or 0)
    latest = (12, 59, 59) if match["half"] else (24, 0, 0)
    is_on_the_dial = max(minute, second) <= 59 and (hour, minute, second) <= latest
    may_be_midnight = hour == 12 and match["late_mark"] == "A"  # 12:00A, short for AM
    if not is_on_the_dial or may_be_midnight:
        raise CannotBuild(tr("{text} is not a time of day", text=quote(match[0])))
    if match["half"]:
        hour %= 12
    if match["half"] == "PM":
        hour += 12
    return timedelta(hours=hour, minutes=minute, seconds=second)


def _slashed_order(text: str, day_first: bool | None) -> str:
    """The order of a date like 12/11/2026: as its table has it, else as its numbers allow."""
    if day_first is None:
        first, second, _ = _numbers(text)
        if first != second and max(first, second) <= 12:
            raise CannotBuild(
                tr("{text} could be day/month or month/day; write 21.12.2026", text=quote(text))
            )
        day_first = second <= 12
    return "dmy" if day_first else "mdy"


def _numbers(text: str) -> list[int]:
    """The numbers of a date, with that of its month where it has a name."""
    return [_MONTHS.get(part) or int(part) for part in re.findall(r"\d+|[^\W\d]+", text)]
