"""Spells one value as its column's type wants it: a code, an amount in its unit, or a time."""

import re
from datetime import date
from decimal import Decimal
from functools import lru_cache

from redispatch.authoring.draft import as_instant
from redispatch.authoring.master_data.headings import key
from redispatch.authoring.master_data.kinds import ObjectVocabulary
from redispatch.authoring.spelling import EXACT, NOISE, read_number
from redispatch.core.days import utc_second
from redispatch.core.wording import counted, listing, quote
from redispatch.core.xsd.simple_types import ValueType
from redispatch.errors import CannotBuild

_POWER = {"w": "1e-6", "kw": "1e-3", "mw": "1", "gw": "1e3"}
# For each unit of a document, the factors that lead to it from others.
_FACTORS = {
    "MW": _POWER | {"kwp": "1e-3", "mwp": "1"},
    "MWh": {f"{unit}h": factor for unit, factor in _POWER.items()},
    "MW/min": {f"{unit}/min": factor for unit, factor in _POWER.items()},
    "min": {"minuten": "1", "minutes": "1", "h": "60", "std": "60", "stunden": "60"},
    "%": {"prozent": "1", "percent": "1"},
    "°": {"grad": "1"},
}
_AMOUNT = re.compile(r"(?s)(.*[0-9][.,]?)\s*([^\W\d]\D*|[%°]\D*)?")


def split_unit(text: str) -> tuple[str, str]:
    """The number, and what follows it.

    >>> split_unit("3,6 MW"), split_unit("1e3")
    (('3,6', 'MW'), ('1e3', ''))
    """
    match = _AMOUNT.fullmatch(text) if len(text) < 200 else None
    return (match[1], match[2] or "") if match else (text, "")


@lru_cache(maxsize=1024)
def find_code(own_type: ValueType, text: str, description: ObjectVocabulary) -> str | None:
    """By itself, its meaning, another word for that, or the symbol of a unit."""
    if text in own_type.codes:
        return text
    said = key(text)
    for code, meaning in own_type.codes.items():
        names = (code, meaning, own_type.label(code), description.units.get(meaning, code))
        if (said and said in map(key, names)) or description.words.get(said) == meaning:
            return code
    return None


def code(own_type: ValueType, text: str, description: ObjectVocabulary) -> str:
    """Also from a code with its meaning in brackets, if the two agree."""
    if found := find_code(own_type, text, description):
        return found
    first, _, rest = text.partition("(")
    one, other = (find_code(own_type, part, description) for part in (first, rest))
    if one and one == other:
        return one
    if one and other:
        readings = f"{own_type.label(one)} or {own_type.label(other)}"
        raise CannotBuild(f"{quote(text)} could be {readings}; keep one of them")
    raise CannotBuild(
        f"{quote(text)} is none of {listing(map(own_type.label, own_type.codes), 'or')}"
    )


def amount(value: object, stated: str, due: str | None) -> Decimal:
    """In the unit `due`. A unit beside the number comes before the `stated` one."""
    text, own = split_unit(str(value).strip())
    number, unit = read_number(text), own or stated
    name = "".join(unit.lower().split()).rstrip(".")
    if due is None or name in ("", due.lower()):
        return number
    if name not in _FACTORS.get(due, {}):
        expected = f"expected {due}" if due else "expected a number without one"
        raise CannotBuild(f"{text} has the unit {quote(unit)}; {expected}")
    return EXACT.multiply(number, Decimal(_FACTORS[due][name]))


def spelt(own_type: ValueType, number: Decimal, least: int, rounding: bool) -> str:
    """With the decimals that it needs, or `least`, or all that the type's pattern insists on."""
    digits = "0" if own_type.base != "decimal" else own_type.facets.get("fractionDigits")
    if digits is not None:
        rounded = EXACT.quantize(number, Decimal(1).scaleb(-int(digits)))
        if not rounding and abs(EXACT.subtract(rounded, number)) >= NOISE:
            found = f"{number:f} has more than {counted(int(digits), 'decimal')}"
            raise CannotBuild(f"{found}; round it, or ask for rounding (rounding=True, --round)")
        number = rounded
    whole, _, fraction = f"{number if number else number.copy_abs():f}".partition(".")
    text, padded = (
        f"{whole}.{fraction.rstrip('0').ljust(places, '0')}".rstrip(".")
        for places in (least, int(digits or 0))
    )
    return (
        padded
        if own_type.patterns and not own_type.accepts(text) and own_type.accepts(padded)
        else text
    )


def instant(value: object) -> str:
    return utc_second(as_instant(value)) if isinstance(value, date) else str(value)
