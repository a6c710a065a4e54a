"""Gives a file that looks cut off more time, since its upload may only have stalled."""

import hashlib
import os
import re
import time
from contextlib import suppress

from redispatch.core.reading.sources import Cause
from redispatch.core.validation.pipeline import Inspection
from redispatch.inbox.arrivals import Arrival
from redispatch.inbox.clocks import clock_lead

# With a run each minute, the ACK still goes out within BDEW's three minutes.
CUT_OFF_SECONDS = 100.0


def looks_cut_off(inspection: Inspection) -> bool:
    """Whether more bytes could still make a document of it."""
    causes = set() if inspection.parsed else {f.rule for f in inspection.report.findings}
    if not causes & {Cause.SYNTAX, Cause.ENCODING}:
        return bool(causes & {Cause.EMPTY, Cause.GZIP})
    text = inspection.remains.replace(b"\0", b"")  # some uploads reserve their room with zeros
    if root := re.search(rb"<([^\s!?/>]{1,200})", text):
        return not re.search(rb"</%b\s*>" % re.escape(root[1]), text[-4096:])
    return b"<" in text or len(text) < 4  # a prolog, or a part of a byte order mark


class Patience:
    """Where a file's own times do not tell, a note in `folder` says when a run first saw it.

    The note is the name of an empty hidden folder, so that a transport has nothing to send.
    """

    def __init__(self, inbox: str, folder: str) -> None:
        own = hashlib.sha256(os.fsencode(os.path.realpath(inbox))).hexdigest()[:12]
        self._folder, self._prefix = folder, f".redispatch-{own}-waiting-"
        self._needed: set[str] = set()

    def is_over(self, file: Arrival, digest: str) -> bool:
        now, lead = time.time(), clock_lead(os.path.dirname(file.path) or ".")
        if lead is not None:
            if now + lead - file.changed >= CUT_OFF_SECONDS:
                return True
            # Otherwise `changed` may be renewed for ever, as by a job that sets permissions.
            if file.changed == file.modified <= now + lead + 1:
                return False
        self._needed.add(digest)
        times = [since for _, noted, since in self._notes() if noted == digest]
        if not times:
            name = f"{self._prefix}{digest}-{now:.0f}"
            os.makedirs(os.path.join(self._folder, name), exist_ok=True)
        return any(abs(now - since) >= CUT_OFF_SECONDS for since in times)

    def forget(self, digest: str) -> None:
        self._needed.discard(digest)

    def tidy(self) -> None:
        """Remove the notes on files that are answered, have grown or have gone."""
        for name, digest, _ in self._notes():
            if digest not in self._needed:
                with suppress(OSError):
                    os.rmdir(os.path.join(self._folder, name))

    def _notes(self) -> list[tuple[str, str, int]]:
        note = re.compile(rf"{re.escape(self._prefix)}(\w+)-([0-9]+)")
        with suppress(OSError):
            found = filter(None, map(note.fullmatch, os.listdir(self._folder)))
            return [(match[0], match[1], int(match[2])) for match in found]
        return []
