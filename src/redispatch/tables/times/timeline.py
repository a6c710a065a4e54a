"""Works out when each row of a table begins and ends."""

from copy import copy
from datetime import datetime, timedelta
from itertools import chain, pairwise

from redispatch.authoring.notation.cell_text import sound
from redispatch.authoring.notation.times import Written
from redispatch.authoring.notation.zones import HOUR, LOCAL, Zone
from redispatch.core.days import QUARTER_HOUR, local_time
from redispatch.core.language import tr, translatable, translated
from redispatch.core.wording import listing
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.times.axis import Axis, Frame, Side
from redispatch.tables.times.clock_changes import ends_by_order, possible_instants, starts_by_order
from redispatch.tables.times.ends import read_ends
from redispatch.tables.times.positions import check_positions, counted_starts, read_positions
from redispatch.tables.times.spacing import (
    FEW_BLOCKS,
    fills_whole_days,
    is_midnight,
    usual_distance,
)
from redispatch.tables.times.stamps import (
    DAY,
    RowFaults,
    Stamp,
    midnights_within_a_date,
    read_stamps,
    shown_order,
    with_midnight_last,
)

_HOLDS_FOR = {
    HOUR / 2: translatable("each value holds for its half hour"),
    HOUR: translatable("each value holds for its hour"),
}
_IS_END_OF = {
    QUARTER_HOUR: translatable("each time is the end of its quarter hour"),
    HOUR / 2: translatable("each time is the end of its half hour"),
    HOUR: translatable("each time is the end of its hour"),
}


class StartsOrEnds(CannotBuild):
    """The only times of a table may be its starts or its ends."""


