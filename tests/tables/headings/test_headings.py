"""What the words, units and brackets of a heading or a title do to the values below it."""

import pytest

import redispatch
from redispatch import CannotBuild
from redispatch.tables.headings.parsing import read_heading
from tests.tables.sheets import (
    COSTS,
    FIELDS,
    WINTER,
    counting,
    points,
    quarter_hours,
    table,
    values,
)

T, END = "{t:%d.%m.%Y %H:%M}", "{end:%d.%m.%Y %H:%M}"
MW, KW = T + ";{n},5", T + ";{kw}"


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Fahrplan KW 52\nZeit;Wert", MW),
        ("Leistung KW 52\nZeit;Wert", MW),
        ("Zeit;Leistung [kW] 2", KW),
        ("Zeit;Speicher 1 kWh [MW]", MW),
        ("Zeit;Einheit [kW]", KW),
        ("Zeit;Leistung WP", MW),
        ("Zeit;Nordfeld (WE)", MW),
        ("Zeit;Halle W Nord", MW),
        ("Zeit;Halle W [kW]", KW),
        ("Zeit;Nordfeld [KW]", KW),
        ("Zeit;Nordfeld in KW", KW),
        ("Zeit;WEA 100 kW [MW]", MW),
        ("Zeit;Leistung 200000 kW [MW]", MW),
        ("Zeit;Speicher 10 MWh [MW]", MW),
        ("Zeit;Netz 20 kV [MW]", MW),
        ("Zeit;WEA 1.2.3 MW [MW]", MW),
        ("Zeit;Leistung [-]", MW),
        ("Zeit;Leistung [MW] (WEA)", MW),
        ("Zeit;Nordfeld (WA)", MW),
        ("Zeit;Nordfeld [Leistung]", MW),
        ("Zeit;Leistung [Viertelstunde]", MW),
        ("Zeit;Leistung [MW] (Hang)", MW),
        ("Zeit;Leistung (Alte Mühle)", MW),
        ("Zeit;Leistung (WEA 3)", MW),
        ("Zeit (Messung);Wert", MW),
        ("Zeit (Leitsystem);Wert", MW),
        ("Fahrplan [intern]\nZeit;Wert", MW),
        ("Zeitraum (wie mit Ihnen am Telefon besprochen)\nZeit;Wert", MW),
        ("Viertelstunden je Tag (96)\nZeit;Wert", MW),
        ("Zeitraum bis 24 Uhr\nZeit;Wert", MW),
        ("Ende der Wartung\nZeit;Wert", MW),
        ("Zeitstempel: Beginn, nicht Ende\nZeit;Wert", MW),
        ("Zeitstempel = Ende des Intervalls\nZeit;Wert", END + ";{n},5"),
        ("Zeit von-bis;Wert", T + " - " + END + ";{n},5"),
        ("Zeit;Wert;Messwert Status", MW + ";192"),
        ("Zeit;Wert;Geräte ID", MW + ";4711"),
    ],
)
def test_a_heading_is_read_as_its_author_meant_it(header, row):
    found = [(point.start, point.value) for point in points(table(header=header, row=row))]
    assert found == list(zip(quarter_hours(WINTER, 96), counting(96), strict=True))


@pytest.mark.parametrize(
    ("header", "place"),
    [
        ("Zeit;Leistung [?]", "row 1, column B"),
        ("Zeit;Nordfeld (kVx)", "row 1, column B"),
        ("Zeit;Leistung (Furlong)", "row 1, column B"),
        ("Zeit;Leistung (Stufe 3)", "row 1, column B"),
        ("Zeit;Leistung in 100 kW", "row 1, column B"),
        ("Zeit;Leistung in 0,1 MW [MW]", "row 1, column B"),
        ("Zeit;Spitzenwert (Furlong)", "row 1, column B"),
        ("Zeit;Wert (Furlong)", "row 1, column B"),
        ("Zeit;Nordfeld W", "row 1, column B"),
        ("Zeit;Nordfeld [kvar]", "row 1, column B"),
        ("Zeit;Leistung " + "Nord " * 500 + "[kW]", "row 1, column B.*longer"),
        ("Zeit (UTC) (MESZ);Wert", "row 1, column A"),
        ("Zeit;Wert (UTC) (MESZ)", "row 1, column B"),
        ("Zeit (2);Wert", "row 1, column A"),
        ("Zeit (wie auf der Uhr in Tokio);Wert", "row 1, column A"),
        ("Leistung [Furlong]\nZeit;Wert", "row 1, column A"),
        ("Zeiten (Tokio)\nZeit;Wert", "row 1, column A"),
        ("Zeit (UTC)\nZeit (MESZ);Wert", "different zones"),
    ],
    ids=lambda text: text[:40],
)
def test_a_heading_that_may_change_the_meaning_is_named(header, place):
    with pytest.raises(CannotBuild, match=place):
        values(table(header=header))


def test_only_megawatt_hours_after_je_make_a_price():
    assert values("von;bis;Kosten pro MWh\n01.01.2027;31.01.2027;85", COSTS) == [85]
    with pytest.raises(CannotBuild, match="column C"):
        values("von;bis;Kosten pro MW\n01.01.2027;31.01.2027;85", COSTS)


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("ResourceObjekt", "did you mean ResourceObject"),
        ("Regelzohne", "did you mean Regelzone"),
        ("Xylophon", "rename or remove"),
        ("Grunt", "rename or remove"),
        ("Reason[0]/ReasonCode", "no field"),
        ("ResourceObject[0]", "no field"),
        ("Absender@Farbe", "no field"),
    ],
)
def test_an_unknown_field_is_refused_with_advice(name, advice):
    with pytest.raises(CannotBuild, match=advice):
        values(table(), FIELDS | {name: "A01"})


def test_the_minutes_of_a_time_before_a_unit_are_no_rating():
    parsed = read_heading("21.12.2026 16:00 kW")
    assert ([unit.name for unit in parsed.units], parsed.rating) == (["kW"], None)


def test_a_heading_that_was_read_before_is_refused_in_the_current_language():
    data = table(header="Zeit;Leistung [kvar]")
    with pytest.raises(CannotBuild, match="has the unit"):
        values(data)
    in_german = r'Zeile 1, Spalte B: "Leistung \[kvar\]" hat die Einheit "kvar"'
    with redispatch.language("de"), pytest.raises(CannotBuild, match=in_german):
        values(data)
