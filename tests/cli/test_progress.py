import io
import sys

import pytest

from redispatch.cli.shared import progress
from redispatch.system.progress import tracked


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("stream", "patience", "shown"),
    [(Terminal, 0, True), (Terminal, 60, False), (io.StringIO, 0, False)],
)
def test_only_long_work_on_a_terminal_shows_a_bar(monkeypatch, stream, patience, shown):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys, "stderr", stream())
    monkeypatch.setattr(progress, "PATIENCE_SECONDS", patience)
    with progress.progress_bar():
        assert list(tracked("abc", "Counting")) == ["a", "b", "c"]
    assert ("Counting" in sys.stderr.getvalue()) == shown


def test_the_library_alone_prints_nothing(monkeypatch):
    monkeypatch.setattr(sys, "stderr", Terminal())
    assert list(tracked("abc", "Counting")) == ["a", "b", "c"]
    assert sys.stderr.getvalue() == ""
