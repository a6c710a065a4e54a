from datetime import date, timedelta
from decimal import Decimal

import pytest

import redispatch
from redispatch.tables.series import one_day
from tests.support import SOLAR, TURBINE, WIND, example, run, utc
from tests.tables.cases import cases, course
from tests.tables.sheets import (
    AUTUMN,
    COSTS,
    FIELDS,
    OUTAGE,
    QUARTER,
    SPRING,
    WINTER,
    built,
    but,
    counting,
    table,
    values,
)

T = "{t:%d.%m.%Y %H:%M}"
DAY = date(2026, 12, 22)
# From 10:00 on the day before, for 48 hours. The day is in rows 58 to 153.
ROLLING = {"start": WINTER + 40 * QUARTER, "count": 192}
OF_DAY = counting(152)[56:]


def blocks(text, fields, day=DAY):
    (document,) = built(text, fields, day=day)
    return [(point.start, point.end, point.value) for point in redispatch.points(document)]


def passed_over(text, fields=FIELDS):
    found = []
    built(text, fields, day=DAY, read_back=found.append)
    return str(found[0].passed_over[0])


def at(hour):
    """An hour of the day, in local time."""
    return utc(2026, 12, 21, 23) + timedelta(hours=hour)


@pytest.mark.parametrize("day", [DAY, "22.12.2026", "2026-12-22", utc(2026, 12, 21, 23)])
def test_a_day_is_cut_out_of_a_rolling_forecast(day):
    assert values(table(**ROLLING), day=day) == OF_DAY


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Zeit;MW", "{u:%Y-%m-%dT%H:%MZ};{n},5"),
        ("bis;MW", "{end:%d.%m.%Y %H:%M};{n},5"),
        ("Datum;von;bis;kWh", "{t:%d.%m.%Y;%H:%M};{end:%H:%M};{kwh}"),
        ("Zeit;kW", "{t:%m/%d/%Y %H:%M};{kw}"),
    ],
)
def test_the_day_is_found_however_the_times_are_written(header, row):
    assert values(table(header=header, row=row, **ROLLING), day=DAY) == OF_DAY


@pytest.mark.parametrize(
    ("midnight", "day", "count"), [(AUTUMN, "2026-10-25", 100), (SPRING, "2026-03-29", 92)]
)
def test_a_day_with_a_clock_change(midnight, day, count):
    text = table(midnight - 10 * QUARTER, 130)
    assert values(text, FIELDS | {"Version": "1.0f"}, day=day) == counting(10 + count)[10:]


def test_hours_need_not_stop_at_midnight():
    text = table(WINTER + 40 * QUARTER, 48, step=4)
    assert values(text, day=DAY) == [value for value in counting(38)[14:] for _ in range(4)]


def test_the_day_may_be_in_hours_while_others_are_in_quarter_hours():
    text = table() + table(at(0), 30, header="", step=4)
    assert values(text, day=DAY) == [value for value in counting(24) for _ in range(4)]


@pytest.mark.parametrize("day", ["21", "23"])
@pytest.mark.parametrize(
    "faulty",
    [
        "{}.12.2026 23:50;1;;MW",
        "{}.12.2026 09:45;1;;MW\n{}.12.2026 09:45;2;;MW",
        "{}.12.2026 25:61;1;;MW",
        "{}.12.2026 09:45;n/a;;MW",
        "{}.12.2026 09:45;;;MW",
        "{}.12.2026 09:45;1,23456;;MW",
        "{}.12.2026 09:45;1;ungültig;MW",
        "{}.12.2026 09:45;1;gedrosselt auf Werte in kW;MW",
        "{}.12.2026 09:45;1;;Furlong",
    ],
)
def test_a_fault_refuses_only_on_the_day(faulty, day):
    text = table(header="Zeit;Wert;Bemerkung;Einheit", row=T + ";{n},5;;MW", **ROLLING)
    assert values(text + faulty.replace("{}", day), day=DAY) == OF_DAY
    with pytest.raises(redispatch.CannotBuild):
        values(text + faulty.replace("{}", "22"), day=DAY)


def test_a_fault_of_the_day_is_named_by_its_own_row():
    text = table(**ROLLING).replace("22.12.2026 00:15", "22.12.2026 00:75")
    with pytest.raises(redispatch.CannotBuild, match="row 59, column A"):
        built(text, day=DAY)


@pytest.mark.parametrize("day", ["2026-12-21", "2026-12-23"])
def test_the_day_itself_must_be_whole(day):
    with pytest.raises(redispatch.CannotBuild, match="missing"):
        built(table(**ROLLING), day=day)


def test_a_day_that_the_table_lacks_is_an_error():
    with pytest.raises(redispatch.CannotBuild, match=r"no row for 2026-12-22; .* of 2026-12-21"):
        built(table(), day=DAY)


