import sys
from datetime import date, datetime, timedelta
from decimal import Decimal

import pandas as pd
import pytest

import redispatch
from redispatch import CannotBuild, Party, make
from redispatch.core.days import BERLIN
from tests.support import (
    OPERATOR,
    OTHER_OPERATOR,
    PLANT,
    PROVIDER,
    TENNET,
    TURBINE,
    WIND,
    example,
    utc,
)

DAY, AUTUMN, SPRING = date(2026, 12, 21), date(2026, 10, 25), date(2026, 3, 29)


def plan(values, day=DAY, unit="MAW", **common):
    series = make.Plan(values, resource=WIND, area=TENNET, unit=unit)
    return make.planned_resource_schedule(PLANT, PROVIDER, day, series, **common)


def quantities(document):
    return [str(point.value) for point in redispatch.points(document)]


@pytest.mark.parametrize(
    ("day", "count", "first"),
    [(date(2023, 6, 15), 96, 41), (date(2023, 3, 26), 92, 37), (date(2023, 10, 29), 100, 45)],
)
def test_ten_to_two_lands_on_the_right_positions(day, count, first):
    document = make.beschaffungsvorbehalt(OPERATOR, PROVIDER, day, reserved=[("10:00", "14:00")])
    points = list(redispatch.points(document))
    assert len(points) == count
    assert [p.position for p in points if p.value == "A22"] == list(range(first, first + 16))


def test_the_version_is_the_one_in_force_on_the_day():
    series = make.CallOff(0, resource=WIND, area=TENNET, direction="A01")
    documents = [make.activation(OPERATOR, PROVIDER, day, series) for day in (SPRING, AUTUMN)]
    assert [d.dtd_bdew_nachrichten_version for d in documents] == ["1.1e", "1.1f"]
    with pytest.raises(redispatch.UnknownVersion, match="2024-09-30"):
        make.beschaffungsvorbehalt(OPERATOR, PROVIDER, DAY, reserved=[])


def test_the_wrong_number_of_values_names_the_day_and_its_count():
    with pytest.raises(CannotBuild, match="96 values, but 2026-10-25 has 100 quarter hours"):
        plan([1] * 96, AUTUMN)


def test_floats_take_their_shortest_spelling_and_are_rounded_only_on_request():
    assert quantities(plan([0.1, 1e3, -0.0, "2.5000"] * 24))[:4] == [
        "0.1",
        "1000.0",
        "0.0",
        "2.500",
    ]
    with pytest.raises(CannotBuild, match=r"00:00: 0\.3001 has more than 3 decimals"):
        plan(0.3001)
    assert quantities(plan([0.1 + 0.2, 1.0005] * 48, rounding=True))[:2] == ["0.300", "1.001"]


@pytest.mark.parametrize("wrong", [float("nan"), float("inf"), None, True, "1,5", "1e999999999"])
def test_what_is_no_number_is_refused(wrong):
    with pytest.raises(CannotBuild, match="not a number"):
        plan([wrong] + [1] * 95)


def test_percentages_get_their_three_decimals():
    assert quantities(plan(50, unit="P1"))[0] == "50.000"


def test_an_invalid_result_raises_and_says_which_value():
    with pytest.raises(redispatch.InvalidDocument, match='2026-12-21 00:15: Qty "-1"'):
        plan([0, -1] + [0] * 94)


@pytest.mark.parametrize("zone", ["Europe/Berlin", "UTC"])
def test_a_pandas_series_goes_in_and_a_frame_comes_out(zone):
    index = pd.date_range("2026-10-25", periods=100, freq="15min", tz="Europe/Berlin")
    values = pd.Series([n / 10 for n in range(100)], index.tz_convert(zone), dtype="float32")
    frame = redispatch.to_dataframe(plan(values[::-1], AUTUMN))
    assert list(frame["start"]) == list(index)
    assert list(frame["value"]) == [n / 10 for n in range(100)]
    assert (str(frame["end"].dt.tz), set(frame["ResourceObject"])) == ("Europe/Berlin", {WIND})


def test_a_series_with_a_gap_or_no_zone_is_refused():
    values = pd.Series(1, pd.date_range("2026-12-21", periods=96, freq="15min", tz=BERLIN))
    with pytest.raises(CannotBuild, match="01:00–01:15 is missing"):
        plan(values.drop(values.index[4]))
    with pytest.raises(CannotBuild, match="time zone"):
        plan(values.tz_localize(None))


def test_values_that_begin_late_need_a_running_day():
    values = {utc(2026, 12, 21, 22) + timedelta(minutes=15 * n): 1 for n in range(4)}
    assert len(quantities(plan(values, created=utc(2026, 12, 21, 21, 50)))) == 4
    with pytest.raises(redispatch.RedispatchError):
        plan(values, created=utc(2026, 12, 20, 12))


