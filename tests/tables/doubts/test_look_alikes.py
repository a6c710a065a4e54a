"""Each doubt beside the ordinary table that looks most like it."""

import tomllib

import pytest

from redispatch import Doubtful
from tests.tables.doubts.test_direction import ORDER
from tests.tables.doubts.test_in_sheet import STOPS, hiding
from tests.tables.doubts.test_in_values import STANDBY, WIND, with_value
from tests.tables.sheets import (
    COSTS,
    FIELDS,
    OUTAGE,
    WINTER,
    built,
    but,
    curve,
    doubts,
    local_times,
    read_back,
    table,
)


def kinds(data, fields=FIELDS, **options):
    return [kind for kind, _ in doubts(data, fields, **options)]


@pytest.mark.parametrize(
    ("numbers", "unit", "fields", "expected"),
    [
        pytest.param(with_value(WIND, 9999, 40), "kW", FIELDS, [], id="nines near the others"),
        pytest.param(with_value(WIND, 120_000, 40), "kW", FIELDS, ["outlier"], id="a slip in a forecast"),
        pytest.param(with_value(WIND, 120_000, *range(40, 60)), "kW", FIELDS, [], id="a level of five hours"),
        pytest.param(with_value([2000] * 96, 30_000, 40), "kW", FIELDS, [], id="a peak above a base load"),
        pytest.param(with_value(STANDBY, 20_000, 40), "kW", FIELDS, [], id="a peak above standby"),
        pytest.param(with_value([0] * 96, 7500, 40), "MW", FIELDS, ["outlier"], id="more than any plant"),
        pytest.param(with_value([0] * 96, 5000, 40), "MW", FIELDS, [], id="a very large plant"),
        pytest.param([99999] * 96, "kW", FIELDS, [], id="nines all day"),
        pytest.param(with_value([0] * 96, 7500, 40), "€/MWh", COSTS, [], id="a high price among zeros"),
    ],
)  # fmt: skip
def test_a_high_value_is_an_outlier_only_where_it_is_out_of_place(numbers, unit, fields, expected):
    assert kinds(curve(numbers, unit), fields) == expected


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (["00:00;00:15;1,4", "00:15;24:00;100"], []),
        (["00:00;00:15;10", "00:15;24:00;1,4"], ["rounding"]),
        (["00:00;23:45;50", "23:45;24:00;1,4"], []),
        (["00:00;00:15;50", "00:15;24:00;1,4"], ["rounding"]),
    ],
)
def test_rounding_weighs_each_row_by_its_length(rows, expected):
    text = "Datum;von;bis;kW\n" + "".join(f"21.12.2026;{row}\n" for row in rows)
    assert kinds(text, rounding=True) == expected


def test_rounding_weighs_a_change_by_the_time_until_the_next():
    text = "Zeit;kW\n21.12.2026 08:00;50\n21.12.2026 08:15;1,4\n21.12.2026 20:00;0\n"
    assert kinds(text, OUTAGE, rounding=True) == ["rounding"]


def test_a_rounded_price_has_no_energy():
    assert kinds(curve(["0,014"] * 96, "€/MWh"), COSTS, rounding=True) == []


DECEMBER_5 = WINTER.replace(day=4)


@pytest.mark.parametrize(
    ("title", "heading", "expected"),
    [
        ("Plan 05/12/2026", "Zeit", []),
        ("Plan 12/05/2026", "Zeit", []),
        ("Plan 05/12/2026", "Zeit (DD/MM/YYYY)", []),
        ("Plan 12/05/2026", "Zeit (DD/MM/YYYY)", ["other-day"]),
    ],
)
def test_a_title_with_slashes_is_read_in_the_order_of_the_heading(title, heading, expected):
    assert kinds(table(DECEMBER_5, header=f"{title}\n{heading};MW")) == expected


@pytest.mark.parametrize(
    ("day", "end", "expected"),
    [
        ("23.12.2026", "23.12.2026 10:00", []),
        ("23.12.2026", "23.12.2026 00:00", ["other-day"]),
        ("31.02.2026", "23.12.2026 10:00", []),
    ],
)
def test_a_title_may_name_the_day_on_which_an_event_ends(day, end, expected):
    text = f"Revision {day}\nvon;bis;MW\n21.12.2026 08:00;{end};3\n"
    assert kinds(text, OUTAGE) == expected


