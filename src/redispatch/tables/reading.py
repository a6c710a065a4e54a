"""The pipeline from a table's file to its series, and on to the recipes of its documents."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from redispatch.drafting.placing import MINUTE
from redispatch.drafting.recipe import Points, Problems, Recipe, SeriesRecipe
from redispatch.errors import CannotBuild
from redispatch.messages.wording import listing, quote
from redispatch.objects.assembling import Assembly
from redispatch.system.progress import tracked
from redispatch.tables.cells.grid import Grid
from redispatch.tables.cells.numbers import NumberReader
from redispatch.tables.documents.pieces import Cutter, Piece
from redispatch.tables.documents.recipes import check_split_series, gather, missing_fields
from redispatch.tables.documents.summary import add_remarks, summary
from redispatch.tables.headings.columns import Level
from redispatch.tables.layout.header import find_start, without_hints
from redispatch.tables.layout.sections import read_sections
from redispatch.tables.read_back import Log, ReadBack
from redispatch.tables.series.joining import check_alike, join
from redispatch.tables.series.sorting import SeriesCells, sort_cells
from redispatch.tables.series.table_series import SeriesReader, TableSeries
from redispatch.tables.series.values import find_units
from redispatch.tables.settings import TableOptions
from redispatch.timeseries.days import Span, day_span


class Reading(NamedTuple):
    recipes: list[Recipe]
    pieces: list[tuple[TableSeries, list[Piece]]]
    log: Log

    def read_back(self) -> ReadBack:
        found = []
        for series, pieces in self.pieces:
            add_remarks(series, self.log)
            spans = [piece.span for piece in pieces if piece.span]
            span = Span(min(s.start for s in spans), max(s.end for s in spans)) if spans else None
            if series.values:
                found.append(
                    summary(series, span, (item for piece in pieces for item in _held(piece)))
                )
        return self.log.read_back(found)


def read_table(grids: list[Grid], options: TableOptions) -> Reading:
    cells, reader = series_cells(grids, options)
    problems, found = Problems(), []
    if not any(own.is_export or any(own.values.texts) for own in cells):
        _note_missing_fields(cells, reader, problems)
    for own in tracked(cells, "Reading series"):
        with problems.noting():
            found.append(reader.read(own))
    problems.raise_if_any()
    check_split_series(found)
    check_alike(found)
    pieces = []
    for series in join(found):
        with problems.noting():
            pieces.append((series, list(Cutter(series, reader).pieces())))
    problems.raise_if_any()
    return Reading(gather([piece for _, own in pieces for piece in own]), pieces, reader.log)


def _note_missing_fields(
    cells: list[SeriesCells], reader: SeriesReader, problems: Problems
) -> None:
    """An empty template is told all that it lacks in one run, and not its values first."""
    missing = []
    for own in cells:
        with suppress(CannotBuild):  # reading the series will say it
            description = reader.describe(own, None)
            find_units(description, own.values)
            names, span = description.names, day_span(description.names.entry.first_day)
            series = SeriesRecipe(names.kind, description.at(Level.SERIES), span, Points([], []))
            if any(own.axis.strips):
                recipe = Recipe(names.entry, description.at(Level.DOCUMENT), span, [series])
                missing += (
                    Assembly(recipe).missing if series.fields or not names.layout.withdrawal else []
                )
    if missing:
        problems.add("", missing_fields(missing))


def series_cells(
    grids: list[Grid], options: TableOptions
) -> tuple[list[SeriesCells], SeriesReader]:
    log, chosen = Log(), _chosen(grids, options.sheet)
    sheets = [(grid, rows := without_hints(grid), find_start(rows)) for grid in chosen]
    tables = [(grid, rows, start) for grid, rows, start in sheets if start]
    if len(tables) > 1:
        names = listing(quote(grid.name) for grid, *_ in tables)
        raise CannotBuild(f"the sheets {names} each hold a table; choose one with --sheet")
    if not tables:
        raise CannotBuild("found no table: expected a header such as Start;Qty, and rows below it")
    grid, rows, start = tables[0]
    for other in grids:
        if other is not grid and other.rows and not other.hidden:
            log.pass_over("a sheet", other.name, "as one sheet is read")
    sections = read_sections(rows, start)
    cells = [own for section in sections for own in sort_cells(section, options.settings, log)]
    texts = (text for own in cells for text in own.values.texts)
    return cells, SeriesReader(
        options.settings, NumberReader(texts, grid.delimiter, options.decimal), log
    )


def _chosen(grids: list[Grid], sheet: str | None) -> list[Grid]:
    if sheet is None:
        return [grid for grid in grids if not grid.hidden]
    if found := [grid for grid in grids if grid.name.lower() == sheet.lower()]:
        return found
    raise CannotBuild(
        f"there is no sheet {quote(sheet)}, only {listing(quote(g.name) for g in grids)}"
    )


def _held(piece: Piece) -> Iterator[tuple[str, int]]:
    if piece.series is None:
        return
    kind, _, span, points = piece.series
    if not kind.blocks or span is None:
        yield from ((value, 15 if span else 0) for value in points.values)
        return
    step = piece.step // MINUTE
    ordered = sorted(zip(points.positions, points.values, strict=True))
    offsets = [
        *((position - 1) * step for position, _ in ordered),
        (span.end - span.start) // MINUTE,
    ]
    yield from (
        (value, late - early)
        for (_, value), (early, late) in zip(ordered, pairwise(offsets), strict=True)
    )
