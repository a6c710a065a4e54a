"""Which lines a refusal offers, what they say beside their keys, and when it offers none."""

import tomllib
from datetime import date
from decimal import Decimal

import pytest

import redispatch
from tests.support import SOLAR, WIND
from tests.tables.description.test_cures import DECEMBER_5, day, keys_of, pasted, refusal
from tests.tables.sheets import (
    AUTUMN,
    COSTS,
    FIELDS,
    OUTAGE,
    SUMMER,
    WINTER,
    blocks,
    built,
    but,
    counting,
    points,
    quarter_hours,
    values,
)

# A time that begins with a letter, so that nothing marks its row as one of a table.
STAMP = "D{t:%Y_%m_%d_%H_%M}"
ANY_KIND = but(FIELDS, "BusinessType")
EIGHT_HOURS = ("12.01.27 08:00", "12.01.27 16:00", Decimal("3.6"))


def described(fields=FIELDS, **keys):
    return fields | {"table": keys}


def short(value):
    return value[:45] if isinstance(value, str) else ""


def assert_is_the_day(data, fields, start=WINTER, count=96):
    found = [(point.start, point.value) for point in points(data, fields)]
    assert found == list(zip(quarter_hours(start, count), counting(count), strict=True))


@pytest.mark.parametrize(
    "pattern",
    [
        "%H:%M %d_%m_%Y",
        "%H:%M %Y_%m_%d",
        "%Y_%m_%d %H:%M%z",
        "%Y_%m_%d %H:%M %z",
        "%Y_%m_%d %I:%M %p",
        "%d-%b-%Y %H-%M",
    ],
)
def test_the_format_of_the_times_is_worked_out(pattern):
    data = day("Zeit;kW", "{t:" + pattern + "};{kw}")
    fields = pasted(data)
    assert fields["table"] == {"time_format": pattern}
    assert_is_the_day(data, fields)


def test_a_date_with_dots_has_its_day_first():
    data = day("Zeit;kW", "{t:%d.%m.%Y_%Hh%M};{kw}", start=DECEMBER_5)
    assert_is_the_day(data, pasted(data), DECEMBER_5)


@pytest.mark.parametrize(
    ("data", "choices"),
    [
        (day("Zeit;kW", "{t:%d_%m_%y %H-%M};{kw}"), ["%d_%m_%y %H-%M"]),
        (day("Datum;Uhrzeit;kW", "{t:%Y_%m_%d;%H:%M};{kw}"), []),
        (day("Datum;von;bis;kW", "{t:%Y_%m_%d;%H:%M};{end:%H:%M};{kw}"), []),
        (day("Datum;Ende;kW", "{end:%Y_%m_%d;%H:%M};{kw}"), []),
        (day("Ende;kW", "{end:%Y_%m_%d %H-%M};{kw}"), []),
        (day("Ende;Zone;kW", "{end:%d.%m.%Y %H:%M};Nord;{kw}"), ["local"]),
        (day("Tag;Stand;Zeit;kW", "01.01.2026;20.12.2026 06:00;T;{kw}"), ["Zeit"]),
        (day("Zeit;kW", STAMP + ";{kw}"), []),
        (day("TS;Ist", STAMP + ";{n},5"), []),
        (day("TS;Ist", STAMP + ";{n},5", "Bericht;Nord\nStand;neu\n"), []),
        (day("TS;Leer;Ist", STAMP + ";;{n},5"), []),
        (day("TS;Ist", STAMP + ";{n},5") + "---;---\n", []),
        (day("TS;TE;Ist", STAMP + ";D{end:%Y_%m_%d_%H_%M};{n},5"), ["TS"]),
        (day("Zeit;Wind [m/s];P", "T;5;{n},5"), []),
        (day("TS;Ist", STAMP + ";{n},5", "Bericht\n17;4\n"), []),
        (day("TS;Ist", STAMP + ";{n},5", "Bericht;Nord\n17\n"), []),
        (day("Zeit;Laufzeit [h];Wert", "T;8;{n},5"), ["Wert"]),
        (day("Zeit;Ressource;Wert;Einheit", f"T;{WIND};{{kw}};Block"), ["kW"]),
        (
            day("Zeit;Plan [kW];Ist [kW];Rest [kW]", "T;{kw};7;").replace(";7;", ";x;", 9),
            ["Plan [kW]"],
        ),
    ],
    ids=short,
)
def test_the_pasted_lines_give_each_value_its_time(data, choices):
    for choice in choices:
        assert f'"{choice}"' in refusal(data).description
    assert_is_the_day(data, pasted(data, *choices))


