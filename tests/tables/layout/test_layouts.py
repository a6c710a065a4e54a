"""How sheets are laid out, and the kinds of workbook."""

import threading
import warnings
from datetime import date, datetime, time, timedelta

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

import redispatch
from redispatch import CannotBuild
from redispatch.core.formats import is_declared, layout_of
from redispatch.core.xsd import catalogue
from redispatch.tables.headings.format_fields import fields_of, fields_of_all_formats, is_field
from tests.benchmarks.documents import planning_document
from tests.support import ROOT, SOLAR, WIND, utc
from tests.tables.sheets import (
    AUTUMN,
    COSTS,
    FIELDS,
    OUTAGE,
    WINTER,
    blocks,
    but,
    counting,
    local_times,
    points,
    quarter_hours,
    table,
    values,
    workbook,
)

T = "{t:%d.%m.%Y %H:%M}"
CLOCKS = [f"{t:%H:%M}" for t in local_times(WINTER, 96)]
FIRST, SECOND = ([f"{n},5" for n in range(start, start + 96)] for start in (0, 96))
SECOND_DAY = WINTER + timedelta(days=1)


def lines(*rows):
    return "\n".join(";".join(map(str, row)) for row in rows) + "\n"


def day_columns(*header):
    return lines(*header, *zip(CLOCKS, FIRST, SECOND, strict=True))


def second_day(header, row):
    text = table(count=192, header="", row=row).split("\n")
    return "\n".join([header, *text[97:]])


TWO_DAYS = {
    "days as columns": day_columns(["Uhrzeit", "21.12.2026", "22.12.2026"]),
    "days with weekdays and unit": day_columns(["Zeit", "Mo, 21.12.2026 [MW]", "Di, 22.12.2026 [MW]"]),
    "days in a label": day_columns(["Datum", "21.12.2026", "22.12.2026"], ["Zeit", "MW", "MW"]),
    "days beside the quantity": day_columns(["Leistung [MW]", "21.12.2026", "22.12.2026"]),
    "days alone": day_columns(["", "2026-12-21", "2026-12-22"]),
    "days with their mean": lines(["Zeit", "21.12.2026", "22.12.2026", "Mittelwert"], *zip(CLOCKS, FIRST, SECOND, FIRST, strict=True)),
    "days with totals": day_columns(["Zeit", "21.12.2026", "22.12.2026"]) + "Summe;1;2\nMittelwert;1;2\n",
    "quarter hours as columns": lines(["Datum", *CLOCKS], ["21.12.2026", *FIRST], ["22.12.2026", *SECOND]),
    "ends as columns": lines(["Plan in MW"], ["Tag", *CLOCKS[1:], "24:00", "Summe"], ["21.12.2026", *FIRST, 1], ["22.12.2026", *SECOND, 2], ["Gesamt", *FIRST]),
    "positions as columns": lines(["Ressource", "Datum", *range(1, 97)], [WIND, "21.12.2026", *FIRST], [WIND, "22.12.2026", *SECOND]),
    "one row": lines(["Zeit", *(f"{t:%d.%m.%Y %H:%M}" for t in local_times(WINTER, 192))], ["Leistung [MW]", *FIRST, *SECOND]),
    "repeated heading": table() + second_day("Zeit;Wert", T + ";{n},5"),
    "pages": table(header="Bericht Nord\nSeite 1\nZeit;Wert") + second_day("Bericht Nord\nSeite 2\nZeit;Wert", T + ";{n},5"),
    "a table a day": table(header="Datum;21.12.2026\nZeit;MW", row="{t:%H:%M};{n},5") + second_day("\nDatum;22.12.2026\nZeit;MW", "{t:%H:%M};{n},5"),
    "a title a day": table(header="Zeit;MW\nMontag, 21.12.2026", row="{t:%H:%M};{n},5") + second_day("Dienstag, 22.12.2026", "{t:%H:%M};{n},5"),
    "another unit below": table(header="Zeit;MW") + second_day("Zeit;kW", T + ";{kw}"),
    "the day in its first row": "".join(f"{'' if n % 96 else f'{21 + n // 96}.12.2026'};{CLOCKS[n % 96]};{n},5\n" for n in range(192)),
    "totals for each day": table() + "21.12.2026 Summe;1\n" + second_day("", T + ";{n},5") + "Tagessumme;2\nMax;3\n",
    "a total under the values": table(count=192, header="MW;Zeit", row="{n},5;" + T) + "12;Summe\n",
    "a total without a label": table(count=192) + ";18432\n",
    "a column for each part of the time": table(count=192, header="Jahr;Monat;Tag;Stunde;Minute;MW", row="{t.year};{t.month};{t.day};{t.hour};{t.minute};{n},5"),
    "times without a colon": table(count=192, header="Datum;Uhrzeit;MW", row="{t:%Y%m%d;%H%M};{n},5"),
    "times with a point": table(count=192, row="{t:%d.%m.%Y %H.%M};{n},5"),
    "other dates beside": table(count=192, header="Freigabe;Datum;Zeit;MW", row="20.12.2026;{t:%d.%m.%Y;%H:%M};{n},5"),
    "a total beside": table(count=192, header="Zeit;Nord;Summe", row=T + ";{n},5;9"),
    "a flag": table(count=192, header="Zeit;Wert;Status", row=T + ";{n},5;W").replace("W\n", "E\n", 3),
    "a flag without heading": table(count=192, header="Zeit;MW", row=T + ";{n},5;W"),
    "two lines of header": table(count=192, header="Zeitraum;;Leistung\nvon;bis;kW", row=T + ";{end:%H:%M};{kw}"),
    "a meter's export": table(count=192, header="Lastgang\nZählpunkt;DE0001234567890000000000000012345\nOBIS;1-1:2.29.0\nZeitraum;21.12.2026 00:00;23.12.2026 00:00\nExportiert am;20.12.2026 14:00\nAuflösung;15 min\nStatus;freigegeben\n\nDatum;Uhrzeit;Wert;Einheit;Status", row="{t:%d.%m.%Y};{end:%H:%M};{kwh};kWh;W") + "\nEnde des Berichts\n",
    "indented": "".join(f";;{line}\n" for line in table(count=192, header="Fahrplan\nRevision;1\nZeit;MW").splitlines()),
}  # fmt: skip


