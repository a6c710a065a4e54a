"""Tables, master data, `make` and the command line take the same units and times."""

from datetime import date
from decimal import Decimal

import pytest

import redispatch
from redispatch import CannotBuild, make
from tests.support import PLANT, PROVIDER, TENNET, WIND, example, run, utc
from tests.tables.master_data.books import TR, Book
from tests.tables.sheets import table, values

DAY, MADE = date(2026, 12, 23), utc(2026, 10, 1)
TEN_TO_ELEVEN = [utc(2026, 12, 23, 9, minute) for minute in (0, 15, 30, 45)]
RATED = "Nettonennleistung Prod"


def plan(given=5, day=DAY, **more):
    series = make.Plan(given, resource=WIND, area=TENNET, **more)
    return make.planned_resource_schedule(PLANT, PROVIDER, day, series, created=MADE)


def changed(document):
    return {point.start: point.value for point in redispatch.points(document) if point.value != 5}


def revise(*arguments, day=DAY):
    return run(
        "revise", "-", "--at", "02.10.2026", *arguments, stdin=redispatch.serialize(plan(day=day))
    )


def acknowledge(at):
    return run("ack", "-", "--at", at, stdin=example("kostenblatt"))


def rated_power(unit, number):
    return Book().put(TR, {RATED: number}).rename(TR, RATED, f"{RATED} [{unit}]")


@pytest.mark.parametrize("unit", ["kW", "KW", "kWel", "kW el.", "kWp", "Kilowatt", "kWh/h"])
def test_a_power_is_converted_alike(unit):
    assert set(values(table(header=f"Zeit;Wert [{unit}]", row="{t:%d.%m.%Y %H:%M};3600"))) == {
        Decimal("3.6")
    }
    assert ">3.6</Nettonennleistung_Prod>" in rated_power(unit, 3600).xml()
    assert ">3.6</Nettonennleistung_Prod>" in Book().put(TR, {RATED: f"3600 {unit}"}).xml()
    assert set(changed(plan(f"3600 {unit}")).values()) == {Decimal("3.6")}


@pytest.mark.parametrize("unit", ["mW", "kVA", "kWth"])
def test_what_is_no_power_is_refused_alike(unit):
    with pytest.raises(CannotBuild, match=unit):
        values(table(header=f"Zeit;Wert [{unit}]"))
    with pytest.raises(CannotBuild, match=unit):
        rated_power(unit, 3600).xml()
    with pytest.raises(CannotBuild, match=unit):
        plan(f"3600 {unit}")


@pytest.mark.parametrize("unit", ["MW", "MAW", "Megawatt", "MWel"])
def test_make_takes_the_symbol_of_a_unit(unit):
    assert b'<MeasurementUnit v="MAW"' in redispatch.serialize(plan(unit=unit))


@pytest.mark.parametrize(("unit", "code"), [("€/MWh", "Z02"), ("EUR/h", "Z03"), ("€", "Z01")])
def test_make_takes_the_symbol_of_a_cost(unit, code):
    direction = {"Z02": "down", "Z01": "up"}.get(code)
    cost = make.Cost(80, resource=WIND, unit=unit, direction=direction)
    document = make.kostenblatt(PLANT, PROVIDER, DAY, cost, created=MADE)
    assert f'<MeasurementUnit v="{code}"'.encode() in redispatch.serialize(document)


@pytest.mark.parametrize("unit", ["kW", "mW"])
def test_make_does_not_take_another_power_for_megawatts(unit):
    with pytest.raises(redispatch.RedispatchError, match=unit):
        plan(unit=unit)


@pytest.mark.parametrize(
    "during",
    [
        "10:00-11:00=0.5",
        "10:00/11:00=0,5",
        "10:00-11:00=500kW",
        "10:00 bis 11:00 = 500,0 kWel",
        "10-11 Uhr=0.5MW",
        "09:00-10:00 UTC=0.5",
        "23.12.2026 10:00-11:00=0.5",
        "23.12.2026 10:00/23.12.2026 11:00=0.5",
        "23.12.2026 10:00 - 23.12.2026 11:00=500000 W",
        "2026-12-23 10:00-11:00=0.5",
        "2026-12-23T10:00/2026-12-23T11:00=0.5",
        "2026-12-23T04:00-05:00/2026-12-23T10:00Z=0.5",
    ],
)
def test_during_takes_what_a_table_takes(during):
    result = revise("--during", during)
    assert changed(result.stdout_bytes) == dict.fromkeys(TEN_TO_ELEVEN, Decimal("0.5"))


