"""What each column of a table is taken for, seen from the documents that come of it."""

from decimal import Decimal

import pytest

from redispatch import CannotBuild, serialize
from redispatch.core.days import BERLIN
from tests.support import SOLAR, WIND
from tests.tables.sheets import (
    AUTUMN,
    FIELDS,
    OUTAGE,
    QUARTER,
    WINTER,
    blocks,
    built,
    but,
    counting,
    points,
    quarter_hours,
    read_back,
    table,
    values,
)

T, END, UTC = "{t:%d.%m.%Y %H:%M}", "{end:%d.%m.%Y %H:%M}", "{u:%d.%m.%Y %H:%M}"
DAY, CLOCK, MW = "{t:%d.%m.%Y}", "{t:%H:%M}", "{n},5"
UNNAMED = but(FIELDS, "BusinessType", "ResourceObject")


def day(header, *cells, **options):
    return table(header=header, row=";".join(cells), **options)


def with_first_row(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


ONE_DAY = {
    # Beside the values
    "the index of a data frame": day(";Zeit;MW", "{n}", T, MW),
    "rows counted from 1 under no heading": day(";Zeit;MW", "{pos}", T, MW),
    "the week of the year": day("Zeit;KW;MW", T, "52", MW),
    "the weekday": day("Tag;Zeit;MW", "Montag", T, MW),
    "the weekday under a heading of its own": day("Wochentag;Zeit;MW", "Mo", T, MW),
    "a status in words": day("Zeit;MW;Status", T, MW, "gemessen"),
    "a status that is a Z": day("Zeit;MW;", T, MW, "Z"),
    "an empty column of remarks": day("Zeit;MW;Bemerkung", T, MW, ""),
    "an empty column of totals": day("Zeit;MW;Summe [MW]", T, MW, ""),
    "an empty column of ends": day("von;bis;MW", T, "", MW),
    "a long remark that speaks of a cancellation": day("Zeit;MW;Bemerkung", T, MW, "Wartung wurde abgesagt"),
    "a remark that speaks of a fault": day("Zeit;MW;Bemerkung", T, MW, "Fehler behoben"),
    "a customer whose name is a bad flag": day("Zeit;MW;Kunde", T, MW, "Bad Homburg"),
    "a customer called Beispiel": day("Zeit;MW;Kunde", T, MW, "Beispiel"),
    "no under no heading": day("Zeit;MW;", T, MW, "nein"),
    "a customer's number": day("Zeit;MW;Kunde", T, MW, "4711"),
    "a customer in the north": day("Zeit;MW;Kunde Nord", T, MW, "Stadtwerke"),
    "the number of a contract": day("Zeit;MW;Vertrag Nummer", T, MW, "4711"),
    "the count of turbines": day("Zeit;MW;Anzahl Turbinen", T, MW, "3"),
    "one plant's name": day("Zeit;Anlage;MW", T, "Nordfeld", MW),
    "the time of the last change": day("Zeit;MW;geändert", T, MW, "20.12.2026 14:00"),
    "a heading in the margin": day("Zeit;MW;;Leistung", T, MW),
    "a dated note in the margin": day("Zeit;MW;;Zählerstand 20.12.2026 in kWh", T, MW),
    "a total that is the series again": day("Zeit;Nordfeld;Park gesamt", T, MW, MW),
    "a remark that changes": with_first_row(day("Zeit;MW;Wetter", T, MW, "klar"), "klar", "Preis prüfen"),
    "the same remark in each row": day("Zeit;MW;Bemerkung", T, MW, "Preis prüfen"),
    "the kilowatts of a detail": day("Zeit;MW;Quelle", T, MW, "Leitsystem (kW)"),
    "a W under Status": day("Zeit;Wert;Status", T, MW, "W"),
    "flags under no heading": day("Zeit;Wert;", T, MW, "E"),
    "a note in the margin": day("Zeit;MW;;Preise folgen", T, MW),
    "the local time beside UTC": day("Zeit (UTC);Ortszeit;MW", UTC, T, MW),
    "parts of the day, and the month in words": day("Jahr;Monat;Tag;Zeit;MW", "2026", "", "Mo", T, MW),
    "a series' name over words": day("Zeit;MW;Info PROD", T, MW, "geprüft"),
    "a remark with a colon": day("Zeit;MW;Wetter", T, MW, "Wind: böig"),
    "a W under an unknown heading": day("Zeit;Wert;Herkunft", T, MW, "W"),
    "a total beside plain values": day("Zeit;Leistung;Park gesamt", T, MW, "99"),
    "a total beside a resource": day(f"Zeit;Nordfeld {WIND};Park gesamt", T, MW, "99"),
    "a total beside a day": day("Zeit;Nordfeld 21.12.2026;Park gesamt", CLOCK, MW, "99"),
    "a total beside a named series": day("Zeit;PROD;Park gesamt", T, MW, "99"),
    "a sum beside one plant": day("Zeit;Nordfeld;Summe", T, MW, "99"),
    "a total in the first row only": with_first_row(day("Zeit;Nordfeld;Gesamt", T, MW, ""), ";0,5;", ";0,5;4608"),
    "a unit over a column of totals": day(";;kWh\nZeit;MW;Summe", T, MW, "99"),
    # The values
    "a power for each turbine, and no count": day("Zeit;Leistung je WEA", T, MW),
    "a mean alone": day("Zeit;Mittelwert", T, MW),
    "a total alone": day("Zeit;Summe", T, MW),
    "a plant's name over numbers": day("Zeit;Anlage", T, MW),
    "a site with a unit": day("Zeit;Standort [MW]", T, MW),
    "a resource after a word for a detail": day(f"Zeit;Zählpunkt {WIND}", T, MW),
    "a series after a word for a remark": day("Zeit;Info PROD", T, MW),
    "a word for time with a unit": day("Zeit;Viertelstunde [kW]", T, "{kw}"),
    "the words below the unit": day("Zeit;kW\n;Leistung", T, "{kw}"),
    "a title over values in the first column": day("Status der Anlage\nMW;Zeit", MW, T),
    # The times
    "the unit in the corner": day("Leistung in kW;Nordfeld", T, "{kw}"),
    "the resource over the times": day(f"Zeit {WIND};MW", T, MW),
    "a plant in the heading of the starts": day("Beginn Umbau;MW", T, MW),
    "an unknown word beside the zone": day("Zeit Leitwarte (UTC);MW", UTC, MW),
    "an unknown word beside the unit": day("Zeit Leitwarte / kW;Wert", T, "{kw}"),
    "an unknown heading of times": day("Wann;MW", T, MW),
    "an unknown heading of dates": day("Wann;Uhrzeit;MW", DAY, CLOCK, MW),
    "times under a counter": day("Index;MW", T, MW),
    "times without a colon under Zeit": day("Datum;Zeit;MW", DAY, "{t:%H%M}", MW),
    "days under Tag": day("Tag;Zeit;MW", DAY, CLOCK, MW),
    "days in words under Tag": day("Tag;Zeit;MW", "{t:%b %d, %Y}", CLOCK, MW),
    "a midnight after each day": day("Datum;Uhrzeit;MW", DAY + " 00:00:00", CLOCK, MW),
    "the day twice": day("Datum;Zeit;MW;Datum", DAY, CLOCK, MW, DAY),
    "the times twice": day("Zeit;MW;Zeit", T, MW, T),
    "start and end under one heading": day("Zeit;Zeit;MW", T, END, MW),
    "the end under no heading": day("Zeitraum;;MW", T, END, MW),
    "the end beyond the values": day("von;MW;bis", T, MW, END),
    "the end twice": day("von;bis;Ende;MW", T, END, END, MW),
    "the end in two zones": day("bis (UTC);bis;MW", UTC, T, MW, start=WINTER + QUARTER),
    "the end on a line above": day("Ende;\nZeit;MW", END, MW),
    "the zone beside the ends alone": day("bis;Zeitzone;MW", UTC, "UTC", MW, start=WINTER + QUARTER),
    "a zone for each side": day("von;Zeitzone;bis;Zeitzone;MW", UTC, "UTC", END, "MEZ", MW),
    "the zone of the end first": day("bis;Zeitzone bis;von;Zeitzone von;MW", END, "MEZ", UTC, "UTC", MW),
    "the day of the starts beside ends": day("Datum von;bis;MW", DAY, "{end:%H:%M}", MW),
    "the day beside whole ends": day("Datum;bis;MW", DAY, END, MW),
    "a day and positions": day("Datum;Pos;MW", DAY, "{pos}", MW),
    "quarters of hours by number": day("Datum;Quarter hour;MW", DAY, "{pos}", MW),
    "line numbers beside the ends": day("Nr;bis;MW", "1{pos:03}", END, MW),
    "a duration beside the end": day("von;bis;Dauer;MW", T, END, "15", MW),
    "a column for each part of the day": day("Jahr;Monat;Tag;Zeit;MW", "{t.year}", "{t.month}", "{t.day}", CLOCK, MW),
    "a year beside the times": day("Jahr;Zeit;MW", "2026", T, MW),
}  # fmt: skip


@pytest.mark.parametrize("name", ONE_DAY)
def test_the_times_and_the_values_are_found(name):
    found = [(point.start, point.value) for point in points(ONE_DAY[name])]
    assert found == list(zip(quarter_hours(WINTER, 96), counting(96), strict=True))


REFUSED = {
    "a row that is not valid": (day("Zeit;MW;Status", T, MW, "nicht gültig"), "row 2, column C"),
    "a bad flag of two words": (day("Zeit;MW;Status", T, MW, "Wert fehlt"), "row 2, column C"),
    "a bad flag under any heading": (day("Zeit;MW;Prüfung", T, MW, "fehlerhaft"), "row 2, column C"),
    "an example under the running numbers": (with_first_row(day("Nr;Zeit;MW", "{pos}", T, MW), "\n1;", "\nBeispiel;"), "row 2, column A"),
    "one decimal cut off": (day("Zeit,MW", T + ",1").replace("00:15,1", "00:15,1,5"), "row 3, column C"),
    "a mistyped first day under Tag": (day("Tag;Zeit;MW", "21.12.", CLOCK, MW), "row 2, column A"),
    "words under Zeit": (day("Datum;Zeit;MW", DAY, "früh", MW), "row 2, column B"),
    "numbers under no heading on the left": (day(";Zeit;MW", "7", T, MW), "row 2, column A.*no heading"),
    "counting numbers under no heading on the right": (day("Zeit;MW;", T, MW, "{n}"), "row 2, column C.*no heading"),
    "counting values in the first column": (day("Nord;Zeit;Süd", "{n}", T, MW), "nothing tells"),
    "kilowatts in capitals beside other values": (day("Zeit;KW;Nord", T, "{kw}", MW), "column [BC]"),
    "an empty column of power": (day("Zeit;PROD;Nord [MW]", T, MW, ""), "column C"),
    "an empty column of a resource": (day(f"Zeit;{WIND};{SOLAR}", T, MW, ""), "column C"),
    "an empty column of a named series": (day("Zeit;PROD;Pmax", T, MW, ""), "column C"),
    "an empty column of values": (day("Zeit;Nord;Leistung", T, MW, ""), "column C"),
    "no values under any heading": (day("Zeit;Nordfeld", T, ""), "column B"),
    "no values beyond a gap": (day("Zeit;;Leistung", T, "", ""), "column C"),
    "words in place of values": (day("Zeit;Nordfeld", T, "viel"), "row 2, column B"),
    "words under a unit": (day("Zeit;PROD;Pmax [MW]", T, MW, "viel"), "column C"),
    "words under Leistung": (day("Zeit;PROD;Leistung", T, MW, "viel"), "column C"),
    "times under a unit": (day("Zeit;Nordfeld [MW]", T, "01.05.2026"), "row 2, column B"),
    "a scale in the margin": (day("Zeit;Wert;;in Tausend", T, MW), "row 1, column D"),
    "an unknown unit beside the times": (day("Zeit [kvar];Wert", T, MW), "row 1, column A"),
    "another resource over the times": (day(f"Zeit {SOLAR};MW", T, MW), "row 1, column A"),
    "another series in the corner": (day("Pmax;MW", T, MW), "row 1, column A"),
    "a foreign time beside the start": (day("Beginn Bordzeit;MW", T, MW), "row 1, column A.*no zone"),
    "a foreign zone beside the start": (day("Beginn EST;MW", T, MW), "row 1, column A.*no zone"),
    "only remarks": (day("Zeit;Bemerkung", T, "gut"), '"Bemerkung" is taken for a column of remarks'),
    "a field of another format": (day("Zeit;MW;curveType", T, MW, "fest"), "row 1, column C.*no field"),
    "codes under an unknown heading": (day("Zeit;MW;Art", T, MW, "A01"), "row 1, column C.*no field"),
    "a misspelt field": (day("Zeit;MW;Regelzohne", T, MW, "Amprion"), "row 1, column C.*did you mean"),
    "values beside Qty": (day("Zeit;Qty;Nord", T, MW, MW), "row 1, column C.*no field"),
    "a mean beside one series": (day("Zeit;Nord;Mittelwert", T, MW, "1"), "nothing tells"),
    "an energy beside two powers": (day("Zeit;Leistung [MW];Arbeit [kWh];Pmax [MW]", T, MW, "x", "99"), "column C"),
    "some days of the week": (day("Zeit;MW;Gültigkeit", T, MW, "Mo-Fr"), "row 1, column C"),
    "two plants in the remarks' place": (with_first_row(day("Zeit;Anlage;MW", T, "Nordfeld", MW), "Nordfeld", "Südfeld"), "row 1, column B"),
    "a unit in a column of details": (day("Zeit;Wert;Quelle", T, MW, "Leitsystem (kW)"), "row 2, column C"),
    "a unit over a total": (day("Zeit;Wert;Summe [kWh]", T, MW, "1"), "row 1, column C"),
    "a unit in a remark against the heading's": (day("Zeit;MW;Bemerkung", T, MW, "in kW"), "row 2, column C"),
    "two columns of days": (day("Datum;Liefertag;von;bis;MW", DAY, "22.12.2026", CLOCK, "{end:%H:%M}", MW), "row 1, column B"),
    "starts that begin at 00:15": (day("Umbaubeginn;MW", END, MW), "row 2, column A"),
    "two columns of starts": (day("von;Beginn;MW", T, END, MW), "row 2, column B"),
    "two columns of ends": (day("von;bis;Ende;MW", T, END, T, MW), "column C.*end"),
    "two columns of positions": (day("Datum;Stunde;Viertelstunde;MW", DAY, "1", "{pos}", MW), "row 1, column C"),
    "a position that is not that of the time": (day("Pos;Zeit;MW", "1{pos:02}", T, MW), "row 2"),
    "a second table under a title of its own": (day(f";{WIND};;{SOLAR};\n;Zeit;MW;Zeit;MW", "", T, MW, T, MW), "row 2, column D.*second table"),
    "a duration in place of an end": (day("Beginn;Dauer;MW", T, "15", MW), "row 1, column B"),
    "days under Datum with a midnight and other times": (day("Datum;Uhrzeit;MW", DAY + " 06:00", CLOCK, MW), "row [23]"),
}  # fmt: skip


@pytest.mark.parametrize("name", REFUSED)
def test_a_column_that_leaves_the_meaning_open_is_named(name):
    text, place = REFUSED[name]
    with pytest.raises(CannotBuild, match=place):
        values(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (day(";Zeit", "{n}", T), list(range(96))),
        (day("Zeit;KW", T, "52"), [Decimal("0.052")] * 96),
        (day("Zeit;MW", T, "1"), [1] * 96),
    ],
    ids=["counting under no heading", "no week of the year", "no zone"],
)
def test_the_only_numbers_are_the_values(text, expected):
    assert values(text) == expected


