"""Expected sums are worked out by hand from the values given here."""

import json
from datetime import date
from decimal import Decimal

import pytest

import redispatch
from redispatch import make
from tests.support import (
    OPERATOR,
    OTHER_OPERATOR,
    PLANT,
    PROVIDER,
    SOLAR,
    TURBINE,
    WIND,
    after,
    edited,
    example,
    run,
    second,
    utc,
    value,
    without,
)

DAY, EVE = date(2026, 12, 21), utc(2026, 12, 20, 13)
ORDER = example("activation")  # 2.5 MW down for an hour, with its balancing compensation
OUTAGE = example("unavailability")  # 3.6 MW for 8 hours
SETPOINT = example(
    "activation",
    *(value("BusinessType", "A85"), value("MeasureUnit", "P1"), without("ScheduleTimeSeries")),
    *(('Qty v="0"', 'Qty v="100.000"'), ('Qty v="2.5"', 'Qty v="0.000"', 1), ('"2.5"', '"30.000"')),
)


def plan(values, day=DAY, identification="PLAN", **common):
    series = make.Plan(values, resource=WIND, area="TenneT")
    common = {"identification": identification, "created": EVE} | common
    return make.planned_resource_schedule(PLANT, PROVIDER, day, series, **common)


def energies(*sources, **options):
    return [total.energy_mwh for total in redispatch.summary(sources, **options).totals]


def test_each_format_is_added_up_under_its_own_name():
    totals = redispatch.summary([ORDER, OUTAGE, plan(2), example("kostenblatt")]).totals
    assert [total[1:7] for total in totals] == [
        (WIND, "call-off", "delta instruction, ordered", "down", Decimal("2.5"), 1),
        (WIND, "plan", "PROD", "", 48, 24),
        (TURBINE, "missing power", "planned maintenance", "", Decimal("28.8"), 8),
    ]


def test_a_month_adds_its_days_with_their_own_lengths():
    early = {"created": utc(2026, 10, 1)}
    plans = [plan(1, date(2026, 10, n), f"PLAN-{n}", **early) for n in (24, 25)]
    assert (energies(*plans), energies(*plans, by="month")) == ([24, 25], [49])


def test_an_event_is_cut_at_midnight():
    outage = example("unavailability/1.0c")
    by_day, (by_month, *_) = energies(outage), energies(outage, by="month")
    points = redispatch.points(outage)
    whole = sum(p.value * int((p.end - p.start).total_seconds()) for p in points) / 3600
    assert (len(by_day) > 1, sum(by_day), by_month) == (True, whole, whole)


def test_only_the_newest_revision_counts():
    first, second = plan(1), plan(2, revision=2)
    assert energies(second, first, second) == [48]


def test_a_revision_for_the_rest_of_the_day_leaves_the_morning_as_it_was():
    afternoon = {utc(2026, 12, 21, hour, minute): 3 for hour in range(11, 23) for minute in (0, 15, 30, 45)}  # fmt: skip
    sources = [plan(1), plan(afternoon, revision=2, created=utc(2026, 12, 21, 10, 50))]
    frame = redispatch.to_dataframe(sources, newest=True)
    assert energies(*sources) == [12 * 1 + 12 * 3]
    assert frame.groupby("revision")["value"].sum().to_dict() == {1: 48, 2: 144}


def test_a_revision_for_another_day_leaves_nothing_of_the_first():
    postponed = example("unavailability", value("revisionNumber", "2"), ("2026-12-21", "2026-12-22"), ("2026-12-20", "2026-12-21"))  # fmt: skip
    assert [total.period for total in redispatch.summary([OUTAGE, postponed]).totals] == ["2026-12-22"]  # fmt: skip


def test_generation_and_load_of_a_storage_are_kept_apart():
    load = example(
        "unavailability",
        value("type", "A76"),
        (r"<production_RegisteredResource.mRID( .*?)</production_RegisteredResource.mRID>", r"<Asset_RegisteredResource><mRID\1</mRID></Asset_RegisteredResource>"),
    )  # fmt: skip
    assert energies(OUTAGE, load) == [Decimal("28.8")] * 2


