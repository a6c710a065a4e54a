"""Which ACKs accept or reject each file."""

from collections import defaultdict

from redispatch.core.formats.acknowledgement import (
    ACCEPTED,
    ACK,
    CONTENT_PART,
    CREATED,
    FILE_NAME,
    REJECTED,
    REUSED,
    payload_name,
)
from redispatch.core.formats.acknowledgement.history import named_documents, reasons
from redispatch.core.rules.history.record import Index, Record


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
