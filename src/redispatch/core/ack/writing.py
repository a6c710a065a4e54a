"""Writes the ACK for a file: who answers whom, which document is meant, and the verdict.

`acknowledge` checks a file and answers it. `answer` is for a file that has been checked already.
"""

import re
from collections.abc import Collection, Iterable, Sequence
from datetime import datetime
from typing import TYPE_CHECKING, Any, NamedTuple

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
from redispatch.core.language import tr
from redispatch.core.reading.sources import MAX_SIZE
from redispatch.core.report import Report
from redispatch.core.validation.pipeline import (
    Checkable,
    CheckOptions,
    Inspection,
    inspect,
    load,
    loaded,
    schema_paths,
)
from redispatch.core.validation.received import read_received
from redispatch.core.wording import listing
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.errors import CannotAcknowledge, Unanswerable
from redispatch_bindings.acknowledgement import narrowed_by_version

if TYPE_CHECKING:
    from redispatch.core.validation.master_data import MasterDataLike

_UTC_SECOND = re.compile(r"[-0-9]{10}T[:0-9]{8}Z")


class AckSettings(NamedTuple):
    """The arguments of `acknowledge` that hold for many files alike."""

    at: datetime | None = None
    version: str | None = None
    strict: bool = False
    sender: Party = Party()
    receiver: Party = Party()
    own_id: str | Sequence[str] | None = None
    max_size: int = MAX_SIZE

    @property
    def own_ids(self) -> list[str]:
        """The MP-IDs that we go by. If there are none, we are whoever a file is addressed to."""
        if isinstance(self.own_id, str):
            return [self.own_id]
        return list(self.own_id or ())

    def answering_as(self, addressee: str | None) -> str | None:
        """Which of our MP-IDs answers a file: the one addressed, else `sender`, else the first."""
        for candidate in (addressee, self.sender.id):
            if candidate in self.own_ids:
                return candidate
        return next(iter(self.own_ids), None)

    def ack_version(self, at: datetime) -> FormatVersion:
        """The version that was asked for, or else the one in force `at` that time."""
        if self.version is None:
            return catalogue.in_force(ack.ACK, local_day(at))
        return catalogue.find(ack.ACK, self.version)


class Ack(NamedTuple):
    """A finished ACK. The first of its `reasons` is the verdict."""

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
    own_id: str | Sequence[str] | None = None,
    file_name: str | None = None,
    max_size: int = MAX_SIZE,
    schema: PathName | Iterable[PathName] | None = None,
    reasons: Iterable[tuple[str, str | None]] = (),
    ignore: Collection[str] = (),
    master_data: "MasterDataLike | None" = None,
) -> Any:
    """The generated AcknowledgementDocument that accepts or rejects a file.

    It is made `at` a time (default: now), in the `version` then in force. With `strict`, warnings
    reject too. `sender` and `receiver` are those of the ACK, and count only where the file's header
    cannot be read. `own_id` is our MP-ID, or several; a file for any other is rejected. `file_name`
    is what a technical ACK calls a source that has no name. `schema` names XSD files to use for the
    documents of their format and version. `reasons` are the caller's own for rejecting, each a
    code and a text. `ignore` holds ids of rules to leave out. `master_data` is as for `validate`;
    its findings are warnings, and so reject only with `strict`.
    """
    from redispatch.core.objects import to_object  # the command needs no classes

    settings = AckSettings(
        at=at,
        version=version,
        strict=strict,
        sender=as_party(sender),
        receiver=as_party(receiver),
        own_id=own_id,
        max_size=max_size,
    )
    options = CheckOptions(
        ignore=ignore,
        max_size=max_size,
        further_schemas=schema_paths(schema),
        master_data=loaded(master_data),
    )
    inspection = inspect(source, options, file_name)
    return to_object(answer(inspection, settings, further=given_causes(reasons)).document)


def answer(
    inspection: Inspection,
    settings: AckSettings,
    identification: str | None = None,
    further: Sequence[Reason] = (),
) -> Ack:
    """The ACK for a checked file. It gets a new `identification` unless one is given.

    `further` are the caller's causes for rejecting. They count only if the schema took the file.
    """
    report = inspection.report
    format_name, header = read_received(inspection)
    if format_name == ack.ACK:
        raise CannotAcknowledge(tr("the file is an ACK, and an ACK is never acknowledged"))
    at = to_utc(settings.at)
    version = settings.ack_version(at)

    causes = causes_in(report, settings.strict)
    if format_name and inspection.parsed:
        _check_type(format_name, header.type, version)
    if inspection.document:
        # The caller's come first, where the limit on a text's length does not cut them off.
        causes = [*further, *causes, *_misdirected(inspection.document, settings, version)]
    reasons = reasons_for(causes, version, complete=not report.omitted)

    draft = editing.new_document(version, layout_of(ack.ACK))
    if not identification:
        identification = editing.new_identification("ACK")
    editing.put(draft.root, draft.layout.identification, identification)
    editing.put_created(draft, at)
    editing.put_parties(draft, *_parties(report, format_name, header, settings, version))
    for name, value in _reference(inspection, header, version).items():
        editing.put(draft.root, name, value)
    for code, text in reasons:
        reason = editing.add(draft.root, "Reason")
        editing.put(reason, "ReasonCode", code)
        if text:
            editing.put(reason, "ReasonText", text)
    data = editing.to_bytes(draft)
    return Ack(load(data, CheckOptions(rules=False), "<ACK>"), data, reasons)