@pytest.mark.parametrize("name", TWO_DAYS)
def test_a_customary_layout_is_read(name):
    expected = list(zip(quarter_hours(WINTER, 192), counting(192), strict=True))
    assert [(point.start, point.value) for point in points(TWO_DAYS[name])] == expected


def test_a_column_for_each_day_has_room_for_the_autumn_hour():
    rows = [(f"{t:%H:%M}", "" if t.fold else 1, n) for n, t in enumerate(local_times(AUTUMN, 100))]
    assert values(lines(["Zeit", "24.10.2026", "25.10.2026"], *rows)) == [1] * 96 + list(range(100))


def test_the_days_of_a_kostenblatt_become_one_series():
    text = lines(["Zeit", "21.12.2026", "22.12.2026"], *((clock, 80, 90) for clock in CLOCKS))
    assert blocks(text, COSTS) == [
        ("21.12.26 00:00", "22.12.26 00:00", 80),
        ("22.12.26 00:00", "23.12.26 00:00", 90),
    ]


def test_resources_may_be_rows():
    text = lines(["Fahrplan für den 21.12.2026"], ["", *CLOCKS], [WIND, *FIRST], [SOLAR, *SECOND])
    found = points(text, but(FIELDS, "ResourceObject"))
    assert [(p.fields["ResourceObject"], p.value) for p in found[::96]] == [
        (WIND, 0.5),
        (SOLAR, 96.5),
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (lines(["Datum", *CLOCKS], ["21.12.2026", "x", *FIRST[1:]]), "row 2, column B.* not a number"),
        (table(header="Zeit;Nord;Süd", row=T + ";1;2"), 'nothing tells "Süd" from "Nord"'),
        (table(header="Zeit;MW;;Zeit;MW", row=T + ";1;;22.12.2026 {t:%H:%M};2"), "second table"),
        (table(header="Windpark Nord\nZeit;MW") + second_day("Windpark Süd\nZeit;MW", T + ";1"), "different plants"),
        (table(header="Prognose vom 20.12.2026 für morgen\nZeit;MW", row="{t:%H:%M};1"), "or the next"),
        (table() + ";120\n", "row 98.* the time is missing"),
        (table(header="Stand 20.12.2026\nZeit;MW", row="{t:%H:%M};1"), "no date"),
    ],
    ids=lambda item: item if "\n" not in item else "",
)  # fmt: skip
def test_a_doubtful_layout_is_refused(text, words):
    with pytest.raises(CannotBuild, match=words):
        values(text)


