"""Gives a file that looks cut off more time, since its upload may only have stalled."""

import hashlib
import os
import re
import time
from contextlib import suppress
from typing import NamedTuple

from redispatch.core.reading.sources import Cause
from redispatch.core.validation.pipeline import Inspection
from redispatch.inbox.arrivals import Arrival, clock_lead

# With a run each minute, the ACK still goes out within BDEW's three minutes.
CUT_OFF_SECONDS = 100.0


def looks_cut_off(inspection: Inspection) -> bool:
    """Whether more bytes could still make a document of the file."""
    if inspection.parsed:
        return False
    causes = {finding.rule for finding in inspection.report.findings}
    if Cause.SYNTAX not in causes and Cause.ENCODING not in causes:
        return Cause.EMPTY in causes or Cause.GZIP in causes
    text = inspection.remains.replace(b"\0", b"")  # some uploads reserve their room with zeros
    root = re.search(rb"<([^\s!?/>]{1,200})", text)
    if root:
        end_tag = rb"</%b\s*>" % re.escape(root[1])
        return not re.search(end_tag, text[-4096:])
    return b"<" in text or len(text) < 4  # a prolog, or a part of a byte order mark


class _Note(NamedTuple):
    """Says when a run first saw the file with this digest."""

    name: str
    digest: str
    first_seen: int


class StalledUploads:
    """Keeps track of how long the cut-off files of an inbox have been waited for.

    Where a file's times do not tell, a note in `folder` says when a run first saw it. The note
    is the name of an empty hidden folder, so that a transport has nothing to send.
    """

    def __init__(self, inbox: str, folder: str) -> None:
        inbox_digest = hashlib.sha256(os.fsencode(os.path.realpath(inbox))).hexdigest()[:12]
        self._folder = folder
        self._prefix = f".redispatch-{inbox_digest}-waiting-"
        self._waiting: set[str] = set()

    def is_overdue(self, file: Arrival, digest: str) -> bool:
        """Whether the file has had its time, and is to be answered as it is."""
        now = time.time()
        lead = clock_lead(os.path.dirname(file.path) or ".")
        if lead is not None:
            if now + lead - file.changed >= CUT_OFF_SECONDS:
                return True
            # Otherwise `changed` may be renewed for ever, as by a job that sets permissions.
            was_simply_written = file.changed == file.modified
            if was_simply_written and file.modified <= now + lead + 1:
                return False
        self._waiting.add(digest)
        times = [note.first_seen for note in self._notes() if note.digest == digest]
        if not times:
            name = f"{self._prefix}{digest}-{now:.0f}"
            os.makedirs(os.path.join(self._folder, name), exist_ok=True)
        return any(abs(now - first_seen) >= CUT_OFF_SECONDS for first_seen in times)

    def forget(self, digest: str) -> None:
        """Stop waiting for a file, since it has been answered."""
        self._waiting.discard(digest)

    def tidy(self) -> None:
        """Remove the notes on files that are answered, have grown or have gone."""
        for note in self._notes():
            if note.digest not in self._waiting:
                with suppress(OSError):
                    os.rmdir(os.path.join(self._folder, note.name))

    def _notes(self) -> list[_Note]:
        try:
            names = os.listdir(self._folder)
        except OSError:
            return []
        pattern = re.compile(rf"{re.escape(self._prefix)}(\w+)-([0-9]+)")
        matches = filter(None, map(pattern.fullmatch, names))
        return [_Note(match[0], match[1], int(match[2])) for match in matches]
