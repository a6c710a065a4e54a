"""Which field a cell gives, how its text is spelt, and which series it is about."""

import re

import pytest

import redispatch
from redispatch import CannotBuild
from tests.support import SOLAR, TENNET, TURBINE, WIND, example
from tests.tables.cases import ORDER, UNNAMED, T, cases, course
from tests.tables.files.test_workbooks import PLAN, written
from tests.tables.series.test_edge_cases import (
    ANY_COSTS,
    ANY_OUTAGE,
    JANUARY,
    NEXT_DAY,
    NO_RESOURCE,
    WHOLE_DAY,
    ones,
    undated,
)
from tests.tables.sheets import (
    COSTS,
    FIELDS,
    OUTAGE,
    PARTIES,
    built,
    but,
    doubts,
    points,
    read_back,
    table,
    values,
)

INTERVAL = {"TimeInterval": "2026-12-20T23:00Z/2026-12-21T23:00Z"}
BY_RESOURCE = f"Ressource;von;bis;MW\n{WIND};00:00;24:00;1"
# With all 96 rows, though the clocks skip four.
SPRING_DAY = table(header="Zeit;MW", row="29.03.2026 {t:%H:%M};1")
EVENT = "von;bis;MW\n21.12.2026 08:00;21.12.2026 10:00;3"
GENERATOR, CONSUMER = "production_RegisteredResource.mRID", "Asset_RegisteredResource/mRID"
UNIT = "production_RegisteredResource.pSRType.powerSystemResources.mRID"
OTHER_TURBINE = "DWINDRAD022"
LOAD = ANY_OUTAGE | {"type": "A76"}
PROCUREMENT = PARTIES | {"Format": "Beschaffungsanforderung", "Version": "1.0a"}
RESERVATION = PARTIES | {"Format": "Beschaffungsvorbehalt", "Version": "1.0a"}
NO_TYPE = but(FIELDS, "BusinessType")
NO_UNIT = but(FIELDS, "MeasurementUnit")
SETPOINT = but(ORDER, "MeasurementUnit", BusinessType="A85") | {"Reason/code": "Z09"}


def described(*series, **keys):
    return {"table": {"series": list(series), **keys}}


