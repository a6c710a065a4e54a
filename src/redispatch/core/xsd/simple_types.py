"""Simple types: their limits, their codes, and whether they take a value."""

from functools import cached_property

from lxml import etree

from redispatch.core.wording import shorten
from redispatch.core.xsd.loading import XS, Validator

XML_SPACE = " \t\r\n"


class ValueType:
    """A built-in type with all the restrictions on the way to it merged."""

    def __init__(self, base: str) -> None:
        self.name: str | None = None
        self.base = base
        self.facets: dict[str, str] = {}
        # A value must match one alternative of each entry.
        self.patterns: list[tuple[str, ...]] = []
        self.codes: dict[str, str] = {}
        # In an open list, the type of the values that pass besides those in `codes`.
        self.unlisted: ValueType | None = None
        self.fixed: str | None = None
        self.default: str | None = None

    @property
    def keeps_blanks(self) -> bool:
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
        """The value, where there is no choice among the listed ones."""
        return next(iter(self.codes)) if len(self.codes) == 1 else self.fixed

    def label(self, code: str) -> str:
        """The code with its meaning, if it has one: `A18 (grid operator)`."""
        meaning = self.codes.get(code)
        return f"{code} ({shorten(meaning)})" if meaning else code

    def accepts(self, value: str) -> bool:
        return not self.broken_facets(value)

    def is_listed(self, value: str) -> bool:
        """Whether the value is one of `codes`, in any spelling that the schema allows."""
        return value in self.codes or (bool(self.codes) and not self._own_faults(value))

    def broken_facets(self, value: str) -> list[str]:
        """libxml2's names for what is wrong with the value, so the verdict is the schema's."""
        faults = self._own_faults(value)
        if faults and self.unlisted and self.fixed is None:
            return self.unlisted.broken_facets(value)
        return faults

    def _own_faults(self, value: str) -> list[str]:
        probe = etree.Element("probe")
        try:
            probe.set("v", value)
        except ValueError:
            return ["SCHEMAV_CVC_DATATYPE_VALID_1_2_1"]
        return [error.type_name for error in self._probe.errors(probe)]

    @cached_property
    def _probe(self) -> Validator:
        schema = etree.Element(XS + "schema", nsmap={"xs": XS[1:-1]})
        base = f"xs:{self.base}"
        codes = [self.fixed] if self.is_open and self.fixed else list(self.codes)
        # Patterns come last: libxml2 would hold the values of later facets against them.
        steps = [[("enumeration", code) for code in codes] + list(self.facets.items())]
        steps += [[("pattern", pattern) for pattern in group] for group in self.patterns]
        for number, facets in enumerate(filter(None, steps)):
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
