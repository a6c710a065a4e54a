"""Which rows of a series may lack a value. No value is ever filled in for them."""

import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import groupby

from redispatch.authoring.notation.numbers import NumberReader
from redispatch.authoring.placing import MINUTE, resolution_code
from redispatch.authoring.recipe import Given, Problems
from redispatch.authoring.vocabulary import Term
from redispatch.core.days import Span, day_span, local_day, read_utc
from redispatch.core.document.series import allowed_steps
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.headings.format_fields import ZONE, FormatField, Level
from redispatch.tables.headings.keywords import calls_times_ends
from redispatch.tables.read_back import Log
from redispatch.tables.series.fields import TABLE_STEP
from redispatch.tables.series.grouping import SeriesCells
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.times.axis import Frame
from redispatch.tables.times.spacing import FEW_BLOCKS
from redispatch.tables.times.timeline import Timeline

# JOINED: What the format and the fields of a series say about its times.


def has_interval(identity: SeriesIdentity) -> bool:
    kind = identity.names.kind
    return any(c.field.startswith(f"{kind.period}/{kind.interval}") for c in identity.given)


def frame_of(identity: SeriesIdentity) -> Frame:
    names, own = identity.names, identity.at(Level.SERIES)
    kind, steps = names.kind, allowed_steps(names.entry.schema.root, names.kind)
    period = _given_span(identity.at(Level.DOCUMENT), names.layout.period)
    day = identity.day or (local_day(period.start) if period and names.layout.one_day else None)
    step = None
    if given := identity.term(Term.RESOLUTION):
        spelt = {resolution_code(step): step for step in steps}
        if (step := spelt.get(given.text.upper())) is None:
            raise CannotBuild(f"{given.origin}: {quote(given.text)} is not {' or '.join(spelt)}")
    elif given := identity.given.get(TABLE_STEP):
        step = min(int(given.text), 1440) * MINUTE
        if identity.cells.is_export and step < min(steps):
            finest = resolution_code(min(steps))
            raise CannotBuild(f"{given.origin}: the format has no finer resolution than {finest}")
    return Frame(
        kind.blocks,
        MINUTE in steps,
        step or (steps[0] if len(steps) == 1 else None),
        _given_span(own, f"{kind.period}/{kind.interval}"),
        period or (day_span(day) if day else None),
        identity.day or (day if not identity.cells.axis.has_dates else None),
        identity.zone,
        FormatField(Level.RESERVED, ZONE) in identity.by_option,
        any(
            line.note.row and calls_times_ends(line.parsed.words)
            for line in identity.headings
            if not line.parsed.dates
        ),
    )


def _given_span(fields: dict[str, Given], name: str | None) -> Span | None:
    if name in fields:
        text, origin = fields[name]
    elif f"{name}/start" in fields and f"{name}/end" in fields:
        text, origin = fields[f"{name}/start"]
        text += "/" + fields[f"{name}/end"].text
    else:
        return None
    try:
        start, _, end = text.partition("/")
        return Span(read_utc(start), read_utc(end))
    except ValueError:
        expected = "start/end in UTC, such as 2026-12-20T23:00Z/2026-12-21T23:00Z"
        raise CannotBuild(f"{origin}: {quote(text)} is not {expected}") from None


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
    cells: SeriesCells, timeline: Timeline, identity: SeriesIdentity, may_be_empty: bool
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
    if not (may_be_empty or _may_have_empty_cells(cells, identity)):
        timed = (
            row
            for row, text in enumerate(texts)
            if not text
            and row not in skipped
            and any(column.texts[row] for column in cells.axis.columns)
        )
        problems.add_each(((row, "the value is missing") for row in timed), cells.values.origin)
    for strip in cells.reasons.values():
        lonely = (row for row, text in enumerate(strip.texts) if text and not texts[row])
        problems.add_each(((row, "the value is missing") for row in lonely), cells.values.origin)
    problems.raise_if_any()
    return rows


def _may_have_empty_cells(cells: SeriesCells, identity: SeriesIdentity) -> bool:
    """Beside other series: outside an interval that is given, or between a few blocks."""
    if not cells.has_neighbours or has_interval(identity) or not identity.at(Level.SERIES):
        return cells.has_neighbours
    if identity.names.vocabulary.events and cells.axis.end.times and len(cells.values.texts) < 48:
        return True
    runs = (len(list(run)) for is_filled, run in groupby(cells.values.texts, bool) if is_filled)
    return identity.names.kind.blocks and 0 < max(runs, default=0) <= FEW_BLOCKS