@cases(("text", "fields", "name", "meant"), {
    "a revision called Version beside another field": (ones(f"Version;2\nRessource;{SOLAR}\nZeit;MW"), NO_RESOURCE, "ResourceObject", [SOLAR]),
    "a German date for a date": (EVENT, OUTAGE | {"start_DateAndOrTime.date": "20.12.2026"}, "start_DateAndOrTime.date", ["2026-12-20"]),
    "a plant under Einheit": (ones(f"Einheit;{SOLAR}\nZeit;MW"), NO_RESOURCE, "ResourceObject", [SOLAR]),
    "a direction as an option is no type": (ones("Zeit;MW"), FIELDS | {"BusinessType": "A10", "Richtung": "hoch"}, "Direction", ["A01"]),
    "the resource of a load": (EVENT, LOAD | {"Resource": TURBINE}, CONSUMER, [TURBINE]),
    "the resource of a load under its element's name": (EVENT, LOAD | {CONSUMER: TURBINE, "Regelzone": "TenneT"}, CONSUMER, [TURBINE]),
    "the resource of a load in the heading": (EVENT.replace("MW", TURBINE), LOAD, CONSUMER, [TURBINE]),
    "the unit to write as an option": (ones("Zeit;Wert", "40"), SETPOINT | {"Unit": "%"}, "MeasureUnit", ["P1"]),
    "the code of a unit above the table": (ones("Einheit;P1\nZeit;Wert", "40"), SETPOINT, "MeasureUnit", ["P1"]),
    "a described series before the general field": (ones("Zeit;Nord"), FIELDS | described({"column": "Nord", "Resource": SOLAR}), "ResourceObject", [SOLAR]),
    "a described type before a meter's direction": (ones("Richtung;Bezug\nZeit;Nord"), NO_TYPE | described({"column": "Nord", "BusinessType": "A01"}), "BusinessType", ["A01"]),
    "a later table with its own field": (ones(f"Ressource;{WIND}\nZeit;MW") + ones(f"\nRessource;{SOLAR}\nZeit;MW"), NO_RESOURCE, "ResourceObject", [WIND, SOLAR]),
    "rows before a later table": (table(header="Zeit;Ressource;MW", row=f"{T};{WIND};1\n{T};{SOLAR};1") + ones("\nZeit;CBIOGAS0013"), NO_RESOURCE, "ResourceObject", [WIND, SOLAR, "CBIOGAS0013"]),
    "a name in the title of one series": (ones("Fahrplan Pmax\nZeit;MW"), NO_TYPE, "BusinessType", ["A61"]),
    "a name in the title of two resources": (ones(f"Fahrplan Pmax\nZeit;{WIND};{SOLAR}", "1;2"), UNNAMED, "BusinessType", ["A61", "A61"]),
    "a heading of exactly 35 characters": (ones(f"Zeit;{WIND} am Weg hinter dem Deich;{SOLAR}", "1;2"), NO_RESOURCE, "TimeSeriesIdentification", [f"{WIND} am Weg hinter dem Deich", SOLAR]),
    "a heading with a date": (table(header=f"Zeit;{WIND} 21.12.2026;{SOLAR} 21.12.2026", row="{t:%H:%M};1;2"), NO_RESOURCE, "TimeSeriesIdentification", ["TS-1", "TS-2"]),
    "names of plants in kilowatts": (ones(f"Ressource;{WIND};{SOLAR}\nZeit;Nord [kW];Ost [kW]", "1;2"), NO_RESOURCE, "TimeSeriesIdentification", ["Nord", "Ost"]),
    "tables one below the other": (ones(f"Zeit;{WIND}") + ones(f"\nZeit;{SOLAR}"), NO_RESOURCE, "TimeSeriesIdentification", ["TS-1", "TS-2"]),
    "a heading with a tab": (ones(f"Zeit;Nord\t{WIND};{SOLAR}", "1;2"), NO_RESOURCE, "TimeSeriesIdentification", ["TS-1", SOLAR]),
    "a code of its own that begins with another": (table(), FIELDS | {"Resource": f"{WIND}_2"}, "ResourceObject", [f"{WIND}_2"]),
    "a reason that leaves the type open": (EVENT, OUTAGE | {"Reason": "B20"}, "businessType", ["A53"]),
    "a described column with its name": (ones(f"Zeit;{WIND};{SOLAR}", "1;2"), NO_RESOURCE | described({"column": WIND}, {"column": SOLAR}), "TimeSeriesIdentification", [WIND, SOLAR]),
    "a sum is not named after its columns": (ones("Zeit;Nord;Ost;West", "1;2;3"), FIELDS | described({"column": ["Nord", "Ost"]}, {"column": "West", "Resource": SOLAR}), "TimeSeriesIdentification", ["TS-1", "West"]),
    "one side is not named after its column": (ones("Zeit;Nord;West", "1;2"), FIELDS | described({"column": "Nord", "take": "positive"}, {"column": "West", "Resource": SOLAR}), "TimeSeriesIdentification", ["TS-1", "West"]),
    "a described type against the name in the heading": (ones("Zeit;Pmax"), NO_TYPE | described({"column": "Pmax", "BusinessType": "A01"}), "BusinessType", ["A01"]),
    "a described type against a name with a direction": (ones("Zeit;+RDV"), NO_TYPE | described({"column": "+RDV", "BusinessType": "A01"}), "Direction", [None]),
    "a described type that the name in the heading completes": (ones("Zeit;+RDV"), NO_TYPE | described({"column": "+RDV", "BusinessType": "A77"}), "Direction", ["A01"]),
    "a described resource against two in the title": (ones(f"Fahrplan {WIND} und {SOLAR}\nZeit;Nord"), NO_RESOURCE | described({"column": "Nord", "Resource": SOLAR}), "ResourceObject", [SOLAR]),
    "a sum of plants under their cluster": (ones(f"Fahrplan ACLUSTER016\nZeit;{WIND};{SOLAR}", "1;2"), NO_RESOURCE | described({"column": [WIND, SOLAR]}), "ResourceObject", ["ACLUSTER016"]),
    "an option for one series and another for the rest": (ones("Zeit;Nord;West", "1;2"), FIELDS | described({"column": "Nord", "BusinessType": "Pmax"}, {"column": "West"}), "BusinessType", ["A61", "A01"]),
    "a described type without the direction of the general one": (ones("Zeit;Nord"), FIELDS | {"BusinessType": "+RDV"} | described({"column": "Nord", "BusinessType": "PROD"}), "Direction", [None]),
    "a generating unit without its plant": (f"{UNIT};;;{OTHER_TURBINE}\nvon;bis;{TURBINE};MW\n21.12.2026 08:00;21.12.2026 10:00;3;2", ANY_OUTAGE, UNIT, [None, OTHER_TURBINE]),
})  # fmt: skip
def test_a_series_has_the_field(text, fields, name, meant):
    found = points(text, fields)
    assert [point.fields.get(name) for point in found if point.start == found[0].start] == meant


