"""What `xlsx`, `xls` and `ods` share, which each scan a workbook before its values are read.

calamine, which reads the values, leaves two jobs to such a scan:

- It tells nothing of number formats, struck text, failed formulas, comments and hidden rows. The
  scan collects them in a `SheetFormatting`.
- It holds the rectangle around a sheet's filled cells, and aborts if memory runs out, so one stray
  cell can make a sheet too large. The scan counts the cells in a `Room`. A sheet that is too large
  is cut down to its top, which is enough to tell whether it holds the table.
"""

import io
import shutil
import zipfile
from collections import Counter
from dataclasses import dataclass, field
from typing import IO, TypeAlias

from redispatch.authoring.notation.cell_text import Faulty
from redispatch.core.language import tr
from redispatch.core.wording import quote

# Row and column, counted from 0.
CellIndex: TypeAlias = tuple[int, int]
# The top left and the bottom right cell.
MergedRange: TypeAlias = tuple[CellIndex, CellIndex]

STRUCK = "[struck through]"
PARTLY_STRUCK = "[partly struck through]"

# So many bytes of the size limit allow one cell.
CELL_SIZE = 16
# So many characters of text take the memory of another cell.
TEXT_SIZE = 64
# The rows that a sheet keeps when it is cut.
TOP_ROWS = 200


@dataclass
class SheetFormatting:
    """All that one sheet shows beyond its values."""

    # By row and column, what changes the meaning of a cell: a number format, STRUCK,
    # PARTLY_STRUCK, or a `Faulty` that takes the place of its value.
    marks: dict[int, dict[int, str]] = field(default_factory=dict)
    merged: list[MergedRange] = field(default_factory=list)
    # The origin and the text of each comment, text box, page header and page footer.
    comments: list[tuple[str, str]] = field(default_factory=list)
    # The numbers of the rows, and the indexes of the columns, that are hidden or filtered out.
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)


def formula_without_result(formula: str) -> Faulty:
    """The cell of a formula that no program has calculated yet."""
    text = f"={formula}"
    problem = tr(
        "{text} is a formula that has no stored result; "
        "recalculate the workbook in Excel or LibreOffice and save it",
        text=quote(text),
    )
    return Faulty(text, problem)


def failed_formula(shown: str) -> Faulty:
    """The cell of a formula that shows an error, such as #N/A."""
    text = shown or "#ERROR"
    return Faulty(text, tr("{text} is what a formula gives that has failed", text=quote(text)))


class NoRoom(Exception):
    """The workbook has more cells than the size limit allows.

    `sheet` takes the most room. It is None if the parts that all sheets share take more.
    """

    def __init__(self, sheet: str | None, most_cells: int) -> None:
        if sheet is None:
            problem = tr(
                "the workbook needs the room of more than {count:,} cells (see --max-size)",
                count=most_cells,
            )
        else:
            problem = tr(
                "the workbook needs the room of more than {count:,} cells (see --max-size), "
                "above all for the sheet {sheet}",
                count=most_cells,
                sheet=quote(sheet),
            )
        advice = tr("clear stray cells far from the table, or save it as CSV")
        super().__init__(f"{problem}; {advice}")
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


class Archive:
    """The zip archive that an .xlsx or .ods workbook is.

    Its parts are found as Excel finds them: in any letter case, with either slash.
    """

    def __init__(self, data: bytes) -> None:
        self.zip = zipfile.ZipFile(io.BytesIO(data))
        self._parts = {_key(item.filename): item for item in self.zip.infolist()}

    def __contains__(self, name: str) -> bool:
        return _key(name) in self._parts

    def open(self, name: str) -> IO[bytes]:
        """A part, to be read piece by piece."""
        return self.zip.open(self._parts[_key(name)])

    def read(self, name: str) -> bytes:
        """The whole content of a part. `ZipFile.read` would hold it in memory twice."""
        with self.open(name) as file, io.BytesIO() as content:
            shutil.copyfileobj(file, content)
            return content.getvalue()

    def with_part(self, name: str, content: bytes) -> bytes:
        """A copy of the archive in which this part has another content."""
        copy = io.BytesIO()
        with zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
            for key, item in self._parts.items():
                if key == _key(name):
                    target.writestr(item.filename, content)
                else:
                    target.writestr(item.filename, self.read(key))
        return copy.getvalue()


def _key(name: str) -> str:
    return name.replace("\\", "/").lower()
