"""Draws the sheet of a template: the fields with their hints, some advice, and the table.

The table has a row for each quarter hour, or a few empty rows for outages, prices and the like.
`build` passes over hints and advice, so their wording is free.
"""

import textwrap
from collections.abc import Sequence
from datetime import date, datetime

from redispatch.authoring import labels
from redispatch.authoring.formats.format import Form
from redispatch.authoring.placing import every_start
from redispatch.authoring.vocabulary import Term
from redispatch.core.days import QUARTER_HOUR, day_span, local_clock, readings
from redispatch.core.document.fields import field_type
from redispatch.core.language import in_prose, tr
from redispatch.tables.headings.format_fields import FORMAT, FormatField, FormatFields
from redispatch.tables.layout.sheets import ADVICE, HINT
from redispatch.tables.template_answers import Answers
from redispatch.tables.template_questions import Question, Questionnaire
from redispatch.tables.workbook_writing import (
    CellContent,
    CellRange,
    CellStyle,
    SheetWriter,
    code_labels,
    wall_clock,
)

# In characters.
_LABEL_WIDTH, _ANSWER_WIDTH, _NARROW_WIDTH = 32, 46, 17
_HINT_WIDTH = 72
_ADVICE_WIDTH = 160

_WHITE = {
    CellStyle.REQUIRED_TEXT: CellStyle.OPTIONAL_TEXT,
    CellStyle.REQUIRED_NUMBER: CellStyle.OPTIONAL_NUMBER,
    CellStyle.REQUIRED_TIME: CellStyle.OPTIONAL_TIME,
}


