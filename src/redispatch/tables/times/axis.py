"""The columns that give each row its time."""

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
        times, days, zones = (strip and strip.only(rows) for strip in self[:3])
        return Side(times, days, zones, self.zone)


class Axis(NamedTuple):
    start: Side
    end: Side
    # The same starts once more, as a rule in another zone.
    again: tuple[Side, ...]
    positions: ColumnCells | None
    counts_hours: bool
    # Whether a heading says that the times are starts.
    says_start: bool
    day_first: bool | None
    has_dates: bool

    def only(self, rows: Sequence[int]) -> "Axis":
        return self._replace(
            start=self.start.only(rows),
            end=self.end.only(rows),
            again=tuple(side.only(rows) for side in self.again),
            positions=self.positions and self.positions.only(rows),
        )

    @property
    def strips(self) -> list[ColumnCells | None]:
        sides = (self.start, self.end, *self.again)
        return [self.positions, *(strip for s in sides for strip in (s.times, s.days, s.zones))]

    @property
    def key(self) -> tuple[object, ...]:
        """Equal for the axes that give the same times."""
        zones = (side.zone for side in (self.start, self.end, *self.again))
        return (*(strip and strip.texts for strip in self.strips), *zones, *self[4:])


class Frame(NamedTuple):
    """What the format and the fields say about the times."""

    blocks: bool
    by_minute: bool
    # The step that positions count, if it is given.
    step: timedelta | None
    interval: Span | None
    period: Span | None
    day: date | None
    zone: Zone | None
    # Whether an option gave the zone, which then goes before the headings.
    zone_is_set: bool
    # Whether a title says that the times are ends.
    says_end: bool
