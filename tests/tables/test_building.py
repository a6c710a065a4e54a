from datetime import datetime, timedelta
from decimal import Decimal

import pytest

import redispatch
from redispatch import CannotBuild, build, export
from redispatch.core.days import BERLIN
from tests.support import PLANT, PROVIDER, SOLAR, WIND, example, run, utc
from tests.tables.sheets import (
    AUTUMN,
    FIELDS,
    OUTAGE,
    SPRING,
    WINTER,
    counting,
    local_times,
    table,
    values,
    workbook,
)

SPELLINGS = {
    "semicolons": table(),
    "tabs in utf-16": table().replace(";", "\t").encode("utf-16"),
    "bom and crlf": table().replace("\n", "\r\n").encode("utf-8-sig"),
    "title in windows-1252": ("Fahrplan für Süd;\n\n" + table()).encode("cp1252"),
    "empty rows": table().replace("\n", "\n;\n"),
    "excel's hint": "sep=;\n" + table(),
    "commas": table(header="START,qty", row="{t:%Y-%m-%dT%H:%M%z},{n}.5"),
    "quoted": table(header="Start,Qty", row='{t:%d.%m.%y %H:%M:%S},"{n},5"'),
    "no header": table(header=""),
    "own headings": table(header="Viertelstunde;Windpark Nord"),
    "date and times": table(header="Datum;von;bis;Leistung [MW]", row="{t:%d.%m.%Y};{t:%H:%M};{end:%H:%M};{n},5"),
    "ranges": table(header="Datum;21.12.2026\nZeit;MW", row="{t:%H:%M} - {end:%H:%M};{n},5"),
    "values first": table(header="MW;Zeit;Bemerkung", row="{n},5;{t:%d.%m.%Y %H:%M};geprüft"),
    "western offset": "Start,Qty\n" + "".join(f"{WINTER + timedelta(minutes=15 * n - 300):%Y-%m-%dT%H:%M}-05:00,{n}.5\n" for n in range(96)),
    "pandas": table(header=",MW", row="{t:%Y-%m-%d %H:%M:%S%z},{n}.5"),
    "dated title": table(header="21.12.2026;Fahrplan\nZeit (MEZ);Fahrplan KW 52"),
    "worded times": table(header="Datum;Uhrzeit von;Uhrzeit bis;WEA 3600 kW;Summe", row="{t:%d.%m.%Y};{t:%H:%M};{end:%H:%M};{n},5;1"),
    "zone above": "Zeitzone;UTC\nZeit;Wert\n" + "".join(f"{WINTER + timedelta(minutes=15 * n):%d.%m.%Y %H:%M};{n},5\n" for n in range(96)),
    "utc": "Zeit (UTC);Wert\n" + "".join(f"{WINTER + timedelta(minutes=15 * n):%d.%m.%Y %H:%M};{n},5\n" for n in range(96)),
    "excel cells": workbook([["Plan"], [], ["Zeit", "MW"]] + [[t.replace(tzinfo=None) - timedelta(milliseconds=2), n + 0.1 + 0.2 + 0.2] for n, t in enumerate(local_times(WINTER, 96))]),
    "excel date and time": workbook([["Datum", "Uhrzeit", "MW"]] + [[t.date(), t.time(), n + 0.5] for n, t in enumerate(local_times(WINTER, 96))]),
}  # fmt: skip


@pytest.mark.parametrize("name", SPELLINGS)
def test_tables_are_read_as_people_save_them(name):
    assert values(SPELLINGS[name]) == counting(96)


def test_the_clock_change_days_come_out_right():
    assert values(table(SPRING, 92)) == counting(92)
    assert values(table(AUTUMN, 100)) == counting(100)
    with_ends = table(AUTUMN, 100, "von;bis;MW", "{t:%d.%m.%Y %H:%M};{end:%H:%M};{n},5")
    assert values(with_ends) == counting(100)


def test_2a_and_2b_tell_the_hours_apart_in_any_order():
    header, *rows = (
        table(AUTUMN, 100).replace(" 02:", " 2A:", 4).replace(" 02:", " 2B:").splitlines()
    )
    assert values("\n".join([header, *reversed(rows)])) == counting(100)


