"""Exports documents, and proves that they can be built again from the result."""

from collections.abc import Iterable
from typing import Literal

from redispatch.document.document import Document
from redispatch.document.fingerprint import fingerprint
from redispatch.errors import CannotBuild, CannotExport, InvalidDocument
from redispatch.reading.sources import MAX_SIZE
from redispatch.tables.building import TableOptions, build_all
from redispatch.tables.export.csv_writing import write_csv
from redispatch.tables.export.json_files import write_json
from redispatch.tables.export.rows import lay_out, long_rows, wide_rows
from redispatch.tables.export.xlsx_writing import write_xlsx
from redispatch.validation.pipeline import OWN_OUTPUT, Checkable, Options, load


def export(
    sources: Iterable[Checkable] | Checkable,
    kind: Literal["csv", "xlsx", "json"] = "csv",
    *,
    wide: bool = False,
    german: bool = False,
    max_size: int = MAX_SIZE,
) -> bytes:
    """The content of a CSV, Excel or JSON file for one or more valid documents.

    A table is long, with a row for each point, or `wide`, with a column for each series.
    `german` CSV has semicolons and decimal commas. What a table cannot hold raises `CannotExport`.
    """
    if kind not in ("csv", "xlsx", "json"):
        raise CannotExport(f"cannot export as {kind!r}; expected csv, xlsx or json")
    is_single = isinstance(sources, str | bytes | bytearray | memoryview) or hasattr(
        sources, "read"
    )
    listed = [sources] if is_single or not isinstance(sources, Iterable) else sources
    options = Options(max_size=max_size)
    documents = [load(source, options) for source in listed]  # type: ignore[arg-type]
    if not documents:
        raise CannotExport("there is no document to export")
    if kind == "json":
        return write_json(documents)
    # A second copy of a document would double every quarter hour.
    distinct = {fingerprint(document): document for document in documents}
    laid = [item for document in distinct.values() for item in lay_out(document)]
    rows = wide_rows(laid) if wide else long_rows(laid)
    data = write_xlsx(rows) if kind == "xlsx" else write_csv(rows, german)
    _check_nothing_lost(data, distinct, wide)
    return data


def _check_nothing_lost(data: bytes, originals: dict[str, Document], wide: bool) -> None:
    try:
        built = build_all(data, TableOptions(max_size=OWN_OUTPUT.max_size), "the table")
        lost = originals.keys() - {fingerprint(item.document) for item in built}
        if not lost:
            return
        cause = f"{originals[min(lost)].header.identification!r} would come back changed"
    except (CannotBuild, InvalidDocument) as error:
        cause = str(error).partition("\n")[0]
    table = "a wide table" if wide else "a table"
    raise CannotExport(f"{table} cannot hold all of this ({cause}); export as JSON instead")