@cases(("text", "fields", "words"), {
    "a whole number as the version of a named format": (ones("Format;PlannedResourceScheduleDocument\nVersion;2\nZeit;MW"), but(FIELDS, "Format"), "2.0"),
    "an unknown version of the format": (ones("Version;1.0z\nZeit;MW"), FIELDS, 'unknown version "1.0z"'),
    "the revision 0": (ones("Revision;0\nZeit;MW"), FIELDS, '"0"'),
    "two resources in one field": (table(), FIELDS | {"Resource": f"{WIND} {SOLAR}"}, f"{WIND} {SOLAR}"),
    "a meter's word as the direction in an option": (table(), NO_TYPE | {"Richtung": "Bezug"}, "BusinessType"),
    "a field of another format": (ones("curveType;A03\nProcessType;A14\nZeit;MW"), ORDER, "curveType"),
    "a column of another format": (ones("Zeit;MW;curveType", "1;A03"), FIELDS, '"curveType" is no field'),
    "a generator's element for a load": (EVENT, LOAD | {GENERATOR: TURBINE}, GENERATOR),
    "a word as a bound": (EVENT, OUTAGE | {"timeInterval/start": "offen", "timeInterval/end": "offen"}, "is not start/end in UTC"),
    "two units in a field": (ones("Einheit;kW, MW\nZeit;Wert"), FIELDS, "is no unit that we can convert"),
    "a known and an unknown unit in a field": (ones("Einheit;Wert in kW [mW]\nZeit;Wert"), FIELDS, "is no unit that we can convert"),
    "a name over the column against that of the heading": (ones("Zeit;PROD;Pmin\n;Pmax;", "1;2"), NO_TYPE, "keep one"),
    "a cluster over the column against a field": (ones(f"Ressource;{WIND}\nZeit;ACLUSTER016"), NO_RESOURCE, "keep one"),
    "a heading with the field's resource and another": (ones(f"Ressource;{WIND}\nZeit;{WIND} und {SOLAR}"), NO_RESOURCE, "keep one"),
    "a resource in a format without one": (ones(f"Zeit;{WIND}"), PROCUREMENT, "has no resource"),
    "the same name in two areas without a resource": (ones("Regelzone;TenneT;Amprion\nZeit;PROD;PROD", "1;2"), but(UNNAMED, "ConnectingArea"), "missing: .*Resource"),
    "rows without a resource before the first": (table(header="Zeit;Ressource;MW", row=f"{T};;1") + table(header="", row=f"{T};{WIND};1")[1:], NO_RESOURCE, "missing: .*Resource"),
    "a unit in a row of units that is none": (ones("Zeit;Wert\n;[mW]"), FIELDS, "mW"),
    "a bare word in a row of units that is none": (ones("Zeit;Wert\n;kVA"), FIELDS, "kVA"),
    "two resources in the title of a described column": (ones(f"Fahrplan {WIND} und {SOLAR}\nZeit;Nord"), NO_RESOURCE | described({"column": "Nord"}), "keep one"),
    "a balance group in the heading": (ones("Zeit;11XMUSTER-BK---A"), FIELDS, r"(?s)no field has that code(?!.*Area = )"),
    "an area in the heading": (ones("Zeit;10YDE-RWENET---I"), FIELDS, r"(?s)no field has that code.*Area = "),
    "a field against the described unit": (ones("Einheit;kW\nZeit;Nord"), FIELDS | described({"column": "Nord", "unit": "MW"}), "the unit is MW, but .* says kW"),
    "a title with an unknown unit over a described column": (ones("Werte in Tsd. kW\nZeit;Nord"), FIELDS | described({"column": "Nord"}), "Tsd. kW"),
    "a description that names no column": (ones("Zeit;Preis"), FIELDS | described({"BusinessType": "A01"}), "does not sound like"),
    "two columns that nothing tells apart": (ones("Zeit;Nord;West", "1;2"), FIELDS | described({"column": "B"}, {"column": "C"}), 'nothing tells "West" from "Nord"'),
    "a column without a resource beside one with it": (ones(f"Zeit;{WIND};Nord", "1;2"), but(FIELDS, "ResourceObject", Format="NetworkConstraintDocument", DocumentType="B15"), "names no resource, though other columns do"),
    "a unit in words against the heading": (ones("Einheit;Megawatt\nZeit;kW"), NO_UNIT, "keep one"),
    "a described plant in a format without resources": (ones(f"Zeit;{WIND}"), PROCUREMENT | described({"column": "B"}), "^missing: "),
    "an area in the heading of a format with two": (ones(f"Zeit;{TENNET}"), PROCUREMENT, r"(?s)no field has that code(?!.*Area = )"),
    "the end of an interval alone": (table(), OUTAGE | {"timeInterval/end": "2026-12-21T23:00Z"}, "Start and End do not agree"),
    "a negative reservation": (ones("Zeit;Status", "-1"), RESERVATION, '"-1" is n(?!egative)'),
    "two resources in the title against an option": (ones(f"Fahrplan {WIND} und {SOLAR}\nZeit;MW"), FIELDS, "keep one"),
    "a field against the name in its heading": (ones("Zeitreihentyp;PROD;Pmax\nZeit;Pmin;Pmax", "1;2"), NO_TYPE, "the series is Pmin, but .* says PROD"),
    "a reason that does not tell the type": (EVENT, but(OUTAGE, "businessType", Reason="B20"), "missing: businessType"),
    "a load without its resource beside one with it": (f"von;bis;{TURBINE};Nord\n21.12.2026;21.12.2026;1;2", LOAD, "names no resource, though other columns do"),
    "two like headings without rows": ("Format;Zeit;PROD;PROD\n", NO_TYPE, "value"),
})  # fmt: skip
def test_a_field_that_cannot_be_meant_is_refused(text, fields, words):
    with pytest.raises(redispatch.RedispatchError, match=words):
        built(text, fields)


