import io
from datetime import date

import openpyxl
import pytest
from openpyxl.comments import Comment

import redispatch
from tests.support import SOLAR, WIND
from tests.tables.files.test_workbooks import STORED, edited
from tests.tables.sheets import (
    COSTS,
    FIELDS,
    OUTAGE,
    WINTER,
    built,
    but,
    doubts,
    local_times,
    table,
    values,
    workbook,
)

T = "{t:%d.%m.%Y %H:%M}"
STOPS = [
    ["von", "bis", "MW", "Bemerkung"],
    ["21.12.2026 08:00", "21.12.2026 10:00", 3, "Getriebe"],
    ["22.12.2026 12:00", "22.12.2026 14:00", 2, "Kran"],
]


def changed(rows, change):
    book, content = openpyxl.load_workbook(io.BytesIO(workbook(rows))), io.BytesIO()
    change(book.active)
    book.save(content)
    return content.getvalue()


def hiding(rows, *places):
    def hide(sheet):
        for place in places:
            dimensions = sheet.row_dimensions if isinstance(place, int) else sheet.column_dimensions
            dimensions[place].hidden = True

    return changed(rows, hide)


@pytest.mark.parametrize(
    ("places", "origins"),
    [([3], ["row 3"]), ([2, 3, "C"], ["rows 2 to 3", "column C"]), ([1, 9, "D", "F"], [])],
)
def test_hidden_values_in_xlsx(places, origins):
    assert doubts(hiding(STOPS, *places), OUTAGE) == [("hidden", origin) for origin in origins]


def test_a_row_without_height_is_hidden():
    data = edited(workbook(STOPS), "xl/worksheets/sheet1.xml", '<row r="3"', '<row ht="0" r="3"')
    assert doubts(data, OUTAGE) == [("hidden", "row 3")]


def test_hidden_values_in_xls():
    data = (STORED / "hidden.xls").read_bytes()
    assert doubts(data, OUTAGE) == [("hidden", "row 3"), ("hidden", "column C")]


@pytest.mark.parametrize("visibility", ["collapse", "filter"])
def test_hidden_values_in_ods(visibility):
    hidden = f'table:visibility="{visibility}"'
    sheet = (
        '<table:table table:name="Stopps"><table:table-column table:number-columns-repeated="2"/>'
    )
    sheet += f"<table:table-column {hidden}/>"
    for row, attributes in zip(STOPS, ["", "", hidden], strict=True):
        sheet += f"<table:table-row {attributes}>"
        for text in row:
            sheet += f'<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>'
        sheet += "</table:table-row>"
    start = "<office:spreadsheet>"
    data = (STORED / "plan.ods").read_bytes()
    data = edited(data, "content.xml", start, f"{start}{sheet}</table:table>")
    assert doubts(data, OUTAGE, sheet="Stopps") == [("hidden", "row 3"), ("hidden", "column C")]


def test_hidden_values_where_the_times_run_across():
    times = [f"{t:%H:%M}" for t in local_times(WINTER, 96)]
    rows = [["Datum", *times], ["21.12.2026", *[1] * 96], ["22.12.2026", *[2] * 96]]
    assert doubts(hiding(rows, 3, "D")) == [("hidden", "row 3"), ("hidden", "column D")]


def test_a_hidden_row_of_another_day_is_not_read():
    assert doubts(hiding(STOPS, 2), OUTAGE, day=date(2026, 12, 22)) == []


@pytest.mark.parametrize("title", ["Fahrplan für den 22.12.2026", "Plan 01.11.2026 - 30.11.2026"])
def test_a_title_with_another_day(title):
    assert doubts(f"{title}\n{table()}") == [("other-day", "row 1, column A")]


def test_the_name_of_a_sheet_with_another_day():
    assert doubts(workbook(STOPS, name="23.12.2026"), OUTAGE) == [("other-day", "the sheet's name")]


def test_a_title_with_another_day_than_the_field():
    text = table(header="Fahrplan 22.12.2026\nDatum;21.12.2026\nZeit;MW", row="{t:%H:%M};1")
    assert doubts(text) == [("other-day", "row 1, column A")]