def reversed_rows(text):
    header, *rows = text.splitlines()
    return "\n".join([header, *reversed(rows)])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (table().replace("21.12.2026 01:00;4,5\n", ""), "row 6, column A .* 01:00–01:15 is missing"),
        (table().replace("21.12.2026 00:00;0,5\n", ""), "00:00–00:15 is missing"),
        (table(count=95), "23:45–24:00 is missing"),
        (table().replace("01:15;", "01:00;"), "row 7, column A .* twice, also in row 6"),
        (table().replace("01:15;", "01:20;"), "row 7.* not on a quarter hour"),
        (table().replace("21.12.", "29.03."), "row 10, column A .* does not exist"),
        (table().replace("21.12.", "25.10."), "2B:00–03:00 is missing; .* 100 quarter hours"),
        (reversed_rows(table(AUTUMN, 100)), "2A or 2B"),
        (table().replace("21.12.2026 00:15", "12/11/2026 00:15"), "day/month or month/day"),
        (table().replace(";4,5", ";"), r"row 6, column B \(Wert\): the value is missing"),
        (table().replace(";4,5", ";1.234"), "row 6, column B .* two ways"),
        (table().replace(";4,5", ";viel"), "row 6, column B .* not a number"),
        (table().replace(";4,5", ";4,5678"), "row 6, column B .* more than 3 decimals"),
        (table().replace(";4,5", ";-4"), 'row 6, column B .* "-4" is negative'),
        (table().replace(";", ","), "row 2, column C.* decimal comma"),
        (table(header="Zeit;Leistung [%]"), 'unit "%"'),
        (table(header=f"Zeit;{SOLAR}"), f"this is {SOLAR}, but .* {WIND}"),
        (table(header="Zeit (MEZ);Wert").replace("21.12.", "21.06."), "MEZ is not the local time"),
        (table(header="Datum;Zeit;MW", row="22.12.2026;{t:%d.%m.%Y %H:%M};1"), "not on 2026-12-22"),
        (table(header="Pos;Zeit;MW", row="1;{t:%d.%m.%Y %H:%M};1"), "position 1 begins at"),
        (table(count=192, header="Zeit;A;B", row="{t:%d.%m.%Y %H:%M};1;").replace(";\n", ";2\n", 96), "row 98, column C .* missing"),
        (table(header="Zeit;Wert;Direktion", row="{t:%d.%m.%Y %H:%M};1;A01"), "mean Direction"),
        (table(header="Zeit;Wert;ResourceProvider", row="{t:%d.%m.%Y %H:%M};1;9,9E+12"), "column C .* Excel"),
        (table(row="{t:%d.%m.%Y %H:%M} - 23:00;1"), "row 2, column A .* not one quarter hour"),
        ("", "no table"),
    ],
    ids=lambda item: item if "\n" not in item else "",
)  # fmt: skip
def test_a_doubtful_table_is_refused_with_its_place_and_cause(text, words):
    with pytest.raises(redispatch.RedispatchError, match=words):
        values(text)


@pytest.mark.parametrize(
    ("text", "options", "number"),
    [
        ("1,234", {}, "1.234"),
        ("1.234,5", {}, "1234.5"),
        ("1.234", {"decimal": ","}, "1234"),
        ("0,12345", {"rounding": True}, "0.123"),
    ],
)
def test_numbers_that_can_be_read_one_way_are(text, options, number):
    assert values(table().replace(";0,5", f";{text}"), **options)[0] == Decimal(number)


def test_an_excel_percentage_is_not_taken_for_its_fraction():
    rows = [["Zeit", "Wert"]] + [[t.replace(tzinfo=None), 0.3] for t in local_times(WINTER, 96)]
    assert values(workbook(rows, {"B": "0%"}), FIELDS | {"MeasurementUnit": "P1"})[0] == 30
    with pytest.raises(CannotBuild, match="percentage"):
        values(workbook(rows, {"B": "0%"}))


def test_all_that_is_missing_is_listed_at_once():
    with pytest.raises(CannotBuild) as caught:
        values(table(), {"Format": FIELDS["Format"]})
    needed = ["SenderIdentification", "ReceiverRole", "DocumentType", "ResourceObject", "Unit"]
    assert [name for name in needed if name not in str(caught.value)] == []


def test_a_wide_table_has_a_series_in_each_column():
    header = f"Fahrplan\nDocumentIdentification;007\nresourceobject;{WIND};{SOLAR}\nZeit;Wind;Sonne"
    fields = {name: text for name, text in FIELDS.items() if name != "ResourceObject"}
    (document,) = build(table(header=header, row="{t:%d.%m.%Y %H:%M};1;2").encode(), fields)
    found = {(p.series, p.fields["ResourceObject"], p.value) for p in redispatch.points(document)}
    assert found == {("Wind", WIND, 1), ("Sonne", SOLAR, 2)}
    assert document.document_identification.v == "007"


