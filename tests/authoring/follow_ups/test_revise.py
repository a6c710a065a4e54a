import re
from datetime import date

import pandas as pd
import pytest

import redispatch
from redispatch import CannotBuild, InvalidDocument, make, revise
from redispatch.core.days import BERLIN
from tests.support import (
    EXAMPLES,
    OPERATOR,
    PLANT,
    PROVIDER,
    SOLAR,
    TENNET,
    WIND,
    example,
    run,
    utc,
)

DAY, NOON = date(2026, 12, 21), utc(2026, 12, 21, 11, 7)
BEGUN = 49  # quarter hours, at 12:07 local time


def plan(*series, receiver=PROVIDER, created=None):
    specs = [make.Plan(v, resource=r, area=TENNET, identification=n) for n, r, v in series]
    made = created or utc(2026, 12, 20)
    return make.planned_resource_schedule(PLANT, receiver, DAY, specs, created=made)


def previous():
    return plan(("W", WIND, 1), ("TS-1", SOLAR, 2))


def values(document):
    found = {}
    for point in redispatch.points(document):
        found.setdefault(point.series, []).append(point.value)
    return found


@pytest.mark.parametrize(
    "changed",
    [
        {("08:00", "13:00"): 5},
        make.during(DAY, {("08:00", "13:00"): 5}),
        pd.Series(5, pd.date_range("2026-12-21 08:00", periods=20, freq="15min", tz=BERLIN)),
    ],
    ids=["ranges", "during", "pandas"],
)
def test_values_change_what_they_name_except_the_past(changed):
    assert values(revise(previous(), changed, series="W", at=NOON, read_back=[].append)) == {
        "W": [1] * BEGUN + [5] * 3 + [1] * 44,
        "TS-1": [2] * 96,
    }


def test_a_series_is_known_by_what_it_stands_for():
    new = plan((None, WIND, 3), (None, SOLAR, 4))
    assert values(revise(previous(), new, at=utc(2026, 12, 20, 1))) == {
        "W": [3] * 96,
        "TS-1": [4] * 96,
    }


def test_merging_keeps_the_past_the_parties_and_the_other_series():
    new = plan((None, "CSPEICHER13", 7), (None, WIND, 3), receiver=OPERATOR)
    document = revise(previous(), new, at=NOON, merge=True)
    assert document.receiver_identification.v == PROVIDER
    assert values(document) == {
        "TS-3": [0] * BEGUN + [7] * 47,
        "W": [1] * BEGUN + [3] * 47,
        "TS-1": [2] * 96,
    }
    with pytest.raises(InvalidDocument, match=r"history\.past-changed"):
        revise(previous(), new, at=NOON)


def test_merging_does_not_hide_a_series_that_has_changed_its_meaning():
    with pytest.raises(InvalidDocument, match=r"history\.series-meaning"):
        revise(previous(), plan(("W", "CSPEICHER13", 7)), at=NOON, merge=True)


def test_a_past_that_the_previous_revision_does_not_tell_is_left_out():
    rest = pd.Series(1, pd.date_range("2026-12-21 10:00", periods=56, freq="15min", tz=BERLIN))
    late = plan(("W", WIND, rest), created=utc(2026, 12, 21, 9))
    document = revise(late, plan(("W", WIND, 3)), at=NOON, merge=True)
    assert values(document) == {"W": [1] * 9 + [3] * 47}


def test_a_revision_keeps_its_day():
    outage = make.Outage(1, resource="DWINDRAD014", area=TENNET)
    with pytest.raises(InvalidDocument, match=r"error history\.day-changed"):
        revise(
            example("unavailability"),
            make.unavailability(PLANT, PROVIDER, date(2027, 1, 1), outage),
        )


def test_blocks_are_cut_where_the_values_change():
    with pytest.warns(UserWarning, match="the past stays"):
        costs = revise(example("kostenblatt"), 70, at=NOON)
    assert [point[1:5:3] for point in redispatch.points(costs)] == [(1, 85.5), (50, 70)]
    outage = revise(example("unavailability"), {("16:00", "17:10"): "3.6"})
    assert [point.position for point in redispatch.points(outage)] == [1, 481, 1031]


