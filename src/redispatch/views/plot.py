"""Draws the series as steps. The axis shows local time, but runs evenly across a clock change."""

import io
import math
import warnings
from collections import defaultdict
from datetime import datetime, timedelta
from typing import TYPE_CHECKING, NamedTuple

from redispatch.core import days
from redispatch.core.curves import Stretch
from redispatch.core.days import Span
from redispatch.core.document import Document, Series
from redispatch.core.language import current_language, in_prose, tr, tr_in, translatable, translated
from redispatch.errors import CannotExport
from redispatch.system.extras import needs
from redispatch.views import captions
from redispatch.views.points import stretches_without_idle

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D

# Room for all the series that one resource's plan can have.
_MOST_IN_LEGEND = 24
# When matplotlib's colours are used up, the next style of line begins.
_COLOUR_COUNT = 10
_LINE_STYLES = ("-", "--", ":")
# In inches.
_LEAST_PANEL_HEIGHT = 2.6
_LEGEND_ROW_HEIGHT = 0.22

_HOUR = timedelta(hours=1)
# Up to this length, the axis shows times of day and not dates.
_LONGEST_CLOCK_AXIS = 26 * _HOUR
_CLOCK_STEPS = (timedelta(minutes=5), timedelta(minutes=15), _HOUR, 2 * _HOUR)
_MOST_CLOCK_STEPS = 13


class _Graph(NamedTuple):
    """A series, and the values of it that are drawn."""

    series: Series
    stretches: list[Stretch]


def plot(document: Document, image_format: str) -> bytes:
    """A PNG or SVG with one panel for each unit and kind of value, so that none hides another."""
    with needs("plot", translatable("a picture")):
        import matplotlib
        from matplotlib.figure import Figure

    panels = _panels(document)
    if not panels:
        raise CannotExport(
            tr("this {format} has no values over time to draw", format=document.schema.format)
        )
    span = _time_shown(document, panels)
    heights = [_panel_height(len(graphs)) for graphs in panels.values()]
    content = io.BytesIO()
    # A dollar sign in an identification must not start a formula.
    with (
        matplotlib.rc_context({"text.parse_math": False}),
        warnings.catch_warnings(action="ignore"),
    ):
        figure = Figure(figsize=(13, 1.4 + sum(heights)), layout="constrained")
        grid = figure.subplots(len(panels), sharex=True, squeeze=False, height_ratios=heights)
        all_axes = grid[:, 0]
        for axes, (label, graphs) in zip(all_axes, panels.items(), strict=True):
            lines = _draw_panel(axes, label, graphs, span.start)
            _draw_legend(axes, lines, graphs, document)
        _draw_time_axis(all_axes[-1], span)
        covered = captions.covered_time(document) or days.local_range(span)
        figure.suptitle(f"{captions.title(document)}\n{covered}")
        figure.savefig(content, format=image_format, dpi=110)
    return content.getvalue()


def _panels(document: Document) -> dict[str, list[_Graph]]:
    """The series that have something to draw, by the label of their panel."""
    panels = defaultdict(list)
    for series in document.series:
        stretches = stretches_without_idle(series, document)
        if stretches:
            caption = translated(captions.measure_of(series, document).caption)
            words = [caption, captions.unit_of(series)]
            label = ", ".join(filter(None, words))
            panels[label].append(_Graph(series, stretches))
    return panels


def _time_shown(document: Document, panels: dict[str, list[_Graph]]) -> Span:
    """The document's period, or in a format that has none, the time that its values cover."""
    if document.layout.period:
        return document.period
    bounds: list[datetime] = []
    for graphs in panels.values():
        for graph in graphs:
            for stretch in graph.stretches:
                bounds += stretch.span
    return Span(min(bounds), max(bounds))


def _panel_height(series_count: int) -> float:
    legend_rows = min(series_count, _MOST_IN_LEGEND) + 1
    return max(_LEAST_PANEL_HEIGHT, _LEGEND_ROW_HEIGHT * legend_rows)


