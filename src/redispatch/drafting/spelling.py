"""Spells a number as its format wants it, and never drops a digit unasked."""

from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Context, Decimal, InvalidOperation

from redispatch.document import SeriesLayout
from redispatch.document.fields import as_code, field_type
from redispatch.drafting.recipe import Origins, Problems
from redispatch.errors import CannotBuild
from redispatch.messages.wording import counted, quote
from redispatch.xsd.model import Declaration

_EXACT = Context(prec=200, rounding=ROUND_HALF_UP)
_LARGEST_EXPONENT = 60
_OFF, _ON = ("0", "0.0", "false", "falsch", "no", "nein"), ("1", "1.0", "true", "wahr", "yes", "ja")


class Speller:
    """Turns the values of one series into text. `root` declares the document."""

    def __init__(
        self, root: Declaration, kind: SeriesLayout, unit: str | None, rounding: bool
    ) -> None:
        self.type = field_type(root, f"{kind.element}/{kind.period}/{kind.point}/{kind.value}")
        decimals = self.type.facets.get("fractionDigits") if self.type else None
        self.decimals = None if decimals is None else int(decimals)
        self.switch = kind.switch
        self.in_percent = unit is not None and unit.lower() in ("p1", "percent")
        self.rounding = rounding

    def each(self, values: Iterable[object], origin: Origins) -> list[str]:
        """All values of a series. A fault that many of them share is one line of the error."""
        texts, faults = [], []
        for index, value in enumerate(values):
            try:
                texts.append(self(value))
            except CannotBuild as error:
                faults.append((index, str(error)))
        problems = Problems()
        problems.add_each(faults, origin)
        problems.raise_if_any()
        return texts

    def __call__(self, value: object) -> str:
        text = str(value).strip()  # for a float, that is its shortest spelling
        if self.switch:
            off, on = self.switch
            word = text.lower()
            return off if word in _OFF else on if word in _ON else as_code(self.type, text)
        number = _number(text)
        if self.decimals is not None and -int(number.as_tuple().exponent) > self.decimals:
            rounded = _EXACT.quantize(number, Decimal(1).scaleb(-self.decimals))
            if rounded != number and not self.rounding:
                raise CannotBuild(
                    f"{text} has more than {counted(self.decimals, 'decimal')}; "
                    "round it, or ask for rounding (rounding=True, --round)"
                )
            number = rounded
        if not number:
            number = number.copy_abs()
        return f"{number:.3f}" if self.in_percent and 0 <= number <= 100 else f"{number:f}"


def _number(text: str) -> Decimal:
    try:
        number = Decimal(text)
    except InvalidOperation:
        number = Decimal("NaN")
    if not number.is_finite() or abs(number.adjusted()) > _LARGEST_EXPONENT:
        raise CannotBuild(f"{quote(text)} is not a number that a document can hold")
    return number
