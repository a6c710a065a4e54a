"""Workbooks as people keep them: read exactly, or refused by sheet and cell."""

from datetime import date, datetime

import pytest

import redispatch
from redispatch.errors import CannotBuild, InvalidDocument
from redispatch.tables.template import template
from tests.support import OPERATOR, PLANT, PROVIDER, TURBINE, WIND, example, run, second
from tests.tables.master_data.books import SR, TR, Book

POWER = "Nettonennleistung Prod"
RATED = '<Nettonennleistung_Prod Einheit="MAW">{}<'.format


def refusal(book, *fields):
    with pytest.raises((CannotBuild, InvalidDocument)) as caught:
        book.xml(*fields)
    error = caught.value
    return "\n".join(map(str, error.report.findings if hasattr(error, "report") else error.args))


@pytest.mark.parametrize(
    ("sheet", "heading", "typed", "written"),
    [
        (TR, POWER, "4,25", RATED("4.25")),
        (TR, POWER, "4250 kW", RATED("4.25")),
        (TR, POWER, 0.1 + 0.2, RATED("0.3")),
        (SR, "Bearbeitungszeit", "1,5 h", ">90</Bearbeitungszeit_EIV>"),
        (SR, "Schritte Max", "3600 kW", 'Max="3.600"'),
        (SR, "Energietraeger", "b16", ">B16<"),
        (SR, "Energietraeger", "Biomasse", ">B01<"),
        (SR, "Regelzone", "amprion", ">10YDE-RWENET---I<"),
        (SR, "Status Duldungsfall", True, ">A01</Status"),
        (SR, "Status Duldungsfall", 1, ">A01</Status"),
        ("Marktlokationen", "Spannungsebene", "HS", '"Z02"'),
        (SR, "Anweisender", 4033872000058, 'Codierung="A10" Code="4033872000058"'),
        ("Document", "Valid from", date(2027, 7, 1), ">2027-06-30T22:00:00Z<"),
        ("Document", "Valid from", "01.02.2027 06:00", ">2027-02-01T05:00:00Z<"),
        ("Document", "Valid from", "2027-02-01 06:00 UTC", ">2027-02-01T06:00:00Z<"),
    ],
)
def test_one_reading_is_read(sheet, heading, typed, written):
    assert written in Book().put(sheet, {heading: typed}).xml()


@pytest.mark.parametrize(
    ("sheet", "heading", "typed", "message"),
    [
        (TR, POWER, "3.600", "cell M2 (Nettonennleistung Prod [MW]): 3.600 could be read two ways"),
        (TR, POWER, "3 MWh", 'has the unit "MWh"; expected MW'),
        (TR, POWER, 3.6004, "has more than 3 decimals"),
        (TR, POWER, "=2*1.8", "cell M2"),
        (TR, "Typ", None, 'sheet "Technische Ressourcen", cell E2 (Typ): a value is missing'),
        (TR, "SR-ID", "CSOLARFLD23", 'cell A2 (SR-ID): "Steuerbare Ressourcen" has no "CSOLARFLD23"'),
        (TR, "MaStR", "SEE1", "cell C2 (MaStR-Nr)"),
        (SR, "Schritte Max", "100 %", 'has the unit "%"; expected MW'),
        (SR, "Schritte Einheit", None, "(Schritte Einheit): a value is missing"),
        (SR, "Schritte Schrittweite", 0.7, "cell T2 (Schritte Schrittweite)"),
        (SR, "Energietraeger", "B19 (solar)", "could be B19 (onshore wind) or B16 (solar)"),
        (SR, "Energietraeger", "Wind", '"Wind" is none of B01 (biomass)'),
        (SR, "Betroffene Netzbetreiber 1", None, "Pos 2; expected 1 to 1"),
        ("Marktlokationen", "Messlokation", 1e32, "may have lost digits"),
        ("Quoten", "Wert", 60, 'sheet "Quoten", cell B2'),
        ("Document", "Valid from", datetime(2027, 10, 31, 2, 30), "occurs twice"),  # noqa: DTZ001
        ("Document", "Sender *", None, 'sheet "Document", cell B7 (Sender): a value is missing'),
        ("Document", "Version", "1.5", 'sheet "Document", cell B3 (Version)'),
        ("Document", "redispatch", 3, "a later one needs an upgrade"),
    ],
)  # fmt: skip
def test_a_fault_is_named_by_its_cell(sheet, heading, typed, message):
    assert message in refusal(Book().put(sheet, {heading: typed}))


def test_a_unit_in_a_heading_or_a_number_format_is_converted():
    book = Book().put(TR, {POWER: 4250, "Wirkungsgrad": 0.885})
    book.cell(TR, "Wirkungsgrad").number_format = "0.0%"
    xml = book.rename(TR, POWER, "nettonennleistung_prod (kW)").xml()
    assert RATED("4.25") in xml
    assert ">88.5</Wirkungsgrad_Speicher>" in xml


