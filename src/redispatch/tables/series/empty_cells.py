"""Which rows of a series may lack a value. No value is ever filled in for them."""

import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import groupby

from redispatch.authoring.recipe import Problems
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.cells.numbers import NumberReader
from redispatch.tables.headings.format_fields import Level
from redispatch.tables.read_back.report import Log
from redispatch.tables.series.description import SeriesIdentity
from redispatch.tables.series.grouping import SeriesCells
from redispatch.tables.series.time_frame import has_interval
from redispatch.tables.times.spacing import FEW_BLOCKS
from redispatch.tables.times.timeline import Timeline


def without_empty_rows(cells: SeriesCells) -> SeriesCells:
    """Only in the hour that a clock change doubles or skips."""
    times, texts = cells.axis.start.times or cells.axis.end.times, cells.values.texts
    empty = {r for r, text in enumerate(texts) if not text or text.lower() in spellings.NO_VALUE}
    if times:
        empty = {row for row in empty if re.match(r"0?[23][AB]?:", times.texts[row])}
    if not empty or not (times or cells.axis.positions):
        return cells
    return _only(cells, [row for row in range(len(texts)) if row not in empty])


def without_bare_total(cells: SeriesCells, numbers: NumberReader, log: Log) -> SeriesCells:
    """A last row with no time and no label is a total if it adds up."""
    texts, times = cells.values.texts, cells.axis.start.times or cells.axis.end.times
    if len(texts) > FEW_BLOCKS and times and not times.texts[-1]:
        with suppress(CannotBuild):
            *parts, total = (Decimal(numbers(text)) for text in texts)
            if abs(sum(parts) - total) < Decimal("0.001"):
                log.pass_over(cells.values.origin(len(parts)), texts[-1], "a row of totals")
                return _only(cells, range(len(parts)))
    return cells


def _only(cells: SeriesCells, rows: Sequence[int]) -> SeriesCells:
    reasons = {name: strip.only(rows) for name, strip in cells.reasons.items()}
    return cells._replace(
        values=cells.values.only(rows), axis=cells.axis.only(rows), reasons=reasons
    )


def rows_with_values(
    cells: SeriesCells, timeline: Timeline, description: SeriesIdentity, may_be_empty: bool
) -> list[int] | None:
    """None for all of them. What is wrong with their times is raised."""
    texts, faults, problems = cells.values.texts, timeline.faults, Problems()
    if all(texts) and not faults:
        return None
    skipped = {
        row
        for row in faults
        if faults.skipped_by_clocks(row)
        and (not texts[row] or texts[row].lower() in spellings.NO_VALUE)
    }
    rows = [row for row, text in enumerate(texts) if text and row not in skipped]
    counted = rows if cells.has_neighbours else [row for row in faults if row not in skipped]
    for strip, found in groupby(
        (row for row in counted if row in faults), lambda row: faults[row][0]
    ):
        problems.add_each(((row, str(faults[row][1])) for row in found), strip.origin)
    if not (may_be_empty or _may_have_empty_cells(cells, description)):
        timed = (
            row
            for row, text in enumerate(texts)
            if not text
            and row not in skipped
            and any(strip and strip.texts[row] for strip in cells.axis.strips)
        )
        problems.add_each(((row, "the value is missing") for row in timed), cells.values.origin)
    for strip in cells.reasons.values():
        lonely = (row for row, text in enumerate(strip.texts) if text and not texts[row])
        problems.add_each(((row, "the value is missing") for row in lonely), cells.values.origin)
    problems.raise_if_any()
    return rows


def _may_have_empty_cells(cells: SeriesCells, description: SeriesIdentity) -> bool:
    """Beside other series: outside an interval that is given, or between a few blocks."""
    if not cells.has_neighbours or has_interval(description) or not description.at(Level.SERIES):
        return cells.has_neighbours
    if (
        description.names.vocabulary.events
        and cells.axis.end.times
        and len(cells.values.texts) < 48
    ):
        return True
    runs = (len(list(run)) for is_filled, run in groupby(cells.values.texts, bool) if is_filled)
    return description.names.kind.blocks and 0 < max(runs, default=0) <= FEW_BLOCKS
