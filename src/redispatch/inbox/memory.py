"""What the parts of a folder run share: its setup, its outcomes, and what it asks of its memory.

The memory knows which files have been answered. It is either the outbox itself or a ledger.
"""

from collections.abc import Callable
from datetime import datetime
from enum import Enum, StrEnum, auto
from typing import Any, NamedTuple, Protocol

from redispatch.core.ack.reasons import Reason
from redispatch.core.ack.writing import AckSettings
from redispatch.core.days import to_utc, utc_second
from redispatch.core.document import Header
from redispatch.core.formats.acknowledgement import REUSED
from redispatch.core.language import tr, translatable
from redispatch.core.validation.pipeline import CheckOptions, Inspection
from redispatch.core.wording import quote
from redispatch.errors import RedispatchError
from redispatch.inbox.arrivals import Arrival
from redispatch.inbox.details import Details


class Outcome(StrEnum):
    """What became of a file in a run. The values are English in every language."""

    ACCEPTED = translatable("accepted")
    REJECTED = translatable("rejected")
    ANSWERED_BEFORE = translatable("answered before")
    SKIPPED = translatable("skipped as ACK")
    ARRIVING = translatable("still arriving")
    OTHER_NAME = translatable("not named .xml or .gz")
    FAILED = translatable("not answered")
    FAILED_BEFORE = translatable("known to be unanswerable")


class _HandledFields(NamedTuple):
    path: str
    outcome: Outcome
    ack_path: str | None = None
    error: RedispatchError | OSError | None = None


class Handled(_HandledFields):
    """A file's outcome, with the path of its ACK or the error that kept it from getting one.

    `details` is an attribute and not a field, since programs may unpack a `Handled`.
    """

    details = Details()

    def with_details(self, details: Details) -> "Handled":
        handled = Handled(*self)
        handled.details = details
        return handled

    @property
    def is_news(self) -> bool:
        """Whether the outcome belongs in a log, which is not to repeat itself every minute."""
        if self.outcome is Outcome.SKIPPED:
            return self.details.format is not None
        return self.outcome in (Outcome.ACCEPTED, Outcome.REJECTED, Outcome.FAILED)

    def to_dict(self) -> dict[str, Any]:
        """The outcome as a line of the JSON log has it."""
        details = self.details
        return {
            "time": details.time and utc_second(details.time),
            "file": self.path,
            "format": details.format,
            "type": details.type,
            "sender": details.sender,
            "receiver": details.receiver,
            "identification": details.identification,
            "revision": details.revision,
            "resources": list(details.resources),
            "verdict": self.outcome.value,
            "reasons": [{"code": code, "text": text} for code, text in details.reasons],
            "warnings": [warning.to_dict() for warning in details.warnings],
            "ack": self.ack_path,
            "error": self.error and str(self.error),
        }


class Noted(Enum):
    """When a memory took note of a file that gets no ACK."""

    NOW = auto()
    BEFORE = auto()
    NEVER = auto()


class Setup(NamedTuple):
    """What a run was called with. `remark` takes what the user should know besides outcomes."""

    inbox: str
    outbox: str
    settings: AckSettings
    options: CheckOptions
    remark: Callable[[str], None]
    gzip: bool

    @property
    def now(self) -> datetime:
        """The time that the run was given, or else that of the clock."""
        return to_utc(self.settings.at)

    @property
    def rejects_reuse(self) -> bool:
        """Whether a second document under one identification and revision gets Z14."""
        return "history.reused-id" not in self.options.ignore


class Memory(Protocol):
    """Remembers which files have been answered, and stores their ACKs.

    Files are known by their `file_digest`.
    """

    def recall_unread(self, file: Arrival) -> Handled | None:
        """The outcome of a known file that has not changed since, found without reading it."""

    def recall(self, file: Arrival, digest: str) -> Handled | None:
        """The outcome, if a file with this name and content has had its turn before."""

    def answer(
        self, file: Arrival, digest: str, inspection: Inspection, further: list[Reason]
    ) -> Handled:
        """Write the ACK, unless another run has done so in the meantime.

        If it is left to `deliver`, so is the report, and the result here is `ANSWERED_BEFORE`.
        """

    def note(
        self, file: Arrival, digest: str, inspection: Inspection, problem: str | None = None
    ) -> Noted:
        """Take note of a file that gets no ACK, or of the `problem` for which it never can."""

    def deliver(self, report: Callable[[Handled], None]) -> None:
        """Put out the ACKs that are written but not yet in the outbox."""

    def finish(self) -> None:
        """Tidy up, after all files of the inbox have had their turn."""


def reuse_of(header: Header) -> Reason:
    """The reason for rejecting a document whose identification another one has used."""
    used = quote(header.identification or "")
    if header.revision:
        text = tr(
            "{identification} with revision {revision} was accepted before "
            "for a different document",
            identification=used,
            revision=header.revision,
        )
    else:
        text = tr(
            "{identification} was accepted before for a different document", identification=used
        )
    return Reason(REUSED, text)
