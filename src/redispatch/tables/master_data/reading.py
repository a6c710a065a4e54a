"""Reads the workbook into one checked document."""

import re
from collections.abc import Collection, Iterator, Sequence
from datetime import date
from itertools import product
from typing import NamedTuple

from redispatch.authoring.assembling import Assembly, Built
from redispatch.authoring.master_data.headings import (
    GERMAN_TIME,
    Slot,
    did_you_mean,
    is_called,
    key,
)
from redispatch.authoring.master_data.kinds import ObjectKind, kinds_of
from redispatch.authoring.master_data.rows import Entry, RowSpeller
from redispatch.authoring.notation.cell_text import NumericText, sound
from redispatch.authoring.notation.numbers import NumberReader, split_unit
from redispatch.authoring.notation.times import read_day, read_instant
from redispatch.authoring.recipe import Given, ObjectRecipe, Problems, Recipe
from redispatch.core.days import local_time
from redispatch.core.document import Document
from redispatch.core.formats import layout_of
from redispatch.core.wording import listing, printable, quote
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import EXCEL_DIGITS, Cell, Grid, require_whole
from redispatch.tables.master_data import COMMENT
from redispatch.tables.master_data.header import HeaderSheet
from redispatch.tables.master_data.sheets import FieldCell, SheetRow, UnknownCells, object_rows
from redispatch.tables.workbook_writing import CODES_SHEET

# JOINED: Reads the cells of a row as people write numbers, days and times.


def typed_numbers(row: SheetRow) -> Iterator[str]:
    """The numbers that stand as text, and so may show the decimal mark."""
    for target, (text, *_) in row.places.items():
        if isinstance(target, Slot) and target.is_number and not isinstance(text, NumericText):
            yield split_unit(text)[0]


def row_fields(
    kind: ObjectKind, row: SheetRow, numbers: NumberReader, speller: RowSpeller, excused: list[Slot]
) -> dict[str, Given]:
    entries, unreadable = {}, []
    for target, place in row.places.items():
        if isinstance(target, Slot) and place.text:
            try:
                entries[target] = Entry(_value(target, place, numbers), place.unit)
            except CannotBuild as error:
                speller.problems.add(place.origin, str(error))
                unreadable.append(target)
    return speller.fields(kind, entries, row.origin_of, [*excused, *unreadable])


def _value(slot: Slot, place: FieldCell, numbers: NumberReader) -> object:
    text, own_type = sound(place.text), slot.column.type
    if slot.is_number:
        number, unit = split_unit(text)
        return f"{number if isinstance(text, NumericText) else numbers(number)} {unit}"
    if slot.is_instant:
        if key(place.unit) not in ("", key(GERMAN_TIME)):
            advice = "name another zone in the cell, as in 2026-12-31 23:00 UTC"
            raise CannotBuild(f"the heading says {quote(place.unit)}, not {GERMAN_TIME}; {advice}")
        return read_instant(text)
    if own_type and own_type.base == "date":
        return text if own_type.accepts(text) else _day(text)
    if isinstance(text, NumericText) and not (text.isdigit() and len(text) <= EXCEL_DIGITS):
        cause = "is stored as a number, so it may have lost digits"
        raise CannotBuild(f"{quote(text)} {cause}; format the cell as text, and type it again")
    return str(text)


def _day(text: str) -> date:
    if ":" in text and not re.search(r"[ T]0?0:00(?::00)?$", text):
        raise CannotBuild(f"{quote(text)} has a time; expected a day such as 21.12.2026")
    return read_day(text)


# JOINED: Finds the object that a row lies in, by the codes that the row names.

_NTH = re.compile(r"(?s)(.*) #([1-9][0-9]{0,5})")


class Placed(NamedTuple):
    """`codes` are those of its owners, then its own. `parts` is the list in its recipe."""

    row: SheetRow
    codes: list[str]
    parts: list[ObjectRecipe]


