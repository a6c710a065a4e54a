"""Answers a file with an AcknowledgementDocument."""

import re
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any, NamedTuple

from redispatch.core.ack.addresses import address
from redispatch.core.ack.reasons import Reason, causes_in, given_causes, reasons_for
from redispatch.core.days import local_day, to_utc
from redispatch.core.document import Document, Header, Party, editing
from redispatch.core.document.fields import field_type
from redispatch.core.document.header import as_party
from redispatch.core.document.steps import step_table
from redispatch.core.folders import PathName
from redispatch.core.formats import acknowledgement as ack
from redispatch.core.formats import layout_of
from redispatch.core.reading.sources import MAX_SIZE
from redispatch.core.validation.pipeline import (
    Checkable,
    CheckOptions,
    Inspection,
    inspect,
    load,
    schema_paths,
)
from redispatch.core.validation.received import read_received
from redispatch.core.wording import listing
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.errors import CannotAcknowledge
from redispatch_bindings.acknowledgement import narrowed_by_version

UTC_SECOND = re.compile(r"[-0-9]{10}T[:0-9]{8}Z")


class AckSettings(NamedTuple):
    """The arguments of `acknowledge` that hold for many files alike."""

    at: datetime | None = None
    version: str | None = None
    strict: bool = False
    sender: Party = Party()
    receiver: Party = Party()
    own_id: str | None = None
    max_size: int = MAX_SIZE

    def ack_version(self, at: datetime) -> FormatVersion:
        if self.version is None:
            return catalogue.in_force(ack.ACK, local_day(at))
        return catalogue.find(ack.ACK, self.version)


class Ack(NamedTuple):
    document: Document
    data: bytes
    reasons: list[Reason]

    @property
    def accepted(self) -> bool:
        return self.reasons[0].code == ack.ACCEPTED


@narrowed_by_version
def acknowledge(
    source: Checkable,
    *,
    at: datetime | None = None,
    version: str | None = None,
    strict: bool = False,
    sender: Party | str | None = None,
    receiver: Party | str | None = None,
    own_id: str | None = None,
    file_name: str | None = None,
    max_size: int = MAX_SIZE,
    schema: PathName | Iterable[PathName] | None = None,
    reasons: Iterable[tuple[str, str | None]] = (),
) -> Any:
    """The generated AcknowledgementDocument that accepts or rejects a file.

    It is made `at` a time (default: now), in the `version` then in force. With `strict`, warnings
    reject too. `sender` and `receiver` are the ACK's own, and count only where the file's header
    cannot be read. With `own_id`, a file for another MP-ID is rejected. `file_name` is what a
    technical ACK calls a source that has no name. `schema` names XSD files to use for the
    documents of their format and version. `reasons` are the caller's own for rejecting, each a
    code and a text.
    """
    from redispatch.core.objects import to_object  # the command needs no classes

    parties = as_party(sender), as_party(receiver)
    settings = AckSettings(at, version, strict, *parties, own_id, max_size)
    options = CheckOptions(max_size=max_size, further_schemas=schema_paths(schema))
    inspection = inspect(source, options, file_name)
    return to_object(answer(inspection, settings, further=given_causes(reasons)).document)


def answer(
    inspection: Inspection,
    settings: AckSettings,
    identification: str | None = None,
    further: Sequence[Reason] = (),
) -> Ack:
    format_name, header = read_received(inspection)
    if format_name == ack.ACK:
        raise CannotAcknowledge("the file is an ACK, and an ACK is never acknowledged")
    at = to_utc(settings.at)
    version = settings.ack_version(at)
    causes = causes_in(inspection.report, settings.strict)
    if format_name and inspection.parsed:
        _check_type(format_name, header.type, version)
    if inspection.document:
        # The caller's come first, where the limit on a text's length does not cut them off.
        causes = [*further, *causes, *_misdirected(inspection.document, settings.own_id, version)]

    draft = editing.new_document(version, layout_of(ack.ACK))
    own_name = identification or editing.new_identification("ACK")
    editing.put(draft.root, draft.layout.identification, own_name)
    editing.put_created(draft, at)
    fault = None if format_name else next((f.message for f in inspection.report.errors), None)
    parties = address(header, settings.sender, settings.receiver, settings.own_id, version, fault)
    editing.put_parties(draft, *parties)
    # BDEW lets an ACK name a document only if that is readable XML.
    named = _reference(header, version) if inspection.parsed else None
    for name, value in (named or {ack.FILE_NAME: ack.payload_name(inspection.report.path)}).items():
        editing.put(draft.root, name, value)
    reasons = reasons_for(causes, version, complete=not inspection.report.omitted)
    for code, text in reasons:
        reason = editing.add(draft.root, "Reason")
        editing.put(reason, "ReasonCode", code)
        if text:
            editing.put(reason, "ReasonText", text)
    data = editing.to_bytes(draft)
    return Ack(load(data, CheckOptions(rules=False), "<ACK>"), data, reasons)


def _takes(version: FormatVersion, name: str, value: str | None) -> bool:
    own_type = field_type(version.schema.root, name)
    return value is not None and own_type is not None and own_type.accepts(value)


def _check_type(format_name: str, document_type: str | None, version: FormatVersion) -> None:
    """A type that its format has must be named. A wrong one is a fault to be reported."""
    element = layout_of(format_name).type or ""
    if _takes(version, ack.TYPE, document_type):
        return
    if not any(_takes(own, element, document_type) for own in catalogue.versions_of(format_name)):
        return
    able = [v.version for v in catalogue.versions_of(ack.ACK) if _takes(v, ack.TYPE, document_type)]
    advice = f"version {listing(able, 'or')} can" if able else "no known version can"
    raise CannotAcknowledge(
        f"{version} cannot name {format_name} of type {document_type}; {advice}"
    )


def _misdirected(document: Document, own_id: str | None, version: FormatVersion) -> list[Reason]:
    causes, header = [], document.header
    if own_id is not None and header.receiver.id != own_id:
        text = f"the file is addressed to {header.receiver.id} but reached {own_id}"
        causes.append(Reason(ack.MISADDRESSED, text))
    # The table has no accepting ACK for another route, so rejecting is the only valid answer.
    table = step_table(version)
    routes = table.possible_routes(document) if table else []
    if routes and (header.sender.role, header.receiver.role) not in routes:
        route = f"{header.sender.role} to {header.receiver.role}"
        text = f"the Anwendungstabelle has no step that sends type {header.type} from {route}"
        causes.append(Reason(ack.NOT_ALLOWED, text))
    return causes


def _reference(header: Header, version: FormatVersion) -> dict[str, str] | None:
    """The header values that name the document, unless there are too few."""
    read = {
        ack.IDENTIFICATION: header.identification,
        ack.REVISION: header.revision,
        ack.TYPE: header.type,
        # Up to 1.0b the schema takes any zone, although the ACK's own rules ask for UTC.
        ack.CREATED: header.created if UTC_SECOND.fullmatch(header.created or "") else None,
    }
    named = {
        name: value
        for name, value in read.items()
        if value is not None and _takes(version, name, value)
    }
    required = {ack.IDENTIFICATION}
    if table := step_table(version):
        required |= {ack.TYPE, ack.CREATED}
        if table.names_revision(header.type):
            required.add(ack.REVISION)
        elif table.for_type(header.type):
            named.pop(ack.REVISION, None)
    return named if required <= named.keys() else None
