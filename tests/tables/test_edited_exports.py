"""An edit in an export is taken, refused or said to have no effect."""

import csv
import io
import re
import warnings
from datetime import datetime, timedelta

import pytest

import redispatch
from redispatch import CannotBuild, RedispatchError
from redispatch.core.validation.pipeline import load
from tests.support import WITH_SERIES, example, run, utc

AT = utc(2026, 12, 20, 14)
OUTAGE = example("unavailability")


def exported(document, wide=False):
    return list(csv.reader(io.StringIO(redispatch.export(document, wide=wide).decode())))


def saved(rows):
    csv.writer(content := io.StringIO()).writerows(rows)
    return content.getvalue().encode()


def outage_with(*edits):
    """Each edit is a row, a heading and the new text. Row 2 is the outage, from 08:00 to 16:00."""
    rows = exported(OUTAGE)
    for row, heading, text in edits:
        rows[row][rows[0].index(heading)] = text
    return saved(rows)


def another(text):
    """A time an hour earlier, the other resolution, or the next number or code."""
    if re.fullmatch(r"[-\d]{10} .*", text):
        return (datetime.fromisoformat(text) - timedelta(hours=1)).isoformat(" ", "minutes")
    if text.endswith("Z"):
        return re.sub(r"(\d\d)(:\d\d(:\d\d)?Z)$", lambda m: f"{int(m[1]) - 1:02}{m[2]}", text)
    if text.startswith("PT"):
        return {"PT15M": "PT1M", "PT1M": "PT15M"}[text]
    return text[:-1] + ("2" if text.endswith("1") else "1")


@pytest.mark.parametrize("name", [*WITH_SERIES, "unavailability/1.0c"])
def test_no_edited_column_goes_unnoticed(name):
    document = example(name)
    at = load(document).created + timedelta(minutes=1)
    header, *rows = exported(document)
    with warnings.catch_warnings(action="error"):
        unchanged = redispatch.revise(document, saved([header, *rows]), at=at)
        assert redispatch.revise(document, saved(exported(document, wide=True)), at=at) == unchanged
    row, unnoticed = rows[0], []  # the other rows would only make this slow
    said_anyway = []
    base = redispatch.revise(document, saved([header, row]), at=at, read_back=said_anyway.append)
    for column, heading in enumerate(header):
        if not row[column] or heading == load(document).layout.revision:  # 2 is what it gets
            continue
        table, said = saved([header, [*row[:column], another(row[column]), *row[column + 1 :]]]), []
        try:
            revised = redispatch.revise(document, table, at=at, read_back=said.append)
        except RedispatchError:
            continue
        if revised == base and said[-len(said_anyway) :] == said_anyway:
            unnoticed.append(heading)
    assert unnoticed == []


def test_an_end_that_leaves_a_gap_is_refused(tmp_path):
    table = outage_with((2, "End", "2026-12-21 14:00+01:00"))
    with pytest.raises(CannotBuild, match=r"row 3.*no row is left for 2026-12-21 14:00–16:00"):
        redispatch.revise(OUTAGE, table, at=AT)
    (path := tmp_path / "outage.csv").write_bytes(table)
    result = run("revise", "-", path, "--at", "2026-12-20T15:00", stdin=OUTAGE)
    assert (result.exit_code, result.stdout) == (1, "")


@pytest.mark.parametrize(
    ("heading", "gap", "values"),
    [("End", "14:00–16:00", ["2", "3.6"]), ("Start", "08:00–14:00", ["3.6", "2"])],
)
def test_a_shortened_row_with_a_new_value_changes_part_of_the_time(heading, gap, values):
    edits = [(2, heading, "2026-12-21 14:00+01:00"), (2, "quantity", "2"), (2, "position", "")]
    with pytest.warns(UserWarning, match=f"no value for 2026-12-21 {gap}; there it stays"):
        revised = redispatch.revise(OUTAGE, outage_with(*edits), at=AT)
    points = [point for point in redispatch.points(revised) if point.value]
    assert [(point.start, point.end, str(point.value)) for point in points] == [
        (utc(2026, 12, 21, 7), utc(2026, 12, 21, 13), values[0]),
        (utc(2026, 12, 21, 13), utc(2026, 12, 21, 15), values[1]),
    ]


