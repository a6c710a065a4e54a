"""Takes a verdict back: a file that has had its ACK is judged once more, and gets another.

The file keeps its entry, its time of arrival and its place among the records. The earlier ACK
moves to a table of its own, in the transaction that stages the new one.
"""

import hashlib
import json
import os
from collections.abc import Callable
from datetime import datetime

from redispatch.core.ack.reasons import Reason
from redispatch.core.language import LANGUAGES, language, tr
from redispatch.core.rules.history.record import Record
from redispatch.core.validation.pipeline import Inspection, inspect
from redispatch.errors import CannotAcknowledge
from redispatch.inbox.ack_files import FILE_PART, file_digest
from redispatch.inbox.arrivals import Arrival
from redispatch.inbox.ledger.database import Database
from redispatch.inbox.ledger.entries import file_columns, update_entry
from redispatch.inbox.ledger.remembering import Ledger
from redispatch.inbox.memory import Handled, Outcome, Setup

_ACK_COLUMNS = "recorded, verdict, reasons, ack_name, ack"


class JudgingAnew(Ledger):
    """A `Memory` for one file, which is answered although it has been before."""

    def __init__(
        self, database: Database, setup: Setup, history: bool, keep_days: float | None
    ) -> None:
        super().__init__(database, setup, history, keep_days)
        self._digest = file_digest(setup.inbox)
        statement = """SELECT entry FROM delivery
            WHERE EXISTS (SELECT 1 FROM earlier_ack WHERE entry = delivery.entry)"""
        # A call like this one was stopped before the new ACKs of these entries went out.
        self._interrupted = {entry for (entry,) in database.rows(statement)}

    def recall_unread(self, file: Arrival) -> None:
        """The file is read in any case."""

    def recall(self, file: Arrival, digest: str) -> None:
        """Refuse a file that has never had its turn, since it is not the one that was meant."""
        statement = (
            "SELECT id, arrived, verdict FROM entry WHERE digest = ? AND verdict != 'skipped'"
        )
        rows = self._database.rows(statement, (digest,))
        if not rows:
            raise CannotAcknowledge(
                tr(
                    "{ledger} has no verdict on a file with this name and content",
                    ledger=self._database.path,
                )
            )
        entry, arrived, verdict = rows[0]
        if arrived is None:
            self._complete(entry, file, verdict)

    def answer(
        self, file: Arrival, digest: str, inspection: Inspection, further: list[Reason]
    ) -> Handled:
        database, record = self._database, self._record(file, inspection)
        with database.transaction():
            entry, _, ack_name, record = self._enter(file, digest, record)
            if database.value("SELECT 1 FROM delivery WHERE entry = ?", entry):
                raise CannotAcknowledge(
                    tr("its ACK {name} has yet to reach the outbox", name=ack_name)
                )
            statement = "SELECT path, arrived, reasons FROM entry WHERE id = ?"
            ((path, arrived, old_reasons),) = database.rows(statement, (entry,))
            record = record._replace(arrived=datetime.fromisoformat(arrived))

            # The file must not be held against itself.
            place = self._records.remove(entry)
            next_digest = self._next_digest(entry, digest)
            reply, details = self._judge(record, inspection, further, next_digest)
            is_done = entry in self._interrupted and old_reasons in self._reasons_in_each_language(
                file, record, further, next_digest
            )
            self._records.add(entry, record._replace(rejected=not reply.accepted), place)

            if not is_done:
                self._set_ack_aside(entry)
                update_entry(database, entry, **file_columns(path, record))
                ack_name = self._stage(entry, file, reply, details)
                database.rows("UPDATE present SET ack_name = ? WHERE entry = ?", (ack_name, entry))
        ack_path = os.path.join(self._setup.outbox, ack_name or "")
        return Handled(file.path, Outcome.ANSWERED_BEFORE, ack_path)

    def deliver(self, report: Callable[[Handled], None]) -> None:
        """Leave the ACKs of other files to the run over the inbox, whose log must not miss them."""
        self._deliveries.deliver(report, self._digest)

    def _reasons_in_each_language(
        self, file: Arrival, record: Record, further: list[Reason], digest: str
    ) -> list[str]:
        """The file's reasons as an entry has them. A stopped call may have had another language."""
        wordings = []
        for code in LANGUAGES:
            with language(code):
                inspection = inspect(file.path, self._setup.options)
                reply, _ = self._judge(record, inspection, further, digest)
            wordings.append(json.dumps(reply.reasons))
        return wordings

    def _next_digest(self, entry: int, digest: str) -> str:
        """How the new ACK's identification begins. No two ACKs may have the same one."""
        earlier = self._database.value("SELECT count(*) FROM earlier_ack WHERE entry = ?", entry)
        has_ack = self._database.value("SELECT ack IS NOT NULL FROM entry WHERE id = ?", entry)
        if not has_ack:
            return digest
        return hashlib.sha256(f"{digest} {earlier}".encode()).hexdigest()[:FILE_PART]

    def _set_ack_aside(self, entry: int) -> None:
        statement = f"""INSERT INTO earlier_ack (entry, {_ACK_COLUMNS})
            SELECT id, {_ACK_COLUMNS} FROM entry WHERE id = ? AND ack IS NOT NULL"""
        self._database.rows(statement, (entry,))
