"""What a schema says, as a tree of declarations."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from lxml import etree

from redispatch.core.xsd.loading import XS
from redispatch.core.xsd.simple_types import ValueType
from redispatch.errors import UnusableSchema


class Attribute(NamedTuple):
    required: bool
    type: ValueType


class Declaration:
    """An element in one place. `most` is None for unbounded, `text` None if it holds none."""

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
        return self.tag[1:].partition("}")[0] if self.tag.startswith("{") else None

    @cached_property
    def by_tag(self) -> dict[str, "Declaration"]:
        return {child.tag: child for child in self.children.values()}

    def value_types(self) -> Iterator[tuple[str | None, ValueType]]:
        """By the name of the attribute, with None for the text."""
        if self.text:
            yield None, self.text
        yield from ((name, attribute.type) for name, attribute in self.attributes.items())

    def walk(self) -> Iterator["Declaration"]:
        yield self
        for child in self.children.values():
            yield from child.walk()


Xml = etree._Element


DEEPEST = 40


def unfold(schema: Xml) -> Declaration:
    """The declaration of the document element: of the global ones, that which holds most."""
    unfolder = _Unfolder(schema)
    candidates = [unfolder.element(item, "") for item in schema.iterchildren(XS + "element")]
    if not candidates:
        raise UnusableSchema("it declares no document element")
    return max(candidates, key=lambda declaration: sum(1 for _ in declaration.walk()))


def _kind(item: Xml) -> str:
    return str(item.tag).rpartition("}")[2]


def _occurs(item: Xml) -> tuple[int, int | None]:
    most = item.get("maxOccurs", "1")
    return int(item.get("minOccurs", "1")), None if most == "unbounded" else int(most)


def _documentation(item: Xml) -> str:
    texts = (" ".join("".join(note.itertext()).split()) for note in item.iter(XS + "documentation"))
    return next(filter(None, texts), "")


class _Unfolder:
    def __init__(self, schema: Xml) -> None:
        self.schema = schema
        self.named = {(_kind(item), item.get("name")): item for item in schema}

    def element(self, use: Xml, parent_path: str) -> Declaration:
        if parent_path.count("/") > DEEPEST:
            raise UnusableSchema("its types are recursive")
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
        namespace = self.schema.get("targetNamespace")
        form = source.get("form", self.schema.get("elementFormDefault"))
        qualified = namespace and (form == "qualified" or source.getparent() is self.schema)
        return f"{{{namespace}}}{source.get('name')}" if qualified else source.attrib["name"]

    def _resolve(self, use: Xml) -> Xml:
        reference = use.get("ref")
        return self.named[_kind(use), reference.rpartition(":")[2]] if reference else use

    def _definition(self, item: Xml, attribute: str) -> Xml | None:
        """The type that the item names or holds; None for a built-in one."""
        reference = item.get(attribute)
        if reference is None:
            return next(item.iterchildren(XS + "complexType", XS + "simpleType"), None)
        return self._named(item, reference)

    def _named(self, item: Xml, reference: str) -> Xml | None:
        prefix, _, name = reference.rpartition(":")
        if item.nsmap.get(prefix or None) == XS[1:-1]:
            return None
        return self.named.get(("complexType", name), self.named.get(("simpleType", name)))

    def _add_content(self, holder: Xml, declaration: Declaration) -> None:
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
        known = len(declaration.children)
        self._add_content(self._resolve(group), declaration)
        kind, (least, most) = _kind(group), _occurs(group)
        if kind in ("choice", "all") or (least, most) != (1, 1):
            names = ", ".join(list(declaration.children)[known:])
            declaration.groups.append(f"{kind} of {names} ({least}..{most or '*'})")

    def _add_derivation(self, derivation: Xml, declaration: Declaration) -> None:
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
        if len(members) != 2 or not members[0].codes or members[1].codes:
            return None
        members[0].unlisted = members[1]
        return members[0]

    def _member(self, union: Xml, reference: str) -> ValueType:
        definition = self._named(union, reference)
        if definition is None:
            return ValueType(reference.rpartition(":")[2])
        return self._simple_type(definition)


def _restrict(value_type: ValueType, restriction: Xml) -> None:
    patterns, codes = [], {}
    for facet in restriction:
        kind, value = _kind(facet), facet.get("value")
        if value is None:
            continue
        if kind == "pattern":
            patterns.append(value)
        elif kind == "enumeration":
            codes[value] = _documentation(facet) or value_type.codes.get(value, "")
        else:
            value_type.facets[kind] = value
    if codes:
        value_type.codes, value_type.unlisted = codes, None
    elif value_type.unlisted:
        _restrict(value_type.unlisted, restriction)
    if patterns:
        value_type.patterns.append(tuple(patterns))
