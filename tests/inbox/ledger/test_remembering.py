import os
import shutil
import sqlite3
from contextlib import closing
from datetime import timedelta

import pytest

import redispatch
from redispatch import AckSettings
from redispatch.inbox.ledger import remembering
from tests.inbox.folders import archive, arrive, by_name, codes, sheet, transport
from tests.support import PLANT, ROOT, example, reasons, run, utc, value

EVE, NOON = utc(2026, 12, 20, 13), utc(2026, 12, 21, 12)
# It changes the price from midnight on, and claims to have been made the day before.
SECOND = sheet("A", value("DocumentVersion", "2"), value("Qty", "80"))


@pytest.fixture
def answer(inbox, outbox, ledger):
    """Gives the codes of the ACKs that the transport then takes away."""

    def one_run(at=NOON, strict=False, **options):
        settings = AckSettings(at, strict=strict)
        redispatch.acknowledge_folder(inbox, outbox, settings, 0, ledger=ledger, **options)
        return {name: codes(data) for name, data in transport(outbox)}

    return one_run


@pytest.fixture
def _first_revision(answer, inbox):
    arrive(inbox / "1.xml", sheet("A"), at=EVE)
    assert answer(EVE) == {"1_ACK.xml": ["A01"]}
    archive(inbox)


with_first_revision = pytest.mark.usefixtures("_first_revision")


@with_first_revision
@pytest.mark.parametrize(
    ("name", "data", "expected"),
    [
        ("1.xml", sheet("A"), {}),
        ("copy.xml", sheet("A"), {"copy_ACK.xml": ["A01"]}),
        ("1.xml", sheet("B"), {"1_ACK_2.xml": ["A01"]}),
        ("other.xml", sheet("A", value("Qty", "1")), {"other_ACK.xml": ["A02", "Z14"]}),
    ],
    ids=["again", "another name", "another content", "reused"],
)
def test_a_file_is_remembered_when_it_and_its_ack_are_gone(answer, inbox, name, data, expected):
    arrive(inbox / name, data, at=NOON)
    assert (answer(history=True), answer(history=True)) == (expected, {})


def test_a_file_that_is_replaced_under_its_old_size_and_time_is_new(answer, inbox):
    for name, ack_name in (("A", "a_ACK.xml"), ("B", "a_ACK_2.xml")):
        arrive(inbox / "a.xml", sheet(name), at=EVE)
        assert answer() == {ack_name: ["A01"]}


def test_files_that_stay_in_the_inbox_are_not_read_again(
    answer, inbox, outbox, ledger, monkeypatch
):
    arrive(inbox / "a.xml", sheet("A"))
    arrive(inbox / "ack.xml", example("acknowledgement"))
    answer()
    monkeypatch.setattr("hashlib.file_digest", None)
    before = ledger.read_bytes()
    found = by_name(redispatch.acknowledge_folder(inbox, outbox, ledger=ledger))
    assert found == {"a.xml": "answered before", "ack.xml": "skipped as ACK"}
    assert ledger.read_bytes() == before


@with_first_revision
@pytest.mark.parametrize(
    ("arrived", "history", "expected"),
    [(NOON, True, ["A02", "Z16"]), (NOON, False, ["A01"]), (EVE, True, ["A01"])],
    ids=["late file", "no history", "late run"],
)
def test_the_past_is_frozen_at_arrival(answer, inbox, arrived, history, expected):
    arrive(inbox / "2.xml", SECOND, at=arrived)
    assert answer(NOON, history=history) == {"2_ACK.xml": expected}


@with_first_revision
def test_an_old_modification_time_does_not_reopen_the_past(answer, inbox):
    made_late = SECOND.replace(b"2026-12-20T13:00:00Z", b"2026-12-21T11:59:00Z")
    arrive(inbox / "2.xml", made_late, at=utc(1980, 1, 1, 0))
    assert answer(NOON, history=True) == {"2_ACK.xml": ["A02", "Z16"]}


@with_first_revision
def test_a_file_servers_clock_does_not_count_against_the_sender(answer, inbox, monkeypatch):
    monkeypatch.setattr(remembering.Ledger, "_clock_lead", 12 * 3600)
    arrive(inbox / "2.xml", SECOND, at=EVE + timedelta(hours=12))
    assert answer(NOON, history=True) == {"2_ACK.xml": ["A01"]}


@with_first_revision
def test_a_file_that_had_to_wait_for_us_keeps_its_arrival(answer, inbox):
    arrive(inbox / "2.xml", SECOND, at=EVE)
    assert answer(EVE, history=True, check=lambda _: 1 / 0) == {}
    arrive(inbox / "2.xml", SECOND, at=NOON)
    assert answer(NOON, history=True) == {"2_ACK.xml": ["A01"]}


@with_first_revision
def test_a_revision_that_we_never_saw_is_no_reason_to_reject(answer, inbox):
    arrive(inbox / "3.xml", sheet("A", value("DocumentVersion", "3"), value("Qty", "80")), at=NOON)
    assert answer(history=True, strict=True) == {"3_ACK.xml": ["A01"]}


@with_first_revision
def test_a_rejected_revision_may_be_mended(answer, inbox):
    arrive(inbox / "2.xml", SECOND, at=NOON)
    arrive(
        inbox / "mended.xml", sheet("A", value("DocumentVersion", "2"), ("91.25", "95")), at=NOON
    )
    assert answer(history=True) == {"2_ACK.xml": ["A02", "Z16"], "mended_ACK.xml": ["A01"]}


