"""Checks a file, and keeps what the history rules need of it as a `Record`.

A history may have thousands of files, so their trees cannot all stay in memory.
"""

from contextlib import suppress
from datetime import datetime

from redispatch.core import formats
from redispatch.core.document import Document, NotInSchema, Unreadable
from redispatch.core.document.fields import document_fields, field_type
from redispatch.core.document.fingerprint import fingerprint
from redispatch.core.document.node import declaration_at
from redispatch.core.language import tr
from redispatch.core.reading.parsing import line_numbers
from redispatch.core.rules.history.record import Record, parts_of, places_of
from redispatch.core.rules.history.rule import HistoryRule
from redispatch.core.validation.pipeline import Checkable, CheckOptions, Inspection, inspect
from redispatch.core.validation.received import read_received
from redispatch.core.xsd.declarations import Declaration


def read_record(
    source: Checkable, options: CheckOptions | None = None, name: str | None = None
) -> Record:
    """Check a file and give its record."""
    return record_from(inspect(source, options, name))


def read_for_comparison(
    source: Checkable, options: CheckOptions, name: str | None = None
) -> Record:
    """Like `read_record`, but note the elements that history rules read and the schema lacks."""
    inspection = inspect(source, options, name)
    document = inspection.document
    if document is None:
        return record_from(inspection)
    try:
        return record_from(inspection)._replace(gaps=gaps_in(document))
    except NotInSchema as missing:
        # Not even the record can be made, so every rule has only the header to go by.
        header_only = record_from(inspection._replace(document=None))
        gaps = {rule.statement.id: str(missing) for rule in _history_rules(document)}
        return header_only._replace(gaps=gaps)


def record_from(inspection: Inspection, arrived: datetime | None = None) -> Record:
    """The record of a file that has been checked."""
    report, document, parsed, _ = inspection
    received = read_received(inspection)
    record = Record(report, received.format, received.header, arrived=arrived)
    if document is None or parsed is None:
        if record.format is None:
            return record
        return record._replace(known_layout=formats.layout_of(record.format))
    period = None
    with suppress(Unreadable):
        period = document.period
    places = places_of(document)
    lines = line_numbers(parsed, places)
    return record._replace(
        fingerprint=fingerprint(document),
        known_layout=document.layout,
        period=period,
        fields=document_fields(document),
        parts=tuple(parts_of(document)),
        lines={place: lines[element] for element, place in places.items()},
    )


def gaps_in(document: Document) -> dict[str, str]:
    """By the id of a history rule, an element that it reads and the document's schema lacks."""
    always_read = (*document.layout.header_elements, *document.layout.part_elements)
    gaps = {}
    for rule in _history_rules(document):
        try:
            for path in (*always_read, *rule.reads(document)):
                _require_in_schema(document.schema.root, path)
        except NotInSchema as missing:
            gaps[rule.statement.id] = str(missing)
    return gaps


def _require_in_schema(root: Declaration, path: str) -> None:
    """Raise `NotInSchema` unless the schema has the path, with a value or with children."""
    if field_type(root, path) is None and not declaration_at(root, path).children:
        full_path = f"{root.path}/{path}"
        raise NotInSchema(tr("value in {path}", path=full_path))


def _history_rules(document: Document) -> list[HistoryRule]:
    rules = formats.history_rules_of(document.schema.format)
    return [rule for rule in rules if rule.in_version(document.schema.version)]