@cases(("text", "fields"), {
    "a short word under the name of a plant": (ones("Zeit;Nord\n;Feld"), FIELDS),
    "a short word under the name of a series": (ones("Zeit;Wert\n;PROD"), FIELDS),
    "a short word in a title": (ones("Nord\nZeit;Wert"), FIELDS),
    "a title with brackets": (ones("Fahrplan (Entwurf)\nZeit;Wert"), FIELDS),
    "a line over the column with brackets": (ones(";Nord (Entwurf)\nZeit;MW"), FIELDS),
    "letters like a zone over a column": (ones("Zeit;MW\n;EST"), FIELDS),
    "letters like a zone among other words": (ones("Fahrplan EST GmbH\nZeit;MW"), FIELDS),
    "a word like a zone in small letters": (ones("Eastern\nZeit;MW"), FIELDS),
    "a long title with a power, where no words mark the values": (ones("Die Leistung hängt stark von der Temperatur ab\nZeit;Wert"), FIELDS),
    "a remark about a price beside megawatts": (ones("Zeit;MW\n", "1") + "\nDie Vergütung beträgt 8 ct/kWh", FIELDS),
    "a note in the unit of the values": (ones("Zeit;kW", "1000") + "\nDer Park wurde auf 1000 kW gedrosselt", FIELDS),
    "values with a unit far beyond the rated power": (ones("Nennleistung 3 kW\nZeit;MW"), FIELDS),
    "a word for a zone over a described column": (ones("Zeit (Ortszeit);Nord UTC"), FIELDS | described({"column": "Nord UTC"})),
    "a word for a zone over a described column, and a field": (ones("Zeitzone;Ortszeit\nZeit;Nord UTC"), FIELDS | described({"column": "Nord UTC"})),
    "the zone over a described column alone": (table(header="Zeit;Nord UTC", row="{u:%d.%m.%Y %H:%M};1"), FIELDS | described({"column": "Nord UTC"})),
    "rows that end before the headings do": (ones("Zeit;MW;Bemerkung"), FIELDS),
    "a field against the day of the period": (undated("Zeit;MW"), FIELDS | {"Day": "21.12.2026", "TimePeriodCovered": "2026-12-20T23:00Z/2026-12-21T23:00Z"}),
    "the unit beside each value": (ones("Zeit;Wert", "1000 kW"), NO_UNIT),
    "a short word under a heading beside a unit in the title": (ones("Werte in MW\nZeit;Wert\n;Feld"), FIELDS),
    "a figure of its own in a title": (ones("Temperatur (Mittag): 12 Grad\nZeit;Wert"), FIELDS),
    "a heading that speaks of an end": (ones("Zeit;Leistung am Ende des Intervalls"), FIELDS),
    "a title with the time of an end": (ones("Endzeit 22.12.2026\nZeit;MW"), FIELDS),
    "a zone in a column and as an option": (ones("Zeit;Zeitzone;MW", "Ortszeit;1"), FIELDS | {"Zone": "local"}),
    "an unknown zone that an option settles": (ones("EST\nZeit;MW"), FIELDS | {"Zone": "local"}),
    "the described unit in a field too": (ones("Einheit;kW\nZeit;Nord", "1000"), FIELDS | described({"column": "Nord", "unit": "kW"})),
    "the described unit before an option": (ones("Zeit;Nord", "1000"), FIELDS | {"Unit": "W"} | described({"column": "Nord", "unit": "kW"})),
    "an option before the unit over a described column": (ones("Zeit;Nord [W]", "1000"), FIELDS | {"Unit": "kW"} | described({"column": "B"})),
    "unclear words over a described column": (ones("Zeit;Nord (Ortszeit EST)"), FIELDS | described({"column": "B"})),
    "a unit in its long form in a field": (ones("Einheit;kWh je 1/4 h\nZeit;Wert", "250"), FIELDS),
    "the meaning of a code as the unit": (ones("Einheit;Megawatt\nZeit;Wert"), FIELDS),
    "an option against the title over its own day": (undated("Planung vom 20.12.2026\nZeit;MW"), FIELDS | {"Day": "21.12.2026"}),
    "an option for a column that varies, in a given interval": (ones("Zeit;Revision;MW", "1;1").replace("12:00;1", "12:00;2"), FIELDS | INTERVAL | {"Revision": "3"}),
    "a finer step than the format has": (ones("Auflösung;5 min\nZeit;MW"), FIELDS),
    "the code to write above a heading in kilowatts": (ones("Einheit;MAW\nZeit;kW", "1000"), NO_UNIT),
    "the meaning of the code to write above kilowatts": (ones("MeasurementUnit;megawatt\nZeit;kW", "1000"), NO_UNIT),
    "a described column far beyond the rated power": (ones("Nennleistung 3 kW\nZeit;Nord"), FIELDS | described({"column": "Nord"})),
    "a harmless remark beside a described column": (ones("Zeit;Nord;Bemerkung", "1;geprüft"), FIELDS | described({"column": "Nord"})),
    "a unit with an underscore in a field": (ones("Einheit;k_W\nZeit;Wert", "1000"), FIELDS),
    "a remark about the unit of a price": (ones("Zeit;MW;Bemerkung", "1;").replace(";\n", ";Vergütung in ct/kWh\n", 1), FIELDS),
    "a remark that repeats the unit": (ones("Zeit;kW;Bemerkung", "1000;").replace(";\n", ";ab hier Werte in kW\n", 1), FIELDS),
    "an unclear word under a described heading": (ones("Zeit;Wert\n;[Feld]"), FIELDS | described({"column": "B"})),
    "a harmless word in a row of units": (ones("Zeit;Wert\n;[netto]"), FIELDS),
    "brackets in a line over the column": (ones(";Nord [Entwurf]\nZeit;MW"), FIELDS),
    "a short heading for the values": (ones("Zeit;Pwert"), FIELDS),
    "a heading with the time of an end": (ones("Zeit;Leistung Endzeit"), FIELDS),
    "another resource in a column of details": (ones("Zeit;MW;Kunde", f"1;Betreiber von {SOLAR}"), FIELDS),
    "brackets in a column that repeats one text": (ones("Zeit;MW;Projekt", "1;Nord [Entwurf]"), FIELDS),
})  # fmt: skip
def test_what_only_looks_like_a_contradiction_is_read(text, fields):
    assert course(text, fields) == WHOLE_DAY


