"""One version's XSD, ready to validate with and to look into."""

import os
from functools import cached_property

from lxml import etree

from redispatch.core.xsd.declarations import Declaration, unfold
from redispatch.core.xsd.loading import Validator, parse_xsd, read_xsd, unusable_xsd
from redispatch.errors import UnusableSchema

VERSION_ATTRIBUTE = "DtdBDEWNachrichtenVersion"


class Schema:
    """A self-contained XSD. `validator` judges documents; `root` tells what they may hold."""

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
            raise unusable_xsd(path, error) from None
        return schema

    @cached_property
    def root(self) -> Declaration:
        """The declaration of the document element, with all others below it."""
        return unfold(parse_xsd(self.xsd))

    @property
    def format(self) -> str:
        """The format's name, which is that of its root element."""
        return self.root.name

    @cached_property
    def version(self) -> str | None:
        """The value fixed for documents; failing that, the one in `<xs:schema version=…>`."""
        attribute = self.root.attributes.get(VERSION_ATTRIBUTE)
        if attribute and attribute.type.only_value:
            return attribute.type.only_value
        return parse_xsd(self.xsd).get("version")
