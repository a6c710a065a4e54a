"""Tells a change that a sender made from one that a change of version forced."""

from typing import NamedTuple

from redispatch.core.document import NotInSchema
from redispatch.core.document.fields import field_type, without_indexes
from redispatch.core.document.node import follow
from redispatch.core.rules.history.record import Record
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.model import Declaration


class FieldChange(NamedTuple):
    """A field that differs. A side is None where it lacks the field."""

    name: str
    old: str | None
    new: str | None


def _root(record: Record) -> Declaration | None:
    entries = catalogue.versions_of(record.layout.name)
    return next((e.schema.root for e in entries if e.version == record.report.version), None)


def is_forced(change: FieldChange, element: str, old: Record, new: Record) -> bool:
    """Whether one of the versions lacks the field, or the later one cannot say what was said.

    `element` is the series or object that has the field, and empty for the root.
    """
    if old.report.version == new.report.version:
        return False
    path = without_indexes(f"{element}/{change.name}".strip("/").replace("/@", "@"))
    was, now = _root(old), _root(new)
    if was is None or now is None:  # known only through a user's schema
        return None in change
    try:
        new_type = field_type(now, path)
        if None not in change:
            return bool(new_type and new_type.codes and not new_type.accepts(change.old or ""))
        has_moved = (field_type(was, path) is None) != (new_type is None)
    except NotInSchema:
        return None in change
    # An attribute that is fixed in one of the versions is no field there.
    if has_moved or "@" in path or path in old.layout.unused + new.layout.unused:
        return True
    return change.old is None and follow(now, path)[-1].least > 0