@cases(("text", "fields", "words"), {
    "a title of four words": (ones("Gemessene Blindleistung Windpark Nord\nZeit;Wert"), FIELDS, "names another quantity"),
    "a heading of several words for an energy": (ones("Zeit;Energie Ertrag"), FIELDS, "is an energy and has no unit"),
    "a heading that is a sentence": (ones("Zeit;Temperatur im Getriebe der ersten Anlage"), FIELDS, "names another quantity"),
    "a clear title over a heading that is not": (ones("Ausfallleistung\nVerfügbare Leistung\nZeit;Wert"), OUTAGE, "is the power that is available"),
    "a remark about megawatts beside kilowatts": (ones("Zeit;kW;Bemerkung", "1000;").replace(";\n", ";ab hier Werte in MW\n", 1), FIELDS, "speaks of MW"),
    "the field against the zone over the column": (ones("Zeitzone;Ortszeit\nZeit;Nord UTC"), FIELDS, "different zones"),
    "a heading with a price": (ones("Zeit;Preis"), FIELDS, "does not sound like values in MW"),
    "a day that is not that of the period": (undated("Datum;22.12.2026\nZeit;MW"), FIELDS | {"TimePeriodCovered": "2026-12-20T23:00Z/2026-12-21T23:00Z"}, "2026-12-22"),
    "a time of day in a period of several days": ("Zeit;Preis\n00:00;80\n12:00;90", COSTS | {"TimePeriodCovered": "2026-12-31T23:00Z/2027-01-31T23:00Z"}, "no date|Day"),
    "an end before its start": ("von;bis;MW\n21.12.2026 08:00;21.12.2026 07:00;3", OUTAGE, "column B"),
    "a position twice": (table(header="Datum;Pos;MW", row="21.12.2026;{pos};1") + "21.12.2026;96;1", FIELDS, r"row 98, column B \(Pos\)"),
    "a time twice": (ones("Zeit;MW") + "21.12.2026 23:45;1", FIELDS, r"row 98, column A \(Zeit\)"),
    "an empty column beside another": (ones(f"Zeit;{WIND};{SOLAR}", "1;"), NO_RESOURCE, "column C"),
    "a price with a power after it": (f"von;bis;Preis\n{JANUARY};80 MW", COSTS, "the table gives the unit"),
    "a unit for a reservation": (ones("Zeit;Status", "1 MW"), RESERVATION, "1 MW"),
    "a unit that the format lacks": (ones("Zeit;%"), OUTAGE, r"has the unit MAW \(MW\)"),
    "a share where the format has a choice": (ones("Zeit;Wert", "40").replace("12:00;40", "12:00;40%"), SETPOINT | {"MeasureUnit": "MAW"}, "is a percentage"),
    "a price among powers": (ones("Zeit;Wert").replace("12:00;1", "12:00;1 €"), FIELDS, "is in €, but the other values are in MW"),
    "a percentage among fractions": (ones("Zeit;Wert [p.u.]", "0,4").replace("12:00;0,4", "12:00;40%"), SETPOINT, "is in %, but the other values are in p.u."),
    "one unit among bare numbers": (ones("Zeit;Wert", "40").replace("12:00;40", "12:00;40 kW"), SETPOINT, "the other values are without a unit"),
    "one percentage among bare numbers": (ones("Zeit;Wert", "40").replace("12:00;40", "12:00;40%"), SETPOINT, "is a percentage"),
    "costs without their kind": (f"von;bis;Preis\n{JANUARY};80", but(ANY_COSTS, "BusinessType"), "missing: .*BusinessType"),
    "an unknown code for the unit": (ones("Zeit;kW"), FIELDS | {"MeasurementUnit": "KWT"}, "KWT"),
    "a row without a time in a given interval": (ones("Zeit;MW") + ";5", FIELDS | INTERVAL, "row 98.* the time is missing"),
    "the same wrong time for two resources": (table(header="Zeit;Ressource;MW", row=f"{T};{WIND};1\n{T};{SOLAR};1").replace("12:00", "12:75"), NO_RESOURCE, r"(?s)row 98, .*row 99, "),
    "an empty cell at 02:15 in the only column": (undated("Zeit;21.12.2026").replace("02:15;1", "02:15;"), OUTAGE, "row 11, column B.* the value is missing"),
    "an empty cell at 02:15 in dated rows": (table(header=f"Datum;Zeit;{TURBINE};{OTHER_TURBINE}", row="{t:%d.%m.%Y;%H:%M};1;1").replace("02:15;1;1", "02:15;1;"), ANY_OUTAGE | {"Day": "21.12.2026"}, "row 11, column D.* the value is missing"),
    "an empty cell in a price's positions": (table(count=20, header=f"Pos;{WIND};{SOLAR}", row="{pos};1;1").replace("\n15;1;1", "\n15;1;"), but(COSTS, "ResourceObject", Resolution="PT15M", TimePeriodCovered="2026-12-31T23:00Z/2027-01-01T04:00Z"), "row 16, column C.* the value is missing"),
    "an empty cell among the hours of two prices": (table(count=24, step=4, header=f"von;bis;{WIND};{SOLAR}", row=T + ";{end:%H:%M};1;1").replace("13:00;1;1", "13:00;1;"), but(COSTS, "ResourceObject"), "row 14, column D.* the value is missing"),
    "an empty cell among the hours of two outages": (table(count=24, step=4, header=f"Zeit;{TURBINE};{OTHER_TURBINE}", row=T + ";1;1").replace("12:00;1;1", "12:00;1;"), ANY_OUTAGE, "row 14, column C.* the value is missing"),
    "a headed table without rows": ("Format;Zeit;MW\n", FIELDS, "a series without values"),
    "two columns without values": (ones("Zeit;Wert;Wert", ";"), FIELDS, "value"),
    "an energy without a unit, with its cure": (ones("Zeit;Energie"), FIELDS, r'(?s)has no unit.*unit = "\?".*"kWh" or "MWh"'),
    "the opposite of a reservation, which no unit cures": (ones("Zeit;Kein Vorbehalt"), RESERVATION, "(?s)opposite of a reservation(?!.*unit = )"),
})  # fmt: skip
def test_a_contradiction_is_refused(text, fields, words):
    with pytest.raises(redispatch.RedispatchError, match=words):
        built(text, fields)


