"""Each version by its own source, and revisions across a change of version."""

import re
import time
from itertools import pairwise

import pytest

from redispatch.core.validation.history import compare_records
from redispatch.core.validation.pipeline import CheckOptions
from redispatch.core.validation.recording import read_record
from tests.core.formats.verdict_table import by_version, documents_of
from tests.core.rules.history.cases import (
    BATTERY,
    EVENT,
    NEXT,
    OUTAGE,
    PLAN,
    SECOND,
    forwarded,
)
from tests.core.rules.history.receiver import verdict, verdict_in
from tests.support import PLANT, SOLAR, WIND, after, edited, example, example_text, value, without

COSTS = documents_of("kostenblatt", "1.0", "1.0a", "1.0b", "1.0c", newest="1.0d")
PLANS = documents_of(PLAN, "1.0", "1.0a", "1.0b", "1.0c", "1.0d", newest="1.0f")
ORDERS = documents_of("activation", "1.0", "1.0a", "1.1", "1.1a", "1.1c", "1.1e", newest="1.1f")
CONSTRAINTS = documents_of("network_constraint", "1.0", "1.1", "1.1a", newest="1.1b")
OUTAGES = documents_of(OUTAGE, "1.0", "1.0a", "1.0b", "1.0c", "1.1", "1.1a", newest="1.1b")
MASTER_DATA = documents_of(
    "stammdaten", "1.0", "1.1", "1.1a", "1.2", "1.2a", "1.3", "1.4", newest="1.4b"
)

A_YEAR_LATER = r'(<DocumentDateTime v=")(\d+)', lambda m: f"{m[1]}{int(m[2]) + 1}"
UPDATE = [
    value("DocumentIdentification", "B"),
    value("Meldungsstatus", "A15"),
    (r"(<Erstellungszeitpunkt>.{17})00", r"\g<1>30"),
]
MID_MONTH = r"(<Gueltig_ab>)(\d+)[^<]*", lambda m: f"{m[1]}{int(m[2]) + 1}-01-14T23:00:00Z"

REVISIONS = [
    *by_version(COSTS, {
        "past": ([SECOND, A_YEAR_LATER, value("Qty", "1")], {"1.0": "", "1.0b": "past-changed"}),
        "meaning": ([SECOND, (WIND, SOLAR)], {"1.0": "(series-meaning)", "1.0b": "series-meaning"}),
        "dropped": ([SECOND, ("TS-1", "X")], {"1.0": "series-dropped"}),
    }),
    *by_version(PLANS, {
        "past": ([SECOND, A_YEAR_LATER, value("Qty", "1")], {"1.0": "", "1.0b": "past-changed"}),
        "meaning": ([SECOND, (WIND, "C816417ST77")], {"1.0": "(series-meaning)", "1.0c": "series-meaning"}),
        "dropped": ([SECOND, value("TimeSeriesIdentification", "X")], {"1.0": "series-dropped"}),
    }),
    *by_version(CONSTRAINTS, {
        "meaning": ([SECOND, (WIND, SOLAR)], {"1.0": "(series-meaning)", "1.1": "series-meaning"}),
        "dropped": ([SECOND, ("TS-2", "X")], {"1.0": "series-dropped", "1.1a": ""}),
    }),
    *by_version(OUTAGES, {
        "reused": ([value("quantity", "1")], {"1.0": "(reused-id)", "1.0c": "reused-id"}),
        "resource": ([NEXT, BATTERY], {"1.0": "(resource-changed)", "1.0c": "resource-changed"}),
        "reason": ([NEXT, value("code", "B20")], {"1.0": "(reason-changed)", "1.0c": "reason-changed", "1.1": "(reason-changed)"}),
        "business type": ([NEXT, ("A53", "A54"), ("TS-1", "X")], {"1.0": "(business-type)", "1.0c": "business-type", "1.1": ""}),
        "prolonged": ([NEXT, (r"(<end>)(\d+)", lambda m: f"{m[1]}{int(m[2]) + 1}")], {"1.0": "", "1.1": "(day-changed)"}),
        "second document": ([value("mRID", "Z")], {"1.0": "", "1.1": "(one-message)"}),
    }),
    *by_version(MASTER_DATA, {
        "model": ([*UPDATE, MID_MONTH, value("Abrechnungsmodell", "Z01")], {"1.0": "(model-change)", "1.3": "model-change"}),
    }),
]  # fmt: skip


