"""One version's XSD, ready to validate with and to look into."""

import os
from functools import cached_property

from lxml import etree

from redispatch.core.xsd.declarations import Declaration, unfold
from redispatch.core.xsd.loading import Validator, parse_xsd, read_xsd
from redispatch.errors import UnusableSchema

# JOINED: What a schema says, as a tree of declarations, however its file arranges the types.


# JOINED: Builds the tree of declarations from an XSD, following every named type and group.


VERSION_ATTRIBUTE = "DtdBDEWNachrichtenVersion"


class Schema:
    def __init__(self, xsd: bytes) -> None:
        self.xsd = xsd
        self.validator = Validator(xsd)

    @classmethod
    def from_file(cls, path: str | os.PathLike[str]) -> "Schema":
        """Load a file that nobody has vouched for, so that its faults show now."""
        schema = cls(etree.tostring(read_xsd(path)))
        try:
            _ = schema.validator.compiled, schema.root
        except (etree.XMLSchemaParseError, etree.XMLSyntaxError, UnusableSchema) as error:
            raise UnusableSchema(f"{path} is not a usable XSD: {error}") from None
        return schema

    @cached_property
    def root(self) -> Declaration:
        return unfold(parse_xsd(self.xsd))

    @property
    def format(self) -> str:
        return self.root.name

    @cached_property
    def version(self) -> str | None:
        """The value fixed for documents; failing that, the one in `<xs:schema version=…>`."""
        attribute = self.root.attributes.get(VERSION_ATTRIBUTE)
        fixed = attribute.type.only_value if attribute else None
        return fixed or parse_xsd(self.xsd).get("version")
