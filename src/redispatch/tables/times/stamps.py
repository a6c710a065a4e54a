"""Reads the cells of an axis as they are written, each with its day and zone."""

from collections.abc import Iterable
from datetime import date, timedelta
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from redispatch.authoring.notation.times import (
    SLASHED,
    NoSuchTime,
    Written,
    instants,
    read_day,
    read_range,
)
from redispatch.authoring.notation.zones import LOCAL, Zone, known_zone
from redispatch.core.days import local_day
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.times.axis import Side

DAY = timedelta(days=1)


class Stamp(NamedTuple):
    """`has_own_day` is false for a time of day whose date comes from elsewhere."""

    written: Written
    zone: Zone
    has_own_day: bool
    until: Written | None = None


class RowFaults(dict[int, tuple[ColumnCells, CannotBuild]]):
    """By row, the first thing that is wrong with its time. It counts where the row has a value."""

    def note(self, row: int, strip: ColumnCells | None, error: CannotBuild | str) -> None:
        if strip:
            self.setdefault(row, (strip, CannotBuild(error) if isinstance(error, str) else error))

    def skipped_by_clocks(self, row: int) -> bool:
        return row in self and isinstance(self[row][1], NoSuchTime)


def shown_order(texts: Iterable[str]) -> bool | None:
    """Whether dates like 12/11/2026 have the day first, if the table shows it.

    It does with a number over 12, or with a midnight at which one of the two goes up by one.
    """
    found = [(match, text) for text in dict.fromkeys(texts) for match in SLASHED.finditer(text)]
    pairs = [(int(match[1]), int(match[3])) for match, _ in found]
    orders = {first > 12 for first, second in pairs if max(first, second) > 12}
    if orders:
        return max(orders)  # where both occur, the odd one is no day in the calendar
    clocks = (text[match.end() :].lstrip(", T")[:5] for match, text in found)
    for (early, late), (before, after) in zip(pairwise(pairs), pairwise(clocks), strict=True):
        if before.startswith(("23:", "11:")) and after.startswith(("00:", "0:", "12:")):
            step = (late[0] - early[0], late[1] - early[1])
            orders |= {step == (1, 0)} if step in ((1, 0), (0, 1)) else set()
    return orders.pop() if len(orders) == 1 else None


def read_stamps(
    side: Side, rows: int, day: date | None, zone: Zone, day_first: bool | None, faults: RowFaults
) -> list[Stamp | None]:
    """`day` and `zone` count where a row has none."""
    in_range, in_day = cache(read_range), cache(read_day)
    stamps: list[Stamp | None] = [None] * rows
    # A day that is given for all rows is a delivery day, which in UTC begins on the date before.
    may_be_eve = not side.days
    for row in range(rows):
        strip = side.days
        try:
            own_day = in_day(strip.texts[row], day_first) if strip and strip.texts[row] else day
            strip = side.zones
            own_zone = _row_zone(strip.texts[row], zone) if strip else zone
            strip = side.times
            if strip and strip.texts[row]:
                text = strip.texts[row]
                stamp = _stamp(text, in_range(text, day_first), own_day, own_zone)
                eve = _on_the_eve(stamp) if may_be_eve else None
                stamps[row], may_be_eve = eve or stamp, bool(eve)
            elif own_day and not strip:
                stamps[row] = Stamp(Written(own_day), own_zone, False)
        except CannotBuild as error:
            faults.note(row, strip, error)
    return stamps


def _row_zone(text: str, usual: Zone) -> Zone:
    """Beside each time, MEZ and MESZ are meant to the letter."""
    text = f"+{text}" if text in ("0", "1", "2") else text
    return known_zone(text)._replace(seasonal=False) if text else usual


def _stamp(text: str, cell: tuple[Written, Written | None], day: date | None, zone: Zone) -> Stamp:
    written, until = cell
    if written.day is None:
        return Stamp(written._replace(day=day), zone, False, until)
    if day and written.day != day:
        instant = instants(written, zone)[0]
        if day not in (local_day(instant), local_day(instant - timedelta.resolution)):
            raise CannotBuild(f"{quote(text)} is not on {day}, which is given as its day")
    return Stamp(written, zone, True, until)


def _on_the_eve(stamp: Stamp) -> Stamp | None:
    written, zone, has_own_day, _ = stamp
    if has_own_day or zone is LOCAL or written.day is None or written.clock == DAY:
        return None
    is_next_day = local_day(instants(written, zone._replace(seasonal=False))[0]) > written.day
    return stamp._replace(written=written._replace(day=written.day - DAY)) if is_next_day else None
