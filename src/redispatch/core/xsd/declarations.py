"""What a schema says, as a tree of declarations, however its file arranges the types.

The tree has the shape of a document: every named type and group is unfolded where it is used.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple, TypeAlias

from lxml import etree

from redispatch.core.language import tr
from redispatch.core.xsd.loading import XS, is_built_in
from redispatch.core.xsd.simple_types import ValueType
from redispatch.errors import UnusableSchema

Xml: TypeAlias = etree._Element

# No format nests its elements this deep, so a schema that does must be recursive.
_MAX_DEPTH = 40


class Attribute(NamedTuple):
    """The declaration of an attribute."""

    required: bool
    type: ValueType


class Declaration:
    """What the schema allows of an element in one place of a document.

    It occurs from `least` to `most` times; `most` is None for unbounded. `text` is the type of
    its text, or None if it holds none.
    """

    def __init__(self, name: str, tag: str, path: str, least: int, most: int | None) -> None:
        self.name = name
        self.tag = tag
        self.path = path
        self.least = least
        self.most = most
        self.text: ValueType | None = None
        self.attributes: dict[str, Attribute] = {}
        self.children: dict[str, Declaration] = {}
        # Choices, repeated groups and wildcards, in words. With none, children are a plain list.
        self.groups: list[str] = []

    def __repr__(self) -> str:
        return f"<Declaration {self.path}>"

    @property
    def repeats(self) -> bool:
        return self.most is None or self.most > 1

    @property
    def namespace(self) -> str | None:
        if not self.tag.startswith("{"):
            return None
        return self.tag[1:].partition("}")[0]

    @cached_property
    def by_tag(self) -> dict[str, "Declaration"]:
        """The children by their tags, which include the namespace."""
        return {child.tag: child for child in self.children.values()}

    def value_types(self) -> Iterator[tuple[str | None, ValueType]]:
        """The type of each value, after the name of its attribute, or None for the text."""
        if self.text:
            yield None, self.text
        for name, attribute in self.attributes.items():
            yield name, attribute.type

    def walk(self) -> Iterator["Declaration"]:
        """This declaration and all below it, in the order of a document."""
        yield self
        for child in self.children.values():
            yield from child.walk()


def unfold(schema: Xml) -> Declaration:
    """The declaration of the document element: the global element that holds the most."""
    unfolder = _Unfolder(schema)
    candidates = [unfolder.element(item, "") for item in schema.iterchildren(XS + "element")]
    if not candidates:
        raise UnusableSchema(tr("it declares no document element"))
    return max(candidates, key=lambda declaration: sum(1 for _ in declaration.walk()))


def _kind(item: Xml) -> str:
    """The name of an XSD's element without its namespace, such as `complexType`."""
    return str(item.tag).rpartition("}")[2]


def _occurs(item: Xml) -> tuple[int, int | None]:
    """How often the item occurs at least and at most; None for unbounded."""
    least = int(item.get("minOccurs", "1"))
    most = item.get("maxOccurs", "1")
    if most == "unbounded":
        return least, None
    return least, int(most)


def _documentation(item: Xml) -> str:
    """The first documentation that is not empty, on one line."""
    for note in item.iter(XS + "documentation"):
        words = "".join(note.itertext()).split()
        if words:
            return " ".join(words)
    return ""


