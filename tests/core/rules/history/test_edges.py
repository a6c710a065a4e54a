"""Revisions at the edge of a history rule, and what its message says."""

import pytest

from redispatch.core.validation.history import judge
from redispatch.core.validation.recording import read_record
from tests.core.formats.network_constraint.cases import CONSTRAINT, NO_CONSTRAINTS, WITHDRAWN
from tests.core.formats.unavailability.cases import OUTAGE_WITHDRAWN
from tests.core.rules.history.cases import (
    BATTERY,
    EVENT,
    NEXT,
    OUTAGE,
    PLAN,
    REST_OF_DAY,
    SECOND,
    THIRD,
    another_series,
    at_position,
    forwarded,
    lifting,
    made,
    obstacle,
    response,
    update,
)
from tests.core.rules.history.receiver import Receiver, in_a_folder, reports_on, verdict_in
from tests.support import OPERATOR, PLANT, SOLAR, WIND, example, utc, value, without

COSTS, MASTER = "kostenblatt", "stammdaten"
NOON, LATE = made("2026-10-25T12:00:00Z"), made("2026-10-25T21:50:00Z")
ZEROS = r'Qty v="[^"]*', 'Qty v="0'
IN_PERCENT = value("MeasurementUnit", "P1")
REVISION_3, ADJUSTMENT = value("revisionNumber", "3"), value("type", "A67")
NO_RESOURCE = without("production_RegisteredResource.mRID")
WITHDRAWAL = OUTAGE_WITHDRAWN, without("TimeSeries")
NO_WIND = without("PlannedResourceTimeSeries")
AS_1_0C, AS_1_0 = ('"1.0d"', '"1.0c"'), ('"1.0d"', '"1.0"')
FROM_DISPATCHER = (f"(<Sender [^>]*){OPERATOR}", rf"\g<1>{PLANT}"), ("A18", "A27")
BROKEN = r"(</\w+>\s*)\Z", r"<Note/>\1"

DAY_OF_EVENT = example(
    "unavailability/1.1",
    value("mRID", "WARTUNG-0110"),
    value("createdDateTime", "2024-01-09T13:00:00Z"),
)


def model(code, effective, day, *edits):
    """Master data made on a day of January 2027, with a Bilanzierungsmodell."""
    header = (">B<", f">B{day}<"), value("Erstellungszeitpunkt", f"2027-01-{day}T10:00:00Z")
    fields = value("Bilanzierungsmodell", code), value("Gueltig_ab", f"{effective}T23:00:00Z")
    return update(*header, *fields, *edits)


