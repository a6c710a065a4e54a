import calendar
import re
from datetime import date, datetime, timedelta

import pytest

from redispatch import RedispatchError
from redispatch.core import days
from tests.support import edited, example_text, rule_ids, utc

EVERY_DAY = [date(2021, 1, 1) + timedelta(n) for n in range(5478)]


def last_sunday(year, month):
    return date(year, month, max(week[6] for week in calendar.monthcalendar(year, month)))


def midnight(day):
    """By the EU's rule, without zoneinfo."""
    summer = last_sunday(day.year, 3) < day <= last_sunday(day.year, 10)
    return utc(day.year, day.month, day.day) - timedelta(hours=2 if summer else 1)


def due_count(day):
    return {last_sunday(day.year, 3): 92, last_sunday(day.year, 10): 100}.get(day, 96)


def test_every_day_from_2021_to_2035_has_its_bounds_and_length():
    assert EVERY_DAY[-1] == date(2035, 12, 31)
    for day in EVERY_DAY:
        span = days.day_span(day)
        assert span == (midnight(day), midnight(day + timedelta(1)))
        assert (days.quarter_hours(day), days.whole_day(span)) == (due_count(day), day)


def test_every_day_from_2021_to_2035_takes_its_own_count_and_no_other():
    def with_values(count):
        points = (f'<Interval><Pos v="{n + 1}"/><Status v="A21"/></Interval>' for n in range(count))
        return edited(
            example_text("beschaffungsvorbehalt"), ("<Interval>.*</Interval>", "".join(points))
        )

    templates = {count: with_values(count) for count in (92, 96, 100)}
    for day in EVERY_DAY:
        span = "/".join(f"{midnight(day + timedelta(n)):%Y-%m-%dT%H:%MZ}" for n in (0, 1))
        wrong = 96 if due_count(day) != 96 else (92, 100)[day.day % 2]
        for count, expected in ((due_count(day), []), (wrong, ["time.positions"])):
            text = re.sub("2023-06-14T22:00Z/2023-06-15T22:00Z", span, templates[count])
            assert rule_ids(text.encode()) == expected, (day, count)


def test_the_repeated_hour_is_2a_and_then_2b():
    span = days.Span(utc(2026, 10, 25, 0, 30), utc(2026, 10, 25, 1, 30))
    assert days.local_range(span, date(2026, 10, 25)) == "2A:30–2B:30"


@pytest.mark.parametrize(
    ("text", "cause"), [("2026-03-29T02:30", "does not exist"), ("2026-10-25T02:30", "twice")]
)
def test_a_local_time_that_is_not_one_instant_is_refused(text, cause):
    with pytest.raises(RedispatchError, match=cause):
        days.to_utc(datetime.fromisoformat(text))