@pytest.mark.parametrize(
    ("row", "expected"), [("{t:%H:%M};1", []), ("{t:%d.%m.%Y %H:%M};1", ["other-day"])]
)
def test_the_day_in_the_fields_settles_a_title_unless_the_rows_have_dates(row, expected):
    text = table(header="Fahrplan 14.12.2026\nZeit;MW", row=row)
    assert kinds(text, FIELDS | {"Day": "2026-12-21"}) == expected


def test_the_title_of_an_earlier_table_is_about_that_one():
    first = table(header="Fahrplan 21.12.2026\nZeit;MW")
    second = table(WINTER.replace(day=21), header="Zeit;MW")
    assert kinds(f"{first}\n{second}") == []


def test_a_description_settles_a_hidden_row_where_the_times_run_across():
    times = [f"{t:%d.%m.%Y %H:%M}" for t in local_times(WINTER, 96)]
    data = hiding([["Zeit", *times], ["Leistung [MW]", *[1] * 96]], 2)
    assert kinds(data) == ["hidden"]
    assert kinds(data, FIELDS | {"table": {"series": [{"column": "Leistung [MW]"}]}}) == []


def test_a_description_of_a_column_leaves_the_doubt_about_a_hidden_row():
    fields = OUTAGE | {"table": {"series": [{"column": "MW"}]}}
    assert doubts(hiding(STOPS, 2), fields) == [("hidden", "row 2")]


def test_a_footnote_below_two_series_is_doubted_once():
    text = table(header="Zeit;PROD [MW];Pmax [MW]", row="{t:%d.%m.%Y %H:%M};1;2")
    fields = but(FIELDS, "BusinessType")
    assert kinds(text + "Der Plan wurde storniert\n", fields) == ["cancelled"]


def test_a_remark_is_quoted_once_and_an_empty_one_never():
    text = table(header="Zeit;MW;Bemerkung", row="{t:%d.%m.%Y %H:%M};1;")
    text = text.replace(":00;1;\n", ":00;1;Kran vor Ort\n")
    lines = "\n".join(read_back(text).lines())
    assert lines.count("Kran vor Ort") == 1
    assert '""' not in lines


def test_rounding_weighs_an_event_by_its_own_end():
    text = "Datum;von;bis;kW\n21.12.2026;08:00;08:15;10\n23.12.2026;08:00;20:00;1,4\n"
    assert kinds(text, OUTAGE, rounding=True) == ["rounding"]


def test_a_setpoint_may_rise_from_next_to_nothing_to_full_power():
    fields = ORDER | {"BusinessType": "A85", "Direction": "feed-in"}
    assert kinds(curve(with_value([1] * 96, 100, 40), "Wert [%]"), fields) == []


def test_a_direction_that_is_overridden_is_not_doubted():
    text = curve([30] * 96, "Wert [%]")
    series = {"column": "B", "Direction": "feed-in"}
    fields = ORDER | {"BusinessType": "A85", "Direction": "down", "table": {"series": [series]}}
    assert kinds(text, fields) == []


def test_strict_gives_the_lines_that_settle_a_lacking_unit():
    text = "von;bis;Ausfall\n22.12.2026 09:00;22.12.2026 11:00;3"
    with pytest.raises(Doubtful) as raised:
        built(text, OUTAGE, strict=True)
    lines = raised.value.description.replace('= "?"', '= "MW"')
    assert kinds(text, OUTAGE | tomllib.loads(lines)) == []


@pytest.mark.parametrize("heading", ["Stunden", "Zeitraum [Std]"])
def test_hours_beside_an_outage_without_an_end_may_be_its_duration(heading):
    outage = f"Beginn;MW;{heading}\n12.01.2027 00:00;3,6;2\n"
    assert kinds(outage, OUTAGE) == ["foreign-unit"]
    described = OUTAGE | {"table": {"duration": heading}}
    assert kinds(outage, described) == []
    assert float(read_back(outage, described).series[0].energy) == 7.2


def test_hours_beside_an_outage_with_an_end_raise_no_doubt():
    outage = "Beginn;Ende;MW;Stunden\n12.01.2027 00:00;12.01.2027 02:00;3,6;2\n"
    assert kinds(outage, OUTAGE) == []
