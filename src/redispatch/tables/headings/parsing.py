"""Takes a heading or a title apart: what it says about unit, zone, resource and day.

>>> parsed = read_heading("CWINDPARK16 Leistung in kWel (UTC)")
>>> parsed.resources, parsed.units[0].name, parsed.zone.name, parsed.words
(('CWINDPARK16',), 'kW', 'UTC', ('leistung', 'in'))
"""

import re
import unicodedata
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from redispatch.authoring.notation.times import DATE, WEEKDAY
from redispatch.authoring.notation.units import UNIT_PATTERN, Dimension, Unit, read_unit
from redispatch.authoring.notation.words import words_of
from redispatch.authoring.notation.zones import Zone, take_zone
from redispatch.core.rules.identifiers import RESOURCE
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.headings.keywords import is_about_time, is_about_values, is_harmless

# JOINED: Finds the units in a text, and what stands in a unit's or a zone's place and is neither.

_UNIT = re.compile(rf"(?i)(?<![^\W\d])(?:{spellings.OTHER_UNITS}|{UNIT_PATTERN})(?![^\W\d])")
_NUMBER_BEFORE = re.compile(r"(?<![\w.,])(\d+(?:[.,]\d+)*) ?$")
_PLACE = re.compile(r"\[([^\]]*)\]|\(([^)]*)\)|\{([^}]*)\}|(?:\b[iI][nN] | / ?)([^\s,;(\[]+)")
_ALSO_WORDS = ("w", "we", "wp", "pu", "ps", "hp", "kv", "ct")
_SHAPED_LIKE_UNIT = re.compile(r"[kKmMGT]?[WVAJ]\w?|.*[°²³].*|\w{1,3}/\w{1,3}")


@dataclass
class FoundUnits:
    rest: str
    units: list[Unit] = field(default_factory=list)
    rating: Decimal | None = None
    doubts: list[str] = field(default_factory=list)


def take_units(text: str, is_title: bool) -> FoundUnits:
    found = FoundUnits(text)
    if scale := re.search(spellings.SCALES, text, re.IGNORECASE):
        advice = "give the values unscaled, under their unit"
        found.doubts.append(f"scales the values by {quote(scale[0])}; {advice}")
    found.rest = _UNIT.sub(lambda match: _take(match, found), text)
    if odd := re.search(r"(?<![^\W\d])[a-zµ]Wh?(?![^\W\d])", _UNIT.sub(" ", found.rest)):
        found.doubts.append(f"has the unit {quote(odd[0])}, which cannot be converted")
    for place in _PLACE.finditer(found.rest):
        if _is_doubtful(place, found, is_title):
            content = next(filter(None, place.groups())).strip()
            found.doubts.append(
                f"has {quote(content)} in the place of a unit or zone, and is none we know"
            )
    return found


def _take(match: re.Match[str], found: FoundUnits) -> str:
    """What is left of the text that may be a unit."""
    text, before, after = match[0], match.string[: match.start()], match.string[match.end() :]
    unit, words = read_unit(text), words_of(before)
    if number := _NUMBER_BEFORE.search(before):
        return _take_rating(number, text, unit, found)
    is_placed = (
        bool(re.search(r"(?i)(?:[(\[{/:]|\bin) ?$", before))
        or is_about_values(words[-1:])
        or not (words or words_of(after))
    )
    if text in ("WP", "WE") or (text == "KW" and re.match(r"\.? ?\d", after)):
        return text  # a Windpark, a Kalenderwoche
    if not is_placed and (text == "KW" or text.lower() in _ALSO_WORDS):
        if words_of(after.partition("[")[0].partition("(")[0]):
            return text  # as in "KW Nord", a Kraftwerk
        if not _UNIT.search(after):
            found.doubts.append(
                f"has {quote(text)}, which may be the unit or not; put the unit in [ ]"
            )
        return text
    if text == "MWh" and words[-1:] in (["je"], ["pro"], ["per"]):
        unit = read_unit("€/MWh")
    if unit is None:
        found.doubts.append(f"has the unit {quote(text)}, which cannot be converted")
    else:
        found.units.append(unit)
    return " "


def _take_rating(number: re.Match[str], text: str, unit: Unit | None, found: FoundUnits) -> str:
    """After a number, a unit describes the plant; but "Leistung in 100 kW" is a scale."""
    words = [word for word in words_of(number.string[: number.start()]) if word != "in"]
    if re.fullmatch(r"10+|1[.,]000|0[.,]0*1", number[1]) and is_about_values(words[-1:]):
        found.doubts.append(f"has the unit {quote(f'{number[1]} {text}')}, which we do not convert")
    elif unit and unit.dimension is Dimension.POWER:
        digits = re.sub(r"[.,](?=\d{3}\b)", "", number[1]).replace(",", ".")
        found.rating = Decimal(digits) * unit.size if digits.count(".") < 2 else None
    return text


