"""Checks a file, and keeps what the history rules need of it."""

from contextlib import suppress
from datetime import datetime

from redispatch import formats
from redispatch.document import Unreadable
from redispatch.document.fields import document_fields
from redispatch.document.fingerprint import fingerprint
from redispatch.reading.lines import line_numbers
from redispatch.rules.history import Record
from redispatch.rules.history.record import parts_of, places_of
from redispatch.validation.pipeline import Checkable, Inspection, Options, inspect
from redispatch.validation.received import read_received


def read_record(
    source: Checkable, options: Options | None = None, name: str | None = None
) -> Record:
    return record_from(inspect(source, options, name))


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
