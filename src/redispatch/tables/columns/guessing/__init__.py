"""Guesses what each column of a table is. `guess_roles` is all that the rest of the reader uses.

`roles` looks at each column alone, and `choosing_values` then holds the columns against each
other. `passing_over` makes sure that what is left out cannot change the meaning, and `time_axis`
sorts the columns of times. `beside_described` confines all this to what a description leaves out.
"""

from redispatch.errors import CannotBuild
from redispatch.tables.columns.guessing.beside_described import (
    complete_axis,
    guess_unless_described,
    pass_over_other_units,
    pass_over_other_zones,
    pass_over_unnamed,
)
from redispatch.tables.columns.guessing.choosing_values import (
    choose_values,
    join_parts_of_times,
    name_series,
)
from redispatch.tables.columns.guessing.foreign_units import pass_over_foreign_units
from redispatch.tables.columns.guessing.passing_over import (
    pass_over,
    pass_over_unchecked,
    refused_words,
)
from redispatch.tables.columns.guessing.roles import (
    GuessedColumn,
    PassedOverContent,
    Role,
    with_role,
)
from redispatch.tables.columns.guessing.time_axis import find_axis
from redispatch.tables.columns.table_columns import ColumnRoles, TableColumn
from redispatch.tables.description.columns import NOTHING_DESCRIBED, DescribedColumns
from redispatch.tables.headings.format_fields import meant_field
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.layout.notes import Note
from redispatch.tables.layout.sections import Section
from redispatch.tables.read_back import Log
from redispatch.tables.times.axis import Side


def guess_roles(
    section: Section,
    columns: list[TableColumn],
    is_export: bool,
    log: Log,
    described: DescribedColumns = NOTHING_DESCRIBED,
) -> ColumnRoles:
    """What the columns of this section are, as described, or else by their headings and cells."""
    guessed = _each_alone(columns, described)
    if described.series or described.has_zone:
        pass_over_other_zones(guessed, described.has_zone)
    series: list[TableColumn]
    if described.series:
        join_parts_of_times(guessed)
        pass_over_unnamed(guessed)
        pass_over_other_units(guessed, described.series)
        remarks = pass_over_unchecked(guessed, section, log)
        series = list(described.series)
    else:
        if not is_export:
            pass_over_foreign_units(guessed, log)
        choose_values(guessed, is_export)
        remarks = pass_over(guessed, section, is_export, log)
        series = list(with_role(guessed, Role.VALUE))
    if described.start or described.end:
        axis = complete_axis(guessed, described, log)
    else:
        axis = find_axis(guessed, described, log)
    if described.durations:
        axis = axis._replace(end=Side(), durations=described.durations)
    not_others = {column.index for column in (*series, *with_role(guessed, Role.FIELD))}
    # What stands over the first two columns may be a title.
    passed_over = with_role(guessed[2:], Role.PASSED_OVER, Role.TOTAL)
    passed_over += [
        column for column in guessed[:2] if column.content is PassedOverContent.FOREIGN_UNIT
    ]
    return ColumnRoles(
        axis=axis,
        series=series,
        fields=list(with_role(guessed, Role.FIELD)),
        reasons=_reasons(guessed, series),
        titles=_titles(guessed, described),
        remarks=remarks,
        passed_over_with_notes=frozenset(column.index for column in passed_over),
        refused_words={
            column.index: refused_words(column)
            for column in with_role(guessed, Role.PASSED_OVER, Role.TOTAL)
        },
        others=[column for column in guessed if column.index not in not_others],
    )


def _each_alone(columns: list[TableColumn], described: DescribedColumns) -> list[GuessedColumn]:
    """The columns with their first guesses. A description can leave out one that is refused."""
    guessed = []
    errors = []
    for column in columns:
        try:
            guessed.append(guess_unless_described(column, described))
        except CannotBuild as error:
            if meant_field(column.heading.text, column.names):
                raise  # leaving out a mistyped field is no cure
            errors.append(error)
    if errors:
        raise errors[0].cured_by(name_series(with_role(guessed, Role.VALUE)))
    return guessed


def _titles(columns: list[GuessedColumn], described: DescribedColumns) -> list[Note]:
    """What other columns say about all values. Beside described ones, only the corner cell may."""
    if described.series:
        columns = with_role(columns[:1], Role.TIME, Role.POSITION)
    titles = list(filter(None, (column.title for column in columns)))
    for column in described.start[:1]:
        text, _, origin = column.heading
        if read_heading(text).units or read_heading(text).resources:
            titles.append(Note(text, origin, -1))
    return titles


def _reasons(
    columns: list[GuessedColumn], values: list[TableColumn]
) -> dict[int, list[TableColumn]]:
    """Gives each column of reasons to the values on its left, or else to the first values."""
    reasons: dict[int, list[TableColumn]] = {column.index: [] for column in values}
    owner = min(reasons)
    for column in columns:
        if column.index in reasons:
            owner = column.index
        elif column.role is Role.REASON:
            reasons[owner].append(column)
    return reasons
