"""What master data leave open, where they do not know it or it does not fit the document."""

import pytest

import redispatch
from tests.support import (
    PLANT,
    PROVIDER,
    SOLAR,
    TENNET,
    WIND,
    example,
    value,
)
from tests.tables.cases import cases
from tests.tables.test_filling import PLAN, built, changed_master_data, table

OF_WIND = PLAN | {"Resource": WIND}
PRICE = b"von;bis;Preis\n01.01.2027;31.01.2027;80"
COSTS = {"Format": "Kostenblatt", "Resource": WIND, "BusinessType": "A01", "Direction": "A02"}
NAMES = ["MUSTERSTADT_WIND_1", "MUSTERSTADT_SOLAR_1"]


def summed(*headings, **fields):
    series = {"column": list(headings), "BusinessType": "PROD", "unit": "MW"} | fields
    return table(";".join(headings), "3;2"), PLAN | {"table": {"series": [series]}}


@cases(("source", "fields", "missing"), {
    "a plan without its type": (table(), {"Format": PLAN["Format"], "Resource": WIND}, r"DocumentType \([^)]*\)(?!.*(Sender|Receiver))"),
    "the data provider as the sender": (table(), OF_WIND | {"Sender": PROVIDER}, r".*ReceiverIdentification"),
    "a sum of two codes": (*summed(WIND, SOLAR), ".*ResourceObject"),
    "a sum of two names": (*summed(*NAMES), ".*ResourceObject"),
})  # fmt: skip
def test_what_the_master_data_cannot_tell_is_missing(source, fields, missing):
    with pytest.raises(redispatch.CannotBuild, match=f"missing: {missing}"):
        built(source, fields)


def test_a_stranger_sends_to_the_usual_receiver():
    with pytest.raises(redispatch.CannotBuild, match="missing: SenderRole") as raised:
        built(table(), OF_WIND | {"Sender": "9999000004040"})
    assert "Receiver" not in str(raised.value)


def test_a_name_is_known_before_its_resource_begins():
    source = table(days=["21.12.2025"])
    with pytest.raises(redispatch.RedispatchError, match=WIND):
        built(source, PLAN | {"Resource": NAMES[0]})


def test_a_name_in_an_export_is_not_taken_for_its_code():
    export = redispatch.export(example("planned_resource_schedule"), "csv")
    with pytest.raises(redispatch.RedispatchError, match=NAMES[0]):
        built(export.replace(WIND.encode(), NAMES[0].encode()), {})


def test_a_heading_of_a_kaskade_names_no_resource():
    export = redispatch.export(example("kaskade"), "csv", wide=True)
    sheet = export.replace(b"Series,TimeSeries", b"").replace(
        b"Start,quantity", f"Start,{NAMES[0]}".encode()
    )
    assert built(sheet, {}) == [redispatch.parse(example("kaskade"))]


def test_an_area_that_the_version_has_no_code_for_is_missing():
    railway = changed_master_data((TENNET, "11YRBAHNSTROM--P"))
    with pytest.raises(redispatch.CannotBuild, match="missing: ConnectingArea"):
        built(table(), OF_WIND | {"Version": "1.0d"}, railway)


def test_costs_get_no_receiver_whose_role_they_are_not_sent_to():
    between_operators = changed_master_data(value("Empfaengerrolle", "A18"))
    with pytest.raises(redispatch.CannotBuild, match="missing: ReceiverIdentification"):
        built(PRICE, COSTS | {"Sender": PLANT, "SenderRole": "A27"}, between_operators)
