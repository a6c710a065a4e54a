"""Fills into a new document what its schema requires and leaves no choice about."""

from collections.abc import Container, Sequence

from redispatch.core.document import Node, SeriesLayout, editing
from redispatch.core.document.node import scheme_attribute, value_attribute, value_type
from redispatch.core.rules.identifiers import EIC, RESOURCE
from redispatch.core.wording import listing
from redispatch.core.xsd.simple_types import ValueType

# A message lists the codes to choose from if there are no more than these.
_MOST_CODES_LISTED = 6


def complete(node: Node, kinds: Sequence[SeriesLayout], path: str = "") -> list[str]:
    """Completes the node and all within it, except for points.

    Returns the names of the fields that are required and that only the author can fill in.
    `path` leads to the node from its document or series.
    """
    missing = _complete_values(node, path)
    point_names = [kind.point for kind in kinds if kind.period == node.name]
    present = {child.tag for child in node.element}
    for name, declared in node.declaration.children.items():
        if declared.least and declared.tag not in present and name not in point_names:
            editing.add(node, name)
    for child in node.children(skip=point_names):
        if any(child.name == kind.element for kind in kinds):
            child_path = ""
        else:
            child_path = f"{path}/{child.name}".lstrip("/")
        missing += complete(child, kinds, child_path)
    return missing


def _complete_values(node: Node, path: str) -> list[str]:
    """Completes the node's value and attributes, and returns the names of those still missing."""
    declaration = node.declaration
    holder = value_attribute(declaration)
    value = node.element.get(holder) if holder else node.element.text
    declared_type = value_type(declaration)
    if declared_type and value is None:
        if declared_type.only_value is not None:
            editing.write(node, holder, declared_type.only_value)
        elif 1 < len(declared_type.codes) <= _MOST_CODES_LISTED:
            return [f"{path} ({_choices(declared_type)})"]
        else:
            return [path]

    missing = []
    for name, attribute in declaration.attributes.items():
        if not attribute.required or name in node.element.attrib:
            continue
        scheme = None
        if name == scheme_attribute(declaration):
            scheme = _evident_scheme(value or "", attribute.type.codes)
        if scheme:
            editing.write(node, name, scheme)
        else:
            missing.append(f"{path}@{name} ({listing(attribute.type.codes, 'or')})")
    return missing


def _choices(value_type: ValueType) -> str:
    """The codes of a type, each with its meaning."""
    choices = [f"{code} {value_type.meaning(code)}".rstrip() for code in value_type.codes]
    return listing(choices, "or")


def _evident_scheme(identifier: str, allowed: Container[str]) -> str | None:
    """The coding scheme of an identifier, where its shape leaves no doubt.

    That of a UUID is not evident: it may be from CGMES too.
    """
    if "A10" in allowed:  # GS1, so the identifier is a market partner's
        return editing.usual_scheme(identifier)
    if RESOURCE.fullmatch(identifier):
        return "NDE"
    if EIC.fullmatch(identifier):
        return "A01"
    return None