# The files, and the verdict on the last one.
REVISIONS = {
    "a withdrawal as revision 2": ([example(CONSTRAINT, SECOND, NO_CONSTRAINTS, WITHDRAWN)], "(skipped-revision)"),
    "another type that has counted from 1": ([example(OUTAGE), example(OUTAGE, NEXT), example(OUTAGE, ADJUSTMENT, BATTERY), example(OUTAGE, NEXT, ADJUSTMENT, BATTERY)], ""),
    "another resource after a withdrawal": ([example(OUTAGE), example(OUTAGE, NEXT, *WITHDRAWAL), example(OUTAGE, REVISION_3, BATTERY, ("TS-1", "X"))], "resource-changed"),
    "a withdrawal of an event": ([example(EVENT), example(EVENT, NEXT, *WITHDRAWAL)], ""),
    "a day's series replaced by one with another reason": ([example(OUTAGE), example(OUTAGE, NEXT, ("TS-1", "X"), value("code", "B20"))], ""),
    "a resource left out": ([example(OUTAGE), example(OUTAGE, NEXT, NO_RESOURCE)], "(resource-added)"),
    "a resource left out of a new series": ([example(OUTAGE), example(OUTAGE, NEXT, NO_RESOURCE, ("TS-1", "X"))], ""),
    "a resource named in a new series": ([example(OUTAGE, NO_RESOURCE), example(OUTAGE, NEXT, ("TS-1", "X"))], "(resource-added)"),
    "two resources swap their series": ([example(OUTAGE, another_series(BATTERY)), example(OUTAGE, NEXT, another_series(BATTERY), ("TS-1", "X"), ("TS-2", "TS-1"), (">X<", ">TS-2<"))], "(resource-changed)"),
    "two documents that name no resource": ([example(OUTAGE, NO_RESOURCE), example(OUTAGE, NO_RESOURCE, value("mRID", "Z"))], ""),
    "an event carries on as a day with no reason": ([example(EVENT), example("unavailability/1.1", NEXT, value("mRID", "WARTUNG-0110"), without("Reason"))], ""),
    "a direction left out": ([example(COSTS), example(COSTS, SECOND, without("Direction"))], "series-meaning"),
    "a direction left out in the next version": ([example(COSTS, AS_1_0C), example(COSTS, SECOND, without("Direction"))], "(series-meaning)"),
    "a direction added in the next version": ([example(COSTS, AS_1_0C, without("Direction")), example(COSTS, SECOND)], "(series-meaning)"),
    "another resource in the next version": ([example(COSTS, AS_1_0C), example(COSTS, SECOND, (WIND, SOLAR))], "series-meaning"),
    "another resource after a lenient version": ([example(COSTS, AS_1_0), example(COSTS, SECOND, (WIND, SOLAR))], "(series-meaning)"),
    "another past after a version that froze none": ([example(COSTS, AS_1_0), example(COSTS, SECOND, made("2026-12-21T12:00:00Z"), value("Qty", "1"))], ""),
    "a copy in the next version lacks a field": ([example(COSTS, AS_1_0C), forwarded(COSTS, without("Direction"))], "(forwarded)"),
    "a copy of a sheet whose steps have no length": ([example(f"{COSTS}/1.0", value("Resolution", "P1M")), forwarded(f"{COSTS}/1.0")], ""),
    "a series is withdrawn in 1.1": ([example(f"{CONSTRAINT}/1.1"), example(f"{CONSTRAINT}/1.1", SECOND, WITHDRAWN, ("TS-2", "X"))], ""),
    "a constraint drops a series, beside a plan": ([example(PLAN), example(CONSTRAINT), example(CONSTRAINT, SECOND, ("TS-2", "X"))], ""),
    "a lenient version reuses its name, beside a plan": ([example(PLAN), example(f"{OUTAGE}/1.0"), example(f"{OUTAGE}/1.0", value("quantity", "1"))], "(reused-id)"),
    "an answer revised to another resource": ([response(), response(SECOND, (WIND, SOLAR))], ""),
    "a copy gives the original's time without a zone": ([example(f"{COSTS}/1.0"), forwarded(f"{COSTS}/1.0", value("OriginalDocumentDateTime", "2022-01-11T13:00:00"))], ""),
    "a reason left out in the next version": ([example(f"{OUTAGE}/1.1a"), example(f"{OUTAGE}/1.1a", NEXT, ('"1.1a"', '"1.1b"'), without("Reason"))], "(reason-changed)"),
    "a resource whose name the next version refuses": ([example(COSTS, AS_1_0, (WIND, "Windpark")), example(COSTS, SECOND)], "(series-meaning)"),
    "a zeroed past after a version that froze none": ([example(COSTS, AS_1_0), example(COSTS, SECOND, made("2026-12-21T12:00:00Z"), ZEROS)], ""),
    "an event carries on as one of a day's two series": ([example(EVENT), example(f"{OUTAGE}/1.1", NEXT, value("mRID", "WARTUNG-0110"), another_series(), ("TS-", "X-"), value("code", "B20"))], ""),
    "a day is copied as an event": ([DAY_OF_EVENT, forwarded(EVENT)], ""),
    "a day is copied as an event with another reason": ([DAY_OF_EVENT, forwarded(EVENT, value("code", "B20"))], "forwarded"),
}  # fmt: skip
PASTS = {
    "a morning in another unit that was never sent": ([example(PLAN, LATE, *REST_OF_DAY), example(PLAN, SECOND, LATE, IN_PERCENT)], "(past-added)"),
    "a copy with a morning that its original lacks": ([example(PLAN, ZEROS, *REST_OF_DAY), forwarded(PLAN, ZEROS, made("2026-10-25T21:50:00Z"))], "(forwarded)"),
    "a copy with a morning to come that its original lacks": ([example(PLAN, ZEROS, *REST_OF_DAY), forwarded(PLAN, ZEROS, made("2026-10-25T21:40:00Z"))], "forwarded"),
    "a past of zeros in another unit": ([example(PLAN, ZEROS), example(PLAN, SECOND, NOON, ZEROS, IN_PERCENT)], ""),
    "another unit for the time to come": ([example(PLAN, ZEROS, at_position(57, 1)), example(PLAN, SECOND, NOON, ZEROS, at_position(57, 1), IN_PERCENT)], ""),
    "another unit for an evening that began with zeros": ([example(PLAN, at_position(97, 0)), example(PLAN, SECOND, made("2026-10-25T22:10:00Z"), *REST_OF_DAY, at_position(1, 0), IN_PERCENT)], ""),
    "a further series with values from now on": ([example(PLAN, NO_WIND, ZEROS), example(PLAN, SECOND, NOON, ZEROS, at_position(57, 1))], ""),
    "a morning that revision 1 may have given": ([example(PLAN, SECOND, LATE, *REST_OF_DAY), example(PLAN, THIRD, LATE)], ""),
    "the past as revision 2 had changed it in time": ([example(PLAN), example(PLAN, SECOND, at_position(5, 1)), example(PLAN, THIRD, NOON, at_position(5, 1))], ""),
}  # fmt: skip
MODELS = {
    "created anew by another party in mid-month": ([example(MASTER), model("Z03", "2027-01-14", 10, *FROM_DISPATCHER, value("Meldungsstatus", "A14"))], ""),
    "changed at the very start of the month": ([example(MASTER), model("Z03", "2027-01-31", 10, value("Erstellungszeitpunkt", "2027-01-31T23:00:00Z"))], "model-change"),
    "passed on after the month began": ([forwarded(MASTER), forwarded(model("Z03", "2027-01-31", 31), value("Erstellungszeitpunkt", "2027-02-01T08:00:00Z"))], ""),
    "the old one repeated after a refused change": ([example(MASTER), model("Z03", "2027-01-14", 10), model("Z01", "2027-01-20", 11)], ""),
    "a refused change repeated": ([example(MASTER), model("Z03", "2027-01-14", 10), model("Z03", "2027-01-20", 11)], "model-change"),
    "changed by a party that has reported none": ([example(MASTER), model("Z03", "2027-01-14", 10, *FROM_DISPATCHER)], "(model-change)"),
    "as another party has since reported": ([example(MASTER), model("Z03", "2027-01-14", 10, *FROM_DISPATCHER), model("Z03", "2027-01-20", 11)], ""),
    "as another party has reported for the same time": ([model("Z01", "2027-01-14", 10), model("Z03", "2027-01-14", 11, *FROM_DISPATCHER), model("Z03", "2027-01-20", 12)], ""),
    "as another party had reported before": ([model("Z03", "2027-01-14", 10, *FROM_DISPATCHER), model("Z01", "2027-01-31", 11), model("Z03", "2027-02-14", 12)], "model-change"),
    "the announced one, after another party's stale one": ([example(MASTER), model("Z03", "2027-01-31", 10), model("Z01", "2027-02-10", 11, *FROM_DISPATCHER), model("Z03", "2027-02-14", 12)], ""),
}  # fmt: skip
STORIES = REVISIONS | PASTS | MODELS


