"""Which sheet of a workbook is read, and what the others may say."""

import io

import pytest
import xlsxwriter

import redispatch
from redispatch import CannotBuild
from tests.support import WIND
from tests.tables.cases import day, with_table
from tests.tables.sheets import FIELDS, WINTER, built, but, local_times, points, read_back, values


def plan(value, time="%d.%m.%Y %H:%M"):
    return [["Zeit", "Wert"], *([f"{t:{time}}", value] for t in local_times(WINTER, 96))]


def book(sheets, hidden=()):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as workbook:
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
            if name in hidden:
                sheet.hide()
    return content.getvalue()


@pytest.mark.parametrize(
    ("other", "hidden", "listed"),
    [
        ([], [], []),
        ([["Bitte prüfen"]], [], ["Alt"]),
        ([["W"], ["E"]], [], ["Alt"]),
        ([["Revision", 2], ["Zeit", "Wert"]], [], ["Alt"]),
        (plan(2), ["Alt"], ["Alt"]),
        ([["Werte in kW"]], ["Alt"], []),
    ],
    ids=["empty", "prose", "letters", "a blank form", "a hidden table", "hidden lists"],
)
def test_the_only_visible_sheet_with_data_is_read(other, hidden, listed):
    data = book({"Plan": plan(1), "Alt": other}, hidden)
    assert values(data) == [1] * 96
    assert [item.text for item in read_back(data).passed_over] == listed


def test_a_sheet_that_is_asked_for_is_read_whatever_the_others_say():
    data = book({"Hinweise": [["Werte in kW"]], "Plan": plan(1), "Alt": plan(2)}, ["Alt"])
    assert values(data, sheet="alt") == [2] * 96


def test_a_sheet_that_does_not_exist_is_answered_with_those_that_do():
    with pytest.raises(CannotBuild, match=r'"Neu".*"Plan"'):
        values(book({"Plan": plan(1)}), sheet="Neu")


def test_the_name_of_the_sheet_may_give_the_day():
    assert points(book({"21.12.2026": plan(1, "%H:%M")}))[0].start == WINTER


def test_the_sheet_that_has_the_described_column_is_read():
    other = [["Zeit", "Nord [MW]"], *plan(2)[1:]]
    fields = with_table(FIELDS, "Nord [MW]")
    assert values(book({"Plan": plan(1), "Neu": other}), fields) == [2] * 96


def test_the_name_of_the_sheet_may_give_the_unit_or_the_resource():
    assert values(book({"in kW": plan(1000)})) == [1] * 96
    (first, *_) = points(book({WIND: plan(1)}), but(FIELDS, "ResourceObject"))
    assert first.fields["ResourceObject"] == WIND


@pytest.mark.parametrize("wide", [False, True])
@pytest.mark.parametrize(("position", "name"), [(1, "Einheit"), (2, "# 4"), (1, "UTC")])
def test_an_export_keeps_a_text_that_looks_like_a_label_or_a_hint(position, name, wide):
    (plan,) = built(day("Zeit;PROD;Pmax;Pmin", "T;1;2;1"), but(FIELDS, "BusinessType"))
    plan.planned_resource_time_series[position].time_series_identification.v = name
    data = redispatch.serialize(plan)
    (again,) = redispatch.build(redispatch.export(data, wide=wide))
    assert redispatch.serialize(again) == data