@pytest.mark.parametrize(("name", "edits", "due"), REVISIONS)
def test_a_revision_within_a_version(name, edits, due):
    assert verdict(example(name), example(name, *edits)) == due


def dated_like(name, other):
    """The edits that give a sample the identification, times and period of another."""
    times = "DocumentIdentification|DocumentDateTime|CreationDateTime|TimePeriodCovered|ActivationTimeInterval|TimeInterval"
    found = dict(re.findall(rf'<({times}) v="([^"]*)', example_text(other)))
    return example(
        name, *((rf'(<{n} v=")[^"]*', rf"\g<1>{text}") for n, text in found.items()), SECOND
    )


NEIGHBOURS = [
    pair for samples in (COSTS, CONSTRAINTS, ORDERS) for pair in pairwise(samples.values())
]


@pytest.mark.parametrize(("older", "newer"), NEIGHBOURS)
def test_the_next_revision_may_be_in_the_next_version(older, newer):
    assert verdict(example(older), dated_like(newer, older)) == ""


def test_a_percentage_gains_decimals_with_the_version():
    older = example(
        "planned_resource_schedule/1.0d",
        value("MeasurementUnit", "P1"),
        (r'Qty v="[^"]*', 'Qty v="60'),
    )
    newer = ('"1.0d"', '"1.0f"'), ('Qty v="60', 'Qty v="60.000')
    revision = edited(older.decode(), SECOND, A_YEAR_LATER, *newer)
    assert verdict(older, revision.encode()) == ""
    assert verdict(older, forwarded(older, *newer)) == ""
    assert verdict(older, revision.replace("60.000", "60.001", 1).encode()) == "past-changed"


@pytest.mark.parametrize(("code", "due"), [("B19", ""), ("B20", "(reason-changed)")])
def test_an_event_carries_on_as_a_day_with_its_reason_in_the_series(code, due):
    day = example("unavailability/1.1", NEXT, value("mRID", "WARTUNG-0110"), value("code", code))
    assert verdict(example(EVENT), day) == due


METER = "DE00000112345BEISPIEL000000000001"
METER_AS_ELEMENT = f"<Messlokation><Code>{METER}</Code></Messlokation>"
METER_AS_ATTRIBUTE = f'<Messlokation Code="{METER}"/>'
AS_1_2A = ('"1.2"', '"1.2a"'), ("<Messlokation>.*</Messlokation>", METER_AS_ATTRIBUTE)
AS_1_2 = ('"1.2a"', '"1.2"'), (METER_AS_ATTRIBUTE, METER_AS_ELEMENT)
BARE_QUOTA = '<Individuelle_Quote><Quote Einheit="P1" Wert="100"/></Individuelle_Quote>'
PARTIES_OF_QUOTA = (
    r"(<Quote [^>]*)>\s*</Quote>",
    r"\1><Bilanzkreis_Ausgleichsfahrplan>11XBEISPIEL-EIN9</Bilanzkreis_Ausgleichsfahrplan>"
    f'<Lieferant Codierung="NDE" Code="{PLANT}"/></Quote>',
)
# The original, and what a data provider has to change to pass it on in another version.
FORCED = {
    "a meter's code becomes an attribute": (example("stammdaten/1.2"), AS_1_2A),
    "a meter's code becomes an element": (example("stammdaten/1.2", *AS_1_2A), AS_1_2),
    "a quota has to name its parties": (example("stammdaten/1.2", after("Bilanzierungsmodell", BARE_QUOTA)), (*AS_1_2A, PARTIES_OF_QUOTA)),
}  # fmt: skip


