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
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.headings.format_fields import FormatFields
from redispatch.tables.series.identity import SeriesIdentity

_EXACT = Context(prec=60)
# A cell's type and text, and how long its row lasts where that matters.
Key: TypeAlias = tuple[type, str, timedelta | None]


class Units(NamedTuple):
    """What the table says and what the series is to have, with the code for the latter."""

    stated: Unit | None
    target: Unit | None
    code: str | None

    @property
    def converted_from(self) -> str | None:
        stated, target, _ = self
        return stated.name if stated and target and not stated.equals(target) else None


def find_units(identity: SeriesIdentity, values: ColumnCells, usual: str | None = None) -> Units:
    """Without a code for the unit, it is the `usual` one, or else the table's unit chooses.

    Where the table has none either, it follows from the business type.
    """
    names, given = identity.names, identity.term(Term.UNIT)
    column = names.terms.get(Term.UNIT)
    own_type = column and names.type_of(column)
    if column is None or own_type is None:
        return Units(None, None, None)
    targets = {c: read_unit(u) for c, u in names.vocabulary.units.items() if c in own_type.codes}
    code = given.text if given else usual or own_type.only_value
    implied = None if code else _implied_unit(identity)
    expected = given or implied
    stated = identity.unit or _in_cells(values, targets.get(expected.text) if expected else None)
    if stated is None:
        if implied:
            code = identity.given.setdefault(column, implied).text
        return Units(None, targets.get(code or ""), code)
    unit = read_unit(stated.text)
    assert unit is not None
    fitting = [c for c, target in targets.items() if target and _converts(unit, target)]
    if (code in targets and code not in fitting) or not fitting:
        shown = names.vocabulary.units
        due = " or ".join(shown[own] for own in targets)
        due = f"{code} ({shown[code]})" if code and code in targets else due
        found = f"the table gives the unit {quote(unit.name)}, {unit.dimension.value}"
        raise CannotBuild(f"{stated.origin}: {found}, but the series has the unit {due}")
    if implied and implied.text not in fitting:
        _weigh_other_unit(identity, stated, implied, fitting[0])
    code = code or fitting[0]
    identity.given.setdefault(column, Given(code, stated.origin))
    return Units(unit, targets.get(code), code)


def _implied_unit(identity: SeriesIdentity) -> Given | None:
    """The code of the unit that goes with the business type, in a format of costs."""
    vocabulary, kind = identity.names.vocabulary, identity.term(Term.BUSINESS_TYPE)
    if kind is None or vocabulary.usual_unit is None:
        return None
    code = vocabulary.unit_by_business_type.get(kind.text, vocabulary.usual_unit)
    return Given(code, kind.origin)


def _weigh_other_unit(identity: SeriesIdentity, stated: Given, implied: Given, code: str) -> None:
    """Refuses it where the business type has a unit of its own, and else remarks on it."""
    names = identity.names
    kind_column, unit_column = names.terms[Term.BUSINESS_TYPE], names.terms[Term.UNIT]
    kind, due = identity.given[kind_column].text, names.vocabulary.units[implied.text]
    found = f"{stated.origin}: the unit is {stated.text}, but {kind_column.field} {kind}"
    if kind in names.vocabulary.unit_by_business_type:
        advice = f"correct one of them, or give {unit_column.field} {code} if both are meant"
        raise CannotBuild(f"{found} ({implied.origin}) is in {due}; {advice}")
    identity.log.remark(f"{found} is usually in {due}")


def _in_cells(values: ColumnCells, target: Unit | None) -> Given | None:
    """The unit of the first value. A currency alone says too little about a price."""
    for row, text in enumerate(values.texts):
        if text:
            unit = read_unit(split_unit(text)[1] or "?")
            is_share = unit and unit.dimension is Dimension.SHARE
            if is_share and unit and target and not _converts(unit, target):
                return None
            is_currency = unit and target and target.name.startswith(f"{unit.name}/")
            return Given(unit.name, values.origin(row)) if unit and not is_currency else None
    return None


def converted_from(identity: SeriesIdentity, units: Units, values: ColumnCells) -> tuple[str, ...]:
    """Where the units stand beside the values, each row may have another."""
    if identity.unit or not (units.stated and units.target):
        return (units.converted_from,) if units.converted_from else ()
    found = (read_unit(split_unit(text)[1] or "?") for text in dict.fromkeys(values.texts))
    return tuple(dict.fromkeys(own.name for own in found if own and not own.equals(units.target)))


