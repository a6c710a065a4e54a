"""A data provider may answer first master data twice."""

import pytest

import redispatch
from tests.inbox.folders import arrive
from tests.support import example, run, utc, value


@pytest.mark.parametrize(
    ("edits", "may_follow"),
    [
        ([], True),
        ([value("Meldungsstatus", "A15")], False),
        ([value("Empfaengerrolle", "A18")], False),
    ],
    ids=["first", "update", "no data provider"],
)
def test_status_says_so_with_and_without_a_ledger(inbox, outbox, ledger, edits, may_follow):
    arrive(inbox / "a.xml", example("stammdaten", *edits))
    assert run("ack", inbox, "-o", outbox, "--ledger", ledger).exit_code == 0
    for source in ((inbox, outbox), ("--ledger", ledger)):
        assert ("a second ACK may follow" in run("status", *source).stdout) == may_follow


def test_no_third_is_announced(inbox):
    arrive(inbox / "a.xml", example("stammdaten"))
    for day in (20, 21):
        ack = redispatch.acknowledge(inbox / "a.xml", at=utc(2026, 12, day, 14))
        (inbox / f"{day}.xml").write_bytes(redispatch.serialize(ack))
    assert [(s.state, s.second_ack_may_follow) for s in redispatch.status(inbox)] == [
        ("accepted", False)
    ]
