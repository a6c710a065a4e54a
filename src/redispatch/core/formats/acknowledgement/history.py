"""Which document an ACK answers, whether it names that rightly, and what its verdict is."""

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
from redispatch.core.language import tr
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
    """The codes and texts of the reasons that concern the whole document."""
    return [
        (code, ack.fields.get(name.replace("/ReasonCode", "/ReasonText")))
        for name, code in ack.fields.items()
        if name.startswith("Reason") and name.endswith("/ReasonCode")
    ]


def _has_reason(ack: Record, code: str) -> bool:
    return code in dict(reasons(ack))


def _candidates(ack: Record, index: Index) -> list[Record]:
    """The documents that the ACK's receiver has sent under the identification that it names."""
    named = index.named(ack.header.receiver.id, ack.fields.get(IDENTIFICATION))
    return [record for record in named if record.format != ACK]


def _has_its_time(ack: Record, record: Record) -> bool:
    return moment(ack.fields.get(CREATED)) == record.created


def _is_named(ack: Record, record: Record) -> bool:
    """Whether a candidate has the type and the revision that the ACK names, if it names them."""
    if ack.fields.get(TYPE, record.header.type) != record.header.type:
        return False
    revision = whole_number(ack.fields.get(REVISION))
    if revision is not None:
        return record.revision in (revision, None)
    if record.revision and CREATED in ack.fields:  # the time tells the revisions apart
        return _has_its_time(ack, record)
    return True


def _is_from_receiver(ack: Record, record: Record) -> bool:
    # Z13 may say just this: that the file reached someone it was not meant for.
    return ack.header.sender.id == record.header.receiver.id or _has_reason(ack, MISADDRESSED)


def _named_documents(ack: Record, index: Index) -> list[Record]:
    """The files that an ACK names by identification, revision, type and the two parties."""
    named = [record for record in _candidates(ack, index) if _is_named(ack, record)]
    return [record for record in named if _is_from_receiver(ack, record)]


@history_rule("history.ack", ERROR, _READS)
def repeats_header(index: Index, format_name: str) -> Clashes:
    """An ACK has the revision, type and creation time of its document, and is from its receiver."""
    for ack in index.of_format(format_name):
        candidates = [record for record in _candidates(ack, index) if record.fingerprint]
        named = [record for record in candidates if _is_named(ack, record)]
        # If the revision or type is the mistake, the creation time still tells what was meant.
        meant = named or [record for record in candidates if _has_its_time(ack, record)]
        clashes = [list(_mismatches(ack, record)) for record in meant]
        yield from min(clashes, key=len, default=[])


def _comparable(text: str) -> object:
    """An instant or a number as such, so that its spelling does not count."""
    return moment(text) or whole_number(text) or text


def _may_answer_another(ack: Record, record: Record) -> bool:
    """Whether the ACK may be right about another file of the same identification."""
    if is_rejection(ack):  # the file at hand may be the mended one
        return True
    return not _is_named(ack, record) or not _is_from_receiver(ack, record)


def _mismatches(ack: Record, record: Record) -> Clashes:
    """What an ACK says about a document that the document's header does not."""
    header = record.header
    doubtful = ack.may_have_overtaken and _may_answer_another(ack, record)
    for name, due in ((CREATED, header.created), (TYPE, header.type), (REVISION, header.revision)):
        given = ack.fields.get(name)
        if not given or not due:
            continue
        if _comparable(given) != _comparable(due):
            message = tr(
                "{element} is {value}, but {file} has {due}",
                element=name,
                value=given,
                file=record.path,
                due=due,
            )
            yield Clash(ack, name, record, message, doubtful)
    if not _is_from_receiver(ack, record):
        message = tr(
            "the ACK is from {sender}, but {file} is addressed to {receiver}",
            sender=ack.header.sender.id,
            file=record.path,
            receiver=header.receiver.id,
        )
        yield Clash(ack, ack.layout.sender, record, message, doubtful=True)  # only an inference


