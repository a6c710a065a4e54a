"""Groups the cells of a table into series: one for each column of values and set of fields."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import zip_longest
from typing import NamedTuple

from redispatch.authoring.notation.times import SLASHED
from redispatch.authoring.vocabulary import Term
from redispatch.tables.cells.grid import Cell, ColumnCells, Row
from redispatch.tables.columns.guessing import guess_roles
from redispatch.tables.columns.notes_above import notes_by_column
from redispatch.tables.columns.table_columns import TableColumn, table_column
from redispatch.tables.headings.format_fields import (
    FORMAT,
    SERIES,
    VERSION,
    FormatFields,
    Level,
    reserved_heading,
    term_of,
)
from redispatch.tables.layout.notes import Note
from redispatch.tables.layout.sections import Section
from redispatch.tables.read_back import Log, Override
from redispatch.tables.series.choosing_format import chosen_fields
from redispatch.tables.settings import TableOptions
from redispatch.tables.times.axis import Axis


class SeriesCells(NamedTuple):
    """All that a table has about one series, still as text."""

    heading: Cell
    values: ColumnCells
    reasons: dict[str, ColumnCells]
    axis: Axis
    # The fields that are given for it, and those that count where it has none of its own.
    fields: list[Cell]
    fallback: list[Cell]
    # What stands over its column, and over the whole table.
    own_notes: list[Note]
    titles: list[Note]
    # Texts that are passed over, but must not contradict the rest.
    remarks: list[Note]
    # The dates over all columns, which together may show the order of day and month.
    dates_beside: tuple[str, ...]
    has_neighbours: bool
    is_export: bool
    first_row: int


def group_cells(section: Section, options: TableOptions, log: Log) -> list[SeriesCells]:
    """An export may mix formats, for which one heading means different things."""
    header = section.header
    choosing = [
        c for c, t in enumerate(header.cells) if reserved_heading(t) in (FORMAT, VERSION, SERIES)
    ]
    by_choice: dict[tuple[str, ...], list[Row]] = defaultdict(list)
    for row in section.body if choosing else ():
        by_choice[tuple(map(row.get, choosing))].append(row)
    found: list[SeriesCells] = []
    for rows in by_choice.values() or [section.body]:
        chosen = [
            Cell(rows[0].get(c), header.cells[c], section.place(rows[0].number, c))
            for c in (choosing if rows else ())
        ]
        found += _Grouper(section._replace(body=rows), chosen, options, log).series()
    return sorted(found, key=lambda cells: cells.first_row)


class _Grouper:
    def __init__(
        self, section: Section, chosen: list[Cell], options: TableOptions, log: Log
    ) -> None:
        self.section, self.options, self.log = section, options, log
        names = (*section.header.cells, *(note.label for note in section.notes))
        self.is_export = SERIES in set(map(reserved_heading, set(names)))
        over: dict[int | None, list[Note]] = defaultdict(list)
        for note in section.notes:
            over[note.column].append(note)
        texts = list(zip_longest(*(row.cells for row in section.body), fillvalue=""))
        width = max(len(texts), len(section.header.cells))
        texts += [("",) * len(section.body)] * (width - len(texts))
        choices = [
            n for n in section.notes if reserved_heading(n.label) in (FORMAT, VERSION, SERIES)
        ]
        first_format = [note.cell for note in choices if reserved_heading(note.label) == FORMAT][:1]
        table_wide = [note.cell for note in choices] if not self.is_export else first_format
        columns: list[TableColumn] = []
        names_of: FormatFields = chosen_fields(options, chosen + table_wide)
        for index in range(width):
            if self.is_export and (own := [note.cell for note in over[index] if note.label]):
                names_of = chosen_fields(options, chosen + own + first_format)
            columns.append(table_column(section, index, texts[index], over[index], names_of))
        self.roles = guess_roles(section, columns, self.is_export, log)

    def series(self) -> Iterator[SeriesCells]:
        values, axis = self.roles.series, self.roles.axis
        general, own_notes, shared = notes_by_column(self.section, self.roles, self.is_export)
        over = (*self.section.header.cells, *(note.text for note in self.section.notes))
        dates = tuple(text for text in dict.fromkeys(over) if SLASHED.search(text))
        titles = [note for note in general if not note.label]
        for rows, constants in self._groups():
            own_axis, only = axis if rows is None else axis.only(rows), partial(_only, rows)
            filled = [(column, only(column)) for column in values]
            if rows is not None:  # not every resource has every series
                filled = [pair for pair in filled if any(pair[1].texts)] or filled[:1]
            for column, cells in filled:
                notes = own_notes[column.index]
                labelled = [note for note in (*general, *notes) if note.label]
                yield SeriesCells(
                    column.heading,
                    cells,
                    {other.field: only(other) for other in self.roles.reasons[column.index]},
                    own_axis,
                    [note.cell for note in labelled if not note.inherited] + constants,
                    [note.cell for note in labelled if note.inherited]
                    + [note.cell for note in shared],
                    [note for note in notes if not note.label],
                    titles,
                    self.roles.remarks,
                    dates,
                    len(values) > 1,
                    self.is_export,
                    self.section.body[rows[0] if rows else 0].number if self.section.body else 0,
                )

    def _groups(self) -> Iterator[tuple[Sequence[int] | None, list[Cell]]]:
        """The rows that agree in all fields, or None for all rows."""
        fields = (c for c in self.roles.fields if not self._is_overridden(c))
        strips = [(column, self._filled_down(column)) for column in fields]
        varying = [texts for _, (texts, _) in strips if len(set(texts)) > 1]
        groups: dict[tuple[str, ...], list[int]] = defaultdict(list)
        for index, key in enumerate(zip(*varying, strict=True)):
            groups[key].append(index)
        for rows in groups.values() or [None]:
            first = rows[0] if rows else 0
            own = (Cell(t[first], c.field, at(first)) for c, (t, at) in strips if t and t[first])
            yield rows, list(own)

    def _is_overridden(self, column: TableColumn) -> bool:
        """Rows that differ only in what an option replaces belong together."""
        field = column.names.column(column.field)
        if self.is_export or field is None or field.level is Level.RESERVED:
            return False
        given = [
            c for c in self.options.fields if c.text and column.names.column(c.heading) == field
        ]
        distinct = column.distinct
        kept_apart = (column.names.terms.get(term) for term in (Term.UNIT, Term.RESOURCE))
        if not given or len(distinct) < 2 or field in kept_apart:
            return False
        text, _, by = given[-1]
        for old in (old for old in distinct if old != text):
            self.log.override(Override(field.field, text, by, old, column.heading.origin))
        return True

    def _filled_down(self, column: TableColumn) -> ColumnCells:
        """Merged cells, saved as CSV, name the resource in its first row only."""
        texts = column.cells.texts
        if self.is_export or term_of(column.field) is not Term.RESOURCE or all(texts):
            return column.cells
        self.log.remark(f"{column.heading.origin}: an empty cell is read as the one above it")
        return column.filled_down


def _only(rows: Sequence[int] | None, column: TableColumn) -> ColumnCells:
    return column.cells if rows is None else column.cells.only(rows)
