"""Counts the cells of a workbook before they are read.

calamine holds the rectangle around a sheet's filled cells, and aborts if memory runs out. So one
stray cell can make a sheet too large. Such a sheet is cut down to its top, which is enough to tell
whether it holds the table.
"""

from collections import Counter

from redispatch.core.wording import quote

# So much of the size limit allows one cell, and so much text takes the memory of another.
CELL_SIZE, TEXT_SIZE = 16, 64
# The rows that a sheet keeps when it is cut.
TOP_ROWS = 200


class NoRoom(Exception):
    """`sheet` takes the most room. It is None if the parts that all sheets share take more."""

    def __init__(self, sheet: str | None, most: int) -> None:
        cause = "" if sheet is None else f", above all for the sheet {quote(sheet)}"
        super().__init__(
            f"the workbook needs the room of more than {most:,} cells (see --max-size){cause}; "
            "clear stray cells far from the table, or save it as CSV"
        )
        self.sheet = sheet


class Room:
    """What is taken counts for `sheet`, the one that is being read."""

    def __init__(self, max_size: int) -> None:
        self.sheet: str | None = None
        self._most = self._left = max_size // CELL_SIZE
        self._taken = Counter[str | None]()

    def take(self, cells: int) -> None:
        self._taken[self.sheet] += cells
        self._left -= cells
        if self._left < 0:
            largest, _ = self._taken.most_common(1)[0]
            raise NoRoom(largest, self._most)
