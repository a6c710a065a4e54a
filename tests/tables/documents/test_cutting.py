"""How the rows of a table become blocks, days and documents."""

import re
from datetime import date

import pytest

import redispatch
from redispatch import CannotBuild
from tests.support import SOLAR, TURBINE, WIND, example, example_text, utc
from tests.tables.cases import ORDER, T, cases, course
from tests.tables.sheets import (
    COSTS,
    FIELDS,
    OUTAGE,
    QUARTER,
    WINTER,
    built,
    but,
    read_back,
    table,
)

RANGES = T + ";{end:%H:%M};1"
# In 2024, one unavailability could cover any time.
OLD = OUTAGE | {"Reason/code": "B19"}
OLD_PERIOD = OLD | {
    "unavailability_Time_Period.timeInterval/start": "2024-02-08T23:00Z",
    "unavailability_Time_Period.timeInterval/end": "2024-02-10T23:00Z",
}
TWO_DAYS = COSTS | {"TimePeriodCovered": "2026-12-20T23:00Z/2026-12-22T23:00Z"}


@cases(("text", "fields", "meant"), {
    "eight hourly changes": (table(count=8, row=T + ";1", step=4), OUTAGE, "21.12. 00:00=1 22.12. 00:00"),
    "every hour of a day": (table(count=24, row=T + ";1", step=4), OUTAGE, "21.12. 00:00=1 22.12. 00:00"),
    "hourly changes that end with 0": (table(count=10, row=T + ";1", step=4) + "21.12.2026 10:00;0", OUTAGE, "21.12. 00:00=1 10:00=0 22.12. 00:00"),
    "ten changes of which most are an hour apart": (table(count=8, row=T + ";1", step=4) + "21.12.2026 12:00;1\n21.12.2026 18:00;2", OUTAGE, "21.12. 00:00=1 18:00=2 22.12. 00:00"),
    "steps with a resolution of minutes": (table(row=T + ";1"), OUTAGE | {"resolution": "PT1M"}, "21.12. 00:00=1 22.12. 00:00"),
    "steps over 18 hours": (table(count=72, header="von;bis;MW", row=RANGES), OUTAGE, "21.12. 00:00=1 18:00=0 22.12. 00:00"),
    "dates that end with 0": ("Datum;MW\n21.12.2026;3\n23.12.2026;0", OUTAGE, "21.12. 00:00=3 23.12. 00:00=0 24.12. 00:00"),
    "dates that are called starts": ("ab;MW\n21.12.2026;3\n23.12.2026;1", OUTAGE, "21.12. 00:00=3 23.12. 00:00=1 24.12. 00:00"),
    "one date": ("Datum;MW\n21.12.2026;3", OUTAGE, "21.12. 00:00=3 22.12. 00:00"),
    "positions under one date": ("Datum;Pos;MW\n21.12.2026;1;3\n21.12.2026;5;1", OUTAGE, "21.12. 00:00=3 01:00=1 22.12. 00:00"),
    "dates of which the last has an end": ("Datum;bis;MW\n21.12.2026;;3\n23.12.2026;24.12.2026;1", OUTAGE, "21.12. 00:00=3 23.12. 00:00=1 25.12. 00:00"),
    "a last 0 without an end": ("von;bis;MW\n21.12.2026 08:00;10:00;3\n21.12.2026 10:00;;0", OUTAGE, "21.12. 00:00=0 08:00=3 10:00=0 22.12. 00:00"),
    "dates of prices in a period": ("Datum;Preis\n21.12.2026;80\n23.12.2026;90", COSTS | {"TimePeriodCovered": "2026-12-20T23:00Z/2026-12-31T23:00Z"}, "21.12. 00:00=80 23.12. 00:00=90 01.01. 00:00"),
    "a last price without an end in a period": ("von;bis;Preis\n21.12.2026 00:00;12:00;80\n21.12.2026 12:00;;90", TWO_DAYS, "21.12. 00:00=80 12:00=90 23.12. 00:00"),
    "an old event within its period": ("von;bis;MW\n09.02.2024 08:00;10:00;3", OLD_PERIOD, "09.02. 00:00=0 08:00=3 10:00=0 11.02. 00:00"),
    "an old event that fills its period": ("von;bis;MW\n09.02.2024;10.02.2024;3", OLD_PERIOD, "09.02. 00:00=3 11.02. 00:00"),
    "old changes": ("Zeit;MW\n09.02.2024 08:00;3\n10.02.2024 10:00;1", OLD, "09.02. 08:00=3 10.02. 10:00=1 11.02. 00:00"),
    "a plan with its later day first": (table(WINTER + 96 * QUARTER, row=T + ";2") + table(header="", row=T + ";1")[1:], FIELDS, "21.12. 00:00=1 22.12. 00:00=2 23.12. 00:00"),
    "the rest of the running day": (table(WINTER + 48 * QUARTER, 48, row=T + ";1"), FIELDS | {"DocumentDateTime": "2026-12-21T10:50:00Z"}, "21.12. 12:00=1 22.12. 00:00"),
    "a day that is just running": (table(WINTER + QUARTER, 95, "von;MW", T + ";1"), FIELDS | {"DocumentDateTime": "2026-12-20T23:00:00Z"}, "21.12. 00:15=1 22.12. 00:00"),
})  # fmt: skip
def test_the_values_hold_for_the_time_that_is_meant(text, fields, meant):
    assert course(text, fields) == meant


