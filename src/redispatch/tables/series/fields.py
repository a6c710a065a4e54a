"""The fields of one series, from the table and from the options that override it."""

import re
from functools import lru_cache
from typing import NamedTuple

from redispatch.document.fields import as_code
from redispatch.drafting.recipe import Given, Problems
from redispatch.drafting.vocabulary import Term
from redispatch.errors import CannotBuild
from redispatch.messages.wording import quote
from redispatch.tables.cells.escaping import SCIENTIFIC
from redispatch.tables.cells.grid import Cell, Strip, Verbatim, sound
from redispatch.tables.cells.times import looks_like_time, read_day, read_instant
from redispatch.tables.cells.units import read_unit
from redispatch.tables.cells.words import squeezed
from redispatch.tables.columns.passing_over import check_flags
from redispatch.tables.columns.roles import is_flag
from redispatch.tables.headings.common_fields import VALUE, VERSION, term_of
from redispatch.tables.headings.format_fields import Column, Columns, Level, unknown_field
from redispatch.tables.headings.keywords import is_about_values
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.read_back.report import Log, Override
from redispatch.tables.series.grouping import SeriesCells
from redispatch.tables.settings import Settings, is_revision
from redispatch.timeseries.days import utc_minute, utc_second

# The unit in which the table has its values, the distance of its rows, and the series' name.
TABLE_UNIT, TABLE_STEP, NAME = (Column(Level.OWN, name) for name in ("Unit", "Step", "Name"))
_WITH_MEANING = re.compile(r"(\S+) (?:\(|[-–] ).*", re.DOTALL)
_STEP = re.compile(r"(?:pt)?(\d+)(m|min|minuten?|minutes?|h|std|stunden?|hours?)?")
_STEP_WORDS = {
    "viertelstunde": 15,
    "viertelstuendlich": 15,
    "stunde": 60,
    "stuendlich": 60,
    "hour": 60,
    "hourly": 60,
}


class Fields(NamedTuple):
    """`by_option` are the ones that `--set` or `--fields` gave."""

    given: dict[Column, Given]
    by_option: set[Column]


def read_fields(cells: SeriesCells, names: Columns, settings: Settings, log: Log) -> Fields:
    reader, problems = _Reader(cells, names, settings, log), Problems()
    for tier, is_option in ((cells.fallback, False), (cells.fields, False), (settings.cells, True)):
        own: dict[Column, Given] = {}
        for cell in tier:
            try:
                for column, text in reader.read(cell, is_option):
                    reader.put(
                        column,
                        Given(text, cell.origin),
                        own if tier is cells.fields else {},
                        is_option,
                    )
            except CannotBuild as error:
                problems.add("", str(error))
    problems.raise_if_any()
    return reader.placed()


class _Reader:
    def __init__(self, cells: SeriesCells, names: Columns, settings: Settings, log: Log) -> None:
        self.cells, self.names, self.log = cells, names, log
        self.version_is_revision = is_revision(cells.fields + cells.fallback)
        self.fields, self.moves_resource, self.says_kind = Fields({}, set()), False, False

    def read(self, cell: Cell, is_option: bool) -> tuple[tuple[Column, str], ...]:
        names, is_by_hand = self.names, not (is_option or self.cells.is_export)
        if not cell.text or (is_by_hand and self._is_remark(cell)):
            return ()
        column = names.column(cell.heading)
        if is_by_hand and column and column.field == VERSION and self.version_is_revision:
            column = names.terms.get(Term.REVISION)
        if is_by_hand and (meant := self._meant_term(cell)):
            column = names.terms.get(meant)
            self.says_kind |= meant is Term.BUSINESS_TYPE
        if column is None:
            raise unknown_field(cell, names)
        is_for_all = is_option and not self.cells.reasons
        if (column.level is Level.POINT and not is_for_all) or column.field == VALUE:
            raise CannotBuild(
                f"{cell.origin}: {cell.heading} belongs in a column, one row for each time"
            )
        is_unused = (
            column.level is Level.DOCUMENT and column.field.split("/")[0] in names.layout.unused
        )
        if is_unused and (is_option or not self.cells.is_export) and any(self.cells.values.texts):
            column = names.used_twin(column)
        if column == names.terms.get(Term.RESOURCE) and not names.element(cell.heading):
            self.moves_resource = True
        try:
            return _texts(
                names, column, sound(cell.text), type(cell.text), bool(names.element(cell.heading))
            )
        except CannotBuild as error:
            raise CannotBuild(f"{cell.origin}: {error}") from None

    def _meant_term(self, cell: Cell) -> Term | None:
        """Einheit is a plant too, and a meter calls Bezug its Richtung."""
        term = term_of(cell.heading)
        if term is Term.UNIT and read_heading(cell.text).resources:
            return Term.RESOURCE
        is_inferred = term is Term.DIRECTION or cell.heading == "business type"
        is_kind = is_inferred and self.names.code_for(Term.BUSINESS_TYPE, cell.text)
        return Term.BUSINESS_TYPE if is_kind else None

    def _is_remark(self, cell: Cell) -> bool:
        if not is_flag(cell.heading, [cell.text], self.names):
            return False
        if term_of(cell.heading) is None:
            check_flags(Strip((cell.text,), lambda _: cell.origin))
        self.log.pass_over(cell.origin, cell.text, "a remark")
        return True

    def put(
        self, column: Column, new: Given, same_tier: dict[Column, Given], is_option: bool
    ) -> None:
        given, by_option = self.fields
        other = same_tier.setdefault(column, new)
        if other.text != new.text:
            found = f"{quote(new.text)} differs from {quote(other.text)} in {other.origin}"
            raise CannotBuild(f"{new.origin}: {found}")
        if is_option and column == TABLE_UNIT and new.text in self.names.vocabulary.units.values():
            column = self.names.terms.get(Term.UNIT, column)  # the unit to write, not the table's
            new = new._replace(
                text=next(c for c, u in self.names.vocabulary.units.items() if u == new.text)
            )
        old = given.get(column)
        if is_option and old and self._differs(column, old.text, new.text):
            if self.says_kind and column == self.names.terms[Term.BUSINESS_TYPE]:
                found = f"this is {old.text}, but {new.origin} is {new.text}"
                raise CannotBuild(f"{old.origin}: {found}")
            self.log.override(Override(column.field, new.text, new.origin, old.text, old.origin))
        given[column] = new
        if is_option:
            by_option.add(column)

    def _differs(self, column: Column, old: str, new: str) -> bool:
        return old.lower() != new.lower() if column.level is Level.OWN else old != new

    def placed(self) -> Fields:
        """Some types of document keep the resource in another element."""
        given, terms = self.fields.given, self.names.terms
        kind = given.get(terms[Term.TYPE]) if Term.TYPE in terms else None
        other = kind and self.names.vocabulary.resource_by_type.get(kind.text)
        if other and self.moves_resource:
            given.setdefault(Column(Level.SERIES, other), given.pop(terms[Term.RESOURCE]))
        return self.fields


