"""Reads time zones, as headings and cells name them."""

import re
from datetime import timedelta
from functools import lru_cache
from typing import NamedTuple

from redispatch.authoring.notation import spellings
from redispatch.core.language import tr, translatable, translated
from redispatch.core.wording import listing, quote
from redispatch.errors import CannotBuild

HOUR = timedelta(hours=1)


class Zone(NamedTuple):
    """A time zone by its name. Without an `offset`, it is German local time.

    Many write MEZ for the clock on the wall, also in summer. Such a zone is `seasonal`: it has one
    reading only on the days when it is the local time.
    """

    name: str
    offset: timedelta | None = None
    seasonal: bool = False


LOCAL = Zone(translatable("German local time"))
_NAMED = {
    spellings.LOCAL_TIME: LOCAL,
    spellings.WINTER_TIME_ALL_YEAR: Zone("UTC+1", HOUR),
    spellings.WINTER_TIME: Zone("MEZ", HOUR, seasonal=True),
    spellings.SUMMER_TIME: Zone("MESZ", 2 * HOUR, seasonal=True),
}
_OFFSET = r"([+−-]) ?(\d\d?)(?::?(\d\d))?(?: ?h\b)?"
# A zone is a word of its own, or glued to one for the time.
_AFTER_TIME = r"(?:(?<=stamp|datum)|(?<=time|zeit|date)|(?<=stempel))"
_BEFORE = rf"(?:(?<![^\W\d_])|{_AFTER_TIME})"
_AFTER = r"(?:(?![^\W_])|(?=time|zeit|date))"
_BARE_OFFSET = re.compile(rf"(?i){_AFTER_TIME} ?[(\[]?(?:Z|{_OFFSET}) ?[)\]]?$")
_UNIVERSAL = re.compile(
    rf"(?i){_BEFORE}"
    rf"(?:{spellings.UNIVERSAL_TIME})(?![ -]?offset)(?: ?{_OFFSET})?{_AFTER}"
)


def known_zone(text: str) -> Zone:
    """Reads a text that has to be a zone."""
    zone = read_zone(text)
    if zone is None:
        raise CannotBuild(
            tr("{text} is no zone that we know; write UTC, UTC+1 or local", text=quote(text))
        )
    return zone


@lru_cache(maxsize=256)
def read_zone(text: str) -> Zone | None:
    """The zone, if the text is one and nothing else."""
    if offset := re.fullmatch(f"Z|{_OFFSET}", text):
        return _with_offset(*offset.groups())
    zone, rest = take_zone(spellings.SEASONS.get(text, text[:100]))
    if re.search(r"\w", rest):
        return None
    return zone


def take_zone(text: str) -> tuple[Zone | None, str]:
    """The zone that the text names, and the text without it."""
    found = []
    for pattern, zone in _NAMED.items():
        text, count = re.subn(rf"(?i){_BEFORE}(?:{pattern}){_AFTER}", " ", text)
        found += [zone] * count
    for offsets in (_BARE_OFFSET, _UNIVERSAL):
        found += [_with_offset(*match.groups()) for match in offsets.finditer(text)]
        text = offsets.sub(" ", text)
    return one_zone(found), text


def one_zone(zones: list[Zone]) -> Zone | None:
    """The zone that several names come to. MEZ beside MESZ, for example, is local time."""
    if not zones:
        return None
    offsets = {zone.offset for zone in zones} - {None}
    if len(offsets) > 1:
        if all(zone.seasonal or zone is LOCAL for zone in zones):
            return LOCAL
        raise _different_zones(zones)
    most_exact = min(zones, key=lambda zone: (zone is LOCAL, zone.seasonal))
    if LOCAL not in zones or not offsets:
        return most_exact
    # Local time beside an offset holds on the days when the two agree.
    if most_exact.offset not in (HOUR, 2 * HOUR):
        raise _different_zones(zones)
    return most_exact._replace(seasonal=True)


def _with_offset(sign: str | None, hours: str | None, minutes: str | None) -> Zone:
    """The zone for the parts of an offset such as +05:30. Without them, it is UTC."""
    offset = timedelta(hours=int(hours or 0), minutes=int(minutes or 0))
    if not offset:
        return Zone("UTC", offset)
    name = f"UTC{sign}{int(hours or 0)}"
    if minutes and int(minutes):
        name += f":{minutes}"
    if offset > 14 * HOUR:
        raise CannotBuild(tr("{zone} is not a UTC offset", zone=name))
    return Zone(name, offset if sign == "+" else -offset)


def _different_zones(zones: list[Zone]) -> CannotBuild:
    names = listing(dict.fromkeys(translated(zone.name) for zone in zones))
    return CannotBuild(
        tr("{zones} are different zones; keep one, or use --set Zone=...", zones=names)
    )