@pytest.mark.parametrize(
    ("ranges", "words"),
    [
        ({("02:00", "04:00"): 1}, "occurs twice"),
        ({("10:05", "11:00"): 1}, "quarter hours"),
        ({("11:00", "10:00"): 1}, "quarter hours"),
        ({("10:00", "12:00"): 1, ("11:00", "13:00"): 2}, "overlaps"),
    ],
)
def test_a_doubtful_range_is_refused(ranges, words):
    with pytest.raises(CannotBuild, match=words):
        make.during(AUTUMN, ranges)


def test_ranges_tell_the_autumn_hours_apart():
    assert make.during(AUTUMN, {("2B:00", "24:00"): 1}) == [0] * 12 + [1] * 88


def test_blocks_list_changes_only_and_end_where_the_next_begins():
    times = [datetime(2026, 12, 21, *clock, tzinfo=BERLIN) for clock in ((0, 0), (8, 7), (9, 0))]
    outage = make.Outage(dict(zip(times, (0, 3, 3), strict=True)), resource=TURBINE, area=TENNET)
    points = redispatch.points(make.unavailability(PLANT, PROVIDER, DAY, outage))
    assert [point[1:5] for point in points] == [
        (1, times[0], times[1], 0),
        (488, times[1], utc(2026, 12, 21, 23), 3),
    ]


def test_costs_may_run_over_many_days():
    costs = make.Cost({utc(2026, 12, 20, 23): 80, utc(2027, 1, 1): 90}, resource=WIND)
    document = make.kostenblatt(PLANT, PROVIDER, DAY, costs, last_day=date(2027, 6, 30))
    assert [p.end for p in redispatch.points(document)] == [utc(2027, 1, 1), utc(2027, 6, 30, 22)]


def test_a_setpoint_order_marks_only_its_call_offs():
    values = make.during(DAY, {("10:00", "10:15"): 0}, otherwise=None)
    series = make.CallOff(
        values, resource=WIND, area=TENNET, direction="A01", business_type="A85", unit="P1"
    )
    document = make.activation(Party(OPERATOR, "A18"), Party(OTHER_OPERATOR, "A18"), DAY, series)
    marked = [(p.position, p.value, *p.reasons.values()) for p in redispatch.points(document)]
    assert marked[39:42] == [(40, 100), (41, 0, "Z05"), (42, 100)]
    assert redispatch.validate(document).findings == []


def test_every_other_format_comes_out_like_its_example():
    common = {"identification": "ENGPASS-1221", "created": utc(2026, 12, 20, 13)}
    constraint = make.network_constraint(
        OPERATOR, PROVIDER, DAY, make.Sensitivity(Decimal("0.35"), resource=WIND), area="TenneT",
        equipment="0b7d2c54-91aa-4e1f-8c36-5d20f4a7e9b1", up=[40] * 32 + [15] * 32 + [40] * 32,
        **common,
    )  # fmt: skip
    assert constraint == redispatch.parse(example("network_constraint"))
    transfer = make.Transfer(
        [0] * 40 + [12.5] * 8 + [8] * 8 + [0] * 40, area=TENNET,
        in_party="11XBEISPIEL-EIN9", out_party="11XBEISPIEL-AUSG",
    )  # fmt: skip
    common = {"identification": "ANFORDERUNG-0615", "created": utc(2023, 6, 14, 15)}
    request = make.beschaffungsanforderung(
        OPERATOR, PROVIDER, date(2023, 6, 15), transfer, **common
    )
    assert request == redispatch.parse(example("beschaffungsanforderung"))


def test_an_obstacle_names_its_demand_and_its_connection_points():
    start, end = utc(2026, 12, 21, 9, 5), utc(2026, 12, 21, 11)
    document = make.kaskade(
        OTHER_OPERATOR, OPERATOR, start, end, 10, area=TENNET, status="A07",
        demand=("K-1", 2, start), connection_points=[("a", "NDE"), ("b", "A02")],
    )  # fmt: skip
    series = document.time_series
    assert (document.mrid, series.senders_revision_number, series.reason.code) == ("K-1", 2, "Z19")
    assert [point.v for point in series.resource_object] == ["a", "b"]


def test_a_missing_extra_gives_the_install_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(redispatch.MissingExtra, match=r"pip install 'redispatch\[pandas\]'"):
        redispatch.to_dataframe(example("kaskade"))


def test_a_code_given_by_its_meaning_has_the_same_effect():
    values = make.during(DAY, {("23:00", "00:00"): 2.5}, otherwise=None)
    series = make.CallOff(
        values, resource=WIND, area=TENNET, direction="down", business_type="delta instruction"
    )
    points = redispatch.points(make.activation(OPERATOR, PROVIDER, DAY, series))
    assert [point.position for point in points if point.reasons] == [93, 94, 95, 96]


def test_a_wrong_kind_of_argument_says_what_is_expected():
    with pytest.raises(TypeError, match="must be a date"):
        plan(1, "2026-12-21")
    with pytest.raises(TypeError, match=r"make\.Plan"):
        make.planned_resource_schedule(PLANT, PROVIDER, DAY, [1] * 96)
