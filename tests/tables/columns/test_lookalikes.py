"""Columns that look like a series, a time or a field, and what tells them apart."""

import re
import tomllib

import pytest

import redispatch
from redispatch import CannotBuild
from tests.support import SOLAR, WIND
from tests.tables.cases import ORDER, UNNAMED, T, assert_is_the_day, cases, course, day, with_table
from tests.tables.sheets import (
    AUTUMN,
    FIELDS,
    OUTAGE,
    built,
    but,
    counting,
    doubts,
    points,
    read_back,
    values,
    workbook,
)

BEGIN, END = "21.12.2026 08:00", "21.12.2026 16:00"
UTC = "{u:%d.%m.%Y %H:%M}"
NO_RESOURCE = but(FIELDS, "ResourceObject")

# Each table with the texts that the read-back lists as passed over.
DAYS = {
    "a unit over the second column": (day("Fahrplan;Werte in kW\nDatum;Uhrzeit;Wert", "{t:%d.%m.%Y;%H:%M};{kw}"), ["Fahrplan"]),
    "a unit beside the header": (day("Zeit;Wert;;Werte in kW", "T;{kw}"), []),
    "a unit in every row": (day("Zeit;Wert;Text", "T;{kw};Werte in kW"), ["Text"]),
    "the corner names the values": (day("Zeit / Leistung in kW;Wert", "T;{kw}"), []),
    "a total beside plain values": (day("Zeit;Leistung [kW];Gesamt [kW]", "T;{kw};1"), ["Gesamt [kW]"]),
    "an empty column of a field": (day("Zeit;kW;Richtung", "T;{kw};"), []),
    "an empty column of ends": (day("von;bis;kW", "T;;{kw}"), ["bis"]),
    "a word that is in every row": (day("Zeit;kW;Kunde", "T;{kw};Beispiel"), ["Kunde"]),
    "values for each plant, and no number of plants": (day("Zeit;Leistung je WEA [kW]", "T;{kw}"), []),
    "a remark about a fault": (day("Zeit;kW;Bemerkung", "T;{kw};Anemometer gestört"), ["Bemerkung"]),
    "flags of a series": (day("Zeit;kW;PROD Status", "T;{kw};gemessen"), ["PROD Status"]),
    "the time of the export": (day("Zeit;kW;Stand", "T;{kw};20.12.2026 06:00"), ["Stand"]),
    "weekdays under Tag": (day("Tag;Zeit;kW", "Mo;T;{kw}"), ["Tag"]),
    "days that begin with a word": (day("Tag;Uhrzeit;kW", "Mo, 21.12.2026;{t:%H:%M};{kw}"), []),
    "times under the names of their zones": (day("UTC;MEZ;kW", UTC + ";T;{kw}"), []),
    "a start beside an end": (day("Zeit von;Zeit Ende;kW", "T;{end:%H:%M};{kw}"), []),
    "zones of the ends alone": (day("Ende;Zeitzone;kW", "{end:%d.%m.%Y %H:%M};MEZ;{kw}"), []),
    "a foreign unit in a row of fields": (day("Einheit;kW;m/s\nZeit;Leistung;Wind", "T;{kw};7"), ["Wind"]),
    "a share in a row of fields": (day("Einheit;kW;%\nZeit;Leistung;Feuchte", "T;{kw};70"), ["Feuchte"]),
    "a title over a first heading without words": (day("Fahrplan bis Freitag;Leistung\nMEZ;kW", "T;{kw}"), ["Fahrplan bis Freitag"]),
    "a title with the word Ende": (day("Fahrplan Ende Dezember\nZeit;kW", "T;{kw}"), ["Fahrplan Ende Dezember"]),
    "a number after the unit": (day("Zeit;Leistung kW 2", "T;{kw}"), []),
    "a heading in two lines": (day("Zeit;Nord\n;kW", "T;{kw}"), []),
    "the unit over the remarks": (day("Einheit;;kW\nZeit;Wert;Bemerkung", "T;{kw};böig"), ["Bemerkung"]),
    "a reason, which a plan does not have": (day("Grund;Wartung\nZeit;kW", "T;{kw}"), ["Wartung"]),
    "a column of zeros": (day("Zeit;kW;Status", "T;{kw};0"), ["Status"]),
    "the name of a series over its text": (day("Zeit;kW;PROD Herkunft", "T;{kw};gemessen"), ["PROD Herkunft"]),
    "the times of a series' export": (day("Zeit;kW;Erstellt", "T;{kw};06:00"), ["Erstellt"]),
    "a share in a row of units": (day("Zeit;Leistung;Feuchte\n;kW;%", "T;{kw};70"), ["Feuchte"]),
    "a zone over one column": (day(";Angaben in UTC\nZeit;kW", UTC + ";{kw}"), []),
}  # fmt: skip


