"""A table is read as it is described, and what is left out is guessed."""

from datetime import datetime, time, timedelta
from decimal import Decimal

import pytest

import redispatch
from redispatch.errors import CannotBuild
from tests.support import TURBINE, WIND
from tests.tables.sheets import (
    AUTUMN,
    COSTS,
    FIELDS,
    OUTAGE,
    SPRING,
    WINTER,
    blocks,
    built,
    but,
    counting,
    local_times,
    points,
    quarter_hours,
    read_back,
    table,
    values,
    workbook,
)

TIME = "{t:%d.%m.%Y %H:%M}"
POWER = {"column": "P [kW]"}


def described(*series, fields=FIELDS, **keys):
    if series:
        keys["series"] = list(series)
    return fields | {"table": keys}


def is_the_day(data, fields, start=WINTER, count=96):
    found = [(point.start, point.value) for point in points(data, fields)]
    return found == list(zip(quarter_hours(start, count), counting(count), strict=True))


@pytest.mark.parametrize(
    ("header", "row", "keys"),
    [
        ("TS;P [kW]", "{t:%d.%m.%Y %H.%M.%S};{kw}", {"start": "TS", "time_format": "%d.%m.%Y %H.%M.%S"}),
        ("Zeit;P [kW]", "{t:%y%m%d-%H%M};{kw}", {"time_format": "%y%m%d-%H%M"}),
        ("x;P [kW]", "{t:%b %d %Y %I.%M%p};{kw}", {"start": "A", "time_format": "%b %d %Y %I.%M%p"}),
        ("x;P [kW]", "{t:%d|%m|%Y %H%M %z};{kw}", {"start": "x", "time_format": "%d|%m|%Y %H%M %z"}),
        ("x;P [kW]", "{u:%Y_%m_%d_%H%MZ};{kw}", {"start": "x", "time_format": "%Y_%m_%d_%H%MZ"}),
        ("d;u;P [kW]", "{t:%d.%m.%Y;%H:%M};{kw}", {"start": ["d", "u"]}),
        ("d;u;P [kW]", "{t:%d.%m.%Y 00:00;%H:%M};{kw}", {"start": ["A", "B"]}),
        ("d;u;P [kW]", "{t:%m/%d/%Y;%Hh%M};{kw}", {"start": ["d", "u"], "time_format": "%m/%d/%Y %Hh%M"}),
        ("Datum;u;P [kW]", "{t:%d.%m.%Y;%H:%M};{kw}", {"start": "u"}),
        ("d;n;P [kW]", "{t:%d.%m.%Y};{pos};{kw}", {"start": ["d", "n"]}),
        ("j;m;t;h;i;P [kW]", "{t:%Y;%m;%d;%H;%M};{kw}", {"start": list("jmthi"), "time_format": "%Y %m %d %H %M"}),
        ("Zeit;P [kW]", "{u:%d.%m.%Y %H:%M};{kw}", {"zone": "UTC"}),
        ("Zeit (Tokio);P [kW]", "{w:%d.%m.%Y %H:%M};{kw}", {"start": "A", "zone": "UTC+1"}),
        ("Beginn;P [kW]", "{end:%Y-%m-%dT%H:%M%z};{kw}", {"end": "Beginn"}),
        ("Ende;P [kW]", TIME + ";{kw}", {"start": "Ende"}),
        ("Lauf;Zeit;P [kW]", "01.01.2026 06:00;" + TIME + ";{kw}", {"start": "Zeit"}),
        ("Lauf;x;P [kW]", "01.01.2026 06:00;{end:%Y-%m-%dT%H:%M%z};{kw}", {"end": "x"}),
        ("Zeit;min;P [kW]", TIME + ";15;{kw}", {"duration": "min"}),
    ],
)  # fmt: skip
@pytest.mark.parametrize(("start", "count"), [(WINTER, 96), (SPRING, 92), (AUTUMN, 100)])
def test_times_are_read_as_described(header, row, keys, start, count):
    assert is_the_day(table(start, count, header, row), described(**keys), start, count)