def _converts(unit: Unit, target: Unit) -> bool:
    return target.dimension is (
        Dimension.POWER if unit.dimension is Dimension.ENERGY else unit.dimension
    )


class Converter(dict[Key, str]):
    """Reads each different cell once, for all series that have the same units."""

    def __init__(
        self,
        names: FormatFields,
        units: Units,
        in_heading: bool,
        numbers: NumberReader,
        rounding: bool,
    ) -> None:
        self._spell = Speller(names.entry.schema.root, names.kind, units.code, rounding)
        self._units, self._in_heading, self._numbers = units, in_heading, numbers
        # Nearly all cells are spelt as the format wants them, but for the decimal mark.
        spell, mark = self._spell, numbers.mark
        needs_work = spell.switch or spell.in_percent or units.converted_from or not spell.decimals
        self._is_plain = None
        if mark and not needs_work:
            self._is_plain = re.compile(
                rf"(?:0|[1-9][0-9]{{0,5}})(?:[{mark}][0-9]{{1,{spell.decimals}}})?"
            ).fullmatch

    def each(self, values: ColumnCells, lengths: Sequence[timedelta | None] | None) -> list[str]:
        keys = list(
            zip(map(type, values.texts), values.texts, lengths or repeat(None), strict=False)
        )
        try:
            return list(map(self.__getitem__, keys))
        except CannotBuild:
            faults, problems = [], Problems()
            for row, key in enumerate(keys):
                try:
                    self[key]
                except CannotBuild as error:
                    faults.append((row, str(error)))
            problems.add_each(faults, values.origin)
            raise CannotBuild(*problems.messages) from None

    def __missing__(self, key: Key) -> str:
        _, text, length = key
        if self._is_plain and self._is_plain(text) and not isinstance(text, Faulty):
            spelt = str.__str__(text).replace(",", ".")
        elif self._spell.switch:
            spelt = self._spell(sound(text).partition(" (")[0])
        else:
            digits, suffix = split_unit(sound(text))
            unit = (
                self._unit(text, suffix) if suffix or not self._in_heading else self._units.stated
            )
            if isinstance(text, Merged) and unit and unit.dimension is Dimension.ENERGY:
                raise CannotBuild(f"{quote(text)} is merged, so it may be of one row or of all")
            is_small = bool(unit and unit.name in ("W", "kW"))
            spelt = self._converted(self._numbers(digits, is_small), unit, length)
        self[key] = spelt
        return spelt

    def _unit(self, text: str, suffix: str) -> Unit | None:
        stated, target, _ = self._units
        if not suffix:
            if stated and target and not stated.equals(target) and text.strip("0.,"):
                raise CannotBuild(
                    f"{quote(text)} has no unit, but other cells are in {stated.name}"
                )
            return None
        unit, expected = read_unit(suffix), stated or target
        if unit is None:
            raise CannotBuild(f"{quote(text)} is not a number in a unit that we can convert")
        if expected and (unit.equals(expected) or expected.name.startswith(f"{unit.name}/")):
            return expected
        if unit.dimension is Dimension.SHARE and not (target and _converts(unit, target)):
            raise CannotBuild(f"{quote(text)} is a percentage, but the series is not in percent")
        if self._in_heading or not stated or unit.dimension is not stated.dimension:
            others = f"in {expected.name}" if expected else "without a unit"
            raise CannotBuild(f"{quote(text)} is in {unit.name}, but the other values are {others}")
        return unit

    def _converted(self, number: str, unit: Unit | None, length: timedelta | None) -> str:
        target = self._units.target
        if unit is None or target is None or unit.equals(target):
            return self._spell(number)
        value = _EXACT.divide(_EXACT.multiply(Decimal(number), unit.size), target.size)
        if unit.dimension is Dimension.ENERGY:
            if not length:
                raise CannotBuild(
                    f"{number} {unit.name} has no end, so its power is not known; add a column End"
                )
            value = _EXACT.divide(_EXACT.multiply(value, 3600), int(length.total_seconds()))
        try:
            return self._spell(f"{value.normalize(_EXACT):f}")
        except CannotBuild as error:
            raise CannotBuild(f"{number} {unit.name} in {target.name}: {error}") from None
