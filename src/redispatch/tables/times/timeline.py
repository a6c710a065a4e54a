"""Works out when each row of a table begins and ends. Series with the same times share the work."""

from datetime import datetime, timedelta
from itertools import pairwise

from redispatch.authoring.notation.times import Written
from redispatch.authoring.notation.zones import HOUR, LOCAL
from redispatch.authoring.placing import MINUTE
from redispatch.core.days import QUARTER_HOUR, local_time
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.times.axis import Axis, Frame, Side
from redispatch.tables.times.clock_changes import (
    candidates,
    end_options,
    lone_ends,
    midnight_after,
    midnights_within_a_date,
    starts_by_order,
    with_midnight_last,
)
from redispatch.tables.times.positions import check_positions, counted_starts, read_positions
from redispatch.tables.times.spacing import FEW_BLOCKS, SPACINGS, is_midnight, usual_distance
from redispatch.tables.times.stamps import DAY, RowFaults, Stamp, read_stamps, shown_order

# JOINED: Reads the ends that a table gives beside its starts.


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


class Timeline:
    """`spacing` is the distance of rows that list every step."""

    def __init__(self, axis: Axis, rows: int, frame: Frame) -> None:
        self.axis, self.rows, self.frame, self.faults = axis, rows, frame, RowFaults()
        self.remarks: list[str] = []
        texts = (text for strip in axis.strips if strip for text in strip.texts)
        self._day_first = shown_order(texts) if axis.day_first is None else axis.day_first
        self.positions = read_positions(axis, rows, self.faults)
        starts, ends = self._stamps(axis.start), self._stamps(axis.end) if axis.end.times else []
        self.zone = _zone_name([stamp for stamp in starts + ends if stamp])
        self.ends: list[datetime | None] = [None] * rows
        if axis.start.times:
            self.starts = self._from_starts(starts, ends)
        elif ends and not axis.positions:
            self.starts = self._from_ends(with_midnight_last(self._on_days(ends)))
        else:
            self.starts = counted_starts(self.positions, starts, axis, frame, self.faults)
            self.ends = read_ends(
                self.starts, ends, axis.end.times, frame.by_minute, self.faults, self.remarks
            )
        self.has_ends, self.spacing = any(self.ends), self._spacing()
        if self.spacing not in (None, QUARTER_HOUR) and not frame.blocks:
            self.remarks.append(f"each value holds for its {SPACINGS[self.spacing or HOUR]}")
        if not frame.blocks and not all(self.ends):
            step = self.spacing or QUARTER_HOUR
            self.ends = [e or (s and s + step) for s, e in zip(self.starts, self.ends, strict=True)]
        self.in_quarter_hours = all(
            not s or not e or e - s == QUARTER_HOUR
            for s, e in zip(self.starts, self.ends, strict=True)
        )

    def _stamps(self, side: Side) -> list[Stamp | None]:
        frame, axis = self.frame, self.axis
        own = side.zone or (axis.start.zone if side is axis.end and not axis.again else None)
        own = own or (axis.end.zone if side is axis.start and not axis.again else None)
        zone = (frame.zone if frame.zone_is_set and not axis.again else own or frame.zone) or LOCAL
        if side is axis.end and not side.zones and (shared := axis.start.zones):
            # One column of zones serves the end too, unless it changes with the season.
            side = side._replace(zones=shared if len(set(shared.texts)) == 1 else None)
        day = None if side is axis.end and axis.start.times else frame.day
        stamps = read_stamps(side, self.rows, day, zone, self._day_first, self.faults)
        if zone.seasonal and not side.zones:
            # In summer, MEZ from 23:00 to 22:45 is a whole day only if it is meant to the letter.
            literal, local = (
                [stamp and stamp._replace(zone=own) for stamp in stamps]
                for own in (zone._replace(seasonal=False), LOCAL)
            )
            stamps = literal if _fill_days(literal) and not _fill_days(local) else stamps
        if side is axis.end and side.days and axis.start.times:
            return [stamp and stamp._replace(has_own_day=True) for stamp in stamps]
        return stamps

    def _on_days(self, ends: list[Stamp | None]) -> list[Stamp | None]:
        """Ends alone take their date from the column of days."""
        if not self.axis.start.days or self.axis.end.days:
            return ends
        return self._stamps(self.axis.end._replace(days=self.axis.start.days))

    def _from_starts(
        self, stamps: list[Stamp | None], ends: list[Stamp | None]
    ) -> list[datetime | None]:
        axis, frame = self.axis, self.frame
        for row, (start, end) in enumerate(zip(stamps, ends, strict=False)):
            is_utc = start and start.written.offset == timedelta()
            if is_utc and end and end.zone is LOCAL and end.written.offset is None:
                self.faults.note(row, axis.end.times, "the end has no zone, unlike the start")
        ends = [end and end._replace(written=end.until or end.written) for end in ends]  # a month
        ends = ends or [s and s.until and Stamp(s.until, s.zone, bool(s.until.day)) for s in stamps]
        if not any(ends) and not frame.interval:
            stamps = with_midnight_last(stamps)
            if self._are_ends(stamps):
                return self._from_ends(stamps)
        for row in midnights_within_a_date(stamps) if len(stamps) > FEW_BLOCKS else ():
            advice = "give each row its own date"
            self.faults.note(row, axis.start.times, f"this may begin the day or the next; {advice}")
        options = candidates(stamps, axis.start.times, self.faults)
        starts = starts_by_order(options, frame.blocks, axis.start.times, self.faults)
        for row in (row for row, start in enumerate(starts) if start and start.second):
            self.faults.note(row, axis.start.times, "the time has seconds; give full minutes")
        if frame.blocks and not any(ends) and _are_whole_days(stamps):
            ends = [
                s and s._replace(written=Written(s.written.day, DAY), has_own_day=True)
                for s in stamps
            ]
        strip = axis.end.times or axis.start.times
        self.ends = read_ends(starts, ends, strip, frame.by_minute, self.faults, self.remarks)
        self._check_agreement(starts)
        return starts

    def _are_ends(self, stamps: list[Stamp | None]) -> bool:
        """Stamps that stop at a midnight and do not begin at one cannot be starts."""
        moments = _moments(stamps)
        step = usual_distance(moments)
        if self.frame.says_end and not self.axis.says_start:
            return True
        if step is None or is_midnight(moments[0]) or not is_midnight(moments[-1]):
            return False
        is_whole = len(moments) > FEW_BLOCKS and is_midnight(moments[0] - step)
        is_partial = self.frame.blocks and not is_whole
        if is_partial and (self.axis.says_start or len(moments) <= FEW_BLOCKS):
            return False
        origin = self.axis.start.times.origin(0) if self.axis.start.times else ""
        found = f"{origin}: the times run from {local_time(moments[0])} to midnight, as ends do"
        if self.axis.says_start:
            raise CannotBuild(f"{found}, but the heading calls them starts; call it End")
        is_utc_day = _moments([s for s in stamps if s and not s.written.clock])[:1] == moments[:1]
        if is_utc_day or is_partial:
            raise CannotBuild(f"{found}, but may be starts; call the column Start or End")
        return True

    def _from_ends(self, stamps: list[Stamp | None]) -> list[datetime | None]:
        strip = self.axis.end.times or self.axis.start.times
        step = usual_distance(_moments(stamps))
        if step is None and self.frame.blocks and not self.faults:
            for row in (row for row, stamp in enumerate(stamps) if stamp):
                self.faults.note(row, strip, "the start is missing; add a column Start")
        step = step or QUARTER_HOUR
        self.ends = lone_ends(stamps, step, strip, self.faults)
        self.remarks.append(f"each time is the end of its {SPACINGS[step]}")
        return [end and end - step for end in self.ends]

    def _check_agreement(self, starts: list[datetime | None]) -> None:
        for side in self.axis.again:
            options = candidates(self._stamps(side), side.times, self.faults)
            for row, (start, found) in enumerate(zip(starts, options, strict=True)):
                if start and found and start not in found:
                    other = f"another column gives {local_time(start)}"
                    self.faults.note(
                        row, side.times, f"the time is {local_time(found[0])}, but {other}"
                    )
        check_positions(self.positions, starts, self.axis, self.frame, self.faults)

    def _spacing(self) -> timedelta | None:
        moments = sorted(set(filter(None, self.starts)))
        step = usual_distance(moments)
        if self.frame.blocks:
            return step if len(moments) > FEW_BLOCKS else None
        if step is None or self.frame.interval or any(self.ends):
            return None
        # Only a list up to midnight shows that its rows are hours, and not a few quarter hours.
        is_even = all((moment - moments[0]) % step == timedelta() for moment in moments)
        return step if is_even and is_midnight(moments[-1] + step) else None


def _fill_days(stamps: list[Stamp | None]) -> bool:
    moments = _moments(stamps)
    step = usual_distance(moments)
    return step is not None and any(
        is_midnight(moments[0] - before) and is_midnight(moments[-1] + step - before)
        for before in (timedelta(), step)
    )


def _moments(stamps: list[Stamp | None]) -> list[datetime]:
    return sorted({found[0] for found in candidates(stamps, None, RowFaults()) if found})


def _zone_name(stamps: list[Stamp]) -> str:
    names = {
        "the offsets in the cells" if s.written.offset is not None else s.zone.name for s in stamps
    }
    return " and ".join(sorted(names)) or LOCAL.name


def _are_whole_days(stamps: list[Stamp | None]) -> bool:
    days = [s.written.day for s in stamps if s and s.written.day and s.written.clock is None]
    return len(days) == len(stamps) > 1 and all(b - a == DAY for a, b in pairwise(days))
