import re

import pytest

import redispatch
from redispatch.core.xsd import catalogue
from tests.core.resources.plants import (
    AMPRION,
    CLUSTER,
    GROUP,
    NEXT_DAY,
    NOON,
    SECOND,
    STORE,
    UNIT_2,
    UNIT_3,
    call_off,
    cluster,
    end,
    found,
    group,
    levels,
    message,
    plan,
    resource,
    steps,
    unit,
    update,
)
from tests.support import (
    OPERATOR,
    OTHER_OPERATOR,
    PLANT,
    PROVIDER,
    ROOT,
    TURBINE,
    WIND,
    edited,
    example,
    value,
)

FARM = message(resource())
BATTERY = message(resource(unit(UNIT_2, 10, 4, "SSE"), code=STORE))
FROM_OPERATOR = {"sender": (OPERATOR, "A18")}
AT_NOON = {"revision": 2, "created": "2026-12-21T10:50:00Z"}


def cases(*rows):
    return pytest.mark.parametrize(("document", "expected"), rows, ids=range(len(rows)))


@cases(
    (plan(3.96), ""),
    (plan(3.961), "power"),
    (plan(0, 3000), "power"),
    (plan(3000, business="A93"), "power"),
    (plan(3000, business="A61", direction="A01"), "power"),
    (plan(3000, business="A77", direction="A02"), "power"),
    (plan(3000, business="A04"), ""),  # no rated consumption is given
    (plan("60.000", unit="P1", business="A85", direction="A01", kind="Z09", **FROM_OPERATOR), ""),
    (plan(999, 2, business="A85", direction="A01", kind="Z09", **FROM_OPERATOR), ""),
    (plan(999, 20, business="A85", direction="A01", kind="Z09", **FROM_OPERATOR), "power"),
    (plan(80, business="B59", direction="A01", kind="Z08", **FROM_OPERATOR), ""),
    (plan(1, code=SECOND), "unknown"),
    (plan(1, area=AMPRION), "area"),
    (plan(1, provider=PLANT), ""),
    (plan(1, provider=OPERATOR), "provider"),
    (plan(1, sender=(OTHER_OPERATOR, "A27")), "sender"),
    (plan(1, sender=(OTHER_OPERATOR, "A27"), provider=OTHER_OPERATOR), "sender"),
    (plan(1, **FROM_OPERATOR), ""),
    (call_off(3.6), ""),
    (call_off(36), "power"),
    (call_off(2, setpoint=True), ""),  # its other quarter hours hold the placeholder 100
    (call_off(100, setpoint=True), "power"),
    (call_off(1, provider=OPERATOR), ""),
    (call_off(1, provider=OTHER_OPERATOR), "provider"),
)
def test_a_wind_farm_of_3_6_megawatts(document, expected):
    assert found(document) == expected


@cases(
    (plan(10, code=STORE), ""),
    (plan(4, code=STORE, business="A04"), ""),
    (plan(5, code=STORE, business="A04"), "power"),
    (plan(12, code=STORE, business="A61", direction="A01"), "power"),
    (plan(14, code=STORE, business="A77", direction="A01"), ""),
    (call_off(14, code=STORE), ""),
    (call_off(16, code=STORE), "power"),
    (call_off(5, code=STORE, setpoint=True), ""),
    (call_off(5, code=STORE, setpoint=True, direction="A02"), "power"),
)
def test_a_battery_that_gives_10_megawatts_and_takes_4(document, expected):
    assert found(document, BATTERY) == expected


def test_a_change_is_not_bounded_if_a_storage_does_not_say_what_it_takes():
    assert found(call_off(20), message(resource(unit(kind="SSE")))) == ""


@cases(
    (plan(0, code=SECOND, revision=2), ""),
    (plan(0, code=SECOND), "unknown"),
    (plan(1, code=SECOND, revision=2), "unknown"),
    (plan(5, 0, code=SECOND, area=AMPRION, **AT_NOON), ""),
    (plan(3000, 3, **AT_NOON), ""),
    (plan(3, 3000, **AT_NOON), "power"),
)
def test_a_revision_is_not_blamed_for_what_it_must_repeat(document, expected):
    assert found(document) == expected


