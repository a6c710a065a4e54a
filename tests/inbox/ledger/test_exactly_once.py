"""Kills, overlaps and a full disk at each step of a run, beside a transport that removes ACKs."""

import errno
import os
import signal
import subprocess
from functools import partial
from itertools import count

import pytest

import redispatch
from redispatch.inbox.ledger.database import Database
from tests.inbox.folders import archive, arrive, by_name, codes, sheet, transport
from tests.support import COMMAND, value


@pytest.fixture
def answer(inbox, outbox, ledger):
    return partial(redispatch.acknowledge_folder, inbox, outbox, ledger=ledger, on_remark=len)


@pytest.fixture(params=["same file system", "another"])
def sent(request, outbox, monkeypatch):
    """The transport. On the ledger's file system it may even take hidden files."""

    def link(source, target, real=os.link, **options):
        if "dst_dir_fd" in options:
            raise OSError(errno.EXDEV, "Invalid cross-device link")
        real(source, target)

    monkeypatch.setattr("fcntl.flock", None)
    if request.param == "another":
        monkeypatch.setattr(os, "link", link)
        return partial(transport, outbox)
    return partial(transport, outbox, "*")


def at_step(patch, number, action, counts=lambda *_: True):
    """Calls `action` before the operation of this number, among those that change anything."""
    steps = count()

    def watched(real):
        def step(*arguments, **options):
            is_step = counts(*arguments) and not str(arguments[1:]).startswith(
                ("('SELECT", "('PRAGMA")
            )
            if is_step and next(steps) == number:
                action()
            return real(*arguments, **options)

        return step

    for owner, name in ((Database, "rows"), (os, "link"), (os, "rename"), (os, "fsync")):
        patch.setattr(owner, name, watched(getattr(owner, name)))


def killed_at(step, work):
    if (child := os.fork()) == 0:
        try:
            at_step(pytest.MonkeyPatch(), step, lambda: os.kill(os.getpid(), signal.SIGKILL))
            work()
        finally:
            os._exit(0)
    return os.WIFSIGNALED(os.waitpid(child, 0)[1])


def test_a_kill_at_any_step_leaves_one_ack_and_a_report(answer, inbox, sent, tmp_path):
    def log(item):
        with (tmp_path / "log").open("a") as file:
            print(item.path, item.outcome, file=file)

    answer()
    for step in count():
        arrive(inbox / f"{step}.xml", sheet(f"DOC-{step}"))
        was_killed = killed_at(step, partial(answer, on_outcome=log))
        acks = sent()
        answer(on_outcome=log)
        acks += sent()
        assert [(name, codes(data)) for name, data in acks] == [(f"{step}_ACK.xml", ["A01"])]
        assert f"/{step}.xml accepted" in (tmp_path / "log").read_text()
        archive(inbox)
        if not was_killed:
            break
    assert (step > 15, list(tmp_path.rglob("*.part"))) == (True, [])


def test_a_kill_while_the_ledger_is_made_loses_nothing(inbox, outbox, tmp_path):
    arrive(inbox / "a.xml", sheet("A"))
    redispatch.acknowledge_folder(inbox, outbox)
    for step in (0, 1, 2, 3, 8, *range(14, 22)):
        answer = partial(
            redispatch.acknowledge_folder, inbox, outbox, ledger=tmp_path / f"{step}.db"
        )
        assert killed_at(step, answer)
        assert by_name(answer()) == {"a.xml": "answered before"}


def test_an_ack_goes_out_although_its_file_and_the_outbox_are_gone(
    answer, inbox, outbox, monkeypatch
):
    arrive(inbox / "a.xml", sheet("A"))
    with monkeypatch.context() as patch:
        patch.setattr(os, "rename", lambda *_: os.stat(outbox / "refused"))
        assert by_name(answer()) == {"a.xml": "not answered"}
    archive(inbox)
    outbox.rmdir()
    assert (by_name(answer()), len(transport(outbox))) == ({"a.xml": "accepted"}, 1)