@cases(("text", "fields", "words"), {
    "an end in a wrong decade": ("von;bis;MW\n21.12.2026;21.12.2036;3", OUTAGE, "lasts over five years"),
    "a change in a wrong year": ("Zeit;MW\n21.12.2026 00:00;3\n21.12.2028 10:00;0", OUTAGE, "row 3.* over a year after"),
    "a change twice": ("Zeit;MW\n21.12.2026 00:00;3\n21.12.2026 10:00;1\n21.12.2026 10:00;0", OUTAGE, "10:00 appears twice"),
    "an event before its period": ("von;bis;MW\n08.02.2024 22:00;09.02.2024 10:00;3", OLD_PERIOD, "the events are not within"),
    "an event after its period": ("von;bis;MW\n10.02.2024 22:00;11.02.2024 10:00;3", OLD_PERIOD, "the events are not within"),
    "steps that begin late and end with 0": (table(WINTER + 8 * QUARTER, 87, row=T + ";1") + "21.12.2026 23:45;0", OUTAGE, "00:00–02:00 is missing"),
    "steps that stop early": (table(count=80), OUTAGE, "20:00–24:00 is missing"),
    "steps that lack a day": (table() + table(WINTER + 192 * QUARTER, 95, "")[1:], OUTAGE, "12-23 23:45–24:00 is missing"),
    "a last end before midnight": ("von;bis;MW\n21.12.2026 00:00;;0\n21.12.2026 08:00;22.12.2026 10:00;1", OUTAGE, "the series ends at .*12-23"),
    "a range of twenty minutes in a plan": ("von;bis;MW\n21.12.2026 00:00;00:20;1\n21.12.2026 00:20;24:00;2", FIELDS, "not a whole number of quarter hours"),
    "a range of years in a plan": ("von;bis;MW\n21.12.2026;21.12.2028;1", FIELDS, "not a whole number of quarter hours"),
    "ranges that overlap in a plan": ("von;bis;MW\n21.12.2026 00:00;13:00;1\n21.12.2026 12:00;24:00;2", FIELDS, "overlaps the next row"),
    "a late start on a day that is over": (table(WINTER + 48 * QUARTER, 48), FIELDS | {"DocumentDateTime": "2026-12-21T23:00:00Z"}, "00:00–12:00 is missing"),
    "a day outside the period": (table(count=192), FIELDS | {"TimePeriodCovered": "2026-12-20T23:00Z/2026-12-21T23:00Z"}, "12-22 00:00 is not within TimePeriodCovered"),
    "a gap in a given interval": ("von;bis;Preis\n21.12.2026 00:00;10:00;80\n21.12.2026 12:00;24:00;90", COSTS | {"TimeInterval": "2026-12-20T23:00Z/2026-12-21T23:00Z"}, "the next begins"),
    "no values": (table(row=T + ";"), FIELDS, "value"),
    "two types of process in one document": (table(header="Zeit;Ressource;ProcessType;MW", row=f"{T};{WIND};A14;1\n{T};{SOLAR};A15;1"), but(FIELDS, "ResourceObject"), "within one document"),
    "one identification for two series": (table(header="Zeit;Ressource;TimeSeriesIdentification;MW", row=f"{T};{WIND};P1;1\n{T};{SOLAR};P1;1"), but(FIELDS, "ResourceObject"), "within one series"),
})  # fmt: skip
def test_rows_that_make_no_document_are_refused(text, fields, words):
    with pytest.raises(CannotBuild, match=words):
        built(text, fields)


