"""What each key of a description may hold, and how it names a column."""

import tomllib

import pytest

from redispatch.errors import CannotBuild
from tests.tables.description.test_cures import pasted
from tests.tables.description.test_describing import TIME, described, is_the_day, missing
from tests.tables.sheets import FIELDS, OUTAGE, built, but, table

PLAN = table(header="Zeit;kW", row=TIME + ";{kw}")


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("[[table]]\nheader = 1", r"table must be a section \[table\]"),
        ("[table]\nheader = true", "header must be the number of a row"),
        ("[table]\nheader = 0", "header must be the number of a row"),
        ("[table]\nzone = 1", "zone must be a text in quotes"),
        ('[table]\nzone = "Tokio"', r'\[table\] zone: "Tokio" is no zone that we know'),
        ('[table]\ntime_format = " "', "time_format must be a text in quotes"),
        ('[table]\nstart = ""', "start must be a heading or a column's letter"),
        ("[table]\nstart = []", "start must be a heading or a column's letter"),
        ('[[table.series]]\ncolumn = ["B", 3]', "column must be a heading or a column's letter"),
        ('[table]\nonly = "bestätigt"', "only must name columns"),
        ("[table]\nonly = { kW = [] }", 'only "kW" must be a text, a number, a time, or a list'),
        ("[table]\nonly = { kW = { ab = 1 } }", 'only "kW" must be a text, a number, a time'),
        ('[table]\nseries = ["kW"]', r"series\]\] 1 must have keys"),
        ('[[table.series]]\ncolumn = "B"\n[[table.series]]\nunit = "kW"', "2 needs a column"),
        ('[[table.series]]\nzone = "UTC"', r'no key "zone"; it belongs under \[table\]'),
        ('[[table.series]]\nunit = "PS"', '"PS" is no unit that we can convert'),
    ],
)
def test_a_key_with_a_wrong_value_is_refused(lines, message):
    with pytest.raises(CannotBuild, match=message):
        built(PLAN, FIELDS | tomllib.loads(lines))


STOP = "Von;Bis;MW\n12.01.2027 08:00;12.01.2027 10:00;3\n"


def test_the_field_of_a_series_may_have_a_dot_without_quotes():
    name = "production_RegisteredResource.mRID"
    lines = f'[[table.series]]\ncolumn = "MW"\n{name} = "{OUTAGE[name]}"'
    fields = but(OUTAGE, name) | tomllib.loads(lines)
    assert missing(STOP, fields) == [("12.01.27 08:00", "12.01.27 10:00", 3)]


@pytest.mark.parametrize(
    ("early", "late", "wanted"),
    [
        ("20.12.2026 06:00", "20.12.2026 09:00", "2026-12-20T09:00:00"),
        ("2026-12-20T06:00:00", "2026-12-20T09:00:00", "2026-12-20T09:00:00"),
        ("19.12.2026", "20.12.2026", "2026-12-20"),
        ("06:00", "09:00", "09:00:00"),
    ],
)
def test_only_takes_a_time_without_quotes(early, late, wanted):
    data = table(header="Lauf;Zeit;kW", row=f"{early};{TIME};1")
    data += table(header="", row=f"{late};{TIME};{{kw}}")
    only = tomllib.loads(f"Lauf = {wanted}")
    assert is_the_day(data, described({"column": "kW"}, start="Zeit", only=only))


def test_a_duration_is_not_taken_for_a_time_in_the_format():
    data = "Beginn;Stillstand;MW\n12.01.2027 08:00;01:30;3\n"
    fields = described(fields=OUTAGE, duration="Stillstand", time_format="%d.%m.%Y %H:%M")
    assert missing(data, fields) == [("12.01.27 08:00", "12.01.27 09:30", 3)]


@pytest.mark.parametrize(
    ("header", "name"), [("Zeit;Ist;B", "B"), ("Zeit;P;p", "p"), ("Zeit;Ist;Plan", "PLAN")]
)
def test_an_exact_heading_goes_before_a_letter_and_another_case(header, name):
    data = table(header=header, row=TIME + ";1;{kw}")
    assert is_the_day(data, described({"column": name, "unit": "kW"}))


def test_a_heading_is_missing_from_a_table_without_headings():
    data = table(header="", row=TIME + ";{kw}").lstrip()
    with pytest.raises(CannotBuild, match='no column "Leistung", and no headings'):
        built(data, described({"column": "Leistung"}))


@pytest.mark.parametrize("heading", ["", "?"])
def test_the_lines_to_paste_give_a_letter_for_a_heading_that_is_no_name(heading):
    data = table(header=f"Zeit;{heading}", row=TIME + ";-{n},5")
    fields = pasted(data)
    assert fields["table"]["series"] == [{"column": "B", "take": "negative"}]
    assert is_the_day(data, fields)
