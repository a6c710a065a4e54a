"""Finds the column that a description names, and the name that a description would give it."""

from collections import defaultdict
from collections.abc import Sequence
from unicodedata import normalize

from redispatch.core.language import tr
from redispatch.core.wording import listing, quote, suggest
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import column_letters
from redispatch.tables.description.keys import UNDECIDED

_MOST_LISTED = 12


class ColumnNames:
    """The names of a table's columns: their headings, the `other_lines` over them, their letters.

    A table that was turned has no letters.
    """

    def __init__(
        self,
        headings: Sequence[str],
        other_lines: Sequence[Sequence[str]] = (),
        has_letters: bool = True,
    ) -> None:
        self._headings = headings
        self._other_lines = other_lines or [()] * len(headings)
        self._by_heading: dict[str, list[int]] = defaultdict(list)
        self._by_any_line: dict[str, list[int]] = defaultdict(list)
        for index, heading in enumerate(headings):
            self._by_heading[_tidy(heading)].append(index)
            lines = [heading, *self._other_lines[index]]
            for line in {_tidy(line).casefold() for line in lines}:
                self._by_any_line[line].append(index)
        self._by_letter = {}
        if has_letters:
            self._by_letter = {column_letters(index): [index] for index in range(len(headings))}

    def matches(self, name: str) -> list[int]:
        """The columns that the name may mean. A heading goes before a letter."""
        name = _tidy(name)
        exact = self._by_heading.get(name) or self._by_letter.get(name)
        return exact or self._by_any_line.get(name.casefold(), [])

    def find(self, name: str, origin: str) -> int:
        """The index of the one column of this name. `origin` is the key that names it."""
        found = self.matches(name)
        if len(found) == 1:
            return found[0]
        raise CannotBuild(f"{origin}: {self._why_not_found(name, found)}")

    def _why_not_found(self, name: str, found: list[int]) -> str:
        if found:
            return tr(
                "the heading {name} stands more than once; "
                "name the column by its letter, {letters}",
                name=quote(name),
                letters=listing((quote(column_letters(index)) for index in found), "or"),
            )
        headings = list(filter(None, self._headings))
        if meant := suggest(name, headings):
            return tr(
                "the table has no column {name}; did you mean {meant}?",
                name=quote(name),
                meant=quote(meant),
            )
        if not headings:
            return tr("the table has no column {name}, and no headings", name=quote(name))
        return tr(
            "the table has no column {name}; its headings begin with {headings}",
            name=quote(name),
            headings=listing(map(quote, headings[:_MOST_LISTED])),
        )

    def name_of(self, index: int) -> str:
        """The heading of a column if that names it alone, and else its letter."""
        lines = [self._headings[index]]
        if not self._by_letter:
            lines += self._other_lines[index]
        for line in map(_tidy, lines):
            if line and line != UNDECIDED and self.matches(line) == [index]:
                return line
        return column_letters(index)


def _tidy(text: str) -> str:
    """A heading without its line breaks and double blanks, which nobody sees to copy."""
    return " ".join(normalize("NFC", str.__str__(text)).split())
