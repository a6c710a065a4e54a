"""Numbers, units, times and zones, as they stand in the cells of a table."""

from decimal import Decimal

import pytest

import redispatch
from redispatch import CannotBuild
from tests.support import example, run, utc
from tests.tables.cases import cases, course
from tests.tables.sheets import COSTS, OUTAGE, points, values, workbook


def monthly(heading, *texts, delimiter=";"):
    """A table with a row for each month from January 2027."""
    rows = [("Monat", heading), *((f"{n:02}/2027", f'"{t}"') for n, t in enumerate(texts, 1))]
    return "\n".join(map(delimiter.join, rows))


def power(heading, text):
    return f"von;bis;{heading}\n21.12.2026;21.12.2026;{text}"


@cases(("text", "decimal", "meant"), {
    "a euro sign in front": (monthly("Preis", "€ 85,50", "€90"), None, "85.5 90"),
    "an exponent": (monthly("Preis", "1e2", "1,5E+2"), None, "100 150"),
    "thousands and decimals": (monthly("Preis", "1.234,5"), None, "1234.5"),
    "thousands and decimals under any heading": (monthly("Nord", "1.234,5", "2.000,25"), None, "1234.5 2000.25"),
    "a unit beside each value under any heading": (monthly("Nord", "8,5 ct/kWh", "9 ct/kWh"), None, "85 90"),
    "blanks between thousands": (monthly("Preis", "1 234,5", "1'235"), None, "1234.5 1235"),
    "thousands that another number shows": (monthly("Preis", "1.234,5", "1.235"), None, "1234.5 1235"),
    "thousands that an English number shows": (monthly("Preis", "1,234.5", "1,235"), None, "1234.5 1235"),
    "a point that another number shows": (monthly("Preis [ct/kWh]", "8.5", "8.125"), None, "85 81.25"),
    "a point that a number with a unit shows": (monthly("Preis", "8.5 ct/kWh", "8.125 ct/kWh"), None, "85 81.25"),
    "a comma that goes with semicolons": (monthly("Preis", "8,125 ct/kWh"), None, "81.25"),
    "a point that goes with commas": (monthly("Preis [ct/kWh]", "8.125", delimiter=","), None, "81.25"),
    "decimals with the chosen mark": (monthly("Preis [ct/kWh]", "8,5"), ",", "85"),
    "a chosen point": (monthly("Preis [ct/kWh]", "8.125"), ".", "81.25"),
    "thousands by a chosen point": (monthly("Preis", "1,234", "7"), ".", "1234 7"),
    "thousands by a chosen comma": (monthly("Preis", "1.234", "7,5"), ",", "1234 7.5"),
    "a point that a number with blanks shows": (monthly("Preis [ct/kWh]", "1 234.5", "8.125"), None, "12345 81.25"),
    "both marks, each clear": (monthly("Preis", "8,5", "9.5"), None, "8.5 9.5"),
})  # fmt: skip
def test_a_price_is_read(text, decimal, meant):
    assert values(text, COSTS, decimal=decimal) == list(map(Decimal, meant.split()))


@cases(("text", "decimal", "words"), {
    "thousands that nothing shows": (monthly("Preis", "1.234", "7,5"), None, "could be read two ways"),
    "thousands where both marks occur": (monthly("Preis", "1.234,5", "7.5", "1.235"), None, "row 4.* two ways"),
    "a comma where both marks occur": (monthly("Preis [ct/kWh]", "8,5", "7.5", "1,235"), None, "row 4.* two ways"),
    "English thousands that nothing shows": (monthly("Preis", "1,234", "7.5"), None, "could be read two ways"),
    "a text beside the numbers of a workbook": (workbook([["Monat", "Preis [ct/kWh]"], ["01/2027", 8.5], ["02/2027", "1.234"]]), None, "could be read two ways"),
    "thousands before a unit": (monthly("Preis", "1.250 €/MWh"), None, "two ways"),
    "another mark than the chosen": (monthly("Preis", "8.5"), ",", 'does not have the decimal mark ","'),
    "other thousands than the chosen": (monthly("Preis", "1.234.567"), ".", "does not have the decimal mark"),
    "a percentage": (monthly("Preis", "80", "5%"), None, "is a percentage"),
    "two commas": (monthly("Preis", "80", "1,2,3"), None, '"1,2,3" is not a number'),
    "a word after the number": (monthly("Preis", "80", "90 netto"), None, "not a number in a unit"),
    "money for a power": (monthly("Preis [€/MW]", "80"), None, "€/MW"),
    "money for a power after the number": (monthly("Preis", "80", "90 €/MW"), None, "not a number in a unit"),
    "money for a year": (monthly("Preis [€/a]", "80"), None, "€/a"),
})  # fmt: skip
def test_an_unclear_price_is_refused(text, decimal, words):
    with pytest.raises(CannotBuild, match=words):
        values(text, COSTS, decimal=decimal)