@with_first_revision
def test_an_ack_names_the_earlier_file_but_not_our_folders(inbox, outbox, ledger):
    arrive(inbox / "2.xml", SECOND, at=NOON)
    run("ack", inbox, "-o", outbox, "--ledger", ledger, "--history", "--at", NOON, "--delay", 0)
    assert " as in 1.xml" in reasons(redispatch.parse(outbox / "2_ACK.xml"))["Z16"]


def test_the_first_run_takes_over_the_outbox(answer, inbox, outbox):
    arrive(inbox / "1.xml", sheet("A"), at=EVE)
    arrive(inbox / "gone.xml", sheet("B"), at=EVE)
    redispatch.acknowledge_folder(inbox, outbox, settle=0)
    (inbox / "gone.xml").unlink()
    assert list(answer()) == ["1_ACK.xml", "gone_ACK.xml"]
    arrive(inbox / "2.xml", SECOND, at=NOON)
    arrive(inbox / "reused.xml", sheet("B", value("Qty", "1")), at=NOON)
    assert answer(history=True) == {"2_ACK.xml": ["A02", "Z16"], "reused_ACK.xml": ["A02", "Z14"]}


def test_old_entries_are_dropped_unless_their_files_are_still_there(answer, inbox, ledger):
    for name, at in (("OLD", EVE), ("STAYS", EVE), ("YOUNG", EVE + timedelta(2))):
        arrive(inbox / f"{name}.xml", sheet(name), at=at)
        answer(at)
    for name in ("OLD", "YOUNG"):
        (inbox / f"{name}.xml").unlink()
    assert [answer(EVE + timedelta(31), keep_days=30) for _ in range(2)] == [{}, {}]
    assert [s.identification for s in redispatch.status(ledger=ledger)] == ["STAYS", "YOUNG"]
    with closing(sqlite3.connect(ledger)) as database:
        assert database.execute("SELECT count(DISTINCT record) FROM filed").fetchall() == [(2,)]


def test_again_writes_the_same_ack_by_file_or_by_name(inbox, outbox, ledger):
    arrive(inbox / "a.xml", sheet("A"))
    call = ("ack", inbox, "-o", outbox, "--ledger", ledger)
    run(*call)
    first = transport(outbox)
    for file in (inbox / "a.xml", "a.xml", "a_ACK.xml"):
        codes_ = [run(*call, "--again", file).exit_code for _ in range(2)]
        assert (codes_, transport(outbox)) == ([0, 0], first)
    arrive(inbox / "a.xml", sheet("B"))
    assert "no ACK for a file a.xml with this" in run(*call, "--again", inbox / "a.xml").stderr
    run(*call)
    assert "ACKs: a_ACK.xml, a_ACK_2.xml" in run(*call, "--again", "a.xml").stderr


def test_one_file_with_a_reason_goes_into_the_ledger(answer, inbox, outbox, ledger):
    arrive(inbox / "a.xml", sheet("A"), 0)
    result = run("ack", inbox / "a.xml", "-o", outbox, "--ledger", ledger, "--reason", "Z15=who?")
    assert (result.exit_code, answer()) == (1, {"a_ACK.xml": ["A02", "Z15"]})


@with_first_revision
def test_a_reason_for_a_file_that_has_its_ack_is_not_dropped_in_silence(inbox, outbox, ledger):
    arrive(inbox / "1.xml", sheet("A"))
    result = run("ack", inbox / "1.xml", "-o", outbox, "--ledger", ledger, "--reason", "Z15=who?")
    assert (result.exit_code, "too late" in result.stderr, transport(outbox)) == (2, True, [])


def test_status_needs_no_files(answer, inbox, ledger):
    files = {
        "a1": sheet("A"),
        "a2": sheet("A", value("DocumentVersion", "2"), value("Pos", "2")),
        "b-cut": sheet("B")[:900],
        "b": sheet("B"),
        "junk": b"rubbish",
        "ack": example("acknowledgement"),
    }
    for age, (name, data) in enumerate(files.items()):
        arrive(inbox / f"{name}.xml", data, 100 - age)
    answer()
    arrive(inbox / "new.xml", sheet("C"))
    with_files = redispatch.status(inbox, ledger=ledger)
    archive(inbox)
    found = redispatch.status(ledger=ledger)
    assert [
        (os.path.basename(s.path), s.revision, s.state, list(dict(s.reasons))) for s in found
    ] == [
        ("a2.xml", 2, "rejected", ["Z18"]),
        ("b.xml", 1, "accepted", []),
        ("junk.xml", None, "unanswered", []),
    ]
    assert [(s.identification, s.state) for s in with_files if s not in found] == [
        ("C", "unanswered")
    ]
    assert (
        f"Z05 B revision 1 from {PLANT}: accepted by b_ACK.xml"
        in run("status", "--ledger", ledger).stdout
    )


def test_a_ledger_of_version_1_still_serves(answer, inbox, outbox, ledger):
    stored = ROOT / "tests/inbox/stored"
    shutil.copy(stored / "ledger-v1.sqlite", ledger)
    assert len(redispatch.status(ledger=ledger)) == 10
    ack = redispatch.parse(redispatch.acknowledge_again("kostenblatt.xml", outbox, ledger))
    assert ack.receiving_document_identification.v == "KOSTEN-1221"
    data = (stored / "inbox/kostenblatt.xml").read_bytes()
    cheaper = data.replace(b"85.50", b"80")
    arrive(inbox / "kostenblatt.xml", data)
    arrive(inbox / "reused.xml", cheaper)
    arrive(inbox / "late.xml", cheaper.replace(b'Version v="1"', b'Version v="2"'), at=NOON)
    transport(outbox)
    assert answer(history=True) == {
        "late_ACK.xml": ["A02", "Z16"],
        "reused_ACK.xml": ["A02", "Z14"],
    }
