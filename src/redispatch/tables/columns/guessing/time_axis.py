"""Which columns give a row's time, and what their headings say about it."""

import re
from itertools import islice

from redispatch.authoring.notation.times import NO_COLON, has_clock, has_date
from redispatch.authoring.notation.zones import Zone, one_zone
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.columns.guessing.roles import PassedOverContent, Role, TableColumn, with_role
from redispatch.tables.headings import keywords
from redispatch.tables.headings.format_fields import DAY, reserved_heading
from redispatch.tables.headings.keywords import Edge, Topic, edge_of, parts_of, topic_of
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.read_back import Log
from redispatch.tables.times.axis import Axis, Side


def find_axis(columns: list[TableColumn], log: Log) -> Axis:
    times = with_role(columns, Role.TIME)
    for column in times:
        _check_heading(column, log)
        column.cells = _with_colons(column.cells)
    _check_one_table(columns, times)
    if any(_has_clocks(column) and not _has_dates(column) for column in times):
        for column in (c for c in times if parts_of(c.words) & spellings.DAY):
            column.cells = _without_midnight(column.cells)
    ends = [column for column in times if _edge(column) is Edge.END]
    starts = [column for column in times if _edge(column) is not Edge.END]
    if not ends and (second := _unnamed_end(starts)):
        ends = [column for column in starts if column.index >= second]
        starts = starts[: -len(ends)]
    zones = with_role(columns, Role.ZONE)
    end_zones = [column for column in zones if _edge(column) is Edge.END] or zones[1:]
    start_zones = [column for column in zones if all(column is not other for other in end_zones)]
    clocks = any(map(_has_clocks, times))
    positions = _positions(columns, clocks or bool(ends), log)
    if ends and not starts:
        end_zones = end_zones or start_zones
    needs_day = bool(positions) or any(
        _has_clocks(c) and (not _has_dates(c) or all(_edge(s) is None for s in starts))
        for c in ends
    )
    start, *again = _sides(starts, start_zones, needs_day, log)
    end, *other_ends = _sides(ends, end_zones, False, log)
    for other in (side.times for side in other_ends if side.zone == end.zone):
        if other and end.times and other.texts != end.times.texts:
            raise CannotBuild(f"{other.origin(0)}: two columns give the end; keep one")
    if not end.times and (lasting := [c for c in columns if topic_of(c.words) is Topic.DURATION]):
        raise lasting[0].fault("a duration is not read; give a column End")
    orders = {read_heading(text).day_first for column in times for text in column.texts} - {None}
    counted = parts_of(positions.words) if positions else set()
    return Axis(
        start,
        end,
        tuple(again),
        positions.cells if positions else None,
        bool(counted & spellings.HOUR) and "quarter" not in counted,
        any(_edge(column) is Edge.START for column in starts),
        orders.pop() if len(orders) == 1 else None,
        any(map(_has_dates, times)),
    )


def _edge(column: TableColumn) -> Edge | None:
    """Of the lines above a heading, only one that is all about time counts."""
    own, *above = (read_heading(text).words for text in column.texts)
    return next(filter(None, map(edge_of, (own, *filter(keywords.is_about_time, above)))), None)


def _zone(column: TableColumn) -> Zone | None:
    found = (read_heading(text) for text in column.texts)
    zones = [c.zone for n, c in enumerate(found) if c.zone and not (n and c.words)]
    return one_zone(zones)


def _sample(column: TableColumn) -> list[str]:
    return list(islice(filter(None, column.cells.texts), 200))


def _has_clocks(column: TableColumn) -> bool:
    return any(map(has_clock, _sample(column)))


def _has_dates(column: TableColumn) -> bool:
    return any(map(has_date, _sample(column)))


