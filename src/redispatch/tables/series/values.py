"""Converts the values of a series to its unit, exactly, and spells them as its format wants."""

import re
from collections.abc import Sequence
from datetime import timedelta
from decimal import Context, Decimal
from itertools import repeat
from typing import NamedTuple, TypeAlias

from redispatch.authoring.notation.cell_text import Faulty, Merged, sound
from redispatch.authoring.notation.numbers import NumberReader, split_unit
from redispatch.authoring.notation.units import Dimension, Unit, read_unit
from redispatch.authoring.recipe import Given, Problems
from redispatch.authoring.spelling import Speller
from redispatch.authoring.vocabulary import Term
from redispatch.core.language import tr
from redispatch.core.wording import listing, quote
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.headings.format_fields import FormatFields
from redispatch.tables.series.identity import SeriesIdentity

_EXACT = Context(prec=60)
# A cell's type and text, and how long its row lasts where that matters.
_CellKey: TypeAlias = tuple[type, str, timedelta | None]


class Units(NamedTuple):
    """The unit that the table states, and the one that the series is to have, with its code."""

    stated: Unit | None
    target: Unit | None
    code: str | None
    # Whether neither the table, nor a field, nor the document that it changes names a unit.
    is_assumed: bool = False

    @property
    def converted_from(self) -> str | None:
        """The name of the table's unit, if it is not that of the series."""
        if self.stated and self.target and not self.stated.equals(self.target):
            return self.stated.name
        return None


def find_units(identity: SeriesIdentity, values: ColumnCells, usual: str | None = None) -> Units:
    """The units of a series. A code that had to be chosen is added to its fields.

    Where no field gives the code, it is the `usual` one, or else the table's unit chooses.
    Where the table has none either, it follows from the business type.
    """
    names = identity.names
    field = names.terms.get(Term.UNIT)
    code_type = names.type_of(field) if field else None
    if field is None or code_type is None:
        return Units(None, None, None)
    allowed = names.vocabulary.units
    targets = {code: read_unit(name) for code, name in allowed.items()}

    given = identity.term(Term.UNIT)
    code = usual or code_type.only_value
    implied = None
    expected = None
    if given:
        code = given.text
        expected = targets.get(code)
    elif not code and (implied := _implied_unit(identity)):
        expected = targets.get(implied.text)
    stated = identity.unit or _unit_of_first_value(values, expected)
    if stated is None:
        if implied:
            code = identity.given.setdefault(field, implied).text
        is_assumed = not any((given, implied, usual))
        return Units(None, targets.get(code or ""), code, is_assumed)

    unit = read_unit(stated.text)
    assert unit is not None
    fitting = [other for other, target in targets.items() if target and _converts(unit, target)]
    code_does_not_fit = code in targets and code not in fitting
    if not fitting or code_does_not_fit:
        due = listing(allowed.values(), "or")
        if code and code in allowed:
            due = f"{code} ({allowed[code]})"
        problem = tr(
            "the table gives the unit {unit}, {quantity}, but the series has the unit {due}",
            unit=quote(unit.name),
            quantity=tr(unit.dimension.value),
            due=due,
        )
        raise CannotBuild(f"{stated.origin}: {problem}")
    if implied and implied.text not in fitting:
        _check_unusual_unit(identity, stated, implied, fitting[0])
    code = code or fitting[0]
    identity.given.setdefault(field, Given(code, stated.origin))
    return Units(unit, targets.get(code), code)


def _implied_unit(identity: SeriesIdentity) -> Given | None:
    """The code of the unit that goes with the business type, in a format of costs."""
    vocabulary = identity.names.vocabulary
    business_type = identity.term(Term.BUSINESS_TYPE)
    if business_type is None or vocabulary.usual_unit is None:
        return None
    code = vocabulary.unit_by_business_type.get(business_type.text, vocabulary.usual_unit)
    return Given(code, business_type.origin)


