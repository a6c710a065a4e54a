"""Units, zones, resources and names, wherever people put them."""

import pytest

import redispatch
from redispatch import CannotBuild
from tests.support import PLANT, SOLAR, TURBINE, WIND
from tests.tables.sheets import (
    COSTS,
    FIELDS,
    OUTAGE,
    SUMMER,
    built,
    but,
    counting,
    points,
    quarter_hours,
    read_back,
    table,
    values,
)

T = "{t:%d.%m.%Y %H:%M}"
UNIT_HEADINGS = {
    "{kw}": ["Leistung [kW]", "Leistung (kW)", "Leistung in kW", "Europa_kW", "LeistungkW", "PowerInKW", "P / kW", "P_KW", "kW", "KW", "Leistung [kWel]", "PV [kWp]", "P [kW el.]", "Leistung in Kilowatt", "WEA_01_kW", "BHKW1 kW", "leistungkw", "Kilowattleistung", "P [Kilo-Watt]", "Export [kW]", "Leistung\u00a0[ kW ]", "WEA 3600 kW [kW]", "Leistung (netto) [kW]", "Einspeisung (kW, 15 min)", "KW Nord [kW]", "valueKwAvg", "P [kWₑₗ]", "Wirkleistung Mittelwert 15min kW"],
    "{kw}000": ["Leistung [W]", "Leistung in Watt", "P_W", "active_power_w"],
    "{kwh}": ["Energie [kWh]", "Arbeit kWh/15min", "Wert (kWh)", "ErtragKWh", "kWh pro 15 Minuten", "Wert [kWh/0,25h]", "Energie in Kilowattstunden", "Menge [kWh je Viertelstunde]"],
    "{kwh}000": ["Energie [Wh]"],
    "{n},5": ["Leistung [MW]", "MWh/h", "BHKW", "Windpark", "HKW Nord", "KW Nord", "WP Nord", "Halle W [MW]", "Windpark (Nord)", "Windpark in Bayern", "Leistung (Prognose)", "Leistung [MW] (Stand 20.12.2026)", "Einspeisung 110 kV", "Wert (vorläufig)", "Leistung [MW] [neu]", "Prognose [P50]", "Leistung (2026)", "Export", "Standort Nord", "Einspeisung ohne Abregelung", "Gesamt", "Wind Onshore [MW] Originalauflösungen", "Generation - Wind Onshore [MW] Day Ahead/ BZN|DE-LU"],
}  # fmt: skip


@pytest.mark.parametrize(
    ("heading", "value"), [(h, value) for value, listed in UNIT_HEADINGS.items() for h in listed]
)
def test_the_unit_in_a_heading_is_converted(heading, value):
    assert values(table(header=f"Zeit;{heading}", row=f"{T};{value}")) == counting(96)


IN_KILOWATTS = {
    "row below": table(header="Zeit;Leistung\n;kW", row=T + ";{kw}"),
    "row below, in brackets": table(header="Zeit;Leistung\n[dd.mm.yyyy hh:mm];[kW]", row=T + ";{kw}"),
    "row above": table(header=";kW\nZeit;Leistung", row=T + ";{kw}"),
    "label": table(header="Einheit;kW\nZeit;Wert", row=T + ";{kw}"),
    "label with words": table(header="Einheit;Leistung in kW\nZeit;Wert", row=T + ";{kw}"),
    "label below": table(header="Zeit;Wert\nEinheit:;kW", row=T + ";{kw}"),
    "unknown label": table(header="Messgröße;Wirkleistung [kW]\nZeit;Wert", row=T + ";{kw}"),
    "title": table(header="Alle Werte in kW\nZeit;Wert", row=T + ";{kw}"),
    "comment": table(header="# Anlage: Nord\n# Einheit: kW\nZeit;Wert", row=T + ";{kw}"),
    "footnote": table(row=T + ";{kw}") + "\n* Angaben in kW\n",
    "column": table(header="Zeit;Wert;Einheit", row=T + ";{kw};kW"),
    "column without heading": table(header="Zeit;Wert;", row=T + ";{kw};kW"),
    "same text in every row": table(header="Tag;Zeit;Wert", row="WP.P_kW;" + T + ";{kw}"),
    "beside the energy": table(header="Zeit;Arbeit [kWh];Leistung [kW]", row=T + ";{kwh};{kw}"),
    "corner": table(header="Zeit / kW;Wert", row=T + ";{kw}"),
    "margin": table(header="Zeit;Wert;;Alle Werte in kW", row=T + ";{kw}"),
    "beside the header": table(header="Zeit;Wert;;# in kW", row=T + ";{kw}"),
    "source": table(header="Quelle;Leitsystem (kW)\nZeit;Wert", row=T + ";{kw}"),
    "cells": table(row=T + ";{kw} kW"),
    "two lines in one cell": table(header='Zeit;"Leistung\n[kW]"', row=T + ";{kw}"),
}  # fmt: skip


