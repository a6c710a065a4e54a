"""Spells one value as its column's type wants it: a code, an amount in its unit, or a time."""

from datetime import date
from decimal import Decimal
from functools import lru_cache

from redispatch.authoring.draft import as_instant
from redispatch.authoring.german_meanings import code_for_german
from redispatch.authoring.master_data.kinds import ObjectVocabulary
from redispatch.authoring.notation.numbers import split_unit
from redispatch.authoring.notation.units import convert, is_milliwatt, read_any_unit
from redispatch.authoring.notation.words import squeezed_with_signs
from redispatch.authoring.spelling import (
    plain_digits,
    read_number,
    too_many_decimals,
    with_decimals,
)
from redispatch.core.days import utc_second
from redispatch.core.language import tr
from redispatch.core.wording import listing, quote
from redispatch.core.xsd.simple_types import ValueType
from redispatch.errors import CannotBuild


@lru_cache(maxsize=1024)
def find_code(value_type: ValueType, text: str, vocabulary: ObjectVocabulary) -> str | None:
    """Finds a code by itself, its English meaning, another word for that, or its unit's symbol."""
    if text in value_type.codes:
        return text
    name = squeezed_with_signs(text)
    if not name or is_milliwatt(text):
        return None
    for code, meaning in value_type.codes.items():
        names = (code, meaning, f"{code} ({meaning})", vocabulary.units.get(meaning, code))
        if name in map(squeezed_with_signs, names) or vocabulary.words.get(name) == meaning:
            return code
    return None


def code(value_type: ValueType, text: str, vocabulary: ObjectVocabulary) -> str:
    """Reads a code or its meaning, or a code with words in brackets that do not contradict it."""

    def find(words: str) -> str | None:
        return find_code(value_type, words, vocabulary) or code_for_german(value_type, words)

    if found := find(text):
        return found
    before, _, in_brackets = text.partition("(")
    first, second = find(before), find(in_brackets)
    # An entry of a drop-down list goes by its code, however a translator has worded the rest.
    is_entry = before.strip() in value_type.codes and not read_any_unit(in_brackets.rstrip(")"))
    if is_entry and second is None:
        second = first
    if first is None or second is None:
        expected = listing(map(value_type.label, value_type.codes), "or")
        raise CannotBuild(tr("{text} is none of {codes}", text=quote(text), codes=expected))
    if first != second:
        raise CannotBuild(
            tr(
                "{text} could be {one} or {other}; keep one of them",
                text=quote(text),
                one=value_type.label(first),
                other=value_type.label(second),
            )
        )
    return first


def amount(value: object, heading_unit: str, column_unit: str | None) -> Decimal:
    """Reads a number, and converts it to the unit of its column if that is known.

    A unit beside the number comes before that of the heading.

    >>> amount("1.5 h", "", "min"), amount(3600, "kWel", "MW")
    (Decimal('90.0'), Decimal('3.600'))
    """
    digits, cell_unit = split_unit(str(value).strip())
    number = read_number(digits)
    symbol = cell_unit or heading_unit
    if column_unit is None or symbol in ("", column_unit):
        return number
    if not column_unit:
        raise CannotBuild(
            tr(
                "{number} has the unit {unit}; expected a number without one",
                number=digits,
                unit=quote(symbol),
            )
        )
    unit = read_any_unit(symbol)
    target = read_any_unit(column_unit)
    if unit is None or target is None or unit.dimension is not target.dimension:
        raise CannotBuild(
            tr(
                "{number} has the unit {unit}; expected {due}",
                number=digits,
                unit=quote(symbol),
                due=column_unit,
            )
        )
    return convert(number, unit, target)


def spelt(value_type: ValueType, number: Decimal, least_decimals: int, rounding: bool) -> str:
    """Spells a number with the decimals that it needs, or all that the type's pattern demands."""
    most_decimals = _most_decimals(value_type)
    if most_decimals is None:
        return _padded(number, least_decimals)
    fitted = with_decimals(number, most_decimals, rounding)
    if fitted is None:
        raise too_many_decimals(number, most_decimals)
    short = _padded(fitted, least_decimals)
    if not value_type.patterns or value_type.accepts(short):
        return short
    full = _padded(fitted, most_decimals)
    return full if value_type.accepts(full) else short


def instant(value: object) -> str:
    """Spells a date or datetime in UTC. A text stays as it is."""
    if isinstance(value, date):
        return utc_second(as_instant(value))
    return str(value)


def _most_decimals(value_type: ValueType) -> int | None:
    if value_type.base != "decimal":
        return 0
    if "fractionDigits" in value_type.facets:
        return int(value_type.facets["fractionDigits"])
    return None


def _padded(number: Decimal, decimals: int) -> str:
    """The number with no more trailing zeros than it takes to have so many decimals."""
    whole, _, fraction = plain_digits(number).partition(".")
    fraction = fraction.rstrip("0").ljust(decimals, "0")
    return f"{whole}.{fraction}".rstrip(".")
