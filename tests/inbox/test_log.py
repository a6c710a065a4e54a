"""What a run tells the operator, as text and as lines of JSON."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import redispatch
from tests.inbox.folders import archive, arrive, by_name, sheet, transport
from tests.support import COMMAND, ROOT, example, run, utc, value

EVE, NOON = utc(2026, 12, 20, 14), utc(2026, 12, 21, 12)
PARTIES = (
    *("--sender", "9999000002028", "--sender-role", "A39"),
    *("--receiver", "9999000003034", "--receiver-role", "A27"),
)


@pytest.fixture
def ack(inbox, outbox, ledger):
    def call(*options):
        return run("ack", inbox, "-o", outbox, "--ledger", ledger, "--delay", 0, *options)

    return call


def lines_of(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


@pytest.mark.parametrize("has_ledger", [False, True])
def test_each_new_outcome_is_one_line_of_json(inbox, outbox, ledger, has_ledger):
    arrive(inbox / "order.xml", example("activation"), 300)
    arrive(inbox / "wrong\n.xml", sheet("A", value("Pos", "2")), 200)
    call = ["ack", inbox, "-o", outbox, "--at", "2026-12-20T14:01", "--format", "json"]
    if has_ledger:
        call += ["--ledger", ledger]
    order, wrong = lines_of(run(*call))
    assert order == {
        "time": "2026-12-20T13:01:00Z",
        "file": str(inbox / "order.xml"),
        "format": "ActivationDocument",
        "type": "A96",
        "sender": "9999000001012",
        "receiver": "9999000002028",
        "identification": "ABRUF-1221",
        "revision": 1,
        "resources": ["CWINDPARK16"],
        "verdict": "accepted",
        "reasons": [],
        "warnings": [],
        "ack": str(outbox / "order_ACK.xml"),
        "error": None,
    }
    assert (wrong["verdict"], wrong["file"]) == ("rejected", str(inbox / "wrong\n.xml"))
    assert [reason["text"][:5] for reason in wrong["reasons"]] == ["line "]
    assert run(*call).output == ""


def test_the_text_has_reasons_and_warnings(ack, inbox):
    arrive(inbox / "1.xml", sheet("A", ("CWINDPARK16", "CWINDPARK17")), at=EVE)
    arrive(inbox / "b.xml", sheet("A", ("85.50", "80")), at=NOON)
    lines = ack().stdout.splitlines()
    assert lines[1].startswith("  warning id.resource: line ")
    assert lines[-2].startswith("  Z14: ")


def test_a_jump_that_rewrites_the_past_is_accepted_with_a_warning(ack, inbox):
    arrive(inbox / "1.xml", sheet("A"), at=EVE)
    arrive(inbox / "3.xml", sheet("A", value("DocumentVersion", "3"), ("85.50", "80")), at=NOON)
    _, line = lines_of(ack("--history", "--format", "json"))
    assert line["verdict"] == "accepted"
    rules = [warning["rule"] for warning in line["warnings"]]
    assert rules == ["history.skipped-revision", "history.past-changed"]


def test_a_line_is_whole_although_its_ack_goes_out_in_a_later_run(ack, inbox, outbox, monkeypatch):
    arrive(inbox / "a.xml", sheet("A", ("CWINDPARK16", "CWINDPARK17")))
    with monkeypatch.context() as patch:
        patch.setattr(os, "rename", lambda *_: os.stat(outbox / "refused"))
        assert ack().exit_code == 2
    archive(inbox)
    (line,) = lines_of(ack("--format", "json"))
    assert (line["verdict"], line["resources"]) == ("accepted", ["CWINDPARK17"])
    assert {warning["rule"] for warning in line["warnings"]} == {"id.resource"}


def test_an_incoming_ack_is_logged_once(ack, inbox):
    arrive(inbox / "a.xml", example("acknowledgement"))
    assert [line["verdict"] for line in lines_of(ack("--format", "json"))] == ["skipped as ACK"]
    os.utime(inbox / "a.xml")
    assert ack("--format", "json").stdout == ""


def test_a_repeated_ack_is_no_line_of_the_log(ack, inbox):
    arrive(inbox / "a.xml", sheet("A"))
    ack()
    result = ack("--again", "a.xml", "--format", "json")
    assert (result.exit_code, result.stdout, "again ->" in result.stderr) == (0, "", True)


def test_json_is_refused_where_the_ack_itself_is_printed(inbox):
    arrive(inbox / "a.xml", sheet("A"))
    result = run("ack", inbox / "a.xml", "--format", "json")
    assert (result.exit_code, result.stdout) == (2, "")


def test_a_file_that_can_never_be_answered_is_reported_once(ack, inbox, outbox, ledger):
    arrive(inbox / "empty.xml", b"")
    first, second = ack("--format", "json"), ack("--format", "json")
    (line,) = lines_of(first)
    assert (first.exit_code, line["verdict"], "empty" in line["error"]) == (2, "not answered", True)
    assert (second.exit_code, second.output) == (0, "")
    listed = run("status", "--ledger", ledger).stdout
    assert re.search("empty.xml: unreadable: unanswered\n  no ACK can be written: .*empty", listed)
    assert run("ack", inbox / "empty.xml", "-o", outbox, "--ledger", ledger).exit_code == 2

    assert ack(*PARTIES).exit_code == 1
    assert [(s.state, s.problem) for s in redispatch.status(ledger=ledger)] == [("rejected", None)]


def test_an_unanswerable_file_stays_known_while_it_is_in_the_inbox(ack, inbox, ledger):
    def run_on(day):
        return ack("--keep", 1, "--at", f"2027-01-{day}T12:00Z").exit_code

    arrive(inbox / "empty.xml", b"")
    assert [run_on(day) for day in (10, 20, 21)] == [2, 0, 0]
    (inbox / "empty.xml").unlink()
    run_on(22)
    assert redispatch.status(ledger=ledger) == []


def test_a_file_that_is_known_to_be_unanswerable_costs_no_write(ack, inbox, ledger):
    arrive(inbox / "empty.xml", b"")
    ack()
    before = ledger.read_bytes()
    assert ack().exit_code == 0
    assert ledger.read_bytes() == before


def test_a_failure_that_may_pass_is_reported_in_every_run(inbox, outbox, ledger):
    arrive(inbox / "a.xml", sheet("A"))
    for _ in range(2):
        found = redispatch.acknowledge_folder(inbox, outbox, ledger=ledger, check=lambda _: 1 / 0)
        assert by_name(found) == {"a.xml": "not answered"}


def test_only_the_run_that_starts_a_ledger_says_so(ack, ledger):
    assert [f"{ledger} is a new ledger" in ack().stderr for _ in range(2)] == [True, False]


@pytest.mark.skipif(not shutil.which("jq"), reason="needs jq")
def test_the_set_up_in_the_manual_calls_the_hook_for_each_accepted_order(tmp_path, monkeypatch):
    scripts = re.findall(r"(?ms)^```sh\n(.*?)^```", (ROOT / "docs/inbox.md").read_text("utf-8"))
    for name, script in zip(("every-minute", "on-call-off"), scripts, strict=True):
        (tmp_path / name).write_text(script)
        (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", f"{Path(COMMAND).parent}{os.pathsep}{os.environ['PATH']}")
    (tmp_path / "inbox").mkdir()
    arrive(tmp_path / "inbox/an order.xml", example("activation"))
    arrive(tmp_path / "inbox/costs.xml", sheet("A"))
    first, second = (
        subprocess.run(tmp_path / "every-minute", capture_output=True, check=True) for _ in range(2)
    )
    assert (b"ABRUF-1221" in first.stdout, second.stdout + second.stderr) == (True, b"")
    assert len(transport(tmp_path / "outbox")) == 2
    assert (tmp_path / "log.jsonl").read_text().count("\n") == 2
