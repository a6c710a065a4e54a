"""Doubts about what surrounds the values: hidden rows, titles and remarks."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, timedelta

from redispatch.authoring.field_names import as_code
from redispatch.authoring.labels import setpoint_word
from redispatch.authoring.notation.times import read_date
from redispatch.authoring.vocabulary import Term
from redispatch.core.days import local_day
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import Cell, Hidden
from redispatch.tables.cells.places import Places, row_and_column
from redispatch.tables.columns.side_columns import SideColumn
from redispatch.tables.doubts.doubt import DoubtKind
from redispatch.tables.doubts.noting import (
    doubt_cancelled,
    doubt_hidden_cells,
    speaks_of_cancelling,
)
from redispatch.tables.headings.format_fields import DAY, FormatField, Level
from redispatch.tables.read_back import Log, quote_remark
from redispatch.tables.series.headings_and_titles import Heading
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.series.table_series import TableSeries


def doubt_hidden(found: list[TableSeries], hidden: Hidden, log: Log) -> None:
    """Doubts the hidden rows and columns whose values go into a document."""
    if not hidden.rows and not hidden.columns:
        return
    places = Places()
    rows, columns = set(hidden.rows), set(hidden.columns)
    for series in found:
        places.add(series.origin, range(len(series.values)))
        first = row_and_column(series.origin(0))
        last = row_and_column(series.origin(len(series.values) - 1))
        # A description settles it for the column that it names, or the row if times run across.
        if series.cells.is_named and first and last:
            if first[1] == last[1]:
                columns.discard(first[1])
            else:
                rows.discard(first[0])
    doubt_hidden_cells(rows & places.rows, columns & places.columns, "", log)


def doubt_titles(found: list[TableSeries], log: Log) -> None:
    """Doubts the titles above rows if none of them names a day of these rows."""
    below: dict[tuple[Heading, ...], list[TableSeries]] = defaultdict(list)
    for series in found:
        if titles := _dated_titles(series):
            below[titles].append(series)
    for titles, all_series in below.items():
        days = [day for series in all_series for day in _first_and_last_day(series)]
        first, last = min(days), max(days)
        named = {title: _days_in(title, all_series[0]) for title in titles}
        # Two dates may be those of a week or a month.
        if any(dates and min(dates) <= last and first <= max(dates) for dates in named.values()):
            continue
        for title, dates in named.items():
            if dates:
                message = tr(
                    "{title} names another day than the rows, which are read as they are, "
                    "from {first} on",
                    title=quote_remark(title.note.text),
                    first=first,
                )
                log.doubt(DoubtKind.OTHER_DAY, title.note.origin, message)


def _dated_titles(series: TableSeries) -> tuple[Heading, ...]:
    """The titles with a date that stand above a series. A footnote may speak of any day."""
    identity = series.identity
    day_is_set = FormatField(Level.RESERVED, DAY) in identity.by_option
    is_dated_by_option = day_is_set and not series.cells.axis.has_dates
    if not series.starts or is_dated_by_option:
        return ()
    for tier in identity.headings.tiers:
        titles = [line for line in tier if line.is_title and line.parsed.dates]
        titles = [line for line in titles if _stands_above(line, series)]
        if titles:
            # The title of an earlier table is about that one. The sheet's name has no row.
            return tuple(line for line in titles if not line.note.inherited or not line.note.row)
    return ()


def _stands_above(title: Heading, series: TableSeries) -> bool:
    of_title, of_value = row_and_column(title.note.origin), row_and_column(series.origin(0))
    return of_title is None or of_value is None or of_title < of_value


def _first_and_last_day(series: TableSeries) -> tuple[date, date]:
    """The days of all rows, also of those that are passed over for their day."""
    timeline = series.timeline.whole or series.timeline
    starts = [*series.starts, *filter(None, timeline.starts)]
    last = max(starts)
    if any(timeline.ends):
        last = max(last, max(filter(None, timeline.ends)) - timedelta.resolution)
    if series.frame.blocks and series.frame.period:
        last = max(last, series.frame.period.end - timedelta.resolution)
    return local_day(min(starts)), local_day(last)


def _days_in(title: Heading, series: TableSeries) -> list[date]:
    """The days that a title may name. 12/11/2026 is both, unless a heading says the order."""
    orders = [True, False]
    if series.cells.axis.day_first is not None:
        orders = [series.cells.axis.day_first]
    days = []
    for text in title.parsed.dates:
        for day_first in orders:
            with suppress(CannotBuild):
                days.append(read_date(text.upper(), day_first))
    return days


def read_remarks(found: list[TableSeries], log: Log) -> None:
    """Quotes the remarks beside the rows, and doubts those that speak of cancelling."""
    seen: set[object] = set()
    for series in found:
        if series.cells.is_export:
            continue
        for note in (*series.cells.titles, *series.cells.column_notes):
            if note.row > 0 and note not in seen:
                seen.add(note)
                doubt_cancelled(note.text, note.origin, log)
        for side in series.cells.side_columns:
            if id(side.cells.texts) not in seen:  # many series share one column
                seen.add(id(side.cells.texts))
                _read_column(side, log)


def _read_column(side: SideColumn, log: Log) -> None:
    texts, origin = side.cells
    for row, text in enumerate(texts):
        if not text:
            continue
        if speaks_of_cancelling(text):
            doubt_cancelled(text, origin(row), log)
        if side.has_remarks and text not in log.quoted:
            log.quote(origin(row), text)


def doubt_direction(series: TableSeries, by_options: Sequence[Cell], log: Log) -> None:
    """Doubts the word for a delta's direction in a setpoint, and the other way round.

    "down" makes a setpoint for what the plant draws, and leaves its feed-in as it is. Such a word
    also stays in a template's cell when the kind of series is changed.
    """
    identity = series.identity
    direction = identity.term(Term.DIRECTION)
    if direction is None:
        return
    cells = [*identity.cells.fallback, *identity.cells.fields, *by_options]
    if identity.cells.described:
        cells += identity.cells.described.description.fields
    for cell in cells:
        if cell.origin == direction.origin and _is_for_other_kind(cell.text, identity):
            message = tr(
                "the direction {entry} does not suit this kind of series; choose it again, since "
                "a delta goes up or down, and a setpoint is for feed-in or withdrawal",
                entry=quote(cell.text),
            )
            log.doubt(DoubtKind.DIRECTION, cell.origin, message)


def _is_for_other_kind(text: str, identity: SeriesIdentity) -> bool:
    """Whether a direction such as "down" or "A02 (down)" has a word of the other kind."""
    _, bracket, in_brackets = text.partition(" (")
    word = in_brackets.removesuffix(")") if bracket else text
    is_setpoint = bool(identity.measure.directions)
    if not is_setpoint:
        return bool(bracket) and setpoint_word(word) is not None
    names = identity.names
    declared = names.type_of(names.terms[Term.DIRECTION])
    code = names.code_for(Term.DIRECTION, word) or as_code(declared, word)
    # The words of a delta are those that have been turned into a code.
    return code.upper() != word.upper()
