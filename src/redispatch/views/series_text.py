"""A series in a few lines: time ranges if there are few, else a sparkline."""

from collections.abc import Iterator
from datetime import timedelta
from decimal import Decimal

from redispatch.core.curves import Stretch, Value, joined, value_text
from redispatch.core.days import Span, local_range, local_time, whole_day
from redispatch.core.document import Document, Series
from redispatch.core.document.fields import point_fields
from redispatch.core.document.node import follow
from redispatch.views.captions import labelled, measure_of, unit_of, value_meaning
from redispatch.views.idle import real_stretches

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
