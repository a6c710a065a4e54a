"""What is known of the times of a series before its rows are read.

The format and the fields give the frame, such as the day and the step. A long series whose rows
cannot be told apart by their times is refused here, which spares reading them all.
"""

from collections import Counter
from datetime import timedelta
from itertools import compress, islice

from redispatch.authoring.placing import MINUTE, resolution_code
from redispatch.authoring.recipe import Given, Problems
from redispatch.authoring.vocabulary import Term
from redispatch.core.days import Span, day_span, local_day, local_time, read_utc
from redispatch.core.document.series import allowed_steps
from redispatch.core.language import tr, translatable
from redispatch.core.wording import listing, quote
from redispatch.errors import CannotBuild, StoppedEarly
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.description.diagnosis import (
    for_placing,
    for_times,
)
from redispatch.tables.headings.format_fields import ZONE, FormatField, Level
from redispatch.tables.headings.keywords import calls_times_ends
from redispatch.tables.series.fields import TABLE_STEP
from redispatch.tables.series.grouping import SeriesCells
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.times.axis import Frame
from redispatch.tables.times.timeline import Timeline

TIME_IS_MISSING = translatable("the time is missing; give Start, or Pos and Day")
_MINUTES_OF_A_DAY = 1440
# So many rows with one time, or with none, are refused without reading the times of the others.
MOST_ALIKE = 1000


def frame_of(identity: SeriesIdentity) -> Frame:
    """What the format and the fields of a series say about its times."""
    names, kind = identity.names, identity.names.kind
    steps = allowed_steps(names.entry.schema.root, kind)
    period = _given_span(identity.at(Level.DOCUMENT), names.layout.period)
    day = identity.day
    if period and names.layout.one_day and not identity.cells.axis.has_dates:
        day = day or local_day(period.start)
    if period is None and day:
        period = day_span(day)
    undated = [line for line in identity.headings if line.note.row and not line.parsed.dates]
    return Frame(
        blocks=kind.blocks,
        by_minute=MINUTE in steps,
        step=_given_step(identity, steps),
        interval=_given_span(identity.at(Level.SERIES), f"{kind.period}/{kind.interval}"),
        period=period,
        day=day,
        zone=identity.zone,
        zone_is_set=FormatField(Level.RESERVED, ZONE) in identity.by_option,
        says_end=any(calls_times_ends(line.parsed.words) for line in undated),
    )


def _given_step(identity: SeriesIdentity, allowed: list[timedelta]) -> timedelta | None:
    """The step that a field gives, or else the format's, if it allows only one."""
    if given := identity.term(Term.RESOLUTION):
        by_code = {resolution_code(step): step for step in allowed}
        if given.text.upper() not in by_code:
            problem = tr(
                "{text} is not {expected}", text=quote(given.text), expected=listing(by_code, "or")
            )
            raise CannotBuild(f"{given.origin}: {problem}")
        return by_code[given.text.upper()]
    if given := identity.given.get(TABLE_STEP):
        step = min(int(given.text), _MINUTES_OF_A_DAY) * MINUTE
        if identity.cells.is_export and step < min(allowed):
            finest = resolution_code(min(allowed))
            problem = tr("the format has no finer resolution than {finest}", finest=finest)
            raise CannotBuild(f"{given.origin}: {problem}")
        if step:
            return step
    if len(allowed) == 1:
        return allowed[0]
    return None


def _given_span(fields: dict[str, Given], name: str | None) -> Span | None:
    """The interval that one field gives, or a field each for its start and its end."""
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
        problem = tr(
            "{text} is not start/end in UTC, such as 2026-12-20T23:00Z/2026-12-21T23:00Z",
            text=quote(text),
        )
        raise CannotBuild(f"{origin}: {problem}") from None


def needs_starts(identity: SeriesIdentity, frame: Frame) -> bool:
    """True but for a series whose fields give half an interval, as a Kaskade's may."""
    return frame.interval is not None or not identity.has_interval


def refuse_alike_times(cells: SeriesCells, frame: Frame) -> None:
    """Gives up on a long series in which very many rows have the same time, or none."""
    rows = _rows_with_alike_times(cells)
    if not rows:
        return
    sample = cells.only(rows)
    timeline = Timeline(sample.axis, len(rows), frame)
    starts = timeline.starts
    origin = time_column(sample).origin
    # Not so where the rows are counted by their order. The first may be in summer time.
    are_alike = len(set(starts[1:])) == 1
    if timeline.faults or not are_alike:
        return
    start = starts[-1]
    if start is None:
        faults = [(row, tr(TIME_IS_MISSING)) for row in range(len(rows))]
    else:
        first = starts.index(start)
        fault = tr(
            "{time} appears twice, also in {place}", time=local_time(start), place=origin(first)
        )
        faults = [(row, fault) for row in range(first + 1, len(rows))]
    problems = Problems()
    problems.add_each(faults, origin)
    raise StoppedEarly(*problems.messages).cured_by(
        for_times(cells, timeline) or for_placing(cells, [])
    )


def _rows_with_alike_times(cells: SeriesCells) -> list[int]:
    """The first `MOST_ALIKE` rows with a value whose cells of time are equal, if so many are."""
    values = cells.values.texts
    columns = [column.texts for column in cells.axis.columns] or [("",) * len(values)]
    counts = Counter(compress(zip(*columns, strict=True), values))
    if max(counts.values(), default=0) < MOST_ALIKE:
        return []
    ((commonest, _),) = counts.most_common(1)
    times = enumerate(zip(*columns, strict=True))
    rows = (row for row, texts in times if values[row] and texts == commonest)
    return list(islice(rows, MOST_ALIKE))


def time_column(cells: SeriesCells) -> ColumnCells:
    """The column that a message about the time of a row names."""
    return cells.axis.times or cells.axis.positions or cells.values
