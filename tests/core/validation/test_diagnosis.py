import pickle
import re
from concurrent.futures import ThreadPoolExecutor
from copy import deepcopy

import pytest
from lxml import etree

import redispatch
from redispatch.core.document.node import Damage, Node
from redispatch.core.validation.diagnosis import diagnose
from tests.benchmarks.documents import planning_document
from tests.random_documents import CANDIDATES, random_document, seeded
from tests.support import (
    EXAMPLE_NAMES,
    after,
    example,
    line_of,
    only_finding,
    rule_ids,
    second,
    value,
    without,
)

SWAP = (r"(<DocumentDateTime[^>]*>)(\s*)(<ReceiverRole[^>]*>)", r"\3\2\1")


@pytest.mark.parametrize(
    ("edit", "rule", "words"),
    [
        (value("Status", "A23"), "value", "A21 (no reservation) or A22 (reservation in place)"),
        (value("DocumentDateTime", "2023-06-14T14:00:00+02:00"), "value", "2023-06-14T12:00:00Z"),
        (
            value("TimeInterval", "2023-06-15T00:00+02:00/2023-06-16T00:00+02:00"),
            "value",
            "in UTC: 2023-06-14T22:00Z/2023-06-15T22:00Z",
        ),
        (value("TimePeriodCovered", "15.06.2023"), "value", "such as 2026-05-31T22:00Z/"),
        (value("SenderIdentification", "123"), "value", "13 digits"),
        (value("SenderIdentification", " 9999000001012"), "value", "blanks"),
        (value("DocumentIdentification", "x" * 36), "value", "36 characters; expected at most 35"),
        (value("DocumentVersion", "1000"), "value", "at most 999"),
        (SWAP, "order", "ReceiverRole and DocumentDateTime are swapped"),
        (without("ProcessType"), "missing", "lacks ProcessType, which belongs after DocumentType"),
        ((' codingScheme="A01"', ""), "missing", "codingScheme; expected A01 (EIC)"),
        (("<BusinessType", "<Businesstype"), "unexpected", "did you mean BusinessType?"),
        (("<SenderRole v", "<SenderRole V"), "unexpected", "did you mean v?"),
        (('"Z06"/>', '"Z06">Z06</DocumentType>'), "unexpected", "must be empty"),
        (second("Period"), "count", "2 Period elements; expected exactly 1"),
        (("<Beschaffungsvorbehalt", '<Beschaffungsvorbehalt xmlns="urn:x"'), "namespace", "urn:x"),
    ],
)
def test_a_schema_fault_is_one_finding_in_the_domains_words(edit, rule, words):
    finding = only_finding(example("beschaffungsvorbehalt", edit))
    assert finding.rule == f"schema.{rule}"
    assert words in finding.message
    assert len(finding.message) < 200


def test_a_finding_says_where():
    data = example("beschaffungsanforderung", ('"12.5"', '"12,5"', 1))
    finding = only_finding(data)
    assert finding.line == line_of(data, "12,5")
    assert finding.path == "/Beschaffungsanforderung/ScheduleTimeSeries/Period/Interval[41]/Qty/@v"
    assert "decimal comma; write 12.5" in finding.message


def test_independent_faults_are_all_reported_at_once():
    data = example(
        "beschaffungsvorbehalt",
        after("DocumentVersion", "<Note/>"),
        SWAP,
        value("BusinessType", "B38"),
        value("SenderIdentification", "9999000001013"),
        ('<Interval><Pos v="96".*?</Interval>', ""),
    )
    assert rule_ids(data) == [
        "id.partner-check-digit",
        "schema.order",
        "schema.unexpected",
        "schema.value",
        "time.positions",
    ]


def test_a_run_of_one_fault_is_one_finding():
    finding = only_finding(example("beschaffungsvorbehalt", ('"A21"', '"open"')))
    assert finding.occurrences == 80


def test_positions_that_are_all_one_off_are_one_finding():
    shifted = (r'Pos v="(\d+)"', lambda match: f'Pos v="{int(match[1]) + 1}"')
    assert "2 where 1 is due" in only_finding(example("beschaffungsvorbehalt", shifted)).message


def test_very_many_faults_give_a_bounded_report_that_counts_them_all():
    codes = iter(range(10**6))
    data = re.sub(rb'v="MAW"', lambda _: b'v="X%d"' % next(codes), planning_document(250))
    data = re.sub(rb'(Qty v="\d+)\.', rb"\1,", data)
    report = redispatch.validate(data)
    assert len(report.findings) == 200
    assert sum(finding.occurrences for finding in report.findings) + report.omitted == 250 * 97


@pytest.mark.parametrize(("series", "words"), [(60, "and 20 more"), (500, "and at least 190 more")])
def test_a_shortened_list_of_errors_does_not_understate_the_rest(series, words):
    # Every other series is wrong, so that the faults make no run.
    data = re.sub(rb'"TS-\d*[02468]"', b'"' + b"x" * 36 + b'"', planning_document(series))
    with pytest.raises(redispatch.InvalidDocument, match=f"\n{words}$"):
        redispatch.parse(data)
    text = redispatch.acknowledge(data, version="1.0g").reason[-1].reason_text.v
    assert ("and at least" in text) == ("at least" in words)


