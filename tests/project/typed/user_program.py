"""A user's program, which mypy and pyright check strictly.

Both must find an error on each line with an ignore comment, and on no other.
"""

from datetime import UTC, date, datetime
from decimal import Decimal
from typing import assert_type

import pandas

import redispatch
from redispatch import make
from redispatch_bindings import AnyDocument
from redispatch_bindings.acknowledgement import AcknowledgementDocument, v1_0g
from redispatch_bindings.activation import ActivationDocument, v1_1f
from redispatch_bindings.planned_resource_schedule import PlannedResourceScheduleDocument, v1_0f
from redispatch_bindings.unavailability import UnavailabilityMarketDocument

PLANT, PROVIDER, OPERATOR = "9999000003034", "9999000002028", "9999000001012"
DAY, EVE = date(2026, 12, 21), datetime(2026, 12, 20, 14, tzinfo=UTC)


def plans() -> None:
    ranges = {("10:00", "14:00"): 2.5}
    wind = make.Plan(make.during(DAY, ranges), resource="CWINDPARK16", area="TenneT")
    plan = make.planned_resource_schedule(PLANT, PROVIDER, DAY, wind, created=EVE)
    assert_type(plan, PlannedResourceScheduleDocument)
    assert_type(plan.planned_resource_time_series[0].period.interval[0].qty.v, Decimal)

    exact = make.planned_resource_schedule(PLANT, PROVIDER, DAY, wind, version="1.0f")
    assert_type(exact, v1_0f.PlannedResourceScheduleDocument)
    exact.document_date_time = v1_0f.Timestamp(v=EVE)
    exact.document_date_time.v = EVE
    assert_type(redispatch.forward(exact, OPERATOR), v1_0f.PlannedResourceScheduleDocument)
    assert_type(redispatch.revise(exact, ranges, at=EVE), v1_0f.PlannedResourceScheduleDocument)
    assert_type(redispatch.withdraw(plan, at=EVE), PlannedResourceScheduleDocument)

    week = pandas.Series(2.5, pandas.date_range("2027-01-11", periods=192, freq="15min", tz="CET"))
    forecast = make.Plan(week, resource="CWINDPARK16", area="TenneT")
    for daily in make.each_day(make.planned_resource_schedule, PLANT, PROVIDER, forecast):
        assert_type(daily, PlannedResourceScheduleDocument)


def exchange() -> None:
    path = "examples/activation.xml"
    order = redispatch.parse(path, v1_1f.ActivationDocument)
    assert order.creation_date_time.v.to_datetime().year == 2026
    assert_type(redispatch.parse(path, ActivationDocument), ActivationDocument)
    assert_type(redispatch.parse(path), AnyDocument)
    assert_type(redispatch.acknowledge(order), AcknowledgementDocument)
    assert_type(redispatch.acknowledge(order, version="1.0g"), v1_0g.AcknowledgementDocument)
    assert_type(redispatch.answer(order, at=EVE), ActivationDocument)
    for built in redispatch.build(redispatch.export("examples/unavailability.xml")):
        assert isinstance(built, UnavailabilityMarketDocument)
        assert_type(built.mrid, str)


def values() -> None:
    points = list(redispatch.points("examples/activation.xml"))
    assert sum(point.value for point in points if not point.idle) == 20


def mistakes(plan: PlannedResourceScheduleDocument, wind: make.Plan) -> None:
    print(plan.document_identifcation)  # type: ignore
    print(redispatch.acknowledge(plan).reasons)  # type: ignore
    print(redispatch.forward(plan, OPERATOR).mrid)  # type: ignore
    print(redispatch.revise(plan).planned_resource_time_serie)  # type: ignore
    print(redispatch.parse("plan.xml").document_version)  # type: ignore
    print(redispatch.build("plan.csv")[0].sender)  # type: ignore
    print(make.planned_resource_schedule(PLANT, PROVIDER, DAY, wind).periode)  # type: ignore
    make.planned_resource_schedule(PLANT, PROVIDER, "2026-12-21", wind)  # type: ignore
    make.planned_resource_schedule(PLANT, PROVIDER, DAY, wind, revison=2)  # type: ignore
    plan.document_date_time.v.to_date_time()  # type: ignore
