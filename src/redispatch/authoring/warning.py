"""Tells whoever writes a document in Python of what is allowed, but probably not meant."""

import inspect
import warnings
from collections.abc import Iterable

from redispatch.core.report import Finding
from redispatch.core.wording import and_more

_MOST_FINDINGS = 10


def warn_caller(message: str) -> None:
    """Warns at the caller's own line, since Python shows a warning only once for each line."""
    level = 1
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("redispatch."):
        level += 1
        frame = frame.f_back
    warnings.warn(message, UserWarning, stacklevel=level)


def warn_of_findings(findings: Iterable[Finding]) -> None:
    """Gives one `UserWarning` with the findings on a document that was made, if there are any."""
    lines = list(dict.fromkeys(map(str, findings)))
    if lines:
        warn_caller("\n".join([*lines[:_MOST_FINDINGS], *and_more(len(lines) - _MOST_FINDINGS)]))
