"""Writes values into a tree by path.

The schema gives the order of elements and attributes, and the values that leave no choice.
"""

import uuid
from datetime import datetime

from lxml import etree

from redispatch.core.days import Span, utc_minute, utc_second
from redispatch.core.document.document import Document
from redispatch.core.document.header import Party
from redispatch.core.document.layout import Layout
from redispatch.core.document.node import (
    Node,
    declaration_at,
    scheme_attribute,
    value_attribute,
)
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.errors import CannotBuild


def new_document(entry: FormatVersion, layout: Layout) -> Document:
    """An empty document of this version: only the root, with its fixed attributes."""
    declaration = entry.schema.root
    namespaces = {None: declaration.namespace} if declaration.namespace else None
    root = etree.Element(declaration.tag, nsmap=namespaces)
    document = Document(root, entry.schema, entry, layout)
    _fill_attributes(document.root)
    return document


def new_identification(prefix: str = "") -> str:
    """A new document identification. It is random, so unique with no register to consult."""
    return (prefix + uuid.uuid4().hex)[:35]


def add(parent: Node, name: str) -> Node:
    """A new child in its place, after any others of its name."""
    declaration = declaration_at(parent.declaration, name)
    tags = [child.tag for child in parent.declaration.children.values()]
    later_tags = [*tags[tags.index(declaration.tag) + 1 :], etree.Comment]
    element = etree.SubElement(parent.element, declaration.tag)
    # It is now the last child. Move it before comments and what the schema puts after it.
    following = element
    while (before := following.getprevious()) is not None and before.tag in later_tags:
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
    """Set the value at the path, and its coding scheme if one is given."""
    node = ensure(parent, path)
    write(node, value_attribute(node.declaration), value)
    if scheme is not None:
        write(node, scheme_attribute(node.declaration), scheme)
    return node


def write(node: Node, attribute: str | None, value: str) -> None:
    """Set an attribute, or with None the text."""
    try:
        if attribute:
            _set_in_schema_order(node, attribute, value)
        else:
            node.element.text = value
    except ValueError:
        message = tr(
            "{element} {value} has a character that XML forbids",
            element=node.name,
            value=quote(value),
        )
        raise CannotBuild(message) from None


def _set_in_schema_order(node: Node, attribute: str, value: str) -> None:
    """Set an attribute, and put them all in the schema's order, whatever the caller's was."""
    values = dict(node.element.items())
    values[attribute] = value
    node.element.attrib.clear()
    for name in node.declaration.attributes | values:
        if name in values:
            node.element.set(name, values[name])


def remove(parent: Node, name: str) -> None:
    """Remove all children of this name."""
    for node in parent.findall(name):
        parent.element.remove(node.element)


def put_span(parent: Node, path: str, span: Span) -> None:
    """Set an interval, as two children or as `start/end`, whichever the schema wants."""
    if declaration_at(parent.declaration, path).children:
        put(parent, f"{path}/start", utc_minute(span.start))
        put(parent, f"{path}/end", utc_minute(span.end))
    else:
        put(parent, path, str(span))


def put_created(document: Document, created: datetime) -> None:
    """Set the time at which the document was created."""
    put(document.root, document.layout.created, utc_second(created))


def put_parties(document: Document, sender: Party, receiver: Party) -> None:
    """Set the sender and the receiver. What a party leaves open stays as it is."""
    layout = document.layout
    _put_party(document.root, sender, layout.sender, layout.sender_role)
    _put_party(document.root, receiver, layout.receiver, layout.receiver_role)


def _put_party(root: Node, party: Party, id_path: str, role_path: str) -> None:
    if party.id is not None:
        put(root, id_path, party.id, party.scheme)
    if party.role is not None:
        put(root, role_path, party.role)


def usual_scheme(partner_id: str) -> str:
    """The coding scheme that an MP-ID most likely has.

    BDEW codes (NDE) begin with 99, or 19 for the railway's grid. Others come from GS1 (A10).
    """
    return "NDE" if partner_id.startswith(("99", "19")) else "A10"


def to_bytes(document: Document) -> bytes:
    """The document as indented UTF-8 XML, unchecked."""
    declaration = b'<?xml version="1.0" encoding="UTF-8"?>\n'
    return declaration + etree.tostring(document.root.element, encoding="UTF-8", pretty_print=True)


def _fill_attributes(node: Node) -> None:
    """Set the required or fixed attributes for which the schema allows only one value."""
    for name, attribute in node.declaration.attributes.items():
        only_value = attribute.type.only_value
        is_expected = attribute.required or attribute.type.fixed
        if is_expected and only_value is not None:
            node.element.set(name, only_value)
