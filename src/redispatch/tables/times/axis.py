"""What the times of a series are read from: the table's columns, and the fields around them."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

from redispatch.authoring.notation.zones import Zone
from redispatch.core.days import Span
from redispatch.tables.cells.grid import ColumnCells


class Side(NamedTuple):
    """The columns for the start or for the end. `zone` is what the heading says."""

    times: ColumnCells | None = None
    days: ColumnCells | None = None
    zones: ColumnCells | None = None
    zone: Zone | None = None

    def only(self, rows: Sequence[int]) -> "Side":
        """The same columns, cut down to these rows."""
        return Side(
            _only(self.times, rows), _only(self.days, rows), _only(self.zones, rows), self.zone
        )


class Axis(NamedTuple):
    """The columns that give each row its time."""

    start: Side
    end: Side
    # The same starts once more, as a rule in another zone.
    again: tuple[Side, ...]
    positions: ColumnCells | None
    # Whether the positions count hours rather than quarter hours.
    counts_hours: bool
    # Whether a heading says that the times are starts.
    says_start: bool
    # Whether 12/11/2026 has the day first, if a heading says so.
    day_first: bool | None
    has_dates: bool
    # How long each row lasts, in whole minutes.
    durations: ColumnCells | None = None
    # Whether the user has said which columns are the starts or the ends.
    is_described: bool = False

    def only(self, rows: Sequence[int]) -> "Axis":
        """The same columns, cut down to these rows."""
        return self._replace(
            start=self.start.only(rows),
            end=self.end.only(rows),
            again=tuple(side.only(rows) for side in self.again),
            positions=_only(self.positions, rows),
            durations=_only(self.durations, rows),
        )

    @property
    def times(self) -> ColumnCells | None:
        """The column of starts, or else that of ends."""
        return self.start.times or self.end.times

    @property
    def columns(self) -> list[ColumnCells]:
        """All columns that have a part in the times."""
        return [column for column in self._slots() if column]

    @property
    def key(self) -> tuple[object, ...]:
        """Equal for the axes that give the same times, wherever their cells stand."""
        texts = [column.texts if column else None for column in self._slots()]
        zones = [side.zone for side in (self.start, self.end, *self.again)]
        return (*texts, *zones, self.counts_hours, self.says_start, self.day_first, self.has_dates)

    def _slots(self) -> list[ColumnCells | None]:
        slots = [self.positions, self.durations]
        for side in (self.start, self.end, *self.again):
            slots += [side.times, side.days, side.zones]
        return slots


class Frame(NamedTuple):
    """What the format and the fields of a series say about its times."""

    # Whether a value holds until the next, rather than for one quarter hour.
    blocks: bool
    # Whether the format allows times between the quarter hours.
    by_minute: bool
    # The step that positions count, if it is given.
    step: timedelta | None
    # What the series covers, and what its document covers.
    interval: Span | None
    period: Span | None
    # The day and the zone of the rows that name none.
    day: date | None
    zone: Zone | None
    # Whether an option gave the zone, which then goes before the headings.
    zone_is_set: bool
    # Whether a title says that the times are ends.
    says_end: bool
    # Whether one day is taken out of the rows, so that they may begin and stop at any time.
    is_cut_to_day: bool = False


def _only(column: ColumnCells | None, rows: Sequence[int]) -> ColumnCells | None:
    if column is None:
        return None
    return column.only(rows)
