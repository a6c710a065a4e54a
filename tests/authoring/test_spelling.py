from decimal import Decimal

import pytest

from redispatch import CannotBuild
from redispatch.authoring.spelling import Speller
from redispatch.core.formats import layout_of
from redispatch.core.xsd import catalogue

PLAN = "PlannedResourceScheduleDocument"


def speller(name=PLAN, version="1.0f", unit="MAW", rounding=False, **layout):
    kind = layout_of(name, version).series[0]._replace(**layout)
    return Speller(catalogue.find(name, version).schema.root, kind, unit, rounding)


@pytest.mark.parametrize("version", ["1.0", "1.0f"])
@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.1 + 0.2, "0.300"),
        ("0.30000000000000004", "0.300"),
        (100.1 - 100, "0.100"),
        (0.3 - 0.2 - 0.1, "0.000"),
        (999999.1 + 0.7, "999999.800"),
        (1.5, "1.5"),
        (1e3, "1000.0"),
    ],
)
def test_float_noise_is_no_error(version, value, text):
    assert Decimal(spelt := speller(version=version)(value)) == Decimal(text)
    assert len(spelt) <= len(text)


@pytest.mark.parametrize("value", [0.3001, "12.0005", 1 / 3, 1e-6])
def test_a_real_fourth_decimal_is_one(value):
    with pytest.raises(CannotBuild, match="more than 3 decimals"):
        speller()(value)


def test_where_a_schema_sets_no_limit_digits_stay_unless_rounding_is_asked_for():
    assert speller("Kostenblatt", "1.0")("1.235") == "1.235"
    assert speller("Kostenblatt", "1.0", rounding=True)("1.235") == "1.24"


@pytest.mark.parametrize(
    ("decimals", "rounding", "value", "text"),
    [
        (3, False, 30, "30.000"),
        (3, False, 999, "999"),
        (0, False, "30.000", "30"),
        (0, False, 30.5, "30.5"),
        (0, True, 30.5, "31"),
    ],
)
def test_a_percentage_has_the_decimals_of_its_version(decimals, rounding, value, text):
    assert speller(PLAN, "1.0", "P1", rounding, percent_decimals=decimals)(value) == text


def test_one_fault_in_many_values_is_one_line():
    with pytest.raises(CannotBuild) as caught:
        speller().each([*(n + 0.1234 for n in range(95)), "x"], lambda index: f"row {index + 1}")
    many, one = caught.value.args
    assert many.startswith("row 1: 0.1234 has more than 3 decimals")
    assert many.endswith("(and 94 more like it, up to row 95)")
    assert one.startswith('row 96: "x" is not a number')
