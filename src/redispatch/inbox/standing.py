"""What `status` says of one document."""

from collections.abc import Iterable
from enum import StrEnum
from typing import Any, NamedTuple

from redispatch.core.document.layout import DATA_PROVIDER
from redispatch.core.formats.acknowledgement import ACCEPTED, REJECTED
from redispatch.core.rules.history.record import Record


class State(StrEnum):
    ACCEPTED = "accepted"
    REJECTED = "rejected"
    UNANSWERED = "unanswered"


class Standing(NamedTuple):
    """The newest revision of a document. The header values are None for an unreadable file."""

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
        listed = [{"code": code, "text": text} for code, text in self.reasons]
        more = {"reasons": listed, "second_ack_may_follow": self.second_ack_may_follow}
        return self._asdict() | {"state": self.state.value} | more


class _Provisional(Standing):
    """Not a field, since programs may unpack a `Standing`."""


def provisional(standing: Standing) -> Standing:
    return _Provisional(*standing) if standing.state is State.ACCEPTED else standing


def may_get_second_ack(record: Record) -> bool:
    mark = record.known_layout.second_ack if record.known_layout else None
    is_marked = mark is not None and record.fields.get(mark[0]) == mark[1]
    return is_marked and record.header.receiver.role == DATA_PROVIDER


def causes_among(reasons: Iterable[tuple[str, str | None]]) -> list[tuple[str, str | None]]:
    """Without the bare verdict."""
    return [(code, text) for code, text in reasons if text or code not in (ACCEPTED, REJECTED)]