def test_warnings_never_crowd_out_an_error():
    data = re.sub(rb'(v="C\d{8}[02468])\d"', rb'\1X"', planning_document(500))
    report = redispatch.validate(data.replace(b'"TS-499"', b'"TS-0"'))
    assert ([finding.rule for finding in report.errors], report.omitted) == (
        ["series.unique-id"],
        51,
    )


def test_a_long_list_that_is_wrong_all_over_is_reported_in_full():
    points = "".join(f'<Interval><Pos v="{n + 1}"/><Qty v="1,5"/></Interval>' for n in range(8000))
    year = ("2026-12-21T23:00Z", "2027-12-21T23:00Z")
    data = example("kostenblatt", ("<Interval>.*</Interval>", points), year)
    assert only_finding(data).occurrences == 8000


@pytest.mark.parametrize("entry", redispatch.all_versions(), ids=str)
def test_the_diagnosis_finds_a_fault_exactly_when_libxml2_does(entry):
    for rng in seeded(entry):
        damage_and_compare(entry, rng)


def damage_and_compare(entry, rng):
    root = etree.fromstring(random_document(entry, rng))
    target = rng.choice(list(root.iter())[1:])
    match rng.randrange(5):
        case 0:
            target.getparent().remove(target)
        case 1:
            target.getparent().append(target)
        case 2:
            target.addnext(deepcopy(target))
        case 3:
            target.text = rng.choice([*CANDIDATES, "", " "])
        case 4:
            target.set(rng.choice([*target.attrib, "v"]), rng.choice([*CANDIDATES, "", " 1 "]))
    faults = list(diagnose(Node(root, entry.schema.root, Damage())))
    assert bool(faults) == bool(entry.schema.validator.errors(root))


def test_reports_and_exceptions_pickle():
    data = example("beschaffungsvorbehalt", value("Status", "A23"))
    with pytest.raises(redispatch.InvalidDocument) as caught:
        redispatch.parse(data)
    assert pickle.loads(pickle.dumps(caught.value)).report == redispatch.validate(data)


def test_threads_get_their_own_results():
    sources = [example(name) for name in EXAMPLE_NAMES]
    sources += [example("kostenblatt", value("BusinessType", f"X{n}")) for n in range(20)]

    def work(source):
        report = redispatch.validate(source)
        return report, report.valid and redispatch.parse(source)

    with ThreadPoolExecutor(16) as pool:
        assert list(pool.map(work, sources * 10)) == [work(source) for source in sources] * 10


@pytest.mark.parametrize(
    ("name", "edits", "rules"),
    [
        ("activation", [value("Qty", "0,0"), ('Qty v="0"', 'Qty v="7"', 1)], ["activation.idle-delta", "schema.value"]),
        ("unavailability", [value("quantity", "0,5"), (">3.6<", ">0<")], ["schema.value", "unavailability.repeated-value"]),
        ("beschaffungsvorbehalt", [after("BusinessType", "<Foo/>"), ('"A39"', '"A18"'), value("SenderRole", "A39")], ["forwarding.originals", "schema.unexpected"]),
        ("kostenblatt", [after("Interval", '<Foo><Pos v="x"/></Foo>')], ["schema.unexpected"]),
    ],
)  # fmt: skip
def test_a_schema_fault_hides_no_other_in_its_series(name, edits, rules):
    assert rule_ids(example(name, *edits)) == rules


@pytest.mark.parametrize(
    ("name", "edit", "words"),
    [
        ("unavailability", value("start", "2026-12-21T00:00Z"), "not one day"),
        ("kostenblatt", ('<SenderRole v="A27"/>', "<SenderRole>A27</SenderRole>"), "attribute v"),
        ("kaskade", ("<type>Z16</type>", '<type v="Z16"/>'), "between the tags"),
        ("kaskade", ("</Kaskade>", "</Kaskad>"), "mismatch"),
        (
            "kaskade",
            ("<type", "<type " + " ".join(f'a{n}=""' for n in range(30_000))),
            "30000 attr",
        ),
    ],
    ids=["period", "text", "attribute", "end tag", "attributes"],
)
def test_one_mistake_is_one_finding(name, edit, words):
    message = only_finding(example(name, edit)).message
    assert (words in message, "cut off" in message) == (True, False)


def test_in_an_empty_root_only_one_element_belongs_first():
    report = redispatch.validate(b'<Kostenblatt DtdBDEWNachrichtenVersion="1.0d"/>')
    assert [finding.message for finding in report.findings][:3] == [
        "Kostenblatt lacks DocumentIdentification, which belongs first",
        "Kostenblatt lacks DocumentVersion, which belongs after DocumentIdentification",
        "Kostenblatt lacks DocumentType, which belongs after DocumentVersion",
    ]
