"""Passes over a column in a foreign unit, such as m/s, beside one whose unit fits the format."""

import re

from redispatch.authoring.notation.numbers import split_unit
from redispatch.authoring.notation.units import Dimension, Unit, read_unit
from redispatch.authoring.vocabulary import Term
from redispatch.core.wording import quote
from redispatch.tables import spellings
from redispatch.tables.columns.guessing.choosing_values import name_series
from redispatch.tables.columns.guessing.roles import (
    GuessedColumn,
    PassedOverContent,
    Role,
    with_role,
)
from redispatch.tables.doubts.doubt import DoubtKind
from redispatch.tables.headings.format_fields import FormatFields, term_of
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.read_back import Log

# Such as mW or kWx, which may be a slip for a unit that fits. That stays an error.
_NEARLY_WATTS = re.compile(r"(?i)\w?w\w?")


def pass_over_foreign_units(columns: list[GuessedColumn], log: Log) -> None:
    """Takes such columns out of the values, each with a doubt."""
    candidates = with_role(columns, Role.VALUE, Role.TOTAL)
    if len(candidates) < 2:
        return
    fitting = [column for column in candidates if _has_fitting_unit(column)]
    if not any(any(column.cells.texts) for column in fitting):
        return
    for column in with_role(columns, Role.VALUE):
        unit = None if _has_fitting_unit(column) else _foreign_unit(column)
        if unit is None:
            continue
        column.pass_over_as(PassedOverContent.FOREIGN_UNIT)
        text, _, origin = column.heading
        log.doubt(
            DoubtKind.FOREIGN_UNIT,
            f"{origin} ({text[:70]})",
            f"this column is in {quote(unit)} and is passed over; "
            "name the columns to read under [[table.series]] to settle that",
        )
    if any(column.content is PassedOverContent.FOREIGN_UNIT for column in columns):
        log.cures.append(name_series(with_role(columns, Role.VALUE)))


def _texts_with_units(column: GuessedColumn) -> list[str]:
    """What stands over the column, and beside its first value."""
    _, beside = split_unit(next(filter(None, column.cells.texts), ""))
    under_label = [note.text for note in column.notes if term_of(note.label) is Term.UNIT]
    return [*column.texts, *(f"[{text}]" for text in (beside, *under_label) if text)]


def _has_fitting_unit(column: GuessedColumn) -> bool:
    units = (unit for text in _texts_with_units(column) for unit in read_heading(text).units)
    return any(_fits(unit, column.names) for unit in units)


def _fits(unit: Unit, names: FormatFields) -> bool:
    """Whether a series of the format can be converted from the unit."""
    field = names.terms.get(Term.UNIT)
    code_type = names.type_of(field) if field else None
    if code_type is None:
        return False
    dimension = Dimension.POWER if unit.dimension is Dimension.ENERGY else unit.dimension
    units = names.vocabulary.units
    targets = (read_unit(units[code]) for code in code_type.codes if code in units)
    return any(target and target.dimension is dimension for target in targets)


def _foreign_unit(column: GuessedColumn) -> str | None:
    """The unit of a column that has no fitting one, if it surely measures something else."""
    for text in _texts_with_units(column):
        if len(text) == 1 and not text.isalnum():  # a sign in a row of units
            text = f"[{text}]"
        parsed = read_heading(text)
        if parsed.units:
            return parsed.units[0].name
        for name in parsed.other_units:
            if not _NEARLY_WATTS.fullmatch(name) and not re.search(f"(?i){spellings.SCALES}", name):
                return name
    return None
