"""Spells a value as its format wants it, and never drops a digit unasked."""

from collections.abc import Iterable
from decimal import Decimal, InvalidOperation

from redispatch.authoring.field_names import as_code
from redispatch.authoring.notation.numbers import split_unit
from redispatch.authoring.notation.units import EXACT, Unit, convert, read_unit
from redispatch.authoring.recipe import Origins, Problems
from redispatch.core.document import SeriesLayout
from redispatch.core.document.fields import field_type
from redispatch.core.language import tr, tr_plural
from redispatch.core.wording import quote
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.declarations import Declaration
from redispatch.core.xsd.simple_types import ValueType
from redispatch.errors import CannotBuild

_LARGEST_EXPONENT = 60
# Binary arithmetic errs by less than this, up to the largest quantity of 999999.999.
_NOISE = Decimal("1e-9")
_OFF = ("0", "0.0", "false", "falsch", "no", "nein")
_ON = ("1", "1.0", "true", "wahr", "yes", "ja")


class Speller:
    """Turns the values of one series into text.

    `root` declares the document, and `unit` is the code of the series' unit.
    """

    def __init__(
        self, root: Declaration, kind: SeriesLayout, unit: str | None, rounding: bool
    ) -> None:
        path = f"{kind.element}/{kind.period}/{kind.point}/{kind.value}"
        self._root = root
        self._kind = kind
        self._unit = unit
        self.type = field_type(root, path)
        self.switch = kind.switch
        self.in_percent = unit is not None and unit.lower() in ("p1", "percent")
        self.rounding = rounding
        self.most_decimals = _most_decimals(root, path)
        self.decimals = kind.percent_decimals if self.in_percent else self.most_decimals
        if self.decimals is None and not kind.switch:
            # Early schemas set no limit: rounding goes by the newest, and the rules judge the rest.
            newest = catalogue.versions_of(root.name)[-1]
            self.decimals = _most_decimals(newest.schema.root, path)

    def each(self, values: Iterable[object], origin: Origins) -> list[str]:
        """Spells all values of a series. A fault that many share is one line of the error."""
        texts = []
        faults = []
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
        """Spells one value. A text such as "500 kW" is converted to the unit of the series."""
        text = str(value).strip()  # for a float, that is its shortest spelling
        if self.switch:
            return self._on_or_off(text, *self.switch)
        try:
            number = read_number(text)
        except CannotBuild:
            number = self._converted(text)
        if self.decimals is not None:
            number = self._fitted(number, self.decimals)
        return plain_digits(number)

    def _on_or_off(self, text: str, off: str, on: str) -> str:
        if text.lower() in _OFF:
            return off
        if text.lower() in _ON:
            return on
        return as_code(self.type, text)

    def _converted(self, text: str) -> Decimal:
        """Reads a number that is followed by its unit."""
        digits, symbol = split_unit(text)
        target = self._series_unit()
        if not symbol or target is None:
            raise _no_number(text)
        unit = read_unit(symbol)
        if unit is None or unit.dimension is not target.dimension:
            raise CannotBuild(
                tr("{text} is not a number in {unit}", text=quote(text), unit=target.name)
            )
        return convert(read_number(digits), unit, target)

    def _series_unit(self) -> Unit | None:
        if self._unit is None or self._kind.unit is None:
            return None
        unit_type = field_type(self._root, f"{self._kind.element}/{self._kind.unit}")
        return _units_by_code(unit_type).get(self._unit)

    def _fitted(self, number: Decimal, decimals: int) -> Decimal:
        """The number with `decimals` if it loses nothing by that, else with those allowed."""
        is_percentage = self.in_percent and 0 <= number <= 100
        if not is_percentage and -int(number.as_tuple().exponent) <= decimals:
            return number
        fitted = with_decimals(number, decimals, self.rounding)
        if fitted is not None:
            return fitted
        if self.most_decimals is None:
            return number
        if decimals < self.most_decimals:
            return self._fitted(number, self.most_decimals)
        raise too_many_decimals(number, self.most_decimals)


def as_unit_code(value_type: ValueType | None, text: str) -> str:
    """The code for the unit that the text names, such as MAW for "MW". Else the text."""
    if value_type is None or not value_type.codes or text in value_type.codes:
        return text
    named = read_unit(text)
    if named is None:
        return text
    for code, unit in _units_by_code(value_type).items():
        if unit.equals(named):
            return code
    return text


def read_number(text: str) -> Decimal:
    """Reads a finite number with a decimal point."""
    try:
        number = Decimal(text)
    except InvalidOperation:
        raise _no_number(text) from None
    if not number.is_finite() or abs(number.adjusted()) > _LARGEST_EXPONENT:
        raise _no_number(text)
    return number


def with_decimals(number: Decimal, decimals: int, rounding: bool) -> Decimal | None:
    """The number with just so many decimals, or None if that would drop a digit unasked."""
    rounded = EXACT.quantize(number, Decimal(1).scaleb(-decimals))
    if rounding or abs(EXACT.subtract(rounded, number)) < _NOISE:
        return rounded
    return None


def plain_digits(number: Decimal) -> str:
    """The number without an exponent, and zero without a sign."""
    if not number:
        number = number.copy_abs()
    return f"{number:f}"


def too_many_decimals(number: Decimal, most: int) -> CannotBuild:
    return CannotBuild(
        tr_plural(
            "{number:f} has more than {count} decimal; "
            "round it, or ask for rounding (rounding=True, --round)",
            "{number:f} has more than {count} decimals; "
            "round it, or ask for rounding (rounding=True, --round)",
            most,
            number=number,
        )
    )


def _no_number(text: str) -> CannotBuild:
    return CannotBuild(tr("{text} is not a number that a document can hold", text=quote(text)))


def _units_by_code(value_type: ValueType | None) -> dict[str, Unit]:
    """The units in a list of codes, which the schema names in words such as "euros per MWh"."""
    if value_type is None:
        return {}
    units = {}
    for code, meaning in value_type.codes.items():
        if unit := read_unit(meaning.replace("share of one", "p.u.")):
            units[code] = unit
    return units


def _most_decimals(root: Declaration, path: str) -> int | None:
    value_type = field_type(root, path)
    if value_type is None or "fractionDigits" not in value_type.facets:
        return None
    return int(value_type.facets["fractionDigits"])