class Owners:
    """The objects of one kind. Of several with the same codes, the plain code means the first."""

    def __init__(self, kind: ObjectKind, objects: list[Placed]) -> None:
        self._kind, self._by_codes = kind, dict[tuple[str, ...], list[Placed]]()
        for item in objects:
            # The codes of the outer objects may be left out.
            for outer in product(*({code, ""} for code in item.codes[:-1])):
                self._by_codes.setdefault((*outer, item.codes[-1]), []).append(item)

    def find(self, row: SheetRow, problems: Problems) -> Placed | None:
        kind, place = self._kind, row.places.get(self._kind)
        origin = place.origin if place else f"{row.origin} (add {quote(kind.code_heading)})"
        with problems.noting(origin):
            return self._find(row)
        return None

    def _find(self, row: SheetRow) -> Placed:
        kind, code, number = self._kind, sound(row.text(self._kind)), 1
        if not code:
            raise CannotBuild(
                f"a value is missing: the row in {quote(kind.name)} that this belongs to"
            )
        outer = [row.text(owner) for owner in kind.owners]
        if (*outer, code) not in self._by_codes and (nth := _NTH.fullmatch(code)):
            code, number = nth[1], int(nth[2])
        found = self._by_codes.get((*outer, code), [])
        if len(found) < number:
            within = "".join(f" in {quote(said)}" for said in reversed(outer) if said)
            raise CannotBuild(f"{quote(kind.name)} has no {quote(row.text(kind))}{within}")
        if len({tuple(item.codes) for item in found}) > 1:
            rows = listing((item.row.origin.rpartition(" ")[2] for item in found[:5]), "or")
            headings = listing(owner.code_heading for owner in kind.owners)
            raise CannotBuild(
                f"{quote(code)} could be row {rows} of {quote(kind.name)}; give {headings} too"
            )
        return found[number - 1]


# JOINED: Says what was understood, so that the user can hold it against what was meant.

_SHARE = re.compile("0[.,][0-9]*[1-9][0-9]*")


def read_back(
    document: Document, rows: dict[ObjectKind, list[SheetRow]], kept: Collection[str]
) -> Iterator[str]:
    """`kept` are the fields of the header that the workbook itself gives."""
    top, *kinds = rows
    counts = [f"{kind.name}: {len(rows[kind])}" for kind in kinds if rows[kind]]
    yield f"{document.entry} with {', '.join(counts) or 'no objects'}"
    yield ", ".join(_header(document, top))
    for kind in kinds:
        named = {item: p.unit for row in rows[kind] for item, p in row.places.items() if p.text}
        for slot, unit in named.items():
            if isinstance(slot, Slot) and slot.column.unit and unit not in ("", slot.column.unit):
                yield printable(f"{slot.words} is converted from {unit} to {slot.column.unit}")
        yield from _like_shares(rows[kind])
    if document.layout.identification in kept:
        own = quote(document.header.identification or "")
        yield f"keeps the identification {own}; empty that field for a further message"
    if (name := document.layout.created) in kept:
        made = local_time(document.created)
        yield f"keeps the {name} {made}; after a change, empty that field for the present time"


def _like_shares(rows: list[SheetRow]) -> Iterator[str]:
    """A spreadsheet keeps 90 % as 0.9, which a copy without its format shows."""
    for slot, place in (pair for row in rows for pair in row.places.items()):
        if isinstance(slot, Slot) and slot.column.unit == "%" and _SHARE.fullmatch(place.text):
            yield f"{place.origin}: {place.text} is read as {place.text} %, not as a share of 1"


def _header(document: Document, top: ObjectKind) -> Iterator[str]:
    """The type, and what only this format has."""
    usual = set(document.layout.header_elements) - {document.layout.type}
    for column in top.columns.values():
        if column.due_with == "" and column.name not in usual:
            node = document.root[column.name]
            value = (
                f"{local_time(node.instant)} German time" if Slot(column).is_instant else node.label
            )
            yield f"{column.words} {value}"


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
