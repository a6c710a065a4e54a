import pytest

import redispatch
from redispatch.core.xsd import catalogue
from tests.support import example, rule_ids, value

KOSTENBLATT = catalogue.find("Kostenblatt", "1.0d")


def test_a_users_schema_is_used_with_the_rules_of_its_format(xsd):
    path, new = xsd(KOSTENBLATT, "2.0"), ('"1.0d"', '"2.0"')
    assert rule_ids(example("kostenblatt", new)) == ["version.unknown"]
    assert rule_ids(example("kostenblatt", new), schema=path) == []
    broken = example("kostenblatt", new, value("Pos", "2"))
    assert rule_ids(broken, schema=path) == ["time.first-position"]
    assert rule_ids(example("kaskade"), schema=path) == ["format.unknown"]


def test_a_rule_that_a_users_schema_leaves_no_element_for_is_reported(xsd):
    renamed = ("ResourceObject", "Ressource")
    report = redispatch.validate(
        example("kostenblatt", renamed), schema=xsd(KOSTENBLATT, "1.0d", renamed)
    )
    assert {finding.rule for finding in report.findings} == {"rule.skipped"}
    assert "id.resource" in report.findings[0].message


def test_what_only_libxml2_can_judge_is_still_an_error(xsd):
    path = xsd(KOSTENBLATT, "1.0d", ("xsd:sequence", "xsd:choice"))
    assert rule_ids(example("kostenblatt"), schema=path) == ["schema.other"]


@pytest.mark.parametrize(
    "content",
    [
        "",
        "<a/>",
        '<schema xmlns="http://www.w3.org/2001/XMLSchema"/>',
        '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="b"/></schema>',
        '<schema xmlns="http://www.w3.org/2001/XMLSchema"><import schemaLocation="a.xsd"/></schema>',
    ],
)
def test_an_unusable_schema_is_refused_by_name(tmp_path, content):
    (tmp_path / "bad.xsd").write_text(content)
    with pytest.raises(redispatch.UnusableSchema, match=r"bad\.xsd"):
        redispatch.validate(example("kaskade"), schema=tmp_path / "bad.xsd")


def test_positions_follow_the_resolution_of_a_new_schema(xsd):
    plan = catalogue.find("PlannedResourceScheduleDocument", "1.0f")
    path = xsd(plan, "1.0f", ("PT15M", "PT60M"))
    hourly, first_25 = ("PT15M", "PT60M"), (r'<Interval><Pos v="26".*?(</Period>)', r"\1")
    assert rule_ids(example("planned_resource_schedule", hourly, first_25), schema=path) == []
    assert rule_ids(example("planned_resource_schedule", hourly), schema=path) == ["time.positions"]


def test_a_period_that_may_repeat_is_not_passed_in_silence(xsd):
    path = xsd(KOSTENBLATT, "1.0d", ('("Period" minOccurs="1" maxOccurs=)"1"', r'\1"9"'))
    assert rule_ids(example("kostenblatt"), schema=path) == ["rule.skipped"]


def test_finer_steps_in_a_new_schema_are_checked_exactly(xsd):
    finer = ('fractionDigits value="3"', 'fractionDigits value="4"')
    path = xsd(catalogue.find("Stammdaten", "1.4b"), "1.4b", finer)
    data = example("stammdaten", ('"0.100"', '"0.0007"'))
    assert rule_ids(data, schema=path) == ["stammdaten.step-decimals", "stammdaten.step-fit"]


def test_a_helper_element_and_utf_16_do_not_hide_the_root(xsd):
    path = xsd(KOSTENBLATT, "1.0d", ("<xsd:element", '<xsd:element name="A"/><xsd:element', 1))
    path.write_text(path.read_text("utf-8"), "utf-16")
    assert redispatch.changes("Kostenblatt", "1.0d", path) == []