def test_a_moved_outage_is_told_what_remains_of_the_old_one():
    lines = []
    revise(example("unavailability"), {("10:00", "18:00"): 3.6}, read_back=lines.append)
    assert [line.partition(";")[0] for line in lines] == [
        "series TS-1 keeps 3.6 for 2026-12-21 08:00–10:00"
    ]


def test_an_outage_that_ends_early_needs_no_remark():
    lines = []
    revise(example("unavailability"), {("10:00", "24:00"): 0}, read_back=lines.append)
    assert lines == []


def test_an_order_keeps_its_reason_codes_right():
    series = make.CallOff(
        {("10:00", "10:30"): 30}, resource=WIND, area=TENNET, direction="feed-in", business_type="A85",
        reason="Z09",
    )  # fmt: skip
    order = make.activation(OPERATOR, PROVIDER, DAY, series)
    document = revise(order, {("10:00", "10:15"): None, ("10:15", "10:45"): 20})
    found = [(point.value, *point.reasons.values()) for point in redispatch.points(document)]
    assert found[40:44] == [(100,), (20, "Z09"), (20, "Z09"), (100,)]
    with pytest.raises(CannotBuild, match="answer the order again"):
        revise(redispatch.answer(redispatch.forward(order, PLANT)), 5)


@pytest.mark.parametrize(
    ("source", "changed", "words"),
    [
        (previous, 1, "say which series"),
        (lambda: example("unavailability"), {(utc(2027, 1, 1), utc(2027, 1, 2)): 1}, "is outside"),
        (lambda: redispatch.withdraw(example("unavailability")), 1, "no series"),
        (lambda: redispatch.forward(example("kostenblatt"), OPERATOR), 1, "revise the original"),
    ],
)
def test_values_that_fit_nowhere_are_refused(source, changed, words):
    with pytest.raises(CannotBuild, match=words):
        revise(source(), changed)


def test_the_command_reads_back_what_changed_and_what_stayed(tmp_path):
    old, new = tmp_path / "old.xml", tmp_path / "new.xml"
    old.write_bytes(redispatch.serialize(before := previous()))
    new.write_bytes(redispatch.serialize(plan((None, WIND, 3))).decode().encode("utf-8-sig"))
    result = run("revise", old, new, "--at", "2026-12-21T12:07")
    assert result.stderr.splitlines() == [
        "series W: the past stays as it was; the other values given for 2026-12-21 00:00–12:15"
        " are not taken",
        "series TS-1 was not given, and stays as it was",
        f"revision 2 of {before.document_identification.v}:",
        "series W: 12:15–24:00 Qty 1 -> 3",
    ]
    assert run("revise", old, new, "-o", new).exit_code == 2


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_sheet_of_times_and_values_is_enough(encoding):
    table = f"Zeit;{SOLAR}\n12:00;7,5\n12:15;7,5\n12:30;8\n".encode(encoding)
    lines = []
    document = revise(previous(), table, at=NOON, read_back=lines.append)
    assert values(document) == {"W": [1] * 96, "TS-1": [2] * BEGUN + [7.5, 8] + [2] * 45}
    assert "the past stays as it was" in lines[-1]


@pytest.mark.parametrize("kind", ["csv", "json"])
def test_a_changed_export_becomes_the_next_revision(kind, tmp_path):
    path, costs = tmp_path / f"costs.{kind}", EXAMPLES / "kostenblatt.xml"
    run("export", costs, "-o", path)
    path.write_bytes(re.sub(b"91[.,]25", b"95", path.read_bytes()))
    document = redispatch.parse(run("revise", costs, path, "--at", NOON).stdout_bytes)
    assert (document.document_version.v, values(document)) == (2, {"TS-1": [85.5, 95]})


def test_a_faulty_table_is_named_and_nothing_is_written(tmp_path):
    table, output = tmp_path / "new.csv", tmp_path / "out.xml"
    table.write_text("Zeit;Wert\n12:00;1\n12:15;2\n")
    result = run("revise", EXAMPLES / "planned_resource_schedule.xml", table, "-o", output)
    assert (result.exit_code, output.exists()) == (1, False)
    assert result.stderr.startswith(f'{table}: row 1, column B: this may be series "WIND" or')
