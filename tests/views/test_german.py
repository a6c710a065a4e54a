"""The views in German: words, dates and decimal commas."""

import io

import openpyxl
import pytest

import redispatch
from tests.support import EXAMPLES, example, run

OUTAGE = EXAMPLES / "unavailability.xml"


def german(*arguments):
    return run(*arguments, "--language", "de")


def test_show_is_german_even_after_an_english_one():
    assert "A53 (planned maintenance)" in run("show", OUTAGE).stdout
    text = german("show", OUTAGE).stdout
    assert "21.12.2026, 96 Viertelstunden" in text
    assert "A53 (geplante Wartung)" in text
    assert "08:00–16:00 3,6 MW" in text
    assert "Energie 28,8 MWh" in text


def test_a_plot_has_german_axes(tmp_path):
    german("show", EXAMPLES / "network_constraint.xml", "--plot", tmp_path / "plot.svg")
    picture = (tmp_path / "plot.svg").read_text("utf-8")
    for label in ("Deutsche Zeit", "Anteil", "0,35"):
        assert f"<!-- {label} -->" in picture


@pytest.mark.parametrize(("by", "period"), [("day", "21.12.2026"), ("month", "12.2026")])
def test_a_summary_is_german(by, period):
    headings, row = german("summary", OUTAGE, "--by", by).stdout.splitlines()
    assert headings.split()[:2] == ["Zeitraum", "Ressource"]
    assert row.startswith(f"{period} ")
    assert row.endswith("28,8 MWh in 8 h")


def test_a_summary_workbook_has_german_words_and_real_numbers():
    content = german("summary", OUTAGE, "--format", "xlsx").stdout_bytes
    headings, row = openpyxl.load_workbook(io.BytesIO(content)).active.values
    cells = dict(zip(headings, row, strict=True))
    assert (cells["Art"], cells["Energie in MWh"]) == ("geplante Wartung", 28.8)


def test_an_edit_reads_as_german_and_keeps_its_data():
    with redispatch.language("de"):
        (edit,) = redispatch.diff(example("kostenblatt"), example("kostenblatt", ("85.50", "80.5")))
        assert str(edit) == "Zeitreihe TS-1: 00:00–18:00 Qty 85,50 -> 80,5"
    assert (edit.part, edit.old, edit.new) == ("series TS-1", "85.50", "80.5")


def test_changes_between_schemas_are_german():
    assert "fester Wert 1.0c -> 1.0d" in german("changes", "Kostenblatt", "1.0c", "1.0d").stdout
