"""Reads a table as changes to a document, which gives all that the table leaves out."""

from itertools import pairwise
from typing import NamedTuple

from redispatch.authoring.events import Event
from redispatch.authoring.notation.cell_text import Verbatim
from redispatch.authoring.placing import MINUTE
from redispatch.authoring.recipe import Given, Problems
from redispatch.authoring.vocabulary import Term
from redispatch.core.days import QUARTER_HOUR, Span, local_day, local_range
from redispatch.core.document import Document, Series
from redispatch.core.document.fields import document_fields, series_fields
from redispatch.core.reading.sources import Source
from redispatch.core.wording import listing, quote, shorten
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import Cell
from redispatch.tables.documents.figures import figures
from redispatch.tables.edited_exports import EditedExport
from redispatch.tables.files.opening import open_table
from redispatch.tables.headings.format_fields import DAY, FORMAT, VERSION, Level
from redispatch.tables.read_back import ReadBack
from redispatch.tables.reading import series_cells
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.series.joining import check_alike
from redispatch.tables.series.table_series import TableSeries
from redispatch.tables.settings import TableOptions

MOST_NAMED = 5


class TableChanges(NamedTuple):
    """`values` are by the identification of the document's series, in the order of time.

    `not_taken` says which edits of an export have no effect.
    """

    values: dict[str, list[Event]]
    read_back: ReadBack
    not_taken: list[str]


def read_changes(source: Source, like: Document, options: TableOptions) -> TableChanges:
    """The rows may cover any part of the document's time; an empty cell changes nothing."""
    grids = open_table(source, options.max_size)
    if isinstance(grids, str):
        raise CannotBuild("expected a table, not JSON")
    cells, reader = series_cells(grids, options._replace(defaults=_defaults(like)))
    known, problems, found = _Known(like), Problems(), []
    for own in cells:
        with problems.noting():
            own = own._replace(fallback=[*known.fallback, *own.fallback])
            found.append(reader.read(own, lambda description: known.match(description).unit))
    problems.raise_if_any()
    check_alike(found)
    values: dict[str, list[Event]] = {}
    understood, export, exported = [], EditedExport(like), dict[str, Series]()
    for series in (series for series in found if series.values):
        match = known.match(series.identity)
        if series.identity.cells.is_export:
            export.check_fields(series, match)
            exported[match.identification] = match
        changes = _changes(series, match.span)
        values.setdefault(match.identification, []).extend(changes)
        span = Span(changes[0].span.start, changes[-1].span.end)
        held = ((value.text, (end - start) // MINUTE) for (start, end), value, *_ in changes)
        own_figures = figures(series, span, held)
        understood.append(own_figures._replace(origin=f"{own_figures.origin}, for {match.title}"))
    for changes in values.values():
        _check_no_overlap(changes)
    if not values:
        raise CannotBuild("the table has no values")
    for identification, match in exported.items():
        export.check_times(match, values[identification])
    if exported:
        export.check_series(values)
    return TableChanges(
        values, reader.log.read_back(understood), list(dict.fromkeys(export.not_taken))
    )


def _defaults(like: Document) -> tuple[Cell, ...]:
    texts = {FORMAT: like.schema.format, VERSION: like.schema.version or ""}
    if like.layout.period and like.layout.one_day:
        texts[DAY] = local_day(like.period.start).isoformat()
    return tuple(Cell(text, name, "the document") for name, text in texts.items())


class _Known:
    """Finds the series of the document that a column of the table is about."""

    def __init__(self, like: Document) -> None:
        self.like, self.header = like, document_fields(like)
        self.series = [(series, series_fields(series)) for series in like.series]
        kind = like.layout.type
        self.fallback = [Cell(Verbatim(self.header[kind]), kind, "the document")] if kind else []
        self._having: dict[tuple[str, str], set[int]] = {}
        for number, (_, fields) in enumerate(self.series):
            for field in fields.items():
                self._having.setdefault(field, set()).add(number)

    def match(self, description: SeriesIdentity) -> Series:
        self._check_header(description)
        kind, (heading, _, origin) = description.names.kind, description.cells.heading
        unit = description.term(Term.UNIT)
        stated = {
            name: given.text
            for name, given in description.at(Level.SERIES).items()
            if not name.startswith(f"{kind.period}/")
            and name not in kind.split_bounds
            and (given is not unit or description.cells.is_export or not description.unit)
        }
        fitting = {
            n for n, (series, _) in enumerate(self.series) if series.layout.element == kind.element
        }
        for field in stated.items():
            fitting &= self._having.get(field, set())
        fitting = fitting & self._having.get((kind.identification, heading), set()) or fitting
        if len(fitting) == 1:
            return self.series[fitting.pop()][0]
        if not fitting:
            what = listing(f"{name} {shorten(text)}" for name, text in stated.items()) or "values"
            raise CannotBuild(f"{origin}: the document has no series with {what}")
        names = [quote(self.series[n][0].identification) for n in sorted(fitting)[:MOST_NAMED]]
        more = ["another"] * (len(fitting) > MOST_NAMED)
        advice = "head the column with its identification, or its resource and name"
        raise CannotBuild(f"{origin}: this may be series {listing(names + more, 'or')}; {advice}")

    def _check_header(self, description: SeriesIdentity) -> None:
        if description.names.entry.format != self.like.schema.format:
            found = description.names.entry.format
            raise CannotBuild(
                f"the table is for {found}, but the document is {self.like.schema.format}"
            )
        layout = self.like.layout
        for name, (text, origin) in description.at(Level.DOCUMENT).items():
            if text != (own := self.header.get(name)):
                if name not in (layout.revision, layout.created):
                    found = f"{name} is {quote(text)}, but the document has {quote(own or '')}"
                    raise CannotBuild(f"{origin}: {found}")
                description.log.pass_over(origin, text, "as it follows from the document")


def _changes(series: TableSeries, within: Span) -> list[Event]:
    rows = sorted(range(len(series.starts)), key=series.starts.__getitem__)
    starts, timeline = [series.starts[row] for row in rows], series.timeline
    is_open = not (series.names.kind.blocks or timeline.has_ends) and timeline.in_quarter_hours
    if is_open and len(rows) > 1 and not any(start.minute for start in starts):
        readings = "a full hour may stand for the hour or its first quarter; add a column End"
        raise CannotBuild(f"{series.time_origin(0)}: {readings}")
    last = within.end
    if timeline.spacing and not series.frame.interval:
        last = starts[-1] + timeline.spacing
    changes, problems = list[Event](), Problems()
    for row, start, following in zip(rows, starts, [*starts[1:], last], strict=True):
        span = Span(start, series.ends[row] or following)
        if span.start < within.start or span.end > within.end or span.start >= within.end:
            problems.add(
                series.time_origin(row), f"{local_range(span)} is outside {local_range(within)}"
            )
        elif any(
            bound.timestamp() % (MINUTE if series.frame.by_minute else QUARTER_HOUR).seconds
            for bound in span
        ):
            problems.add(
                series.time_origin(row), f"{local_range(span)} is not on the format's grid"
            )
        value = Given(series.values[row], series.origin(row))
        changes.append(Event(span, value, value.origin, series.reasons.get(row, {})))
    problems.raise_if_any()
    return changes


def _check_no_overlap(changes: list[Event]) -> None:
    changes.sort(key=lambda change: change.span)
    for (early, first, *_), (late, second, *_) in pairwise(changes):
        if late.start < early.end or late.start == early.start:
            raise CannotBuild(
                f"{second.origin}: {local_range(late)} has a value in {first.origin} too"
            )
