"""Reads a table as changes to a document, which gives all that the table leaves out."""

from contextlib import suppress
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from redispatch.authoring.events import Event
from redispatch.authoring.formats import authoring_of
from redispatch.authoring.notation.cell_text import Verbatim
from redispatch.authoring.placing import MINUTE
from redispatch.authoring.recipe import Given, Problems
from redispatch.authoring.vocabulary import Term
from redispatch.core.days import QUARTER_HOUR, Span, local_day, local_range
from redispatch.core.document import Document, Series
from redispatch.core.document.fields import document_fields, series_fields
from redispatch.core.language import tr, tr_in
from redispatch.core.reading.sources import Source
from redispatch.core.wording import listing, quote, shorten
from redispatch.errors import CannotBuild, Cure
from redispatch.tables.cells.grid import Cell
from redispatch.tables.description.cures import Choice, cured_by, with_lines_to_paste
from redispatch.tables.description.diagnosis import (
    for_placing,
    for_series_alike,
    with_keys,
    without,
)
from redispatch.tables.documents.figures import events_of, figures
from redispatch.tables.edited_exports import EditedExport
from redispatch.tables.files.opening import open_table
from redispatch.tables.headings.format_fields import DAY, FORMAT, VERSION, Level
from redispatch.tables.read_back import ReadBack
from redispatch.tables.reading import raise_doubts, series_cells
from redispatch.tables.series.consistency import check_alike
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.series.one_day import OtherDays
from redispatch.tables.series.table_series import TableSeries
from redispatch.tables.settings import TableOptions

_MOST_NAMED = 5


class TableChanges(NamedTuple):
    """What a table changes in a document, and how it was understood."""

    # By the identification of the document's series, in the order of time.
    values: dict[str, list[Event]]
    read_back: ReadBack
    # The edits of an export that have no effect.
    not_taken: list[str]


def read_changes(source: Source, like: Document, options: TableOptions) -> TableChanges:
    """Reads the new values that a table has for the series of the document `like`.

    The rows may cover any part of the document's time; an empty cell changes nothing.
    """
    with with_lines_to_paste(options.description):
        return _read_changes(source, like, options)


def _read_changes(source: Source, like: Document, options: TableOptions) -> TableChanges:
    grids = open_table(source, options.max_size)
    if isinstance(grids, str):
        raise CannotBuild(tr("expected a table, not JSON"))
    all_cells, reader = series_cells(grids, options._replace(defaults=_defaults(like)))
    finder = _SeriesFinder(like)
    document_type = _document_type(like)
    problems = Problems()
    found = []
    for cells in all_cells:
        with problems.noting(), suppress(OtherDays):
            typed = cells._replace(fallback=[*document_type, *cells.fallback])
            found.append(reader.read(typed, lambda identity: finder.find(identity).unit))
    problems.raise_if_any()
    reader.report_other_days(found)
    check_alike(found)
    raise_doubts(found, reader)

    values: dict[str, list[Event]] = {}
    tables: dict[str, list[TableSeries]] = {}
    understood = []
    export = EditedExport(like)
    exported: dict[str, Series] = {}
    for table in found:
        if not table.values:
            continue
        series = finder.find(table.identity)
        if table.identity.cells.is_export:
            export.check_fields(table, series)
            exported[series.identification] = series
        tables.setdefault(series.identification, []).append(table)
        with cured_by(partial(for_placing, table.identity.cells, table.starts)):
            events = _as_events(table, series.span)
        values.setdefault(series.identification, []).extend(events)
        span, held = _span_and_minutes(events)
        summary = figures(table, span, held)
        field = table.identity.resource_field
        resource = series_fields(series).get(field.field) if field else None
        reader.log.events += events_of(table, span, resource)
        origin = tr("{place}, for {series}", place=summary.origin, series=series.title)
        understood.append(summary._replace(origin=origin))
    if not values:
        raise CannotBuild(tr("the table has no values"))
    for identification, events in values.items():
        events.sort(key=lambda event: event.span)
        with cured_by(partial(_for_overlaps, tables[identification])):
            _refuse_overlaps(events)

    for identification, series in exported.items():
        export.check_times(series, values[identification])
    if exported:
        export.check_series(values)
    not_taken = list(dict.fromkeys(export.not_taken))
    return TableChanges(values, reader.log.read_back(understood), not_taken)


def _defaults(like: Document) -> tuple[Cell, ...]:
    """The format, the version and the day of the document, which the table need not repeat."""
    texts = {FORMAT: like.schema.format, VERSION: like.schema.version or ""}
    if like.layout.period and like.layout.one_day:
        texts[DAY] = local_day(like.period.start).isoformat()
    return tuple(Cell(text, name, tr_in("place", "the document")) for name, text in texts.items())


def _document_type(like: Document) -> list[Cell]:
    """The type of the document as a cell, if its format has types."""
    name = like.layout.type
    if not name:
        return []
    return [Cell(Verbatim(document_fields(like)[name]), name, tr_in("place", "the document"))]


