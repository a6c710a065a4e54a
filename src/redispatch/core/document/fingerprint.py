"""A digest of what a document says, whatever its encoding, prefixes, blanks or trailing zeros."""

import hashlib
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache

from lxml import etree

from redispatch.core.document.document import Document
from redispatch.core.document.fields import plain
from redispatch.core.xsd.declarations import Declaration
from redispatch.core.xsd.simple_types import ValueType


def fingerprint(document: Document) -> str:
    """A digest that is equal for two documents that say the same.

    ACKs in users' outboxes carry a part of it, so its value must stay as it is.
    """
    digest = hashlib.sha256(f"{document.schema.format} {document.schema.version}".encode())
    for child in document.root.children():
        parts: list[str] = []
        _collect(child.element, child.declaration, parts.append)
        digest.update("\0".join(parts).encode())
    return digest.hexdigest()


def _collect(element: etree._Element, declaration: Declaration, add: Callable[[str], None]) -> None:
    """Pass the element's name, values and children to `add`, and then a mark for its end."""
    add(declaration.name)
    for name, attribute in sorted(declaration.attributes.items()):
        if (text := element.get(name)) is not None:
            add(f"{name}={_canonical(attribute.type, text)}")
    if declaration.text:
        add(_canonical(declaration.text, element.text or ""))
    if declaration.children:
        for child in element:
            if child_declaration := declaration.by_tag.get(str(child.tag)):
                _collect(child, child_declaration, add)
    add("\1")


@lru_cache(maxsize=1024)
def _canonical(declared: ValueType, text: str) -> str:
    """One spelling for each value, so that 1.50 is 1.5 and -0 is 0."""
    if not declared.is_number:
        return plain(declared, text)
    number = Decimal(text)
    if not number:
        return "0"
    digits = f"{number:f}"
    if "." in digits:
        return digits.rstrip("0").rstrip(".")
    return digits
