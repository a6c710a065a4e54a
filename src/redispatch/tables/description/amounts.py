"""Adds up the columns of a described series, and takes one side of its signed values."""

from decimal import Decimal
from functools import partial

from redispatch.authoring.notation.cell_text import Faulty, Merged, NumericText, sound
from redispatch.authoring.notation.numbers import NumberReader, split_unit
from redispatch.authoring.notation.units import EXACT, Unit, convert, read_unit
from redispatch.authoring.spelling import plain_digits
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.columns.table_columns import DescribedSeries
from redispatch.tables.description.keys import Take
from redispatch.tables.doubts.doubt import DoubtKind
from redispatch.tables.read_back import Log


def amounts(
    series: DescribedSeries, unit: Unit | None, numbers: NumberReader, log: Log
) -> ColumnCells:
    """The values of the series as cells. `unit` is the one that the table gives it.

    A row that has no amount gets a faulty cell, which is an error only if the row is used.
    """
    first = series.summands[0].cells
    take = series.description.take
    if len(series.summands) == 1 and take is None:
        return first
    adder = _Adder(series, unit, numbers)
    texts = []
    left_out = []
    for row, cells in enumerate(zip(*(part.cells.texts for part in series.summands), strict=True)):
        total = adder.total(row, cells)
        if isinstance(total, str):
            texts.append(total)
            continue
        if take is Take.NEGATIVE:
            total = total.copy_negate()
        if take and total < 0:
            left_out.append(row)
            total = Decimal(0)
        texts.append(adder.as_cell(total))
    result = ColumnCells(tuple(texts), partial(_origin, series))
    if take and left_out and not series.is_rest_taken:
        _doubt_side(take, left_out, result, log)
    return result


def _origin(series: DescribedSeries, row: int) -> str:
    """The place of an amount. The first cell of a sum does not hold the number in question."""
    place = series.summands[0].cells.origin(row)
    if len(series.summands) == 1:
        return place
    return tr("{place} plus the other columns", place=place)


def _doubt_side(take: Take, rows: list[int], cells: ColumnCells, log: Log) -> None:
    if take is Take.POSITIVE:
        message = tr(
            "take leaves out the negative values ({count}), and no series takes them; "
            'to send them, write the series again with take = "negative" and its own fields',
            count=len(rows),
        )
    else:
        message = tr(
            "take leaves out the positive values ({count}), and no series takes them; "
            'to send them, write the series again with take = "positive" and its own fields',
            count=len(rows),
        )
    log.doubt(DoubtKind.SIDE_LEFT_OUT, cells.origin(rows[0]), message)


class _Adder:
    """Adds up the cells of a row exactly, in the unit of the series."""

    def __init__(self, series: DescribedSeries, unit: Unit | None, numbers: NumberReader) -> None:
        self._summands = series.summands
        self._numbers = numbers
        self._unit = unit
        # Where the table gives no unit, that which stands beside the first value is the sum's.
        self._beside = None
        if unit is None:
            first = next(filter(None, series.summands[0].cells.texts), "")
            self._beside = read_unit(split_unit(first)[1])

    def total(self, row: int, cells: tuple[str, ...]) -> Decimal | str:
        """The sum, or else the cell that stands for a row without one."""
        if all(not text or text.lower() in spellings.NO_VALUE for text in cells):
            return max(cells)
        total = Decimal(0)
        for text, summand in zip(cells, self._summands, strict=True):
            try:
                total = EXACT.add(total, self._number(text, summand.unit or self._unit))
            except CannotBuild as error:
                if len(cells) == 1:
                    return Faulty(text, str(error))
                summed = " + ".join(cells)
                problem = tr(
                    "{text} cannot be added up; see {place}: {cause}",
                    text=quote(summed),
                    place=summand.cells.origin(row),
                    cause=error,
                )
                return Faulty(summed, problem)
        return total

    def as_cell(self, number: Decimal) -> str:
        text = plain_digits(number)
        if self._beside:
            return NumericText(f"{text} {self._beside.name}")
        return NumericText(text)

    def _number(self, text: str, unit: Unit | None) -> Decimal:
        if not text:
            raise CannotBuild(tr("the value is missing"))
        if isinstance(text, Merged):
            raise CannotBuild(
                tr(
                    "{text} stands in merged cells, so it may hold for each of them or be their "
                    "total; give each cell its own value",
                    text=quote(text),
                )
            )
        digits, suffix = split_unit(sound(text))
        target = self._unit or self._beside
        if suffix:
            unit = self._unit_in_suffix(text, suffix, unit)
        is_small = unit is not None and unit.name in ("W", "kW")
        number = Decimal(self._numbers(digits, is_small))
        if number and self._beside and not suffix:
            raise CannotBuild(tr("{text} has no unit, unlike the other values", text=quote(text)))
        if unit and target and not unit.equals(target):
            return convert(number, unit, target)
        return number

    def _unit_in_suffix(self, text: str, suffix: str, headed: Unit | None) -> Unit:
        unit = read_unit(suffix)
        if unit and headed:
            is_short_for_headed = headed.name.startswith(f"{unit.name}/")  # € under €/MWh
            if unit.equals(headed) or is_short_for_headed:
                return headed
        if unit and self._beside and unit.dimension is self._beside.dimension:
            return unit
        raise CannotBuild(
            tr("{text} is not a number in the unit of the other values", text=quote(text))
        )
