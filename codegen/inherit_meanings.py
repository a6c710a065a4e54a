"""Turns a selection from a shared code list into a list of its own, with the meanings."""

from copy import deepcopy

from lxml import etree

from redispatch.core.xsd.loading import XS
from redispatch.errors import UnusableSchema


def inherit_meanings(schema: etree._Element) -> None:
    named = {simple.get("name"): simple for simple in schema.iterchildren(XS + "simpleType")}
    for simple in named.values():
        _inherit(simple, named)


def _inherit(simple: etree._Element, named: dict[str | None, etree._Element]) -> None:
    selection = _plain_code_list(simple)
    shared = None if selection is None else named.get(selection.get("base"))
    full_list = None if shared is None else _plain_code_list(shared)
    if selection is None or shared is None or full_list is None:
        return
    _inherit(shared, named)  # it may be a selection itself
    selection.set("base", full_list.attrib["base"])
    _copy_annotation(shared, simple)
    codes = {code.get("value"): code for code in full_list}
    for code in selection:
        if code.get("value") not in codes:
            raise UnusableSchema(f"add {code.get('value')} to {shared.get('name')} first")
        _copy_annotation(codes[code.get("value")], code)


def _plain_code_list(simple: etree._Element) -> etree._Element | None:
    """The type's restriction, if it holds codes and no other facet."""
    restriction = simple.find(XS + "restriction")
    tags = set() if restriction is None else {facet.tag for facet in restriction}
    return restriction if tags == {XS + "enumeration"} else None


def _copy_annotation(source: etree._Element, target: etree._Element) -> None:
    annotation = source.find(XS + "annotation")
    if annotation is not None and target.find(XS + "annotation") is None:
        target.insert(0, deepcopy(annotation))
