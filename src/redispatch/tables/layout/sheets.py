"""Chooses the sheet that holds the table, and reads its sections."""

from typing import NamedTuple

from redispatch.core.language import tr, tr_in
from redispatch.core.wording import listing, quote
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import Grid, Hidden, Row, place_of, require_whole
from redispatch.tables.description.finding_times import table_cure
from redispatch.tables.description.keys import Description
from redispatch.tables.description.rows import (
    count_found,
    described_start,
    from_header,
    only_wanted,
)
from redispatch.tables.doubts.noting import doubt_cancelled
from redispatch.tables.headings.format_fields import FORMAT, SERIES, fields_of_all_formats
from redispatch.tables.headings.keywords import Topic
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.layout.notes import Note
from redispatch.tables.layout.sections import Section, read_sections
from redispatch.tables.layout.table_start import TableStart, find_start
from redispatch.tables.read_back import Log

# So much of another sheet is searched for words that contradict the table.
SEARCHED_ROWS, SEARCHED_COLUMNS = 40, 10
# A template explains its fields in cells that begin so, within so many rows from its top.
HINT, HINTED_ROWS = "# ", 80
# So begins a row of advice in a template. A row with a plain # is a title, which is read.
ADVICE = "#> "


class ChosenSheet(NamedTuple):
    """The table of a file."""

    sections: list[Section]
    delimiter: str | None
    # The texts on other sheets and in comments, which must not contradict the table.
    elsewhere: list[Note]
    hidden: Hidden


class _SheetWithTable(NamedTuple):
    grid: Grid
    rows: list[Row]
    start: TableStart


def choose_sheet(
    grids: list[Grid], name: str | None, description: Description, log: Log
) -> ChosenSheet:
    """Reads the sheet of this name, or else the only visible one that holds a table."""
    grid, rows, start = _only_table(_candidates(grids, name), description)
    rows, start = from_header(rows, start, description, log)
    others = [other for other in grids if other is not grid and other.rows]
    visible = [other for other in others if not other.hidden]
    hidden_tables = [other for other in others if other.hidden and find_start(other.rows)]
    for other in visible + hidden_tables:
        log.pass_over(tr_in("passed over", "the sheet"), other.name, tr("as one sheet is read"))

    elsewhere = _comments(grid, log)
    if name is None:
        for other in visible:
            elsewhere += _texts_at_top(other)

    titles = _name_as_title(grid.name)
    sections = [
        section._replace(notes=titles + section.notes) for section in read_sections(rows, start)
    ]
    sections = only_wanted(sections, description, log)
    return ChosenSheet(sections, grid.delimiter, elsewhere, grid.hidden_cells)


def _candidates(grids: list[Grid], name: str | None) -> list[Grid]:
    if name is None:
        return [grid for grid in grids if not grid.hidden]
    named = [grid for grid in grids if grid.name.lower() == name.lower()]
    if not named:
        names = listing(quote(grid.name) for grid in grids)
        raise CannotBuild(
            tr("there is no sheet {name}, only {names}", name=quote(name), names=names)
        )
    return named


def _only_table(grids: list[Grid], description: Description) -> _SheetWithTable:
    """The one sheet that holds a table. A table without data counts only if none has any."""
    tables = []
    for grid in grids:
        rows = _without_hints(grid.rows)
        if start := described_start(rows, description):
            tables.append(_SheetWithTable(grid, rows, start))
    if not tables:
        require_whole(grids)
        numbers = (row.number for grid in grids for row in grid.rows)
        if description.header and description.header not in numbers:
            raise CannotBuild(tr("[table] header: row {row} is empty", row=description.header))
        error = CannotBuild(
            tr("found no table: expected a header such as Start;Qty, and rows below it")
        )
        raise error.cured_by(next(filter(None, (table_cure(grid.rows) for grid in grids)), None))
    counts = [count_found(table.rows, table.start, description) for table in tables]
    tables = [table for table, count in zip(tables, counts, strict=True) if count == max(counts)]
    with_data = [table for table in tables if table.start.body < len(table.rows)]
    if with_data:
        tables = with_data
    if len(tables) > 1:
        names = listing(quote(table.grid.name) for table in tables)
        raise CannotBuild(
            tr("the sheets {names} each hold a table; choose one with --sheet", names=names)
        )
    require_whole([tables[0].grid])
    return tables[0]


def _without_hints(rows: list[Row]) -> list[Row]:
    """The rows without the explanations that a template has beside its fields."""
    top = rows[:HINTED_ROWS]
    labels = {row.cells[0] for row in top}
    if FORMAT not in labels:
        return rows
    if SERIES in labels or SERIES in top[0].cells:
        return rows  # an export, whose cells may hold any text
    kept = [_without_hint(row) for row in top if not _is_advice(row)]
    return kept + rows[HINTED_ROWS:]


def _is_advice(row: Row) -> bool:
    return row.has_one_text and row.filled[0].startswith(ADVICE)


def _without_hint(row: Row) -> Row:
    if len(row.filled) < 2 or not row.filled[-1].startswith(HINT):
        return row
    last = max(column for column, text in enumerate(row.cells) if text)
    return Row(row.number, row.cells[:last])


def _comments(grid: Grid, log: Log) -> list[Note]:
    notes = []
    for origin, comment in grid.comments:
        text = " ".join(comment.split())
        if text:
            log.pass_over(origin, text, tr("which is in no cell"))
            doubt_cancelled(text, origin, log)
            notes.append(Note(text, origin, 0, topic=Topic.ABOUT))
    return notes


def _texts_at_top(grid: Grid) -> list[Note]:
    sheet = tr("sheet {sheet}", sheet=quote(grid.name))
    notes = []
    for row in grid.rows[:SEARCHED_ROWS]:
        for column, text in enumerate(row.cells[:SEARCHED_COLUMNS]):
            if len(text) > 1:
                origin = f"{sheet}, {place_of(row.number, column)}"
                notes.append(Note(text, origin, 0, topic=Topic.ABOUT))
    return notes


def _name_as_title(name: str) -> list[Note]:
    """A sheet's name such as "PROD kW" is a title, which counts where the sheet is silent."""
    if not name:
        return []
    parsed = read_heading(name, True)
    names_series = any(any(fields.vocabulary.names_in(name)) for fields in fields_of_all_formats())
    if names_series or parsed.describes_values or parsed.dates:
        return [Note(name, tr("the sheet's name"), 0, inherited=True)]
    return []
