"""Reads numbers with a decimal comma or a decimal point, and refuses to guess between them."""

import re
from collections.abc import Iterable

from redispatch.authoring.notation.cell_text import NumericText, sound
from redispatch.authoring.notation.units import read_unit
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild

_OTHER = {",": ".", ".": ","}
_PLAIN = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[Ee][+-]?[0-9]{1,2})?")
_TWO_WAYS = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_GROUPED = re.compile(
    r"[+-]?[1-9][0-9]{0,2}([., '’])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)([.,])[0-9]+)?"
)
_WITH_UNIT = re.compile(r"([-+−]?[0-9.,][0-9.,'’\s]*(?:[Ee][+-]?[0-9]+)?)\s*([^\W\d].*|[%€$£°‰].*)")


def split_unit(text: str) -> tuple[str, str]:
    """The number, and what follows it.

    >>> split_unit("1.250,5 kW"), split_unit("1e3")
    (('1.250,5', 'kW'), ('1e3', ''))
    """
    if text.startswith("€"):
        text = type(text)(f"{text[1:].strip()} €")
    if _PLAIN.fullmatch(text) or not (match := _WITH_UNIT.fullmatch(text[:100])):
        return text, ""
    number = match[1].strip()
    return NumericText(number) if isinstance(text, NumericText) else number, match[2]


def is_number(text: str) -> bool:
    """With or without a unit that we know."""
    number, unit = split_unit(text)
    is_bare = _PLAIN.fullmatch(number := _cleaned(number)) or _GROUPED.fullmatch(number)
    return isinstance(text, NumericText) or bool(is_bare and (not unit or read_unit(unit)))


def _cleaned(text: str) -> str:
    return " ".join(text.replace("−", "-").removesuffix("%").removesuffix(",-").split())


def _shown_mark(text: str) -> str | None:
    """The decimal mark that a number gives away, if it can be read in one way only."""
    if isinstance(text, NumericText) or text.isdigit() or _TWO_WAYS.fullmatch(text):
        return None
    if _TWO_WAYS.fullmatch(text := _cleaned(split_unit(text)[0])):
        return None
    if _PLAIN.fullmatch(text):
        return next((mark for mark in ",." if mark in text), None)
    grouped = _GROUPED.fullmatch(text)
    return grouped and (grouped[2] or _OTHER.get(grouped[1]))


class NumberReader:
    """1.234 is read by the option, else by the table's other numbers, else by its delimiter."""

    def __init__(self, texts: Iterable[str], delimiter: str | None, chosen: str | None) -> None:
        distinct = set(texts)
        shown = set(filter(None, map(_shown_mark, distinct)))
        usual = {",": ".", ";": ",", "\t": ","}.get(delimiter or "")
        self._chosen = chosen
        self.mark = chosen or (None if len(shown) > 1 else next(iter(shown), usual))
        self._is_guess = not (chosen or shown)
        # Beside 1.234,5 there is no doubt that 1.234 has thousands.
        both = (text for text in distinct if "," in text and "." in text)
        self._shows_groups = len(shown) == 1 and any(map(_shown_mark, both))

    def __call__(self, text: str, is_small: bool = False) -> str:
        """The number with a point alone. In a small unit, thousands are as likely as decimals."""
        if text.endswith("%"):
            raise CannotBuild(f"{quote(text)} is a percentage, but the series is not in percent")
        number = _cleaned(sound(text))
        if isinstance(text, NumericText):
            return number
        if two_ways := _TWO_WAYS.fullmatch(number):
            return self._decided(number, two_ways[1], is_small)
        if self._chosen and _shown_mark(number) not in (None, self._chosen):
            raise CannotBuild(f'{quote(text)} does not have the decimal mark "{self._chosen}"')
        if _PLAIN.fullmatch(number):
            return number.replace(",", ".")
        if grouped := _GROUPED.fullmatch(number):
            return number.replace(grouped[1], "").replace(",", ".")
        raise CannotBuild(f"{quote(text)} is not a number")

    def _decided(self, number: str, mark: str, is_small: bool) -> str:
        as_decimal, as_thousands = number.replace(",", "."), number.replace(mark, "")
        if mark == self.mark and not (is_small and self._is_guess and number[-4:] != ",000"):
            return as_decimal
        if self._chosen or self._shows_groups:
            return as_thousands
        raise CannotBuild(
            f"{number} could be read two ways, as {as_thousands} or with three decimals; "
            "name the decimal mark with --decimal , or --decimal ."
        )
