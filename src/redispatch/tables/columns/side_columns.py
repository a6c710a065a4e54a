"""The columns of words beside the values, which may say something about their rows."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from redispatch.authoring.notation.numbers import is_number
from redispatch.authoring.notation.times import looks_like_time
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.columns.table_columns import ColumnRoles, TableColumn
from redispatch.tables.headings.keywords import Topic, topic_of

# So many different cells tell whether a column holds words.
_SAMPLE = 20


class SideColumn(NamedTuple):
    """A column that gives no time, value or field, such as one of remarks or flags."""

    cells: ColumnCells
    # Whether its cells are remarks, which the read-back quotes.
    has_remarks: bool
    # The words that say that a row does not count.
    refused_words: frozenset[str]
    # What a description would call it.
    name: str

    def only(self, rows: Sequence[int]) -> "SideColumn":
        """The same column, cut down to these rows."""
        return self._replace(cells=self.cells.only(rows))


def side_columns(columns: list[TableColumn], roles: ColumnRoles) -> list[SideColumn]:
    """Those of the columns that have no role, and hold words or flags."""
    with_role = {column.index for column in (*roles.series, *roles.fields)}
    for reasons in roles.reasons.values():
        with_role.update(column.index for column in reasons)
    of_times = {cells.origin for cells in roles.axis.columns}
    found = []
    for column in columns:
        if column.index in with_role or column.cells.origin in of_times:
            continue
        topic = topic_of(column.words)
        refused_words = roles.refused_words.get(column.index, frozenset())
        has_words = any(map(_is_prose, islice(column.distinct, _SAMPLE)))
        has_remarks = topic is Topic.REMARK or (topic is None and has_words)
        if has_words or has_remarks or refused_words:
            found.append(SideColumn(column.cells, has_remarks, refused_words, column.name))
    return found


def _is_prose(text: str) -> bool:
    return len(text) > 1 and not is_number(text) and not looks_like_time(text)