@cases(("data", "passed_over"), DAYS)
def test_the_series_is_told_from_the_rest(data, passed_over):
    assert_is_the_day(data)
    assert [item.text for item in read_back(data).passed_over] == passed_over


EVENTS = {
    "times without a colon": "Datum;von;bis;MW\n21.12.2026;0800;1600;3",
    "headings above a row of units": f"Ende Umbau;Beginn Umbau;Leistung\n;;MW\n{END};{BEGIN};3",
    "directions, which an outage does not have": f"Beginn;Ende;MW;Tendenz\n{BEGIN};{END};3;hoch",
    "a status that reads like a reason": f"Status;Wartung\nBeginn;Ende;MW\n{BEGIN};{END};3",
    "zones of the start and the end": "Beginn;Ende;Zeitzone;MW\n21.12.2026 07:00;21.12.2026 15:00;UTC;3",
    "a date and a time, each with its midnight": "Datum;von;bis;MW\n21.12.2026 00:00;08:00;16:00;3",
}  # fmt: skip


@pytest.mark.parametrize("name", EVENTS)
def test_the_times_of_an_outage_are_found(name):
    assert course(EVENTS[name], OUTAGE) == "21.12. 00:00=0 08:00=3 16:00=0 22.12. 00:00"


@pytest.mark.parametrize(
    "data",
    [
        "Datum von;Datum bis;MW\n21.12.2026 00:00;22.12.2026 00:00;3",
        "Datum von;Datum bis;Termin;MW\n21.12.2026 00:00;22.12.2026 00:00;21.12.2026;3",
        "Nr;von;bis;MW\n7;21.12.2026;21.12.2026;3",
    ],
    ids=["midnight", "midnight beside a date", "numbered days"],
)
def test_an_outage_lasts_one_whole_day(data):
    assert course(data, OUTAGE) == "21.12. 00:00=3 22.12. 00:00"


def beside_power(heading, above=""):
    return day(f"{above}Zeit;PROD [kW];{heading}", "T;{kw};7")


# None of these may be built with a column or a row left out.
REFUSALS = {
    "a foreign unit beside values without one": (day("Zeit;Wert;Wind [m/s]", "T;{n};7"), FIELDS, "m/s"),
    "a foreign unit beside an empty series": (day("Zeit;kW;Wind [m/s]", "T;;7"), FIELDS, "m/s"),
    "a scale beside the power": (beside_power("Leistung [Tsd]"), FIELDS, "Tsd"),
    "a slip for a unit": (beside_power("Reserve (kWx)"), FIELDS, "column C"),
    "a unit that is nearly watts": (beside_power("Reserve (xw)"), FIELDS, "column C"),
    "a scale in round brackets": (beside_power("Reserve (tsd)"), FIELDS, "tsd"),
    "a word in round brackets": (beside_power("Reserve (neu)"), FIELDS, "column C"),
    "a series with a word in round brackets": (beside_power("Pmax (abs)"), FIELDS, "column C"),
    "a share in a call-off": (day("Zeit;Nord [kW];Süd [%]", "T;{kw};7"), ORDER, "column C"),
    "energy beside values without a unit": (day("Zeit;Wert;Arbeit [kWh]", "T;{n};7"), FIELDS, "column"),
    "an empty column of a resource": (day(f"Zeit;{WIND};{SOLAR}", "T;{n};"), NO_RESOURCE, "column C.*the value is missing"),
    "a unit in one row of text": (day("Zeit;Wert;Text", "T;{kw};ok").replace(";ok", ";Werte in kW", 1), FIELDS, "speaks of kW"),
    "a unit over the resources": (day("Zeit;Anlage / kW;Wert", "T;" + WIND + ";{kw}"), NO_RESOURCE, "column B"),
    "a remark that names another resource": (day("Zeit;kW;Bemerkung", "T;{kw};wie " + SOLAR), FIELDS, "this remark names"),
    "a field of another format": (day("Zeit;kW;ProcessTyp;CurveType", "T;{kw};A14;A03"), FIELDS, "is no field of PlannedResourceScheduleDocument"),
    "a mistyped field above": (day("Absendre;x\nZeit;kW", "T;{kw}"), FIELDS, "is no field of any format; did you mean Absender"),
    "a number beside the heading of the times": (day("Zeit (2);kW", "T;{kw}"), FIELDS, "in the place of a unit or zone"),
    "a zone over the time of the export": (day(";;UTC\nZeit;kW;Stand", "T;{kw};20.12.2026 06:00"), FIELDS, "speaks of UTC"),
    "a unit for two of three series": (day("Einheit;kW;MW;\nZeit;PROD;Pmax;Pmin", "T;1;2;1"), but(UNNAMED, "MeasurementUnit") | {"Resource": WIND}, "missing: MeasurementUnit"),
    "a share with fields of its own": (day("BusinessType;A01;A04\nZeit;Nord [kW];Süd [%]", "T;{kw};7"), UNNAMED | {"Resource": WIND}, "a share, but the series has the unit MAW"),
    "a share under a resource": (day(f"Zeit;{WIND} [kW];{SOLAR} [%]", "T;{kw};7"), NO_RESOURCE, "column C"),
    "another resource over the total": (day(f"Ressource;{WIND};{SOLAR}\nZeit;kW;Summe", "T;{kw};1"), NO_RESOURCE, "differs from"),
}  # fmt: skip


