"""Reads numbers with a decimal comma or a decimal point, and refuses to guess between them."""

import re
from collections.abc import Iterable

from redispatch.authoring.notation.cell_text import NumericText, sound
from redispatch.authoring.notation.units import Dimension, read_unit
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild

_OTHER_MARK = {",": ".", ".": ","}
_MARK_BY_DELIMITER: dict[str | None, str] = {",": ".", ";": ",", "\t": ","}
_PLAIN = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[Ee][+-]?[0-9]{1,2})?")
# 1.234 has either three decimals or a mark between thousands.
_TWO_WAYS = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
# The groups are the mark between thousands, and the decimal mark.
_GROUPED = re.compile(
    r"[+-]?[1-9][0-9]{0,2}([., '’])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)([.,])[0-9]+)?"
)
_WITH_UNIT = re.compile(
    r"([-+−]?[0-9.,][0-9.,'’\s]*(?:[Ee][+-]?[0-9]+)?)\s*((?!_\d)[^\W\d].*|[%€$£°‰].*)"
)


def split_unit(text: str) -> tuple[str, str]:
    """Parts a text into its number and what follows it.

    >>> split_unit("1.250,5 kW"), split_unit("1e3")
    (('1.250,5', 'kW'), ('1e3', ''))
    """
    if text.startswith("€"):
        text = type(text)(f"{text[1:].strip()} €")
    if _PLAIN.fullmatch(text):
        return text, ""
    match = _WITH_UNIT.fullmatch(text[:100])
    if match is None:
        return text, ""
    number = match[1].strip()
    if isinstance(text, NumericText):
        number = NumericText(number)
    return number, match[2]


def is_number(text: str) -> bool:
    """Whether the text is a number, alone or with a unit that we know."""
    if isinstance(text, NumericText):
        return True
    number, unit = split_unit(text)
    if unit and read_unit(unit) is None:
        return False
    number = _cleaned(number)
    return bool(_PLAIN.fullmatch(number) or _GROUPED.fullmatch(number))


def with_decimal_point(text: str) -> str:
    """Respells a value that stands alone, with no table to show its decimal mark.

    A point is the decimal mark, except that "1.500 kW" is as likely to mean 1500 kW.

    >>> with_decimal_point("1,5"), with_decimal_point("500kW")
    ('1.5', '500 kW')
    """
    number, symbol = split_unit(text)
    unit = read_unit(symbol)
    is_small = unit is not None and unit.dimension is Dimension.POWER and unit.size < 1
    as_decimal = number.replace(",", ".")
    if _TWO_WAYS.fullmatch(number):
        as_thousands = as_decimal.replace(".", "")
        if is_small:  # only a fourth decimal rules out thousands
            raise _two_readings(text, f"{as_decimal}0", as_thousands)
        if "," in number:
            raise _two_readings(text, as_decimal, as_thousands)
    return f"{as_decimal} {symbol}".strip()


def _two_readings(text: str, as_decimal: str, as_thousands: str) -> CannotBuild:
    return CannotBuild(
        tr(
            "{text} has two readings; write {as_decimal} or {as_thousands}",
            text=text,
            as_decimal=as_decimal,
            as_thousands=as_thousands,
        )
    )


class NumberReader:
    """Reads the numbers of one table, whose `texts` may show its decimal mark.

    1.234 is read by the `chosen` mark, else by the table's other numbers, else by its delimiter.
    """

    def __init__(self, texts: Iterable[str], delimiter: str | None, chosen: str | None) -> None:
        distinct = set(texts)
        shown = set(filter(None, map(_shown_mark, distinct)))
        self.mark = chosen or _table_mark(shown, delimiter)
        self._chosen = chosen
        self._is_guess = not chosen and not shown
        # Beside 1.234,5 there is no doubt that 1.234 has thousands.
        with_both_marks = (text for text in distinct if "," in text and "." in text)
        self._shows_groups = len(shown) == 1 and any(map(_shown_mark, with_both_marks))

    def __call__(self, text: str, is_small: bool = False) -> str:
        """The number with a point alone. In a small unit, thousands are as likely as decimals."""
        number = _cleaned(sound(text))
        if isinstance(text, NumericText):
            return number
        if two_ways := _TWO_WAYS.fullmatch(number):
            return self._decided(number, two_ways[1], is_small)
        if self._chosen and _shown_mark(number) not in (None, self._chosen):
            raise CannotBuild(
                tr(
                    '{text} does not have the decimal mark "{mark}"',
                    text=quote(text),
                    mark=self._chosen,
                )
            )
        if _PLAIN.fullmatch(number):
            return number.replace(",", ".")
        if grouped := _GROUPED.fullmatch(number):
            return number.replace(grouped[1], "").replace(",", ".")
        raise CannotBuild(tr("{text} is not a number", text=quote(text)))

    def _decided(self, number: str, mark: str, is_small: bool) -> str:
        """Chooses between the two readings of a number such as 1.234."""
        may_be_thousands = is_small and self._is_guess and not number.endswith(",000")
        if mark == self.mark and not may_be_thousands:
            return number.replace(",", ".")
        as_thousands = number.replace(mark, "")
        if self._chosen or self._shows_groups:
            return as_thousands
        raise CannotBuild(
            tr(
                "{number} could be read two ways, as {as_thousands} or with three decimals; "
                "name the decimal mark with --decimal , or --decimal .",
                number=number,
                as_thousands=as_thousands,
            )
        )


def _cleaned(text: str) -> str:
    return " ".join(text.replace("−", "-").removesuffix(",-").split())


def _shown_mark(text: str) -> str | None:
    """The decimal mark that a number gives away, if it can be read in one way only."""
    if isinstance(text, NumericText) or text.isdigit() or _TWO_WAYS.fullmatch(text):
        return None
    number = _cleaned(split_unit(text)[0])
    if _TWO_WAYS.fullmatch(number):
        return None
    if _PLAIN.fullmatch(number):
        return next((mark for mark in ",." if mark in number), None)
    grouped = _GROUPED.fullmatch(number)
    if grouped is None:
        return None
    return grouped[2] or _OTHER_MARK.get(grouped[1])


def _table_mark(shown: set[str], delimiter: str | None) -> str | None:
    """The one mark that the numbers show. If they show none, that which goes with the delimiter."""
    if not shown:
        return _MARK_BY_DELIMITER.get(delimiter)
    if len(shown) == 1:
        return min(shown)
    return None
