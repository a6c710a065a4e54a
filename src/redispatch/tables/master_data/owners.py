"""Finds the object that a row lies in, by the codes that the row names."""

import re
from itertools import product
from typing import NamedTuple

from redispatch.authoring.master_data.kinds import ObjectKind
from redispatch.authoring.notation.cell_text import sound
from redispatch.authoring.recipe import ObjectRecipe, Problems
from redispatch.core.language import tr
from redispatch.core.wording import listing, quote
from redispatch.errors import CannotBuild
from redispatch.tables.master_data.sheets import SheetRow

_NTH = re.compile(r"(?s)(.*) #([1-9][0-9]{0,5})")


class PlacedObject(NamedTuple):
    """An object that has been read, and to which later rows may add parts."""

    row: SheetRow
    # The codes of the objects that it lies in, and then its own.
    codes: list[str]
    # The very list that its recipe has.
    parts: list[ObjectRecipe]


class Owners:
    """The objects of one kind, by their codes.

    Of several with the same codes, the plain code means the first, and `CODE #2` the second.
    """

    def __init__(self, kind: ObjectKind, objects: list[PlacedObject]) -> None:
        self._kind = kind
        self._by_codes: dict[tuple[str, ...], list[PlacedObject]] = {}
        for placed in objects:
            *outer_codes, code = placed.codes
            # A row may leave out any code of an outer object.
            choices = [{outer_code, ""} for outer_code in outer_codes]
            for outer in product(*choices):
                self._by_codes.setdefault((*outer, code), []).append(placed)

    def find(self, row: SheetRow, problems: Problems) -> PlacedObject | None:
        """The object that the row names. If it names none or several, that goes to `problems`."""
        if self._kind in row.cells:
            origin = row.cells[self._kind].origin
        else:
            origin = row.origin_without(self._kind.code_heading)
        with problems.noting(origin):
            return self._find(row)
        return None

    def _find(self, row: SheetRow) -> PlacedObject:
        """The one object with the codes that the row gives, or `CannotBuild`."""
        kind = self._kind
        code = sound(row.text(kind))
        if not code:
            raise CannotBuild(
                tr(
                    "a value is missing: the row in {sheet} that this belongs to",
                    sheet=quote(kind.name),
                )
            )
        outer = [row.text(owner) for owner in kind.owners]
        number = 1
        nth = _NTH.fullmatch(code)
        if nth and (*outer, code) not in self._by_codes:
            code, number = nth[1], int(nth[2])
        found = self._by_codes.get((*outer, code), [])
        if len(found) < number:
            # The "in" between the codes is the same word in both languages.
            named = [row.text(kind), *filter(None, reversed(outer))]
            wanted = " in ".join(map(quote, named))
            raise CannotBuild(tr("{sheet} has no {code}", sheet=quote(kind.name), code=wanted))
        lie_in_different_objects = len({tuple(placed.codes) for placed in found}) > 1
        if lie_in_different_objects:
            rows = listing((placed.row.number for placed in found[:5]), "or")
            headings = listing(owner.code_heading for owner in kind.owners)
            raise CannotBuild(
                tr(
                    "{code} could be row {rows} of {sheet}; give {headings} too",
                    code=quote(code),
                    rows=rows,
                    sheet=quote(kind.name),
                    headings=headings,
                )
            )
        return found[number - 1]
