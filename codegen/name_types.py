"""Names the anonymous types of BDEW's own files after their elements.

Left anonymous, they would become classes nested six deep and enums called `...V`.
"""

import re
from collections.abc import Iterator
from copy import deepcopy
from itertools import count

from lxml import etree

from codegen.spell_out import spell_out
from redispatch.core.xsd.loading import XS


def name_types(schema: etree._Element) -> None:
    taken = {_pascal_case(item.get("name", "")).lower() for item in schema}
    found = [
        (declaration, anonymous, _names(declaration, anonymous))
        for declaration in schema.iter(XS + "element", XS + "attribute")
        if declaration.getparent() is not schema
        for anonymous in declaration.iterchildren(XS + "complexType", XS + "simpleType")
        if anonymous.tag == XS + "complexType" or anonymous.find(f"*/{XS}enumeration") is not None
    ]
    for declaration, anonymous, names in found:
        name = next(name for name in _candidates(names) if name.lower() not in taken)
        taken.add(name.lower())
        annotation = declaration.find(XS + "annotation")
        if annotation is not None and anonymous.find(XS + "annotation") is None:
            anonymous.insert(0, deepcopy(annotation))
        anonymous.set("name", name)
        schema.append(anonymous)
        declaration.set("type", name)


def _names(declaration: etree._Element, anonymous: etree._Element) -> list[str]:
    """The type's own name, then those of the elements around it."""
    around = [_pascal_case(item.get("name", "")) for item in declaration.iterancestors()]
    around = [name for name in around if name]
    own = _pascal_case(declaration.attrib["name"])
    if anonymous.tag == XS + "complexType":
        return [own, *around]
    if declaration.tag == XS + "attribute":
        return [around[0] + ("Code" if own == "V" else own), *around[1:]]
    return [own + "Code", *around]


def _candidates(names: list[str]) -> Iterator[str]:
    yield names[0]
    yield from (outer + names[0] for outer in names[1:])
    yield from (f"{names[0]}{number}" for number in count(2))


def _pascal_case(name: str) -> str:
    words = re.findall("[A-Za-z0-9]+", spell_out(name))
    return "".join(word[0].upper() + word[1:] for word in words)
