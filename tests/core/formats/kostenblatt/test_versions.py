import pytest

from tests.core.formats.verdict_table import by_version, documents_of
from tests.support import after, example, second, value, verdict, without

DOCUMENTS = documents_of("kostenblatt", "1.0", "1.0a", "1.0b", "1.0c", newest="1.0d")
STATED_IN_1_0B = {"1.0": "", "1.0b": "kostenblatt.kind", "1.0c": "(kostenblatt.kind)"}
ORIGINAL = after("Status", '<OriginalDocumentVersion v="1"/>')
NEITHER = [without("Status"), without("Direction")]
NO_STATUS = ('<Status v="Z01"/>|(?=<Period>)', "")


def refused_from_1_0b(before):
    return {"1.0": before, "1.0b": "schema.value"}


TABLE = {
    "unchanged": ([], {"1.0": ""}),
    "feed-in without Status": ([NO_STATUS], STATED_IN_1_0B),
    "feed-in without Direction": ([without("Direction")], STATED_IN_1_0B),
    "consumption with Status": ([value("BusinessType", "A04"), NO_STATUS, after("MeasurementUnit", '<Status v="Z02"/>')], STATED_IN_1_0B),
    "grid fees with Direction": ([value("BusinessType", "Z03"), NO_STATUS], STATED_IN_1_0B),
    "grid fees with neither": ([value("BusinessType", "Z03"), NO_STATUS, without("Direction")], {"1.0": ""}),
    "Z06 with neither": ([value("BusinessType", "Z06"), NO_STATUS, without("Direction")], {"1.0": ""}),
    "start-up costs per item": ([value("BusinessType", "Z01"), value("Status", "Z03"), value("MeasurementUnit", "Z01")], {"1.0": ""}),
    "start-up costs per MWh": ([value("BusinessType", "Z01"), value("Status", "Z03")], {"1.0": "(kostenblatt.unit)"}),
    "an operating hour per hour": ([value("BusinessType", "Z02"), *NEITHER, value("MeasurementUnit", "Z03")], {"1.0": ""}),
    "an operating hour per MWh": ([value("BusinessType", "Z02"), *NEITHER], {"1.0": "(kostenblatt.unit)"}),
    "energy per hour": ([value("MeasurementUnit", "Z03")], {"1.0": "(kostenblatt.unit)"}),
    "original, not forwarded": ([ORIGINAL], {"1.0": "", "1.0b": "(forwarding.not-forwarded)"}),
    "original, forwarded": ([ORIGINAL, value("SenderRole", "A39"), value("ReceiverRole", "A18")], {"1.0": ""}),
    "another kind of cost": ([value("BusinessType", "A10")], refused_from_1_0b("(code.unlisted)")),
    "railway": ([("10YDE-EON------1", "11YRBAHNSTROM--P")], refused_from_1_0b("(code.unlisted)") | {"1.0d": ""}),
    "short MP-ID": ([("9999000003034", "999900")], refused_from_1_0b("(id.partner)")),
    "EIC as resource": ([("CWINDPARK16", "11WEXAMPLE-GEN-1")], refused_from_1_0b("(id.resource)")),
    "three decimals": ([value("Qty", "-1234567.891")], refused_from_1_0b("")),
    "local creation time": ([("T13:00:00Z", "T14:00:00+01:00")], refused_from_1_0b("time.utc")),
    "hours, past the end": ([value("Resolution", "PT60M")], refused_from_1_0b("time.last-position (code.unlisted)")),
    "no position 1": ([value("Pos", "2")], {"1.0": "(time.first-position)", "1.0b": "time.first-position"}),
    "leading zeros": ([('"73"', f'"{73:05000}"')], refused_from_1_0b("")),
    "made in 1999": ([value("DocumentDateTime", "1999-12-31T13:00:00Z")], refused_from_1_0b("(time.years)")),
    "two prices at once": ([('"73"', '"1"')], {"1.0": "time.repeated-position"}),
    "one name twice": ([second("CostTimeSeries", value("Direction", "A01"))], {"1.0": "(series.unique-id)", "1.0b": "series.unique-id"}),
    "beyond the period": ([(r'(<TimeInterval v="[^/]*/)[^"]*', r"\g<1>2030-12-31T23:00Z")], {"1.0": "(time.within-period)"}),
}  # fmt: skip


@pytest.mark.parametrize(("name", "edits", "expected"), list(by_version(DOCUMENTS, TABLE)))
def test_each_version_has_its_own_verdict(name, edits, expected):
    assert verdict(example(name, *edits)) == expected
