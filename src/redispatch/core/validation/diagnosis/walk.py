"""Walks a tree beside its declarations and checks attributes and text on the way."""

from collections.abc import Iterator
from functools import lru_cache

from redispatch.core.document import Node
from redispatch.core.document.node import VALUE_ATTRIBUTES
from redispatch.core.rules.rule import Fault, RuleStatement
from redispatch.core.validation import statements
from redispatch.core.validation.diagnosis.structure import check_children, namespace_fault, suggest
from redispatch.core.validation.diagnosis.wrong_values import explain
from redispatch.core.wording import listing, quote, shorten
from redispatch.core.xsd.simple_types import XML_SPACE, ValueType

Found = Iterator[tuple[RuleStatement, Fault]]

_XSI = "{http://www.w3.org/2001/XMLSchema-instance}"
_HINTS_FOR_EDITORS = (f"{_XSI}schemaLocation", f"{_XSI}noNamespaceSchemaLocation")

MOST_ATTRIBUTES = 100
MOST_REMEMBERED = 4096
_remembered = lru_cache(maxsize=MOST_REMEMBERED)(explain)


def diagnose(node: Node) -> Found:
    """All faults in and below the node. Each is also noted in the node's `damage`."""
    if node.element.tag != node.declaration.tag:
        yield statements.NAMESPACE, namespace_fault(node, node.declaration)
        return
    pending = [node]
    faultless: set[tuple[object, ...]] = set()
    while pending:
        node = pending.pop()
        if "any content" in node.declaration.groups:
            continue
        element, declaration = node.element, node.declaration
        # lxml takes quadratic time to list attributes.
        crowded = len(element.attrib) > MOST_ATTRIBUTES
        seen = () if crowded else (declaration, element.text, *element.items())
        if declaration.children or seen not in faultless:
            faults = [*_crowded(node)] if crowded else _own_faults(node)
            if faults:
                node.damage.values.add(element)
                yield from faults
            elif len(faultless) < MOST_REMEMBERED:
                faultless.add(seen)
        if declaration.children or len(element):
            children: list[Node] = []
            yield from check_children(node, children)
            pending += reversed(children)


def _crowded(node: Node) -> Found:
    found = f"{node.name} has {len(node.element.attrib)} attributes"
    allowed = listing(node.declaration.attributes) or "none"
    yield statements.UNEXPECTED, Fault(node, f"{found}; allowed: {allowed}", "attributes")


def _own_faults(node: Node) -> list[tuple[RuleStatement, Fault]]:
    """A value written the way that the other formats do it is one fault, not two."""
    element, declaration = node.element, node.declaration
    in_attribute, in_text = element.get("v") is not None, bool(element.text)
    if in_text and not in_attribute and "v" in declaration.attributes and not declaration.text:
        return [*_text(node)] or [*_attributes(node)]
    if in_attribute and not in_text and declaration.text and "v" not in declaration.attributes:
        message = f"{node.name} has an attribute v; its value goes between the tags here"
        return [(statements.UNEXPECTED, Fault(node, message, "attribute", "v"))]
    return [*_attributes(node), *_text(node)]


def _attributes(node: Node) -> Found:
    declared, present = node.declaration.attributes, dict(node.element.items())
    misspelt = set()
    for name, value in present.items():
        if name in declared:
            yield from _value(node, name, declared[name].type, value)
        elif name not in _HINTS_FOR_EDITORS:
            meant = suggest(name, [other for other in declared if other not in present])
            misspelt.add(meant)
            allowed = f"allowed: {listing(declared)}" if declared else "it takes none"
            hint = f"did you mean {meant}?" if meant else allowed
            message = f"{node.name} has an unexpected attribute {quote(name)}; {hint}"
            short_name = shorten(name.rpartition("}")[2])
            yield statements.UNEXPECTED, Fault(node, message, "attribute", short_name)
    for name, attribute in declared.items():
        if attribute.required and name not in present and name not in misspelt:
            codes = [attribute.type.fixed] if attribute.type.fixed else attribute.type.codes
            expected = listing(map(attribute.type.label, codes), "or")
            message = f"{node.name} lacks its attribute {name}"
            message += f"; expected {expected}" if expected else ""
            yield statements.MISSING, Fault(node, message, "", name)


def _text(node: Node) -> Found:
    declaration, text = node.declaration, node.element.text or ""
    if declaration.text:
        if text or (declaration.text.fixed is None and declaration.text.default is None):
            yield from _value(node, None, declaration.text, text)
    elif declaration.children:
        stray = (text + "".join(child.tail or "" for child in node.element)).strip(XML_SPACE)
        if stray:
            message = f"{node.name} holds the text {quote(stray)}; only elements belong there"
            yield statements.UNEXPECTED, Fault(node, message, "text")
    elif node.element.text is not None and not len(node.element):
        found = f"the text {quote(text)}" if text.strip(XML_SPACE) else "blanks or a line break"
        hint = "; its value goes in the attribute v" if "v" in declaration.attributes else ""
        message = f"{node.name} must be empty but holds {found}{hint}"
        yield statements.UNEXPECTED, Fault(node, message, "text")


def _value(node: Node, attribute: str | None, value_type: ValueType, value: str) -> Found:
    problem = (_remembered if len(value) < 100 else explain)(value_type, value)
    if problem:
        subject = (
            node.name if attribute in (None, *VALUE_ATTRIBUTES) else f"{node.name} {attribute}"
        )
        message = f"{subject} {quote(value)} {problem.text}"
        yield statements.VALUE, Fault(node, message, problem.kind, attribute)
