"""What holds with and without a ledger."""

import errno
import gzip
import os
import threading
import time
from functools import partial
from types import SimpleNamespace

import pytest

import redispatch
from redispatch.core.validation.pipeline import inspect
from redispatch.inbox import arrivals, stalled_uploads
from redispatch.inbox.stalled_uploads import looks_cut_off
from redispatch.system import locking
from tests.inbox.folders import arrive, by_name, codes, sheet, verdicts
from tests.support import PLANT, example, reasons, run, value


@pytest.fixture(params=[False, True], ids=["outbox", "ledger"])
def answer(request, inbox, outbox, ledger):
    own = ledger if request.param else None
    return partial(redispatch.acknowledge_folder, inbox, outbox, ledger=own)


@pytest.fixture
def wait(monkeypatch):
    def advance(seconds):
        later = time.time() + seconds
        monkeypatch.setattr(time, "time", lambda: later)

    return advance


def test_each_outcome_is_told_before_the_next_file_is_answered(answer, inbox, outbox):
    arrive(inbox / "a.xml", sheet("A", value("Pos", "2")), 200)
    arrive(inbox / "b.xml", sheet("B"))
    told = []
    answer(on_outcome=lambda item: told.append((item.outcome, sorted(verdicts(outbox)))))
    assert told == [("rejected", ["a_ACK.xml"]), ("accepted", ["a_ACK.xml", "b_ACK.xml"])]


