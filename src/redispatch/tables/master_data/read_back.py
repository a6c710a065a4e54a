"""Says what was understood, so that the user can hold it against what was meant."""

import re
from collections.abc import Collection, Iterator

from redispatch.authoring.master_data.headings import Slot
from redispatch.authoring.master_data.kinds import ObjectKind
from redispatch.core.days import local_time
from redispatch.core.document import Document
from redispatch.core.wording import printable, quote
from redispatch.tables.master_data.sheets import SheetRow

_SHARE = re.compile("0[.,][0-9]*[1-9][0-9]*")


def read_back(
    document: Document, rows: dict[ObjectKind, list[SheetRow]], kept: Collection[str]
) -> Iterator[str]:
    """`kept` are the fields of the header that the workbook itself gives."""
    top, *kinds = rows
    counts = [f"{kind.name}: {len(rows[kind])}" for kind in kinds if rows[kind]]
    yield f"{document.entry} with {', '.join(counts) or 'no objects'}"
    yield ", ".join(_header(document, top))
    for kind in kinds:
        named = {item: p.unit for row in rows[kind] for item, p in row.places.items() if p.text}
        for slot, unit in named.items():
            if isinstance(slot, Slot) and slot.column.unit and unit not in ("", slot.column.unit):
                yield printable(f"{slot.words} is converted from {unit} to {slot.column.unit}")
        yield from _like_shares(rows[kind])
    if document.layout.identification in kept:
        own = quote(document.header.identification or "")
        yield f"keeps the identification {own}; empty that field for a further message"
    if (name := document.layout.created) in kept:
        made = local_time(document.created)
        yield f"keeps the {name} {made}; after a change, empty that field for the present time"


def _like_shares(rows: list[SheetRow]) -> Iterator[str]:
    """A spreadsheet keeps 90 % as 0.9, which a copy without its format shows."""
    for slot, place in (pair for row in rows for pair in row.places.items()):
        if isinstance(slot, Slot) and slot.column.unit == "%" and _SHARE.fullmatch(place.text):
            yield f"{place.origin}: {place.text} is read as {place.text} %, not as a share of 1"


def _header(document: Document, top: ObjectKind) -> Iterator[str]:
    """The type, and what only this format has."""
    usual = set(document.layout.header_elements) - {document.layout.type}
    for column in top.columns.values():
        if column.due_with == "" and column.name not in usual:
            node = document.root[column.name]
            value = (
                f"{local_time(node.instant)} German time" if Slot(column).is_instant else node.label
            )
            yield f"{column.words} {value}"
