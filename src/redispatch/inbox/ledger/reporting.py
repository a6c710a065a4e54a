"""Where each document stands by the ledger alone."""

import json
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from redispatch.inbox.ack_files import file_digest
from redispatch.inbox.ledger.database import Database
from redispatch.inbox.standing import Standing, State, causes_among

# An ACK that has not reached the outbox answers nothing yet.
_NEWEST_REVISIONS = """
    SELECT id, content, provisional, path, format, sender, receiver, type, identification, revision,
        CASE WHEN id IN (SELECT entry FROM delivery) THEN 'unanswered' ELSE verdict END,
        reasons, ack_name, {problem}
    FROM entry AS this
    WHERE verdict != 'skipped' AND NOT EXISTS (
        SELECT 1 FROM entry
        WHERE identification = this.identification AND sender IS this.sender AND type IS this.type
        AND revision > this.revision AND verdict != 'skipped')
    ORDER BY identification, sender, type, id
"""


class _Row(NamedTuple):
    """A row of `_NEWEST_REVISIONS`."""

    id: int
    content: str
    is_provisional: bool
    path: str
    format: str | None
    sender: str | None
    receiver: str | None
    type: str | None
    identification: str | None
    revision: int | None
    verdict: str
    reasons: str
    ack_name: str | None
    problem: str | None


def standings_in(database: Database) -> list[Standing]:
    """The standing of each document's newest revision, in the order of their paths."""
    if database.value("PRAGMA quick_check(1)") != "ok":
        raise database.damaged()
    problem = "problem" if database.version > 1 else "NULL"
    found: list[Standing] = []
    try:
        rows = map(_Row._make, database.rows(_NEWEST_REVISIONS.format(problem=problem)))
        for _, rows_of_document in groupby(rows, key=_document_key):
            found += _standings(rows_of_document)
        return sorted(found, key=lambda standing: standing.path)
    except (ValueError, TypeError):  # SQLite's check does not look at the values
        raise database.damaged() from None


def is_entered(database: Database, path: str) -> bool:
    """Whether `standings_in` speaks for this file."""
    statement = "SELECT 1 FROM entry WHERE digest = ? AND verdict != 'skipped'"
    try:
        return bool(database.value(statement, file_digest(path)))
    except OSError:
        return False


def _document_key(row: _Row) -> object:
    """What the files of one document share. A file without identification stands alone."""
    if row.identification is None:
        return row.id
    return row.identification, row.sender, row.type


def _standings(rows: Iterable[_Row]) -> list[Standing]:
    """The standings of one document's files.

    Copies count once, and an accepted file puts an end to the failed tries before it.
    """
    latest: dict[str, Standing] = {}
    for row in rows:
        standing = _standing(row)
        if standing.state is State.ACCEPTED:
            latest = {key: old for key, old in latest.items() if old.state is State.ACCEPTED}
        latest[row.content] = standing
    return list(latest.values())


def _standing(row: _Row) -> Standing:
    state = State(row.verdict)
    reasons, ack_name = [], None
    if state is not State.UNANSWERED:
        reasons, ack_name = causes_among(json.loads(row.reasons)), row.ack_name
    standing = Standing(
        path=row.path,
        format=row.format,
        sender=row.sender,
        receiver=row.receiver,
        type=row.type,
        identification=row.identification,
        revision=row.revision,
        state=state,
        reasons=reasons,
        ack_path=ack_name,
    )
    standing.second_ack_may_follow = bool(row.is_provisional) and state is State.ACCEPTED
    standing.problem = row.problem
    return standing
