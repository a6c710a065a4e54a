"""The unit of a cost goes with its kind."""

import pytest

import redispatch
from redispatch import CannotBuild
from tests.support import PLANT, PROVIDER, WIND

PARTIES = {"Sender": PLANT, "SenderRole": "A27", "Receiver": PROVIDER, "ReceiverRole": "A39"}
START_UP = {"BusinessType": "Z01", "Direction": "A01", "Status": "Z03"}
ENERGY = {"BusinessType": "A01", "Direction": "A02", "Status": "Z01"}
HOUR = {"BusinessType": "Z02"}


def unit_of(heading, cell, fields, **options):
    table = f"von;bis;{heading}\n21.12.2026 00:00;22.12.2026 00:00;{cell}"
    fields = {"Format": "Kostenblatt", "Resource": WIND} | PARTIES | fields
    (point,) = redispatch.points(*redispatch.build(table.encode(), fields, **options))
    assert point.value == 1500
    return point.fields["MeasurementUnit"]


@pytest.mark.parametrize(
    ("heading", "cell", "fields", "unit"),
    [
        ("Kosten", "1500", START_UP, "Z01"),
        ("Kosten", "1500", HOUR, "Z03"),
        ("Kosten", "1500", ENERGY, "Z02"),
        ("Kosten", "1500 €", START_UP, "Z01"),
        ("Kosten", "1500 €", HOUR, "Z03"),
        ("Kosten", "1500 €", ENERGY, "Z02"),
        ("Kosten [ct/kWh]", "150", ENERGY, "Z02"),
        ("Kosten [€/MWh]", "1500", START_UP | {"MeasurementUnit": "Z02"}, "Z02"),
    ],
)
def test_the_unit_follows_the_kind_unless_its_code_is_given(heading, cell, fields, unit):
    assert unit_of(heading, cell, fields) == unit


@pytest.mark.parametrize(("fields", "due"), [(START_UP, "€"), (HOUR, "€/h")])
def test_a_start_or_an_hour_under_a_price_of_energy_is_refused(fields, due):
    with pytest.raises(CannotBuild, match=f"the unit is €/MWh, but BusinessType .* is in {due};"):
        unit_of("Qty [€/MWh]", "1500", fields)


def test_another_unit_for_energy_is_remarked_on():
    said = []
    assert unit_of("Kosten [€]", "1500", ENERGY, read_back=said.append) == "Z01"
    assert "BusinessType A01 is usually in €/MWh" in said[0].remarks[0]