@pytest.mark.parametrize(
    "data",
    [
        day("Ende (MEZ);kW", "{end:%d.%m.%Y %H:%M};{kw}", start=SUMMER),
        day("Zeit;kW", "T;{kw}", "Zeiten in MEZ\n", start=SUMMER),
    ],
    ids=short,
)
def test_winter_time_in_summer_leaves_the_zone_to_the_user(data):
    assert 'such as "UTC+1" or "local"' in refusal(data).description
    assert_is_the_day(data, pasted(data, "local"), SUMMER)


def test_a_date_that_stands_only_in_the_first_row_gets_its_format():
    data = day("Datum;Uhrzeit;kW", ";{t:%H-%M};{kw}").replace("\n;", "\n2026_12_21;", 1)
    assert_is_the_day(data, pasted(data))


def test_two_runs_are_told_apart_on_the_day_with_a_doubled_hour():
    long_day = {"start": AUTUMN, "count": 100}
    data = day("Lauf;Zeit;kW", "früh;T;1", **long_day) + day("", "spät;T;{kw}", **long_day)
    assert_is_the_day(data, pasted(data, "spät"), **long_day)


def test_a_column_that_tells_only_some_rows_apart_is_not_offered():
    early = day("Güte;Lauf;Zeit;kW", "gut;früh;T;1").replace("gut", "mäßig", 20)
    data = early + day("", "gut;spät;T;{kw}")
    fields = pasted(data, "spät")
    assert fields["table"] == {"only": {"Lauf": "spät"}}
    assert_is_the_day(data, fields)


@pytest.mark.parametrize("wanted", ["2026-12-20", date(2026, 12, 20)])
def test_a_further_choice_of_rows_keeps_the_earlier_one(wanted):
    data = (
        day("Stand;Lauf;Zeit;kW", "2026-12-20;früh;T;1")
        + day("", "2026-12-20;spät;T;{kw}")
        + day("", "2026-12-19;spät;T;2")
    )
    lines = refusal(data, described(start="Zeit", only={"Stand": wanted})).description
    assert_is_the_day(data, FIELDS | tomllib.loads(lines.replace('= "?"', '= "spät"')))


@pytest.mark.parametrize(
    ("data", "choices"),
    [
        ("von;bis;MW\n2027-01-12T07:00Z;2027-01-12T15:00;3,6\n", ["UTC"]),
        ("Beginn;MW;Stillstand [h]\n12.01.2027 08:00;3,6;8\n", []),
        ("von;bis;Stillstand [h];MW\n12.01.2027 08:00;16:00;8;3,6\n", ["MW"]),
        ("von;bis;MW\n12.01.2027 08:00;2027_01_12 16-00;3,6\n", []),
        ("Beginn;Leistung;Stillstand [h]\n12.01.2027 08:00;3,6;8\n", []),
        ("Beginn;Leistung 15 min [MW];Stillstand [h]\n12.01.2027 08:00;3,6;8\n", []),
        ("Ein;Aus;MW\n12.01.2027 16:00;12.01.2027 08:00;3,6\n", ["Aus", "Ein"]),
        ("von;bis;MW\n08:00;2027_01_12 16-00;3,6\n", []),
    ],
    ids=short,
)
def test_the_pasted_lines_give_an_outage_its_end(data, choices):
    found = blocks(data, pasted(data, *choices, fields=OUTAGE | {"Day": "12.01.2027"}))
    assert [block for block in found if block[2]] == [EIGHT_HOURS]


