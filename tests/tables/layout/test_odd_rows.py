"""Rows that look like a header, a total or data, and what tells them apart."""

import tomllib
from datetime import timedelta

import pytest

from redispatch import CannotBuild
from tests.support import SOLAR, WIND
from tests.tables.cases import assert_is_the_day, cases, course, day, with_table
from tests.tables.sheets import (
    FIELDS,
    OUTAGE,
    WINTER,
    built,
    but,
    counting,
    local_times,
    points,
    read_back,
    values,
)

BEGIN, END = "21.12.2026 08:00", "21.12.2026 16:00"
SECOND_DAY = WINTER + timedelta(days=1)
CLOCKS = ";".join(f"{t:%H:%M}" for t in local_times(WINTER, 96))
NUMBERS = ";".join(f"{n},5" for n in range(96))
ON_THE_DAY = FIELDS | {"Day": "21.12.2026"}
NO_RESOURCE = but(FIELDS, "ResourceObject")


def with_row_at_noon(data, row):
    return data.replace("21.12.2026 12:00;", f"{row}\n21.12.2026 12:00;")


DAYS = {
    "a field whose value is a word for time": day("Auflösung;Viertelstunde\nA;kW", "T;{kw}"),
    "days in a row of fields": day("Zeit;Wert\nDatum;21.12.2026;Tag", "{t:%H:%M};{n},5"),
    "a span of time above an unknown header": day("Zeitraum;21.12.2026 00:00;22.12.2026 00:00\nA;kW", "T;{kw}"),
    "a span of time below the header": day("Zeit;kW\nZeitraum;21.12.2026 00:00;22.12.2026 00:00", "T;{kw}"),
    "details below the header": day("Zeit;kW\nTelefon;040 123456", "T;{kw}"),
    "a numbered detail below the header": day("Anlage;Zeit;kW\nStand;20.12.2026", "Nord;T;{kw}"),
    "a unit below the header": day("Zeit;Wert\n;kW", "T;{kw}"),
    "a title for values above a header": day("Leistung\nZeit;kW\nLeistung", "T;{kw}"),
    "a detail just above data without a header": day("Stand;20.12.2026 06:00\nA;kW", "T;{kw}"),
    "a title just above data without a header": day("Fahrplan in kW", "T;{kw}"),
    "a unit alone over the values": day(";kW", "T;{kw}"),
    "an unknown header that begins like a detail": day("Standort;A;kW", "Nord;T;{kw}"),
    "no header, and a footnote": day("", "T;{n},5") + "Stand;20.12.2026;Meier\n",
    "a dated note above the table": day("Freigabe;20.12.2026;Version 1\n2026;Plan\nZeit;kW", "T;{kw}"),
    "a time that is a title": day("20.12.2026 06:00\n", "T;{n},5"),
    "a header that is repeated below": day("A;kW", "T;{kw}") + "A;kW\n",
    "a numbered header that is repeated": with_row_at_noon(day("Zeit;1", "T;{n},5"), "Zeit;1"),
    "an unknown header with a number, repeated": with_row_at_noon(day("A;1", "T;{n},5"), "A;1") + "A;1\n",
    "the time of the export below the header": day("Datum;von;bis;kW\nExportiert;20.12.2026;06:00", "{t:%d.%m.%Y;%H:%M};{end:%H:%M};{kw}"),
    "a word for the values below a header of positions": day("Pos;kW\nLeistung", "{pos};{kw}"),
    "a unit below days and positions": day("Datum;Pos;Wert\n;;kW", "{t:%d.%m.%Y};{pos};{kw}"),
    "a dated detail over the times, and no header": day("Stand;20.12.2026 06:00", "Nord;T;{n},5"),
    "a rating between the rows": with_row_at_noon(day("Zeit;kW", "T;{kw}"), "Nennleistung;100 MW"),
    "a total between the rows": with_row_at_noon(day("Zeit;kW", "T;{kw}"), "Summe;1"),
    "a name before the times": day("Anlage;Zeit;kW", "Nord;T;{kw}") + "Stand;20.12.2026 06:00\n",
    "a short name that resembles a field": day("Typ1;Wind\nArt;Plan\nZeit;kW", "T;{kw}"),
    "a merged value that is the name of a field": day("Kunde;Stadtwerke;Region;Region;Nord\nZeit;kW", "T;{kw}"),
    "a label with a colon before the name of a field": day("Einheit:;kW;Projekt:;Revision\nZeit;Wert", "T;{kw}"),
    "a zone over two columns, merged": day("Zeit;kW\n;Nord;Nord", "T;{kw}"),
    "a short label beside words": day("Post;Meier\nZeit;kW", "T;{kw}"),
    "positions and tabs": day("Pos\tMW", "{pos}\t{n}.5"),
    "two fields in a row, with colons": day("Revision:;1;Einheit:;kW\nZeit;Wert", "T;{kw}"),
    "a title about the rating": day("Installierte Leistung Nord, Werte in kW\nZeit;Wert", "T;{kw}"),
    "times across, with a remark": f"Datum;{CLOCKS}\n21.12.2026;{NUMBERS}\nBitte prüfen;bis Montag\n",
    "times across, and only a total": f"Zeit;{CLOCKS}\nSumme;{NUMBERS}\nErstellt von Meier\n",
    "starts and ends across": f"von;{CLOCKS}\nbis;{CLOCKS[6:]};24:00\nMW;{NUMBERS}\n",
    "times across, with a row of flags": f"Datum;{CLOCKS}\n21.12.2026;{NUMBERS}\nStatus;{'ok;' * 96}\n",
    "values alone, under their unit": day("MW", "{n},5"),
    "values alone, and a title with a unit": day("Fahrplan Nord in kW\nLeistung", "{kw}"),
}  # fmt: skip


