"""Says why a simple type refuses a value, and what it would take."""

import re
from contextlib import suppress
from datetime import date, datetime
from functools import lru_cache
from typing import NamedTuple

from redispatch.core.days import utc_minute, utc_second
from redispatch.core.validation.pattern_words import expected_shape, shape_of
from redispatch.core.wording import counted, listing, shorten
from redispatch.core.xsd.simple_types import XML_SPACE, ValueType


class ValueProblem(NamedTuple):
    """Why a value is refused.

    `text` goes on from the quoted value. Neighbouring problems of one `kind` become one finding.
    """

    kind: str
    text: str


_BOUNDS = {
    "minInclusive": "at least",
    "minExclusive": "above",
    "maxInclusive": "at most",
    "maxExclusive": "below",
}
_LENGTHS = {"length": "exactly", "minLength": "at least", "maxLength": "at most"}
_COMMA_NUMBER = re.compile(r"\s*[+-]?[0-9]{0,30},[0-9]{1,30}\s*")
_PLAIN_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)")
_DAY = re.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}")
_OFFSET_TIME = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d)?[+-]\d\d:?\d\d", re.ASCII)


def explain(value_type: ValueType, value: str) -> ValueProblem | None:
    """Why the type refuses the value, or None if it takes it."""
    if value_type.base == "decimal" and _COMMA_NUMBER.fullmatch(value):
        return ValueProblem("comma", f"has a decimal comma; write {value.replace(',', '.')}")
    if value_type.accepts(value):
        return None
    stripped = value.strip(XML_SPACE)
    has_blanks_around = stripped not in (value, "")
    if has_blanks_around and value_type.accepts(stripped):
        return ValueProblem("blanks", "has blanks around it, which are not allowed here")
    if value_type.fixed is not None:
        return ValueProblem("fixed", f'is not allowed; expected "{value_type.fixed}"')
    if value_type.codes:
        expected = _allowed_codes(value_type)
        return ValueProblem(shorten(stripped), f"is not an allowed code; expected {expected}")
    if value_type.is_number:
        return _number_problem(value_type, stripped)
    if problem := _offset_problem(value_type, stripped):
        return problem
    if problem := _calendar_problem(value_type, stripped):
        return problem
    return _text_problem(value_type, value)


@lru_cache(maxsize=256)
def _allowed_codes(value_type: ValueType) -> str:
    labels = [value_type.label(code) for code in value_type.codes if value_type.accepts(code)]
    return listing(labels, "or")


def _number_problem(value_type: ValueType, value: str) -> ValueProblem:
    expected = _expected_number(value_type)
    if not _PLAIN_NUMBER.fullmatch(value):
        return ValueProblem("no number", f"is not a number in plain digits; expected {expected}")
    kind = "negative" if value.startswith("-") else "number"
    return ValueProblem(kind, f"is not allowed; expected {expected}")


@lru_cache(maxsize=256)
def _expected_number(value_type: ValueType) -> str:
    """Like `a number such as 12.5, at least 0, at most 3 decimals`.

    What only the type's pattern says is found out by trying values.
    """
    limits = []
    if value_type.base == "positiveInteger":
        limits.append("at least 1")
    elif value_type.base == "nonNegativeInteger":
        limits.append("at least 0")
    limits += _facets_in_words(value_type, _BOUNDS)
    if value_type.base == "decimal":
        number = "a number"
        limits += _decimal_limits(value_type)
    else:
        number = "a whole number"
        if value_type.accepts("1") and not value_type.accepts("01"):
            limits.append("no sign or leading zero")
    for example in ("12.5", "12.500", "1"):
        if value_type.accepts(example):
            number += f" such as {example}"
            break
    return ", ".join([number, *limits])


def _decimal_limits(value_type: ValueType) -> list[str]:
    """What a decimal type demands of the digits and the sign."""
    limits = []
    if "fractionDigits" in value_type.facets:
        digits = int(value_type.facets["fractionDigits"])
        if value_type.accepts("1." + "5" * digits) and not value_type.accepts("1.5"):
            limits.append(f"exactly {counted(digits, 'decimal')}")
        else:
            limits.append(f"at most {counted(digits, 'decimal')}")
    if value_type.patterns:
        if value_type.accepts("999999"):
            limits.append("at most 6 digits before the point")
        elif value_type.accepts("100.000"):
            limits.append("at most 100")
        if value_type.accepts("-1"):
            limits.append("no plus sign")
        else:
            limits.append("no sign")
    return limits


def _facets_in_words(value_type: ValueType, words_by_facet: dict[str, str]) -> list[str]:
    facets = value_type.facets
    return [f"{words} {facets[name]}" for name, words in words_by_facet.items() if name in facets]


def _offset_problem(value_type: ValueType, value: str) -> ValueProblem | None:
    """A time, or a `start/end`, that the type would take in UTC."""
    if not _OFFSET_TIME.search(value):
        return None
    for spell in (utc_second, utc_minute):
        with suppress(ValueError, OverflowError):
            in_utc = "/".join(spell(_time_with_offset(part)) for part in value.split("/")[:2])
            if value_type.accepts(in_utc):
                return ValueProblem("offset", f"has a local-time offset; write it in UTC: {in_utc}")
    return None


def _time_with_offset(text: str) -> datetime:
    moment = datetime.fromisoformat(text)
    if moment.tzinfo is None:
        raise ValueError(text)
    return moment


def _calendar_problem(value_type: ValueType, value: str) -> ValueProblem | None:
    """A day such as 2026-02-30, where the type is a date or a time."""
    shape = shape_of(value_type)
    if shape is None or not _DAY.match(shape.takes[0]):
        return None
    for day in _DAY.findall(value):
        try:
            date.fromisoformat(day)
        except ValueError:
            return ValueProblem("day", f"is not valid; the calendar has no day {day}")
    return None


def _text_problem(value_type: ValueType, value: str) -> ValueProblem:
    """A text of the wrong length, or else of the wrong shape."""
    expected = expected_shape(value_type)
    has_wrong_length = any("LENGTH" in facet for facet in value_type.broken_facets(value))
    if not has_wrong_length:
        return ValueProblem("shape", f"is not valid; expected {expected or value_type.base}")
    found = f"has {counted(len(value), 'character')}"
    # A pattern of one length may be stricter than the limit beside it.
    shape = shape_of(value_type)
    if shape and len({len(example) for example in shape.takes}) == 1:
        return ValueProblem("length", f"{found}; expected {expected}")
    lengths = listing(_facets_in_words(value_type, _LENGTHS))
    if expected:
        return ValueProblem("length", f"{found}; expected {lengths} ({expected})")
    return ValueProblem("length", f"{found}; expected {lengths}")
