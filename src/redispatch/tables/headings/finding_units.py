"""Finds the units in a heading, and what stands in a unit's or a zone's place and is neither.

>>> found = take_units("WEA 3600 kW Leistung [MW]", is_title=False)
>>> found.units[0].name, float(found.rating)
('MW', 3.6)
"""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from redispatch.authoring.notation.units import UNIT_PATTERN, Dimension, Unit, read_unit
from redispatch.authoring.notation.words import words_of
from redispatch.core.language import tr, translatable
from redispatch.core.wording import quote
from redispatch.tables import spellings
from redispatch.tables.headings.keywords import is_about_time, is_about_values, is_harmless

_UNIT = re.compile(rf"(?i)(?<![^\W\d])(?:{spellings.OTHER_UNITS}|{UNIT_PATTERN})(?![^\W\d])")
_NUMBER_BEFORE = re.compile(r"(?<![\w.,])(?<!\d:)(\d+(?:[.,]\d+)*) ?$")
# Where a unit or a zone stands: in brackets, or after "in" or a slash.
_PLACE = re.compile(r"\[([^\]]*)\]|\(([^)]*)\)|\{([^}]*)\}|(?:\b[iI][nN] | / ?)([^\s,;(\[]+)")
_SHAPED_LIKE_UNIT = re.compile(r"[kKmMGT]?[WVAJ]\w?|.*[°²³].*|\w{1,3}/\w{1,3}")
# Units that are also everyday abbreviations.
_ALSO_WORDS = ("w", "we", "wp", "pu", "ps", "hp", "kv", "ct")

_SCALED = translatable(
    "{text} scales the values by {part}; give the values unscaled, under their unit"
)
_NOT_CONVERTED = translatable("{text} has the unit {part}, which cannot be converted")
_UNKNOWN = translatable(
    "{text} has {part} in the place of a unit or zone, but that is no known unit or zone"
)
_PERHAPS_UNIT = translatable("{text} has {part}, which may be the unit or not; put the unit in [ ]")


class HeadingProblem(NamedTuple):
    """Why a heading cannot be read for sure. Headings are cached, so it is worded only later."""

    message: str
    # The part of the heading that is at fault.
    part: str = ""

    def about(self, text: str) -> str:
        """The message for the heading that has this text, in the current language."""
        return tr(self.message, text=quote(text), part=quote(self.part))


@dataclass
class FoundUnits:
    """What a text says about units."""

    # The text without them.
    rest: str
    units: list[Unit] = field(default_factory=list)
    # What stands for a unit that we cannot convert, such as "m/s".
    other_units: list[str] = field(default_factory=list)
    # In MW, for a plant's name such as "WEA 3600 kW".
    rating: Decimal | None = None
    problems: list[HeadingProblem] = field(default_factory=list)


def take_units(text: str, is_title: bool) -> FoundUnits:
    """Takes the units out of a heading. A title may hold more prose than a heading may."""
    found = FoundUnits(text)
    if scale := re.search(spellings.SCALES, text, re.IGNORECASE):
        found.problems.append(HeadingProblem(_SCALED, scale[0]))
    found.rest = _UNIT.sub(lambda match: _take_unit(match, found), text)
    odd_prefix = re.search(r"(?<![^\W\d])[a-zµ]Wh?(?![^\W\d])", _UNIT.sub(" ", found.rest))
    if odd_prefix:
        found.problems.append(HeadingProblem(_NOT_CONVERTED, odd_prefix[0]))
    for place in _PLACE.finditer(found.rest):
        if _is_unknown_unit_or_zone(place, is_title, has_unit=bool(found.units)):
            if not is_about_time(_word_before(place)):
                found.other_units.append(_content_of(place))
            found.problems.append(HeadingProblem(_UNKNOWN, _content_of(place)))
    return found


