"""A digest of what a document says."""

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
    """ACKs in users' outboxes carry a part of it, so its value must stay as it is."""
    digest = hashlib.sha256(f"{document.schema.format} {document.schema.version}".encode())
    for child in document.root.children():
        parts: list[str] = []
        _collect(child.element, child.declaration, parts.append)
        digest.update("\0".join(parts).encode())
    return digest.hexdigest()


def _collect(element: etree._Element, declaration: Declaration, add: Callable[[str], None]) -> None:
    add(declaration.name)
    for name, attribute in sorted(declaration.attributes.items()):
        if (text := element.get(name)) is not None:
            add(f"{name}={_canonical(attribute.type, text)}")
    if declaration.text:
        add(_canonical(declaration.text, element.text or ""))
    if declaration.children:
        for child in element:
            if own := declaration.by_tag.get(str(child.tag)):
                _collect(child, own, add)
    add("\1")


@lru_cache(maxsize=1024)
def _canonical(own_type: ValueType, text: str) -> str:
    if not own_type.is_number:
        return plain(own_type, text)
    number = Decimal(text)
    digits = f"{number:f}" if number else "0"
    return digits.rstrip("0").rstrip(".") if "." in digits else digits
