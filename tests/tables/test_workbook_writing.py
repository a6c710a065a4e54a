import io
from contextlib import contextmanager

import openpyxl
import pytest

from redispatch.tables.workbook_writing import CellRange, CellStyle, new_workbook


@contextmanager
def only_sheet(content):
    with new_workbook(content) as book:
        yield book.add_sheet("A")


@pytest.mark.parametrize("text", ["=1+1", "+49", "@A1", "<r>x</r>", "https://example.org", "007"])
def test_text_stays_text_in_every_style(text):
    content = io.BytesIO()
    with only_sheet(content) as sheet:
        for row, style in enumerate(CellStyle):
            sheet.write(row, 0, text, style)
        sheet.write_row(len(CellStyle), [text], CellStyle.TEXT)

    cells = openpyxl.load_workbook(content)["A"]["A"]
    assert [(cell.value, cell.data_type) for cell in cells] == [(text, "s")] * (len(CellStyle) + 1)


def test_equal_drop_down_lists_share_their_entries_on_a_hidden_sheet():
    content = io.BytesIO()
    with only_sheet(content) as sheet:
        for row, entries in enumerate([["A01", "A02"], ["Z01"], [], ["A01", "A02"]]):
            sheet.offer(CellRange(row, 0, row, 0), entries)

    book = openpyxl.load_workbook(content)
    assert book["Codes"].sheet_state == "hidden"
    assert [cell.value for cell in book["Codes"]["A"]] == ["A01", "A02", "Z01"]
    lists = book["A"].data_validations.dataValidation
    assert {str(item.sqref): item.formula1 for item in lists} == {
        "A1": "Codes!$A$1:$A$2",
        "A2": "Codes!$A$3:$A$3",
        "A4": "Codes!$A$1:$A$2",
    }
