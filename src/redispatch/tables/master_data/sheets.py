"""Finds the headings on a sheet, and gives its rows as cells by slot."""

import re
from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from redispatch.authoring.master_data.headings import (
    Slot,
    did_you_mean,
    find_slot,
    headings_of,
    key,
)
from redispatch.authoring.master_data.kinds import ObjectKind
from redispatch.authoring.master_data.values import find_code
from redispatch.authoring.notation.cell_text import NumericText
from redispatch.authoring.recipe import Problems
from redispatch.core.wording import listing, printable, quote
from redispatch.tables.cells.grid import Grid, Row, column_letters
from redispatch.tables.master_data import COMMENT

# JOINED: Decides about the cells that belong to no known column: prose is passed over, data is refused.

_MEANINGFUL = re.compile(
    r"^[-+\s.,:]*[0-9]"  # a number or a date
    r"|[0-9]{9}|\b[A-Z][0-9]{2}\b|\b[A-D][A-Z0-9]{9}[0-9]\b"  # an identifier or a code
    # a unit or a zone
    r"|%|(?i:(?<![^\W\d])(?:[kMG]W[hp]?|(?:kilo|mega)watt\w*|UTC|GMT)(?![^\W\d]))"
)


class UnknownCells:
    def __init__(self, document_kind: ObjectKind, problems: Problems) -> None:
        self.passed_over: list[str] = []
        self._problems, self._description = problems, document_kind.description
        types = (column.type for kind in document_kind.walk() for column in kind.columns.values())
        self._lists = list(
            {tuple(own.codes.items()): own for own in types if own and own.codes}.values()
        )

    def weigh(
        self, origin: str, what: str, name: str, texts: Iterable[str], hint: str = ""
    ) -> None:
        """A column, a field or a sheet by its name. A `hint` at a known one makes it an error."""
        filled = list(dict.fromkeys(filter(None, texts)))
        if not filled:
            return
        data = next(filter(self._is_data, filled), filled[0] if hint else None)
        if name.startswith(COMMENT) or data is None:
            self.passed_over.append(printable(f"{origin} ({quote(name or filled[0])})"))
        else:
            found = f"the {what} {quote(name)} is unknown" if name else f"the {what} has no name"
            advice = hint or f"; if it is your own, begin its name with {COMMENT}"
            self._problems.add(origin, f"{found} and holds {quote(data)}{advice}")

    def weigh_note(self, origin: str, text: str) -> None:
        """A cell on its own, such as a title."""
        if not text or text.startswith(COMMENT):
            return
        if self._is_data(text):
            advice = f"move it, or begin it with {COMMENT} if it is a remark"
            self._problems.add(origin, f"{quote(text)} belongs to no field; {advice}")
        else:
            self.passed_over.append(printable(f"{origin} ({quote(text)})"))

    def _is_data(self, text: str) -> bool:
        if isinstance(text, NumericText) or _MEANINGFUL.search(text):
            return True
        return any(find_code(own, text, self._description) for own in self._lists)


# A column holds a value of the row's object, or the code of an object that it lies in.
Target: TypeAlias = Slot | ObjectKind


class FieldCell(NamedTuple):
    """Where a value stands or would stand, and the unit or zone that its heading names."""

    text: str
    origin: str
    unit: str = ""


class SheetRow(NamedTuple):
    origin: str
    places: dict[Target, FieldCell]

    def origin_of(self, slot: Slot) -> str:
        place = self.places.get(slot)
        return place.origin if place else f"{self.origin} (add {quote(slot.heading)})"

    def text(self, target: Target) -> str:
        return self.places[target].text if target in self.places else ""


def cell_origin(grid: Grid, row: Row, column: int, heading: str = "") -> str:
    place = f"sheet {quote(grid.name)}, cell {column_letters(column)}{row.number}"
    return f"{place} ({' '.join(heading.split()).rstrip(' *')[:70]})" if heading else place


def _target(kind: ObjectKind, heading: str) -> tuple[Target, str] | None:
    if heading.startswith(COMMENT):
        return None
    owner = next((own for own in kind.owners if key(own.code_heading) == key(heading)), None)
    return (owner, "") if owner else find_slot(kind, heading)


def object_rows(
    grid: Grid, kind: ObjectKind, leftovers: UnknownCells, problems: Problems
) -> list[SheetRow]:
    """The headings are the first row that has a known one. Columns may be in any order."""
    known = [*(owner.code_heading for owner in kind.owners), *headings_of(kind)]
    top = next((r for r in grid.rows if any(_target(kind, text) for text in r.filled)), None)
    if top is None:
        if grid.rows:
            expected = listing(map(quote, known[:2]))
            problems.add(f"sheet {quote(grid.name)}", f"there are no headings such as {expected}")
        return []
    at = grid.rows.index(top)
    for row in grid.rows[:at]:
        for column, text in enumerate(row.cells):
            leftovers.weigh_note(cell_origin(grid, row, column), text)
    body, columns = grid.rows[at + 1 :], dict[Target, tuple[int, str]]()
    for column in range(max(len(row.cells) for row in grid.rows)):
        heading, origin = top.get(column), cell_origin(grid, top, column)
        found = _target(kind, heading)
        if found is None:
            texts = (row.get(column) for row in body)
            leftovers.weigh(origin, "column", heading, texts, did_you_mean(heading, known))
        elif found[0] in columns:
            first = column_letters(columns[found[0]][0])
            problems.add(origin, f"{quote(heading)} stands in column {first} already")
        else:
            columns[found[0]] = column, found[1]
    return [
        SheetRow(
            f"sheet {quote(grid.name)}, row {row.number}",
            {
                target: FieldCell(
                    row.get(column), cell_origin(grid, row, column, top.get(column)), unit
                )
                for target, (column, unit) in columns.items()
            },
        )
        for row in body
        if any(row.get(column) for column, _ in columns.values())
    ]
