"""The columns of a table, and the roles that they have in it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, islice
from typing import NamedTuple

from redispatch.authoring.notation.numbers import is_number
from redispatch.authoring.notation.units import Unit
from redispatch.authoring.vocabulary import Term
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import LONGEST_SHOWN_HEADING, Cell, ColumnCells
from redispatch.tables.description.keys import SeriesDescription
from redispatch.tables.headings.format_fields import FormatFields, term_of
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.layout.notes import Note
from redispatch.tables.layout.sections import Section
from redispatch.tables.times.axis import Axis

# So many filled cells tell whether a column has dates, and times of day.
SAMPLE = 200
_COMPASS_POINT = re.compile(r"[NEOSW]{1,3}")


class Summand(NamedTuple):
    """One of the columns that a described series adds up."""

    cells: ColumnCells
    unit: Unit | None


class DescribedSeries(NamedTuple):
    """What a description makes of the columns that it names for one series."""

    description: SeriesDescription
    summands: tuple[Summand, ...]
    # The unit that the description or the headings give.
    unit: Cell | None
    # Whether another series has the side that this one leaves out.
    is_rest_taken: bool

    def only(self, rows: Sequence[int]) -> "DescribedSeries":
        """The same series, cut down to these rows."""
        summands = (Summand(cells.only(rows), unit) for cells, unit in self.summands)
        return self._replace(summands=tuple(summands))


@dataclass
class TableColumn:
    """A column with its heading and its cells."""

    index: int
    heading: Cell
    # What stands above or below its heading.
    notes: list[Note]
    cells: ColumnCells
    # The fields of the format that it is read for.
    names: FormatFields
    # The name of the field that its cells give, if they give one.
    field: str = ""
    # What a description would call it: its heading, or else its letter.
    name: str = ""
    # The lines of which its heading is made.
    lines_of_heading: tuple[str, ...] = ()
    # Set for a series that the user has described.
    described: DescribedSeries | None = None

    @property
    def series_name(self) -> tuple[str, ...]:
        """The `column` of the description that is, or would be, about its series."""
        if self.described and self.described.description.columns:
            return self.described.description.columns
        return (self.name,)

    @property
    def sample(self) -> tuple[str, ...]:
        """Its first filled cells."""
        return tuple(islice(filter(None, self.cells.texts), SAMPLE))

    @property
    def texts(self) -> list[str]:
        """All that is written over it, other than fields. The heading comes first."""
        return [self.heading.text, *(note.text for note in self.notes if not note.label)]

    @property
    def words(self) -> list[str]:
        """The words of `texts`, without units, zones, dates and resources."""
        return [word for text in self.texts for word in read_heading(text).words]

    @property
    def is_headed(self) -> bool:
        """Whether anything is written over it."""
        return bool(self.heading.text or self.notes)

    @property
    def distinct(self) -> list[str]:
        """The texts of its filled cells, each once."""
        return list(filter(None, dict.fromkeys(self.cells.texts)))

    @property
    def filled_down(self) -> ColumnCells:
        """Its cells, with each empty one read as the one above.

        People write a day, a zone or a resource in its first row only.
        """
        texts, origin = self.cells
        return ColumnCells(tuple(accumulate(texts, lambda above, text: text or above)), origin)

    def fault(self, problem: str) -> CannotBuild:
        """An error that names the cell of its heading."""
        return CannotBuild(f"{self.heading.origin}: {problem}")


class ColumnRoles(NamedTuple):
    """What the columns of one section are. A column that is not named here is passed over."""

    # The columns that give each row its time.
    axis: Axis
    # The columns of values, of which there is at least one.
    series: list[TableColumn]
    # The columns that give a field of each row's series or document, such as its resource.
    fields: list[TableColumn]
    # By the index of a column of values, the columns that give a field of each of its points.
    reasons: dict[int, list[TableColumn]]
    # What other columns say about all values, such as the unit in the corner cell.
    titles: list[Note]
    # Texts that are passed over, but must not contradict the series.
    remarks: list[Note]
    # The indexes of the columns that are passed over together with the notes above them.
    passed_over_with_notes: frozenset[int]
    # All columns that are neither series nor fields, from left to right.
    others: list[TableColumn]
    # By the index of a column of flags or remarks, the words that say that a row does not count.
    refused_words: Mapping[int, frozenset[str]] = {}


def is_wind_direction(column: TableColumn) -> bool:
    """Whether a column that is headed as the field Direction holds degrees or compass points."""
    if term_of(column.field) is not Term.DIRECTION or not column.sample:
        return False
    return all(is_number(text) or _COMPASS_POINT.fullmatch(text) for text in column.sample)


def table_column(
    section: Section, index: int, texts: tuple[str, ...], notes: list[Note], names: FormatFields
) -> TableColumn:
    """The column at this index, whose cells are `texts` and over which `notes` stand."""
    text = section.header.get(index)
    origin = section.place(section.header.number, index)
    lines = [text]
    if other_line := _other_line_of_heading(section, index, notes):
        notes = [note for note in notes if note is not other_line]
        text = f"{other_line.text} {text}".strip()
        lines.append(other_line.text)
        origin = other_line.origin
    in_brackets = f" ({text[:LONGEST_SHOWN_HEADING]})" if text else ""

    def origin_of_cell(row: int) -> str:
        return section.place(section.body[row].number, index) + in_brackets

    heading = Cell(text, text, origin)
    cells = ColumnCells(texts, origin_of_cell)
    return TableColumn(index, heading, notes, cells, names, lines_of_heading=tuple(lines))


def _other_line_of_heading(section: Section, index: int, notes: list[Note]) -> Note | None:
    """The words just above or below a heading that has none itself, as "Leistung" over "kW"."""
    text = section.header.get(index)
    if read_heading(text).words:
        return None
    if index == 0 and text:
        return None  # what stands over the first column is a title
    with_words = [note for note in notes if not note.label and read_heading(note.text).words]
    if not with_words:
        return None

    def distance(note: Note) -> int:
        return abs(note.row - section.header.number)

    nearest = min(with_words, key=distance)
    if distance(nearest) == 1:
        return nearest
    return None
