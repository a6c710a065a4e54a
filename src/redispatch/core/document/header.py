"""Reads the header with no schema, so also from a file that is cut off, wrong or too new."""

from typing import NamedTuple

from lxml import etree

from redispatch.core.document.layout import Layout
from redispatch.core.document.node import SCHEME_ATTRIBUTES, VALUE_ATTRIBUTES
from redispatch.core.xsd.simple_types import XML_SPACE


class Party(NamedTuple):
    """A market partner: MP-ID, role (A18, A27, A39, ...) and coding scheme (NDE or A10)."""

    id: str | None = None
    role: str | None = None
    scheme: str | None = None


def as_party(party: Party | str | None) -> Party:
    """The party that a caller gave whole, by its MP-ID alone, or not at all."""
    return party if isinstance(party, Party) else Party(party)


class Header(NamedTuple):
    """A document's header as the file has it, unchecked; None for what is not there."""

    identification: str | None = None
    revision: str | None = None
    type: str | None = None
    created: str | None = None
    sender: Party = Party()
    receiver: Party = Party()


def read_header(root: etree._Element, layout: Layout, nested: bool = False) -> Header:
    """Read the header from the root's children.

    `nested` looks at any depth, since a tag that was left open swallows those after it.
    """
    search = root.iterdescendants if nested else root.iterchildren

    def child(name: str | None) -> etree._Element | None:
        if not name:
            return None
        return next(search(f"{{*}}{name}"), None)

    def code(name: str | None) -> str | None:
        return _stripped(_value(child(name)))

    def party(name: str, role: str) -> Party:
        element = child(name)
        return Party(_stripped(_value(element)), code(role), _stripped(_scheme(element)))

    return Header(
        identification=_value(child(layout.identification)),
        revision=code(layout.revision),
        type=code(layout.type),
        created=code(layout.created),
        sender=party(layout.sender, layout.sender_role),
        receiver=party(layout.receiver, layout.receiver_role),
    )


def _value(element: etree._Element | None) -> str | None:
    if element is None:
        return None
    for name in VALUE_ATTRIBUTES:
        value = element.get(name)
        if value is not None:
            return value
    return element.text or ""


def _scheme(element: etree._Element | None) -> str | None:
    if element is None:
        return None
    for name in SCHEME_ATTRIBUTES:
        if scheme := element.get(name):
            return scheme
    return None


def _stripped(value: str | None) -> str | None:
    if value is None:
        return None
    return value.strip(XML_SPACE)
