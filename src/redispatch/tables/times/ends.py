"""Reads the ends that a table gives beside its starts, as times or as bare dates."""

from datetime import date, datetime, timedelta

from redispatch.authoring.notation.times import Written, instants
from redispatch.authoring.notation.zones import HOUR, Zone
from redispatch.authoring.placing import MINUTE
from redispatch.core.language import tr, translatable
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.times.clock_changes import possible_ends
from redispatch.tables.times.spacing import SPACINGS
from redispatch.tables.times.stamps import DAY, RowFaults, Stamp


def read_ends(
    starts: list[datetime | None],
    stamps: list[Stamp | None],
    column: ColumnCells | None,
    by_minute: bool,
    faults: RowFaults,
    remarks: list[str],
) -> list[datetime | None]:
    """The end of each row that has a start and a stamp for its end, and None for the others."""
    ends: list[datetime | None] = [None] * len(starts)
    all_starts = set(starts)
    bare_dates = {}
    for row, (start, stamp) in enumerate(zip(starts, stamps, strict=False)):
        if start is None or stamp is None:
            continue
        if stamp.written.clock is not None:
            try:
                ends[row] = _exclusive(_end_at_time(start, stamp, all_starts), by_minute)
            except CannotBuild as error:
                faults.note(row, column, error)
        elif stamp.written.day:
            bare_dates[row] = start, stamp.written.day, stamp.zone
    for row, end in _ends_at_dates(bare_dates, all_starts, remarks).items():
        ends[row] = end
    for row, (start, found) in enumerate(zip(starts, ends, strict=True)):
        if start and found and found <= start:
            faults.note(row, column, tr("the end is not after the start"))
    return ends


def _end_at_time(start: datetime, stamp: Stamp, all_starts: set[datetime | None]) -> datetime:
    """The end of a row. Of several readings, it is the first that fits in with the other rows."""
    by_clock, at_change = possible_ends(stamp, start)
    possible = by_clock + at_change
    if len(possible) == 1:
        return possible[0]
    fitting = [end for end in possible if end in all_starts or end - start in SPACINGS]
    if fitting:
        return min(fitting)
    if len(by_clock) > 1:
        raise CannotBuild(tr("the time occurs twice that night; write 2A or 2B"))
    return possible[0]


def _exclusive(end: datetime, by_minute: bool) -> datetime:
    """00:15 for an end that names the last second (00:14:59) or the last minute (00:14)."""
    if end.second == 59:
        return end + timedelta(seconds=1)
    is_last_minute = end.minute % 15 == 14 and end.second == 0
    if is_last_minute and not by_minute:
        return end + MINUTE
    return end


def _ends_at_dates(
    rows: dict[int, tuple[datetime, date, Zone]],
    all_starts: set[datetime | None],
    remarks: list[str],
) -> dict[int, datetime]:
    """The ends of the rows that end at a bare date. It is included, unless a row begins on it."""
    midnights = {row: _midnight_after(day - DAY, zone) for row, (_, day, zone) in rows.items()}
    followed = set()
    for row, (start, _, _) in rows.items():
        if start < midnights[row] and midnights[row] in all_starts:
            followed.add(row)
    all_but_one_are_followed = 0 < len(followed) == len(rows) - 1

    ends = {}
    for row, (start, day, zone) in rows.items():
        midnight = midnights[row]
        # Programs drop the 00:00 of a midnight; and where all other rows end before their date,
        # the first of a month is meant that way too.
        is_one_step = timedelta() < midnight - start <= HOUR
        is_like_others = all_but_one_are_followed and day.day == 1 and start < midnight
        if row in followed or is_one_step or is_like_others:
            ends[row] = midnight
        else:
            ends[row] = _midnight_after(day, zone)
    if ends != midnights:
        remarks.append(translatable("an end date includes its day"))
    return ends


def _midnight_after(day: date, zone: Zone) -> datetime:
    return instants(Written(day, DAY), zone)[0]