@pytest.mark.parametrize("name", IN_KILOWATTS)
@pytest.mark.parametrize("fields", [FIELDS, but(FIELDS, "MeasurementUnit")], ids=["code", "none"])
def test_the_unit_is_found_anywhere(name, fields):
    assert values(IN_KILOWATTS[name], fields) == counting(96)


def test_an_option_may_give_the_unit_of_the_table():
    assert values(table(row=T + ";{kw}"), FIELDS | {"Einheit": "kW"}) == counting(96)


@pytest.mark.parametrize(
    ("header", "words"),
    [
        ("Zeit;Leistung [Furlong]", "Furlong"),
        ("Zeit;Nord [xyz]", "xyz"),
        ("Zeit;Leistung (PS)", "PS"),
        ("Zeit;Leistung in Pferdestärken", "Pferdestärken"),
        ("Zeit;Leistung [mW]", "mW"),
        ("Zeit;Leistung [kWth]", "kWth"),
        ("Zeit;Q_kvar", "kvar"),
        ("Zeit;S [MVA]", "MVA"),
        ("Zeit;Strom (A)", '"A"'),
        ("Zeit;Wind (m/s)", "m/s"),
        ("Zeit;Leistung [kWh/a]", "kWh/a"),
        ("Zeit;Leistung [100 kW]", "100 kW"),
        ("Zeit;Leistung in Tsd. kW", "Tsd"),
        ("Zeit;Leistung [MW x 10]", "scales"),
        ("Zeit;Leistung [kW] x 4", "scales"),
        ("Zeit;Leistung_dW", "dW"),
        ("Zeit;Anteil", "does not sound like values in MW"),
        ("Wandler: 40\nZeit;Wert", 'unknown name "Wandler"'),
        ("Zeit Lissabon;Wert", "lissabon"),
        ("Liefertag: 22.12.2026\nZeit;Wert", "not on 2026-12-22"),
        ("Zeit;Halle W", "may be the unit"),
        ("Zeit;Nord KW", "may be the unit"),
        ("Zeit;Leistung [%]", 'unit "%"'),
        ("Zeit;Preis [€/MWh]", "€/MWh"),
        ("Zeit;1-1:2.29.0", "no unit"),
        ("Zeit;Speicherstand [MWh]", "names another quantity than the series needs"),
        ("Zeit;10YDE-RWENET---I", "names 10YDE-RWENET---I, but no field has that code"),
        ("Zeit;Anzahl WEA", "no column for the values"),
        ("Zeit;1-1:5.29.0", "reactive"),
        ("Zeit;Fehlercode", "no column for the values"),
        ("Zeit;Mindestleistung", "neither production"),
        ("Zeit;Pumpleistung", "is consumption"),
        ("Zeit;Wert\n;[Furlong]", "Furlong"),
        ("Zeit;Wert\n;Stück", "Stück"),
        ("Times are UK time\nZeit;Wert", "UK"),
        ("Zeit;Preis", "does not sound like values in MW"),
        ("Zeit;Energie", "no unit"),
        ("Zeit;Blindleistung", "names another quantity than the series needs"),
        ("Zeit;Zählerstand [kWh]", "names another quantity than the series needs"),
        ("Zeit;Block 2 kW", "add the unit"),
        ("Zeit;Verbrauch", "BusinessType A04, but .* A01"),
        ("Zeit;RDV", "but not its direction"),
        ("Zeit;Pmax", "BusinessType A61, but .* A01"),
        ("Zeit;C000000011", "nearly a resource code"),
        ("Werte in kW\nZeit;Leistung [MW]", "kW, but .* MW"),
        ("Einheit;MW\nZeit;Leistung [kW]", "kW, but .* MW"),
        ("Einheit;Stück\nZeit;Wert", "Stück"),
        ("Werte in Zehnteln\nZeit;Wert", "Zehnteln"),
        ("Faktor;1000\nZeit;Wert", "1000"),
        ("Wandler;40\nZeit;Wert", 'unknown name "Wandler"'),
        ("Resource-Objekt;x\nZeit;Wert", "did you mean"),
        (f"Fahrplan {SOLAR}\nZeit;Wert", f"this is {SOLAR}"),
        ("Zeit (EST);Wert", "EST"),
        ("TimestampEST;Wert", "EST"),
        ("Zeit [Bordzeit];Wert", "Bordzeit"),
        ("Zeit (Europe/London);Wert", "London"),
        ("Zeitzone;Moskau\nZeit;Wert", "Moskau"),
        ("Alle Zeiten in EET\nZeit;Wert", "EET"),
        ("Zeiten in UTC\nOrtszeit;Wert", "different zones"),
    ],
)
def test_what_would_change_the_meaning_is_never_dropped(header, words):
    with pytest.raises(CannotBuild, match=words):
        values(table(header=header))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (table(header=f"Zeit;{WIND} [kW];{SOLAR}", row=T + ";1;1"), "may be kW or MW"),
        (table(header="Zeit;Wert;Bemerkung", row=T + ";1;").replace(";1;\n", ";1;ab hier in kW\n", 1), "speaks of kW"),
        (table(header="Zeit;Größe;Wert", row=T + ";Blindleistung;1"), "names another quantity than the series needs"),
        (table(header=f"Zeit;{SOLAR};Portfolio", row=T + ";1;1"), "names no resource, though other columns do"),
        (table(header="Zeit;Wert;Bemerkung (Werte in kW)", row=T + ";1;gut"), "speaks of kW"),
        (table(header="Zeit;Wert;Nennleistung [kW]", row=T + ";1500;3600"), "speaks of kW"),
        (table(header="Zeit;Wert;Bemerkung", row=T + ";1;gilt für CWINDPARK24"), "names CWINDPARK24, but no series has that resource"),
        (table(header="Zeit;Import;Export", row=T + ";1;2"), "nothing tells"),
        (table(header="Zeit;WEA 1;Park gesamt", row=T + ";1;2"), "either may be the series"),
        (table(header="Zeit;Wert;Vorzeichen", row=T + ";1;-"), "scales"),
        (table(header="Zeit;Wert;Storniert", row=T + ";1;x"), "does not count"),
        (table(header="Zeit;Wert;aktiv", row=T + ";1;nein"), "does not count"),
        (table(header="Zeit;OBIS;Wert", row=T + ";1-1:2.29.0;250"), "no unit"),
        (table() + "Maximum;6500 kW", "speaks of kW"),
        (table(header="Richtung;Bezug\nZeit;MW"), "this is A04, but .* A01"),
        (table(header="Zeit;Kanal;MW", row=T + ";Verbrauch;1"), "this is A04, but .* A01"),
        (table(header="Zeit;kW", row=T + ";2,750"), "two ways"),
        (table(header="Zeit;Anzahl;Leistung je WEA", row=T + ";2;1"), "not multiplied"),
        (table(row=T + ";500;W"), "speaks of W"),
        (table(header="Zeit,MW,Bemerkung", row=T + ",2,75"), "decimal comma"),
        (table(header="Zeit,kW", row=T + ",1.000"), "two ways"),
        (table(header="Zeit;Wert;Bemerkung", row=T + ";1;storniert"), "does not count"),
        (table() + "Summe [kWh];12", "speaks of kWh"),
        (table(header="Zeit;Wert;Qualität", row=T + ";1;ok").replace("ok", "ungültig", 1), "does not count"),
        (table().replace(";4,5", ";4500 kW"), "row 6.* in kW"),
        (table(header="Zeit;kW", row=T + ";1,5"), "1.5 kW in MW: .* more than 3 decimals"),
    ],
    ids=lambda item: item if "\n" not in item else "",
)  # fmt: skip
def test_parts_of_a_table_must_not_contradict_each_other(text, words):
    with pytest.raises(CannotBuild, match=words):
        values(text, but(FIELDS, "ResourceObject") if SOLAR in text else FIELDS)


