"""Refuses a long table as soon as it is clear that its times cannot be read."""

from redispatch.authoring.notation.numbers import is_number
from redispatch.authoring.notation.times import NO_COLON, looks_like_time, read_range
from redispatch.authoring.recipe import Problems
from redispatch.errors import CannotBuild, StoppedEarly
from redispatch.tables.cells.grid import Row
from redispatch.tables.headings.keywords import Topic
from redispatch.tables.layout import row_kinds as kinds
from redispatch.tables.layout.notes import CellNamer

MOST_UNREADABLE = 200


class UnreadableTimes:
    """Counts the rows of values that have text in their column of times, but no time."""

    def __init__(self, header: Row, place: CellNamer) -> None:
        self._header, self._place = header, place
        self._axis = kinds.axis_columns(header)
        self._times = [c for c in self._axis if kinds.topic(header.get(c)) is Topic.TIME]
        self._rows: list[Row] = []

    def check(self, row: Row) -> None:
        if self._is_unreadable(row):
            self._rows.append(row)
        if len(self._rows) == MOST_UNREADABLE:
            raise StoppedEarly(*self._messages())

    def _is_unreadable(self, row: Row) -> bool:
        if not self._times or not row.get(self._times[0]):
            return False
        if any(_may_be_time(row.get(column)) for column in self._axis):
            return False
        return any(map(is_number, row.filled)) and not any(map(looks_like_time, row.filled))

    def _messages(self) -> list[str]:
        faults, problems = [], Problems()
        for index, row in enumerate(self._rows):
            try:
                read_range(row.get(self._times[0]))
            except CannotBuild as error:
                faults.append((index, str(error)))
        problems.add_each(faults, self._origin)
        return list(problems.messages)

    def _origin(self, index: int) -> str:
        row, column = self._rows[index], self._times[0]
        return f"{self._place(row.number, column)} ({self._header.get(column)[:70]})"


def _may_be_time(text: str) -> bool:
    """A number may be a position, a part of a date or a Unix time."""
    return is_number(text) or bool(NO_COLON.fullmatch(text))
