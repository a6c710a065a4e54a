"""Exports documents, holding only one of them as a tree at a time."""

from collections.abc import Iterable
from io import BytesIO
from itertools import chain
from typing import Literal, TypeAlias

from redispatch.authoring.formats import objects_of
from redispatch.core.folders import PathName
from redispatch.core.reading.sources import MAX_SIZE
from redispatch.core.validation.pipeline import Checkable, Options, load, schema_paths
from redispatch.current.many_sources import Sources, by_name, those_that_count
from redispatch.errors import CannotExport
from redispatch.system.progress import tracked
from redispatch.tables.export.csv_writing import csv_style, write_csv
from redispatch.tables.export.json_files import write_json
from redispatch.tables.export.proof import proven_series
from redispatch.tables.export.rows import long_table, wide_table
from redispatch.tables.export.xlsx_writing import XLSX_STYLE, SheetCount, write_xlsx
from redispatch.tables.master_data.exporting import export_objects

FileType: TypeAlias = Literal["csv", "xlsx", "json"]
KINDS = ("csv", "xlsx", "json")


def export(
    sources: Sources,
    kind: FileType = "csv",
    *,
    wide: bool = False,
    german: bool = False,
    newest: bool = False,
    schema: PathName | Iterable[PathName] | None = None,
    max_size: int = MAX_SIZE,
) -> bytes:
    """The content of a CSV, Excel or JSON file for valid documents, or a folder of them.

    A table is long, with a row for each point, or `wide`, with a column for each series.
    `german` CSV has semicolons and decimal commas. What a table cannot hold raises `CannotExport`.
    With `newest`, documents are chosen as in `summary`.
    `schema` is one or more XSD files, each for the documents of its format and version.
    """
    options = Options(max_size=max_size, further_schemas=schema_paths(schema))
    listed = those_that_count(sources, options)[0] if newest else [*by_name(sources).values()]
    content = BytesIO()
    content.writelines(chunks(listed, kind, wide, german, options))
    return content.getvalue()


def chunks(
    sources: list[Checkable], kind: FileType, wide: bool, german: bool, options: Options
) -> Iterable[bytes]:
    """The file in pieces. Whatever is refused is refused before the first of them."""
    if kind not in KINDS:
        raise CannotExport(f"cannot export as {kind!r}; expected csv, xlsx or json")
    if not sources:
        raise CannotExport("there is no document to export")
    documents = (load(source, options) for source in tracked(sources, "Reading documents"))
    if kind == "json":
        return list(write_json(documents))
    first = next(documents)
    if kind == "xlsx" and (description := objects_of(first.layout.name)):
        return [export_objects(first, documents, description)]
    lay_out, everything = wide_table if wide else long_table, chain(iter([first]), documents)
    del first  # or its tree would stay while the others are read
    if kind == "xlsx":
        series = proven_series(everything, lay_out, SheetCount(wide).add)
        return [write_xlsx(lay_out(series, XLSX_STYLE))]
    series = proven_series(everything, lay_out)
    return write_csv(lay_out(series, csv_style(german)), german)
