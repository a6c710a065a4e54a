"""The fields, units, days and empty cells of a series, where several places have a say."""

import pytest

from redispatch import CannotBuild
from tests.support import SOLAR, TENNET, TURBINE, WIND
from tests.tables.cases import ORDER, UNNAMED, T, cases, course
from tests.tables.sheets import (
    COSTS,
    FIELDS,
    OUTAGE,
    QUARTER,
    WINTER,
    built,
    but,
    points,
    read_back,
    table,
)

CLOCK = "{t:%H:%M};1"
NEXT_DAY = WINTER + 96 * QUARTER
WHOLE_DAY = "21.12. 00:00=1 22.12. 00:00"
NO_RESOURCE = but(FIELDS, "ResourceObject")
ANY_OUTAGE = but(OUTAGE, "production_RegisteredResource.mRID")
ANY_COSTS = but(COSTS, "MeasurementUnit")
JANUARY = "01.01.2027;31.01.2027"


def ones(header, cells="1", start=WINTER):
    """A day with the same cells beside each time."""
    return table(start, header=header, row=f"{T};{cells}")


def undated(header):
    return table(header=header, row=CLOCK)


@cases(("text", "fields", "meant"), {
    "a day in the heading and another in the title": (undated("Stand der Planung vom 20.12.2026\nZeit;21.12.2026"), FIELDS, WHOLE_DAY),
    "a field against a title": (undated("Planung vom 20.12.2026\nDatum;21.12.2026\nZeit;MW"), FIELDS, WHOLE_DAY),
    "an option against a heading": (undated("Zeit;22.12.2026"), FIELDS | {"Day": "21.12.2026"}, WHOLE_DAY),
    "an option for the next day": (undated("Fahrplan 20.12.2026 Folgetag\nZeit;MW"), FIELDS | {"Day": "21.12.2026"}, WHOLE_DAY),
    "a title beside rows with dates": (ones("Planung vom 20.12.2026\nZeit;MW"), FIELDS, WHOLE_DAY),
    "the day of the period": (undated("Zeit;MW"), FIELDS | {"TimePeriodCovered": "2026-12-20T23:00Z/2026-12-21T23:00Z"}, WHOLE_DAY),
    "an option against the zone in a title": (ones("Zeiten in UTC\nZeit;MW"), FIELDS | {"Zone": "local"}, WHOLE_DAY),
    "a dated title about an end": (ones("Ende des Intervalls 22.12.2026\nZeit;MW"), FIELDS, WHOLE_DAY),
    "a total without a label": (ones("Zeit;MW") + ";96", FIELDS, WHOLE_DAY),
    "a time after the last value": (ones("Zeit;MW;Bemerkung", "1;") + ";;Ende", FIELDS, WHOLE_DAY),
    "a price in a sentence": (ones("Der Preis steht im Vertrag mit dem Händler\nZeit;Wert"), FIELDS, WHOLE_DAY),
    "energy in a title of several words": (ones("Nord Energie\nZeit;Wert"), FIELDS, WHOLE_DAY),
    "a weekday under the heading": (ones("Zeit;Wert\n;Mo"), FIELDS, WHOLE_DAY),
    "a short name over a heading with a unit": (ones("Zeit;MW\n;Nord"), FIELDS, WHOLE_DAY),
    "a short title": (ones("Plan\nZeit;Wert"), FIELDS, WHOLE_DAY),
    "a rated power in another unit": (ones("Zeit;MW;Nennleistung [kW]", "1;3600"), FIELDS, WHOLE_DAY),
    "a rated power over plausible values": (ones("Nennleistung 3,6 MW\nZeit;Wert"), FIELDS, WHOLE_DAY),
    "a remark in the same unit": (ones("Zeit;MW;Bemerkung", "1;höchstens 3 MW"), FIELDS, WHOLE_DAY),
    "a remark about a price": (ones("Zeit;MW;Bemerkung", "1;zu 8 ct/kWh"), FIELDS, WHOLE_DAY),
    "a remark about the same resource": (ones("Zeit;MW;Bemerkung", f"1;gilt für {WIND}"), FIELDS, WHOLE_DAY),
    "a remark about a turbine of the resource": (ones("Zeit;MW;Bemerkung", f"1;ohne {TURBINE}"), FIELDS, WHOLE_DAY),
    "a remark in local time": (ones("Zeit;MW;Bemerkung", "1;gemeldet um 10 Uhr MEZ"), FIELDS, WHOLE_DAY),
    "a remark in the same zone": (table(header="Zeit (UTC);MW;Bemerkung", row="{u:%d.%m.%Y %H:%M};1;gemeldet um 10 Uhr UTC"), FIELDS, WHOLE_DAY),
    "an OBIS code with a unit": (ones("Zeit;1-1:2.29.0 [kWh]", "250"), FIELDS, WHOLE_DAY),
    "the area in the heading": (ones(f"Zeit;{TENNET}"), FIELDS, WHOLE_DAY),
    "a 0 without its unit": (ones("Zeit;Wert", "1000 kW").replace("12:00;1000 kW", "12:00;0"), FIELDS, "21.12. 00:00=1 12:00=0 12:15=1 22.12. 00:00"),
    "the unit of the heading in each cell": (ones("Zeit;kW", "1000 kW"), FIELDS, WHOLE_DAY),
    "megawatts in the first cell alone": (ones("Zeit;Wert").replace(";1\n", ";1 MW\n", 1), FIELDS, WHOLE_DAY),
    "an option against the unit of the heading": (ones("Zeit;MW", "1000"), FIELDS | {"Unit": "kW"}, WHOLE_DAY),
    "megawatts as an option": (ones("Zeit;kW", "1000"), but(FIELDS, "MeasurementUnit", Unit="MW"), WHOLE_DAY),
    "a step in words": (table(count=24, header="Auflösung;stündlich\nDatum;Pos;MW", row="21.12.2026;{pos};1"), OUTAGE, WHOLE_DAY),
    "a step in hours": ("Auflösung;1 h\nDatum;Pos;MW\n21.12.2026;1;1\n21.12.2026;3;0", OUTAGE, "21.12. 00:00=1 02:00=0 22.12. 00:00"),
    "a step in minutes": ("Auflösung;30 min\nDatum;Pos;MW\n21.12.2026;1;1\n21.12.2026;3;0", OUTAGE, "21.12. 00:00=1 01:00=0 22.12. 00:00"),
    "a table for each day under one title": ("Windpark Nord\n" + ones("Zeit;MW") + ones("\nZeit;MW", start=NEXT_DAY), FIELDS, "21.12. 00:00=1 23.12. 00:00"),
    "the same plant over each day": (ones("Windpark Nord\nZeit;MW") + ones("\nWindpark Nord\nZeit;MW", start=NEXT_DAY), FIELDS, "21.12. 00:00=1 23.12. 00:00"),
    "a plant with its date over each day": (undated("Windpark Nord 21.12.2026\nZeit;MW") + undated("\nWindpark Nord 22.12.2026\nZeit;MW"), FIELDS, "21.12. 00:00=1 23.12. 00:00"),
    "other titles over each day": (ones("Erster Tag\nZeit;MW") + ones("\nZweiter Tag\nZeit;MW", start=NEXT_DAY), FIELDS, "21.12. 00:00=1 23.12. 00:00"),
    "a day of quarter hours and a day of hours": (ones("Zeit;MW") + table(NEXT_DAY, 24, "\nStundenwerte\nZeit;MW", T + ";1", 4), FIELDS, "21.12. 00:00=1 23.12. 00:00"),
    "a later table with its own unit": (ones("Werte in kW\nZeit;Wert", "1000") + ones("\nZeit;MW", start=NEXT_DAY), FIELDS, "21.12. 00:00=1 23.12. 00:00"),
    "an option for a column that varies": (ones("Zeit;Revision;MW", "1;1").replace("12:00;1", "12:00;2"), FIELDS | {"Revision": "3"}, WHOLE_DAY),
    "an option for a column of units": (ones("Zeit;Wert;Einheit", "1;MW").replace("12:00;1;MW", "12:00;1000;kW"), FIELDS, WHOLE_DAY),
    "an empty option": (ones("Zeit;MW"), FIELDS | {"Version": "", "Revision": ""}, WHOLE_DAY),
    "local time over one of two tables": (ones("Zeit (Ortszeit);MW") + ones("\nZweiter Tag\nZeit;MW", start=NEXT_DAY), FIELDS, "21.12. 00:00=1 23.12. 00:00"),
    "a plant's EIC in the heading": (ones("Zeit;11WD2NORD-0001-5"), FIELDS, WHOLE_DAY),
    "a title against a clear heading": (ones("Verfügbare Leistung\nZeit;Ausfallleistung [MW]"), OUTAGE, WHOLE_DAY),
    "a title against the name of the series": (ones("Preis\nZeit;PROD"), FIELDS, WHOLE_DAY),
    "a sentence about something else": (ones("Wegen hoher Temperatur im Getriebe steht die Anlage\nZeit;Wert"), OUTAGE, WHOLE_DAY),
    "a remark in the unit of the values": (ones("Zeit;kW;Bemerkung", "1000;").replace(";\n", ";gedrosselt auf 1000 kW\n", 1), FIELDS, WHOLE_DAY),
    "one remark about a price": (ones("Zeit;Wert;Bemerkung", "1;").replace(";\n", ";verkauft zu 8 ct/kWh\n", 1), FIELDS, WHOLE_DAY),
    "a day with slashes that has one reading": (undated("Zeit;MW"), FIELDS | {"Day": "21/12/2026"}, WHOLE_DAY),
    "a range within a day as the day": (undated("Zeit;MW"), FIELDS | {"Day": "21.12.2026 00:00-24:00"}, WHOLE_DAY),
    "a table's type that an option replaces": (ones("BusinessType;A04\nZeit;MW"), FIELDS, WHOLE_DAY),
    "a meter's direction beside another option": (ones("Richtung;Bezug\nRevision;1\nZeit;MW"), but(FIELDS, "BusinessType", Revision="2"), WHOLE_DAY),
    "the code of the plant over each day": (ones(f"Windpark Nord {WIND}\nZeit;MW") + ones(f"\nWindpark {WIND}\nZeit;MW", start=NEXT_DAY), FIELDS, "21.12. 00:00=1 23.12. 00:00"),
    "a sign of percent beside each share": (ones("Zeit;Wert;ReasonCode", "1%;Z09"), ORDER | {"BusinessType": "A85", "MeasurementUnit": "P1"}, WHOLE_DAY),
    "a version as Excel shows it": (f"von;bis;Preis\n{JANUARY};1".replace("2027", "2022"), COSTS | {"Version": "1"}, "01.01. 00:00=1 01.02. 00:00"),
})  # fmt: skip
def test_the_values_are_read(text, fields, meant):
    assert course(text, fields) == meant