U, W = "{u:%d.%m.%Y %H:%M};{n},5", "{w:%d.%m.%Y %H:%M};{n},5"
ZONES = [
    *((f"{h};MW", U) for h in ("TimestampUTC", "utc_timestamp", "timestamputc", "UTCTime", "Zeit_Z", "Zeit in UTC", "Time (GMT)", "UTC", "Zeit [UTC+0]", "Zeitzone;UTC\nZeit", "Alle Zeiten in UTC\nZeit")),
    *((f"{h};MW", W) for h in ("Normalzeit", "Zeit (Winterzeit)", "Zeit (MEZ)", "Sommerzeit;nein\nZeit", "DST: off\nZeit", "UTC-Offset;+01:00\nZeit", "Zeit UTC+1", "Zeit (+01:00)", "Zeit (UTC+01:00)", "Zeit (MEZ ohne Sommerzeit)", "Zeit (MEZ = UTC+1)", "Zeitzone;+01:00\nZeit")),
    *((f"{h};MW", T + ";{n},5") for h in ("Zeit (MESZ)", "MTU (CET/CEST)", "Ortszeit", "Zeit (Europe/Vienna)", "Sommerzeit;ja\nZeit", "Zeit (Planung)", "Time step", "Zeit Windpark", "Zeit (Europe/Berlin)", "local time", "Stand: 01.02.2027 14:00 MEZ\nZeit")),
    ("Zeit;MW\nUTC;", U),
    ("Zeit;MW;SZ/WZ", W + ";WZ"),
    ("Zeit;MW;UTC-Offset [h]", W + ";1"),
    ("Zeit;MW;UTC", U),
    ("Zeit;Leistung (UTC)", U),
    ("von;Zeitzone;MW", "{u:%d.%m.%Y %H:%M};UTC;{n},5"),
    ("Datum (UTC);Uhrzeit;MW", "{u:%d.%m.%Y;%H:%M};{n},5"),
    ("Datum;15.06.2027\nZeit (UTC);MW", "{u:%H:%M};{n},5"),
    ("HourUTC;Zeit lokal;MW", "{u:%Y-%m-%dT%H:%M};" + T + ";{n},5"),
    ("Zeit;MW", "{u:%d.%m.%Y %H:%M} UTC;{n},5"),
    ("Zeit;MW", "{u:%Y-%m-%dT%H:%M:%S}.000Z;{n},5"),
]  # fmt: skip


