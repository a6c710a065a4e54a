"""Why a file could not be turned into a tree."""

from enum import StrEnum


class Cause(StrEnum):
    """The values are the rule ids of the findings."""

    EMPTY = "input.empty"
    GZIP = "input.gzip"
    LIMIT = "input.limit"
    ENCODING = "input.encoding"
    ENTITIES = "xml.entities"
    SYNTAX = "xml.syntax"


class Refusal(Exception):
    """`remains` is as much of the file as could be read, for the ACK to look for a header in."""

    def __init__(
        self, cause: Cause, message: str, line: int | None = None, remains: bytes = b""
    ) -> None:
        super().__init__(message)
        self.cause = cause
        self.line = line
        self.remains = remains
