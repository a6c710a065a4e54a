"""The files of an inbox, and whether they have arrived in full."""

import hashlib
import os
import re
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from typing import NamedTuple

from redispatch.core.folders import files_in
from redispatch.core.reading.sources import Cause
from redispatch.core.validation.pipeline import Inspection

SETTLE_SECONDS = 10.0


class Arrival(NamedTuple):
    """A copy may keep the time `modified`. Nobody can choose `changed`, which a move renews too."""

    modified: float
    path: str
    changed: float
    stamp: str

    @classmethod
    def at(cls, path: str) -> "Arrival":
        status = os.stat(path)
        stamp = f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"
        changed = status.st_mtime if os.name == "nt" else status.st_ctime
        return cls(status.st_mtime, path, changed, stamp)

    def moment(self, created: datetime, clock_lead: int, at: datetime | None) -> datetime:
        """When it arrived, however late this run is. With `at`, the run is not at today's time.

        A file that was simply written has one time. One whose time was kept or set came between
        the two, and not before its sender says it was `created`.
        """
        earliest = self.modified - clock_lead
        if self.changed != self.modified:
            earliest = max(earliest, created.timestamp())
        latest = at.timestamp() if at else min(self.changed - clock_lead, time.time())
        return datetime.fromtimestamp(max(int(min(earliest, latest)), 0), UTC)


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
    except (OSError, ValueError) as error:  # a damaged ledger may hold a path with a zero
        return isinstance(error, FileNotFoundError | ValueError)
    return False


# JOINED: The clock that stamps the files of a folder, which on a file server is not ours.


def clock_lead(folder: str) -> int | None:
    """By how many seconds it is ahead of ours. None if we may not write there to find out."""
    try:
        if os.stat(folder).st_dev == os.stat(os.sep).st_dev:
            return 0
        import tempfile

        with tempfile.TemporaryFile(dir=folder, prefix=".redispatch-") as probe:
            return round(os.fstat(probe.fileno()).st_mtime - time.time())
    except OSError:
        return None


# JOINED: Gives a file that looks cut off more time, since its upload may only have stalled.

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
