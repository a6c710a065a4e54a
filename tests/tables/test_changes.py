import pytest
from click.testing import CliRunner

import redispatch
from redispatch import CannotBuild
from redispatch.cli import main
from redispatch.core.days import local_range
from redispatch.core.validation.pipeline import CheckOptions, load
from redispatch.tables.changes import read_changes
from redispatch.tables.settings import TableOptions
from tests.support import utc
from tests.tables.sheets import FIELDS, QUARTER, WINTER, built, but, table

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


def test_a_revision_takes_its_day_out_of_a_rolling_forecast(plan, tmp_path):
    rolling = table(WINTER + 40 * QUARTER, 192, "Zeit;PROD [kW]", "{t:%d.%m.%Y %H:%M};1500")
    (tmp_path / "plan.xml").write_bytes(plan)
    (tmp_path / "rolling.csv").write_text(rolling)
    files = [str(tmp_path / name) for name in ("plan.xml", "rolling.csv")]
    result = CliRunner().invoke(
        main, ["revise", *files, "--day=21.12.2026", "--at=2026-12-20T12:00"]
    )
    assert "passed over rows 58 to 193" in result.stderr

    in_python = redispatch.revise(plan, rolling.encode(), day="2026-12-21", at=utc(2026, 12, 20))
    for revision in (result.stdout_bytes, in_python):
        found = [point.value for point in redispatch.points(revision)]
        assert found == [1] * 40 + [1.5] * 56 + [2] * 96


@pytest.mark.parametrize(
    ("new", "day", "words"),
    [
        (b"Zeit;PROD\n21.12.2026 10:00;1", "2026-12-22", "no row for 2026-12-22"),
        (b"Zeit;PROD\n22.12.2026 10:00;1", "2026-12-22", "is outside 2026-12-21"),
        ({("10:00", "11:00"): 1}, "2026-12-21", "out of a table only"),
    ],
)
def test_a_day_that_gives_a_revision_nothing_is_refused(new, day, words, plan):
    with pytest.raises(CannotBuild, match=words):
        redispatch.revise(plan, new, day=day, at=utc(2026, 12, 20))