@pytest.mark.parametrize("name", FORCED)
def test_a_copy_may_differ_where_its_version_forces_it(name):
    original, edits = FORCED[name]
    assert verdict(original, forwarded(original, *edits)) == ""


@pytest.mark.parametrize(
    ("edit", "due"), [(without("Direction"), ""), ((WIND, SOLAR), "series-meaning")]
)
def test_a_version_that_only_a_users_schema_knows_may_lack_a_field(edit, due, next_xsd):
    options = CheckOptions(further_schemas=(next_xsd,))
    files = example("kostenblatt"), example("kostenblatt", SECOND, ('"1.0d"', '"9.9"'), edit)
    records = [read_record(data, options, f"{number}.xml") for number, data in enumerate(files)]
    assert verdict_in(compare_records(records)[-1]) == due


def test_an_area_that_a_version_took_away_may_go():
    older = example(
        "beschaffungsvorbehalt", ('"1.0a"', '"1.0"'), ("10YCB-GERMANY--8", "10YDE-EON------1")
    )
    assert verdict(older, example("beschaffungsvorbehalt", SECOND)) == ""
    assert verdict(older, example("beschaffungsvorbehalt", SECOND, ("TS-1", "X"))) == ""


@pytest.mark.parametrize(
    ("version", "due"), [("1.0", "(series-meaning)"), ("1.0a", "series-meaning")]
)
def test_the_meaning_of_a_request_is_stated_from_1_0a(version, due):
    named = '"1.0a"', f'"{version}"'
    other_party = (
        SECOND,
        value("InParty", "11XBEISPIEL-AUSG"),
        value("OutParty", "11XBEISPIEL-EIN9"),
    )
    name = "beschaffungsanforderung"
    assert verdict(example(name, named), example(name, named, *other_party)) == due


LOOSE = [
    value("DocumentDateTime", "2030-01-01T01:00:00.5+01:00"),
    value("DocumentDateTime", "2030-01-01T24:00:00"),
    value("DocumentDateTime", "12030-01-01T00:00:00Z"),
    value("DocumentDateTime", "0001-01-01T00:00:00Z"),
    value("DocumentDateTime", "0001-01-01T00:00:00+01:00"),
    value("Resolution", "P1M"),
    value("Resolution", "PT0S"),
    value("Qty", "-99999999999999"),
    (r'PT15M("/>\s*<Interval>\s*<Pos v=")1', r"P1D\g<1>999999"),
]


@pytest.mark.parametrize("edit", LOOSE)
def test_what_an_informational_schema_lets_through_is_compared_too(edit):
    name = "kostenblatt/1.0"
    second = example(name, SECOND, edit, (WIND, SOLAR))
    assert verdict(example(name), second) == "(series-meaning)"
    assert verdict(example(name), forwarded(name, (WIND, SOLAR), edit)) == "forwarded"


def test_an_instant_is_the_same_with_an_offset():
    name = "kostenblatt/1.0"
    times = (value("OriginalDocumentDateTime", f"2022-01-11T{h}:00:00+01:00") for h in (14, 13))
    assert [verdict(example(name), forwarded(name, edit)) for edit in times] == ["", "forwarded"]


@pytest.mark.parametrize(
    "name", [*PLANS.values(), *ORDERS.values(), *OUTAGES.values(), *MASTER_DATA.values()]
)
def test_a_right_forward_has_no_finding(name):
    assert verdict(example(name), forwarded(name)) == ""


@pytest.mark.skipif(not hasattr(time, "tzset"), reason="the machine's zone cannot be set")
def test_an_instant_without_a_zone_is_in_utc_on_any_machine(monkeypatch):
    name, made = "kostenblatt/1.0", "2022-01-11T13:07:09"
    original = example(name, value("DocumentDateTime", f"{made}Z"))
    copy = forwarded(original, value("OriginalDocumentDateTime", made))
    try:
        monkeypatch.setenv("TZ", "JST-9")
        time.tzset()
        assert verdict(original, copy) == ""
    finally:
        monkeypatch.undo()
        time.tzset()
