"""Answers every file in a folder once, however often or concurrently it is run."""

import os
import time
import warnings
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from typing import NamedTuple

from redispatch.core.ack.addresses import check_party
from redispatch.core.ack.writing import AckSettings
from redispatch.core.days import to_utc
from redispatch.core.document import Party
from redispatch.core.folders import PathName, is_document_name
from redispatch.core.formats.acknowledgement import ACK
from redispatch.core.validation.pipeline import CheckOptions, inspect, load_schema, schema_paths
from redispatch.core.validation.received import read_received
from redispatch.errors import CannotAcknowledge, RedispatchError, UnusableLedger
from redispatch.inbox.ack_files import file_digest
from redispatch.inbox.arrivals import SETTLE_SECONDS, Arrival, Patience, arrivals, looks_cut_off
from redispatch.inbox.memory import Handled, Memory, Outcome, Setup
from redispatch.inbox.outbox import Outbox
from redispatch.inbox.own_checks import Check, reasons_from
from redispatch.system.locking import exclusive

# JOINED: One file's turn in a run. Whatever goes wrong with it does not hold up the others.


class Handler(NamedTuple):
    setup: Setup
    memory: Memory
    patience: Patience
    settle: float
    check: Check | None

    def handle(self, file: Arrival) -> Handled:
        if not is_document_name(file.path) and file.path != self.setup.inbox:
            return Handled(file.path, Outcome.OTHER_NAME)
        try:
            return self.memory.recall_unread(file) or self._read(file)
        except UnusableLedger:
            raise
        except (RedispatchError, OSError) as error:
            return Handled(file.path, Outcome.FAILED, error=error.with_traceback(None))
        except Exception as error:
            fault = CannotAcknowledge(f"a fault in this program: {error!r}")
            fault.__cause__ = error
            return Handled(file.path, Outcome.FAILED, error=fault)

    def _read(self, file: Arrival) -> Handled:
        memory, arriving = self.memory, Handled(file.path, Outcome.ARRIVING)
        # The file server's clock can only delay a file here, and by twice `settle` at most.
        if abs(time.time() - file.modified) < self.settle:
            return arriving
        digest = file_digest(file.path)
        if known := memory.recall(file, digest):
            return known
        inspection = inspect(file.path, self.setup.options)
        if Arrival.at(file.path) != file:
            return arriving
        if self.settle and looks_cut_off(inspection) and not self.patience.is_over(file, digest):
            return arriving
        if read_received(inspection).format == ACK:
            memory.note(file, digest, inspection)
            return Handled(file.path, Outcome.SKIPPED)
        try:
            handled = memory.answer(file, digest, inspection, reasons_from(self.check, inspection))
        except (CannotAcknowledge, OSError):
            memory.note(file, digest, inspection)
            raise
        self.patience.forget(digest)
        return handled


def warn(text: str) -> None:
    warnings.warn(text, RuntimeWarning, stacklevel=2)


def acknowledge_folder(
    folder: PathName,
    outbox: PathName,
    settings: AckSettings | None = None,
    settle: float = SETTLE_SECONDS,
    *,
    ledger: PathName | None = None,
    history: bool = False,
    keep_days: float | None = None,
    schema: PathName | Iterable[PathName] | None = None,
    gzip: bool = False,
    check: Check | None = None,
    on_outcome: Callable[[Handled], object] = lambda _: None,
    on_remark: Callable[[str], None] = warn,
) -> list[Handled]:
    """Write an ACK into `outbox` for each file that has had none, oldest first.

    `ledger` is the SQLite file that remembers; without it only the ACKs in the outbox do. With
    `history` each file is also judged against the ledger, from which entries older than
    `keep_days` are dropped. A file modified within the last `settle` seconds is left for the next
    run, and one that looks cut off for longer, unless `settle` is 0. With `gzip` the ACKs are
    zipped.

    `check` gets an `Incoming` and gives the caller's own reasons for rejecting. `on_outcome` gets
    each result as it happens, and `on_remark` what is wrong with a lock or the outbox.
    """
    settings = settings or AckSettings()
    options = CheckOptions(max_size=settings.max_size, further_schemas=schema_paths(schema))
    setup = Setup(os.fspath(folder), os.fspath(outbox), settings, options, on_remark, gzip)
    if ledger is None and (history or keep_days is not None):
        raise RedispatchError("history and keep_days need a ledger")
    _check_setup(setup)
    with ExitStack() as stack:
        memory: Memory
        if ledger is None:
            os.makedirs(outbox, exist_ok=True)
            stack.enter_context(exclusive(setup.outbox, on_remark))
            memory = Outbox(setup)
        else:
            from redispatch.inbox.ledger.remembering import open_ledger

            memory = stack.enter_context(open_ledger(os.fspath(ledger), setup, history, keep_days))
        notes = setup.outbox if ledger is None else os.path.dirname(os.path.realpath(ledger))
        return _run(Handler(setup, memory, Patience(setup.inbox, notes), settle, check), on_outcome)


def _check_setup(setup: Setup) -> None:
    """A wrong call must not leave an outbox or a ledger behind."""
    settings = setup.settings
    version = settings.ack_version(to_utc(settings.at))
    for side, party in (("sender", settings.sender), ("receiver", settings.receiver)):
        check_party(side, party, version)
    check_party("sender", Party(settings.own_id), version)
    for path in setup.options.further_schemas:
        load_schema(path)
    os.stat(setup.inbox)


def _run(handler: Handler, on_outcome: Callable[[Handled], object]) -> list[Handled]:
    setup, memory = handler.setup, handler.memory
    results: list[Handled] = []
    told: set[str] = set()

    def tell(handled: Handled) -> None:
        # What `deliver` has just reported counts as answered before from then on.
        if handled.outcome is not Outcome.ANSWERED_BEFORE or handled.path not in told:
            told.add(handled.path)
            results.append(handled)
            on_outcome(handled)

    def unreadable(error: OSError) -> None:
        tell(Handled(error.filename, Outcome.FAILED, error=error.with_traceback(None)))

    memory.deliver(tell)
    for file in arrivals(setup.inbox, setup.outbox, unreadable):
        handled = handler.handle(file)
        memory.deliver(tell)
        tell(handled)
    memory.finish()
    handler.patience.tidy()
    return results