@pytest.mark.parametrize(
    ("header", "cells"),
    [("Zeit;WEA 1;WEA 2", "T;{n}000;500"), ("Zeit;Einspeisung", "T;-{kw}")],
)
def test_a_unit_for_all_columns_is_carried_into_the_lines_that_replace_it(header, cells):
    data = day(header, cells)
    lines = refusal(data, described(series=[{"unit": "kW"}])).description
    assert "take the place of the [[table.series]]" in lines
    assert_is_the_day(data, FIELDS | tomllib.loads(lines))


def test_a_zero_among_negative_values_leaves_no_side_to_choose():
    data = day("Zeit;kW", "T;-{kw}").replace(";-500\n", ";0\n")
    assert values(data, pasted(data)) == [0, *counting(96)[1:]]


@pytest.mark.parametrize(
    ("data", "fields", "field", "choice"),
    [
        (day("Zeit;a;b", "T;1;2"), FIELDS, "BusinessType", "VERB"),
        (day("Zeit;a;b", "T;1;2"), COSTS, "Direction", "A01"),
    ],
    ids=short,
)
def test_two_named_columns_are_offered_the_field_that_tells_them_apart(data, fields, field, choice):
    error = refusal(data, described(fields, series=[{"column": "a"}, {"column": "b"}]))
    assert keys_of(error) == {"table": {"series": [{"column": "b", field: "?"}]}}
    series = [{"column": "a"}, {"column": "b", field: choice}]
    assert set(values(data, described(fields, series=series))) == {1, 2}


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (day("Zeit;WEA 1 [kW];WEA 2 [kW]", "T;{kw};1"), "These columns are added up"),
        (day("Zeit;kW", "T;-{kw}"), "so -5 becomes 5"),
        (day("Zeit;kW", "T;{kw}", "Prüfsumme;4711\n"), "above the header is passed over"),
        (day("Zeit;Wind [m/s];P", "T;5;1"), 'They leave out "Wind [m/s]"'),
        (day("Park;Beginn;kW", "Nord;{end:%d.%m.%Y %H:%M};1"), "Remove the # before a key"),
        (day("Park;Beginn;kW", "Nord;{end:%d.%m.%Y %H:%M};1"), '# end = "Beginn"'),
        (day("Lauf;Zeit;kW", "früh;T;1") + day("", "spät;T;2"), 'such as "früh" or "spät"'),
        (day("Zeit;P [kW] bei m/s;Q [kW]", "T;1;5"), 'unit = "?"  # such as "kW"'),
        (day("Zeit;Plan [kW];Ist [kW]", "T;1;5"), 'or ["Plan [kW]", "Ist [kW]"]'),
    ],
    ids=short,
)
def test_the_lines_say_what_they_do(data, said):
    assert said in refusal(data).description


@pytest.mark.parametrize(
    ("data", "fields"),
    [
        (day("Zeit;kW", "T;-{kw}"), FIELDS),
        (day("Zeit;kW", "{t:%Y_%m_%d %H-%M};{kw}"), described(series=[{"unit": "kW"}])),
    ],
    ids=["the file has no series", "the lines have no series"],
)
def test_lines_that_replace_nothing_do_not_say_so(data, fields):
    lines = refusal(data, fields).description
    assert lines
    assert "the place of" not in lines


def test_turbines_beside_another_column_are_not_added_up_unasked():
    data = day("Zeit;WEA 1 [kW];WEA 2 [kW];Messung WEA [kW]", "T;1;2;{kw}")
    assert_is_the_day(data, pasted(data, "Messung WEA [kW]"))


def with_slip(header, cells):
    return day(header, cells).replace("10:15", "10:75")


TWO_KINDS = day("Zeit;PROD [kW];VERB [kW]", "T;{kw};7")
NAMED = [{"column": "B"}, {"column": "C", "Resource": SOLAR}]