@cases(("text", "fields", "markup"), {
    "the version of the format above the table": (ones("Version;1.0d\nZeit;MW"), FIELDS, 'DtdBDEWNachrichtenVersion="1.0d"'),
    "a revision with leading zeros": (ones("Revision;002\nZeit;MW"), FIELDS, '<DocumentVersion v="2"'),
    "a revision as a frame writes it": (ones("Revision;2.0\nZeit;MW"), FIELDS, '<DocumentVersion v="2"'),
    "a code in small letters": (table(), FIELDS | {"DocumentType": "a14"}, '<DocumentType v="A14"'),
    "a time of creation in local time": (table(), FIELDS | {"DocumentDateTime": "20.12.2026 11:00"}, '<DocumentDateTime v="2026-12-20T10:00:00Z"'),
    "bounds in local time": ("Zeit;MW\n21.12.2026 00:00;3", OUTAGE | {"timeInterval/start": "21.12.2026 00:00", "timeInterval/end": "22.12.2026 00:00"}, "<start>2026-12-20T23:00Z<"),
    "an identification with leading zeros": (table(), FIELDS | {"Identification": "007"}, '<DocumentIdentification v="007"'),
    "an identification like a time": (table(), FIELDS | {"Identification": "2026-12-21 10:00"}, '<DocumentIdentification v="2026-12-21 10:00"'),
    "an identification that holds a resource": (ones(f"Dokumentnummer;Plan {WIND}\nZeit;MW"), FIELDS, f'<DocumentIdentification v="Plan {WIND}"'),
    "an identification that is a word for a type": (ones("Dokumentnummer;Verbrauch\nZeit;MW"), FIELDS, '<DocumentIdentification v="Verbrauch"'),
    "an identification that is a word for a flag": (table(), FIELDS | {"Identification": "ok"}, '<DocumentIdentification v="ok"'),
    "the reason of an outage under its element's name": (EVENT, OUTAGE | {"Reason/code": "B19"}, r"B19</code>\s*</Reason>\s*</TimeSeries>"),
    "the decimals of a value in the document's unit": (ones("Zeit;Wert", "1,50 MW"), FIELDS, '<Qty v="1.50"'),
})  # fmt: skip
def test_a_field_is_spelt_as_the_format_wants_it(text, fields, markup):
    (document,) = built(text, fields)
    assert re.search(markup, redispatch.serialize(document).decode())


