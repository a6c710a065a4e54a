"""Gives each stamp its instant, also around the two clock changes.

In autumn, 02:00 to 03:00 occurs twice, so a stamp may mean two instants. In spring that hour is
skipped, yet people write the end of 01:45 as 02:00 as well as 03:00.
"""

from collections import Counter
from contextlib import suppress
from datetime import datetime, timedelta
from itertools import pairwise

from redispatch.authoring.notation.times import Written, instants
from redispatch.authoring.notation.zones import Zone
from redispatch.authoring.placing import MINUTE
from redispatch.core.days import BERLIN, local_day, local_time
from redispatch.core.language import tr
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.times.stamps import DAY, RowFaults, Stamp


def possible_instants(
    stamps: list[Stamp | None], column: ColumnCells | None, faults: RowFaults
) -> list[list[datetime]]:
    """For each row, what its stamp may mean: one instant, two in the autumn hour, or none."""
    found: list[list[datetime]] = [[] for _ in stamps]
    for row, stamp in enumerate(stamps):
        if stamp:
            try:
                found[row] = instants(stamp.written, stamp.zone)
            except CannotBuild as error:
                faults.note(row, column, error)
    return found


def starts_by_order(
    stamps: list[Stamp | None], column: ColumnCells | None, faults: RowFaults, sparse: bool = False
) -> list[datetime | None]:
    """The start of each row. In the autumn hour, the first of two equal times is summer time.

    A `sparse` table need not list every step, so its order tells only where the clock turns back.
    """
    possible = possible_instants(stamps, column, faults)
    ambiguous = {row: found[0] for row, found in enumerate(possible) if len(found) == 2}
    if not ambiguous:
        return [found[0] if found else None for found in possible]

    certain = [found[0] for found in possible if len(found) == 1]
    turns_back = any(later <= earlier for earlier, later in pairwise(ambiguous.values()))
    if certain != sorted(certain) or (sparse and not turns_back):
        for row, in_summer in ambiguous.items():
            shown = local_time(in_summer).replace("2A", "02")
            faults.note(
                row,
                column,
                tr(
                    "{time} occurs twice, and the order of the rows does not tell which is meant; "
                    "write 2A or 2B",
                    time=shown,
                ),
            )

    occurrences = Counter(ambiguous.values())
    seen: set[datetime] = set()
    starts: list[datetime | None] = []
    previous = None
    for found in possible:
        if not found:
            starts.append(None)
            continue
        start = found[0]
        if len(found) == 2:
            in_summer, in_winter = found
            has_passed = previous is not None and in_summer <= previous
            if in_summer in seen or (has_passed and occurrences[in_summer] == 1):
                start = in_winter
            seen.add(in_summer)
        starts.append(start)
        previous = start
    return starts


def ends_by_order(
    stamps: list[Stamp | None], step: timedelta, column: ColumnCells | None, faults: RowFaults
) -> list[datetime | None]:
    """The end of each row of a table that gives no starts, and whose rows last one `step`."""
    ends: list[datetime | None] = [None] * len(stamps)
    previous = None
    for row, stamp in enumerate(stamps):
        if stamp is None:
            continue
        by_old_clock = _ends_by_clock_of_start(stamp, step)
        follows_on = previous is not None and previous + step in by_old_clock
        try:
            possible = instants(stamp.written, stamp.zone)
            if follows_on:
                possible = possible + by_old_clock
        except CannotBuild as error:
            possible = by_old_clock
            if not follows_on:
                faults.note(row, column, error)
        later = [end for end in possible if previous is None or end > previous]
        if len(set(possible)) > 1 and not later:
            faults.note(
                row,
                column,
                tr(
                    "the time occurs twice, and the order of the rows does not tell which is "
                    "meant; write 2A or 2B"
                ),
            )
        if possible:
            previous = ends[row] = min(later or possible)
    return ends


def _ends_by_clock_of_start(end: Stamp, step: timedelta) -> list[datetime]:
    """What an end means if it is written in the time that held one step before."""
    clock = end.written.clock or timedelta()
    try:
        starts = instants(end.written._replace(clock=clock - step), end.zone)
    except CannotBuild:
        return []
    return [start + step for start in starts]


def possible_ends(end: Stamp, start: datetime) -> tuple[list[datetime], list[datetime]]:
    """What the end of a row means by the clock, and what else it may mean at a clock change."""
    written = end.written
    if end.has_own_day and written.day:
        return _possible_ends_on_date(written, end.zone, start)
    start_day = local_day(start)
    for day in (start_day - DAY, start_day, start_day + DAY):  # 22:00 to 02:00 ends next day
        with suppress(CannotBuild):
            by_clock, at_change = _possible_ends_on_date(written._replace(day=day), end.zone, start)
            if later := _after(start, by_clock):
                return later, _after(start, at_change)
    raise CannotBuild(tr("the end is not after the start"))


def _possible_ends_on_date(
    written: Written, zone: Zone, start: datetime
) -> tuple[list[datetime], list[datetime]]:
    if written.offset is not None or zone.offset is not None:
        return instants(written, zone), []
    (by_clock_of_start,) = instants(written._replace(offset=_local_offset(start)))
    at_change = []
    if _local_offset(by_clock_of_start - MINUTE) != _local_offset(by_clock_of_start):
        at_change = [by_clock_of_start]
    try:
        by_clock = instants(written)
    except CannotBuild:
        if at_change:
            return at_change, []
        raise
    return _after(start, by_clock) or by_clock[:1], at_change


def _after(start: datetime, moments: list[datetime]) -> list[datetime]:
    return [moment for moment in moments if moment > start]


def _local_offset(moment: datetime) -> timedelta | None:
    return moment.astimezone(BERLIN).utcoffset()
