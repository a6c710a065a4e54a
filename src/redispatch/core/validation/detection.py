"""Tells which format and version a tree is."""

from lxml import etree

from redispatch.core.days import local_day, read_utc
from redispatch.core.document.header import read_header
from redispatch.core.formats import layout_of
from redispatch.core.reading.parsing import local_name
from redispatch.core.rules.rule import RuleStatement
from redispatch.core.validation import findings
from redispatch.core.wording import quote
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.core.xsd.schema import VERSION_ATTRIBUTE, Schema
from redispatch.core.xsd.simple_types import XML_SPACE
from redispatch.errors import UnknownVersion


class Undetected(Exception):
    def __init__(self, statement: RuleStatement, message: str) -> None:
        super().__init__(message)
        self.statement = statement


def detect(root: etree._Element, own: Schema | None) -> tuple[Schema, FormatVersion | None]:
    """The schema to check with, and its catalogue entry if it has one."""
    name = local_name(root)
    if own is not None:
        if name != own.format:
            message = f"the root element is {quote(name)}, but the schema is for {own.format}"
            raise Undetected(findings.UNKNOWN_FORMAT, message)
        known = (
            e for e in catalogue.all_versions() if (e.format, e.version) == (name, own.version)
        )
        return own, next(known, None)
    if name not in catalogue.format_names():
        formats = ", ".join(catalogue.format_names())
        message = f"{quote(name)} is not a Redispatch 2.0 format; known are {formats}"
        raise Undetected(findings.UNKNOWN_FORMAT, message)
    entry = _version(root, name)
    return entry.schema, entry


def meant_schema(root: etree._Element, schemas: list[Schema]) -> Schema | None:
    """Of a user's schemas, the one for this file. Other files keep the schema that we have."""
    name, named = local_name(root), root.get(VERSION_ATTRIBUTE)
    for schema in (schema for schema in schemas if schema.format == name):
        if name not in catalogue.format_names():
            return schema
        if named is not None:
            if named.strip(XML_SPACE) == schema.version:
                return schema
            continue
        # With no version named, it is for the days of its own version, or else of our newest.
        known = {entry.version: entry for entry in catalogue.versions_of(name)}
        if _version(root, name) == known.get(schema.version or "", [*known.values()][-1]):
            return schema
    return None


def _version(root: etree._Element, name: str) -> FormatVersion:
    named = root.get(VERSION_ATTRIBUTE)
    if named is not None:
        try:
            return catalogue.find(name, named.strip(XML_SPACE))
        except UnknownVersion as error:
            raise Undetected(findings.UNKNOWN_VERSION, str(error)) from None
    try:
        created = read_utc(read_header(root, layout_of(name)).created or "")
    except (KeyError, ValueError):
        return catalogue.versions_of(name)[-1]
    return catalogue.nearest(name, local_day(created))
