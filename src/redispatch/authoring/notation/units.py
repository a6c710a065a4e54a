"""Units, with their exact sizes.

>>> read_unit("Cent pro kWh")
Unit(name='ct/kWh', dimension=<Dimension.PRICE: 'a price of energy'>, size=Decimal('1E+1'))
"""

import re
from decimal import Decimal
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from redispatch.authoring.notation import spellings
from redispatch.authoring.notation.words import lowered


class Dimension(Enum):
    POWER = "a power"
    ENERGY = "an energy"
    SHARE = "a share"
    MONEY = "an amount of money"
    PRICE = "a price of energy"
    RATE = "a cost per hour"


class Unit(NamedTuple):
    """`size` is in MW, MWh, shares of one, €, €/MWh or €/h."""

    name: str
    dimension: Dimension
    size: Decimal

    def equals(self, other: "Unit") -> bool:
        return (self.dimension, self.size) == (other.dimension, other.size)


_SIMPLE = {
    spelling: Unit(name, dimension, Decimal(size))
    for dimension, units in (
        (Dimension.POWER, spellings.POWER),
        (Dimension.MONEY, spellings.MONEY),
        (Dimension.SHARE, spellings.SHARE),
    )
    for name, (spelt, size) in units.items()
    for spelling in spelt.split()
}


def _any_of(*dimensions: Dimension) -> str:
    found = (text for text, unit in _SIMPLE.items() if unit.dimension in dimensions)
    return "|".join(map(re.escape, sorted(found, key=len, reverse=True)))


_OF_WATTS = (
    rf"({_any_of(Dimension.POWER)})(?:[ -]?({spellings.HOURS}))?(?: ?(?:{spellings.ELECTRIC}))?"
)
_PER = r" ?/ ?| (?:pro|per|je) "
_MONEY = _any_of(Dimension.MONEY)
# What may be a unit in running text; `read_unit` tells whether it is one.
UNIT_PATTERN = (
    rf"c/kwh|(?:{_MONEY}) (?:per )?[kmg]wh|(?:{_OF_WATTS}|{_MONEY}|{_any_of(Dimension.SHARE)})"
    rf"(?:(?:{_PER})(?:(?:1/4|0,25) ?h|15 ?min(?:uten)?|[\w¼²³]+))?"
)


@lru_cache(maxsize=1024)
def read_unit(text: str) -> Unit | None:
    if re.search(r"(?<![a-zA-Z])mW", text):  # milliwatts, or a slip
        return None
    plain = " ".join(lowered(text).replace("_", " ").split()).replace("c/kwh", "ct/kwh")
    above, *below = re.split(rf"{_PER}| (?=[kmg]wh$)", plain, maxsplit=1)
    unit = _simple(above)
    return _divided(unit, below[0].replace(" ", "")) if unit and below else unit


def _simple(text: str) -> Unit | None:
    match = re.fullmatch(_OF_WATTS, re.sub("[()]", "", text))
    if match is None:
        return _SIMPLE.get(text)
    power = _SIMPLE[match[1]]
    return Unit(f"{power.name}h", Dimension.ENERGY, power.size) if match[2] else power


def _divided(unit: Unit, by: str) -> Unit | None:
    per_hour, other = spellings.PER_HOUR.get(by), _simple(by)
    if unit.dimension is Dimension.ENERGY and per_hour:
        return Unit(f"{unit.name}/{by}", Dimension.POWER, unit.size * per_hour)
    if unit.dimension is not Dimension.MONEY:
        return None
    if other and other.dimension is Dimension.ENERGY:
        return Unit(f"{unit.name}/{other.name}", Dimension.PRICE, unit.size / other.size)
    if per_hour:
        return Unit(f"{unit.name}/{by}", Dimension.RATE, unit.size * per_hour)
    return unit if by in spellings.PER_ITEM else None
