"""Converts single values from their text in XML to Python, and back."""

from collections.abc import Callable
from datetime import UTC, datetime
from decimal import Decimal
from enum import Enum
from typing import Any

from xsdata.formats.converter import converter
from xsdata.models.datatype import XmlDateTime, XmlDuration

from redispatch.core.document.series import read_duration
from redispatch.core.xsd.simple_types import XML_SPACE, ValueType

_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
    | {"\t": "&#9;", "\n": "&#10;", "\r": "&#13;"}
)
_SPACE_TO_BLANK = str.maketrans("\t\n\r", "   ")


class UnlistedCode(str):
    """A code that an open list takes, but for which its enum has no member."""

    __slots__ = ()


class Memo(dict[str, Any]):
    """Converts texts, and remembers the results for short ones such as positions and codes.

    All results are immutable, so that documents can share them.
    """

    def __init__(self, convert: Callable[[str], Any]) -> None:
        self._convert = convert

    def __missing__(self, text: str) -> Any:
        value = self._convert(text)
        if len(self) < 2000 and len(text) < 40:
            self[text] = value
        return value


def from_text(target: type, text: str) -> Any:
    """Convert a value that the schema has accepted."""
    text = text.strip(XML_SPACE)
    if target is int:
        return int(Decimal(text))  # int() alone refuses more than 4300 digits
    if issubclass(target, Enum) and isinstance(next(iter(target)).value, XmlDuration):
        # A duration has many spellings, such as PT15M and PT900S.
        length = read_duration(text)
        return next(code for code in target if read_duration(str(code.value)) == length)
    return converter.deserialize(text, [target])


def from_open_list(declared: ValueType, listed: type, other: type, text: str) -> Any:
    """A member of the enum `listed` where there is one, else a value of the `other` type."""
    if declared.is_listed(text):
        return from_text(listed, text)
    if other is not str:
        return from_text(other, text)
    if declared.unlisted and declared.unlisted.keeps_blanks:
        return UnlistedCode(text)
    return UnlistedCode(collapse(text))


def collapse(text: str) -> str:
    """The text with one blank for each run of XML's white space, and none at its ends."""
    words = text.translate(_SPACE_TO_BLANK).split(" ")
    return " ".join(word for word in words if word)


def to_text(value: object) -> str:
    """How a value is written. Floats take their shortest spelling, and none has an exponent."""
    if isinstance(value, Enum):
        value = value.value
    if isinstance(value, str):
        return value
    if isinstance(value, float):
        value = Decimal(str(value))
    if isinstance(value, Decimal) or type(value) is int:
        return f"{Decimal(value):f}"
    # No format has fractions of a second, but `now()` does.
    if isinstance(value, XmlDateTime):
        return str(value.replace(fractional_second=0))
    if isinstance(value, datetime):
        if value.utcoffset() is None:
            return value.isoformat(timespec="seconds")
        return value.astimezone(UTC).isoformat(timespec="seconds").replace("+00:00", "Z")
    if hasattr(value, "__dataclass_fields__") or isinstance(value, list | dict | None):
        raise TypeError(f"{type(value).__name__} is not a single value")
    if isinstance(value, bool):
        return str(value).lower()
    return str(value)


def to_markup(value: object) -> str:
    """The value's text, escaped so that it can stand in an attribute or an element."""
    return to_text(value).translate(_ESCAPES)
