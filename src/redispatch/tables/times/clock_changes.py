"""Gives each stamp its instant, also around the two clock changes."""

from collections import Counter
from contextlib import suppress
from datetime import date, datetime, timedelta
from itertools import pairwise

from redispatch.authoring.notation.times import Written, instants
from redispatch.authoring.notation.zones import HOUR, Zone
from redispatch.authoring.placing import MINUTE
from redispatch.core.days import BERLIN, local_day, local_time
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.times.stamps import DAY, RowFaults, Stamp


def candidates(
    stamps: list[Stamp | None], strip: ColumnCells | None, faults: RowFaults
) -> list[list[datetime]]:
    found: list[list[datetime]] = [[] for _ in stamps]
    for row, stamp in enumerate(stamps):
        try:
            found[row] = instants(stamp.written, stamp.zone) if stamp else []
        except CannotBuild as error:
            faults.note(row, strip, error)
    return found


def starts_by_order(
    options: list[list[datetime]], sparse: bool, strip: ColumnCells | None, faults: RowFaults
) -> list[datetime | None]:
    """In the repeated autumn hour, the first of two equal times is summer time."""
    doubtful = [(row, found[0]) for row, found in enumerate(options) if len(found) == 2]
    if not doubtful:
        return [found[0] if found else None for found in options]
    certain = [found[0] for found in options if len(found) == 1]
    occurrences = Counter(early for _, early in doubtful)
    turns_back = any(later[1] <= earlier[1] for earlier, later in pairwise(doubtful))
    if certain != sorted(certain) or (sparse and not turns_back):
        for row, early in doubtful:
            shown = local_time(early).replace("2A", "02")
            faults.note(
                row, strip, f"{shown} occurs twice, and the order does not tell; write 2A or 2B"
            )
    seen: set[datetime] = set()
    previous, starts = None, []
    for found in options:
        start = found[0] if found else None
        if start and len(found) == 2:
            passed = occurrences[start] == 1 and previous is not None and start <= previous
            seen, start = seen | {start}, found[1] if start in seen or passed else start
        starts.append(start)
        previous = start or previous
    return starts


def lone_ends(
    stamps: list[Stamp | None], step: timedelta, strip: ColumnCells | None, faults: RowFaults
) -> list[datetime | None]:
    """At a clock change, an end may be written in the time that held until then, or after."""
    ends: list[datetime | None] = []
    previous = None
    for row, stamp in enumerate(stamps):
        options: list[datetime] = []
        if stamp:
            with suppress(CannotBuild):
                earlier = stamp.written._replace(clock=(stamp.written.clock or DAY * 0) - step)
                options += [start + step for start in instants(earlier, stamp.zone)]
            try:
                own = instants(stamp.written, stamp.zone)
                options = own + options if previous and previous + step in options else own
            except CannotBuild as error:
                if not (previous and previous + step in options):
                    faults.note(row, strip, error)
        later = [end for end in options if previous is None or end > previous]
        if len(set(options)) > 1 and not later:
            faults.note(
                row, strip, "the time occurs twice, and the order does not tell; write 2A or 2B"
            )
        ends.append(min(later or options, default=None))
        previous = ends[-1] or previous
    return ends


def end_options(end: Stamp, start: datetime) -> tuple[list[datetime], list[datetime]]:
    """What the end means by the clock, and what else it may mean right at a clock change."""
    written = end.written
    if end.has_own_day and written.day:
        return _end_on(written, end.zone, start)
    for day in (local_day(start) + n * DAY for n in (-1, 0, 1)):  # 22:00 to 02:00 ends next day
        with suppress(CannotBuild):
            own, other = _end_on(written._replace(day=day), end.zone, start)
            if any(option > start for option in own + other):
                return [o for o in own if o > start], [o for o in other if o > start]
    raise CannotBuild("the end is not after the start")


def _end_on(written: Written, zone: Zone, start: datetime) -> tuple[list[datetime], list[datetime]]:
    if written.offset is not None or zone.offset is not None:
        return instants(written, zone), []
    (carried,) = instants(written._replace(offset=start.astimezone(BERLIN).utcoffset()))
    just_before = (carried - MINUTE).astimezone(BERLIN).utcoffset()
    at_change = [carried] if just_before != carried.astimezone(BERLIN).utcoffset() else []
    try:
        own = instants(written)
    except CannotBuild:
        if at_change or carried <= start:
            return [carried], []
        raise
    return [end for end in own if end > start] or own[:1], at_change


def midnight_after(day: date, zone: Zone) -> datetime:
    return instants(Written(day, DAY), zone)[0]


# JOINED: Finds the midnights that sorting the rows would put at the wrong end of their day.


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
