"""What a cell's number format adds to its value: a unit, a percentage, a scale or a zone.

>>> as_shown(Decimal(1500), '0.000," MW"'), as_shown(Decimal("0.3"), "0%")
('1.500 MW', '30%')
"""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from redispatch.authoring.notation.cell_text import Faulty, NumericText
from redispatch.core.language import tr
from redispatch.core.wording import quote

_PIECE = re.compile(
    r"""
      "([^"]*)"                         # text in quotes
    | \\(.)                             # one character of text
    | \[\$([^\]-]*)[^\]]*\]             # a currency
    | (\[[^\]]*\] | [_*]. | General)    # a colour, a condition, padding, or the default format
    | (.)
    """,
    re.IGNORECASE | re.VERBOSE,
)
# Any other character is shown as it is, even without quotes.
_SIGNS_OF_A_NUMBER = "0#?.,;%@Ee+-/()"
_CONDITION = re.compile(r"\[[<>=]")
# Each comma after the last digit divides by 1,000.
_SCALING_COMMAS = re.compile(r"[0#?](,+)(?![,0#?])")
_ZONE_AT_THE_END = re.compile(
    r"(?:(?:UTC|GMT)(?:[+-][\d:]+)?|[A-Z]{2,3}[TZ]|\+\d\d:?\d\d|\bZ)(?=\W*$)"
)


class _ParsedFormat(NamedTuple):
    """A number format taken apart. The examples are for `0.000," MW"`."""

    # What steers the digits: `0.000,`
    code: str
    # What stands beside them: `MW`
    words: str
    # How often the value is divided by 1,000: once
    thousands: int
    # Whether the value chooses among several sections, as with `[>=1000]`
    has_conditions: bool


def changes_meaning(number_format: str) -> bool:
    """Whether a cell in this format shows something else than its bare value."""
    parsed = _parse(number_format)
    shows_number_or_text = re.search("[0#?@]", parsed.code)
    shows_clock = re.search("[hs]:|:[ms]", parsed.code.lower())
    if shows_number_or_text and not shows_clock:
        return bool(parsed.words) or parsed.thousands > 0 or "%" in parsed.code
    return shows_date_only(number_format) or bool(zone_shown(number_format))


def as_shown(number: Decimal, number_format: str) -> str:
    """The number with all its digits, but scaled and with the unit as the sheet shows it."""
    if not number_format or shows_date_only(number_format):
        return NumericText(f"{number:f}")
    parsed = _parse(number_format)
    if "%" in parsed.code:
        return NumericText(f"{number.scaleb(2):f}%")
    scaled = f"{number.scaleb(-3 * parsed.thousands):f}"
    if parsed.has_conditions:
        return _unclear(number, number_format, shown=None)
    if not parsed.words:
        return _unclear(number, number_format, scaled)
    return NumericText(f"{scaled} {parsed.words}")


def _unclear(number: Decimal, number_format: str, shown: str | None) -> Faulty:
    """The cell holds one number and shows another, and no unit tells which is meant."""
    text = f"{number:f}"
    if shown is None:
        problem = tr(
            "{text} has the number format {number_format}, which shows another number or unit; "
            "give the cell a plain format",
            text=quote(text),
            number_format=quote(number_format),
        )
    else:
        problem = tr(
            "{text} has the number format {number_format}, which shows {shown}; "
            "give the cell a plain format",
            text=quote(text),
            number_format=quote(number_format),
            shown=shown,
        )
    return Faulty(text, problem)


def text_shown(text: str, number_format: str) -> str:
    """The text with the words that its format adds, as `@" [kW]"` does."""
    parsed = _parse(number_format)
    adds_words = parsed.words and "@" in parsed.code
    if text and adds_words:
        return f"{text} {parsed.words}"
    return text


def shows_date_only(number_format: str) -> bool:
    """Whether the format shows a date, and no time of day."""
    code = _parse(number_format).code.lower()
    return bool(re.search("[dy]", code)) and not re.search("[hs0#]", code)


def day_shown(day: str, number_format: str) -> str:
    """The day, or its month if it is the first and the format leaves the day out.

    >>> day_shown("2026-12-01", "mmm yy")
    '2026-12'
    """
    if "d" in _parse(number_format).code.lower():
        return day
    return day.removesuffix("-01")


def zone_shown(number_format: str) -> str:
    """What to put after a time whose format names a zone.

    >>> zone_shown('hh:mm" UTC"'), zone_shown("hh:mm")
    (' UTC', '')
    """
    words = " ".join(re.findall(r'"([^"]*)"', number_format))
    if not words:
        words = _parse(number_format).words
    if zone := _ZONE_AT_THE_END.search(words):
        return f" {zone[0]}"
    return ""


@lru_cache(maxsize=256)
def _parse(number_format: str) -> _ParsedFormat:
    """The section for positive numbers stands for all, unless conditions choose among them."""
    has_conditions = bool(_CONDITION.search(number_format))
    code = ""
    words = ""
    for quoted, escaped, currency, skipped, character in _PIECE.findall(number_format):
        if character == ";" and not has_conditions:
            break
        code += character
        if skipped.lower() == "general":
            code += "0"
        words += quoted + escaped + currency
        if character not in _SIGNS_OF_A_NUMBER:
            words += character
    thousands = 0
    if commas := _SCALING_COMMAS.search(code):
        thousands = len(commas[1])
    return _ParsedFormat(code, words.strip(" \xa0+-()"), thousands, has_conditions)
