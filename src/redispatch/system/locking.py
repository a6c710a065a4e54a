"""Keeps runs on one folder apart, and says so when it cannot."""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress

from redispatch.core.language import tr
from redispatch.core.wording import system_error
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
            cause = tr("this system has no flock")
            if isinstance(error, OSError):
                cause = system_error(error)
            remark(
                tr(
                    "{folder} cannot be locked ({cause}), so runs that overlap may answer a file "
                    "twice; a ledger prevents that",
                    folder=folder,
                    cause=cause,
                )
            )
        yield


def _lock(descriptor: int, folder: str, remark: Callable[[str], None]) -> None:
    """Take the lock on an open folder, and remark on it if that takes long."""
    import fcntl

    deadline = time.monotonic() + SILENT_SECONDS
    while time.monotonic() < deadline:
        with suppress(BlockingIOError):
            return fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        time.sleep(0.02)
    remark(
        tr(
            "another run has held {folder} for {seconds:g} s or more; waiting for it",
            folder=folder,
            seconds=SILENT_SECONDS,
        )
    )
    return fcntl.flock(descriptor, fcntl.LOCK_EX)