class Timeline:
    """The start and the end of each row. Series with the same times share one.

    What is wrong with the time of a row is kept in `faults`, as the row may have no value.
    """

    def __init__(self, axis: Axis, rows: int, frame: Frame) -> None:
        self.axis = axis
        self.rows = rows
        self.frame = frame
        self.faults = RowFaults()
        # How the times were taken, for the read-back. These are messages for `tr`.
        self.remarks: list[str] = []
        self.starts: list[datetime | None] = []
        self.ends: list[datetime | None] = []
        self.positions = read_positions(axis, rows, self.faults)
        self._day_first = axis.day_first
        if self._day_first is None:
            self._day_first = shown_order(chain.from_iterable(c.texts for c in axis.columns))

        start_stamps = self._stamps(axis.start)
        end_stamps = self._end_stamps()
        zones = _zone_names(start_stamps + end_stamps)
        # `zone` is for comparing, and is the same in every language.
        self.zone = " and ".join(zones)
        self.zone_in_words = listing(map(translated, zones))
        if axis.start.times:
            self._read_from_starts(start_stamps, end_stamps)
        elif end_stamps and not axis.positions:
            self._read_from_ends(with_midnight_last(self._on_their_days(end_stamps)))
        else:
            self.starts = counted_starts(self.positions, start_stamps, axis, frame, self.faults)
            self._read_ends(end_stamps)
        if axis.durations:
            self._add_durations(axis.durations)

        # Whether the table gives ends, and the distance of its rows if they list every step.
        self.has_ends = any(self.ends)
        self.spacing = self._spacing()
        # The timeline of all rows, where this one has only some of them.
        self.whole: Timeline | None = None
        # By row, how long those lasted that have been cut at midnight.
        self.uncut_lengths: dict[int, timedelta | None] = {}
        self._settle_ends()

    def only(self, rows: list[int]) -> "Timeline":
        """The times of these rows alone. They may be hours, while others are quarter hours."""
        part = copy(self)
        part.whole = self
        part.uncut_lengths = {}
        part.axis, part.rows = self.axis.only(rows), len(rows)
        part.starts = [self.starts[row] for row in rows]
        part.ends = [self.ends[row] for row in rows]
        part.positions = [self.positions[row] for row in rows]
        part.faults = self.faults.only(rows)
        if not self.frame.blocks and not self.has_ends:
            part.ends = [None] * len(rows)
            part.remarks = [text for text in self.remarks if text not in _HOLDS_FOR.values()]
            part.spacing = part._spacing()
        part._settle_ends()
        return part

    def lengths(self) -> list[timedelta | None]:
        """How long each row lasts as it is written, if that is known."""
        times = zip(self.starts, self.ends, strict=True)
        lengths = [end - start if start and end else self.spacing for start, end in times]
        for row, length in self.uncut_lengths.items():
            lengths[row] = length
        return lengths

    def _settle_ends(self) -> None:
        if not self.frame.blocks:
            self._end_open_rows()
        self.in_quarter_hours = all(
            end - start == QUARTER_HOUR
            for start, end in zip(self.starts, self.ends, strict=True)
            if start and end
        )

    def _stamps(self, side: Side) -> list[Stamp | None]:
        """The stamps in the columns of one side."""
        return self._read_stamps(side, self._zone_of(side), takes_given_day=True)

    def _end_stamps(self) -> list[Stamp | None]:
        """The stamps in the columns of ends, if there are any."""
        start, end = self.axis.start, self.axis.end
        if end.times is None:
            return []
        zone = self._zone_of(end)
        # One column of zones serves the end too, unless it changes with the season.
        if end.zones is None and start.zones and len(set(start.zones.texts)) == 1:
            end = end._replace(zones=start.zones)
        # Beside a start, an end without a date gets it from the start.
        stamps = self._read_stamps(end, zone, takes_given_day=start.times is None)
        if end.days and start.times:
            return [stamp._replace(has_own_day=True) if stamp else None for stamp in stamps]
        return stamps

    def _on_their_days(self, ends: list[Stamp | None]) -> list[Stamp | None]:
        """Ends without starts, with their dates from the column of days."""
        if self.axis.start.days and not self.axis.end.days:
            return self._stamps(self.axis.end._replace(days=self.axis.start.days))
        return ends

    def _zone_of(self, side: Side) -> Zone:
        """The zone of the times that name none. A heading's serves both start and end."""
        axis, frame = self.axis, self.frame
        if axis.again:
            return side.zone or frame.zone or LOCAL
        if frame.zone_is_set:
            return frame.zone or LOCAL
        if side is axis.start:
            headed = side.zone or axis.end.zone
        elif side is axis.end:
            headed = side.zone or axis.start.zone
        else:
            headed = side.zone
        return headed or frame.zone or LOCAL

    def _read_stamps(self, side: Side, zone: Zone, takes_given_day: bool) -> list[Stamp | None]:
        day = self.frame.day if takes_given_day else None
        stamps = read_stamps(side, self.rows, day, zone, self._day_first, self.faults)
        if zone.seasonal and not side.zones:
            # In summer, MEZ from 23:00 to 22:45 is a whole day only if it is meant to the letter.
            literal = _in_zone(stamps, zone._replace(seasonal=False))
            local = _in_zone(stamps, LOCAL)
            if fills_whole_days(_moments(literal)) and not fills_whole_days(_moments(local)):
                return literal
        return stamps

    def _read_from_starts(self, stamps: list[Stamp | None], ends: list[Stamp | None]) -> None:
        """Reads a table with a column of times, which may turn out to hold ends after all."""
        column, frame = self.axis.start.times, self.frame
        self._check_ends_have_zone(stamps, ends)
        if self.axis.end.days:
            ends = list(map(_closing_its_day, stamps, ends))
        ends = _written_ends(stamps, ends)
        if not any(ends) and not frame.interval and not self.axis.durations:
            stamps = with_midnight_last(stamps)
            if self._are_ends(stamps):
                self._read_from_ends(stamps)
                return

        if len(stamps) > FEW_BLOCKS:
            for row in midnights_within_a_date(stamps):
                fault = tr(
                    "this time may belong to the given date or to the next day; "
                    "give each row its own date"
                )
                self.faults.note(row, column, fault)
        self.starts = starts_by_order(stamps, column, self.faults, sparse=frame.blocks)
        for row, start in enumerate(self.starts):
            if start and start.second:
                self.faults.note(row, column, tr("the time has seconds; give full minutes"))
        if frame.blocks and not any(ends) and _are_whole_days(stamps):
            ends = [
                Stamp(Written(stamp.written.day, DAY), stamp.zone, True)
                for stamp in filter(None, stamps)
            ]
        self._read_ends(ends)
        self._check_repeated_starts()
        check_positions(self.positions, self.starts, self.axis, frame, self.faults)

    def _read_ends(self, stamps: list[Stamp | None]) -> None:
        column = self.axis.end.times or self.axis.start.times
        self.ends = read_ends(
            self.starts, stamps, column, self.frame.by_minute, self.faults, self.remarks
        )

    def _add_durations(self, durations: ColumnCells) -> None:
        """Ends each row after its duration, which is time that passes, whatever the clocks do."""
        for row, (start, text) in enumerate(zip(self.starts, durations.texts, strict=True)):
            try:
                if start and text:
                    self.ends[row] = start + timedelta(minutes=int(sound(text)))
                elif start:
                    self.faults.note(row, durations, tr("the duration is missing"))
            except CannotBuild as error:
                self.faults.note(row, durations, error)

    def _check_ends_have_zone(self, starts: list[Stamp | None], ends: list[Stamp | None]) -> None:
        """Notes an end in local time beside a start that is marked as UTC."""
        for row, (start, end) in enumerate(zip(starts, ends, strict=False)):
            if start is None or end is None:
                continue
            end_is_local = end.zone is LOCAL and end.written.offset is None
            if end_is_local and start.written.offset == timedelta():
                fault = tr("the end has no zone, unlike the start")
                self.faults.note(row, self.axis.end.times, fault)

    def _are_ends(self, stamps: list[Stamp | None]) -> bool:
        """Whether the only times are ends: they stop at a midnight, and do not begin at one."""
        axis = self.axis
        if axis.is_described:
            return False
        if self.frame.says_end and not axis.says_start:
            return True
        moments = _moments(stamps)
        step = usual_distance(moments)
        if step is None or axis.start.times is None:
            return False
        if is_midnight(moments[0]) or not is_midnight(moments[-1]):
            return False
        are_few = len(moments) <= FEW_BLOCKS
        may_be_changes = self.frame.blocks and (are_few or not is_midnight(moments[0] - step))
        if may_be_changes and (axis.says_start or are_few):
            return False
        # A rolling forecast begins at any time, and may stop at midnight by chance.
        may_be_rolling = self.frame.is_cut_to_day and not is_midnight(moments[0] - step)
        if may_be_rolling and axis.says_start:
            return False

        origin, first = axis.start.times.origin(0), local_time(moments[0])
        if axis.says_start:
            problem = tr(
                "the times run from {first} to midnight, as ends do, "
                "but the heading calls them starts; call it End",
                first=first,
            )
            raise StartsOrEnds(f"{origin}: {problem}")
        # As a day in UTC does, whose last start is a local midnight too.
        at_zero = _moments([stamp for stamp in stamps if stamp and not stamp.written.clock])
        begins_at_zero = moments[0] in at_zero
        if begins_at_zero or may_be_changes or may_be_rolling:
            problem = tr(
                "the times run from {first} to midnight, as ends do, but may be starts; "
                "call the column Start or End",
                first=first,
            )
            raise StartsOrEnds(f"{origin}: {problem}")
        return True

    def _read_from_ends(self, stamps: list[Stamp | None]) -> None:
        """Reads a table that gives only ends. Each row then begins one step earlier."""
        column = self.axis.end.times or self.axis.start.times
        step = usual_distance(_moments(stamps))
        if step is None and self.frame.blocks:
            for row, stamp in enumerate(stamps):
                if stamp:
                    self.faults.note(row, column, tr("the start is missing; add a column Start"))
        step = step or QUARTER_HOUR
        self.ends = ends_by_order(stamps, step, column, self.faults)
        self.starts = [end - step if end else None for end in self.ends]
        self.remarks.append(_IS_END_OF[step])

    def _check_repeated_starts(self) -> None:
        """Notes where a further column of starts, such as one in UTC, gives another time."""
        for side in self.axis.again:
            possible = possible_instants(self._stamps(side), side.times, self.faults)
            for row, (start, found) in enumerate(zip(self.starts, possible, strict=True)):
                if start and found and start not in found:
                    fault = tr(
                        "the time is {time}, but another column gives {other}",
                        time=local_time(found[0]),
                        other=local_time(start),
                    )
                    self.faults.note(row, side.times, fault)

    def _spacing(self) -> timedelta | None:
        moments = sorted(set(filter(None, self.starts)))
        step = usual_distance(moments)
        if step is None:
            return None
        if self.frame.blocks:
            return step if len(moments) > FEW_BLOCKS else None
        if self.frame.interval or self.has_ends:
            return None
        # Only a list up to midnight shows that its rows are hours, and not a few quarter hours.
        is_even = all((moment - moments[0]) % step == timedelta() for moment in moments)
        if is_even and is_midnight(moments[-1] + step):
            return step
        return None

    def _end_open_rows(self) -> None:
        """Lets each row without an end last one step."""
        step = self.spacing or QUARTER_HOUR
        if step != QUARTER_HOUR:
            self.remarks.append(_HOLDS_FOR[step])
        for row, start in enumerate(self.starts):
            if start and self.ends[row] is None:
                self.ends[row] = start + step


