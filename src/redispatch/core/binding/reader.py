"""Turns a tree that has passed its schema into generated classes.

One function of nested loops is compiled for each root class. It trusts the schema, so it checks
nothing, and it fills the slots directly.
"""

import gc
from collections.abc import Callable
from decimal import Decimal
from functools import cache, partial
from typing import Any

from lxml import etree

from redispatch.core.binding.classes import root_class
from redispatch.core.binding.conversion import Memo, collapse, from_open_list, from_text
from redispatch.core.binding.shapes import ClassField, Shape, SourceCode, Unusual, shape_of
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.core.xsd.declarations import Declaration
from redispatch.core.xsd.simple_types import ValueType


def read_object(root: etree._Element, entry: FormatVersion) -> Any:
    """The document as an object of its version's root class."""
    # No cycles arise here, yet the collector would walk the new objects again and again.
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        return _reader(entry)(root)
    finally:
        if was_collecting:
            gc.enable()


@cache
def _reader(entry: FormatVersion) -> Callable[[etree._Element], Any]:
    """The compiled function for a version; xsdata's parser if its classes are unusual."""
    cls = root_class(entry)
    code = SourceCode("root, new=object.__new__")
    try:
        result = _emit_object(code, 1, "root", shape_of(cls), entry.schema.root)
    except Unusual:
        from xsdata.formats.dataclass.parsers import XmlParser

        return lambda root: XmlParser().from_bytes(etree.tostring(root, encoding="UTF-8"), cls)
    code.line(1, f"return {result}")
    return code.compile()


def _emit_object(
    code: SourceCode, depth: int, element: str, shape: Shape, declaration: Declaration
) -> str:
    """Emit the lines that read one element; returns the variable with the result."""
    target = code.variable()
    code.line(depth, f"{target} = new({code.constant(shape.cls)})")
    for field in shape.attributes:
        name: str | bytes = field.tag
        if field.tag.isascii():  # lxml is quicker with a name in bytes, but takes only ASCII so
            name = field.tag.encode()
        text = f"{element}.get({name!r})"
        declared = declaration.attributes.get(field.local_name)
        value = _converted(code, field, declared.type if declared else None, text)
        if field.optional:
            value = f"{code.constant(field.default)} if {text} is None else {value}"
        code.line(depth, f"{target}.{field.name} = {value}")
    if shape.text:
        value = _text(code, shape.text, declaration, element)
        code.line(depth, f"{target}.{shape.text.name} = {value}")
    if shape.children:
        _emit_children(code, depth, element, target, shape, declaration)
    return target


def _emit_children(
    code: SourceCode, depth: int, element: str, target: str, shape: Shape, declaration: Declaration
) -> None:
    """Emit the lines that read the children of `element` into the object `target`."""
    if any(field.local_name not in declaration.children for field in shape.children):
        raise Unusual(declaration.name)
    declared = [declaration.children[field.local_name] for field in shape.children]
    each_occurs_once = all((item.least, item.most) == (1, 1) for item in declared)
    if each_occurs_once and not declaration.groups:
        # Every child is always there, so its place says which it is.
        for index, field in enumerate(shape.children):
            child = code.variable()
            code.line(depth, f"{child} = {element}[{index}]")
            _emit_child(code, depth, child, target, field, declaration)
        return
    for field in shape.children:
        initial = "[]" if field.repeats else code.constant(field.default)
        code.line(depth, f"{target}.{field.name} = {initial}")
    child = code.variable()
    tag = code.variable()
    code.line(depth, f"for {child} in {element}:")
    code.line(depth + 1, f"{tag} = {child}.tag")
    # Most children are of a kind that repeats, so those are tested for first.
    keyword = "if"
    for field in sorted(shape.children, key=lambda field: not field.repeats):
        expected_tag = declaration.children[field.local_name].tag
        code.line(depth + 1, f"{keyword} {tag} == {expected_tag!r}:")
        keyword = "elif"
        _emit_child(code, depth + 2, child, target, field, declaration)


def _emit_child(
    code: SourceCode, depth: int, child: str, target: str, field: ClassField, parent: Declaration
) -> None:
    """Emit the lines that read one child and store it in its field of `target`."""
    declaration = parent.children[field.local_name]
    if field.shape:
        value = _emit_object(code, depth, child, field.shape, declaration)
    else:
        value = _text(code, field, declaration, child)
    if field.repeats:
        code.line(depth, f"{target}.{field.name}.append({value})")
    else:
        code.line(depth, f"{target}.{field.name} = {value}")


def _text(code: SourceCode, field: ClassField, declaration: Declaration, element: str) -> str:
    """An expression for the value in an element's text."""
    if field.default is None:
        return _converted(code, field, declaration.text, f"({element}.text or '')")
    value = _converted(code, field, declaration.text, f"{element}.text")
    return f"{value} if {element}.text else {code.constant(field.default)}"


def _converted(code: SourceCode, field: ClassField, declared: ValueType | None, text: str) -> str:
    """An expression that converts the expression `text` to the field's type."""
    if field.unlisted:
        if declared is None or not declared.is_open:
            raise Unusual(field.name)
        convert = partial(from_open_list, declared, field.type, field.unlisted)
        return f"{code.constant(Memo(convert))}[{text}]"
    if field.type is str:
        if field.collapses:
            return f"{code.constant(collapse)}({text})"
        return text
    if field.type is Decimal:
        return f"{code.constant(Decimal)}({text})"
    return f"{code.constant(Memo(partial(from_text, field.type)))}[{text}]"
