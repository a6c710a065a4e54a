import math
import random
from itertools import accumulate

import pytest

from tests.tables.sheets import AUTUMN, COSTS, FIELDS, OUTAGE, but, curve, doubts

SOLAR = [round(max(0, 8000 * math.sin((n - 32) * math.pi / 34))) * (32 < n < 66) for n in range(96)]
WIND = random.Random(1).choices(range(2000, 8000), k=96)
STANDBY = random.Random(2).choices(range(2, 40), k=96)


def with_value(numbers, value, *rows):
    return [value if row in rows else number for row, number in enumerate(numbers)]


ORDINARY = {
    "solar": SOLAR,
    "wind": WIND,
    "constant": [5000] * 96,
    "constant nines": [9999] * 96,
    "idle": [0] * 96,
    "a single call-off": with_value([0] * 96, 300_000, 40),
    "a battery with one peak": with_value(STANDBY, 10_000, 72),
    "a start in the evening": [0] * 76 + [500, 1000, 2000, 3000, 4000, 4500] + [5000] * 14,
    "a slow start in the evening": [0] * 64 + list(range(200, 6600, 200)),
    "a start at the very end": [0] * 94 + [40, 5000],
    "a step up": [1000] * 48 + [1010] * 48,
    "a peak above a base load": with_value([400] * 96, 4000, 70),
}


@pytest.mark.parametrize("unit", ["kW", "kWh"])
@pytest.mark.parametrize("name", ORDINARY)
def test_an_ordinary_curve_raises_none(name, unit):
    numbers = ORDINARY[name]
    if unit == "kWh":
        numbers = [number // 4 for number in numbers]
    assert doubts(curve(numbers, unit), rounding=True) == []


def test_a_power_may_rise_all_day():
    assert doubts(curve(range(0, 9600, 100), "kW")) == []


@pytest.mark.parametrize(
    "table",
    [
        curve(list(accumulate(SOLAR)), "kWh"),
        curve(list(accumulate(SOLAR)) * 2, "kWh"),
        curve([*list(accumulate(SOLAR))[:-1], 0], "kWh"),
        curve(list(accumulate(SOLAR[::4])), "kWh", step=4),
        curve(list(accumulate([100] * 100)), "kWh", AUTUMN),
        curve([900_000 + 100 * min(n, 8) for n in range(96)], "kWh"),
    ],
    ids=["solar", "reset daily", "reset in the last row", "hours", "autumn", "never reset"],
)
def test_the_readings_of_a_meter(table):
    assert doubts(table) == [("meter-readings", "row 1, column B (kWh)")]


@pytest.mark.parametrize(
    "numbers",
    [
        with_value(WIND, 99999, 40),
        with_value(WIND, 99999, *range(40, 60)),
        with_value(WIND, 650_000, 40),
        with_value([5000] * 96, 500_000, 40),
        with_value([0] * 96, 99999, 40),
        with_value([n // 10 for n in SOLAR], 9999, 40),
    ],
)
def test_a_value_far_above_all_others(numbers):
    assert doubts(curve(numbers, "kW")) == [("outlier", "row 42, column B (kW)")]


@pytest.mark.parametrize(("power", "count"), [(3600, 1), (400, 0)])
def test_an_outlier_among_few_events(power, count):
    text = f"von;bis;MW\n21.12.2026;21.12.2026;3,6\n23.12.2026;23.12.2026;{power}"
    assert len(doubts(text, OUTAGE)) == count


def test_a_price_may_have_a_peak():
    assert doubts(curve(with_value([n // 100 for n in WIND], 900, 70), "€/MWh"), COSTS) == []


NO_UNIT = but(FIELDS, "MeasurementUnit")
STOP = "von;bis;{}\n22.12.2026 09:14;22.12.2026 11:02;{}"


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        (curve(WIND, "Leistung"), OUTAGE),
        (STOP.format("WEA", 3), OUTAGE),
        (STOP.format("Wert", 3), OUTAGE),
    ],
)
def test_values_without_a_unit(text, fields):
    assert [kind for kind, _ in doubts(text, fields)] == ["no-unit"]


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        (curve([3] * 96, "Leistung"), FIELDS),
        (curve([3] * 96, "Leistung"), NO_UNIT | {"Unit": "MW"}),
        (curve([3] * 96, "Leistung"), NO_UNIT | {"Unit": "kW"}),
        (curve(["3 MW"] * 96, "Leistung"), NO_UNIT),
        ("Angaben in MW\n" + curve([3] * 96, "Leistung"), NO_UNIT),
        (curve([0] * 96, "Leistung"), OUTAGE),
        (curve([80] * 96, "Preis"), but(COSTS, "MeasurementUnit")),
        (STOP.format("Ausfall", 3), OUTAGE | {"Unit": "MW"}),
    ],
)
def test_a_unit_from_anywhere_will_do(text, fields):
    assert doubts(text, fields) == []


@pytest.mark.parametrize(
    ("kilowatts", "count"), [("1,4", 1), ("0,4", 1), ("40,6", 0), ("30,6", 1), ("1400,4", 0)]
)
def test_rounding_may_change_the_energy_by_one_per_cent(kilowatts, count):
    found = doubts(curve([kilowatts] * 96, "kW"), rounding=True)
    assert found == [("rounding", "row 1, column B (kW)")] * count


def test_rounding_that_evens_out_raises_none():
    assert doubts(curve(["1,4", "1,6"] * 48, "kW"), rounding=True) == []
