"""Takes a heading or a title apart: what it says about unit, zone, resource and day.

>>> parsed = read_heading("CWINDPARK16 Leistung in kWel (UTC)")
>>> parsed.resources, parsed.units[0].name, parsed.zone.name, parsed.words
(('CWINDPARK16',), 'kW', 'UTC', ('leistung', 'in'))
"""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from redispatch.authoring.notation.times import DATE, WEEKDAY
from redispatch.authoring.notation.units import Unit
from redispatch.authoring.notation.words import words_of
from redispatch.authoring.notation.zones import Zone, take_zone
from redispatch.core.language import translatable
from redispatch.core.rules.identifiers import RESOURCE
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.headings.finding_units import HeadingProblem, take_units

# The most characters that a heading may have.
LONGEST = 2000

_TOO_LONG = translatable("{text} is longer than a heading may be; shorten it")
_MISTYPED_RESOURCE = translatable(
    "{text} has {part}, which is nearly a resource code; such a code has 11 capitals and digits"
)
_UNCLEAR_ZONE = translatable(
    "{text} names different zones, or one that does not exist; name one zone"
)

_RESOURCE = re.compile(rf"(?<![^\W_]){RESOURCE.pattern}(?![^\W_])")
_NEARLY_RESOURCE = re.compile(r"(?i)(?<![^\W_])[A-D](?=(?:[A-Z]*\d){6})[A-Z\d]{8,12}(?![^\W_])")
_DATE = re.compile(rf"(?i)(?:\b(?:{WEEKDAY})\.?,? )?(?<![\d.])({DATE})(?!\d)")
# How dates or times are spelt, as in "Zeit (TT.MM.JJJJ hh:mm)".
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
    """What a heading or a title says."""

    units: tuple[Unit, ...]
    # The units that we cannot convert, as they are written.
    other_units: tuple[str, ...]
    zone: Zone | None
    resources: tuple[str, ...]
    dates: tuple[str, ...]
    # Whether the day comes before the month, if a pattern such as TT.MM.JJJJ says so.
    day_first: bool | None
    # In MW, for a plant's name such as "WEA 3600 kW".
    rating: Decimal | None
    # The name of a zone that we do not read, such as EST.
    other_zone: str | None
    # All that is left, in lower case.
    words: tuple[str, ...]
    # Why it cannot be read for sure. These are errors, unless the text is about something else.
    problems: tuple[HeadingProblem, ...]

    @property
    def describes_values(self) -> bool:
        """Whether it names a unit, a zone or a resource."""
        return bool(self.units or self.zone or self.resources)


@lru_cache(maxsize=8192)
def read_heading(text: str, is_title: bool = False) -> ParsedHeading:
    """Takes resources, dates, the zone and units out of the text, in this order."""
    problems = []
    if len(text) > LONGEST:
        problems.append(HeadingProblem(_TOO_LONG))
    text = " ".join(unicodedata.normalize("NFC", text[:LONGEST]).split())
    text = _MADE.sub(" ", text).replace("ₑₗ", "el")

    resources = tuple(dict.fromkeys(_RESOURCE.findall(text)))
    text = _RESOURCE.sub(" ", text)
    for code in _NEARLY_RESOURCE.findall(text):
        problems.append(HeadingProblem(_MISTYPED_RESOURCE, code))

    dates = tuple(dict.fromkeys(_DATE.findall(text)))
    day_first = _day_first(text)
    text = _DATE_PATTERN.sub(" ", _DATE.sub(" ", text))

    text = _with_words_apart(text)
    try:
        zone, text = take_zone(text)
    except CannotBuild:
        zone = None
        problems.append(HeadingProblem(_UNCLEAR_ZONE))
    other_zone = None
    if match := _OTHER_ZONE.search(text):
        other_zone = match[0]

    found = take_units(text, is_title)
    return ParsedHeading(
        units=tuple(dict.fromkeys(found.units)),
        other_units=tuple(found.other_units),
        zone=zone,
        resources=resources,
        dates=dates,
        day_first=day_first,
        rating=found.rating,
        other_zone=other_zone,
        words=tuple(words_of(found.rest)),
        problems=(*problems, *found.problems),
    )


def _day_first(text: str) -> bool | None:
    """Whether the date patterns in the text put the day first. None unless they agree."""
    orders = {bool(day) for day, month in _DATE_PATTERN.findall(text) if day or month}
    if len(orders) == 1:
        return orders.pop()
    return None


def _with_words_apart(text: str) -> str:
    """Puts blanks between words and units that are glued together, as in "LeistungkW"."""
    text = _SPELT_OUT.sub(lambda match: f" {match[1]}{match[2]} ".lower(), text)
    text = " ".join(_CAMEL.sub(" ", _GLUED_UNIT.sub(" ", text)).split())
    text = re.sub(r"(?<=\d)_", "; ", text)  # so that in WEA_01_kW, 01 is no rating
    return text.replace("_", " ")
