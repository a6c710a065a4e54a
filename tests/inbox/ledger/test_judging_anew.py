"""A verdict is taken back, and every ACK goes out once."""

import json
import os
from functools import partial
from itertools import count

import pytest

import redispatch
from tests.inbox.folders import archive, arrive, codes, sheet, transport
from tests.inbox.ledger.test_exactly_once import killed_at
from tests.support import run, utc, value

STRANGER = "9999000001012"
EVE, NOON = utc(2026, 12, 20, 14), utc(2026, 12, 21, 12)
CHEAPER = "85.50", "80"
PAST = "history.past-changed"


def revision(number, *edits):
    return sheet("A", value("DocumentVersion", str(number)), *edits)


@pytest.fixture
def ack(outbox, ledger):
    """Runs the command, and gives the codes of each ACK that it has put out."""

    def call(*arguments):
        run("ack", *arguments, "-o", outbox, "--ledger", ledger, "--history", "--delay", 0)
        return [codes(data) for _, data in transport(outbox)]

    return call


def test_each_verdict_has_an_ack_of_its_own_and_none_is_lost(inbox, outbox, ledger):
    arrive(inbox / "a.xml", sheet("A"))
    call = partial(run, "ack", "-o", outbox, "--ledger", ledger)
    assert call(inbox, "--as", STRANGER).exit_code == 1
    sent = transport(outbox)
    assert call("--anew", inbox / "a.xml").exit_code == 0
    sent += transport(outbox)
    assert call(inbox, "--anew", inbox / "a.xml", "--reason", "Z15=no contract").exit_code == 1
    sent += transport(outbox)

    assert [(name, codes(data)) for name, data in sent] == [
        ("a_ACK.xml", ["A02", "Z13"]),
        ("a_ACK_2.xml", ["A01"]),
        ("a_ACK_3.xml", ["A02", "Z15"]),
    ]
    assert len({redispatch.parse(data).document_identification.v for _, data in sent}) == 3
    (handled,) = redispatch.acknowledge_folder(inbox, outbox, ledger=ledger)
    assert (handled.outcome, handled.ack_path) == ("answered before", str(outbox / "a_ACK_3.xml"))
    assert [(s.state, s.ack_path) for s in redispatch.status(ledger=ledger)] == [
        ("rejected", "a_ACK_3.xml")
    ]
    call("--again", inbox / "a.xml", "--again", "a_ACK.xml", "--again", "a_ACK_2.xml")
    assert transport(outbox) == sent


def test_the_history_goes_by_the_new_verdict(ack, inbox):
    arrive(inbox / "1.xml", revision(1), at=EVE)
    arrive(inbox / "2.xml", revision(2, CHEAPER), at=NOON)
    arrive(inbox / "3.xml", revision(3, CHEAPER), at=NOON)
    assert ack(inbox) == [["A01"], ["A02", "Z16"], ["A02", "Z16"]]
    assert ack("--anew", inbox / "2.xml", "--ignore", PAST) == [["A01"]]
    assert ack("--anew", inbox / "3.xml") == [["A01"]]
    arrive(inbox / "4.xml", revision(4), at=NOON)
    assert ack(inbox) == [["A02", "Z16"]]


def test_a_file_that_is_rejected_anew_frees_its_revision(ack, inbox):
    arrive(inbox / "a.xml", revision(1), at=EVE)
    ack(inbox)
    assert ack("--anew", inbox / "a.xml", "--reason", "Z15=a test file") == [["A02", "Z15"]]
    arrive(inbox / "b.xml", revision(1, CHEAPER), at=EVE)
    assert ack(inbox) == [["A01"]]
    assert ack("--anew", inbox / "a.xml") == [["A02", "Z14"]]


def test_an_archived_file_keeps_its_arrival_and_may_have_been_superseded(ack, inbox, tmp_path):
    for number in range(1, 9):
        arrive(inbox / f"{number}.xml", revision(number, ("85.50", f"8{number}")), at=EVE)
    assert ack(inbox) == [["A01"]] * 8
    arrive(tmp_path / "2.xml", (inbox / "2.xml").read_bytes(), at=NOON)
    archive(inbox)
    assert ack("--anew", tmp_path / "2.xml") == [["A01"]]
    arrive(inbox / "9.xml", revision(9, ("85.50", "88")), at=NOON)
    assert ack(inbox) == [["A01"]]


def test_a_file_that_was_answered_without_a_ledger_can_be_judged_anew(ack, inbox, outbox, ledger):
    arrive(inbox / "a.xml", sheet("A"))
    run("ack", inbox, "-o", outbox, "--as", STRANGER)
    ledger.touch()
    assert ack("--anew", inbox / "a.xml") == [["A02", "Z13"], ["A01"]]


