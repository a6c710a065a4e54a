"""Everything that users do with a document, once in each version."""

import re
from datetime import timedelta
from itertools import pairwise

import pytest

import redispatch
from redispatch.core.formats import layout_of
from redispatch.core.formats.acknowledgement import ACK
from redispatch.core.validation.pipeline import load
from redispatch.core.xsd import catalogue
from tests.support import OTHER_OPERATOR, ROOT, example, reasons, run

EVERY_VERSION = pytest.mark.parametrize("entry", redispatch.all_versions(), ids=str)


def called(data, entry):
    version = f'DtdBDEWNachrichtenVersion="{entry.version}"'.encode()
    return re.sub(rb'DtdBDEWNachrichtenVersion="[^"]*"', version, data)


def sample(entry):
    """A version without a sample of its own, such as one just added, borrows the example."""
    folder = entry.stem.partition("/")[0]
    if (ROOT / f"tests/core/formats/{folder}/samples/{entry.version}.xml").exists():
        return example(f"{folder}/{entry.version}")
    data = called(example(folder), entry)
    if data != example(folder) and redispatch.validate(data).errors:
        pytest.skip(f"the example does not fit; add tests/core/formats/{folder}/samples/{entry.version}.xml")  # fmt: skip
    return data


def history_errors(folder, *documents):
    for number, document in enumerate(documents):
        data = document if isinstance(document, bytes) else redispatch.serialize(document)
        (folder / f"{number}.xml").write_bytes(data)
    return [str(error) for report in redispatch.validate_history(folder) for error in report.errors]


def check_exports(document):
    shapes = [("json", False)]
    if load(document).series:
        shapes += [("csv", False), ("csv", True)]
    for kind, wide in shapes:
        assert redispatch.build(redispatch.export(document, kind, wide=wide)) == [document]


@EVERY_VERSION
def test_a_document_is_read_shown_answered_and_passed_on(entry, tmp_path):
    data = sample(entry)
    report, tree, document = redispatch.validate(data), load(data), redispatch.parse(data)
    assert {finding.rule for finding in report.findings} <= {"version.in-force"}
    assert (report.version, type(document).__module__) == (entry.version, entry.module)
    assert redispatch.diff(data, redispatch.serialize(document)) == []
    assert run("show", "-", stdin=data).stdout.startswith(f"{entry}: {tree.header.identification}")

    check_exports(document)

    exchanged, at = [data], tree.created + timedelta(minutes=1)
    if entry.format != ACK:
        exchanged.append(ack := redispatch.acknowledge(data, at=at))
        assert list(reasons(ack)) == ["A01"]
    assert history_errors(tmp_path, *exchanged) == []


def through_a_data_provider(entry):
    layout = layout_of(entry.format, entry.version)
    return layout.originals or any(kind.originals for kind in layout.series)


@pytest.mark.parametrize(
    "entry", list(filter(through_a_data_provider, redispatch.all_versions())), ids=str
)
def test_a_forwarded_copy_is_read_shown_exported_and_answered(entry, tmp_path):
    original = sample(entry)
    at = load(original).created + timedelta(minutes=1)
    copy = redispatch.forward(original, OTHER_OPERATOR, role="A18", at=at)
    data = redispatch.serialize(copy)
    assert redispatch.parse(data) == copy
    assert run("show", "-", stdin=data).stdout.startswith(f"{entry}: FWD")

    check_exports(copy)
    assert redispatch.build(redispatch.export(copy, "xlsx")) == [copy]

    ack = redispatch.acknowledge(data, at=at)
    assert list(reasons(ack)) == ["A01"]
    assert history_errors(tmp_path, original, copy, ack) == []


def with_a_successor():
    for name in catalogue.format_names():
        versions = catalogue.versions_of(name)
        if layout_of(name).revision:
            yield from pairwise(versions)


@pytest.mark.parametrize(("old", "new"), list(with_a_successor()), ids=str)
def test_a_document_is_revised_in_the_next_version(old, new, tmp_path):
    """Where the next version has another outline, the change shows in a diff at least."""
    first = sample(old)
    same = called(first, new)
    if redispatch.validate(same).errors:
        assert redispatch.diff(first, sample(new))
        return
    second = redispatch.revise(first, same, at=load(first).created + timedelta(minutes=1))
    assert type(second).__module__ == new.module
    assert history_errors(tmp_path, first, second) == []
    assert {edit.part for edit in redispatch.diff(first, second)} == {None}
