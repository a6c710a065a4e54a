"""Finds the document that a forwarded one was made from."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from redispatch.core.document.layout import DATA_PROVIDER, Originals
from redispatch.core.rules.history.index import Index
from redispatch.core.rules.history.record import Part, Record, moment, whole_number


class Reference(NamedTuple):
    """What the Original… elements say."""

    sender: str | None
    identification: str | None
    revision: str | None
    created: str | None


NO_REFERENCE = Reference(None, None, None, None)


def _reference(fields: Mapping[str, str], names: Originals) -> Reference:
    elements = names.sender, names.identification, names.revision, names.created
    return Reference(*(fields.get(name) if name else None for name in elements))


def references(record: Record) -> dict[Reference, list[Part]]:
    """The series or objects by the original that they name. Some kinds name none of their own."""
    if record.layout.originals:
        return {_reference(record.fields, record.layout.originals): list(record.parts)}
    found = defaultdict(list)
    for part in record.parts:
        if part.kind and part.kind.originals:
            found[_reference(part.fields, part.kind.originals)].append(part)
    if len(found) == 1:
        return {next(iter(found)): list(record.parts)}
    return found


def originals_of(index: Index, record: Record, reference: Reference) -> list[Record]:
    """The files that fit the reference best."""
    revision, created = whole_number(reference.revision), moment(reference.created)
    named = index.named(reference.sender, reference.identification)
    named = [r for r in named if r.format == record.format and r.fingerprint and r is not record]
    same_type = [r for r in named if r.header.type == record.header.type]
    same_revision = [r for r in same_type if r.revision == revision]
    same_time = [r for r in same_type if r.created == created]
    retyped = [r for r in named if (r.revision, r.created) == (revision, created)]
    return (
        [r for r in same_revision if r.created == created]
        or same_revision
        or same_time
        or (retyped if record.header.sender.role == DATA_PROVIDER else [])
    )
