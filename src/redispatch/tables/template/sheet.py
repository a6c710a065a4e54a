"""Draws a template: the fields above, then a row for each quarter hour, and hints at the right."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from redispatch.authoring.formats import form_of, vocabulary_of
from redispatch.authoring.placing import every_start
from redispatch.core.days import QUARTER_HOUR, day_span, local_time, readings
from redispatch.core.document.fields import field_type
from redispatch.core.document.node import follow
from redispatch.core.formats import layout_of
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.tables.export.drop_downs import DropDowns, labels
from redispatch.tables.export.xlsx_writing import TIME_FORMAT, wall_clock
from redispatch.tables.headings.common_fields import END, FORMAT, START, VERSION
from redispatch.tables.template.questions import questions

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
        self._entry, self._day, self._form = entry, day, form_of(entry.format)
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
        vocabulary = vocabulary_of(self._entry.format)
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
