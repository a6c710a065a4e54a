"""The pipeline from a table's file to its series, and on to the recipes of its documents."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from redispatch.authoring.notation.numbers import NumberReader
from redispatch.authoring.recipe import Problems, Recipe
from redispatch.errors import CannotBuild, StoppedEarly
from redispatch.system.progress import tracked
from redispatch.tables.cells.grid import Grid
from redispatch.tables.documents.figures import add_remarks, figures_of_parts, remark_on_name
from redispatch.tables.documents.recipes import gather, missing_fields, missing_from_blank
from redispatch.tables.documents.splitting import SeriesPart, split_series
from redispatch.tables.layout.sheets import choose_sheet
from redispatch.tables.read_back import Log, ReadBack
from redispatch.tables.series.grouping import SeriesCells, group_cells
from redispatch.tables.series.joining import check_alike, check_split_series, check_told_apart, join
from redispatch.tables.series.table_series import SeriesReader, TableSeries
from redispatch.tables.settings import TableOptions

# Series are held against each other in batches of this size, before all have been read.
BATCH = 200
MOST_FAILED_SERIES = 50


class TableContent(NamedTuple):
    recipes: list[Recipe]
    parts: list[tuple[TableSeries, list[SeriesPart]]]
    log: Log

    def read_back(self, file_name: str) -> ReadBack:
        found = [(series, parts) for series, parts in self.parts if series.values]
        for series, _ in found:
            add_remarks(series, self.log)
        understood = [figures_of_parts(*own) for own in found]
        remark_on_name(file_name, understood, self.log)
        return self.log.read_back(understood)


class _SeriesProblems(Problems):
    """Gives up once so many series have failed that the others would not be shown."""

    def __init__(self) -> None:
        super().__init__()
        self._failed = 0

    @contextmanager
    def noting_series(self) -> Iterator[None]:
        if self._failed == MOST_FAILED_SERIES:
            raise StoppedEarly(*self.messages)
        with self.noting():
            try:
                yield
            except CannotBuild:
                self._failed += 1
                raise


def read_table(grids: list[Grid], options: TableOptions) -> TableContent:
    cells, reader = series_cells(grids, options)
    found = _read_series(cells, reader)
    check_split_series(found)
    check_alike(found)
    parts, problems = [], _SeriesProblems()
    for series in join(found):
        with problems.noting_series():
            parts.append((series, split_series(series, reader)))
    problems.raise_if_any()
    return TableContent(gather([part for _, own in parts for part in own]), parts, reader.log)


def _read_series(cells: list[SeriesCells], reader: SeriesReader) -> list[TableSeries]:
    found, problems = [], _SeriesProblems()
    if missing := missing_from_blank(cells, reader):
        problems.add("", missing_fields(missing))
    for one in tracked(cells, "Reading series"):
        with problems.noting_series():
            found.append(reader.read(one))
        if not problems.messages and len(found) % BATCH == 0:
            check_told_apart(found[-BATCH:])
    problems.raise_if_any()
    return found


def series_cells(
    grids: list[Grid], options: TableOptions
) -> tuple[list[SeriesCells], SeriesReader]:
    log = Log()
    sections, delimiter, elsewhere = choose_sheet(grids, options.sheet, log)
    cells = [own for section in sections for own in group_cells(section, options, log)]
    if elsewhere:
        cells = [own._replace(remarks=own.remarks + elsewhere) for own in cells]
    numbers = NumberReader(
        (t for own in cells for t in own.values.texts), delimiter, options.decimal
    )
    return cells, SeriesReader(options, numbers, log)
