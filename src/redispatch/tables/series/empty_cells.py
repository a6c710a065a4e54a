"""Decides which rows of a series count, and which may lack a value. None is ever filled in."""

import re
from decimal import Decimal
from itertools import groupby

from redispatch.authoring.notation.numbers import NumberReader
from redispatch.authoring.recipe import Problems
from redispatch.core.language import tr
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.headings.format_fields import Level
from redispatch.tables.read_back import Log
from redispatch.tables.series.grouping import SeriesCells
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.times.spacing import FEW_BLOCKS
from redispatch.tables.times.timeline import Timeline

_NEAR_CLOCK_CHANGE = re.compile(r"0?[23][AB]?:")
# With fewer rows than this, a table of starts and ends lists events, and not every step.
_FEW_EVENTS = 48


def without_other_days_hours(cells: SeriesCells) -> SeriesCells:
    """Drops from a day's column the empty rows that only the day of a clock change fills.

    In a table with a column for each day, those are the rows from 02:00 to 03:59. If the rows
    have positions and no times, every empty row is dropped.
    """
    times, texts = cells.axis.times, cells.values.texts
    if times is None and cells.axis.positions is None:
        return cells
    empty = {row for row, text in enumerate(texts) if _is_no_value(text)}
    if times:
        empty = {row for row in empty if _NEAR_CLOCK_CHANGE.match(times.texts[row])}
    if not empty:
        return cells
    return cells.only([row for row in range(len(texts)) if row not in empty])


def without_bare_total(cells: SeriesCells, numbers: NumberReader, log: Log) -> SeriesCells:
    """Drops a last row that has no time and no label, if it is the sum of the others."""
    times, texts = cells.axis.times, cells.values.texts
    if len(texts) <= FEW_BLOCKS or times is None or times.texts[-1]:
        return cells
    try:
        *parts, total = (Decimal(numbers(text)) for text in texts)
    except CannotBuild:
        return cells
    if abs(sum(parts) - total) >= Decimal("0.001"):
        return cells
    log.pass_over(cells.values.origin(len(parts)), texts[-1], tr("a row of totals"))
    return cells.only(range(len(parts)))


def rows_with_values(
    cells: SeriesCells, timeline: Timeline, identity: SeriesIdentity, may_be_empty: bool
) -> list[int] | None:
    """The rows that have a value, or None for all of them.

    Raises what is wrong with their times, and names the values that are missing.
    """
    texts, faults = cells.values.texts, timeline.faults
    if all(texts) and not faults:
        return None
    skipped = {row for row in faults if faults.skipped_by_clocks(row) and _is_no_value(texts[row])}
    rows = [row for row, text in enumerate(texts) if text and row not in skipped]

    problems = Problems()
    if cells.has_neighbours:
        faulty = [row for row in rows if row in faults]
    else:
        faulty = [row for row in faults if row not in skipped]
    for column, in_column in groupby(faulty, lambda row: faults[row][0]):
        problems.add_each(((row, str(faults[row][1])) for row in in_column), column.origin)

    def note_missing(missing: list[int]) -> None:
        fault = tr("the value is missing")
        problems.add_each(((row, fault) for row in missing), cells.values.origin)

    empty = [row for row, text in enumerate(texts) if not text]
    if not may_be_empty and not _may_have_empty_cells(cells, identity):
        note_missing([row for row in empty if row not in skipped and _has_time(cells, row)])
    for reasons in cells.reasons.values():
        note_missing([row for row in empty if reasons.texts[row]])
    problems.raise_if_any()
    return rows


def _is_no_value(text: str) -> bool:
    return not text or text.lower() in spellings.NO_VALUE


def _has_time(cells: SeriesCells, row: int) -> bool:
    return any(column.texts[row] for column in cells.axis.columns)


def _may_have_empty_cells(cells: SeriesCells, identity: SeriesIdentity) -> bool:
    """Whether rows may belong to other columns only: outside an interval, or between blocks."""
    if not cells.has_neighbours:
        return False
    if identity.has_interval or not identity.at(Level.SERIES):
        return True
    texts = cells.values.texts
    if identity.names.vocabulary.events and cells.axis.end.times and len(texts) < _FEW_EVENTS:
        return True
    runs = (len(list(run)) for is_filled, run in groupby(texts, bool) if is_filled)
    return identity.names.kind.blocks and 0 < max(runs, default=0) <= FEW_BLOCKS