@pytest.mark.parametrize(
    ("data", "fields"),
    [
        (with_slip("Zeit;Zeitzone;kW", "{u:%d.%m.%Y %H:%M};UTC;1"), FIELDS),
        (with_slip("Zeit;Zeitzone;kW", "T;1;1"), FIELDS),
        (with_slip("Zeit (UTC+1);kW", "T;1"), FIELDS),
        (with_slip("Zeit (Ortszeit);kW", "T;1"), FIELDS),
        (
            day("Güte;Zeit;kW", "gut;T;1").replace("gut", "mau", 41).replace("10:15", "10:00"),
            FIELDS,
        ),
        (day("Zeit;Wert;Einheit", "T;{kw};kW").replace(";500;", ";x;"), FIELDS),
        (TWO_KINDS.replace(";7\n", ";x\n", 3), ANY_KIND),
        (day("Zeit;Plan [kW];Ist [kW]", "T;x;y"), FIELDS),
        (day("Zeit;a [kW];b [kW]", "T;1;7").replace(";7\n", ";x\n", 9), described(series=NAMED)),
        (day("Zeit;Wind [m/s]", "T;5"), FIELDS),
        (day("Nr;Zeit;kW", "a{n};T;1") + day("", "b{n};T;2"), FIELDS),
        (day("Zeit;kW;Status", "T;1;ok").replace("ok", "ungültig", 1), FIELDS),
        ("von;bis;MW;Status\n12.01.2027 08:00;16:00;1;storniert\n", OUTAGE),
        ("von;bis;MW\n2027-01-12T07:00;2027-01-12T05:00;3,6\n", OUTAGE),
        ("von;bis;MW\n2027-01-12T07:00Z;2027-01-12T05:00Z;3,6\n", OUTAGE),
        ("Beginn;Stillstand [h]\n12.01.2027 08:00;8\n", OUTAGE),
    ],
    ids=[
        "a wrong time beside a column of zones",
        "a wrong time beside a column of offsets",
        "a wrong time under a fixed zone",
        "a wrong time under local time",
        "a doubled time where a remark changes",
        "a word beside a column of units",
        "three words among the values",
        "no column of numbers",
        "words in a named column",
        "a foreign unit and no other column",
        "doubled times, and a different text in each row",
        "a void row of a series",
        "no event but a cancelled one",
        "an end before its start",
        "an end before its start, in UTC",
        "a duration and no power",
    ],
)
def test_a_table_that_has_to_be_corrected_gets_no_lines(data, fields):
    assert refusal(data, fields).description == ""


def test_a_column_with_more_words_than_slips_may_be_left_out():
    data = TWO_KINDS.replace(";7\n", ";x\n", 4)
    assert 'such as "PROD [kW]"\n' in refusal(data, ANY_KIND).description
    assert_is_the_day(data, pasted(data, "PROD [kW]", fields=ANY_KIND))


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        (",777", ",-777"),
        (",777", ",x"),
        ("\n2026-12-21 ", "\n2026_12_21 "),
        (" 10:15+", " 10:00+"),
    ],
    ids=["negative values", "words", "another format of times", "a doubled time"],
)
def test_a_damaged_export_gets_no_lines(right, wrong):
    documents = built(day("Zeit;PROD [MW];VERB [MW]", "T;1;777"), ANY_KIND)
    export = redispatch.export(documents[0], "csv", wide=True).decode()
    assert refusal(export.replace(right, wrong), {}).description == ""


def test_a_unit_in_the_title_that_we_do_not_read_leaves_no_column_out():
    data = day("Zeit;PROD;VERB", "T;{kw};1000", "Werte in m/s\n")
    assert values(data, pasted(data, "kW", "kW", fields=ANY_KIND)) == counting(96) + [1] * 96


def test_events_with_a_duration_are_not_offered_another():
    data = "Beginn;Dauer [h];Vorlauf [h];MW\n12.01.2027 08:00;8;2;3,6\n"
    error = refusal(data, described(OUTAGE, duration="Dauer [h]"))
    assert keys_of(error) == {"table": {"series": [{"column": "?"}]}}


def test_columns_in_different_formats_of_time_get_no_format_before_one_is_chosen():
    error = refusal(day("TS;Stand;Ist", STAMP + ";D2026_12_20;1"))
    assert keys_of(error) == {"table": {"header": 1, "start": "?"}}
    assert 'such as "TS" or "Stand"' in error.description
