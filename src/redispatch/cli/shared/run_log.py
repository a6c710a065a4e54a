"""Prints what a run over an inbox does, as it happens."""

from collections import Counter
from collections.abc import Callable

from redispatch.cli.shared import console
from redispatch.core.wording import counted, printable
from redispatch.errors import RedispatchError
from redispatch.inbox.memory import Handled, Outcome


class RunLog:
    """A log that cannot be written, as on a full disk, holds up no ACK. It fails the run's end."""

    def __init__(self) -> None:
        self._failure: OSError | None = None

    def outcome(self, handled: Handled) -> None:
        path, outcome, ack_path, error = handled
        if error:
            cause = console.describe(error).removeprefix(f"{printable(path)}: ")
            self._write(console.complain, f"{printable(path)}: {outcome}: {cause}")
        elif outcome in (Outcome.ACCEPTED, Outcome.REJECTED):
            self._write(console.say, printable(f"{path}: {outcome} -> {ack_path}"))

    def remark(self, text: str) -> None:
        self._write(console.complain, printable(text))

    def sum_up(self, handled: list[Handled]) -> int:
        """Returns the exit status."""
        counts = Counter(item.outcome for item in handled)
        totals = ", ".join(f"{counts[outcome]} {outcome}" for outcome in Outcome if counts[outcome])
        self._write(console.say, f"{counted(len(handled), 'file')}: {totals or 'nothing to do'}")
        if self._failure:
            raise RedispatchError(f"the outcomes could not be printed: {self._failure.strerror}")
        return 2 if counts[Outcome.FAILED] else 1 if counts[Outcome.REJECTED] else 0

    def _write(self, write: Callable[[str], None], line: str) -> None:
        try:
            write(line)
        except OSError as error:
            self._failure = error