@pytest.mark.parametrize("name", DAYS)
def test_the_data_are_told_from_the_rest(name):
    assert_is_the_day(DAYS[name], ON_THE_DAY)


EVENTS = {
    "a remark that reads like a detail": f"Anlass;Beginn;Ende;MW\nAuftrag Netz;{BEGIN};{END};3",
    "a weekday before the time": "Beginn;Ende;MW\nMo, 21.12.2026 08:00;Mo, 21.12.2026 16:00;3",
    "a form with a remark": f"Beginn;{BEGIN}\nEnde;{END}\nLeistung;3\nBemerkung;Getriebe",
    "a remark in the first row": f"Beginn;Ende;MW;Bemerkung\n{BEGIN};{END};3;Zeit",
}  # fmt: skip


@pytest.mark.parametrize("name", EVENTS)
def test_a_single_outage_is_data(name):
    assert course(EVENTS[name], OUTAGE) == "21.12. 00:00=0 08:00=3 16:00=0 22.12. 00:00"


def test_an_outage_in_days_may_have_a_weekday_and_a_footnote():
    data = "Datum;MW\nMo, 21.12.2026;3\nBitte prüfen\n"
    assert course(data, OUTAGE) == "21.12. 00:00=3 22.12. 00:00"


def below(first, second, row="T;{kw}"):
    """One day in kW under the header `first`, and the next under `second`."""
    return day(first, "T;{kw}") + day(second, row, start=SECOND_DAY)


TWO_TABLES = {
    "a unit over the column holds under the same header": below(";kW\nZeit;Wert", "Dienstag, 22.12.2026\nZeit;Wert"),
    "a title holds under another header": below("Werte in kW\nZeit;Wert", "Zeit;Leistung"),
    "a field holds under another header": below("Einheit;kW\nZeit;Wert", "Zeit;Leistung"),
    "a field changes the rows below it": below("Einheit;kW\nZeit;Wert", "Einheit;MW", "T;{n},5"),
    "a field in a title changes the rows below it": below("Einheit;kW\nZeit;Wert", "Einheit: MW", "T;{n},5"),
    "a new header with a number": below("Werte in kW\nZeit;1", "Nr;Zeit;1", "{pos};T;{kw}"),
    "a new header changes the columns": below("Zeit;kW", "Nr;Zeit;MW", "{pos};T;{n},5"),
}  # fmt: skip


@pytest.mark.parametrize("name", TWO_TABLES)
def test_what_stands_over_the_first_table_holds_until_it_is_replaced(name):
    assert values(TWO_TABLES[name]) == counting(96) * 2


@pytest.mark.parametrize("first", [";kW\nZeit;Wert", "Zeit;kW"])
def test_the_unit_of_a_column_ends_with_its_header(first):
    with pytest.raises(CannotBuild, match="the values have no unit"):
        built(below(first, "Zeit;Leistung"))


def test_a_page_that_repeats_its_titles_is_no_new_table():
    head = "Bericht Nord\nZeit;kW"
    data = with_row_at_noon(day(head, "T;{kw}"), head) + "Zeit;kW\n"
    assert_is_the_day(data)
    assert [item.origin for item in read_back(data).passed_over] == ["row 1, column A"]


def test_a_second_header_is_not_listed_as_passed_over():
    assert read_back(below("Zeit;kW", "Zeit;Leistung [kW]")).passed_over == []


def test_each_resource_may_have_its_day_in_a_label():
    data = day(f"Datum {WIND};21.12.2026\nZeit;MW", "{t:%H:%M};{n},5")
    assert {point.fields["ResourceObject"] for point in points(data, NO_RESOURCE)} == {WIND}


def test_numbers_that_count_up_beside_a_time_are_values():
    hours = ";".join(map(str, range(1, 25)))
    fields = with_table(FIELDS, {"column": "C", "unit": "MW"})
    assert values(day(f"Zeit;{hours}", "T;" + hours), fields) == [2] * 96


