"""Says how the workbook was understood, so that the user can hold it against what was meant."""

import re
from collections.abc import Collection, Iterator

from redispatch.authoring.master_data.headings import (
    Slot,
)
from redispatch.authoring.master_data.kinds import ObjectKind
from redispatch.core.days import local_time
from redispatch.core.document import Document
from redispatch.core.language import tr
from redispatch.core.wording import printable, quote
from redispatch.tables.master_data.sheets import SheetRow

_BELOW_ONE = re.compile("0[.,][0-9]*[1-9][0-9]*")


def read_back(
    document: Document, rows: dict[ObjectKind, list[SheetRow]], kept: Collection[str]
) -> Iterator[str]:
    """The lines to show. `kept` are the fields of the header that the workbook itself gives."""
    document_kind, *kinds = rows
    counts = [f"{kind.name}: {len(rows[kind])}" for kind in kinds if rows[kind]]
    if counts:
        yield tr("{format} with {objects}", format=document.entry, objects=", ".join(counts))
    else:
        yield tr("{format} with no objects", format=document.entry)
    yield ", ".join(_header(document, document_kind))
    for kind in kinds:
        yield from _conversions(rows[kind])
        yield from _like_shares(rows[kind])
    if document.layout.identification in kept:
        identification = quote(document.header.identification or "")
        yield tr(
            "keeps the identification {identification}; empty that field for a further message",
            identification=identification,
        )
    if document.layout.created in kept:
        yield tr(
            "keeps the creation time {time}; after a change, empty that field for the present time",
            time=local_time(document.created),
        )


def _header(document: Document, document_kind: ObjectKind) -> Iterator[str]:
    """The document's type, and the required fields that only this format has."""
    usual = set(document.layout.header_elements) - {document.layout.type}
    for column in document_kind.columns.values():
        if column.due_with != "" or column.name in usual:
            continue
        node = document.root[column.name]
        slot = Slot(column)
        if slot.is_instant:
            yield tr("{field} {time} German time", field=slot.label, time=local_time(node.instant))
        else:
            yield f"{slot.label} {node.label}"


def _conversions(rows: list[SheetRow]) -> Iterator[str]:
    """Names the columns whose heading has another unit than the document."""
    units = {}
    for row in rows:
        for slot, cell in row.values():
            units[slot] = cell.unit
    for slot, unit in units.items():
        if slot.column.unit and unit not in ("", slot.column.unit):
            yield printable(
                tr(
                    "{field} is converted from {unit} to {due}",
                    field=slot.label,
                    unit=unit,
                    due=slot.column.unit,
                )
            )


def _like_shares(rows: list[SheetRow]) -> Iterator[str]:
    """Names percentages below 1, since a spreadsheet keeps 90 % as 0.9."""
    for row in rows:
        for slot, cell in row.values():
            if slot.column.unit == "%" and _BELOW_ONE.fullmatch(cell.text):
                remark = tr("{number} is read as {number} %, not as a share of 1", number=cell.text)
                yield f"{cell.origin}: {remark}"
