"""Passes over a column in a foreign unit, such as m/s, beside one whose unit fits the format."""

import re
from itertools import filterfalse

from redispatch.authoring.notation.numbers import split_unit
from redispatch.authoring.notation.units import Dimension, Unit, read_unit
from redispatch.authoring.vocabulary import Term
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.tables import spellings
from redispatch.tables.cells.grid import with_heading
from redispatch.tables.columns.guessing.choosing_values import name_series
from redispatch.tables.columns.guessing.roles import (
    GuessedColumn,
    PassedOverContent,
    Role,
    with_role,
)
from redispatch.tables.doubts.doubt import DoubtKind
from redispatch.tables.headings.format_fields import FormatFields, term_of
from redispatch.tables.headings.keywords import is_harmless
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.read_back import Log

# Such as mW or kWx, which may be a slip for a unit that fits. That stays an error.
_NEARLY_WATTS = re.compile(r"(?i)\w?w\w?")
# What ends a heading as a unit does, such as "(hPa)". A name would begin with a capital.
_LIKE_A_UNIT = re.compile(r"\(([a-z][A-Za-z]{1,3})\)$")


def pass_over_foreign_units(columns: list[GuessedColumn], log: Log) -> None:
    """Takes such columns out of the values, each with a doubt."""
    candidates = with_role(columns, Role.VALUE, Role.TOTAL)
    fitting = [column for column in candidates if _has_fitting_unit(column)]
    if not any(any(column.cells.texts) for column in fitting):
        return
    for column in with_role(columns, Role.VALUE):
        if _has_fitting_unit(column):
            unit = _share_beside_power(column, fitting)
        else:
            unit = _foreign_unit(column)
        if unit is None:
            continue
        column.pass_over_as(PassedOverContent.FOREIGN_UNIT)
        text, _, origin = column.heading
        log.doubt(
            DoubtKind.FOREIGN_UNIT,
            with_heading(origin, text),
            tr(
                "this column is in {unit} and is passed over; "
                "name the columns to read under [[table.series]] to settle that",
                unit=quote(unit),
            ),
        )
    if any(column.content is PassedOverContent.FOREIGN_UNIT for column in columns):
        log.cures.append(name_series(with_role(columns, Role.VALUE)))


def _texts_with_units(column: GuessedColumn) -> list[str]:
    """What stands over the column, and beside its first value."""
    _, beside = split_unit(next(filter(None, column.cells.texts), ""))
    under_label = [note.text for note in column.notes if term_of(note.label) is Term.UNIT]
    return [*column.texts, *(f"[{text}]" for text in (beside, *under_label))]


def _units(column: GuessedColumn) -> list[Unit]:
    return [unit for text in _texts_with_units(column) for unit in read_heading(text).units]


def _has_fitting_unit(column: GuessedColumn) -> bool:
    return any(_fits(unit, column.names) for unit in _units(column))


def _is_share(column: GuessedColumn) -> bool:
    return all(unit.dimension is Dimension.SHARE for unit in _units(column))


def _share_beside_power(column: GuessedColumn, fitting: list[GuessedColumn]) -> str | None:
    """The unit of a column such as "Feuchte [%]" in a plan, whose series go by their names."""
    if not column.names.vocabulary.series_names or not _is_share(column) or _names_series(column):
        return None
    for power in filterfalse(_is_share, fitting):
        rows = zip(column.cells.texts, power.cells.texts, strict=True)
        if any(map(all, rows)):  # otherwise each row has its value in one of the two
            return _units(column)[0].name
    return None


def _names_series(column: GuessedColumn) -> bool:
    """Whether what stands over the column gives it a field, a resource or a kind of its own."""
    names = column.names
    if any(note.label and term_of(note.label) is not Term.UNIT for note in column.notes):
        return True
    for text in column.texts:
        if read_heading(text).resources or any(names.vocabulary.names_in(text)):
            return True
    code_words = {*names.code_words(Term.BUSINESS_TYPE), *names.code_words(Term.DIRECTION)}
    return not code_words.isdisjoint(column.words)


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
        parsed = read_heading(text)
        if parsed.units:
            return parsed.units[0].name
        for name in parsed.other_units:
            if not _NEARLY_WATTS.fullmatch(name) and not re.search(f"(?i){spellings.SCALES}", name):
                return name
    return _unknown_unit(column)


def _unknown_unit(column: GuessedColumn) -> str | None:
    """What stands in the unit's place in a heading such as "Druck (hPa)"."""
    match = _LIKE_A_UNIT.search(column.heading.text)
    if match is None or read_heading(column.heading.text).problems or _names_series(column):
        return None
    name = match[1]
    if _NEARLY_WATTS.fullmatch(name) or is_harmless(name.lower()):
        return None
    return name