@cases(("text", "fields", "words"), {
    "no format": (table(), but(FIELDS, "Format"), "missing: Format"),
    "a format without series": (table(), FIELDS | {"Format": "Stammdaten"}, "has no time series"),
    "an unknown kind of series": (table(), FIELDS | {"Series": "Fahrplan"}, '"Fahrplan" is not PlannedResourceTimeSeries'),
    "a field against the date in the heading": (undated("Datum;21.12.2026\nZeit;22.12.2026"), FIELDS, "the day may be 2026-12-21 or 2026-12-22"),
    "two dates in a title": (undated("Plan vom 20.12.2026 für 21.12.2026\nZeit;MW"), FIELDS, "the day may be 2026-12-20 or 2026-12-21"),
    "an unknown option": (table(), FIELDS | {"Farbe": "blau"}, "Farbe"),
    "a format that is only acknowledged": (table(), FIELDS | {"Format": "acknowledgement"}, "has no time series"),
    "half an interval": (table(), OUTAGE | {"Available_Period/timeInterval/start": "2026-12-20T23:00Z"}, "Start and End do not agree"),
    "a title for the next day": (undated("Fahrplan 20.12.2026 Folgetag\nZeit;MW"), FIELDS, "or the next"),
    "a field against the zone in the heading": (ones("Zeitzone;UTC\nZeit (MEZ);MW"), FIELDS, "different zones"),
    "a zone over one of two tables": (table(header="Zeit (UTC);MW", row="{u:%d.%m.%Y %H:%M};1") + ones("\nZeit;MW", start=NEXT_DAY), FIELDS, "the times have no zone, but others are in UTC"),
    "a zone over one of two columns": (ones(f"Zeit;{WIND} (UTC);{SOLAR}", "1;1"), NO_RESOURCE, "the times have no zone"),
    "a zone alone as a title": (ones("EST\nZeit;MW"), FIELDS, '"EST" is no zone'),
    "a remark about UTC": (ones("Zeit;MW;Bemerkung", "1;ab hier UTC"), FIELDS, "speaks of UTC"),
    "a remark about the only resource": (ones("Zeit;MW;Bemerkung", f"1;gilt für {TURBINE}"), ANY_OUTAGE, f"names {TURBINE}, but no series has that resource"),
    "one field twice": (ones("Revision;2\nZeit;Revision;MW", "3;1"), FIELDS, '"3" differs from "2"|"2" differs from "3"'),
    "a value as an option": (table(), FIELDS | {"Qty": "5"}, "belongs in a column"),
    "a reason as an option and a column": (ones("Zeit;MW;ReasonCode", "1;Z09"), ORDER | {"Reason/code": "Z05"}, "belongs in a column"),
    "a reason above the table": (ones("Interval/Reason/ReasonCode;Z09\nZeit;MW"), ORDER, "belongs in a column"),
    "a resource without any value": (table(header="Ressource;Zeit;PROD;Pmax", row=f"{WIND};{T};1;2\n{SOLAR};{T};;"), UNNAMED, "value"),
    "a reason without its value": (ones("Zeit;MW;ReasonCode", "1;Z09").replace("12:00;1", "12:00;"), ORDER, "row 50.* the value is missing"),
    "a cancelled table": (ones("Status;storniert\nZeit;MW"), FIELDS, "does not count"),
    "two units in a field": (ones("Einheit;kW oder MW\nZeit;Wert"), FIELDS, "is no unit that we can convert"),
    "a scale in a field for the unit": (ones("Einheit;Tsd. kW\nZeit;Wert"), FIELDS, "is no unit that we can convert"),
    "a sentence in a field for the unit": (ones("Einheit;früher kW\nZeit;Wert"), FIELDS, "is no unit that we can convert"),
    "an unknown resolution": (table(), FIELDS | {"Resolution": "täglich"}, "is not PT15M"),
    "an interval in local time": (table(), FIELDS | {"TimeInterval": "21.12.2026"}, "is not start/end in UTC"),
    "two resources in a heading": (ones(f"Zeit;{WIND} und {SOLAR}"), NO_RESOURCE, "keep one"),
    "a field against the resource in a title": (ones(f"Fahrplan {SOLAR}\nRessource;{WIND}\nZeit;MW"), NO_RESOURCE, "keep one"),
    "a title against the name in the heading": (ones("Pmax\nZeit;PROD"), but(FIELDS, "BusinessType"), "keep one"),
    "two plants without codes": (ones("Windpark Nord\nZeit;MW") + ones("\nWindpark Süd\nZeit;MW", start=NEXT_DAY), FIELDS, "may be different plants"),
    "a last row that is no total": (ones("Zeit;MW") + ";95", FIELDS, "row 98.* the time is missing"),
    "a short list with a row that may be a total": ("Zeit;MW\n21.12.2026 00:00;3\n21.12.2026 08:00;0\n;3", OUTAGE, "the time is missing"),
    "an empty cell among changes": ("Zeit;MW\n21.12.2026 00:00;3\n21.12.2026 08:00;\n21.12.2026 10:00;0", OUTAGE, "row 3.* the value is missing"),
    "an empty cell beside another series": (ones(f"Zeit;{WIND};{SOLAR}", "1;1").replace("12:00;1;1", "12:00;1;"), NO_RESOURCE, "row 50, column C.* the value is missing"),
    "an empty cell among the steps of two outages": (table(header=f"von;bis;{TURBINE};DWINDRAD022", row=T + ";{end:%H:%M};1;1").replace("12:15;1;1", "12:15;1;"), ANY_OUTAGE, "row 50, column D.* the value is missing"),
    "an empty cell in the column of a day": (table(header="Zeit;21.12.2026;22.12.2026", row=CLOCK + ";1").replace("23:45;1;1", "23:45;1;"), OUTAGE, "the value is missing"),
    "a value in the skipped hour": ("Zeit;MW\n29.03.2026 00:00;3\n29.03.2026 02:30;0", OUTAGE, "does not exist"),
    "a wrong time without a value": (ones("Zeit;MW").replace("12:00;1", "12:75;"), FIELDS, "is not a time of day"),
    "kilowatts under a rated power in the title": (ones("Nennleistung 3,6 MW\nZeit;Wert", "2500"), FIELDS, "far beyond"),
    "kilowatts under a rated power in a field": (ones("Nennleistung;3,6 MW\nZeit;Wert", "2500"), FIELDS, "far beyond"),
    "a field for one resource only": (table(header="Zeit;Ressource;ProcessType;MW", row=f"{T};{WIND};A14;1\n{T};{SOLAR};;1"), NO_RESOURCE, "given here but not everywhere"),
    "a field for the second resource only": (table(header="Zeit;Ressource;ProcessType;MW", row=f"{T};{WIND};;1\n{T};{SOLAR};A14;1"), NO_RESOURCE, "given here but not everywhere"),
    "energy as the title": (ones("Energie\nZeit;Wert"), FIELDS, "is an energy and has no unit"),
    "reactive power in a long title": (ones("Gemessene Blindleistung des Windparks Nord in MW\nZeit;Wert"), FIELDS, "names another quantity than the series needs"),
    "a cell without the unit of the others": (ones("Zeit;Wert", "500 kW").replace("12:00;500 kW", "12:00;500"), FIELDS, "has no unit, but other cells are in kW"),
    "a cell against the unit of its heading": (ones("Zeit;kW", "500").replace("12:00;500", "12:00;1 MW"), FIELDS, "is in MW, but the other values are in kW"),
    "an energy among powers": (ones("Zeit;Wert", "500 kW").replace("12:00;500 kW", "12:00;125 kWh"), FIELDS, "is in kWh, but the other values are in kW"),
    "percentages for megawatts": (ones("Zeit;Wert", "50%"), FIELDS, "is a percentage"),
    "the energy of a change": ("Zeit;MWh\n21.12.2026 00:00;3\n21.12.2026 08:00;0", OUTAGE, "has no end, so its power is not known"),
    "a price for a power without a code": (ones("Zeit;Wert [€/MWh]"), but(ORDER, "MeasurementUnit"), "but the series has the unit .*MW.* or "),
    "a power for a share": (ones("Zeit;MW"), ORDER | {"MeasurementUnit": "P1"}, r"the series has the unit P1 \(%\)"),
})  # fmt: skip
def test_what_is_unclear_is_refused(text, fields, words):
    with pytest.raises(CannotBuild, match=words):
        built(text, fields)


