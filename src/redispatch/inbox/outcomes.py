"""What became of a file in a run."""

from enum import StrEnum
from typing import NamedTuple

from redispatch.errors import RedispatchError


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
