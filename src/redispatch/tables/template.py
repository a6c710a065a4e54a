"""Writes templates: sheets to fill in, from which `build` makes a document.

A template has the fields above, then a row for each quarter hour, and hints at the right.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date
from io import BytesIO
from typing import TYPE_CHECKING, NamedTuple

from redispatch.authoring.draft import span_of
from redispatch.authoring.formats import authoring_of
from redispatch.authoring.placing import every_start
from redispatch.authoring.vocabulary import Term
from redispatch.core.days import QUARTER_HOUR, day_span, local_day, local_time, readings
from redispatch.core.document import NotInSchema
from redispatch.core.document.fields import field_type
from redispatch.core.document.node import follow, value_type
from redispatch.core.formats import layout_of
from redispatch.core.validation.pipeline import loaded
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.core.xsd.declarations import Declaration
from redispatch.errors import CannotBuild, RedispatchError
from redispatch.tables.cells.grid import Cell
from redispatch.tables.headings.format_fields import (
    END,
    FORMAT,
    START,
    VERSION,
    FormatField,
    Level,
    fields_of,
)
from redispatch.tables.master_data.writing import blank_workbook
from redispatch.tables.series.choosing_format import chosen_cell
from redispatch.tables.settings import TableOptions, as_cells
from redispatch.tables.template_answers import Answers, answers_for
from redispatch.tables.workbook_writing import (
    CellContent,
    CellRange,
    CellStyle,
    SheetWriter,
    code_labels,
    new_workbook,
    wall_clock,
)

if TYPE_CHECKING:
    from redispatch.core.validation.master_data import MasterDataLike

# In characters.
_COLUMN_WIDTH = 42
_HINT_WIDTH = 72
# In points.
_LINE_HEIGHT = 15


def template(
    name: str,
    day: date,
    *,
    version: str | None = None,
    fields: Mapping[str, object] | None = None,
    master_data: "MasterDataLike | None" = None,
) -> bytes:
    """The content of an Excel file to fill in, by default for the version in force on the day.

    Filled in, it is a source for `build`. `fields` are as for `build`, and are entered already.
    `master_data` give a list of the resources, and their parties and area. Needs the `excel` extra.
    """
    day = local_day(span_of(day).start)
    layout = layout_of(catalogue.nearest(name, day).format)
    objects = authoring_of(layout.name).objects
    if not layout.series and not objects:
        raise RedispatchError(f"{layout.name} has no values to fill in, so there is no template")
    # A description is of the user's own table, and says nothing about a template.
    cells = as_cells(fields or {}, "field")
    entry = _version_meant(layout.name, day, version, cells)
    if objects:
        if cells:
            raise CannotBuild(f"the template of {layout.name} takes no fields; give them to build")
        return blank_workbook(entry, objects)
    names = fields_of(entry, layout_of(entry.format, entry.version).series[0])
    answers = answers_for(names, day, cells, loaded(master_data))
    content = BytesIO()
    with new_workbook(content) as book:
        _TemplateSheet(book.add_sheet(str(day)), entry, answers).draw(day)
    return content.getvalue()


def _version_meant(name: str, day: date, version: str | None, cells: list[Cell]) -> FormatVersion:
    """The version that the caller names, else that of the fields, else the one in force."""
    options = TableOptions(cells)
    format_cell = chosen_cell(FORMAT, options, [])
    if format_cell and catalogue.nearest(format_cell.text, day).format != name:
        raise CannotBuild(f"the fields are for {format_cell.text}, but the template is for {name}")
    version_cell = chosen_cell(VERSION, options, [])
    if version_cell and not version:
        version = version_cell.text
    if version:
        return catalogue.find(name, version)
    return catalogue.in_force(name, day)


class _Question(NamedTuple):
    """A field that a template asks for.

    The sheet begins with the `answers`: one for a header field, else one for each series.
    """

    heading: str
    answers: list[str]
    choices: list[str]
    hint: str
    required: bool


class _Questionnaire:
    """Chooses the fields to ask for: those that are required and that `build` cannot fill in."""

    def __init__(self, entry: FormatVersion, answers: Answers) -> None:
        authoring = authoring_of(entry.format)
        self._answers = answers
        self._asked: set[FormatField] = set()
        self._form = authoring.form
        self._layout = layout_of(entry.format, entry.version)
        self._kind = self._layout.series[0]
        self._root = entry.schema.root
        self._series = follow(self._root, self._kind.element)[-1]
        self._fields = fields_of(entry, self._kind)
        self._notes = {
            self._layout.sender: "your MP-ID, 13 digits",
            self._layout.receiver: "the receiver's MP-ID, 13 digits",
            self._kind.resource: "the resource code, 11 characters",
            authoring.vocabulary.elements.get(Term.AREA): "the control area",
        }
        self._notes.update(self._form.notes.items())

    def questions(self) -> Iterator[_Question]:
        """Those about the header, then those about the series."""
        layout = self._layout
        kind = self._kind
        yield self._ask(Level.DOCUMENT, layout.identification, "optional; else a random one")
        if layout.revision:
            yield self._ask(Level.DOCUMENT, layout.revision, "optional; else 1")

        filled_in = (layout.identification, layout.revision, layout.created, layout.period)
        in_header = list(_required_fields(self._root, skip=(*filled_in, *layout.part_elements)))
        for name in in_header:
            yield self._ask(Level.DOCUMENT, name)

        # The unit stands in the heading of the values.
        filled_in_series = (kind.identification, kind.unit, kind.period, *kind.split_bounds)
        in_series = list(_required_fields(self._series, skip=filled_in_series))
        for name in in_series:
            yield self._ask(Level.SERIES, name)

        for name, when in self._form.needed.items():
            if name not in in_header + in_series:
                with suppress(NotInSchema):  # this version lacks the field
                    yield self._ask(Level.SERIES, name, f"needed {when}")

        for field in self._answers.texts:
            if field not in self._asked and field != self._fields.terms.get(Term.UNIT):
                yield self._ask(field.level, field.field, "optional")

    def _ask(self, level: Level, name: str, optional_hint: str | None = None) -> _Question:
        """The question for a field, which is required unless it has an `optional_hint`."""
        if level is Level.DOCUMENT:
            declared = field_type(self._root, name)
            presets = [self._form.header]
        else:
            declared = field_type(self._series, name)
            presets = list(self._form.columns)

        field = FormatField(level, name)
        self._asked.add(field)
        answers = []
        for codes in presets:
            text = self._answers.texts.get(field) or codes.get(name, "")
            if declared and text in declared.codes:
                text = declared.label(text)
            answers.append(text)

        choices = code_labels(declared) + self._answers.choices.get(field, [])
        if name == self._kind.direction:
            choices += self._setpoint_directions()

        return _Question(
            heading=self._fields.heading(level, name) or name,
            answers=answers,
            choices=choices,
            hint=optional_hint or self._required_hint(name, choices),
            required=optional_hint is None or name in self._form.usual,
        )

    def _required_hint(self, name: str, choices: list[str]) -> str:
        if name in self._notes:
            return f"required; {self._notes[name]}"
        if choices:
            return "required; choose from the list"
        return "required"

    def _setpoint_directions(self) -> list[str]:
        """Further choices for the direction, whose codes mean something else in a setpoint."""
        words: dict[str, str] = {}
        for measure in self._layout.measures:
            words.update(measure.directions)
        return [f"{code} (setpoint for {word})" for code, word in words.items()]


def _required_fields(parent: Declaration, skip: Collection[str | None] = ()) -> Iterator[str]:
    """The fields that the schema demands, and for whose value it leaves a choice."""
    for name, child in parent.children.items():
        if child.least == 0 or name in skip:
            continue
        declared = value_type(child)
        if declared and declared.only_value is None:
            yield name
        for inner_name in _required_fields(child):
            yield f"{name}/{inner_name}"


class _TemplateSheet:
    """Draws a template from top to bottom. `build` passes over the hints, which begin with #."""

    def __init__(self, sheet: SheetWriter, entry: FormatVersion, answers: Answers) -> None:
        self._sheet = sheet
        self._answers = answers
        self._entry = entry
        self._form = authoring_of(entry.format).form
        kind = layout_of(entry.format, entry.version).series[0]
        self._kind = kind
        self._point = follow(entry.schema.root, f"{kind.element}/{kind.period}/{kind.point}")[-1]
        # A series of a single point is one event, with a start and an end.
        self._time_headings = [START] if self._point.repeats else [START, END]
        self._hint_column = len(self._time_headings) + len(self._form.columns)
        if kind.reason:
            self._hint_column += 1
        self._row = 0

    def draw(self, day: date) -> None:
        for column in range(self._hint_column):
            self._sheet.set_column(column, _COLUMN_WIDTH)
        self._sheet.set_column(self._hint_column, _HINT_WIDTH)
        self._sheet.print_one_page_wide()
        self._draw_fields()
        self._row += 1
        self._draw_headings()
        if self._point.repeats:
            self._draw_quarter_hours(day)
        else:
            time = (None, CellStyle.REQUIRED_TIME)
            self._add_row([time, time, (None, CellStyle.REQUIRED_NUMBER)])

    def _draw_fields(self) -> None:
        advice = "fill in the yellow cells, save, and run `redispatch build` on this file"
        self._add_row([(FORMAT, CellStyle.TEXT), (self._entry.format, CellStyle.TEXT)], advice)
        self._add_row([(VERSION, CellStyle.TEXT), (self._entry.version, CellStyle.TEXT)])
        for question in _Questionnaire(self._entry, self._answers).questions():
            style = CellStyle.REQUIRED_TEXT if question.required else CellStyle.OPTIONAL_TEXT
            answers = [(answer or None, style) for answer in question.answers]
            self._offer(question.choices, first_column=1, columns=len(answers))
            self._add_row([(question.heading, CellStyle.TEXT), *answers], question.hint)

    def _draw_headings(self) -> None:
        by_unit = self._value_headings_by_unit()
        usual_heading = next(iter(by_unit.values()), self._kind.value)
        value_headings = []
        unit_field = self._kind.unit or ""
        given_unit = self._answers.texts.get(FormatField(Level.SERIES, unit_field))
        for codes in self._form.columns:
            if given_unit:
                heading = by_unit.get(given_unit, f"{self._kind.value} [{given_unit}]")
            else:
                heading = by_unit.get(codes.get(unit_field, ""), usual_heading)
            value_headings.append(heading)

        hint = self._form.values
        if len(by_unit) > len(value_headings):
            self._offer(list(by_unit.values()), len(self._time_headings), len(value_headings))
            hint += " The heading offers other units."

        headings = self._time_headings + value_headings
        if self._kind.reason:
            headings.append(self._kind.reason.rpartition("/")[2])
        hint_lines = 1 + len(hint) // _HINT_WIDTH
        self._sheet.set_row_height(self._row, _LINE_HEIGHT * hint_lines)
        cells = [(heading, CellStyle.BLUE_HEADING) for heading in headings]
        self._add_row(cells, hint, CellStyle.LONG_SIDE_HINT)

    def _value_headings_by_unit(self) -> dict[str, str]:
        """The headings that a column of values may have, by the code of their unit."""
        kind = self._kind
        vocabulary = authoring_of(self._entry.format).vocabulary
        headings = {}
        if vocabulary.unit_by_business_type:  # a unit in the heading would not follow the choice
            headings[""] = kind.value
        if kind.unit:
            units = field_type(self._entry.schema.root, f"{kind.element}/{kind.unit}")
            if units:
                for code in units.codes:
                    headings[code] = f"{kind.value} [{vocabulary.units[code]}]"
        return headings

    def _draw_quarter_hours(self, day: date) -> None:
        kind = self._kind
        series_count = len(self._form.columns)
        starts = every_start(day_span(day), QUARTER_HOUR)
        value_codes = code_labels(field_type(self._point, kind.value))
        self._offer(value_codes, first_column=1, columns=series_count, rows=len(starts))
        empty_cells = [(None, CellStyle.REQUIRED_NUMBER)] * series_count
        if kind.reason:
            reason_codes = code_labels(field_type(self._point, kind.reason))
            self._offer(reason_codes, first_column=1 + series_count, columns=1, rows=len(starts))
            empty_cells.append((None, CellStyle.OPTIONAL_TEXT))
        for start in starts:
            clock = wall_clock(start)
            # A date cell cannot tell the two autumn hours apart, so they are text: 2A and 2B.
            occurs_twice = len(readings(clock)) == 2
            time = local_time(start) if occurs_twice else clock
            self._add_row([(time, CellStyle.LEFT_TIME), *empty_cells])

    def _add_row(
        self,
        cells: Sequence[tuple[CellContent, CellStyle]],
        hint: str = "",
        hint_style: CellStyle = CellStyle.SIDE_HINT,
    ) -> None:
        for column, (content, style) in enumerate(cells):
            self._sheet.write(self._row, column, content, style)
        if hint:
            self._sheet.write(self._row, self._hint_column, f"# {hint}", hint_style)
        self._row += 1

    def _offer(self, choices: list[str], first_column: int, columns: int, rows: int = 1) -> None:
        """Add a drop-down list to cells, from the next row on."""
        last_row = self._row + rows - 1
        last_column = first_column + columns - 1
        self._sheet.offer(CellRange(self._row, first_column, last_row, last_column), choices)