@cases(("text", "fields", "name", "meant"), {
    "a title that lists both resources": (ones(f"Fahrplan {WIND}, {SOLAR}\nZeit;{WIND};{SOLAR}", "1;2"), NO_RESOURCE, "ResourceObject", [WIND, SOLAR]),
    "a title that names the cluster": (ones(f"Fahrplan ACLUSTER016\nZeit;{WIND}"), NO_RESOURCE, "ResourceObject", [WIND]),
    "a name with its code": (table(), FIELDS | {"ResourceObject": f"Solarfeld {SOLAR}"}, "ResourceObject", [SOLAR]),
    "a resource in its first row only": (ones("Zeit;Ressource;MW", ";1").replace("00:00;", f"00:00;{WIND}") + ones("", ";1").replace("00:00;", f"00:00;{SOLAR}")[1:], NO_RESOURCE, "ResourceObject", [WIND, SOLAR]),
    "a resource without one of the series": (table(header="Ressource;Zeit;PROD;Pmax", row=f"{WIND};{T};1;2\n{SOLAR};{T};3;"), UNNAMED, "ResourceObject", [WIND, WIND, SOLAR]),
    "a title with the name of one series": (ones("Fahrplan PROD\nZeit;PROD;Pmax", "1;2"), but(FIELDS, "BusinessType"), "BusinessType", ["A01", "A61"]),
    "both words in one heading": (ones("Zeit;Erzeugung und Verbrauch"), FIELDS | {"BusinessType": "+RDV"}, "BusinessType", ["A77"]),
    "a word beside another type": (ones("Zeit;Erzeugung"), FIELDS | {"BusinessType": "Pmax"}, "BusinessType", ["A61"]),
    "a lone word for the type": (ones("Zeit;Verbrauch"), but(FIELDS, "BusinessType"), "BusinessType", ["A04"]),
    "two directions side by side": (ones("Zeit;hoch;runter", "0;0"), but(ORDER, "Direction"), "Direction", ["A01", "A02"]),
    "a code with its meaning": (table(), FIELDS | {"BusinessType": "A04 (Verbrauch)"}, "BusinessType", ["A04"]),
    "brackets in an identification": (table(), FIELDS | {"TimeSeriesIdentification": "Nord (neu)"}, "TimeSeriesIdentification", ["Nord (neu)"]),
    "an identification like a number": (table(), FIELDS | {"TimeSeriesIdentification": "1.0"}, "TimeSeriesIdentification", ["1.0"]),
    "an identification like a date": (table(), FIELDS | {"TimeSeriesIdentification": "21.12.2026"}, "TimeSeriesIdentification", ["21.12.2026"]),
    "an MP-ID as a frame writes it": (table(), FIELDS | {"ResourceProvider": "9999000003034.0"}, "ResourceProvider", ["9999000003034"]),
    "one series": (ones("Zeit;Nord"), FIELDS, "TimeSeriesIdentification", ["TS-1"]),
    "headings side by side": (ones(f"Zeit;{WIND};{SOLAR}", "1;2"), NO_RESOURCE, "TimeSeriesIdentification", [WIND, SOLAR]),
    "headings with their resource and kilowatts": (ones(f"Zeit;{WIND} PROD [kW];{WIND} Pmax [kW]", "1;2"), UNNAMED, "TimeSeriesIdentification", [f"{WIND} PROD", f"{WIND} Pmax"]),
    "headings with kilowatts as a suffix": (ones(f"Zeit;{WIND}_kW;{SOLAR}_kW", "1;2"), NO_RESOURCE, "TimeSeriesIdentification", ["TS-1", "TS-2"]),
    "names with kilowatts as a suffix": (ones("Zeit;PROD_kW;Pmax_kW", "1;2"), but(FIELDS, "BusinessType"), "TimeSeriesIdentification", ["PROD", "Pmax"]),
    "headings that are too long": (ones(f"Zeit;{WIND} am langen Weg hinter dem Deich;{SOLAR}", "1;2"), NO_RESOURCE, "TimeSeriesIdentification", ["TS-1", SOLAR]),
    "a heading of two lines": (ones(f'Zeit;"Nord\n{WIND}";{SOLAR}', "1;2"), NO_RESOURCE, "ResourceObject", [WIND, SOLAR]),
    "the same heading twice": (ones(f"Ressource;{WIND};{SOLAR}\nZeit;PROD;PROD", "1;2"), UNNAMED, "TimeSeriesIdentification", [f"{WIND}_PROD", f"{SOLAR}_PROD"]),
    "plain headings": (ones(f"Ressource;{WIND};{SOLAR}\nZeit;Wert;Leistung", "1;2"), NO_RESOURCE, "TimeSeriesIdentification", ["TS-1", "TS-2"]),
    "a column for each day": (table(header="PROD\nZeit;21.12.2026;22.12.2026", row=CLOCK + ";1"), FIELDS, "TimeSeriesIdentification", ["TS-1", "TS-1"]),
})  # fmt: skip
def test_each_series_gets_its_field(text, fields, name, meant):
    found = points(text, fields)
    first_points = [p for p in found if p.start in (WINTER, NEXT_DAY, found[0].start)]
    assert [point.fields[name] for point in first_points] == meant