def _is_doubtful(place: re.Match[str], found: FoundUnits, is_title: bool) -> bool:
    content = next(filter(None, place.groups()), "").strip()
    words = words_of(content)
    unknown = [word for word in words if not is_harmless(word)]
    if _SHAPED_LIKE_UNIT.fullmatch(content) and unknown and not content.isupper():
        return True
    if not unknown or is_about_time(unknown) or is_about_values(unknown):
        return bool(content) and not words and bool(content.strip("-–,;/=: "))
    before = [word for word in words_of(place.string[: place.start()]) if word != "in"]
    if is_about_time(before[-1:]):
        is_plain = spellings.OF_A_TIME.issuperset(unknown)
        is_prose = len(words) > 3 or all(map(str.isdigit, unknown))
        return not (is_plain or (is_title and is_prose))
    if place[1] is not None:
        return not is_title or is_about_values(before[-1:])
    is_name = (len(words) > 1 and all(map(str.isalpha, words))) or spellings.PLANT & set(words)
    return is_about_values(before[-1:]) and not (found.units or is_name)


LONGEST = 2000
_RESOURCE = re.compile(rf"(?<![^\W_]){RESOURCE.pattern}(?![^\W_])")
_NEARLY_RESOURCE = re.compile(r"(?i)(?<![^\W_])[A-D](?=(?:[A-Z]*\d){6})[A-Z\d]{8,12}(?![^\W_])")
_DATE = re.compile(rf"(?i)(?:\b(?:{WEEKDAY})\.?,? )?(?<![\d.])({DATE})(?!\d)")
_DATE_PATTERN = re.compile(
    r"(?i)\b(?:(dd|tt)|(mm)|yyyy|jjjj)[-./](?:mm|dd|tt)[-./](?:dd|tt|y+|j+)\b|\b(?:hh|ss):mm(?::ss)?\b"
)
# When the table was made says nothing about its values.
_MADE = re.compile(
    r"(?i)\b(?:stand|erstellt|exportiert|export|gedruckt|created|exported|generated|as of)"
    rf"(?: am| vom| on| at)?:? ?(?:{DATE})(?:,? (?:um )?[\d:]+(?: Uhr)?(?: \(?[A-Z]{{3,4}}\)?)?)?"
)
# Where a unit is glued to a word, as in LeistungkW, LEISTUNGKW and KwAvg but not BHKW or MwSt.
_GLUED_UNIT = re.compile(
    r"(?<=[a-zäöü])(?=(?:kW|[KMG][Ww])h?(?:el|p)?(?![a-zäöü]))|(?<=EUR)(?=[pP]er|[kM]Wh)"
    r"|(?:(?<=[kKMG][Ww])|(?<=[kKMG][Ww]h))(?=[A-Z][a-z]{2})"
    r"|(?<=\bP)(?=kW)|(?i:(?<=[a-zäöü]{4})(?<![hw])(?=[kmg]wh?(?![a-zäöü])))"
)
_SPELT_OUT = re.compile(r"(?i)(kilo|mega|giga)[ -]?(watt(?:[ -]?(?:stunden?|hours?)|s\b)?)")
_CAMEL = re.compile(r"(?<=[a-zäöü]{2})(?=[A-Z])")
_OTHER_ZONE = re.compile(rf"(?<![^\W_])(?:{spellings.OTHER_ZONES})(?![^\W_])")


class ParsedHeading(NamedTuple):
    """`words` are what is left. `doubts` are errors, unless the text is about something else."""

    units: tuple[Unit, ...]
    zone: Zone | None
    resources: tuple[str, ...]
    dates: tuple[str, ...]
    day_first: bool | None
    # In MW, for a plant's name such as "WEA 3600 kW".
    rating: Decimal | None
    other_zone: str | None
    words: tuple[str, ...]
    doubts: tuple[str, ...]

    @property
    def describes_values(self) -> bool:
        """Whether it names a unit, a zone or a resource."""
        return bool(self.units or self.zone or self.resources)


@lru_cache(maxsize=8192)
def read_heading(text: str, is_title: bool = False) -> ParsedHeading:
    doubts = [f"is longer than {LONGEST} characters"] if len(text) > LONGEST else []
    text = _MADE.sub(" ", " ".join(unicodedata.normalize("NFC", text[:LONGEST]).split()))
    text = text.replace("ₑₗ", "el")
    resources = tuple(dict.fromkeys(_RESOURCE.findall(text)))
    text = _RESOURCE.sub(" ", text)
    for code in _NEARLY_RESOURCE.findall(text):
        doubts.append(
            f"has {quote(code)}, which is nearly a resource code of 11 capitals and digits"
        )
    dates = tuple(dict.fromkeys(_DATE.findall(text)))
    orders = {bool(day) for day, month in _DATE_PATTERN.findall(text) if day or month}
    text = _DATE_PATTERN.sub(" ", _DATE.sub(" ", text))
    text = _SPELT_OUT.sub(lambda match: f" {match[1]}{match[2]} ".lower(), text)
    text = " ".join(_CAMEL.sub(" ", _GLUED_UNIT.sub(" ", text)).split())
    text = re.sub(r"(?<=\d)_", "; ", text).replace("_", " ")  # in WEA_01_kW, 01 is no rating
    try:
        zone, text = take_zone(text)
    except CannotBuild as error:
        zone = None
        doubts.append(f"is unclear: {error}")
    other_zone = _OTHER_ZONE.search(text)
    found = take_units(text, is_title)
    return ParsedHeading(
        tuple(dict.fromkeys(found.units)),
        zone,
        resources,
        dates,
        orders.pop() if len(orders) == 1 else None,
        found.rating,
        other_zone and other_zone[0],
        tuple(words_of(found.rest)),
        (*doubts, *found.doubts),
    )
