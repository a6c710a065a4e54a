"""What a run needs of its memory, which is either the outbox or a ledger."""

from collections.abc import Callable
from enum import StrEnum
from typing import NamedTuple, Protocol

from redispatch.core.ack.reasons import Reason
from redispatch.core.ack.writing import AckSettings
from redispatch.core.document import Header
from redispatch.core.formats.acknowledgement import REUSED
from redispatch.core.validation.pipeline import CheckOptions, Inspection
from redispatch.core.wording import quote
from redispatch.errors import RedispatchError
from redispatch.inbox.arrivals import Arrival

# JOINED: What became of a file in a run.


class Outcome(StrEnum):
    ACCEPTED = "accepted"
    REJECTED = "rejected"
    ANSWERED_BEFORE = "answered before"
    SKIPPED = "skipped as ACK"
    ARRIVING = "still arriving"
    OTHER_NAME = "not named .xml or .gz"
    FAILED = "not answered"


class Handled(NamedTuple):
    path: str
    outcome: Outcome
    ack_path: str | None = None
    error: RedispatchError | OSError | None = None


class Setup(NamedTuple):
    inbox: str
    outbox: str
    settings: AckSettings
    options: CheckOptions
    remark: Callable[[str], None]
    gzip: bool


class Memory(Protocol):
    """Files are known by their `file_digest`."""

    def recall_unread(self, file: Arrival) -> Handled | None:
        """The outcome, if the file is known and has not changed since."""

    def recall(self, file: Arrival, digest: str) -> Handled | None: ...

    def answer(
        self, file: Arrival, digest: str, inspection: Inspection, further: list[Reason]
    ) -> Handled:
        """Write the ACK, unless another run has done so in the meantime.

        If it is left to `deliver`, so is the report, and the result here is `ANSWERED_BEFORE`.
        """

    def note(self, file: Arrival, digest: str, inspection: Inspection) -> None:
        """Take note of a file that gets no ACK."""

    def deliver(self, tell: Callable[[Handled], None]) -> None:
        """Put out the ACKs that are written but not yet in the outbox."""

    def finish(self) -> None:
        """All files of the inbox have had their turn."""


def reuse_of(header: Header) -> Reason:
    used = quote(header.identification or "")
    if header.revision:
        used += f" with revision {header.revision}"
    return Reason(REUSED, f"{used} was accepted before for a different document")
