"""The files of an inbox, and whether they have arrived in full."""

import os
import time
from collections.abc import Callable
from datetime import UTC, datetime
from typing import NamedTuple

from redispatch.core.folders import files_in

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
