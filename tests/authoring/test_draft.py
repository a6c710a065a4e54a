"""What `make` fills in must be what the caller meant."""

from datetime import date

import pandas as pd
import pytest

import redispatch
from redispatch import CannotBuild, Party, make
from tests.support import OPERATOR, PLANT, PROVIDER, TENNET, TURBINE, WIND, utc

DAY = date(2026, 12, 21)
WHERE = {"resource": WIND, "area": TENNET}
CALL_OFF = make.CallOff(0, direction="down", **WHERE)
OUTAGE = make.Outage(1, resource=TURBINE, area=TENNET)
AN_HOUR = make.during(DAY, {("10:00", "11:00"): 30})


def first_fields(document):
    return next(redispatch.points(document)).fields


def values(document):
    return [(point.value, *point.reasons.values()) for point in redispatch.points(document)]


@pytest.mark.parametrize(
    ("function", "series", "sender", "receiver", "roles"),
    [
        (make.activation, CALL_OFF, None, "A18", "A18 A18"),
        (make.activation, CALL_OFF, None, "grid operator", "A18 A18"),
        (make.activation, CALL_OFF, None, "A27", "A18 A27"),
        (make.activation, CALL_OFF, "A39", None, "A39 A27"),
        (make.planned_resource_schedule, make.Plan(1, **WHERE), None, None, "A27 A39"),
        (make.planned_resource_schedule, make.Plan(1, **WHERE), None, "A18", "A18 A18"),
        (make.kostenblatt, make.Cost(1, **WHERE), None, "A18", "A18 A18"),
    ],
)
def test_the_sender_is_a_data_provider_only_if_told(function, series, sender, receiver, roles):
    document = function(Party(PLANT, sender), Party(OPERATOR, receiver), DAY, series)
    assert f"{document.sender_role.v} {document.receiver_role.v}" == roles


def test_only_a_resource_provider_begins_an_unavailability():
    document = make.unavailability(PLANT, Party(OPERATOR, "A18"), DAY, OUTAGE)
    assert document.sender_market_participant_market_role_type == "A27"


@pytest.mark.parametrize(
    ("kind", "reason", "codes"),
    [
        (None, None, ("A26", "A53", None)),
        (None, "failure", ("A26", "A54", "B18")),
        ("A67", None, ("A14", "A01", "Z08")),
    ],
)
def test_the_codes_of_an_unavailability_go_together(kind, reason, codes):
    outage = make.Outage(1, resource=TURBINE, area=TENNET, reason=reason)
    document = make.unavailability(PLANT, PROVIDER, DAY, outage, document_type=kind)
    fields = first_fields(document)
    assert (
        document.process_process_type,
        fields["businessType"],
        fields.get("Reason/code"),
    ) == codes


@pytest.mark.parametrize(
    ("given", "codes"),
    [
        ({}, ("A01", "Z02")),
        ({"business_type": "start-up costs"}, ("Z01", "Z01")),
        ({"business_type": "Z02"}, ("Z02", "Z03")),
        ({"unit": "euros per hour"}, ("Z02", "Z03")),
        ({"status": "cold start"}, ("Z01", "Z01")),
    ],
)
def test_a_cost_has_the_unit_of_its_kind(given, codes):
    fields = first_fields(make.kostenblatt(PLANT, PROVIDER, DAY, make.Cost(9, **WHERE, **given)))
    assert (fields["BusinessType"], fields["MeasurementUnit"]) == codes


def test_an_answer_orders_nothing():
    document = make.activation(OPERATOR, PROVIDER, DAY, CALL_OFF, answers=("ABRUF", 1))
    assert first_fields(document)["Status"] == "A06"


def test_equipment_with_an_eic_is_not_called_a_uuid():
    document = make.network_constraint(
        OPERATOR, PROVIDER, DAY, make.Sensitivity(1, resource=WIND), area=TENNET, up=1,
        equipment="11T-BEISPIEL-01X",
    )  # fmt: skip
    assert first_fields(document)["ResourceObject@codingScheme"] == "A01"


def test_a_lifting_follows_its_demand():
    start, end = utc(2026, 12, 21, 9), utc(2026, 12, 21, 11)
    arguments = (OPERATOR, PROVIDER, start, end, 10)
    named = {"area": TENNET, "demand": ("K-1", 2, start)}
    assert make.kaskade(*arguments, **named, status="A16").revision_number == 3
    assert make.kaskade(*arguments, **named).status.value == "A10"


@pytest.mark.parametrize(
    ("function", "series", "kind", "words"),
    [
        (make.planned_resource_schedule, make.Plan(1, **WHERE), "Z09", "needs a business_type"),
        (make.planned_resource_schedule, make.Plan(1, **WHERE), "Z08", "may be shares"),
        (
            make.unavailability,
            [OUTAGE, make.Outage(1, reason="Z08", **WHERE)],
            None,
            "document each",
        ),
        (make.unavailability, make.Outage(AN_HOUR, **WHERE), "A67", "feed-in to be reached"),
        (make.unavailability, make.Outage([("10:00", "24:00", 1)], **WHERE), "A67", "no value"),
    ],
)
def test_what_has_no_safe_default_is_asked_for(function, series, kind, words):
    with pytest.raises(CannotBuild, match=words):
        function(PLANT, PROVIDER, DAY, series, document_type=kind)