def _check_heading(column: TableColumn, log: Log) -> None:
    text, _, origin = column.heading
    parsed = read_heading(text)
    if spellings.EVERY_DAY.intersection(parsed.words):
        raise column.fault(f"{quote(text)} repeats a time each day; give a row for each")
    plain = (word for word in parsed.words if word not in spellings.OF_A_TIME)
    unknown = [w for w in plain if not (keywords.is_about_time([w]) or keywords.is_harmless(w))]
    # Beside a word for the time, a further word is in the zone's place; "Beginn Umbau" is not.
    is_beside = keywords.is_about_time([word for word in parsed.words if word not in unknown])
    is_settled = parsed.zone or parsed.units or edge_of(parsed.words)
    suspects = (
        w for w in unknown if is_beside and (not is_settled or w.endswith(("zeit", "time")))
    )
    odd = parsed.other_zone or next(suspects, None)
    if parsed.doubts:
        raise column.fault(f"{quote(text)} {parsed.doubts[0]}")
    if odd:
        advice = "give the times in German local time, in UTC or with an offset"
        raise column.fault(f"{quote(odd)} is no zone that we know; {advice}")
    if unknown and not parsed.units:
        log.pass_over(origin, " ".join(unknown), "in the heading of the times")


def _unnamed_end(starts: list[TableColumn]) -> int | None:
    """Of two columns of the same sort, such as under a merged "Zeitraum", the second is the end."""
    seen: dict[tuple[bool, Zone | None], TableColumn] = {}
    for column in starts:
        first = seen.setdefault((_has_clocks(column), _zone(column)), column)
        is_alike = topic_of(first.words) is topic_of(column.words) or not column.words
        if is_alike and first.cells.texts != column.cells.texts and _edge(column) is None:
            return column.index
    return None


def _positions(columns: list[TableColumn], has_times: bool, log: Log) -> TableColumn | None:
    """Beside times, only a column called Pos must agree with them; other numbers just count."""
    found = []
    for column in with_role(columns, Role.POSITION):
        if has_times and topic_of(column.words) is not Topic.POSITION:
            text, _, origin = column.heading
            log.pass_over(origin, text, f"a column of {PassedOverContent.NUMBERS}")
        else:
            found.append(column)
    if len(found) > 1:
        advice = "give the time in one column, such as 21.12.2026 00:15"
        raise found[1].fault(f"two columns count the time; {advice}")
    return found[0] if found else None


def _sides(
    columns: list[TableColumn], zones: list[TableColumn], needs_day: bool, log: Log
) -> list[Side]:
    stamps = [column for column in columns if _has_clocks(column)]
    dates = [column for column in columns if not _has_clocks(column)]
    if not stamps and not needs_day:
        stamps, dates = dates, []
    days = _days(dates, log) if dates else None
    of_days = [zone for column in dates if (zone := _zone(column))]
    per_row = zones[0].filled_down if zones else None
    sides = [
        Side(column.cells, days, per_row, _zone(column) or one_zone(of_days)) for column in stamps
    ]
    # A time that cannot occur twice is the better one to go by.
    sides.sort(key=lambda side: side.zone is None or side.zone.offset is None)
    return sides or [Side(None, days, per_row, one_zone(of_days))]


def _days(dates: list[TableColumn], log: Log) -> ColumnCells:
    """Beside a column Datum, other dates are those of something else."""
    named = [column for column in dates if reserved_heading(column.heading.text) == DAY]
    first, *others = named or dates
    for other in others:
        if other.cells.texts != first.cells.texts:
            raise other.fault("two columns give the day; keep one")
    for other in (column for column in dates if column is not first):
        log.pass_over(other.heading.origin, other.heading.text, "a column of other dates")
    return first.cells if _edge(first) is Edge.END else first.filled_down


def _check_one_table(columns: list[TableColumn], times: list[TableColumn]) -> None:
    for column in times[1:]:
        is_beside = with_role(columns[times[0].index : column.index], Role.VALUE)
        is_other = column.notes or column.cells.texts != times[0].cells.texts
        if is_beside and is_other and column.heading.text == times[0].heading.text:
            advice = "put it below the first, or let both share one column of times"
            raise column.fault(f"a second table begins here; {advice}")


def _with_colons(cells: ColumnCells) -> ColumnCells:
    """Only a whole column shows that 0015 and 00.15 are times of day."""
    if not all(map(NO_COLON.fullmatch, filter(None, cells.texts))):
        return cells
    return cells._replace(texts=tuple(NO_COLON.sub(r"\1:\2", text) for text in cells.texts))


def _without_midnight(cells: ColumnCells) -> ColumnCells:
    """Programs write a day as its midnight, also beside a column with the time of day."""
    days = {text: re.sub(r"[ T]00?:00(:00)?$", "", text) for text in set(cells.texts)}
    if any(map(has_clock, days.values())):
        return cells
    return cells._replace(texts=tuple(map(days.__getitem__, cells.texts)))
