"""Finds the midnights that sorting the rows would put at the wrong end of their day."""

from datetime import date, timedelta
from itertools import pairwise

from redispatch.tables.cells.times import Written
from redispatch.tables.cells.zones import HOUR
from redispatch.tables.times.stamps import DAY, Stamp


def with_midnight_last(stamps: list[Stamp | None]) -> list[Stamp | None]:
    """A 00:00 that closes the rows of its date is 24:00. Sorting would hide that."""
    rows = [(row, stamp.written) for row, stamp in enumerate(stamps) if stamp]
    rising = sum(_moment(early) < _moment(late) for (_, early), (_, late) in pairwise(rows))
    if rising * 2 < len(rows) - 1:
        rows.reverse()
    result, closing = list(stamps), [*(written for _, written in rows[2:]), None]
    for ((_, before), (row, own)), after in zip(pairwise(rows), closing, strict=False):
        closes = after is None or after.day != own.day
        if own.clock == timedelta() and before.clock and before.day == own.day and closes:
            stamp = stamps[row]
            result[row] = stamp and stamp._replace(written=own._replace(clock=DAY))
    return result


def midnights_within_a_date(stamps: list[Stamp | None]) -> list[int]:
    """Where the times rise but for passing midnight under one date, as a gas day's do."""
    moments = [(row, _moment(stamp.written)) for row, stamp in enumerate(stamps) if stamp]
    falls = [(row, a, b) for (_, a), (row, b) in pairwise(moments) if b < a]
    passes = all(a[0] == b[0] and a[1] - b[1] >= 23 * HOUR for _, a, b in falls)
    return [row for row, _, _ in falls] if passes else []


def _moment(written: Written) -> tuple[date, timedelta]:
    return written.day or date.min, written.clock or timedelta()