def series_of(text, fields=UNNAMED):
    """The resource, the business type, the day of the month and the value of each series."""
    first_points = points(text, fields)[::96]
    return {
        (
            p.fields["ResourceObject"],
            p.fields["BusinessType"],
            p.end.astimezone(BERLIN).day,
            p.value,
        )
        for p in first_points
    }


@pytest.mark.parametrize(
    "text",
    [
        day(f"Ressource;{WIND};;{SOLAR}\nZeit;PROD;Pmax;PROD;Pmax", T, "1;2;3;4"),
        day(f";{WIND}\nZeit;PROD;Pmax;{SOLAR} PROD;{SOLAR} Pmax", T, "1;2;3;4"),
        day(f"Einheit;kW\n;{WIND};;{SOLAR}\nZeit;PROD;Pmax;PROD;Pmax", T, "1000;2000;3000;4000"),
        day(f"Revision;2\n;{WIND};;{SOLAR}\nZeit;PROD;Pmax;PROD;Pmax", T, "1;2;3;4"),
        day(f";;;UTC\n;{WIND};;{SOLAR}\nZeit;PROD;Pmax;PROD;Pmax", UTC, "1;2;3;4"),
        day(f";{WIND} (UTC);;{SOLAR} (UTC)\nZeit;PROD;Pmax;PROD;Pmax", UTC, "1;2;3;4"),
        day(f";kW (UTC);MW;MW;MW\n;{WIND};;{SOLAR}\nZeit (UTC);PROD;Pmax;PROD;Pmax", UTC, "1000;2;3;4"),
        day("Zeit;Ressource;Anlage;PROD;Pmax", f"{T};{WIND};Nordfeld;1;2\n{T};{SOLAR};Südfeld;3;4"),
        day("Zeit;Ressource;Zeitreihentyp;MW", f"{T};{WIND};PROD;1\n{T};{WIND};Pmax;2\n{T};{SOLAR};PROD;3\n{T};{SOLAR};Pmax;4"),
        day("Zeit;Ressource;Richtung;MW", f"{T};{WIND};PROD;1\n{T};{WIND};Pmax;2\n{T};{SOLAR};PROD;3\n{T};{SOLAR};Pmax;4"),
    ],
    ids=[
        "a label over each group", "a heading ends the group above",
        "one unit for all", "one revision for all", "the zone over one column", "a zone beside each resource",
        "a zone beside one unit", "names beside the codes", "names of series as a field", "names of series as another field",
    ],
)  # fmt: skip
def test_what_stands_over_a_column_reaches_the_series_that_it_is_about(text):
    assert series_of(text) == {
        (WIND, "A01", 21, 1),
        (WIND, "A61", 21, 2),
        (SOLAR, "A01", 21, 3),
        (SOLAR, "A61", 21, 4),
    }


