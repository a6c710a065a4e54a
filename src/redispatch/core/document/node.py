"""An element together with its declaration, read the same way in every format.

The value of an element is its attribute `v`, else its attribute `Code`, else its text.
"""

from collections.abc import Collection
from datetime import datetime
from decimal import Decimal
from functools import lru_cache

from lxml import etree

from redispatch.core.days import Span, read_utc
from redispatch.core.language import tr
from redispatch.core.wording import quote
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
        return tr("this version has no {element}", element=self.args[0])


class Damage:
    """What the schema refused in a document, so that rules can leave just that out."""

    def __init__(self) -> None:
        # The elements whose text or attributes are wrong.
        self.values: set[etree._Element] = set()
        # The elements whose children are not as they should be.
        self.children: set[etree._Element] = set()


def value_attribute(declaration: Declaration) -> str | None:
    """The attribute that holds the element's value; None if it has no such attribute."""
    for name in VALUE_ATTRIBUTES:
        if name in declaration.attributes:
            return name
    return None


def scheme_attribute(declaration: Declaration) -> str | None:
    """The attribute that holds the element's coding scheme, if it has one."""
    for name in SCHEME_ATTRIBUTES:
        if name in declaration.attributes:
            return name
    return None


def value_type(declaration: Declaration) -> ValueType | None:
    """The type of the element's value; None if it holds no value."""
    attribute = value_attribute(declaration)
    if attribute:
        return declaration.attributes[attribute].type
    return declaration.text


def _value_place(declaration: Declaration) -> str | None:
    """Like `value_attribute`, for an element that must have a value."""
    attribute = value_attribute(declaration)
    if attribute is None and declaration.text is None:
        raise NotInSchema(tr("value in {path}", path=declaration.path))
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


@lru_cache(maxsize=4096)
def declaration_at(declaration: Declaration, path: str) -> Declaration:
    """The declaration of the element at the end of a path, or `NotInSchema`."""
    return follow(declaration, path)[-1]


@lru_cache(maxsize=1024)
def _element_selector(declaration: Declaration, path: str) -> etree.XPath:
    """A compiled search for the elements at a path."""
    steps = follow(declaration, path)
    return _compile_xpath("/".join(map(_xpath_name, steps)), steps)


@lru_cache(maxsize=1024)
def _value_selector(declaration: Declaration, path: str) -> etree.XPath:
    """A compiled search for the values at a path."""
    steps = follow(declaration, path)
    elements = "/".join(map(_xpath_name, steps))
    if len(steps) > 1:
        is_unique = sum(item.name == steps[-1].name for item in declaration.walk()) == 1
        is_flat = not any(child.children for child in steps[0].children.values())
        if is_unique and is_flat:
            # In a list of points, this search is a fifth faster.
            elements = f"descendant::{_xpath_name(steps[-1])}"
    attribute = _value_place(steps[-1])
    if attribute:
        return _compile_xpath(f"{elements}/@{attribute}", steps)
    return _compile_xpath(f"{elements}/text()", steps)


def _xpath_name(step: Declaration) -> str:
    return f"n:{step.name}" if step.namespace else step.name


def _compile_xpath(expression: str, steps: tuple[Declaration, ...]) -> etree.XPath:
    # A schema has at most one namespace.
    prefixes = None
    for step in steps:
        if step.namespace:
            prefixes = {"n": step.namespace}
    return etree.XPath(expression, namespaces=prefixes, regexp=False, smart_strings=False)


@lru_cache(maxsize=256)
def _read_span(text: str) -> Span:
    start, _, end = text.partition("/")
    return Span(read_utc(start), read_utc(end))


