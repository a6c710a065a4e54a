import pytest

from tests.core.formats.activation.cases import ORDER, provider
from tests.core.formats.case import first_values
from tests.core.formats.verdict_table import by_version, documents_of
from tests.support import OPERATOR, PLANT, after, example, second, value, verdict

DOCUMENTS = documents_of("activation", "1.0", "1.0a", "1.1", "1.1a", "1.1c", "1.1e", newest="1.1f")
NO_SCHEDULES = ("(</ActivationTimeSeries>).*(</ActivationDocument>)", r"\1\2")
ORIGINAL_SENDER = after("ResourceObject", f'<OriginalSenderIdentification v="{OPERATOR}" codingScheme="NDE"/>')  # fmt: skip
SCHEDULE = (
    r"(<Period>.*?</Period>)\s*</ActivationTimeSeries>",
    lambda m: (
        m[0]
        + '<ScheduleTimeSeries><TimeSeriesIdentification v="B"/><BusinessType v="Z07"/>'
        + '<Product v="8716867000016"/><InArea v="10YDE-EON------1" codingScheme="A01"/>'
        + '<OutArea v="10YDE-VE-------2" codingScheme="A01"/>'
        + '<InParty v="11XEXAMPLE-IN--9" codingScheme="A01"/>'
        + '<OutParty v="11XEXAMPLE-IN--9" codingScheme="A01"/><MeasurementUnit v="MAW"/>'
        + f"{m[1]}</ScheduleTimeSeries>"
    ),
)
NO_REASONS = ("<Reason>.*?</Reason>", "")
# Made at midnight, and without the first quarter hour.
LATE_START = [
    (r'(<CreationDateTime v=")[^"]*("/>\s*<ActivationTimeInterval v="([^Z]*))', r"\g<1>\3:00Z\2"),
    (r'(<TimeInterval v="[^:]*):00', r"\1:15"),
    first_values(95),
]


def call_off(kind, unit, idle, called):
    """One quarter hour is called off, and the others are idle."""
    reason = after("Qty", '<Reason><ReasonCode v="Z05"/></Reason>')
    values = [NO_REASONS, (r'Qty v="[^"]*"', f'Qty v="{idle}"'), value("Qty", called), reason]
    return [value("BusinessType", kind), value("MeasureUnit", unit), *values]


def refused_from_1_1a(before):
    return {"1.0": before, "1.1a": "schema.value"}


def error_from_1_1a(rule):
    return {"1.0": f"({rule})", "1.1a": rule}


TABLE = {
    "unchanged": ([], {"1.0": ""}),
    "whole percentages": (call_off("A85", "P1", "100", "60"), {"1.0": "", "1.1e": "(quantity.percent-decimals)"}),
    "three decimals": (call_off("A85", "P1", "100.000", "60.000"), error_from_1_1a("quantity.percent-whole") | {"1.1e": ""}),
    "101 percent": (call_off("A85", "P1", "100", "101"), error_from_1_1a("quantity.percent-range") | {"1.1e": "quantity.percent-range (quantity.percent-decimals)"}),
    "delta in percent": (call_off("A46", "P1", "0", "60"), {"1.0": "", "1.1a": "activation.percent-setpoint", "1.1c": "(activation.percent-setpoint)", "1.1e": "(activation.percent-setpoint) (quantity.percent-decimals)"}),
    "seven digits": (call_off("A46", "MAW", "0", "1000000"), error_from_1_1a("quantity.megawatts") | {"1.1e": "schema.value"}),
    "negative": (call_off("A46", "MAW", "0", "-1"), refused_from_1_1a("(quantity.megawatts)")),
    "delta without reason": (call_off("A46", "MAW", "1", "1"), error_from_1_1a("activation.idle-delta")),
    "reason Z04": ([value("ReasonCode", "Z04")], refused_from_1_1a("")),
    "reason Z06": ([value("ReasonCode", "Z06")], {"1.0": "", "1.1c": "schema.value"}),
    "status A32": ([value("Status", "A32")], {"1.0": "", "1.1c": "schema.value"}),
    "railway": ([value("ConnectingArea", "11YRBAHNSTROM--P")], refused_from_1_1a("(code.unlisted)") | {"1.1e": ""}),
    "short MP-ID": ([(OPERATOR, "999900")], refused_from_1_1a("(id.partner)")),
    "local creation time": ([("T13:00:00Z", "T14:00:00+01:00")], refused_from_1_1a("time.utc")),
    "late start": (LATE_START, {"1.0": "", "1.1": "time.whole-day"}),
    "late start, made early": (LATE_START[1:], {"1.0": "time.late-start", "1.1": "time.whole-day"}),
    "a value missing": ([first_values(95)], error_from_1_1a("time.positions")),
    "a position twice": ([('Pos v="2"', 'Pos v="1"')], {"1.0": "time.repeated-position (time.positions)", "1.1a": "time.positions"}),
    "one name twice": ([value("Direction", "A01"), second("ActivationTimeSeries", value("Direction", "A02"))], error_from_1_1a("series.unique-id")),
    "reduction with its order": ([value("DocumentType", "A42"), after("ActivationTimeInterval", ORDER)], {"1.0": "activation.order-reference", "1.1": ""}),
    "reduction without": ([value("DocumentType", "A42")], {"1.0": "", "1.1c": "(activation.answer-reference)"}),
    "response without": ([value("DocumentType", "A41")], {"1.0": "(activation.answer-reference)"}),
    "series of the plan": ([after("ResourceObject", '<SendersTimeSeriesIdentification v="A"/>')], {"1.0": "", "1.1a": "(element.unused)"}),
    "another provider": ([provider(PLANT)], {"1.0": "", "1.1a": "(activation.provider)", "1.1c": ""}),
    "original, not forwarded": ([ORIGINAL_SENDER], {"1.0": "", "1.1a": "(forwarding.together)", "1.1c": "(forwarding.not-forwarded)"}),
    "schedule across areas": ([SCHEDULE, (r"<Reason><[^>]*></Reason>(?!.*</ActivationTimeSeries>)", "")], {"1.0": "schema.unexpected", "1.1": "(activation.schedule-area)", "1.1a": "activation.schedule-area"}),
}  # fmt: skip


@pytest.mark.parametrize(("name", "edits", "expected"), list(by_version(DOCUMENTS, TABLE)))
def test_each_version_has_its_own_verdict(name, edits, expected):
    assert verdict(example(name, NO_SCHEDULES, *edits)) == expected