@lru_cache(maxsize=4096)
def _texts(
    names: Columns, column: Column, text: str, _sort: type, is_element: bool
) -> tuple[tuple[Column, str], ...]:
    """The fields that a cell gives: as a rule one, but a series' name stands for several."""
    term = next((term for term, own in names.terms.items() if own == column), None)
    if column.level is Level.OWN or isinstance(text, Verbatim):
        return ((column, str.__str__(text)),)
    if term is Term.BUSINESS_TYPE and (name := names.vocabulary.series_name(text)):
        fields = names.vocabulary.series_names[name].items()
        return ((NAME, name), *((Column(Level.SERIES, field), code) for field, code in fields))
    if term is Term.RESOURCE and len(codes := read_heading(text).resources) == 1 and " " in text:
        text = codes[0]
    if term is Term.REVISION:
        text = text.lstrip("0") or text
    own_type, code = names.type_of(column), field_text(names, column, text)
    is_code = bool(own_type and code in own_type.codes)
    if term is Term.UNIT and not (is_code and (is_element or code == text.upper())):
        parsed = read_heading(text)
        in_words = parsed.units[0] if len(parsed.units) == 1 and not parsed.doubts else None
        if unit := read_unit(text) or (is_about_values([*parsed.words, "wert"]) and in_words):
            return ((TABLE_UNIT, unit.name),)
        if not is_code:
            raise CannotBuild(f"{quote(text)} is no unit that we can convert")
    if term is Term.RESOLUTION and not is_code and (minutes := _minutes(text)):
        return ((TABLE_STEP, str(minutes)),)
    if term and not is_code:
        code = names.code_for(term, text) or code
    return ((column, code),)


def _minutes(text: str) -> int | None:
    if match := _STEP.fullmatch(
        plain := squeezed(text.replace("1/4", "15 min").replace("min h", "min"))
    ):
        return int(match[1]) * (60 if (match[2] or "m")[0] in "hs" else 1)
    return _STEP_WORDS.get(plain)


def field_text(names: Columns, column: Column, text: str) -> str:
    """Undoes what a spreadsheet does to times, and refuses what it does to long numbers."""
    own_type = names.type_of(column)
    if isinstance(text, Verbatim) or own_type is None:
        return str.__str__(text)
    if SCIENTIFIC.fullmatch(text):
        raise CannotBuild(
            f"{quote(text)} is an identifier that Excel has turned into a number, losing digits; "
            "format the column as text and enter it again"
        )
    if own_type.base == "dateTime":
        return utc_second(read_instant(text))
    if own_type.base == "date":
        return read_day(text).isoformat()
    if own_type.patterns and own_type.accepts("2026-06-01T10:00Z") and looks_like_time(text):
        return utc_minute(read_instant(text))
    if (explained := _WITH_MEANING.fullmatch(text)) and explained[1] in own_type.codes:
        return explained[1]  # as a template's list has it: A01 (up)
    if own_type.is_number or own_type.codes or re.fullmatch("[0-9]{13}[.,]0+", text):
        return as_code(own_type, re.sub(r"[.,]0+$", "", text))
    return str.__str__(text)