class Node:
    """An element together with its declaration.

    Reading what the schema refused raises `Unreadable`. Asking for a path that the schema does
    not declare raises `NotInSchema`.
    """

    __slots__ = ("damage", "declaration", "element")

    def __init__(self, element: etree._Element, declaration: Declaration, damage: Damage) -> None:
        self.element = element
        self.declaration = declaration
        self.damage = damage

    @property
    def name(self) -> str:
        return self.declaration.name

    def find(self, path: str) -> "Node | None":
        """The first element at the path, if there is one."""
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
        """The first element at the path, which must be there."""
        node = self.find(path)
        if node is None:
            raise Unreadable(tr("{element} has no {path}", element=self.name, path=path))
        return node

    def has(self, path: str) -> bool:
        return self.find(path) is not None

    def findall(self, path: str) -> list["Node"]:
        """All elements at the path."""
        declaration = declaration_at(self.declaration, path)
        elements = _element_selector(self.declaration, path)(self.element)
        return [Node(element, declaration, self.damage) for element in elements]

    def all_of(self, path: str) -> list["Node"]:
        """Like `findall`, for a rule that counts or adds them up and so must miss none."""
        if self.element in self.damage.children:
            raise Unreadable(path)
        return self.findall(path)

    def raw_values(self, path: str) -> list[str]:
        """The values at a path as written, unchecked. Far faster than making a node for each."""
        values: list[str] = _value_selector(self.declaration, path)(self.element)
        return values

    def children(self, skip: Collection[str] = ()) -> list["Node"]:
        """The declared children, except those with a name in `skip`."""
        declared = self.declaration.by_tag
        wanted = {tag: child for tag, child in declared.items() if child.name not in skip}
        if not wanted:
            return []
        elements = self.element.iterchildren(*wanted)
        return [Node(child, wanted[str(child.tag)], self.damage) for child in elements]

    @property
    def text(self) -> str:
        """The value with its blanks, which count in identifiers."""
        if self.element in self.damage.values:
            raise Unreadable(self.name)
        attribute = _value_place(self.declaration)
        if attribute:
            return self.element.get(attribute, "")
        return self.element.text or ""

    @property
    def code(self) -> str:
        """The value without the blanks that the schema tolerates around codes and numbers."""
        return self.text.strip(XML_SPACE)

    @property
    def value(self) -> str:
        """`text` or `code`, whichever the schema compares."""
        declared = value_type(self.declaration)
        if declared is None or not declared.keeps_blanks:
            return self.code
        return declared.or_fixed(self.text)

    @property
    def label(self) -> str:
        """The code with its meaning, for a message: `A18 (grid operator)`."""
        declared = value_type(self.declaration)
        return declared.label(self.value) if declared else ""

    @property
    def number(self) -> Decimal:
        return Decimal(self.code)

    @property
    def instant(self) -> datetime:
        """The value as a time in UTC."""
        try:
            return read_utc(self.code)
        except ValueError:
            raise self._no_time() from None

    @property
    def span(self) -> Span:
        """An interval, whether written as `start/end` or as two children."""
        if self.declaration.children:
            return Span(self["start"].instant, self["end"].instant)
        try:
            return _read_span(self.text)
        except ValueError:
            raise self._no_time() from None

    def _no_time(self) -> Unreadable:
        return Unreadable(
            tr(
                "{element} {value} is not a time in UTC from 2000 to 2099",
                element=self.name,
                value=quote(self.code),
            )
        )

    @property
    def scheme(self) -> str | None:
        """The coding scheme of an identifier, if it has one."""
        attribute = scheme_attribute(self.declaration)
        return self.attribute(attribute) if attribute else None

    def attribute(self, name: str) -> str | None:
        """An attribute's value without blanks around it; None if it is left out."""
        if name not in self.declaration.attributes:
            raise NotInSchema(f"{self.declaration.path}/@{name}")
        if self.element in self.damage.values:
            raise Unreadable(name)
        value = self.element.get(name)
        if value is None:
            return None
        return value.strip(XML_SPACE)

    def amount(self, name: str) -> Decimal:
        """The number in an attribute."""
        value = self.attribute(name)
        if value is None:
            raise Unreadable(name)
        return Decimal(value)

    def value_at(self, path: str | None) -> str | None:
        """The value at the path; None if the element is not there, or the layout has no path."""
        if not path:
            return None
        node = self.find(path)
        if node is None:
            return None
        return node.value
