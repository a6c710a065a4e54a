"""Writes values into a tree by path. The schema gives their order and what fills itself."""

import uuid
from datetime import datetime

from lxml import etree

from redispatch.core.days import Span, utc_minute, utc_second
from redispatch.core.document.document import Document
from redispatch.core.document.header import Party
from redispatch.core.document.layout import Layout
from redispatch.core.document.node import Node, follow, scheme_attribute, value_attribute
from redispatch.core.wording import quote
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.errors import CannotBuild


def new_document(entry: FormatVersion, layout: Layout) -> Document:
    declaration = entry.schema.root
    namespaces = {None: declaration.namespace} if declaration.namespace else None
    root = etree.Element(declaration.tag, nsmap=namespaces)
    document = Document(root, entry.schema, entry, layout)
    _fill_attributes(document.root)
    return document


def new_identification(prefix: str = "") -> str:
    """Random, so unique with no register to consult."""
    return (prefix + uuid.uuid4().hex)[:35]


def add(parent: Node, name: str) -> Node:
    """A new child in its place, after any others of its name."""
    declaration = follow(parent.declaration, name)[-1]
    tags = [child.tag for child in parent.declaration.children.values()]
    later = tags[tags.index(declaration.tag) + 1 :]
    element = etree.SubElement(parent.element, declaration.tag)
    following = element
    while (before := following.getprevious()) is not None and before.tag in later:
        following = before
    if following is not element:
        following.addprevious(element)
    node = Node(element, declaration, parent.damage)
    _fill_attributes(node)
    return node


def ensure(parent: Node, path: str) -> Node:
    """The element at the path, made if it is not there."""
    node = Node(parent.element, parent.declaration, parent.damage)
    for name in path.split("/"):
        node = node.find(name) or add(node, name)
    return node


def put(parent: Node, path: str, value: str, scheme: str | None = None) -> Node:
    node = ensure(parent, path)
    write(node, value_attribute(node.declaration), value)
    if scheme is not None:
        write(node, scheme_attribute(node.declaration), scheme)
    return node


def write(node: Node, attribute: str | None, value: str) -> None:
    """Set an attribute, or with None the text."""
    try:
        if attribute:
            values = {**dict(node.element.items()), attribute: value}
            node.element.attrib.clear()  # to keep the schema's order, whatever the caller's
            node.element.attrib.update(
                [(n, values[n]) for n in node.declaration.attributes | values if n in values]
            )
        else:
            node.element.text = value
    except ValueError:
        raise CannotBuild(f"{node.name} {quote(value)} has a character that XML forbids") from None


def remove(parent: Node, name: str) -> None:
    for node in parent.findall(name):
        parent.element.remove(node.element)


def put_span(parent: Node, path: str, span: Span) -> None:
    if follow(parent.declaration, path)[-1].children:
        put(parent, f"{path}/start", utc_minute(span.start))
        put(parent, f"{path}/end", utc_minute(span.end))
    else:
        put(parent, path, str(span))


def put_created(document: Document, created: datetime) -> None:
    put(document.root, document.layout.created, utc_second(created))


def put_parties(document: Document, sender: Party, receiver: Party) -> None:
    layout = document.layout
    places = ((layout.sender, layout.sender_role), (layout.receiver, layout.receiver_role))
    for party, (name, role) in zip((sender, receiver), places, strict=True):
        if party.id is not None:
            put(document.root, name, party.id, party.scheme)
        if party.role is not None:
            put(document.root, role, party.role)


def usual_scheme(partner_id: str) -> str:
    """BDEW codes begin with 99, or 19 for the railway's grid; other MP-IDs come from GS1."""
    return "NDE" if partner_id.startswith(("99", "19")) else "A10"


def to_bytes(document: Document) -> bytes:
    declaration = b'<?xml version="1.0" encoding="UTF-8"?>\n'
    return declaration + etree.tostring(document.root.element, encoding="UTF-8", pretty_print=True)


def _fill_attributes(node: Node) -> None:
    for name, attribute in node.declaration.attributes.items():
        only_value = attribute.type.only_value
        if only_value is not None and (attribute.required or attribute.type.fixed):
            node.element.set(name, only_value)