@cases(("text", "decimal", "meant"), {
    "three zeros": (power("kW", "250,000"), None, "0.25"),
    "a chosen comma": (power("kW", "250,125"), ",", "0.25"),
    "a comma that another row shows": (power("kW", "250,125\n22.12.2026;22.12.2026;250,1"), None, "0.25"),
    "a number in a workbook": (workbook([["von", "bis", "kW"], ["21.12.2026", "21.12.2026", 250.125]]), None, "0.25"),
    "a unit with a blank": (power("Wert", "250 k W"), None, "0.25"),
})  # fmt: skip
def test_kilowatts_may_have_three_decimals(text, decimal, meant):
    assert set(values(text, OUTAGE, decimal=decimal, rounding=True)) == {Decimal(meant)}


def test_two_points_between_thousands_go_with_a_decimal_comma():
    assert values(power("W", "3.600.000"), OUTAGE, decimal=",") == [Decimal("3.6")]


@pytest.mark.parametrize("text", ["3600 kW", "3.600,0"])
def test_a_number_with_a_unit_or_with_thousands_is_no_heading(text):
    rows = f"21.12.2026 00:00;{text}\n21.12.2026 12:00;0"
    assert values(rows, OUTAGE | {"Unit": "kW"}) == [Decimal("3.6"), 0]


@pytest.mark.parametrize("text", ["3600 kW", "3.600,0"])
def test_a_row_with_such_a_number_and_no_time_is_not_taken_for_prose(text):
    known = "21.12.2026 10:00;21.12.2026 12:00;1800,0"
    with pytest.raises(CannotBuild, match="is not a time"):
        values(f"von;bis;kW\n{known}\nabends;;{text}", OUTAGE)


@pytest.mark.parametrize("unit", ["kW/h", "MW/Start", "MW/MWh", "kWh/Start"])
def test_a_power_divided_by_something_is_no_power(unit):
    with pytest.raises(CannotBuild, match="not a number in a unit that we can convert"):
        values(power("Wert", f"3 {unit}"), OUTAGE)


def start_of(time, heading="von"):
    """When an event of 3 MW begins that starts at the time."""
    found = points(f"{heading};bis;MW\n{time};2026-12-31T12:00Z;3", OUTAGE)
    return next(point.start for point in found if point.value)


@pytest.mark.parametrize(("time", "meant"), [
    ("20261221", utc(2026, 12, 20, 23)),
    ("20261221 0900Z", utc(2026, 12, 21, 9)),
    ("20261221T0900Z", utc(2026, 12, 21, 9)),
    ("2026-12-21T10", utc(2026, 12, 21, 9)),
    ("2026-W52-1", utc(2026, 12, 20, 23)),
    ("21.12.2026 10 Uhr", utc(2026, 12, 21, 9)),
    ("21.12.2026 12:30 AM", utc(2026, 12, 20, 23, 30)),
    ("21.12.2026 12:30 PM", utc(2026, 12, 21, 11, 30)),
    ("21.12.2026 10:00A", utc(2026, 12, 21, 9)),
    ("21.12.2026 12:00B", utc(2026, 12, 21, 11)),
    ("25.10.2026 02:30A", utc(2026, 10, 25, 0, 30)),
    ("25.10.2026 02:30B", utc(2026, 10, 25, 1, 30)),
    ("25.10.2026 3B:00", utc(2026, 10, 25, 2)),
    ("12/12/2026 10:00", utc(2026, 12, 12, 9)),
    ("21.12.2026 14:30 +05:30", utc(2026, 12, 21, 9)),
    ("21.12.2026 23:00 UTC+14", utc(2026, 12, 21, 9)),
])  # fmt: skip
def test_a_time_is_read(time, meant):
    assert start_of(time) == meant


