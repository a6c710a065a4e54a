"""What `revise` and `withdraw` make of a caller's values and names."""

from datetime import date, timedelta

import pandas as pd
import pytest

import redispatch
from redispatch import CannotBuild, InvalidDocument, make, revise
from redispatch.core.days import BERLIN
from tests.support import PLANT, PROVIDER, SOLAR, TENNET, WIND, example, utc

DAY, MADE = date(2026, 12, 21), utc(2026, 12, 20)


def plan(day=DAY, value=5):
    series = [
        make.Plan(value, resource=resource, area=TENNET, business_type=name)
        for resource, name in ((WIND, "PROD"), (WIND, "-RDV"), (SOLAR, "PROD"))
    ]
    return make.planned_resource_schedule(PLANT, PROVIDER, day, series, created=MADE)


def from_ten(step, count=4):
    return pd.Series(1, pd.date_range("2026-12-21 10:00", periods=count, freq=step, tz=BERLIN))


@pytest.mark.parametrize(
    ("name", "meant"),
    [("TS-1", "TS-1"), ("RDV_neg", "TS-2"), (SOLAR, "TS-3"), (f"{WIND} prod", "TS-1")],
)
@pytest.mark.parametrize("values", [1, b"von;bis;MW\n10:00;11:00;1\n"])
def test_a_series_is_chosen_by_its_resource_or_name(name, meant, values):
    document = revise(plan(), values, series=name, at=MADE)
    assert {point.series for point in redispatch.points(document) if point.value == 1} == {meant}


def test_a_name_that_fits_two_series_lists_those():
    with pytest.raises(CannotBuild, match=rf': "TS-1" \({WIND} PROD\) or "TS-3" \({SOLAR} PROD\)$'):
        revise(plan(), 1, series="PROD", at=MADE)


def test_hourly_values_are_not_taken_for_first_quarters():
    with pytest.raises(CannotBuild, match="the hour or its first quarter"):
        revise(plan(), from_ten("h"), series="TS-1", at=MADE)


def test_the_last_of_even_steps_does_not_hold_to_the_end():
    costs = make.kostenblatt(PLANT, PROVIDER, DAY, make.Cost(5, resource=WIND), created=MADE)
    points = redispatch.points(revise(costs, from_ten("15min"), at=MADE))
    assert [(point.start.hour, point.value) for point in points] == [(23, 5), (9, 1), (10, 5)]


def test_what_cannot_revise_says_what_can():
    with pytest.raises(TypeError, match="the values themselves"):
        revise(plan(), make.Plan(1, resource=WIND, area=TENNET), series="TS-1")
    with pytest.raises(CannotBuild, match="keeps its day, 2026-12-21"):
        revise(plan(), plan(DAY + timedelta(1)), merge=True)
    with pytest.raises(InvalidDocument, match="merge=True"):
        revise(plan(), plan(value=4), at=utc(2026, 12, 21, 12))


def test_master_data_end_on_a_day():
    document = redispatch.withdraw(example("stammdaten"), end=date(2027, 7, 1))
    assert str(document.gueltig_ab) == "2027-06-30T22:00:00Z"
