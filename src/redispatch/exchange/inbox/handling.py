"""One file's turn in a run. Whatever goes wrong with it does not hold up the others."""

import time

from redispatch.errors import CannotAcknowledge, RedispatchError, UnusableLedger
from redispatch.exchange.inbox.ack_files import file_digest
from redispatch.exchange.inbox.arrivals import CUT_OFF_SECONDS, Arrival, looks_cut_off
from redispatch.exchange.inbox.memory import Memory, Setup
from redispatch.exchange.inbox.outcomes import Handled, Outcome
from redispatch.exchange.inbox.own_checks import Check, reasons_from
from redispatch.formats.acknowledgement import ACK
from redispatch.system.folders import is_document_name
from redispatch.validation.pipeline import inspect
from redispatch.validation.received import read_received


def handle(
    file: Arrival, setup: Setup, memory: Memory, settle: float, check: Check | None
) -> Handled:
    if not is_document_name(file.path) and file.path != setup.inbox:
        return Handled(file.path, Outcome.OTHER_NAME)
    try:
        return _handle(file, setup, memory, settle, check)
    except UnusableLedger:
        raise
    except (RedispatchError, OSError) as error:
        return Handled(file.path, Outcome.FAILED, error=error.with_traceback(None))
    except Exception as error:
        fault = CannotAcknowledge(f"a fault in this program: {error!r}")
        fault.__cause__ = error
        return Handled(file.path, Outcome.FAILED, error=fault)


def _handle(
    file: Arrival, setup: Setup, memory: Memory, settle: float, check: Check | None
) -> Handled:
    arriving = Handled(file.path, Outcome.ARRIVING)
    # The file server's clock can only delay a file here, and by twice `settle` at most.
    if abs(time.time() - file.modified) < settle:
        return arriving
    digest = file_digest(file.path)
    if known := memory.recall(file, digest):
        return known
    inspection = inspect(file.path, setup.options)
    if Arrival.at(file.path) != file:
        return arriving
    if settle and looks_cut_off(inspection):
        since = memory.first_seen(digest)
        if abs(time.time() - since) < CUT_OFF_SECONDS:
            return arriving
    if read_received(inspection).format == ACK:
        memory.note(file, digest, inspection)
        return Handled(file.path, Outcome.SKIPPED)
    try:
        return memory.answer(file, digest, inspection, reasons_from(check, inspection))
    except (CannotAcknowledge, OSError):
        memory.note(file, digest, inspection)
        raise