def test_a_forwarded_copy_has_another_sender():
    copy = redispatch.serialize(redispatch.forward(plan(3, provider=PLANT), OPERATOR))
    assert PROVIDER.encode() in copy
    assert found(copy) == ""


def test_a_resource_must_exist_at_some_time_of_the_day():
    assert found(plan(1), message(resource(), start=NEXT_DAY)) == "existence"
    assert found(plan(1), FARM, end(WIND, "2026-12-20T23:00:00Z")) == "existence"
    assert found(plan(1), FARM, end(WIND, NEXT_DAY)) == ""
    assert found(plan(1, 0), FARM, end(WIND, NOON)) == ""
    assert found(plan(0, 1), message(resource(), start=NOON)) == ""


def test_each_value_is_held_against_the_data_of_its_time():
    grown = update(resource(unit(production=8), provider=OTHER_OPERATOR, area=AMPRION), start=NOON)
    assert found(plan(3, 8), FARM, grown) == ""
    assert found(plan(3, 8, area=AMPRION, sender=(OTHER_OPERATOR, "A27")), FARM, grown) == ""
    assert found(plan(8, 3), FARM, grown) == "power"


def test_what_the_data_do_not_give_is_not_checked():
    sparse = message(resource(unit(production=None), provider=None))
    assert found(plan(3000, sender=(OTHER_OPERATOR, "A27"), provider=OPERATOR), sparse) == ""
    assert found(call_off(45, setpoint=True, unit="P1"), sparse) == ""


@cases(
    (plan(5.6, code=CLUSTER, provider=OPERATOR, **FROM_OPERATOR), ""),
    (plan(7, code=CLUSTER, **FROM_OPERATOR), "power"),
    (plan(1, code=CLUSTER, area=AMPRION, **FROM_OPERATOR), "area"),
    (call_off(30, code=GROUP, setpoint=True, unit="P1"), ""),
    (call_off(60, code=GROUP, setpoint=True, unit="P1"), "level"),  # only its member has that level
)
def test_a_cluster_and_a_control_group(document, expected):
    plants = message(resource(), resource(unit(UNIT_3, 2), code=SECOND, control=levels(0, 60, 100)))
    assert (
        found(document, plants, message(cluster(WIND, GROUP), group(SECOND), kind="Z04"))
        == expected
    )


@cases(
    (call_off(1), "call-off"),
    (call_off(1, status="A07"), ""),
    (call_off(1, receiver=(OTHER_OPERATOR, "A18")), ""),
    (call_off(60, setpoint=True, unit="P1"), ""),
    (call_off(50, setpoint=True, unit="P1"), "level"),
    (call_off(100, setpoint=True, unit="P1"), ""),
    (call_off(2.16, setpoint=True), ""),
    (call_off(2, setpoint=True), "level"),
)
def test_a_resource_that_takes_setpoints_in_levels(document, expected):
    assert found(document, message(resource(call_off="Z02", control=levels(0, 30, 60)))) == expected


@pytest.mark.parametrize(
    ("setpoint", "expected"),
    [(0, ""), (0.5, "level"), (1, ""), (2.5, ""), (2.6, "level"), (3.5, "level")],
)
def test_a_resource_with_even_steps(setpoint, expected):
    data = message(resource(control=steps(1, 3, 0.5)))
    assert found(call_off(setpoint, setpoint=True), data) == expected


def test_a_resource_that_takes_deltas_unless_its_grid_operator_steers_it():
    setpoint = call_off(1, setpoint=True)
    assert found(setpoint, message(resource(call_off="Z01"))) == "call-off"
    assert found(call_off(1), message(resource(call_off="Z01"))) == ""
    assert found(setpoint, message(resource(call_off="Z01", tolerates="A01"))) == ""


