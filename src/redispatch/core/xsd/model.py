"""What a schema says, as a tree of declarations, however its file arranges the types."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from redispatch.core.xsd.simple_types import ValueType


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
