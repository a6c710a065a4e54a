"""A document as text that a person can take in at a glance."""

from collections.abc import Iterable, Iterator

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from redispatch.display.captions import covered_time, labelled, title
from redispatch.display.series_text import series_lines
from redispatch.document import Document, Node
from redispatch.document.fields import flatten, without_indexes
from redispatch.document.steps import steps_for
from redispatch.messages.wording import printable
from redispatch.timeseries.days import local_time

MOST_STEPS = 4


def summary(document: Document, plain: bool = False) -> RenderableType:
    """With `plain`, for a console that has no block characters."""
    parts = [Text(title(document), style="bold"), _table(_header_rows(document))]
    for series in document.series:
        kind = series.layout
        skipped = [kind.identification, kind.period, *kind.split_bounds, *kind.evident]
        rows = labelled(series.declaration, flatten(series, skipped)).items()
        lines = Text("\n".join(map(printable, series_lines(series, document, plain))))
        heading = Text(f"\n{series.name} {printable(series.identification)}", style="bold")
        parts += [heading, _table(rows), Padding(lines, (0, 0, 0, 2), expand=False)]
    for element in document.layout.objects:
        for node in document.root.findall(element):
            parts += _object(node, 0)
    return Group(*parts)


def _table(rows: Iterable[tuple[str, str]], indent: int = 2) -> RenderableType:
    table = Table.grid(padding=(0, 2))
    table.add_column(style="dim", overflow="fold")
    table.add_column(overflow="fold")
    for name, text in rows:
        table.add_row(Text(name), Text(printable(text)))
    return Padding(table, (0, 0, 0, indent), expand=False)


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


def _steps(document: Document) -> list[str]:
    steps = steps_for(document.layout, document.type)
    fitting = [
        f"{step.use_case}, step {step.number}"
        for step in steps
        if (step.sender, step.receiver) == document.roles
    ]
    named = [*fitting[:1], *(f"or {step}" for step in fitting[1:MOST_STEPS])]
    return named + [f"or {len(fitting) - MOST_STEPS} more"] * (len(fitting) > MOST_STEPS)


def _object(node: Node, depth: int) -> Iterator[RenderableType]:
    """An object with its own fields, and below it the repeated objects that it holds."""
    declared = node.declaration.children.values()
    inner = [child.name for child in declared if child.repeats and child.children]
    fields = labelled(node.declaration, flatten(node, inner))
    heading = f"{'  ' * depth}{node.name} {fields.pop('', '')}".rstrip()
    yield Text(heading if depth else f"\n{heading}", style="bold")
    yield _table(fields.items(), 2 * depth + 2)
    for name in inner:
        for child in node.findall(name):
            yield from _object(child, depth + 1)
