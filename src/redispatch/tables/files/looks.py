"""What a sheet shows beyond its values. calamine, which reads the values, tells none of it."""

from dataclasses import dataclass, field
from typing import TypeAlias

from redispatch.tables.cells.grid import Faulty

# Row and column, counted from 0.
CellIndex: TypeAlias = tuple[int, int]
MergedRange: TypeAlias = tuple[CellIndex, CellIndex]
# These stand in the place of a number format.
STRUCK, PARTLY_STRUCK = "[struck through]", "[partly struck through]"


@dataclass
class SheetFormatting:
    """By row and column, a `Faulty` or a number format that changes what the cell means."""

    marks: dict[int, dict[int, str]] = field(default_factory=dict)
    merged: list[MergedRange] = field(default_factory=list)
    asides: list[tuple[str, str]] = field(default_factory=list)


def without_result(formula: str) -> Faulty:
    advice = "recalculate the workbook in Excel or LibreOffice and save it"
    return Faulty(f"={formula}", f"is a formula that has no stored result; {advice}")


def failed(shown: str) -> Faulty:
    return Faulty(shown or "#ERROR", "is what a formula gives that has failed")
