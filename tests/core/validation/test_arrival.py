"""A new file against the stored records of those that came before it."""

import json

import pytest

import redispatch
from redispatch.core.validation.recording import read_record
from redispatch.inbox.ledger.stored import from_data, to_data
from tests.core.rules.history.cases import (
    CASES,
    NEXT,
    OUTAGE,
    PLAN,
    REST_OF_DAY,
    SECOND,
    THIRD,
    at_position,
    forwarded,
    made,
    update,
)
from tests.core.rules.history.receiver import Receiver
from tests.support import EXAMPLE_NAMES, SOLAR, WIND, example, value, without


def revision(number, *edits):
    return example(PLAN, value("DocumentVersion", number), *edits)


PAST = "past-changed"
CHANGE = at_position(5, 1)  # of the quarter hour from 23:00Z


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[0])
def test_the_keys_lead_to_all_that_a_rule_needs(case):
    rule, earlier, failing, passing = case
    assert rule in Receiver(*earlier).take(failing)
    assert Receiver(*earlier).take(passing) == ""


@pytest.mark.parametrize("name", EXAMPLE_NAMES)
def test_a_record_comes_back_from_its_data(name):
    record = read_record(example(name))
    parts = tuple(part._replace(place="") for part in record.parts)
    assert from_data(json.loads(json.dumps(to_data(record)))) == record._replace(
        parts=parts, lines={}
    )


@pytest.mark.parametrize("data", [None, [], {"record": 1}, {"record": 2}])
def test_other_data_is_refused(data):
    with pytest.raises(redispatch.RedispatchError, match="a stored record"):
        from_data(data)


@pytest.mark.parametrize(
    ("created", "arrived", "found"),
    [
        ("22:50:00", "23:00:00", ""),
        ("22:50:00", "23:00:01", PAST),
        ("23:01:00", "22:59:00", ""),
    ],
)
def test_the_past_is_frozen_at_arrival(created, arrived, found):
    second = revision(2, made(f"2026-10-24T{created}Z"), CHANGE)
    assert Receiver(example(PLAN)).take(second, f"2026-10-24T{arrived}Z") == found


@pytest.mark.parametrize(("arrived", "found"), [("23:01:10", ""), ("23:20:00", f"({PAST})")])
def test_the_time_that_a_data_provider_took_does_not_count(arrived, found):
    times = made("2026-10-24T23:01:00Z"), value("OriginalDocumentDateTime", "2026-10-24T22:58:00Z")
    second = forwarded(PLAN, SECOND, *times, CHANGE)
    assert Receiver(forwarded(PLAN)).take(second, f"2026-10-24T{arrived}Z") == found


def test_a_revision_that_never_arrived_may_have_made_the_change():
    found = Receiver(example(PLAN)).take(revision(3, CHANGE), "2026-10-25T12:00Z")
    assert found == f"({PAST}) (skipped-revision)"


def test_rejected_revisions_change_nothing_however_many_there_are():
    receiver = Receiver(example(PLAN))
    for number in range(2, 12):
        assert receiver.take(revision(number, CHANGE), "2026-10-25T12:00Z") == PAST
    assert receiver.take(revision(12), "2026-10-25T12:00Z") == ""


@pytest.mark.parametrize("number", [SECOND, THIRD])
def test_a_rejected_file_does_not_count_against_its_correction(number):
    receiver = Receiver(example(PLAN))
    receiver.take(example(PLAN, SECOND, ('"WIND"', '"WINT"'), (WIND, SOLAR)), refuse=True)
    assert receiver.take(example(PLAN, number)) == ""


def test_a_rejected_file_does_not_fix_the_type():
    receiver = Receiver()
    receiver.take(example(OUTAGE, value("type", "A67")), refuse=True)
    assert "type-changed" not in receiver.take(example(OUTAGE, NEXT))


def test_a_late_copy_is_no_fault():
    receiver = Receiver(example(PLAN), revision(2, CHANGE), revision(3, CHANGE))
    assert receiver.take(revision(2, CHANGE), "2026-10-25T12:00Z") == ""


def test_the_newcomer_is_blamed_for_a_reuse_whatever_its_date():
    found = Receiver(example(PLAN)).take(example(PLAN, made("2026-10-24T08:00:00Z")))
    assert found == "reused-id"


def test_a_straggler_is_not_blamed_for_what_overtook_it():
    lacking = without("PlannedResourceTimeSeries")
    assert Receiver(example(PLAN, lacking), revision(3)).take(revision(2, lacking)) == ""


def test_the_morning_is_found_behind_revisions_that_start_late():
    late = made("2026-10-25T21:50:00Z")
    receiver = Receiver(example(PLAN), *(revision(n, late, *REST_OF_DAY) for n in range(2, 10)))
    assert receiver.take(revision(10, late, CHANGE)) == PAST


@pytest.mark.parametrize(
    "nth", [revision, lambda number: update((">B<", f">B{number}<"))], ids=["plan", "master data"]
)
def test_few_records_are_read_however_many_there_are(nth):
    receiver = Receiver(*map(nth, range(1, 20)))
    assert receiver.take(nth(20)) == ""
    assert 0 < receiver.loads <= 5


def test_a_forwarded_model_change_may_repeat_what_we_never_saw():
    first = forwarded("stammdaten")
    edits = value("DocumentIdentification", "B"), value("OriginalDokumentID", "B")
    change = value("Bilanzierungsmodell", "Z03"), value("Gueltig_ab", "2027-01-14T23:00:00Z")
    second = forwarded("stammdaten", *edits, *change, value("Meldungsstatus", "A15"))
    assert Receiver(first).take(second, "2026-12-20T14:01Z") == "(model-change)"
