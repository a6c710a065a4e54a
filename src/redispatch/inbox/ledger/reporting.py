"""Where each document stands by the ledger alone."""

import json
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from redispatch.inbox.ack_files import file_digest
from redispatch.inbox.ledger.database import Database
from redispatch.inbox.standing import Standing, State, causes_among, provisional

# An ACK that has not reached the outbox answers nothing yet.
_NEWEST_REVISIONS = """
    SELECT id, content, provisional, path, format, sender, receiver, type, identification, revision,
        CASE WHEN id IN (SELECT entry FROM delivery) THEN 'unanswered' ELSE verdict END,
        reasons, ack_name
    FROM entry AS own
    WHERE verdict != 'skipped' AND NOT EXISTS (
        SELECT 1 FROM entry
        WHERE identification = own.identification AND sender IS own.sender AND type IS own.type
        AND revision > own.revision AND verdict != 'skipped')
    ORDER BY identification, sender, type, id
"""


def standings_in(database: Database) -> list[Standing]:
    if database.value("PRAGMA quick_check(1)") != "ok":
        raise database.error()
    found: list[Standing] = []
    try:
        for _, rows in groupby(database.rows(_NEWEST_REVISIONS), key=_document):
            found += _standings(list(rows))
        return sorted(found, key=lambda standing: standing.path)
    except (ValueError, TypeError):  # SQLite's check does not look at the values
        raise database.error() from None


def is_entered(database: Database, path: str) -> bool:
    """Whether `standings_in` speaks for this file."""
    statement = "SELECT 1 FROM entry WHERE digest = ? AND verdict != 'skipped'"
    try:
        return bool(database.value(statement, file_digest(path)))
    except OSError:
        return False


def _document(row: Any) -> object:
    number, *_, sender, _, own_type, identification = row[:9]
    return number if identification is None else (identification, sender, own_type)


def _standings(rows: list[Any]) -> Iterator[Standing]:
    """Copies count once, and an accepted file puts an end to the failed tries before it."""
    latest: dict[str, Standing] = {}
    for _, content, is_provisional, *head, verdict, reasons, ack_name in rows:
        path, format_name, sender, receiver, own_type, identification, revision = head
        state = State(verdict)
        is_answered = state is not State.UNANSWERED
        standing = Standing(
            *(path, format_name, sender, receiver, own_type, identification, revision),
            state,
            causes_among(json.loads(reasons)) if is_answered else [],
            ack_name if is_answered else None,
        )
        if state is State.ACCEPTED:
            latest = {key: old for key, old in latest.items() if old.state is State.ACCEPTED}
        latest[content] = provisional(standing) if is_provisional else standing
    yield from latest.values()
