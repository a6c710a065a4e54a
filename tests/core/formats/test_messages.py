"""A rule's message names what was found, and gives the advice that fits the case."""

import pytest

import redispatch
from tests.core.formats.acknowledgement.cases import ACK, reason
from tests.core.formats.beschaffungsvorbehalt.cases import VORBEHALT, late
from tests.core.formats.case import first_values
from tests.core.formats.planned_resource_schedule.cases import PLAN
from tests.core.formats.stammdaten.cases import STAMM, attribute, percent_steps, quotas
from tests.core.formats.unavailability.cases import EVENT, OUTAGE
from tests.support import SOLAR, WIND, after, example, second, value

CALL_OFF, COSTS = "activation", "kostenblatt"
SAME_DIRECTION = second("ActivationTimeSeries", ("TS-1", "B"))
UP = value("Direction", "A01")
TOO_LATE = value("DocumentDateTime", "2024-10-05T10:00:00Z")
NO_VERSION = ' DtdBDEWNachrichtenVersion="[^"]*"', ""
OTHER_END = value("end_DateAndOrTime.time", "16:00:00Z")


def points(*positions):
    listed = "".join(f'<Interval><Pos v="{n}"/><Qty v="1"/></Interval>' for n in positions)
    return "<Interval>.*</Interval>", listed


# The rule, the example, the edits, and a part of the rule's only message.
MESSAGES = [
    ("ack.verdict", ACK, [reason("A02")], "both accepts and rejects"),
    ("ack.verdict", ACK, [value("ReasonCode", "Z16")], "gives no verdict"),
    ("activation.directions", CALL_OFF, [UP, SAME_DIRECTION], "Direction A01 (up)"),
    ("activation.directions", CALL_OFF, [UP, value("BusinessType", "A85"), SAME_DIRECTION], "Direction A01 (feed-in)"),
    ("activation.order-reference", f"{CALL_OFF}/1.0", [after("ActivationTimeInterval", '<OrderIdentification v="A"/>')], "in an answer (A41),"),
    ("code.unlisted", f"{PLAN}/1.0", [('codingScheme="NDE"', 'codingScheme="A01"', 1)], "SenderIdentification's codingScheme"),
    ("id.resource", CALL_OFF, [(WIND, "CWIND")], "is not a resource code"),
    ("kostenblatt.status", COSTS, [value("BusinessType", "Z01")], "expected Z03, Z04 or Z05"),
    ("kostenblatt.status", COSTS, [value("Status", "Z03")], "expected Z01 or Z02"),
    ("series.unique-meaning", PLAN, [(SOLAR, WIND)], "the same BusinessType, ResourceObject and ConnectingArea as"),
    ("stammdaten.quotas", STAMM, quotas("70.000", "0.000"), 'has Wert "0.000"; expected more than 0'),
    ("stammdaten.step-range", STAMM, [percent_steps("10.000", "110.000")], 'has Max "110.000"; expected a percentage'),
    ("stammdaten.step-range", STAMM, [attribute("Max", "1000000")], 'has Max "1000000"; expected 0 to 999999.999'),
    ("time.last-position", COSTS, [points(1, 96, 97)], "position 97 of"),
    ("time.late-start", VORBEHALT, late("14T21:59:59", "14T22:15", 95), "must start with the day, 2023-06-14T22:00Z"),
    ("time.late-start", VORBEHALT, late("15T07:59:59", "15T08:15", 55), "must start by 2023-06-15T08:00Z"),
    ("time.position-order", COSTS, [points(1, 9, 9, 5)], "position 5 after 9"),
    ("time.positions", PLAN, [first_values(96)], "has 96 values, but 2026-10-25 has 100 quarter hours"),
    ("time.positions", f"{PLAN}/1.0", [value("Resolution", "PT60M")], "has 24 steps"),
    ("time.series-bounds", EVENT, [OTHER_END], "the event gives 15:00:00Z"),
    ("time.series-bounds", OUTAGE, [OTHER_END], "the delivery day gives 23:00:00Z"),
    ("version.in-force", VORBEHALT, [TOO_LATE], "but version 1.0a is in force"),
    ("version.in-force", VORBEHALT, [TOO_LATE, NO_VERSION], "but the nearest version, 1.0a, is in force"),
]  # fmt: skip


@pytest.mark.parametrize(("rule", "name", "edits", "words"), MESSAGES, ids=[m[0] for m in MESSAGES])
def test_a_message_fits_its_case(rule, name, edits, words):
    findings = redispatch.validate(example(name, *edits)).findings
    (finding,) = [finding for finding in findings if finding.rule == rule]
    assert words in finding.message
    assert finding.occurrences == 1


def test_a_rule_is_listed_with_its_statement():
    statements = {rule.id: rule.statement for rule in redispatch.list_rules()}
    assert statements["ack.verdict"] == "An ACK has A01 or A02, and not both."
