"""What a forwarder may change, and what it may not."""

import pytest

from tests.core.rules.history.cases import (
    BATTERY,
    EVENT,
    OUTAGE,
    PLAN,
    REST_OF_DAY,
    at_position,
    forwarded,
    made,
    response,
    swapped,
)
from tests.core.rules.history.receiver import verdict
from tests.support import OPERATOR, SOLAR, TENNET, WIND, after, example, second, value, without

ORDER, COSTS, MASTER = "activation", "kostenblatt", "stammdaten"
FAULT, DOUBT = "forwarded", "(forwarded)"
AMPRION = TENNET, "10YDE-RWENET---I"
PROVIDER = f'<ResourceProvider v="{OPERATOR}" codingScheme="NDE"/>'
QUOTAS = r"(<Quote .*?</Quote>)(\s*)(<Quote .*?</Quote>)", r"\3\2\1"


def passed_on(time):
    """The example's call-off begins at 09:00Z."""
    return value("CreationDateTime", f"2026-12-21T{time}Z")


def as_version(version):
    return r'(NachrichtenVersion=")[^"]*', rf"\g<1>{version}"


CHANGES = {
    "order: resource": (ORDER, [(WIND, SOLAR)], FAULT),
    "order: direction": (ORDER, [value("Direction", "A01")], FAULT),
    "order: unit": (ORDER, [value("MeasureUnit", "P1")], FAULT),
    "order: area": (ORDER, [value("ConnectingArea", AMPRION[1])], FAULT),
    "order: process": (ORDER, [value("ProcessType", "Z01")], FAULT),
    "order: reason code": (ORDER, [value("ReasonCode", "Z09")], FAULT),
    "order: reason left out": (ORDER, [without("Reason")], FAULT),
    "order: reason text": (ORDER, [after("ReasonCode", '<ReasonText v="x"/>')], DOUBT),
    "order: refusal added": (ORDER, [after("Period", '<Reason><ReasonCode v="A57"/></Reason>')], FAULT),
    "order: type": (ORDER, [value("DocumentType", "A41")], DOUBT),
    "order: running quarter hour": (ORDER, [at_position(41, 1), passed_on("09:14:59")], FAULT),
    "order: ended quarter hour": (ORDER, [at_position(41, 1), passed_on("09:15:00")], DOUBT),
    "order: ended reason": (ORDER, [value("ReasonCode", "Z09"), passed_on("09:15:00")], DOUBT),
    "order: status": (ORDER, [value("Status", "A06")], FAULT),
    "order: as information": (ORDER, [value("Status", "A07")], DOUBT),
    "order: to a supplier": (ORDER, [value("Status", "A07"), value("ReceiverRole", "Z01")], ""),
    "order: own series name": (ORDER, [value("AllocationIdentification", "X")], ""),
    "order: plan named": (ORDER, [after("ResourceObject", '<SendersDocumentIdentification v="P"/>')], ""),
    "order: provider added": (ORDER, [after("AllocationIdentification", PROVIDER)], DOUBT),
    "order: series not named": (ORDER, [without("OriginalAllocationIdentification"), (WIND, SOLAR)], FAULT),
    "order: series renamed and not named": (ORDER, [without("OriginalAllocationIdentification"), ("TS-1", "X"), (WIND, SOLAR)], FAULT),
    "order: to another version": (ORDER, [as_version("1.1e")], ""),
    "order: resource, other version": (ORDER, [as_version("1.1e"), (WIND, SOLAR)], FAULT),
    "schedule: left out": (ORDER, [without("ScheduleTimeSeries")], ""),
    "schedule: renamed": (ORDER, [("TS-2", "X")], ""),
    "schedule: parties": (ORDER, [swapped("EIN9", "AUSG")], FAULT),
    "plan: some series": (PLAN, [without("PlannedResourceTimeSeries")], ""),
    "plan: spelling": (PLAN, [(r'(Qty v="\d+)"', r'\1.000"')], ""),
    "plan: status added": (PLAN, [after("MeasurementUnit", '<Status v="A07"/>')], FAULT),
    "plan: a series of its own": (PLAN, [second("PlannedResourceTimeSeries", (r"<Original[^>]*>", ""), ('"WIND"', '"X"'), ('"A01"/>', '"A04"/>', 1))], DOUBT),
    "costs: curve cut short": (COSTS, [value("TimeInterval", "2026-12-20T23:00Z/2026-12-21T22:00Z")], FAULT),
    "costs: direction left out": (COSTS, [without("Direction")], FAULT),
    "outage: resource": (OUTAGE, [BATTERY], FAULT),
    "outage: reason": (OUTAGE, [value("code", "B20")], FAULT),
    "outage: area": (OUTAGE, [AMPRION], FAULT),
    "outage: in minutes": (OUTAGE, [("PT15M", "PT1M"), (">33<", ">481<"), (">65<", ">961<")], ""),
    "event: reason": (EVENT, [value("code", "B20")], FAULT),
    "master: object": (MASTER, [(WIND, SOLAR)], FAULT),
    "master: unit": (MASTER, [BATTERY], FAULT),
    "master: power": (MASTER, [(r">3.6</Netto", ">3.7</Netto")], FAULT),
    "master: date": (MASTER, [value("Gueltig_ab", "2027-01-31T23:00:00Z")], FAULT),
    "master: status": (MASTER, [value("Meldungsstatus", "A15")], FAULT),
    "master: unit added": (MASTER, [second("Enthaltene_TR", BATTERY)], FAULT),
    "master: field withheld": (MASTER, [without("Geokoordinaten")], DOUBT),
    "master: no object": (MASTER, [without("SR_Objekt")], DOUBT),
    "master: first message": (MASTER, [value("RefDokumentID", "X")], DOUBT),
    "master: order and spelling": (MASTER, [QUOTAS, (">3.6<", ">3.600<")], ""),
}  # fmt: skip


