from datetime import date

import pytest

from redispatch import CannotBuild
from redispatch.authoring.events import Event, by_day
from redispatch.authoring.recipe import Given
from redispatch.core.days import Span, local_clock
from tests.support import utc


def event(start, end, value="3", origin=""):
    return Event(Span(utc(2026, 10, *start), utc(2026, 10, *end)), Given(value), origin)


def test_events_are_cut_at_local_midnight_with_zero_between_them():
    events = [
        event((28, 9), (28, 23), "1"),
        event((24, 20, 7), (26, 5)),
        event((26, 5), (26, 6), "2"),
    ]
    cut = {
        day: [(local_clock(item.span.start), item.value.text) for item in values]
        for day, values in by_day(events).items()
    }
    assert cut == {
        date(2026, 10, 24): [("00:00", "0"), ("22:07", "3")],
        date(2026, 10, 25): [("00:00", "3")],
        date(2026, 10, 26): [("00:00", "3"), ("06:00", "2"), ("07:00", "0")],
        date(2026, 10, 28): [("00:00", "0"), ("10:00", "1")],
    }


@pytest.mark.parametrize(
    ("second", "words"),
    [
        (event((1, 9), (1, 11), origin="row 3"), "row 3: .* overlaps .* in row 2"),
        (event((2, 9), (2, 9)), "not after the start"),
        (event((2, 9, 0, 30), (2, 10)), "full minutes"),
    ],
)
def test_a_doubtful_event_is_refused(second, words):
    with pytest.raises(CannotBuild, match=words):
        by_day([event((1, 8), (1, 10), origin="row 2"), second])
