"""Exports documents as CSV, Excel or JSON, holding only one of them as a tree at a time."""

from collections.abc import Hashable, Iterable, Iterator
from io import BytesIO
from itertools import chain
from typing import Literal, TypeAlias

from redispatch.authoring.formats import authoring_of
from redispatch.authoring.master_data.kinds import ObjectVocabulary
from redispatch.core.document import Document
from redispatch.core.folders import PathName
from redispatch.core.language import tr
from redispatch.core.reading.sources import MAX_SIZE
from redispatch.core.validation.pipeline import Checkable, CheckOptions, load, schema_paths
from redispatch.core.wording import quote
from redispatch.current.documents import Sources, by_name, those_that_count
from redispatch.errors import CannotExport
from redispatch.system.progress import tracked
from redispatch.tables.export.flat_series import FlatSeries, flat_series_of
from redispatch.tables.export.json_files import write_json
from redispatch.tables.export.round_trip import TableTrial, say_the_same, workbook_loss
from redispatch.tables.export.rows import long_table, wide_table
from redispatch.tables.export.writing import (
    XLSX_CELLS,
    check_sheet_size,
    csv_cells,
    write_csv,
    write_xlsx,
)
from redispatch.tables.master_data.writing import filled_workbook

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
    options = CheckOptions(max_size=max_size, further_schemas=schema_paths(schema))
    listed = those_that_count(sources, options)[0] if newest else [*by_name(sources).values()]
    content = BytesIO()
    content.writelines(chunks(listed, kind, wide, german, options))
    return content.getvalue()


def chunks(
    sources: list[Checkable], kind: FileType, wide: bool, german: bool, options: CheckOptions
) -> Iterable[bytes]:
    """The exported file in pieces. Whatever is refused is refused before the first of them."""
    if kind not in KINDS:
        raise CannotExport(
            tr("cannot export as {kind}; expected csv, xlsx or json", kind=repr(kind))
        )
    if not sources:
        raise CannotExport(tr("there is no document to export"))
    documents: Iterator[Document] = (
        load(source, options) for source in tracked(sources, tr("Reading documents"))
    )
    if kind == "json":
        return list(write_json(documents))

    first = next(documents)
    objects = authoring_of(first.layout.name).objects
    if kind == "xlsx" and objects:
        return [_master_data_workbook(first, documents, objects)]
    documents = chain(iter([first]), documents)
    del first  # or its tree would stay while the others are read

    lay_out = wide_table if wide else long_table
    series = _collect_series(documents, wide, must_fit_a_sheet=kind == "xlsx")
    if kind == "xlsx":
        return [write_xlsx(lay_out(series, XLSX_CELLS))]
    return write_csv(lay_out(series, csv_cells(german)), german)


def _master_data_workbook(
    document: Document, others: Iterator[Document], objects: ObjectVocabulary
) -> bytes:
    if next(others, None) is not None:
        name = document.layout.name
        raise CannotExport(
            tr("a workbook of {format} holds one document; export each by itself", format=name)
        )
    workbook = filled_workbook(document, objects)
    if document.entry:  # `build` knows no version that only a user's schema describes
        cause = workbook_loss(document, workbook)
        if cause:
            raise CannotExport(
                tr(
                    "a workbook cannot hold all of this ({cause}); export as JSON instead",
                    cause=cause,
                )
            )
    return workbook


def _collect_series(
    documents: Iterable[Document], wide: bool, must_fit_a_sheet: bool
) -> list[FlatSeries]:
    """The series of all documents, once it is sure that `build` would get them back.

    A second copy of a document would double every value, and is left out.
    """
    trial = TableTrial(wide_table if wide else long_table)
    size = _LeastSize(wide)
    by_identity: dict[Hashable, list[FlatSeries]] = {}
    for document in documents:
        series = flat_series_of(document)
        name = quote(document.header.identification or "")
        identity = _identity(document)
        cause = None
        if identity not in by_identity:
            by_identity[identity] = series
            if must_fit_a_sheet:  # so that too many are refused before the others are read
                size.add(series)
                check_sheet_size(size.rows, size.columns)
            if document.entry:  # `build` knows no version that only a user's schema describes
                cause = trial.loss(series, name)
        elif not say_the_same(by_identity[identity], series):
            cause = tr(
                "two different documents are {identification} in the same revision",
                identification=name,
            )
        if cause:
            raise _no_table_can_hold(cause, wide)
        del document  # or its tree would stay while the next is read
    return list(chain.from_iterable(by_identity.values()))


def _identity(document: Document) -> Hashable:
    """What `build` tells documents apart by."""
    header = document.header
    day = None
    if document.layout.one_day and document.layout.period:
        day = document.period
    return (
        document.schema.format,
        document.schema.version,
        header.sender.id,
        header.receiver.id,
        header.type,
        header.identification,
        header.revision,
        day,
    )


class _LeastSize:
    """The rows and columns that a table needs at the least, for the series counted so far."""

    def __init__(self, wide: bool) -> None:
        self._wide = wide
        self.rows = 1  # the headings
        self.columns = 1  # the times

    def add(self, series: list[FlatSeries]) -> None:
        if self._wide:
            self.columns += len(series)
        else:
            self.rows += sum(one.row_count() for one in series)


def _no_table_can_hold(cause: str, wide: bool) -> CannotExport:
    if wide:
        return CannotExport(
            tr(
                "a wide table cannot hold all of this ({cause}); export as JSON instead",
                cause=cause,
            )
        )
    return CannotExport(
        tr("a table cannot hold all of this ({cause}); export as JSON instead", cause=cause)
    )
