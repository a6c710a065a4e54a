"""Knows the workbook by the sheet of its header, and reads which format and version that names."""

from collections.abc import Sequence
from contextlib import suppress

from redispatch.authoring.formats import authoring_of
from redispatch.authoring.master_data.headings import did_you_mean, find_slot, headings_of, key
from redispatch.authoring.master_data.kinds import ObjectKind, ObjectVocabulary
from redispatch.authoring.notation.times import read_instant
from redispatch.authoring.recipe import Problems
from redispatch.core.days import local_day, to_utc
from redispatch.core.formats import declared_names, layout_of
from redispatch.core.wording import listing, quote
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.errors import CannotBuild, UnknownVersion
from redispatch.tables.cells.grid import Cell, Grid
from redispatch.tables.master_data import COMMENT, FORMAT, MARKER, VERSION, WORKBOOK_VERSION
from redispatch.tables.master_data.sheets import (
    FieldCell,
    SheetRow,
    Target,
    UnknownCells,
    cell_origin,
)

_OWN = tuple(map(key, (MARKER, FORMAT, VERSION)))


def _described() -> dict[str, ObjectVocabulary]:
    with_objects = (name for name in declared_names() if layout_of(name).objects)
    return {
        name: description for name in with_objects if (description := authoring_of(name).objects)
    }


def header_sheet(grids: list[Grid]) -> Grid | None:
    """None for a workbook of time series."""
    for grid in grids:
        for label, value, *_ in ([*row.filled, "", ""] for row in grid.rows[:20]):
            if key(label) == key(MARKER) or (key(label) == key(FORMAT) and value in _described()):
                return grid
    return None


class HeaderSheet:
    """Labels stand in the first column that is used, and values in the next."""

    def __init__(self, grid: Grid, settings: Sequence[Cell]) -> None:
        self._grid, self._settings = grid, settings
        used = sorted({at for row in grid.rows for at, text in enumerate(row.cells) if text})
        labels, self._values, *_ = (*used, used[-1] + 1)
        self._cells = []
        for row in grid.rows:
            origin = cell_origin(grid, row, self._values, row.get(labels))
            self._cells.append(Cell(row.get(self._values), row.get(labels), origin))
        marker, name = self._given(MARKER), self._given(FORMAT)
        if marker.text not in ("", str(WORKBOOK_VERSION)):
            known = f"this release reads version {WORKBOOK_VERSION}; a later one needs an upgrade"
            raise CannotBuild(
                f"{marker.origin}: the workbook is version {quote(marker.text)}, but {known}"
            )
        described = _described()
        if name.text not in described:
            expected = listing(described, "or")
            raise CannotBuild(f"{name.origin}: {FORMAT} is {quote(name.text)}; expected {expected}")
        self.description, self.entry = described[name.text], self._entry(name.text)

    def _given(self, label: str) -> Cell:
        cells = (*reversed(self._settings), *self._cells)
        absent = Cell("", label, f"sheet {quote(self._grid.name)}")
        return next(
            (cell for cell in cells if key(cell.heading.partition("[")[0]) == key(label)), absent
        )

    def _entry(self, name: str) -> FormatVersion:
        """Without a version, the one in force when the document is made."""
        version, made = self._given(VERSION), to_utc(None)
        with suppress(CannotBuild):  # it is empty, or is reported with the other fields
            made = read_instant(self._given(layout_of(name).created).text)
        try:
            if version.text:
                return catalogue.find(name, version.text)
            return catalogue.in_force(name, local_day(made))
        except UnknownVersion as error:
            raise CannotBuild(f"{version.origin}: {error}") from None

    def row(self, kind: ObjectKind, leftovers: UnknownCells, problems: Problems) -> SheetRow:
        for row in self._grid.rows:
            for column, text in enumerate(row.cells[self._values + 1 :], self._values + 1):
                leftovers.weigh_note(cell_origin(self._grid, row, column), text)
        places: dict[Target, FieldCell] = {}
        for text, label, origin in (cell for cell in self._cells if key(cell.heading) not in _OWN):
            found = None if label.startswith(COMMENT) else find_slot(kind, label)
            if found is None and text:
                leftovers.weigh(
                    origin, "field", label, [text], did_you_mean(label, headings_of(kind))
                )
            elif found is None:
                leftovers.weigh_note(
                    origin, "" if did_you_mean(label, headings_of(kind)) else label
                )
            elif found[0] in places:
                problems.add(origin, f"it is given in {places[found[0]].origin} already")
            else:
                places[found[0]] = FieldCell(text, origin, found[1])
        for text, label, origin in (
            cell for cell in self._settings if key(cell.heading) not in _OWN
        ):
            if found := find_slot(kind, label):
                places[found[0]] = FieldCell(text, origin, found[1])
            else:
                hint = did_you_mean(label, headings_of(kind))
                problems.add(origin, f"the header has no field {quote(label)}{hint}")
        return SheetRow(f"sheet {quote(self._grid.name)}", places)
