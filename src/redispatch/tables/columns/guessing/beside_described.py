"""Guesses what a description leaves out, and passes over the columns that it makes needless."""

from collections.abc import Sequence

from redispatch.authoring.field_names import as_code
from redispatch.authoring.notation.numbers import is_number
from redispatch.authoring.notation.zones import read_zone
from redispatch.authoring.vocabulary import Term
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables.columns.guessing.roles import (
    GuessedColumn,
    PassedOverContent,
    Role,
    guess_column,
    term_of_cells,
    with_guess,
    with_role,
)
from redispatch.tables.columns.guessing.time_axis import edge_of_column
from redispatch.tables.columns.table_columns import TableColumn, is_wind_direction
from redispatch.tables.columns.time_columns import axis_of, has_clocks, has_dates
from redispatch.tables.description.columns import DescribedColumns
from redispatch.tables.description.cures import Choice, for_table
from redispatch.tables.headings.format_fields import DAY, reserved_heading, term_of
from redispatch.tables.headings.keywords import Edge, Topic, topic_of
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.read_back import Log
from redispatch.tables.times.axis import Axis


def guess_unless_described(column: TableColumn, described: DescribedColumns) -> GuessedColumn:
    """The column with its role. One that is not named is refused only if it may be a series."""
    if column.index in described.taken:
        return with_guess(column, Role.DESCRIBED)
    is_choosing = column.index in described.choosing
    try:
        guessed = guess_column(column)
    except CannotBuild:
        if not described.series and not is_choosing:
            raise
        return with_guess(column, Role.PASSED_OVER, PassedOverContent.UNNAMED)
    if is_choosing and not _is_needed(guessed):
        return with_guess(column, Role.DESCRIBED)
    return guessed


def _is_needed(column: GuessedColumn) -> bool:
    """Whether a column that chooses the rows also gives their day, or a field."""
    if column.role is Role.TIME:
        return reserved_heading(column.heading.text) == DAY or bool(edge_of_column(column))
    field = column.names.column(column.field)
    if field is None:
        return False
    if term_of_cells(list(column.sample), column.names):
        return True
    term, value_type = term_of(column.field), column.names.type_of(field)
    if term and all(column.names.code_for(term, text) for text in column.sample):
        return True
    if value_type is None:
        return False
    return all(value_type.accepts(as_code(value_type, text)) for text in column.sample)


def pass_over_unnamed(columns: list[GuessedColumn]) -> None:
    """Once a series is named, no other column is one."""
    for column in with_role(columns, Role.VALUE):
        column.pass_over_as(PassedOverContent.UNNAMED)
    for column in with_role(columns, Role.TOTAL):
        column.role = Role.PASSED_OVER
    for column in with_role(columns, Role.FIELD):
        if is_wind_direction(column):
            column.pass_over_as(PassedOverContent.UNNAMED)
    _pass_over_other_times(with_role(columns, Role.TIME))


def pass_over_other_zones(columns: list[GuessedColumn], is_zone_described: bool) -> None:
    """Passes over a column such as "Zone" with the cells Nord and Süd, which are no time zones."""
    for column in with_role(columns, Role.ZONE):
        if any(is_number(text) or read_zone(text) for text in column.distinct):
            continue
        has_unread_zone = any(read_heading(text).other_zone for text in column.distinct)
        may_be_of_times = has_unread_zone or column.words != ["zone"]
        if is_zone_described or not may_be_of_times:
            column.pass_over_as(PassedOverContent.UNNAMED)


def pass_over_other_units(columns: list[GuessedColumn], series: Sequence[TableColumn]) -> None:
    """Passes over a column "Einheit" that has the units of an unnamed column, or names plants."""
    of_units = {
        column.index: column
        for column in with_role(columns, Role.FIELD)
        if term_of(column.field) is Term.UNIT
    }
    without_unit = [one for one in series if not (one.described and one.described.unit)]
    if any(one.index + 1 not in of_units for one in without_unit):
        return  # any of these columns may have its unit
    needed = {one.index + 1 for one in without_unit}
    unnamed = {column.index for column in columns if column.content is PassedOverContent.UNNAMED}
    for index, column in of_units.items():
        if index not in needed and (index - 1 in unnamed or not _has_units(column)):
            column.pass_over_as(PassedOverContent.UNNAMED)