def test_times_that_stop_at_midnight_by_chance_are_not_taken_for_ends():
    stopping = {"start": ROLLING["start"], "count": 153}
    assert values(table(header="Start;MW", **stopping), day=DAY) == OF_DAY
    with pytest.raises(redispatch.CannotBuild, match="may be starts"):
        built(table(**stopping), day=DAY)


def test_rows_without_a_date_are_of_the_day_unless_the_table_names_another():
    text = table(row="{t:%H:%M};{n},5")
    assert blocks(text, FIELDS)[0] == (at(0), at(0.25), Decimal("0.5"))
    with pytest.raises(redispatch.CannotBuild, match="no row for 2026-12-22"):
        built("Fahrplan 21.12.2026\n" + text, day=DAY)


def test_the_rows_that_are_passed_over_are_named():
    assert passed_over(table(**ROLLING)) == (
        "passed over rows 2 to 57 and 154 to 193, as only 2026-12-22 is built"
    )


def test_a_column_for_each_day():
    text = table(header="Zeit;21.12.2026;22.12.2026;23.12.2026", row="{t:%H:%M};x;{n},5;1")
    text = text.replace(";x;", ";1;", 50)
    assert values(text, day=DAY) == counting(96)
    assert passed_over(text).startswith("passed over columns B and D,")


def test_a_resource_without_the_day_is_passed_over():
    text = table(header="Zeit;MW;Ressource", row=f"{T};1;{SOLAR}")
    text += table(at(0), header="", row=f"{T};2;{WIND}")
    assert values(text, but(FIELDS, "ResourceObject"), day=DAY) == [2] * 96


def test_events_are_cut_to_the_day():
    text = """von;bis;MW
19.12.2026 08:00;19.12.2026 07:00;1
21.12.2026 08:00;22.12.2026 06:00;3
22.12.2026 20:00;24.12.2026 06:00;2
25.12.2026 08:00;;x
"""
    assert blocks(text, OUTAGE) == [(at(0), at(6), 3), (at(6), at(20), 0), (at(20), at(24), 2)]


@pytest.mark.parametrize("end", ["", "offen"])
def test_an_earlier_event_without_an_end_may_reach_the_day(end):
    text = f"von;bis;MW\n18.12.2026 08:00;18.12.2026 09:00;1\n21.12.2026 08:00;{end};3"
    with pytest.raises(redispatch.CannotBuild, match="row 3, column B"):
        built(text, OUTAGE, day=DAY)


def test_a_day_without_an_event_is_an_error():
    with pytest.raises(redispatch.CannotBuild, match="no row for 2026-12-22"):
        built("von;bis;MW\n21.12.2026 08:00;22.12.2026 00:00;3", OUTAGE, day=DAY)


def test_the_last_steps_of_an_unavailability_do_not_hold_for_the_rest_of_the_day():
    with pytest.raises(redispatch.CannotBuild, match="missing"):
        built(table(count=100), OUTAGE, day=DAY)


@pytest.mark.parametrize(
    "text",
    [
        "ab;€/MWh\n01.11.2026 00:00;x\n01.12.2026 00:00;80\n22.12.2026 12:00;90\n01.01.2027 00:00;x",
        "ab;€/MWh\n01.12.2026 00:00;80\n22.12.2026 12:00;90",
        "von;bis;€/MWh\n01.12.2026 00:00;22.12.2026 12:00;80\n22.12.2026 12:00;01.01.2027 00:00;90",
    ],
)
def test_prices_are_cut_to_the_day(text):
    assert blocks(text, COSTS) == [(at(0), at(12), 80), (at(12), at(24), 90)]


def test_an_export_of_prices_is_cut_to_the_day():
    (month,) = built("von;bis;€/MWh\n01.12.2026 00:00;01.01.2027 00:00;80", COSTS)
    assert blocks(redispatch.export(month, "csv"), {}) == [(at(0), at(24), 80)]


def test_an_export_gives_the_document_of_the_day():
    first, second = built(table(count=192), FIELDS | {"Identification": "PLAN"})
    assert built(redispatch.export([first, second], "csv"), {}, day=DAY) == [second]


@pytest.mark.parametrize(
    ("word", "day"), [("today", 22), ("Tomorrow", 23), ("heute", 22), ("Morgen", 23)]
)
def test_today_and_tomorrow_go_by_german_time(monkeypatch, word, day):
    monkeypatch.setattr(one_day, "to_utc", lambda _now: utc(2026, 12, 21, 23, 30))
    assert one_day.delivery_day(word) == date(2026, 12, day)


@pytest.mark.parametrize(("name", "kind"), [("stammdaten", "xlsx"), ("kostenblatt", "json")])
def test_only_a_table_has_days_to_choose_from(name, kind):
    with pytest.raises(redispatch.CannotBuild, match="day"):
        built(redispatch.export(example(name), kind), {}, day=DAY)


