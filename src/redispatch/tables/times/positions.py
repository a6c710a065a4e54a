"""Rows that are numbered: by quarter hour or hour, or by nothing but their order."""

import re
from datetime import datetime
from itertools import pairwise

from redispatch.authoring.notation.zones import HOUR
from redispatch.core.days import QUARTER_HOUR, day_span, local_day, local_time
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables.times.axis import Axis, Frame
from redispatch.tables.times.clock_changes import candidates, starts_by_order
from redispatch.tables.times.stamps import RowFaults, Stamp


def read_positions(axis: Axis, rows: int, faults: RowFaults) -> list[int | None]:
    strip, least = axis.positions, 0 if axis.counts_hours else 1
    found: list[int | None] = [None] * rows
    for row, text in enumerate(strip.texts if strip else ()):
        number = re.fullmatch(r"0*([0-9]{1,6})([.,]0+|(?<=3)[AB])?", text)
        if number and int(number[1]) >= least:
            found[row] = int(number[1])
        elif text:
            faults.note(row, strip, f"{quote(text)} is not a position counted from 1")
    return found


def counted_starts(
    positions: list[int | None],
    days: list[Stamp | None],
    axis: Axis,
    frame: Frame,
    faults: RowFaults,
) -> list[datetime | None]:
    if axis.counts_hours and {(2, 4), (3, 3)} & set(pairwise(positions)) and 0 not in positions:
        positions = [hour and hour - 1 for hour in positions]  # as exchanges count at a change
    if 0 in positions:
        return _by_clock_hour(positions, days, axis, faults)
    zone = frame.zone or axis.start.zone
    if zone and zone.offset is not None and not zone.seasonal and not frame.interval:
        raise CannotBuild(
            f"the table names the zone {zone.name} but has no times; add a column Start"
        )
    step = HOUR if axis.counts_hours else frame.step or QUARTER_HOUR
    starts: list[datetime | None] = []
    for row, stamp in enumerate(days):
        position = positions[row] if axis.positions else row + 1
        day = stamp.written.day if stamp and axis.start.days else None
        span = frame.interval or (day_span(day) if day else frame.period)
        starts.append(span.start + (position - 1) * step if span and position else None)
    return starts


def _by_clock_hour(
    hours: list[int | None], days: list[Stamp | None], axis: Axis, faults: RowFaults
) -> list[datetime | None]:
    stamps: list[Stamp | None] = [None] * len(days)
    for row, (day, hour) in enumerate(zip(days, hours, strict=True)):
        if day and hour is not None:
            stamps[row] = day._replace(written=day.written._replace(clock=hour * HOUR))
    return starts_by_order(
        candidates(stamps, axis.positions, faults), False, axis.positions, faults
    )


def check_positions(
    positions: list[int | None],
    starts: list[datetime | None],
    axis: Axis,
    frame: Frame,
    faults: RowFaults,
) -> None:
    """Without an interval, positions may count from the first row or from each midnight."""
    interval, first = frame.interval, min(filter(None, starts), default=None)
    for row, (start, position) in enumerate(zip(starts, positions, strict=True)):
        if start and position and first:
            zeros = [interval.start] if interval else [day_span(local_day(start)).start, first]
            counted = [zero + (position - 1) * (frame.step or QUARTER_HOUR) for zero in zeros]
            if start not in counted:
                due = f"position {position} begins at {local_time(counted[0])}"
                faults.note(row, axis.start.times, f"the time is {local_time(start)}, but {due}")
