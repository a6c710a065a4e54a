"""What the reader and the writer are compiled from: the shape of a class, and lines of Python.

A shape says which attributes, text and children a generated class has. It is taken from xsdata's
metadata.
"""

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


class ClassField(NamedTuple):
    """A field of a generated class. `name` is its name in Python, `tag` that in XML."""

    name: str
    tag: str
    # What an open list holds where its enum has no member.
    unlisted: type | None
    type: type
    # The shape of its type, if that is a generated class itself.
    shape: "Shape | None"
    repeats: bool
    optional: bool
    default: Any
    # Whether each run of blanks in its text counts as one blank.
    collapses: bool

    @property
    def local_name(self) -> str:
        return self.tag.rpartition("}")[2]


class Shape(NamedTuple):
    """A generated class with its fields, sorted by how they stand in XML."""

    cls: type
    tag: str
    attributes: tuple[ClassField, ...]
    text: ClassField | None
    children: tuple[ClassField, ...]


@cache
def shape_of(root: type) -> Shape:
    """The shape of a root class, with those of all classes below it. May raise `Unusual`."""
    return _shape(XmlContext(), root, None)


def _shape(context: XmlContext, cls: type, namespace: str | None) -> Shape:
    """The attributes, text and children of a generated class, as xsdata describes them."""
    meta = context.build(cls, namespace)
    dataclass_fields = {field.name: field for field in dataclasses.fields(cls)}

    def describe(var: XmlVar) -> ClassField:
        if _is_unusual(var):
            raise Unusual(var.name)
        shape = None
        if var.clazz:
            shape = _shape(context, var.clazz, meta.namespace)
        field = dataclass_fields[var.name]
        has_default = field.default is not dataclasses.MISSING
        return ClassField(
            name=var.name,
            tag=var.qname,
            unlisted=var.types[1] if _is_open_list(var) else None,
            type=var.types[0],
            shape=shape,
            repeats=var.list_element,
            optional=has_default,
            default=field.default if has_default else None,
            collapses=field.metadata.get("white_space") == "collapse",
        )

    attributes = tuple(describe(var) for var in meta.get_attribute_vars())
    text = describe(meta.text) if meta.text else None
    children = tuple(describe(var) for var in meta.get_element_vars() if not var.is_text)
    return Shape(cls, meta.qname, attributes, text, children)


def _is_open_list(var: XmlVar) -> bool:
    """Whether the field takes the codes of an enum, and values of one other type."""
    return len(var.types) == 2 and issubclass(var.types[0], Enum)


def _is_unusual(var: XmlVar) -> bool:
    """Whether the field uses a feature of XSD that the compiled functions do not know."""
    is_plain = var.is_attribute or var.is_text or var.is_element
    has_one_type = len(var.types) == 1 or _is_open_list(var)
    special_features = (
        var.any_type,
        var.tokens,
        var.nillable,
        var.format,
        var.sequence is not None,
    )
    return not is_plain or not has_one_type or any(special_features)


class SourceCode:
    """Collects the lines of a function that is compiled once for each class, as dataclasses does.

    Only names from the generated classes go into the source, never anything from a document.
    """

    def __init__(self, signature: str) -> None:
        self._lines = [f"def compiled({signature}):"]
        self._globals: dict[str, object] = {}
        self._numbers = count()

    def line(self, depth: int, text: str) -> None:
        """Add a line, indented by `depth`."""
        self._lines.append(" " * depth + text)

    def variable(self) -> str:
        """A new name for a local variable."""
        return f"v{next(self._numbers)}"

    def constant(self, value: object) -> str:
        """A name under which the function finds this value."""
        name = f"c{len(self._globals)}"
        self._globals[name] = value
        return name

    def compile(self) -> Callable[..., Any]:
        scope: dict[str, Any] = dict(self._globals)
        exec("\n".join(self._lines), scope)
        function: Callable[..., Any] = scope["compiled"]
        return function
