"""Fails when a version lacks an element that a layout or a rule reads.

Looking an element up checks its declaration first, so running a rule's own cases against a
version raises `NotInSchema` for whatever that version no longer has.
"""

import pytest
from lxml import etree

import redispatch
from redispatch.core.document.document import Document
from redispatch.core.document.node import NotInSchema, follow
from redispatch.core.formats import layout_of, rules_of
from redispatch.core.reading.parsing import local_name
from redispatch.core.validation.recording import gaps_in
from tests.core.formats.cases import CASES
from tests.support import EXAMPLE_NAMES, example

DOCUMENTS = [example(name) for name in EXAMPLE_NAMES]
DOCUMENTS += [case.document(edits) for case in CASES for edits in (case.failing, case.passing)]


def layout_paths(layout):
    yield from (*layout.header_elements, *layout.part_elements, *layout.unused)
    yield from (path for paths in layout.identifiers if isinstance(paths, tuple) for path in paths)
    yield from filter(None, (layout.withdrawal, *(layout.originals or ())))
    for kind in layout.series:
        own = (kind.identification, kind.unit, *kind.meaning, *kind.variants, *kind.split_bounds)
        yield from (f"{kind.element}/{name}" for name in (*own, *(kind.originals or ())) if name)
        point = (f"{kind.point}/{kind.position}", f"{kind.point}/{kind.value}")
        for name in (kind.interval, kind.resolution, *point):
            yield f"{kind.element}/{kind.period}/{name}"


def as_version(data, entry):
    root = etree.fromstring(data)
    if local_name(root) != entry.format:
        return None
    for element in root.iter():
        element.tag = etree.QName(entry.schema.root.namespace, local_name(element))
    return Document(root, entry.schema, entry, layout_of(entry.format, entry.version))


@pytest.mark.parametrize("entry", redispatch.all_versions(), ids=str)
def test_the_layout_names_only_what_the_version_has(entry):
    gone = []
    for path in layout_paths(layout_of(entry.format, entry.version)):
        try:
            follow(entry.schema.root, path)
        except NotInSchema as error:
            gone.append(str(error))
    assert gone == []


@pytest.mark.parametrize("entry", redispatch.all_versions(), ids=str)
def test_no_rule_reads_an_element_that_is_gone(entry):
    gone = set()
    for document in filter(None, (as_version(data, entry) for data in DOCUMENTS)):
        for rule in rules_of(entry.format, entry.version):
            try:
                list(rule.check(document))
            except NotInSchema as error:
                gone.add(f"{rule.statement.id}: {error}")
        gone |= {f"{rule_id}: {gap}" for rule_id, gap in gaps_in(document).items()}
    assert sorted(gone) == []
