"""Documents against master data that change during the day, say little, or use another unit."""

import pytest

import redispatch
from tests.core.formats.activation.cases import ORDER
from tests.core.resources.plants import (
    AMPRION,
    CLUSTER,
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
    levels,
    message,
    plan,
    resource,
    steps,
    unit,
    update,
)
from tests.support import OPERATOR, TURBINE, WIND, after, edited, example, value, without

FARM = message(resource())
BATTERY = message(resource(unit(UNIT_2, 10, 4, "SSE"), code=STORE))
UNRATED = unit(production=None)
FROM_OPERATOR = {"sender": (OPERATOR, "A18")}
AT_NOON, NEXT_MORNING = "2026-12-21T10:50:00Z", "2026-12-22T08:00:00Z"
SECOND_REVISION = value("DocumentVersion", "2")
IN_MEGAWATTS = (
    '<Steuerbarkeit Fixierung="Z02"><Stufen Einheit="MAW">'
    "<Einzelstufe>0</Einzelstufe><Einzelstufe>1.8</Einzelstufe></Stufen></Steuerbarkeit>"
)


def changed(document, *edits):
    return edited(document.decode(), *edits).encode()


def controlled(control, *units, version="1.4b", **fields):
    """The wind farm with this Steuerbarkeit."""
    data = message(resource(*units, control=control, **fields))
    return changed(data, ('"1.4b"', f'"{version}"'))


def setpoint(number, unit="MAW", **fields):
    return call_off(number, setpoint=True, unit=unit, **fields)


def load_outage(megawatts):
    asset = f'<mRID codingScheme="NDE">{STORE}</mRID>'
    producer = "<production_Reg.*(?=<Available_Period>)"
    named = producer, f"<Asset_RegisteredResource>{asset}</Asset_RegisteredResource>"
    return example("unavailability", value("type", "A76"), named, (">3.6<", f">{megawatts}<"))


def whole_percent(number):
    """A setpoint in the last version that has no decimals."""
    return changed(setpoint(number, "P1"), ('"1.1f"', '"1.1c"'), (r'\.000"', '"'))


