"""The files of an inbox, and whether they have arrived in full."""

import os
import re
from collections.abc import Callable
from typing import NamedTuple

from redispatch.reading.refusal import Cause
from redispatch.system.folders import files_in
from redispatch.validation.pipeline import Inspection

SETTLE_SECONDS = 10.0
# With a run each minute this ends at the third, which is within BDEW's three minutes.
CUT_OFF_SECONDS = 100.0


class Arrival(NamedTuple):
    """`stamp` changes whenever the file does, even if its modification time is set back."""

    modified: float
    path: str
    stamp: str

    @classmethod
    def at(cls, path: str) -> "Arrival":
        status = os.stat(path)
        stamp = f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"
        return cls(status.st_mtime, path, stamp)


def arrivals(inbox: str, outbox: str, on_error: Callable[[OSError], None]) -> list[Arrival]:
    """Oldest first, and without those of an outbox that lies inside the inbox."""
    found = []
    for path in files_in(inbox, on_error, without=outbox) if os.path.isdir(inbox) else [inbox]:
        try:
            found.append(Arrival.at(path))
        except OSError as error:
            if not has_gone(path):
                on_error(error)
    return sorted(found)


def has_gone(path: str | bytes) -> bool:
    """A broken link has not, and of a file that we may not look at we cannot tell."""
    try:
        os.lstat(path)
    except OSError as error:
        return isinstance(error, FileNotFoundError)
    return False


def looks_cut_off(inspection: Inspection) -> bool:
    """Whether more bytes could still make a document of it."""
    causes = set() if inspection.parsed else {f.rule for f in inspection.report.findings}
    if not causes & {Cause.SYNTAX, Cause.ENCODING}:
        return bool(causes & {Cause.EMPTY, Cause.GZIP})
    text = inspection.remains.replace(b"\0", b"")  # some uploads reserve their room with zeros
    if root := re.search(rb"<([^\s!?/>]{1,200})", text):
        return not re.search(rb"</%b\s*>" % re.escape(root[1]), text[-4096:])
    return b"<" in text or len(text) < 4  # a prolog, or a part of a byte order mark
