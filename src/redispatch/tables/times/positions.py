"""Gives times to rows that are numbered: by quarter hour or hour, or only by their order."""

import re
from datetime import datetime
from itertools import pairwise

from redispatch.authoring.notation.zones import HOUR
from redispatch.core.days import QUARTER_HOUR, Span, day_span, local_day, local_time
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables.description.cures import Perhaps, for_table
from redispatch.tables.times.axis import Axis, Frame
from redispatch.tables.times.clock_changes import starts_by_order
from redispatch.tables.times.stamps import RowFaults, Stamp

# 7, 007 or 7.0; and 3A or 3B for the autumn hour.
_POSITION = re.compile(r"0*([0-9]{1,6})([.,]0+|(?<=3)[AB])?")


def read_positions(axis: Axis, rows: int, faults: RowFaults) -> list[int | None]:
    """The number of each row, or None. Only hours may be counted from 0."""
    positions: list[int | None] = [None] * rows
    if axis.positions is None:
        return positions
    lowest = 0 if axis.counts_hours else 1
    for row, text in enumerate(axis.positions.texts):
        match = _POSITION.fullmatch(text)
        if match and int(match[1]) >= lowest:
            positions[row] = int(match[1])
        elif text:
            fault = tr("{text} is not a position counted from 1", text=quote(text))
            faults.note(row, axis.positions, fault)
    return positions


def counted_starts(
    positions: list[int | None],
    days: list[Stamp | None],
    axis: Axis,
    frame: Frame,
    faults: RowFaults,
) -> list[datetime | None]:
    """The start of each row, from its position or, without such a column, from its order."""
    if axis.counts_hours and _counts_like_an_exchange(positions):
        positions = [hour - 1 if hour else None for hour in positions]
    if 0 in positions:
        return _by_clock_hour(positions, days, axis, faults)
    _check_local_zone(axis, frame)

    step = frame.step or QUARTER_HOUR
    if axis.counts_hours:
        step = HOUR
    if axis.positions is None:
        positions = list(range(1, len(days) + 1))
    starts: list[datetime | None] = []
    for position, day in zip(positions, days, strict=True):
        span = _counted_span(day, axis, frame)
        if span and position:
            starts.append(span.start + (position - 1) * step)
        else:
            starts.append(None)
    return starts


def _counts_like_an_exchange(hours: list[int | None]) -> bool:
    """Whether hours from 1 follow the clock: they skip the 3 in spring, or repeat it in autumn."""
    neighbours = set(pairwise(hours))
    follows_clock = (2, 4) in neighbours or (3, 3) in neighbours
    return follows_clock and 0 not in hours


def _by_clock_hour(
    hours: list[int | None], days: list[Stamp | None], axis: Axis, faults: RowFaults
) -> list[datetime | None]:
    """The starts for hours that are counted from 0, and so are what the clock shows."""
    stamps: list[Stamp | None] = [None] * len(days)
    for row, (day, hour) in enumerate(zip(days, hours, strict=True)):
        if day and hour is not None:
            stamps[row] = day._replace(written=day.written._replace(clock=hour * HOUR))
    return starts_by_order(stamps, axis.positions, faults)


def _check_local_zone(axis: Axis, frame: Frame) -> None:
    """Refuses a zone such as UTC, which leaves open from which midnight the positions count."""
    zone = frame.zone or axis.start.zone
    if zone is None or frame.interval:
        return
    if zone.offset is not None and not zone.seasonal:
        message = tr(
            "the table names the zone {zone} but has no times; add a column Start", zone=zone.name
        )
        raise CannotBuild(message).cured_by(for_table(zone=Perhaps("local")))


def _counted_span(day: Stamp | None, axis: Axis, frame: Frame) -> Span | None:
    """The span from whose start a row's position counts."""
    if frame.interval:
        return frame.interval
    if axis.start.days and day and day.written.day:
        return day_span(day.written.day)
    return frame.period


def check_positions(
    positions: list[int | None],
    starts: list[datetime | None],
    axis: Axis,
    frame: Frame,
    faults: RowFaults,
) -> None:
    """Notes the rows whose time and position disagree.

    Without an interval, positions may count from the first row or from each midnight.
    """
    earliest = min(filter(None, starts), default=None)
    if earliest is None:
        return
    step = frame.step or QUARTER_HOUR
    for row, (start, position) in enumerate(zip(starts, positions, strict=True)):
        if not start or not position:
            continue
        if frame.interval:
            counted_from = [frame.interval.start]
        else:
            counted_from = [day_span(local_day(start)).start, earliest]
        expected = [first + (position - 1) * step for first in counted_from]
        if start not in expected:
            fault = tr(
                "the time is {time}, but position {position} begins at {due}; "
                "correct one of them, or empty the position",
                time=local_time(start),
                position=position,
                due=local_time(expected[0]),
            )
            faults.note(row, axis.start.times, fault)
