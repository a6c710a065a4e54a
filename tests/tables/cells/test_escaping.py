"""Text in a CSV stays text, whichever separator a spreadsheet opens it with."""

import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from redispatch import build, export, parse
from redispatch.tables.cells.escaping import escape, unescape
from redispatch.tables.export.writing import write_rows
from tests.support import PLANT, example
from tests.tables.sheets import FIELDS, built, but, table

TEXTS = ["Netz;=1+1;", "a\t=1+1", "a,=1+1", "a\n=1+1", 'a;"=1+1"', "=1;@A1;'+1 ", "a; =1;-A1"]
ANY_TEXT = st.text("a;,\t\r\n\"' =+-@()", max_size=12)


def formulas(data):
    """The cells that begin like one, under any of the separators."""
    text = data.decode("utf-8-sig")
    readers = (csv.reader(io.StringIO(text, newline=""), delimiter=mark) for mark in ";,\t")
    cells = (cell for reader in readers for row in reader for cell in row)
    return [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]


@pytest.mark.parametrize("options", [{}, {"german": True}, {"wide": True}], ids=str)
@pytest.mark.parametrize("text", TEXTS)
def test_an_export_has_no_formula_and_comes_back_whole(text, options):
    document = parse(example("planned_resource_schedule"))
    document.document_identification.v = text
    data = export(document, **options)
    assert formulas(data) == []
    assert build(data) == [document]


@given(ANY_TEXT, st.booleans())
def test_a_summary_has_no_formula(text, german):
    assert formulas(b"".join(write_rows(["a", "b"], [[text, text]], "csv", german))) == []


@given(ANY_TEXT, st.booleans())
def test_any_text_comes_back(text, typed_cells):
    assert unescape(escape(text, typed_cells)) == text


@pytest.mark.parametrize("text", ["Wind, -5 MW", "a;b", "a;'b", "(a;'=b)"])
def test_harmless_text_is_written_as_it_is(text):
    assert escape(text, typed_cells=False) == text


@pytest.mark.parametrize(
    ("stored", "text"),
    [
        ("Netz;=1+1;", "Netz;=1+1;"),
        ("Netz;'=1+1;", "Netz;'=1+1;"),
        ("'=a;'=b", "=a;'=b"),
        ("''(a;'=b)", "'(a;'=b)"),
        ("'(a;'=b) ", "(a;'=b) "),
        ("'(Nord)", "'(Nord)"),
    ],
)
def test_a_cell_of_version_1_keeps_its_inner_apostrophes(stored, text):
    assert unescape(stored) == text


def test_the_apostrophe_that_keeps_excel_from_rounding_an_mp_id_is_dropped():
    (document,) = built(f"Absender;'{PLANT}\n" + table(), but(FIELDS, "Sender"))
    assert document.sender_identification.v == PLANT
