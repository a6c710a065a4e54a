"""A table as rows of text, whatever file it came from."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from redispatch.core.language import tr, translatable
from redispatch.errors import CannotBuild

MOST_ROWS, MOST_COLUMNS = 1_048_576, 16_384
EXCEL_DIGITS = 15
LONGEST_SHOWN_HEADING = 70

PLACE = translatable("row {row}, column {column}")


class Row(NamedTuple):
    """A row of a sheet. `number` counts from 1, as a spreadsheet does."""

    number: int
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        return [text for text in self.cells if text]

    @property
    def first_column(self) -> int:
        """The column of the first cell that is filled."""
        return self.cells.index(self.filled[0])

    @property
    def has_one_text(self) -> bool:
        """Whether one cell is filled, or several that are merged and so have the same text."""
        return len(set(self.filled)) == 1

    def get(self, column: int) -> str:
        """The text in this column, which is empty beyond the end of the row."""
        return self.cells[column] if column < len(self.cells) else ""


class Hidden(NamedTuple):
    """The numbers of the rows and the indexes of the columns that a sheet hides or filters out."""

    rows: frozenset[int] = frozenset()
    columns: frozenset[int] = frozenset()


class Grid(NamedTuple):
    """A CSV file, or one sheet of a workbook."""

    # The rows that are not empty.
    rows: list[Row]
    # None for a sheet of a workbook.
    delimiter: str | None = None
    name: str = ""
    hidden: bool = False
    # The origin and the text of each comment, text box, page header and page footer.
    comments: Sequence[tuple[str, str]] = ()
    # Set for a sheet that is too large, and of which `rows` are only the top.
    why_cut: str | None = None
    hidden_cells: Hidden = Hidden()


def require_whole(grids: Iterable[Grid]) -> None:
    """Refuses a sheet of which only the top was read."""
    for grid in grids:
        if grid.why_cut:
            raise CannotBuild(grid.why_cut)


class Cell(NamedTuple):
    """A text, the heading or label that it stands under, and its place as messages name it."""

    text: str
    heading: str
    origin: str


class ColumnCells(NamedTuple):
    """The cells of a column, or those of its rows that belong to one series."""

    texts: tuple[str, ...]
    # Names the place of a text by its index.
    origin: Callable[[int], str]

    def only(self, indexes: Sequence[int]) -> "ColumnCells":
        """The cells at these indexes, which keep their origins."""
        origin = self.origin
        return ColumnCells(
            tuple(map(self.texts.__getitem__, indexes)), lambda index: origin(indexes[index])
        )


def column_letters(column: int) -> str:
    """The spreadsheet's name for a column counted from 0.

    >>> column_letters(0), column_letters(26)
    ('A', 'AA')
    """
    before, last = divmod(column, 26)
    letter = chr(ord("A") + last)
    if before:
        return column_letters(before - 1) + letter
    return letter


@lru_cache(maxsize=MOST_COLUMNS)
def column_index(letters: str) -> int:
    """The column that has these letters, counted from 0.

    >>> column_index("A"), column_index("AA")
    (0, 26)
    """
    number = 0
    for letter in letters:
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def place_of(row: int, column: int) -> str:
    """Names a cell as messages do, such as "row 2, column B"."""
    return tr(PLACE, row=row, column=column_letters(column))


def with_heading(place: str, heading: str) -> str:
    """A cell's place followed by its heading, as messages name it. A long heading is cut off.

    >>> with_heading("row 2, column B", "MW")
    'row 2, column B (MW)'
    """
    return f"{place} ({heading[:LONGEST_SHOWN_HEADING]})"
