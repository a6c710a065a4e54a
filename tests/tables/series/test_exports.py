"""An export is read to the letter: nothing in it is guessed, filled down or moved."""

import re
from codecs import BOM_UTF8

import pytest

import redispatch
from redispatch import CannotBuild
from tests.support import WIND, after, example, utc, value, without
from tests.tables.cases import cases
from tests.tables.sheets import built, read_back

PLAN, ORDER = example("planned_resource_schedule"), example("activation")
OUTAGE, KASKADE = example("unavailability"), example("kaskade")
OTHER_PLAN = example("planned_resource_schedule", value("DocumentIdentification", "PLAN-2"))
AT_A_POINT = example(
    "kaskade",
    value("mRID", "KASKADE-2"),
    after("businessType", f'<ResourceObject v="{WIND}" codingScheme="NDE"/>'),
    value("code", "Z19"),
)
WITHDRAWN = redispatch.serialize(redispatch.withdraw(OUTAGE, at=utc(2026, 12, 20, 14)))
DOCUMENT_REASON = after("TimeSeries", "<Reason><code>B19</code></Reason>")


def exported(*documents, wide=False):
    return redispatch.export(list(documents), "csv", wide=wide)


@pytest.mark.parametrize("wide", [False, True])
@cases("documents", {
    "two formats in turn": [PLAN, ORDER, OTHER_PLAN],
    "reasons after another format": [OUTAGE, ORDER],
    "a Kaskade without a resource after one with it": [AT_A_POINT, KASKADE],
    "a withdrawal beside a plan": [WITHDRAWN, PLAN],
    "a withdrawal beside an outage": [WITHDRAWN, example("unavailability", value("mRID", "W-2"))],
    "a reason in the header of an outage": [example("unavailability", DOCUMENT_REASON)],
    "an identification like a large number": [example("kaskade", value("mRID", "9.9E+12"))],
    "an identification that is a word for a flag": [example("kaskade", value("mRID", "ok"))],
    "a reason's text like a large number": [example("activation", after("ReasonCode", '<ReasonText v="9.9E+12"/>'))],
    "one document in two versions": [OUTAGE, example("unavailability", ('Version="1.1b"', 'Version="1.1a"'))],
})  # fmt: skip
def test_the_documents_come_back_in_their_order(documents, wide):
    assert built(exported(*documents, wide=wide), {}) == list(map(redispatch.parse, documents))


def test_a_reason_as_an_option_replaces_that_of_the_series():
    (outage,) = built(exported(OUTAGE), {"Reason/code": "B20"})
    assert outage == redispatch.parse(example("unavailability", value("code", "B20")))


def test_a_withdrawal_without_a_version_has_that_of_its_period():
    earlier = re.sub(
        rb"Version,.*\n", b"", exported(WITHDRAWN, wide=True).replace(b"2026", b"2024")
    )
    (withdrawal,) = built(earlier, {})
    assert b'DtdBDEWNachrichtenVersion="1.1a"' in redispatch.serialize(withdrawal)


@pytest.mark.parametrize("step", [b"15 min", b"1/4 h"])
def test_the_resolution_may_be_in_words(step):
    assert built(exported(PLAN).replace(b"PT15M", step), {}) == [redispatch.parse(PLAN)]


def test_a_finer_resolution_than_the_format_has_is_refused():
    with pytest.raises(CannotBuild, match="no finer resolution than PT15M"):
        built(exported(PLAN).replace(b"PT15M", b"5 min"), {})


def test_a_withdrawal_is_of_the_day_of_its_period():
    source = exported(WITHDRAWN)
    assert built(source, {}, day="2026-12-21") == [redispatch.parse(WITHDRAWN)]
    with pytest.raises(CannotBuild, match=r"no row for 2026-12-22$"):
        built(source, {}, day="2026-12-22")


@pytest.mark.parametrize("document", [ORDER, OUTAGE, KASKADE], ids=["order", "outage", "Kaskade"])
def test_a_document_within_the_day_stays_as_it_is(document):
    assert built(exported(document), {}, day="2026-12-21") == [redispatch.parse(document)]


def test_a_kaskade_without_a_start_has_no_day():
    with pytest.raises(CannotBuild, match="has no start, so its day is not known"):
        built(exported(example("kaskade", without("start"))), {}, day="2026-12-21")


def test_a_faulty_withdrawal_is_not_passed_over_as_of_another_day():
    with pytest.raises(CannotBuild, match="Farbe"):
        built(exported(WITHDRAWN, wide=True), {"Farbe": "blau"}, day="2026-12-21")


def test_a_withdrawal_needs_no_unit_beside_kilowatts():
    source = exported(WITHDRAWN, KASKADE, wide=True)
    source = source.replace(b"quantity,quantity", b"quantity,quantity [kW]").replace(
        b",30", b",30000"
    )
    assert built(source, {}) == [redispatch.parse(WITHDRAWN), redispatch.parse(KASKADE)]


def test_the_reason_of_a_withdrawal_stays_in_its_header():
    (withdrawal,) = built(exported(WITHDRAWN), {"Reason/code": "B19"})
    assert b"<code>B19</code>" in redispatch.serialize(withdrawal)


def test_a_title_may_be_put_above_an_export():
    source = b"Wochenplan\n" + exported(PLAN, wide=True).removeprefix(BOM_UTF8)
    assert built(source, {}) == [redispatch.parse(PLAN)]


def test_a_word_in_place_of_a_status_is_no_remark():
    with pytest.raises(redispatch.RedispatchError, match="freigegeben"):
        built(exported(ORDER, wide=True).replace(b",A10", b",freigegeben"), {})


def test_the_read_back_names_the_resources_of_a_constraint():
    understood = read_back(exported(example("network_constraint")), {})
    assert WIND in {series.resource for series in understood.series}