def _accepts(version: FormatVersion, field: str, value: str | None) -> bool:
    """Whether a version has the field, and its schema takes this value there."""
    value_type = field_type(version.schema.root, field)
    if value is None or value_type is None:
        return False
    return value_type.accepts(value)


def _check_type(format_name: str, document_type: str | None, version: FormatVersion) -> None:
    """Refuse to answer a document of a right type in a version of the ACK that cannot name it."""
    if _accepts(version, ack.TYPE, document_type):
        return
    type_field = layout_of(format_name).type or ""
    format_versions = catalogue.versions_of(format_name)
    if not any(_accepts(entry, type_field, document_type) for entry in format_versions):
        return  # a wrong type is a fault that the ACK reports
    able_versions = []
    for entry in catalogue.versions_of(ack.ACK):
        if _accepts(entry, ack.TYPE, document_type):
            able_versions.append(entry.version)
    problem = tr(
        "{version} cannot name {format} of type {type}",
        version=str(version),
        format=format_name,
        type=document_type,
    )
    advice = tr("no known version can")
    if able_versions:
        advice = tr("version {versions} can", versions=listing(able_versions, "or"))
    raise Unanswerable(f"{problem}; {advice}")


def _misdirected(document: Document, settings: AckSettings, version: FormatVersion) -> list[Reason]:
    """The causes for rejecting a file that is for someone else, or goes between the wrong roles."""
    header = document.header
    causes = []
    own_id = settings.answering_as(header.receiver.id)
    if own_id is not None and header.receiver.id != own_id:
        text = tr(
            "the file is addressed to {addressee} but reached {own_id}",
            addressee=header.receiver.id,
            own_id=own_id,
        )
        causes.append(Reason(ack.MISADDRESSED, text))
    table = step_table(version)
    if table is None:
        return causes
    # The table has no accepting ACK for another route, so rejecting is the only valid answer.
    routes = table.possible_routes(document)
    if routes and (header.sender.role, header.receiver.role) not in routes:
        text = tr(
            "the Anwendungstabelle has no step that sends type {type} from {sender} to {receiver}",
            type=header.type,
            sender=header.sender.role,
            receiver=header.receiver.role,
        )
        causes.append(Reason(ack.NOT_ALLOWED, text))
    return causes


def _parties(
    report: Report,
    format_name: str | None,
    header: Header,
    settings: AckSettings,
    version: FormatVersion,
) -> tuple[Party, Party]:
    """The ACK's sender and receiver. In a file of no known format, its fault explains a gap."""
    fault = None
    if not format_name and report.errors:
        fault = report.errors[0].message
    own_id = settings.answering_as(header.receiver.id)
    return address(header, settings.sender, settings.receiver, own_id, version, fault)


def _reference(inspection: Inspection, header: Header, version: FormatVersion) -> dict[str, str]:
    """The fields that say what is answered: the document's header, or else the file's name."""
    # BDEW lets an ACK name a document only if that is readable XML.
    if inspection.parsed:
        fields = _document_reference(header, version)
        if fields:
            return fields
    return {ack.FILE_NAME: ack.payload_name(inspection.report.path)}


def _document_reference(header: Header, version: FormatVersion) -> dict[str, str] | None:
    """The header values that name the document, or None if a required one is missing or wrong."""
    read = {
        ack.IDENTIFICATION: header.identification,
        ack.REVISION: header.revision,
        ack.TYPE: header.type,
    }
    # Up to 1.0b the schema takes any zone, although the ACK's rules ask for UTC.
    if _UTC_SECOND.fullmatch(header.created or ""):
        read[ack.CREATED] = header.created
    fields = {}
    for name, value in read.items():
        if value is not None and _accepts(version, name, value):
            fields[name] = value

    required = [ack.IDENTIFICATION]
    table = step_table(version)
    if table:
        required += [ack.TYPE, ack.CREATED]
        if table.names_revision(header.type):
            required.append(ack.REVISION)
        elif table.for_type(header.type):
            fields.pop(ack.REVISION, None)
    if all(name in fields for name in required):
        return fields
    return None
