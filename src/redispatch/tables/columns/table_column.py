"""A column of a table, with its heading, its cells and its role."""

from dataclasses import dataclass
from itertools import accumulate

from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import Cell, ColumnCells
from redispatch.tables.columns.roles import PassedOverContent, Role, meaning_of
from redispatch.tables.headings.format_fields import FormatFields
from redispatch.tables.headings.keywords import AXIS_TOPICS, topic_of
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.layout.notes import Note
from redispatch.tables.layout.sections import Section


@dataclass
class TableColumn:
    """`notes` stand above or below its heading. `names` are those of its format."""

    index: int
    heading: Cell
    notes: list[Note]
    cells: ColumnCells
    names: FormatFields
    role: Role
    field: str
    why: PassedOverContent | None

    @property
    def texts(self) -> list[str]:
        """All that is written over it, other than fields."""
        return [self.heading.text, *(note.text for note in self.notes if not note.label)]

    @property
    def words(self) -> list[str]:
        return [word for text in self.texts for word in read_heading(text).words]

    @property
    def distinct(self) -> list[str]:
        return list(filter(None, dict.fromkeys(self.cells.texts)))

    @property
    def filled_down(self) -> ColumnCells:
        """People write a day, a zone or a resource in its first row only."""
        texts, origin = self.cells
        return ColumnCells(tuple(accumulate(texts, lambda above, own: own or above)), origin)

    @property
    def keeps_notes(self) -> bool:
        """Whether what stands over it is about it alone, and no title."""
        return self.role in (Role.TOTAL, Role.ASIDE) and self.index > 1

    @property
    def title(self) -> Note | None:
        """What a column that is no series may say about the values, as a title does."""
        text, _, origin = self.heading
        texts, parsed = self.cells.texts, read_heading(text)
        if self.role is Role.EMPTY:
            says_more = parsed.units or parsed.resources or parsed.zone or parsed.doubts
            return Note(text, origin, 1) if says_more and not parsed.dates else None
        if self.role in (Role.TIME, Role.POSITION):  # the corner cell may be about the values
            is_about_time = parsed.zone or topic_of(parsed.words) in AXIS_TOPICS
            is_corner = parsed.units or parsed.resources or not is_about_time
            return Note(text, origin, -1) if text and is_corner else None
        is_same = (
            self.role is Role.ASIDE and self.why is PassedOverContent.TEXT and len(set(texts)) == 1
        )
        return Note(texts[0], self.cells.origin(0), -1) if is_same and len(texts[0]) > 1 else None

    def fault(self, problem: str) -> CannotBuild:
        return CannotBuild(f"{self.heading.origin}: {problem}")

    def set_aside(self, why: PassedOverContent) -> None:
        self.role, self.why = Role.ASIDE, why


def table_column(
    section: Section, index: int, texts: tuple[str, ...], notes: list[Note], names: FormatFields
) -> TableColumn:
    text, place, numbers = section.header.get(index), section.place, section.body
    heading = Cell(text, text, place(section.header.number, index))
    if not read_heading(text).words:  # the line above or below may say more than a unit
        named = [note for note in notes if not note.label and read_heading(note.text).words]
        nearest = min(named, key=lambda note: abs(note.row - section.header.number), default=None)
        if nearest and abs(nearest.row - section.header.number) == 1 and (index or not text):
            notes = [note for note in notes if note is not nearest]
            text = f"{nearest.text} {text}".strip()
            heading = Cell(text, text, nearest.origin)
    title = f" ({text[:70]})" if text else ""
    cells = ColumnCells(texts, lambda row: place(numbers[row].number, index) + title)
    return TableColumn(index, heading, notes, cells, names, *meaning_of(heading, cells, names))


def with_role(columns: list[TableColumn], role: Role) -> list[TableColumn]:
    return [column for column in columns if column.role is role]
