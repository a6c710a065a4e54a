"""Guesses which columns give a row's start, end, day and zone, and checks their headings."""

from redispatch.authoring.notation.times import has_clock, has_date
from redispatch.authoring.notation.zones import Zone, one_zone
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild, Cure
from redispatch.tables import spellings
from redispatch.tables.cells.grid import ColumnCells, with_heading
from redispatch.tables.columns.guessing.roles import (
    GuessedColumn,
    PassedOverContent,
    Role,
    with_role,
)
from redispatch.tables.columns.time_columns import MIDNIGHT, counts_hours, with_colons
from redispatch.tables.description.columns import DescribedColumns
from redispatch.tables.description.cures import Choice, for_table
from redispatch.tables.doubts.doubt import DoubtKind
from redispatch.tables.headings.format_fields import DAY, reserved_heading
from redispatch.tables.headings.keywords import (
    Edge,
    Topic,
    edge_of,
    is_about_time,
    is_harmless,
    parts_of,
    topic_of,
)
from redispatch.tables.headings.parsing import ParsedHeading, read_heading
from redispatch.tables.read_back import Log
from redispatch.tables.times.axis import Axis, Side


def find_axis(columns: list[GuessedColumn], described: DescribedColumns, log: Log) -> Axis:
    """Sorts the columns of times, zones and positions into the axis that they make together."""
    times = with_role(columns, Role.TIME)
    for column in times:
        _check_heading(column, times, log)
        column.cells = with_colons(column.cells)
    _check_one_table(columns, times)
    _drop_midnights(times)
    try:
        return _sorted_into_axis(columns, described, log)
    except CannotBuild as error:
        if not error.cures:
            error.cured_by(_choose_times(with_role(columns, Role.TIME, Role.POSITION)))
        raise


def _choose_times(times: list[GuessedColumn]) -> Cure:
    """The cure that has the user choose among the columns of times."""
    days = [column.name for column in times if _has_dates(column) and not _has_clocks(column)]
    choices: dict[bool, list[object]] = {False: [], True: []}
    for column in times:
        of_side = choices[edge_of_column(column) is Edge.END]
        if not days or (_has_dates(column) and _has_clocks(column)):
            of_side.append(column.name)
        elif column.name not in days:
            of_side += [[day, column.name] for day in days]
    starts, ends = choices[False] or list(days), choices[True]
    keys = {key: Choice(names) for key, names in (("start", starts), ("end", ends)) if names}
    return for_table(**keys)


def _sorted_into_axis(columns: list[GuessedColumn], described: DescribedColumns, log: Log) -> Axis:
    times = with_role(columns, Role.TIME)
    starts, ends = _starts_and_ends(times)
    start_zones, end_zones = _start_and_end_zones(with_role(columns, Role.ZONE))
    if not starts and not end_zones:
        end_zones = start_zones
    has_times = bool(ends) or any(map(_has_clocks, times))
    positions = _positions(columns, has_times, log)
    dates_are_days = positions is not None or _ends_need_day(starts, ends)
    start, *other_starts = _sides(starts, start_zones, dates_are_days, log)
    end, *other_ends = _sides(ends, end_zones, False, log)
    _check_one_end(end, other_ends)
    # Beside a described series, only an event may depend on a column that is not named.
    rows_are_events = columns[0].names.kind.blocks
    may_need_end = not described.series or rows_are_events
    if may_need_end and not end.times and described.durations is None:
        _check_no_duration(columns)
        if has_times and rows_are_events:
            _doubt_hours(with_role(columns, Role.POSITION), log)
    return Axis(
        start=start,
        end=end,
        again=tuple(other_starts),
        positions=positions.cells if positions else None,
        counts_hours=positions is not None and counts_hours(positions),
        says_start=any(edge_of_column(column) is Edge.START for column in starts),
        day_first=_day_first(times),
        has_dates=any(map(_has_dates, times)),
    )


def _check_heading(column: GuessedColumn, times: list[GuessedColumn], log: Log) -> None:
    """Refuses a heading of times that may mean other times than we would read."""
    text, _, origin = column.heading
    parsed = read_heading(text)
    if spellings.EVERY_DAY.intersection(parsed.words):
        raise column.fault(
            tr("{heading} repeats a time each day; give a row for each day", heading=quote(text))
        )
    if parsed.problems:
        raise column.fault(parsed.problems[0].about(text)).cured_by(_name_times(times))
    unknown_words = [word for word in parsed.words if not _is_known_beside_time(word)]
    if zone := _unknown_zone(parsed, unknown_words):
        problem = tr(
            "{zone} is no zone that we know; "
            "give the times in German local time, in UTC or with an offset",
            zone=quote(zone),
        )
        raise column.fault(problem).cured_by(_name_times(times))
    if unknown_words and not parsed.units:
        log.pass_over(origin, " ".join(unknown_words), tr("in the heading of the times"))


