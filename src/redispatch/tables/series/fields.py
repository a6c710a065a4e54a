"""Reads the fields of one series, from the table and from the options that override it."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache

from redispatch.authoring.field_names import as_code
from redispatch.authoring.notation.cell_text import Verbatim, sound
from redispatch.authoring.notation.times import looks_like_time, read_day, read_instant
from redispatch.authoring.notation.units import read_unit
from redispatch.authoring.notation.words import squeezed
from redispatch.authoring.recipe import Given, Problems
from redispatch.authoring.vocabulary import Term
from redispatch.core.days import utc_minute, utc_second
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.cells.escaping import SCIENTIFIC
from redispatch.tables.cells.grid import Cell, ColumnCells
from redispatch.tables.columns.side_columns import check_flags, is_flag
from redispatch.tables.headings.format_fields import (
    VALUE,
    VERSION,
    FormatField,
    FormatFields,
    Level,
    term_of,
    unknown_field,
)
from redispatch.tables.headings.keywords import is_plain_heading
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.read_back import Log, Override
from redispatch.tables.series.choosing_format import version_is_revision
from redispatch.tables.series.grouping import SeriesCells
from redispatch.tables.settings import TableOptions

# The unit in which the table has its values, the distance of its rows, and the series' name.
TABLE_UNIT = FormatField(Level.RESERVED, "Unit")
TABLE_STEP = FormatField(Level.RESERVED, "Step")
NAME = FormatField(Level.RESERVED, "Name")

# A code with its meaning, as a template's list has it: A01 (up).
_WITH_MEANING = re.compile(r"(\S+) (?:\(|[-–] ).*", re.DOTALL)
_STEP = re.compile(r"(?:pt)?(\d{1,6})(?:m|min|minuten?|minutes?|(h|std|stunden?|hours?))?")


def read_fields(
    cells: SeriesCells, names: FormatFields, options: TableOptions, log: Log
) -> tuple[dict[FormatField, Given], set[FormatField]]:
    """The fields of a series, and which of them `--set` or `--fields` gave."""
    reader = _FieldReader(cells, names, log)
    problems = Problems()
    for cell in cells.fallback:
        with problems.noting():
            reader.take_fallback(cell)
    for cell in cells.fields:
        with problems.noting():
            reader.take_from_table(cell)
    for cell in _with_those_of_series(options.fields, cells, names):
        with problems.noting():
            reader.take_option(cell)
    problems.raise_if_any()
    reader.move_resource()
    return reader.given, reader.by_option


def _with_those_of_series(
    for_all: Sequence[Cell], cells: SeriesCells, names: FormatFields
) -> Sequence[Cell]:
    """The fields of the options. Those that a description gives the series take their place."""
    if cells.described is None:
        return for_all
    of_series = cells.described.description.fields
    replaced = {names.column(cell.heading) for cell in of_series} - {None}
    return [*(cell for cell in for_all if names.column(cell.heading) not in replaced), *of_series]


class _FieldReader:
    """Collects the fields of one series cell by cell. A later source replaces an earlier."""

    def __init__(self, cells: SeriesCells, names: FormatFields, log: Log) -> None:
        self.cells = cells
        self.names = names
        self.log = log
        self.given: dict[FormatField, Given] = {}
        self.by_option: set[FormatField] = set()
        self._in_table: dict[FormatField, Given] = {}
        self._version_is_revision = version_is_revision(cells.fields + cells.fallback)
        # Whether the resource came under a heading such as Resource, and not its element's name.
        self._has_plain_resource = False
        # Whether a word such as Bezug gave the business type.
        self._has_type_in_words = False

    def take_fallback(self, cell: Cell) -> None:
        for field, text in self._read(cell, is_option=False):
            self.given[field] = Given(text, cell.origin)

    def take_from_table(self, cell: Cell) -> None:
        """Takes a cell of the series itself, which must not contradict another."""
        for field, text in self._read(cell, is_option=False):
            new = Given(text, cell.origin)
            earlier = self._in_table.setdefault(field, new)
            if earlier.text != text:
                problem = tr(
                    "{text} differs from {other} in {place}",
                    text=quote(text),
                    other=quote(earlier.text),
                    place=earlier.origin,
                )
                raise CannotBuild(f"{cell.origin}: {problem}")
            self.given[field] = new

    def take_option(self, cell: Cell) -> None:
        for field, text in self._read(cell, is_option=True):
            self._override(field, Given(text, cell.origin))

    def _override(self, field: FormatField, new: Given) -> None:
        if field == TABLE_UNIT:
            codes = {unit: code for code, unit in self.names.vocabulary.units.items()}
            if new.text in codes:  # it is the unit to write, not the table's
                field = self.names.terms.get(Term.UNIT, field)
                new = new._replace(text=codes[new.text])
        old = self.given.get(field)
        if old and not _is_same(field, old.text, new.text):
            is_in_words = self._has_type_in_words and not self.cells.is_named
            if is_in_words and field == self.names.terms[Term.BUSINESS_TYPE]:
                problem = tr(
                    "this is {text}, but {place} is {other}",
                    text=old.text,
                    place=new.origin,
                    other=new.text,
                )
                raise CannotBuild(f"{old.origin}: {problem}")
            self.log.override(Override(field.field, new.text, new.origin, old.text, old.origin))
        self.given[field] = new
        self.by_option.add(field)

    def move_resource(self) -> None:
        """Moves the resource to the other element in which some types of document keep it."""
        terms = self.names.terms
        if not self._has_plain_resource or terms.get(Term.TYPE) not in self.given:
            return
        document_type = self.given[terms[Term.TYPE]].text
        if element := self.names.vocabulary.resource_by_type.get(document_type):
            resource = self.given.pop(terms[Term.RESOURCE])
            self.given.setdefault(FormatField(Level.SERIES, element), resource)

    def _read(self, cell: Cell, is_option: bool) -> tuple[tuple[FormatField, str], ...]:
        """The fields that a cell gives, with their texts."""
        if not cell.text:
            return ()
        names = self.names
        if is_option or self.cells.is_export:
            field = names.column(cell.heading)
        elif is_flag(cell.heading, [cell.text], names):
            self._pass_over_flag(cell)
            return ()
        else:
            field = self._field_as_people_mean_it(cell)
        if field is None:
            raise unknown_field(cell, names)

        is_for_all_points = is_option and not self.cells.reasons
        if field.field == VALUE or (field.level is Level.POINT and not is_for_all_points):
            problem = tr("{field} belongs in a column, one row for each time", field=cell.heading)
            raise CannotBuild(f"{cell.origin}: {problem}")
        is_exported = self.cells.is_export and not is_option
        # BDEW leaves such an element of the header empty, and uses that of the series.
        is_unused = field.field.partition("/")[0] in names.layout.unused
        if is_unused and not is_exported and any(self.cells.values.texts):
            field = names.used_twin(field)
        is_element = bool(names.element(cell.heading))
        if field == names.terms.get(Term.RESOURCE) and not is_element:
            self._has_plain_resource = True
        with at(cell.origin):
            return _texts(names, field, sound(cell.text), type(cell.text), is_element)

    def _field_as_people_mean_it(self, cell: Cell) -> FormatField | None:
        """The field for a heading that people wrote, which may depend on the cell's text.

        Einheit is a plant too, a meter calls Bezug its Richtung, and Version 2 is a revision.
        """
        names = self.names
        term = term_of(cell.heading)
        if term is Term.UNIT and read_heading(cell.text).resources:
            return names.terms.get(Term.RESOURCE)
        may_be_type = term is Term.DIRECTION or cell.heading == "business type"
        if may_be_type and names.code_for(Term.BUSINESS_TYPE, cell.text):
            self._has_type_in_words = True
            return names.terms.get(Term.BUSINESS_TYPE)
        field = names.column(cell.heading)
        if field and field.field == VERSION and self._version_is_revision:
            return names.terms.get(Term.REVISION)
        return field

    def _pass_over_flag(self, cell: Cell) -> None:
        if term_of(cell.heading) is None:
            check_flags(ColumnCells((cell.text,), lambda _: cell.origin))
        self.log.pass_over(cell.origin, cell.text, tr("a remark"))


def _is_same(field: FormatField, one: str, other: str) -> bool:
    if field.level is Level.RESERVED:
        return one.lower() == other.lower()
    return one == other


@lru_cache(maxsize=4096)
def _texts(
    names: FormatFields, field: FormatField, text: str, _text_type: type, is_element: bool
) -> tuple[tuple[FormatField, str], ...]:
    """The fields that a text gives: as a rule one, but a series' name stands for several.

    `_text_type` keeps the cache from taking a `Verbatim` for an equal plain text.
    """
    if isinstance(text, Verbatim):
        return ((field, str.__str__(text)),)
    term = next((term for term, other in names.terms.items() if other == field), None)
    if term is Term.BUSINESS_TYPE:
        if name := names.vocabulary.series_name(text):
            codes = names.vocabulary.series_names[name]
            implied = [(FormatField(Level.SERIES, path), code) for path, code in codes.items()]
            return ((NAME, name), *implied)
    elif term is Term.RESOURCE:
        resources = read_heading(text).resources
        if len(resources) == 1 and " " in text:  # a plant's name, with its code
            text = resources[0]
    elif term is Term.REVISION:
        text = text.lstrip("0") or text
    return (_field_and_code(names, field, term, text, is_element),)


def _field_and_code(
    names: FormatFields, field: FormatField, term: Term | None, text: str, is_element: bool
) -> tuple[FormatField, str]:
    """A text as the document spells it. A unit or a step in words is about the table instead."""
    value_type = names.type_of(field)
    code = field_text(names, field, text)
    is_code = value_type is not None and code in value_type.codes
    if term is Term.UNIT:
        is_meant_as_code = is_code and (is_element or code == text.upper())
        unit = None if is_meant_as_code else _unit_name(text)
        if unit:
            return TABLE_UNIT, unit
        if not is_code:
            raise CannotBuild(tr("{text} is no unit that we can convert", text=quote(text)))
    if is_code or term is None:
        return field, code
    if term is Term.RESOLUTION and (minutes := _minutes(text)):
        return TABLE_STEP, str(minutes)
    return field, names.code_for(term, text) or code


def _unit_name(text: str) -> str | None:
    """The unit in a text such as "kW" or "Werte in kW"."""
    if unit := read_unit(text):
        return unit.name
    parsed = read_heading(text)
    if len(parsed.units) == 1 and not parsed.problems and is_plain_heading(parsed.words):
        return parsed.units[0].name
    return None


def _minutes(text: str) -> int | None:
    """The length of a step such as "15 min", "PT1H" or "1/4 h"."""
    plain = squeezed(text.replace("1/4", "15 min").replace("min h", "min"))
    match = _STEP.fullmatch(plain)
    if match is None:
        return spellings.STEP_MINUTES.get(plain)
    number, in_hours = match.groups()
    if in_hours:
        return int(number) * 60
    return int(number)


def field_text(names: FormatFields, field: FormatField, text: str) -> str:
    """The text of a cell as the document spells it.

    This undoes what a spreadsheet does to times, and refuses what it does to long numbers.
    """
    value_type = names.type_of(field)
    if isinstance(text, Verbatim) or value_type is None:
        return str.__str__(text)
    if SCIENTIFIC.fullmatch(text):
        raise CannotBuild(
            tr(
                "{text} is an identifier that Excel has turned into a number, losing digits; "
                "format the column as text and enter it again",
                text=quote(text),
            )
        )
    if value_type.base == "dateTime":
        return utc_second(read_instant(text))
    if value_type.base == "date":
        return read_day(text).isoformat()
    takes_minutes = value_type.patterns and value_type.accepts("2026-06-01T10:00Z")
    if takes_minutes and looks_like_time(text):
        return utc_minute(read_instant(text))
    explained = _WITH_MEANING.fullmatch(text)
    if explained and explained[1] in value_type.codes:
        return explained[1]
    if value_type.is_number or value_type.codes or re.fullmatch("[0-9]{13}[.,]0+", text):
        return as_code(value_type, re.sub(r"[.,]0+$", "", text))
    return str.__str__(text)


@contextmanager
def at(origin: str) -> Iterator[None]:
    """Names the cell in what goes wrong with it."""
    try:
        yield
    except CannotBuild as error:
        raise CannotBuild(f"{origin}: {error}") from None
