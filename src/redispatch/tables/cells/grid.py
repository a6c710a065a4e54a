"""A table as rows of text, whatever file it came from."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from redispatch.core.wording import quote
from redispatch.errors import CannotBuild

MOST_ROWS, MOST_COLUMNS = 1_048_576, 16_384
EXCEL_DIGITS = 15


class NumericText(str):
    """A cell that is a number for certain, spelt with a point: no guessing is needed.

    A percent sign, or a blank and the unit of its number format, may follow.
    """

    __slots__ = ()


class Merged(NumericText):
    """A number that only a merged range has brought into this cell."""

    __slots__ = ()


class Verbatim(str):
    """A cell that was marked as text, and counts to the letter even if it is empty."""

    __slots__ = ()

    def __bool__(self) -> bool:
        return True


class Faulty(str):
    """A cell that shows no value to rely on. That is an error only where the cell is used."""

    problem: str

    def __new__(cls, text: str, problem: str) -> "Faulty":
        faulty = super().__new__(cls, text)
        faulty.problem = problem
        return faulty


def sound(text: str) -> str:
    if isinstance(text, Faulty):
        raise CannotBuild(f"{quote(text)} {text.problem}")
    return text


class Row(NamedTuple):
    """`number` counts from 1, as a spreadsheet does."""

    number: int
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        return [text for text in self.cells if text]

    def get(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Grid(NamedTuple):
    """The rows that are not empty. `delimiter` is None for a sheet of a workbook.

    `asides` are the texts outside its cells, such as comments, each after its origin.
    A sheet that is too large has only its top rows, and `why_cut`.
    """

    rows: list[Row]
    delimiter: str | None = None
    name: str = ""
    hidden: bool = False
    asides: Sequence[tuple[str, str]] = ()
    why_cut: str | None = None


def require_whole(grids: Iterable[Grid]) -> None:
    for grid in grids:
        if grid.why_cut:
            raise CannotBuild(grid.why_cut)


class Cell(NamedTuple):
    text: str
    heading: str
    origin: str


class ColumnCells(NamedTuple):
    """The cells of a column, or those of its rows that belong to one series."""

    texts: tuple[str, ...]
    origin: Callable[[int], str]

    def only(self, indexes: Sequence[int]) -> "ColumnCells":
        origin = self.origin
        return ColumnCells(
            tuple(map(self.texts.__getitem__, indexes)), lambda index: origin(indexes[index])
        )


def column_letters(column: int) -> str:
    """The spreadsheet's name for a column counted from 0.

    >>> column_letters(0), column_letters(26)
    ('A', 'AA')
    """
    before, letter = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + letter)


def place_of(row: int, column: int) -> str:
    return f"row {row}, column {column_letters(column)}"


# JOINED: Keeps text from being taken for a formula, trimmed, or lost as an empty cell.
# JOINED:
# JOINED: Such text gets an apostrophe in front, as in a spreadsheet, and loses it again on reading.
# JOINED:
# JOINED: A CSV may be opened with another separator than it was written with. Its quotes then count for
# JOINED: nothing, and a cell may begin in the middle of a text. Such a place gets an apostrophe too:
# JOINED:
# JOINED: >>> print(escape("Netz;=1+1;", typed_cells=False))
# JOINED: '(Netz;'=1+1;)
# JOINED:
# JOINED: The brackets say that the inner apostrophes are ours. Elsewhere, as in every table of version 1,
# JOINED: they belong to the text.

FORMULA_STARTS = ("=", "+", "-", "@")
# What Excel makes of a long number: 9,9E+12.
SCIENTIFIC = re.compile(r"[0-9]([.,][0-9]+)?[Ee]\+[0-9]+")

_AFTER_SEPARATOR = r"(?<=[;,\t\r\n])"
# A spreadsheet drops quotes at the start of a cell, and may be set to drop blanks before "=".
_FORMULA = r'"*[-+@]|[ "]*='
_INNER_FORMULA = re.compile(f"{_AFTER_SEPARATOR}(?:{_FORMULA})")
_NEEDS_APOSTROPHE = re.compile(f"{_AFTER_SEPARATOR}(?={_FORMULA}|')")
_INNER_APOSTROPHE = re.compile(f"{_AFTER_SEPARATOR}'")


def _is_fragile(text: str) -> bool:
    return text == "" or text != text.strip() or text[0] == "'" or bool(SCIENTIFIC.fullmatch(text))


def escape(text: str, typed_cells: bool) -> str:
    """With `typed_cells`, as in a workbook, the cell's type keeps a formula away."""
    if not typed_cells and _INNER_FORMULA.search(text):
        return "'(" + _NEEDS_APOSTROPHE.sub("'", text) + ")"
    risky = _is_fragile(text) or (text.startswith(FORMULA_STARTS) and not typed_cells)
    return "'" + text if risky else text


def unescape(raw: str) -> str:
    if "'" not in raw:
        return raw.strip()
    if raw.startswith("'(") and raw.endswith(")") and _INNER_APOSTROPHE.search(raw):
        return Verbatim(_INNER_APOSTROPHE.sub("", raw[2:-1]))
    rest = raw[1:]
    if raw.startswith("'") and (_is_fragile(rest) or rest.startswith(FORMULA_STARTS)):
        return Verbatim(rest)
    text = raw.strip()
    return text[1:] if re.fullmatch("'[0-9]+", text) else text
