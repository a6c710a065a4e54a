"""Turns generated classes into XML, with one function compiled for each root class.

Whether the values are right is the schema's business: what is None is left out, and anything
else is written as escaped text.
"""

from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import cache
from typing import Any

from redispatch.core.binding.classes import root_class, version_of
from redispatch.core.binding.conversion import to_markup, to_text
from redispatch.core.binding.shapes import ClassField, Shape, SourceCode, Unusual, shape_of
from redispatch.core.language import tr
from redispatch.core.xsd.catalogue import FormatVersion


class WrongType(Exception):
    """A field holds something that cannot be written at all."""


def write_object(document: object) -> bytes:
    """UTF-8 XML that nothing has checked yet."""
    entry = version_of(type(document))
    if entry is None or not isinstance(document, root_class(entry)):
        raise TypeError(f"expected a generated document class, not {type(document).__name__}")
    try:
        text = _writer(entry)(document)
    except (AttributeError, TypeError) as error:
        misfits = _misfits(document, shape_of(root_class(entry)), type(document).__name__)
        raise WrongType(next(misfits, str(error))) from None
    return text.encode("utf-8", "xmlcharrefreplace")


@cache
def _writer(entry: FormatVersion) -> Callable[[Any], str]:
    """The compiled function for a version; xsdata's serializer if its classes are unusual."""
    code = SourceCode("root")
    code.line(1, """parts = ['<?xml version="1.0" encoding="UTF-8"?>\\n']""")
    code.line(1, "add = parts.append")
    try:
        shape = shape_of(root_class(entry))
        _emit_element(code, 1, 0, "root", shape.tag, "", shape)
    except Unusual:
        from xsdata.formats.dataclass.serializers import XmlSerializer

        return lambda document: XmlSerializer().render(document)
    code.line(1, "return ''.join(parts)")
    return code.compile()


def _emit_element(
    code: SourceCode, depth: int, level: int, source: str, tag: str, outer: str, shape: Shape
) -> None:
    """Emit the lines that write the object in the variable `source` as an element.

    `depth` indents the Python, `level` the XML; `outer` is the parent's namespace.
    """
    namespace, name = _split_tag(tag)
    closing = f"</{name}>\n"
    _emit_start_tag(code, depth, source, _opening(level, tag, outer), shape)
    if shape.text:
        value = _emit_fetch(code, depth, source, shape.text)
        piece = _joined(code, "", shape.text, value, closing)
        code.line(depth, f"add({closing!r} if {value} is None else {piece})")
    elif shape.children:
        for field in shape.children:
            _emit_child(code, depth, level + 1, source, namespace, field)
        code.line(depth, f"add({'  ' * level + closing!r})")


def _emit_start_tag(code: SourceCode, depth: int, source: str, opening: str, shape: Shape) -> None:
    """Emit the lines that write `opening`, the attributes, and the end of the tag."""
    if shape.text:
        ending = ">"
    elif shape.children:
        ending = ">\n"
    else:
        ending = "/>\n"
    if len(shape.attributes) == 1:  # the usual case, in one piece
        (field,) = shape.attributes
        value = _emit_fetch(code, depth, source, field)
        whole = _joined(code, f'{opening} {_attribute_name(field)}="', field, value, f'"{ending}')
        code.line(depth, f"add({opening + ending!r} if {value} is None else {whole})")
    elif shape.attributes:
        code.line(depth, f"add({opening!r})")
        for field in shape.attributes:
            value = _emit_fetch(code, depth, source, field)
            piece = _joined(code, f' {_attribute_name(field)}="', field, value, '"')
            code.line(depth, f"if {value} is not None: add({piece})")
        code.line(depth, f"add({ending!r})")
    else:
        code.line(depth, f"add({opening + ending!r})")


def _emit_child(
    code: SourceCode, depth: int, level: int, source: str, outer: str, field: ClassField
) -> None:
    """Emit the lines that write one field of `source` as an element, or as several."""
    value = _emit_fetch(code, depth, source, field)
    code.line(depth, f"if {value} is not None:")
    depth += 1
    if field.repeats:
        items = value
        value = code.variable()
        code.line(depth, f"if {items}.__class__ is str: raise TypeError")
        code.line(depth, f"for {value} in {items}:")
        depth += 1
    if field.shape:
        _emit_element(code, depth, level, value, field.tag, outer, field.shape)
    else:
        opening = _opening(level, field.tag, outer)
        piece = _joined(code, f"{opening}>", field, value, f"</{field.local_name}>\n")
        code.line(depth, f"add({piece})")


def _emit_fetch(code: SourceCode, depth: int, source: str, field: ClassField) -> str:
    """Emit the line that puts a field into a variable; returns that variable."""
    value = code.variable()
    code.line(depth, f"{value} = {source}.{field.name}")
    return value


def _split_tag(tag: str) -> tuple[str, str]:
    """The namespace, which may be empty, and the name."""
    namespace, _, name = tag.lstrip("{").rpartition("}")
    return namespace, name


def _opening(level: int, tag: str, outer: str) -> str:
    """The indented start tag up to its attributes. It declares a namespace other than `outer`."""
    namespace, name = _split_tag(tag)
    opening = f"{'  ' * level}<{name}"
    if namespace != outer:
        opening += f' xmlns="{to_markup(namespace)}"'
    return opening


def _attribute_name(field: ClassField) -> str:
    if field.tag != field.local_name:  # it has a namespace
        raise Unusual(field.name)
    return field.tag


def _joined(code: SourceCode, before: str, field: ClassField, value: str, after: str) -> str:
    """An expression for the value between two texts. Numbers skip the general conversion."""
    text = f"{code.constant(to_markup)}({value})"
    if field.type is int:
        # The positions of points are looked up, which is quicker than `str`.
        small = code.constant({number: str(number) for number in range(1501)})
        text = f"({value}.__class__ is int and {small}.get({value}) or {text})"
    elif field.type is Decimal:
        # `str` is right for a Decimal, unless it gives an exponent.
        is_decimal = f"{value}.__class__ is {code.constant(Decimal)}"
        has_no_exponent = f"{code.constant('E')} not in (text := str({value}))"
        text = f"(text if {is_decimal} and {has_no_exponent} else {text})"
    return f"f'{{{code.constant(before)}}}{{{text}}}{{{code.constant(after)}}}'"


def _misfits(item: object, shape: Shape, path: str) -> Iterator[str]:
    """A message for each field with a wrong type, to explain why the compiled writer failed."""
    fields = list(shape.attributes)
    if shape.text:
        fields.append(shape.text)
    fields += shape.children
    for field in fields:
        value = getattr(item, field.name, None)
        place = f"{path}.{field.name}"
        if value is None:
            continue
        if not field.repeats:
            yield from _misfit(value, field, place)
        elif isinstance(value, list | tuple):
            for index, member in enumerate(value):
                yield from _misfit(member, field, f"{place}[{index}]")
        else:
            yield tr(
                "{field} has the type {found}; expected a list of {expected}",
                field=place,
                found=type(value).__name__,
                expected=field.type.__name__,
            )


def _misfit(value: object, field: ClassField, place: str) -> Iterator[str]:
    """The messages for one value: its own if its type is wrong, else those of its fields."""
    found = type(value).__name__
    expected = field.type.__name__
    if field.shape and found == expected:
        yield from _misfits(value, field.shape, place)
    elif field.shape or not _is_single_value(value):
        yield tr(
            "{field} has the type {found}; expected {expected}",
            field=place,
            found=found,
            expected=expected,
        )


def _is_single_value(value: object) -> bool:
    try:
        to_text(value)
    except TypeError:
        return False
    return True