class _Unfolder:
    """Builds declarations from an XSD, following every reference to a named definition."""

    def __init__(self, schema: Xml) -> None:
        self.schema = schema
        self.named = {(_kind(item), item.get("name")): item for item in schema}

    def element(self, use: Xml, parent_path: str) -> Declaration:
        """The declaration for an `xs:element`, with everything below it."""
        if parent_path.count("/") > _MAX_DEPTH:
            raise UnusableSchema(tr("its types are recursive"))
        source = self._resolve(use)
        name = source.attrib["name"]
        declaration = Declaration(name, self._tag(source), f"{parent_path}/{name}", *_occurs(use))
        definition = self._definition(source, "type")
        if definition is not None and _kind(definition) == "complexType":
            self._add_content(definition, declaration)
        elif definition is None and source.get("type") is None:
            declaration.groups.append("any content")
        else:
            declaration.text = self._value_type(source, "type")
        if declaration.text:
            declaration.text.fixed = source.get("fixed")
            declaration.text.default = source.get("default")
        return declaration

    def _tag(self, source: Xml) -> str:
        """The element's tag in a document, with the namespace if it is qualified."""
        name = source.attrib["name"]
        namespace = self.schema.get("targetNamespace")
        form = source.get("form", self.schema.get("elementFormDefault"))
        is_global = source.getparent() is self.schema
        is_qualified = is_global or form == "qualified"
        if namespace and is_qualified:
            return f"{{{namespace}}}{name}"
        return name

    def _resolve(self, use: Xml) -> Xml:
        """The definition that `ref` points to; without a `ref`, the item itself."""
        reference = use.get("ref")
        if not reference:
            return use
        return self.named[_kind(use), reference.rpartition(":")[2]]

    def _definition(self, item: Xml, attribute: str) -> Xml | None:
        """The type that the item names or holds; None for a built-in one."""
        reference = item.get(attribute)
        if reference is None:
            return next(item.iterchildren(XS + "complexType", XS + "simpleType"), None)
        return self._named_type(item, reference)

    def _named_type(self, item: Xml, reference: str) -> Xml | None:
        if is_built_in(item, reference):
            return None
        name = reference.rpartition(":")[2]
        return self.named.get(("complexType", name), self.named.get(("simpleType", name)))

    def _add_content(self, holder: Xml, declaration: Declaration) -> None:
        """Add the elements and attributes that a type or group holds."""
        for item in holder:
            kind = _kind(item)
            if kind == "element":
                child = self.element(item, declaration.path)
                if declaration.children.setdefault(child.name, child) is not child:
                    declaration.groups.append(f"{child.name} in two places")
            elif kind == "attribute":
                self._add_attribute(item, declaration)
            elif kind in ("sequence", "choice", "all", "group"):
                self._add_group(item, declaration)
            elif kind in ("attributeGroup", "simpleContent", "complexContent"):
                self._add_content(self._resolve(item), declaration)
            elif kind in ("extension", "restriction"):
                self._add_derivation(item, declaration)
            elif kind in ("any", "anyAttribute"):
                declaration.groups.append("any content")

    def _add_group(self, group: Xml, declaration: Declaration) -> None:
        """Add a group's content, and note the group unless it is a plain sequence."""
        known = len(declaration.children)
        self._add_content(self._resolve(group), declaration)
        kind = _kind(group)
        least, most = _occurs(group)
        if kind in ("choice", "all") or (least, most) != (1, 1):
            names = ", ".join(list(declaration.children)[known:])
            declaration.groups.append(f"{kind} of {names} ({least}..{most or '*'})")

    def _add_derivation(self, derivation: Xml, declaration: Declaration) -> None:
        """Add what an extension or restriction inherits, and then what it states itself."""
        base = self._definition(derivation, "base")
        if base is not None and _kind(base) == "complexType":
            self._add_content(base, declaration)
        elif not derivation.get("base", "").endswith("anyType"):
            declaration.text = self._value_type(derivation, "base")
        if _kind(derivation) == "restriction":
            declaration.children.clear()
            if declaration.text:
                _restrict(declaration.text, derivation)
        self._add_content(derivation, declaration)

    def _add_attribute(self, use: Xml, declaration: Declaration) -> None:
        source = self._resolve(use)
        if use.get("use") == "prohibited":
            declaration.attributes.pop(source.attrib["name"], None)
            return
        value_type = self._value_type(source, "type")
        value_type.fixed = use.get("fixed", source.get("fixed"))
        value_type.default = use.get("default", source.get("default"))
        required = use.get("use") == "required"
        declaration.attributes[source.attrib["name"]] = Attribute(required, value_type)

    def _value_type(self, item: Xml, attribute: str) -> ValueType:
        """The simple type that the item holds, or names in this attribute."""
        definition = self._definition(item, attribute)
        if definition is None:
            return ValueType(item.get(attribute, "string").rpartition(":")[2])
        return self._simple_type(definition)

    def _simple_type(self, definition: Xml) -> ValueType:
        restriction = definition.find(XS + "restriction")
        if restriction is None:  # any other union, or a list, is left to libxml2
            return self._open_list(definition) or ValueType("string")
        value_type = self._value_type(restriction, "base")
        value_type.name = definition.get("name")
        _restrict(value_type, restriction)
        return value_type

    def _open_list(self, definition: Xml) -> ValueType | None:
        """The union of a list of codes and a type for the codes that it does not list."""
        union = definition.find(XS + "union")
        if union is None:
            return None
        members = [self._member(union, name) for name in union.get("memberTypes", "").split()]
        members += map(self._simple_type, union.iterchildren(XS + "simpleType"))
        if len(members) != 2:
            return None
        listed, unlisted = members
        if not listed.codes or unlisted.codes:
            return None
        listed.unlisted = unlisted
        return listed

    def _member(self, union: Xml, reference: str) -> ValueType:
        definition = self._named_type(union, reference)
        if definition is None:
            return ValueType(reference.rpartition(":")[2])
        return self._simple_type(definition)


def _restrict(value_type: ValueType, restriction: Xml) -> None:
    """Narrow the type by the facets of a restriction."""
    patterns = []
    codes = {}
    for facet in restriction:
        kind = _kind(facet)
        value = facet.get("value")
        if value is None:
            continue
        if kind == "pattern":
            patterns.append(value)
        elif kind == "enumeration":
            codes[value] = _documentation(facet) or value_type.codes.get(value, "")
        else:
            value_type.facets[kind] = value
    if codes:
        value_type.codes = codes
        value_type.unlisted = None
    elif value_type.unlisted:
        _restrict(value_type.unlisted, restriction)
    if patterns:
        value_type.patterns.append(tuple(patterns))
