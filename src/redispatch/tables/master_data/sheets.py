"""Finds the headings on a sheet of objects, and gives its rows as cells by slot.

Of the cells that belong to no known column, prose is passed over and data is refused.
"""

import re
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple, TypeAlias

from redispatch.authoring.master_data.headings import (
    Slot,
    did_you_mean,
    find_slot,
    headings_of,
    is_same_name,
)
from redispatch.authoring.master_data.kinds import ObjectKind
from redispatch.authoring.master_data.values import find_code
from redispatch.authoring.notation.cell_text import NumericText
from redispatch.authoring.recipe import Problems
from redispatch.core.language import tr
from redispatch.core.wording import listing, printable, quote
from redispatch.core.xsd.simple_types import ValueType
from redispatch.tables.cells.grid import Grid, Row, column_letters, with_heading
from redispatch.tables.master_data import COMMENT

_LOOKS_LIKE_DATA = re.compile(
    r"^[-+\s.,:]*[0-9]"  # a number or a date
    r"|[0-9]{9}|\b[A-Z][0-9]{2}\b|\b[A-D][A-Z0-9]{9}[0-9]\b"  # an identifier or a code
    # a unit or a zone
    r"|%|(?i:(?<![^\W\d])(?:[kMG]W[hp]?|(?:kilo|mega)watt\w*|UTC|GMT)(?![^\W\d]))"
)

# A column holds a value of the row's object, or the code of an object that it lies in.
Target: TypeAlias = Slot | ObjectKind


class CellPosition(NamedTuple):
    """Where a cell stands: by the number of its row, and the index of its column."""

    sheet: str
    row: int
    column: int


class FieldCell(NamedTuple):
    """A cell's text and place, with the unit or zone that its heading names."""

    text: str
    origin: str
    unit: str = ""
    # None for what an option gives.
    position: CellPosition | None = None


class SheetRow(NamedTuple):
    """The cells that describe one object, the empty ones too."""

    origin: str
    cells: dict[Target, FieldCell]
    number: int = 0

    def origin_of(self, slot: Slot) -> str:
        """Where the value stands, or which column it would need."""
        if slot in self.cells:
            return self.cells[slot].origin
        return self.origin_without(slot.heading)

    def origin_without(self, heading: str) -> str:
        """Names the row, and the column that it lacks."""
        return tr("{place} (add {heading})", place=self.origin, heading=quote(heading))

    def text(self, target: Target) -> str:
        return self.cells[target].text if target in self.cells else ""

    def values(self) -> Iterator[tuple[Slot, FieldCell]]:
        """The filled cells, other than those that name the objects around this one."""
        for target, cell in self.cells.items():
            if isinstance(target, Slot) and cell.text:
                yield target, cell


class Unknown(Enum):
    """What it is whose name is unknown."""

    COLUMN = auto()
    FIELD = auto()
    SHEET = auto()

    def holds(self, name: str, text: str) -> str:
        """The sentence that says so, and quotes some of its data."""
        quoted = {"name": quote(name), "text": quote(text)}
        if self is Unknown.SHEET:
            return tr("the sheet {name} is unknown and holds {text}", **quoted)
        if self is Unknown.FIELD and name:
            return tr("the field {name} is unknown and holds {text}", **quoted)
        if self is Unknown.FIELD:
            return tr("the field has no name and holds {text}", **quoted)
        if name:
            return tr("the column {name} is unknown and holds {text}", **quoted)
        return tr("the column has no name and holds {text}", **quoted)


class UnknownCells:
    """Decides about cells that belong to no field: they go to `passed_over`, or are problems."""

    def __init__(self, document_kind: ObjectKind, problems: Problems) -> None:
        self.passed_over: list[str] = []
        self._problems = problems
        self._vocabulary = document_kind.vocabulary
        self._code_lists = _code_lists(document_kind)

    def weigh(
        self, origin: str, what: Unknown, name: str, texts: Iterable[str], hint: str = ""
    ) -> None:
        """Decides about a column, a field or a sheet with an unknown name.

        A `hint` at a known name makes it an error, whatever it holds.
        """
        filled = list(dict.fromkeys(filter(None, texts)))
        if not filled:
            return
        data = next(filter(self._is_data, filled), None)
        if data is None and hint:
            data = filled[0]
        if data is None or name.startswith(COMMENT):
            self._pass_over(origin, name or filled[0])
            return
        advice = hint or "; " + tr("if it is your own, begin its name with #")
        self._problems.add(origin, what.holds(name, data) + advice)

    def weigh_note(self, origin: str, text: str) -> None:
        """Decides about a cell on its own, such as a title."""
        if not text or text.startswith(COMMENT):
            return
        if self._is_data(text):
            problem = tr(
                "{text} belongs to no field; move it, or begin it with # if it is a remark",
                text=quote(text),
            )
            self._problems.add(origin, problem)
        else:
            self._pass_over(origin, text)

    def _pass_over(self, origin: str, text: str) -> None:
        self.passed_over.append(printable(f"{origin} ({quote(text)})"))

    def _is_data(self, text: str) -> bool:
        if isinstance(text, NumericText) or _LOOKS_LIKE_DATA.search(text):
            return True
        return any(find_code(codes, text, self._vocabulary) for codes in self._code_lists)


