"""An element together with its declaration, read the same way in every format.

The value of an element is its attribute `v`, else its attribute `Code`, else its text.
"""

from collections.abc import Collection
from datetime import datetime
from decimal import Decimal
from functools import lru_cache

from lxml import etree

from redispatch.core.days import Span, read_utc
from redispatch.core.xsd.declarations import Declaration
from redispatch.core.xsd.simple_types import XML_SPACE, ValueType
from redispatch.errors import RedispatchError

VALUE_ATTRIBUTES = ("v", "Code")
SCHEME_ATTRIBUTES = ("codingScheme", "Codierung")


class Unreadable(RedispatchError):
    """A value is missing or wrong, which another finding says already."""


class NotInSchema(RedispatchError):
    """The code asks for an element that this version of the schema does not have."""

    def __str__(self) -> str:
        return f"this version has no {self.args[0]}"


class Damage:
    """What the schema refused in a document, so that rules can leave just that out."""

    def __init__(self) -> None:
        self.values: set[etree._Element] = set()
        self.children: set[etree._Element] = set()


def value_attribute(declaration: Declaration) -> str | None:
    attributes = declaration.attributes
    return "v" if "v" in attributes else "Code" if "Code" in attributes else None


def scheme_attribute(declaration: Declaration) -> str | None:
    return next((name for name in SCHEME_ATTRIBUTES if name in declaration.attributes), None)


def value_type(declaration: Declaration) -> ValueType | None:
    attribute = value_attribute(declaration)
    return declaration.attributes[attribute].type if attribute else declaration.text


def _value_place(declaration: Declaration) -> str | None:
    """Like `value_attribute`, for an element that must have a value."""
    attribute = value_attribute(declaration)
    if attribute is None and declaration.text is None:
        raise NotInSchema(f"value in {declaration.path}")
    return attribute


@lru_cache(maxsize=4096)
def follow(declaration: Declaration, path: str) -> tuple[Declaration, ...]:
    """The declarations along a path, or `NotInSchema`."""
    steps = []
    for name in path.split("/"):
        if name not in declaration.children:
            raise NotInSchema(f"{declaration.path}/{name}")
        declaration = declaration.children[name]
        steps.append(declaration)
    return tuple(steps)


@lru_cache(maxsize=1024)
def _selector(declaration: Declaration, path: str, values: bool) -> etree.XPath:
    steps = follow(declaration, path)
    names = [f"n:{step.name}" if step.namespace else step.name for step in steps]
    expression = "/".join(names)
    if values:
        is_unique = sum(item.name == steps[-1].name for item in declaration.walk()) == 1
        is_flat = not any(child.children for child in steps[0].children.values())
        if is_unique and is_flat and len(steps) > 1:
            expression = f"descendant::{names[-1]}"  # in a list of points, a fifth faster
        attribute = _value_place(steps[-1])
        expression += f"/@{attribute}" if attribute else "/text()"
    namespace = next((step.namespace for step in steps if step.namespace), None)
    prefixes = {"n": namespace} if namespace else None
    return etree.XPath(expression, namespaces=prefixes, regexp=False, smart_strings=False)


@lru_cache(maxsize=256)
def _read_span(text: str) -> Span:
    start, _, end = text.partition("/")
    return Span(read_utc(start), read_utc(end))


class Node:
    __slots__ = ("damage", "declaration", "element")

    def __init__(self, element: etree._Element, declaration: Declaration, damage: Damage) -> None:
        self.element = element
        self.declaration = declaration
        self.damage = damage

    @property
    def name(self) -> str:
        return self.declaration.name

    def find(self, path: str) -> "Node | None":
        element = self.element
        for declaration in follow(self.declaration, path):
            child = next(element.iterchildren(declaration.tag), None)
            if child is None:
                if element in self.damage.children:  # it may be there, misspelt
                    raise Unreadable(path)
                return None
            element = child
        return Node(element, declaration, self.damage)

    def __getitem__(self, path: str) -> "Node":
        node = self.find(path)
        if node is None:
            raise Unreadable(f"{self.name} has no {path}")
        return node

    def has(self, path: str) -> bool:
        return self.find(path) is not None

    def findall(self, path: str) -> list["Node"]:
        declaration, damage = follow(self.declaration, path)[-1], self.damage
        elements = _selector(self.declaration, path, False)(self.element)
        return [Node(element, declaration, damage) for element in elements]

    def all_of(self, path: str) -> list["Node"]:
        """Like `findall`, for a rule that counts or adds them up and so must miss none."""
        if self.element in self.damage.children:
            raise Unreadable(path)
        return self.findall(path)

    def raw_values(self, path: str) -> list[str]:
        """The values at a path as written, unchecked. Far faster than making a node for each."""
        values: list[str] = _selector(self.declaration, path, True)(self.element)
        return values

    def children(self, skip: Collection[str] = ()) -> list["Node"]:
        """The declared children, except those with a name in `skip`."""
        wanted = {t: d for t, d in self.declaration.by_tag.items() if d.name not in skip}
        elements = self.element.iterchildren(*wanted) if wanted else ()
        return [Node(child, wanted[str(child.tag)], self.damage) for child in elements]

    @property
    def text(self) -> str:
        """The value with its blanks, which count in identifiers."""
        if self.element in self.damage.values:
            raise Unreadable(self.name)
        attribute = _value_place(self.declaration)
        return (self.element.get(attribute) if attribute else self.element.text) or ""

    @property
    def code(self) -> str:
        """The value without the blanks that the schema tolerates around codes and numbers."""
        return self.text.strip(XML_SPACE)

    @property
    def value(self) -> str:
        """`text` or `code`, whichever the schema compares."""
        own_type = value_type(self.declaration)
        if own_type is None or not own_type.keeps_blanks:
            return self.code
        return self.text or own_type.fixed or ""

    @property
    def label(self) -> str:
        own_type = value_type(self.declaration)
        return own_type.label(self.value) if own_type else ""

    @property
    def number(self) -> Decimal:
        return Decimal(self.code)

    @property
    def instant(self) -> datetime:
        try:
            return read_utc(self.code)
        except ValueError as error:
            raise Unreadable(f"{self.name} {error}") from None

    @property
    def span(self) -> Span:
        """An interval, whether written as `start/end` or as two children."""
        if self.declaration.children:
            return Span(self["start"].instant, self["end"].instant)
        try:
            return _read_span(self.text)
        except ValueError as error:
            raise Unreadable(f"{self.name} {error}") from None

    @property
    def scheme(self) -> str | None:
        attribute = scheme_attribute(self.declaration)
        return self.attribute(attribute) if attribute else None

    def attribute(self, name: str) -> str | None:
        if name not in self.declaration.attributes:
            raise NotInSchema(f"{self.declaration.path}/@{name}")
        if self.element in self.damage.values:
            raise Unreadable(name)
        value = self.element.get(name)
        return None if value is None else value.strip(XML_SPACE)

    def amount(self, name: str) -> Decimal:
        """The number in an attribute."""
        value = self.attribute(name)
        if value is None:
            raise Unreadable(name)
        return Decimal(value)

    def value_at(self, path: str | None) -> str | None:
        node = self.find(path) if path else None
        return None if node is None else node.value