def _closing_its_day(start: Stamp | None, end: Stamp | None) -> Stamp | None:
    """The end, with 24:00 for a 00:00 under the date of its start."""
    if start is None or end is None:
        return end
    if end.written.day == start.written.day and end.written.clock == timedelta():
        return end._replace(written=end.written._replace(clock=DAY))
    return end


def _written_ends(starts: list[Stamp | None], ends: list[Stamp | None]) -> list[Stamp | None]:
    """The stamps at which the rows end: from their column, or from ranges such as 10:00-10:15."""
    found: list[Stamp | None] = []
    if ends:
        for end in ends:
            if end and end.until:  # a month as the end includes that month
                found.append(end._replace(written=end.until))
            else:
                found.append(end)
        return found
    for start in starts:
        if start and start.until:
            found.append(Stamp(start.until, start.zone, has_own_day=bool(start.until.day)))
        else:
            found.append(None)
    return found


def _in_zone(stamps: list[Stamp | None], zone: Zone) -> list[Stamp | None]:
    return [stamp._replace(zone=zone) if stamp else None for stamp in stamps]


def _moments(stamps: list[Stamp | None]) -> list[datetime]:
    """The instants of the stamps that have one, sorted and each once."""
    return sorted({found[0] for found in possible_instants(stamps, None, RowFaults()) if found})


def _zone_names(stamps: list[Stamp | None]) -> list[str]:
    """The names of the zones in which the stamps are read."""
    names = set()
    for stamp in filter(None, stamps):
        if stamp.written.offset is None:
            names.add(stamp.zone.name)
        else:
            names.add(translatable("the offsets in the cells"))
    return sorted(names) or [LOCAL.name]


def _are_whole_days(stamps: list[Stamp | None]) -> bool:
    """Whether the stamps are bare dates, each the day after the one before."""
    days = []
    for stamp in stamps:
        if stamp is None or stamp.written.day is None or stamp.written.clock is not None:
            return False
        days.append(stamp.written.day)
    return len(days) > 1 and all(later - earlier == DAY for earlier, later in pairwise(days))
