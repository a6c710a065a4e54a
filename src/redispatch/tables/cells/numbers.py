"""Reads numbers with a decimal comma or a decimal point, and refuses to guess between them."""

import re
from collections.abc import Iterable

from redispatch.errors import CannotBuild
from redispatch.messages.wording import quote
from redispatch.tables.cells.grid import Number, sound

_OTHER = {",": ".", ".": ","}
_PLAIN = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[Ee][+-]?[0-9]{1,2})?")
_TWO_WAYS = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_GROUPED = re.compile(
    r"[+-]?[1-9][0-9]{0,2}([., '’])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)([.,])[0-9]+)?"
)


def _cleaned(text: str) -> str:
    return " ".join(text.replace("−", "-").removesuffix("%").split())


def _shown_mark(text: str) -> str | None:
    """The decimal mark that a number gives away, if it can be read in one way only."""
    if isinstance(text, Number) or _TWO_WAYS.fullmatch(text := _cleaned(text)):
        return None
    if _PLAIN.fullmatch(text):
        return next((mark for mark in ",." if mark in text), None)
    grouped = _GROUPED.fullmatch(text)
    return grouped and (grouped[2] or _OTHER.get(grouped[1]))


class NumberReader:
    """1.234 is read by the option, else by the table's other numbers, else by its delimiter."""

    def __init__(self, texts: Iterable[str], delimiter: str | None, chosen: str | None) -> None:
        shown = set(filter(None, map(_shown_mark, set(texts))))
        usual = {",": ".", ";": ",", "\t": ","}.get(delimiter or "")
        self._chosen = chosen
        self._mark = chosen or (None if len(shown) > 1 else next(iter(shown), usual))

    def __call__(self, text: str, in_percent: bool) -> str:
        """The number with a point and nothing else."""
        if text.endswith("%") and not in_percent:
            raise CannotBuild(f"{quote(text)} is a percentage, but the series' unit is not P1")
        number = _cleaned(sound(text))
        if isinstance(text, Number):
            return number
        if two_ways := _TWO_WAYS.fullmatch(number):
            return self._decided(number, two_ways[1])
        if self._chosen and _shown_mark(number) not in (None, self._chosen):
            raise CannotBuild(f'{quote(text)} does not have the decimal mark "{self._chosen}"')
        if _PLAIN.fullmatch(number):
            return number.replace(",", ".")
        if grouped := _GROUPED.fullmatch(number):
            return number.replace(grouped[1], "").replace(",", ".")
        raise CannotBuild(f"{quote(text)} is not a number")

    def _decided(self, number: str, mark: str) -> str:
        as_decimal, as_thousands = number.replace(",", "."), number.replace(mark, "")
        if mark == self._mark:
            return as_decimal
        if self._chosen:
            return as_thousands
        raise CannotBuild(
            f"{number} could be read two ways, as {as_thousands} or with three decimals; "
            "name the decimal mark with --decimal , or --decimal ."
        )
