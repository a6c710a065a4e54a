"""A progress bar on standard error, if that is a terminal and the work takes a while."""

import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from redispatch.system.progress import listening

T = TypeVar("T")

PATIENCE_SECONDS = 0.5


@contextmanager
def progress_bar() -> Iterator[None]:
    """Shows what the library has `tracked` within. It leaves nothing on the screen."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield
        return
    from rich.console import Console
    from rich.progress import Progress

    bars = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
    due = time.monotonic() + PATIENCE_SECONDS

    def show(items: Iterable[T], label: str, total: int | None) -> Iterator[T]:
        task = bars.add_task(label, total=total)
        try:
            for item in items:
                if time.monotonic() >= due and not bars.live.is_started:
                    bars.start()
                yield item
                bars.advance(task)
        finally:
            bars.remove_task(task)

    try:
        with listening(show):
            yield
    finally:
        if bars.live.is_started:
            bars.stop()
