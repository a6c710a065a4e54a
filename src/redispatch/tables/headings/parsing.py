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

from redispatch.core.rules.identifiers import RESOURCE
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.cells.dates import DATE, WEEKDAY
from redispatch.tables.cells.units import Unit
from redispatch.tables.cells.words import words_of
from redispatch.tables.cells.zones import Zone, take_zone
from redispatch.tables.headings.finding_units import take_units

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
