import dataclasses
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st
from xsdata.formats.dataclass.parsers import XmlParser
from xsdata.formats.dataclass.serializers import XmlSerializer
from xsdata.models.datatype import XmlDateTime

import redispatch
from redispatch.core.document.fingerprint import fingerprint
from redispatch.core.validation.pipeline import CheckOptions, load
from redispatch_bindings import kostenblatt
from redispatch_bindings.beschaffungsanforderung import v1_0, v1_0a
from redispatch_bindings.kostenblatt.v1_0d import ResolutionCode
from tests.random_documents import random_document, seeded
from tests.support import EXAMPLE_NAMES, example, only_finding, utc, value


def content(data):
    return fingerprint(load(data, CheckOptions(rules=False)))


@pytest.mark.parametrize("entry", redispatch.all_versions(), ids=str)
def test_reader_and_writer_agree_with_xsdata_and_drop_nothing(entry):
    parser, serializer = XmlParser(), XmlSerializer()
    for data in (random_document(entry, rng) for rng in seeded(entry)):
        document = redispatch.parse(data, rules=False)
        assert document == parser.from_bytes(data, type(document))
        written = redispatch.serialize(document, rules=False)
        rendered = serializer.render(document).encode()
        assert content(written) == content(data) == content(rendered)


def mutable_parts(item):
    if isinstance(item, list) or dataclasses.is_dataclass(item):
        yield id(item)
        members = item if isinstance(item, list) else [getattr(item, n) for n in item.__slots__]
        yield from (part for member in members for part in mutable_parts(member))


@pytest.mark.parametrize("name", EXAMPLE_NAMES)
def test_no_mutable_object_is_shared(name):
    documents = [redispatch.parse(example(name)) for _ in range(2)]
    parts = list(mutable_parts(documents))
    assert len(set(parts)) == len(parts)


def test_values_have_their_types():
    document = redispatch.parse(example("beschaffungsanforderung"), v1_0a.Beschaffungsanforderung)
    interval = document.schedule_time_series[0].period.interval[40]
    assert (interval.pos.v, interval.qty.v) == (41, Decimal("12.5"))
    assert (type(interval.pos.v), type(interval.qty.v)) == (int, Decimal)
    assert document.sender_role.v is v1_0a.SenderRoleCode.A18
    assert redispatch.meaning(document.sender_role.v) == "grid operator"


def test_a_duration_is_read_by_its_value():
    document = redispatch.parse(example("kostenblatt", value("Resolution", "PT900S")))
    assert document.cost_time_series[0].period.resolution.v is ResolutionCode.PT15M


def test_another_class_than_expected_is_refused():
    with pytest.raises(redispatch.RedispatchError, match="not the expected"):
        redispatch.parse(example("beschaffungsanforderung"), v1_0.Beschaffungsanforderung)


def test_any_version_of_a_format_can_be_expected():
    document = redispatch.parse(example("kostenblatt"), kostenblatt.Kostenblatt)
    assert isinstance(document, kostenblatt.Kostenblatt)
    with pytest.raises(redispatch.RedispatchError, match="not the expected"):
        redispatch.parse(example("kaskade"), kostenblatt.Kostenblatt)


def test_a_broken_rule_can_be_loaded_and_mended():
    data = example("beschaffungsanforderung", ('Pos v="8"', 'Pos v="7"'))
    with pytest.raises(redispatch.InvalidDocument, match=r"time\.positions"):
        redispatch.parse(data)
    document = redispatch.parse(data, rules=False)
    with pytest.raises(redispatch.InvalidDocument):
        redispatch.serialize(document)
    document.schedule_time_series[0].period.interval[7].pos.v = 8
    assert content(redispatch.serialize(document)) == content(example("beschaffungsanforderung"))


@given(st.text(st.characters(codec="utf-8", min_codepoint=32, max_codepoint=0xFFFD) | st.sampled_from("\t\n\r<&\"'"), max_size=35))  # fmt: skip
def test_any_text_survives_in_attributes_and_elements(text):
    in_attribute, in_element = (redispatch.parse(example(n)) for n in ("kostenblatt", "kaskade"))
    in_attribute.document_identification.v = in_element.mrid = text
    for document in (in_attribute, in_element):
        assert redispatch.parse(redispatch.serialize(document)) == document


def test_numbers_and_times_are_written_plainly():
    document = redispatch.parse(example("kostenblatt"))
    first, second = document.cost_time_series[0].period.interval
    first.qty.v, second.qty.v = Decimal("1E+3"), 0.1
    document.document_date_time.v = utc(2026, 12, 20, 9)
    data = redispatch.serialize(document)
    assert all(part in data for part in (b'"1000"', b'"0.1"', b'"2026-12-20T09:00:00Z"'))


@pytest.mark.parametrize("convert", [lambda moment: moment, XmlDateTime.from_datetime])
def test_a_time_from_the_clock_loses_its_microseconds(convert):
    document = redispatch.parse(example("kostenblatt"))
    document.document_date_time.v = convert(utc(2026, 12, 20, 9, 59, 59, 999999))
    assert b'"2026-12-20T09:59:59Z"' in redispatch.serialize(document)


@pytest.mark.parametrize(
    ("field", "wrong", "words"),
    [
        ("document_version", 2, "document_version has the type int; expected Revision"),
        ("document_version", None, "lacks DocumentVersion"),
        ("cost_time_series", "x", "expected a list of CostTimeSeries"),
    ],
)
def test_a_wrongly_filled_class_gets_a_finding(field, wrong, words):
    document = dataclasses.replace(redispatch.parse(example("kostenblatt")), **{field: wrong})
    assert words in only_finding(document).message
