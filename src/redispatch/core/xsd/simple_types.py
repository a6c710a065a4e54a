"""Simple types: their limits, their codes, and whether they take a value."""

from collections.abc import Iterator
from functools import cached_property

from lxml import etree

from redispatch.core.language import translated
from redispatch.core.wording import shorten
from redispatch.core.xsd.loading import XS, XS_NAMESPACE, Validator

XML_SPACE = " \t\r\n"


class ValueType:
    """A built-in type with all the restrictions on the way to it merged."""

    def __init__(self, base: str) -> None:
        self.name: str | None = None
        self.base = base
        self.facets: dict[str, str] = {}
        # A value must match one alternative of each entry.
        self.patterns: list[tuple[str, ...]] = []
        # Each listed code with its meaning as the schema words it, which may be empty.
        self.codes: dict[str, str] = {}
        # In an open list, the type of the values that pass besides those in `codes`.
        self.unlisted: ValueType | None = None
        self.fixed: str | None = None
        self.default: str | None = None

    @property
    def keeps_blanks(self) -> bool:
        """Whether blanks around a value are part of it."""
        return self.base == "string" and self.facets.get("whiteSpace") != "collapse"

    @property
    def is_number(self) -> bool:
        return self.base in ("decimal", "int", "long") or self.base.lower().endswith("integer")

    @property
    def is_open(self) -> bool:
        """Whether the schema takes other codes than the listed ones."""
        return self.unlisted is not None

    @property
    def only_value(self) -> str | None:
        """The single listed code, or else the fixed value, if the type has one."""
        if len(self.codes) == 1:
            return next(iter(self.codes))
        return self.fixed

    def or_fixed(self, text: str) -> str:
        """The text; if it is empty, the fixed value that it then stands for."""
        if not text and self.fixed:
            return self.fixed
        return text

    def meaning(self, code: str) -> str:
        """What the code stands for, in the current language; empty if the schema is silent."""
        return translated(self.codes.get(code, ""), "code")

    def label(self, code: str) -> str:
        """The code with its meaning, if it has one: `A18 (grid operator)`."""
        meaning = self.meaning(code)
        return f"{code} ({shorten(meaning)})" if meaning else code

    def accepts(self, value: str) -> bool:
        """Whether the schema takes the value."""
        return not self.broken_facets(value)

    def is_listed(self, value: str) -> bool:
        """Whether the value is one of `codes`, in any spelling that the schema allows."""
        if value in self.codes:
            return True
        return bool(self.codes) and not self._faults_if_closed(value)

    def broken_facets(self, value: str) -> list[str]:
        """libxml2's names for what is wrong with the value, so the verdict is the schema's."""
        faults = self._faults_if_closed(value)
        if not faults or self.fixed is not None:
            return faults
        if self.unlisted:
            return self.unlisted.broken_facets(value)
        return faults

    def _faults_if_closed(self, value: str) -> list[str]:
        """What is wrong with the value if an open list is taken to be closed."""
        probe = etree.Element("probe")
        try:
            probe.set("v", value)
        except ValueError:  # a character that XML forbids
            return ["SCHEMAV_CVC_DATATYPE_VALID_1_2_1"]
        return [error.type_name for error in self._probe.errors(probe)]

    @cached_property
    def _probe(self) -> Validator:
        """A validator for `<probe v="…"/>`, where `v` has this type."""
        schema = etree.Element(XS + "schema", nsmap={"xs": XS_NAMESPACE})
        base = f"xs:{self.base}"
        for number, facets in enumerate(self._restrictions()):
            simple = etree.SubElement(schema, XS + "simpleType", name=f"step{number}")
            restriction = etree.SubElement(simple, XS + "restriction", base=base)
            for facet, value in facets:
                etree.SubElement(restriction, XS + facet, value=value)
            base = f"step{number}"
        element = etree.SubElement(schema, XS + "element", name="probe")
        holder = etree.SubElement(element, XS + "complexType")
        attribute = etree.SubElement(holder, XS + "attribute", name="v", type=base)
        if self.fixed is not None:
            attribute.set("fixed", self.fixed)
        return Validator(etree.tostring(schema))

    def _restrictions(self) -> Iterator[list[tuple[str, str]]]:
        """The facets and their values, for each restriction that leads from `base` to here."""
        codes = list(self.codes)
        if self.is_open and self.fixed:
            codes = [self.fixed]
        facets = [("enumeration", code) for code in codes] + list(self.facets.items())
        if facets:
            yield facets
        # Patterns come last: libxml2 would hold the values of later facets against them.
        for alternatives in self.patterns:
            yield [("pattern", pattern) for pattern in alternatives]
