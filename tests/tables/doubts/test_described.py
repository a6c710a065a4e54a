"""A description settles the doubts about its columns, and leaves those about rows and cells."""

import warnings
from itertools import accumulate

import pytest

from tests.tables.doubts.test_in_sheet import STOPS, hiding, stops
from tests.tables.sheets import (
    FIELDS,
    OUTAGE,
    QUARTER,
    WINTER,
    built,
    but,
    curve,
    doubts,
    table,
    values,
)

T = "{t:%d.%m.%Y %H:%M}"


def naming(column, **keys):
    return {"table": {"series": [{"column": column, **keys}]}}


@pytest.mark.parametrize(
    ("data", "fields", "description"),
    [
        (table(header="Zeit;Wind [m/s];kW", row=T + ";7;1"), FIELDS, naming("kW")),
        (curve(list(accumulate([10] * 96)), "kWh"), FIELDS, naming("kWh")),
        (curve([3] * 96, "Ausfall"), OUTAGE, naming("Ausfall", unit="MW")),
        (hiding(STOPS, "C"), OUTAGE, naming("MW")),
        ("Fahrplan 22.12.2026\n" + table(), FIELDS, {"table": {"header": 2}}),
        (hiding(STOPS, 3), OUTAGE, {"table": {"only": {"Bemerkung": "Getriebe"}}}),
        (stops("storniert am 18.12."), OUTAGE, {"table": {"only": {"Bemerkung": "Kran"}}}),
    ],
    ids=["foreign", "meter", "no unit", "hidden column", "title", "hidden row", "cancelled"],
)
def test_a_description_settles(data, fields, description):
    assert len(doubts(data, fields)) == 1
    assert doubts(data, fields | description) == []


@pytest.mark.parametrize(
    ("data", "kind"),
    [
        (hiding(STOPS, 3), "hidden"),
        (stops("storniert am 18.12."), "cancelled"),
        (stops("storniert"), "cancelled"),
        (curve([5] * 95 + [99999]), "outlier"),
    ],
    ids=["hidden row", "remark", "flag", "outlier"],
)
def test_doubts_about_rows_and_cells_stay(data, kind):
    assert [found for found, _ in doubts(data, OUTAGE | naming("MW", unit="MW"))] == [kind]


def test_naming_a_column_gives_it_no_unit():
    found = doubts(curve([3] * 96, "Ausfall"), OUTAGE | naming("Ausfall"))
    assert found == [("no-unit", "row 1, column B (Ausfall)")]


def test_a_placeholder_is_found_in_a_sum():
    text = table(header="Zeit;A;B", row=T + ";9000;8001").replace("10:00;9000", "10:00;99999")
    assert [kind for kind, _ in doubts(text, FIELDS | naming(["A", "B"], unit="kW"))] == ["outlier"]


def test_a_sum_of_one_day_ignores_the_cells_of_others():
    text = table(WINTER - 8 * QUARTER, 110, "Zeit;A;B", T + ";1;2").replace(";2\n", ";-9;\n", 1)
    fields = FIELDS | naming(["A", "B"], unit="MW", take="positive")
    assert doubts(text, fields, day="2026-12-21") == []
    assert values(text, fields, day="2026-12-21") == [3] * 96


@pytest.mark.parametrize("fields", [FIELDS, but(FIELDS, "MeasurementUnit")])
@pytest.mark.parametrize("heading", ["Verfügbarkeit [%]", "Druck (hPa)", "Rotor (rpm)"])
def test_a_share_or_an_unknown_unit_beside_the_power_is_foreign(heading, fields):
    text = table(header=f"Zeit;Leistung (kW);{heading}", row=T + ";2000;98")
    assert doubts(text, fields) == [("foreign-unit", f"row 1, column C ({heading})")]
    assert values(text, fields | naming("B")) == [2] * 96


def test_a_share_with_the_name_of_a_series_is_read():
    text = table(header="Zeit;PROD [kW];-RDA [%]", row=T + ";2000;30")
    found = []
    with warnings.catch_warnings(action="ignore"):
        built(text, but(FIELDS, "MeasurementUnit", "BusinessType"), read_back=found.append)
    assert [series.maximum for series in found[0].series] == [2, 30]