def test_a_time_format_reads_the_end_of_the_day():
    data = table(header="x;P [kW]", row="{end:%d.%m.%Y %H-%M};{kw}")
    data = data.replace("22.12.2026 00-00", "21.12.2026 24-00")
    assert is_the_day(data, described(end="x", time_format="%d.%m.%Y %H-%M"))


def test_the_time_format_decides_between_day_and_month():
    data = table(WINTER - timedelta(days=16), header="Zeit;MW", row="{t:%m/%d/%Y %H:%M};1")
    first = points(data, described(time_format="%m/%d/%Y %H:%M"))[0]
    assert first.start == WINTER - timedelta(days=16)


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Wind [m/s];Temperatur (°C)", "7,3;-2"),
        ("Preis [€/MWh];SoC [%]", "80,5;50"),
        ("Faktor;Bemerkung", "x 10;Werte in MW, UTC"),
        ("Anzahl;Leistung je WEA", "3;1200"),
        ("Dauer;Richtng", "15;A01"),
        ("Richtung [°];Letzte Wartung", "220;01.02.2026"),
        ("Böe um;Lauf", "00:07;20.12.2026 06:00"),
        (";Summe", "5;#DIV/0!"),
    ],
)
def test_no_column_that_is_not_named_is_refused_or_doubted(header, cells):
    data = table(header=f"Zeit;{header};P [kW]", row=f"{TIME};{cells};{{kw}}")
    assert is_the_day(data, described(POWER))
    assert read_back(data, described(POWER)).doubts == []


@pytest.mark.parametrize(
    "heading",
    ["Verbrauch", "Pmax", "Ertrag", "Temperatur korrigiert", "Summe", "Status", "Ende", "P [xy]",
     "Leistung [Tsd. W]", "Regelleistung", "C123456789 Nord", "10YDE-RWENET---I"],
)  # fmt: skip
def test_no_word_in_a_described_heading_is_refused(heading):
    data = table(header=f"Zeit;{heading}", row=TIME + ";{kw}")
    assert is_the_day(data, described({"column": heading, "unit": "kW"}))


def test_what_stands_above_the_header_is_passed_over():
    data = "Prüfsumme;4711\nWerte in MW\n\n" + table(header="Zeit;P [kW]", row=TIME + ";{kw}")
    assert is_the_day(data, described(header=4))


def test_a_line_of_units_below_the_header_counts_for_its_column():
    data = table(header="TS;Wind;P\n;m/s;kW", row=TIME + ";7;{kw}")
    assert is_the_day(data, described({"column": "P"}, header=1, start="TS"))


def test_a_field_over_a_column_that_is_not_named_is_not_taken():
    data = table(header=f"Ressource;CSOLARSUE13;{WIND}\nZeit;a;P [kW]", row=TIME + ";7;{kw}")
    (series,) = read_back(data, described(POWER, fields=but(FIELDS, "ResourceObject"))).series
    assert series.resource == WIND


def test_a_series_without_a_column_is_about_the_guessed_one():
    assert is_the_day(table(row=TIME + ";{kw}"), described({"unit": "kW"}))


def test_columns_are_added_up_exactly_across_units():
    data = table(header="Zeit;WEA 1 [kW];WEA 2 [MW];WEA 3 [kW]", row=TIME + ";499,9;{n};0,1")
    assert is_the_day(data, described({"column": ["B", "C", "D"]}))


def test_a_sum_is_never_short_of_a_column():
    data = table(header="Zeit;a;b", row=TIME + ";1;{n}").replace(";1;7\n", ";1;\n")
    with pytest.raises(CannotBuild, match=r"row 9, column C \(b\): the value is missing"):
        built(data, described({"column": ["a", "b"]}))


SIGNED = table(header="Zeit;P [kW]", row=TIME + ";{kw}").replace(";500\n", ";-2000\n")


def test_each_side_of_signed_values_is_a_series():
    fields = described(
        POWER | {"take": "positive"}, {"column": "B", "take": "negative", "BusinessType": "VERB"}
    )
    assert values(SIGNED, fields) == [0, *counting(96)[1:], 2, *[0] * 95]
    understood = read_back(SIGNED, fields)
    assert [series.kind["BusinessType"] for series in understood.series] == ["A01", "A04"]
    assert understood.doubts == []


