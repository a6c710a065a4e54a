import redispatch
from tests.support import example, value, without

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


def test_trailing_zeros_in_master_data_are_no_change():
    assert lines("stammdaten", (">3.6<", ">3.60<")) == []
