"""Fills into a draft what its schema requires and leaves no choice about."""

from collections.abc import Iterator, Sequence

from redispatch.core.document import Node, SeriesLayout, editing
from redispatch.core.document.node import scheme_attribute, value_attribute, value_type
from redispatch.core.rules.identifiers import EIC, RESOURCE
from redispatch.core.wording import listing


def complete(node: Node, kinds: Sequence[SeriesLayout], path: str = "") -> Iterator[str]:
    """Yields the names of what is required and has a choice. Points are left as they are."""
    declaration, element = node.declaration, node.element
    yield from _complete_values(node, path)
    present = {child.tag for child in element}
    for name, declared in declaration.children.items():
        is_point = any((node.name, name) == (kind.period, kind.point) for kind in kinds)
        if declared.least and declared.tag not in present and not is_point:
            editing.add(node, name)
    points = [kind.point for kind in kinds if kind.period == node.name]
    for child in node.children(skip=points):
        is_series = any(child.name == kind.element for kind in kinds)
        own = "" if is_series else f"{path}/{child.name}".lstrip("/")
        yield from complete(child, kinds, own)


def _complete_values(node: Node, path: str) -> Iterator[str]:
    declaration, element = node.declaration, node.element
    main, own_type = value_attribute(declaration), value_type(declaration)
    value = element.get(main) if main else element.text
    if own_type and value is None:
        if own_type.only_value is None:
            choice = f" ({listing(own_type.codes, 'or')})" if 1 < len(own_type.codes) < 7 else ""
            yield path + choice
            return
        editing.write(node, main, own_type.only_value)
    for name, attribute in declaration.attributes.items():
        if not attribute.required or name in element.attrib:
            continue
        if name == scheme_attribute(declaration) and "A10" in attribute.type.codes:
            editing.write(node, name, editing.usual_scheme(value or ""))
        elif name == scheme_attribute(declaration) and (scheme := _evident_scheme(value or "")):
            editing.write(node, name, scheme)
        else:
            yield f"{path}@{name} ({listing(attribute.type.codes, 'or')})"


def _evident_scheme(identifier: str) -> str | None:
    """The scheme of a grid object where its shape leaves no doubt. A UUID may be CGMES too."""
    if RESOURCE.fullmatch(identifier):
        return "NDE"
    return "A01" if EIC.fullmatch(identifier) else None
