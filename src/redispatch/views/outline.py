"""A document as text that a person can take in at a glance."""

from collections.abc import Iterable, Iterator
from datetime import timedelta
from decimal import Decimal
from typing import NamedTuple

from redispatch.core.curves import Stretch, Value, joined, value_text
from redispatch.core.days import Span, local_range, local_time, whole_day
from redispatch.core.document import Document, Node, Series
from redispatch.core.document.fields import flatten, point_fields, without_indexes
from redispatch.core.document.node import follow
from redispatch.core.document.steps import steps_for
from redispatch.core.wording import printable
from redispatch.views.captions import (
    covered_time,
    labelled,
    measure_of,
    title,
    unit_of,
    value_meaning,
)
from redispatch.views.points import real_stretches

# JOINED: A series in a few lines: time ranges if there are few, else a sparkline.

MOST_RANGES = 12
SPARKLINE_WIDTH = 48
BARS, PLAIN_BARS = "▁▂▃▄▅▆▇█", "_.-~=+*#"


def series_lines(series: Series, document: Document, plain: bool) -> Iterator[str]:
    curve, unit, stretches = series.curve(), unit_of(series), real_stretches(series, document)
    day = whole_day(document.period) if document.layout.period else None

    def spelt(value: Value) -> str:
        return value_meaning(series, value) if isinstance(value, str) else f"{value:f} {unit}"

    if curve.start is None:
        values = [spelt(block.value) for block in curve.blocks()]
        yield " ".join([f"until {local_time(curve.end)}", *values])
    elif not stretches:
        yield local_range(Span(curve.start, curve.end), day)
    elif curve.is_code or len(stretches) <= MOST_RANGES:
        yield from (f"{local_range(span, day)} {spelt(value)}" for span, value in stretches)
    else:
        whole = Span(stretches[0].span.start, stretches[-1].span.end)
        yield f"{local_range(whole, day)} {sparkline(stretches, PLAIN_BARS if plain else BARS)}"
    if stretches != curve.stretches():
        yield "no setpoint at other times" if stretches else "no setpoint"
    if stretches and not curve.is_code:
        yield _figures(stretches, unit, measure_of(series, document).is_setpoint)
    for span, reasons in _reasons(series):
        yield f"{local_range(span, day)} reason {reasons}"


def sparkline(stretches: list[Stretch], bars: str) -> str:
    """Each bar is the highest value in its share of the time."""
    start, end = stretches[0].span.start, stretches[-1].span.end
    low = min(Decimal(value) for _, value in stretches)
    high = max(Decimal(value) for _, value in stretches)
    width = (end - start) / SPARKLINE_WIDTH
    levels = [-1] * SPARKLINE_WIDTH
    for span, value in stretches:
        level = round((Decimal(value) - low) / (high - low) * (len(bars) - 1)) if high > low else 0
        last = min(-((start - span.end) // width), SPARKLINE_WIDTH)
        for index in range((span.start - start) // width, last):
            levels[index] = max(levels[index], level)
    return "".join(bars[level] if level >= 0 else " " for level in levels)


def _figures(stretches: list[Stretch], unit: str, is_setpoint: bool) -> str:
    values = [Decimal(value) for _, value in stretches]
    text = f"minimum {value_text(min(values))}, maximum {value_text(max(values))} {unit}"
    if is_setpoint or unit != "MW":
        return text
    minutes = [(span.end - span.start) // timedelta(minutes=1) for span, _ in stretches]
    energy = sum((v * m for v, m in zip(values, minutes, strict=True)), Decimal()) / 60
    return f"{text}, energy {f'{energy:.5f}'.rstrip('0').rstrip('.')} MWh"


def _reasons(series: Series) -> list[Stretch]:
    fields = point_fields(series)
    point = follow(series.period.declaration, series.layout.point)[-1]
    return joined(
        Stretch(Span(start, end), ", ".join(labelled(point, fields[position]).values()))
        for position, start, end, _ in series.curve().blocks()
        if start and position in fields
    )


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
