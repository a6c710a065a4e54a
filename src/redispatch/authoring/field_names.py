"""Fields as people give them: which names there are, which code is meant, and where it goes."""

from collections.abc import Collection, Iterator

from redispatch.authoring.german_meanings import code_for_german
from redispatch.core.document.editing import add, write
from redispatch.core.document.node import Node, value_attribute, value_type
from redispatch.core.xsd.declarations import Declaration
from redispatch.core.xsd.simple_types import ValueType


def as_code(declared: ValueType | None, text: str) -> str:
    """The code that the text is, or is the English or German meaning of; else the text."""
    if declared is None or not text:
        return text
    if text in declared.codes:
        return text
    for code, meaning in declared.codes.items():
        if text.lower() in (code.lower(), meaning.lower()):
            return code
    return code_for_german(declared, text) or text


def field_names(declaration: Declaration, skip: Collection[str] = ()) -> Iterator[str]:
    """The name of every field that the declaration allows, without indexes."""
    for child in declaration.children.values():
        if child.name in skip:
            continue
        if value_type(child):
            yield child.name
        for name, attribute in child.attributes.items():
            if name != value_attribute(child) and attribute.type.fixed is None:
                yield f"{child.name}@{name}"
        for name in field_names(child):
            yield f"{child.name}/{name}"


def assign(node: Node, name: str, text: str) -> Node:
    """Write one field, making the elements on its path. Returns the last of them."""
    path, _, attribute = name.partition("@")
    for step in path.split("/"):
        if not step:
            continue
        child, _, index = step.rstrip("]").partition("[")
        number = int(index or 1)
        present = node.findall(child)
        while len(present) < number:
            present.append(add(node, child))
        node = present[number - 1]
    write(node, attribute or value_attribute(node.declaration), text)
    return node
