"""Reads the sheet of the header, by which the workbook is known and which names its format."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from redispatch.authoring.formats import authoring_of
from redispatch.authoring.master_data.headings import (
    did_you_mean,
    find_slot,
    headings_of,
    is_same_name,
)
from redispatch.authoring.master_data.kinds import ObjectKind, ObjectVocabulary
from redispatch.authoring.notation.times import read_instant
from redispatch.authoring.recipe import Problems
from redispatch.core.days import local_day, to_utc
from redispatch.core.formats import declared_names, layout_of
from redispatch.core.language import tr
from redispatch.core.wording import listing, quote
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.errors import CannotBuild, UnknownVersion
from redispatch.tables.cells.grid import Cell, Grid
from redispatch.tables.master_data import COMMENT, FORMAT, MARKER, VERSION, WORKBOOK_VERSION
from redispatch.tables.master_data.sheets import (
    CellPosition,
    FieldCell,
    SheetRow,
    Target,
    Unknown,
    UnknownCells,
    cell_origin,
    sheet_origin,
)

_SEARCHED_ROWS = 20


def header_sheet(grids: list[Grid]) -> Grid | None:
    """The sheet of the header, or None for a workbook of time series."""
    for grid in grids:
        if is_marked(grid):
            return grid
        for row in grid.rows[:_SEARCHED_ROWS]:
            label, value, *_ = [*row.filled, "", ""]
            if is_same_name(label, FORMAT) and catalogue.format_called(value) in _vocabularies():
                return grid
    return None


def is_marked(grid: Grid) -> bool:
    """Whether the sheet has the mark of a workbook of master data."""
    return any(
        is_same_name(row.filled[0], MARKER) for row in grid.rows[:_SEARCHED_ROWS] if row.filled
    )


class HeaderSheet:
    """The fields of the header. Labels stand in the first column in use, and values in the next.

    `settings` override the sheet. `entry` is the format and version that the two come to.
    """

    def __init__(self, grid: Grid, settings: Sequence[Cell]) -> None:
        self._grid = grid
        self._settings = settings
        self._origin = sheet_origin(grid.name)
        label_column, self._value_column = _first_two_columns(grid)
        self._cells = []
        self._positions = {}
        for row in grid.rows:
            label = row.get(label_column)
            origin = cell_origin(grid, row, self._value_column, label)
            self._cells.append(Cell(row.get(self._value_column), label, origin))
            self._positions[origin] = CellPosition(grid.name, row.number, self._value_column)
        self._check_workbook_version()
        name = self._format_name()
        self.vocabulary = _vocabularies()[name]
        self.entry = self._entry(name)

    def row(self, kind: ObjectKind, unknown: UnknownCells, problems: Problems) -> SheetRow:
        """The header as one row, like that of an object."""
        self._weigh_notes(unknown)
        cells: dict[Target, FieldCell] = {}
        for text, label, origin in _of_the_document(self._cells):
            found = None if label.startswith(COMMENT) else find_slot(kind, label)
            if found is None:
                hint = did_you_mean(label, headings_of(kind))
                if text:
                    unknown.weigh(origin, Unknown.FIELD, label, [text], hint)
                elif not hint:  # a misspelt label without a value loses nothing
                    unknown.weigh_note(origin, label)
                continue
            slot, unit = found
            if slot in cells:
                problems.add(origin, tr("it is given in {place} already", place=cells[slot].origin))
            else:
                cells[slot] = FieldCell(text, origin, unit, self._positions[origin])
        return SheetRow(self._origin, cells | self._overrides(kind, problems))

    def _weigh_notes(self, unknown: UnknownCells) -> None:
        """Decides about what stands right of the values."""
        for row in self._grid.rows:
            for column in range(self._value_column + 1, len(row.cells)):
                unknown.weigh_note(cell_origin(self._grid, row, column), row.get(column))

    def _overrides(self, kind: ObjectKind, problems: Problems) -> dict[Target, FieldCell]:
        cells: dict[Target, FieldCell] = {}
        for text, label, origin in _of_the_document(self._settings):
            if found := find_slot(kind, label):
                slot, unit = found
                cells[slot] = FieldCell(text, origin, unit)
            else:
                hint = did_you_mean(label, headings_of(kind))
                problem = tr("the header has no field {field}", field=quote(label))
                problems.add(origin, problem + hint)
        return cells

    def _given(self, *labels: str) -> Cell:
        """The setting or cell with one of these labels, or else an empty one."""
        for cell in (*reversed(self._settings), *self._cells):
            name = cell.heading.partition("[")[0]
            if any(is_same_name(name, label) for label in labels):
                return cell
        return Cell("", labels[0], self._origin)

    def _check_workbook_version(self) -> None:
        marker = self._given(MARKER)
        known = [str(version) for version in range(1, WORKBOOK_VERSION + 1)]
        if marker.text and marker.text not in known:
            problem = tr(
                "the workbook is version {found}, but this release reads up to version {known}; "
                "a later one needs an upgrade",
                found=quote(marker.text),
                known=WORKBOOK_VERSION,
            )
            raise CannotBuild(f"{marker.origin}: {problem}")

    def _format_name(self) -> str:
        text, _, origin = self._given(FORMAT)
        name = catalogue.format_called(text)
        if name is None or name not in _vocabularies():
            expected = listing(_vocabularies(), "or")
            problem = tr("Format is {found}; expected {due}", found=quote(text), due=expected)
            raise CannotBuild(f"{origin}: {problem}")
        return name

    def _entry(self, name: str) -> FormatVersion:
        """The version that is named, or else the one in force when the document is made."""
        version = self._given(VERSION)
        made = to_utc(None)
        created = layout_of(name).created
        with suppress(CannotBuild):  # it is empty, or is reported with the other fields
            made = read_instant(self._given(created, *self.vocabulary.labels[created]).text)
        try:
            if version.text:
                return catalogue.find(name, version.text)
            return catalogue.in_force(name, local_day(made))
        except UnknownVersion as error:
            raise CannotBuild(f"{version.origin}: {error}") from None


def _vocabularies() -> dict[str, ObjectVocabulary]:
    """The formats that describe objects, by name."""
    found = {}
    for name in declared_names():
        if not layout_of(name).objects:  # asked first, so that no other format is loaded
            continue
        if vocabulary := authoring_of(name).objects:
            found[name] = vocabulary
    return found


def _first_two_columns(grid: Grid) -> tuple[int, int]:
    """The first two columns in use, or the only one and the next."""
    used: set[int] = set()
    for row in grid.rows:
        used.update(column for column, text in enumerate(row.cells) if text)
    first, *others = sorted(used)
    return first, min(others, default=first + 1)


def _of_the_document(cells: Sequence[Cell]) -> Iterator[Cell]:
    """Leaves out the cells that only say how to read the workbook."""
    for cell in cells:
        if not any(is_same_name(cell.heading, label) for label in (MARKER, FORMAT, VERSION)):
            yield cell