def test_the_command_takes_a_day():
    fields = [f"--set={name}={text}" for name, text in FIELDS.items()]
    result = run("build", "-", *fields, "--day", "22.12.2026", stdin=table(**ROLLING))
    assert "2026-12-21T23:00Z/2026-12-22T23:00Z" in result.stdout
    assert "passed over rows 2 to 57" in result.stderr
    assert "not today, tomorrow or a date" in run("build", "-", "--day", "soon", stdin="").stderr


@pytest.mark.parametrize("fields", [FIELDS, OUTAGE])
def test_an_energy_that_is_cut_keeps_its_power(fields):
    text = "von;bis;MWh\n21.12.2026 12:00;23.12.2026 12:00;96"
    found = blocks(text, fields)
    assert (found[0][0], found[-1][1]) == (at(0), at(24))
    assert {value for *_, value in found} == {2}


ANY_OUTAGE = but(OUTAGE, "production_RegisteredResource.mRID")
UNTIL_NOON = {"TimePeriodCovered": "2026-11-30T23:00Z/2026-12-22T11:00Z"}


@cases(("text", "fields", "meant"), {
    "a change that holds into the day": ("Zeit;MW\n21.12.2026 08:00;3\n22.12.2026 06:00;0", OUTAGE, "22.12. 00:00=3 06:00=0 23.12. 00:00"),
    "a change that holds over the day": ("Zeit;MW\n21.12.2026 08:00;3\n24.12.2026 06:00;2", OUTAGE, "22.12. 00:00=3 23.12. 00:00"),
    "a last change that is not 0": ("Zeit;MW\n21.12.2026 08:00;3\n22.12.2026 06:00;2", OUTAGE, "22.12. 00:00=3 06:00=2 23.12. 00:00"),
    "dates that are called starts": ("ab;MW\n20.12.2026;3\n24.12.2026;2", OUTAGE, "22.12. 00:00=3 23.12. 00:00"),
    "dates that end with 0": ("Datum;MW\n20.12.2026;3\n24.12.2026;0", OUTAGE, "22.12. 00:00=3 23.12. 00:00"),
    "a last 0 without an end": ("von;bis;MW\n22.12.2026 00:00;22.12.2026 06:00;3\n22.12.2026 06:00;;0", OUTAGE, "22.12. 00:00=3 06:00=0 23.12. 00:00"),
    "an event that the next one ends": ("von;bis;MW\n21.12.2026 08:00;;3\n22.12.2026 06:00;23.12.2026 06:00;2", OUTAGE, "22.12. 00:00=3 06:00=2 23.12. 00:00"),
    "a wrong time in an event that has ended": ("von;bis;MW\n19.12.2026 08:75;19.12.2026 10:00;1\n22.12.2026 00:00;23.12.2026 00:00;2", OUTAGE, "22.12. 00:00=2 23.12. 00:00"),
    "a wrong time in a later event": ("von;bis;MW\n22.12.2026 00:00;23.12.2026 00:00;2\n25.12.2026 08:75;;1", OUTAGE, "22.12. 00:00=2 23.12. 00:00"),
    "a row that is for another resource": (f"Zeit;{TURBINE};DWINDRAD022\n19.12.2026 08:00;3;1\n20.12.2026 08:00;;0\n22.12.2026 06:00;0;", ANY_OUTAGE, "22.12. 00:00=3 06:00=0 23.12. 00:00"),
    "prices by their dates": ("Datum;€/MWh\n01.12.2026;80\n01.01.2027;90", COSTS, "22.12. 00:00=80 23.12. 00:00"),
    "a last price without an end": ("von;bis;€/MWh\n01.11.2026;30.11.2026;70\n01.12.2026;;80", COSTS, "22.12. 00:00=80 23.12. 00:00"),
    "prices whose period ends within the day": ("ab;€/MWh\n01.12.2026 00:00;80", COSTS | UNTIL_NOON, "22.12. 00:00=80 12:00"),
    "prices whose interval ends within the day": ("ab;€/MWh\n01.12.2026 00:00;80", COSTS | {"TimeInterval": UNTIL_NOON["TimePeriodCovered"]}, "22.12. 00:00=80 12:00"),
    "prices whose period begins within the day": ("ab;€/MWh\n22.12.2026 12:00;80", COSTS | {"TimePeriodCovered": "2026-12-22T11:00Z/2026-12-31T23:00Z"}, "22.12. 12:00=80 23.12. 00:00"),
    "the hours of an outage": (table(at(-6), 36, "Zeit;MW", T + ";1", 4), OUTAGE, "22.12. 00:00=1 23.12. 00:00"),
    "a last quarter hour without its end": (table(at(-1), 100, "von;bis;MW", T + ";{end:%H:%M};1").replace("22.12.2026 23:45;00:00", "22.12.2026 23:45;"), FIELDS, "22.12. 00:00=1 23.12. 00:00"),
    "junk before and after the day": (table(at(-1), 104, "Zeit;MW", T + ";1").replace("21.12.2026 23:15", "?").replace("23.12.2026 00:15", "?"), FIELDS, "22.12. 00:00=1 23.12. 00:00"),
    "a wrong end on another day": (table(at(-1), 104, "von;bis;MW", T + ";{end:%H:%M};1").replace("21.12.2026 23:15", "21.12.2026 23:75"), FIELDS, "22.12. 00:00=1 23.12. 00:00"),
    "an hour without its end that reaches into the day": (table(at(-2.5), 30, "von;bis;MW", T + ";{end:%H:%M};1", 4).replace("21.12.2026 23:30;00:30", "21.12.2026 23:30;"), OUTAGE, "22.12. 00:00=1 23.12. 00:00"),
    "values that are counted from the day's start": (table(header="Zeit;MW", row=";1"), FIELDS, "22.12. 00:00=1 23.12. 00:00"),
    "the second of three prices by their dates": ("Datum;€/MWh\n01.11.2026;70\n01.12.2026;80\n01.01.2027;90", COSTS, "22.12. 00:00=80 23.12. 00:00"),
})  # fmt: skip
def test_what_holds_on_the_day_is_built(text, fields, meant):
    assert course(text, fields, day=DAY) == meant


