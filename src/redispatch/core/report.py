"""The result of checking a file: plain values that compare, print and pickle."""

from enum import StrEnum
from typing import Any, NamedTuple

from redispatch.core.wording import printable


class Severity(StrEnum):
    """An error makes a file invalid; a warning does not."""

    ERROR = "error"
    WARNING = "warning"


class Finding(NamedTuple):
    """One fault, or one run of the same fault, and where it begins.

    `path` leads to the element. `other_file` is the file that a history rule compared it with.
    """

    file: str
    line: int | None
    path: str
    rule: str
    severity: Severity
    message: str
    occurrences: int = 1
    other_file: str | None = None

    def __str__(self) -> str:
        place = printable(self.file)
        if self.line:
            place += f":{self.line}"
        return f"{place}: {self.severity} {self.rule}: {self.message}"

    def without_lines(self, origin: str) -> "Finding":
        """The finding with an `origin`, such as a cell, in place of its line numbers.

        Lines mean nothing to a user whose XML was made from something else.
        """
        message = self.message
        if self.occurrences > 1:
            # In any language it ends like "(and 95 more like it, up to line 120)".
            message = message.rpartition(", ")[0] + ")"
        if origin:
            message = f"{printable(origin)}: {message}"
        return self._replace(line=None, message=message)

    def to_dict(self) -> dict[str, Any]:
        """Plain values, ready for JSON."""
        return self._asdict() | {"severity": self.severity.value}


class Report(NamedTuple):
    """All findings on one file. `omitted` counts the faults that did not fit in."""

    path: str
    format: str | None
    version: str | None
    findings: list[Finding]
    omitted: int = 0

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity is Severity.ERROR]

    @property
    def warnings(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity is Severity.WARNING]

    @property
    def valid(self) -> bool:
        """No errors; there may be warnings."""
        return not self.errors

    def passes(self, strict: bool = False) -> bool:
        """No errors, and if `strict` no warnings either."""
        if strict:
            return not self.findings
        return self.valid

    def __bool__(self) -> bool:
        return self.valid

    def to_dict(self) -> dict[str, Any]:
        """Plain values, ready for JSON."""
        return {
            "path": self.path,
            "format": self.format,
            "version": self.version,
            "valid": self.valid,
            "findings": [finding.to_dict() for finding in self.findings],
            "omitted": self.omitted,
        }