@pytest.mark.parametrize(("header", "row"), ZONES)
def test_the_zone_is_found_anywhere(header, row):
    found = points(table(SUMMER, header=header, row=row))
    assert [(p.start, p.value) for p in found] == list(
        zip(quarter_hours(SUMMER, 96), counting(96), strict=True)
    )


def test_an_option_decides_what_mez_means_in_summer():
    text = table(SUMMER, header="Zeit (MEZ);MW")
    with pytest.raises(CannotBuild, match=r"--set Zone=UTC\+1 or --set Zone=local"):
        values(text)
    assert points(text, FIELDS | {"Zone": "local"})[0].start == SUMMER


@pytest.mark.parametrize(
    "header",
    [
        f"Zeit;{SOLAR} [MW]",
        f"Zeit;P_{SOLAR}",
        f"Zeit;Solarfeld ({SOLAR})",
        f"Fahrplan für {SOLAR}\nZeit;MW",
        f"SR-ID:;{SOLAR}\nZeit;MW",
        f"Einheit;{SOLAR}\nZeit;MW",
        f"Anlage;Solarfeld {SOLAR}\nZeit;MW",
        f"Zeit;MW\n;{SOLAR}",
        f"{SOLAR};MW",
        f"Zeit;MW;;Ressource;{SOLAR}",
    ],
)
def test_the_resource_is_found_anywhere(header):
    found = points(table(header=header), but(FIELDS, "ResourceObject"))
    assert {point.fields["ResourceObject"] for point in found} == {SOLAR}


@pytest.mark.parametrize(
    "above",
    [
        "Revision;2",
        "Version;2",
        "Revision Nr.;02",
        "Fahrplan Rev. 2",
        "2. Revision",
        "Plan, Revision: 2",
        "Ersteller:;Nord;;Revision:;2",
    ],
)
@pytest.mark.parametrize("fields", [FIELDS, OUTAGE], ids=["plan", "outage"])
def test_the_revision_has_one_name_in_every_format(above, fields):
    (document,) = built(table(header=f"{above}\nZeit;MW"), fields)
    assert b'Version v="2"' in (data := redispatch.serialize(document)) or b"Number>2<" in data


