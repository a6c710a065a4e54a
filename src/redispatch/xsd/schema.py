"""One version's XSD, ready to validate with and to look into."""

import os
from functools import cached_property

from lxml import etree

from redispatch.errors import UnusableSchema
from redispatch.xsd.compiled import Validator
from redispatch.xsd.loading import parse_xsd, read_xsd
from redispatch.xsd.model import Declaration
from redispatch.xsd.unfold import unfold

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

    @property
    def version(self) -> str | None:
        attribute = self.root.attributes.get(VERSION_ATTRIBUTE)
        if attribute is None:
            return None
        return attribute.type.only_value