@pytest.mark.parametrize(
    "header",
    [
        "Datum;21.12.2026;;22.12.2026\nZeit;PROD;Pmax;PROD;Pmax",
        ";21.12.2026;;22.12.2026\nZeit;PROD;Pmax;PROD;Pmax",
        ";21.12.2026\nZeit;PROD;Pmax;PROD 22.12.2026;Pmax 22.12.2026",
        ";21.12.2026;;22.12.2026\nZeit;PROD;Pmax;PROD;Pmax\n;MW;MW;MW;MW",
    ],
)
def test_a_day_holds_for_the_group_of_columns_that_it_begins(header):
    assert series_of(day(header, CLOCK, "1;2;3;4"), but(FIELDS, "BusinessType")) == {
        (WIND, "A01", 21, 1),
        (WIND, "A61", 21, 2),
        (WIND, "A01", 22, 3),
        (WIND, "A61", 22, 4),
    }


@pytest.mark.parametrize(
    ("header", "second"),
    [
        (f"Zeit;{WIND} [MW];{SOLAR} [MWh]", (SOLAR, "A01", 21, 8)),
        (f"Ressource;{WIND};{SOLAR}\nZeit;MW;MWh", (SOLAR, "A01", 21, 8)),
        (f"{WIND}\nZeit;21.12.2026 [MW];22.12.2026 [MWh]", (WIND, "A01", 22, 8)),
    ],
)
def test_an_energy_that_is_told_from_the_power_is_a_series(header, second):
    fields = but(FIELDS, "ResourceObject")
    time = CLOCK if "2026" in header else T
    assert series_of(day(header, time, "1;2"), fields) == {(WIND, "A01", 21, 1), second}


