"""Removes the shared definitions that a version does not use, so that they get no class."""

from lxml import etree

from redispatch.core.xsd.loading import REFERENCES, XS


def drop_unused(schema: etree._Element) -> None:
    unused = [item for item in schema if item.get("name") and item.tag != XS + "element"]
    pending = list(schema.iterchildren(XS + "element"))
    while pending:
        names = _referenced_names(pending.pop())
        pending += [item for item in unused if item.get("name") in names]
        unused = [item for item in unused if item.get("name") not in names]
    for item in unused:
        schema.remove(item)


def _referenced_names(definition: etree._Element) -> set[str]:
    return {
        name
        for item in definition.iter()
        for attribute in REFERENCES
        for name in item.get(attribute, "").split()
    }
