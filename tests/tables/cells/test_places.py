"""A cell is named in the chosen language, and is found again by that name."""

import pytest

import redispatch
from redispatch.tables.cells.grid import place_of
from redispatch.tables.cells.places import name_columns, name_rows, row_and_column


@pytest.mark.parametrize(
    ("language", "name"), [("en", "row 1200, column AB"), ("de", "Zeile 1200, Spalte AB")]
)
def test_a_cell_is_found_by_its_name(language, name):
    with redispatch.language(language):
        assert place_of(1200, 27) == name
        assert row_and_column(f"{name} (MW)") == (1200, 27)


def test_runs_of_rows_and_columns_are_named_in_german():
    with redispatch.language("de"):
        assert name_rows([2, 3, 4, 9]) == "Zeilen 2 bis 4 und 9"
        assert name_columns([1]) == "Spalte B"


def test_of_many_runs_only_the_first_are_named():
    assert name_rows(range(1, 17, 2)) == "rows 1, 3, 5, 7, 9, 11 and 2 more"