def test_an_energy_with_a_name_of_its_own_is_a_series():
    text = day(f"{WIND}\nZeit;PROD [MW];Pmax [MWh]", T, "1;2")
    assert series_of(text) == {(WIND, "A01", 21, 1), (WIND, "A61", 21, 8)}


def test_a_total_beside_several_series_is_none():
    text = day("Zeit;Nordfeld;Südfeld;Park gesamt", T, "1;2;3")
    text = f"Ressource;{WIND};{SOLAR}\n{text}"
    assert values(text, but(FIELDS, "ResourceObject")) == [1] * 96 + [2] * 96


def test_two_energies_are_two_series():
    text = day(f"Zeit;{WIND} [kWh];{SOLAR} [MWh]", T, "250;2")
    assert values(text, but(FIELDS, "ResourceObject")) == [1] * 96 + [8] * 96


def test_each_column_of_reasons_belongs_to_the_values_on_its_left():
    order = but(FIELDS, "DocumentType", "DocumentDateTime") | {
        "Format": "activation",
        "DocumentType": "A96",
    }
    order |= {"BusinessType": "A46", "SenderRole": "A18", "ReceiverRole": "A39"}
    order |= {"ProcessType": "A41", "Status": "A10"}
    text = day("Direction;A01;;A02\nZeit;MW;ReasonCode;MW;ReasonCode", T, "1;Z09;0;")
    text = with_first_row(text, ";1;Z09;0;", ";0;;2;Z10")
    (document,) = built(text, order)
    up, down = serialize(document).split(b"</ActivationTimeSeries>")[:2]
    assert (up.count(b"Z09"), up.count(b"Z10")) == (95, 0)
    assert (down.count(b"Z09"), down.count(b"Z10")) == (0, 1)


