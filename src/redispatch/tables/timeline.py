"""Reads the times and values in the rows of a series."""

import re
from collections import Counter
from datetime import date, datetime, timedelta
from itertools import groupby, pairwise
from typing import NamedTuple

from redispatch.drafting.recipe import Given, Problems
from redispatch.drafting.spelling import Speller
from redispatch.errors import CannotBuild
from redispatch.messages.wording import quote
from redispatch.tables.cells.grid import Cell
from redispatch.tables.cells.numbers import NumberReader
from redispatch.tables.cells.times import Written, instants, read_day, read_written, zone_in
from redispatch.tables.headings.columns import DAY, END, POSITION, START, VALUE, Column, Level
from redispatch.tables.strand import Strand
from redispatch.timeseries.days import BERLIN, local_day, local_time

# More blocks than this, one step apart, are a full list of values.
FEW_BLOCKS = 8

_DAY, _START, _END, _POSITION, _VALUE = (
    Column(Level.OWN, name) for name in (DAY, START, END, POSITION, VALUE)
)


class Entry(NamedTuple):
    """A row that has a value. `ends` holds what its End may mean, if it has one."""

    start: datetime | None
    ends: list[datetime]
    end_origin: str
    position: int | None
    value: Given
    origin: str
    fields: dict[str, Given]


def read_entries(strand: Strand, numbers: NumberReader, day: date | None) -> list[Entry]:
    kind, problems = strand.columns.kind, Problems()
    unit = strand.own.get(kind.unit or "")
    spell = Speller(strand.columns.entry.schema.root, kind, unit and unit.text, strand.rounding)
    entries, may_be_empty = [], _may_have_empty_cells(strand)
    for row, start in zip(strand.rows, _starts(strand, day, problems), strict=True):
        value = row.get(_VALUE)
        reasons = {
            column.field: Given(str.__str__(cell.text), cell.origin)
            for column, cell in row.items()
            if column.level is Level.POINT and cell.text
        }
        if value is None:
            raise CannotBuild(f"the table has no column for the values; call it {kind.value}")
        if not value.text:
            if reasons or (not may_be_empty and any(c.text for c in row.values())):
                problems.add(value.origin, "the value is missing")
            continue
        with problems.noting(value.origin):
            text = value.text if kind.switch else numbers(value.text, spell.in_percent)
            given = Given(spell(text), value.origin)
            origin = (_filled(row, _START) or _filled(row, _POSITION) or value).origin
            ends, position = _ends(row, start, day, problems), _position(row, problems)
            end_origin = row[_END].origin if ends else ""
            entries.append(Entry(start, ends, end_origin, position, given, origin, reasons))
    problems.raise_if_any()
    return entries


def _may_have_empty_cells(strand: Strand) -> bool:
    """Beside other series, outside an interval that is given, or between a few blocks."""
    if not strand.has_idle_rows or strand.has_interval or not strand.own:
        return strand.has_idle_rows
    filled = (bool(_filled(row, _VALUE)) for row in strand.rows)
    longest = max((len(list(run)) for is_filled, run in groupby(filled) if is_filled), default=0)
    return strand.columns.kind.blocks and 0 < longest <= FEW_BLOCKS


def _filled(row: dict[Column, Cell], column: Column) -> Cell | None:
    cell = row.get(column)
    return cell if cell and cell.text else None


def _candidates(
    row: dict[Column, Cell], cell: Cell, strand: Strand, day: date | None
) -> list[datetime]:
    written, own_day = read_written(cell.text), _filled(row, _DAY) or strand.day
    day = read_day(own_day.text) if own_day else day
    found = instants(written, day, zone_in(cell.heading))
    if own_day and written.day and day not in (written.day, local_day(found[0])):
        raise CannotBuild(f"{quote(cell.text)} is not on {day}, which is given as its day")
    return found


def _starts(strand: Strand, day: date | None, problems: Problems) -> list[datetime | None]:
    candidates: list[tuple[str, list[datetime]]] = []
    for row in strand.rows:
        cell = row.get(_START) or (None if _POSITION in row else row.get(_DAY))
        found: list[datetime] = []
        if cell and cell.text:
            with problems.noting(cell.origin):
                found = _candidates(row, cell, strand, day)
        candidates.append((cell.origin if cell else "", found))
    return _by_order(candidates, strand.columns.kind.blocks, problems)


def _by_order(
    candidates: list[tuple[str, list[datetime]]], sparse: bool, problems: Problems
) -> list[datetime | None]:
    """In the repeated autumn hour, the first of two equal times is summer time."""
    doubtful = [(origin, found[0]) for origin, found in candidates if len(found) == 2]
    certain = [found[0] for _, found in candidates if len(found) == 1]
    occurrences = Counter(early for _, early in doubtful)
    turns_back = any(later[1] <= earlier[1] for earlier, later in pairwise(doubtful))
    if doubtful and (certain != sorted(certain) or (sparse and not turns_back)):
        origin, early = doubtful[0]
        found = local_time(early).replace("2A", "02")
        problems.add(origin, f"{found} occurs twice, and the order does not tell; write 2A or 2B")
    seen: set[datetime] = set()
    previous, starts = None, []
    for _, options in candidates:
        start = options[0] if options else None
        if start and len(options) == 2:
            passed = occurrences[start] == 1 and previous is not None and start <= previous
            seen, start = seen | {start}, options[1] if start in seen or passed else start
        starts.append(start)
        previous = start or previous
    return starts


def _ends(
    row: dict[Column, Cell], start: datetime | None, day: date | None, problems: Problems
) -> list[datetime]:
    if cell := _filled(row, _END):
        with problems.noting(cell.origin):
            return _end_candidates(row, cell, start, day)
    return []


def _end_candidates(
    row: dict[Column, Cell], cell: Cell, start: datetime | None, day: date | None
) -> list[datetime]:
    written = read_written(cell.text)
    zone = zone_in(cell.heading)
    if start is None:
        return instants(written, day, zone)
    if written.day is not None:
        return _end_on(written, written.day, zone, start)
    days = (local_day(start) + timedelta(n) for n in (-1, 0, 1))  # 22:00 to 02:00 ends next day
    for own_day in days:
        if later := [end for end in _end_on(written, own_day, zone, start) if end > start]:
            return later
    raise CannotBuild(f"{quote(cell.text)} is not after the start")


def _end_on(written: Written, day: date, zone: str | None, start: datetime) -> list[datetime]:
    """Right at a clock change, an end may be written in the time that held until then."""
    if written.offset is not None or zone:
        return instants(written, day, zone)
    (carried,) = instants(written._replace(offset=start.astimezone(BERLIN).utcoffset()), day)
    just_before = (carried - timedelta(minutes=1)).astimezone(BERLIN).utcoffset()
    at_change = [carried] if just_before != carried.astimezone(BERLIN).utcoffset() else []
    try:
        return [end for end in instants(written, day) if end > start] + at_change or [carried]
    except CannotBuild:
        if at_change or carried <= start:
            return [carried]
        raise


def _position(row: dict[Column, Cell], problems: Problems) -> int | None:
    if cell := _filled(row, _POSITION):
        if number := re.fullmatch(r"0*([1-9][0-9]{0,5})([.,]0+)?", cell.text):
            return int(number[1])
        problems.add(cell.origin, f"{quote(cell.text)} is not a position counted from 1")
    return None
