"""Makes one self-contained XSD that accepts the same documents as its source."""

from pathlib import Path

from lxml import etree

from codegen.drop_unused import drop_unused
from codegen.inherit_meanings import inherit_meanings
from codegen.name_types import name_types
from redispatch.xsd.loading import read_xsd


def bundle_schema(path: Path) -> bytes:
    schema = read_xsd(path)
    inherit_meanings(schema)
    drop_unused(schema)
    name_types(schema)
    etree.indent(schema)
    return etree.tostring(schema, encoding="UTF-8", xml_declaration=True) + b"\n"