class _SeriesFinder:
    """Finds the series of the document that a column of the table is about."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._header = document_fields(document)
        self._series = list(document.series)
        # For a field's name and text, the indexes of the series that have it.
        self._having: dict[tuple[str, str], set[int]] = {}
        for index, series in enumerate(self._series):
            for field in series_fields(series).items():
                self._having.setdefault(field, set()).add(index)
        self._index_technical_resources()

    def _index_technical_resources(self) -> None:
        """Lets a table call a turbine its resource, where the series names the wind farm too."""
        authoring = authoring_of(self._document.schema.format)
        for (name, code), indexes in list(self._having.items()):
            if name == authoring.technical_resource:
                resource = authoring.vocabulary.elements[Term.RESOURCE]
                self._having.setdefault((resource, code), set()).update(indexes)

    def find(self, identity: SeriesIdentity) -> Series:
        """The one series that has all fields stated. Among several, the heading may name one."""
        self._check_header(identity)
        kind = identity.names.kind
        heading, _, origin = identity.cells.heading
        stated = _identifying_fields(identity)
        fitting = {
            index
            for index, series in enumerate(self._series)
            if series.layout.element == kind.element
        }
        for field in stated.items():
            fitting &= self._having.get(field, set())
        named = fitting & self._having.get((kind.identification, heading), set())
        candidates = [self._series[index] for index in sorted(named or fitting)]
        if len(candidates) == 1:
            return candidates[0]
        if not candidates:
            problem = tr("the document has no series with values")
            if stated:
                fields = listing(f"{name} {shorten(text)}" for name, text in stated.items())
                problem = tr("the document has no series with {fields}", fields=fields)
            error = CannotBuild(f"{origin}: {problem}")
            raise error.cured_by(without(identity.cells))
        names = [quote(series.identification) for series in candidates[:_MOST_NAMED]]
        if len(candidates) > _MOST_NAMED:
            names.append(tr_in("series", "another"))
        problem = tr(
            "this may be series {names}; "
            "head the column with its identification, or its resource and name",
            names=listing(names, "or"),
        )
        choice = Choice([series.identification for series in candidates])
        cure = with_keys(identity.cells, **{kind.identification: choice})
        raise CannotBuild(f"{origin}: {problem}").cured_by(cure)

    def _check_header(self, identity: SeriesIdentity) -> None:
        """Refuses a table that is about another document."""
        of_table = identity.names.entry.format
        of_document = self._document.schema.format
        if of_table != of_document:
            raise CannotBuild(
                tr(
                    "the table is for {of_table}, but the document is {of_document}",
                    of_table=of_table,
                    of_document=of_document,
                )
            )
        layout = self._document.layout
        for name, (text, origin) in identity.at(Level.DOCUMENT).items():
            known = self._header.get(name)
            if text == known:
                continue
            if name not in (layout.revision, layout.created):
                found = tr(
                    "{field} is {found}, but the document has {known}",
                    field=name,
                    found=quote(text),
                    known=quote(known or ""),
                )
                raise CannotBuild(f"{origin}: {found}")
            identity.log.pass_over(origin, text, tr("as it follows from the document"))


def _identifying_fields(identity: SeriesIdentity) -> dict[str, str]:
    """The fields by which a table says which series it means: all but those of its time."""
    kind = identity.names.kind
    # Values with a unit of their own are converted to that of the series, whichever it is.
    ignored_unit = None
    if identity.unit and not identity.cells.is_export:
        ignored_unit = identity.term(Term.UNIT)
    return {
        name: given.text
        for name, given in identity.at(Level.SERIES).items()
        if not kind.is_time_field(name) and given is not ignored_unit
    }


def _as_events(table: TableSeries, within: Span) -> list[Event]:
    """The rows in the order of time. One without an end holds until the next."""
    rows = sorted(range(len(table.starts)), key=table.starts.__getitem__)
    starts = [table.starts[row] for row in rows]
    _refuse_full_hours(table)
    last_end = within.end
    if table.timeline.spacing and not table.frame.interval:
        last_end = starts[-1] + table.timeline.spacing
    step = MINUTE if table.frame.by_minute else QUARTER_HOUR

    events = []
    problems = Problems()
    for row, start, following in zip(rows, starts, [*starts[1:], last_end], strict=True):
        span = Span(start, table.ends[row] or following)
        starts_within = within.start <= start < within.end
        if not starts_within or span.end > within.end:
            problem = tr(
                "{time} is outside {period}", time=local_range(span), period=local_range(within)
            )
            problems.add(table.time_origin(row), problem)
        elif any(bound.timestamp() % step.seconds for bound in span):
            problems.add(
                table.time_origin(row),
                tr("{time} is not on the format's grid", time=local_range(span)),
            )
        value = Given(table.values[row], table.origin(row))
        events.append(Event(span, value, value.origin, table.reasons.get(row, {})))
    problems.raise_if_any()
    return events


def _refuse_full_hours(table: TableSeries) -> None:
    """Refuses rows for quarter hours that all start on the hour and do not say when they end."""
    ends_are_known = table.names.kind.blocks or table.timeline.has_ends
    if ends_are_known or not table.timeline.in_quarter_hours:
        return
    if len(table.starts) > 1 and all(start.minute == 0 for start in table.starts):
        readings = tr("a full hour may stand for the hour or its first quarter; add a column End")
        raise CannotBuild(f"{table.time_origin(0)}: {readings}")


def _span_and_minutes(events: list[Event]) -> tuple[Span, list[tuple[str, int]]]:
    """The time from the first event to the last, and for how many minutes each value holds."""
    minutes = [(value.text, (span.end - span.start) // MINUTE) for span, value, *_ in events]
    return Span(events[0].span.start, events[-1].span.end), minutes


def _for_overlaps(tables: list[TableSeries]) -> Cure | None:
    """The cure for a series of the document that gets two values for one time."""
    first, *others = tables
    if others:
        return for_series_alike(first.identity.cells, others[0].identity.cells)
    return for_placing(first.identity.cells, first.starts)


def _refuse_overlaps(ordered: list[Event]) -> None:
    for (early, first, *_), (late, second, *_) in pairwise(ordered):
        if late.start < early.end or late.start == early.start:
            raise CannotBuild(
                tr(
                    "{place}: {time} has a value in {other_place} too",
                    place=second.origin,
                    time=local_range(late),
                    other_place=first.origin,
                )
            )