def test_another_spelling_of_the_value_does_not_excuse_a_gap():
    table = outage_with((2, "End", "2026-12-21 14:00+01:00"), (2, "quantity", "3.60"))
    with pytest.raises(CannotBuild, match="no row is left"):
        redispatch.revise(OUTAGE, table, at=AT)


def test_an_end_that_moves_with_the_next_start_is_taken():
    two = "2026-12-21 14:00+01:00"
    table = outage_with((2, "End", two), (3, "Start", two), (3, "position", ""))
    points = redispatch.points(redispatch.revise(OUTAGE, table, at=AT))
    assert [point.end for point in points if point.value] == [utc(2026, 12, 21, 13)]


def test_a_moved_start_is_told_that_its_position_is_in_the_way():
    two = "2026-12-21 14:00+01:00"
    with pytest.raises(CannotBuild, match=r"position 65 begins at .* or empty the position"):
        redispatch.revise(OUTAGE, outage_with((2, "End", two), (3, "Start", two)), at=AT)


def test_another_version_is_refused():
    table = outage_with(*((row, "Version", "1.1a") for row in (1, 2, 3)))
    with pytest.raises(CannotBuild, match=r"version 1\.1a, but the document of 1\.1b"):
        redispatch.revise(OUTAGE, table, at=AT)


@pytest.mark.parametrize(
    ("rows", "heading", "text", "words"),
    [
        ([2], "quantity", "", "no value for 2026-12-21 08:00–16:00"),
        ([1, 2, 3], "TimeSeries/Reason/code", "", "keeps Reason/code"),
        ([1, 2, 3], "revisionNumber", "7", '"7" is not taken'),
        ([1, 2, 3], "createdDateTime", "2026-12-20T13:30:00Z", "createdDateTime is set anew"),
    ],
)
def test_python_warns_of_what_is_not_taken(rows, heading, text, words):
    with pytest.warns(UserWarning, match=words):
        redispatch.revise(OUTAGE, outage_with(*((row, heading, text) for row in rows)), at=AT)


def test_python_warns_of_an_edit_in_the_frozen_past():
    costs = example("kostenblatt")
    table = redispatch.export(costs).replace(b"85.50", b"80")
    with pytest.warns(UserWarning, match="the past stays as it was"):
        redispatch.revise(costs, table, at=utc(2026, 12, 21, 11))


def test_the_export_of_an_earlier_revision_still_serves():
    second = redispatch.revise(OUTAGE, {("08:00", "18:00"): 2}, at=AT)
    with warnings.catch_warnings(action="error"):
        third = redispatch.revise(second, redispatch.export(OUTAGE), at=AT)
    assert [str(point.value) for point in redispatch.points(third)] == ["0", "3.6", "0"]
    with pytest.raises(CannotBuild, match="no row is left"):
        redispatch.revise(second, outage_with((2, "End", "2026-12-21 14:00+01:00")), at=AT)


def test_the_last_value_of_a_wide_export_holds_to_the_end():
    hourly = {(f"{hour:02}:00", f"{hour + 1:02}:00"): hour + 1 for hour in range(15)}
    second = redispatch.revise(OUTAGE, hourly | {("15:00", "24:00"): 20}, at=AT)
    rows = exported(second, wide=True)
    rows[-1][-1] = "21"
    *_, last = redispatch.points(redispatch.revise(second, saved(rows), at=AT))
    assert (last.start, last.value) == (utc(2026, 12, 21, 14), 21)


def test_build_refuses_a_resolution_that_the_format_lacks():
    table = redispatch.export(example("activation"), wide=True).replace(b"PT15M", b"PT1M")
    with pytest.raises(CannotBuild, match="no finer resolution than PT15M"):
        redispatch.build(table)
