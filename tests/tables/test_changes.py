import pytest

import redispatch
from redispatch import CannotBuild
from redispatch.core.days import local_range
from redispatch.core.validation.pipeline import CheckOptions, load
from redispatch.tables.changes import read_changes
from redispatch.tables.settings import TableOptions
from tests.tables.sheets import FIELDS, built, but, table

ROW = "{t:%d.%m.%Y %H:%M};1;2"


@pytest.fixture(scope="module")
def plan():
    (document,) = built(table(header="Zeit;PROD;Pmax", row=ROW), but(FIELDS, "BusinessType"))
    return redispatch.serialize(document)


def changes(text, plan):
    found = read_changes(text.encode(), load(plan, CheckOptions()), TableOptions()).values
    return {
        name: [(local_range(s)[11:], v.text) for s, v, *_ in own] for name, own in found.items()
    }


def test_a_sheet_may_change_part_of_the_day_and_leave_cells_empty(plan):
    assert changes("von;bis;Pmax [kW];prod (MW)\n10:00;12:00;500;\n14:00;14:15;;3", plan) == {
        "Pmax": [("10:00–12:00", "0.5")],
        "PROD": [("14:00–14:15", "3")],
    }


def test_an_export_changes_every_series_by_its_identification(plan):
    text = redispatch.export(plan, wide=True).decode()
    assert {name: len(own) for name, own in changes(text, plan).items()} == {"PROD": 96, "Pmax": 96}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Zeit;Wert\n10:00;1", 'may be series "PROD" or "Pmax"'),
        ("Zeit;Pmin\n10:00;1", "no series with BusinessType A60"),
        ("Zeit;PROD\n22.12.2026 10:00;1", "is outside 2026-12-21"),
        ("Zeit;PROD\n10:05;1", "grid"),
        ("Zeit;PROD\n10:00;1\n11:00;1", "the hour or its first quarter"),
        ("von;bis;PROD\n10:00;12:00;1\n11:00;13:00;1", "has a value in row 2"),
        ("Absender;9999000001012\nZeit;PROD\n10:00;1", "but the document has"),
    ],
)
def test_a_change_that_fits_nowhere_or_twice_is_refused(text, words, plan):
    with pytest.raises(CannotBuild, match=words):
        changes(text, plan)