@history_rule("history.ack-roles", WARNING, _READS)
def mirrors_roles(index: Index, format_name: str) -> Clashes:
    """An ACK mirrors the roles of its document."""
    for ack in index.of_format(format_name):
        named = [record for record in _named_documents(ack, index) if record.fingerprint]
        if not named or _has_reason(ack, MISADDRESSED):
            continue
        sender, receiver = ack.header.sender.role, ack.header.receiver.role
        mirrored = [(record.header.receiver.role, record.header.sender.role) for record in named]
        if (sender, receiver) not in mirrored:
            due_sender, due_receiver = mirrored[0]
            message = tr(
                "the ACK goes from {sender} to {receiver}, "
                "but {file} calls for {due_sender} to {due_receiver}",
                sender=sender,
                receiver=receiver,
                file=named[0].path,
                due_sender=due_sender,
                due_receiver=due_receiver,
            )
            yield Clash(ack, ack.layout.sender_role, named[0], message)


def _document_keys(ack: Record) -> LinkKeys:
    """The keys of the document that an ACK answers."""
    return naming(ack.header.receiver.id, ack.fields.get(IDENTIFICATION), ack.fields.get(REVISION))


def is_rejection(ack: Record) -> bool:
    return _has_reason(ack, REJECTED)


def stands_rejected(acks: list[Record]) -> bool:
    """Whether a document is rejected after these ACKs, of which the last one counts.

    Rejecting a second copy as a repetition leaves the accepted first one in force.
    """
    if not acks or not is_rejection(acks[-1]):
        return False
    if _has_reason(acks[-1], REUSED):
        return all(is_rejection(ack) for ack in acks)
    return True


def verdicts(records: list[Record]) -> dict[str, list[Record]]:
    """For the path of each file, the ACKs that accept or reject it, oldest first.

    Copies of one document share their ACKs.
    """
    index = Index(records)
    by_file_name = defaultdict(list)
    for record in records:
        by_file_name[payload_name(record.path).removesuffix(".gz")].append(record)
    acks_by_content = defaultdict(list)
    for ack in sorted(index.of_format(ACK), key=lambda ack: (ack.header.created or "", ack.path)):
        if not _has_reason(ack, ACCEPTED) and not is_rejection(ack):
            continue
        if FILE_NAME in ack.fields:
            named = _from_its_receiver(ack, by_file_name[ack.fields[FILE_NAME].removesuffix(".gz")])
        else:
            named = _most_alike(ack, _named_documents(ack, index))
        for content in {_content_key(record) for record in named if not _came_after(record, ack)}:
            acks_by_content[content].append(ack)
    return {record.path: acks_by_content[_content_key(record)] for record in records}


def _content_key(record: Record) -> str:
    """What copies of a document have in common. A file that cannot be read stands for itself."""
    return record.fingerprint or record.path


def _from_its_receiver(ack: Record, files: list[Record]) -> list[Record]:
    """Of the files of one name, those that the ACK's receiver sent, or else the unreadable ones."""
    sent = [record for record in files if record.header.sender.id == ack.header.receiver.id]
    if sent:
        return sent
    return [record for record in files if record.fingerprint is None]


def _came_after(record: Record, ack: Record) -> bool:
    """Whether this is a mended file that has taken the name of the one that the ACK answers."""
    created = record.header.created or ""
    if not record.report.valid or ack.fields.get(CREATED) == created:
        return False
    return created > (ack.header.created or "")


def _most_alike(ack: Record, named: list[Record]) -> list[Record]:
    """Where a revision was used twice, the files that this ACK is most likely about."""
    same_content = [record for record in named if _is_named_after(ack, record)]
    same_time = [record for record in named if record.header.created == ack.fields.get(CREATED)]
    return same_content or same_time or named


def _is_named_after(ack: Record, record: Record) -> bool:
    """Whether the ACK's identification ends in the file's fingerprint, as those in an outbox do."""
    if record.fingerprint is None or ack.header.identification is None:
        return False
    return ack.header.identification.endswith(record.fingerprint[:CONTENT_PART])


HISTORY = History(
    rules=(revisions.reused_id, repeats_header, mirrors_roles),
    links=Links(wanted=_document_keys),
)
