"""Checks a file, and keeps what the history rules need of it."""

from contextlib import suppress
from datetime import datetime

from redispatch.core import formats
from redispatch.core.document import Document, NotInSchema, Unreadable
from redispatch.core.document.fields import document_fields, field_type
from redispatch.core.document.fingerprint import fingerprint
from redispatch.core.document.node import follow
from redispatch.core.reading.parsing import line_numbers
from redispatch.core.rules.history.record import Record, parts_of, places_of
from redispatch.core.rules.history.rule import HistoryRule
from redispatch.core.validation.pipeline import Checkable, CheckOptions, Inspection, inspect
from redispatch.core.validation.received import read_received
from redispatch.core.xsd.declarations import Declaration


def read_record(
    source: Checkable, options: CheckOptions | None = None, name: str | None = None
) -> Record:
    return record_from(inspect(source, options, name))


def read_for_comparison(
    source: Checkable, options: CheckOptions, name: str | None = None
) -> Record:
    """Like `read_record`, but what the schema lacks is noted for the rules that need it."""
    inspection = inspect(source, options, name)
    document = inspection.document
    if document is None:
        return record_from(inspection)
    try:
        return record_from(inspection)._replace(gaps=gaps_in(document))
    except NotInSchema as gone:
        gaps = {rule.statement.id: str(gone) for rule in _rules_for(document)}
        return record_from(inspection._replace(document=None))._replace(gaps=gaps)


def gaps_in(document: Document) -> dict[str, str]:
    """By the id of a history rule, an element that it reads and the document's schema lacks."""
    layout, gaps = document.layout, {}
    for rule in _rules_for(document):
        try:
            for path in (*layout.header_elements, *layout.part_elements, *rule.reads(document)):
                _look_up(document.schema.root, path)
        except NotInSchema as gone:
            gaps[rule.statement.id] = str(gone)
    return gaps


def _look_up(root: Declaration, path: str) -> None:
    """Raises `NotInSchema` unless the schema has the path, with a value or with children."""
    if field_type(root, path) is None and not follow(root, path)[-1].children:
        raise NotInSchema(f"value in {root.path}/{path}")


def _rules_for(document: Document) -> list[HistoryRule]:
    rules = formats.history_rules_of(document.schema.format)
    return [rule for rule in rules if rule.in_version(document.schema.version)]


def record_from(inspection: Inspection, arrived: datetime | None = None) -> Record:
    report, document, parsed, _ = inspection
    record = Record(report, *read_received(inspection), arrived=arrived)
    if document is None or parsed is None:
        return record._replace(
            known_layout=formats.layout_of(record.format) if record.format else None
        )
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