def test_a_side_that_no_series_takes_is_a_doubt():
    (doubt,) = read_back(SIGNED, described(POWER | {"take": "positive"})).doubts
    assert (doubt.kind, doubt.origin) == ("side-left-out", "row 2, column B (P [kW])")
    assert 'write the series again with take = "negative"' in doubt.message


def test_a_fault_in_a_sum_is_not_put_down_to_its_first_cell():
    data = table(header="Zeit;a [kW];b [kW]", row=TIME + ";1;0,5")
    with pytest.raises(CannotBuild, match=r"row 2, column B .* plus the other columns: 1.5 kW"):
        built(data, described({"column": ["B", "C"]}))


def test_the_read_back_names_three_columns_of_a_sum_in_full():
    headings = ["WTG01 P [kW]", "WTG02 P [kW]", "WTG03 P [kW]"]
    data = table(header=";".join(["Zeit", *headings]), row=TIME + ";1;2;3")
    (series,) = read_back(data, described({"column": headings})).series
    assert series.origin == "row 1, column B (WTG01 P [kW] + WTG02 P [kW] + WTG03 P [kW])"


def test_a_side_without_values_is_no_doubt():
    data = table(header="Zeit;P [kW]", row=TIME + ";-{kw}")
    assert read_back(data, described(POWER | {"take": "negative"})).doubts == []


STOPS = f"""Ressource;Stillstand;Dauer [h];Wieder da;Stand;P [kW]
{TURBINE};12.01.2027 08:00;1,5;12.01.2027 10:00;bestätigt;3600
{TURBINE};12.01.2027 12:00;2;12.01.2027 13:00;storniert;3600
"""
CONFIRMED = {"Stand": "Bestätigt"}


def missing(data, fields):
    return [block for block in blocks(data, fields) if block[2]]


@pytest.mark.parametrize(
    ("keys", "end"),
    [({"duration": "Dauer [h]"}, "09:30"), ({"end": "Wieder da"}, "10:00"), ({}, "10:00")],
)
def test_an_event_ends_as_described(keys, end):
    fields = described(POWER, fields=OUTAGE, start="Stillstand", only=CONFIRMED, **keys)
    assert missing(STOPS, fields) == [("12.01.27 08:00", f"12.01.27 {end}", Decimal("3.6"))]


@pytest.mark.parametrize("in_table", ["bestätigt", "besta\u0308tigt"])
@pytest.mark.parametrize("wanted", ["bestätigt", "besta\u0308tigt"])
def test_only_takes_an_umlaut_whose_dots_are_a_character_of_their_own(in_table, wanted):
    data = (
        "Von;Bis;P [kW];Stand\n"
        f"12.01.2027 08:00;12.01.2027 10:00;3600;{in_table}\n"
        "12.01.2027 12:00;12.01.2027 14:00;3600;offen\n"
    )
    fields = described(POWER, fields=OUTAGE, only={"Stand": wanted})
    assert missing(data, fields) == [("12.01.27 08:00", "12.01.27 10:00", Decimal("3.6"))]


def test_a_cancelled_row_beside_a_named_series_is_a_doubt():
    data = STOPS.replace("Stand;", "Status;")
    fields = described(POWER, fields=OUTAGE, start="B", end="D")
    assert [doubt.kind for doubt in read_back(data, fields).doubts] == ["cancelled"]


@pytest.mark.parametrize("duration", ["1:30", "90 min", "1.5h", "01:30:00"])
def test_a_duration_is_time_that_passes_in_the_night_of_a_clock_change(duration):
    data = f"Beginn;Dauer;MW\n28.03.2027 01:00;{duration};2\n"
    found = missing(data, described(fields=OUTAGE, duration="Dauer"))
    assert found == [("28.03.27 01:00", "28.03.27 03:30", 2)]


