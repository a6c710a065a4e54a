"""Sheets to fill in, from which `build` makes a document."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date
from io import BytesIO
from typing import Any, NamedTuple

from redispatch.authoring.draft import span_of
from redispatch.authoring.formats import authoring_of
from redispatch.authoring.formats.format import Form
from redispatch.authoring.placing import every_start
from redispatch.authoring.vocabulary import Term
from redispatch.core.days import QUARTER_HOUR, day_span, local_day, local_time, readings
from redispatch.core.document import Layout, NotInSchema, SeriesLayout
from redispatch.core.document.fields import field_type
from redispatch.core.document.node import follow, value_type
from redispatch.core.formats import layout_of
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.core.xsd.declarations import Declaration
from redispatch.core.xsd.simple_types import ValueType
from redispatch.errors import RedispatchError
from redispatch.tables.export.xlsx_writing import (
    TIME_FORMAT,
    DropDowns,
    labels,
    wall_clock,
    workbook,
)
from redispatch.tables.headings.format_fields import END, FORMAT, START, VERSION, Level, fields_of
from redispatch.tables.master_data.writing import blank_workbook

# JOINED: The fields that a template asks for: those that are required and that `build` cannot fill in.


class Question(NamedTuple):
    """The sheet begins with `answers`: one for a header field, else one for each series."""

    heading: str
    answers: list[str]
    choices: list[str]
    hint: str
    required: bool


def questions(entry: FormatVersion, kind: SeriesLayout, form: Form) -> Iterator[Question]:
    layout, root = layout_of(entry.format, entry.version), entry.schema.root
    series, headings = follow(root, kind.element)[-1], fields_of(entry, kind)
    notes = {
        layout.sender: "your MP-ID, 13 digits",
        layout.receiver: "the receiver's MP-ID, 13 digits",
        kind.resource or "": "the resource code, 11 characters",
        authoring_of(entry.format).vocabulary.elements.get(Term.AREA, ""): "the control area",
        **form.notes,
    }

    def question(level: Level, name: str, optional: str | None = None) -> Question:
        presets = (form.header,) if level is Level.DOCUMENT else form.columns
        own_type = field_type(root if level is Level.DOCUMENT else series, name)
        options = labels(own_type)
        if name == kind.direction:
            options += _setpoint_directions(layout)
        note = notes.get(name, "choose from the list" if options else "")
        hint = optional or "; ".join(filter(None, ("required", note)))
        answers = [_answer(own_type, preset, name) for preset in presets]
        heading = headings.heading(level, name) or name
        return Question(heading, answers, options, hint, not optional or name in form.usual)

    yield question(Level.DOCUMENT, layout.identification, "optional; else a random one")
    if layout.revision:
        yield question(Level.DOCUMENT, layout.revision, "optional; else 1")
    known = (layout.identification, layout.revision, layout.created, layout.period)
    in_header = list(_required(root, (*known, *layout.part_elements)))
    yield from (question(Level.DOCUMENT, name) for name in in_header)
    # The unit stands in the heading of the values.
    known_in_series = (kind.identification, kind.unit, kind.period, *kind.split_bounds)
    in_series = list(_required(series, known_in_series))
    yield from (question(Level.SERIES, name) for name in in_series)
    for name, when in form.needed.items():
        if name not in in_header + in_series:
            with suppress(NotInSchema):
                yield question(Level.SERIES, name, f"needed {when}")


def _setpoint_directions(layout: Layout) -> list[str]:
    words = {code: word for measure in layout.measures for code, word in measure.directions.items()}
    return [f"{code} (setpoint for {word})" for code, word in words.items()]


def _answer(own_type: ValueType | None, presets: Mapping[str, str], name: str) -> str:
    return own_type.label(presets[name]) if own_type and name in presets else ""


def _required(parent: Declaration, skip: Collection[str | None] = ()) -> Iterator[str]:
    for name, child in parent.children.items():
        if child.least and name not in skip:
            if (own_type := value_type(child)) and own_type.only_value is None:
                yield name
            yield from (f"{name}/{inner}" for inner in _required(child))


# JOINED: Draws a template: the fields above, then a row for each quarter hour, and hints at the right.

_BOX = {"border": 1, "border_color": "#BFBFBF"}
_REQUIRED = _BOX | {"bg_color": "#FFF2CC"}
_TEXT, _TIME = {"num_format": "@"}, {"num_format": TIME_FORMAT, "align": "left"}
_HINT = {"font_color": "#666666", "italic": True, "align": "left", "indent": 1}
_LOOKS: dict[str, dict[str, Any]] = {
    "plain": _TEXT,
    "heading": _TEXT | {"bold": True, "bg_color": "#DDEBF7"},
    "hint": _HINT,
    "long hint": _HINT | {"text_wrap": True, "valign": "top"},
    "required text": _REQUIRED | _TEXT,
    "optional text": _BOX | _TEXT,
    "required number": _REQUIRED,
    "required time": _REQUIRED | _TIME,
    "time": _TIME,
}
_LABEL_WIDTH, _ANSWER_WIDTH, _HINT_WIDTH = 42, 42, 72


class TemplateSheet:
    """`build` passes over the hints, because they begin with #."""

    def __init__(self, book: Any, entry: FormatVersion, day: date) -> None:
        self._entry, self._day, self._form = entry, day, authoring_of(entry.format).form
        self._kind = kind = layout_of(entry.format, entry.version).series[0]
        self._point = follow(entry.schema.root, f"{kind.element}/{kind.period}/{kind.point}")[-1]
        self._sheet, self._drop_downs = book.add_worksheet(str(day)), DropDowns(book)
        self._looks = {name: book.add_format(look) for name, look in _LOOKS.items()}
        self._axis = [START] if self._point.repeats else [START, END]
        self._hints = len(self._axis) + len(self._form.columns) + bool(kind.reason)
        self._row = 0

    def draw(self) -> None:
        sheet = self._sheet
        sheet.set_column(0, 0, _LABEL_WIDTH)
        sheet.set_column(1, self._hints - 1, _ANSWER_WIDTH)
        sheet.set_column(self._hints, self._hints, _HINT_WIDTH)
        sheet.fit_to_pages(1, 0)
        self._fields()
        self._row += 1
        self._headings()
        if self._point.repeats:
            self._quarter_hours()
        else:
            self._line([("", "required time")] * len(self._axis) + [("", "required number")])

    def _fields(self) -> None:
        advice = "fill in the yellow cells, save, and run `redispatch build` on this file"
        self._line([(FORMAT, "plain"), (self._entry.format, "plain")], advice)
        self._line([(VERSION, "plain"), (self._entry.version, "plain")])
        for asked in questions(self._entry, self._kind, self._form):
            look = "required text" if asked.required else "optional text"
            self._offer(asked.choices, 1, len(asked.answers))
            cells = [(asked.heading, "plain"), *((answer, look) for answer in asked.answers)]
            self._line(cells, asked.hint)

    def _headings(self) -> None:
        kind, root, first = self._kind, self._entry.schema.root, len(self._axis)
        unit = field_type(root, f"{kind.element}/{kind.unit}") if kind.unit else None
        vocabulary = authoring_of(self._entry.format).vocabulary
        names = vocabulary.units
        by_unit = {code: f"{kind.value} [{names[code]}]" for code in (unit.codes if unit else ())}
        if vocabulary.unit_by_business_type:  # a unit in the heading would not follow the choice
            by_unit = {"": kind.value} | by_unit
        usual = next(iter(by_unit.values()), kind.value)
        values = [by_unit.get(own.get(kind.unit or "", ""), usual) for own in self._form.columns]
        hint = self._form.values
        if len(by_unit) > len(values):
            self._offer(list(by_unit.values()), first, len(values))
            hint += " The heading offers other units."
        reason = [kind.reason.rpartition("/")[2]] if kind.reason else []
        self._sheet.set_row(self._row, 15 * (1 + len(hint) // _HINT_WIDTH))
        self._line([(text, "heading") for text in self._axis + values + reason], hint, "long hint")

    def _quarter_hours(self) -> None:
        kind, count = self._kind, len(self._form.columns)
        starts = every_start(day_span(self._day), QUARTER_HOUR)
        self._offer(labels(field_type(self._point, kind.value)), 1, count, len(starts))
        cells = [("", "required number")] * count
        if kind.reason:
            self._offer(labels(field_type(self._point, kind.reason)), count + 1, 1, len(starts))
            cells.append(("", "optional text"))
        for start in starts:
            clock = wall_clock(start)
            # A date cell cannot tell the two autumn hours apart, so they are text: 2A and 2B.
            shown = local_time(start) if len(readings(clock)) == 2 else clock
            self._line([(shown, "time"), *cells])

    def _line(
        self, cells: Sequence[tuple[object, str]], hint: str = "", look: str = "hint"
    ) -> None:
        for column, (content, own_look) in enumerate(cells):
            self._sheet.write(self._row, column, content, self._looks[own_look])
        if hint:
            self._sheet.write(self._row, self._hints, f"# {hint}", self._looks[look])
        self._row += 1

    def _offer(self, options: list[str], column: int, columns: int, rows: int = 1) -> None:
        """A drop-down list, from this row on."""
        area = (self._row, column, self._row + rows - 1, column + columns - 1)
        self._drop_downs.offer(self._sheet, area, options)


# JOINED: Chooses and writes the workbook to fill in for a format and a day.


def template(name: str, day: date, *, version: str | None = None) -> bytes:
    """The content of an Excel file to fill in, by default for the version in force on the day.

    Filled in, it is a source for `build`. Needs the `excel` extra.
    """
    day = local_day(span_of(day).start)
    layout = layout_of(catalogue.nearest(name, day).format)
    description = authoring_of(layout.name).objects
    if not layout.series and not description:
        raise RedispatchError(f"{layout.name} has no values to fill in, so there is no template")
    entry = catalogue.find(name, version) if version else catalogue.in_force(name, day)
    if description:
        return blank_workbook(entry, description)
    content = BytesIO()
    with workbook(content) as book:
        TemplateSheet(book, entry, day).draw()
    return content.getvalue()
