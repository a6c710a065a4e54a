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
from redispatch.core.report import Report
from redispatch.core.rules.history.record import Part, Record
from redispatch.errors import RedispatchError

VERSION = 1


def to_data(record: Record) -> dict[str, Any]:
    record = record.as_rejected() if record.rejected else record
    header, sender, receiver = record.header, record.header.sender, record.header.receiver
    common = dict(record.parts[0].fields) if len(record.parts) > 1 else {}
    for part in record.parts[1:]:
        common = {name: text for name, text in common.items() if part.fields.get(name) == text}
    return _filled(
        record=VERSION,
        file=record.path,
        format=record.format,
        version=record.report.version,
        header=[header.identification, header.revision, header.type, header.created],
        sender=[sender.id, sender.role, sender.scheme],
        receiver=[receiver.id, receiver.role, receiver.scheme],
        arrived=_written(record.arrived),
        rejected=record.rejected,
        fingerprint=record.fingerprint,
        period=record.period and [_written(record.period.start), _written(record.period.end)],
        fields=dict(record.fields),
        common=common,
        parts=[_part_data(part, common) for part in record.parts],
    )


def from_data(data: Any) -> Record:
    """Raises `RedispatchError` for anything but what `to_data` gives."""
    try:
        if data["record"] != VERSION:
            raise RedispatchError(
                f"a stored record has version {data['record']}; known is {VERSION}"
            )
        return _record(data)
    except (LookupError, TypeError, ValueError, AttributeError) as error:
        raise RedispatchError(f"a stored record is damaged: {error!r}") from None


def _filled(**entries: Any) -> dict[str, Any]:
    return {key: value for key, value in entries.items() if value}


def _written(instant: datetime | None) -> str | None:
    return instant.isoformat().replace("+00:00", "Z") if instant else None


def _counting(values: str) -> str:
    return " ".join(map(str, range(1, len(values.split()) + 1)))


def _part_data(part: Part, common: dict[str, str]) -> dict[str, Any]:
    data = _filled(
        element=part.element,
        name=part.name,
        fields={name: text for name, text in part.fields.items() if name not in common},
        reasons={str(position): fields for position, fields in part.reasons.items()},
    )
    if curve := part.curve:
        data |= _filled(
            start=_written(curve.start),
            end=_written(curve.end),
            seconds=curve.step.total_seconds(),
            positions=curve.positions != _counting(curve.values) and curve.positions,
            values=curve.values,
        )
    return data


def _record(data: dict[str, Any]) -> Record:
    name, version = data.get("format"), data.get("version")
    layout = formats.layout_of(name, version) if name else None
    identification, revision, own_type, created = data["header"]
    sender, receiver = (
        Party(id=number, role=role, scheme=scheme)
        for number, role, scheme in (data["sender"], data["receiver"])
    )
    common = data.get("common", {})
    return Record(
        report=Report(data.get("file", ""), name, version, []),
        format=name,
        header=Header(identification, revision, own_type, created, sender, receiver),
        fingerprint=data.get("fingerprint"),
        period=Span(*map(datetime.fromisoformat, data["period"])) if "period" in data else None,
        fields=data.get("fields", {}),
        parts=tuple(_part(part, common, layout) for part in data.get("parts", ()) if layout),
        known_layout=layout,
        arrived=datetime.fromisoformat(data["arrived"]) if "arrived" in data else None,
        rejected=data.get("rejected", False),
    )


def _part(data: dict[str, Any], common: dict[str, str], layout: Layout) -> Part:
    kind = next((kind for kind in layout.series if kind.element == data["element"]), None)
    curve, values = None, data.get("values", "")
    if kind and "end" in data:
        curve = Curve(
            start=datetime.fromisoformat(data["start"]) if "start" in data else None,
            end=datetime.fromisoformat(data["end"]),
            step=timedelta(seconds=data.get("seconds", 0)),
            positions=data.get("positions") or _counting(values),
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
