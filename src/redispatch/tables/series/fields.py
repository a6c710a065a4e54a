"""The fields of one series, from the table and from the options that override it."""

import re
from collections.abc import Iterator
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
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.cells.escaping import SCIENTIFIC
from redispatch.tables.cells.grid import Cell, ColumnCells
from redispatch.tables.columns.flags import check_flags, is_flag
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
TABLE_UNIT, TABLE_STEP, NAME = (
    FormatField(Level.RESERVED, name) for name in ("Unit", "Step", "Name")
)
_WITH_MEANING = re.compile(r"(\S+) (?:\(|[-–] ).*", re.DOTALL)
_STEP = re.compile(r"(?:pt)?(\d{1,6})(m|min|minuten?|minutes?|h|std|stunden?|hours?)?")


class SeriesFields:
    """`by_option` are those of `given` that `--set` or `--fields` gave."""

    def __init__(
        self, cells: SeriesCells, names: FormatFields, options: TableOptions, log: Log
    ) -> None:
        self.cells, self.names, self.log = cells, names, log
        self.given, self.by_option = dict[FormatField, Given](), set[FormatField]()
        self.version_is_revision = version_is_revision(cells.fields + cells.fallback)
        self.moves_resource = self.says_kind = False
        problems, in_table = Problems(), dict[FormatField, Given]()
        for tier in (cells.fallback, cells.fields, options.fields):
            is_option = tier is options.fields
            for cell in tier:
                with problems.noting():
                    for column, text in self._read(cell, is_option):
                        same_tier = in_table if tier is cells.fields else {}
                        self._put(column, Given(text, cell.origin), same_tier, is_option)
        problems.raise_if_any()
        self._move_resource()

    def _read(self, cell: Cell, is_option: bool) -> tuple[tuple[FormatField, str], ...]:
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
        is_element = bool(names.element(cell.heading))
        self.moves_resource |= column == names.terms.get(Term.RESOURCE) and not is_element
        with at(cell.origin):
            return _texts(names, column, sound(cell.text), type(cell.text), is_element)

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
            check_flags(ColumnCells((cell.text,), lambda _: cell.origin))
        self.log.pass_over(cell.origin, cell.text, "a remark")
        return True

    def _put(
        self, column: FormatField, new: Given, same_tier: dict[FormatField, Given], is_option: bool
    ) -> None:
        given, units = self.given, self.names.vocabulary.units
        codes = {unit: code for code, unit in units.items()}
        other = same_tier.setdefault(column, new)
        if other.text != new.text:
            found = f"{quote(new.text)} differs from {quote(other.text)} in {other.origin}"
            raise CannotBuild(f"{new.origin}: {found}")
        if is_option and column == TABLE_UNIT and new.text in codes:
            column = self.names.terms.get(Term.UNIT, column)  # the unit to write, not the table's
            new = new._replace(text=codes[new.text])
        old = given.get(column)
        fold = str.lower if column.level is Level.RESERVED else str
        if is_option and old and fold(old.text) != fold(new.text):
            if self.says_kind and column == self.names.terms[Term.BUSINESS_TYPE]:
                found = f"this is {old.text}, but {new.origin} is {new.text}"
                raise CannotBuild(f"{old.origin}: {found}")
            self.log.override(Override(column.field, new.text, new.origin, old.text, old.origin))
        given[column] = new
        if is_option:
            self.by_option.add(column)

    def _move_resource(self) -> None:
        """Some types of document keep the resource in another element."""
        given, terms = self.given, self.names.terms
        kind = given.get(terms[Term.TYPE]) if Term.TYPE in terms else None
        other = kind and self.names.vocabulary.resource_by_type.get(kind.text)
        if other and self.moves_resource:
            given.setdefault(FormatField(Level.SERIES, other), given.pop(terms[Term.RESOURCE]))


@lru_cache(maxsize=4096)
def _texts(
    names: FormatFields, column: FormatField, text: str, _sort: type, is_element: bool
) -> tuple[tuple[FormatField, str], ...]:
    """The fields that a cell gives: as a rule one, but a series' name stands for several."""
    term = next((term for term, own in names.terms.items() if own == column), None)
    if column.level is Level.RESERVED or isinstance(text, Verbatim):
        return ((column, str.__str__(text)),)
    if term is Term.BUSINESS_TYPE and (name := names.vocabulary.series_name(text)):
        fields = names.vocabulary.series_names[name].items()
        return ((NAME, name), *((FormatField(Level.SERIES, field), code) for field, code in fields))
    if term is Term.RESOURCE and len(codes := read_heading(text).resources) == 1 and " " in text:
        text = codes[0]
    if term is Term.REVISION:
        text = text.lstrip("0") or text
    own_type, code = names.type_of(column), field_text(names, column, text)
    is_code = bool(own_type and code in own_type.codes)
    if term is Term.UNIT and not (is_code and (is_element or code == text.upper())):
        parsed = read_heading(text)
        in_words = parsed.units[0] if len(parsed.units) == 1 and not parsed.doubts else None
        if unit := read_unit(text) or (is_plain_heading(parsed.words) and in_words):
            return ((TABLE_UNIT, unit.name),)
        if not is_code:
            raise CannotBuild(f"{quote(text)} is no unit that we can convert")
    if term is Term.RESOLUTION and not is_code and (minutes := _minutes(text)):
        return ((TABLE_STEP, str(minutes)),)
    if term and not is_code:
        code = names.code_for(term, text) or code
    return ((column, code),)


def _minutes(text: str) -> int | None:
    plain = squeezed(text.replace("1/4", "15 min").replace("min h", "min"))
    if match := _STEP.fullmatch(plain):
        return int(match[1]) * (60 if (match[2] or "m")[0] in "hs" else 1)
    return spellings.STEP_MINUTES.get(plain)


def field_text(names: FormatFields, column: FormatField, text: str) -> str:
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


@contextmanager
def at(origin: str) -> Iterator[None]:
    """Names the cell in what goes wrong with it."""
    try:
        yield
    except CannotBuild as error:
        raise CannotBuild(f"{origin}: {error}") from None