def timed_rows(value):
    return [["Zeit", "Wert"]] + [[t.replace(tzinfo=None), value] for t in local_times(WINTER, 96)]


@pytest.mark.parametrize(
    ("number_format", "stored"),
    [('0.000," MW"', 1500), ('#,##0 "kW"', 1500), (r"0\ \k\W\h", 375), ("[Blue]#,##0.0_ ;-0", 1.5)],
)
def test_a_value_is_what_its_number_format_shows(number_format, stored):
    assert values(workbook(timed_rows(stored), {"B": number_format})) == [1.5] * 96


@pytest.mark.parametrize(
    ("number_format", "value", "words"),
    [
        ("0.000,", 1500, "number format"),
        ('[>=1000]0.0," MW";0" kW"', 1500, "number format"),
        ('0" Stück"', 1, "Stück"),
        ("0%", 0.3, "percentage"),
        ("0", "=1+1", r'row 2, column B .*"=1\+1" is a formula that has no stored result'),
        ("0", "#N/A", "#N/A"),
    ],
)
def test_a_cell_that_shows_no_clear_value_is_named(number_format, value, words):
    with pytest.raises(CannotBuild, match=words):
        values(workbook(timed_rows(value), {"B": number_format}))


def test_a_zone_in_the_number_format_counts():
    rows = [[t.replace(tzinfo=None), 1] for t in quarter_hours(WINTER, 96)]
    assert points(workbook(rows, {"A": 'dd.mm.yyyy hh:mm" UTC"'}))[0].start == WINTER


def test_hours_may_be_columns_and_series_rows():
    header = ["Zeitreihe", "Einheit", *range(24)]
    text = lines(
        ["Datum", "21.12.2026"], header, ["PROD", "kW", *[500] * 24], ["Pmax", "MW", *[2] * 24]
    )
    assert values(text, but(FIELDS, "BusinessType")) == [0.5] * 96 + [2] * 96


def test_the_name_of_the_sheet_is_a_title():
    data = workbook(timed_rows(500), name=f"{SOLAR} kW")
    found = points(data, but(FIELDS, "ResourceObject"))
    assert {(point.fields["ResourceObject"], point.value) for point in found} == {(SOLAR, 0.5)}


def test_a_unit_on_another_sheet_is_not_dropped():
    with pytest.raises(CannotBuild, match=r'sheet "Notizen", row 1.* speaks of kW'):
        values(workbook(timed_rows(500), note="Alle Werte in kW"))


def test_a_heading_is_the_identification_without_a_unit_that_was_converted():
    text = table(header="Zeit;PROD [kW];Pmax [MW]", row=T + ";1;2")
    assert {point.series for point in points(text, but(FIELDS, "BusinessType"))} == {
        "PROD",
        "Pmax [MW]",
    }


def test_a_total_needs_no_stored_result():
    assert values(workbook([*timed_rows(1), ["Summe", "=SUM(B2:B97)"]])) == [1] * 96