@pytest.mark.parametrize("name", STORIES)
def test_the_verdict_on_the_last_file(name):
    documents, due = STORIES[name]
    assert in_a_folder(*documents) == due


def test_a_broken_first_revision_shows_that_the_type_is_not_new():
    files = example(OUTAGE), example(OUTAGE, ADJUSTMENT, BROKEN), example(OUTAGE, NEXT, ADJUSTMENT)
    assert "history.type-changed" not in {found.rule for found in reports_on(*files)[-1].findings}


# A revision that fails its schema was never in force, so only its number counts.
WITH_A_BROKEN_FILE = {
    "a broken file under a number in use": ([example(PLAN), example(PLAN, BROKEN)], ""),
    "after a file with no number": ([example(PLAN, value("DocumentVersion", "x")), example(PLAN, THIRD)], "(skipped-revision)"),
    "another type after a broken file alone": ([example(OUTAGE, BROKEN), example(OUTAGE, NEXT, ADJUSTMENT)], "(skipped-revision)"),
    "another type in the place of a broken file": ([example(OUTAGE), example(OUTAGE, NEXT, BROKEN), example(OUTAGE, NEXT, ADJUSTMENT)], "type-changed (skipped-revision)"),
}  # fmt: skip


@pytest.mark.parametrize("name", WITH_A_BROKEN_FILE)
def test_the_verdict_among_broken_files(name):
    documents, due = WITH_A_BROKEN_FILE[name]
    assert verdict_in(reports_on(*documents)[-1]) == due