@cases(("data", "fields", "message"), REFUSALS)
def test_a_column_that_may_count_is_not_passed_over(data, fields, message):
    with pytest.raises(CannotBuild, match=message):
        built(data, fields)


def test_a_column_of_failed_formulas_is_a_series():
    rows = [line.split(";") for line in day("Zeit;Nord;Süd", "T;1;#N/A").splitlines()]
    with pytest.raises(CannotBuild, match="formula"):
        built(workbook(rows))


TWO_SERIES = {
    "resources in a row, and one unit": day(f"Ressource;{WIND};{SOLAR}\nZeit;PROD [MW];PROD", "T;{n},5;{n},5"),
    "the element's name under a resource": day(f"Ressource;{WIND};{SOLAR}\nZeit;Qty;Wert", "T;{n},5;{n},5"),
    "a label that is merged over the times": day(f"Ressource;Ressource;Ressource;{WIND};{SOLAR}\nDatum;von;bis;MW;MW", "{t:%d.%m.%Y;%H:%M};{end:%H:%M};{n},5;{n},5"),
    "a unit that is merged over both": day(f";kW;kW\nZeit;{WIND};{SOLAR}", "T;{kw};{kw}"),
    "a zone over the first": day(f";UTC\nZeit;{WIND};{SOLAR}", UTC + ";{n},5;{n},5"),
    "a zone beside the first resource": day(f";{WIND} MEZ;{SOLAR} MEZ\nZeit;MW;MW", "T;{n},5;{n},5"),
}  # fmt: skip


@pytest.mark.parametrize("name", TWO_SERIES)
def test_each_resource_has_its_series(name):
    found = points(TWO_SERIES[name], NO_RESOURCE)
    assert [point.fields["ResourceObject"] for point in found] == [WIND] * 96 + [SOLAR] * 96
    assert [point.value for point in found] == counting(96) * 2
    assert found[0].start == found[96].start


def test_a_resource_in_a_row_of_fields_holds_for_the_columns_up_to_the_next():
    data = day(f"Ressource;{WIND};;{SOLAR};\nZeit;PROD;Pmax;PROD;Pmax", "T;1;2;3;4")
    found = {(point.fields["ResourceObject"], point.value) for point in points(data, UNNAMED)}
    assert found == {(WIND, 1), (WIND, 2), (SOLAR, 3), (SOLAR, 4)}


def test_a_reason_belongs_to_the_values_on_its_left():
    data = day("Richtung;A01;;A02\nZeit;MW;Grund;MW;Grund", "T;1;Z05;2;Z09")
    found = {
        (point.value, *point.reasons.values()) for point in points(data, but(ORDER, "Direction"))
    }
    assert found == {(1, "Z05"), (2, "Z09")}


def test_the_identification_of_a_series_may_be_its_name():
    (plan,) = built(day("Zeit;kW;TimeSeriesIdentification", "T;{kw};PROD"))
    assert b'<TimeSeriesIdentification v="PROD"/>' in redispatch.serialize(plan)


def test_times_in_utc_order_the_repeated_hour():
    header, *rows = day("Ortszeit;Zeit UTC;kW", "T;" + UTC + ";{kw}", start=AUTUMN, count=100).splitlines()  # fmt: skip
    assert values("\n".join([header, *sorted(rows, key=lambda row: (row[:16], -len(row)))])) == counting(100)  # fmt: skip


def test_positions_under_no_heading_are_not_listed_as_passed_over():
    fields = with_table(FIELDS | {"Day": "21.12.2026"}, start="A")
    data = day(";kW", "{pos};{kw}")
    assert_is_the_day(data, fields)
    assert read_back(data, fields).passed_over == []


def refusal(data, fields=FIELDS):
    with pytest.raises(CannotBuild) as raised:
        built(data, fields)
    return raised.value


def test_a_table_without_values_says_what_its_columns_are_taken_for():
    error = refusal(day("Zeit;Bemerkung", "T;böig"))
    assert 'values; "Bemerkung" is taken for a column of remarks; give' in str(error)
    assert error.description == ""


def test_leaving_out_a_mistyped_field_is_not_offered():
    error = refusal(day("Zeit;kW;BusinesType", "T;{kw};Wind"))
    assert "did you mean BusinessType?" in str(error)
    assert error.description == ""


