"""An element's content as flat names and texts, which are called fields.

A name is a path such as `SenderRole`, `SenderIdentification@codingScheme` or
`Reason[2]/ReasonCode`. The first of several elements has no index.
"""

import re
import sys
from collections import Counter
from collections.abc import Collection, Iterator
from typing import TypeAlias

from lxml import etree

from redispatch.core.document.document import Document
from redispatch.core.document.node import (
    Node,
    NotInSchema,
    declaration_at,
    value_attribute,
    value_type,
)
from redispatch.core.document.series import Series, read_duration
from redispatch.core.xsd.declarations import Declaration
from redispatch.core.xsd.simple_types import XML_SPACE, ValueType

Fields: TypeAlias = dict[str, str]


def plain(declared: ValueType, text: str) -> str:
    """The value without what the schema overlooks: blanks, and how a duration is spelt."""
    if declared.keeps_blanks:
        return declared.or_fixed(text)
    text = text.strip(XML_SPACE)
    if declared.base == "duration" and declared.is_listed(text):
        for code in declared.codes:
            if read_duration(code) == read_duration(text):
                return code
    return text


def flatten(node: Node, skip: Collection[str] = ()) -> Fields:
    """Everything in the node, except fixed attributes and the children named in `skip`."""
    return {sys.intern(name): text for name, text in _entries(node, "", skip)}


def _entries(node: Node, name: str, skip: Collection[str] = ()) -> Iterator[tuple[str, str]]:
    """The fields in and below a node. `name` is the node's, and empty for the outermost."""
    declaration = node.declaration
    element = node.element
    if declaration.text:
        yield name, plain(declaration.text, element.text or "")
    elif name and _is_bare(element):
        yield name, ""
    main_attribute = value_attribute(declaration)
    for attribute, (_, declared) in declaration.attributes.items():
        text = element.get(attribute)
        if text is None or declared.fixed is not None:
            continue
        if attribute == main_attribute:
            yield name, plain(declared, text)
        else:
            yield f"{name}@{attribute}", plain(declared, text)
    prefix = f"{name}/" if name else ""
    counts: Counter[str] = Counter()
    for child in node.children(skip):
        counts[child.name] += 1
        child_name = prefix + child.name
        if counts[child.name] > 1:
            child_name += f"[{counts[child.name]}]"
        yield from _entries(child, child_name)


def _is_bare(element: etree._Element) -> bool:
    return len(element) == 0 and not element.attrib


def document_fields(document: Document) -> Fields:
    """The fields of the document itself, without its series or objects."""
    return flatten(document.root, document.layout.part_elements)


def series_fields(series: Series) -> Fields:
    """The fields of a series, then those of its period, without the points."""
    layout = series.layout
    in_period = flatten(series.period, skip=[layout.point])
    fields = flatten(series, skip=[layout.period])
    for name, text in in_period.items():
        fields[f"{layout.period}/{name}"] = text
    return fields


def point_fields(series: Series) -> dict[int, Fields]:
    """By position, whatever the points have besides position and value: their reasons."""
    layout = series.layout
    point = declaration_at(series.period.declaration, layout.point)
    if len(point.children) == 2:  # the schema allows only those two
        return {}
    return {
        series.position(node): flatten(node, [layout.position, layout.value])
        for node in series.points()
        if len(node.element) > 2
    }


def without_indexes(name: str) -> str:
    """The name of a field, whichever of several elements it lies in.

    >>> without_indexes("Reason[2]/ReasonCode")
    'Reason/ReasonCode'
    """
    return re.sub(r"\[\d+\]", "", name)


def field_type(declaration: Declaration, name: str) -> ValueType | None:
    """The type of a field; None if the element holds no value. May raise `NotInSchema`."""
    path, _, attribute = without_indexes(name).partition("@")
    if path:
        declaration = declaration_at(declaration, path)
    if not attribute:
        return value_type(declaration)
    if attribute not in declaration.attributes:
        raise NotInSchema(f"{declaration.path}/@{attribute}")
    return declaration.attributes[attribute].type
