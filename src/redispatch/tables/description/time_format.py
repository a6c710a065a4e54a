"""Respells the times that are written in a described format, as the reader knows them.

>>> TimeFormat("%d.%m.%Y %H.%M").respell("21.12.2026 24.00")
'2026-12-21 24:00:00'
"""

import re
from datetime import datetime

from redispatch.authoring.notation.cell_text import Faulty
from redispatch.authoring.notation.times import has_clock, looks_like_time
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild

_OF_A_DATE = frozenset("YyGmbBdjUWVaAuw")
_OF_A_YEAR = frozenset("YyG")
_OF_A_MONTH = frozenset("mbB")
_OF_A_WEEK = frozenset("UWV")
_OF_A_WEEKDAY = frozenset("aAuw")
_OF_A_CLOCK = frozenset("HIMSfpz")
_OF_AN_HOUR = frozenset("HI")
# How the cells of a workbook read that hold a real date or time, whatever they show.
_FROM_A_WORKBOOK = re.compile(r"\d{4}-\d\d-\d\d( \d\d:\d\d:\d\d.*)?|\d\d:\d\d:\d\d")


class TimeFormat:
    """A pattern as for `strptime`. Its date and its time of day may also stand in a cell each."""

    def __init__(self, pattern: str) -> None:
        _check(pattern)
        self._pattern = pattern
        self.halves = _date_and_clock(pattern)
        self._respelt: dict[str, str] = {}

    def fits(self, text: str) -> bool:
        return self._read(text) is not None

    def respell(self, text: str) -> str:
        """The time as in ISO 8601. One that does not fit is faulty, and words stay as they are."""
        if isinstance(text, Faulty):
            return text
        if text not in self._respelt:
            self._respelt[text] = self._read(text) or self._unfitting(text)
        return self._respelt[text]

    def _read(self, text: str) -> str | None:
        for pattern in (self._pattern, *self.halves):
            if found := _as_iso(text, pattern):
                return found
        return None

    def _unfitting(self, text: str) -> str:
        is_time = looks_like_time(text)
        if _FROM_A_WORKBOOK.fullmatch(text) or not (is_time or text[:1].isdigit()):
            return text
        # A format for the time of day alone says nothing about the dates, nor the other way round.
        of_its_kind = _OF_A_CLOCK if has_clock(text) else _OF_A_DATE
        if is_time and not _directives(self._pattern) & of_its_kind:
            return self._with_date_respelt(text)
        problem = tr(
            "{text} does not fit the time_format {pattern}",
            text=quote(text),
            pattern=quote(self._pattern),
        )
        return Faulty(text, problem)

    def _with_date_respelt(self, text: str) -> str:
        """A format for the date alone also holds for a date that a time of day follows."""
        day, _, clock = text.partition(" ")
        if respelt := _as_iso(day, self._pattern):
            return f"{respelt} {clock}"
        return text


def _directives(pattern: str) -> set[str]:
    return set(re.findall("%(.?)", pattern)) - {"%"}


def _check(pattern: str) -> None:
    """Refuses a pattern that `strptime` does not take, or with which it would make up a part."""
    used = _directives(pattern)
    origin = f"[table] time_format {quote(pattern)}"
    if unknown := used - _OF_A_DATE - _OF_A_CLOCK:
        raise CannotBuild(
            tr("{key} has {part}, which we do not read", key=origin, part="%" + min(unknown))
        )
    if len(re.findall("%[^%]", pattern)) > len(used):
        raise CannotBuild(
            tr("{key} has a part twice; %m is the month, and %M the minute", key=origin)
        )
    has_day_and_month = "d" in used and used & _OF_A_MONTH
    has_week_and_weekday = used & _OF_A_WEEK and used & _OF_A_WEEKDAY
    has_day = has_day_and_month or has_week_and_weekday or "j" in used
    has_whole_date = has_day and used & _OF_A_YEAR
    if used & _OF_A_DATE and not has_whole_date:
        raise CannotBuild(tr("{key} needs a day, a month and a year, as in %d.%m.%Y", key=origin))
    lacks_hour = used & _OF_A_CLOCK and not used & _OF_AN_HOUR
    if not used or lacks_hour:
        raise CannotBuild(tr("{key} has no hour, such as %H", key=origin))
    if ("I" in used) != ("p" in used):
        raise CannotBuild(tr("{key} needs %I with %p for AM and PM, or %H alone", key=origin))


def _date_and_clock(pattern: str) -> tuple[str, ...]:
    """The two halves of the pattern, if a blank parts its date from its time of day."""
    for blank in re.finditer(",? +", pattern):
        halves = pattern[: blank.start()], pattern[blank.end() :]
        for day, clock in (halves, halves[::-1]):
            if _consists_of(day, _OF_A_DATE) and _consists_of(clock, _OF_A_CLOCK):
                return day, clock
    return ()


def _consists_of(pattern: str, allowed: frozenset[str]) -> bool:
    """Whether the pattern has directives, and only these."""
    used = _directives(pattern)
    return bool(used) and used.issubset(allowed)


def _as_iso(text: str, pattern: str) -> str | None:
    moment = _parsed(text, pattern)
    hour = moment.hour if moment else 24
    moment = moment or _at_hour_24(text, pattern)
    if moment is None:
        return None
    used = _directives(pattern)
    parts = []
    if used & _OF_A_DATE:
        parts.append(moment.date().isoformat())
    if used & _OF_A_CLOCK:
        offset = f"{moment:%z}"
        if not offset and re.search(r"(?<!%)Z$|UTC|GMT", pattern):
            offset = "Z"
        parts.append(f"{hour:02}:{moment:%M:%S}{offset}")
    return " ".join(parts)


def _at_hour_24(text: str, pattern: str) -> datetime | None:
    """The time an hour earlier, if it is 24:00, which `strptime` does not know."""
    for match in re.finditer("(?=24)", text):
        moment = _parsed(f"{text[: match.start()]}23{text[match.start() + 2 :]}", pattern)
        if moment and moment.hour == 23:
            return moment
    return None


def _parsed(text: str, pattern: str) -> datetime | None:
    try:
        return datetime.strptime(text, pattern)  # noqa: DTZ007 (the zone is settled later)
    except ValueError:
        return None
