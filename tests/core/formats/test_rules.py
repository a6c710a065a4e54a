import pytest

import redispatch
from redispatch.core.document.steps import step_table
from redispatch.core.formats.acknowledgement import ACK
from redispatch.core.validation.findings import SKIPPED, UNIGNORABLE
from redispatch.core.xsd import catalogue
from tests.core.formats.cases import CASES, ERRORS
from tests.support import EXAMPLE_NAMES, example, rule_ids


def name(case):
    return case.rule


@pytest.mark.parametrize("own", EXAMPLE_NAMES)
def test_an_example_has_no_finding(own):
    assert rule_ids(example(own)) == []


@pytest.mark.parametrize("case", CASES, ids=name)
def test_breaking_a_rule_gives_its_finding_and_no_other(case):
    findings = redispatch.validate(case.document(case.failing)).findings
    severity = "error" if any(case is error for error in ERRORS) else "warning"
    assert {(finding.rule, finding.severity) for finding in findings} == {(case.rule, severity)}


@pytest.mark.parametrize("case", CASES, ids=name)
def test_keeping_a_rule_gives_no_finding(case):
    assert rule_ids(case.document(case.passing)) == []


def test_every_rule_has_a_case():
    general = {statement.id for statement in (*UNIGNORABLE, SKIPPED)}
    tested_elsewhere = ("history.", "master-data.")
    ids = {rule.id for rule in redispatch.list_rules() if not rule.id.startswith(tested_elsewhere)}
    assert ids - general == {case.rule for case in CASES}


def test_a_rule_can_be_ignored_but_the_schema_cannot():
    case = ERRORS[0]
    assert rule_ids(case.document(case.failing), ignore=[case.rule]) == []
    with pytest.raises(redispatch.RedispatchError, match="cannot be ignored"):
        redispatch.validate(example("kaskade"), ignore=["schema.value"])


def test_the_ack_table_is_whole():
    steps = step_table(catalogue.find(ACK, "1.0f")).steps
    routes = {(own, step.sender, step.receiver) for step in steps for own in step.types}
    assert (len(steps), len(routes)) == (107, 51)
