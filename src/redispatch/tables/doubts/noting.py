"""The doubts that several steps raise: about hidden cells, and about words for "cancelled"."""

from collections.abc import Collection
from functools import lru_cache

from redispatch.authoring.notation.words import words_of
from redispatch.core.language import tr
from redispatch.tables import spellings
from redispatch.tables.cells.places import name_columns, name_rows
from redispatch.tables.doubts.doubt import DoubtKind
from redispatch.tables.read_back import Log, quote_remark


def doubt_hidden_cells(
    rows: Collection[int], columns: Collection[int], sheet: str, log: Log
) -> None:
    """Doubts hidden rows and columns that hold values. `sheet` begins the origin."""
    message = tr("the values there are hidden or filtered out, but are read like all others")
    if rows:
        log.doubt(DoubtKind.HIDDEN, sheet + name_rows(rows), message)
    if columns:
        log.doubt(DoubtKind.HIDDEN, sheet + name_columns(columns), message)


def doubt_cancelled(remark: str, origin: str, log: Log) -> None:
    """Doubts a remark that has a word for "cancelled" anywhere in it."""
    if speaks_of_cancelling(remark):
        log.doubt(
            DoubtKind.CANCELLED,
            origin,
            tr(
                "{remark} speaks of cancelling, but the values are read all the same",
                remark=quote_remark(remark),
            ),
        )


@lru_cache(maxsize=1024)
def speaks_of_cancelling(remark: str) -> bool:
    """Whether one of its words is one that we know for "cancelled"."""
    return not spellings.CANCELLED.isdisjoint(words_of(remark))