@cases(("text", "fields", "meant"), {
    "one day": (table(), FIELDS, ["P"]),
    "two days": (table(count=192), FIELDS, ["P_20261221", "P_20261222"]),
    "two days that each name their period": (table(header="TimePeriodCovered;Zeit;MW", row="2026-12-20T23:00Z/2026-12-21T23:00Z;" + T + ";1") + table(WINTER + 96 * QUARTER, 96, "", "2026-12-21T23:00Z/2026-12-22T23:00Z;" + T + ";1")[1:], FIELDS, ["P", "P"]),
    "costs that begin on different days": (f"Ressource;von;bis;Preis\n{WIND};01.01.2027;31.01.2027;80\n{SOLAR};15.01.2027;31.01.2027;90", but(COSTS, "ResourceObject"), ["P"]),
    "old outages of two resources": (f"Ressource;von;bis;MW\n{TURBINE};09.02.2024;09.02.2024;1\nDWINDRAD022;09.02.2024;09.02.2024;2", but(OLD, "production_RegisteredResource.mRID"), ["P_1", "P_2"]),
})  # fmt: skip
def test_each_document_gets_an_identification_of_its_own(text, fields, meant):
    documents = built(text, fields | {"Identification": "P"})
    found = [getattr(d, "mrid", None) or d.document_identification.v for d in documents]
    assert found == meant


def resolutions(text, fields):
    documents = built(text, fields)
    return ["PT1M" if b"PT1M" in redispatch.serialize(d) else "PT15M" for d in documents]


@cases(("text", "fields", "meant"), {
    "quarter hours": ("von;bis;MW\n21.12.2026 08:00;10:15;3", OUTAGE, ["PT15M"]),
    "an end between them, for both days": ("von;bis;MW\n21.12.2026 08:00;22.12.2026 10:20;3", OUTAGE, ["PT1M", "PT1M"]),
    "a period between them": ("von;bis;MW\n09.02.2024 08:00;10:00;3", OLD_PERIOD | {"unavailability_Time_Period.timeInterval/end": "2024-02-09T12:20Z"}, ["PT1M"]),
    "an interval between them": ("Zeit;MW\n09.02.2024 08:00;3", OLD | {"Available_Period/timeInterval/start": "2024-02-09T07:00Z", "Available_Period/timeInterval/end": "2024-02-09T12:20Z"}, ["PT1M"]),
    "minutes that are asked for": ("von;bis;MW\n21.12.2026 08:00;10:15;3", OUTAGE | {"resolution": "PT1M"}, ["PT1M"]),
    "rows by the hour": ("Auflösung;1 h\nvon;bis;MW\n21.12.2026 08:00;09:00;3", OUTAGE, ["PT15M"]),
})  # fmt: skip
def test_blocks_get_the_coarsest_resolution_that_fits(text, fields, meant):
    assert resolutions(text, fields) == meant


def test_a_given_interval_needs_no_resolution():
    fields = FIELDS | {"TimeInterval": "2026-12-20T23:00Z/2026-12-21T23:00Z"}
    assert course(table(row=T + ";1"), fields) == "21.12. 00:00=1 22.12. 00:00"