def test_a_log_that_is_full_holds_up_no_ack(inbox, outbox, monkeypatch):
    def say(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    for name in "AB":
        arrive(inbox / f"{name}.xml", sheet(name))
    monkeypatch.setattr("redispatch.cli.shared.console.say", say)
    result = run("ack", inbox, "-o", outbox)
    assert (result.exit_code, "could not be printed: No space" in result.stderr) == (2, True)
    assert sorted(verdicts(outbox)) == ["A_ACK.xml", "B_ACK.xml"]


def test_unreadable_entries_are_reported_and_passed(answer, inbox, outbox, monkeypatch):
    def scandir(path, real=os.scandir):  # permissions do not bind root
        if str(path).endswith("lost+found"):
            raise PermissionError(errno.EACCES, "Permission denied", path)
        return real(path)

    for folder in (inbox, outbox):
        (folder / "lost+found").mkdir(parents=True)
    (inbox / "loop.xml").symlink_to("loop.xml")
    arrive(inbox / "z.xml", sheet("A"))
    monkeypatch.setattr(os, "scandir", scandir)
    with pytest.warns(RuntimeWarning, match=r"out/lost\+found cannot be read"):
        found = by_name(answer())
    assert found == {"lost+found": "not answered", "loop.xml": "not answered", "z.xml": "accepted"}


@pytest.mark.parametrize("server_ahead", [-3600, 0, 3600])
def test_an_upload_that_stalls_gets_one_ack(answer, inbox, outbox, wait, server_ahead):
    arrive(inbox / "a.xml", sheet("A")[:900], 11 - server_ahead)
    assert by_name(answer()) == {"a.xml": "still arriving"}
    wait(60)
    assert by_name(answer()) == {"a.xml": "still arriving"}
    arrive(inbox / "a.xml", sheet("A"), 11 - server_ahead)
    answer()
    assert verdicts(outbox) == {"a_ACK.xml": ["A01"]}


@pytest.mark.parametrize("lead", [0, 3600, None], ids=["local", "server", "read-only"])
def test_a_file_that_stays_cut_off_gets_z12_in_the_third_run(
    answer, inbox, outbox, wait, monkeypatch, lead
):
    monkeypatch.setattr(stalled_uploads, "clock_lead", lambda _: lead and -lead)
    arrive(inbox / "a.xml", sheet("A")[:900], -3600)
    found = []
    for _ in range(3):
        found += by_name(answer()).values()
        assert found[-1] == "rejected" or not any(map(os.path.isfile, outbox.iterdir()))
        wait(60)
    assert found == ["still arriving", "still arriving", "rejected"]
    assert verdicts(outbox) == {"a_ACK.xml": ["A02", "Z12"]}


@pytest.mark.parametrize(
    ("age", "lead", "outcome"),
    [(86400, 0, "rejected"), (101, 0, "rejected"), (3611, -3600, "still arriving")],
)
def test_a_file_that_has_long_been_cut_off_is_answered_at_first_sight(
    answer, inbox, wait, monkeypatch, age, lead, outcome
):
    monkeypatch.setattr(stalled_uploads, "clock_lead", lambda _: lead)
    (inbox / "a.xml").write_bytes(sheet("A")[:900])
    wait(age)
    assert (by_name(answer()), list(inbox.parent.rglob(".*"))) == ({"a.xml": outcome}, [])


def test_a_file_servers_clock_is_read_without_a_trace(inbox, wait, monkeypatch):
    def stat(path, real=os.stat, **options):
        return SimpleNamespace(st_dev=-1) if path == os.sep else real(path, **options)

    monkeypatch.setattr(os, "stat", stat)
    wait(3600)
    assert arrivals.clock_lead(str(inbox)) == pytest.approx(-3600, abs=30)
    assert (arrivals.clock_lead(str(inbox / "absent")), list(inbox.iterdir())) == (None, [])


def test_without_a_delay_nothing_waits(answer, inbox):
    arrive(inbox / "a.xml", sheet("A")[:900], 0)
    assert by_name(answer(settle=0)) == {"a.xml": "rejected"}


@pytest.mark.parametrize(
    "pack", [bytes, gzip.compress, lambda data: data.decode().encode("utf-16")]
)
def test_every_beginning_of_a_file_looks_cut_off(pack):
    data = pack(example("status_request", ("ERREICHBARKEIT", "GRÖSSE")).strip())
    assert [size for size in range(len(data)) if not looks_cut_off(inspect(data[:size]))] == []
    assert looks_cut_off(inspect(data[:200].ljust(len(data), b"\0")))


@pytest.mark.parametrize("data", [sheet("A"), sheet("A&B"), sheet("A") + b"x", b"rubbish"])
def test_a_whole_file_does_not_however_wrong_it_is(data):
    assert not looks_cut_off(inspect(data))


def test_a_users_check_rejects_with_its_own_reason(answer, inbox, outbox):
    def check(file):
        if file.document.document_identification.v == "B":
            yield "Z15", f"{file.sender.id} has no contract"

    for name in "AB":
        arrive(inbox / f"{name}.xml", sheet(name))
    arrive(inbox / "ack.xml", example("acknowledgement"))
    answer(check=check)
    assert verdicts(outbox) == {"A_ACK.xml": ["A01"], "B_ACK.xml": ["A02", "Z15"]}
    assert reasons(redispatch.parse(outbox / "B_ACK.xml"))["Z15"] == f"{PLANT} has no contract"


def test_a_check_that_fails_rejects_nothing(answer, inbox, outbox):
    for name in "AB":
        arrive(inbox / f"{name}.xml", sheet(name))
    failed, _ = answer(check=lambda file: {"B": None}[file.identification])
    assert (str(failed.error), list(verdicts(outbox))) == (
        "the check failed: KeyError('A')",
        ["B_ACK.xml"],
    )
    assert by_name(answer()) == {"A.xml": "accepted", "B.xml": "answered before"}


def test_a_name_that_is_no_text_is_answered_once(answer, inbox):
    arrive(inbox / os.fsdecode(b"Gr\xf6\xdfe.xml"), sheet("A"))
    assert [item.outcome for item in answer() + answer()] == ["accepted", "answered before"]


def test_a_lock_that_cannot_be_had_is_said_aloud(inbox, outbox, monkeypatch):
    def flock(*_):
        raise OSError(errno.ENOLCK, "No locks available")

    monkeypatch.setattr("fcntl.flock", flock)
    arrive(inbox / "a.xml", sheet("A"))
    result = run("ack", inbox, "-o", outbox)
    assert (result.exit_code, "cannot be locked (No locks available)" in result.stderr) == (0, True)


def test_a_lock_that_is_held_for_long_is_said_aloud(inbox, outbox, monkeypatch):
    monkeypatch.setattr(locking, "SILENT_SECONDS", 0.01)
    outbox.mkdir()
    said = threading.Event()
    options = {"on_remark": lambda text: "waiting" in text and said.set()}
    other = threading.Thread(
        target=redispatch.acknowledge_folder, args=(inbox, outbox), kwargs=options
    )
    with locking.exclusive(str(outbox), print):
        other.start()
        assert said.wait(30)
    other.join()


def test_one_file_does_not_overwrite_another_ack(inbox, outbox):
    outbox.mkdir()
    arrive(inbox / "a.xml", sheet("A"))
    run("ack", inbox / "a.xml", "-o", outbox)
    result = run("ack", inbox / "a.xml", "-o", outbox, "--reason", "Z13=unknown: a=b")
    assert (result.exit_code, "a_ACK_2.xml" in result.stderr) == (1, True)
    assert codes(outbox / "a_ACK.xml") == ["A01"]
    assert reasons(redispatch.parse(outbox / "a_ACK_2.xml")) == {"A02": None, "Z13": "unknown: a=b"}


@pytest.mark.parametrize(
    "option", [["--history"], ["--keep", "0"], ["--again", "a"], ["--reason", "Z13=x"]]
)
def test_an_option_that_would_do_nothing_is_refused(inbox, outbox, option):
    result = run("ack", inbox, "-o", outbox, *option)
    assert (result.exit_code, option[0] in result.stderr, outbox.exists()) == (2, True, False)


def test_status_takes_an_empty_outbox(inbox, outbox):
    outbox.mkdir()
    arrive(inbox / "a.xml", sheet("A"))
    assert run("status", inbox, outbox).stdout.endswith(": unanswered\n")