def test_series_with_one_name_all_count():
    order = example("activation", ("TS-2", "TS-1"))
    assert len(redispatch.to_dataframe(order, newest=True)) == 2 * 96
    old = example("planned_resource_schedule/1.0")
    twice = edited(old.decode(), second("PlannedResourceTimeSeries", (WIND, SOLAR))).encode()
    assert energies(twice) == energies(old) * 2


def test_the_schedules_of_a_copy_are_superseded_with_its_call_off():
    second = example("activation", value("DocumentVersion", "2"), ('"2.5"', '"1"'))
    copy = redispatch.forward(ORDER, PLANT, at=EVE)
    assert redispatch.export([ORDER, copy, second], newest=True) == redispatch.export([second])


def test_one_document_to_two_receivers_is_no_fault():
    found = redispatch.summary([ORDER, example("activation", (PROVIDER, OTHER_OPERATOR))])
    assert (found.totals[0].energy_mwh, [*found.left_out.values()]) == (Decimal("2.5"), ["a copy"])


@pytest.mark.parametrize(("cause", "due"), [(b"Z14", [Decimal("2.5")]), (b"Z13", [])])
def test_a_rejected_repetition_leaves_the_accepted_file_in_force(cause, due):
    first, again = (
        redispatch.serialize(redispatch.acknowledge(ORDER, at=utc(2026, 12, 20, hour)))
        for hour in (14, 15)
    )
    rejection = again.replace(b'"A01"/>', b'"A02"/></Reason><Reason><ReasonCode v="%s"/>' % cause)
    assert energies(ORDER, first, ORDER, rejection) == due


def test_a_rejected_revision_leaves_the_one_before_in_force():
    second = redispatch.serialize(plan(2, revision=2))
    ack = redispatch.serialize(redispatch.acknowledge(second, at=EVE)).replace(b'"A01"', b'"A02"')
    found = redispatch.summary([plan(1), second, ack])
    assert ([t.energy_mwh for t in found.totals], [*found.left_out.values()]) == (
        [24],
        ["rejected"],
    )


@pytest.mark.parametrize("kept", [(0, 1), (0, 2, 3), (1, 2), (2, 3), (0, 3, 2)])
def test_a_withdrawal_takes_back_the_original_and_its_copy(kept):
    withdrawal = example(
        "unavailability",
        value("revisionNumber", "2"),
        without("TimeSeries"),
        after(
            "unavailability_Time_Period.timeInterval", "<docStatus><value>A13</value></docStatus>"
        ),
    )
    copies = [redispatch.forward(own, OPERATOR, at=EVE) for own in (OUTAGE, withdrawal)]
    files = [OUTAGE, withdrawal, *copies]
    found = redispatch.summary([files[index] for index in kept])
    assert (found.totals, set(found.left_out.values())) == ([], {"withdrawn"})


def test_a_forwarded_copy_counts_only_in_place_of_its_original():
    copies = [redispatch.forward(plan(1), to, at=EVE) for to in (OPERATOR, OTHER_OPERATOR)]
    assert energies(plan(1), *copies) == energies(*copies) == [24]
    assert energies(*copies, plan(2, revision=2)) == [48]


def test_an_order_passed_on_as_a_document_of_its_own_counts_once():
    passed_on = example(
        "activation", value("DocumentIdentification", "B"), (OPERATOR, OTHER_OPERATOR)
    )
    assert energies(ORDER, passed_on) == [Decimal("2.5")]


def test_an_answer_is_not_added_to_its_order():
    answer = redispatch.answer(ORDER, at=EVE)
    assert energies(ORDER, answer) == [Decimal("2.5")]
    assert set(redispatch.to_dataframe([ORDER, answer], newest=True)["document"]) == {"ABRUF-1221"}


def test_setpoints_are_hours_at_levels():
    (total,) = redispatch.summary(SETPOINT).totals
    assert (total.energy_mwh, total.hours, total.unit) == (None, 1, "%")
    assert total.levels == {0: Decimal("0.25"), 30: Decimal("0.75")}


