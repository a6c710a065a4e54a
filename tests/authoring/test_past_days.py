"""`make` gives the version of the day, as a sender of that time would have written it."""

from datetime import timedelta
from importlib import import_module

import pytest

import redispatch
from redispatch import make
from redispatch.core.days import day_span
from tests.support import OPERATOR, OTHER_OPERATOR, PLANT, PROVIDER, TENNET, TURBINE, WIND

HOUR = ("10:00", "11:00")
WHERE = {"resource": WIND, "area": TENNET}
UUID = "0b7d2c54-91aa-4e1f-8c36-5d20f4a7e9b1"
GROUPS = {"in_party": "11XBEISPIEL-EIN9", "out_party": "11XBEISPIEL-AUSG"}
SETPOINT = {"direction": "feed-in", "business_type": "A85", "unit": "P1"}
# The sender, the series and further arguments. Each series has the value 60 at 10:00.
CALLS = {
    "activation": (OPERATOR, make.CallOff({HOUR: 60}, **SETPOINT, **WHERE), {}),
    "beschaffungsanforderung": (OPERATOR, make.Transfer({HOUR: 60}, area=TENNET, **GROUPS), {}),
    "kostenblatt": (PLANT, make.Cost({HOUR: 60}, direction="up", status="Z01", **WHERE), {}),
    "network_constraint": (
        OPERATOR,
        make.Sensitivity(0.35, resource=WIND),
        {"up": {HOUR: 60}, "area": TENNET, "equipment": UUID},
    ),
    "planned_resource_schedule": (PLANT, make.Plan({HOUR: 60}, business_type="Pmax", **WHERE), {}),
    "unavailability": (
        PLANT,
        make.Outage([("10:00", "11:07", 60)], resource=TURBINE, area=TENNET, reason="B19"),
        {},
    ),
}
FUNCTIONS = {
    import_module(f"redispatch.core.formats.{name}").FORMAT.layout.name: name for name in CALLS
}
VERSIONS = [entry for entry in redispatch.all_versions() if entry.format in FUNCTIONS]


@pytest.mark.parametrize("entry", VERSIONS, ids=str)
def test_a_past_day_is_made_forwarded_and_followed_up(entry):
    name, day = FUNCTIONS[entry.format], entry.first_day + timedelta(days=3)
    sender, series, more = CALLS[name]
    at = day_span(day).start - timedelta(hours=9)
    document = getattr(make, name)(sender, PROVIDER, day, series, created=at, **more)
    forwarded = redispatch.forward(document, OTHER_OPERATOR, at=at)
    if name == "activation":
        sequel = redispatch.answer(forwarded, 70, reason="A96", at=at)
    else:
        sequel = redispatch.withdraw(document, at=at)
    revised = redispatch.revise(document, {("10:00", "10:30"): 50}, series="TS-1", at=at)
    for own in (document, forwarded, sequel, revised):
        report = redispatch.validate(own)
        assert (report.version, report.findings) == (entry.version, [])
    ten = at + timedelta(hours=19)
    at_ten = (next(p for p in redispatch.points(d) if p.start == ten) for d in (forwarded, revised))
    assert [point.value for point in at_ten] == [60, 50]
