"""What `status` says of one document."""

from collections.abc import Iterable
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


class Standing(NamedTuple):
    """Where a document's newest revision stands. An unreadable file has None for its header."""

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

    @property
    def second_ack_may_follow(self) -> bool:
        """A data provider has 72 hours to answer first master data a second time."""
        return isinstance(self, _Provisional)

    def to_dict(self) -> dict[str, Any]:
        return self._asdict() | {
            "state": self.state.value,
            "reasons": [{"code": code, "text": text} for code, text in self.reasons],
            "second_ack_may_follow": self.second_ack_may_follow,
        }


class _Provisional(Standing):
    """A standing that a second ACK may change.

    It is a class and not a field, since programs may unpack a `Standing`.
    """


def provisional(standing: Standing) -> Standing:
    """Mark an acceptance as one that a second ACK may still take back."""
    if standing.state is State.ACCEPTED:
        return _Provisional(*standing)
    return standing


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
