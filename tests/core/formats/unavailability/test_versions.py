import pytest

import redispatch
from tests.core.formats.verdict_table import by_version, documents_of
from tests.support import after, example, second, value, verdict, without

DOCUMENTS = documents_of(
    "unavailability", "1.0", "1.0a", "1.0b", "1.0c", "1.1", "1.1a", newest="1.1b"
)
STATUS = "<docStatus><value>{}</value></docStatus>"
PERIOD = "unavailability_Time_Period.timeInterval"


def stated_from_1_0c(rule):
    return {"1.0": f"({rule})", "1.0c": rule}


def refused_from_1_0c(before):
    return {"1.0": before, "1.0c": "schema.value"}


TABLE = {
    "unchanged": ([], {"1.0": ""}),
    "cancelled": ([after(PERIOD, STATUS.format("A09")), without("TimeSeries")], {"1.0": "", "1.0b": "schema.value"}),
    "withdrawn": ([after(PERIOD, STATUS.format("A13")), without("TimeSeries")], {"1.0": ""}),
    "withdrawn, with a series": ([after(PERIOD, STATUS.format("A13"))], stated_from_1_0c("unavailability.withdrawal")),
    "two series": ([second("TimeSeries", ("TS-1", "B"))], {"1.0": "schema.count", "1.1": ""}),
    "no reason": ([without("Reason")], {"1.0": "schema.missing", "1.1": ""}),
    "fault in the grid": ([value("code", "Z07")], {"1.0": "", "1.1": "schema.value"}),
    "planned failure": ([value("code", "B18")], stated_from_1_0c("unavailability.reason")),
    "adjustment as an outage": ([value("code", "Z08")], {"1.0": "(unavailability.adjustment)"}),
    "load with a generator": ([value("type", "A76")], stated_from_1_0c("unavailability.resource")),
    "to a system operator": ([(">A39<", ">A04<")], {"1.0": "", "1.1": "schema.value"}),
    "from a grid operator": ([(">A27<", ">A18<")], refused_from_1_0c("")),
    "railway": ([("10YDE-EON------1", "11YRBAHNSTROM--P")], refused_from_1_0c("(code.unlisted)") | {"1.1b": ""}),
    "short MP-ID": ([("9999000003034", "999900")], refused_from_1_0c("(id.partner)")),
    "long resource": ([("DWINDRAD014", "D" * 33)], refused_from_1_0c("(id.resource)")),
    "revision 0": ([value("revisionNumber", "0")], refused_from_1_0c("")),
    "four decimals": ([(">3.6<", ">3.6001<")], refused_from_1_0c("")),
    "negative": ([(">3.6<", ">-3.6<")], stated_from_1_0c("unavailability.sign")),
    "repeated value": ([("<quantity>[^<]*", "<quantity>1")], stated_from_1_0c("unavailability.repeated-value")),
    "no position 1": ([value("position", "2")], stated_from_1_0c("time.first-position")),
    "minutes": ([value("resolution", "PT1M")], {"1.0": ""}),
    "hours": ([value("resolution", "PT60M")], {"1.0": "time.last-position (code.unlisted)", "1.0c": "schema.value"}),
    "no length of step": ([value("resolution", "PT0M")], refused_from_1_0c("(code.unlisted)")),
    "a start with an offset": ([("07:00:00Z", "08:00:00.0+01:00")], refused_from_1_0c("") | {"1.1": None}),
    "another end as a time": ([value("end_DateAndOrTime.time", "16:00:00Z")], stated_from_1_0c("time.series-bounds")),
    "a series with another end": ([(r"(<timeInterval>.*?<end>.{11})\d\d", r"\g<1>20")], stated_from_1_0c("time.whole-event") | {"1.1": "time.whole-day"}),
    "not a day": ([(r"(<end>.{11}|<end_DateAndOrTime.time>)\d\d", r"\g<1>20")], {"1.0": "", "1.1": "time.delivery-day"}),
    "off the quarter hour": ([("07:00", "07:08")], {"1.0": "", "1.0c": "time.event-grid", "1.1": None}),
    "adjustment": ([value("type", "A67")], {"1.0": "", "1.0c": "unavailability.adjustment-day", "1.1": ""}),
}  # fmt: skip


@pytest.mark.parametrize(("name", "edits", "expected"), list(by_version(DOCUMENTS, TABLE)))
def test_each_version_has_its_own_verdict(name, edits, expected):
    assert verdict(example(name, *edits)) == expected


@pytest.mark.parametrize("resolution", ["P1M", "PT0M", "-PT15M"])
def test_a_resolution_of_no_fixed_length_does_not_stop_a_history(resolution):
    (report,) = redispatch.validate_history([example("unavailability/1.0", value("resolution", resolution))])  # fmt: skip
    assert [finding.rule for finding in report.findings] == ["code.unlisted"]