def test_options_decide_what_the_workbook_leaves_open():
    assert RATED("3600") in Book().put(TR, {POWER: "3.600"}).xml(decimal=",")
    assert RATED("3.601") in Book().put(TR, {POWER: 3.6005}).xml(rounding=True)
    xml = Book().xml({"Meldungsstatus": "update", "DocumentIdentification": ""})
    assert ">A15<" in xml
    assert "STAMM-1220" not in xml
    assert 'did you mean "Meldungsstatus"' in refusal(Book(), {"Meldungstatus": "A15"})


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda b: b.rename(TR, POWER, "Nettonenleistung Prod"), 'did you mean "Nettonennleistung Prod [MW]"'),
        (lambda b: b.rename(TR, POWER, f"{POWER} [PS]"), 'has the unit "PS"'),
        (lambda b: b.rename(TR, POWER, None), 'the column has no name and holds "3.6"'),
        (lambda b: b.rename(SR, "Energietraeger", "Quelle"), 'the column "Quelle" is unknown'),
        (lambda b: b.rename("Document", "Valid from", "Valid from [UTC]"), 'the heading says "UTC"'),
        (lambda b: b.add_column(TR, "Typ", "SSE"), '"Typ" stands in column E already'),
        (lambda b: b.add_column(TR, "Hinweis", "Leistung in kW"), "begin its name with #"),
        (lambda b: b.add_sheet("Weitere Anlagen", "CSOLARFLD23"), 'the sheet "Weitere Anlagen" is unknown'),
        (lambda b: b.sheets.remove(b.sheets[TR]), 'row 2: no row in "Technische Ressourcen" belongs'),
        (lambda b: b.sheets[TR].delete_cols(5), 'row 2 (add "Typ"): a value is missing'),
        (lambda b: b.sheets[TR].delete_rows(1), "there are no headings"),
        (lambda b: b.put("Document", {"Version": "1.1a"}), 'the sheet "Quoten" is unknown'),
    ],
)  # fmt: skip
def test_data_is_never_dropped(change, message):
    book = Book()
    change(book)
    assert message in refusal(book)


def test_the_command_says_what_it_understood(tmp_path):
    book = Book().add_column(TR, "Bemerkung", "am Waldrand").add_column(TR, "# Baujahr", 2019)
    book.add_sheet("Notizen", "im Mai nachfragen").put(TR, {POWER: 3600})
    book.rename(TR, POWER, f"{POWER} in kW").sheets[SR].insert_rows(1)
    book.sheets[SR]["A1"] = "Unsere Anlagen 2027"
    (path := tmp_path / "anlagen.xlsx").write_bytes(book.data)
    result = run("build", path)
    assert redispatch.parse(result.stdout_bytes) == redispatch.parse(example("stammdaten"))
    for said in (
        "Steuerbare Ressourcen: 1, Technische Ressourcen: 1, Marktlokationen: 1, Tranchen: 1",
        "Valid from 2027-01-01 00:00 German time, Message status A14 (creation)",
        "Nettonennleistung Prod is converted from kW to MW",
        'keeps the identification "STAMM-1220"',
        "keeps the creation time 2026-12-20",
        'cell A1 ("Unsere Anlagen 2027")',
        '("Bemerkung")',
        '("# Baujahr")',
        'passed over sheet "Notizen"',
    ):
        assert said in result.stderr


def test_empty_rows_and_columns_change_nothing():
    book = Book()
    for sheet in book.sheets:
        sheet.insert_cols(2)
        sheet.insert_cols(1)
        sheet.insert_rows(1)
    assert redispatch.build(book.data) == [redispatch.parse(example("stammdaten"))]


def test_a_list_takes_further_columns():
    xml = Book().add_column("Marktlokationen", "Messlokation 2", "DE" + "1" * 31).xml()
    assert xml.count("<Messlokation ") == 2


def test_a_tranche_of_a_shared_location_needs_its_unit():
    shared = example("stammdaten", second("Enthaltene_TR", (TURBINE, "DSPEICHER17")))
    book = Book(source=shared).put("Tranchen", {"SR-ID": None})
    assert redispatch.build(book.data) == [redispatch.parse(shared)]
    message = refusal(book.put("Tranchen", {"TR-ID": None}))
    assert 'could be row 2 or 3 of "Marktlokationen"' in message


def test_another_version_is_one_cell_away():
    xml = Book().put("Document", {"Version": "1.4"}).put(SR, {"Schritte Einheit": "%"})
    xml = xml.put(SR, {"Schritte Schrittweite": 10, "Schritte Max": 100}).xml()
    assert '<Schritte Einheit="P1" Schrittweite="10" Max="100" Min="0"/>' in xml


@pytest.mark.parametrize("day", [date(2021, 10, 1), date(2027, 1, 1)])
def test_a_template_builds_once_its_starred_fields_are_filled(day):
    book = Book(template("Stammdaten", day))
    assert "(Message status): a value is missing" in refusal(book)
    header = {"Document type": "Z02", "Sender *": PLANT, "Sender role": "A27", "Valid from": day}
    header |= {"Receiver *": PROVIDER, "Receiver role": "A39", "Message status": "A14"}
    book.put("Document", header | {"Created": day})
    book.put(SR, {"SR-ID": WIND, "Anschluss": OPERATOR, "Bilanz": "Z02", "Regelzone": "TenneT"})
    book.put(TR, {"SR-ID": WIND, "TR-ID": TURBINE, "Typ": "SEE", "Abrechnungsmodell": "Spitz"})
    assert list(redispatch.validate(book.xml().encode()).findings) == []


def test_a_percentage_below_one_is_pointed_out():
    book = Book().put(TR, {"Typ": "SSE", "Wirkungsgrad": 0.9})
    result = run("build", "-", stdin=book.data)
    assert "(Wirkungsgrad Speicher [%]): 0.9 is read as 0.9 %" in result.stderr


def test_a_stray_cell_refuses_only_a_sheet_that_is_read():
    book = Book().add_sheet("# Notizen", "x")
    book.sheets["# Notizen"]["Z1048576"] = "x"
    assert book.xml() == Book().xml()
    book.sheets[TR]["Z1048576"] = "x"
    assert f'sheet "{TR}"; clear stray cells' in refusal(book)


def test_saved_as_csv_the_workbook_is_refused_for_its_lost_sheets():
    with pytest.raises(redispatch.CannotBuild, match="only the first sheet of master data"):
        redispatch.build(b"redispatch workbook;2\nFormat;Stammdaten\nVersion;1.4b\n")
