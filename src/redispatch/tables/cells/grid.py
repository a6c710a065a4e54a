"""A table as rows of text, whatever file it came from."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from redispatch.errors import CannotBuild

MOST_ROWS, MOST_COLUMNS = 1_048_576, 16_384
EXCEL_DIGITS = 15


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