def _has_units(column: TableColumn) -> bool:
    """Whether a cell is a unit or the code of one, be it one that we cannot convert."""
    for text in column.distinct:
        parsed = read_heading(text)
        is_code = text.upper() in column.names.vocabulary.units
        if is_code or parsed.units or parsed.other_units:
            return True
    return False


def _pass_over_other_times(times: list[GuessedColumn]) -> None:
    """Passes over times such as "Letzte Wartung", if those headed as times are complete."""
    headed = [column for column in times if topic_of(column.words) is Topic.TIME]
    if not any(map(has_clocks, headed)) or not any(map(has_dates, headed)):
        return
    has_ends = any(edge_of_column(column) is Edge.END for column in headed)
    if headed[0].names.kind.blocks and not has_ends:
        return  # another column may be the end
    for column in times:
        is_other = column.words and topic_of(column.words) is not Topic.TIME
        if is_other and edge_of_column(column) is None:
            column.pass_over_as(PassedOverContent.UNNAMED)


def complete_axis(columns: list[GuessedColumn], described: DescribedColumns, log: Log) -> Axis:
    """The axis of the described times, with the side or the day that the description lacks."""
    others = with_role(columns, Role.TIME)
    start, end = list(described.start), list(described.end)
    if not start:
        start += _with_edge(others, Edge.START) or _other_side(others, end[-1], Edge.START)
    elif not end and described.durations is None:
        end += _with_edge(others, Edge.END) or _other_side(others, start[-1], Edge.END)
    first_side = start or end
    if not any(map(has_dates, first_side)):
        first_side[:0] = _day(others, start + end)

    used = {column.index for column in start + end}
    for column in with_role(columns, Role.TIME, Role.POSITION):
        if column.index not in used:
            log.pass_over(column.heading.origin, column.heading.text, tr("a column of other times"))
    return axis_of(start, end, list(with_role(columns, Role.ZONE)))


def _with_edge(times: list[GuessedColumn], edge: Edge) -> list[TableColumn]:
    """The column that is headed as this side, or the two that hold its date and its time."""
    found: list[TableColumn] = [column for column in times if edge_of_column(column) is edge]
    with_clocks = list(filter(has_clocks, found))
    if len(with_clocks) > 1 or len(found) > 2:
        names = Choice([column.name for column in found])
        last = found[-1]
        heading = quote(last.heading.text)
        if edge is Edge.START:
            error = last.fault(
                tr("{heading} may be the start too; choose one column", heading=heading)
            )
            raise error.cured_by(for_table(start=names))
        error = last.fault(tr("{heading} may be the end too; choose one column", heading=heading))
        raise error.cured_by(for_table(end=names))
    return found


def _other_side(times: list[GuessedColumn], known: TableColumn, edge: Edge) -> list[TableColumn]:
    """In a list of events or prices, a neighbour of the same sort is the other side."""
    if not known.names.kind.blocks:
        return []
    if edge is Edge.END:
        beside = [column for column in times if column.index > known.index]
    else:
        beside = [column for column in reversed(times) if column.index < known.index]
    for column in beside:
        if has_clocks(column) == has_clocks(known) and edge_of_column(column) is None:
            return [column]
    return []


def _day(times: list[GuessedColumn], used: list[TableColumn]) -> list[TableColumn]:
    """The column that has the day of times which have none."""
    unused = [column for column in times if all(column is not other for other in used)]
    named = [column for column in unused if reserved_heading(column.heading.text) == DAY]
    found = named or [column for column in unused if not has_clocks(column)]
    if len({column.cells.texts for column in found}) > 1:
        pairs = [[column.name, used[0].name] for column in found]
        error = found[1].fault(tr("two columns give the day; name one"))
        raise error.cured_by(for_table(start=Choice(pairs)))
    return list(found[:1])
