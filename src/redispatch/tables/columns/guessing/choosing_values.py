"""Holds the columns of a table against each other, to tell its series from all else."""

import re
from itertools import dropwhile

from redispatch.authoring.notation.numbers import is_number
from redispatch.authoring.notation.units import Dimension
from redispatch.core.language import tr, translatable
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild, Cure
from redispatch.tables import spellings
from redispatch.tables.columns.guessing.roles import (
    GuessedColumn,
    PassedOverContent,
    Role,
    with_role,
)
from redispatch.tables.description.cures import Choice
from redispatch.tables.headings.format_fields import unknown_field
from redispatch.tables.headings.keywords import is_plain_heading
from redispatch.tables.headings.parsing import read_heading

SPLIT_NUMBER = translatable("is there a decimal comma in a comma-separated file?")
_WEEK_NUMBERS = frozenset(map(str, range(1, 54)))


def choose_values(columns: list[GuessedColumn], is_export: bool) -> None:
    """Corrects the roles of the columns. Afterwards, at least one holds values."""
    for column in columns:
        if _is_running_number(column, columns):
            column.pass_over_as(PassedOverContent.NUMBERS)
        elif _is_week(column, columns):
            column.pass_over_as(PassedOverContent.WEEKS)
    if is_export:
        _drop_unused(_values_or_next_best(columns))
        return

    join_parts_of_times(columns)
    _drop_margin(columns)
    values = _values_or_next_best(columns)
    _pass_over_other_power(values)
    _pass_over_means(values)
    _check_totals(values, columns)
    _pass_over_energy_beside_power(values)

    values = with_role(values, Role.VALUE)
    _check_all_headed(values)
    _check_none_beside_element(values)


def _is_running_number(column: GuessedColumn, columns: list[GuessedColumn]) -> bool:
    """Whether the first column counts the rows under no heading, as pandas writes it."""
    if column.index > 0 or column.role is not Role.VALUE or column.is_headed:
        return False
    if not with_role(columns[1:], Role.VALUE):
        return False
    texts = column.cells.texts
    return any(texts == tuple(map(str, range(first, first + len(texts)))) for first in (0, 1))


def _is_week(column: GuessedColumn, columns: list[GuessedColumn]) -> bool:
    """Whether "KW" is the Kalenderwoche rather than the unit."""
    if column.heading.text != "KW":
        return False
    has_other_values = len(with_role(columns, Role.VALUE)) > 1
    return has_other_values and _WEEK_NUMBERS.issuperset(column.cells.texts)


def join_parts_of_times(columns: list[GuessedColumn]) -> None:
    """Makes one column of Jahr, Monat and Tag, and one of Stunde and Minute."""
    for template, headings_of_parts in spellings.PARTS_OF_A_TIME.items():
        parts = []
        for headings in headings_of_parts:
            parts += [
                column for column in columns if column.heading.text.lower() in headings.split()
            ]
        if len(parts) != len(headings_of_parts):
            continue
        if not all(text.isdigit() for part in parts for text in part.cells.texts):
            continue
        texts = tuple(map(template.format, *(part.cells.texts for part in parts)))
        for part in parts:
            part.role = Role.PART_OF_TIME
        joined = parts[-2]  # Monat or Stunde, which are headings of times by themselves
        joined.role = Role.TIME
        joined.cells = joined.cells._replace(texts=texts)


def _drop_margin(columns: list[GuessedColumn]) -> None:
    """Takes the headings beyond a gap at the table's right for notes, which lack no values."""
    last_filled = max((column.index for column in columns if any(column.cells.texts)), default=0)
    if not with_role(columns[: last_filled + 1], Role.VALUE):
        return
    for column in dropwhile(lambda column: column.is_headed, columns[last_filled + 1 :]):
        column.role = Role.EMPTY


def _values_or_next_best(columns: list[GuessedColumn]) -> list[GuessedColumn]:
    """The columns of values. If there are none, totals, texts or an empty column become them."""
    totals = with_role(columns, Role.TOTAL)
    texts = [column for column in columns if column.content is PassedOverContent.TEXT]
    first_empty = with_role(columns[1:], Role.EMPTY)[:1]
    for candidates in (with_role(columns, Role.VALUE), totals, texts, first_empty):
        for column in candidates:
            column.role = Role.VALUE
        if candidates:
            return candidates

    problem = tr("the table has no column for the values")
    passed_over = [
        tr(
            "{heading} is taken for {content}",
            heading=quote(column.heading.text),
            content=tr(column.content.value),
        )
        for column in columns
        if column.content
    ]
    advice = tr("give the values the heading {heading}", heading=columns[0].names.kind.value)
    error = CannotBuild("; ".join([problem, *passed_over[:3], advice]))
    numeric = [column for column in columns[1:] if any(map(is_number, column.sample))]
    raise error.cured_by(choose_series(numeric))


