"""Makes one self-contained XSD that accepts the same documents as its source."""

from pathlib import Path

from lxml import etree

from codegen.drop_unused import drop_unused
from codegen.inherit_meanings import inherit_meanings
from codegen.keep_meanings import keep_meanings
from codegen.name_types import name_types
from redispatch.core.xsd.loading import read_xsd
from redispatch.core.xsd.schema import Schema


def bundle_schema(path: Path, before: bytes | None) -> bytes:
    """`before` is the bundle of the format's previous version."""
    schema = read_xsd(path)
    inherit_meanings(schema)
    drop_unused(schema)
    name_types(schema)
    if before and b"schemaLocation" not in path.read_bytes():  # ours include shared types
        keep_meanings(schema, Schema(before))
    etree.indent(schema)
    return etree.tostring(schema, encoding="UTF-8", xml_declaration=True) + b"\n"
