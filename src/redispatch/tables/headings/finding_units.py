"""Finds the units in a text, and what stands in a unit's or a zone's place and is neither."""

import re
from dataclasses import dataclass, field
from decimal import Decimal

from redispatch.core.wording import quote
from redispatch.tables import spellings
from redispatch.tables.cells.units import UNIT_PATTERN, Dimension, Unit, read_unit
from redispatch.tables.cells.words import words_of
from redispatch.tables.headings.keywords import is_about_time, is_about_values, is_harmless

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
