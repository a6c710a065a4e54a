"""A document as text that a person can take in at a glance.

The header comes first, then each series or object. A series' values are a few time ranges, or a
sparkline if they change often.
"""

from collections.abc import Iterable, Iterator
from datetime import timedelta
from decimal import Decimal
from typing import NamedTuple

from redispatch.core.curves import Stretch, Value, joined, without_trailing_zeros
from redispatch.core.days import Span, local_range, local_time, whole_day
from redispatch.core.document import Document, Node, Series
from redispatch.core.document.fields import flatten, point_fields, without_indexes
from redispatch.core.document.node import declaration_at
from redispatch.core.document.steps import steps_for
from redispatch.core.language import in_prose, tr, tr_in, translated
from redispatch.core.wording import printable
from redispatch.views.captions import (
    covered_time,
    german_time,
    labelled,
    measure_of,
    title,
    unit_of,
    value_meaning,
)
from redispatch.views.points import stretches_without_idle
from redispatch.views.subjects import direction_word

_MOST_STEPS = 4
_MOST_RANGES = 12
_SPARKLINE_WIDTH = 48
_BARS = "▁▂▃▄▅▆▇█"
_PLAIN_BARS = "_.-~=+*#"
_NO_BAR = -1


class Line(NamedTuple):
    """A line of the outline. `name` is its indent, or a field's name padded to its column."""

    name: str
    text: str
    is_heading: bool = False


def outline(document: Document, plain: bool = False) -> Iterator[Line]:
    """The lines that describe a document. `plain` is for a console without block characters."""
    yield Line("", title(document), is_heading=True)
    yield from _table(_header_rows(document))
    for series in document.series:
        yield Line("", "")
        yield Line("", f"{series.name} {printable(series.identification)}", is_heading=True)
        yield from _table(_series_rows(series, document).items())
        for text in _value_lines(series, document, plain):
            yield Line("  ", printable(text))
    for element in document.layout.objects:
        for node in document.root.findall(element):
            yield Line("", "")
            yield from _object_lines(node, indent="")


def _table(rows: Iterable[tuple[str, str]], indent: str = "  ") -> list[Line]:
    """Names and texts in two columns."""
    listed = list(rows)
    width = max((len(name) for name, _ in listed), default=0) + 2
    return [Line(indent + name.ljust(width), printable(text)) for name, text in listed]


def _header_rows(document: Document) -> Iterator[tuple[str, str]]:
    """What every format has, in everyday words, and then the header's other fields."""
    layout, root = document.layout, document.root
    sender = f"{root[layout.sender].value}, {root[layout.sender_role].label}"
    receiver = f"{root[layout.receiver].value}, {root[layout.receiver_role].label}"
    yield tr_in("outline", "From"), sender
    yield tr_in("outline", "To"), receiver
    if layout.type:
        yield tr_in("outline", "Type"), root[layout.type].label
    if covered := covered_time(document):
        yield tr_in("outline", "For"), covered
    yield tr_in("outline", "Made"), german_time(document.created)
    yield from _step_rows(document)
    fields = flatten(root, [*layout.header_elements, *layout.part_elements])
    for name, text in labelled(root.declaration, fields).items():
        path = without_indexes(name)
        # A field may have another caption where it holds a certain code.
        caption = layout.captions.get(f"{path}={fields[name]}", layout.captions.get(path))
        if caption is None:
            yield name, text
        else:
            yield translated(caption), text
    if document.withdrawal:
        yield tr_in("outline", "Withdrawn"), tr("the sender takes this document back")


def _step_rows(document: Document) -> Iterator[tuple[str, str]]:
    """The steps of the process that fit the document's type and roles."""
    fitting = [
        tr("{use_case}, step {number}", use_case=step.use_case, number=step.number)
        for step in steps_for(document.layout, document.type)
        if (step.sender, step.receiver) == document.roles
    ]
    if not fitting:
        return
    yield tr_in("outline", "Step"), fitting[0]
    for step in fitting[1:_MOST_STEPS]:
        yield "", tr("or {step}", step=step)
    if len(fitting) > _MOST_STEPS:
        yield "", tr("or {count} more", count=len(fitting) - _MOST_STEPS)


def _series_rows(series: Series, document: Document) -> dict[str, str]:
    """A series' fields, without those that its heading and its values show anyway."""
    kind = series.layout
    measure = measure_of(series, document)
    fields = flatten(series, [kind.identification, kind.period, *kind.split_bounds, *kind.evident])
    rows = labelled(series.declaration, fields)
    if kind.direction:
        code = fields.get(kind.direction, "")
        if code in measure.directions:
            rows[kind.direction] = f"{code} ({direction_word(measure, code)})"
    if measure.caption:
        rows[tr_in("outline", "Values")] = translated(measure.caption)
    return rows