def choose_series(candidates: list[GuessedColumn]) -> Cure | None:
    """The cure that has the user say which of these columns is the series."""
    if not candidates:
        return None
    return Cure({}, {(): {"column": Choice([column.name for column in candidates])}})


def name_series(values: list[GuessedColumn]) -> Cure:
    """The cure that names these columns as the series, so that the others are passed over."""
    return Cure({}, {(column.name,): {} for column in values})


def _drop_unused(values: list[GuessedColumn]) -> None:
    """Drops the empty columns that a long export has for the values of its other formats."""
    unused = [column for column in values if not column.notes and not any(column.cells.texts)]
    if len(unused) == len(values):
        del unused[0]
    for column in unused:
        column.role = Role.EMPTY


def _pass_over_other_power(values: list[GuessedColumn]) -> None:
    """Passes over the available power that a list of outages gives beside the missing one."""
    vocabulary = values[0].names.vocabulary
    if not vocabulary.value_words:
        return
    others = [
        column for column in values if not re.search(vocabulary.value_words, " ".join(column.words))
    ]
    if len(others) == len(values):
        return
    for column in others:
        words = " ".join(column.words)
        if any(re.search(misfit.pattern, words) for misfit in vocabulary.misfits):
            column.pass_over_as(PassedOverContent.OTHER_POWER)


def _pass_over_means(values: list[GuessedColumn]) -> None:
    """Takes "Mittelwert" for a total, if there are two other columns for it to be the mean of."""
    if len(values) <= 2:
        return
    for column in values:
        if re.fullmatch(spellings.MEAN, " ".join(column.words)):
            column.role = Role.TOTAL
            column.content = PassedOverContent.TOTALS


def _check_totals(values: list[GuessedColumn], columns: list[GuessedColumn]) -> None:
    """Refuses "Park gesamt" beside "WEA 1" alone, since either may be the series that is meant."""
    if len(values) > 1:
        return
    series = values[0]
    parsed = read_heading(" ".join(series.texts))
    has_name = any(series.names.vocabulary.names_in(series.heading.text))
    if parsed.resources or parsed.dates or has_name or is_plain_heading(series.words):
        return
    for total in with_role(columns, Role.TOTAL):
        may_be_series = "summe" not in total.words and all(total.cells.texts)
        if may_be_series and total.cells.texts != series.cells.texts:
            error = total.fault(
                tr(
                    "{total} is not the total of {other}, so either may be the series; choose one",
                    total=quote(total.heading.text),
                    other=quote(series.heading.text),
                )
            )
            raise error.cured_by(choose_series([series, total]))


def _pass_over_energy_beside_power(values: list[GuessedColumn]) -> None:
    """A meter gives one series twice, as "Leistung [kW]" and "Arbeit [kWh]". The power counts."""
    if len(values) != 2:
        return
    by_dimension = {_plain_dimension(column): column for column in values}
    if Dimension.POWER in by_dimension and Dimension.ENERGY in by_dimension:
        by_dimension[Dimension.ENERGY].pass_over_as(PassedOverContent.ENERGY)


def _plain_dimension(column: GuessedColumn) -> Dimension | None:
    """The dimension of the column's unit, if nothing else over it tells its series from others."""
    parsed = read_heading(" ".join(column.texts))
    if not parsed.units or not is_plain_heading(parsed.words):
        return None
    has_fields_above = any(note.label for note in column.notes)
    if parsed.resources or parsed.dates or has_fields_above:
        return None
    return parsed.units[0].dimension


def _check_all_headed(values: list[GuessedColumn]) -> None:
    """Refuses values under no heading beside other values, whose decimals they may be."""
    unheaded = [column for column in values if not column.is_headed]
    if unheaded and len(values) > 1:
        texts, origin = unheaded[-1].cells
        row = next(index for index, text in enumerate(texts) if text)
        problem = tr("{text} stands under no heading; give its column one", text=quote(texts[row]))
        error = CannotBuild(f"{origin(row)}: {problem}; {tr(SPLIT_NUMBER)}")
        raise error.cured_by(choose_series(values))


def _check_none_beside_element(values: list[GuessedColumn]) -> None:
    """Refuses values under another heading beside those under the element's name, such as Qty."""
    if not any(column.names.element(column.heading.text) and not column.notes for column in values):
        return
    for column in values:
        if not column.names.element(column.heading.text):
            raise unknown_field(column.heading, column.names).cured_by(choose_series(values))