def test_a_plan_keeps_its_unit_and_names_when_it_runs_into_another_version():
    text = table(utc(2025, 9, 29, 22), 192, "Zeit;PROD [kW];Pmax [kW]", T + ";500;800")
    fields = but(FIELDS, "BusinessType", "MeasurementUnit", DocumentDateTime="2025-09-29T10:00:00Z")
    old, new = built(text, fields)
    assert type(old).__module__ != type(new).__module__
    for document in (old, new):
        found = {
            (p.fields["TimeSeriesIdentification"], str(p.value))
            for p in redispatch.points(document)
        }
        assert found == {("PROD", "0.5"), ("Pmax", "0.8")}


@cases(("text", "fields", "meant"), {
    "prices": ("Monat;Preis\n01/2027;80\n02/2027;90", COSTS, ("€/MWh", None, 80, 90, None)),
    "a plan": (table(row=T + ";2"), FIELDS, ("MW", None, 2, 2, 48)),
    "a plan in the unit of its heading": (table(header="Zeit;MW", row=T + ";2"), FIELDS, ("MW", None, 2, 2, 48)),
    "reservations": (redispatch.export(example("beschaffungsvorbehalt")), {}, (None, None, None, None, None)),
})  # fmt: skip
def test_the_figures_fit_what_the_series_measures(text, fields, meant):
    series = read_back(text, fields).series[0]
    assert (
        series.unit,
        series.converted_from,
        series.minimum,
        series.maximum,
        series.energy,
    ) == meant


@cases(("text", "fields", "meant"), {
    "an outage with its resource": (table(), OUTAGE, []),
    "reservations, which have no resource": (redispatch.export(example("beschaffungsvorbehalt")), {"Revision": "2"}, []),
    "a revision from an option": (table(), FIELDS | {"Revision": "2"}, []),
    "a revision in the table": (table(header="Revision;2\nIdentification;P\nZeit;MW"), FIELDS, ["row 1, column B (Revision): the revision is 2"]),
    "a call with a reason for its measure": (table(header="Zeit;MW;ReasonCode", row=T + ";0;").replace("12:00;0;", "12:00;3;Z09"), ORDER, []),
    "a setpoint of 100 % without a reason": (table(header="Zeit;%", row=T + ";100"), ORDER | {"BusinessType": "A85", "MeasurementUnit": "P1"}, []),
    "a setpoint in a plan, which has no reasons": (table(row=T + ";3"), FIELDS | {"DocumentType": "Z09", "SenderRole": "A18", "BusinessType": "A85", "Direction": "A01"}, []),
    "a call without any measure": (table(row=T + ";0"), ORDER, []),
})  # fmt: skip
def test_only_what_may_surprise_gets_a_remark(text, fields, meant):
    assert read_back(text, fields).remarks == meant


def test_an_export_gets_the_advice_to_revise():
    remarks = read_back(redispatch.export(example("kostenblatt")), {}).remarks
    assert any("use `redispatch revise" in remark for remark in remarks)


@pytest.mark.parametrize(("name", "heading", "spoken_of"), [
    (f"{SOLAR}.csv", "MW", [SOLAR]),
    (f"{WIND}_MW.csv", "MW", []),
    ("plan_kW.csv", "kWh", []),
])  # fmt: skip
def test_the_name_of_the_file_is_held_against_the_table(name, heading, spoken_of, tmp_path):
    (tmp_path / name).write_text(table(header=f"Zeit;{heading}", row=T + ";250"))
    found = []
    redispatch.build(tmp_path / name, FIELDS, read_back=found.append)
    said = [line for line in found[0].lines() if "the file's name" in line]
    assert [line.split("speaks of ")[1].split(",")[0] for line in said] == spoken_of


def test_a_kaskade_without_a_start_is_read_back_without_times_or_energy():
    sparse = re.sub(r"<start>.*</start>", "", example_text("kaskade"))
    (series,) = read_back(redispatch.export(sparse.encode()), {}).series
    assert (series.start, series.end, series.energy) == (None, None, None)


