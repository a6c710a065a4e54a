"""Builds checked documents from a table, a workbook of master data or exported JSON."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, TypeVar

from redispatch.authoring.assembling import Assembly, Built
from redispatch.authoring.recipe import Recipe
from redispatch.core.objects import to_object
from redispatch.core.reading.sources import MAX_SIZE, Source, source_name
from redispatch.core.report import Report
from redispatch.errors import CannotBuild, InvalidDocument
from redispatch.system.progress import tracked
from redispatch.tables.documents.recipes import missing_fields
from redispatch.tables.export.json_files import read_json
from redispatch.tables.files.opening import open_table
from redispatch.tables.master_data.header import header_sheet
from redispatch.tables.master_data.reading import build_objects
from redispatch.tables.read_back import ReadBack
from redispatch.tables.reading import read_table
from redispatch.tables.settings import TableOptions, as_cells

if TYPE_CHECKING:
    from redispatch_bindings import AnyDocument

T = TypeVar("T")


def build(
    source: Source,
    fields: Mapping[str, object] | None = None,
    *,
    decimal: str | None = None,
    rounding: bool = False,
    sheet: str | None = None,
    max_size: int = MAX_SIZE,
    read_back: Callable[[ReadBack], object] | None = None,
) -> "list[AnyDocument]":
    """The generated documents for a table or a JSON file; as a rule, one for each day.

    `fields` gives or overrides columns by their heading. `decimal` is "," or ".", for a table
    whose numbers do not show it. `read_back` is called with what was understood.
    Raises `CannotBuild` or `InvalidDocument`.
    """
    options = TableOptions(as_cells(fields or {}, "field"), rounding, decimal, sheet, max_size)
    return build_each(source, options, lambda built: to_object(built.document), None, read_back)


def build_all(source: Source, options: TableOptions, name: str | None = None) -> list[Built]:
    """The checked documents of a source. `name` is what messages call it."""
    return build_each(source, options, lambda built: built, name)


def build_each(
    source: Source,
    options: TableOptions,
    keep: Callable[[Built], T],
    name: str | None = None,
    read_back: Callable[[ReadBack], object] | None = None,
) -> list[T]:
    """Builds one document after another, and returns what `keep` takes of each.

    A document's tree is many times the size of its XML, so only one is held at a time.
    """
    name = name or source_name(source)
    content = open_table(source, options.max_size)
    if isinstance(content, str):
        if options.fields:
            raise CannotBuild("fields can be set for a table only; edit the JSON instead")
        return list(map(keep, read_json(content, name)))
    is_whole_workbook = options.sheet is None and content[0].delimiter is None
    first = header_sheet(content) if is_whole_workbook else None
    if first:
        built = build_objects(
            content, first, name, options.fields, options.decimal, options.rounding
        )
        if read_back:
            read_back(ReadBack([], [], [], list(built.remarks)))
        return [keep(built)]

    recipes, understood = read_table(content, options, name, wants_read_back=bool(read_back))
    del content  # frees the cells before the documents are built
    kept = _assembled(recipes, name, keep)
    if read_back and understood:
        read_back(understood)
    return kept


def _assembled(recipes: list[Recipe], name: str, keep: Callable[[Built], T]) -> list[T]:
    """What `keep` takes of the document of each recipe. Raises the faults of all together."""
    kept: list[T] = []
    failed: list[Report] = []
    missing: list[str] = []
    for recipe in tracked(recipes, "Checking documents"):
        assembly = Assembly(recipe)
        missing += assembly.missing
        if missing:
            continue
        try:
            kept.append(keep(assembly.finish(name)))
        except InvalidDocument as error:
            failed.append(error.report)
    if missing:
        raise CannotBuild(missing_fields(missing))
    if failed:
        findings = dict.fromkeys(finding for report in failed for finding in report.findings)
        omitted = sum(report.omitted for report in failed)
        raise InvalidDocument(failed[0]._replace(findings=list(findings), omitted=omitted))
    return kept
