"""Reads a column that says how long each row lasts: 8 under "Dauer [h]", "90 min" or 1:30."""

import re
from decimal import Decimal

from redispatch.authoring.notation.cell_text import Faulty, sound
from redispatch.authoring.notation.numbers import NumberReader, split_unit
from redispatch.authoring.notation.units import Dimension, Unit, read_any_unit
from redispatch.authoring.notation.words import words_of
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.columns.table_columns import TableColumn

_AS_ON_A_CLOCK = re.compile(r"([0-9]{1,5}):([0-5][0-9])(?::([0-5][0-9]))?(?: ?h)?")
_DAYS = Unit("d", Dimension.DURATION, Decimal(24 * 60))
_SECONDS = Unit("s", Dimension.DURATION, Decimal(1) / 60)
_FURTHER_UNITS = dict.fromkeys(("d", "tag", "tage", "tagen", "day", "days"), _DAYS)
_FURTHER_UNITS |= dict.fromkeys(("s", "sec", "sek", "sekunden", "seconds"), _SECONDS)
_LONGEST_MINUTES = 100 * 366 * 24 * 60


def in_minutes(column: TableColumn, decimal: str | None) -> ColumnCells:
    """The cells as whole minutes. One that cannot be read is faulty."""
    unit = headed_unit(column)
    numbers = NumberReader(column.cells.texts, None, decimal)
    texts = []
    for text in column.cells.texts:
        try:
            texts.append(text and str(_minutes(sound(text), unit, numbers)))
        except CannotBuild as error:
            texts.append(Faulty(text, str(error)))
    return column.cells._replace(texts=tuple(texts))


def headed_unit(column: TableColumn) -> Unit | None:
    """The unit of time that is written over a column. That of a speed, km/h, is none."""
    text = re.sub(r"/ ?\w+", "", " ".join(column.texts).replace(" / ", " "))
    units = set(filter(None, map(_unit, words_of(text))))
    if len(units) == 1:
        return units.pop()
    return None


def _unit(word: str) -> Unit | None:
    unit = _FURTHER_UNITS.get(word.lower()) or read_any_unit(word)
    if unit and unit.dimension is Dimension.DURATION:
        return unit
    return None


def _minutes(text: str, unit: Unit | None, numbers: NumberReader) -> int:
    if match := _AS_ON_A_CLOCK.fullmatch(text):
        if unit and unit.size <= 1 and not match[3]:
            raise CannotBuild(
                tr("{text} may be hours and minutes, or minutes and seconds", text=quote(text))
            )
        seconds = int(match[1]) * 3600 + int(match[2]) * 60 + int(match[3] or 0)
    else:
        digits, suffix = split_unit(text)
        if suffix:
            unit = _unit(suffix)
        if unit is None:
            raise CannotBuild(
                tr(
                    "{text} is no duration such as 1:30 or 90 min, "
                    "and its heading has no unit such as [h]",
                    text=quote(text),
                )
            )
        seconds = round(Decimal(numbers(digits)) * unit.size * 60)
    minutes, rest = divmod(seconds, 60)
    if rest:
        raise CannotBuild(tr("{text} is not a whole number of minutes", text=quote(text)))
    if not 0 < minutes < _LONGEST_MINUTES:
        raise CannotBuild(
            tr(
                "{text} is no possible duration; it must be above 0 and below 100 years",
                text=quote(text),
            )
        )
    return minutes
