"""In German, every rule finds the same as in English, and only its message is another."""

import pytest

import redispatch
from redispatch.core.validation.recording import read_record
from redispatch.inbox.ledger.stored import to_data
from tests.core.formats.cases import CASES
from tests.core.formats.test_messages import MESSAGES
from tests.core.rules.history.cases import CASES as HISTORY_CASES
from tests.core.rules.history.cases import PLAN, SECOND, at_position, forwarded, made
from tests.core.rules.history.receiver import reports_on
from tests.core.rules.history.test_edges import MESSAGES as HISTORY_MESSAGES
from tests.core.rules.test_master_data_edges import MESSAGES as MASTER_DATA_MESSAGES
from tests.support import example, value


def in_both_languages(make):
    with redispatch.language("en"):
        english = make()
    with redispatch.language("de"):
        return english, make()


def assert_only_the_messages_differ(find):
    english, german = in_both_languages(find)
    assert english
    for in_english, in_german in zip(english, german, strict=True):
        assert in_german._replace(message=in_english.message) == in_english
        # A message may be several sentences, and none of them may stay English.
        assert set(in_german.message.split("; ")).isdisjoint(in_english.message.split("; "))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.rule)
def test_a_rule_finds_the_same(case):
    data = case.document(case.failing)
    assert_only_the_messages_differ(lambda: redispatch.validate(data).findings)


@pytest.mark.parametrize("variant", MESSAGES, ids=lambda variant: variant[0])
def test_each_variant_of_a_message_is_translated(variant):
    rule, name, edits, _ = variant

    def find():
        findings = redispatch.validate(example(name, *edits)).findings
        return [finding for finding in findings if finding.rule == rule]

    assert_only_the_messages_differ(find)


@pytest.mark.parametrize("case", HISTORY_CASES, ids=lambda case: case[0])
def test_a_history_rule_finds_the_same(case):
    _, earlier, failing, _ = case
    assert_only_the_messages_differ(lambda: reports_on(*earlier, failing)[-1].findings)


@pytest.mark.parametrize("variant", HISTORY_MESSAGES, ids=lambda variant: variant[0])
def test_each_variant_of_a_history_message_is_translated(variant):
    _, documents, _ = variant
    assert_only_the_messages_differ(lambda: reports_on(*documents)[-1].findings)


@pytest.mark.parametrize("variant", MASTER_DATA_MESSAGES, ids=lambda variant: variant[2])
def test_a_rule_on_master_data_finds_the_same(variant):
    data, plants, _ = variant
    assert_only_the_messages_differ(lambda: redispatch.validate(data, master_data=plants).findings)


@pytest.mark.parametrize("case", HISTORY_CASES, ids=lambda case: case[0])
def test_a_ledger_stores_the_same(case):
    _, _, failing, _ = case
    english, german = in_both_languages(lambda: to_data(read_record(failing, name="in.xml")))
    assert german == english


def test_numbers_and_days_are_german_and_times_from_the_file_stay():
    changed = example(PLAN, SECOND, made("2026-10-24T23:00:01Z"), at_position(5, "1.5"))
    with redispatch.language("de"):
        (finding,) = reports_on(example(PLAN), changed)[-1].findings
    assert "hat für 25.10.2026 01:00–01:15 den Wert 1,5, in 0.xml" in finding.message
    assert finding.message.endswith("als das Dokument um 2026-10-24T23:00:01Z erstellt wurde")


def test_a_changed_field_is_a_sentence_of_its_own():
    copy = forwarded(PLAN, value("BusinessType", "A04"))
    english, german = in_both_languages(lambda: reports_on(example(PLAN), copy)[-1].errors[0])
    assert english.message.endswith(
        'differs from the original in 0.xml: BusinessType is "A04" instead of "A01"'
    )
    assert german.message.endswith(
        'weicht vom Original in 0.xml ab: BusinessType ist "A04" statt "A01"'
    )