@cases(("text", "fields", "meant"), {
    "events of two resources": (f"von;bis;{TURBINE};DWINDRAD022\n" + "".join(f"{day}.12.2026;{day}.12.2026;1;\n" for day in range(10, 20)) + "21.12.2026;21.12.2026;;2", ANY_OUTAGE, [240, 48]),
    "changes of two resources": (f"Zeit;{TURBINE};DWINDRAD022\n21.12.2026 00:00;1;2\n21.12.2026 06:00;0;\n21.12.2026 12:00;;0", ANY_OUTAGE, [6, 24]),
    "positions for days of different length": ("Pos;24.10.2026;25.10.2026\n" + "".join(f"{n};{'1' * (n <= 96)};1\n" for n in range(1, 101)), FIELDS, [49]),
})  # fmt: skip
def test_a_row_may_belong_to_another_column_only(text, fields, meant):
    assert [series.energy for series in read_back(text, fields).series] == meant


@cases(("text", "fields", "meant"), {
    "a zone": (ones("Zeit (UTC);MW"), FIELDS | {"Zone": "local"}, [("Zone", "UTC", "local")]),
    "the same zone": (ones("Zeit (Ortszeit);MW"), FIELDS | {"Zone": "local"}, []),
    "a day": (undated("Zeit;22.12.2026"), FIELDS | {"Day": "21.12.2026"}, [("Day", "22.12.2026", "21.12.2026")]),
    "the same day": (undated("Zeit;21.12.2026"), FIELDS | {"Day": "2026-12-21"}, []),
    "a unit": (ones("Zeit;MW", "1000"), FIELDS | {"Unit": "kW"}, [("Unit", "MW", "kW")]),
    "the same unit": (ones("Zeit;kW", "1000"), FIELDS | {"Unit": "kW"}, []),
    "the format in other letters": (ones("Format;plannedresourcescheduledocument\nZeit;MW"), FIELDS, []),
    "a column that varies": (ones("Zeit;Revision;MW", "1;1").replace("12:00;1", "12:00;2"), FIELDS | {"Revision": "2"}, [("DocumentVersion", "1", "2")]),
})  # fmt: skip
def test_an_option_is_listed_where_it_replaces_something(text, fields, meant):
    assert [(o.field, o.replaced, o.value) for o in read_back(text, fields).overridden] == meant


