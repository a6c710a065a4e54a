"""What `status` says of one document."""

from collections.abc import Iterable
from datetime import timedelta
from enum import StrEnum
from typing import Any, NamedTuple

from redispatch.core.document.layout import DATA_PROVIDER
from redispatch.core.formats.acknowledgement import ACCEPTED, REJECTED
from redispatch.core.rules.history.record import Record


class State(StrEnum):
    """How a document has been answered."""

    ACCEPTED = "accepted"
    REJECTED = "rejected"
    UNANSWERED = "unanswered"


class _StandingFields(NamedTuple):
    path: str
    format: str | None
    sender: str | None
    receiver: str | None
    type: str | None
    identification: str | None
    revision: int | None
    state: State
    reasons: list[tuple[str, str | None]]
    ack_path: str | None


class Standing(_StandingFields):
    """Where a revision of a document stands. An unreadable file has None for its header.

    The following are attributes and not fields, since programs may unpack a `Standing`.
    """

    # A data provider has 72 hours to answer first master data a second time.
    second_ack_may_follow: bool = False
    # Why a file that we have received can never be answered.
    problem: str | None = None
    # In a list of overdue documents, how long ago this one was made.
    waited: timedelta | None = None

    @property
    def minutes_waited(self) -> int | None:
        if self.waited is None:
            return None
        return self.waited // timedelta(minutes=1)

    def to_dict(self) -> dict[str, Any]:
        return self._asdict() | {
            "state": self.state.value,
            "reasons": [{"code": code, "text": text} for code, text in self.reasons],
            "second_ack_may_follow": self.second_ack_may_follow,
            "problem": self.problem,
            "minutes_waited": self.minutes_waited,
        }


def may_get_second_ack(record: Record) -> bool:
    """Whether the document is of a kind that its receiver may answer a second time."""
    layout = record.known_layout
    if layout is None or layout.second_ack is None:
        return False
    field, value = layout.second_ack
    return record.fields.get(field) == value and record.header.receiver.role == DATA_PROVIDER


def causes_among(reasons: Iterable[tuple[str, str | None]]) -> list[tuple[str, str | None]]:
    """The reasons of an ACK, without those that only say "accepted" or "rejected"."""
    return [(code, text) for code, text in reasons if text or code not in (ACCEPTED, REJECTED)]
