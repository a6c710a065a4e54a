"""Draws the series as steps. The axis shows local time, but runs evenly across a clock change."""

import io
import math
import warnings
from collections import defaultdict
from datetime import datetime, timedelta
from typing import TYPE_CHECKING

from redispatch.core import days
from redispatch.core.curves import Stretch
from redispatch.core.days import Span
from redispatch.core.document import Document, Series
from redispatch.errors import CannotExport
from redispatch.system.extras import needs
from redispatch.views import captions
from redispatch.views.points import real_stretches

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D

# Room for all the series that one resource's plan can have.
MOST_IN_LEGEND = 24
# When matplotlib's colours are used up, the next style of line begins.
COLOURS, LINE_STYLES = 10, ("-", "--", ":")
# In inches.
LEAST_PANEL_HEIGHT, LEGEND_ROW_HEIGHT = 2.6, 0.22
HOUR = timedelta(hours=1)


def plot(document: Document, image_format: str) -> bytes:
    """A PNG or SVG with one panel for each unit and kind of value, so that none hides another."""
    with needs("plot", "a picture"):
        import matplotlib
        from matplotlib.figure import Figure

    panels: dict[str, list[tuple[Series, list[Stretch]]]] = defaultdict(list)
    for series in document.series:
        if stretches := real_stretches(series, document):
            words = captions.measure_of(series, document).caption, captions.unit_of(series)
            panels[", ".join(filter(None, words))].append((series, stretches))
    if not panels:
        raise CannotExport(f"this {document.schema.format} has no values over time to draw")
    bounds = [b for drawn in panels.values() for _, own in drawn for s in own for b in s.span]
    span = document.period if document.layout.period else Span(min(bounds), max(bounds))
    content = io.BytesIO()
    # A dollar sign in an identification must not start a formula.
    with (
        matplotlib.rc_context({"text.parse_math": False}),
        warnings.catch_warnings(action="ignore"),
    ):
        heights = [_panel_height(len(drawn)) for drawn in panels.values()]
        figure = Figure(figsize=(13, 1.4 + sum(heights)), layout="constrained")
        grid = figure.subplots(len(panels), sharex=True, squeeze=False, height_ratios=heights)
        all_axes = grid[:, 0]
        for axes, (label, drawn) in zip(all_axes, panels.items(), strict=True):
            lines = _draw(axes, label, drawn, span.start)
            _legend(axes, lines, [series for series, _ in drawn], document)
        _time_axis(all_axes[-1], span)
        covered = captions.covered_time(document) or days.local_range(span)
        figure.suptitle(f"{captions.title(document)}\n{covered}")
        figure.savefig(content, format=image_format, dpi=110)
    return content.getvalue()


def _panel_height(series_count: int) -> float:
    return max(LEAST_PANEL_HEIGHT, LEGEND_ROW_HEIGHT * (min(series_count, MOST_IN_LEGEND) + 1))


def _draw(
    axes: "Axes", label: str, drawn: list[tuple[Series, list[Stretch]]], zero: datetime
) -> list["Line2D"]:
    lines = []
    for index, (series, stretches) in enumerate(drawn):
        switch = series.layout.switch
        corners: list[tuple[float, float]] = []
        for (start, end), value in stretches:
            level = float(value == switch[1] if switch else value)
            if corners and corners[-1][0] != (start - zero) / HOUR:
                corners.append((math.nan, math.nan))  # no line across a time without a value
            corners += [((start - zero) / HOUR, level), ((end - zero) / HOUR, level)]
        style = LINE_STYLES[index // COLOURS % len(LINE_STYLES)]
        lines += axes.plot(*zip(*corners, strict=True), linewidth=1.6, linestyle=style)
        if switch:
            axes.set_yticks([0, 1], [captions.value_meaning(series, code) for code in switch])
            axes.set_ylim(-0.15, 1.15)
    if not drawn[0][0].layout.switch:
        axes.update_datalim([(0, 0)])
        axes.margins(y=0.1)
    axes.set_ylabel(label)
    axes.grid(alpha=0.3)
    axes.spines[["top", "right"]].set_visible(False)
    return lines


def _legend(axes: "Axes", lines: list["Line2D"], drawn: list[Series], document: Document) -> None:
    names = [captions.legend_name(series, document) for series in drawn[:MOST_IN_LEGEND]]
    more = f"{len(names)} of {len(drawn)} series" if len(drawn) > len(names) else None
    legend = axes.legend(
        lines[: len(names)],
        ["-"] * len(names),
        title=more,
        fontsize=9,
        loc="upper left",
        bbox_to_anchor=(1, 1),
    )
    for text, name in zip(legend.get_texts(), names, strict=True):
        text.set_text(name)  # given as a label, a leading underscore would hide it


def _time_axis(axes: "Axes", span: Span) -> None:
    length = span.end - span.start
    if length <= 26 * HOUR:
        steps = (HOUR / 12, HOUR / 4, HOUR, 2 * HOUR)
        step = HOUR if days.whole_day(span) else next(s for s in steps if length / s <= 13)
        first = span.start + (span.start.replace(minute=0) - span.start) % step
        ticks = [first + n * step for n in range((span.end - first) // step + 1)]
        labels = [days.local_clock(tick) for tick in ticks]
        if days.whole_day(span):
            labels = [label.removesuffix(":00") for label in labels[:-1]] + ["24"]
    else:
        offsets = range(0, length.days + 2, length.days // 8 + 1)
        midnights = (
            days.day_span(days.local_day(span.start) + timedelta(n)).start for n in offsets
        )
        ticks = [tick for tick in midnights if span.start <= tick <= span.end]
        labels = [str(days.local_day(tick)) for tick in ticks]
    axes.set_xticks([(tick - span.start) / HOUR for tick in ticks], labels, fontsize=9)
    axes.set_xlim(0, length / HOUR)
    axes.set_xlabel("German local time")
