"""One file's turn in a run. Whatever goes wrong with it does not hold up the others."""

import time
from typing import NamedTuple

from redispatch.core.folders import is_document_name
from redispatch.core.formats.acknowledgement.layout import ACK
from redispatch.core.validation.pipeline import inspect, read_received
from redispatch.errors import CannotAcknowledge, RedispatchError, UnusableLedger
from redispatch.inbox.ack_files import file_digest
from redispatch.inbox.arrivals import Arrival
from redispatch.inbox.memory import Memory, Setup
from redispatch.inbox.outcomes import Handled, Outcome
from redispatch.inbox.own_checks import Check, reasons_from
from redispatch.inbox.stalled_uploads import Patience, looks_cut_off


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
