"""Checks a tree against its schema.

libxml2 gives the verdict, and our diagnosis says what is wrong. libxml2 would stop at the first
misplaced child of an element, and its messages speak in the terms of XSD.
"""

from itertools import islice
from typing import NamedTuple

from redispatch.core.document import Node
from redispatch.core.language import tr
from redispatch.core.rules.rule import Fault
from redispatch.core.validation import findings
from redispatch.core.validation.collector import Collector
from redispatch.core.wording import shorten
from redispatch.core.xsd.schema import Schema

_MOST_FAULTS = 500_000
# From these sizes on, in bytes and in elements, a sample is checked first.
_LARGE_FILE = 2**18
_LONG_LIST = 1500
_SAMPLE_ONE_IN = 300


class SchemaVerdict(NamedTuple):
    """Whether the schema takes a document, and whether the rules can make sense of it."""

    accepted: bool
    rules_can_run: bool


def check_schema(root: Node, schema: Schema, size: int, collector: Collector) -> SchemaVerdict:
    """Collect all that the schema refuses in a file of `size` bytes."""
    errors = None
    is_known_to_fail = size >= _LARGE_FILE and _sample_has_faults(root)
    if not is_known_to_fail:
        errors = schema.validator.errors(root.element)
        if not errors:
            return SchemaVerdict(accepted=True, rules_can_run=True)

    # A valid file does not pay for this import.
    from redispatch.core.validation.diagnosis import diagnose

    count = 0
    for statement, fault in islice(diagnose(root), _MOST_FAULTS):
        collector.add(statement, fault)
        count += 1
    if count == _MOST_FAULTS:
        message = tr("the check stopped after {count} faults", count=count)
        collector.add(findings.OTHER, Fault(root, message))
    if count == 0:
        # The diagnosis does not know this part of XSD, so libxml2's words have to do.
        for error in errors or ():
            message = tr(
                "line {line}: {schema_error}",
                line=error.line,
                schema_error=shorten(error.message, 300),
            )
            collector.add(findings.OTHER, Fault(root, message, error.type_name))
    all_faults_are_located = 0 < count < _MOST_FAULTS
    root_is_right = root.element.tag == root.declaration.tag
    return SchemaVerdict(accepted=False, rules_can_run=all_faults_are_located and root_is_right)


def _sample_has_faults(root: Node) -> bool:
    """Spot a file that is wrong all over before libxml2 sees it.

    For each error libxml2 counts the siblings before it, which in long lists takes minutes.
    The sample decides only who finds the faults, never the result.
    """
    for path in _unbounded_paths(root):
        nodes = root.findall(path)
        if len(nodes) < _LONG_LIST:
            continue
        import random

        from redispatch.core.validation.diagnosis import diagnose

        sample = random.Random().sample(nodes, len(nodes) // _SAMPLE_ONE_IN)
        if any(next(diagnose(node), None) for node in sample):
            return True
    return False


def _unbounded_paths(root: Node) -> list[str]:
    """The paths of the elements that may repeat without limit, if the diagnosis can judge them."""
    if root.element.tag != root.declaration.tag:
        return []
    declarations = list(root.declaration.walk())
    if any(declaration.groups for declaration in declarations):
        return []
    prefix = f"{root.declaration.path}/"
    return [item.path[len(prefix) :] for item in declarations if item.most is None]
