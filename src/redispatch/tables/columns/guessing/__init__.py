"""Guesses what each column of a table is. `guess_roles` is all that the rest of the reader uses.

`roles` looks at each column alone, and `choosing_values` then holds the columns against each
other. `passing_over` makes sure that what is left out cannot change the meaning, and `time_axis`
sorts the columns of times.
"""

from redispatch.tables.columns.guessing.choosing_values import choose_values
from redispatch.tables.columns.guessing.passing_over import pass_over, refused_words
from redispatch.tables.columns.guessing.roles import GuessedColumn, Role, guess_column, with_role
from redispatch.tables.columns.guessing.time_axis import find_axis
from redispatch.tables.columns.table_columns import ColumnRoles, TableColumn
from redispatch.tables.layout.sections import Section
from redispatch.tables.read_back import Log


def guess_roles(
    section: Section, columns: list[TableColumn], is_export: bool, log: Log
) -> ColumnRoles:
    """What the columns of this section are, by their headings and their cells."""
    guessed = [guess_column(column) for column in columns]
    choose_values(guessed, is_export)
    remarks = pass_over(guessed, section, is_export, log)
    # What stands over the first two columns may be a title.
    passed_over = with_role(guessed[2:], Role.PASSED_OVER, Role.TOTAL)
    return ColumnRoles(
        axis=find_axis(guessed, log),
        series=list(with_role(guessed, Role.VALUE)),
        fields=list(with_role(guessed, Role.FIELD)),
        reasons=_reasons(guessed),
        titles=list(filter(None, (column.title for column in guessed))),
        remarks=remarks,
        passed_over_with_notes=frozenset(column.index for column in passed_over),
        refused_words={
            column.index: refused_words(column)
            for column in with_role(guessed, Role.PASSED_OVER, Role.TOTAL)
        },
    )


def _reasons(columns: list[GuessedColumn]) -> dict[int, list[TableColumn]]:
    """Gives each column of reasons to the values on its left, or else to the first values."""
    values = with_role(columns, Role.VALUE)
    reasons: dict[int, list[TableColumn]] = {column.index: [] for column in values}
    owner = values[0]
    for column in columns:
        if column.role is Role.VALUE:
            owner = column
        elif column.role is Role.REASON:
            reasons[owner.index].append(column)
    return reasons
