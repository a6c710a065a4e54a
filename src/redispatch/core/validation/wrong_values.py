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


class Problem(NamedTuple):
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
_DAY = re.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}")
_OFFSET_TIME = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d)?[+-]\d\d:?\d\d", re.ASCII)


def explain(value_type: ValueType, value: str) -> Problem | None:
    """None if the type takes the value."""
    if value_type.base == "decimal" and _COMMA_NUMBER.fullmatch(value):
        return Problem("comma", f"has a decimal comma; write {value.replace(',', '.')}")
    if value_type.accepts(value):
        return None
    bare = value.strip(XML_SPACE)
    if bare != value and bare and value_type.accepts(bare):
        return Problem("blanks", "has blanks around it, which are not allowed here")
    if value_type.fixed is not None:
        return Problem("fixed", f'is not allowed; expected "{value_type.fixed}"')
    if value_type.codes:
        return Problem(shorten(bare), f"is not an allowed code; expected {_codes(value_type)}")
    if value_type.is_number:
        return _number(value_type, bare)
    return (
        _local_time(value_type, bare) or _no_such_day(value_type, bare) or _text(value_type, value)
    )


@lru_cache(maxsize=256)
def _codes(value_type: ValueType) -> str:
    return listing((value_type.label(c) for c in value_type.codes if value_type.accepts(c)), "or")


def _number(value_type: ValueType, value: str) -> Problem:
    expected = _expected_number(value_type)
    if not re.fullmatch(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)", value):
        return Problem("no number", f"is not a number in plain digits; expected {expected}")
    kind = "negative" if value.startswith("-") else "number"
    return Problem(kind, f"is not allowed; expected {expected}")


@lru_cache(maxsize=256)
def _expected_number(value_type: ValueType) -> str:
    facets, whole = value_type.facets, value_type.base != "decimal"
    implied = {"positiveInteger": ["at least 1"], "nonNegativeInteger": ["at least 0"]}
    limits = implied.get(value_type.base, [])
    limits += [f"{words} {facets[facet]}" for facet, words in _BOUNDS.items() if facet in facets]
    if not whole and "fractionDigits" in facets:
        exact = value_type.accepts("1." + "5" * int(facets["fractionDigits"]))
        amount = "exactly" if exact and not value_type.accepts("1.5") else "at most"
        limits.append(f"{amount} {counted(int(facets['fractionDigits']), 'decimal')}")
    if whole and value_type.accepts("1") and not value_type.accepts("01"):
        limits.append("no sign or leading zero")
    elif value_type.patterns and not whole:
        largest = (n for n in ("999999", "100.000") if value_type.accepts(n))
        words = {"999999": "at most 6 digits before the point", "100.000": "at most 100"}
        limits += [words[n] for n in list(largest)[:1]]
        limits.append("no plus sign" if value_type.accepts("-1") else "no sign")
    example = next((n for n in ("12.5", "12.500", "1") if value_type.accepts(n)), None)
    text = "a whole number" if whole else "a number"
    return text + (f" such as {example}" if example else "") + "".join(f", {x}" for x in limits)


def _local_time(value_type: ValueType, value: str) -> Problem | None:
    if not _OFFSET_TIME.search(value):
        return None
    for spell in (utc_second, utc_minute):
        with suppress(ValueError, OverflowError):
            in_utc = "/".join(spell(_aware(part)) for part in value.split("/")[:2])
            if value_type.accepts(in_utc):
                return Problem("offset", f"has a local-time offset; write it in UTC: {in_utc}")
    return None


def _aware(text: str) -> datetime:
    moment = datetime.fromisoformat(text)
    if moment.tzinfo is None:
        raise ValueError(text)
    return moment


def _no_such_day(value_type: ValueType, value: str) -> Problem | None:
    shape = shape_of(value_type)
    if shape is None or not _DAY.match(shape.takes[0]):
        return None
    for day in _DAY.findall(value):
        try:
            date.fromisoformat(day)
        except ValueError:
            return Problem("day", f"is not valid; the calendar has no day {day}")
    return None


def _text(value_type: ValueType, value: str) -> Problem:
    expected, shape = expected_shape(value_type), shape_of(value_type)
    if not any("LENGTH" in facet for facet in value_type.broken_facets(value)):
        return Problem("shape", f"is not valid; expected {expected or value_type.base}")
    found = f"has {counted(len(value), 'character')}"
    # A pattern of one length may be stricter than the limit beside it.
    if shape and len(set(map(len, shape.takes))) == 1:
        return Problem("length", f"{found}; expected {expected}")
    facets = value_type.facets
    limits = [f"{words} {facets[facet]}" for facet, words in _LENGTHS.items() if facet in facets]
    wanted = listing(limits) + (f" ({expected})" if expected else "")
    return Problem("length", f"{found}; expected {wanted}")
