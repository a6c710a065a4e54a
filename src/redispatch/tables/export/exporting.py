"""Exports documents, holding only one of them as a tree at a time."""

import re
from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from io import BytesIO
from itertools import chain
from typing import Literal, TypeAlias

from redispatch.authoring.formats import authoring_of
from redispatch.core.days import read_utc
from redispatch.core.document import Document
from redispatch.core.document.fields import Fields
from redispatch.core.folders import PathName
from redispatch.core.reading.sources import MAX_SIZE
from redispatch.core.validation.pipeline import (
    NO_SIZE_LIMIT,
    Checkable,
    CheckOptions,
    load,
    schema_paths,
)
from redispatch.core.wording import quote
from redispatch.current.documents import Sources, by_name, those_that_count
from redispatch.errors import CannotBuild, CannotExport, InvalidDocument
from redispatch.system.progress import tracked
from redispatch.tables.building import build_all
from redispatch.tables.export.csv_writing import csv_style, write_csv
from redispatch.tables.export.json_files import write_json
from redispatch.tables.export.rows import (
    FlatSeries,
    Style,
    Table,
    flattened,
    long_table,
    wide_table,
)
from redispatch.tables.export.xlsx_writing import XLSX_STYLE, SheetCount, write_xlsx
from redispatch.tables.headings.format_fields import SERIES, VERSION
from redispatch.tables.master_data.exporting import export_objects
from redispatch.tables.settings import TableOptions

# JOINED: Makes sure that `build` would get each document back from the table.
# JOINED:
# JOINED: Building all of a large document again would take longer than exporting it. Series that differ only
# JOINED: in plain identifiers and in their values stand or fall together, so one of them is tried for all.

# Longer than a code. A time stamp with seconds counts too.
_PLAIN_IDENTIFIER = re.compile(r"[A-Za-z0-9][-\w]{3,}|20[-\d]{8}T[\d:]{8}Z", re.ASCII)
_INTERVAL = re.compile(r"(20[0-8].*Z)/(20[0-8].*Z)")


def proven_series(
    documents: Iterable[Document],
    lay_out: Callable[[list[FlatSeries], Style], Table],
    count: Callable[[list[FlatSeries]], None] | None = None,
) -> list[FlatSeries]:
    """The series of all documents. A second copy would double every value, and is left out.

    `count` is given each document's series before they are tried, and may refuse them.
    """
    by_identity: dict[Hashable, list[FlatSeries]] = {}
    proven: set[Hashable] = set()
    for document in documents:
        series, name = flattened(document), quote(document.header.identification or "")
        cause = None
        first = by_identity.setdefault(_identity(document), series)
        if count and first is series:
            count(series)
        if first is not series:
            if not _same(first, series):
                cause = f"two different documents are {name} in the same revision"
        elif document.entry:  # `build` knows no version that only a user's schema describes
            samples = _samples(series)
            if (shapes := (_shape_of(series[0].header), *samples)) not in proven:
                cause = _loss(list(samples.values()), lay_out, name)
                if cause and len(samples) < len(series):  # a rule may miss the others
                    cause = _loss(series, lay_out, name)
                proven.add(shapes)
        if cause:
            table = "a wide table" if lay_out is wide_table else "a table"
            raise CannotExport(f"{table} cannot hold all of this ({cause}); export as JSON instead")
        del document  # or its tree would stay while the next is read
    return [one for series in by_identity.values() for one in series]


def _identity(document: Document) -> Hashable:
    """What `build` tells documents apart by."""
    header, layout, schema = document.header, document.layout, document.schema
    day = document.period if layout.one_day and layout.period else None
    named = (header.sender.id, header.receiver.id, header.type, header.identification)
    return schema.format, schema.version, *named, header.revision, day


def _samples(series: list[FlatSeries]) -> dict[Hashable, FlatSeries]:
    samples: dict[Hashable, FlatSeries] = {}
    seen: set[Hashable] = set()
    for number, one in enumerate(series):
        fields = tuple(one.own.items())
        twin = number if fields in seen else None
        seen.add(fields)
        points = one.curve and one.curve.positions, repr(one.reasons)
        samples.setdefault((_shape_of(one.own), points, twin), one)
    return samples


def _shape_of(fields: Fields) -> Hashable:
    return tuple(
        (n, text if n in (SERIES, VERSION) else _masked(text)) for n, text in fields.items()
    )


def _masked(text: str) -> Hashable:
    """Of an interval, only the length counts, so that a week of days is tried once."""
    if interval := _INTERVAL.fullmatch(text):
        with suppress(ValueError):
            return read_utc(interval[2]) - read_utc(interval[1])
    return bool(_PLAIN_IDENTIFIER.fullmatch(text)) or text


def _loss(
    series: list[FlatSeries], lay_out: Callable[[list[FlatSeries], Style], Table], name: str
) -> str | None:
    data = b"".join(write_csv(lay_out(series, csv_style())))
    try:
        built = build_all(data, TableOptions(max_size=NO_SIZE_LIMIT.max_size), "the table")
        back = [one for item in built for one in flattened(item.document)]
    except (CannotBuild, InvalidDocument) as error:
        return str(error).partition("\n")[0]
    return None if _same(series, back) else f"{name} would come back changed"


def _same(some: list[FlatSeries], others: list[FlatSeries]) -> bool:
    pairs = zip(some, others, strict=False)
    return len(some) == len(others) and all(a == b or a.content() == b.content() for a, b in pairs)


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
    """The file in pieces. Whatever is refused is refused before the first of them."""
    if kind not in KINDS:
        raise CannotExport(f"cannot export as {kind!r}; expected csv, xlsx or json")
    if not sources:
        raise CannotExport("there is no document to export")
    documents = (load(source, options) for source in tracked(sources, "Reading documents"))
    if kind == "json":
        return list(write_json(documents))
    first = next(documents)
    if kind == "xlsx" and (description := authoring_of(first.layout.name).objects):
        return [export_objects(first, documents, description)]
    lay_out, everything = wide_table if wide else long_table, chain(iter([first]), documents)
    del first  # or its tree would stay while the others are read
    if kind == "xlsx":
        series = proven_series(everything, lay_out, SheetCount(wide).add)
        return [write_xlsx(lay_out(series, XLSX_STYLE))]
    series = proven_series(everything, lay_out)
    return write_csv(lay_out(series, csv_style(german)), german)
