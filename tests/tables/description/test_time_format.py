"""A `time_format` reads the times that fit it, and makes up no part of one."""

import pytest

from redispatch.errors import CannotBuild
from tests.support import utc
from tests.tables.description.test_describing import described, is_the_day
from tests.tables.sheets import built, table, workbook


def spelt(pattern):
    return table(header="Zeit;kW", row=f"{{t:{pattern}}};{{kw}}")


@pytest.mark.parametrize(
    "pattern",
    [
        "%Y/%j %H:%M",
        "%G-W%V-%u %H:%M",
        "%Y KW%W %a %H:%M",
        "%H.%M %d.%m.%Y",
        "%d %b %Y %H.%M",
        "%d.%m.%Y, %H.%M Uhr",
    ],
)
def test_a_pattern_with_a_whole_time_is_read(pattern):
    assert is_the_day(spelt(pattern), described(start="Zeit", time_format=pattern))


@pytest.mark.parametrize(
    ("pattern", "message"),
    [
        ("%d.%m.%Y %H:%M %Z", "has %Z, which we do not read"),
        ("%m.%Y %H:%M", "needs a day, a month and a year"),
        ("%d %Y %H:%M", "needs a day, a month and a year"),
        ("%Y %H:%M", "needs a day, a month and a year"),
        ("%Y KW%W %H:%M", "needs a day, a month and a year"),
        ("%Y KW%U %H:%M", "needs a day, a month and a year"),
        ("%d.%m.%Y %M", "has no hour"),
        ("TT.MM.JJJJ hh:mm", "has no hour"),
        ("%d.%m.%Y %I:%M", "needs %I with %p"),
        ("%d.%m.%Y %H:%M %p", "needs %I with %p"),
    ],
)
def test_a_pattern_that_leaves_a_part_open_is_refused(pattern, message):
    with pytest.raises(CannotBuild, match=message):
        built(spelt(pattern), described(start="Zeit", time_format=pattern))


@pytest.mark.parametrize(
    ("cells", "pattern"),
    [
        ("%Hh%M;%Y_%m_%d", "%Hh%M %Y_%m_%d"),
        ("%d %b %Y;%Hh%M", "%d %b %Y %Hh%M"),
        ("%Y_%m_%d;%I.%M %p", "%Y_%m_%d %I.%M %p"),
        ("Tag %Y_%m_%d;%Hh%M", "Tag %Y_%m_%d %Hh%M"),
    ],
)
def test_a_pattern_may_be_for_two_columns(cells, pattern):
    data = table(header="a;b;kW", row=f"{{t:{cells}}};{{kw}}")
    assert is_the_day(data, described(start=["a", "b"], time_format=pattern))


@pytest.mark.parametrize(
    ("pattern", "slip"),
    [
        ("%Y_%m_%d %Hh%M", "2026_12_21 10h0O"),
        ("%Y_%m_%d %Hh%M", "21.12.2026 10:00"),
        ("%Y_%m_%d %Hh%M", "Mo 21.12.2026 10:00"),
        ("%Y_%m_%d %Hh%M", "2026_13_24 10h00"),
    ],
)
def test_a_time_that_does_not_fit_is_refused_at_its_cell(pattern, slip):
    data = spelt(pattern).replace("2026_12_21 10h00", slip)
    with pytest.raises(CannotBuild, match=r"row 42, column A .* does not fit the time_format"):
        built(data, described(start="Zeit", time_format=pattern))


def test_a_slip_in_a_time_of_day_is_refused_at_its_cell():
    data = table(header="Datum;b;kW", row="{t:%d.%m.%Y;%Hh%M};{kw}").replace("10h00", "10x00")
    with pytest.raises(CannotBuild, match=r"row 42, column B .* does not fit the time_format"):
        built(data, described(start="b", time_format="%Hh%M"))


@pytest.mark.parametrize(
    ("cells", "pattern"),
    [
        ("%y.%m.%d %H:%M", "%y.%m.%d"),
        ("%d.%m.%Y %H:%M", "%d.%m.%Y"),
        ("%Y-%m-%dT%H:%M", "%Y-%m-%d"),
    ],
)
def test_a_pattern_for_the_date_holds_before_a_time_of_day(cells, pattern):
    assert is_the_day(spelt(cells), described(start="Zeit", time_format=pattern))


@pytest.mark.parametrize(
    ("cells", "pattern"), [("%d.%m.%Y;%Hh%M", "%Hh%M"), ("%Y_%m_%d;%H:%M", "%Y_%m_%d")]
)
def test_a_pattern_may_be_for_one_of_two_columns(cells, pattern):
    data = table(header="Datum;Uhrzeit;kW", row=f"{{t:{cells}}};{{kw}}")
    assert is_the_day(data, described(start="Uhrzeit", time_format=pattern))


def test_a_footnote_need_not_fit():
    data = spelt("%Y_%m_%d %Hh%M") + "Alle Angaben ohne Gewähr\n"
    assert is_the_day(data, described(start="Zeit", time_format="%Y_%m_%d %Hh%M"))


def test_an_error_in_a_workbook_keeps_its_own_cause():
    rows = [line.split(";") for line in spelt("%Y_%m_%d %Hh%M").splitlines()]
    rows[41][0] = "#REF!"
    with pytest.raises(CannotBuild, match=r"row 42, column A .*#REF!") as raised:
        built(workbook(rows), described(start="Zeit", time_format="%Y_%m_%d %Hh%M"))
    assert "does not fit" not in str(raised.value)


def test_an_offset_goes_before_the_word_beside_it():
    pattern = "%d.%m.%Y %H.%M GMT%z"
    assert is_the_day(spelt(pattern), described(start="Zeit", time_format=pattern))


def test_the_end_of_the_24th_is_read():
    data = table(header="x;kW", row="{end:%d.%m.%Y %H-%M};{kw}").replace("21.12.", "24.12.")
    data = data.replace("22.12.2026 00-00", "24.12.2026 24-00")
    fields = described(end="x", time_format="%d.%m.%Y %H-%M")
    assert is_the_day(data, fields, utc(2026, 12, 23, 23))