@pytest.mark.parametrize(("time", "words"), [
    ("21.12.2026 24:15", "is not a time of day"),
    ("21.12.2026 13:00 PM", "is not a time of day"),
    ("21.12.2026 12:00A", "is not a time of day"),
    ("21.12.2026 10:00:30", "has seconds"),
    ("20261221100030", "has seconds"),
    ("25.10.2026 3A:00", "occurs once, so it takes no A"),
    ("21.12.1999 10:00", "outside the years 2000 to 2099"),
    ("21.12.2126 10:00", "outside the years 2000 to 2099"),
    ("46377,5", "Excel's number for one"),
    ("2026-12-21 10", "is not a time such as"),
    ("2026-12-32T10", "is not a time such as"),
    ("21.12.2026 10:00 -", "is not a time such as"),
    ("- 21.12.2026 10:00", "is not a time such as"),
    ("21.12.2026 10:00 bis offen", "is not a time such as"),
    ("Frühschicht - 21.12.2026 10:00", "is not a time such as"),
    ("21.12.2026 10:00 +15:00", r"UTC\+15 is not a UTC offset"),
    ("21.12.2026 10:00 +14:30", r"UTC\+14:30 is not a UTC offset"),
    ("10:00", "has no date"),
])  # fmt: skip
def test_an_unclear_time_is_refused(time, words):
    with pytest.raises(CannotBuild, match=words):
        values(
            f"von;bis;MW\n01.12.2026 08:00;01.12.2026 09:00;1\n{time};2026-12-31T12:00Z;3", OUTAGE
        )


@pytest.mark.parametrize("year", [2000, 2099])
def test_the_first_and_the_last_year_are_read(year):
    (point,) = points(f"von;bis;Preis\n01.06.{year};30.06.{year};80", COSTS | {"Version": "1.0d"})
    assert point.start == utc(year, 5, 31, 22)


@pytest.mark.parametrize(("day", "words"), [
    ("10:00", "is not a date such as"),
    ("21.12.2026 - 22.12.2026", "is not a date such as"),
    ("Dezember 2026", "is not a date such as"),
])  # fmt: skip
def test_a_day_must_be_one_day(day, words):
    with pytest.raises(CannotBuild, match=words):
        values("von;bis;MW\n08:00;10:00;3", OUTAGE | {"Day": day})


@pytest.mark.parametrize(("heading", "time", "meant"), [
    ("von (Ortszeit, MEZ)", "21.12.2026 10:00", utc(2026, 12, 21, 9)),
    ("von (Ortszeit, UTC+2)", "21.09.2026 10:00", utc(2026, 9, 21, 8)),
    ("von (MEZ, Ortszeit, MESZ)", "21.09.2026 10:00", utc(2026, 9, 21, 8)),
    ("von (MESZ, MEZ)", "21.12.2026 10:00", utc(2026, 12, 21, 9)),
    ("von (UTC-5)", "21.12.2026 04:00", utc(2026, 12, 21, 9)),
])  # fmt: skip
def test_a_heading_may_name_its_zone_in_several_ways(heading, time, meant):
    assert start_of(time, heading) == meant


@pytest.mark.parametrize(("heading", "words"), [
    ("von (Ortszeit, UTC+1)", "is not the local time on 2026-09-21"),
    ("von (UTC, MESZ)", "different zones"),
    ("von (UTC+01:00, UTC+02:00)", "different zones"),
])  # fmt: skip
def test_the_zones_in_a_heading_must_agree(heading, words):
    with pytest.raises(CannotBuild, match=words):
        start_of("21.09.2026 10:00", heading)


@cases(("text", "meant"), {
    "an offset in the cell before the zone of the heading": ("Zeit (UTC);MW\n21.12.2026 00:00+01:00;3", "21.12. 00:00=3 22.12. 00:00"),
    "a range whose start has an offset of its own": ("Zeit;MW\n21.12.2026 00:00+01:00 - 21.12.2026 11:00 UTC;3", "21.12. 00:00=3 12:00=0 22.12. 00:00"),
})  # fmt: skip
def test_the_zone_nearest_to_a_time_counts(text, meant):
    assert course(text, OUTAGE) == meant


def test_a_price_in_cents_may_have_three_decimals_in_an_option():
    change = "--during=18:00-24:00=8.125 ct/kWh"
    result = run("revise", "-", change, "--at=2026-12-20T14:00", stdin=example("kostenblatt"))
    assert '<Qty v="81.25"/>' in result.stdout


def test_an_energy_in_an_option_is_refused_for_its_unit_and_not_for_its_point():
    change = "--during=18:00-19:00=1.500 kWh"
    result = run("revise", "-", change, "--at=2026-12-20T14:00", stdin=example("unavailability"))
    assert "is not a number in MW" in result.stderr


def test_a_zone_with_further_words_is_not_taken_for_that_zone():
    with pytest.raises(CannotBuild, match="no zone that we know"):
        values(power("MW", 3), OUTAGE | {"Zone": "UTC plus eins"})


def test_an_option_for_one_time_refuses_a_range():
    result = run("ack", "-", "--at", "21.12.2026 10:00 bis 11:00", stdin=example("kostenblatt"))
    assert "is a range, not one time" in result.stderr


def test_a_time_in_a_field_must_not_be_ambiguous():
    with pytest.raises(CannotBuild, match="occurs twice that night"):
        redispatch.build(power("MW", 3).encode(), OUTAGE | {"Created": "25.10.2026 02:30"})
