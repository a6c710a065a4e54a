"""What reader and writer need to know about a class, taken from xsdata's metadata."""

import dataclasses
from collections.abc import Callable
from enum import Enum
from functools import cache
from itertools import count
from typing import Any, NamedTuple

from xsdata.formats.dataclass.context import XmlContext
from xsdata.formats.dataclass.models.elements import XmlVar


class Unusual(Exception):
    """The class has wildcards, lists in a value or the like. xsdata itself takes over then."""


class Field(NamedTuple):
    name: str
    tag: str
    unlisted: type | None  # what an open list holds where its enum has no member
    type: type
    shape: "Shape | None"
    repeats: bool
    optional: bool
    default: Any
    collapses: bool

    @property
    def local_name(self) -> str:
        return self.tag.rpartition("}")[2]


class Shape(NamedTuple):
    cls: type
    tag: str
    attributes: tuple[Field, ...]
    text: Field | None
    children: tuple[Field, ...]


@cache
def shape_of(root: type) -> Shape:
    return _shape(XmlContext(), root, None)


def _shape(context: XmlContext, cls: type, namespace: str | None) -> Shape:
    meta = context.build(cls, namespace)
    declared = {field.name: field for field in dataclasses.fields(cls)}

    def field(var: XmlVar) -> Field:
        plain = var.is_attribute or var.is_text or var.is_element
        is_open = len(var.types) == 2 and issubclass(var.types[0], Enum)
        single = len(var.types) == 1 or is_open
        if not plain or not single or var.any_type or var.tokens or var.nillable:
            raise Unusual(var.name)
        if var.sequence is not None or var.format:
            raise Unusual(var.name)
        own = declared[var.name]
        has_default = own.default is not dataclasses.MISSING
        return Field(
            var.name,
            var.qname,
            var.types[1] if is_open else None,
            var.types[0],
            _shape(context, var.clazz, meta.namespace) if var.clazz else None,
            var.list_element,
            has_default,
            own.default if has_default else None,
            own.metadata.get("white_space") == "collapse",
        )

    content = meta.get_element_vars()
    return Shape(
        cls,
        meta.qname,
        tuple(field(var) for var in meta.get_attribute_vars()),
        field(meta.text) if meta.text else None,
        tuple(field(var) for var in content if not var.is_text),
    )


# JOINED: Collects the lines of a function that is compiled once for each class, as dataclasses does.
# JOINED:
# JOINED: Only names from the generated classes go into the source, never anything from a document.


class SourceCode:
    def __init__(self, signature: str) -> None:
        self._lines = [f"def compiled({signature}):"]
        self._globals: dict[str, object] = {}
        self._numbers = count()

    def line(self, depth: int, text: str) -> None:
        self._lines.append(" " * depth + text)

    def variable(self) -> str:
        return f"v{next(self._numbers)}"

    def constant(self, value: object) -> str:
        name = f"c{len(self._globals)}"
        self._globals[name] = value
        return name

    def compile(self) -> Callable[..., Any]:
        scope: dict[str, Any] = dict(self._globals)
        exec("\n".join(self._lines), scope)
        function: Callable[..., Any] = scope["compiled"]
        return function