def test_german_names_give_all_fields():
    above = (
        f"Format;unavailability\nAbsender (MP-ID);{PLANT}\nAbsenderrolle;EIV\n"
        f"Empfänger;9999000002028\nEmpfängerrolle;DP\nDokumenttyp;A76\nProzesstyp;A26\n"
        f"Regelzone;TenneT\nZeitreihentyp;geplant\nGrund;Wartung\nRessource;{TURBINE}"
    )
    (document,) = built(table(header=f"{above}\nZeit;MW"), {})
    (series,) = document.time_series
    assert series.asset_registered_resource.mrid.value == TURBINE
    assert b"<code>B19</code></Reason></TimeSeries>" in b"".join(
        redispatch.serialize(document).split()
    )


def kinds(text):
    fields = but(FIELDS, "BusinessType", "ResourceObject")
    names = ("ResourceObject", "BusinessType", "Direction")
    return {(*map(p.fields.get, names), p.value) for p in points(text, fields)}


@pytest.mark.parametrize(
    "text",
    [
        table(header=f"Zeit;{WIND} PROD;{WIND} −RDV;{SOLAR}_PROD [MW];{SOLAR}_RDV_neg", row=T + ";1;2;3;4"),
        table(header=f"Ressource;{WIND};{WIND};{SOLAR};{SOLAR}\nZeit;PROD;-RDV;PROD;-RDV", row=T + ";1;2;3;4"),
        table(header=f";{WIND};;{SOLAR};\nZeit;PROD;-RDV;PROD;-RDV", row=T + ";1;2;3;4"),
        table(header=f"Zeit;{WIND};;{SOLAR};\n;PROD;-RDV;PROD;-RDV\n;MW;MW;MW;MW", row=T + ";1;2;3;4"),
        table(header="Ressource;Zeit;PROD;-RDV", row=f"{WIND};{T};1;2\n{SOLAR};{T};3;4"),
        table(header="Zeit;Anlage;Zeitreihe;Wert", row=f"{T};{WIND};PROD;1\n{T};{WIND};-RDV;2\n{T};{SOLAR};PROD;3\n{T};{SOLAR};-RDV;4"),
        table(header=f"Ressource;{WIND}\nZeit;PROD;-RDV", row=T + ";1;2") + table(header=f"\nRessource;{SOLAR}\nZeit;PROD;-RDV", row=T + ";3;4"),
    ],
    ids=["headings", "label", "merged above", "three lines", "column", "long", "two tables"],
)  # fmt: skip
def test_names_choose_business_type_and_direction(text):
    assert kinds(text) == {
        (WIND, "A01", None, 1),
        (WIND, "A77", "A02", 2),
        (SOLAR, "A01", None, 3),
        (SOLAR, "A77", "A02", 4),
    }


def test_everyday_words_tell_production_from_consumption():
    text = table(header=f"{WIND}\nZeit;Erzeugung;Verbrauch", row=T + ";1;2")
    assert kinds(text) == {(WIND, "A01", None, 1), (WIND, "A04", None, 2)}


@pytest.mark.parametrize(
    ("heading", "text"),
    [
        ("Preis [ct/kWh]", "8,5"),
        ("Preis in Cent pro kWh", "8,5"),
        ("Kosten (€/kWh)", "0,085"),
        ("price_EUR_MWh", "85"),
        ("Preis [EUR/MWh]", "85,00 €"),
        ("Preis", "8,5 ct/kWh"),
        ("Preis [c/kWh]", "8,5"),
        ("Kosten je MWh", "85,00 €"),
        ("Leistung", "85,-"),
        ("Preis ohne MwSt. [€/MWh]", "85"),
        ("Preis in Cent je Kilowattstunde", "8,5"),
    ],
)
def test_prices_are_converted(heading, text):
    assert values(f"von;bis;{heading}\n01.01.2027;31.01.2027;{text}", COSTS) == [85]


