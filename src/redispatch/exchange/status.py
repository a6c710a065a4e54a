"""Where each document of an exchange stands: accepted, rejected or unanswered."""

import os
from collections import defaultdict
from collections.abc import Iterable

from redispatch.exchange.acknowledgement import payload_name
from redispatch.exchange.inbox.ack_files import CONTENT_PART
from redispatch.exchange.standing import (
    Standing,
    State,
    causes_among,
    may_get_second_ack,
    provisional,
)
from redispatch.formats.acknowledgement import ACCEPTED, ACK, CREATED, FILE_NAME, REJECTED
from redispatch.formats.acknowledgement.history import named_documents, reasons
from redispatch.rules.history import Index, Record
from redispatch.system.folders import PathName, expand
from redispatch.validation.history.recording import read_record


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
    from redispatch.exchange.inbox.run import warn
    from redispatch.exchange.ledger.database import open_database
    from redispatch.exchange.ledger.reporting import is_entered, standings_in

    with open_database(os.fspath(ledger), warn) as database:
        return standings_in(database), [path for path in paths if not is_entered(database, path)]


def standings(records: list[Record]) -> list[Standing]:
    index = Index(records)
    answers = _answers(records, index)
    newest = [
        record
        for revisions in index.documents.values()
        for record in revisions
        if record.revision == revisions[-1].revision and record.format != ACK
    ]
    nameless = [r for r in records if r.header.identification is None and r.format != ACK]
    copies: dict[object, list[Record]] = defaultdict(list)
    for record in sorted(newest + nameless, key=lambda record: record.path):
        copies[record.fingerprint or record.path].append(record)
    return [
        _standing(same[0], [ack for record in same for ack in answers[record.path]])
        for same in copies.values()
    ]


def _answers(records: list[Record], index: Index) -> dict[str, list[Record]]:
    by_file_name = defaultdict(list)
    for record in records:
        by_file_name[payload_name(record.path).removesuffix(".gz")].append(record)
    answers = defaultdict(list)
    for ack in index.of_format(ACK):
        if FILE_NAME in ack.fields:
            named = by_file_name[ack.fields[FILE_NAME].removesuffix(".gz")]
            senders = [r for r in named if r.header.sender.id == ack.header.receiver.id]
            named = senders or [r for r in named if r.fingerprint is None]
        else:
            named = _most_alike(ack, named_documents(ack, index))
        for record in (record for record in named if not _came_after(record, ack)):
            answers[record.path].append(ack)
    return answers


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


def _standing(record: Record, acks: list[Record]) -> Standing:
    """The latest ACK counts: a data provider may follow its first with a second."""
    verdicts = [ack for ack in acks if {ACCEPTED, REJECTED} & dict(reasons(ack)).keys()]
    ack = max(verdicts, key=lambda ack: (ack.header.created or "", ack.path), default=None)
    state, causes = State.UNANSWERED, []
    if ack:
        state = State.REJECTED if REJECTED in dict(reasons(ack)) else State.ACCEPTED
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
    is_first = len({ack.fingerprint for ack in verdicts}) == 1
    return provisional(standing) if is_first and may_get_second_ack(record) else standing
