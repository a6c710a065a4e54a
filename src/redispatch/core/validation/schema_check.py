"""libxml2 gives the schema's verdict; our own diagnosis says what is wrong.

libxml2 stops at the first misplaced child of an element, and its messages speak XSD.
"""

from itertools import islice

from redispatch.core.document import Node
from redispatch.core.rules.rule import Fault
from redispatch.core.validation import findings
from redispatch.core.validation.findings import Collector
from redispatch.core.wording import shorten
from redispatch.core.xsd.schema import Schema

MOST_FAULTS = 500_000
LARGE_FILE = 2**18
LONG_LIST = 1500
SAMPLE_ONE_IN = 300


def check_schema(root: Node, schema: Schema, size: int, collector: Collector) -> tuple[bool, bool]:
    """Whether the schema takes the document, and whether rules can make sense of it."""
    errors = None
    if size < LARGE_FILE or not _sample_has_faults(root):
        errors = schema.validator.errors(root.element)
        if not errors:
            return True, True

    from redispatch.core.validation.diagnosis import diagnose

    count = 0
    for statement, fault in islice(diagnose(root), MOST_FAULTS):
        collector.add(statement, fault)
        count += 1
    if count == MOST_FAULTS:
        collector.add(findings.OTHER, Fault(root, f"the check stopped after {count} faults"))
    if count == 0:
        for error in errors or ():
            message = f"line {error.line}: {shorten(error.message, 300)}"
            collector.add(findings.OTHER, Fault(root, message, error.type_name))
    return False, 0 < count < MOST_FAULTS and root.element.tag == root.declaration.tag


def _sample_has_faults(root: Node) -> bool:
    """Spot a file that is wrong all over before libxml2 sees it.

    For each error libxml2 counts the siblings before it, which in long lists takes minutes.
    The sample decides only who finds the faults, never the result.
    """
    for path in _unbounded_paths(root):
        nodes = root.findall(path)
        if len(nodes) < LONG_LIST:
            continue
        import random

        from redispatch.core.validation.diagnosis import diagnose

        sample = random.Random().sample(nodes, len(nodes) // SAMPLE_ONE_IN)
        if any(next(diagnose(node), None) for node in sample):
            return True
    return False


def _unbounded_paths(root: Node) -> list[str]:
    if root.element.tag != root.declaration.tag or any(d.groups for d in root.declaration.walk()):
        return []
    prefix = len(root.declaration.path) + 1
    return [item.path[prefix:] for item in root.declaration.walk() if item.most is None]
