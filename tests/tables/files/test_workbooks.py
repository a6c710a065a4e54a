"""Workbooks that are damaged, locked or too large, and what their cells show."""

import io
import struct
import sys
import zipfile
from datetime import date, datetime, time, timedelta
from decimal import Decimal

import pytest
import xlrd
import xlsxwriter

import redispatch
from redispatch import CannotBuild
from redispatch.authoring.notation.cell_text import Faulty, Merged, NumericText
from redispatch.core.reading.sources import MAX_SIZE
from redispatch.tables.cells.grid import Hidden, require_whole
from redispatch.tables.files.number_formats import as_shown, changes_meaning
from redispatch.tables.files.workbooks import read_workbook
from tests.support import ROOT
from tests.tables.sheets import WINTER, local_times, read_back, values, workbook

STORED = ROOT / "tests/tables/files/workbooks"
FLOAT = 'office:value-type="float" office:value="1500"'
PLAN = [["Zeit", "Wert"], *([f"{t:%d.%m.%Y %H:%M}", 1] for t in local_times(WINTER, 96))]
SHEET = "xl/worksheets/sheet1.xml"
MIDNIGHT = datetime.combine(date(2026, 12, 21), time())
MORNING = MIDNIGHT + timedelta(hours=8)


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


def written(rows, *additions):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        for add in additions:
            add(book, sheet)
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
    "name", ["files/workbooks/plan.xls", "files/workbooks/plan.ods", "stored/v2-long.xlsx"]
)
def test_half_a_workbook_is_damaged(name):
    data = (ROOT / "tests/tables" / name).read_bytes()
    with pytest.raises(CannotBuild, match="damaged"):
        cells(data[: len(data) // 2])


def test_a_changed_byte_in_a_text_is_noticed():
    data = edited(written([["kW"]]), "xl/sharedStrings.xml", "kW", "kW")
    with pytest.raises(CannotBuild, match=r"damaged.*checksum"):
        cells(data.replace(b">kW<", b">MW<"))


def test_a_damaged_date_causes_no_panic(capfd):
    data = (STORED / "plan.xls").read_bytes()
    sheet = xlrd.open_workbook(file_contents=data).sheet_by_index(0)
    quarter = next(value for value in sheet.col_values(1) if isinstance(value, float))
    with pytest.raises(CannotBuild, match=r"damaged.*no date in row"):
        cells(data.replace(struct.pack("<d", quarter), struct.pack("<d", -1e300)))
    assert not capfd.readouterr().err


def test_another_archive_is_not_called_damaged():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("plan.csv", "Zeit;Wert")
    with pytest.raises(CannotBuild, match="zip archive"):
        cells(content.getvalue())


def repacked(data, rename, relink=lambda content: content):
    content = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(content, "w") as target:
        for name in source.namelist():
            target.writestr(rename(name), relink(source.read(name)))
    return content.getvalue()


@pytest.mark.parametrize(
    "changes",
    [
        [lambda name: name.replace("/", "\\")],
        [str.upper],
        [str, lambda content: content.replace(b"worksheets/", b"worksheets\\")],
        [
            lambda name: name.replace("workbook.", "book2."),
            lambda content: content.replace(b"workbook.xml", b"book2.xml"),
        ],
        [lambda name: name.removeprefix("xl/"), lambda content: content.replace(b"xl/", b"")],
    ],
    ids=["backslashes", "capitals", "backslash in a link", "main part renamed", "no folder"],
)
def test_the_parts_of_an_xlsx_may_have_other_names(changes):
    def add(book, sheet):
        sheet.write("B1", 1500, book.add_format({"num_format": '0" kW"'}))
        sheet.write_comment("A1", "geprüft")

    (grid,) = read_workbook(repacked(written([["Wert"]], add), *changes), MAX_SIZE)
    assert grid.rows[0].cells == ["Wert", "1500 kW"]
    assert grid.comments == [("the comment at A1", "geprüft")]


def test_another_office_file_is_no_workbook():
    data = repacked(written([[1]]), str, lambda content: content.replace(b"<workbook", b"<letter"))
    with pytest.raises(CannotBuild, match="zip archive"):
        cells(edited(data, "xl/workbook.xml", "</workbook", "</letter"))


@pytest.mark.parametrize(
    "make",
    [
        lambda: edited(workbook([[1]]), SHEET, "<sheetData>", "<sheetData>" + " " * 2**21),
        lambda: written(PLAN, lambda _, sheet: sheet.write("A1048576", 1)),
        lambda: written([["x" * 30_000]] * 200),
        lambda: ods(FLOAT, rows=1000, columns=1000),
        lambda: ods('office:value-type="string"', "x" * 30_000, rows=200),
    ],
    ids=["unpacked", "far cell", "shared text", "repeated cell", "repeated text"],
)
def test_what_would_swell_in_memory_is_refused(make):
    with pytest.raises(CannotBuild, match="--max-size"):
        require_whole(read_workbook(make(), 2**20))


def with_stray_cell(name, notes):
    def add(book, sheet):
        other = book.add_worksheet("Notizen")
        for number, row in enumerate(notes):
            other.write_row(number, 0, row)
        book.get_worksheet_by_name(name).write("Z1048576", "x")

    return written(PLAN, add)


def test_a_stray_cell_on_a_sheet_that_is_not_read_is_no_obstacle():
    assert values(with_stray_cell("Notizen", [["Bitte prüfen"]])) == [1] * 96
    assert values(with_stray_cell("Notizen", []), sheet="Sheet1") == [1] * 96
    with pytest.raises(CannotBuild, match=r'sheet "Notizen".* speaks of kW'):
        values(with_stray_cell("Notizen", [["Werte in kW"]]))


def test_a_stray_cell_does_not_make_another_table_the_only_one():
    data = with_stray_cell("Sheet1", PLAN)
    with pytest.raises(CannotBuild, match="each hold a table"):
        values(data)
    with pytest.raises(CannotBuild, match=r'sheet "Sheet1"; clear stray cells'):
        values(data, sheet="Sheet1")
    assert values(data, sheet="Notizen") == [1] * 96


def test_the_sheet_that_takes_the_room_is_cut_and_not_the_next():
    def add(book, sheet):
        sheet.write("A65000", "x")
        plan = book.add_worksheet("Plan")
        for number in range(1000):
            plan.write(number, 0, number)

    data = edited(written([["x"]], add), SHEET, "65000", "130500")
    first, second = read_workbook(data, 2**21)
    assert (len(first.rows), len(second.rows), second.why_cut) == (1, 1000, None)


def test_a_sheet_of_an_ods_is_cut_too():
    gap = '<table:table-row table:number-rows-repeated="1000000"/>'
    cell = f'<table:table-cell table:number-columns-repeated="30"/><table:table-cell {FLOAT}/>'
    stray = f"<table:table-row-group>{gap}<table:table-row>{cell}</table:table-row>"
    last_row = "<text:p>last</text:p></table:table-cell></table:table-row>"
    data = edited(
        ods(FLOAT, "last"), "content.xml", last_row, f"{last_row}{stray}</table:table-row-group>"
    )
    cut, *others = read_workbook(data, MAX_SIZE)
    assert [row.cells for row in cut.rows] == [["1500"]]
    assert 'the sheet "A"' in cut.why_cut
    assert others == read_workbook((STORED / "plan.ods").read_bytes(), MAX_SIZE)


def test_a_huge_range_without_content_is_no_obstacle():
    assert cells(edited(workbook([[1]]), SHEET, '"A1:A1"', '"A1:XFD1048576"')) == [["1"]]
    assert cells(ods("", rows=1_000_000, columns=16_000)) == []


def test_cells_keep_their_place_and_type():
    assert cells(workbook([[], [None, 1, True, 0, False]])) == [["", "1", "True", "0", "False"]]


def test_the_zero_that_a_program_stores_for_a_formula_is_no_result():
    data = written([[0, "=A1+5"]])
    assert cells(data) == [["0", "!=A1+5"]]
    with_results = edited(written([["=0", "=5"]]), SHEET, "5</f><v>0", "5</f><v>5")
    assert cells(with_results) == [["0", "5"]]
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


def test_a_format_may_add_a_unit_to_a_heading_or_leave_the_day_out():
    rows = [["Leistung", date(2027, 12, 1), date(2027, 12, 1)]]
    data = workbook(rows, {"A": '@" [kW]"', "B": "mmm yyyy", "C": "dd.mm.yyyy"})
    assert cells(data) == [["Leistung [kW]", "2027-12", "2027-12-01"]]


def test_the_copies_of_a_merged_number_are_known_as_such():
    rows = read_workbook(workbook([[4, "a"], [None, "b"]], merged=["A1:A2"]), MAX_SIZE)[0].rows
    assert [(row.cells[0], type(row.cells[0])) for row in rows] == [
        ("4", NumericText),
        ("4", Merged),
    ]


def test_a_value_that_is_struck_through_does_not_go_out():
    def strike(book, sheet):
        sheet.write("B5", 1, book.add_format({"font_strikeout": True}))

    with pytest.raises(CannotBuild, match=r"row 5, column B.*struck through"):
        values(written(PLAN, strike))
    line = '<style:text-properties style:text-line-through-style="solid"/>'
    styles = f'<style:style style:name="own">{line}</style:style>'
    assert cells(ods(f'{FLOAT} table:style-name="own"', styles=styles)) == [["!1500"]]


@pytest.mark.parametrize("inline", [False, True])
def test_a_value_that_is_partly_struck_through_does_not_go_out(inline):
    def plan(old, look):
        content = io.BytesIO()
        with xlsxwriter.Workbook(content, {"constant_memory": inline}) as book:
            sheet = book.add_worksheet()
            for number, row in enumerate(PLAN):
                sheet.write_row(number, 0, row)
                if number == 4:
                    sheet.write_rich_string("B5", book.add_format({look: True}), old, "2")
        return content.getvalue()

    with pytest.raises(CannotBuild, match=r'row 5, column B.*"12" is partly struck through'):
        values(plan("1", "font_strikeout"))
    assert values(plan("1", "bold"))[3] == 12
    assert values(plan(" ", "font_strikeout"))[3] == 2
    part = SHEET if inline else "xl/sharedStrings.xml"
    no_line = edited(plan("1", "font_strikeout"), part, "<strike/>", '<strike val="false"/>')
    assert values(no_line)[3] == 12


def test_a_partly_struck_cell_of_an_ods_is_noticed():
    line = '<style:text-properties style:text-line-through-style="solid"/>'
    styles = f'<style:style style:name="line" style:family="text">{line}</style:style>'
    text, struck = 'office:value-type="string"', '<text:span text:style-name="line">1</text:span>'
    assert cells(ods(text, f"{struck}2", styles=styles)) == [["!12"]]
    comment = f"</text:p><office:annotation><text:p>{struck}</text:p></office:annotation><text:p>"
    assert cells(ods(FLOAT, comment, styles=styles)) == [["1500"]]


def test_a_partly_struck_cell_of_an_xls_is_noticed():
    """The line goes through the 1, the 2, a blank, and nothing: the last 1 is bold."""
    assert cells((STORED / "partly-struck.xls").read_bytes()) == [["!12", "!12", "2", "12"]]


@pytest.mark.parametrize(
    ("origin", "add"),
    [
        ("the comment at B1", lambda sheet, text: sheet.write_comment("B1", text)),
        ("a text box", lambda sheet, text: sheet.insert_textbox("D2", text)),
        ("header or footer", lambda sheet, text: sheet.set_header(f"&L&B{text}&RSeite &P")),
    ],
)
def test_a_text_outside_the_cells_is_not_dropped(origin, add):
    with pytest.raises(CannotBuild, match=f"{origin}.* speaks of kW"):
        values(written(PLAN, lambda _, sheet: add(sheet, "Werte\nin kW")))
    passed = read_back(written(PLAN, lambda _, sheet: add(sheet, "Bitte prüfen"))).passed_over
    assert [item.text for item in passed] == ["Bitte prüfen"]


def test_a_comment_of_an_ods_is_no_part_of_its_cell():
    comment = "</text:p><office:annotation><text:p>in kW</text:p></office:annotation><text:p>"
    grid = read_workbook(ods(FLOAT, comment), MAX_SIZE)[0]
    assert (grid.rows[0].cells, grid.comments[0][1]) == (["1500"], "in kW")


@pytest.mark.parametrize("missing", ["python_calamine", "xlrd"])
def test_an_installation_with_openpyxl_alone_is_told_what_to_add(missing, monkeypatch):
    monkeypatch.setitem(sys.modules, missing, None)
    with pytest.raises(redispatch.RedispatchError, match=rf"{missing}.*pip install .*\[excel\]"):
        redispatch.build(STORED / "plan.xls")


@pytest.mark.parametrize(
    ("stored", "number_format", "shown"),
    [
        (1500, 'General" kW"', "1500 kW"),
        (1500, "0 €", "1500 €"),
        (1500, '0" kW";-0" MW"', "1500 kW"),
        (1500, "0,", "!1500"),
        (1500, "0 kW", "1500 kW"),
        (0.3, "0%", "30%"),
        ("Leistung", '0" kW"', "Leistung"),
        (MIDNIGHT, "dd.mm.yyyy", "2026-12-21"),
        (MORNING, "dd.mm.yyyy", "2026-12-21 08:00:00"),
        (MIDNIGHT, 'dd.mm.yyyy hh:mm" UTC"', "2026-12-21 00:00:00 UTC"),
        (MORNING, 'dd.mm.yyyy hh:mm:ss.000" UTC"', "2026-12-21 08:00:00 UTC"),
        (MORNING, r"yyyy-mm-dd\ hh:mm\ \U\T\C", "2026-12-21 08:00:00 UTC"),
        (time(8), 'hh:mm" Uhr"', "08:00:00"),
        (timedelta(days=1), "[h]:mm", "24:00:00"),
    ],
)
def test_a_cell_of_an_xlsx_is_what_its_format_shows(stored, number_format, shown):
    assert cells(workbook([[stored]], {"A": number_format})) == [[shown]]


@pytest.mark.parametrize(
    ("stored", "shown"),
    [
        ('<c r="B1" t="e"><v>#N/A</v></c>', "!#N/A"),
        ('<c t="e"><v>#N/A</v></c>', "!#N/A"),
        ('<c r="D1" t="e"><v>#N/A</v></c>', ""),
        ('<c r="B1" t="e"><f>1/0</f></c>', "!#ERROR"),
        ('<c r="B1" t="str"><f>IF(A1,"",1)</f><v></v></c><c r="C1"><v>2</v></c>', ""),
        ('<c r="B1" t="str"><f>A1</f></c>', "!=A1"),
        ('<c r="B1"><f>A1</f><v></v></c>', "!=A1"),
        ('<c r="B1"><f t="shared" si="0"/></c>', "!="),
    ],
)
def test_a_formula_of_an_xlsx_needs_a_sound_result(stored, shown):
    data = edited(workbook([[1]]), SHEET, "</row>", f"{stored}</row>")
    assert cells(data)[0][1] == shown


def test_a_text_from_a_formula_shows_that_the_workbook_is_calculated():
    data = written([[]], lambda _, sheet: sheet.write_formula("A1", "=1+1", None, 2))
    assert cells(data) == [["2"]]


def test_a_unit_in_the_default_style_holds_for_each_cell():
    data = edited(written([[0.3]]), "xl/styles.xml", '<xf numFmtId="0"', '<xf numFmtId="9"')
    assert cells(data) == [["30%"]]


def test_an_empty_cell_may_be_struck_through():
    def strike(book, sheet):
        sheet.write_formula("B1", '=""', book.add_format({"font_strikeout": True}), "")

    data = edited(written([[1, None, 2]], strike), SHEET, 's="1"><f>', 's="1" t="str"><f>')
    assert cells(data) == [["1", "", "2"]]


@pytest.mark.parametrize("area", ["D1:E1", "A3:B4", "B1:B2"])
def test_an_empty_merged_range_changes_nothing(area):
    data = workbook([[1, None, 2], [3, None, 4]], merged=[area])
    assert cells(data) == [["1", "", "2"], ["3", "", "4"]]


def test_a_chart_on_a_sheet_of_its_own_is_no_obstacle():
    def add(book, _):
        chart = book.add_chart({"type": "line"})
        chart.add_series({"values": "=Sheet1!$B$2:$B$97"})
        book.add_chartsheet().set_chart(chart)

    assert values(written(PLAN, add)) == [1] * 96


def test_a_binary_workbook_is_told_to_be_saved_as_xlsx():
    def renamed(text):
        return text.replace("workbook.xml", "workbook.bin")

    data = repacked(written([[1]]), renamed, lambda content: renamed(content.decode()).encode())
    with pytest.raises(CannotBuild, match=r"save it as \.xlsx"):
        cells(data)


DAY = 'office:value-type="date" office:date-value="2026-12-01T00:00:00"'
TEXT = 'office:value-type="string"'


@pytest.mark.parametrize(
    ("attributes", "text", "kind", "content", "shown"),
    [
        (DAY, "", "date", "<number:day/><number:month/>", "2026-12-01"),
        (DAY, "", "date", "<number:month/><number:year/>", "2026-12"),
        (DAY, "", "date", "<number:day/><number:hours/>", "2026-12-01 00:00:00"),
        (DAY, "", "date", "<number:hours/><number:text> UTC</number:text>", "2026-12-01 00:00:00 UTC"),
        (FLOAT, "", "percentage", "<number:number/>", "150000%"),
        (FLOAT, "", "currency", "<number:number/><number:currency-symbol>€</number:currency-symbol>", "1500 €"),
        (TEXT, "Leistung", "text", "<number:text-content/><number:text> [kW]</number:text>", "Leistung [kW]"),
    ],
)  # fmt: skip
def test_a_cell_of_an_ods_is_what_its_format_shows(attributes, text, kind, content, shown):
    data = ods(f'{attributes} table:style-name="own"', text, styles=style(kind, content))
    assert cells(data) == [[shown]]


def test_a_cell_of_an_ods_without_a_style_has_that_of_its_column():
    column = '<table:table-column table:default-cell-style-name="own"/>'
    data = ods(FLOAT, columns=2, styles=style("percentage", "<number:number/>"))
    data = edited(data, "content.xml", 'table:name="A">', f'table:name="A">{column}')
    assert cells(data) == [["150000%", "1500"]]


def test_only_letters_that_are_struck_through_in_an_ods_count():
    line = '<style:text-properties style:text-line-through-style="solid"/>'
    styles = f'<style:style style:name="line" style:family="text">{line}</style:style>'
    assert cells(ods(TEXT, '<text:span text:style-name="line"> </text:span>2', styles=styles)) == [
        ["2"]
    ]


def test_a_result_counts_even_if_the_others_are_zeros_that_wait_for_excel():
    data = edited(written([["=2", "=A1+5"]]), SHEET, "<f>2</f><v>0", "<f>2</f> <v>2")
    assert cells(data) == [["2", "!=A1+5"]]


def test_an_ods_needs_no_part_for_styles():
    data = repacked(ods(FLOAT), lambda name: name.replace("styles.xml", "unused.xml"))
    assert cells(data) == [["1500"]]


def test_failed_formulas_and_struck_cells_of_an_xls_may_not_be_used():
    """The empty cells are struck through, and in the format 0" kW". Nothing is hidden."""
    data = (STORED / "faulty.xls").read_bytes()
    assert cells(data) == [["!#DIV/0!", "!#N/A", "!12", "!kW", "", "7", "", "8"]]
    assert read_workbook(data, MAX_SIZE)[0].hidden_cells == Hidden()


def with_large_sheets(count):
    def add(book, _):
        for _ in range(count):
            book.add_worksheet().write("Z1048576", "x")

    return written(PLAN, add)


def test_up_to_five_sheets_are_cut():
    assert values(with_large_sheets(5)) == [1] * 96
    with pytest.raises(CannotBuild, match='above all for the sheet "Sheet7"'):
        values(with_large_sheets(6))


def test_an_xls_that_is_too_large_is_refused():
    with pytest.raises(CannotBuild, match=r"^the workbook needs the room of more than 6 cells"):
        cells((STORED / "plan.xls").read_bytes(), max_size=100)


def test_a_workbook_whose_styles_take_the_room_is_refused():
    data = edited(
        written([[1]]), "xl/styles.xml", "</styleSheet>", "<a/>" * 50_000 + "</styleSheet>"
    )
    with pytest.raises(CannotBuild, match=r"cells \(see --max-size\); clear"):
        cells(data, max_size=2**20)


def test_a_workbook_with_only_a_chart_has_no_table():
    data = edited(written([[1]]), "xl/_rels/workbook.xml.rels", '/worksheet"', '/chartsheet"')
    with pytest.raises(CannotBuild, match="found no table"):
        values(data)


def test_a_merged_cell_of_an_ods_fills_its_range():
    data = ods(f'{TEXT} table:number-columns-spanned="2"', "Nord")
    end = "<text:p>Nord</text:p></table:table-cell>"
    beside = f"<table:covered-table-cell/><table:table-cell {FLOAT}/>"
    assert cells(edited(data, "content.xml", end, end + beside)) == [["Nord", "Nord", "1500"]]


def test_a_number_in_the_format_of_a_date_stays_a_number():
    styles = style("date", "<number:day/><number:month/>")
    assert cells(ods(f'{FLOAT} table:style-name="own"', styles=styles)) == [["1500"]]


def test_a_format_adds_no_unit_to_an_empty_cell():
    def add(book, sheet):
        sheet.write_formula("B1", '=""', book.add_format({"num_format": '@" kW"'}), "")

    data = edited(written([[1, None, 2]], add), SHEET, 's="1"><f>', 's="1" t="str"><f>')
    assert cells(data) == [["1", "", "2"]]


@pytest.mark.parametrize(
    ("code", "shown"), [("0,", "shows 1.500;"), ('[=0]"-";0" kW"', "shows another number or unit")]
)
def test_a_format_that_hides_the_number_is_explained(code, shown):
    assert shown in as_shown(Decimal(1500), code).problem


@pytest.mark.parametrize(
    ("old", "new", "hidden"),
    [
        ('<row r="5"', '<row r="5" hidden="1"', Hidden(rows={5})),
        ('<row r="2"', '<row hidden="1"', Hidden(rows={2})),
        ("<sheetData>", '<cols><col min="2" max="3" width="0"/></cols><sheetData>', Hidden(columns={1, 2})),
        ("<sheetData>", '<cols><col hidden="1"/></cols><sheetData>', Hidden()),
    ],
)  # fmt: skip
def test_hidden_rows_and_columns_of_an_xlsx_are_found(old, new, hidden):
    data = edited(written([[1], [2], [], [], [5]]), SHEET, old, new)
    assert read_workbook(data, MAX_SIZE)[0].hidden_cells == hidden


def test_the_lines_of_a_text_box_stay_apart():
    data = written([[1]], lambda _, sheet: sheet.insert_textbox("D2", "Werte in\nkW"))
    assert read_workbook(data, MAX_SIZE)[0].comments == [("a text box", "Werte in kW")]
