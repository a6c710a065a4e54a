"""Chooses the format, its version and the kind of series, from the options and the table."""

from redispatch.core.formats import declared_names, is_declared, layout_of
from redispatch.core.language import tr
from redispatch.core.wording import listing, quote
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.errors import CannotBuild, UnknownVersion
from redispatch.tables.cells.grid import Cell
from redispatch.tables.headings.format_fields import (
    FORMAT,
    SERIES,
    VERSION,
    FormatFields,
    fields_of,
    reserved_heading,
)
from redispatch.tables.settings import TableOptions


def chosen_cell(heading: str, options: TableOptions, in_table: list[Cell]) -> Cell | None:
    """The cell that counts for a heading: an option's, else the table's, else a default."""
    for cell in (*reversed(options.fields), *in_table, *options.defaults):
        if cell.text and reserved_heading(cell.heading) == heading:
            return cell
    return None


def chosen_version(options: TableOptions, in_table: list[Cell]) -> Cell | None:
    """The cell that names the version of the format, if one does."""
    if version_is_revision(in_table):
        return chosen_cell(VERSION, options, [])
    return chosen_cell(VERSION, options, in_table)


def version_is_revision(in_table: list[Cell]) -> bool:
    """Whether "Version" counts the document's revisions: a whole number, and no "Format" beside."""
    texts = {reserved_heading(cell.heading): cell.text for cell in in_table}
    return FORMAT not in texts and texts.get(VERSION, "").isdigit()


def chosen_fields(
    options: TableOptions, in_table: list[Cell], entry: FormatVersion | None = None
) -> FormatFields:
    """The fields of the chosen format and kind of series.

    They are those of the version `entry`, else of the version that is named, else of the newest.
    """
    format_cell = chosen_cell(FORMAT, options, in_table)
    if format_cell is None:
        formats = listing((name for name in declared_names() if layout_of(name).series), "or")
        raise CannotBuild(
            tr(
                "missing: Format ({formats}); the other fields that are needed depend on it",
                formats=formats,
            )
        )
    if entry is None:
        entry = _catalogue_entry(format_cell, chosen_version(options, in_table))
    if not is_declared(entry.format) or not layout_of(entry.format, entry.version).series:
        problem = tr(
            "{format} has no time series; use JSON, "
            "or for master data the workbook of `redispatch template`",
            format=entry.format,
        )
        raise CannotBuild(f"{format_cell.origin}: {problem}")

    kinds = layout_of(entry.format, entry.version).series
    element = chosen_cell(SERIES, options, in_table)
    if element is None:
        return fields_of(entry, kinds[0])
    for kind in kinds:
        if element.text.lower() == kind.element.lower():
            return fields_of(entry, kind)
    expected = listing((kind.element for kind in kinds), "or")
    problem = tr("{text} is not {expected}", text=quote(element.text), expected=expected)
    raise CannotBuild(f"{element.origin}: {problem}")


def _catalogue_entry(format_cell: Cell, version_cell: Cell | None) -> FormatVersion:
    try:
        newest = catalogue.versions_of(format_cell.text)[-1]
    except UnknownVersion as error:
        raise CannotBuild(f"{format_cell.origin}: {error}") from None
    if version_cell is None:
        return newest
    version = version_cell.text.lower().replace(",", ".")
    if version.isdigit():
        version += ".0"  # Excel shows 1.0 as 1
    try:
        return catalogue.find(format_cell.text, version)
    except UnknownVersion as error:
        raise CannotBuild(f"{version_cell.origin}: {error}") from None
