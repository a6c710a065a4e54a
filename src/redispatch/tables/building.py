"""Builds checked documents from a table, a workbook of master data or exported JSON."""

from collections.abc import Callable, Collection, Mapping
from datetime import date
from typing import TYPE_CHECKING, TypeVar

from redispatch.authoring.assembling import Assembly, Built
from redispatch.authoring.recipe import Recipe
from redispatch.authoring.vetting import Vetting
from redispatch.authoring.warning import warn_of_findings
from redispatch.core.language import tr
from redispatch.core.objects import to_object
from redispatch.core.reading.sources import MAX_SIZE, Source, source_name
from redispatch.core.report import Finding, Report
from redispatch.errors import CannotBuild, InvalidDocument
from redispatch.system.progress import tracked
from redispatch.tables.description.cures import with_lines_to_paste
from redispatch.tables.documents.recipes import (
    labels_of_template,
    missing_fields,
    missing_from_some,
)
from redispatch.tables.doubts.doubt import refuse_if_any, warn_of
from redispatch.tables.export.json_files import read_json
from redispatch.tables.files.opening import open_table
from redispatch.tables.master_data.header import header_sheet, is_marked
from redispatch.tables.master_data.reading import build_objects
from redispatch.tables.read_back import Log, ReadBack
from redispatch.tables.reading import read_table
from redispatch.tables.series.one_day import delivery_day
from redispatch.tables.settings import TableOptions

if TYPE_CHECKING:
    from redispatch.core.validation.master_data import MasterDataLike
    from redispatch_bindings import AnyDocument

T = TypeVar("T")


def build(
    source: Source,
    fields: Mapping[str, object] | None = None,
    *,
    decimal: str | None = None,
    rounding: bool = False,
    sheet: str | None = None,
    day: date | str | None = None,
    strict: bool = False,
    master_data: "MasterDataLike | None" = None,
    ignore: Collection[str] = (),
    max_size: int = MAX_SIZE,
    read_back: Callable[[ReadBack], object] | None = None,
) -> "list[AnyDocument]":
    """The generated documents for a table or a JSON file; as a rule, one for each day.

    `fields` gives or overrides columns by their heading. `decimal` is "," or ".", for a table
    whose numbers do not show it. `day` is the one delivery day to build: a date, "today" or
    "tomorrow".
    `read_back` is called with what was understood; without it,
    doubts give a `UserWarning`, as a document's warnings always do. With `strict`, both raise
    `Doubtful`.
    `master_data` fill in the parties and the area, and a document that disagrees with them is
    refused. `ignore` holds the ids of such rules, and of other warnings, to leave out.
    Raises `CannotBuild` or `InvalidDocument`.
    """
    options = TableOptions((), rounding, decimal, sheet, max_size, strict=strict)
    options = options.with_fields(fields or {}, tr("field"))
    if day is not None:
        options = options._replace(day=delivery_day(day))
    options = options._replace(vetting=Vetting.of(master_data, ignore))
    findings: list[Finding] = []

    def keep(built: Built) -> "AnyDocument":
        findings.extend(built.report.findings)
        document: AnyDocument = to_object(built.document)
        return document

    documents, understood = build_each(source, options, keep, wants_figures=bool(read_back))
    if understood and read_back:
        read_back(understood)
    elif understood:
        warn_of(understood.doubts)
    warn_of_findings(findings)
    return documents


def build_all(source: Source, options: TableOptions, name: str | None = None) -> list[Built]:
    """The checked documents of a source. `name` is what messages call it."""
    documents, _ = build_each(source, options, lambda built: built, name)
    return documents


def build_each(
    source: Source,
    options: TableOptions,
    keep: Callable[[Built], T],
    name: str | None = None,
    *,
    wants_figures: bool = False,
) -> tuple[list[T], ReadBack | None]:
    """Builds one document after another. Returns what `keep` takes of each, and the read-back.

    A document's tree is many times the size of its XML, so only one is held at a time.
    JSON has no read-back.
    """
    warnings: list[Finding] = []

    def keep_with_warnings(built: Built) -> T:
        warnings.extend(built.report.findings)
        return keep(built)

    name = name or source_name(source)
    kept, understood = _build(source, options, keep_with_warnings, name, wants_figures)
    if options.strict:
        with with_lines_to_paste(options.description, understood.cures if understood else ()):
            refuse_if_any(understood.doubts if understood else [], warnings)
    return kept, understood


def _build(
    source: Source,
    options: TableOptions,
    keep: Callable[[Built], T],
    name: str,
    wants_figures: bool,
) -> tuple[list[T], ReadBack | None]:
    """Builds from JSON, master data or a table, whichever the source holds."""
    content = open_table(source, options.max_size)
    if isinstance(content, str):
        if options.fields or options.description.written:
            raise CannotBuild(tr("fields can be set for a table only; edit the JSON instead"))
        if options.day:
            raise CannotBuild(tr("a day can be taken out of a table only, not out of JSON"))
        # Unlike a loop's variable, `map` does not keep a tree while the next one is built.
        vetted = map(options.vetting.vetted, read_json(content, name))
        return list(map(keep, vetted)), None
    is_whole_workbook = options.sheet is None and content[0].delimiter is None
    first = header_sheet(content) if is_whole_workbook else None
    if content[0].delimiter and is_marked(content[0]):
        raise CannotBuild(
            tr("this is only the first sheet of master data; save them as an Excel workbook")
        )
    if first and options.description.written:
        raise CannotBuild(tr("[table] describes a table of series, but this is master data"))
    if first:
        if options.day:
            raise CannotBuild(tr("master data have no delivery day, so none can be chosen"))
        log = Log()
        built = build_objects(
            content, first, name, log, options.fields, options.decimal, options.rounding
        )
        log.remarks = dict.fromkeys(built.remarks)
        return [keep(options.vetting.judged(built))], log.read_back([])

    recipes, understood = read_table(content, options, name, wants_figures)
    labels = labels_of_template(content)
    del content  # frees the cells before the documents are built
    return _assembled(recipes, name, options.vetting, keep, labels), understood


def _assembled(
    recipes: list[Recipe],
    name: str,
    vetting: Vetting,
    keep: Callable[[Built], T],
    labels: Mapping[str, str],
) -> list[T]:
    """What `keep` takes of the document of each recipe. Raises the faults of all together."""
    kept: list[T] = []
    failed: list[Report] = []
    missing: list[str] = []
    for recipe in tracked(recipes, tr("Checking documents")):
        assembly = Assembly(recipe)
        missing += assembly.missing
        if missing:
            continue
        try:
            # No variable holds the document, or its tree would live on beside the next one.
            kept.append(keep(vetting.judged(assembly.finish(name, vetting.check_options))))
        except InvalidDocument as error:
            failed.append(error.report)
    if missing:
        is_template = bool(labels)
        if is_template and (messages := missing_from_some(recipes, labels)):
            raise CannotBuild(*messages)
        raise CannotBuild(missing_fields(missing, labels))
    if failed:
        findings = dict.fromkeys(finding for report in failed for finding in report.findings)
        omitted = sum(report.omitted for report in failed)
        raise InvalidDocument(failed[0]._replace(findings=list(findings), omitted=omitted))
    return kept