def test_an_empty_option_leaves_a_column_as_it_is():
    text = table(header="Zeit;Dokumentnummer;MW", row=f"{T};A;1\n{T};B;2")
    documents = built(text, FIELDS | {"Identification": ""})
    assert [document.document_identification.v for document in documents] == ["A", "B"]


@cases(("text", "fields", "meant"), {
    "the empty hour that the clocks skip": (re.sub("(02:..);1", r"\1;", SPRING_DAY), FIELDS, [23]),
    "a day of zeros, whose last is their sum": (ones("Zeit;MW", "0"), FIELDS, [0]),
    "a wrong time in a row that no column uses": (f"Zeit;{TURBINE};{OTHER_TURBINE}\n21.12.2026 00:00;1;2\n21.12.2026 12:00;0;0\n21.12.2026 12:75;;", ANY_OUTAGE, [12, 24]),
    "few changes beside many": (table(count=24, step=4, header=f"Zeit;{TURBINE};{OTHER_TURBINE}", row=T + ";1;").replace("00:00;1;", "00:00;1;2"), ANY_OUTAGE, [24, 48]),
    "a plant's heading in another unit each day": (ones("Zeit;Anlage [MW]") + ones("\nZeit;Anlage [kW]", "1000", NEXT_DAY), FIELDS, [48]),
    "kilowatts beside the first value, after an empty row": (f"von;bis;{TURBINE};{OTHER_TURBINE}\n21.12.2026;21.12.2026;1 MW;\n22.12.2026;22.12.2026;;2000 kW", ANY_OUTAGE, [24, 48]),
    "dashes in the hour that the clocks skip": (re.sub("(02:..);1", r"\1;-", SPRING_DAY), FIELDS, [23]),
    "a table in UTC and one in local time": (table(header="Zeit (UTC);MW", row="{u:%d.%m.%Y %H:%M};1") + ones("\nZeit (Ortszeit);MW", start=NEXT_DAY), FIELDS, [48]),
    "a day in one row beside a day in two": (BY_RESOURCE + f"\n{SOLAR};00:00;12:00;2\n{SOLAR};12:00;24:00;4", NO_RESOURCE | {"Day": "21.12.2026"}, [24, 72]),
    "two resources with one row each in a given interval": (BY_RESOURCE + f"\n{SOLAR};00:00;24:00;2", NO_RESOURCE | INTERVAL | {"Day": "21.12.2026"}, [24, 48]),
    "one price beside two in a given interval": (f"Ressource;ab;Preis\n{WIND};21.12.2026 00:00;1\n{SOLAR};21.12.2026 00:00;2\n{SOLAR};21.12.2026 12:00;4", but(COSTS, "ResourceObject") | INTERVAL, [None, None]),
    "a remark on a price that names a unit of power": (f"von;bis;Preis;Bemerkung\n{JANUARY};80;Leistung in kW\n01.02.2027;28.02.2027;90;", COSTS, [None]),
    "one series with a time of creation for each day": (ones("Zeit;Zeitreihen-ID;Created;MW", "A;20.12.2026 10:00;1") + ones("", "A;21.12.2026 10:00;1", NEXT_DAY)[1:], but(FIELDS, "DocumentDateTime"), [24, 24]),
    "more rows than may have one time": (table(count=11 * 96, row=T + ";1"), FIELDS, [264]),
})  # fmt: skip
def test_the_rows_that_count_give_the_energy(text, fields, meant):
    assert [series.energy for series in read_back(text, fields).series] == meant


