"""Where each document of an exchange stands: accepted, rejected or unanswered."""

import os
from collections.abc import Iterable

from redispatch.core.folders import PathName, expand
from redispatch.core.formats.acknowledgement import ACK
from redispatch.core.formats.acknowledgement.history import is_rejection, reasons, verdicts
from redispatch.core.rules.history.record import Index, Record
from redispatch.core.validation.recording import read_record
from redispatch.inbox.standing import Standing, State, causes_among, may_get_second_ack, provisional


def status(
    paths: Iterable[PathName] | PathName = (), *, ledger: PathName | None = None
) -> list[Standing]:
    """For the documents among files and folders, what the ACKs among them say.

    With a `ledger`, its documents come first, and no files are needed.
    """
    entered, others = from_ledger(ledger, expand(paths, may_be_empty=True))
    return entered + standings([read_record(path) for path in others])


def from_ledger(ledger: PathName | None, paths: list[str]) -> tuple[list[Standing], list[str]]:
    """The standings in a ledger, and those of the paths that it has no entry for."""
    if ledger is None:
        return [], paths
    from redispatch.inbox.ledger.database import open_database
    from redispatch.inbox.ledger.reporting import is_entered, standings_in
    from redispatch.inbox.run import warn

    with open_database(os.fspath(ledger), warn) as database:
        return standings_in(database), [path for path in paths if not is_entered(database, path)]


def standings(records: list[Record]) -> list[Standing]:
    """Where the documents among the records stand, by the ACKs among them. Copies count once."""
    listed = []
    for revisions in Index(records).documents.values():
        listed += [record for record in revisions if record.revision == revisions[-1].revision]
    listed += [record for record in records if record.header.identification is None]

    first_copies: dict[object, Record] = {}
    for record in sorted(listed, key=lambda record: record.path):
        if record.format != ACK:
            first_copies.setdefault(record.fingerprint or record.path, record)
    acks = verdicts(records)
    return [_standing(record, acks[record.path]) for record in first_copies.values()]


def _standing(record: Record, acks: list[Record]) -> Standing:
    """Where one document stands. The last of its ACKs decides."""
    header = record.header
    standing = Standing(
        path=record.path,
        format=record.format,
        sender=header.sender.id,
        receiver=header.receiver.id,
        type=header.type,
        identification=header.identification,
        revision=record.revision,
        state=State.UNANSWERED,
        reasons=[],
        ack_path=None,
    )
    if not acks:
        return standing

    last = acks[-1]
    state = State.REJECTED if is_rejection(last) else State.ACCEPTED
    standing = standing._replace(
        state=state, reasons=causes_among(reasons(last)), ack_path=last.path
    )
    has_one_ack = len({ack.fingerprint for ack in acks}) == 1
    if has_one_ack and may_get_second_ack(record):
        return provisional(standing)
    return standing
