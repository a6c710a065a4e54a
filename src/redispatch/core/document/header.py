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
    return party if isinstance(party, Party) else Party(party)


class Header(NamedTuple):
    """The values as the file has them, unchecked; None for what is not there."""

    identification: str | None = None
    revision: str | None = None
    type: str | None = None
    created: str | None = None
    sender: Party = Party()
    receiver: Party = Party()


def read_header(root: etree._Element, layout: Layout, nested: bool = False) -> Header:
    """`nested` looks at any depth, since a tag that was left open swallows those after it."""
    search = root.iterdescendants if nested else root.iterchildren

    def child(name: str | None) -> etree._Element | None:
        return next(search(f"{{*}}{name}"), None) if name else None

    def code(name: str | None) -> str | None:
        return _stripped(_value(child(name)))

    def party(name: str, role: str) -> Party:
        element = child(name)
        return Party(_stripped(_value(element)), code(role), _stripped(_scheme(element)))

    return Header(
        _value(child(layout.identification)),
        code(layout.revision),
        code(layout.type),
        code(layout.created),
        party(layout.sender, layout.sender_role),
        party(layout.receiver, layout.receiver_role),
    )


def _value(element: etree._Element | None) -> str | None:
    if element is None:
        return None
    values = (element.get(name) for name in VALUE_ATTRIBUTES)
    return next((value for value in values if value is not None), element.text or "")


def _scheme(element: etree._Element | None) -> str | None:
    return (
        None if element is None else next(filter(None, map(element.get, SCHEME_ATTRIBUTES)), None)
    )


def _stripped(value: str | None) -> str | None:
    return value and value.strip(XML_SPACE)
