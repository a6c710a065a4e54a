"""A document as text that a person can take in at a glance."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from redispatch.core.days import local_time
from redispatch.core.document import Document, Node, Series
from redispatch.core.document.fields import flatten, without_indexes
from redispatch.core.document.steps import steps_for
from redispatch.core.wording import printable
from redispatch.views.captions import covered_time, labelled, measure_of, title
from redispatch.views.series_text import series_lines

MOST_STEPS = 4


class Line(NamedTuple):
    """`name` is the indent, or a field's name in its column."""

    name: str
    text: str
    is_heading: bool = False


def outline(document: Document, plain: bool = False) -> Iterator[Line]:
    """With `plain`, for a console that has no block characters."""
    yield Line("", title(document), is_heading=True)
    yield from _table(_header_rows(document))
    for series in document.series:
        yield Line("", "")
        yield Line("", f"{series.name} {printable(series.identification)}", is_heading=True)
        yield from _table(_series_rows(series, document).items())
        yield from (Line("  ", printable(text)) for text in series_lines(series, document, plain))
    for element in document.layout.objects:
        for node in document.root.findall(element):
            yield Line("", "")
            yield from _object(node, "")


def _table(rows: Iterable[tuple[str, str]], indent: str = "  ") -> list[Line]:
    listed = list(rows)
    width = max((len(name) for name, _ in listed), default=0) + 2
    return [Line(indent + name.ljust(width), printable(text)) for name, text in listed]


def _header_rows(document: Document) -> Iterator[tuple[str, str]]:
    layout, root = document.layout, document.root
    yield "From", f"{root[layout.sender].value}, {root[layout.sender_role].label}"
    yield "To", f"{root[layout.receiver].value}, {root[layout.receiver_role].label}"
    if layout.type:
        yield "Type", root[layout.type].label
    if covered := covered_time(document):
        yield "For", covered
    yield "Made", f"{local_time(document.created)} German time"
    yield from (("" if index else "Step", step) for index, step in enumerate(_steps(document)))
    fields = flatten(root, [*layout.header_elements, *layout.part_elements])
    for name, text in labelled(root.declaration, fields).items():
        own = without_indexes(name)
        yield layout.captions.get(f"{own}={fields[name]}", layout.captions.get(own, name)), text
    if document.withdrawal:
        yield "Withdrawn", "the sender takes this document back"


def _series_rows(series: Series, document: Document) -> dict[str, str]:
    kind, measure = series.layout, measure_of(series, document)
    fields = flatten(series, [kind.identification, kind.period, *kind.split_bounds, *kind.evident])
    rows = labelled(series.declaration, fields)
    if kind.direction and (code := fields.get(kind.direction, "")) in measure.directions:
        rows[kind.direction] = f"{code} ({measure.directions[code]})"
    if measure.caption:
        rows["Values"] = measure.caption
    return rows


def _steps(document: Document) -> list[str]:
    steps = steps_for(document.layout, document.type)
    fitting = [
        f"{step.use_case}, step {step.number}"
        for step in steps
        if (step.sender, step.receiver) == document.roles
    ]
    named = [*fitting[:1], *(f"or {step}" for step in fitting[1:MOST_STEPS])]
    return named + [f"or {len(fitting) - MOST_STEPS} more"] * (len(fitting) > MOST_STEPS)


def _object(node: Node, indent: str) -> Iterator[Line]:
    """An object with its own fields, and below it the repeated objects that it holds."""
    declared = node.declaration.children.values()
    inner = [child.name for child in declared if child.repeats and child.children]
    fields = labelled(node.declaration, flatten(node, inner))
    yield Line(indent, f"{node.name} {fields.pop('', '')}", is_heading=True)
    yield from _table(fields.items(), indent + "  ")
    for name in inner:
        for child in node.findall(name):
            yield from _object(child, indent + "  ")
