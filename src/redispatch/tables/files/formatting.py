"""What a sheet shows beyond its values: number formats, struck text, failed formulas, comments.

calamine, which reads the values, tells none of it. So `xlsx`, `xls` and `ods` each collect it
from their kind of file.
"""

from dataclasses import dataclass, field
from typing import TypeAlias

from redispatch.authoring.notation.cell_text import Faulty

# Row and column, counted from 0.
CellIndex: TypeAlias = tuple[int, int]
# The top left and the bottom right cell.
MergedRange: TypeAlias = tuple[CellIndex, CellIndex]

STRUCK = "[struck through]"
PARTLY_STRUCK = "[partly struck through]"


@dataclass
class SheetFormatting:
    """All that one sheet shows beyond its values."""

    # By row and column, what changes the meaning of a cell: a number format, STRUCK,
    # PARTLY_STRUCK, or a `Faulty` that takes the place of its value.
    marks: dict[int, dict[int, str]] = field(default_factory=dict)
    merged: list[MergedRange] = field(default_factory=list)
    # The origin and the text of each comment, text box, page header and page footer.
    comments: list[tuple[str, str]] = field(default_factory=list)


def formula_without_result(formula: str) -> Faulty:
    """The cell of a formula that no program has calculated yet."""
    advice = "recalculate the workbook in Excel or LibreOffice and save it"
    return Faulty(f"={formula}", f"is a formula that has no stored result; {advice}")


def failed_formula(shown: str) -> Faulty:
    """The cell of a formula that shows an error, such as #N/A."""
    return Faulty(shown or "#ERROR", "is what a formula gives that has failed")