def _check_unusual_unit(identity: SeriesIdentity, stated: Given, implied: Given, code: str) -> None:
    """Refuses the table's unit where the business type has its own, and else remarks on it."""
    names = identity.names
    type_field, unit_field = names.terms[Term.BUSINESS_TYPE], names.terms[Term.UNIT]
    business_type = identity.given[type_field].text
    due = names.vocabulary.units[implied.text]
    values = {"unit": stated.text, "kind": f"{type_field.field} {business_type}", "due": due}
    if business_type in names.vocabulary.unit_by_business_type:
        problem = tr(
            "the unit is {unit}, but {kind} ({place}) is in {due}; "
            "correct one of them, or give {field} {code} if both are meant",
            place=implied.origin,
            field=unit_field.field,
            code=code,
            **values,
        )
        raise CannotBuild(f"{stated.origin}: {problem}")
    remark = tr("the unit is {unit}, but {kind} is usually in {due}", **values)
    identity.log.remark(f"{stated.origin}: {remark}")


def _unit_of_first_value(values: ColumnCells, target: Unit | None) -> Given | None:
    """The unit beside the first value, as in "500 kW", if it can be that of the series."""
    if not values.texts:
        return None
    unit = _unit_beside(values.texts[0])
    if unit is None:
        return None
    if target:
        is_stray_percentage = unit.dimension is Dimension.SHARE and not _converts(unit, target)
        if is_stray_percentage or _is_currency_of(unit, target):
            return None
    return Given(unit.name, values.origin(0))


def converted_from(identity: SeriesIdentity, units: Units, values: ColumnCells) -> tuple[str, ...]:
    """The names of the units that were converted. Beside the values, each row may have another."""
    if identity.unit is None and units.stated and units.target:
        found = filter(None, map(_unit_beside, dict.fromkeys(values.texts)))
        return tuple(dict.fromkeys(unit.name for unit in found if not unit.equals(units.target)))
    if units.converted_from:
        return (units.converted_from,)
    return ()


def _unit_beside(text: str) -> Unit | None:
    _, suffix = split_unit(text)
    return read_unit(suffix)


def _is_currency_of(unit: Unit, price: Unit) -> bool:
    """Whether a unit is the EUR of EUR/MWh, which people write alone."""
    return price.name.startswith(f"{unit.name}/")


def _converts(unit: Unit, target: Unit) -> bool:
    """Whether values can go from one unit to the other. An energy becomes a mean power."""
    if unit.dimension is Dimension.ENERGY:
        return target.dimension is Dimension.POWER
    return target.dimension is unit.dimension


def _unlike_others(text: str, unit: Unit, of_others: Unit | None) -> CannotBuild:
    """The error for a cell whose unit is not that of the other values."""
    if of_others is None:
        return CannotBuild(
            tr(
                "{text} is in {unit}, but the other values are without a unit",
                text=quote(text),
                unit=unit.name,
            )
        )
    return CannotBuild(
        tr(
            "{text} is in {unit}, but the other values are in {other}",
            text=quote(text),
            unit=unit.name,
            other=of_others.name,
        )
    )


