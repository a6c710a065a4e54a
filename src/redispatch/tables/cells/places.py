"""The rows and columns of a sheet in which a selection of cells lies."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache

from redispatch.core.language import tr, translated
from redispatch.core.wording import listing
from redispatch.tables.cells.grid import PLACE, column_index, column_letters

_MOST_RUNS = 6


def row_and_column(origin: str) -> tuple[int, int] | None:
    """The number of the row and the index of the column that an origin names.

    >>> row_and_column("row 2, column B (MW)")
    (2, 1)
    """
    match = _pattern_of(translated(PLACE)).match(origin)
    if match is None:
        return None
    return int(match["row"]), column_index(match["column"])


@cache
def _pattern_of(wording: str) -> re.Pattern[str]:
    """The pattern for the name of a cell, however a language words it."""
    pattern = re.escape(wording).replace(r"\{row\}", r"(?P<row>\d+)")
    return re.compile(pattern.replace(r"\{column\}", "(?P<column>[A-Z]+)"))


class Places:
    """Collects the rows and the columns of the cells of series, whichever way these run."""

    def __init__(self) -> None:
        self.rows: set[int] = set()
        self.columns: set[int] = set()
        self._extents: set[tuple[int, int, int]] = set()

    def add(self, origin: Callable[[int], str], indexes: Sequence[int]) -> None:
        """Adds the cells of one series, which `origin` names by their indexes."""
        if not indexes:
            return
        first, last = row_and_column(origin(indexes[0])), row_and_column(origin(indexes[-1]))
        if first and last and first[1] == last[1]:
            # Columns side by side share their rows, which need not be looked up again.
            extent = first[0], last[0], len(indexes)
            if extent in self._extents:
                indexes = indexes[:1]
            self._extents.add(extent)
        for index in indexes:
            if place := row_and_column(origin(index)):
                self.rows.add(place[0])
                self.columns.add(place[1])


def name_rows(numbers: Iterable[int]) -> str:
    """Names rows by their numbers.

    >>> name_rows([2, 3, 4, 9]), name_rows([5])
    ('rows 2 to 4 and 9', 'row 5')
    """
    ordered = sorted(numbers)
    if len(ordered) == 1:
        return tr("row {row}", row=ordered[0])
    return tr("rows {rows}", rows=_runs(ordered, str))


def name_columns(indexes: Iterable[int]) -> str:
    """Names columns by their letters."""
    ordered = sorted(indexes)
    if len(ordered) == 1:
        return tr("column {column}", column=column_letters(ordered[0]))
    return tr("columns {columns}", columns=_runs(ordered, column_letters))


def _runs(ordered: list[int], name: Callable[[int], str]) -> str:
    runs: list[list[int]] = []
    for number in ordered:
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    texts = []
    for run in runs[:_MOST_RUNS]:
        if len(run) == 1:
            texts.append(name(run[0]))
        else:
            texts.append(tr("{first} to {last}", first=name(run[0]), last=name(run[-1])))
    if others := sum(map(len, runs[_MOST_RUNS:])):
        texts.append(tr("{count} more", count=others))
    return listing(texts)