@pytest.mark.parametrize("name", CHANGES)
def test_a_change_on_the_way(name):
    original, edits, due = CHANGES[name]
    assert verdict(example(original), forwarded(original, *edits)) == due


def test_a_forwarded_plan_may_leave_out_only_its_past():
    original = example(PLAN, (r'Qty v="[^"]*', 'Qty v="1'))
    only_one = without("PlannedResourceTimeSeries")
    last_hour = REST_OF_DAY[0], (r'<Interval>\s*<Pos v="5".*(</Period>)', r"\1")
    late, early = (made(f"2026-10-25T{time}Z") for time in ("21:50:00", "21:40:00"))
    assert verdict(original, forwarded(original, only_one, *last_hour, late)) == ""
    assert verdict(original, forwarded(original, only_one, *last_hour, early)) == FAULT


def test_a_direction_that_is_left_out_is_noticed():
    both = example(ORDER, second("ActivationTimeSeries", ("TS-1", "UP"), value("Direction", "A01")))
    assert verdict(both, forwarded(both, without("ActivationTimeSeries"))) == DOUBT


def test_an_answer_names_the_order_as_its_receiver_knows_it():
    answer = response(swapped('"A18"', '"A39"'))
    assert verdict(answer, forwarded(answer, value("OrderIdentification", "X"))) == ""


def test_master_data_in_the_spelling_of_a_later_version():
    original = example("stammdaten/1.2a")
    respelt = [as_version("1.3"), ("röße", "roesse")]
    assert verdict(original, forwarded(original, *respelt)) == ""
    assert verdict(original, forwarded(original, *respelt, AMPRION)) == FAULT


@pytest.mark.parametrize(("code", "due"), [("B19", ""), ("B20", FAULT)])
def test_an_event_is_forwarded_by_the_day_with_its_reason_in_the_series(code, due):
    day = [("2026-12-20", "2024-01-10"), ("2026-12-21", "2024-01-11"), as_version("1.1")]
    names = [
        value("original_document_mRID", "WARTUNG-0110"),
        value("original_createdDateTime", "2024-01-09T13:00:00Z"),
    ]
    points = "<Point><position>1</position><quantity>3.6</quantity></Point>"
    copy = forwarded(OUTAGE, *day, *names, ("<Point>.*</Point>", points), value("code", code))
    assert verdict(example(EVENT), copy) == due
