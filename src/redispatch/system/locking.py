"""Keeps runs on one folder apart, and says so when it cannot."""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress

from redispatch.system.safe_writing import opened

# How long a run waits for a lock before it says that it is waiting.
SILENT_SECONDS = 5.0


@contextmanager
def exclusive(folder: str, remark: Callable[[str], None]) -> Iterator[None]:
    """Wait until no other process holds the folder. A process that dies lets go by itself."""
    with ExitStack() as stack:
        try:
            _lock(stack.enter_context(opened(folder, os.O_RDONLY)), folder, remark)
        except (ImportError, OSError) as error:
            cause = getattr(error, "strerror", None) or "this system has no flock"
            risk = "runs that overlap may answer a file twice; a ledger prevents that"
            remark(f"{folder} cannot be locked ({cause}), so {risk}")
        yield


def _lock(descriptor: int, folder: str, remark: Callable[[str], None]) -> None:
    """Take the lock on an open folder, and remark on it if that takes long."""
    import fcntl

    deadline = time.monotonic() + SILENT_SECONDS
    while time.monotonic() < deadline:
        with suppress(BlockingIOError):
            return fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        time.sleep(0.02)
    remark(f"another run has held {folder} for {SILENT_SECONDS:g} s or more; waiting for it")
    return fcntl.flock(descriptor, fcntl.LOCK_EX)