def test_prices_are_described_in_a_workbook():
    rows = [["ab", "bis", "hoch", "runter"], ["01.01.2027 00:00", "01.02.2027 00:00", 14.25, -3]]
    up = {"column": "hoch", "unit": "ct/kWh", "Direction": "A01"}
    down = {"column": "runter", "unit": "ct/kWh"}
    assert values(workbook(rows), described(up, down, fields=COSTS)) == [Decimal("142.5"), -30]


def test_the_cells_of_a_workbook_need_not_be_spelt_as_described():
    rows = [["Lauf", "Tag", "Uhr", "P [kW]"]]
    for run in (6, 9):
        for n, start in enumerate(local_times(WINTER, 96)):
            kilowatts = n * 1000 + 500 if run == 9 else 0
            day, clock = start.date(), time(start.hour, start.minute)
            rows.append([datetime(2026, 12, 20, run), day, clock, kilowatts])  # noqa: DTZ001
    keys = {"start": ["Tag", "Uhr"], "time_format": "%d.%m.%Y %H.%M"}
    assert is_the_day(workbook(rows), described(only={"Lauf": "20.12.2026 09:00"}, **keys))


def test_a_revision_takes_a_description():
    (plan,) = built(table())
    data = "ab;Ist;Neu\n21.12.2026 10.00;5;2000\n"
    keys = {"start": "ab", "series": [{"column": "Neu", "unit": "kW"}]}
    revision = redispatch.revise(plan, data.encode(), fields={"table": keys}, at=WINTER)
    assert [point.value for point in redispatch.points(revision)][39:42] == [39.5, 2, 41.5]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"strat": "A"}, 'no key "strat"; did you mean start'),
        ({"Sender": "1"}, "if it is a field, put it above"),
        ({"unit": "kW"}, r"belongs under \[\[table.series"),
        ({"header": "1"}, "must be the number of a row"),
        ({"header": 3}, "row 3 holds data"),
        ({"header": 500}, "row 500 is empty"),
        ({"start": 1}, "must be a heading or a column's letter"),
        ({"start": "?"}, "put your choice in its place"),
        ({"end": "A", "duration": "B"}, "both end and duration"),
        ({"duration": "C"}, "is no duration such as"),
        ({"zone": "Mars"}, "no zone that we know"),
        ({"start": "A", "time_format": "%Y-%m-%d %H:%M"}, "row 2, column A .* does not fit"),
        ({"time_format": "%d.%m. %H:%M"}, "needs a day, a month and a year"),
        ({"time_format": "%d.%m.%Y %H:%m"}, "has a part twice"),
        ({"only": {"Lauf": "1"}}, 'no column "Lauf"'),
        ({"only": {"C": "2"}}, 'no row has "2" under "C"'),
        ({"series": POWER}, "with two brackets"),
        ({"series": [{"colum": "B"}]}, "did you mean column"),
        ({"series": [{"column": "P [kw"}]}, r'did you mean "P \[kW\]"'),
        ({"series": [{"column": "Z"}]}, 'no column "Z"'),
        ({"series": [{"column": "x"}]}, 'more than once; name the column by its letter, "C" or "D"'),
        ({"series": [{"column": ["B", "P [kW]"]}]}, "names one column twice"),
        ({"series": [{"column": ["B", "C"]}]}, "only some of .* have a unit"),
        ({"series": [{"column": "E"}]}, "is in m/s"),
        ({"series": [POWER | {"unit": "MW"}]}, "is in kW, but .* has the unit MW"),
        ({"series": [POWER | {"take": "plus"}]}, 'is not "positive" or "negative"'),
        ({"series": [POWER | {"BusinesType": "A01"}]}, "did you mean BusinessType"),
        ({"start": "A", "series": [{"column": "A"}]}, r"and \[table\] start both name"),
    ],
)  # fmt: skip
def test_a_wrong_description_is_refused(keys, message):
    data = table(header="Zeit;P [kW];x;x;v [m/s]", row=TIME + ";{kw};1;1;1")
    with pytest.raises(CannotBuild, match=message):
        built(data, FIELDS | {"table": {"series": [POWER]} | keys})