def test_one_column_may_have_a_resource_and_another_its_day():
    text = day(f";21.12.2026\nZeit;{WIND};{SOLAR}", CLOCK, "1;2")
    found = series_of(text, but(FIELDS, "ResourceObject"))
    assert found == {(WIND, "A01", 21, 1), (SOLAR, "A01", 21, 2)}
    text = day(f";{WIND}\nZeit;21.12.2026;22.12.2026", CLOCK, "1;2")
    found = series_of(text, but(FIELDS, "ResourceObject"))
    assert found == {(WIND, "A01", 21, 1), (WIND, "A01", 22, 2)}


def test_the_direction_over_the_first_series_is_not_that_of_the_next():
    text = day("Direction;A01\nZeit;Pmax;PROD", T, "2;1")
    found = points(text, but(FIELDS, "BusinessType"))[::96]
    assert [point.fields.get("Direction") for point in found] == ["A01", None]


def test_times_in_utc_beside_local_ones_sort_out_the_autumn_hour():
    lines = day("Zeit;Zeit (UTC);MW", T, UTC, MW, start=AUTUMN, count=100).splitlines()
    lines[9], lines[13] = lines[13], lines[9]  # both are 02:00 in Germany
    assert values("\n".join(lines)) == counting(100)


EVENT = [("21.12.26 08:00", "21.12.26 16:00", 2)]