def test_a_duration_is_all_that_is_asked_for():
    error = refusal(f"Beginn;Dauer;MW\n{BEGIN};8:00;3", OUTAGE)
    assert tomllib.loads(error.description) == {"table": {"duration": "Dauer"}}


@cases(
    ("data", "keys"),
    {
        "one column": (day("Zeit Tokio;kW", "T;{kw}"), {"start": "Zeit Tokio"}),
        "a date and a time": (day("Datum;Zeit Tokio;kW", "{t:%d.%m.%Y;%H:%M};{kw}"), {"start": ["Datum", "Zeit Tokio"]}),
        "a date and two times": (day("Datum;Zeit Tokio;bis;kW", "{t:%d.%m.%Y;%H:%M};{end:%H:%M};{kw}"), {"start": ["Datum", "Zeit Tokio"], "end": ["Datum", "bis"]}),
        "a date beside whole times": (day("Datum;Zeit Tokio;kW", "{t:%d.%m.%Y};T;{kw}"), {"start": "Zeit Tokio"}),
        "whole times, and ends without a date": (day("Zeit Tokio;bis;kW", "T;{end:%H:%M};{kw}"), {"start": "Zeit Tokio", "end": "bis"}),
        "times of day alone": (day("Datum;21.12.2026\nZeit Tokio;kW", "{t:%H:%M};{kw}"), {"start": "Zeit Tokio"}),
        "a date and a position": (day("Datum Tokio;Pos;kW", "{t:%d.%m.%Y};{pos};{kw}"), {"start": "Datum Tokio"}),
    },
)  # fmt: skip
def test_the_lines_for_an_unknown_zone_name_the_times(data, keys):
    assert tomllib.loads(refusal(data).description) == {"table": keys | {"zone": "?"}}


def test_remarks_are_quoted_and_other_cells_beside_the_values_are_not():
    header = "Zeit;kW;Ressource;Lage;Wind [m/s];Kunde;Kürzel;Bemerkung;"
    row = T + ";{kw};" + WIND + ";böig;7,5;Stadtwerke;W;x;MEZ"
    quoted = read_back(day(header, row)).quoted
    assert [item.text for item in quoted] == ["böig", "x"]


def test_the_reason_of_an_outage_may_go_by_the_name_that_it_had_in_the_header():
    data = f"Reason/code;B19\nBeginn;Ende;MW\n{BEGIN};{END};3"
    (outage,) = built(data, OUTAGE)
    assert outage.time_series[0].reason.code == "B19"


def test_words_under_the_name_of_an_element_are_no_remarks():
    with pytest.raises(redispatch.InvalidDocument, match='"Sturm" is not an allowed code'):
        built(day("Zeit;kW;ReasonCode", "T;{kw};Sturm"), ORDER)


def test_a_detail_that_speaks_of_cancelling_is_doubted():
    data = day("Zeit;kW;Auftrag", "T;{kw};17").replace(";17\n", ";storniert\n", 1)
    assert doubts(data) == [("cancelled", "row 2, column C (Auftrag)")]


def test_names_two_lines_above_stay_with_their_columns():
    data = day(";PROD;Pmax\n;Nordfeld;Nordfeld\nZeit;MW;MW", "T;1;2")
    found = points(data, but(FIELDS, "BusinessType"))
    assert {(point.fields["BusinessType"], point.value) for point in found} == {
        ("A01", 1),
        ("A61", 2),
    }


@pytest.mark.parametrize("heading", ["Datum", "Bemerkung Ende"])
def test_an_empty_column_beside_an_outage_is_listed(heading):
    data = f"Beginn;Ende;{heading};MW\n{BEGIN};{END};;3"
    assert [item.text for item in read_back(data, OUTAGE).passed_over] == [heading]


@pytest.mark.parametrize(("text", "value"), [("0", 0), ("+1", 1)])
def test_values_that_could_be_offsets_are_values(text, value):
    assert values(day("Zeit;Nord", "T;" + text)) == [value] * 96


def test_a_series_that_is_emptied_in_a_wide_export_is_not_dropped():
    (plan,) = built(day("Zeit;PROD;Pmax", "T;1;777"), but(FIELDS, "BusinessType"))
    exported = redispatch.export(redispatch.serialize(plan), wide=True)
    with pytest.raises(redispatch.RedispatchError):
        redispatch.build(re.sub(rb",777(?=\r?\n)", b",", exported))


def test_a_long_export_has_nothing_that_is_passed_over():
    outages = built(f"Beginn;Ende;MW\n{BEGIN};{END};3", OUTAGE)
    documents = [*outages, *built(day("Zeit;MW", "T;1"))]
    exported = redispatch.export(list(map(redispatch.serialize, documents)))
    assert read_back(exported, {}).passed_over == []
