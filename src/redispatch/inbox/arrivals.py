"""Lists the files of an inbox, and works out when each of them arrived."""

import os
import time
from collections.abc import Callable, Iterable
from datetime import UTC, datetime
from typing import NamedTuple

from redispatch.core.days import CLOCK_TOLERANCE
from redispatch.core.folders import files_in

# A file that was modified more recently than this may still be growing.
SETTLE_SECONDS = 10.0


class Arrival(NamedTuple):
    """A file in an inbox, with the times that the file system has for it.

    A copy may keep the time `modified` of its original. Nobody can choose `changed`, which a move
    renews too. `stamp` differs once the file has been touched in any way.

    Windows has no `changed`, and all copies keep `modified`. But a copy has its own time of
    creation, so there both are the time at which the file was created or last written.
    """

    modified: float
    path: str
    changed: float
    stamp: str

    @classmethod
    def at(cls, path: str) -> "Arrival":
        status = os.stat(path)
        stamp = f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"
        if os.name == "nt":
            # Before Python 3.12, the time of creation is in st_ctime.
            created = getattr(status, "st_birthtime", status.st_ctime)
            written = max(created, status.st_mtime)
            return cls(written, path, written, stamp)
        return cls(status.st_mtime, path, status.st_ctime, stamp)

    def moment(self, created: datetime, clock_lead: int, at: datetime | None) -> datetime:
        """When the file arrived by our clock, however late this run is.

        A file that was simply written has one time. One whose time was kept or set came between
        `modified` and `changed`, and not before its sender says it was `created`. `at` is the time
        of a run that does not go by the clock.
        """
        earliest = self.modified - clock_lead
        # A chmod renews `changed` too, so it takes more than a fast clock to disprove `modified`.
        predates_document = earliest < (created - CLOCK_TOLERANCE).timestamp()
        if self.changed != self.modified and predates_document:
            earliest = created.timestamp()
        latest = min(self.changed - clock_lead, time.time())
        if at:
            latest = at.timestamp()
        return datetime.fromtimestamp(max(int(min(earliest, latest)), 0), UTC)


def arrivals(inbox: str, outbox: str, on_error: Callable[[OSError], None]) -> list[Arrival]:
    """The files of an inbox, oldest first, without those of an outbox that lies inside it."""
    paths: Iterable[str] = [inbox]
    if os.path.isdir(inbox):
        paths = files_in(inbox, on_error, without=outbox)
    found = []
    for path in paths:
        try:
            found.append(Arrival.at(path))
        except OSError as error:
            if not has_gone(path):
                on_error(error)
    return sorted(found)


def has_gone(path: str | bytes) -> bool:
    """Whether a file is surely gone. A broken link is not, nor one that we may not look at."""
    try:
        os.lstat(path)
    except (OSError, ValueError) as error:  # a damaged ledger may hold a path with a zero
        return isinstance(error, FileNotFoundError | ValueError)
    return False


def clock_lead(folder: str) -> int | None:
    """By how many seconds the clock of a folder's file server is ahead of ours.

    None if we may not write to the folder to find out.
    """
    try:
        if os.stat(folder).st_dev == os.stat(os.sep).st_dev:
            return 0
        import tempfile

        with tempfile.TemporaryFile(dir=folder, prefix=".redispatch-") as probe:
            return round(os.fstat(probe.fileno()).st_mtime - time.time())
    except OSError:
        return None
