"""Tells the format and version of a tree, and so the schema to check it with.

The root element's name is the format, and one of its attributes names the version. A file that
names none is taken to have the version in force on the day that it was made.
"""

from lxml import etree

from redispatch.core.days import local_day, read_utc
from redispatch.core.document.header import read_header
from redispatch.core.formats import layout_of
from redispatch.core.language import tr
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
    """There is no schema for a tree. `statement` tells whether its format or version is unknown."""

    def __init__(self, statement: RuleStatement, message: str) -> None:
        super().__init__(message)
        self.statement = statement


def detect(root: etree._Element, given: Schema | None) -> tuple[Schema, FormatVersion | None]:
    """The schema to check with, and its entry in the catalogue.

    A schema that the user has `given` goes before ours, and may have no entry.
    """
    name = local_name(root)
    if given is not None:
        if name != given.format:
            message = tr(
                "the root element is {name}, but the schema is for {format}",
                name=quote(name),
                format=given.format,
            )
            raise Undetected(findings.UNKNOWN_FORMAT, message)
        return given, _catalogue_entry(given)
    if name not in catalogue.format_names():
        formats = ", ".join(catalogue.format_names())
        message = tr(
            "{name} is not a Redispatch 2.0 format; known are {formats}",
            name=quote(name),
            formats=formats,
        )
        raise Undetected(findings.UNKNOWN_FORMAT, message)
    entry = _version_of(root)
    return entry.schema, entry


def matching_schema(root: etree._Element, schemas: list[Schema]) -> Schema | None:
    """Of a user's schemas, the first that is for this tree's format and version."""
    for schema in schemas:
        if _is_for(schema, root):
            return schema
    return None


def _is_for(schema: Schema, root: etree._Element) -> bool:
    if schema.format != local_name(root):
        return False
    if schema.format not in catalogue.format_names():
        return True
    named_version = root.get(VERSION_ATTRIBUTE)
    if named_version is not None:
        return named_version.strip(XML_SPACE) == schema.version
    # The day of the file decides. A version that we do not know has the days of our newest.
    entry = _catalogue_entry(schema)
    if entry is None:
        entry = catalogue.versions_of(schema.format)[-1]
    return _version_of(root) == entry


def _catalogue_entry(schema: Schema) -> FormatVersion | None:
    for entry in catalogue.all_versions():
        if entry.format == schema.format and entry.version == schema.version:
            return entry
    return None


def _version_of(root: etree._Element) -> FormatVersion:
    """The version that the tree names, else that of the day it was made, else the newest."""
    format_name = local_name(root)
    named_version = root.get(VERSION_ATTRIBUTE)
    if named_version is not None:
        try:
            return catalogue.find(format_name, named_version.strip(XML_SPACE))
        except UnknownVersion as error:
            raise Undetected(findings.UNKNOWN_VERSION, str(error)) from None
    try:
        header = read_header(root, layout_of(format_name))
        created = read_utc(header.created or "")
    except (KeyError, ValueError):
        return catalogue.versions_of(format_name)[-1]
    return catalogue.nearest(format_name, local_day(created))
