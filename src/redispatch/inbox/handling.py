"""One file's turn in a folder run: it is left for later, recalled, or checked and answered."""

import time
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from redispatch.core.ack.reasons import Reason, given_causes
from redispatch.core.document import Document
from redispatch.core.folders import is_document_name
from redispatch.core.formats.acknowledgement import ACK
from redispatch.core.language import tr
from redispatch.core.validation.pipeline import (
    Inspection,
    inspect,
)
from redispatch.core.validation.received import read_received
from redispatch.errors import CannotAcknowledge, RedispatchError, Unanswerable, UnusableLedger
from redispatch.inbox.ack_files import file_digest
from redispatch.inbox.arrivals import Arrival
from redispatch.inbox.details import details_of
from redispatch.inbox.memory import Handled, Memory, Noted, Outcome, Setup
from redispatch.inbox.stalled_uploads import StalledUploads, looks_cut_off

if TYPE_CHECKING:
    from redispatch_bindings import AnyDocument


class Incoming:
    """What a user's check gets: a file that has passed its schema.

    `sender` and `receiver` are each a `Party`.
    """

    def __init__(self, path: str, document: Document) -> None:
        header = document.header
        self._tree = document
        self.path = path
        self.format = document.schema.format
        self.type = header.type
        self.identification = header.identification
        self.sender = header.sender
        self.receiver = header.receiver

    @cached_property
    def document(self) -> "AnyDocument":
        """The document as its generated class. A version known only by its XSD has none."""
        from redispatch.core.objects import to_object

        document: AnyDocument = to_object(self._tree)
        return document


# A user's check, such as against a register of resources. It gives codes and texts for rejecting.
Check: TypeAlias = Callable[[Incoming], Iterable[tuple[str, str | None]] | None]


class Handler(NamedTuple):
    """Handles the files of a run, one at a time."""

    setup: Setup
    memory: Memory
    uploads: StalledUploads
    settle: float
    check: Check | None

    def handle(self, file: Arrival) -> Handled:
        """Give a file its turn. Only an unusable ledger raises, so no file holds up the others."""
        if not is_document_name(file.path) and file.path != self.setup.inbox:
            return Handled(file.path, Outcome.OTHER_NAME)
        try:
            return self.memory.recall_unread(file) or self._read_and_answer(file)
        except UnusableLedger:
            raise
        except (RedispatchError, OSError) as error:
            return Handled(file.path, Outcome.FAILED, error=error.with_traceback(None))
        except Exception as error:
            fault = CannotAcknowledge(tr("a fault in this program: {error}", error=repr(error)))
            fault.__cause__ = error
            return Handled(file.path, Outcome.FAILED, error=fault)

    def _read_and_answer(self, file: Arrival) -> Handled:
        """Check the file and answer it, unless it is known, still arriving or itself an ACK."""
        # The file server's clock can only delay a file here, and by twice `settle` at most.
        if abs(time.time() - file.modified) < self.settle:
            return Handled(file.path, Outcome.ARRIVING)
        digest = file_digest(file.path)
        known = self.memory.recall(file, digest)
        if known:
            return known

        inspection = inspect(file.path, self.setup.options)
        if self._is_still_arriving(file, digest, inspection):
            return Handled(file.path, Outcome.ARRIVING)
        if read_received(inspection).format == ACK:
            return self._skip_ack(file, digest, inspection)

        try:
            reasons = _reasons_from(self.check, inspection)
            handled = self.memory.answer(file, digest, inspection, reasons)
        except (CannotAcknowledge, OSError) as error:
            return self._leave_unanswered(file, digest, inspection, error)
        self.uploads.forget(digest)
        return handled

    def _skip_ack(self, file: Arrival, digest: str, inspection: Inspection) -> Handled:
        handled = Handled(file.path, Outcome.SKIPPED)
        if self.memory.note(file, digest, inspection) is Noted.NOW:
            return handled.with_details(details_of(inspection))
        return handled

    def _leave_unanswered(
        self, file: Arrival, digest: str, inspection: Inspection, error: CannotAcknowledge | OSError
    ) -> Handled:
        """Fail on a file. If it can never be answered, a run over its folder fails only once."""
        problem = None
        if isinstance(error, Unanswerable):
            problem = error.problem
        noted = self.memory.note(file, digest, inspection, problem)
        was_named = file.path == self.setup.inbox
        outcome = Outcome.FAILED
        if problem and noted is Noted.BEFORE and not was_named:
            outcome = Outcome.FAILED_BEFORE
        handled = Handled(file.path, outcome, error=error.with_traceback(None))
        return handled.with_details(details_of(inspection))

    def _is_still_arriving(self, file: Arrival, digest: str, inspection: Inspection) -> bool:
        """Whether the file changed while it was read, or its upload may yet go on."""
        if Arrival.at(file.path) != file:
            return True
        if self.settle and looks_cut_off(inspection):
            return not self.uploads.is_overdue(file, digest)
        return False


def _reasons_from(check: Check | None, inspection: Inspection) -> list[Reason]:
    """Run the user's check, and return its reasons for rejecting the file.

    A check that fails is no fault of the sender, so the file stays unanswered.
    """
    if check is None or inspection.document is None:
        return []
    try:
        given = list(check(Incoming(inspection.report.path, inspection.document)) or ())
    except Exception as error:
        raise CannotAcknowledge(tr("the check failed: {error}", error=repr(error))) from error
    return given_causes(given)