def test_a_setpoint_of_0_without_a_reason_code_is_none():
    order = example("activation", value("BusinessType", "A85"))
    assert redispatch.summary(order).totals[0].levels == {Decimal("2.5"): 1}


def test_idle_points_are_marked_and_have_no_value_in_a_frame():
    points, frame = list(redispatch.points(SETPOINT)), redispatch.to_dataframe(SETPOINT)
    assert [point.position for point in points if not point.idle] == [41, 42, 43, 44]
    assert (len(points[0]), points[0].value) == (7, 100)
    assert (frame["idle"].sum(), frame["value"].mean()) == (92, 22.5)


def test_of_two_files_under_one_revision_the_later_counts_and_the_other_is_named():
    found = redispatch.summary([plan(1), plan(2, created=utc(2026, 12, 20, 14))])
    assert (found.totals[0].energy_mwh, found.left_out) == (48, {"<input>": "a later file has its revision"})  # fmt: skip


def test_two_plans_for_one_day_are_added_with_a_remark():
    found = redispatch.summary([plan(1), plan(2, identification="OTHER")])
    assert (found.totals[0].energy_mwh, len(found.overlaps)) == (72, 1)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "in").mkdir()
    files = [redispatch.serialize(plan(n, revision=n)) for n in (1, 2)] + [SETPOINT]
    for number, data in enumerate(files):
        (tmp_path / "in" / f"{number}.xml").write_bytes(data)
    return tmp_path / "in"


def test_the_command_writes_text_json_and_tables(folder):
    text = run("summary", folder)
    assert ("48 MWh in 24 h" in text.stdout, "0.25 h at 0 %, 0.75 h at 30 %" in text.stdout) == (True, True)  # fmt: skip
    assert (text.exit_code, text.stderr) == (0, "left out: 1 file: superseded\n")
    totals = json.loads(run("summary", folder, "--format", "json").stdout)["totals"]
    assert [total["energy_mwh"] for total in totals] == [48, None]
    rows = run("summary", folder, "--format", "csv", "--german").stdout.splitlines()
    assert [row.split(";")[5:] for row in rows[1:]] == [
        ["48", "24", "", ""],
        ["", "0,25", "0", "%"],
        ["", "0,75", "30", "%"],
    ]
    run("summary", folder, "-o", folder.parent / "sums.xlsx")
    assert (folder.parent / "sums.xlsx").read_bytes().startswith(b"PK")


def test_a_faulty_file_is_named_and_fails_the_command(folder):
    (folder / "cut.xml").write_bytes(OUTAGE[:300])
    result = run("summary", folder)
    assert (result.exit_code, "cut.xml: errors" in result.stderr) == (1, True)
    with pytest.raises(redispatch.InvalidDocument):
        redispatch.to_dataframe(folder)


def test_frames_and_exports_take_a_folder_whole_or_its_newest(folder):
    frame = redispatch.to_dataframe(folder)
    assert set(zip(frame["document"], frame["revision"], frame["kind"], strict=True)) == {
        ("PLAN", 1, "PROD"),
        ("PLAN", 2, "PROD"),
        ("ABRUF-1221", 1, "setpoint instruction, ordered"),
    }
    newest = [folder / "1.xml", folder / "2.xml"]
    assert redispatch.export(folder, newest=True) == redispatch.export(newest)
    assert run("export", folder, "--newest").stdout_bytes == redispatch.export(newest)


def order(ranges, revision=1, created=EVE, route=(OPERATOR, "ABRUF"), direction="down", **more):
    series = make.CallOff(ranges, resource=WIND, area="TenneT", direction=direction, **more)
    common = {"identification": route[1], "revision": revision, "created": created}
    return make.activation(route[0], PROVIDER, DAY, series, **common)


def at(hour, minute=0):
    """German local time on the day."""
    return utc(2026, 12, 21, hour - 1, minute)


TEN_TO_TWELVE, EIGHT_TO_TWELVE = {("10:00", "12:00"): 2}, {("08:00", "12:00"): 2}


