"""An error needs BDEW's word for this format and version; the rest is a warning at most."""

import pytest

from tests.core.rules.history.cases import (
    ACK,
    BATTERY,
    NEXT,
    OUTAGE,
    PLAN,
    REST_OF_DAY,
    SECOND,
    another_series,
    at_position,
    forwarded,
    lifting,
    made,
    obstacle,
    response,
    update,
)
from tests.core.rules.history.receiver import in_a_folder, verdict
from tests.support import (
    OPERATOR,
    PLANT,
    PROVIDER,
    SOLAR,
    TURBINE,
    WIND,
    after,
    example,
    value,
    without,
)

UNIT = "production_RegisteredResource.pSRType.powerSystemResources.mRID"
WITH_UNIT = after(
    "production_RegisteredResource.mRID", f'<{UNIT} codingScheme="NDE">{TURBINE}</{UNIT}>'
)
NEXT_DAY = ("2026-12-21", "2026-12-22"), ("2026-12-20(?![^<]*</created)", "2026-12-21")
NOON, ZEROS = made("2026-10-25T12:00:00Z"), (r'Qty v="[^"]*', 'Qty v="0')
SETPOINTS = value("DocumentType", "Z09"), (r'Qty v="[^"]*', 'Qty v="999')
NO_WIND = without("PlannedResourceTimeSeries")
REVISION_3 = value("revisionNumber", "3")
UP = value("Direction", "A01")
TO_PROVIDER = value("SenderIdentification", PLANT), value("ReceiverIdentification", PROVIDER)
ELSEWHERE = value("receiver_MarketParticipant.mRID", PLANT)


def announcement(effective="2027-01-31T23:00:00Z"):
    """The dispatcher of the plant changes its model to Z03."""
    header = [
        ("Z03</Doc", "Z02</Doc"),
        (f"(<Sender [^>]*){OPERATOR}", rf"\g<1>{PLANT}"),
        ("A18", "A27"),
    ]
    return update(*header, value("Bilanzierungsmodell", "Z03"), value("Gueltig_ab", effective))


def repetition(model, effective="2027-02-14T23:00:00Z", name="C"):
    later = value("Erstellungszeitpunkt", "2027-02-05T10:00:00Z"), (">B<", f">{name}<")
    return update(*later, value("Bilanzierungsmodell", model), value("Gueltig_ab", effective))