def _name_times(times: list[GuessedColumn]) -> Cure:
    """The cure for a heading of times that is unclear: it names them, and asks for their zone."""
    keys: dict[str, object] = {}
    for key, choice in _choose_times(times).table.items():
        assert isinstance(choice, Choice)
        keys[key] = choice.values[0] if len(choice.values) == 1 else choice
    return for_table(**keys, zone=Choice(["local", "UTC", "UTC+1"]))


def _is_known_beside_time(word: str) -> bool:
    return word in spellings.OF_A_TIME or is_about_time([word]) or is_harmless(word)


def _unknown_zone(parsed: ParsedHeading, unknown_words: list[str]) -> str | None:
    """The word that may be a zone, as in "Zeit Tokio". In "Beginn Umbau" there is none."""
    if parsed.other_zone:
        return parsed.other_zone
    if not is_about_time([word for word in parsed.words if word not in unknown_words]):
        return None
    is_complete = bool(parsed.zone or parsed.units or edge_of(parsed.words))
    for word in unknown_words:
        if not is_complete or word.endswith(("zeit", "time")):
            return word
    return None


def _check_one_table(columns: list[GuessedColumn], times: list[GuessedColumn]) -> None:
    """Refuses two tables side by side, each with its column of times."""
    for column in times[1:]:
        first = times[0]
        if column.heading.text != first.heading.text:
            continue
        values_between = with_role(columns[first.index : column.index], Role.VALUE)
        differs = bool(column.notes) or column.cells.texts != first.cells.texts
        if values_between and differs:
            problem = tr(
                "a second table begins here; "
                "put it below the first, or let both share one column of times"
            )
            values = [other.name for other in with_role(columns, Role.VALUE)]
            cure = Cure(_choose_times(times).table, {(): {"column": Choice(values)}})
            raise column.fault(problem).cured_by(cure)


def _drop_midnights(times: list[GuessedColumn]) -> None:
    """Drops the 00:00 that programs write after a day, if another column has the time of day."""
    if all(map(_has_dates, times)):
        return
    for column in times:
        if spellings.DAY.isdisjoint(parts_of(column.words)):
            continue
        texts = column.cells.texts
        days = {text: MIDNIGHT.sub("", text) for text in set(texts)}
        if not any(map(has_clock, days.values())):
            column.cells = column.cells._replace(texts=tuple(days[text] for text in texts))


def _starts_and_ends(
    times: list[GuessedColumn],
) -> tuple[list[GuessedColumn], list[GuessedColumn]]:
    ends = [column for column in times if edge_of_column(column) is Edge.END]
    if ends:
        return [column for column in times if edge_of_column(column) is not Edge.END], ends
    # Of two columns of the same sort, such as under a merged "Zeitraum", the second is the end.
    first_of_sort: dict[tuple[bool, Zone | None], GuessedColumn] = {}
    for index, column in enumerate(times):
        first = first_of_sort.setdefault((_has_clocks(column), _zone(column)), column)
        is_headed_alike = not column.words or topic_of(first.words) is topic_of(column.words)
        if (
            is_headed_alike
            and first.cells.texts != column.cells.texts
            and edge_of_column(column) is None
        ):
            return times[:index], times[index:]
    return times, []


def _start_and_end_zones(
    zones: list[GuessedColumn],
) -> tuple[list[GuessedColumn], list[GuessedColumn]]:
    """Parts the columns of zones. Unless a heading says otherwise, the first is the starts'."""
    of_ends = [column for column in zones if edge_of_column(column) is Edge.END]
    if of_ends:
        return [column for column in zones if edge_of_column(column) is not Edge.END], of_ends
    return zones[:1], zones[1:]


def _positions(columns: list[GuessedColumn], has_times: bool, log: Log) -> GuessedColumn | None:
    """The column that counts the steps. Beside times, any but one called Pos just counts rows."""
    found = []
    for column in with_role(columns, Role.POSITION):
        if has_times and topic_of(column.words) is not Topic.POSITION:
            text, _, origin = column.heading
            log.pass_over(origin, text, tr(PassedOverContent.NUMBERS.value))
        else:
            found.append(column)
    if not found:
        return None
    if len(found) > 1:
        raise found[1].fault(
            tr("two columns count the time; give the time in one column, such as 21.12.2026 00:15")
        )
    return found[0]