@pytest.mark.parametrize(
    ("ranges", "created", "more", "due"),
    [
        (0, at(11), {}, [2]),
        (0, at(11, 14), {}, [2]),
        (0, at(11, 15), {}, [2.5]),
        (0, utc(2026, 12, 20, 18), {}, [0]),
        (0, utc(2026, 12, 22, 9), {}, [4]),
        (0, at(11), {"identification": "RENAMED"}, [2]),
        (EIGHT_TO_TWELVE, at(11), {}, [4]),
        (EIGHT_TO_TWELVE, at(11), {"direction": "up"}, [2, 2]),
        (EIGHT_TO_TWELVE, at(11), {"status": "A07"}, [8]),
        ({("10:00", "11:00"): 1}, utc(2026, 12, 22, 9), {"status": "A07"}, [1]),
    ],
)
def test_a_quarter_hour_counts_as_the_order_in_force_then_had_it(ranges, created, more, due):
    found = redispatch.summary([order(ranges, 2, created, **more), order(TEN_TO_TWELVE)])
    assert ([total.energy_mwh for total in found.totals], found.overlaps) == (due, [])


def test_the_earliest_revision_at_hand_counts_as_written():
    second, third = order(EIGHT_TO_TWELVE, 2, at(11)), order(0, 3, at(11, 30))
    assert (energies(second), energies(second, third)) == ([8], [7])
    assert energies(order(TEN_TO_TWELVE), second, third) == [3]


def test_a_copy_takes_over_when_its_original_was_made():
    first, second = order(TEN_TO_TWELVE), order(0, 2, at(11))
    copies = [redispatch.forward(original, PLANT, at=at(11, 40)) for original in (first, second)]
    assert energies(*copies) == energies(first, copies[1]) == [2]
    assert energies(first, second, *copies) == [2]


def test_a_revised_order_counts_once_beside_its_last_revision_on_another_route():
    shorter = {("10:00", "11:30"): 2}
    elsewhere = order(shorter, 2, at(10, 50), route=(OTHER_OPERATOR, "B"))
    assert energies(order(TEN_TO_TWELVE), order(shorter, 2, at(11)), elsewhere) == [3]


def test_a_frame_has_each_quarter_hour_of_an_order_once_and_an_export_the_newest_whole():
    first, second = order(TEN_TO_TWELVE), order(0, 2, at(11))
    frame = redispatch.to_dataframe([first, second], newest=True)
    assert (list(frame["revision"]), frame["value"].sum()) == ([1] * 44 + [2] * 52, 8)
    assert redispatch.export([first, second], newest=True) == redispatch.export([second])


def test_orders_overlap_only_if_they_share_a_time():
    hours = {"A": ("10:00", "12:00"), "B": ("12:00", "13:00"), "C": ("12:45", "14:00")}
    orders = [order({span: 2}, route=(OPERATOR, name)) for name, span in hours.items()]
    assert redispatch.summary(orders).overlaps == [("<input 2>", "<input 3>")]


def test_many_like_files_are_all_named_but_not_in_every_pair(tmp_path):
    for number in range(40):
        (tmp_path / f"{number}.xml").write_bytes(ORDER.replace(b"ABRUF-1221", b"A%d" % number))
    result = run("summary", tmp_path, "--format", "json")
    pairs, lines = json.loads(result.stdout)["overlaps"], result.stderr.splitlines()
    assert len({path for pair in pairs for path in pair}) == 40
    assert len(pairs) <= 5 * 40
    assert (len(lines), lines[-1].startswith("in all, 40 files overlap")) == (11, True)


def test_people_read_a_setpoint_as_feed_in_and_programs_as_up(tmp_path):
    curtailed = order(TEN_TO_TWELVE, direction="A01", business_type="A85")
    (tmp_path / "a.xml").write_bytes(redispatch.serialize(curtailed))
    text, table, data = (
        run("summary", tmp_path, "--format", style).stdout for style in ("text", "csv", "json")
    )
    assert (" feed-in " in text, ",feed-in," in table) == (True, True)
    assert json.loads(data)["totals"][0]["direction"] == "up"
    assert redispatch.summary(curtailed).totals[0].direction == "up"