def _take_unit(match: re.Match[str], found: FoundUnits) -> str:
    """Notes what may be a unit in `found`, and returns what stays in the text in its place."""
    text = match[0]
    before, after = match.string[: match.start()], match.string[match.end() :]
    if number := _NUMBER_BEFORE.search(before):
        _take_rating(number, text, found)
        return text
    is_week = text == "KW" and re.match(r"\.? ?\d", after) is not None
    if is_week or text in ("WP", "WE"):
        return text  # a Kalenderwoche, a Windpark
    may_be_word = text == "KW" or text.lower() in _ALSO_WORDS
    if may_be_word and not _is_placed_like_unit(before, after):
        begins_name = words_of(after.partition("[")[0].partition("(")[0])  # as in "KW Nord"
        if not begins_name and not _UNIT.search(after):
            found.problems.append(HeadingProblem(_PERHAPS_UNIT, text))
        return text

    unit = read_unit(text)
    if text == "MWh" and words_of(before)[-1:] in (["je"], ["pro"], ["per"]):
        unit = read_unit("€/MWh")
    if unit is None:
        found.other_units.append(text)
        found.problems.append(HeadingProblem(_NOT_CONVERTED, text))
    else:
        found.units.append(unit)
    return " "


def _is_placed_like_unit(before: str, after: str) -> bool:
    """Whether what stands between these texts is placed as in "[W]", "Leistung W" or "W" alone."""
    if re.search(r"(?i)(?:[(\[{/:]|\bin) ?$", before):
        return True
    words_before = words_of(before)
    if words_before:
        return is_about_values(words_before[-1:])
    return not words_of(after)


def _take_rating(number: re.Match[str], unit_text: str, found: FoundUnits) -> None:
    """Notes a number with its unit as the plant's rating. But "Leistung in 100 kW" is a scale."""
    is_power_of_ten = re.fullmatch(r"10+|1[.,]000|0[.,]0*1", number[1])
    if is_power_of_ten and is_about_values(_word_before(number)):
        found.problems.append(HeadingProblem(_NOT_CONVERTED, f"{number[1]} {unit_text}"))
        return
    unit = read_unit(unit_text)
    if unit is None or unit.dimension is not Dimension.POWER:
        return
    digits = re.sub(r"[.,](?=\d{3}\b)", "", number[1]).replace(",", ".")
    if digits.count(".") < 2:
        found.rating = Decimal(digits) * unit.size
    else:
        found.rating = None


def _is_unknown_unit_or_zone(place: re.Match[str], is_title: bool, has_unit: bool) -> bool:
    """Whether the text in this place may be meant as a unit or a zone, as in "Leistung [xy]"."""
    content = _content_of(place)
    words = words_of(content)
    if not words:
        return bool(content.strip("-–,;/=: "))  # a sign that we do not know
    unknown = [word for word in words if not is_harmless(word)]
    if not unknown:
        return False
    if _SHAPED_LIKE_UNIT.fullmatch(content) and not content.isupper():
        return True
    if is_about_time(unknown) or is_about_values(unknown):
        return False

    before = _word_before(place)
    if is_about_time(before):
        is_prose = len(words) > 3 or all(map(str.isdigit, unknown))
        if is_title and is_prose:
            return False
        return not spellings.OF_A_TIME.issuperset(unknown)
    is_in_square_brackets = place[1] is not None
    if is_in_square_brackets:
        return not is_title or is_about_values(before)
    return is_about_values(before) and not has_unit and not _is_name(words)


def _is_name(words: list[str]) -> bool:
    """Whether the words can be the name of a plant, such as "Alte Mühle" or "WEA 3"."""
    if spellings.PLANT.intersection(words):
        return True
    return len(words) > 1 and all(map(str.isalpha, words))


def _content_of(place: re.Match[str]) -> str:
    return next(filter(None, place.groups()), "").strip()


def _word_before(match: re.Match[str]) -> list[str]:
    """The last word before the match other than "in", as a list that is empty if there is none."""
    words = [word for word in words_of(match.string[: match.start()]) if word != "in"]
    return words[-1:]