def outage(quantity, **codes):
    names = {
        "plant": "production_RegisteredResource.mRID",
        "turbine": "production_RegisteredResource.pSRType.powerSystemResources.mRID",
    }
    fields = "".join(
        f'<{names[kind]} codingScheme="NDE">{code}</{names[kind]}>' for kind, code in codes.items()
    )
    return example(
        "unavailability",
        ("<production_Reg.*(?=<Available_Period>)", fields),
        value("quantity", quantity),
    )


@cases(
    (outage(7, plant=WIND), ""),
    (outage(9, plant=WIND), "power"),
    (outage(3.5, plant=WIND, turbine=TURBINE), ""),
    (outage(7, plant=WIND, turbine=TURBINE), "power"),
    (outage(7, plant=TURBINE), "power"),
    (outage(1, plant=WIND, turbine=UNIT_3), "unknown"),
    (outage(1, plant=SECOND, turbine=TURBINE), "unknown"),
)
def test_an_outage_of_a_farm_or_of_one_of_its_two_turbines(document, expected):
    assert (
        found(document, message(resource(unit(), unit(UNIT_2)), start="2020-01-01T00:00:00Z"))
        == expected
    )


def test_a_withdrawal_names_no_resource():
    assert found(redispatch.withdraw(outage(1, plant=SECOND))) == ""


def test_prices_and_sensitivities_are_no_power_and_the_grid_is_no_resource():
    tiny = message(resource(unit(production=0.001)), start="2020-01-01T00:00:00Z")
    for name in ("kostenblatt", "network_constraint", "kaskade", "beschaffungsanforderung"):
        assert found(example(name), tiny) == ""


def test_an_area_is_not_demanded_of_a_format_that_has_no_code_for_it():
    railway = message(resource(area="11YRBAHNSTROM--P"), start="2020-01-01T00:00:00Z")
    assert found(example("network_constraint"), railway) == ""
    assert found(example("kostenblatt"), railway) == "area"


NAMING_RESOURCES = (
    "activation",
    "kostenblatt",
    "network_constraint",
    "planned_resource_schedule",
    "unavailability",
)
SAMPLES = [
    path
    for name in NAMING_RESOURCES
    for path in sorted((ROOT / "tests/core/formats" / name / "samples").glob("*.xml"))
]


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: f"{path.parts[-3]}-{path.stem}")
def test_older_versions_are_held_against_the_data_too(path):
    text = re.sub(r"\b[CD][A-Z0-9]{9}\d\b", WIND, path.read_text("utf-8")).encode()
    large = resource(unit(production=9999), provider=None)
    assert found(text, message(large, start="2020-01-01T00:00:00Z")) == ""
    assert found(text, BATTERY) == "unknown"
    assert "rule.skipped" not in {
        f.rule for f in redispatch.validate(text, master_data=FARM).findings
    }


def test_a_finding_names_the_value_its_time_and_the_rated_power():
    (finding,) = redispatch.validate(plan(1, 3000), master_data=FARM).findings
    assert finding.message.startswith(
        f"series TS has 3000 MW at 2026-12-21 12:00, more than 10 % above the 3.6 MW that {WIND} is rated to produce"
    )
    assert (finding.severity, finding.occurrences) == ("warning", 48)


def test_a_document_that_its_schema_refuses_is_not_held_against_the_data():
    broken = edited(plan(1, code=SECOND).decode(), value("Qty", "many")).encode()
    assert [finding.rule for finding in redispatch.validate(broken, master_data=FARM).findings] == [
        "schema.value"
    ]


def test_the_rules_are_listed_as_warnings_for_every_version():
    rules = [rule for rule in redispatch.list_rules() if rule.id.startswith("master-data.")]
    assert [rule.id.removeprefix("master-data.") for rule in rules] == [
        "area",
        "call-off",
        "existence",
        "level",
        "power",
        "provider",
        "sender",
        "unknown",
    ]
    for rule in rules:
        for name, severities in rule.versions.items():
            assert severities == {entry.version: "warning" for entry in catalogue.versions_of(name)}
