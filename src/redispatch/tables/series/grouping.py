"""Groups the cells of a table into series: one for each column of values and set of fields."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from redispatch.authoring.notation.times import SLASHED
from redispatch.authoring.vocabulary import Term
from redispatch.core.language import tr
from redispatch.tables.cells.grid import Cell, ColumnCells, Row
from redispatch.tables.columns.guessing import guess_roles
from redispatch.tables.columns.notes_above import notes_by_column
from redispatch.tables.columns.side_columns import SideColumn, side_columns
from redispatch.tables.columns.table_columns import (
    ColumnRoles,
    DescribedSeries,
    TableColumn,
    table_column,
)
from redispatch.tables.description.columns import as_series, column_names, described_columns
from redispatch.tables.headings.format_fields import (
    FORMAT,
    SERIES,
    VERSION,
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
    column_notes: list[Note]
    titles: list[Note]
    # Texts that are passed over, but must not contradict the rest.
    remarks: list[Note]
    # The dates over all columns, which together may show the order of day and month.
    dates_beside: tuple[str, ...]
    # Whether the table has other columns of values.
    has_neighbours: bool
    is_export: bool
    first_row: int
    side_columns: list[SideColumn]
    # Its column among all of the table, for a message that says how to describe them.
    column: TableColumn
    roles: ColumnRoles
    described: DescribedSeries | None

    @property
    def is_named(self) -> bool:
        """Whether a description names its column, so that no word over it can be refused."""
        return self.described is not None and bool(self.described.description.columns)

    @property
    def number_texts(self) -> list[tuple[str, ...]]:
        """The cells of each column that its values come from."""
        if self.described:
            return [summand.cells.texts for summand in self.described.summands]
        return [self.values.texts]

    def remark(self, row: int) -> str:
        """The remarks beside a row, as one text."""
        texts = [side.cells.texts[row] for side in self.side_columns if side.has_remarks]
        return "; ".join(filter(None, texts))

    def only(self, rows: Sequence[int]) -> "SeriesCells":
        """The same series, cut down to these rows."""
        reasons = {name: column.only(rows) for name, column in self.reasons.items()}
        return self._replace(
            values=self.values.only(rows),
            axis=self.axis.only(rows),
            reasons=reasons,
            described=_described(self.described, rows),
            side_columns=[column.only(rows) for column in self.side_columns],
        )


def group_cells(section: Section, options: TableOptions, log: Log) -> list[SeriesCells]:
    """The series of one table, in the order of their first rows."""
    found: list[SeriesCells] = []
    for part, format_cells in _by_format(section):
        found += _Grouper(part, format_cells, options, log).series()
    return sorted(found, key=lambda cells: cells.first_row)


def _by_format(section: Section) -> Iterator[tuple[Section, list[Cell]]]:
    """The rows of each format, with the cells that name it.

    An export may mix formats, for which one heading means different things.
    """
    headings = section.header.cells
    indexes = [index for index, heading in enumerate(headings) if _chooses_format(heading)]
    if not indexes or not section.body:
        yield section, []
        return
    groups: dict[tuple[str, ...], list[Row]] = defaultdict(list)
    for row in section.body:
        groups[tuple(map(row.get, indexes))].append(row)
    for rows in groups.values():
        first = rows[0]
        cells = [
            Cell(first.get(index), headings[index], section.place(first.number, index))
            for index in indexes
        ]
        yield section._replace(body=rows), cells


def _chooses_format(heading: str) -> bool:
    return reserved_heading(heading) in (FORMAT, VERSION, SERIES)


class _Grouper:
    """Finds the columns, and then the series, in rows that are all of one format."""

    def __init__(
        self, section: Section, format_cells: list[Cell], options: TableOptions, log: Log
    ) -> None:
        self.section = section
        self.options = options
        self.log = log
        labels = {*section.header.cells, *(note.label for note in section.notes)}
        self.is_export = SERIES in map(reserved_heading, labels)
        columns = self._columns(format_cells)
        self.roles = self._roles(columns)
        self.side_columns = side_columns(columns, self.roles)

    def _roles(self, columns: list[TableColumn]) -> ColumnRoles:
        """What the columns are: as the user describes them, and else as we guess."""
        description = self.options.description
        names = column_names(columns, has_letters=not self.section.is_transposed)
        for column in columns:
            column.name = names.name_of(column.index)
        described = described_columns(columns, names, description, self.options.decimal)
        roles = guess_roles(self.section, columns, self.is_export, self.log, described)
        if described.series or not description.series:
            return roles
        # A series that is described without its column is about each that was guessed.
        alike = description.series
        series = [as_series([column], keys, alike) for column in roles.series for keys in alike]
        return roles._replace(series=series)

    def _columns(self, format_cells: list[Cell]) -> list[TableColumn]:
        """The columns. In a wide export, each may name its format in the lines above it."""
        section = self.section
        notes_over: dict[int | None, list[Note]] = defaultdict(list)
        for note in section.notes:
            notes_over[note.column].append(note)
        table_wide = [note.cell for note in section.notes]
        if self.is_export:
            formats = [note for note in section.notes if reserved_heading(note.label) == FORMAT]
            table_wide = [note.cell for note in formats[:1]]

        columns = []
        names = chosen_fields(self.options, format_cells + table_wide)
        for index, texts in enumerate(_texts_by_column(section)):
            fields_above = [note.cell for note in notes_over[index] if note.label]
            if self.is_export and fields_above:
                names = chosen_fields(self.options, format_cells + fields_above + table_wide)
            columns.append(table_column(section, index, texts, notes_over[index], names))
        return columns

    def series(self) -> Iterator[SeriesCells]:
        """A series for each column of values in each group of rows."""
        section, roles = self.section, self.roles
        general, notes_over, shared = notes_by_column(section, roles, self.is_export)
        texts_above = (*section.header.cells, *(note.text for note in section.notes))
        dates = tuple(text for text in dict.fromkeys(texts_above) if SLASHED.search(text))
        titles = [note for note in general if not note.label]
        for rows, row_fields in self._groups():
            axis = roles.axis if rows is None else roles.axis.only(rows)
            beside = [side if rows is None else side.only(rows) for side in self.side_columns]
            for column, values in _filled_columns(roles.series, rows):
                notes = notes_over[column.index]
                reasons = roles.reasons[column.index]
                labelled = [note for note in (*general, *notes) if note.label]
                inherited = [note for note in labelled if note.inherited]
                yield SeriesCells(
                    heading=column.heading,
                    values=values,
                    reasons={other.field: _cells(other, rows) for other in reasons},
                    axis=axis,
                    fields=[note.cell for note in labelled if not note.inherited] + row_fields,
                    fallback=[note.cell for note in (*inherited, *shared)],
                    column_notes=[note for note in notes if not note.label],
                    titles=titles,
                    remarks=roles.remarks,
                    dates_beside=dates,
                    has_neighbours=len(roles.series) > 1,
                    is_export=self.is_export,
                    first_row=self._first_row_number(rows),
                    column=column,
                    roles=roles,
                    described=_described(column.described, rows),
                    side_columns=beside,
                )

    def _first_row_number(self, rows: Sequence[int] | None) -> int:
        if rows:
            return self.section.body[rows[0]].number
        if self.section.body:
            return self.section.body[0].number
        return 0

    def _groups(self) -> Iterator[tuple[Sequence[int] | None, list[Cell]]]:
        """The rows that agree in all columns of fields, with those fields. None is all rows."""
        fields = [
            (column.field, self._filled_down(column))
            for column in self.roles.fields
            if not self._is_overridden(column)
        ]
        varying = [cells.texts for _, cells in fields if len(set(cells.texts)) > 1]
        if not varying:
            yield None, _fields_in_row(fields, 0)
            return
        groups: dict[tuple[str, ...], list[int]] = defaultdict(list)
        for row, key in enumerate(zip(*varying, strict=True)):
            groups[key].append(row)
        for rows in groups.values():
            yield rows, _fields_in_row(fields, rows[0])

    def _is_overridden(self, column: TableColumn) -> bool:
        """Whether an option replaces the column. Rows that differ only in it belong together."""
        names = column.names
        field = names.column(column.field)
        if field is None or field in (names.terms.get(Term.UNIT), names.terms.get(Term.RESOURCE)):
            return False
        options = [
            cell
            for cell in self.options.fields
            if cell.text and names.column(cell.heading) == field
        ]
        if not options or len(column.distinct) < 2:
            return False
        text, _, origin = options[-1]
        for replaced in column.distinct:
            if replaced != text:
                override = Override(field.field, text, origin, replaced, column.heading.origin)
                self.log.override(override)
        return True

    def _filled_down(self, column: TableColumn) -> ColumnCells:
        """The cells of a field. Merged cells, saved as CSV, name a resource only once."""
        is_resource = term_of(column.field) is Term.RESOURCE
        if self.is_export or not is_resource or all(column.cells.texts):
            return column.cells
        remark = tr("an empty cell is read as the one above it")
        self.log.remark(f"{column.heading.origin}: {remark}")
        return column.filled_down


def _texts_by_column(section: Section) -> list[tuple[str, ...]]:
    columns = list(zip_longest(*(row.cells for row in section.body), fillvalue=""))
    while len(columns) < len(section.header.cells):
        columns.append(("",) * len(section.body))
    return columns


def _fields_in_row(fields: list[tuple[str, ColumnCells]], row: int) -> list[Cell]:
    return [
        Cell(cells.texts[row], name, cells.origin(row))
        for name, cells in fields
        if cells.texts and cells.texts[row]
    ]


def _filled_columns(
    columns: list[TableColumn], rows: Sequence[int] | None
) -> list[tuple[TableColumn, ColumnCells]]:
    """The columns with their cells in a group of rows. Not every resource has every series."""
    with_cells = [(column, _cells(column, rows)) for column in columns]
    if rows is None:
        return with_cells
    filled = [(column, cells) for column, cells in with_cells if any(cells.texts)]
    return filled or with_cells[:1]


def _described(
    series: DescribedSeries | None, rows: Sequence[int] | None
) -> DescribedSeries | None:
    if series is None or rows is None:
        return series
    return series.only(rows)


def _cells(column: TableColumn, rows: Sequence[int] | None) -> ColumnCells:
    if rows is None:
        return column.cells
    return column.cells.only(rows)
