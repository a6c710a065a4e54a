"""Workbooks that are damaged, locked or too large, and what their cells show."""

import io
import sys
import zipfile
from decimal import Decimal

import pytest
import xlsxwriter

import redispatch
from redispatch import CannotBuild
from redispatch.reading.sources import MAX_SIZE
from redispatch.tables.cells.grid import Faulty
from redispatch.tables.files.number_formats import as_shown, changes_meaning
from redispatch.tables.files.workbooks import read_workbook
from tests.support import ROOT
from tests.tables.sheets import workbook

STORED = ROOT / "tests/tables/workbooks"
FLOAT = 'office:value-type="float" office:value="1500"'
SHEET = "xl/worksheets/sheet1.xml"


def cells(data, max_size=MAX_SIZE):
    """A cell that may not be used begins with an exclamation mark."""
    rows = read_workbook(data, max_size)[0].rows
    return [["!" * isinstance(text, Faulty) + text for text in row.cells] for row in rows]


def edited(data, part, old, new):
    content = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(content, "w") as target:
        assert old.encode() in source.read(part)
        for name in source.namelist():
            own = source.read(name)
            target.writestr(name, own.replace(old.encode(), new.encode()) if name == part else own)
    return content.getvalue()


def written(rows):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    return content.getvalue()


def ods(attributes, text="", rows=1, columns=1, styles=""):
    """The stored workbook with a sheet in front, all of whose cells are alike."""
    sheet = (
        f'<table:table table:name="A"><table:table-row table:number-rows-repeated="{rows}">'
        f'<table:table-cell table:number-columns-repeated="{columns}" {attributes}>'
        f"{text and f'<text:p>{text}</text:p>'}</table:table-cell></table:table-row></table:table>"
    )
    data, start = (STORED / "plan.ods").read_bytes(), "<office:spreadsheet>"
    end = "</office:automatic-styles>"
    return edited(
        edited(data, "content.xml", start, start + sheet), "content.xml", end, styles + end
    )


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_a_password_is_named(kind):
    with pytest.raises(CannotBuild, match="has a password"):
        cells((STORED / f"password.{kind}").read_bytes())


@pytest.mark.parametrize(
    "name", ["workbooks/plan.xls", "workbooks/plan.ods", "stored/v2-long.xlsx"]
)
def test_half_a_workbook_is_damaged(name):
    data = (STORED.parent / name).read_bytes()
    with pytest.raises(CannotBuild, match="damaged"):
        cells(data[: len(data) // 2])


def test_a_changed_byte_in_a_text_is_noticed():
    data = edited(written([["kW"]]), "xl/sharedStrings.xml", "kW", "kW")
    with pytest.raises(CannotBuild, match=r"damaged.*checksum"):
        cells(data.replace(b">kW<", b">MW<"))


def test_another_archive_is_not_called_damaged():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("plan.csv", "Zeit;Wert")
    with pytest.raises(CannotBuild, match="zip archive"):
        cells(content.getvalue())


@pytest.mark.parametrize(
    "make",
    [
        lambda: edited(workbook([[1]]), SHEET, "<sheetData>", "<sheetData>" + " " * 2**21),
        lambda: edited(workbook([[1], [1]]), SHEET, 'r="A2"', 'r="A1048576"'),
        lambda: written([["x" * 30_000]] * 200),
        lambda: ods(FLOAT, rows=1000, columns=1000),
        lambda: ods('office:value-type="string"', "x" * 30_000, rows=200),
    ],
    ids=["unpacked", "far cell", "shared text", "repeated cell", "repeated text"],
)
def test_what_would_swell_in_memory_is_refused(make):
    with pytest.raises(CannotBuild, match="--max-size"):
        cells(make(), 2**20)


def test_a_huge_range_without_content_is_no_obstacle():
    assert cells(edited(workbook([[1]]), SHEET, '"A1:A1"', '"A1:XFD1048576"')) == [["1"]]
    assert cells(ods("", rows=1_000_000, columns=16_000)) == []


def test_cells_keep_their_place_and_type():
    assert cells(workbook([[], [None, 1, True, 0, False]])) == [["", "1", "True", "0", "False"]]


def test_the_zero_that_a_program_stores_for_a_formula_is_no_result():
    data = written([[0, "=A1+5"]])
    assert cells(data) == [["0", "!=A1+5"]]
    assert cells(edited(data, SHEET, "</f><v>0", "</f><v>5")) == [["0", "5"]]
    calculated = edited(written([["=1-1"]]), "xl/workbook.xml", ' fullCalcOnLoad="1"', "")
    assert cells(calculated) == [["0"]]


def test_a_formula_of_an_ods_needs_a_sound_result():
    formula = 'table:formula="of:=1/0"'
    assert cells(ods(formula)) == [["!=1/0"]]
    failed = f'{formula} office:value-type="string" calcext:value-type="error"'
    assert cells(ods(failed, "#DIV/0!", rows=2)) == [["!#DIV/0!"]] * 2


def style(kind, content):
    return (
        '<number:number-style style:name="first"><number:number/><number:text> kW</number:text>'
        f'</number:number-style><number:{kind}-style style:name="last">{content}'
        f'</number:{kind}-style><style:style style:name="own" style:data-style-name="last"/>'
    )


@pytest.mark.parametrize(
    ("kind", "condition", "shown"),
    [
        ("number", ">0", "1500 kW"),
        ("text", "&lt;=1.7976931348623157E+308", "1500 kW"),
        ("number", ">=1000", "!1500"),
    ],
)
def test_an_ods_format_of_several_sections_keeps_its_unit(kind, condition, shown):
    link = f'<style:map style:condition="value(){condition}" style:apply-style-name="first"/>'
    styles = style(kind, f"<number:text>-</number:text>{link}")
    assert cells(ods(f'{FLOAT} table:style-name="own"', styles=styles)) == [[shown]]


def test_an_ods_time_keeps_the_zone_of_its_format():
    styles = style("time", "<number:hours/><number:text> UTC</number:text>")
    noon = 'office:value-type="time" office:time-value="PT12H00M00S" table:style-name="own"'
    assert cells(ods(noon, styles=styles)) == [["12:00:00 UTC"]]


@pytest.mark.parametrize("code", ['[<1000]0;0.0," MW"', '[=0]"-";0" kW"'])
def test_a_unit_behind_a_condition_is_not_dropped(code):
    assert changes_meaning(code)
    assert isinstance(as_shown(Decimal(1500), code), Faulty)


@pytest.mark.parametrize(("code", "shown"), [('[=0]"-";0.0', "1500"), ('@" kW"', "1500 kW")])
def test_a_number_is_read_as_its_format_shows_it(code, shown):
    assert cells(workbook([[1500]], {"A": code})) == [[shown]]


@pytest.mark.parametrize("missing", ["python_calamine", "xlrd"])
def test_an_installation_with_openpyxl_alone_is_told_what_to_add(missing, monkeypatch):
    monkeypatch.setitem(sys.modules, missing, None)
    with pytest.raises(redispatch.RedispatchError, match=rf"{missing}.*pip install .*\[excel\]"):
        redispatch.build(STORED / "plan.xls")
