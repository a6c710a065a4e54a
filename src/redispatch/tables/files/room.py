"""Counts the cells of a workbook before they are read, so that none takes all memory.

calamine holds the rectangle around a sheet's filled cells, and aborts if memory runs out. So one
stray cell can make a sheet too large. Such a sheet is cut down to its top, which is enough to tell
whether it holds the table.
"""

from collections import Counter

from redispatch.core.wording import quote

# So many bytes of the size limit allow one cell.
CELL_SIZE = 16
# So many characters of text take the memory of another cell.
TEXT_SIZE = 64
# The rows that a sheet keeps when it is cut.
TOP_ROWS = 200


class NoRoom(Exception):
    """The workbook has more cells than the size limit allows.

    `sheet` takes the most room. It is None if the parts that all sheets share take more.
    """

    def __init__(self, sheet: str | None, most_cells: int) -> None:
        cause = ""
        if sheet is not None:
            cause = f", above all for the sheet {quote(sheet)}"
        super().__init__(
            f"the workbook needs the room of more than {most_cells:,} cells (see --max-size)"
            f"{cause}; clear stray cells far from the table, or save it as CSV"
        )
        self.sheet = sheet


class Room:
    """The number of cells that a workbook may still take. `sheet` is the one being read."""

    def __init__(self, max_size: int) -> None:
        self.sheet: str | None = None
        self._most_cells = max_size // CELL_SIZE
        self._cells_left = self._most_cells
        self._cells_by_sheet = Counter[str | None]()

    def take(self, cells: int) -> None:
        """Counts these cells for the current sheet, and raises `NoRoom` if they are too many."""
        self._cells_by_sheet[self.sheet] += cells
        self._cells_left -= cells
        if self._cells_left < 0:
            largest_sheet, _ = self._cells_by_sheet.most_common(1)[0]
            raise NoRoom(largest_sheet, self._most_cells)