def test_an_export_without_its_identification_is_a_new_document():
    text = redispatch.export(example("kostenblatt")).replace(b"KOSTEN-1221", b"")
    (remark,) = read_back(text, {}).remarks
    assert remark.endswith("the revision is 1")


@cases(("rows", "meant"), {
    "the same power right after": (["08:00;10:00;3;", "10:00;12:00;3;"], 1),
    "the same remark again": (["08:00;10:00;3;Getriebe", "10:00;12:00;3;Getriebe"], 1),
    "another power": (["08:00;10:00;3;", "10:00;12:00;2;"], 2),
    "another remark": (["08:00;10:00;3;Getriebe", "10:00;12:00;3;Rotor"], 2),
})  # fmt: skip
def test_rows_that_go_on_are_read_back_as_one_event(rows, meant):
    text = "\n".join(["von;bis;MW;Bemerkung", *rows])
    assert len(read_back(text, OUTAGE | {"Day": "21.12.2026"}).events) == meant


def versions(text, fields):
    return [document.dtd_bdew_nachrichten_version for document in built(text, fields)]


@cases(("text", "fields", "meant"), {
    "events before and after 1.1 began": ("von;bis;MW\n01.04.2024;02.04.2024;3\n04.04.2024;05.04.2024;3", OLD, ["1.0c", "1.1", "1.1"]),
    "such events in a given period": ("von;bis;MW\n01.04.2024;02.04.2024;3\n04.04.2024;05.04.2024;3", OLD_PERIOD | {"unavailability_Time_Period.timeInterval/start": "2024-03-31T22:00Z", "unavailability_Time_Period.timeInterval/end": "2024-04-05T22:00Z"}, ["1.0c"]),
    "prices before and after 1.0d began": ("Monat;Preis\n09/2025;80\n10/2025;0\n11/2025;90", COSTS, ["1.0c"]),
})  # fmt: skip
@pytest.mark.filterwarnings("ignore:.*version.in-force")
def test_only_events_are_parted_where_a_version_begins(text, fields, meant):
    assert versions(text, fields) == meant


@pytest.mark.filterwarnings("ignore:.*version.in-force")
def test_a_setpoint_gains_its_decimals_on_the_first_day_of_1_1e():
    text = table(utc(2025, 9, 29, 22), 192, "Zeit;%;ReasonCode", T + ";60;Z09")
    fields = ORDER | {"BusinessType": "A85", "MeasurementUnit": "P1"}
    old, new = map(redispatch.serialize, built(text, fields | {"Created": "2025-09-29T10:00:00Z"}))
    assert b'<Qty v="60"/>' in old
    assert b'<Qty v="60.000"/>' in new


def test_a_blank_template_is_not_asked_for_its_resolution():
    with pytest.raises(CannotBuild, match="missing: ") as refusal:
        built(redispatch.template("unavailability", date(2026, 12, 21)), {})
    assert "resolution" not in str(refusal.value)


def test_a_changed_event_is_read_back_with_the_resource_of_its_document():
    said = []
    change = b"von;bis;MW\n21.12.2026 18:00;19:00;1"
    at = utc(2026, 12, 20, 14)
    redispatch.revise(example("unavailability"), change, at=at, read_back=said.append)
    assert f"event: {TURBINE}, 2026-12-21 18:00–19:00" in "\n".join(said)


def first_row_without_its_value(name):
    header, first, *_ = redispatch.export(example(name)).decode().splitlines()
    cells = dict(zip(header.split(","), first.split(","), strict=True))
    cells |= {"TimeInterval": "", "Resolution": "", "Pos": "", "Start": "", "End": "", "Qty": ""}
    return f"{header}\n{','.join(cells.values())}"


@pytest.mark.parametrize("name", ["network_constraint", "kostenblatt"])
def test_an_exported_series_that_has_lost_its_values_is_no_withdrawal(name):
    with pytest.raises(CannotBuild, match="a series without values"):
        built(first_row_without_its_value(name), {})