@pytest.mark.parametrize(
    ("during", "message"),
    [
        ("10:75-12:00=1", '"10:75" is not a time of day'),
        ("10:00-11:00=500mW", "is not a number in MW"),
        ("10:00-11:00=500kWh", "is not a number in MW"),
        ("10:00-11:00=50%", "is not a number in MW"),
        ("10:00-11:00=1.500kW", "has two readings; write 1.5000 or 1500"),
        ("10:00-11:00=1,500", "has two readings; write 1.500 or 1500"),
        ("10:00-11:00=0.4kW", "0.0004 has more than 3 decimals"),
        ("10:00-11:00=", "is not a range with its value"),
        ("10:00=1", "is not a range with its value"),
    ],
)
def test_during_refuses_what_is_unclear(during, message):
    result = revise("--during", during)
    assert result.exit_code != 0
    assert message in result.stderr


@pytest.mark.parametrize(
    ("day", "start", "end", "meant"),
    [
        (DAY, "10B:00", "10B:15", utc(2026, 12, 23, 9)),
        (date(2026, 10, 25), "2A:00", "2A:15", utc(2026, 10, 25, 0)),
        (date(2026, 10, 25), "2B:00", "2B:15", utc(2026, 10, 25, 1)),
    ],
)
def test_a_marked_hour_is_read_alike(day, start, end, meant):
    changes = f"von;bis;MW\n{start};{end};1\n".encode()
    assert changed(redispatch.revise(plan(day=day), changes, at=MADE)) == {meant: 1}
    assert changed(revise("--during", f"{start}-{end}=1", day=day).stdout_bytes) == {meant: 1}


def test_a_table_refuses_75_minutes():
    with pytest.raises(CannotBuild, match='"10:75" is not a time of day'):
        redispatch.revise(plan(), b"von;bis;MW\n10:75;12:00;1\n", at=MADE)


@pytest.mark.parametrize(
    "day", ["01.02.2027", "1.2.27", "1. Februar 2027", "2027-02-01", "20270201", "2027-W05-1"]
)
def test_every_option_takes_the_same_days(day, tmp_path):
    midnight = "2027-01-31T23:00:00Z"
    assert midnight in acknowledge(day).stdout
    ended = run("withdraw", "-", "--end", day, "--at", "21.12.2026", stdin=example("stammdaten"))
    assert midnight in ended.stdout
    run("template", "plan", "--day", day, "-o", tmp_path / "form.xlsx")
    cells = [
        str(cell)
        for row in Book((tmp_path / "form.xlsx").read_bytes()).sheets.active.values
        for cell in row
    ]
    assert any("2027-02-01" in cell or "01.02.2027" in cell for cell in cells)


@pytest.mark.parametrize(
    "at",
    [
        "21.12.2026 10:00",
        "21.12.2026 09:00 UTC",
        "2026-12-21T10",
        "2026-12-21 04:00-05:00",
        "2026-12-21T09:00:00.250Z",
    ],
)
def test_an_option_takes_the_times_of_a_table_and_of_iso_8601(at):
    assert "2026-12-21T09:00:00Z" in acknowledge(at).stdout


@pytest.mark.parametrize(
    ("at", "message"),
    [
        ("21.12.2026 10:75", "is not a time of day"),
        ("25.10.2026 02:30", "occurs twice"),
        ("01/02/2027", "could be day/month or month/day"),
        ("10:00", '"10:00" has no date'),
        ("", "the time is missing"),
    ],
)
def test_an_option_refuses_an_unclear_time(at, message):
    result = acknowledge(at)
    assert result.exit_code == 2
    assert message in result.stderr


@pytest.mark.parametrize(
    "during", ["2026-12-23T10/2026-12-23T11", "20261223T10/11:00", "10:00/2026-12-23T11"]
)
def test_a_range_may_have_any_form_of_iso_8601_on_either_side(during):
    result = revise("--during", f"{during}=1.500 MW")
    assert changed(result.stdout_bytes) == dict.fromkeys(TEN_TO_ELEVEN, Decimal("1.5"))


@pytest.mark.parametrize("during", ["2026-12-23T10=1", "früh/spät=1"])
def test_a_range_needs_two_times(during):
    assert "is not a range with its value" in revise("--during", during).stderr
