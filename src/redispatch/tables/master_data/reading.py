"""Reads the workbook into one checked document."""

from collections.abc import Sequence

from redispatch.authoring.assembling import Assembly, Built
from redispatch.authoring.master_data.headings import Slot, did_you_mean, is_called
from redispatch.authoring.master_data.kinds import ObjectKind, kinds_of
from redispatch.authoring.master_data.rows import RowSpeller
from redispatch.authoring.recipe import Given, ObjectRecipe, Problems, Recipe
from redispatch.core.formats import layout_of
from redispatch.core.wording import quote
from redispatch.tables.cells.grid import Cell, Grid, require_whole
from redispatch.tables.cells.numbers import NumberReader
from redispatch.tables.export.drop_downs import CODES_SHEET
from redispatch.tables.master_data import COMMENT
from redispatch.tables.master_data.entries import row_fields, typed_numbers
from redispatch.tables.master_data.header import HeaderSheet
from redispatch.tables.master_data.leftovers import UnknownCells
from redispatch.tables.master_data.links import Owners, Placed
from redispatch.tables.master_data.read_back import read_back
from redispatch.tables.master_data.sheets import SheetRow, object_rows


def build_objects(
    grids: list[Grid],
    first: Grid,
    name: str,
    settings: Sequence[Cell] = (),
    decimal: str | None = None,
    rounding: bool = False,
) -> Built:
    """`first` is the sheet of the header, and `settings` override its fields."""
    require_whole(grid for grid in grids if grid is first or not grid.name.startswith(COMMENT))
    header, problems = HeaderSheet(first, settings), Problems()
    entry, layout = header.entry, layout_of(header.entry.format, header.entry.version)
    top = kinds_of(entry.schema.root, header.description)
    leftovers = UnknownCells(top, problems)
    rows = {top: [header.row(top, leftovers, problems)]}
    rows |= _sheets([grid for grid in grids if grid is not first], top, leftovers, problems)
    problems.raise_if_any()  # or a misspelt heading would come again for each row
    typed = (text for own in rows.values() for row in own for text in typed_numbers(row))
    numbers, speller = (
        NumberReader(typed, None, decimal),
        RowSpeller(entry.version, rounding, problems),
    )
    automatic = [Slot(top.columns[own]) for own in (layout.identification, layout.created)]
    fields = row_fields(top, rows[top][0], numbers, speller, automatic)
    document = Placed(rows[top][0], [], [])
    for kind in top.parts:
        _place(kind, rows, [document], numbers, speller)
    problems.raise_if_any()
    built = Assembly(Recipe(entry, fields, None, [], document.parts)).finish(name)
    kept = set(fields)
    if fields.get(layout.created, Given("")).origin in {cell.origin for cell in settings}:
        kept.remove(layout.created)
    remarks = read_back(built.document, rows, kept)
    return built._replace(remarks=[*remarks, *(f"passed over {x}" for x in leftovers.passed_over)])


def _sheets(
    grids: list[Grid], top: ObjectKind, leftovers: UnknownCells, problems: Problems
) -> dict[ObjectKind, list[SheetRow]]:
    """Hidden sheets and rows count like the others."""
    kinds, rows = list(top.walk())[1:], dict[ObjectKind, list[SheetRow]]()
    for grid in grids:
        named = [kind for kind in kinds if is_called(kind, grid.name)]
        if len(named) == 1:
            rows.setdefault(named[0], []).extend(object_rows(grid, named[0], leftovers, problems))
        elif grid.name != CODES_SHEET:
            hint = did_you_mean(grid.name, [kind.name for kind in kinds])
            # A sheet of another version may well have nothing but its headings.
            has_headings = any(text.endswith(" *") for row in grid.rows[:1] for text in row.cells)
            texts = (text for row in grid.rows[has_headings:] for text in row.cells)
            leftovers.weigh(f"sheet {quote(grid.name)}", "sheet", grid.name, texts, hint)
    return rows


def _place(
    kind: ObjectKind,
    rows: dict[ObjectKind, list[SheetRow]],
    owners: list[Placed],
    numbers: NumberReader,
    speller: RowSpeller,
) -> None:
    """Adds each object of the kind to its owner, and then its own parts to it."""
    problems, placed = speller.problems, []
    index = Owners(kind.owners[-1], owners) if kind.owners else None
    for row in rows.get(kind, ()):
        fields, parts = row_fields(kind, row, numbers, speller, []), list[ObjectRecipe]()
        if owner := index.find(row, problems) if index else owners[0]:
            owner.parts.append(ObjectRecipe(kind.path, fields, parts))
        code = row.text(Slot(kind.columns[""])) if "" in kind.columns else ""
        placed.append(
            Placed(row, [*(owner.codes if owner else map(row.text, kind.owners)), code], parts)
        )
    for owner in owners if kind.is_required else ():
        if not any(part.path == kind.path for part in owner.parts):
            problems.add(owner.row.origin, f"no row in {quote(kind.name)} belongs to this one")
    for part in kind.parts:
        _place(part, rows, placed, numbers, speller)