@cases(("text", "fields", "words"), {
    "dates that each stand for their day": ("Datum;MW\n20.12.2026;3\n24.12.2026;2", OUTAGE, "no row for 2026-12-22"),
    "a last change on an earlier day": ("Zeit;MW\n20.12.2026 08:00;0\n21.12.2026 08:00;3", OUTAGE, "no row for 2026-12-22"),
    "prices whose period has ended": ("ab;€/MWh\n01.11.2026 00:00;80", COSTS | {"TimePeriodCovered": "2026-10-31T23:00Z/2026-11-30T23:00Z"}, "no row for 2026-12-22"),
    "a wrong time in an earlier change": ("Zeit;MW\n19.12.2026 08:75;3\n22.12.2026 06:00;0", OUTAGE, "row 2, column A"),
    "a wrong time in an event that is still open": ("von;bis;MW\n19.12.2026 08:75;offen;1\n22.12.2026 06:00;23.12.2026 00:00;2", OUTAGE, "row 2, column A"),
    "an event without any date": ("von;bis;MW\n22.12.2026 06:00;23.12.2026 00:00;2\n25:00;26:00;1", OUTAGE, "row 3, column A"),
    "junk within the day": (table(**ROLLING).replace("22.12.2026 00:15", "?"), FIELDS, "row 59, column A"),
    "only wrong times on the day": ("Zeit;MW\n22.12.2026 08:75;3", FIELDS, "row 2, column A"),
    "only wrong times on another day": ("Zeit;MW\n20.12.2026 08:75;3", FIELDS, "no row for 2026-12-22$"),
    "only wrong times without a date": ("Zeit;MW\n08:75;3\n09:75;3", FIELDS, "row 2, column A"),
    "an end before its start, which is on an earlier day": ("von;bis;MW\n23.12.2026 08:00;21.12.2026 08:00;3", OUTAGE, "not after the start"),
    "headings without rows": ("Format;Zeit;MW\n", OUTAGE, "a series without values"),
    "changes that begin after midnight": ("Zeit;MW\n22.12.2026 06:00;3\n22.12.2026 10:00;2", OUTAGE, "the day has no value from 00:00"),
})  # fmt: skip
def test_a_day_that_is_in_doubt_is_refused(text, fields, words):
    with pytest.raises(redispatch.CannotBuild, match=words):
        built(text, fields, day=DAY)


def test_a_number_is_no_day():
    with pytest.raises(TypeError, match="expected a date or a text"):
        built(table(), day=20261222)


@pytest.mark.parametrize(
    ("period", "start", "cut"),
    [
        ("2026-11-30T23:00Z/2026-12-31T23:00Z", "01.12.2026 00:00", "2026-12-21T23:00Z/2026-12-22T23:00Z"),
        ("2026-12-22T11:00Z/2026-12-31T23:00Z", "22.12.2026 12:00", "2026-12-22T11:00Z/2026-12-22T23:00Z"),
    ],
)  # fmt: skip
def test_the_period_of_costs_is_cut_to_the_day(period, start, cut):
    (costs,) = built(f"ab;€/MWh\n{start};80", COSTS | {"TimePeriodCovered": period}, day=DAY)
    assert costs.time_period_covered.v == cut
