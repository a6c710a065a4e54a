"""In a setpoint, A01 is feed-in and A02 withdrawal, wherever people give or read it."""

from datetime import date

import pytest

import redispatch
from redispatch import CannotBuild, make
from tests.support import OPERATOR, PROVIDER, TENNET, WIND, utc

DAY = date(2026, 12, 21)
SETPOINT = {"resource": WIND, "area": TENNET, "business_type": "A85", "unit": "P1"}


def order(*directions, **more):
    series = [
        make.CallOff({("10:00", "11:00"): 30}, direction=direction, **SETPOINT | more)
        for direction in directions
    ]
    return make.activation(OPERATOR, PROVIDER, DAY, series, created=utc(2026, 12, 20))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("word", "code"), [("feed-in", "A01"), ("Withdrawal", "A02"), ("A01", "A01"), ("a02", "A02")]
)
def test_orders_and_plans_take_the_words_of_a_setpoint(word, code):
    series = make.Plan(30, direction=word, **SETPOINT)
    plan = make.planned_resource_schedule(OPERATOR, PROVIDER, DAY, series, document_type="Z09")
    assert plan.planned_resource_time_series[0].direction.v == code
    assert order(word).activation_time_series[0].direction.v == code


@pytest.mark.parametrize(
    ("word", "code", "meaning"), [("up", "A01", "feed-in"), ("down", "A02", "withdrawal")]
)
def test_up_and_down_get_a_warning_at_the_callers_line(word, code, meaning):
    with pytest.warns(UserWarning, match=f"makes this a setpoint for {meaning}") as caught:
        document = order(word)
    assert (document.activation_time_series[0].direction.v, caught[0].filename) == (code, __file__)


def test_a_delta_is_not_for_feed_in_and_a_setpoint_names_its_words():
    with pytest.raises(redispatch.RedispatchError, match=r"A01 \(up\)"):
        order("feed-in", business_type="A46", unit="MAW")
    with pytest.raises(CannotBuild, match=r'"feed-in" \(A01\) or "withdrawal" \(A02\)'):
        order("sideways")


@pytest.mark.parametrize("name", ["withdrawal", "down"])
def test_an_answer_finds_a_setpoint_by_either_word(name):
    answer = redispatch.answer(order("feed-in", "withdrawal"), 60, series=name)
    assert [point.value for point in redispatch.points(answer)][40::96] == [30, 60]


def test_an_answer_offers_the_words_of_a_setpoint():
    with pytest.raises(CannotBuild, match=r"feed-in\) or .* withdrawal\)"):
        redispatch.answer(order("feed-in", "withdrawal"), {("10:00", "10:15"): 60})


def test_an_answer_to_a_setpoint_is_not_advised_to_promise_a_standstill():
    with pytest.raises(CannotBuild, match="the level that the plant will keep") as refusal:
        redispatch.answer(order("feed-in"), reason="A96")
    assert "=0" not in str(refusal.value)


def test_a_finding_on_two_setpoints_of_one_direction_has_its_word():
    (finding,) = redispatch.validate(order("feed-in", "feed-in")).findings
    assert "has Direction A01 (feed-in)" in finding.message