@pytest.mark.parametrize("epoch", [None, CALENDAR_MAC_1904])
def test_a_workbook_may_end_at_24_00(epoch):
    rows = [[date(2026, 12, 21), (n + 1) / 96, n + 0.5] for n in range(96)]
    data = workbook([["Datum", "bis", "MW"], *rows], {"B": "hh:mm"}, ["A2:A97"], epoch)
    assert values(data) == counting(96)


def test_merged_cells_hold_for_all_that_they_cover():
    rows = [["Plan in kW"], ["Zeit", WIND], [None, "PROD", "Pmax"]]
    rows += [[t.replace(tzinfo=None), 1000, 2000] for t in local_times(WINTER, 96)]
    data = workbook(rows, merged=["A1:C1", "A2:A3", "B2:C2"])
    found = points(data, but(FIELDS, "BusinessType", "ResourceObject"))
    assert {(p.fields["BusinessType"], p.value) for p in found} == {("A01", 1), ("A61", 2)}


@pytest.mark.parametrize(("shown", "last"), [("dd.mm.yyyy", 23), ("dd.mm.yyyy hh:mm", 22)])
def test_the_format_tells_an_end_date_from_a_midnight(shown, last):
    rows = [
        ["von", "bis", "MW"],
        [date(2026, 12, 21), datetime.combine(date(2026, 12, 23), time()), 3],
    ]
    assert points(workbook(rows, {"B": shown}), OUTAGE)[-1].end == utc(2026, 12, last, 23)


@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_other_kinds_of_workbook_are_read_alike(kind):
    """A merged day, ends up to 24:00, and kW that the number format shows as MW."""
    assert values((ROOT / f"tests/tables/files/workbooks/plan.{kind}").read_bytes()) == counting(96)


def test_a_stray_cell_far_away_is_refused_before_it_takes_all_memory():
    with pytest.raises(CannotBuild, match="stray cells"):
        values(workbook([*timed_rows(1), *[[]] * 9000, {"XFD": 1}]))


def test_threads_leave_no_warnings_filter_behind():
    data, before = workbook(timed_rows(1)), list(warnings.filters)
    threads = [threading.Thread(target=values, args=[data]) for _ in range(4)]
    for step in (threading.Thread.start, threading.Thread.join):
        for thread in threads:
            step(thread)
    assert warnings.filters == before


def test_the_newest_versions_know_the_headings_of_all():
    """Only they are loaded to tell a label from a title."""
    values_of = {columns.kind.value for columns in fields_of_all_formats()}
    for entry in (entry for entry in catalogue.all_versions() if is_declared(entry.format)):
        for kind in layout_of(entry.format, entry.version).series:
            written = fields_of(entry, kind).written
            assert [name for name in written if not is_field(name) and name not in values_of] == []


@pytest.mark.parametrize("label", ["Gesamt", "Energie [MWh/h]"])
def test_the_only_row_of_values_is_no_total(label):
    assert values(lines(["21.12.2026"], ["Zeit", *CLOCKS], [label, *FIRST])) == counting(96)


def test_a_row_called_p_max_is_no_maximum_of_the_others():
    text = lines(["21.12.2026"], ["Zeit", *CLOCKS], ["PROD", *FIRST], ["P max", *SECOND])
    assert values(text, but(FIELDS, "BusinessType")) == counting(192)


def test_the_name_of_the_sheet_may_name_the_series():
    with pytest.raises(CannotBuild, match="the sheet's name: this is Pmax"):
        values(workbook(timed_rows(1), name="Pmax"))


def test_identifications_such_as_ts_15_are_no_header_of_times():
    document = redispatch.parse(planning_document(31))
    assert redispatch.build(redispatch.export(document, wide=True)) == [document]


def test_a_merged_power_holds_for_its_rows_but_a_merged_energy_is_not_repeated():
    _, *rows = timed_rows(4)
    assert values(workbook([["Zeit", "MW"], *rows], merged=["B2:B5"])) == [4] * 96
    with pytest.raises(CannotBuild, match=r"row 3, column B.* stands in merged cells"):
        values(workbook([["Zeit", "MWh"], *rows], merged=["B2:B5"]))
