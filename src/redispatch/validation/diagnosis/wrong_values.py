"""Says why a simple type refuses a value, and what it would take."""

import re
from contextlib import suppress
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from redispatch.messages.wording import counted, listing, shorten
from redispatch.timeseries.days import utc_minute, utc_second
from redispatch.xsd.simple_types import XML_SPACE, ValueType


class Problem(NamedTuple):
    kind: str
    text: str


# A pattern is described by the first example that it takes. That works for BDEW's files too.
_EXAMPLES = {
    "2026-06-01T10:00:00Z": "a time in UTC with seconds",
    "2026-06-01T10:00Z": "a time in UTC without seconds",
    "2026-05-31T22:00Z/2026-06-01T22:00Z": "start/end in UTC without seconds",
    "2026-06-01": "a date",
    "22:00:00Z": "a time of day in UTC with seconds",
    "MUSTERSTADT_WIND_1": "capital letters, digits, +, - and _",
    "9999000000113": "an MP-ID of 13 digits",
    "C0000000011": "a resource code of 11 characters",
    "A0000000013": "a cluster's code of 11 characters",
    "B0000000012": "a control group's code of 11 characters",
    "D0000000010": "a technical resource's code of 11 characters",
    "41373559241": "a Marktlokation of 11 digits",
    "11XEXAMPLE-IN--9": "an EIC of 16 characters",
    "SEE900000000001": "a MaStR number",
    "DE0000000000000000000000000000001": "a Messlokation of 33 characters",
    "E11000000000000000000000000000001": "an EEG key of 33 characters",
    "PT15M": "a duration",
}
_BOUNDS = {
    "minInclusive": "at least",
    "minExclusive": "above",
    "maxInclusive": "at most",
    "maxExclusive": "below",
}
_LENGTHS = {"length": "exactly", "minLength": "at least", "maxLength": "at most"}
_COMMA_NUMBER = re.compile(r"\s*[+-]?[0-9]{0,30},[0-9]{1,30}\s*")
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
    return _local_time(value_type, bare) or _text(value_type, value)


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
    if value_type.patterns and whole:
        limits.append("no sign or leading zero")
    elif value_type.patterns:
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


def _text(value_type: ValueType, value: str) -> Problem:
    expected = _expected_shape(value_type)
    if expected and not any(facet in value_type.facets for facet in _LENGTHS):
        return Problem("shape", f"is not valid; expected {expected}")
    facets = value_type.facets
    if any("LENGTH" in facet for facet in value_type.broken_facets(value)):
        limits = [
            f"{words} {facets[facet]}" for facet, words in _LENGTHS.items() if facet in facets
        ]
        wanted = listing(limits) + (f" ({expected})" if expected else "")
        return Problem("length", f"has {counted(len(value), 'character')}; expected {wanted}")
    return Problem("shape", f"is not valid; expected {expected or value_type.base}")


@lru_cache(maxsize=256)
def _expected_shape(value_type: ValueType) -> str | None:
    if not value_type.patterns and value_type.base == "string":
        return None
    for example, words in _EXAMPLES.items():
        if value_type.accepts(example):
            return f"{words}, such as {example}"
    patterns = (shorten("|".join(group), 80) for group in value_type.patterns)
    return next((f"a value that matches {pattern}" for pattern in patterns), None)
