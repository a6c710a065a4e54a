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
    """The ledger's documents, and the files that it does not speak for."""
    if ledger is None:
        return [], paths
    from redispatch.inbox.ledger.database import open_database
    from redispatch.inbox.ledger.reporting import is_entered, standings_in
    from redispatch.inbox.run import warn

    with open_database(os.fspath(ledger), warn) as database:
        return standings_in(database), [path for path in paths if not is_entered(database, path)]


def standings(records: list[Record]) -> list[Standing]:
    index = Index(records)
    newest = [
        record
        for revisions in index.documents.values()
        for record in revisions
        if record.revision == revisions[-1].revision and record.format != ACK
    ]
    nameless = [r for r in records if r.header.identification is None and r.format != ACK]
    in_order = sorted(newest + nameless, key=lambda record: record.path)
    first_copies: dict[object, Record] = {}
    for record in in_order:
        first_copies.setdefault(record.fingerprint or record.path, record)
    acks = verdicts(records)
    return [_standing(record, acks[record.path]) for record in first_copies.values()]


def _standing(record: Record, acks: list[Record]) -> Standing:
    ack, state, causes = acks[-1] if acks else None, State.UNANSWERED, []
    if ack:
        state = State.REJECTED if is_rejection(ack) else State.ACCEPTED
        causes = causes_among(reasons(ack))
    header = record.header
    standing = Standing(
        record.path,
        record.format,
        header.sender.id,
        header.receiver.id,
        header.type,
        header.identification,
        record.revision,
        state,
        causes,
        ack.path if ack else None,
    )
    is_first = len({ack.fingerprint for ack in acks}) == 1
    return provisional(standing) if is_first and may_get_second_ack(record) else standing