def outage(text, fields=OUTAGE):
    return [block for block in blocks(text, fields) if block[2]]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("MW;Bemerkung", "2;4711"),
        ("MW;Grund", "2;Getriebe wird getauscht"),
        ("MW;Grund", "2;"),
        ("MW;Status", "2;bestätigt"),
        ("MW;Status", "2;"),
        ("Ausfall [MW];Einspeisung [MW]", "2;1"),
    ],
)
def test_a_list_of_outages_may_have_further_columns(headings, cells):
    assert outage(f"von;bis;{headings}\n21.12.2026 08:00;21.12.2026 16:00;{cells}") == EVENT


@pytest.mark.parametrize(
    "text",
    [
        "Datum von;Uhrzeit von;Datum bis;Uhrzeit bis;MW\n21.12.2026;08:00;21.12.2026;16:00;2",
        "Beginn;Beginn;Ende;Ende\nDatum;Uhrzeit;Datum;Uhrzeit;MW\n21.12.2026;08:00;21.12.2026;16:00;2",
        "Datum;Uhrzeit;Datum;Uhrzeit;MW\n21.12.2026;08:00;21.12.2026;16:00;2",
        "Wartungsbeginn;Wartungsende;MW\n21.12.2026 08:00;21.12.2026 16:00;2",
        "Umbauende;Umbaubeginn;MW\n21.12.2026 16:00;21.12.2026 08:00;2",
    ],
)
def test_the_start_of_an_outage_is_told_from_its_end(text):
    assert outage(text) == EVENT


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("von;bis;MW\n21.12.2026;21.12.2026 16:00;2", [("21.12.26 00:00", "21.12.26 16:00", 2)]),
        ("von;bis;MW\n21.12.2026 00:00;22.12.2026 00:00;2", [("21.12.26 00:00", "22.12.26 00:00", 2)]),
        ("Datum von;Datum bis;MW\n21.12.2026 00:00;22.12.2026 00:00;2", [("21.12.26 00:00", "22.12.26 00:00", 2)]),
        ("von (TT/MM/JJJJ);bis;MW\n01/12/2026 08:00;01/12/2026 16:00;2", [("01.12.26 08:00", "01.12.26 16:00", 2)]),
        ("von (mm/dd/yyyy hh:mm);bis;MW\n12/01/2026 08:00;12/01/2026 16:00;2", [("01.12.26 08:00", "01.12.26 16:00", 2)]),
        ("von (TT/MM/JJJJ hh:mm);bis;MW\n01/12/2026 08:00;01/12/2026 16:00;2", [("01.12.26 08:00", "01.12.26 16:00", 2)]),
    ],
)  # fmt: skip
def test_the_days_of_an_outage(text, expected):
    assert outage(text) == expected


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("von;bis;MW\n21.12.2026;;2", "row 2, column B"),
        ("von (TT/MM/JJJJ);bis (MM/TT/JJJJ);MW\n01/12/2026 08:00;01/12/2026 16:00;2", "row 2, column A"),
        ("von;bis;MW;Grund\n21.12.2026 08:00;21.12.2026 16:00;2;entfällt", "row 2, column D"),
        ("von;bis;Ausfall [MW];Nordfeld [MW]\n21.12.2026 08:00;21.12.2026 16:00;2;1", "column D"),
    ],
)  # fmt: skip
def test_an_unclear_outage_is_refused(text, place):
    with pytest.raises(CannotBuild, match=place):
        outage(text)