STORIES = {
    "order for another day": ([example("activation"), example("activation", SECOND, *NEXT_DAY)], "(day-changed)"),
    "outage postponed": ([example(OUTAGE), example(OUTAGE, NEXT, *NEXT_DAY)], "(day-changed)"),
    "constraint for another day": ([example("network_constraint"), example("network_constraint", SECOND, *NEXT_DAY)], "(day-changed)"),
    "reservation for another day": ([example("beschaffungsvorbehalt"), example("beschaffungsvorbehalt", SECOND, ("06-15", "06-16"), ("06-14", "06-15"))], "day-changed"),
    "same plan to another receiver": ([example(PLAN), example(PLAN, (PROVIDER, OPERATOR), NOON)], "(reused-id)"),
    "other plan to another receiver": ([example(PLAN), example(PLAN, (PROVIDER, OPERATOR), NOON, ZEROS)], "reused-id"),
    "a mistaken series zeroed": ([example(PLAN), example(PLAN, SECOND, NOON, ZEROS)], "(past-changed)"),
    "one past value zeroed": ([example(PLAN), example(PLAN, SECOND, NOON, at_position(5, 0))], "past-changed"),
    "the past in another unit": ([example(PLAN), example(PLAN, SECOND, NOON, value("MeasurementUnit", "P1"))], "past-changed"),
    "a further series with zeros": ([example(PLAN, NO_WIND, ZEROS), example(PLAN, SECOND, NOON, ZEROS)], ""),
    "a past setpoint changed to 0": ([example(PLAN, *SETPOINTS, at_position(5, 3)), example(PLAN, SECOND, NOON, *SETPOINTS, at_position(5, 0))], "past-changed"),
    "a further series with a past setpoint of 0": ([example(PLAN, NO_WIND, *SETPOINTS), example(PLAN, SECOND, NOON, *SETPOINTS, at_position(5, 0))], "(past-added)"),
    "a further series that is idle": ([example(PLAN, NO_WIND, *SETPOINTS), example(PLAN, SECOND, NOON, *SETPOINTS)], ""),
    "a morning that was never sent": ([example(PLAN, made("2026-10-25T21:50:00Z"), *REST_OF_DAY), example(PLAN, SECOND, made("2026-10-25T21:55:00Z"))], "(past-added)"),
    "a further series after a gap": ([example(PLAN, NO_WIND), example(PLAN, value("DocumentVersion", "3"), NOON)], "(skipped-revision)"),
    "another type": ([example(OUTAGE), example(OUTAGE, NEXT, value("type", "A67"))], "type-changed (skipped-revision)"),
    "another type after a gap": ([example(OUTAGE), example(OUTAGE, REVISION_3, value("type", "A67"))], "(skipped-revision) (type-changed)"),
    "another resource": ([example(OUTAGE), example(OUTAGE, NEXT, BATTERY)], "resource-changed"),
    "another resource and series": ([example(OUTAGE), example(OUTAGE, NEXT, BATTERY, ("TS-1", "X"))], "resource-changed"),
    "series renumbered": ([example(OUTAGE, another_series(BATTERY)), example(OUTAGE, NEXT, BATTERY)], "(resource-changed)"),
    "another technical resource": ([example(OUTAGE, WITH_UNIT), example(OUTAGE, NEXT, WITH_UNIT, value(UNIT, BATTERY[1]))], "(resource-added)"),
    "a technical resource named": ([example(OUTAGE), example(OUTAGE, NEXT, WITH_UNIT)], "(resource-added)"),
    "one of two resources replaced": ([example(OUTAGE, another_series(BATTERY)), example(OUTAGE, NEXT, another_series((TURBINE, SOLAR), ("TS-2", "X")))], "(resource-added)"),
    "two known resources in a new pair": ([example(OUTAGE, another_series(BATTERY)), example(OUTAGE, NEXT, another_series(WITH_UNIT, ("TS-2", "X"), (f"{TURBINE}(</production_RegisteredResource.mRID)", rf"{BATTERY[1]}\1")))], "(resource-added)"),
    "another reason": ([example(OUTAGE), example(OUTAGE, NEXT, value("code", "B20"))], "(reason-changed)"),
    "answer for another resource": ([example("activation"), response((WIND, SOLAR))], "order"),
    "answer in another unit": ([example("activation"), response(value("MeasureUnit", "P1"))], "(order-kind)"),
    "answer in the other direction": ([example("activation"), response(UP)], "(order-kind)"),
    "the plant's answer beside the original": ([example("activation"), response(UP, *TO_PROVIDER)], "(order-kind)"),
    "the plant's answer names the original": ([forwarded("activation"), response(UP, *TO_PROVIDER)], "(order-kind)"),
    "the plant's right answer": ([forwarded("activation"), response(*TO_PROVIDER)], ""),
    "an answer to a namesake": ([example("activation"), response(UP, *TO_PROVIDER, (WIND, SOLAR))], ""),
    "answer short only in the past": ([example("activation"), response(at_position(41, 1), value("CreationDateTime", "2026-12-21T09:15:00Z"))], ""),
    "ACK from a third party": ([example(PLAN), example(ACK, value("SenderIdentification", OPERATOR))], "(ack)"),
    "a demand after the lifting": ([example("kaskade"), lifting(), example("kaskade", REVISION_3)], "after-lifting"),
    "a second lifting": ([example("kaskade"), lifting(), lifting(REVISION_3)], "(after-lifting)"),
    "an obstacle crosses the lifting": ([example("kaskade"), lifting(value("createdDateTime", "2026-12-21T09:01:00Z")), obstacle(REVISION_3)], "(after-lifting)"),
    "the measure goes on elsewhere": ([example("kaskade"), lifting(), example("kaskade", REVISION_3, ELSEWHERE)], ""),
    "one measure to two operators": ([example("kaskade"), example("kaskade", ELSEWHERE, value("quantity", "5"))], "(reused-id)"),
    "model changed in mid-month": ([example("stammdaten"), repetition("Z03")], "model-change"),
    "model repeated": ([example("stammdaten"), announcement(), repetition("Z03")], ""),
    "model repeated for its day": ([example("stammdaten"), announcement(), repetition("Z03", "2027-01-31T23:00:00Z")], ""),
    "model brought forward": ([example("stammdaten"), announcement("2027-02-28T23:00:00Z"), repetition("Z03")], "model-change"),
    "a third model": ([example("stammdaten"), announcement(), repetition("Z02")], "model-change"),
    "the old model repeated": ([example("stammdaten"), announcement(), repetition("Z01")], "(model-change)"),
    "model repeated after many updates": ([example("stammdaten"), announcement(), *(repetition("Z01", "2027-01-20T23:00:00Z", n) for n in range(6)), repetition("Z03")], ""),
}  # fmt: skip


@pytest.mark.parametrize("name", STORIES)
def test_the_verdict_on_the_last_file(name):
    documents, due = STORIES[name]
    assert verdict(*documents) == due


def test_the_number_of_a_faulty_file_is_used_again_with_a_warning():
    faulty = example(PLAN, SECOND, NOON, NO_WIND)
    later = made("2026-10-25T12:05:00Z")
    assert in_a_folder(example(PLAN), faulty, example(PLAN, SECOND, later)) == "(reused-id)"
    still_wrong = example(PLAN, SECOND, later, at_position(5, 1))
    assert in_a_folder(example(PLAN), faulty, still_wrong) == "past-changed (reused-id)"


def test_a_file_that_an_ack_rejects_does_not_bind_its_correction():
    rejection = example(ACK, value("ReasonCode", "A02"))
    correction = example(PLAN, SECOND, (WIND, "C816417ST77"))
    assert in_a_folder(example(PLAN), rejection, correction) == ""
    assert in_a_folder(example(PLAN), example(ACK), correction) == "series-meaning"


def test_a_file_still_binds_when_only_its_repetition_is_rejected():
    cause = '"A01"/>', '"A02"/></Reason><Reason><ReasonCode v="Z14"/>'
    rejection = example(ACK, cause, value("DocumentIdentification", "SECOND"))
    changed = example(PLAN, SECOND, (WIND, "C816417ST77"))
    assert in_a_folder(example(PLAN), example(ACK), rejection, changed) == "series-meaning"
