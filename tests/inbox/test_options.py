"""Rules that are left out, and a receiver with several MP-IDs."""

import pytest

import redispatch
from tests.inbox.folders import arrive, codes, sheet, verdicts
from tests.support import run, utc, value

OURS, ALSO_OURS, FOREIGN = "9999000001012", "9999000002020", "9999000004047"
NOON = utc(2026, 12, 21, 12)


def test_an_ignored_rule_does_not_reject(inbox, outbox):
    data = sheet("A", value("Pos", "2"))
    rules = [finding.rule for finding in redispatch.validate(data).errors]
    arrive(inbox / "a.xml", data)
    option = "--ignore", ",".join(rules)
    assert run("ack", inbox / "a.xml").exit_code == 1
    assert run("ack", inbox / "a.xml", *option).exit_code == 0
    assert run("ack", inbox, "-o", outbox, *option).exit_code == 0
    assert codes(redispatch.serialize(redispatch.acknowledge(data, ignore=rules))) == ["A01"]


def test_a_history_rule_can_be_ignored(inbox, outbox, ledger):
    arrive(inbox / "a.xml", sheet("A"), at=utc(2026, 12, 20, 14))
    arrive(inbox / "b.xml", sheet("A", value("DocumentVersion", "2"), ("85.50", "80")), at=NOON)
    options = "--ledger", ledger, "--history", "--at", NOON.isoformat()
    run("ack", inbox, "-o", outbox, *options, "--ignore", "history.past-changed")
    assert verdicts(outbox) == {"a_ACK.xml": ["A01"], "b_ACK.xml": ["A01"]}


@pytest.mark.parametrize("has_ledger", [False, True])
def test_a_reused_identification_can_be_ignored(inbox, outbox, ledger, has_ledger):
    arrive(inbox / "a.xml", sheet("A"), 200)
    arrive(inbox / "b.xml", sheet("A", ("85.50", "80")))
    redispatch.acknowledge_folder(
        inbox, outbox, ledger=ledger if has_ledger else None, ignore=["history.reused-id"]
    )
    assert verdicts(outbox) == {"a_ACK.xml": ["A01"], "b_ACK.xml": ["A01"]}


@pytest.mark.parametrize(("rule", "words"), [("nope", "no rule"), ("xml.syntax", "be ignored")])
def test_a_wrong_rule_is_refused_before_anything_is_written(inbox, outbox, rule, words):
    result = run("ack", inbox, "-o", outbox, "--ignore", rule)
    assert (result.exit_code, words in result.stderr, outbox.exists()) == (2, True, False)


def test_each_of_our_ids_answers_its_own_files(inbox, outbox):
    for receiver in (OURS, ALSO_OURS, FOREIGN):
        data = sheet(receiver, value("ReceiverIdentification", receiver))
        arrive(inbox / f"{receiver}.xml", data)
    run("ack", inbox, "-o", outbox, "--as", OURS, "--as", ALSO_OURS)
    found = [
        (redispatch.parse(path).sender_identification.v, codes(path))
        for path in sorted(outbox.iterdir())
    ]
    assert found == [(OURS, ["A01"]), (ALSO_OURS, ["A01"]), (OURS, ["A02", "Z13"])]
