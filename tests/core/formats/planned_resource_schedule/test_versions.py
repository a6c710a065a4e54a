import pytest

from tests.core.formats.planned_resource_schedule.cases import ACQUIRING_AREA, PLAN
from tests.core.formats.verdict_table import by_version, documents_of
from tests.support import PLANT, after, example, second, value, verdict

DOCUMENTS = documents_of(PLAN, "1.0", "1.0a", "1.0b", "1.0c", "1.0d", newest="1.0f")
FROM_OPERATOR = value("SenderRole", "A18")
NO_LAST_VALUE = (r"<Interval><Pos [^>]*><Qty [^>]*></Interval>(\s*</Period>)", r"\1", 1)
ORIGINAL = after("MeasurementUnit", '<OriginalDocumentVersion v="1"/>')


def percent(text):
    return [('"MAW"', '"P1"'), (r'Qty v="[^"]*"', f'Qty v="{text}"')]


def refused_from_1_0c(before):
    return {"1.0": before, "1.0c": "schema.value"}


def error_from_1_0c(rule):
    return {"1.0": f"({rule})", "1.0c": rule}


TABLE = {
    "unchanged": ([], {"1.0": ""}),
    "whole percentages": (percent("60"), {"1.0": "", "1.0f": "(quantity.percent-decimals)"}),
    "three decimals": (percent("60.000"), error_from_1_0c("quantity.percent-whole") | {"1.0f": ""}),
    "101 percent": (percent("101"), error_from_1_0c("quantity.percent-range")),
    "999 in a setpoint of another type": ([*percent("999"), (r'BusinessType v="\w+', 'BusinessType v="A85')], {"1.0": ""}),
    "999 for no setpoint": ([*percent("999"), value("DocumentType", "Z09"), FROM_OPERATOR], {"1.0": ""}),
    "seven digits": ([value("Qty", "1000000")], error_from_1_0c("quantity.megawatts") | {"1.0f": "schema.value"}),
    "four decimals": ([value("Qty", "1.2345")], refused_from_1_0c("(quantity.megawatts)")),
    "trial data": ([value("DocumentType", "Z11")], {"1.0": "(code.unlisted)", "1.0a": ""}),
    "to a resource provider": ([value("ReceiverRole", "A27"), FROM_OPERATOR], {"1.0": "", "1.0d": "schema.value"}),
    "status Z06": ([after("MeasurementUnit", '<Status v="Z06"/>')], {"1.0": "(code.unlisted)", "1.0b": ""}),
    "national grid element": ([after("ResourceObject", '<GridElement v="K1" codingScheme="NDE"/>')], refused_from_1_0c("")),
    "railway": ([value("ConnectingArea", "11YRBAHNSTROM--P")], refused_from_1_0c("(code.unlisted)") | {"1.0f": ""}),
    "short MP-ID": ([(PLANT, "999900")], refused_from_1_0c("(id.partner)")),
    "local creation time": ([("T12:00:00Z", "T14:00:00+02:00")], refused_from_1_0c("time.utc")),
    "production for an area": ([ACQUIRING_AREA], {"1.0": "", "1.0c": "planning.acquiring-area", "1.0d": "(planning.acquiring-area)"}),
    "original, not forwarded": ([ORIGINAL], {"1.0": "", "1.0c": "(forwarding.together)", "1.0d": "(forwarding.not-forwarded)"}),
    "one name twice": ([second("PlannedResourceTimeSeries", value("BusinessType", "A04"))], error_from_1_0c("series.unique-id")),
    "a value missing": ([NO_LAST_VALUE], error_from_1_0c("time.positions")),
    "late start": ([(r'(<TimeInterval v="[^:]*):00', r"\1:15", 1), NO_LAST_VALUE], error_from_1_0c("time.late-start")),
    "hours, past the end": ([value("Resolution", "PT60M")], refused_from_1_0c("time.last-position (code.unlisted) (time.positions)")),
}  # fmt: skip


@pytest.mark.parametrize(("name", "edits", "expected"), list(by_version(DOCUMENTS, TABLE)))
def test_each_version_has_its_own_verdict(name, edits, expected):
    assert verdict(example(name, *edits)) == expected