# The document, the master data, and the rules that it breaks.
CASES = {
    "a battery produces what only a change allows": (plan(12, code=STORE), [BATTERY], "power"),
    "a battery is set to draw more than it takes": (plan(5, code=STORE, business="A85", direction="A02", kind="Z09", **FROM_OPERATOR), [BATTERY], "power"),
    "a battery lacks more than it takes": (load_outage(5), [BATTERY], "power"),
    "a battery lacks all that it takes": (load_outage(4), [BATTERY], ""),
    "a sensitivity in a plan": (plan(80, business="B59", direction="A01", **FROM_OPERATOR), [FARM], ""),
    "any series of a document of sensitivities": (plan(80, kind="Z08", **FROM_OPERATOR), [FARM], ""),
    "equipment with a national code": (example("network_constraint", ('"0b7d[^"]*" codingScheme="Z01"', f'"{SECOND}" codingScheme="NDE"', 1)), [FARM], ""),
    "the sensitivity of equipment": (example("network_constraint", (f'"{WIND}" codingScheme="NDE"', '"Umspannwerk" codingScheme="A02"')), [FARM], ""),
    "a first revision made at noon": (plan(3000, 3, created=AT_NOON), [FARM], "power"),
    "an outage can mend its past": (example("unavailability", value("revisionNumber", "2"), value("createdDateTime", "2026-12-21T20:00:00Z"), (">3.6<", ">36<"), (">0</quantity></Point>(\\s*</Avail)", r">1</quantity></Point>\1")), [FARM], "power"),
    "a revision after the day, with its values": (plan(1, code=SECOND, revision=2, created=NEXT_MORNING), [FARM], "unknown"),
    "a revision that orders a standstill": (changed(setpoint(0, code=SECOND), SECOND_REVISION), [FARM], "unknown"),
    "an outage that names no resource": (example("unavailability", without("production_RegisteredResource.mRID")), [FARM], ""),
    "costs that name no area": (example("kostenblatt", without("ConnectingArea")), [message(resource(area=AMPRION))], ""),
    "a cluster across two areas": (plan(1, code=CLUSTER, area="10YDE-VE-------2", **FROM_OPERATOR), [message(resource(), resource(unit(UNIT_3), code=SECOND, area=AMPRION)), message(cluster(WIND, SECOND), kind="Z04")], ""),
    "a cluster across two areas until noon": (plan(1, code=CLUSTER, **FROM_OPERATOR), [message(resource(), resource(unit(UNIT_3), code=SECOND, area=AMPRION)), message(cluster(WIND, SECOND), kind="Z04"), update(resource(area=AMPRION), start=NOON)], ""),
    "the rated power is unknown from noon": (plan(3, 3000), [FARM, update(resource(unit(UNIT_3, None)), start=NOON)], ""),
    "the rated power is unknown in part of a quarter hour": (changed(plan(3), ('(Pos v="49"/><Qty v=")3', r"\g<1>3000")), [FARM, update(resource(unit(UNIT_3, None)), start="2026-12-21T11:05:00Z")], ""),
    "a change of a storage that does not say what it gives": (call_off(3000), [message(resource(unit(TURBINE, None, 4, "SSE")))], ""),
    "a grid operator's plan names itself as provider": (plan(1, provider=OPERATOR, **FROM_OPERATOR), [FARM], "provider"),
    "an answer need not be a level": (changed(setpoint(50, "P1"), value("DocumentType", "A41"), after("ActivationTimeInterval", ORDER)), [controlled(levels(0, 30, 60))], ""),
    "levels that begin in the evening": (setpoint(50, "P1"), [FARM, update(resource(control=levels(0, 30, 60)), start="2026-12-21T18:00:00Z")], ""),
    "levels that begin within the last called quarter hour": (setpoint(50, "P1"), [FARM, update(resource(control=levels(0, 30, 60)), start="2026-12-21T11:50:00Z")], ""),
    "levels of a resource that takes deltas": (setpoint(50, "P1"), [controlled(levels(0, 30, 60), call_off="Z01")], "call-off"),
    "33 percent for a third": (whole_percent(33), [controlled(levels(0, 33.333, 100))], ""),
    "13 percent for an eighth": (whole_percent(13), [controlled(levels(0, 12.5, 100))], ""),
    "34 percent for a third": (whole_percent(34), [controlled(levels(0, 33.333, 100))], "level"),
    "megawatts for levels of no known power": (setpoint(2), [controlled(levels(0, 30, 60), UNRATED)], ""),
    "megawatts for even steps in percent": (setpoint(2), [controlled(steps(0, 100, 10, "P1"))], ""),
    "percent that make a level in megawatts": (setpoint(50, "P1"), [controlled(IN_MEGAWATTS, version="1.4")], ""),
    "percent that make no level in megawatts": (setpoint(60, "P1"), [controlled(IN_MEGAWATTS, version="1.4")], "level"),
}  # fmt: skip


@pytest.mark.parametrize("name", CASES)
def test_the_rules_that_a_document_breaks(name):
    document, master_data, expected = CASES[name]
    assert found(document, *master_data) == expected


def test_steps_of_no_width_are_no_levels():
    data = example("stammdaten/1.0", ('Schrittweite="10"', 'Schrittweite="0"'))
    assert found(setpoint(55, "P1"), data) == ""


def test_a_series_of_no_length_has_only_that_fault():
    empty = changed(plan(1), ("/2026-12-21T23:00Z", "/2026-12-20T23:00Z"))
    findings = redispatch.validate(empty, master_data=message(resource(), start=NEXT_DAY)).findings
    assert {finding.rule for finding in findings} == {"time.interval"}


# The document, the master data, and a part of the only message.
MESSAGES = [
    (plan(1), [FARM, end(WIND, "2026-12-20T23:00:00Z")], "it ends at 2026-12-21 00:00"),
    (plan(1), [message(resource(), start=NEXT_DAY)], "it begins at 2026-12-22 00:00"),
    (plan(5, code=STORE, business="A04"), [BATTERY], f"the 4 MW that {STORE} is rated to consume"),
    (setpoint(50, "P1"), [controlled(levels(0, 30, 70))], "sets 50 % at 2026-12-21 12:00"),
    (setpoint(2), [controlled(levels(0, 30, 70))], "takes only 0, 30 or 70 %"),
    (setpoint(2.6), [controlled(steps(1, 3, 0.5))], "takes 1 to 3 MW in steps of 0.5"),
]


@pytest.mark.parametrize(
    ("document", "master_data", "words"), MESSAGES, ids=[m[2] for m in MESSAGES]
)
def test_a_message_fits_its_case(document, master_data, words):
    (finding,) = redispatch.validate(document, master_data=master_data).findings
    assert words in finding.message