@pytest.mark.parametrize(
    "heading",
    [
        "Preis [ct]",
        "Kosten [€/h]",
        "Preis [USD/MWh]",
        "Kosten Leistungserhöhung",
        "vermiedene Netzentgelte",
        "Leistung [MW]",
    ],
)
def test_a_price_in_another_dimension_is_refused(heading):
    with pytest.raises(CannotBuild, match="column C"):
        values(f"von;bis;{heading}\n01.01.2027;31.01.2027;85", COSTS)


@pytest.mark.parametrize(
    "header",
    ["Zeit;verfügbare Leistung [MW]", "Zeit;Restleistung", "Zeit;AvailableCapacity", "Zeit;P_verf", "Zeit;Pmax", "Zeit;Einspeisung", "Zeit;nutzbare Leistung", "Zeit;mögliche Leistung", "Zeit;Leistungsbegrenzung auf", "Zeit;max. Einspeisung", "Zeit;Sollwert", "Zeit;Limit [MW]", "Zeit;verfÃ¼gbare Leistung", "Verfügbare Leistung des Parks Nord während der Wartung\nZeit;Wert", "Verfügbare Leistung in MW\nZeit;Wert"],
)  # fmt: skip
def test_available_power_is_no_unavailability(header):
    with pytest.raises(CannotBuild, match="available"):
        values(table(header=header), OUTAGE)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Zeit;nicht verfügbare Leistung", ";2"),
        ("Zeit;Unavailable capacity [MW]", ";2"),
        ("Zeit;Anzahl WEA;Ausfall gesamt [MW]", ";1;2"),
        ("Zeit;n. verf. Leistung", ";2"),
        ("Zeit;MW;Qualitätskennzeichen", ";2;1"),
        ("Nicht verfügbare Leistung des Parks Nord während der Wartung\nZeit;Wert", ";2"),
        ("Verfügbarkeitsmeldung\nZeit;Nichtbeanspruchbarkeit", ";2"),
        ("Zeit;Nennleistung;verfügbar [MW];Ausfallleistung [MW]", ";5;3;2"),
    ],
)
def test_missing_power_is_one(header, row):
    assert values(table(header=header, row=T + row), OUTAGE) == [2]


@pytest.mark.parametrize("heading", ["ID", "Anlagen-ID", "Kunde"])
def test_a_column_of_resource_codes_is_the_resource_under_any_heading(heading):
    text = table(header=f"Zeit;{heading};MW", row=f"{T};{TURBINE};1")
    (series,) = read_back(text, but(OUTAGE, "production_RegisteredResource.mRID")).series
    assert series.resource == TURBINE


def test_a_unit_over_one_column_does_not_tell_it_from_the_next():
    with pytest.raises(CannotBuild, match="nothing tells"):
        values(table(header="Zeit;MW;Nord", row=T + ";1;2"), OUTAGE)


def test_a_meter_gives_the_kind_of_series_as_its_direction():
    assert kinds(table(header=f"{WIND}\nRichtung;Bezug\nZeit;MW", row=T + ";1")) == {
        (WIND, "A04", None, 1)
    }


@pytest.mark.parametrize(
    ("heading", "words"),
    [("Abregelung um [%]", "is a change"), ("Anteil", r"\[%\] or in \[p.u.\]")],
)
def test_a_setpoint_is_neither_a_change_nor_a_guess_at_shares(heading, words):
    order = {"Format": "activation", "DocumentType": "A96", "BusinessType": "A85", "Unit": "P1"}
    with pytest.raises(CannotBuild, match=words):
        values(table(header=f"Zeit;{heading}", row=T + ";0,4"), order)


def test_a_heading_must_not_turn_a_reservation_around():
    fields = {"Format": "Beschaffungsvorbehalt", "Version": "1.0a"}
    with pytest.raises(CannotBuild, match="opposite"):
        values(table(header="Zeit;kein Vorbehalt", row=T + ";1"), fields)


@pytest.mark.parametrize(
    ("heading", "words"), [("Erhöhung [MW]", "is up, but"), ("Begrenzung auf", "is a setpoint")]
)
def test_a_heading_must_not_contradict_a_call(heading, words):
    order = {"Format": "activation", "BusinessType": "A46", "Direction": "A02", "Unit": "MAW"}
    with pytest.raises(CannotBuild, match=words):
        values(table(header=f"Zeit;{heading}"), order)