@cases(("text", "meant"), {
    "a name as the heading": (ones("Zeit;Nord"), []),
    "a plain word under the heading": (ones("Zeit;MW\n;Wert"), []),
    "the cluster alone": (ones(f"ACLUSTER016\nZeit;{WIND}"), ["a title"]),
    "a plain title": (ones("Leistung\nZeit;MW"), []),
})  # fmt: skip
def test_a_line_that_is_not_about_the_series_is_listed(text, meant):
    assert [item.why for item in read_back(text).passed_over] == meant


def test_a_full_column_of_resources_needs_no_remark():
    assert read_back(ones("Zeit;Ressource;MW", f"{WIND};1")).remarks == []


def test_an_option_for_the_day_is_listed_where_it_replaces_a_title():
    fields = FIELDS | {"Day": "21.12.2026"}
    (override,) = read_back(undated("Planung vom 20.12.2026\nZeit;MW"), fields).overridden
    assert (override.replaced, override.value) == ("20.12.2026", "21.12.2026")


def test_a_struck_value_does_not_go_out_where_the_decimal_mark_is_known():
    def strike(book, sheet):
        sheet.write("B5", 1, book.add_format({"font_strikeout": True}))

    with pytest.raises(CannotBuild, match=r"row 5, column B.*struck through"):
        built(written(PLAN, strike), decimal=",")


def test_a_percentage_becomes_a_sensitivity():
    export = redispatch.export(example("network_constraint"), "csv", wide=True).decode()
    in_percent, count = re.subn(r",0\.35\b", ",35%", export)
    assert count
    assert values(in_percent, {}) == values(export, {})


def test_a_void_row_beside_a_described_column_is_a_doubt():
    text = ones("Zeit;Nord;Status", "1;ok").replace("12:00;1;ok", "12:00;1;fehlerhaft")
    found = doubts(text, FIELDS | described({"column": "Nord", "unit": "MW"}))
    assert ("cancelled", "row 50, column C (Status)") in found


def test_a_flag_is_not_quoted_as_the_remark_on_an_event():
    text = "von;bis;MW;Status;Bemerkung\n21.12.2026;21.12.2026;1;bestätigt;Getriebe\n23.12.2026;23.12.2026;2;geprüft;Blatt"
    found = [event.remark for event in read_back(text, OUTAGE).events]
    assert found == ["Getriebe", "Blatt"]


def test_a_change_is_in_the_unit_that_the_series_has():
    start_up = COSTS | {"BusinessType": "Z01", "Direction": "A01", "Status": "Z03"}
    (costs,) = built(f"von;bis;€/MWh\n{JANUARY};80", start_up)
    changes = f"von;bis;€/MWh;Kostenart\n{JANUARY};90;Z01".encode()
    revised = redispatch.revise(costs, changes)
    assert [point.value for point in redispatch.points(revised)] == [90]
    with pytest.raises(CannotBuild, match=r"the series has the unit Z02"):
        redispatch.revise(costs, changes.replace("€/MWh".encode(), b"EUR/h"))
