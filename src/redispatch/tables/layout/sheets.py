"""Chooses the sheet that holds the table."""

from typing import NamedTuple

from redispatch.core.wording import listing, quote
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import Grid, place_of, require_whole
from redispatch.tables.headings.format_fields import fields_of_all_formats
from redispatch.tables.headings.keywords import Topic
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.layout.notes import Note
from redispatch.tables.layout.sections import Section, find_start, read_sections, without_hints
from redispatch.tables.read_back import Log

# So much of another sheet is searched for words that contradict the table.
SEARCHED_ROWS, SEARCHED_COLUMNS = 40, 10


class ChosenSheet(NamedTuple):
    """`elsewhere` are the texts on other sheets, and in comments."""

    sections: list[Section]
    delimiter: str | None
    elsewhere: list[Note]


def choose_sheet(grids: list[Grid], name: str | None, log: Log) -> ChosenSheet:
    sheets = [
        (grid, rows := without_hints(grid), find_start(rows)) for grid in _chosen(grids, name)
    ]
    tables = [(grid, rows, start) for grid, rows, start in sheets if start]
    tables = [table for table in tables if table[2].body < len(table[1])] or tables
    if len(tables) > 1:
        names = listing(quote(grid.name) for grid, *_ in tables)
        raise CannotBuild(f"the sheets {names} each hold a table; choose one with --sheet")
    require_whole(grid for grid, *_ in tables or sheets)
    if not tables:
        raise CannotBuild("found no table: expected a header such as Start;Qty, and rows below it")
    grid, rows, start = tables[0]
    others = [other for other in grids if other is not grid and other.rows and not other.hidden]
    hidden = [own for own in grids if own is not grid and own.hidden and find_start(own.rows)]
    for other in others + hidden:
        log.pass_over("the sheet", other.name, "as one sheet is read")
    texts = ((" ".join(text.split()), origin) for origin, text in grid.asides)
    asides = [Note(text, origin, 0, topic=Topic.ABOUT) for text, origin in texts if text]
    for note in asides:
        log.pass_over(note.origin, note.text, "which is in no cell")
    title = _as_title(grid.name)
    return ChosenSheet(
        [own._replace(notes=title + own.notes) for own in read_sections(rows, start)],
        grid.delimiter,
        asides + [note for other in (others if name is None else ()) for note in _texts(other)],
    )


def _chosen(grids: list[Grid], name: str | None) -> list[Grid]:
    if name is None:
        return [grid for grid in grids if not grid.hidden]
    if found := [grid for grid in grids if grid.name.lower() == name.lower()]:
        return found
    names = listing(quote(grid.name) for grid in grids)
    raise CannotBuild(f"there is no sheet {quote(name)}, only {names}")


def _as_title(name: str) -> list[Note]:
    """The name counts where the sheet itself is silent."""
    if not name:
        return []
    parsed = read_heading(name, True)
    is_series = any(any(columns.vocabulary.names_in(name)) for columns in fields_of_all_formats())
    says_something = is_series or parsed.units or parsed.zone or parsed.resources or parsed.dates
    return [Note(name, "the sheet's name", 0, inherited=True)] if says_something else []


def _texts(grid: Grid) -> list[Note]:
    return [
        Note(
            text, f"sheet {quote(grid.name)}, {place_of(row.number, column)}", 0, topic=Topic.ABOUT
        )
        for row in grid.rows[:SEARCHED_ROWS]
        for column, text in enumerate(row.cells[:SEARCHED_COLUMNS])
        if len(text) > 1
    ]
