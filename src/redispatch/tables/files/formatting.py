"""What a sheet shows beyond its values. calamine, which reads the values, tells none of it."""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from redispatch.authoring.notation.cell_text import Faulty, NumericText
from redispatch.core.wording import quote

# Row and column, counted from 0.
CellIndex: TypeAlias = tuple[int, int]
MergedRange: TypeAlias = tuple[CellIndex, CellIndex]
# These stand in the place of a number format.
STRUCK, PARTLY_STRUCK = "[struck through]", "[partly struck through]"


@dataclass
class SheetFormatting:
    """By row and column, a `Faulty` or a number format that changes what the cell means."""

    marks: dict[int, dict[int, str]] = field(default_factory=dict)
    merged: list[MergedRange] = field(default_factory=list)
    asides: list[tuple[str, str]] = field(default_factory=list)


def without_result(formula: str) -> Faulty:
    advice = "recalculate the workbook in Excel or LibreOffice and save it"
    return Faulty(f"={formula}", f"is a formula that has no stored result; {advice}")


def failed(shown: str) -> Faulty:
    return Faulty(shown or "#ERROR", "is what a formula gives that has failed")


# JOINED: What a cell's number format adds to its value: a unit, a percentage or a scale.
# JOINED:
# JOINED: >>> as_shown(Decimal(1500), '0.000," MW"'), as_shown(Decimal("0.3"), "0%")
# JOINED: ('1.500 MW', '30%')

# The formats that an .xlsx file names by their number alone, as far as they matter here.
BUILT_IN = {9: "0%", 10: "0.00%", 14: "dd-mm-yy", 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy"}
_PIECE = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|(\[[^\]]*\]|[_*].|General)|(.)', re.I)


class _Format(NamedTuple):
    """`code` is what steers the digits, `words` what stands beside them."""

    code: str
    words: str
    thousands: int
    has_conditions: bool


@lru_cache(maxsize=256)
def _read(number_format: str) -> _Format:
    """The section for positive numbers stands for all, unless conditions choose among them."""
    has_conditions = bool(re.search(r"\[[<>=]", number_format))
    code = words = ""
    for *literals, skipped, plain in _PIECE.findall(number_format):
        if plain == ";" and not has_conditions:
            break
        code += plain or ("0" if skipped.lower() == "general" else "")
        words += "".join(literals) + ("" if plain in "0#?.,;%@Ee+-/()" else plain)
    scale = re.search(r"[0#?](,+)(?![,0#?])", code)
    return _Format(code, words.strip(" \xa0+-()"), len(scale[1]) if scale else 0, has_conditions)


def shows_date_only(number_format: str) -> bool:
    code = _read(number_format).code.lower()
    return bool(re.search("[dy]", code)) and not re.search("[hs0#]", code)


def day_shown(day: str, number_format: str) -> str:
    """The first of a month is that month, if the format leaves the day out."""
    return day if "d" in _read(number_format).code.lower() else day.removesuffix("-01")


def text_shown(text: str, number_format: str) -> str:
    parts = _read(number_format)
    return f"{text} {parts.words}" if text and parts.words and "@" in parts.code else text


def zone_shown(number_format: str) -> str:
    """What to put after a time whose format names a zone."""
    literals = " ".join(re.findall(r'"([^"]*)"', number_format)) or _read(number_format).words
    found = re.search(
        r"(?:(?:UTC|GMT)(?:[+-][\d:]+)?|[A-Z]{2,3}[TZ]|\+\d\d:?\d\d|\bZ)(?=\W*$)", literals
    )
    return f" {found[0]}" if found else ""


def changes_meaning(number_format: str) -> bool:
    parts = _read(number_format)
    if not re.search("[0#?@]", parts.code) or re.search("[hs]:|:[ms]", parts.code.lower()):
        return shows_date_only(number_format) or bool(zone_shown(number_format))
    return bool(parts.words or parts.thousands or "%" in parts.code)


def as_shown(number: Decimal, number_format: str) -> str:
    """With all its digits, but scaled and with the unit as the sheet shows it."""
    if not number_format or shows_date_only(number_format):
        return NumericText(f"{number:f}")
    parts = _read(number_format)
    if "%" in parts.code:
        return NumericText(f"{number.scaleb(2):f}%")
    shown = f"{number.scaleb(-3 * parts.thousands):f}"
    if parts.has_conditions or not parts.words:
        other = "another number or unit" if parts.has_conditions else shown
        cause = f"has the number format {quote(number_format)}, which shows {other}"
        return Faulty(f"{number:f}", f"{cause}; give the cell a plain format")
    return NumericText(f"{shown} {parts.words}")