def _draw_panel(axes: "Axes", label: str, graphs: list[_Graph], zero: datetime) -> list["Line2D"]:
    """Draw a line for each series, over the hours since `zero`."""
    lines = []
    for index, graph in enumerate(graphs):
        hours, levels = zip(*_corners(graph, zero), strict=True)
        style = _LINE_STYLES[index // _COLOUR_COUNT % len(_LINE_STYLES)]
        lines += axes.plot(hours, levels, linewidth=1.6, linestyle=style)
        switch = graph.series.layout.switch
        if switch:
            axes.set_yticks([0, 1], [captions.value_meaning(graph.series, code) for code in switch])
            axes.set_ylim(-0.15, 1.15)
    if not graphs[0].series.layout.switch:
        axes.update_datalim([(0, 0)])  # the scale always reaches 0
        axes.margins(y=0.1)
        if current_language() == "de":
            axes.yaxis.set_major_formatter(_level_in_prose)
    axes.set_ylabel(label)
    axes.grid(alpha=0.3)
    axes.spines[["top", "right"]].set_visible(False)
    return lines


def _level_in_prose(level: float, _position: float) -> str:
    """The label of a tick. Matplotlib itself takes a decimal comma only from the locale."""
    return in_prose(round(float(level), 9) + 0.0, ".12g")  # adding 0 drops the sign of -0


def _corners(graph: _Graph, zero: datetime) -> list[tuple[float, float]]:
    """The corners of a line of steps. A series that switches between two codes is at 0 or 1."""
    switch = graph.series.layout.switch
    corners = []
    previous_end = graph.stretches[0].span.start
    for (start, end), value in graph.stretches:
        if start != previous_end:
            corners.append((math.nan, math.nan))  # no line across a time without a value
        level = float(value == switch[1]) if switch else float(value)
        corners += [((start - zero) / _HOUR, level), ((end - zero) / _HOUR, level)]
        previous_end = end
    return corners


def _draw_legend(
    axes: "Axes", lines: list["Line2D"], graphs: list[_Graph], document: Document
) -> None:
    names = [captions.legend_name(graph.series, document) for graph in graphs[:_MOST_IN_LEGEND]]
    title = None
    if len(graphs) > len(names):
        title = tr("{shown} of {count} series", shown=len(names), count=len(graphs))
    legend = axes.legend(
        lines[: len(names)],
        ["-"] * len(names),
        title=title,
        fontsize=9,
        loc="upper left",
        bbox_to_anchor=(1, 1),
    )
    for text, name in zip(legend.get_texts(), names, strict=True):
        text.set_text(name)  # given as a label, a leading underscore would hide it


def _draw_time_axis(axes: "Axes", span: Span) -> None:
    """Label the axis with the hours of a day, with times of day, or with dates."""
    length = span.end - span.start
    if days.whole_day(span):
        ticks = _clock_ticks(span, _HOUR)
        labels = [days.local_clock(tick).removesuffix(":00") for tick in ticks]
        labels[-1] = "24"
    elif length <= _LONGEST_CLOCK_AXIS:
        step = min(step for step in _CLOCK_STEPS if length / step <= _MOST_CLOCK_STEPS)
        ticks = _clock_ticks(span, step)
        labels = [days.local_clock(tick) for tick in ticks]
    else:
        ticks = _midnight_ticks(span)
        labels = [in_prose(days.local_day(tick)) for tick in ticks]
    axes.set_xticks([(tick - span.start) / _HOUR for tick in ticks], labels, fontsize=9)
    axes.set_xlim(0, length / _HOUR)
    axes.set_xlabel(tr_in("axis", "German local time"))


def _clock_ticks(span: Span, step: timedelta) -> list[datetime]:
    """The instants in a span that lie a whole number of steps after the hour in which it starts."""
    ticks = []
    tick = span.start.replace(minute=0)
    while tick <= span.end:
        if tick >= span.start:
            ticks.append(tick)
        tick += step
    return ticks


def _midnight_ticks(span: Span) -> list[datetime]:
    """A handful of the midnights in a span, evenly spread."""
    first_day = days.local_day(span.start)
    day_count = (span.end - span.start).days
    ticks = []
    for offset in range(0, day_count + 2, day_count // 8 + 1):
        midnight = days.day_span(first_day + timedelta(days=offset)).start
        if span.start <= midnight <= span.end:
            ticks.append(midnight)
    return ticks
