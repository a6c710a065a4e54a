"""A template that begins with its user's fields, and with what master data know."""

import tomllib
from datetime import date
from decimal import Decimal

import pytest

import redispatch
from redispatch import CannotBuild, build, template
from tests.support import (
    EXAMPLES,
    OPERATOR,
    PLANT,
    PROVIDER,
    SOLAR,
    TENNET,
    TURBINE,
    WIND,
    edited,
    run,
)
from tests.tables.templates import Sheet, at, options

DAY = date(2026, 12, 21)
PLAN = "planned_resource_schedule"
STAMMDATEN = EXAMPLES / "stammdaten.xml"
PLAN_FIELDS = EXAMPLES / "tables/plan.toml"


def filled(content, value, **answers):
    return Sheet(content).put(answers).put_values(value).data


def cell_of(content, label):
    sheet = Sheet(content)
    return (sheet.fields | sheet.columns)[label][0]


def entered(content, label):
    return cell_of(content, label).value


def test_with_fields_only_the_values_are_left_to_fill_in():
    fields = tomllib.loads(PLAN_FIELDS.read_text("utf-8")) | {"ResourceProvider": PLANT}
    (plan,) = build(filled(template(PLAN, DAY, fields=fields), 3), strict=True)
    (series,) = plan.planned_resource_time_series
    assert (plan.sender_identification.v, plan.receiver_identification.v) == (PLANT, PROVIDER)
    assert (series.resource_object.v, series.connecting_area.v) == (WIND, TENNET)
    assert series.resource_provider.v == PLANT


def test_a_given_unit_and_name_of_a_series_count():
    fields = {"Resource": "MUSTERSTADT_WIND_1", "Unit": "kW", "BusinessType": "Pmax"}
    (plan,) = build(filled(template(PLAN, DAY, fields=fields, master_data=STAMMDATEN), 1500))
    (series,) = plan.planned_resource_time_series
    assert (series.resource_object.v, series.business_type.v) == (WIND, "A61")
    assert series.period.interval[0].qty.v == Decimal("1.5")


def test_the_resources_are_a_list_and_what_they_share_is_entered():
    content = template(PLAN, DAY, master_data=STAMMDATEN)
    assert options(cell_of(content, "Resource")) == [
        f"{SOLAR} (MUSTERSTADT_SOLAR_1)",
        f"{WIND} (MUSTERSTADT_WIND_1)",
    ]
    sheet = filled(content, 3, Resource=SOLAR)
    (plan,) = build(sheet, strict=True)
    assert build(sheet, master_data=STAMMDATEN, strict=True)
    assert plan.sender_identification.v == PLANT
    assert plan.planned_resource_time_series[0].resource_object.v == SOLAR


def test_what_differs_between_resources_is_left_open():
    text = STAMMDATEN.read_text("utf-8")
    master_data = edited(text, (TENNET, "10YDE-RWENET---I", 1)).encode()
    content = template(PLAN, DAY, master_data=master_data)
    assert entered(content, "Control area") is None
    assert entered(content, "Sender") == PLANT


def test_an_order_is_from_the_grid_operator():
    content = template("activation", DAY, master_data=STAMMDATEN)
    assert entered(content, "Sender") == OPERATOR


def test_an_outage_may_be_of_a_turbine_and_a_load_has_its_own_element():
    content = template("unavailability", DAY, master_data=STAMMDATEN)
    assert TURBINE in options(cell_of(content, "Resource"))
    load = template("unavailability", DAY, fields={"DocumentType": "A76", "Resource": SOLAR})
    assert entered(load, "Resource") == SOLAR
    event = {"From": at("08:00"), "To": at("09:00"), "Missing power [MW]": 1, "Reason": "B18"}
    parties = {"Sender": PLANT, "Sender role": "A27", "Receiver": PROVIDER, "Receiver role": "A39"}
    (document,) = build(Sheet(load).put(event | parties | {"Control area": TENNET}).data)
    assert next(redispatch.points(document)).fields["Asset_RegisteredResource/mRID"] == SOLAR


def test_resources_of_other_days_are_not_offered():
    content = template(PLAN, date(2026, 9, 30), master_data=STAMMDATEN)
    assert options(cell_of(content, "Resource")) == []


def test_a_text_never_becomes_a_formula():
    cell = cell_of(template(PLAN, DAY, fields={"Identification": "=1+1"}), "Document ID")
    assert (cell.value, cell.data_type) == ("=1+1", "s")


@pytest.mark.parametrize(
    ("fields", "problem"),
    [
        ({"Format": "Kostenblatt"}, "the fields are for Kostenblatt"),
        ({"Sendr": PLANT}, "is no field"),
        ({"Zone": "UTC"}, "no place for Zone"),
        ({"Resource": "NORD"}, 'no resource "NORD"'),
    ],
)
def test_a_field_that_does_not_fit_is_refused(fields, problem):
    with pytest.raises(CannotBuild, match=problem):
        template(PLAN, DAY, fields=fields, master_data=STAMMDATEN)


@pytest.mark.parametrize("entry", redispatch.all_versions(), ids=str)
def test_master_data_hinder_no_template(entry):
    if entry.format not in ("AcknowledgementDocument", "StatusRequest_MarketDocument"):
        content = template(entry.format, DAY, version=entry.version, master_data=STAMMDATEN)
        assert content.startswith(b"PK")


def test_the_command_takes_both_and_spares_the_workbook_of_master_data(tmp_path):
    workbook = tmp_path / "plants.xlsx"
    before = (EXAMPLES / "tables/first-master-data.xlsx").read_bytes()
    workbook.write_bytes(before)
    command = "template", PLAN, "--day", DAY, "--fields", PLAN_FIELDS, "--master-data", workbook
    assert run(*command, "-o", tmp_path / "plan.xlsx").exit_code == 0
    content = (tmp_path / "plan.xlsx").read_bytes()
    assert entered(content, "Resource") == f"{WIND} (MUSTERSTADT_WIND_1)"
    assert run(*command, "-o", workbook).exit_code == 2
    assert workbook.read_bytes() == before


def test_a_description_among_the_fields_is_left_out():
    content = template(PLAN, DAY, fields={"Sender": PLANT, "table": {"header": 10}})
    assert entered(content, "Sender") == PLANT


def test_a_given_field_holds_for_each_series_of_a_plan():
    content = template(PLAN, DAY, fields={"ResourceProvider": PLANT}, master_data=STAMMDATEN)
    sheet = Sheet(content).put({"Resource": WIND}).put_values(3).put_values(4, column=2)
    sheet.headings[2].value = "Pmax [MW]"
    (plan,) = build(sheet.data, strict=True)
    providers = [series.resource_provider.v for series in plan.planned_resource_time_series]
    assert providers == [PLANT, PLANT]


@pytest.mark.parametrize("word", ["down", "runter", "A02 (down)"])
def test_the_direction_of_a_delta_is_not_turned_into_a_withdrawal(word):
    content = template("call-off", DAY, fields={"BusinessType": "A85", "Direction": word})
    assert Sheet(content).fields["Direction"][0].value == word
