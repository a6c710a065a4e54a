"""Reads the ends that a table gives beside its starts."""

from datetime import datetime, timedelta

from redispatch.authoring.placing import MINUTE
from redispatch.core.days import QUARTER_HOUR
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.times.clock_changes import end_options, midnight_after
from redispatch.tables.times.spacing import SPACINGS
from redispatch.tables.times.stamps import DAY, RowFaults, Stamp


def read_ends(
    starts: list[datetime | None],
    stamps: list[Stamp | None],
    strip: ColumnCells | None,
    by_minute: bool,
    faults: RowFaults,
    remarks: list[str],
) -> list[datetime | None]:
    ends: list[datetime | None] = [None] * len(starts)
    begins, by_date = set(starts), []
    for row, (start, stamp) in enumerate(zip(starts, stamps, strict=False)):
        if start is None or stamp is None:
            continue
        try:
            if stamp.written.clock is None:
                by_date.append((row, start, stamp))
            else:
                ends[row] = _closed(_end(start, stamp, begins), by_minute)
        except CannotBuild as error:
            faults.note(row, strip, error)
    if by_date:
        _read_dates(by_date, begins, ends, remarks)
    for row, (start, end) in enumerate(zip(starts, ends, strict=True)):
        if start and end and end <= start:
            faults.note(row, strip, "the end is not after the start")
    return ends


def _end(start: datetime, stamp: Stamp, begins: set[datetime | None]) -> datetime:
    own, at_change = end_options(stamp, start)
    options = own + at_change
    if len(options) == 1:
        return options[0]
    if fitting := [end for end in options if end in begins or end - start in SPACINGS]:
        return min(fitting)
    if len(own) > 1:
        raise CannotBuild("the time occurs twice that night; write 2A or 2B")
    return options[0]


def _closed(end: datetime, by_minute: bool) -> datetime:
    """An end at 00:14:59 names the last second, and one at 00:14 the last minute."""
    if end.second == 59:
        return end + timedelta(seconds=1)
    return end + MINUTE if not by_minute and end.minute % 15 == 14 and not end.second else end


def _read_dates(
    rows: list[tuple[int, datetime, Stamp]],
    begins: set[datetime | None],
    ends: list[datetime | None],
    remarks: list[str],
) -> None:
    """A date as the end includes that day, unless another row begins on it."""
    bounds = {
        row: (start, day, midnight_after(day - DAY, zone), midnight_after(day, zone))
        for row, start, (written, zone, *_) in rows
        if (day := written.day)
    }
    followed = {
        row for row, (start, _, early, _) in bounds.items() if start < early and early in begins
    }
    for row, (start, day, early, late) in bounds.items():
        # Programs drop the 00:00 of a midnight; and where all other rows end before their date,
        # the first of a month is meant that way too.
        is_step = timedelta() < early - start <= 4 * QUARTER_HOUR
        is_like_others = 0 < len(followed) == len(rows) - 1 and day.day == 1 and start < early
        ends[row] = early if row in followed or is_step or is_like_others else late
    if any(ends[row] == late for row, (*_, late) in bounds.items()):
        remarks.append("an end date includes its day")
