"""The cells of one series in a table, which may still run over several days."""

import re

from redispatch.document.fields import as_code, field_type
from redispatch.document.node import follow
from redispatch.drafting.recipe import Given, Problems
from redispatch.errors import CannotBuild
from redispatch.messages.wording import quote
from redispatch.rules.identifiers import RESOURCE
from redispatch.tables.cells.escaping import SCIENTIFIC
from redispatch.tables.cells.grid import Cell, Verbatim
from redispatch.tables.cells.times import looks_like_time, read_day, read_instant
from redispatch.tables.headings.columns import (
    DAY,
    VALUE,
    VERSION,
    Column,
    Columns,
    Level,
    all_columns,
)
from redispatch.tables.settings import Settings
from redispatch.timeseries.days import utc_minute, utc_second
from redispatch.validation.diagnosis.structure import suggest
from redispatch.xsd.simple_types import ValueType


def unknown_heading(cell: Cell, columns: Columns | None) -> CannotBuild:
    known = [name for own in ([columns] if columns else all_columns()) for name in own.headings]
    meant = suggest(cell.heading, list(dict.fromkeys(known)))
    owner = f"{columns.entry.format} or its {columns.kind.element}" if columns else "any format"
    hint = f"did you mean {meant}?" if meant else "rename or remove it"
    return CannotBuild(f"{cell.origin}: {quote(cell.heading)} is no field of {owner}; {hint}")


class Strand:
    def __init__(self, constants: list[Cell], settings: Settings) -> None:
        self.columns = settings.columns_for(constants)
        self.version_is_given = settings.chosen(VERSION, constants) is not None
        self.day = settings.chosen(DAY, constants)
        self.rounding = settings.rounding
        self.fields: dict[Level, dict[str, Given]] = {level: {} for level in Level}
        self.rows: list[dict[Column, Cell]] = []
        # In a table of several columns, an empty cell may be outside this series' time.
        self.has_idle_rows = False
        self._resolved: dict[str, Column | None] = {}
        problems = Problems()
        with problems.noting():
            self._by_column(constants)
        for cell in (*constants, *settings.cells):
            with problems.noting():
                self._set(cell)
        problems.raise_if_any()

    @property
    def header(self) -> dict[str, Given]:
        return self.fields[Level.DOCUMENT]

    @property
    def own(self) -> dict[str, Given]:
        return self.fields[Level.SERIES]

    @property
    def has_interval(self) -> bool:
        kind = self.columns.kind
        return any(name.startswith(f"{kind.period}/{kind.interval}") for name in self.own)

    def add_row(self, cells: list[Cell], skippable: bool) -> None:
        self.has_idle_rows |= skippable
        self.rows.append(self._by_column(cells))

    def values(self) -> list[Cell]:
        cells = (row.get(Column(Level.OWN, VALUE)) for row in self.rows)
        return [cell for cell in cells if cell and cell.text]

    def name_after(self, heading: Cell, names_series: bool) -> None:
        """A column's heading may name its series, and if it is a resource code its resource."""
        given = Given(heading.text, heading.origin)
        if heading.text and names_series:
            self.own.setdefault(self.columns.kind.identification, given)
        if RESOURCE.fullmatch(heading.text) and self.columns.column("ResourceObject"):
            text, origin = self.own.setdefault("ResourceObject", given)
            if text != heading.text:
                raise CannotBuild(
                    f"{heading.origin}: this is {heading.text}, but {origin} is {text}"
                )

    def _by_column(self, cells: list[Cell]) -> dict[Column, Cell]:
        found: dict[Column, Cell] = {}
        for cell in cells:
            if cell.heading not in self._resolved:
                self._resolved[cell.heading] = self.columns.column(cell.heading)
            column = self._resolved[cell.heading]
            if column is None:
                if cell.text:
                    raise unknown_heading(cell, self.columns)
            elif column in found and found[column].text:
                if cell.text:
                    raise CannotBuild(f"{cell.origin} says the same as {found[column].origin}")
            else:
                found[column] = cell
        return found

    def _set(self, cell: Cell) -> None:
        if not cell.text:
            return
        column = self.columns.column(cell.heading)
        if column is None:
            raise unknown_heading(cell, self.columns)
        if column.varies and column.field != DAY:
            raise CannotBuild(
                f"{cell.origin}: {cell.heading} belongs in a column, one day below the other"
            )
        if column.level is Level.OWN:
            return
        root = self.columns.entry.schema.root
        holder = (
            root if column.level is Level.DOCUMENT else follow(root, self.columns.kind.element)[-1]
        )
        try:
            text = _field_text(cell.text, field_type(holder, column.field))
        except CannotBuild as error:
            raise CannotBuild(f"{cell.origin}: {error}") from None
        self.fields[column.level][column.field] = Given(text, cell.origin)


def _field_text(text: str, own_type: ValueType | None) -> str:
    """Undoes what a spreadsheet does to times, and refuses what it does to long numbers."""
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
    if own_type.is_number or own_type.codes or re.fullmatch("[0-9]{13}[.,]0+", text):
        return as_code(own_type, re.sub(r"[.,]0+$", "", text))
    return text