@pytest.mark.parametrize("reason", ["Wartung", "B19", "b19", "Foreseen Maintenance"])
def test_a_reason_that_is_a_code_or_names_one_reaches_the_document(reason):
    text = f"von;bis;MW;Grund\n21.12.2026 08:00;21.12.2026 16:00;2;{reason}"
    (document,) = built(text, OUTAGE)
    assert b"<code>B19</code>" in serialize(document)


@pytest.mark.parametrize(
    ("text", "listed"),
    [
        (day("Zeit;MW;Nordfeld", T, MW, ""), ["Nordfeld"]),
        (day("Zeit;;MW", T, "", MW), []),
        (day("Beginn Umbau;MW", T, MW), ["umbau"]),
        (day("Zeit der Messung;MW", T, MW), []),
        (day("Nr;Zeit;MW", "{pos}", T, MW), ["Nr"]),
        (day("Messdatum;Datum;Zeit;MW", DAY, DAY, CLOCK, MW), ["Datum"]),
        (day("Zeit;MW", T, MW) + "Summe;4608", ["Summe"]),
    ],
    ids=lambda item: item.partition("\n")[0] if isinstance(item, str) else "",
)
def test_the_read_back_lists_what_is_passed_over_and_no_more(text, listed):
    assert [item.text for item in read_back(text).passed_over if "title" not in item.why] == listed
