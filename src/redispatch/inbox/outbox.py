"""The memory of a run without a ledger: the ACKs in the outbox are the record."""

import os
from collections.abc import Callable
from itertools import count

from redispatch.core.ack.reasons import Reason
from redispatch.core.ack.writing import answer
from redispatch.core.document import Header
from redispatch.core.document.fingerprint import fingerprint
from redispatch.core.validation.pipeline import Inspection
from redispatch.inbox.ack_files import StoredAck, ack_file_name, acks_in, content_part, read_ack
from redispatch.inbox.arrivals import Arrival
from redispatch.inbox.details import details_of
from redispatch.inbox.memory import Handled, Noted, Outcome, Setup, reuse_of
from redispatch.system.safe_writing import create_file
from redispatch.system.zipping import as_named, plain_name


class Outbox:
    """A `Memory` that reads all ACKs in and below the outbox when the run starts."""

    def __init__(self, setup: Setup) -> None:
        self._setup = setup
        self._answered: dict[str, str] = {}  # the ACK's path, by the file's digest
        self._accepted: dict[tuple[str | None, ...], str] = {}  # the content, by document key
        self._names: set[str] = set()
        for path, ack in acks_in(setup.outbox, setup.remark):
            self._remember(path, ack)

    def recall_unread(self, file: Arrival) -> None:
        """An ACK knows its file only by name and bytes."""

    def recall(self, file: Arrival, digest: str) -> Handled | None:
        path = self._answered.get(digest)
        if path is None:
            return None
        return Handled(file.path, Outcome.ANSWERED_BEFORE, path)

    def answer(
        self, file: Arrival, digest: str, inspection: Inspection, further: list[Reason]
    ) -> Handled:
        document = inspection.document
        content = content_part(None)
        if document:
            content = content_part(fingerprint(document))
            accepted_content = self._accepted.get(_document_key(document.header))
            if self._setup.rejects_reuse and accepted_content not in (None, content):
                further = [*further, reuse_of(document.header)]
        reply = answer(inspection, self._setup.settings, digest + content, further)
        if not self._store(file.path, digest, reply.data):
            outcome = Outcome.ANSWERED_BEFORE
        elif reply.accepted:
            outcome = Outcome.ACCEPTED
        else:
            outcome = Outcome.REJECTED
        handled = Handled(file.path, outcome, self._answered[digest])
        return handled.with_details(details_of(inspection, reply.reasons))

    def note(
        self, file: Arrival, digest: str, inspection: Inspection, problem: str | None = None
    ) -> Noted:
        """Without an ACK there is no record."""
        return Noted.NEVER

    def deliver(self, report: Callable[[Handled], None]) -> None:
        """`answer` writes straight into the outbox."""

    def finish(self) -> None:
        """The ACKs are all there is to keep."""

    def _store(self, answered_path: str, digest: str, data: bytes) -> bool:
        """Write an ACK under the first free name.

        False if a run that could not be locked out has answered the same file in the meantime.
        """
        for number in count(1):
            name = ack_file_name(answered_path, number, self._setup.gzip)
            # A name in a subfolder counts too, since this ACK may be moved there.
            if plain_name(name).lower() in self._names:
                continue
            path = os.path.join(self._setup.outbox, name)
            created = create_file(path, as_named(path, data))
            self._remember(path, read_ack(path, data if created else None))
            if digest in self._answered:
                break
        return created

    def _remember(self, path: str, ack: StoredAck | None) -> None:
        self._names.add(plain_name(os.path.basename(path)).lower())
        if ack:
            self._answered.setdefault(ack.digest, path)
            if ack.accepted:
                self._accepted.setdefault(_document_key(ack.answered), ack.content)


def _document_key(header: Header) -> tuple[str | None, ...]:
    """The header values that a sender may use for one document only."""
    return header.sender.id, header.type, header.identification, header.revision
