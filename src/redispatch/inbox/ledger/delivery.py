"""Puts each ACK into the outbox exactly once, although a transport takes it out at any moment.

No step can change both the ledger and the outbox, so an ACK goes by way of a hidden file:

1. `stage` writes that file, in the transaction that enters the verdict and the delivery.
2. `deliver` renames it into the outbox, reports it, and deletes the delivery.

If a run dies before 1 commits, the next ACK gets the same number and replaces the hidden file.
If it dies later, the hidden file tells what is left to do: it is there exactly until the rename.
"""

import hashlib
import json
import os
from collections.abc import Callable
from itertools import chain, count

from redispatch.core.language import tr
from redispatch.core.report import Finding, Severity
from redispatch.inbox.ack_files import ack_file_name, is_taken, spellings
from redispatch.inbox.arrivals import has_gone
from redispatch.inbox.details import Details
from redispatch.inbox.ledger.database import Database
from redispatch.inbox.memory import Handled, Outcome
from redispatch.inbox.standing import causes_among
from redispatch.system.safe_writing import link_unnamed, sync_folder, write_new
from redispatch.system.zipping import as_named, is_zipped_name


class Deliveries:
    """The ACKs that are entered in the ledger and on their way into an outbox."""

    def __init__(self, database: Database, outbox: str, gzip: bool) -> None:
        self._database, self._outbox, self._gzip = database, outbox, gzip
        self._real_outbox = os.path.realpath(outbox)
        self._last_tried = 0  # the last delivery that this run has turned to
        self._may_be_pending = True

    def stage(self, entry: int, path: str, data: bytes, details: Details) -> str:
        """Enter a delivery and write its hidden file, within the caller's transaction.

        Returns the ACK's name.
        """
        database, outbox = self._database, self._real_outbox
        number = database.insert(
            "delivery",
            entry=entry,
            file=os.fsencode(path),
            outbox=os.fsencode(outbox),
            resources=json.dumps(details.resources),
            warnings=json.dumps([warning.to_dict() for warning in details.warnings]),
        )
        ack_name = self._choose_name(entry, path, outbox, self._gzip)
        ledger = os.path.realpath(database.path)
        name = f".redispatch-{hashlib.sha256(os.fsencode(ledger)).hexdigest()[:12]}-{number}.part"
        try:
            staged = _write_hidden(name, as_named(ack_name, data), outbox, os.path.dirname(ledger))
        except OSError as error:  # wherever it lies, the room is the outbox's
            raise OSError(error.errno, error.strerror, self._outbox) from None
        sync_folder(os.path.dirname(staged))
        database.rows("UPDATE delivery SET staged = ? WHERE id = ?", (os.fsencode(staged), number))
        self._may_be_pending = True
        return ack_name

    def deliver(self, report: Callable[[Handled], None], digest: str | None = None) -> None:
        """Put out the staged ACKs, also those of killed runs. One that fails stays for later.

        With a `digest`, only the ACK for that file is put out.
        """
        statement = """SELECT min(id) FROM delivery WHERE id > ?
            AND (SELECT digest = coalesce(?, digest) FROM entry WHERE entry.id = entry)"""
        while self._may_be_pending:
            number = self._database.value(statement, self._last_tried, digest)
            if number is None:
                self._may_be_pending = False
            else:
                self._last_tried = number
                self._deliver_one(number, report)

    def _deliver_one(self, number: int, report: Callable[[Handled], None]) -> None:
        """Put out one ACK and report it, in one transaction."""
        failure = None
        with self._database.transaction():
            handled = self._move_to_outbox(number)
            # The report comes before the commit, so a kill repeats it and never loses it.
            if handled:
                try:
                    report(handled)
                except Exception as error:
                    failure = error  # a rollback would let it stop every later run too
        if failure:
            raise failure

    def _move_to_outbox(self, number: int) -> Handled | None:
        """Rename a delivery's hidden file and delete the delivery. None if another run has."""
        statement = """SELECT entry, verdict, ack_name, file, outbox, staged
            FROM delivery JOIN entry ON entry.id = entry WHERE delivery.id = ?"""
        rows = self._database.rows(statement, (number,))
        if not rows:
            return None
        entry, verdict, name, *paths = rows[0]
        path, outbox, staged = map(os.fsdecode, paths)
        details = self._details(number)
        try:
            if has_gone(staged):
                self._database.remark(
                    tr(
                        "{name} counts as sent: a run was stopped as it put it out, or the "
                        "transport took its hidden file; if it has not gone out, "
                        "--again writes it once more",
                        name=name,
                    )
                )
            else:
                if is_taken(os.path.join(outbox, name)):
                    # The run that staged it has decided whether it is zipped.
                    name = self._choose_name(entry, path, outbox, is_zipped_name(name))
                os.makedirs(outbox, exist_ok=True)
                os.rename(staged, os.path.join(outbox, name))
        except OSError as error:
            named = OSError(error.errno, error.strerror, os.path.join(outbox, name))
            return Handled(path, Outcome.FAILED, error=named).with_details(details)
        sync_folder(outbox)
        self._database.rows("DELETE FROM delivery WHERE id = ?", (number,))
        if outbox == self._real_outbox:
            outbox = self._outbox  # as the user spelt it
        return Handled(path, Outcome(verdict), os.path.join(outbox, name)).with_details(details)

    def _details(self, number: int) -> Details:
        """What the log is to say of a delivery's file, which may be gone by now."""
        statement = """SELECT format, type, sender, receiver, identification, revision,
            resources, reasons, warnings
            FROM delivery JOIN entry ON entry.id = entry WHERE delivery.id = ?"""
        *header, resources, reasons, warnings = self._database.rows(statement, (number,))[0]
        try:
            return Details(None, *header)._replace(
                resources=json.loads(resources),
                reasons=causes_among(json.loads(reasons)),
                warnings=[
                    Finding(**fields)._replace(severity=Severity.WARNING)
                    for fields in json.loads(warnings)
                ],
            )
        except (ValueError, TypeError):
            raise self._database.damaged() from None

    def _choose_name(self, entry: int, path: str, outbox: str, gzip: bool) -> str:
        """Give an entry's ACK a name that none has had: a transport may keep them in one place."""
        used = """SELECT 1 FROM entry WHERE ack_name IN (:plain, :zipped)
            UNION ALL SELECT 1 FROM earlier_ack WHERE ack_name IN (:plain, :zipped) LIMIT 1"""
        for number in chain([1], count(entry)):
            name = ack_file_name(path, number, gzip)
            plain, zipped = spellings(name)
            is_used = self._database.rows(used, {"plain": plain, "zipped": zipped})
            if not is_used and not is_taken(os.path.join(outbox, name)):
                break
        self._database.rows("UPDATE entry SET ack_name = ? WHERE id = ?", (name, entry))
        return name


def _write_hidden(name: str, data: bytes, outbox: str, ledger_folder: str) -> str:
    """Write an ACK's hidden file, and return its path.

    It lies out of the transport's sight if possible, but has to be on the outbox's file system,
    since a rename cannot leave that.
    """
    os.makedirs(outbox, exist_ok=True)
    device = os.stat(outbox).st_dev
    folders = ledger_folder, os.path.dirname(outbox), outbox
    paths = [os.path.join(folder, name) for folder in folders if os.stat(folder).st_dev == device]
    for left_over in filter(os.path.lexists, paths):
        os.unlink(left_over)
    for path in paths:
        if link_unnamed(outbox, path, data):
            return path
    write_new(paths[-1], data)
    return paths[-1]
