from decimal import Decimal

import pytest

import redispatch
from redispatch import forward, revise
from tests.support import OPERATOR, OTHER_OPERATOR, PROVIDER, WITH_SERIES, example, utc, value

PLAN = "planned_resource_schedule"


@pytest.mark.parametrize("name", sorted({*WITH_SERIES, "stammdaten"} - {"kaskade"}))
def test_forwarding_keeps_the_values_and_passes_the_history_check(name, tmp_path):
    document = forward(example(name), OTHER_OPERATOR)
    (tmp_path / "a.xml").write_bytes(example(name))
    (tmp_path / "b.xml").write_bytes(redispatch.serialize(document))
    found = {f.rule for report in redispatch.validate_history(tmp_path) for f in report.findings}
    assert found <= {"version.in-force"}
    values = [[point[:5] for point in redispatch.points(d)] for d in (document, example(name))]
    assert values[0] == values[1]


def test_forwarding_writes_a_new_header_and_names_the_original():
    source = example("beschaffungsvorbehalt", value("DocumentVersion", "4"))
    document = forward(source, "4033872000058", at=utc(2023, 6, 14, 12, 1))
    assert (document.sender_identification.v, document.sender_role.v) == (PROVIDER, "A39")
    assert (document.receiver_identification.coding_scheme, document.receiver_role.v) == (
        "A10",
        "A18",
    )
    assert str(document.document_date_time.v) == "2023-06-14T12:01:00Z"
    series = document.planned_resource_time_series[0]
    originals = [str(getattr(series, n).v) for n in series.__slots__ if n.startswith("original")]
    assert originals == [OPERATOR, "VORBEHALT-0615", "4", "2023-06-14T12:00:00Z", "TS-1"]


def test_forwarded_revisions_share_an_identification_for_each_receiver():
    first, second = example(PLAN), example(PLAN, value("DocumentVersion", "2"))
    pairs = ((first, OPERATOR), (second, OPERATOR), (first, OTHER_OPERATOR))
    names = [forward(*pair).document_identification.v for pair in pairs]
    assert names[0] == names[1] != names[2]


def test_an_order_goes_on_to_the_resource_provider_by_default():
    roles = [
        forward(example("activation"), OPERATOR, role=r).receiver_role.v for r in (None, "Z01")
    ]
    assert roles == ["A27", "Z01"]


@pytest.mark.parametrize(
    ("source", "to", "words"),
    [
        (example(PLAN, value("Pos", "2")), OPERATOR, "time.positions"),
        (example(PLAN, value("ReceiverRole", "A18")), OPERATOR, "not for a data provider"),
        (example("kaskade"), OPERATOR, "no Original"),
        (example(PLAN), "123", "13 digits"),
    ],
    ids=["invalid", "receiver", "format", "id"],
)
def test_what_cannot_be_forwarded_says_why(source, to, words):
    with pytest.raises(redispatch.RedispatchError, match=words):
        forward(source, to)


def changed_plan(position):
    document = redispatch.parse(example(PLAN))
    document.planned_resource_time_series[0].period.interval[position - 1].qty.v = Decimal(1)
    return document


def test_the_next_revision_counts_up_and_leaves_its_input_alone():
    changed = changed_plan(60)
    document = revise(example(PLAN), changed, at=utc(2026, 10, 25, 6))
    assert (document.document_version.v, changed.document_version.v) == (2, 1)
    assert str(document.document_date_time.v) == "2026-10-25T06:00:00Z"
    assert document.planned_resource_time_series == changed.planned_resource_time_series


@pytest.mark.parametrize(
    ("previous", "changed", "words"),
    [
        (example(PLAN), changed_plan(1), "history.past-changed"),
        (example(PLAN, value("DocumentVersion", "999")), None, "the last"),
        (example(PLAN), example("kostenblatt"), "keeps the format"),
        (example("stammdaten"), None, "no revisions"),
    ],
    ids=["past", "999", "format", "stammdaten"],
)
def test_a_revision_that_cannot_follow_is_refused(previous, changed, words):
    with pytest.raises(redispatch.RedispatchError, match=words):
        revise(previous, changed, at=utc(2026, 10, 25, 6))


def test_a_forwarded_answer_can_name_the_order_as_its_receiver_knows_it():
    answer = example("activation", value("DocumentType", "A41"))
    fields = {"OrderIdentification": "ABRUF-7", "OrderIdentificationVersion": "2"}
    assert forward(answer, OPERATOR, fields=fields).order_identification.v == "ABRUF-7"
