"""Makes sure that `build` would get each document back from the table.

Building all of a large document again would take longer than exporting it. Series that differ only
in plain identifiers and in their values stand or fall together, so one of them is tried for all.
"""

import re
from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress

from redispatch.core.days import read_utc
from redispatch.core.document import Document
from redispatch.core.document.fields import Fields
from redispatch.core.validation.pipeline import OWN_OUTPUT
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild, CannotExport, InvalidDocument
from redispatch.tables.building import TableOptions, build_all
from redispatch.tables.export.csv_writing import csv_style, write_csv
from redispatch.tables.export.flat import FlatSeries, flattened
from redispatch.tables.export.rows import Style, Table, wide_table
from redispatch.tables.headings.common_fields import SERIES, VERSION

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
        built = build_all(data, TableOptions(max_size=OWN_OUTPUT.max_size), "the table")
        back = [one for item in built for one in flattened(item.document)]
    except (CannotBuild, InvalidDocument) as error:
        return str(error).partition("\n")[0]
    return None if _same(series, back) else f"{name} would come back changed"


def _same(some: list[FlatSeries], others: list[FlatSeries]) -> bool:
    pairs = zip(some, others, strict=False)
    return len(some) == len(others) and all(a == b or a.content() == b.content() for a, b in pairs)
