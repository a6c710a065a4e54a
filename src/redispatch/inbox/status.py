"""Where each document of an exchange stands: accepted, rejected or unanswered."""

import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from datetime import UTC, datetime, timedelta

from redispatch.core.days import to_utc
from redispatch.core.folders import PathName, expand
from redispatch.core.formats.acknowledgement import ACK
from redispatch.core.formats.acknowledgement.history import (
    is_rejection,
    reasons,
    stands_rejected,
    verdicts,
)
from redispatch.core.language import tr
from redispatch.core.rules.history.record import LONG_AGO, Index, Record, moment
from redispatch.core.validation.recording import read_record
from redispatch.errors import RedispatchError
from redispatch.inbox.standing import Standing, State, causes_among, may_get_second_ack


def status(
    paths: Iterable[PathName] | PathName = (),
    *,
    ledger: PathName | None = None,
    overdue: float | None = None,
    at: datetime | None = None,
) -> list[Standing]:
    """For the documents among files and folders, what the ACKs among them say.

    With a `ledger`, the ACKs that it has seen count too, the documents that it has received come
    first, and no files are needed.

    With `overdue`, only those of our own documents are listed that need attention: they stand
    rejected, or were made more than so many minutes before `at` (default: now) and have no ACK.
    """
    return survey(paths, lambda files: list(map(read_record, files)), ledger, overdue, at)


def survey(
    paths: Iterable[PathName] | PathName,
    read: Callable[[list[str]], list[Record]],
    ledger: PathName | None,
    overdue: float | None,
    at: datetime | None,
) -> list[Standing]:
    """`status` for a caller who has a way of their own to `read` the files."""
    if overdue is not None and not paths:
        raise RedispatchError(
            tr("to find what is overdue, name the files or folders that were sent")
        )
    if overdue is not None and not overdue >= 0:
        raise RedispatchError(
            tr("a document is overdue after 0 minutes or more, not {minutes}", minutes=overdue)
        )
    files = expand(paths, may_be_empty=True)
    received: list[Standing] = []
    if ledger is None:
        records = read(files)
    else:
        from redispatch.inbox.ledger.database import open_database
        from redispatch.inbox.ledger.incoming_acks import acks_for
        from redispatch.inbox.ledger.reporting import is_entered, standings_in
        from redispatch.inbox.run import warn

        with open_database(os.fspath(ledger), warn) as database:
            if overdue is None:
                received = standings_in(database)
            records = read([file for file in files if not is_entered(database, file)])
            records = acks_for(database, records) + records
    if overdue is None:
        return received + standings(records)
    return _overdue_standings(records, overdue, to_utc(at))


def standings(records: list[Record]) -> list[Standing]:
    """Where the newest revision of each document stands, by the ACKs among the records."""
    newest = []
    for revisions in _documents(records):
        newest += [record for record in revisions if record.revision == revisions[-1].revision]
    acks = verdicts(records)
    return [_standing(record, acks[record.path]) for record in _without_copies(newest)]


def _overdue_standings(records: list[Record], minutes: float, now: datetime) -> list[Standing]:
    """The revisions that stand rejected, or have waited longer than `minutes` for an ACK."""
    acks = verdicts(records)
    unsettled = []
    for revisions in _documents(records):
        unsettled += _unsettled(revisions, acks)
    found = []
    for record in _without_copies(unsettled):
        standing = _standing(record, acks[record.path])
        standing.waited = max(now - _made(record), timedelta())
        if standing.state is State.REJECTED or standing.waited.total_seconds() > minutes * 60:
            found.append(standing)
    return found


def _unsettled(revisions: list[Record], acks: dict[str, list[Record]]) -> list[Record]:
    """The files of a document that come after the last accepted one.

    A later revision settles nothing until it is accepted. Otherwise a document that is revised
    every few minutes would never be overdue.
    """

    def place(record: Record) -> tuple[int, datetime, datetime]:
        answered = max((ack.created for ack in acks[record.path]), default=LONG_AGO)
        return record.revision or 0, record.created, answered

    accepted = []
    for record in revisions:
        if acks[record.path] and not stands_rejected(acks[record.path]):
            accepted.append(place(record))
    if not accepted:
        return revisions
    last_accepted = max(accepted)
    return [record for record in revisions if place(record) > last_accepted]


def _made(record: Record) -> datetime:
    """A document's creation time, or if that cannot be read the time of its file."""
    created = moment(record.header.created)
    if created:
        return created
    with suppress(OSError):
        return datetime.fromtimestamp(os.path.getmtime(record.path), UTC)
    return LONG_AGO


def _documents(records: list[Record]) -> list[list[Record]]:
    """The files of each document but ACKs, in order. A file without identification stands alone."""
    sent = [record for record in records if record.format != ACK]
    unnamed = [[record] for record in sent if record.header.identification is None]
    return [*Index(sent).documents.values(), *unnamed]


def _without_copies(records: list[Record]) -> list[Record]:
    """The records in the order of their paths, with the first copy of each."""
    first_copies: dict[object, Record] = {}
    for record in sorted(records, key=lambda record: record.path):
        first_copies.setdefault(record.fingerprint or record.path, record)
    return list(first_copies.values())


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
    if has_one_ack and state is State.ACCEPTED:
        standing.second_ack_may_follow = may_get_second_ack(record)
    return standing
