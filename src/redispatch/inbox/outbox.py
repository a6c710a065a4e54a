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
from redispatch.inbox.memory import Handled, Outcome, Setup, reuse_of
from redispatch.system.safe_writing import create_file
from redispatch.system.zipping import as_named, plain_name


def _claim(header: Header) -> tuple[str | None, ...]:
    """What a sender may use for one document only."""
    return header.sender.id, header.type, header.identification, header.revision


class Outbox:
    def __init__(self, setup: Setup) -> None:
        self._setup = setup
        self._answered: dict[str, str] = {}
        self._accepted: dict[tuple[str | None, ...], str] = {}
        self._names: set[str] = set()
        for path, ack in acks_in(setup.outbox, setup.remark):
            self._remember(path, ack)

    def recall_unread(self, file: Arrival) -> None:
        """An ACK knows its file only by name and bytes."""

    def recall(self, file: Arrival, digest: str) -> Handled | None:
        path = self._answered.get(digest)
        return Handled(file.path, Outcome.ANSWERED_BEFORE, path) if path else None

    def answer(
        self, file: Arrival, digest: str, inspection: Inspection, further: list[Reason]
    ) -> Handled:
        document = inspection.document
        content = content_part(fingerprint(document) if document else None)
        if document and self._accepted.get(_claim(document.header), content) != content:
            further = [*further, reuse_of(document.header)]
        reply = answer(inspection, self._setup.settings, digest + content, further)
        outcome = Outcome.ACCEPTED if reply.accepted else Outcome.REJECTED
        if not self._store(file.path, digest, reply.data):
            outcome = Outcome.ANSWERED_BEFORE
        return Handled(file.path, outcome, self._answered[digest])

    def note(self, file: Arrival, digest: str, inspection: Inspection) -> None:
        """Without an ACK there is no record."""

    def deliver(self, tell: Callable[[Handled], None]) -> None:
        """`answer` writes straight into the outbox."""

    def finish(self) -> None:
        """The ACKs are all there is to keep."""

    def _store(self, answered_path: str, digest: str, data: bytes) -> bool:
        """False if a run that could not be locked out has answered the same file."""
        for number in count(1):
            name = ack_file_name(answered_path, number, self._setup.gzip)
            # In a subfolder too, which this one may be moved to.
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
                self._accepted.setdefault(_claim(ack.answered), ack.content)