class Converter(dict[_CellKey, str]):
    """Turns cells into the values of a document, for all series that have the same units.

    It is a dictionary that fills itself, so that each different cell is read once.
    """

    def __init__(
        self,
        names: FormatFields,
        units: Units,
        unit_is_in_heading: bool,
        numbers: NumberReader,
        rounding: bool,
    ) -> None:
        spell = Speller(names.entry.schema.root, names.kind, units.code, rounding)
        self._spell = spell
        self._units = units
        self._unit_is_in_heading = unit_is_in_heading
        self._numbers = numbers
        # Nearly all cells are spelt as the format wants them, but for the decimal mark.
        self._is_plain = None
        needs_work = any((spell.switch, spell.in_percent, units.converted_from))
        if numbers.mark and spell.decimals and not needs_work:
            self._is_plain = re.compile(
                rf"(?:0|[1-9][0-9]{{0,5}})(?:[{numbers.mark}][0-9]{{1,{spell.decimals}}})?"
            ).fullmatch

    def keep_all_decimals(self) -> None:
        """Neither rounds nor refuses the decimals that a document cannot hold."""
        self._spell.decimals = None

    def each(self, values: ColumnCells, lengths: Sequence[timedelta | None] | None) -> list[str]:
        """The value of each cell. For an energy, `lengths` says how long each row lasts."""
        keys = list(
            zip(map(type, values.texts), values.texts, lengths or repeat(None), strict=False)
        )
        try:
            return list(map(self.__getitem__, keys))
        except CannotBuild:
            problems = Problems()
            problems.add_each(self._faults(keys), values.origin)
            raise CannotBuild(*problems.messages) from None

    def _faults(self, keys: list[_CellKey]) -> list[tuple[int, str]]:
        faults = []
        for row, key in enumerate(keys):
            try:
                self[key]
            except CannotBuild as error:
                faults.append((row, str(error)))
        return faults

    def __missing__(self, key: _CellKey) -> str:
        _, text, length = key
        if self._is_plain and self._is_plain(text) and not isinstance(text, Faulty):
            value = str.__str__(text).replace(",", ".")
        elif self._spell.switch:
            value = self._spell(sound(text).partition(" (")[0])
        else:
            value = self._read_number(text, length)
        self[key] = value
        return value

    def _read_number(self, text: str, length: timedelta | None) -> str:
        digits, suffix = split_unit(sound(text))
        unit = self._unit_of_cell(text, suffix)
        if unit is None:
            return self._spell(self._numbers(digits, False))
        if isinstance(text, Merged) and unit.dimension is Dimension.ENERGY:
            raise CannotBuild(
                tr(
                    "{text} stands in merged cells, "
                    "so it may be the energy of each row or of all together; "
                    "give each row its own value",
                    text=quote(text),
                )
            )
        is_small_unit = unit.name in ("W", "kW")
        return self._converted(self._numbers(digits, is_small_unit), unit, length)

    def _unit_of_cell(self, text: str, suffix: str) -> Unit | None:
        """The unit in which a cell is meant. `suffix` is what stands after its number."""
        if suffix:
            return self._unit_in_suffix(text, suffix)
        if self._unit_is_in_heading:
            return self._units.stated
        is_zero = not text.strip("0.,")
        if self._units.converted_from and not is_zero:
            raise CannotBuild(
                tr(
                    "{text} has no unit, but other cells are in {unit}",
                    text=quote(text),
                    unit=self._units.converted_from,
                )
            )
        return None

    def _unit_in_suffix(self, text: str, suffix: str) -> Unit:
        stated, target = self._units.stated, self._units.target
        unit = read_unit(suffix)
        if unit is None:
            raise CannotBuild(
                tr("{text} is not a number in a unit that we can convert", text=quote(text))
            )
        expected = stated or target
        if expected and (unit.equals(expected) or _is_currency_of(unit, expected)):
            return expected
        converts = target is not None and _converts(unit, target)
        if unit.dimension is Dimension.SHARE and not converts:
            raise CannotBuild(
                tr("{text} is a percentage, but the series is not in percent", text=quote(text))
            )
        is_like_first = stated is not None and unit.dimension is stated.dimension
        if self._unit_is_in_heading or not is_like_first:
            raise _unlike_others(text, unit, expected)
        return unit

    def _converted(self, number: str, unit: Unit, length: timedelta | None) -> str:
        target = self._units.target
        if target is None or unit.equals(target):
            return self._spell(number)
        value = _EXACT.divide(_EXACT.multiply(Decimal(number), unit.size), target.size)
        if unit.dimension is Dimension.ENERGY:
            if not length:
                raise CannotBuild(
                    tr(
                        "{energy:f} {unit} has no end, so its power is not known; add a column End",
                        energy=Decimal(number),
                        unit=unit.name,
                    )
                )
            value = _EXACT.divide(_EXACT.multiply(value, 3600), int(length.total_seconds()))
        try:
            return self._spell(f"{value.normalize(_EXACT):f}")
        except CannotBuild as error:
            raise CannotBuild(
                tr(
                    "{number:f} {unit} in {target}: {problem}",
                    number=Decimal(number),
                    unit=unit.name,
                    target=target.name,
                    problem=error,
                )
            ) from None
