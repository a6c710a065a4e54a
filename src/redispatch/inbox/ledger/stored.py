"""A record as plain JSON data, and back.

Users' ledgers hold this data, so its keys stay whatever becomes of the classes. It has what the
history rules read of an earlier file: no findings, lines or places.
"""

from datetime import datetime, timedelta
from typing import Any

from redispatch.core import formats
from redispatch.core.curves import Curve
from redispatch.core.days import Span
from redispatch.core.document import Header, Layout, Party
from redispatch.core.language import tr
from redispatch.core.report import Report
from redispatch.core.rules.history.record import Part, Record
from redispatch.errors import RedispatchError

VERSION = 1


def to_data(record: Record) -> dict[str, Any]:
    """The record as data for JSON. What is empty is left out."""
    if record.rejected:
        record = record.as_rejected()
    header, sender, receiver = record.header, record.header.sender, record.header.receiver
    common = _common_fields(record)
    return _without_empty(
        record=VERSION,
        file=record.path,
        format=record.format,
        version=record.report.version,
        header=[header.identification, header.revision, header.type, header.created],
        sender=[sender.id, sender.role, sender.scheme],
        receiver=[receiver.id, receiver.role, receiver.scheme],
        arrived=_time_text(record.arrived),
        rejected=record.rejected,
        fingerprint=record.fingerprint,
        period=record.period and [_time_text(record.period.start), _time_text(record.period.end)],
        fields=dict(record.fields),
        common=common,
        parts=[_part_data(part, common) for part in record.parts],
    )


def from_data(data: Any) -> Record:
    """The record that `to_data` has stored. Anything else raises `RedispatchError`."""
    try:
        if data["record"] != VERSION:
            raise RedispatchError(
                tr(
                    "a stored record has version {found}; known is {known}",
                    found=data["record"],
                    known=VERSION,
                )
            )
        return _record(data)
    except (LookupError, TypeError, ValueError, AttributeError) as error:
        raise RedispatchError(
            tr("a stored record is damaged: {error}", error=repr(error))
        ) from None


def _common_fields(record: Record) -> dict[str, str]:
    """The fields that are alike in all parts of a record, and so are stored only once."""
    if len(record.parts) < 2:
        return {}
    common = dict(record.parts[0].fields)
    for part in record.parts[1:]:
        common = {name: text for name, text in common.items() if part.fields.get(name) == text}
    return common


def _without_empty(**entries: Any) -> dict[str, Any]:
    return {key: value for key, value in entries.items() if value}


def _time_text(instant: datetime | None) -> str | None:
    if instant is None:
        return None
    return instant.isoformat().replace("+00:00", "Z")


def _time_at(data: dict[str, Any], key: str) -> datetime | None:
    if key not in data:
        return None
    return datetime.fromisoformat(data[key])


def _default_positions(values: str) -> str:
    """The positions "1 2 3 ..." for these values, which need not be stored."""
    return " ".join(map(str, range(1, len(values.split()) + 1)))


def _part_data(part: Part, common: dict[str, str]) -> dict[str, Any]:
    data = _without_empty(
        element=part.element,
        name=part.name,
        fields={name: text for name, text in part.fields.items() if name not in common},
        reasons={str(position): fields for position, fields in part.reasons.items()},
    )
    curve = part.curve
    if curve:
        positions = curve.positions
        if positions == _default_positions(curve.values):
            positions = ""
        data |= _without_empty(
            start=_time_text(curve.start),
            end=_time_text(curve.end),
            seconds=curve.step.total_seconds(),
            positions=positions,
            values=curve.values,
        )
    return data


def _record(data: dict[str, Any]) -> Record:
    """The history record that this stored JSON object stands for."""
    name, version = data.get("format"), data.get("version")
    layout = formats.layout_of(name, version) if name else None
    identification, revision, document_type, created = data["header"]
    sender, receiver = (
        Party(id=number, role=role, scheme=scheme)
        for number, role, scheme in (data["sender"], data["receiver"])
    )
    common = data.get("common", {})
    period = None
    if "period" in data:
        period = Span(*map(datetime.fromisoformat, data["period"]))
    return Record(
        report=Report(data.get("file", ""), name, version, []),
        format=name,
        header=Header(identification, revision, document_type, created, sender, receiver),
        fingerprint=data.get("fingerprint"),
        period=period,
        fields=data.get("fields", {}),
        parts=tuple(_part(part, common, layout) for part in data.get("parts", ()) if layout),
        known_layout=layout,
        arrived=_time_at(data, "arrived"),
        rejected=data.get("rejected", False),
    )


def _part(data: dict[str, Any], common: dict[str, str], layout: Layout) -> Part:
    """One part of a stored record. `common` holds the fields that all its parts share."""
    kind = next((kind for kind in layout.series if kind.element == data["element"]), None)
    curve, values = None, data.get("values", "")
    if kind and "end" in data:
        curve = Curve(
            start=_time_at(data, "start"),
            end=datetime.fromisoformat(data["end"]),
            step=timedelta(seconds=data.get("seconds", 0)),
            positions=data.get("positions") or _default_positions(values),
            values=values,
            holds=kind.blocks,
            is_code=kind.switch is not None,
        )
    return Part(
        element=data["element"],
        name=data.get("name", ""),
        place="",
        fields=common | data.get("fields", {}),
        kind=kind,
        curve=curve,
        reasons={int(position): fields for position, fields in data.get("reasons", {}).items()},
    )
