from datetime import date, datetime

import pandas as pd
import pytest

import redispatch
from redispatch import CannotBuild, make
from redispatch.core.days import BERLIN, local_time
from tests.support import OPERATOR, PLANT, PROVIDER, TENNET, TURBINE, WIND

WEEK = pd.date_range("2026-10-22", "2026-10-29", freq="15min", tz=BERLIN, inclusive="left")
START, END = map(datetime.fromisoformat, ("2026-12-21 08:07", "2026-12-23 16:00"))


def outage(values, **more):
    return make.Outage(values, resource=TURBINE, area=TENNET, **more)


def changes(*documents):
    return [(local_time(p.start)[5:], p.value) for d in documents for p in redispatch.points(d)]


def test_a_week_gives_a_document_a_day():
    given = pd.Series(range(len(WEEK)), WEEK)
    series = [
        make.Plan(given, resource=WIND, area=TENNET),
        make.Plan(9, resource=WIND, area=TENNET, business_type="A61", direction="up"),
    ]
    documents = make.each_day(
        make.planned_resource_schedule, PLANT, PROVIDER, iter(series), identification="W"
    )
    assert [d.document_identification.v for d in documents] == [
        f"W_202610{n}" for n in range(22, 29)
    ]
    own, highest = zip(*(d.planned_resource_time_series for d in documents), strict=True)
    assert [point.qty.v for s in own for point in s.period.interval] == list(given)
    assert [len(s.period.interval) for s in highest] == [96, 96, 96, 100, 96, 96, 96]


def test_values_among_the_keywords_are_cut_too():
    documents = make.each_day(
        make.network_constraint, OPERATOR, PROVIDER, make.Sensitivity(1, resource=WIND),
        area=TENNET, equipment="x", up=pd.Series(5, WEEK[:192]), fields={"ProcessType": "A14"},
    )  # fmt: skip
    assert [len(list(redispatch.points(document))) for document in documents] == [192, 192]


@pytest.mark.parametrize(
    "values",
    [
        [(START, END, 3)],
        (START, END, 3),
        {START.replace(tzinfo=BERLIN): 3, END.replace(tzinfo=BERLIN): 0},
        pd.Series(3, pd.date_range(START, END, freq="min", tz=BERLIN, inclusive="left")),
        {("2026-12-21 08:07", "2026-12-23T15:00Z"): 3},
        {
            datetime(2026, 12, 21, tzinfo=BERLIN): 0,
            START.replace(tzinfo=BERLIN): 3,
            END.replace(tzinfo=BERLIN): 0,
        },
    ],
    ids=["rows", "one row", "late start", "samples", "ranges", "by time"],
)
def test_an_outage_runs_over_several_days(values):
    assert changes(*make.each_day(make.unavailability, PLANT, PROVIDER, outage(values))) == [
        ("12-21 00:00", 0),
        ("12-21 08:07", 3),
        ("12-22 00:00", 3),
        ("12-23 00:00", 3),
        ("12-23 16:00", 0),
    ]


def test_the_events_of_one_day_may_be_times_of_day():
    events = outage([("22:00", "24:00", 1), ("08:07", "09:00", 2)])
    assert changes(make.unavailability(PLANT, PROVIDER, START.date(), events)) == [
        ("12-21 00:00", 0),
        ("12-21 08:07", 2),
        ("12-21 09:00", 0),
        ("12-21 22:00", 1),
    ]


@pytest.mark.parametrize(
    "values", [[(START, END, 3)], pd.Series(1, WEEK + pd.Timedelta(days=60)), pd.Series(1, WEEK)]
)
def test_one_day_takes_no_part_of_several(values):
    with pytest.raises(CannotBuild, match=r"is outside .* make\.each_day\(make\.unavailability"):
        make.unavailability(PLANT, PROVIDER, START.date(), outage(values))


def test_values_without_times_name_no_day():
    with pytest.raises(CannotBuild, match="name no day"):
        make.each_day(make.unavailability, PLANT, PROVIDER, outage(3))


def test_an_older_unavailability_covers_its_event():
    event = outage([(START.replace(year=2023), END.replace(year=2023), 3)], reason="B18")
    document = make.unavailability(PLANT, PROVIDER, date(2023, 12, 21), event)
    interval = document.unavailability_time_period_time_interval
    assert (interval.start, interval.end) == ("2023-12-21T07:07Z", "2023-12-23T15:00Z")
    assert (document.reason.code, changes(document)) == ("B18", [("12-21 08:07", 3)])


def test_a_day_too_few_or_too_many_is_told_what_to_call():
    with pytest.raises(TypeError, match=r"day is missing.*each_day\(make\.unavailability, sender"):
        make.unavailability(PLANT, PROVIDER, outage([(START, END, 3)]))
    with pytest.raises(TypeError, match="leave out the day"):
        make.each_day(make.unavailability, PLANT, PROVIDER, START.date(), outage(3))


def test_a_time_of_day_names_no_day_among_several():
    cost = make.Cost({("10:00", "11:00"): 30}, resource=WIND)
    with pytest.raises(CannotBuild, match="not a day with its time"):
        make.kostenblatt(PLANT, PROVIDER, START.date(), cost, last_day=END.date())


def test_hourly_values_for_a_plan_are_one_fault():
    hourly = make.Plan(pd.Series(1, WEEK[:96:4]), resource=WIND, area=TENNET)
    with pytest.raises(CannotBuild, match=r"^.* 00:15–01:00 is missing.*23 more like it\)$"):
        make.planned_resource_schedule(PLANT, PROVIDER, WEEK[0].date(), hourly)