def test_an_odd_cell_in_an_export_is_named():
    text = export(example("beschaffungsanforderung")).decode().replace(",A02,", ",A03,", 1)
    with pytest.raises(CannotBuild, match=r"row 3, column .*differs from .* in row 2"):
        build(text.encode())


def test_a_block_carries_over_midnight_into_the_next_document():
    text = "Start;MW\n21.12.2026 00:00;0\n21.12.2026 22:10;3\n22.12.2026 06:00;0\n"
    first, second = (list(redispatch.points(d)) for d in build(text.encode(), OUTAGE))
    assert [(point.position, point.value) for point in first] == [(1, 0), (1331, 3)]
    assert (second[0].value, second[0].end) == (3, datetime(2026, 12, 22, 6, tzinfo=BERLIN))


def test_a_full_list_for_blocks_is_shortened_but_must_be_full():
    text = table(row="{t:%d.%m.%Y %H:%M};2")
    assert values(text, OUTAGE) == [2]
    with pytest.raises(CannotBuild, match="01:00–01:15 is missing"):
        values(text.replace("21.12.2026 01:00;2\n", ""), OUTAGE)


def test_several_days_give_a_named_file_each_or_nothing(tmp_path):
    toml = "\n".join(f'{name} = "{text}"' for name, text in FIELDS.items())
    (tmp_path / "fields.toml").write_text(toml)
    options = ["--fields", tmp_path / "fields.toml", "--set", "DocumentIdentification=P"]
    options += ["--set", "DocumentVersion=4", "-o", tmp_path / "out"]
    two_days = table(utc(2026, 10, 23, 22), 196)
    failed = run("build", "-", *options, stdin=two_days.replace(";195,5", ";-1"))
    assert (failed.exit_code, (tmp_path / "out").exists()) == (1, False)
    assert run("build", "-", *options, stdin=two_days).exit_code == 0
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == [
        f"{day}_A14_{PLANT}_{PROVIDER}_P_{day}_004.xml" for day in ("20261024", "20261025")
    ]


def test_an_identification_cannot_steer_the_file_name(tmp_path):
    source = export(example("kostenblatt", ("KOSTEN-1221", "../../x")))
    assert run("build", "-", "-o", f"{tmp_path}/a/b/", stdin=source).exit_code == 0
    assert [path.parent for path in tmp_path.rglob("*.xml")] == [tmp_path / "a/b"]


@pytest.mark.parametrize("header", ["Datum;Zeit;MW", "Datum;Zeit;MW;Direction"])
def test_a_field_above_any_header_is_read(header):
    text = table(header=f"DocumentVersion;7\n{header}", row="{t:%d.%m.%Y};{t:%H:%M};1")
    assert build(text.encode(), FIELDS)[0].document_version.v == 7


def test_a_block_gives_a_document_for_each_day_up_to_its_end():
    documents = build(b"von;bis;MW\n21.12.2026 00:00;24.12.2026 00:00;3", OUTAGE)
    ends = [point.end for document in documents for point in redispatch.points(document)]
    assert ends == [utc(2026, 12, day, 23) for day in (21, 22, 23)]


def test_an_edited_end_or_identification_in_an_export_is_named():
    with pytest.raises(CannotBuild, match=r"\(End\): the value ends at 2026-12-21 14:00"):
        build(export(example("kaskade")).replace(b"12:00+01:00", b"14:00+01:00"))
    with pytest.raises(CannotBuild, match=r"row 2, column .*\(TimeSeriesIdentification\)"):
        build(export(example("beschaffungsanforderung")).replace(b"TS-1", b"TS-2", 1))


def test_a_reason_has_a_short_heading():
    text = export(example("activation")).replace(b"Interval/Reason/ReasonCode", b"ReasonCode")
    assert build(text) == [redispatch.parse(example("activation"))]


def test_a_fault_that_many_cells_share_is_one_line_that_counts_them():
    with pytest.raises(CannotBuild) as raised:
        values(table(row="{t:%d.%m.%Y %H:%M};x"))
    (line,) = str(raised.value).splitlines()
    assert line.startswith("row 2, column B")
    assert "95 more" in line


def test_problems_that_are_not_listed_are_counted():
    header = ";".join(["Zeit", *(f"CWINDPARK{n:02}" for n in range(25))])
    with pytest.raises(CannotBuild) as raised:
        values(table(header=header, row="{t:%d.%m.%Y %H:%M}" + ";x" * 25))
    assert raised.value.problems().splitlines()[20:] == ["and 5 more"]
