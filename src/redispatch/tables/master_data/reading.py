"""Reads the workbook into one checked document."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, datetime
from itertools import chain
from typing import TypeAlias

from redispatch.authoring.assembling import Assembly, Built
from redispatch.authoring.master_data.headings import (
    GERMAN_TIME,
    Slot,
    did_you_mean,
    is_called,
    is_same_name,
)
from redispatch.authoring.master_data.kinds import ObjectKind, kinds_of
from redispatch.authoring.master_data.rows import Entry, RowSpeller
from redispatch.authoring.notation.cell_text import NumericText, sound
from redispatch.authoring.notation.numbers import NumberReader, split_unit
from redispatch.authoring.notation.times import read_day, read_instant
from redispatch.authoring.recipe import Given, ObjectRecipe, Problems, Recipe
from redispatch.core.formats import layout_of
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import EXCEL_DIGITS, Cell, Grid, require_whole
from redispatch.tables.doubts.noting import doubt_hidden_cells
from redispatch.tables.master_data import COMMENT
from redispatch.tables.master_data.header import HeaderSheet
from redispatch.tables.master_data.owners import Owners, PlacedObject
from redispatch.tables.master_data.powers import doubt_powers, power_lines, powers_in
from redispatch.tables.master_data.read_back import read_back
from redispatch.tables.master_data.sheets import (
    FieldCell,
    SheetRow,
    Unknown,
    UnknownCells,
    object_rows,
    sheet_origin,
)
from redispatch.tables.read_back import Log
from redispatch.tables.workbook_writing import CODES_SHEET

_AT_MIDNIGHT = re.compile(r"[ T]0?0:00(?::00)?$")

RowsByKind: TypeAlias = dict[ObjectKind, list[SheetRow]]


def build_objects(
    grids: list[Grid],
    first: Grid,
    name: str,
    log: Log,
    settings: Sequence[Cell] = (),
    decimal: str | None = None,
    rounding: bool = False,
) -> Built:
    """Builds the document. `first` is the sheet of the header, whose fields `settings` override."""
    require_whole(grid for grid in grids if grid is first or not grid.name.startswith(COMMENT))
    problems = Problems()
    header = HeaderSheet(first, settings)
    entry = header.entry
    layout = layout_of(entry.format, entry.version)
    document_kind = kinds_of(entry.schema.root, header.vocabulary)

    unknown = UnknownCells(document_kind, problems)
    header_row = header.row(document_kind, unknown, problems)
    rows = {document_kind: [header_row]}
    rows |= _sheets([grid for grid in grids if grid is not first], document_kind, unknown, problems)
    problems.raise_if_any()  # or a misspelt heading would come again for each row

    reader = _ObjectReader(rows, decimal, RowSpeller(entry.version, rounding, problems))
    automatic = [
        Slot(document_kind.columns[layout.identification]),
        Slot(document_kind.columns[layout.created]),
    ]
    fields = reader.fields(document_kind, header_row, automatic)
    document = PlacedObject(header_row, [], [])
    for kind in document_kind.parts:
        reader.add_objects(kind, [document])
    problems.raise_if_any()

    built = Assembly(Recipe(entry, fields, None, [], document.parts)).finish(name)
    kept = set(fields)
    created = fields.get(layout.created)
    if created and created.origin in {cell.origin for cell in settings}:
        kept.remove(layout.created)
    remarks = list(read_back(built.document, rows, kept))
    powers = list(powers_in(document_kind, document.parts))
    doubt_powers(powers, log)
    _doubt_hidden(grids, rows, log)
    remarks += power_lines(powers)
    remarks += [tr("passed over {place}", place=cell) for cell in unknown.passed_over]
    return built._replace(remarks=remarks)


def _doubt_hidden(grids: list[Grid], rows: RowsByKind, log: Log) -> None:
    """Doubts the hidden rows and columns whose values go into the document."""
    hiding = {grid.name: grid.hidden_cells for grid in grids if any(grid.hidden_cells)}
    if not hiding:
        return
    used_rows: dict[str, set[int]] = defaultdict(set)
    used_columns: dict[str, set[int]] = defaultdict(set)
    for row in chain.from_iterable(rows.values()):
        for _, cell in row.values():
            if cell.position:
                used_rows[cell.position.sheet].add(cell.position.row)
                used_columns[cell.position.sheet].add(cell.position.column)
    for sheet, hidden in hiding.items():
        numbers, indexes = used_rows[sheet] & hidden.rows, used_columns[sheet] & hidden.columns
        doubt_hidden_cells(numbers, indexes, f"{sheet_origin(sheet)}, ", log)


def _sheets(
    grids: list[Grid], document_kind: ObjectKind, unknown: UnknownCells, problems: Problems
) -> RowsByKind:
    """Reads the sheets of objects. Hidden sheets and rows count like the others."""
    _, *kinds = document_kind.walk()
    rows: RowsByKind = {}
    for grid in grids:
        named = [kind for kind in kinds if is_called(kind, grid.name)]
        if len(named) == 1:
            rows.setdefault(named[0], []).extend(object_rows(grid, named[0], unknown, problems))
        elif grid.name != CODES_SHEET:
            hint = did_you_mean(grid.name, [kind.name for kind in kinds])
            unknown.weigh(sheet_origin(grid.name), Unknown.SHEET, grid.name, _contents(grid), hint)
    return rows


def _contents(grid: Grid) -> Iterator[str]:
    """The cells of an unknown sheet. One of another version may have nothing but its headings."""
    rows = grid.rows
    if rows and any(text.endswith(" *") for text in rows[0].cells):
        rows = rows[1:]
    for row in rows:
        yield from row.cells


class _ObjectReader:
    """Turns rows into objects, reading numbers, days and times as people write them."""

    def __init__(self, rows: RowsByKind, decimal: str | None, speller: RowSpeller) -> None:
        self._rows = rows
        self._numbers = NumberReader(_typed_numbers(rows), None, decimal)
        self._speller = speller
        self._problems = speller.problems

    def add_objects(self, kind: ObjectKind, owners: list[PlacedObject]) -> None:
        """Adds each object of the kind to its owner, and then its own parts to it."""
        by_codes = Owners(kind.owners[-1], owners) if kind.owners else None
        placed = []
        for row in self._rows.get(kind, ()):
            parts: list[ObjectRecipe] = []
            recipe = ObjectRecipe(kind.path, self.fields(kind, row), parts)
            owner = by_codes.find(row, self._problems) if by_codes else owners[0]
            if owner:
                owner.parts.append(recipe)
                outer_codes = owner.codes
            else:  # its parts are still checked
                outer_codes = [row.text(outer) for outer in kind.owners]
            placed.append(PlacedObject(row, [*outer_codes, _code(kind, row)], parts))
        if kind.is_required:
            self._require_one_each(kind, owners)
        for part in kind.parts:
            self.add_objects(part, placed)

    def fields(
        self, kind: ObjectKind, row: SheetRow, excused: Sequence[Slot] = ()
    ) -> dict[str, Given]:
        """The fields of a row. `excused` slots are not reported as missing."""
        entries = {}
        unreadable = []
        for slot, cell in row.values():
            try:
                entries[slot] = Entry(self._value(slot, cell), cell.unit)
            except CannotBuild as error:
                self._problems.add(cell.origin, str(error))
                unreadable.append(slot)
        return self._speller.fields(kind, entries, row.origin_of, [*excused, *unreadable])

    def _require_one_each(self, kind: ObjectKind, owners: list[PlacedObject]) -> None:
        for owner in owners:
            if not any(part.path == kind.path for part in owner.parts):
                problem = tr("no row in {sheet} belongs to this one", sheet=quote(kind.name))
                self._problems.add(owner.row.origin, problem)

    def _value(self, slot: Slot, cell: FieldCell) -> object:
        """What the cell holds, in the form in which a caller of `make` would give it."""
        text = sound(cell.text)
        if slot.is_number:
            number, unit = split_unit(text)
            if not isinstance(text, NumericText):
                number = self._numbers(number)
            return f"{number} {unit}"
        if slot.is_instant:
            return _instant(text, cell.unit)
        value_type = slot.column.type
        if value_type and value_type.base == "date":
            return text if value_type.accepts(text) else _day(text)
        return _exact_text(text)


def _typed_numbers(rows: RowsByKind) -> Iterator[str]:
    """The numbers that stand as text, and so may show the decimal mark."""
    for row in chain.from_iterable(rows.values()):
        for slot, cell in row.values():
            if slot.is_number and not isinstance(cell.text, NumericText):
                yield split_unit(cell.text)[0]


def _code(kind: ObjectKind, row: SheetRow) -> str:
    """The code of the row's object, which is the field without a name."""
    if "" not in kind.columns:
        return ""
    return row.text(Slot(kind.columns[""]))


def _instant(text: str, heading_zone: str) -> datetime:
    if heading_zone and not any(is_same_name(heading_zone, name) for name in GERMAN_TIME):
        raise CannotBuild(
            tr(
                "the heading says {zone}, not German time; "
                "name another zone in the cell, as in 2026-12-31 23:00 UTC",
                zone=quote(heading_zone),
            )
        )
    return read_instant(text)


def _day(text: str) -> date:
    if ":" in text and not _AT_MIDNIGHT.search(text):
        raise CannotBuild(
            tr("{text} has a time; expected a day such as 21.12.2026", text=quote(text))
        )
    return read_day(text)


def _exact_text(text: str) -> str:
    """Refuses an identifier that a spreadsheet may have changed by storing it as a number."""
    is_short_integer = text.isdigit() and len(text) <= EXCEL_DIGITS
    if isinstance(text, NumericText) and not is_short_integer:
        raise CannotBuild(
            tr(
                "{text} is stored as a number, so it may have lost digits; "
                "format the cell as text, and type it again",
                text=quote(text),
            )
        )
    return str(text)