def _ends_need_day(starts: list[GuessedColumn], ends: list[GuessedColumn]) -> bool:
    """Whether a date beside the ends is their day, as in `Datum;bis`, and no start."""
    with_clocks = [column for column in ends if _has_clocks(column)]
    if not with_clocks:
        return False
    if all(edge_of_column(column) is None for column in starts):
        return True
    return not all(map(_has_dates, with_clocks))


def _sides(
    columns: list[GuessedColumn], zones: list[GuessedColumn], dates_are_days: bool, log: Log
) -> list[Side]:
    """Each way in which the columns give the start, or the end. The best comes first."""
    times = [column for column in columns if _has_clocks(column)]
    dates = [column for column in columns if not _has_clocks(column)]
    if not times and not dates_are_days:
        times, dates = dates, []
    days = _days(dates, log)
    zones_of_days = list(filter(None, map(_zone, dates)))
    zone_cells = zones[0].filled_down if zones else None
    if not times:
        return [Side(None, days, zone_cells, one_zone(zones_of_days))]
    sides = [
        Side(column.cells, days, zone_cells, _zone(column) or one_zone(zones_of_days))
        for column in times
    ]
    return sorted(sides, key=_may_repeat_an_hour)


def _may_repeat_an_hour(side: Side) -> bool:
    return side.zone is None or side.zone.offset is None


def _days(dates: list[GuessedColumn], log: Log) -> ColumnCells | None:
    """The day of each row. Beside a column Datum, other dates are those of something else."""
    if not dates:
        return None
    named = [column for column in dates if reserved_heading(column.heading.text) == DAY]
    first, *others = named or dates
    for other in others:
        if other.cells.texts != first.cells.texts:
            raise other.fault(tr("two columns give the day; keep one"))
    for column in dates:
        if column is not first:
            log.pass_over(column.heading.origin, column.heading.text, tr("a column of other dates"))
    if edge_of_column(first) is Edge.END:
        return first.cells
    return first.filled_down


def _check_one_end(end: Side, others: list[Side]) -> None:
    """Refuses a further column of ends that is in the same zone and says something else."""
    if end.times is None:
        return
    for other in others:
        if other.times and other.zone == end.zone and other.times.texts != end.times.texts:
            problem = tr("two columns give the end; keep one")
            raise CannotBuild(f"{other.times.origin(0)}: {problem}")


def _check_no_duration(columns: list[GuessedColumn]) -> None:
    for column in columns:
        if topic_of(column.words) is Topic.DURATION:
            error = column.fault(
                tr(
                    "a duration is read only if [table] duration names its column; "
                    "name it there, or add a column End"
                )
            )
            raise error.cured_by(for_table(duration=column.name))


def _doubt_hours(running_numbers: list[GuessedColumn], log: Log) -> None:
    """Doubts a column of hours beside events without an end: it may say how long they last."""
    for column in filter(counts_hours, running_numbers):
        text, _, origin = column.heading
        message = tr(
            "this column is passed over; if it says how long each row lasts, "
            "name it as duration under [table]"
        )
        log.doubt(DoubtKind.FOREIGN_UNIT, with_heading(origin, text), message)


def _day_first(times: list[GuessedColumn]) -> bool | None:
    """Whether the day comes before the month, if the headings that say so agree."""
    orders = {read_heading(text).day_first for column in times for text in column.texts}
    orders.discard(None)
    if len(orders) == 1:
        return orders.pop()
    return None


def edge_of_column(column: GuessedColumn) -> Edge | None:
    """Whether it is headed as starts or ends. A line above counts if it is all about time."""
    heading, *lines_above = (read_heading(text).words for text in column.texts)
    for words in (heading, *filter(is_about_time, lines_above)):
        if edge := edge_of(words):
            return edge
    return None


def _zone(column: GuessedColumn) -> Zone | None:
    """The zone in its heading, or on a line above that has no other words."""
    heading, *lines_above = map(read_heading, column.texts)
    lines = [heading, *(line for line in lines_above if not line.words)]
    return one_zone([line.zone for line in lines if line.zone])


def _has_clocks(column: GuessedColumn) -> bool:
    return any(map(has_clock, column.sample))


def _has_dates(column: GuessedColumn) -> bool:
    return any(map(has_date, column.sample))
