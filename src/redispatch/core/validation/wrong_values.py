"""Says why a simple type refuses a value, and what it would take."""

import re
from contextlib import suppress
from datetime import date, datetime
from typing import NamedTuple

from redispatch.core.days import utc_minute, utc_second
from redispatch.core.language import tr, tr_plural, translatable
from redispatch.core.validation.pattern_words import expected_shape, shape_of
from redispatch.core.wording import cached_by_language, listing, quote, shorten
from redispatch.core.xsd.simple_types import XML_SPACE, ValueType


class ValueProblem(NamedTuple):
    """Why a value is refused.

    `text` is the message. Neighbouring problems of one `kind` become one finding.
    """

    kind: str
    text: str


_BOUNDS = {
    "minInclusive": translatable("at least {limit}"),
    "minExclusive": translatable("above {limit}"),
    "maxInclusive": translatable("at most {limit}"),
    "maxExclusive": translatable("below {limit}"),
}
_LENGTHS = {
    "length": translatable("exactly {limit}"),
    "minLength": translatable("at least {limit}"),
    "maxLength": translatable("at most {limit}"),
}
_COMMA_NUMBER = re.compile(r"\s*[+-]?[0-9]{0,30},[0-9]{1,30}\s*")
_PLAIN_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)")
_DAY = re.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}")
_OFFSET_TIME = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d)?[+-]\d\d:?\d\d", re.ASCII)


def explain(value_type: ValueType, value: str, field: str) -> ValueProblem | None:
    """Why the type refuses the value, or None if it takes it. The message names the `field`."""
    has_comma = value_type.base == "decimal" and _COMMA_NUMBER.fullmatch(value)
    if not has_comma and value_type.accepts(value):
        return None
    found = f"{field} {quote(value)}"
    if has_comma:
        message = tr(
            "{found} has a decimal comma; write {number}",
            found=found,
            number=value.replace(",", "."),
        )
        return ValueProblem("comma", message)
    stripped = value.strip(XML_SPACE)
    has_blanks_around = stripped not in (value, "")
    if has_blanks_around and value_type.accepts(stripped):
        message = tr("{found} has blanks around it, which are not allowed here", found=found)
        return ValueProblem("blanks", message)
    if value_type.fixed is not None:
        return ValueProblem("fixed", _not_allowed(found, f'"{value_type.fixed}"'))
    if value_type.codes:
        message = tr(
            "{found} is not an allowed code; expected {codes}",
            found=found,
            codes=_allowed_codes(value_type),
        )
        return ValueProblem(shorten(stripped), message)
    if value_type.is_number:
        return _number_problem(value_type, stripped, found)
    if problem := _offset_problem(value_type, stripped, found):
        return problem
    if problem := _calendar_problem(value_type, stripped, found):
        return problem
    return _text_problem(value_type, value, found)


def _not_allowed(found: str, expected: str) -> str:
    return tr("{found} is not allowed; expected {expected}", found=found, expected=expected)


@cached_by_language
def _allowed_codes(value_type: ValueType) -> str:
    labels = [value_type.label(code) for code in value_type.codes if value_type.accepts(code)]
    return listing(labels, "or")


def _number_problem(value_type: ValueType, value: str, found: str) -> ValueProblem:
    expected = _expected_number(value_type)
    if not _PLAIN_NUMBER.fullmatch(value):
        message = tr(
            "{found} is not a number in plain digits; expected {expected}",
            found=found,
            expected=expected,
        )
        return ValueProblem("no number", message)
    kind = "negative" if value.startswith("-") else "number"
    return ValueProblem(kind, _not_allowed(found, expected))


@cached_by_language
def _expected_number(value_type: ValueType) -> str:
    """Like `a number such as 12.5, at least 0, at most 3 decimals`.

    What only the type's pattern says is found out by trying values.
    """
    limits = []
    if value_type.base == "positiveInteger":
        limits.append(tr("at least {limit}", limit=1))
    elif value_type.base == "nonNegativeInteger":
        limits.append(tr("at least {limit}", limit=0))
    limits += _facets_in_words(value_type, _BOUNDS)
    if value_type.base == "decimal":
        limits += _decimal_limits(value_type)
    elif value_type.accepts("1") and not value_type.accepts("01"):
        limits.append(tr("no sign or leading zero"))
    return ", ".join([_kind_of_number(value_type), *limits])


