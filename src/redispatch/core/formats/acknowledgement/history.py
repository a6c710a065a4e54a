"""An ACK against the document that it names."""

from collections import defaultdict

from redispatch.core.formats import History
from redispatch.core.formats.acknowledgement import (
    ACCEPTED,
    ACK,
    CONTENT_PART,
    CREATED,
    FILE_NAME,
    IDENTIFICATION,
    MISADDRESSED,
    REJECTED,
    REUSED,
    REVISION,
    TYPE,
    payload_name,
)
from redispatch.core.rules.history import revisions
from redispatch.core.rules.history.record import Index, Record, moment, whole_number
from redispatch.core.rules.history.rule import (
    Clash,
    Clashes,
    LinkKeys,
    Links,
    fields,
    history_rule,
    naming,
)
from redispatch.core.rules.rule import ERROR, WARNING

_READS = fields(IDENTIFICATION, REVISION, TYPE, CREATED, "Reason/ReasonCode")


def reasons(ack: Record) -> list[tuple[str, str | None]]:
    """The codes and texts of the document-level reasons."""
    return [
        (code, ack.fields.get(name.replace("/ReasonCode", "/ReasonText")))
        for name, code in ack.fields.items()
        if name.startswith("Reason") and name.endswith("/ReasonCode")
    ]


def _candidates(ack: Record, index: Index) -> list[Record]:
    named = index.named(ack.header.receiver.id, ack.fields.get(IDENTIFICATION))
    return [record for record in named if record.format != ACK]


def _has_its_time(ack: Record, record: Record) -> bool:
    return moment(ack.fields.get(CREATED)) == record.created


def _is_named(ack: Record, record: Record) -> bool:
    revision = whole_number(ack.fields.get(REVISION))
    same_revision = revision is None or record.revision in (revision, None)
    if revision is None and record.revision and CREATED in ack.fields:
        same_revision = _has_its_time(ack, record)
    return same_revision and ack.fields.get(TYPE, record.header.type) == record.header.type


def _is_from_receiver(ack: Record, record: Record) -> bool:
    # Z13 may say just this: that the file reached someone it was not meant for.
    return ack.header.sender.id == record.header.receiver.id or MISADDRESSED in dict(reasons(ack))


def named_documents(ack: Record, index: Index) -> list[Record]:
    """By identification, revision, type, and the two parties."""
    return [r for r in _candidates(ack, index) if _is_named(ack, r) and _is_from_receiver(ack, r)]


@history_rule("history.ack", ERROR, _READS)
def repeats_header(index: Index, format_name: str) -> Clashes:
    """An ACK has the revision, type and creation time of its document, and is from its receiver."""
    for ack in index.of_format(format_name):
        candidates = [record for record in _candidates(ack, index) if record.fingerprint]
        named = [record for record in candidates if _is_named(ack, record)]
        # If the revision or type is the mistake, the creation time still tells what was meant.
        meant = named or [r for r in candidates if _has_its_time(ack, r)]
        clashes = [list(_mismatches(ack, record)) for record in meant]
        yield from min(clashes, key=len, default=[])


def _meant(text: str) -> object:
    return moment(text) or whole_number(text) or text


def _mismatches(ack: Record, record: Record) -> Clashes:
    header = record.header
    for name, due in ((CREATED, header.created), (TYPE, header.type), (REVISION, header.revision)):
        given = ack.fields.get(name)
        if given and due and _meant(given) != _meant(due):
            yield Clash(ack, name, record, f"{name} is {given}, but {record.path} has {due}")
    if not _is_from_receiver(ack, record):
        found = f"the ACK is from {ack.header.sender.id}"
        message = f"{found}, but {record.path} is addressed to {header.receiver.id}"
        yield Clash(ack, ack.layout.sender, record, message, doubtful=True)  # only an inference


@history_rule("history.ack-roles", WARNING, _READS)
def mirrors_roles(index: Index, format_name: str) -> Clashes:
    """An ACK mirrors the roles of its document."""
    for ack in index.of_format(format_name):
        own = (ack.header.sender.role, ack.header.receiver.role)
        named = [record for record in named_documents(ack, index) if record.fingerprint]
        mirrored = [(record.header.receiver.role, record.header.sender.role) for record in named]
        if named and own not in mirrored and MISADDRESSED not in dict(reasons(ack)):
            due = f"{named[0].path} calls for {mirrored[0][0]} to {mirrored[0][1]}"
            message = f"the ACK goes from {own[0]} to {own[1]}, but {due}"
            yield Clash(ack, ack.layout.sender_role, named[0], message)


def _answered(ack: Record) -> LinkKeys:
    return naming(ack.header.receiver.id, ack.fields.get(IDENTIFICATION), ack.fields.get(REVISION))


def is_rejection(ack: Record) -> bool:
    return REJECTED in dict(reasons(ack))


def stands_rejected(acks: list[Record]) -> bool:
    """Rejecting a second copy as a repetition leaves the accepted first one in force."""
    if not acks or not is_rejection(acks[-1]):
        return False
    return REUSED not in dict(reasons(acks[-1])) or all(map(is_rejection, acks))


def verdicts(records: list[Record]) -> dict[str, list[Record]]:
    """By path, for copies of a file too. The last counts: a second ACK may follow the first."""
    index, found = Index(records), defaultdict(list)
    by_file_name = defaultdict(list)
    for record in records:
        by_file_name[payload_name(record.path).removesuffix(".gz")].append(record)
    for ack in sorted(index.of_format(ACK), key=lambda ack: (ack.header.created or "", ack.path)):
        if not {ACCEPTED, REJECTED} & dict(reasons(ack)).keys():
            continue
        if FILE_NAME in ack.fields:
            named = by_file_name[ack.fields[FILE_NAME].removesuffix(".gz")]
            senders = [r for r in named if r.header.sender.id == ack.header.receiver.id]
            named = senders or [r for r in named if r.fingerprint is None]
        else:
            named = _most_alike(ack, named_documents(ack, index))
        for key in {r.fingerprint or r.path for r in named if not _came_after(r, ack)}:
            found[key].append(ack)
    return {record.path: found[record.fingerprint or record.path] for record in records}


def _came_after(record: Record, ack: Record) -> bool:
    """A mended file that has taken the name and revision of the one that the ACK answers."""
    created = record.header.created or ""
    is_other = record.report.valid and ack.fields.get(CREATED) != created
    return is_other and created > (ack.header.created or "")


def _most_alike(ack: Record, named: list[Record]) -> list[Record]:
    """Where a revision was used twice, the files that this ACK is most likely about."""
    own_name = ack.header.identification or ""
    same_content = [r for r in named if own_name.endswith((r.fingerprint or "?")[:CONTENT_PART])]
    same_time = [r for r in named if r.header.created == ack.fields.get(CREATED)]
    return same_content or same_time or named


HISTORY = History(
    rules=(revisions.reused_id, repeats_header, mirrors_roles),
    links=Links(wanted=_answered),
)
