"""The ledger's list of the files that are still in an inbox.

An answered file that has not changed is not read again. Its entry is kept for as long as the file
is there, however old it is, since the file would otherwise be answered again.
"""

import os
from datetime import datetime

from redispatch.core.days import utc_second
from redispatch.inbox.arrivals import Arrival, has_gone
from redispatch.inbox.ledger.database import Database
from redispatch.inbox.memory import Handled, Outcome, Setup

_ENTER = "REPLACE INTO present VALUES (?, ?, ?, ?)"
# No file has this stamp, so one that is listed with it is read in every run.
_NO_STAMP = ""


class InboxListing:
    """The listed files of one inbox, during one run."""

    def __init__(self, database: Database, setup: Setup) -> None:
        self._database = database
        self._outbox = os.path.join(setup.outbox, "")
        self._given_inbox = setup.inbox
        real_inbox = os.path.realpath(setup.inbox)
        if os.path.isdir(setup.inbox):
            self._given_inbox = os.path.join(setup.inbox, "")
            real_inbox = os.path.join(real_inbox, "")
        self._inbox = os.fsencode(real_inbox)
        statement = "SELECT path, stamp, ack_name FROM present WHERE path BETWEEN ? AND ?"
        rows = database.rows(statement, (self._inbox, self._inbox + b"\xff"))
        # What is left of these at the end was not found in this run.
        self._missed = {row[0]: row for row in rows}
        self._unsaved: list[tuple[bytes, str, int, str | None]] = []

    def recall(self, file: Arrival) -> Handled | None:
        """The outcome of a file that is listed and has not changed since."""
        row = self._missed.pop(self._key(file), None)
        if row is None:
            return None
        _, stamp, ack_name = row
        if stamp != file.stamp:
            return None
        return self._handled(file, ack_name)

    def add(self, file: Arrival, entry: int, ack_name: str | None, now: bool = False) -> Handled:
        """List a file that has its entry, and return its outcome.

        It is saved at the end of the run, or `now` where a transaction is open anyway.
        """
        row = self._key(file), file.stamp, entry, ack_name
        if now:
            self._database.rows(_ENTER, row)
        else:
            self._unsaved.append(row)
        return self._handled(file, ack_name)

    def add_unanswered(self, file: Arrival, entry: int) -> None:
        """List a file so that its entry is kept. A later run may yet be able to answer it."""
        key = self._key(file)
        if self._database.value("SELECT entry FROM present WHERE path = ?", key) != entry:
            self._unsaved.append((key, _NO_STAMP, entry, None))

    def save(self) -> None:
        """Store the files that were added, and strike those that have gone."""
        gone = list(filter(has_gone, self._missed))
        if not gone and not self._unsaved:
            return
        database = self._database
        with database.transaction():
            for path in gone:
                database.rows("DELETE FROM present WHERE path = ?", (path,))
            for row in self._unsaved:
                database.rows(_ENTER, row)

    def drop_entries(self, before: datetime) -> None:
        """Delete the older entries, unless their file is listed or their ACK is undelivered."""
        database, limit = self._database, utc_second(before)
        in_other_inboxes = """SELECT present.path FROM present JOIN entry ON id = entry
            WHERE recorded < ? AND present.path NOT BETWEEN ? AND ?"""
        with database.transaction():
            for (path,) in database.rows(
                in_other_inboxes, (limit, self._inbox, self._inbox + b"\xff")
            ):
                if has_gone(path):
                    database.rows("DELETE FROM present WHERE path = ?", (path,))
            statement = """DELETE FROM entry WHERE recorded < ?
                AND id NOT IN (SELECT entry FROM present UNION ALL SELECT entry FROM delivery)"""
            database.rows(statement, (limit,))

    def _key(self, file: Arrival) -> bytes:
        """The path under which a file is listed, however the user has spelt the inbox."""
        return self._inbox + os.fsencode(file.path[len(self._given_inbox) :])

    def _handled(self, file: Arrival, ack_name: str | None) -> Handled:
        if ack_name is None:
            return Handled(file.path, Outcome.SKIPPED)
        return Handled(file.path, Outcome.ANSWERED_BEFORE, self._outbox + ack_name)
