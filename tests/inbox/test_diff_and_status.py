import json

import redispatch
from tests.support import example, run, utc, value, without

PLAN = "planned_resource_schedule"


def lines(name, *edits):
    return [str(edit) for edit in redispatch.diff(example(name), example(name, *edits))]


def test_diff_speaks_in_series_and_local_time():
    longer = (r'(Pos v="5[78]"/><Status v=")A21', r"\1A22")
    assert lines("beschaffungsvorbehalt", value("DocumentVersion", "2"), longer) == [
        "header: DocumentVersion 1 -> 2",
        "series TS-1: 14:00–14:30 Status A21 (no reservation) -> A22 (reservation in place)",
    ]


def test_diff_compares_blocks_by_time_and_numbers_by_value():
    assert lines("kostenblatt", ('"73"', '"77"'), ("85.50", "85.5")) == [
        "series TS-1: 18:00–19:00 Qty 91.25 -> 85.5"
    ]


def test_diff_shows_series_reasons_and_master_data():
    assert lines(PLAN, without("PlannedResourceTimeSeries")) == ["series WIND: removed"]
    assert lines("activation", ('"Z05"', '"Z09"')) == ["series TS-1: 10:00–11:00 Reason Z05 -> Z09"]
    assert lines("stammdaten", ("B19", "B18")) == [
        "SR_Objekt CWINDPARK16: Energietraeger B19 -> B18"
    ]


def test_status_goes_by_the_newest_revision_and_the_latest_ack(tmp_path):
    def answered(name, data, *times):
        (tmp_path / f"{name}.xml").write_bytes(data)
        for minute, options in enumerate(times):
            at = utc(2026, 12, 20, 14, minute)
            ack = redispatch.acknowledge(tmp_path / f"{name}.xml", at=at, **options)
            (tmp_path / f"ack-{name}-{9 - minute}.xml").write_bytes(redispatch.serialize(ack))

    answered("plan-1", example(PLAN), {})
    answered("plan-2", example(PLAN, value("DocumentVersion", "2")))
    answered("costs", example("kostenblatt"), {})
    answered("master", example("stammdaten", ("50000000013", "50000000014")), {}, {"strict": True})
    answered("broken", example("kaskade", ("KASKADE", "&")), {})
    documents = json.loads(run("status", tmp_path, "--format", "json").stdout)["documents"]
    found = [
        (d["identification"], d["revision"], d["state"], [r["code"] for r in d["reasons"]])
        for d in documents
    ]
    assert found == [
        (None, None, "rejected", ["Z12"]),
        ("KOSTEN-1221", 1, "accepted", []),
        ("STAMM-1220", None, "rejected", ["Z16"]),
        ("PLAN-1025", 2, "unanswered", []),
    ]
    assert "check digit" in run("status", tmp_path).stdout


def test_trailing_zeros_in_master_data_are_no_change():
    assert lines("stammdaten", (">3.6<", ">3.60<")) == []


def test_a_mended_file_does_not_inherit_the_rejection_of_the_one_it_replaces(tmp_path):
    ack = redispatch.acknowledge(
        example("kostenblatt", value("Pos", "2")), at=utc(2026, 12, 20, 14)
    )
    (tmp_path / "ack.xml").write_bytes(redispatch.serialize(ack))
    mended = example("kostenblatt", value("DocumentDateTime", "2026-12-20T15:00:00Z"))
    (tmp_path / "a.xml").write_bytes(mended)
    assert [standing.state for standing in redispatch.status(tmp_path)] == ["unanswered"]
