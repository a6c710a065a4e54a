"""The memory of a run with a ledger: enters each file, judges it, and stages its ACK."""

import os
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import cached_property

from redispatch.core.ack.reasons import Reason, history_causes
from redispatch.core.ack.writing import Ack, answer
from redispatch.core.days import to_utc, utc_second
from redispatch.core.formats.acknowledgement import ACK
from redispatch.core.report import Finding
from redispatch.core.rules.history.record import Record
from redispatch.core.validation.history import judge
from redispatch.core.validation.pipeline import Inspection, inspect
from redispatch.inbox.ack_files import content_part
from redispatch.inbox.arrivals import Arrival, clock_lead
from redispatch.inbox.details import Details, details_of
from redispatch.inbox.ledger.database import Database
from redispatch.inbox.ledger.delivery import Deliveries
from redispatch.inbox.ledger.entries import (
    ack_columns,
    file_columns,
    is_reused,
    update_entry,
)
from redispatch.inbox.ledger.incoming_acks import remember_ack
from redispatch.inbox.ledger.listing import InboxListing
from redispatch.inbox.ledger.records import Records, record_of, related
from redispatch.inbox.memory import Handled, Noted, Setup, reuse_of


class Ledger:
    """A `Memory` that keeps an entry for each file, so that ACKs may leave the outbox."""

    def __init__(
        self, database: Database, setup: Setup, history: bool, keep_days: float | None
    ) -> None:
        self._database, self._setup = database, setup
        self._history, self._keep_days = history, keep_days
        self._records = Records(database)
        self._listing = InboxListing(database, setup)
        self._deliveries = Deliveries(database, setup.outbox, setup.gzip)

    def recall_unread(self, file: Arrival) -> Handled | None:
        return self._listing.recall(file)

    def recall(self, file: Arrival, digest: str) -> Handled | None:
        statement = """SELECT id, arrived, verdict, ack_name FROM entry
            WHERE digest = ? AND verdict IN ('accepted', 'rejected')"""
        for entry, arrived, verdict, ack_name in self._database.rows(statement, (digest,)):
            if arrived is None:
                self._complete(entry, file, verdict)
            return self._listing.add(file, entry, ack_name)
        return None

    def answer(
        self, file: Arrival, digest: str, inspection: Inspection, further: list[Reason]
    ) -> Handled:
        database, record = self._database, self._record(file, inspection)
        with database.transaction():
            entry, verdict, ack_name, record = self._enter(file, digest, record)
            if verdict == "unanswered":
                reply, details = self._judge(record, inspection, further, digest)
                self._records.add(entry, record._replace(rejected=not reply.accepted))
                ack_name = self._stage(entry, file, reply, details)
            return self._listing.add(file, entry, ack_name, now=True)

    def note(
        self, file: Arrival, digest: str, inspection: Inspection, problem: str | None = None
    ) -> Noted:
        database = self._database
        # Such a file comes here in every run, which is not to write to the disk for it each time.
        statement = "SELECT id FROM entry WHERE digest = ? AND problem IS NOT NULL"
        unanswerable = database.value(statement, digest)
        if unanswerable:
            self._listing.add_unanswered(file, unanswerable)
            return Noted.BEFORE

        record = self._record(file, inspection)
        with database.transaction():
            is_known = database.value("SELECT 1 FROM entry WHERE digest = ?", digest)
            entry, verdict, *_ = self._enter(file, digest, record)
            if verdict == "skipped":
                remember_ack(database, entry, record)
                self._listing.add(file, entry, None, now=True)
            elif verdict == "unanswered":
                self._listing.add_unanswered(file, entry)
                if problem:
                    is_known = database.value(statement, digest)  # another run may be quicker
                    update_entry(database, entry, problem=problem)
        if is_known:
            return Noted.BEFORE
        return Noted.NOW

    def deliver(self, report: Callable[[Handled], None]) -> None:
        self._deliveries.deliver(report)

    def finish(self) -> None:
        self._listing.save()
        if self._keep_days is not None:
            self._listing.drop_entries(self._setup.now - timedelta(self._keep_days))

    @property
    def _now(self) -> str:
        return utc_second(self._setup.now)

    def _enter(
        self, file: Arrival, digest: str, record: Record
    ) -> tuple[int, str, str | None, Record]:
        """Find or make a file's entry, and return its id, verdict, ACK name and record.

        A file that an earlier run could not answer keeps its first time of arrival.
        """
        statement = "SELECT id, verdict, ack_name, arrived FROM entry WHERE digest = ?"
        for entry, verdict, ack_name, arrived in self._database.rows(statement, (digest,)):
            if verdict == "unanswered":
                record = record._replace(arrived=datetime.fromisoformat(arrived))
                update_entry(self._database, entry, **file_columns(file.path, record))
            return entry, verdict, ack_name, record
        verdict = "skipped" if record.format == ACK else "unanswered"
        columns = file_columns(file.path, record)
        entry = self._database.insert(
            "entry", digest=digest, recorded=self._now, verdict=verdict, **columns
        )
        return entry, verdict, None, record

    def _judge(
        self, record: Record, inspection: Inspection, further: list[Reason], digest: str
    ) -> tuple[Ack, Details]:
        """A file's ACK, whose identification begins with `digest`, and its details for the log."""
        objections, warnings = self._held_against_earlier(record)
        identification = digest + content_part(record.fingerprint)
        reply = answer(inspection, self._setup.settings, identification, [*further, *objections])
        details = details_of(inspection)
        return reply, details._replace(warnings=[*details.warnings, *warnings])

    def _held_against_earlier(self, record: Record) -> tuple[list[Reason], list[Finding]]:
        """The reasons for rejecting a file that come from the files before it, and the warnings."""
        if self._setup.rejects_reuse and record.fingerprint and is_reused(self._database, record):
            return [reuse_of(record.header)], []
        if self._history and record.known_layout:
            report = judge(record, related(record, self._records), self._setup.options.ignore)
            return history_causes(report), report.warnings
        return [], []

    def _stage(self, entry: int, file: Arrival, reply: Ack, details: Details) -> str:
        """Enter a verdict and set its ACK on its way. Returns the ACK's name."""
        columns = ack_columns(reply.reasons, reply.data)
        update_entry(self._database, entry, recorded=self._now, problem=None, **columns)
        return self._deliveries.stage(entry, file.path, reply.data, details)

    def _complete(self, entry: int, file: Arrival, verdict: str) -> None:
        """Fill in an entry that was taken over from an ACK, now that its file is at hand."""
        record = self._record(file, inspect(file.path, self._setup.options._replace(rules=False)))
        with self._database.transaction():
            is_incomplete = self._database.value(
                "SELECT arrived IS NULL FROM entry WHERE id = ?", entry
            )
            if is_incomplete and Arrival.at(file.path) == file:
                columns = file_columns(file.path, record)
                update_entry(self._database, entry, **columns)
                self._records.add(entry, record._replace(rejected=verdict == "rejected"))

    def _record(self, file: Arrival, inspection: Inspection) -> Record:
        """The record of a file, with its time of arrival."""
        # Its name goes into the ACKs for later files, where our folders do not belong.
        report = inspection.report._replace(path=os.path.basename(file.path), findings=[])
        record = record_of(inspection._replace(report=report))
        at = self._setup.settings.at
        arrived = file.moment(record.created, self._clock_lead, at and to_utc(at))
        return record._replace(arrived=arrived)

    @cached_property
    def _clock_lead(self) -> int:
        folder = self._setup.inbox
        if not os.path.isdir(folder):
            folder = os.path.dirname(folder) or "."
        return clock_lead(folder) or 0