def test_the_new_verdict_is_logged(ack, inbox, outbox, ledger):
    arrive(inbox / "a.xml", sheet("A"))
    ack(inbox, "--as", STRANGER)
    options = "-o", outbox, "--ledger", ledger, "--format", "json"
    line = json.loads(run("ack", "--anew", inbox / "a.xml", *options).stdout)
    assert (line["verdict"], line["identification"], line["reasons"]) == ("accepted", "A", [])


def test_a_wrong_call_writes_nothing(ack, inbox, outbox, ledger, tmp_path):
    arrive(inbox / "a.xml", sheet("A"))
    ack(inbox)
    arrive(inbox / "b.xml", sheet("B"))
    known, with_ledger = inbox / "a.xml", ("--ledger", ledger)
    for arguments, words in (
        ((known,), "needs --ledger"),
        ((known, "--ledger", tmp_path / "other.db"), "does not exist"),
        ((inbox / "b.xml", *with_ledger), "no verdict on a file"),
        ((inbox / "c.xml", *with_ledger), "No such file"),
        ((inbox, *with_ledger), "rather than a folder"),
        ((known, inbox / "b.xml", *with_ledger), "before each file"),
    ):
        result = run("ack", "-o", outbox, "--anew", *arguments)
        assert (result.exit_code, words in result.stderr) == (2, True), result.stderr
    assert (transport(outbox), (tmp_path / "other.db").exists()) == ([], False)


def test_an_ack_that_has_not_gone_out_is_not_replaced(ack, inbox, outbox, monkeypatch):
    arrive(inbox / "a.xml", sheet("A"))
    with monkeypatch.context() as patch:
        patch.setattr(os, "rename", lambda *_: os.stat(outbox / "refused"))
        ack(inbox, "--as", STRANGER)
        assert ack("--anew", inbox / "a.xml") == []
    assert ack("--anew", inbox / "a.xml") == [["A02", "Z13"], ["A01"]]


def test_the_acks_of_other_files_are_left_to_the_run_over_the_inbox(
    ack, inbox, outbox, monkeypatch
):
    arrive(inbox / "a.xml", sheet("A"))
    ack(inbox)
    arrive(inbox / "b.xml", sheet("B"))
    with monkeypatch.context() as patch:
        patch.setattr(os, "rename", lambda *_: os.stat(outbox / "refused"))
        ack(inbox, "--as", STRANGER)
    assert (ack("--anew", inbox / "a.xml"), ack(inbox)) == ([["A01"]], [["A02", "Z13"]])


def test_a_call_that_is_killed_at_any_step_and_repeated_gives_one_ack(ack, inbox, outbox, ledger):
    for step in count():
        file = inbox / f"{step}.xml"
        arrive(file, sheet(f"DOC-{step}"))
        ack(inbox, "--as", STRANGER)
        anew = partial(
            redispatch.acknowledge_folder, file, outbox, ledger=ledger, anew=True, on_remark=len
        )
        was_killed = killed_at(step, anew)
        sent = transport(outbox)
        if was_killed:
            assert [handled.outcome for handled in anew()] == ["accepted"]
        assert [codes(data) for _, data in sent + transport(outbox)] == [["A01"]]
        first = redispatch.acknowledge_again(f"{step}_ACK.xml", outbox, ledger)
        assert codes(outbox / os.path.basename(first)) == ["A02", "Z13"]
        transport(outbox)
        archive(inbox)
        if not was_killed:
            break
    assert step > 15


def test_a_killed_call_that_is_repeated_in_german_gives_one_ack(ack, inbox, outbox, ledger):
    for step in count(0, 3):
        file = inbox / f"{step}.xml"
        arrive(file, sheet(f"DOC-{step}", value("BusinessType", "XXX")))
        ack(inbox)
        anew = partial(
            redispatch.acknowledge_folder, file, outbox, ledger=ledger, anew=True, on_remark=len
        )
        if not killed_at(step, anew):
            break
        sent = transport(outbox)
        with redispatch.language("de"):
            anew()
        assert [codes(data) for _, data in sent + transport(outbox)] == [["A02", "Z12"]]
        archive(inbox)
    assert step > 15


def test_no_file_is_judged_anew_if_one_of_them_is_missing(ack, inbox):
    arrive(inbox / "a.xml", sheet("A"))
    ack(inbox)
    assert ack("--anew", inbox / "a.xml", "--anew", inbox / "mistyped.xml") == []


def test_a_file_that_is_named_in_two_ways_gets_one_new_ack(ack, inbox):
    arrive(inbox / "a.xml", sheet("A"))
    ack(inbox)
    assert ack("--anew", inbox / "a.xml", "--anew", f"{inbox}/./a.xml") == [["A01"]]
