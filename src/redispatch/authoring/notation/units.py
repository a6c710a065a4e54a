"""Reads units as people write them, and converts between them exactly.

>>> read_unit("Cent pro kWh")
Unit(name='ct/kWh', dimension=<Dimension.PRICE: 'a price of energy'>, size=Decimal('1E+1'))
>>> convert(Decimal(3600), read_unit("kWel"), read_unit("MW"))
Decimal('3.600')
"""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from redispatch.authoring.notation import spellings
from redispatch.authoring.notation.words import lowered
from redispatch.core.language import translatable

# Has room for all digits of any number that a document can hold.
EXACT = Context(prec=200, rounding=ROUND_HALF_UP)


class Dimension(Enum):
    """What a unit measures, in the words of a message."""

    POWER = translatable("a power")
    ENERGY = translatable("an energy")
    SHARE = translatable("a share")
    MONEY = translatable("an amount of money")
    PRICE = translatable("a price of energy")
    RATE = translatable("a cost per hour")
    # Only master data have these.
    POWER_RAMP = translatable("a power per minute")
    SHARE_RAMP = translatable("a share per minute")
    DURATION = translatable("a duration")
    LENGTH = translatable("a length")
    ANGLE = translatable("an angle")


class Unit(NamedTuple):
    """A unit by its usual name, with its exact size.

    `size` is in MW, MWh, shares of one, €, €/MWh, €/h, minutes, metres or degrees.
    """

    name: str
    dimension: Dimension
    size: Decimal

    def equals(self, other: "Unit") -> bool:
        """Whether the two differ in name at most, as MW and MWh/h do."""
        return self.dimension is other.dimension and self.size == other.size


def _by_spelling(dimension: Dimension, units: dict[str, tuple[str, str]]) -> dict[str, Unit]:
    found = {}
    for name, (words, size) in units.items():
        for word in words.split():
            found[word] = Unit(name, dimension, Decimal(size))
    return found


def _pattern_of(units: dict[str, Unit]) -> str:
    longest_first = sorted(units, key=len, reverse=True)
    return "|".join(map(re.escape, longest_first))


_POWERS = _by_spelling(Dimension.POWER, spellings.POWER)
_CURRENCIES = _by_spelling(Dimension.MONEY, spellings.MONEY)
_SHARES = _by_spelling(Dimension.SHARE, spellings.SHARE)
_SIMPLE_UNITS = _POWERS | _CURRENCIES | _SHARES
_MASTER_DATA_UNITS = (
    _by_spelling(Dimension.DURATION, spellings.DURATION)
    | _by_spelling(Dimension.LENGTH, spellings.LENGTH)
    | _by_spelling(Dimension.ANGLE, spellings.ANGLE)
)
_RAMPS = {Dimension.POWER: Dimension.POWER_RAMP, Dimension.SHARE: Dimension.SHARE_RAMP}

_POWER_OR_ENERGY = (
    rf"({_pattern_of(_POWERS)})(?:[ -]?({spellings.HOURS}))?(?: ?(?:{spellings.ELECTRIC}))?"
)
_PER = r" ?/ ?| (?:pro|per|je) "
_MONEY = _pattern_of(_CURRENCIES)
_MILLIWATT = re.compile(r"(?<![a-zA-Z])m\s*W")
# What may be a unit in running text; `read_unit` tells whether it is one.
UNIT_PATTERN = (
    rf"c/kwh|(?:{_MONEY}) (?:per )?[kmg]wh|(?:{_POWER_OR_ENERGY}|{_MONEY}|{_pattern_of(_SHARES)})"
    rf"(?:(?:{_PER})(?:(?:1/4|0,25) ?h|15 ?min(?:uten)?|[\w¼²³]+))?"
)


@lru_cache(maxsize=1024)
def read_unit(text: str) -> Unit | None:
    """The unit of a series that the text names, or None."""
    if is_milliwatt(text):
        return None
    plain = " ".join(lowered(text).replace("_", " ").split()).replace("c/kwh", "ct/kwh")
    unit = _read_quotient(plain)
    if unit is None:
        return _read_quotient(_closed_up(plain))
    return unit


@lru_cache(maxsize=1024)
def read_any_unit(text: str) -> Unit | None:
    """Like `read_unit`, and also the units that only master data have.

    Beside a series, "15 min" tells its resolution, so `read_unit` leaves these out.

    >>> read_any_unit("Std.").size, read_any_unit("kW / min").name
    (Decimal('60'), 'kW/min')
    """
    per_minute = re.fullmatch(rf"(?i)(.+)(?:{_PER})\s*min(?:ute)?\.?", text.strip())
    if per_minute is None:
        return read_unit(text) or _MASTER_DATA_UNITS.get(_closed_up(lowered(text)))
    unit = read_unit(per_minute[1])
    if unit is None or unit.dimension not in _RAMPS:
        return None
    return Unit(f"{unit.name}/min", _RAMPS[unit.dimension], unit.size)


def is_milliwatt(text: str) -> bool:
    """Whether the text has mW, which we do not read: it may be milliwatts, or a slip for MW."""
    return bool(_MILLIWATT.search(text))


def convert(number: Decimal, unit: Unit, target: Unit) -> Decimal:
    """The number in the `target` unit. The caller sees to it that the two fit together."""
    return EXACT.divide(EXACT.multiply(number, unit.size), target.size)


def _closed_up(text: str) -> str:
    """Without blanks or a full stop, as for "k W" and "kW."."""
    return "".join(text.split()).rstrip(".")


def _read_quotient(text: str) -> Unit | None:
    """A simple unit, or one divided by something, such as €/MWh."""
    above, *below = re.split(rf"{_PER}| (?=[kmg]wh$)", text, maxsplit=1)
    unit = _read_simple(above)
    if unit is None or not below:
        return unit
    return _divided(unit, below[0].replace(" ", ""))


def _read_simple(text: str) -> Unit | None:
    match = re.fullmatch(_POWER_OR_ENERGY, re.sub("[()]", "", text))
    if match is None:
        return _SIMPLE_UNITS.get(text)
    watts, hours = match.groups()
    power = _POWERS[watts]
    if hours:
        return Unit(f"{power.name}h", Dimension.ENERGY, power.size)
    return power


def _divided(unit: Unit, divisor: str) -> Unit | None:
    """What the unit becomes per `divisor`: kWh per quarter hour is a power, € per start money."""
    per_hour = spellings.PER_HOUR.get(divisor)
    if unit.dimension is Dimension.ENERGY and per_hour:
        return Unit(f"{unit.name}/{divisor}", Dimension.POWER, unit.size * per_hour)
    if unit.dimension is not Dimension.MONEY:
        return None
    energy = _read_simple(divisor)
    if energy and energy.dimension is Dimension.ENERGY:
        return Unit(f"{unit.name}/{energy.name}", Dimension.PRICE, unit.size / energy.size)
    if per_hour:
        return Unit(f"{unit.name}/{divisor}", Dimension.RATE, unit.size * per_hour)
    if divisor in spellings.PER_ITEM:
        return unit
    return None
