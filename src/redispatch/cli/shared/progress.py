"""A progress bar on standard error, if that is a terminal and the work takes a while."""

import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from itertools import chain
from typing import TYPE_CHECKING, TypeVar

from redispatch.cli.shared.console import is_terminal
from redispatch.system.progress import listening

if TYPE_CHECKING:
    from rich.progress import Progress

T = TypeVar("T")

DELAY_SECONDS = 0.5


@contextmanager
def progress_bar() -> Iterator[None]:
    """Show a bar for whatever is `tracked` within. It leaves nothing on the screen."""
    if not is_terminal(sys.stderr):
        yield
        return
    with closing(_Bars()) as bars, listening(bars.track):
        yield


class _Bars:
    """Shows nothing until `DELAY_SECONDS` have passed, so quick work does not even import rich."""

    def __init__(self) -> None:
        self._due = time.monotonic() + DELAY_SECONDS
        self._display: Progress | None = None

    def track(self, items: Iterable[T], label: str, total: int | None) -> Iterator[T]:
        """Pass the items on, with a bar for those that are left when the delay is over."""
        remaining = iter(items)
        for done, item in enumerate(remaining):
            if time.monotonic() >= self._due:
                yield from self._with_bar(chain([item], remaining), label, total, done)
                return
            yield item

    def close(self) -> None:
        if self._display:
            self._display.stop()

    def _with_bar(
        self, items: Iterable[T], label: str, total: int | None, done: int
    ) -> Iterator[T]:
        from rich.console import Console
        from rich.progress import Progress

        if self._display is None:
            self._display = Progress(
                console=Console(stderr=True), transient=True, redirect_stdout=False
            )
        task = self._display.add_task(label, total=total, completed=done)
        self._display.start()
        try:
            for item in items:
                yield item
                self._display.advance(task)
        finally:
            self._display.remove_task(task)