class _SheetColumn(NamedTuple):
    position: int
    unit: str


def object_rows(
    grid: Grid, kind: ObjectKind, unknown: UnknownCells, problems: Problems
) -> list[SheetRow]:
    """Reads a sheet of objects. Its headings are the first row that has a known one."""
    headings = _row_of_headings(grid, kind)
    if headings is None:
        if grid.rows:
            expected = listing(map(quote, _known_headings(kind)[:2]))
            problem = tr("there are no headings such as {headings}", headings=expected)
            problems.add(sheet_origin(grid.name), problem)
        return []
    at = grid.rows.index(headings)
    for row in grid.rows[:at]:
        for position, text in enumerate(row.cells):
            unknown.weigh_note(cell_origin(grid, row, position), text)
    columns = _columns(grid, at, kind, unknown, problems)
    rows = []
    for row in grid.rows[at + 1 :]:
        if not any(row.get(column.position) for column in columns.values()):
            continue
        cells = {}
        for target, (position, unit) in columns.items():
            origin = cell_origin(grid, row, position, headings.get(position))
            cells[target] = FieldCell(
                row.get(position), origin, unit, CellPosition(grid.name, row.number, position)
            )
        origin = tr("sheet {sheet}, row {row}", sheet=quote(grid.name), row=row.number)
        rows.append(SheetRow(origin, cells, row.number))
    return rows


def sheet_origin(name: str) -> str:
    """Names a sheet for a message."""
    return tr("sheet {sheet}", sheet=quote(name))


def cell_origin(grid: Grid, row: Row, column: int, heading: str = "") -> str:
    """Names a cell for a message, as in `sheet "Cluster", cell B2 (CR-ID)`."""
    cell = f"{column_letters(column)}{row.number}"
    place = tr("sheet {sheet}, cell {cell}", sheet=quote(grid.name), cell=cell)
    if not heading:
        return place
    name = " ".join(heading.split()).rstrip(" *")
    return with_heading(place, name)


def _row_of_headings(grid: Grid, kind: ObjectKind) -> Row | None:
    for row in grid.rows:
        if any(_target(kind, text) for text in row.filled):
            return row
    return None


def _columns(
    grid: Grid, at: int, kind: ObjectKind, unknown: UnknownCells, problems: Problems
) -> dict[Target, _SheetColumn]:
    """Where each target stands, by the headings in the row `at`. They may be in any order."""
    headings = grid.rows[at]
    columns: dict[Target, _SheetColumn] = {}
    for position in range(max(len(row.cells) for row in grid.rows)):
        heading = headings.get(position)
        origin = cell_origin(grid, headings, position)
        found = _target(kind, heading)
        if found is None:
            texts = (row.get(position) for row in grid.rows[at + 1 :])
            hint = did_you_mean(heading, _known_headings(kind))
            unknown.weigh(origin, Unknown.COLUMN, heading, texts, hint)
            continue
        target, unit = found
        if target in columns:
            first = column_letters(columns[target].position)
            problem = tr(
                "{heading} stands in column {column} already", heading=quote(heading), column=first
            )
            problems.add(origin, problem)
        else:
            columns[target] = _SheetColumn(position, unit)
    return columns


def _target(kind: ObjectKind, heading: str) -> tuple[Target, str] | None:
    """What the column under this heading holds, and in which unit."""
    if heading.startswith(COMMENT):
        return None
    for owner in kind.owners:
        if is_same_name(owner.code_heading, heading):
            return owner, ""
    return find_slot(kind, heading)


def _known_headings(kind: ObjectKind) -> list[str]:
    return [owner.code_heading for owner in kind.owners] + headings_of(kind)


def _code_lists(document_kind: ObjectKind) -> list[ValueType]:
    """One type for each different list of codes in the document."""
    found = {}
    for kind in document_kind.walk():
        for column in kind.columns.values():
            if column.type and column.type.codes:
                found[tuple(column.type.codes.items())] = column.type
    return list(found.values())
