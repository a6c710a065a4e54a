"""An element's content as flat names and texts, and back.

A name is a path such as `SenderRole`, `SenderIdentification@codingScheme` or
`Reason[2]/ReasonCode`. The first of several elements has no index.
"""

import re
import sys
from collections import Counter
from collections.abc import Collection, Iterator
from typing import TypeAlias

from redispatch.core.document.document import Document
from redispatch.core.document.node import Node, NotInSchema, follow, value_attribute, value_type
from redispatch.core.document.series import Series, read_duration
from redispatch.core.xsd.declarations import Declaration
from redispatch.core.xsd.simple_types import XML_SPACE, ValueType

Fields: TypeAlias = dict[str, str]


def plain(own_type: ValueType, text: str) -> str:
    """The value without what the schema overlooks: blanks, and how a duration is spelt."""
    if own_type.keeps_blanks:
        return text or own_type.fixed or ""
    text = text.strip(XML_SPACE)
    if own_type.base == "duration" and own_type.is_listed(text):
        same = (code for code in own_type.codes if read_duration(code) == read_duration(text))
        return next(same, text)
    return text


def flatten(node: Node, skip: Collection[str] = ()) -> Fields:
    """Everything in the node, except fixed attributes and the children named in `skip`."""
    return {sys.intern(name): text for name, text in _entries(node, "", skip)}


def _entries(node: Node, name: str, skip: Collection[str] = ()) -> Iterator[tuple[str, str]]:
    declaration, element = node.declaration, node.element
    main = value_attribute(declaration)
    if declaration.text:
        yield name, plain(declaration.text, element.text or "")
    elif name and not len(element) and not element.attrib:
        yield name, ""
    for attribute, (_, own_type) in declaration.attributes.items():
        if (text := element.get(attribute)) is not None and own_type.fixed is None:
            yield name if attribute == main else f"{name}@{attribute}", plain(own_type, text)
    counts: Counter[str] = Counter()
    for child in node.children(skip):
        counts[child.name] += 1
        step = child.name if counts[child.name] == 1 else f"{child.name}[{counts[child.name]}]"
        yield from _entries(child, f"{name}/{step}" if name else step)


def document_fields(document: Document) -> Fields:
    return flatten(document.root, document.layout.part_elements)


def series_fields(series: Series) -> Fields:
    """Those of the series, then those of its period; not the points."""
    layout = series.layout
    in_period = flatten(series.period, [layout.point]).items()
    return flatten(series, [layout.period]) | {f"{layout.period}/{n}": t for n, t in in_period}


def point_fields(series: Series) -> dict[int, Fields]:
    """By position, whatever the points have besides position and value: their reasons."""
    layout = series.layout
    point = follow(series.period.declaration, layout.point)[-1]
    if len(point.children) == 2:
        return {}
    return {
        series.position(node): flatten(node, [layout.position, layout.value])
        for node in series.points()
        if len(node.element) > 2
    }


def without_indexes(name: str) -> str:
    return re.sub(r"\[\d+\]", "", name)


def field_type(declaration: Declaration, name: str) -> ValueType | None:
    path, _, attribute = without_indexes(name).partition("@")
    target = follow(declaration, path)[-1] if path else declaration
    if attribute and attribute not in target.attributes:
        raise NotInSchema(f"{target.path}/@{attribute}")
    return target.attributes[attribute].type if attribute else value_type(target)


# JOINED: A digest of what a document says, whatever its encoding, prefixes, blanks or trailing zeros.
