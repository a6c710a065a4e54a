import pytest

import redispatch
from tests.core.rules.history.cases import (
    CASES,
    PLAN,
    SECOND,
    THIRD,
    at_position,
    lifting,
    made,
    obstacle,
)
from tests.support import WIND, example, value, without


def check(folder, *documents):
    for number, data in enumerate(documents):
        (folder / f"{number}.xml").write_bytes(data)
    paths = sorted(folder.iterdir(), reverse=True)
    return [finding for report in redispatch.validate_history(paths) for finding in report.findings]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[0])
def test_a_broken_rule_is_reported_with_both_files(tmp_path, case):
    rule, earlier, failing, _ = case
    findings = check(tmp_path, *earlier, failing)
    finding = next(finding for finding in findings if finding.rule == f"history.{rule}")
    assert {other.rule for other in findings} <= {finding.rule, "history.skipped-revision"}
    assert (finding.file, finding.line > 1) == (str(tmp_path / f"{len(earlier)}.xml"), True)
    assert not earlier or finding.other_file in finding.message


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[0])
def test_a_kept_rule_gives_no_finding(tmp_path, case):
    _, earlier, _, passing = case
    assert check(tmp_path, *earlier, passing) == []


def test_every_history_rule_has_a_case():
    ids = {rule.id for rule in redispatch.list_rules() if rule.id.startswith("history.")}
    needs_arrival = {"history.created-ahead"}
    assert ids - needs_arrival == {f"history.{case[0]}" for case in CASES}


def test_revisions_are_ordered_by_number_and_not_by_name(tmp_path):
    dropped = example(PLAN, SECOND, without("PlannedResourceTimeSeries"))
    (finding,) = check(tmp_path, dropped, example(PLAN))
    assert (finding.file, finding.rule) == (str(tmp_path / "0.xml"), "history.series-dropped")


def test_an_absent_revision_may_have_changed_the_past(tmp_path):
    third = example(PLAN, THIRD, made("2026-10-25T12:00:00Z"), at_position(5, 1))
    assert [f.severity for f in check(tmp_path, example(PLAN), third)] == ["warning"]


def test_a_broken_file_is_reported_and_fills_its_place_in_the_count(tmp_path):
    findings = check(tmp_path, example(PLAN), example(PLAN, SECOND)[:2000], example(PLAN, THIRD))
    assert [finding.rule for finding in findings] == ["xml.syntax"]


@pytest.mark.parametrize(
    "mistake", [at_position(5, 1), (WIND, "C816417ST77"), ('"WIND"', '"WINT"')]
)
def test_putting_a_faulty_revision_right_is_no_fault(tmp_path, mistake):
    noon = made("2026-10-25T12:00:00Z")
    files = example(PLAN), example(PLAN, SECOND, noon, mistake), example(PLAN, THIRD, noon)
    assert {finding.file for finding in check(tmp_path, *files)} == {str(tmp_path / "1.xml")}


def test_carrying_a_fault_on_stays_a_fault(tmp_path):
    lacking = without("PlannedResourceTimeSeries")
    files = example(PLAN), example(PLAN, SECOND, lacking), example(PLAN, THIRD, lacking)
    assert [finding.rule for finding in check(tmp_path, *files)] == ["history.series-dropped"] * 2


def test_the_other_side_cannot_follow_a_lifting_either(tmp_path):
    late = obstacle(value("revisionNumber", "3"))
    (finding,) = check(tmp_path, example("kaskade"), lifting(), late)
    assert finding.rule == "history.after-lifting"
