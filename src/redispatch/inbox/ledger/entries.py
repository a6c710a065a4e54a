"""The ledger's one row for each file."""

import json
import os
import zlib
from datetime import datetime
from typing import Any

from redispatch.core.ack.reasons import Reason
from redispatch.core.days import utc_second
from redispatch.core.document import Header
from redispatch.core.formats.acknowledgement import ACCEPTED
from redispatch.core.rules.history.record import Record, whole_number
from redispatch.core.wording import printable
from redispatch.inbox.ack_files import content_part
from redispatch.inbox.arrivals import Arrival, has_gone
from redispatch.inbox.ledger.database import Database
from redispatch.inbox.memory import Handled, Outcome, Setup
from redispatch.inbox.standing import may_get_second_ack


def header_columns(header: Header) -> dict[str, Any]:
    return {
        "sender": header.sender.id,
        "receiver": header.receiver.id,
        "type": header.type,
        "identification": header.identification,
        "revision": whole_number(header.revision),
        "created": header.created,
    }


def file_columns(path: str, record: Record) -> dict[str, Any]:
    return header_columns(record.header) | {
        "path": printable(path),
        "arrived": record.arrived and utc_second(record.arrived),
        "format": record.format,
        "content": content_part(record.fingerprint),
        "provisional": may_get_second_ack(record),
    }


def ack_columns(reasons: list[Reason], data: bytes) -> dict[str, Any]:
    verdict = "accepted" if ACCEPTED in dict(reasons) else "rejected"
    return {"verdict": verdict, "reasons": json.dumps(reasons), "ack": zlib.compress(data)}


def update_entry(database: Database, entry: int, **columns: Any) -> None:
    changes = ", ".join(f"{name} = :{name}" for name in columns)
    database.rows(f"UPDATE entry SET {changes} WHERE id = :id", columns | {"id": entry})


def is_reused(database: Database, record: Record) -> bool:
    """Whether another document was accepted under this identification and revision."""
    accepted = database.rows(
        """SELECT content FROM entry
        WHERE identification = :identification AND sender = :sender AND revision IS :revision
        AND type IS :type AND verdict = 'accepted' ORDER BY id LIMIT 1""",
        header_columns(record.header),
    )
    return any(content != content_part(record.fingerprint) for (content,) in accepted)


# JOINED: Which files lie in an inbox: answered ones are not read again, and their entries stay.

_ENTER = "REPLACE INTO present VALUES (?, ?, ?, ?)"


class InboxListing:
    def __init__(self, database: Database, setup: Setup) -> None:
        self._database = database
        self._outbox = os.path.join(setup.outbox, "")
        self._given, self._real = setup.inbox, os.path.realpath(setup.inbox)
        if os.path.isdir(setup.inbox):
            self._given, self._real = os.path.join(self._given, ""), os.path.join(self._real, "")
        self._inbox = os.fsencode(self._real)
        statement = "SELECT path, stamp, ack_name FROM present WHERE path BETWEEN ? AND ?"
        rows = database.rows(statement, (self._inbox, self._inbox + b"\xff"))
        # What is left of these at the end was not found in this run.
        self._missed = {row[0]: row for row in rows}
        self._found: list[tuple[bytes, str, int, str | None]] = []

    def recall(self, file: Arrival) -> Handled | None:
        _, stamp, ack_name = self._missed.pop(self._key(file), (None, None, None))
        return self._handled(file, ack_name) if stamp == file.stamp else None

    def add(self, file: Arrival, entry: int, ack_name: str | None, now: bool = False) -> Handled:
        """Saved at the end of the run, or `now` where a transaction is open anyway."""
        row = self._key(file), file.stamp, entry, ack_name
        if now:
            self._database.rows(_ENTER, row)
        else:
            self._found.append(row)
        return self._handled(file, ack_name)

    def save(self) -> None:
        gone = list(filter(has_gone, self._missed))
        if not (gone or self._found):
            return
        database = self._database
        with database.transaction():
            for path in gone:
                database.rows("DELETE FROM present WHERE path = ?", (path,))
            for row in self._found:
                database.rows(_ENTER, row)

    def drop_entries(self, before: datetime) -> None:
        """Not those whose files are still there, since these would be answered again."""
        database, limit = self._database, utc_second(before)
        of_others = """SELECT present.path FROM present JOIN entry ON id = entry
            WHERE recorded < ? AND present.path NOT BETWEEN ? AND ?"""
        with database.transaction():
            for (path,) in database.rows(of_others, (limit, self._inbox, self._inbox + b"\xff")):
                if has_gone(path):
                    database.rows("DELETE FROM present WHERE path = ?", (path,))
            statement = """DELETE FROM entry WHERE recorded < ?
                AND id NOT IN (SELECT entry FROM present UNION ALL SELECT entry FROM delivery)"""
            database.rows(statement, (limit,))

    def _key(self, file: Arrival) -> bytes:
        return self._inbox + os.fsencode(file.path[len(self._given) :])

    def _handled(self, file: Arrival, ack_name: str | None) -> Handled:
        if ack_name is None:
            return Handled(file.path, Outcome.SKIPPED)
        return Handled(file.path, Outcome.ANSWERED_BEFORE, self._outbox + ack_name)
