"""What a sheet shows beyond its values. calamine, which reads the values, tells none of it."""

from dataclasses import dataclass, field
from typing import TypeAlias

from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import Faulty

# Row and column, counted from 0.
Place: TypeAlias = tuple[int, int]
Area: TypeAlias = tuple[Place, Place]
MOST_CELLS = 40_000_000


@dataclass
class Looks:
    """`formats` has only the number formats that change what a cell means."""

    formats: dict[Place, str] = field(default_factory=dict)
    faults: dict[Place, Faulty] = field(default_factory=dict)
    merged: list[Area] = field(default_factory=list)


def without_result(formula: str) -> Faulty:
    advice = "open the workbook in Excel or LibreOffice and save it"
    return Faulty(f"={formula}", f"is a formula that has no stored result; {advice}")


def failed(shown: str) -> Faulty:
    return Faulty(shown or "#ERROR", "is what a formula gives that has failed")


def check_area(rows: int, columns: int) -> None:
    """calamine holds the whole rectangle around the filled cells in memory."""
    if rows * columns > MOST_CELLS:
        raise CannotBuild(
            f"a sheet reaches over more than {MOST_CELLS:,} cells; "
            "clear stray cells far from the table, or save it as CSV"
        )
