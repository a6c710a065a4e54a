"""Reads the cells of an axis into stamps: times as they are written, each with its day and zone."""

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
from redispatch.authoring.notation.zones import HOUR, LOCAL, Zone, known_zone
from redispatch.core.days import local_day
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.times.axis import Side

DAY = timedelta(days=1)


class Stamp(NamedTuple):
    """The time of one row as it is written, with the zone in which it is meant."""

    written: Written
    zone: Zone
    # False for a time of day whose date comes from elsewhere.
    has_own_day: bool
    # The end, where the cell holds a range such as 10:00-10:15.
    until: Written | None = None


class RowFaults(dict[int, tuple[ColumnCells, CannotBuild]]):
    """By row, the first thing that is wrong with its time. It counts where the row has a value."""

    def note(self, row: int, column: ColumnCells | None, error: CannotBuild | str) -> None:
        """Keeps the fault of a cell, unless its row has one already."""
        if column is None or row in self:
            return
        if isinstance(error, str):
            error = CannotBuild(error)
        self[row] = column, error

    def only(self, rows: list[int]) -> "RowFaults":
        """The faults of these rows, by their indexes among them."""
        faults = RowFaults()
        columns: dict[int, ColumnCells] = {}
        for index, row in enumerate(rows):
            if row in self:
                column, error = self[row]
                if id(column) not in columns:
                    columns[id(column)] = column.only(rows)
                faults[index] = columns[id(column)], error
        return faults

    def skipped_by_clocks(self, row: int) -> bool:
        """Whether the row's time lies in the hour that does not exist in spring."""
        return row in self and isinstance(self[row][1], NoSuchTime)


def shown_order(texts: Iterable[str]) -> bool | None:
    """Whether dates like 12/11/2026 have the day first, if the table shows it.

    It does with a number over 12, or with a midnight at which one of the two goes up by one.
    """
    dates = []
    for text in dict.fromkeys(texts):
        for match in SLASHED.finditer(text):
            clock = text[match.end() :].lstrip(", T")
            dates.append((int(match[1]), int(match[3]), clock))
    # Where both orders occur, the odd date is then refused as no day in the calendar.
    if any(first > 12 for first, _, _ in dates):
        return True
    if any(second > 12 for _, second, _ in dates):
        return False

    orders = set()
    for (first, second, clock), (next_first, next_second, next_clock) in pairwise(dates):
        if clock.startswith(("23:", "11:")) and next_clock.startswith(("00:", "0:", "12:")):
            if (next_first, next_second) == (first + 1, second):
                orders.add(True)
            elif (next_first, next_second) == (first, second + 1):
                orders.add(False)
    if len(orders) == 1:
        return orders.pop()
    return None


def read_stamps(
    side: Side, rows: int, day: date | None, zone: Zone, day_first: bool | None, faults: RowFaults
) -> list[Stamp | None]:
    """The stamp of each row, or None. `day` and `zone` count where a row has none."""
    cached_range, cached_day = cache(read_range), cache(read_day)
    times, days, zones, _ = side
    stamps: list[Stamp | None] = [None] * rows
    # A day that is given for all rows is a delivery day, which in UTC begins on the date before.
    may_be_eve = days is None
    for row in range(rows):
        row_day, row_zone = day, zone
        try:
            column = days  # the one that is being read, to which a fault belongs
            if days and days.texts[row]:
                row_day = cached_day(days.texts[row], day_first)
            column = zones
            if zones and zones.texts[row]:
                row_zone = _zone_in_cell(zones.texts[row])
            column = times
            if times and times.texts[row]:
                text = times.texts[row]
                stamp = _stamp(text, cached_range(text, day_first), row_day, row_zone)
                if may_be_eve:
                    eve = _on_the_eve(stamp)
                    may_be_eve = eve is not None
                    stamp = eve or stamp
                stamps[row] = stamp
            elif row_day and times is None:
                stamps[row] = Stamp(Written(row_day), row_zone, False)
        except CannotBuild as error:
            faults.note(row, column, error)
    return stamps


def _zone_in_cell(text: str) -> Zone:
    """The zone that stands beside a time. There, MEZ and MESZ are meant to the letter."""
    if text in ("0", "1", "2"):
        text = f"+{text}"
    return known_zone(text)._replace(seasonal=False)


def _stamp(text: str, cell: tuple[Written, Written | None], day: date | None, zone: Zone) -> Stamp:
    """Gives a time of day its date, and refuses a date that contradicts the row's day."""
    written, until = cell
    if written.day is None:
        return Stamp(written._replace(day=day), zone, False, until)
    if day and written.day != day:
        instant = instants(written, zone)[0]
        if day not in (local_day(instant), local_day(instant - timedelta.resolution)):
            raise CannotBuild(
                tr("{text} is not on {day}, which is given as its day", text=quote(text), day=day)
            )
    return Stamp(written, zone, True, until)


def _on_the_eve(stamp: Stamp) -> Stamp | None:
    """The stamp one date earlier, if it would else lie after its delivery day: 23:00 UTC."""
    written, zone, has_own_day, _ = stamp
    if has_own_day or zone is LOCAL:
        return None
    if written.day is None or written.clock == DAY:
        return None
    instant = instants(written, zone._replace(seasonal=False))[0]
    if local_day(instant) <= written.day:
        return None
    return stamp._replace(written=written._replace(day=written.day - DAY))


def with_midnight_last(stamps: list[Stamp | None]) -> list[Stamp | None]:
    """The stamps with 24:00 for a 00:00 that closes the rows of its date.

    Sorting would put that row at the wrong end of its day.
    """
    timed = [(row, stamp) for row, stamp in enumerate(stamps) if stamp]
    moments = [_day_and_clock(stamp) for _, stamp in timed]
    rising = sum(earlier < later for earlier, later in pairwise(moments))
    if rising * 2 < len(timed) - 1:  # the table lists the latest time first
        timed.reverse()

    result = list(stamps)
    for index in range(1, len(timed)):
        row, stamp = timed[index]
        written = stamp.written
        if written.clock != timedelta():
            continue
        before = timed[index - 1][1].written
        follows_its_date = before.clock and before.day == written.day
        closes_its_date = index == len(timed) - 1 or timed[index + 1][1].written.day != written.day
        if follows_its_date and closes_its_date:
            result[row] = stamp._replace(written=written._replace(clock=DAY))
    return result


def midnights_within_a_date(stamps: list[Stamp | None]) -> list[int]:
    """The rows at which rising times pass midnight under one date, as those of a gas day do."""
    moments = [(row, _day_and_clock(stamp)) for row, stamp in enumerate(stamps) if stamp]
    rows = []
    for (_, before), (row, moment) in pairwise(moments):
        if moment < before:
            (day_before, clock_before), (day, clock) = before, moment
            if day != day_before or clock_before - clock < 23 * HOUR:
                return []
            rows.append(row)
    return rows


def _day_and_clock(stamp: Stamp) -> tuple[date, timedelta]:
    return stamp.written.day or date.min, stamp.written.clock or timedelta()
