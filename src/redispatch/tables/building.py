"""Builds checked documents from a table or from exported JSON."""

import hashlib
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from redispatch.document.document import Document
from redispatch.drafting.recipe import Problems
from redispatch.errors import CannotBuild, InvalidDocument
from redispatch.messages.report import Report
from redispatch.messages.wording import listing, quote
from redispatch.objects.assembling import Assembly, Built
from redispatch.objects.round_trip import to_object
from redispatch.reading.refusal import Refusal
from redispatch.reading.sources import MAX_SIZE, Source, read_bytes, source_name
from redispatch.tables.arrangement import strands
from redispatch.tables.cells.grid import Grid
from redispatch.tables.cells.numbers import NumberReader
from redispatch.tables.export.json_files import read_json
from redispatch.tables.files.csv_files import read_csv
from redispatch.tables.files.decoding import decode
from redispatch.tables.files.workbooks import is_workbook, read_workbook
from redispatch.tables.master_data.header import header_sheet
from redispatch.tables.master_data.reading import build_objects
from redispatch.tables.parts import Parts, find_parts
from redispatch.tables.pieces import Cutter
from redispatch.tables.recipes import check_split_series, gather
from redispatch.tables.settings import Settings, as_cells
from redispatch.timeseries.days import local_day


class TableOptions(NamedTuple):
    settings: Settings = Settings([])
    decimal: str | None = None
    sheet: str | None = None
    max_size: int = MAX_SIZE


def build(
    source: Source,
    fields: Mapping[str, object] | None = None,
    *,
    decimal: str | None = None,
    rounding: bool = False,
    sheet: str | None = None,
    max_size: int = MAX_SIZE,
) -> list[Any]:
    """The generated documents for a CSV, Excel or JSON file; as a rule, one for each day.

    `fields` gives or overrides columns by their heading. `decimal` is "," or ".", for a table
    whose numbers do not show it. Raises `CannotBuild` or `InvalidDocument`.
    """
    settings = Settings(as_cells(fields or {}, "field"), rounding)
    built = build_all(source, TableOptions(settings, decimal, sheet, max_size))
    return [to_object(item.document) for item in built]


def build_all(source: Source, options: TableOptions, name: str | None = None) -> list[Built]:
    name = name or source_name(source)
    try:
        data = read_bytes(source, options.max_size)
    except Refusal as refusal:
        raise CannotBuild(str(refusal)) from None
    if is_workbook(data):
        grids, given = read_workbook(data, options.max_size), options.settings
        if options.sheet is None and (first := header_sheet(grids)):
            return [build_objects(grids, first, name, given.cells, options.decimal, given.rounding)]
        return _from_grids(grids, options, name)
    text = decode(data)
    if not re.match(r"\s*[{\[]\s*[\"{\[\]}]", text):
        return _from_grids([read_csv(text)], options, name)
    if options.settings.cells:
        raise CannotBuild("fields can be set for a table only; edit the JSON instead")
    return read_json(text, name)


def _from_grids(grids: list[Grid], options: TableOptions, name: str) -> list[Built]:
    grid, parts = _the_table(grids, options.sheet)
    found = strands(parts, options.settings)
    if not found:
        raise CannotBuild("the table has a header but no rows")
    texts = (cell.text for strand in found for cell in strand.values())
    numbers, problems, pieces = NumberReader(texts, grid.delimiter, options.decimal), Problems(), []
    check_split_series(found)
    for strand in found:
        with problems.noting():
            pieces += list(Cutter(strand, numbers).pieces())
    problems.raise_if_any()
    assemblies = [Assembly(recipe) for recipe in gather(pieces)]
    if missing := dict.fromkeys(name for assembly in assemblies for name in assembly.missing):
        raise CannotBuild(f"missing: {listing(missing)}; add a column, or use --set Name=value")
    return _finished(assemblies, name)


def _the_table(grids: list[Grid], sheet: str | None) -> tuple[Grid, Parts]:
    if sheet is not None:
        names = listing(quote(grid.name) for grid in grids)
        grids = [grid for grid in grids if grid.name.lower() == sheet.lower()]
        if not grids:
            raise CannotBuild(f"there is no sheet {quote(sheet)}, only {names}")
    tables = [(grid, parts) for grid in grids if (parts := find_parts(grid))]
    if len(tables) > 1:
        names = listing(quote(grid.name) for grid, _ in tables)
        raise CannotBuild(f"the sheets {names} each hold a table; choose one with --sheet")
    if not tables:
        raise CannotBuild("found no table: expected a header such as Start;Qty, and rows below it")
    return tables[0]


def _finished(assemblies: list[Assembly], name: str) -> list[Built]:
    built: list[Built] = []
    failed: list[Report] = []
    for assembly in assemblies:
        try:
            built.append(assembly.finish(name))
        except InvalidDocument as error:
            failed.append(error.report)
    if failed:
        findings = dict.fromkeys(finding for report in failed for finding in report.findings)
        omitted = sum(report.omitted for report in failed)
        raise InvalidDocument(failed[0]._replace(findings=list(findings), omitted=omitted))
    return built


def file_name(document: Document) -> str:
    """Day, type, sender, receiver, identification and revision, as in BDEW's example."""
    header, layout = document.header, document.layout
    day = local_day(document.period.start if layout.period else document.created)
    own = header.identification or ""
    safe = re.sub("[^A-Za-z0-9_-]", "-", own)
    if safe != own:  # two identifications must not end up as one name
        safe += "-" + hashlib.sha256(own.encode()).hexdigest()[:8]
    revision = header.revision and header.revision.zfill(3)
    parts = (
        f"{day:%Y%m%d}",
        header.type or "ACK",
        header.sender.id,
        header.receiver.id,
        safe,
        revision,
    )
    return "_".join(filter(None, parts)) + ".xml"