def test_a_broken_revision_may_have_changed_the_past_in_time():
    third = example(PLAN, THIRD, NOON, at_position(5, 1))
    assert verdict_in(reports_on(example(PLAN), example(PLAN, SECOND, BROKEN), third)[-1]) == ""


def test_a_broken_file_is_not_held_against_a_lifting():
    broken = example("kaskade", REVISION_3, BROKEN)
    assert verdict_in(reports_on(example("kaskade"), lifting(), broken)[-1]) == ""


def test_an_absent_revision_may_have_followed_the_arrival_of_one_with_a_fast_clock():
    receiver = Receiver()
    receiver.take(example(PLAN, made("2026-10-24T23:02:00Z")), "2026-10-24T22:58Z")
    third = example(PLAN, THIRD, NOON, at_position(5, 1))
    assert receiver.take(third, "2026-10-25T12:00Z") == "(past-changed) (skipped-revision)"


CHANGED_NIGHT = at_position(5, 1)  # the quarter hour from 23:00Z
IN_TIME, TOO_LATE = made("2026-10-24T22:57:00Z"), made("2026-10-24T23:02:00Z")
# When revision 2 was made and arrived, the revision 3 that came before it, and the verdict.
SUPERSEDED = {
    "made in time, and held up": (IN_TIME, utc(2026, 10, 25, 12), [CHANGED_NIGHT], ""),
    "in time, from a fast clock": (TOO_LATE, utc(2026, 10, 24, 22, 58), [CHANGED_NIGHT], ""),
    "too late, with the past that is in force": (TOO_LATE, utc(2026, 10, 25, 12), [CHANGED_NIGHT], "(past-changed)"),
    "too late, with another past": (TOO_LATE, utc(2026, 10, 25, 12), [], "past-changed"),
    "too late, in a series that is gone": (TOO_LATE, utc(2026, 10, 25, 12), [NO_WIND], "past-changed"),
}  # fmt: skip


@pytest.mark.parametrize("name", SUPERSEDED)
def test_a_revision_that_a_later_one_has_overtaken(name):
    created, arrived, edits, due = SUPERSEDED[name]
    second = read_record(example(PLAN, SECOND, created, CHANGED_NIGHT))._replace(arrived=arrived)
    at_hand = [read_record(example(PLAN)), read_record(example(PLAN, THIRD, IN_TIME, *edits))]
    assert verdict_in(judge(second, at_hand)) == due


def test_in_a_folder_a_changed_past_is_not_excused_by_the_next_revision():
    late = [example(PLAN, number, NOON, CHANGED_NIGHT) for number in (SECOND, THIRD)]
    assert verdict_in(reports_on(example(PLAN), *late)[1]) == "past-changed"


def test_a_late_revision_is_told_when_it_arrived():
    second = read_record(example(PLAN, SECOND, at_position(5, 1)))
    report = judge(second._replace(arrived=utc(2026, 10, 25, 12)), [read_record(example(PLAN))])
    assert report.errors[0].message.endswith("the document arrived at 2026-10-25T12:00:00Z")


MID_MONTH = model("Z03", "2027-01-14", 12)
ENDED = model("Z01", "2026-12-31", 10, value("Meldungsstatus", "A16"))
CREATED_ANEW = model("Z01", "2026-12-31", 11, value("Meldungsstatus", "A14"))
IN_FEBRUARY = model("Z03", "2027-02-14", 12, value("Erstellungszeitpunkt", "2027-02-10T10:00:00Z"))
# The files at hand, the one that arrives with another model, and the verdict.
MODELS_ON_ARRIVAL = {
    "in mid-month": ([example(MASTER)], MID_MONTH, "model-change"),
    "of an object that was created anew": ([example(MASTER), ENDED, CREATED_ANEW], MID_MONTH, "model-change"),
    "in a month whose first day may have brought it": ([example(MASTER)], IN_FEBRUARY, "(model-change)"),
    "from a data provider": ([forwarded(MASTER)], forwarded(MID_MONTH, value("Erstellungszeitpunkt", "2027-01-12T10:05:00Z")), "(model-change)"),
}  # fmt: skip


