"""Spells a number as its format wants it, and never drops a digit unasked."""

from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Context, Decimal, InvalidOperation

from redispatch.authoring.field_names import as_code
from redispatch.authoring.recipe import Origins, Problems
from redispatch.core.document import SeriesLayout
from redispatch.core.document.fields import field_type
from redispatch.core.wording import counted, quote
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.declarations import Declaration
from redispatch.errors import CannotBuild

EXACT = Context(prec=200, rounding=ROUND_HALF_UP)
_LARGEST_EXPONENT = 60
# Binary arithmetic errs by less than this, up to the largest quantity of 999999.999.
NOISE = Decimal("1e-9")
_OFF, _ON = ("0", "0.0", "false", "falsch", "no", "nein"), ("1", "1.0", "true", "wahr", "yes", "ja")


class Speller:
    """Turns the values of one series into text. `root` declares the document."""

    def __init__(
        self, root: Declaration, kind: SeriesLayout, unit: str | None, rounding: bool
    ) -> None:
        path = f"{kind.element}/{kind.period}/{kind.point}/{kind.value}"
        self.type = field_type(root, path)
        self.switch = kind.switch
        self.in_percent = unit is not None and unit.lower() in ("p1", "percent")
        self.rounding = rounding
        self.most_decimals = _most_decimals(root, path)
        # Early schemas set no limit: rounding goes by the newest, and the rules judge the rest.
        self.decimals = kind.percent_decimals if self.in_percent else self.most_decimals
        if self.decimals is None and not kind.switch:
            self.decimals = _most_decimals(catalogue.versions_of(root.name)[-1].schema.root, path)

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
        number = read_number(text)
        if self.decimals is not None:
            number = self._fitted(number, self.decimals)
        return f"{number if number else number.copy_abs():f}"

    def _fitted(self, number: Decimal, decimals: int) -> Decimal:
        is_percentage = self.in_percent and 0 <= number <= 100
        if not is_percentage and -int(number.as_tuple().exponent) <= decimals:
            return number
        rounded = EXACT.quantize(number, Decimal(1).scaleb(-decimals))
        if self.rounding or abs(EXACT.subtract(rounded, number)) < NOISE:
            return rounded
        if self.most_decimals is None:
            return number
        if decimals < self.most_decimals:
            return self._fitted(number, self.most_decimals)
        raise CannotBuild(
            f"{number:f} has more than {counted(self.most_decimals, 'decimal')}; "
            "round it, or ask for rounding (rounding=True, --round)"
        )


def _most_decimals(root: Declaration, path: str) -> int | None:
    own_type = field_type(root, path)
    digits = own_type and own_type.facets.get("fractionDigits")
    return int(digits) if digits else None


def read_number(text: str) -> Decimal:
    try:
        number = Decimal(text)
    except InvalidOperation:
        number = Decimal("NaN")
    if not number.is_finite() or abs(number.adjusted()) > _LARGEST_EXPONENT:
        raise CannotBuild(f"{quote(text)} is not a number that a document can hold")
    return number