REFUSALS = {
    "a value whose time is missing": (day("Zeit;kW;Bemerkung", "T;{kw};ok").replace("21.12.2026 12:00;", ";"), "row 50, column A"),
    "a title with a unit over numbers": (day("Fahrplan Nord in kW", "{kw}"), "found no table"),
    "numbers under no heading": (day("Nord", "{kw}"), "found no table"),
    "numbers under a date": (day("21.12.2026", "{kw}"), "found no table"),
    "a first row with a word but no value": (day("Zeit;kW", "{t:%H:%M} Uhr;{kw}").replace(";500\n", ";\n"), "row 2, column B"),
    "prose": ("Revision;1\nBitte prüfen\n", "found no table"),
    "an outage without its start that reads like a total": (f"Anlass;A;B;MW\nUmbau;{BEGIN};{END};3\nUmbau;{END};21.12.2026 17:00;3\nGesamtausfall;;21.12.2026 20:00;3", "row 4"),
    "a number beside a line of advice": (day("Format;plan\n#> Advice;10\nZeit;kW", "T;{kw}"), "row 2, column B"),
    "a number below the header": (day("Zeit;kW\nFaktor;10", "T;{kw}"), "Faktor"),
}  # fmt: skip


@cases(("data", "message"), REFUSALS)
def test_a_row_that_may_count_is_not_passed_over(data, message):
    with pytest.raises(CannotBuild, match=message):
        built(data, ON_THE_DAY)


LONG = {
    "positions": ("Datum;Viertelstunde;MW", "{t:%d.%m.%Y};{pos};1"),
    "times without a colon": ("Datum;Zeit;MW", "{t:%Y%m%d;%H%M};1"),
    "parts of times": ("Jahr;Monat;Tag;Stunde;Minute;MW", "{t:%Y;%m;%d;%H;%M};1"),
    "a date with a time without a colon": ("Zeit;MW", "{t:%d.%m.%Y %H%M};1"),
    "Unix times": ("Zeit;MW", "{seconds};1"),
    "the day in its first row only": ("Datum;Pos;MW", "{first};{pos};1"),
}


@pytest.mark.parametrize("name", LONG)
def test_a_long_table_is_not_given_up_for_times_that_are_numbers(name):
    header, row = LONG[name]
    rows = []
    for number, time in enumerate(local_times(WINTER, 288)):
        position = number % 96 + 1
        first = f"{time:%d.%m.%Y}" if position == 1 else ""
        rows.append(row.format(t=time, pos=position, seconds=int(time.timestamp()), first=first))
    assert values("\n".join([header, *rows])) == [1] * 288


def test_a_row_with_few_values_is_a_series_of_a_table_that_runs_across():
    data = f"Ressource;{CLOCKS}\n{WIND};{NUMBERS}\n{SOLAR};1;2\n"
    with pytest.raises(CannotBuild, match="row 3, column D"):
        built(data, but(ON_THE_DAY, "ResourceObject"))


@cases(
    ("data", "lines"),
    {
        "below a field": (day("Einheit;kW\nPrüfsumme;4711\nZeit;kW", "T;{kw}"), {"table": {"header": 3}}),
        "below an element": (day(f"ResourceObject;{WIND}\nPrüfsumme;4711\nZeit;kW", "T;{kw}"), {"table": {"header": 3}}),
        "below local time": (day("Ortszeit\nPrüfsumme;4711\nZeit;kW", "T;{kw}"), {"table": {"header": 3}}),
        "no header": (day("4711", "T;{kw}"), {}),
        "the number is below the header": (day("Zeit;kW\nPrüfsumme;x;A99", "T;{kw}"), {}),
    },
)  # fmt: skip
def test_a_header_is_offered_if_that_passes_over_a_stray_number(data, lines):
    with pytest.raises(CannotBuild) as raised:
        built(data)
    assert tomllib.loads(raised.value.description) == lines


def test_large_numbers_in_a_row_are_no_header_of_unix_times():
    names = [f"WEA {number} [W]" for number in range(8)]
    watts = ";".join(str(1_800_000_000 + number * 1000) for number in range(8))
    data = day(";".join(["Zeit", *names]), "T;" + watts)
    assert values(data, with_table(FIELDS, "B")) == [1800] * 96


@pytest.mark.parametrize("between", ["Bericht Nord\nDatum;Uhrzeit;MW", "Stand;20.12.2026"])
def test_the_day_of_the_first_row_holds_on_the_next_page(between):
    data = day("Bericht Nord\nDatum;Uhrzeit;MW", ";{t:%H:%M};{n},5")
    data = data.replace(";00:00;", "21.12.2026;00:00;").replace(";12:00;", f"{between}\n;12:00;")
    assert_is_the_day(data)


def test_a_second_table_may_have_its_own_step():
    first = day("Auflösung;Viertelstunde\nZeit;MW", "T;1")
    second = day("Auflösung;Stunde", "T;2", start=SECOND_DAY, count=24, step=4)
    assert values(first + second) == [1] * 96 + [2] * 96


def test_the_days_of_the_columns_may_stand_below_the_header():
    data = day("Zeit;MW;MW\nDatum;21.12.2026;22.12.2026", "{t:%H:%M};1;2")
    assert values(data) == [1] * 96 + [2] * 96


def test_data_in_the_first_row_have_no_header():
    (series,) = read_back(day("", "T;{n},5").lstrip()).series
    assert series.origin.endswith("column B")
