"""Reads an XSD file, with the files that it includes, into one tree."""

import codecs
import os
import re
import threading

from lxml import etree

from redispatch.errors import UnusableSchema

XS = "{http://www.w3.org/2001/XMLSchema}"
REFERENCES = ("type", "base", "ref", "itemType", "memberTypes", "substitutionGroup", "refer")

# BDEW sometimes puts a comment in front of the XML declaration, which no parser accepts.
_LATE_DECLARATION = rb"(?s)(?:\xef\xbb\xbf)?((?:\s|<!--(?:(?!-->).)*+-->)++)(<\?xml\s.*?\?>)"


def parse_xsd(data: bytes) -> etree._Element:
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
    )
    return etree.fromstring(data, parser)


def read_xsd(path: str | os.PathLike[str], seen: set[str] | None = None) -> etree._Element:
    """The schema element, with the definitions of included files appended to it."""
    seen = set() if seen is None else seen
    seen.add(os.path.realpath(path))
    schema = _read_one(path)
    for link in list(schema.iterchildren(XS + "include", XS + "import", XS + "redefine")):
        location = link.get("schemaLocation", "")
        if link.tag != XS + "include" or "://" in location:
            raise UnusableSchema(
                f"{path} depends on {location or 'another schema'}; "
                "it must be self-contained or include local files only"
            )
        schema.remove(link)
        included = os.path.join(os.path.dirname(path), location)
        if os.path.realpath(included) not in seen:
            schema.extend(read_xsd(included, seen))
    return schema


def _read_one(path: str | os.PathLike[str]) -> etree._Element:
    with open(path, "rb") as file:
        data = file.read()
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = data.decode("utf-16", "replace")
        data = re.sub(r"<\?xml\s.*?\?>", "", text, count=1).encode()
    if late := re.match(_LATE_DECLARATION, data):
        data = late[2] + b"\n" * late[1].count(b"\n") + data[late.end() :]
    try:
        schema = parse_xsd(data)
    except etree.XMLSyntaxError as error:
        raise UnusableSchema(f"{path} is not well-formed XML: {error.msg}") from None
    if schema.tag != XS + "schema":
        raise UnusableSchema(f"{path} is not an XSD: its root element is {schema.tag!s}")
    others = {p: uri for p, uri in schema.nsmap.items() if p and p != "xs" and uri != XS[1:-1]}
    prefixes: dict[str | None, str] = {"xs": XS[1:-1]}
    if namespace := schema.get("targetNamespace"):
        prefixes[None] = namespace
    prefixes.update(others.items())
    try:
        return _respelt(schema, etree.Element(schema.tag, nsmap=prefixes))
    except ValueError as error:
        raise UnusableSchema(f"{path} is not a usable XSD: {error}") from None


def _respelt(source: etree._Element, target: etree._Element) -> etree._Element:
    """Copy with `xs:` for built-in types and no prefix for the schema's own.

    lxml does not see prefixes inside values, so only then can definitions be moved about.
    """
    for name, value in source.items():
        if name in REFERENCES:
            parts = (reference.rpartition(":") for reference in value.split())
            built_in = ((source.nsmap.get(p or None) == XS[1:-1], local) for p, _, local in parts)
            value = " ".join(f"xs:{local}" if is_xs else local for is_xs, local in built_in)
        target.set(name, value)
    target.text, target.tail = source.text, source.tail
    for child in source.iterchildren(etree.Element):
        _respelt(child, etree.SubElement(target, child.tag))
    return target


# JOINED: libxml2's schema validator, made safe for threads.

# libxml2 sets up shared tables while it compiles, without a lock of its own.
_COMPILING = threading.Lock()


class Validator:
    """An `etree.XMLSchema` has one error log, so each thread compiles its own on first use."""

    def __init__(self, xsd: bytes) -> None:
        self._xsd = xsd
        self._local = threading.local()

    @property
    def compiled(self) -> etree.XMLSchema:
        compiled: etree.XMLSchema | None = getattr(self._local, "compiled", None)
        if compiled is None:
            with _COMPILING:
                compiled = self._local.compiled = etree.XMLSchema(parse_xsd(self._xsd))
        return compiled

    def errors(self, element: etree._Element) -> list[etree._LogEntry]:
        compiled = self.compiled
        return [] if compiled.validate(element) else list(compiled.error_log)
