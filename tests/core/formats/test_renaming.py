"""Whatever a new schema renames, a rule still finds its fault or says that it cannot."""

import re
from copy import copy
from functools import cache

import pytest
from lxml import etree

import redispatch
from redispatch.core.document import Document, NotInSchema
from redispatch.core.formats import layout_of, rules_of
from redispatch.core.validation.pipeline import inspect
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.declarations import Declaration
from tests.core.formats.cases import CASES
from tests.core.rules.history.cases import CASES as HISTORY_CASES
from tests.core.xsd.bdew_style import bdew_style
from tests.support import edited, example, run

NEW = "Neu"


def renamed_declaration(old, name, parent=""):
    new_name = NEW if old.name == name else old.name
    tag = etree.QName(old.namespace, new_name).text
    new = Declaration(new_name, tag, f"{parent}/{new_name}", old.least, old.most)
    new.text = old.text
    new.attributes = {NEW if key == name else key: kind for key, kind in old.attributes.items()}
    children = [renamed_declaration(child, name, new.path) for child in old.children.values()]
    new.children = {child.name: child for child in children}
    return new


@cache
def renamed_schema(schema, name):
    new = copy(schema)
    new.root = renamed_declaration(schema.root, name)
    return new


def renamed_text(data, name):
    pattern = rf"(?<=[</]){re.escape(name)}(?=[\s/>])|(?<=\s){re.escape(name)}(?==)"
    return re.sub(pattern, NEW, data.decode()).encode()


def names_in(data):
    """Of the elements below the root, and of their attributes."""
    elements = list(etree.fromstring(data).iterdescendants("{*}*"))
    attributes = {name for element in elements for name in element.attrib}
    return sorted({etree.QName(element).localname for element in elements} | attributes)


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case.rule} {case.example}")
def test_a_rule_never_stops_in_silence(case):
    data = case.document(case.failing)
    schema = inspect(data).document.schema
    entry = catalogue.find(schema.format, schema.version)
    rules = [r for r in rules_of(entry.format, entry.version) if r.statement.id == case.rule]
    silent = []
    for name in names_in(data):
        root = etree.fromstring(renamed_text(data, name))
        document = Document(root, renamed_schema(schema, name), entry, layout_of(entry.format))
        try:
            if not [fault for rule in rules for fault in rule.check(document)]:
                silent.append(name)
        except NotInSchema:
            continue
    assert silent == []


def new_schema(folder, format_name, *edits):
    entry, path = catalogue.versions_of(format_name)[-1], folder / "new.xsd"
    path.write_text(edited(bdew_style(entry, entry.version), *edits), "utf-8")
    return path


@pytest.mark.parametrize("ramp", ["Lastgradient_Erhoehung", "Lastgradient_Reduzierung"])
@pytest.mark.parametrize("removed", [False, True])
def test_one_of_several_elements_is_missed(tmp_path, ramp, removed):
    edit = (f'"{ramp}"', f'"{NEW}"')
    if removed:
        edit = (rf'(?m)^( *)<xsd:element name="{ramp}".*?^\1</xsd:element>', "")
    schema = new_schema(tmp_path, "Stammdaten", edit)
    data = re.sub(rf"(?s)<{ramp}[^>]*/>|<{ramp}.*?</{ramp}>", "", example("stammdaten").decode())
    findings = redispatch.validate(data.encode(), schema=schema).findings
    assert [(f.rule, f.message.split()[1], ramp in f.message) for f in findings] == [
        ("rule.skipped", "stammdaten.gradient", True),
        ("rule.skipped", "stammdaten.gradient-base", True),
    ]


def history_findings(folder, documents, schema, **options):
    paths = [folder / f"{number}.xml" for number in range(len(documents))]
    for path, data in zip(paths, documents, strict=True):
        path.write_bytes(data)
    return redispatch.validate_history(paths, schema=schema, **options)[-1].findings


@pytest.mark.parametrize(
    ("rule", "name"),
    [
        ("series-meaning", "BusinessType"),
        ("series-dropped", "Qty"),
        ("reused-id", "DocumentIdentification"),
        ("forwarded", "OriginalDocumentIdentification"),
        ("order", "OrderIdentification"),
        ("demand", "senders_createdDateTime"),
        ("model-change", "Bilanzierungsmodell"),
        ("lifecycle", "Objektreferenz"),
        ("past-changed", "MeasurementUnit"),
        ("past-changed", "OriginalDocumentDateTime"),
    ],
)
def test_a_history_rule_says_what_it_misses_and_rejects_nothing(tmp_path, rule, name):
    _, earlier, failing, _ = next(case for case in HISTORY_CASES if case[0] == rule)
    schema = new_schema(tmp_path, redispatch.validate(failing).format, (f'"{name}"', f'"{NEW}"'))
    documents = [renamed_text(data, name) for data in (*earlier, failing)]
    findings = history_findings(tmp_path, documents, schema)
    assert {finding.severity for finding in findings} == {"warning"}
    said = f"rule history.{rule} was not applied in full"
    assert any(f.message.startswith(said) and f.message.endswith(name) for f in findings)
    assert said in run("validate", "--history", "--schema", schema, tmp_path / "0.xml").stdout
    ignoring = history_findings(tmp_path, documents, schema, ignore=["rule.skipped"])
    assert "rule.skipped" not in {finding.rule for finding in ignoring}
