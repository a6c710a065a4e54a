"""Rules on values that a schema takes too freely. They find their places in the schema itself."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from redispatch.core.document import Document, Node
from redispatch.core.document.node import value_attribute
from redispatch.core.language import tr, translatable
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, Selector, rule
from redispatch.core.wording import listing, quote
from redispatch.core.xsd.declarations import Declaration
from redispatch.core.xsd.simple_types import XML_SPACE, ValueType


class TypedValue(NamedTuple):
    """The text of an element or of one of its attributes, with its type in the schema."""

    node: Node
    attribute: str | None
    type: ValueType
    text: str

    def fault(self, message: str, **values: object) -> Fault:
        """A fault with a translatable message, in which `field` and `value` are filled in."""
        field = self.node.name
        if self.attribute != value_attribute(self.node.declaration):
            field = tr("{element}'s {attribute}", element=field, attribute=self.attribute)
        message = tr(message, field=field, value=quote(self.text), **values)
        return Fault(self.node, message, self.text, self.attribute)


def values_of(wanted: Callable[[ValueType], bool]) -> Selector[TypedValue]:
    """Select the values whose type is `wanted`, except those that the schema has refused."""

    @lru_cache(maxsize=64)
    def places(root: Declaration) -> list[tuple[str, str | None, ValueType]]:
        return [
            (item.path[len(root.path) + 1 :], attribute, value_type)
            for item in root.walk()
            for attribute, value_type in item.value_types()
            if wanted(value_type)
        ]

    def select(document: Document) -> Iterator[TypedValue]:
        root = document.root
        for path, attribute, value_type in places(root.declaration):
            nodes = root.findall(path) if path else [root]
            for node in nodes:
                text = node.element.get(attribute) if attribute else node.element.text
                if text is not None and node.element not in root.damage.values:
                    yield TypedValue(node, attribute, value_type, text)

    return select


@rule("code.unlisted", WARNING, values_of(lambda value_type: value_type.is_open))
def listed_code(value: TypedValue, _: Document) -> Faults:
    """Where the schema leaves a list open, the code is one that Redispatch 2.0 uses there."""
    if not value.type.is_listed(value.text):
        expected = listing(map(value.type.label, value.type.codes), "or")
        message = translatable(
            "{field} {value} is not known to be used here in Redispatch 2.0; expected {codes}"
        )
        yield value.fault(message, codes=expected)


def _is_any_instant(value_type: ValueType) -> bool:
    """Whether the type takes an instant in any zone, and not only in UTC."""
    return value_type.base == "dateTime" and value_type.accepts("2022-06-01T12:00:00+02:00")


@rule("time.utc", ERROR, values_of(_is_any_instant))
def utc(value: TypedValue, _: Document) -> Faults:
    """An instant is written in UTC and to the second, also where the schema takes any form."""
    if not re.fullmatch(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ", value.text.strip(XML_SPACE)):
        message = translatable(
            "{field} {value} is not in UTC with whole seconds, such as 2022-06-01T10:00:00Z"
        )
        yield value.fault(message)


def _is_any_year(value_type: ValueType) -> bool:
    """Whether the type is one of instants or intervals, and does not limit their years."""
    if _is_any_instant(value_type):
        return True
    is_free_text = value_type.accepts("text")
    return value_type.accepts("2022-06-01T10:00Z/9999-12-31T23:00Z") and not is_free_text


@rule("time.years", WARNING, values_of(_is_any_year))
def years(value: TypedValue, _: Document) -> Faults:
    """A time lies in the years 2000 to 2099, also where the schema takes any year."""
    if not all(re.match(r"20\d\d-", time) for time in value.text.strip(XML_SPACE).split("/")):
        message = translatable(
            "{field} {value} is outside the years 2000 to 2099, so it is not checked further"
        )
        yield value.fault(message)
