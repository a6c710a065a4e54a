from datetime import date

import pytest

import redispatch
from redispatch import CannotBuild, make, withdraw
from tests.support import EXAMPLES, OPERATOR, PROVIDER, TENNET, WIND, example, run, utc, value

PLAN = "planned_resource_schedule"


def values(source):
    return [(point.position, point.value) for point in redispatch.points(source)]


@pytest.mark.parametrize("name", ["unavailability", "unavailability/1.0c", "network_constraint"])
def test_a_status_takes_the_place_of_the_series(name):
    changes = {
        edit.field: edit.new for edit in redispatch.diff(example(name), withdraw(example(name)))
    }
    assert changes.pop(None) is None
    assert sorted(changes.values())[::2] == ["2", "A13"]


def test_an_older_constraint_keeps_its_series_or_has_zeros():
    source = example("network_constraint/1.1")
    document = withdraw(source)
    assert (document.doc_status.v, values(document)) == ("A13", values(source))
    assert {v for _, v in values(withdraw(example("network_constraint/1.0")))} == {0}


@pytest.mark.parametrize(
    ("when", "kept"),
    [
        ({"at": utc(2026, 10, 24, 13)}, 0),
        ({"at": utc(2026, 10, 25, 10, 7)}, 49),
        ({"at": utc(2026, 10, 25, 10, 7), "end": utc(2026, 10, 25, 6)}, 49),
        ({"at": utc(2026, 10, 25, 10, 7), "end": utc(2026, 10, 25, 12)}, 56),
    ],
)
def test_a_plan_has_zeros_from_the_next_quarter_hour(when, kept):
    expected = [(n, old if n <= kept else 0) for n, old in values(example(PLAN))]
    assert values(withdraw(example(PLAN), **when)) == expected


def test_costs_end_in_one_block_of_zero():
    document = withdraw(example("kostenblatt"), at=utc(2026, 12, 21, 11, 1))
    assert (document.document_version.v, values(document)) == (2, [(1, 85.5), (50, 0)])


def test_a_withdrawn_setpoint_is_idle_and_not_zero():
    series = make.Plan(30, resource=WIND, area=TENNET, business_type="A85", unit="P1")
    made = utc(2026, 12, 20)
    plan = make.planned_resource_schedule(
        OPERATOR, PROVIDER, date(2026, 12, 21), series, document_type="Z09", created=made
    )
    assert {v for _, v in values(withdraw(plan, at=made))} == {999}


@pytest.mark.parametrize(
    ("name", "zero"), [("beschaffungsvorbehalt", "A21"), ("beschaffungsanforderung", 0)]
)
def test_procurement_is_undone_throughout(name, zero):
    assert {v for _, v in values(withdraw(example(name), at=utc(2023, 6, 15, 12)))} == {zero}


@pytest.mark.parametrize(
    ("at", "start", "end"),
    [
        (utc(2026, 12, 21, 10, 7, 30), "2026-12-21T09:05Z", "2026-12-21T10:07Z"),
        (utc(2026, 12, 21, 9, 2), None, "2026-12-21T09:02Z"),
        (utc(2026, 12, 22), "2026-12-21T09:05Z", "2026-12-21T11:00Z"),
    ],
)
def test_a_demand_is_lifted(at, start, end):
    lifting = withdraw(example("kaskade"), at=at)
    series = lifting.time_series
    assert (lifting.status.value, lifting.mrid, lifting.revision_number) == (
        "A16",
        "KASKADE-1221",
        2,
    )
    named = (series.senders_revision_number, str(series.senders_created_date_time))
    assert (series.senders_document_mrid, *named) == ("KASKADE-1221", 1, "2026-12-21T09:00:00Z")
    interval = series.available_period.time_interval
    assert (interval.start, interval.end) == (start, end)


@pytest.mark.parametrize(
    ("end", "effective"),
    [(None, "2026-12-31T23:00:00Z"), (utc(2027, 5, 1), "2027-05-01T00:00:00Z")],
)
def test_master_data_gets_an_end_date(end, effective):
    document = withdraw(example("stammdaten"), at=utc(2026, 12, 21), end=end)
    assert (document.meldungsstatus, str(document.gueltig_ab)) == ("A16", effective)
    assert [item.code for item in document.existenzende.objektreferenz] == [WIND]
    assert (document.sr_objekt, document.sender.code) == ([], OPERATOR)
    assert document.document_identification != "STAMM-1220"


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (lambda: example("activation"), "BDEW states no way"),
        (lambda: example("acknowledgement"), "BDEW states no way"),
        (lambda: example("status_request"), "BDEW states no way"),
        (lambda: example("kaskade", value("value", "A35")), "BDEW states no way"),
        (lambda: example(PLAN), "nothing is left"),
        (lambda: withdraw(example("unavailability")), "already"),
        (lambda: redispatch.forward(example("unavailability"), OPERATOR), "withdraw the original"),
    ],
)
def test_what_cannot_be_withdrawn_says_why(source, words):
    with pytest.raises(CannotBuild, match=words):
        withdraw(source())


def test_the_command_says_what_it_did(tmp_path):
    output = tmp_path / "zero.xml"
    result = run("withdraw", EXAMPLES / "kostenblatt.xml", "--at", "2026-12-21T12:01", "-o", output)
    assert "every series is 0 from 2026-12-21 12:15 on" in result.stderr
    reports = redispatch.validate_history([EXAMPLES / "kostenblatt.xml", output])
    assert [report.findings for report in reports] == [[], []]
