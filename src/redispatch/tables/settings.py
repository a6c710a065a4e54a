"""Fields that are given beside a table, and the format that they and the table choose."""

import tomllib
from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any, NamedTuple

from redispatch.core.folders import PathName
from redispatch.core.formats import FOLDERS, layout_of
from redispatch.core.reading.sources import MAX_SIZE
from redispatch.core.wording import listing, quote
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.errors import CannotBuild, UnknownVersion
from redispatch.tables.cells.grid import Cell
from redispatch.tables.files.text_files import decode
from redispatch.tables.headings.format_fields import (
    FORMAT,
    SERIES,
    VERSION,
    FormatFields,
    columns_of,
    own_heading,
)


class Settings(NamedTuple):
    """`cells` override those of the table, and `defaults` count where neither says anything."""

    cells: list[Cell]
    rounding: bool = False
    defaults: tuple[Cell, ...] = ()

    def chosen(self, heading: str, in_table: list[Cell]) -> Cell | None:
        given = (c for c in (*reversed(self.cells), *in_table, *self.defaults) if c.text)
        return next((cell for cell in given if own_heading(cell.heading) == heading), None)

    def version_in(self, in_table: list[Cell]) -> Cell | None:
        return self.chosen(VERSION, [] if is_revision(in_table) else in_table)

    def columns_for(self, in_table: list[Cell], entry: FormatVersion | None = None) -> FormatFields:
        """Without a version, those of the newest: the day decides later."""
        name, element = self.chosen(FORMAT, in_table), self.chosen(SERIES, in_table)
        if name is None:
            formats = listing((name for name in FOLDERS if layout_of(name).series), "or")
            raise CannotBuild(f"missing: Format ({formats}); which other fields are depends on it")
        entry = entry or _entry(name, self.version_in(in_table))
        kinds = layout_of(entry.format, entry.version).series if entry.format in FOLDERS else ()
        if not kinds:
            advice = "use JSON, or for master data the workbook of `redispatch template`"
            raise CannotBuild(f"{name.origin}: {entry.format} has no time series; {advice}")
        for kind in kinds:
            if element is None or element.text.lower() == kind.element.lower():
                return columns_of(entry, kind)
        assert element is not None
        expected = listing((kind.element for kind in kinds), "or")
        raise CannotBuild(f"{element.origin}: {quote(element.text)} is not {expected}")


class TableOptions(NamedTuple):
    settings: Settings = Settings([])
    decimal: str | None = None
    sheet: str | None = None
    max_size: int = MAX_SIZE


def is_revision(in_table: list[Cell]) -> bool:
    """A whole number called Version is the revision, unless the table names its format too."""
    own = {own_heading(cell.heading): cell.text for cell in in_table}
    return FORMAT not in own and own.get(VERSION, "").isdigit()


def _entry(name: Cell, version: Cell | None) -> FormatVersion:
    origin = name.origin
    try:
        newest = catalogue.versions_of(name.text)[-1]
        if version is None:
            return newest
        origin, text = version.origin, version.text.lower().replace(",", ".")
        return catalogue.find(name.text, f"{text}.0" if text.isdigit() else text)  # Excel's 1.0
    except UnknownVersion as error:
        raise CannotBuild(f"{origin}: {error}") from None


def as_cells(fields: Mapping[str, object], source: str) -> list[Cell]:
    return [Cell(_text(value), name, f"{source} {name}") for name, value in _flat(fields, "")]


def read_toml(path: PathName) -> dict[str, Any]:
    with open(path, "rb") as file:
        try:
            return tomllib.loads(decode(file.read()))
        except (ValueError, RecursionError) as error:
            raise CannotBuild(f"{path} is not TOML: {error}") from None


def _flat(fields: Mapping[str, object], prefix: str) -> Iterator[tuple[str, object]]:
    """TOML takes the dot in `process.processType` for nesting."""
    for name, value in fields.items():
        if isinstance(value, Mapping):
            yield from _flat(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def _text(value: object) -> str:
    return value.isoformat() if isinstance(value, date) else str(value)
