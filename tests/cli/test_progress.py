import io
import sys
from itertools import count
from types import SimpleNamespace

import pytest

from redispatch.cli import main
from redispatch.cli.shared import progress
from redispatch.system.progress import tracked
from tests.support import example


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("stream", "delay", "shown"),
    [(Terminal, 0, True), (Terminal, 60, False), (io.StringIO, 0, False)],
)
def test_only_long_work_on_a_terminal_shows_a_bar(monkeypatch, stream, delay, shown):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys, "stderr", stream())
    monkeypatch.setattr(progress, "DELAY_SECONDS", delay)
    with progress.progress_bar():
        assert list(tracked("abc", "Counting")) == ["a", "b", "c"]
    assert ("Counting" in sys.stderr.getvalue()) == shown


def test_the_library_alone_prints_nothing(monkeypatch):
    monkeypatch.setattr(sys, "stderr", Terminal())
    assert list(tracked("abc", "Counting")) == ["a", "b", "c"]
    assert sys.stderr.getvalue() == ""


@pytest.mark.parametrize("command", ["validate", "status"])
def test_checking_files_shows_the_same_bar(monkeypatch, tmp_path, command):
    (tmp_path / "costs.xml").write_bytes(example("kostenblatt"))
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys, "stderr", Terminal())
    monkeypatch.setattr(progress, "DELAY_SECONDS", 0)
    main([command, str(tmp_path)], standalone_mode=False)
    assert "Checking" in sys.stderr.getvalue()


def test_a_bar_that_appears_midway_loses_no_item(monkeypatch):
    seconds = count()
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys, "stderr", Terminal())
    monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=lambda: next(seconds)))
    monkeypatch.setattr(progress, "DELAY_SECONDS", 3)
    with progress.progress_bar():
        assert list(tracked("abcd", "Counting")) == ["a", "b", "c", "d"]
    assert "50%" in sys.stderr.getvalue()