def _value_lines(series: Series, document: Document, plain: bool) -> Iterator[str]:
    """A series' values over time, then their extremes and energy, then the points' reasons."""
    curve = series.curve()
    unit = unit_of(series)
    stretches = stretches_without_idle(series, document)
    day = None
    if document.layout.period:
        day = whole_day(document.period)

    if curve.start is None:
        values = [_in_words(block.value, series, unit) for block in curve.blocks()]
        yield " ".join([tr("until {time}", time=local_time(curve.end)), *values])
    elif not stretches:
        yield local_range(Span(curve.start, curve.end), day)
    elif curve.is_code or len(stretches) <= _MOST_RANGES:
        for span, value in stretches:
            yield f"{local_range(span, day)} {_in_words(value, series, unit)}"
    else:
        whole = Span(stretches[0].span.start, stretches[-1].span.end)
        yield f"{local_range(whole, day)} {_sparkline(stretches, whole, plain)}"

    has_idle_times = stretches != curve.stretches()
    if has_idle_times:
        yield tr("no setpoint at other times") if stretches else tr("no setpoint")
    if stretches and not curve.is_code:
        yield _figures(stretches, unit, measure_of(series, document).is_setpoint)
    for span, reasons in _reasons(series):
        yield tr("{time} reason {reasons}", time=local_range(span, day), reasons=reasons)


def _in_words(value: Value, series: Series, unit: str) -> str:
    if isinstance(value, str):
        return value_meaning(series, value)
    return f"{in_prose(value, 'f')} {unit}"


def _sparkline(stretches: list[Stretch], whole: Span, plain: bool) -> str:
    """A row of bars, each for the highest value in its share of the time, or blank for none."""
    bars = _PLAIN_BARS if plain else _BARS
    lowest = min(Decimal(value) for _, value in stretches)
    highest = max(Decimal(value) for _, value in stretches)
    time_per_bar = (whole.end - whole.start) / _SPARKLINE_WIDTH
    heights = [_NO_BAR] * _SPARKLINE_WIDTH
    for span, value in stretches:
        height = 0
        if highest > lowest:
            height = round((Decimal(value) - lowest) / (highest - lowest) * (len(bars) - 1))
        first_place = (span.start - whole.start) // time_per_bar
        end_place, overhang = divmod(span.end - whole.start, time_per_bar)
        if overhang:
            end_place += 1
        for place in range(first_place, min(end_place, _SPARKLINE_WIDTH)):
            heights[place] = max(heights[place], height)
    return "".join(" " if height == _NO_BAR else bars[height] for height in heights)


def _figures(stretches: list[Stretch], unit: str, is_setpoint: bool) -> str:
    """The minimum and maximum, and for power that adds up also the energy."""
    values = [Decimal(value) for _, value in stretches]
    text = tr(
        "minimum {lowest:f}, maximum {highest:f} {unit}",
        lowest=min(values),
        highest=max(values),
        unit=unit,
    )
    if is_setpoint or unit != "MW":
        return text
    megawatt_minutes = Decimal()
    for span, value in stretches:
        minutes = (span.end - span.start) // timedelta(minutes=1)
        megawatt_minutes += Decimal(value) * minutes
    energy = without_trailing_zeros(Decimal(f"{megawatt_minutes / 60:.5f}"))
    return f"{text}, " + tr("energy {energy:f} MWh", energy=energy)


def _reasons(series: Series) -> list[Stretch]:
    """The times in which points give the same reasons, with those in words."""
    fields = point_fields(series)
    point = declaration_at(series.period.declaration, series.layout.point)
    stretches = []
    for position, start, end, _ in series.curve().blocks():
        if start and position in fields:
            reasons = ", ".join(labelled(point, fields[position]).values())
            stretches.append(Stretch(Span(start, end), reasons))
    return joined(stretches)


def _object_lines(node: Node, indent: str) -> Iterator[Line]:
    """An object with its fields, and below it the repeated objects that it holds."""
    declared = node.declaration.children.values()
    inner = [child.name for child in declared if child.repeats and child.children]
    fields = labelled(node.declaration, flatten(node, inner))
    yield Line(indent, f"{node.name} {fields.pop('', '')}", is_heading=True)
    yield from _table(fields.items(), indent + "  ")
    for name in inner:
        for child in node.findall(name):
            yield from _object_lines(child, indent + "  ")
