"""Gives the codes in BDEW's own file the meanings that they had in the version before.

Callers give codes by their meanings, such as "up", and that must go on working in a new version.
"""

from lxml import etree

from redispatch.core.xsd.loading import XS
from redispatch.core.xsd.schema import Schema


def keep_meanings(schema: etree._Element, before: Schema) -> None:
    known = {
        (item.path, attribute): own_type.codes
        for item in before.root.walk()
        for attribute, own_type in item.value_types()
    }
    by_type = {
        own_type.name: known.get((item.path, attribute), {})
        for item in Schema(etree.tostring(schema)).root.walk()
        for attribute, own_type in item.value_types()
    }
    for simple in schema.iterchildren(XS + "simpleType"):
        for code in simple.iter(XS + "enumeration"):
            if meaning := by_type.get(simple.get("name"), {}).get(code.attrib["value"]):
                if len(code) == 0:
                    etree.SubElement(code, XS + "annotation")
                code[0].insert(0, note := etree.Element(XS + "documentation"))
                note.text = meaning