@pytest.mark.parametrize(
    "text",
    [
        "Fahrplan 21.12.2026\n" + table(),
        "Fahrplan 21.12.2026\n" + table(count=192),
        "Prognose vom 20.12.2026 für den 21.12.2026\n" + table(),
        "Lauf 20.12.2026\nFahrplan 21.12.2026\n" + table(),
        "Fahrplan 01.12.2026 bis 31.12.2026\n" + table(),
        "Fahrplan, Stand 20.12.2026\n" + table(),
        "Stand;20.12.2026\n" + table(),
        table() + "Nächste Wartung am 05.01.2027\n",
    ],
    ids=lambda text: text[:30],
)
def test_other_dates_around_a_table_raise_none(text):
    assert doubts(text) == []


def test_the_title_may_name_a_day_that_is_passed_over():
    assert doubts("Prognose ab 21.12.2026\n" + table(count=192), day="2026-12-22") == []


def stops(remark, heading="Bemerkung"):
    return f"von;bis;MW;{heading}\n21.12.2026;21.12.2026;3;Kran\n23.12.2026;23.12.2026;3;{remark}"


@pytest.mark.parametrize("heading", ["Bemerkung", "Meldung", "Status"])
@pytest.mark.parametrize(
    "remark", ["storniert am 18.12.", "Der Termin ENTFÄLLT leider", "crane is late, so cancelled"]
)
def test_a_remark_that_speaks_of_cancelling(remark, heading):
    assert doubts(stops(remark, heading), OUTAGE) == [("cancelled", f"row 3, column D ({heading})")]


def test_cancelling_in_a_footnote_or_a_comment():
    assert doubts(table() + "Der Plan wurde storniert\n") == [("cancelled", "row 98, column A")]
    data = changed(STOPS, lambda sheet: setattr(sheet["C2"], "comment", Comment("abgesagt", "")))
    assert doubts(data, OUTAGE) == [("cancelled", "the comment at C2")]


def test_other_remarks_and_other_days_raise_none():
    assert doubts(stops("Fehler am Umrichter behoben"), OUTAGE) == []
    assert doubts(stops("storniert am 18.12."), OUTAGE, day="2026-12-21") == []


@pytest.mark.parametrize(
    "heading",
    ["Wind [m/s]", "Wind Direction (°)", "Temperatur in °C", "Preis [€/MWh]", "Luftdruck [hPa]", "Q [kvar]", "Strahlung (W/m²)"],
)  # fmt: skip
def test_a_column_in_a_foreign_unit_is_passed_over(heading):
    text = table(header=f"Zeit;{heading};Leistung [kW]", row=T + ";7,3;1500")
    assert doubts(text) == [("foreign-unit", f"row 1, column B ({heading})")]
    with pytest.warns(UserWarning, match="foreign-unit"):
        assert values(text) == [1.5] * 96


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Zeit;Wind;Leistung\n;m/s;kW", "7,3;1500"),
        ("Zeit;Wind;Leistung\n;[m/s];[kW]", "7,3;1500"),
        ("Zeit;Preis;Leistung", "80 €/MWh;1500 kW"),
    ],
)
def test_a_foreign_unit_may_stand_wherever_a_unit_does(header, cells):
    assert [kind for kind, _ in doubts(table(header=header, row=f"{T};{cells}"))] == [
        "foreign-unit"
    ]


def test_beside_prices_a_power_is_foreign():
    text = table(header="Zeit;Leistung [MW];Preis [€/MWh]", row=T + ";3;80")
    assert doubts(text, COSTS) == [("foreign-unit", "row 1, column B (Leistung [MW])")]


@pytest.mark.parametrize(
    "headings",
    ["Wind [m/s];Leistung", "Wind [m/s];Temperatur [°C]", f"{WIND} [mW];{SOLAR} [kW]", f"{WIND} [Tsd. kW];{SOLAR} [kW]"],
)  # fmt: skip
def test_a_foreign_unit_refuses_where_it_may_be_meant(headings):
    with pytest.raises(redispatch.CannotBuild):
        built(table(header=f"Zeit;{headings}", row=T + ";7,3;15"), but(FIELDS, "ResourceObject"))
