"""Loads an XSD: reads it into one tree with the files that it includes, and compiles it."""

import codecs
import os
import re
import threading

from lxml import etree

from redispatch.core.language import tr
from redispatch.errors import UnusableSchema

XS_NAMESPACE = "http://www.w3.org/2001/XMLSchema"
# What lxml puts in front of the name of a tag in that namespace.
XS = "{" + XS_NAMESPACE + "}"
# The attributes whose values name other definitions.
REFERENCES = ("type", "base", "ref", "itemType", "memberTypes", "substitutionGroup", "refer")

# BDEW sometimes puts a comment in front of the XML declaration, which no parser accepts.
_LATE_DECLARATION = rb"(?s)(?:\xef\xbb\xbf)?((?:\s|<!--(?:(?!-->).)*+-->)++)(<\?xml\s.*?\?>)"

# libxml2 sets up shared tables while it compiles, without a lock of its own.
_COMPILING = threading.Lock()


def parse_xsd(data: bytes) -> etree._Element:
    """The tree of an XSD, without fetching or expanding anything."""
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
    )
    return etree.fromstring(data, parser)


def read_xsd(path: str | os.PathLike[str]) -> etree._Element:
    """The schema element, with the definitions of included files appended to it."""
    return _read_with_includes(path, seen=set())


def _read_with_includes(path: str | os.PathLike[str], seen: set[str]) -> etree._Element:
    seen.add(os.path.realpath(path))
    schema = _read_one(path)
    for link in list(schema.iterchildren(XS + "include", XS + "import", XS + "redefine")):
        location = link.get("schemaLocation", "")
        if link.tag != XS + "include" or "://" in location:
            raise UnusableSchema(
                tr(
                    "{path} depends on {other}; "
                    "it must be self-contained or include local files only",
                    path=path,
                    other=location or link.get("namespace") or "xs:import",
                )
            )
        schema.remove(link)
        included = os.path.join(os.path.dirname(path), location)
        if os.path.realpath(included) not in seen:
            schema.extend(_read_with_includes(included, seen))
    return schema


def _read_one(path: str | os.PathLike[str]) -> etree._Element:
    """The tree of one file, with the same prefixes whichever its author chose."""
    with open(path, "rb") as file:
        data = _with_declaration_mended(file.read())
    try:
        schema = parse_xsd(data)
    except etree.XMLSyntaxError as error:
        message = tr(
            "{path} is not well-formed XML: {parser_error}", path=path, parser_error=error.msg
        )
        raise UnusableSchema(message) from None
    if schema.tag != XS + "schema":
        raise UnusableSchema(
            tr("{path} is not an XSD: its root element is {name}", path=path, name=str(schema.tag))
        )
    try:
        copy = etree.Element(schema.tag, nsmap=_standard_prefixes(schema))
        _copy_with_standard_prefixes(schema, copy)
    except ValueError as error:
        raise unusable_xsd(path, error) from None
    return copy


def unusable_xsd(path: str | os.PathLike[str], cause: Exception) -> UnusableSchema:
    """The error for a file that looks like an XSD, but cannot be used as one."""
    return UnusableSchema(tr("{path} is not a usable XSD: {cause}", path=path, cause=cause))


def _with_declaration_mended(data: bytes) -> bytes:
    """Move a late XML declaration to the front. UTF-16 becomes UTF-8, and loses its declaration."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = data.decode("utf-16", "replace")
        data = re.sub(r"<\?xml\s.*?\?>", "", text, count=1).encode()
    late = re.match(_LATE_DECLARATION, data)
    if late is None:
        return data
    in_front, declaration = late.groups()
    line_breaks = b"\n" * in_front.count(b"\n")  # so that messages name the right lines
    return declaration + line_breaks + data[late.end() :]


def _standard_prefixes(schema: etree._Element) -> dict[str | None, str]:
    """`xs` for XSD itself, none for the target namespace, and any others as they are."""
    prefixes: dict[str | None, str] = {"xs": XS_NAMESPACE}
    if target_namespace := schema.get("targetNamespace"):
        prefixes[None] = target_namespace
    for prefix, namespace in schema.nsmap.items():
        if prefix not in (None, "xs") and namespace != XS_NAMESPACE:
            prefixes[prefix] = namespace
    return prefixes


def _copy_with_standard_prefixes(source: etree._Element, target: etree._Element) -> None:
    """Copy a tree, with `xs:` before built-in types and no prefix before any other.

    lxml does not see prefixes inside values, so only then can definitions be moved about.
    """
    for name, value in source.items():
        if name in REFERENCES:
            value = " ".join(_standard_reference(source, item) for item in value.split())
        target.set(name, value)
    target.text = source.text
    target.tail = source.tail
    for child in source.iterchildren(etree.Element):
        _copy_with_standard_prefixes(child, etree.SubElement(target, child.tag))


def _standard_reference(element: etree._Element, reference: str) -> str:
    name = reference.rpartition(":")[2]
    return f"xs:{name}" if is_built_in(element, reference) else name


def is_built_in(element: etree._Element, reference: str) -> bool:
    """Whether a reference in this element, such as `xsd:string`, names a type of XSD itself."""
    prefix = reference.rpartition(":")[0]
    return element.nsmap.get(prefix or None) == XS_NAMESPACE


class Validator:
    """libxml2's schema validator, made safe for threads.

    An `etree.XMLSchema` has one error log, so each thread compiles one for itself on first use.
    """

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
        """What libxml2 finds wrong with the element; nothing if it is valid."""
        compiled = self.compiled
        if compiled.validate(element):
            return []
        return list(compiled.error_log)