@pytest.mark.parametrize(
    "given",
    [
        AN_HOUR,
        AN_HOUR[:50] + AN_HOUR[50:],
        {("10:00", "11:00"): 30},
        [float("nan")] * 40 + [30] * 4 + [pd.NA] * 52,
    ],
    ids=["during", "joined", "ranges", "nan"],
)
@pytest.mark.parametrize("unit", ["P1", "MAW"])
def test_unnamed_hours_of_a_setpoint_are_idle(given, unit):
    series = make.CallOff(given, direction="feed-in", business_type="A85", unit=unit, **WHERE)
    document = make.activation(OPERATOR, PROVIDER, DAY, series)
    assert values(document) == [(100,)] * 40 + [(30, "Z05")] * 4 + [(100,)] * 52


def test_a_zero_that_was_asked_for_is_a_setpoint():
    given = make.during(DAY, {("10:00", "11:00"): 30}, otherwise=0)
    series = make.CallOff(given, direction="feed-in", business_type="A85", unit="P1", **WHERE)
    assert values(make.activation(OPERATOR, PROVIDER, DAY, series))[0] == (0, "Z05")


@pytest.mark.parametrize(
    ("kind", "document_type", "idle"),
    [("A85", "Z09", 999), ("A85", "A14", 999), (None, "Z09", 999), ("A46", "Z09", 0)],
)
def test_a_call_off_in_a_plan_has_its_idle_value(kind, document_type, idle):
    series = make.Plan(AN_HOUR, business_type=kind, direction="A01", unit="P1", **WHERE)
    document = make.planned_resource_schedule(
        OPERATOR, PROVIDER, DAY, series, document_type=document_type
    )
    assert values(document)[39:41] == [(idle,), (30,)]


def test_ranges_give_a_plain_list():
    assert (type(AN_HOUR), sum(AN_HOUR), AN_HOUR) == (list, 120, [0] * 40 + [30] * 4 + [0] * 52)


@pytest.mark.parametrize(
    ("name", "codes"),
    [
        ("Pmax", ("A61", "A01", None)),
        ("-RDV", ("A77", "A02", None)),
        ("+SRL", ("A12", "A01", "10YCB-GERMANY--8")),
        ("VERB", ("A04", None, None)),
    ],
)
def test_a_plan_takes_the_name_of_a_series(name, codes):
    series = make.Plan(1, business_type=name, **WHERE)
    fields = first_fields(make.planned_resource_schedule(PLANT, PROVIDER, DAY, series))
    assert tuple(map(fields.get, ("BusinessType", "Direction", "AcquiringArea"))) == codes


def test_a_name_and_a_direction_are_one_too_many():
    series = make.Plan(1, business_type="Pmax", direction="down", **WHERE)
    with pytest.raises(CannotBuild, match="has its direction"):
        make.planned_resource_schedule(PLANT, PROVIDER, DAY, series)


def test_a_wrong_value_is_refused_in_the_past_too():
    series = make.CallOff(150, direction="feed-in", business_type="A85", unit="P1", **WHERE)
    with pytest.raises(redispatch.InvalidDocument, match="from 0 to 100"):
        make.activation(OPERATOR, PROVIDER, DAY, series, created=utc(2026, 12, 23))


def test_a_sensitivity_is_in_percent():
    series = make.Plan(40, **WHERE)
    document = make.planned_resource_schedule(OPERATOR, PROVIDER, DAY, series, document_type="Z08")
    fields = first_fields(document)
    assert (fields["BusinessType"], fields["MeasurementUnit"]) == ("B59", "P1")


@pytest.mark.parametrize(("reason", "more"), [("Z08", {}), (None, {"fields": {"type": "A67"}})])
def test_an_adjustment_is_known_however_it_is_said(reason, more):
    document = make.unavailability(
        PLANT, PROVIDER, DAY, make.Outage(1, reason=reason, **WHERE), **more
    )
    codes = (document.type_value, document.process_process_type)
    assert (*codes, first_fields(document)["businessType"]) == ("A67", "A14", "A01")


def test_none_in_a_revised_delta_is_zero_and_not_the_mark_of_a_setpoint():
    made = {"created": utc(2026, 12, 20)}
    series = make.Plan(AN_HOUR, business_type="-RDA", **WHERE)
    plan = make.planned_resource_schedule(
        OPERATOR, PROVIDER, DAY, series, document_type="Z09", **made
    )
    with pytest.raises(CannotBuild, match="not a number"):
        redispatch.revise(plan, {("10:00", "11:00"): None}, at=made["created"])
    series = make.CallOff(AN_HOUR, direction="down", **WHERE)
    order = make.activation(OPERATOR, PROVIDER, DAY, series, **made)
    assert set(values(redispatch.revise(order, {("10:00", "11:00"): None}))) == {(0,)}


def test_a_wrong_code_of_a_series_is_not_blamed_on_a_value():
    call_off = make.CallOff(1, direction="sideways", **WHERE)
    with pytest.raises(redispatch.InvalidDocument) as raised:
        make.activation(OPERATOR, PROVIDER, DAY, call_off)
    (error,) = raised.value.report.errors
    assert error.message.startswith('Direction "sideways" is not an allowed code')
