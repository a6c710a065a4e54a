"""The alarm for documents of our own that were not accepted."""

import json
from datetime import timedelta

import pytest

import redispatch
from tests.inbox.folders import archive, arrive, sheet
from tests.support import example, run, utc, value

START = utc(2026, 12, 20, 13)
ACCEPT, REJECT = [], [("Z15", "no contract")]


def after(minutes):
    return START + timedelta(minutes=minutes)


@pytest.fixture
def sent(tmp_path):
    (tmp_path / "sent").mkdir()
    return tmp_path / "sent"


@pytest.fixture
def send(sent, inbox):
    """Sends a revision at that minute. With `reasons`, the partner's ACK comes into the inbox."""

    def call(revision, minute, reasons=None):
        created = value("DocumentDateTime", f"{after(minute):%Y-%m-%dT%H:%M:%SZ}")
        path = sent / f"{revision}-{minute}.xml"
        path.write_bytes(sheet("A", value("DocumentVersion", str(revision)), created))
        if reasons is not None:
            ack = redispatch.acknowledge(path, at=after(minute + 1), reasons=reasons)
            arrive(inbox / f"{path.stem}_ACK.xml", redispatch.serialize(ack))

    return call


@pytest.mark.parametrize("has_ledger", [False, True])
@pytest.mark.parametrize(
    ("exchange", "expected"),
    [
        ([(1, 0, ACCEPT)], []),
        ([(1, 0)], [(1, "unanswered", 30)]),
        ([(1, 25)], []),
        ([(1, 28, REJECT)], [(1, "rejected", 2)]),
        ([(1, 0, REJECT), (2, 10, ACCEPT)], []),
        ([(1, 0, REJECT), (1, 10, ACCEPT)], []),
        ([(1, 0), (2, 10, ACCEPT)], []),
        ([(1, 0, ACCEPT), (2, 10, REJECT)], [(2, "rejected", 20)]),
        ([(1, 0, ACCEPT), (1, 10, REJECT)], [(1, "rejected", 20)]),
        ([(1, 0, REJECT), (2, 29)], [(1, "rejected", 30)]),
        ([(1, 0), (2, 29)], [(1, "unanswered", 30)]),
    ],
)
def test_what_is_overdue(send, sent, inbox, outbox, ledger, has_ledger, exchange, expected):
    for step in exchange:
        send(*step)
    if has_ledger:
        arrive(inbox / "theirs.xml", sheet("B", value("Pos", "2")))
        redispatch.acknowledge_folder(inbox, outbox, ledger=ledger)
        archive(inbox)
    found = redispatch.status(
        [sent, inbox], ledger=ledger if has_ledger else None, overdue=5, at=after(30)
    )
    assert [(s.revision, s.state, s.minutes_waited) for s in found] == expected


def test_the_command_is_silent_or_exits_with_1(send, sent):
    send(1, 0)
    call = "status", sent, "--overdue", 5, "--at"
    quiet, loud = run(*call, "2026-12-20T14:05"), run(*call, "2026-12-20T14:06")
    assert (quiet.exit_code, quiet.output) == (0, "")
    assert (loud.exit_code, loud.stdout.endswith(": unanswered for 6 minutes\n")) == (1, True)
    (document,) = json.loads(run(*call, "2026-12-20T14:06", "--format", "json").stdout)["documents"]
    assert document["minutes_waited"] == 6


def test_an_alarm_that_could_never_ring_is_refused(inbox, outbox, ledger, sent):
    redispatch.acknowledge_folder(inbox, outbox, ledger=ledger)
    for paths, minutes in (((), 5), ((sent / "missing",), 5), ((sent,), "nan")):
        assert run("status", *paths, "--ledger", ledger, "--overdue", minutes).exit_code == 2


def test_the_ledger_remembers_acks_that_have_been_archived(send, sent, inbox, outbox, ledger):
    send(1, 0, REJECT)
    (sent / "broken.xml").write_bytes(example("kaskade", ("KASKADE", "&")))
    technical = redispatch.acknowledge(sent / "broken.xml", at=after(1))
    arrive(inbox / "technical.xml", redispatch.serialize(technical))
    redispatch.acknowledge_folder(inbox, outbox, ledger=ledger)
    archive(inbox)
    found = redispatch.status(sent, ledger=ledger)
    assert [(s.state, s.reasons[0][0], s.ack_path) for s in found] == [
        ("rejected", "Z15", "1-0_ACK.xml"),
        ("rejected", "Z12", "technical.xml"),
    ]


def test_a_copy_that_is_rejected_as_a_repetition_leaves_the_document_accepted(send, sent, inbox):
    send(1, 0, ACCEPT)
    second = redispatch.acknowledge(sent / "1-0.xml", at=after(9), reasons=[("Z14", "had it")])
    arrive(inbox / "second.xml", redispatch.serialize(second))
    assert redispatch.status([sent, inbox], overdue=5, at=after(30)) == []