@cases(("text", "meant"), {
    "a date beside dated rows": (ones("Planung vom 20.12.2026\nZeit;MW"), ["as the rows have their own dates"]),
    "the day alone": (undated("21.12.2026\nZeit;MW"), []),
    "the resource alone": (ones(f"{WIND}\nZeit;MW"), []),
    "the resource with other words": (ones(f"Wochenplan {WIND}\nZeit;MW"), ["except what it says of the series"]),
    "a plain title with the unit": (ones("Werte in MW\nZeit;Wert"), []),
    "a title": (ones("Wochenplan\nZeit;MW"), ["a title"]),
    "a total without a label": (ones("Zeit;MW") + ";96", ["a row of totals"]),
})  # fmt: skip
def test_a_line_is_listed_unless_all_of_it_was_read(text, meant):
    assert [item.why for item in read_back(text).passed_over] == meant


@pytest.mark.parametrize(("heading", "value"), [("Anteil", 40), ("Anteil", 0), ("Sollwert", 1)])
def test_a_percentage_needs_no_unit_unless_it_may_be_a_fraction(heading, value):
    fields = ORDER | {"BusinessType": "A85", "MeasurementUnit": "P1"}
    text = ones(f"Zeit;{heading};ReasonCode", f"{value};Z09")
    assert course(text, fields) == f"21.12. 00:00={value} 22.12. 00:00"


def test_a_reason_for_all_holds_for_a_setpoint_that_is_never_0():
    fields = ORDER | {"BusinessType": "A85", "Reason/code": "Z09"}
    assert all(point.reasons for point in points(ones("Zeit;MW", "3"), fields))


def test_a_share_of_up_to_1_may_be_a_fraction():
    fields = ORDER | {"BusinessType": "A85", "MeasurementUnit": "P1"}
    with pytest.raises(CannotBuild, match="add the unit"):
        built(ones("Zeit;Anteil"), fields)


def test_a_remark_on_a_price_may_speak_of_megawatts():
    text = f"von;bis;Preis;Bemerkung\n{JANUARY};80;bis 500 kW\n01.02.2027;28.02.2027;90;"
    assert course(text, COSTS) == "01.01. 00:00=80 01.02. 00:00=90 01.03. 00:00"


def test_the_formats_that_a_table_can_have_are_listed():
    with pytest.raises(CannotBuild, match="Kostenblatt") as raised:
        built(table(), {})
    assert "Stammdaten" not in str(raised.value)
