"""The steps from the sheets of a table to its series, and on to the recipes of its documents."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from itertools import chain

from redispatch.authoring.assembling import Assembly
from redispatch.authoring.notation.numbers import NumberReader
from redispatch.authoring.recipe import Problems, Recipe
from redispatch.core.language import tr
from redispatch.errors import CannotBuild, StoppedEarly
from redispatch.system.progress import tracked
from redispatch.tables.cells.grid import Grid
from redispatch.tables.description.cures import with_lines_to_paste
from redispatch.tables.description.diagnosis import with_unit
from redispatch.tables.documents.figures import read_back_of
from redispatch.tables.documents.filling import filled_in
from redispatch.tables.documents.recipes import (
    gather,
    labels_of_template,
    missing_fields,
    missing_from_blank,
)
from redispatch.tables.documents.splitting import split_series
from redispatch.tables.doubts import in_sheet, in_values
from redispatch.tables.layout.sheets import choose_sheet
from redispatch.tables.read_back import Log, ReadBack
from redispatch.tables.series.consistency import check_alike, check_split_series
from redispatch.tables.series.grouping import SeriesCells, group_cells
from redispatch.tables.series.joining import check_told_apart, join
from redispatch.tables.series.one_day import OtherDays
from redispatch.tables.series.table_series import SeriesReader, TableSeries
from redispatch.tables.settings import TableOptions

# Series are held against each other in batches of this size, before all have been read.
BATCH = 200
MOST_FAILED_SERIES = 50


def read_table(
    grids: list[Grid], options: TableOptions, file_name: str, wants_figures: bool
) -> tuple[list[Recipe], ReadBack]:
    """The recipes of a table's documents and what was understood, with figures if wanted."""
    with with_lines_to_paste(options.description):
        return _read_table(grids, options, file_name, wants_figures)


def _read_table(
    grids: list[Grid], options: TableOptions, file_name: str, wants_figures: bool
) -> tuple[list[Recipe], ReadBack]:
    cells, reader = series_cells(grids, options)
    labels = labels_of_template(grids)
    found = _read_series(cells, reader, labels)
    check_split_series(found)
    check_alike(found)
    raise_doubts(found, reader)

    split = []
    problems = _SeriesProblems()
    for series in join(found):
        with problems.noting_series():
            split.append((series, split_series(series, reader)))
    problems.raise_if_any()
    for series, parts in split:
        spans = [part.span for part in parts if part.span]
        in_values.doubt_time_left_out(series, spans, reader.log)
    recipes = gather(filled_in([part for _, parts in split for part in parts], options))
    _refuse_lacking_units(found, recipes, labels)
    if wants_figures:
        return recipes, read_back_of(split, file_name, reader.log)
    return recipes, reader.log.read_back([])


def _refuse_lacking_units(
    found: list[TableSeries], recipes: list[Recipe], labels: Mapping[str, str]
) -> None:
    """Refuses values without a unit here, where the lines that give them one can be offered."""
    lacking = [series for series in found if series.units.is_assumed and not series.units.code]
    # The unit of costs follows from their business type.
    lacking = [series for series in lacking if not series.names.vocabulary.usual_unit]
    if not lacking:
        return
    if missing := [name for recipe in recipes for name in Assembly(recipe).missing]:
        cures = [with_unit(series.cells) for series in lacking[:MOST_FAILED_SERIES]]
        raise CannotBuild(missing_fields(missing, labels)).cured_by(*cures)


def series_cells(
    grids: list[Grid], options: TableOptions
) -> tuple[list[SeriesCells], SeriesReader]:
    """The cells of each series on the sheet that holds the table, and a reader for them."""
    log = Log()
    sections, delimiter, other_remarks, hidden = choose_sheet(
        grids, options.sheet, options.description, log
    )
    found: list[SeriesCells] = []
    for section in sections:
        found += group_cells(section, options, log)
    if other_remarks:
        found = [cells._replace(remarks=cells.remarks + other_remarks) for cells in found]
    all_values = chain.from_iterable(texts for cells in found for texts in cells.number_texts)
    numbers = NumberReader(all_values, delimiter, options.decimal)
    return found, SeriesReader(options, numbers, log, hidden)


def _read_series(
    all_cells: list[SeriesCells], reader: SeriesReader, labels: Mapping[str, str]
) -> list[TableSeries]:
    """Reads each series, and raises the faults of all together."""
    found = []
    problems = _SeriesProblems()
    if missing := missing_from_blank(all_cells, reader):
        problems.add("", missing_fields(missing, labels))
    for cells in tracked(all_cells, tr("Reading series")):
        with problems.noting_series(), suppress(OtherDays):
            found.append(reader.read(cells))
        if not problems.messages and len(found) % BATCH == 0:
            check_told_apart(found[-BATCH:])
    problems.raise_if_any()
    reader.report_other_days(found)
    return found


class _SeriesProblems(Problems):
    """Collects the faults of series, and gives up once the next would not be shown."""

    def __init__(self) -> None:
        super().__init__()
        self._failed = 0

    @contextmanager
    def noting_series(self) -> Iterator[None]:
        """Like `noting`, for the work on one series."""
        if self._failed == MOST_FAILED_SERIES:
            raise StoppedEarly(*self.messages).cured_by(*self.cures)
        with self.noting():
            try:
                yield
            except CannotBuild:
                self._failed += 1
                raise


def raise_doubts(found: list[TableSeries], reader: SeriesReader) -> None:
    """Notes the doubts in the reader's log. The series are as they were read, and not joined."""
    log = reader.log
    found = [series for series in found if series.values]
    in_sheet.doubt_hidden(found, reader.hidden, log)
    in_sheet.doubt_titles(found, log)
    in_sheet.read_remarks(found, log)
    for series in found:
        in_sheet.doubt_direction(series, reader.options.fields, log)
        in_values.doubt_lacking_unit(series, log)
        in_values.doubt_meter_readings(series, log)
        in_values.doubt_outlier(series, log)
        if reader.options.rounding:
            in_values.doubt_rounding(series, reader.unrounded, log)
