"""Finds the object that a row lies in, by the codes that the row names."""

import re
from itertools import product
from typing import NamedTuple

from redispatch.authoring.master_data.kinds import ObjectKind
from redispatch.authoring.recipe import ObjectRecipe, Problems
from redispatch.core.wording import listing, quote
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import sound
from redispatch.tables.master_data.sheets import SheetRow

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
