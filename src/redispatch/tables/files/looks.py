"""What a sheet shows beyond its values. calamine, which reads the values, tells none of it."""

from dataclasses import dataclass, field
from typing import TypeAlias

from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import Faulty

# Row and column, counted from 0.
Place: TypeAlias = tuple[int, int]
Area: TypeAlias = tuple[Place, Place]
# So much of the size limit allows one cell, and so much text takes the memory of another.
CELL_SIZE, TEXT_SIZE = 16, 64
# These stand in the place of a number format.
STRUCK, PARTLY_STRUCK = "[struck through]", "[partly struck through]"


@dataclass
class Looks:
    """By row and column, a `Faulty` or a number format that changes what the cell means."""

    marks: dict[int, dict[int, str]] = field(default_factory=dict)
    merged: list[Area] = field(default_factory=list)
    asides: list[tuple[str, str]] = field(default_factory=list)


class Room:
    """calamine holds the rectangle around the filled cells, and aborts if memory runs out."""

    def __init__(self, max_size: int) -> None:
        self.most = self.left = max_size // CELL_SIZE

    def take(self, cells: int) -> None:
        self.left -= cells
        if self.left < 0:
            raise CannotBuild(
                f"the workbook needs the room of more than {self.most:,} cells (see --max-size); "
                "clear stray cells far from the table, or save it as CSV"
            )


def without_result(formula: str) -> Faulty:
    advice = "recalculate the workbook in Excel or LibreOffice and save it"
    return Faulty(f"={formula}", f"is a formula that has no stored result; {advice}")


def failed(shown: str) -> Faulty:
    return Faulty(shown or "#ERROR", "is what a formula gives that has failed")