@pytest.mark.parametrize("name", MODELS_ON_ARRIVAL)
def test_a_new_model_on_arrival(name):
    earlier, arriving, due = MODELS_ON_ARRIVAL[name]
    assert Receiver(*earlier).take(arriving, "2027-02-10T10:01Z") == due


def test_in_a_folder_an_ended_object_awaits_no_creation():
    assert in_a_folder(example(MASTER), ENDED, MID_MONTH) == "model-change (lifecycle)"


MANY_CHANGES = [
    value("Klarname", "B"),
    value("Energietraeger", "B18"),
    value("Bilanzierungsmodell", "Z02"),
    value("Regelzone", "10YDE-RWENET---I"),
    value("Abrechnungsmodell", "Z01"),
]
# The rule, the files, and a part of its only message on the last one.
MESSAGES = [
    ("reused-id", [example(PLAN), example(PLAN, NOON)], 'revision 1 of "PLAN-1025" is also in 0.xml'),
    ("reused-id", [example("status_request"), example("status_request", value("status", "A04"))], 'the identification "ERREICH'),
    ("skipped-revision", [example(PLAN), example(PLAN, THIRD)], "follows revision 1 in 0.xml; revision 2 is not among"),
    ("skipped-revision", [example(PLAN, value("DocumentVersion", "4")), example(PLAN, THIRD)], "revision 3 is the first; revisions 1 to 2 are not among"),
    ("past-changed", [example(PLAN, ZEROS), example(PLAN, SECOND, NOON, ZEROS, at_position(5, 1))], "series WIND has 1 instead of 0 for 2026-10-25 01:00–01:15 as in"),
    ("past-changed", [example(PLAN, ZEROS), example(PLAN, SECOND, NOON, ZEROS, at_position(5, 1), at_position(7, 1), at_position(9, 1))], "(2 more ranges differ)"),
    ("resource-changed", [example(OUTAGE), example(OUTAGE, NEXT, BATTERY)], '"DSPEICHER17" instead of "DWINDRAD014"'),
    ("business-type", [example(EVENT, value("code", "B20")), example(EVENT, NEXT, value("code", "B20"), ("A53", "A54"))], '"A54" instead of "A53"'),
    ("reason-changed", [example(EVENT), example(EVENT, NEXT, value("code", "B20"))], '"B20" instead of "B19"'),
    ("forwarded", [example(PLAN), example(PLAN, NOON, value("Qty", "1")), forwarded(PLAN, ("2026-10-24T12:00:00Z", "2026-10-25T12:00:00Z"))], "as in 1.xml"),
    ("forwarded", [example("activation", without("ScheduleTimeSeries")), forwarded("activation")], "TS-2 is not in the original"),
    ("measure", [example("kaskade"), obstacle(value("mRID", "other"))], 'the demand in 0.xml has "KASKADE-1221"'),
    ("forwarded", [example(MASTER), forwarded(MASTER, value("RefDokumentID", "X"))], 'has "STAMM-1220"'),
    ("forwarded", [example(MASTER), forwarded(MASTER, (WIND, SOLAR))], f"SR_Objekt {SOLAR} is not in the original in 0.xml"),
    ("forwarded", [example(MASTER), forwarded(MASTER, *MANY_CHANGES[:4])], "; Regelzone is"),
    ("forwarded", [example(MASTER), forwarded(MASTER, *MANY_CHANGES)], "; 2 more fields differ"),
]  # fmt: skip


@pytest.mark.parametrize(("rule", "documents", "words"), MESSAGES, ids=[m[0] for m in MESSAGES])
def test_a_message_fits_its_case(rule, documents, words):
    findings = reports_on(*documents)[-1].findings
    (message,) = [finding.message for finding in findings if finding.rule == f"history.{rule}"]
    assert words in message


def test_a_finding_points_to_the_series_at_fault():
    revision = example(PLAN, SECOND, (SOLAR, "C816417ST77"))
    (finding,) = reports_on(example(PLAN), revision)[-1].findings
    assert finding.path.endswith("/PlannedResourceTimeSeries[2]")