def _kind_of_number(value_type: ValueType) -> str:
    """Whether the type takes decimals, with an example if it takes one of ours."""
    example = next(filter(value_type.accepts, ("12.5", "12.500", "1")), None)
    if value_type.base == "decimal":
        if example:
            return tr("a number such as {example}", example=example)
        return tr("a number")
    if example:
        return tr("a whole number such as {example}", example=example)
    return tr("a whole number")


def _decimal_limits(value_type: ValueType) -> list[str]:
    """What a decimal type demands of the digits and the sign."""
    limits = []
    if "fractionDigits" in value_type.facets:
        digits = int(value_type.facets["fractionDigits"])
        if value_type.accepts("1." + "5" * digits) and not value_type.accepts("1.5"):
            limits.append(tr_plural("exactly {count} decimal", "exactly {count} decimals", digits))
        else:
            limits.append(tr_plural("at most {count} decimal", "at most {count} decimals", digits))
    if value_type.patterns:
        if value_type.accepts("999999"):
            limits.append(tr("at most 6 digits before the point"))
        elif value_type.accepts("100.000"):
            limits.append(tr("at most {limit}", limit=100))
        if value_type.accepts("-1"):
            limits.append(tr("no plus sign"))
        else:
            limits.append(tr("no sign"))
    return limits


def _facets_in_words(value_type: ValueType, words_by_facet: dict[str, str]) -> list[str]:
    facets = value_type.facets
    return [
        tr(words, limit=facets[name]) for name, words in words_by_facet.items() if name in facets
    ]


def _offset_problem(value_type: ValueType, value: str, found: str) -> ValueProblem | None:
    """A time, or a `start/end`, that the type would take in UTC."""
    if not _OFFSET_TIME.search(value):
        return None
    for spell in (utc_second, utc_minute):
        with suppress(ValueError, OverflowError):
            in_utc = "/".join(spell(_time_with_offset(part)) for part in value.split("/")[:2])
            if value_type.accepts(in_utc):
                message = tr(
                    "{found} has a local-time offset; write it in UTC: {in_utc}",
                    found=found,
                    in_utc=in_utc,
                )
                return ValueProblem("offset", message)
    return None


def _time_with_offset(text: str) -> datetime:
    moment = datetime.fromisoformat(text)
    if moment.tzinfo is None:
        raise ValueError(text)
    return moment


def _calendar_problem(value_type: ValueType, value: str, found: str) -> ValueProblem | None:
    """A day such as 2026-02-30, where the type is a date or a time."""
    shape = shape_of(value_type)
    if shape is None or not _DAY.match(shape.takes[0]):
        return None
    for day in _DAY.findall(value):
        try:
            date.fromisoformat(day)
        except ValueError:
            message = tr(
                "{found} is not valid; the calendar has no day {day}", found=found, day=day
            )
            return ValueProblem("day", message)
    return None


def _text_problem(value_type: ValueType, value: str, found: str) -> ValueProblem:
    """A text of the wrong length, or else of the wrong shape."""
    expected = expected_shape(value_type)
    has_wrong_length = any("LENGTH" in facet for facet in value_type.broken_facets(value))
    if not has_wrong_length:
        message = tr(
            "{found} is not valid; expected {expected}",
            found=found,
            expected=expected or value_type.base,
        )
        return ValueProblem("shape", message)
    message = tr_plural(
        "{found} has {count} character; expected {expected}",
        "{found} has {count} characters; expected {expected}",
        len(value),
        found=found,
        expected=_expected_length(value_type),
    )
    return ValueProblem("length", message)


def _expected_length(value_type: ValueType) -> str:
    """The limits on a text's length, and its shape if it has one."""
    expected = expected_shape(value_type)
    lengths = listing(_facets_in_words(value_type, _LENGTHS))
    if expected is None:
        return lengths
    # A pattern of one length may be stricter than the limit beside it.
    shape = shape_of(value_type)
    if shape and len({len(example) for example in shape.takes}) == 1:
        return expected
    return f"{lengths} ({expected})"