def test_another_run_at_any_step_leaves_one_ack_and_one_report(answer, inbox, sent, monkeypatch):
    def holds_no_lock(first, *_):
        return isinstance(first, Database) and not first._connection.in_transaction

    answer()
    for step in count():
        arrive(inbox / f"{step}.xml", sheet(f"DOC-{step}"))
        acks, told = [], []

        def overlap(acks=acks, told=told):
            acks += sent()
            told += answer()
            acks += sent()

        with monkeypatch.context() as patch:
            at_step(patch, step, overlap, holds_no_lock)
            own = answer()
        assert [name for name, _ in acks + sent()] == [f"{step}_ACK.xml"]
        assert [item.outcome for item in own + told].count("accepted") == 1
        archive(inbox)
        if not told:
            break
    assert step >= 2


def test_a_disk_that_fills_at_any_step_loses_nothing(answer, inbox, sent, monkeypatch):
    def fill_disk():
        def no_space(*_):
            raise OSError(errno.ENOSPC, "No space left on device")

        def rows(database, statement, values=(), real=Database.rows):
            if statement == "COMMIT":
                raise database.damaged()
            return real(database, statement, values)

        patch.setattr(os, "fsync", no_space)
        patch.setattr(Database, "rows", rows)

    answer()
    for step in count():
        arrive(inbox / f"{step}.xml", sheet(f"DOC-{step}"))
        with monkeypatch.context() as patch:
            at_step(patch, step, fill_disk)
            try:
                has_failed = "not answered" in by_name(answer()).values()
            except redispatch.UnusableLedger:
                has_failed = True
        acks = sent()
        answer()
        assert [name for name, _ in acks + sent()] == [f"{step}_ACK.xml"]
        archive(inbox)
        if not has_failed:
            break
    assert step > 15


def test_with_the_ledger_on_another_disk_the_outbox_shows_only_acks(
    inbox, outbox, tmp_path, monkeypatch
):
    def link(source, target, real=os.link, **options):
        if ".part" in target and os.path.samefile(options["dst_dir_fd"], tmp_path / "local"):
            raise OSError(errno.EXDEV, "Invalid cross-device link")
        real(source, target, **options)
        seen.extend(os.listdir(outbox) if outbox.exists() else [])

    seen = []
    monkeypatch.setattr(os, "link", link)
    arrive(inbox / "a.xml", sheet("A"))
    redispatch.acknowledge_folder(inbox, outbox, ledger=tmp_path / "local/ledger.db")
    assert (seen, os.listdir(outbox)) == ([], ["a_ACK.xml"])


def test_a_full_outbox_is_named(answer, inbox, outbox, sent, monkeypatch):
    def no_space(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    answer()
    arrive(inbox / "a.xml", sheet("A"))
    monkeypatch.setattr(os, "fsync", no_space)
    assert ([item.error.filename for item in answer()], sent()) == ([str(outbox)], [])


def test_a_report_that_fails_does_not_stop_later_runs(answer, inbox, outbox):
    for name in "AB":
        arrive(inbox / f"{name}.xml", sheet(name))
    for _ in "AB":
        with pytest.raises(ZeroDivisionError):
            answer(on_outcome=lambda item: item.outcome == "accepted" and 1 / 0)
    assert [name for name, _ in transport(outbox)] == ["A_ACK.xml", "B_ACK.xml"]


def test_three_processes_beside_a_transport_keep_the_order_of_arrival(inbox, outbox, ledger):
    for number in range(30):
        data = sheet(f"DOC-{number // 2}", value("Qty", str(number)))
        arrive(inbox / f"{number}.xml", data, 1000 - number)
    command = [COMMAND, "ack", inbox, "-o", outbox, "--ledger", ledger]
    processes = [subprocess.Popen(command, stdout=subprocess.PIPE, text=True) for _ in range(3)]
    acks, reports = [], 0
    for process in processes:
        with process:
            for line in process.stdout:
                reports += " -> " in line
                acks += transport(outbox)
    found = sorted((name, codes(data)) for name, data in acks + transport(outbox))
    expected = [(f"{n}_ACK.xml", ["A02", "Z14"] if n % 2 else ["A01"]) for n in range(30)]
    assert (found, reports) == (sorted(expected), 30)
