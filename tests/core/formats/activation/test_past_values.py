import pytest

import redispatch
from tests.support import after, example, value, verdict

# Both samples begin at 23:00Z. The edits are to the first quarter hour.
FAULTS = {
    "activation.idle-delta": ("activation", "2026-12-20", [value("Qty", "1")]),
    "quantity.percent-range": ("activation/1.1c", "2025-01-14", [value("Qty", "101"), after("Qty", '<Reason><ReasonCode v="Z09"/></Reason>')]),
    "quantity.percent-whole": ("activation/1.1c", "2025-01-14", [value("Qty", "100.000")]),
    "quantity.megawatts": ("activation/1.1c", "2025-01-14", [value("MeasureUnit", "MAW"), value("Qty", "1000000")]),
}  # fmt: skip


@pytest.mark.parametrize("rule", FAULTS)
def test_a_fault_is_an_error_until_its_quarter_hour_has_ended(rule):
    name, day, edits = FAULTS[rule]

    def made_at(clock):
        return verdict(example(name, *edits, value("CreationDateTime", f"{day}T{clock}Z")))

    assert made_at("23:14:59") == rule
    assert made_at("23:15:00") == "(activation.past-value)"


def test_a_run_of_faults_is_split_at_the_running_quarter_hour():
    edits = [('Qty v="0"', 'Qty v="1"', 10), value("CreationDateTime", "2026-12-21T00:05:00Z")]
    findings = redispatch.validate(example("activation", *edits)).findings
    assert [(finding.rule, finding.occurrences) for finding in findings] == [
        ("activation.past-value", 4),
        ("activation.idle-delta", 6),
    ]


def test_an_unreadable_creation_time_excuses_nothing():
    document = example("activation", value("Qty", "1"), value("CreationDateTime", "later"))
    assert verdict(document) == "activation.idle-delta schema.value"
