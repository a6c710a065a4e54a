"""Which files an ACK accepts or rejects, where its reference fits more than one."""

from pathlib import Path

import pytest

import redispatch
from tests.core.rules.history.cases import ACK, PLAN, made
from tests.support import OPERATOR, PLANT, after, example, value, without

ACCEPTED, REJECTED, UNANSWERED = "accepted", "rejected", "unanswered"
REJECTING = value("ReasonCode", "A02")
NO_TIME = without("DateTimeReceivingDocument")
BY_FILE_NAME = [
    (r"<ReceivingDocument\w+ [^>]*>", ""),
    NO_TIME,
    after("ReceiverRole", '<ReceivingPayloadName v="plan.xml"/>'),
    REJECTING,
]
UNREADABLE = b"<PlannedResourceScheduleDocument"
FROM_ANOTHER = example(PLAN, (PLANT, OPERATOR))

# The edits to the ACK, and each file that is called plan.xml with its state.
CASES = {
    "by its name, from its sender": (BY_FILE_NAME, [(example(PLAN), REJECTED), (FROM_ANOTHER, UNANSWERED)]),
    "by its name, unreadable": (BY_FILE_NAME, [(UNREADABLE, REJECTED), (FROM_ANOTHER, UNANSWERED)]),
    "a revision used twice, by its time": ([], [(example(PLAN), ACCEPTED), (example(PLAN, made("2026-10-24T12:00:20Z")), UNANSWERED)]),
    "made in the second of its ACK": ([NO_TIME], [(example(PLAN, made("2026-10-24T12:00:40Z")), ACCEPTED)]),
    "made after its ACK by a fast clock": ([value("DocumentDateTime", "2026-10-24T11:59:00Z")], [(example(PLAN), ACCEPTED)]),
    "failing its schema": ([REJECTING], [(example(PLAN, value("Qty", "x")), REJECTED)]),
    "no verdict": ([value("ReasonCode", "Z16")], [(example(PLAN), UNANSWERED)]),
    "from a third party": ([value("SenderIdentification", OPERATOR)], [(example(PLAN), UNANSWERED)]),
}  # fmt: skip


@pytest.mark.parametrize("name", CASES)
def test_the_state_of_each_file(tmp_path, name):
    edits, files = CASES[name]
    (tmp_path / "ack.xml").write_bytes(example(ACK, *edits))
    due = {}
    for number, (data, state) in enumerate(files):
        path = tmp_path / str(number) / "plan.xml"
        path.parent.mkdir()
        path.write_bytes(data)
        due[str(path)] = state
    standings = redispatch.status([tmp_path / "ack.xml", *due])
    assert {standing.path: standing.state for standing in standings} == due


def test_a_rejection_by_name_reaches_no_other_unreadable_file(tmp_path):
    (tmp_path / "ack.xml").write_bytes(example(ACK, *BY_FILE_NAME))
    for name in ("plan.xml", "other.xml"):
        (tmp_path / name).write_bytes(UNREADABLE)
    states = {Path(standing.path).name: standing.state for standing in redispatch.status(tmp_path)}
    assert states == {"plan.xml": REJECTED, "other.xml": UNANSWERED}


def test_a_rejection_by_name_reaches_a_copy_under_another_name(tmp_path):
    (tmp_path / "ack.xml").write_bytes(example(ACK, *BY_FILE_NAME))
    for name in ("a.xml", "plan.xml", "z.xml"):
        (tmp_path / name).write_bytes(example(PLAN))
    assert [standing.state for standing in redispatch.status(tmp_path)] == [REJECTED]