class TemplateSheet:
    """Draws a template from top to bottom."""

    def __init__(
        self, sheet: SheetWriter, names: FormatFields, form: Form, answers: Answers
    ) -> None:
        self._sheet = sheet
        self._names = names
        self._form = form
        self._answers = answers
        self._questionnaire = Questionnaire(names, form, answers)
        self._row = 0
        self._row_of_field: dict[FormatField, int] = {}

    def draw(self, day: date) -> None:
        self._add_advice(
            tr("Fill in the yellow cells, save, and run redispatch build on this file.")
        )
        self._draw_fields()
        self._row += 1
        for advice in self._form.advice:
            self._add_advice(tr(advice))
        widths = self._draw_rows() if self._form.rows else self._draw_quarter_hours(day)
        self._set_widths(widths)
        self._sheet.print_one_page_wide()

    def _set_widths(self, of_table: list[int]) -> None:
        """Makes room for the table, and for the fields and hints above it."""
        of_fields = [_LABEL_WIDTH, *[_ANSWER_WIDTH] * len(self._form.columns)]
        widths = of_fields + of_table[len(of_fields) :]
        # A hint runs on over the empty cells at its right.
        room_for_hints = sum(widths[len(of_fields) :])
        if room_for_hints < _HINT_WIDTH:
            widths.append(_HINT_WIDTH - room_for_hints)
        for column, width in enumerate(widths):
            self._sheet.set_column(column, width)

    def _draw_fields(self) -> None:
        entry = self._names.entry
        format_name = labels.format_label(entry.format).shown
        self._add_row([(FORMAT, CellStyle.BOLD), (format_name, CellStyle.BOLD)])
        version_label = labels.FORMAT_VERSION.shown
        self._add_row([(version_label, CellStyle.TEXT), (entry.version, CellStyle.TEXT)])
        for question in self._questionnaire.above_the_table():
            self._row_of_field[question.field] = self._row
            self._offer_answers(question)
            if question.hint:
                column = 1 + max(len(question.answers), len(self._form.columns))
                self._sheet.write(self._row, column, HINT + question.hint, CellStyle.SIDE_HINT)
            cells = [(answer or None, _style(question)) for answer in question.answers]
            self._add_row([(question.label, CellStyle.TEXT), *cells])

    def _offer_answers(self, question: Question) -> None:
        cells = self._next_cells(first_column=1, columns=len(question.answers))
        if question.for_setpoint is None:
            self._sheet.offer(cells, question.choices)
            return
        code, setpoint_choices = question.for_setpoint
        deciding_row = self._row_of_field[self._names.terms[Term.BUSINESS_TYPE]]
        self._sheet.offer_either(cells, deciding_row, code, setpoint_choices, question.choices)

    def _draw_quarter_hours(self, day: date) -> list[int]:
        """Draws a row for each quarter hour. Returns the widths of the columns."""
        kind, spare = self._names.kind, self._form.spare_columns
        series_count = len(self._form.columns)
        reason = self._names.terms.get(Term.REASON) if kind.reason else None
        headings = [labels.FROM.shown, *self._value_headings(first_column=1), *[""] * spare]
        widths = [_NARROW_WIDTH] * len(headings)
        if reason:
            headings.append(self._names.label(reason))
            widths.append(_ANSWER_WIDTH)
        self._add_headings(headings)

        starts = every_start(day_span(day), QUARTER_HOUR)
        value_path = f"{kind.element}/{kind.period}/{kind.point}/{kind.value}"
        value_codes = code_labels(field_type(self._names.entry.schema.root, value_path))
        self._sheet.offer(self._next_cells(1, series_count, len(starts)), value_codes)
        empty_cells = [(None, CellStyle.REQUIRED_NUMBER)] * series_count
        empty_cells += [(None, CellStyle.OPTIONAL_NUMBER)] * spare
        if reason:
            reasons = self._next_cells(len(headings) - 1, 1, len(starts))
            self._sheet.offer(reasons, code_labels(self._names.type_of(reason)))
            empty_cells.append((None, CellStyle.OPTIONAL_TEXT))
        for start in starts:
            self._add_row([(_time_cell(start), CellStyle.LEFT_TIME), *empty_cells])
        return widths

    def _draw_rows(self) -> list[int]:
        """Draws empty rows, each for one value from a start to an end. Returns the widths."""
        self._add_advice(
            tr(
                "Always give the time too: Excel turns a date alone into 00:00. "
                "To include a whole day, end on the next day at 00:00."
            )
        )
        questions = self._questionnaire.in_each_row()
        # The resource comes before the times, and the other fields after the value.
        before, after = questions[:1], questions[1:]
        value_column = len(before) + 2
        headings = [
            *(question.label for question in before),
            labels.FROM.shown,
            labels.TO.shown,
            *self._value_headings(value_column),
            *(question.label for question in after),
        ]
        self._add_headings(headings)

        columns = dict(enumerate(before)) | dict(enumerate(after, value_column + 1))
        widths = [max(len(heading) + 2, _NARROW_WIDTH) for heading in headings]
        for column, question in columns.items():
            self._sheet.offer(self._next_cells(column, 1, self._form.rows), question.choices)
            widths[column] = max([widths[column], *map(len, question.choices)])

        first_row = [
            *((question.answers[0] or None, _style(question)) for question in before),
            (None, CellStyle.REQUIRED_TIME),
            (None, CellStyle.REQUIRED_TIME),
            (None, CellStyle.REQUIRED_NUMBER),
            *((question.answers[0] or None, _style(question)) for question in after),
        ]
        self._add_row(first_row)
        # Only the first row must be filled in, so only that one is yellow.
        for _ in range(1, self._form.rows):
            self._add_row([(None, _WHITE.get(style, style)) for _, style in first_row])
        return widths

    def _value_headings(self, first_column: int) -> list[str]:
        """The headings that the columns of values begin with. Others are offered as a list."""
        names, form = self._names, self._form
        by_unit = self._headings_by_unit()
        given_unit = self._given(Term.UNIT)
        headings = []
        for codes in form.columns:
            unit = given_unit or codes.get(names.kind.unit or "") or next(iter(by_unit))
            headings.append(by_unit.get(unit, f"{form.value_label.shown} [{unit}]"))

        # A kind of series that has a name, such as Pmax, is chosen by that.
        in_brackets = headings[0].removeprefix(form.value_label.shown)
        named = [name + in_brackets for name in names.vocabulary.series_names]
        if named and not self._given(Term.BUSINESS_TYPE) and self._is_usual_type():
            headings[0] = named[0]
        choices = named + list(by_unit.values())
        if len(choices) > len(headings):
            cells = self._next_cells(first_column, len(headings) + form.spare_columns)
            self._sheet.offer(cells, choices)
        return headings

    def _headings_by_unit(self) -> dict[str, str]:
        """The plain headings of a column of values, by the code of their unit."""
        vocabulary, label = self._names.vocabulary, self._form.value_label.shown
        unit = self._names.terms.get(Term.UNIT)
        units = self._names.type_of(unit) if unit else None
        headings = {}
        # Where the unit follows the kind of series, one in the heading would not.
        if units is None or vocabulary.unit_by_business_type:
            headings[""] = label
        if units:
            for code in units.codes:
                headings[code] = f"{label} [{vocabulary.units[code]}]"
        return headings

    def _is_usual_type(self) -> bool:
        usual = self._form.header.get(self._names.terms[Term.TYPE].field)
        return self._given(Term.TYPE) in (None, usual)

    def _given(self, term: Term) -> str | None:
        if term not in self._names.terms:
            return None
        return self._answers.texts.get(self._names.terms[term])

    def _add_headings(self, headings: list[str]) -> None:
        self._add_row([(heading or None, CellStyle.BLUE_HEADING) for heading in headings])

    def _add_advice(self, text: str) -> None:
        for line in textwrap.wrap(text, _ADVICE_WIDTH):
            self._add_row([(ADVICE + line, CellStyle.HINT)])

    def _add_row(self, cells: Sequence[tuple[CellContent, CellStyle]]) -> None:
        for column, (content, style) in enumerate(cells):
            self._sheet.write(self._row, column, content, style)
        self._row += 1

    def _next_cells(self, first_column: int, columns: int, rows: int = 1) -> CellRange:
        """A range that begins in the row that is added next."""
        return CellRange(self._row, first_column, self._row + rows - 1, first_column + columns - 1)


def _style(question: Question) -> CellStyle:
    if question.required:
        return CellStyle.REQUIRED_TEXT
    return CellStyle.OPTIONAL_TEXT


def _time_cell(start: datetime) -> datetime | str:
    """A date cell cannot tell the two autumn hours apart, so they are text: 2A and 2B."""
    clock = wall_clock(start)
    if len(readings(clock)) == 2:
        return f"{in_prose(clock.date())} {local_clock(start)}"
    return clock
