"""How much was called off, planned or unavailable: sums over the documents that count."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import timedelta
from decimal import Decimal
from itertools import islice
from typing import Any, Literal, NamedTuple

from redispatch.core.curves import Stretch, without_trailing_zeros
from redispatch.core.days import Span, cut_at_midnight, local_day
from redispatch.core.language import tr, translatable
from redispatch.core.reading.sources import MAX_SIZE
from redispatch.core.validation.pipeline import CheckOptions
from redispatch.current.documents import NO_TIMES, Sources, by_name, current_of
from redispatch.current.in_force import Counted
from redispatch.errors import RedispatchError
from redispatch.views.points import idle_positions
from redispatch.views.subjects import SeriesSubject, subject_of

# Pairs grow with the square of the files, so one that begins to overlap is paired with a few.
_MOST_PARTNERS = 5
_NOTHING_TO_ADD = translatable("nothing to add up")


class Total(NamedTuple):
    """One kind of series of one resource, over a day or a month in German local time.

    Power has its `energy_mwh`, and `hours` in which it was not 0. Setpoints have no energy, but
    `levels`: for each level in `unit`, its hours. Their `direction` is "up" for feed-in, and "down"
    for withdrawal.
    """

    period: str
    resource: str
    measure: str
    kind: str
    direction: str
    energy_mwh: Decimal | None
    hours: Decimal
    unit: str
    levels: dict[Decimal, Decimal]

    def to_dict(self) -> dict[str, Any]:
        """The total as plain data for JSON."""
        energy = None
        if self.energy_mwh is not None:
            energy = float(self.energy_mwh)
        levels = []
        for level, hours in self.levels.items():
            levels.append({"level": float(level), "hours": float(hours)})
        return self._asdict() | {"energy_mwh": energy, "hours": float(self.hours), "levels": levels}


class Summary(NamedTuple):
    """The totals, with what to know before trusting them.

    `left_out` says why a file does not count. `overlaps` pairs files that cover the same time and
    were both added. It names each such file, but where more than six overlap, not every pair.
    """

    totals: list[Total]
    left_out: dict[str, str]
    overlaps: list[tuple[str, str]]


class _Group(NamedTuple):
    """What the series that go into one total have in common."""

    period: str
    resource: str
    measure: str
    kind: str
    direction: str
    unit: str
    is_energy: bool


def summary(
    sources: Sources, *, by: Literal["day", "month"] = "day", max_size: int = MAX_SIZE
) -> Summary:
    """Adds up files and folders by resource, kind and direction.

    The newest revision of a document counts, but each quarter hour of an order counts as the
    revision in force then had it. A withdrawn or rejected document does not count, and neither
    does an answer, or a forwarded copy beside its original.
    """
    return add_up(sources, by, max_size, for_people=False)


def add_up(
    sources: Sources, by: str, max_size: int, *, for_people: bool, translate: bool = False
) -> Summary:
    """Like `summary`. If it is `for_people`, a setpoint's direction is feed-in or withdrawal.

    With `translate`, the words in the totals are in the current language.
    """
    if by not in ("day", "month"):
        raise RedispatchError(
            tr('a summary is by "day" or by "month", not {given}', given=repr(by))
        )
    chosen = current_of(by_name(sources), CheckOptions(max_size=max_size))
    left_out = dict.fromkeys(sorted(chosen.paths), _NOTHING_TO_ADD) | chosen.left_out
    minutes_by_level: dict[_Group, Counter[Decimal]] = defaultdict(Counter)
    spans_by_path: dict[_Group, dict[str, list[Span]]] = defaultdict(lambda: defaultdict(list))
    for counted, subject in _series_to_add(chosen.parts, translate):
        path = counted.record.path
        left_out.pop(path, None)
        if counted.part.curve is None:
            left_out[path] = NO_TIMES
        for span, value in _daily_stretches(counted):
            day = str(local_day(span.start))
            group = daily_group = _group(day, subject, for_people)
            if by == "month":
                group = daily_group._replace(period=day[: len("2026-12")])
            # The look-up gives the group a total, even if all its values are 0.
            minutes = minutes_by_level[group]
            # A power of 0 is nothing, while a setpoint of 0 is a level like any other.
            if value or subject.measure.adds == "levels":
                minutes[Decimal(value)] += (span.end - span.start) // timedelta(minutes=1)
                spans_by_path[daily_group][path].append(span)

    totals = [_total(group, minutes_by_level[group]) for group in sorted(minutes_by_level)]
    overlaps: set[tuple[str, str]] = set()
    for spans in spans_by_path.values():
        overlaps.update(_overlaps(spans))
    return Summary(totals, left_out, sorted(overlaps))


def _series_to_add(
    parts: list[Counted], translate: bool
) -> Iterator[tuple[Counted, SeriesSubject]]:
    """The series of power or of setpoints, each with its subject."""
    for counted in parts:
        if counted.part.kind:
            subject = subject_of(counted.record, counted.part, translate)
            if subject.measure.adds is not None:
                yield counted, subject


def _group(day: str, subject: SeriesSubject, for_people: bool) -> _Group:
    direction = subject.direction
    if for_people:
        direction = subject.direction_for_people
    is_energy = subject.measure.adds == "energy" and subject.unit == "MW"
    measure = subject.caption
    return _Group(day, subject.resource, measure, subject.name, direction, subject.unit, is_energy)


def _daily_stretches(counted: Counted) -> Iterator[Stretch]:
    """A series' values in the time for which it counts, cut at midnight and without idle times."""
    record, part, since, until = counted
    if part.kind is None or part.curve is None:
        return
    idle = idle_positions(part.kind, {**record.fields, **part.fields}, part.curve, part.reasons)
    for (start, end), value in part.curve.stretches(lambda block: block.position not in idle):
        if since:
            start = max(start, since)
        if until:
            end = min(end, until)
        for span in cut_at_midnight(Span(start, end)):
            yield Stretch(span, value)


def _total(group: _Group, minutes_by_level: Counter[Decimal]) -> Total:
    """A group's energy, or where it has none, its hours at each level."""
    energy = None
    hours_by_level = {}
    if group.is_energy:
        energy = _in_hours(sum(level * minutes for level, minutes in minutes_by_level.items()))
    else:
        for level, minutes in sorted(minutes_by_level.items()):
            if minutes:
                hours_by_level[without_trailing_zeros(level)] = _in_hours(minutes)
    return Total(
        period=group.period,
        resource=group.resource,
        measure=group.measure,
        kind=group.kind,
        direction=group.direction,
        energy_mwh=energy,
        hours=_in_hours(minutes_by_level.total()),
        unit=group.unit,
        levels=hours_by_level,
    )


def _in_hours(amount: Decimal | int) -> Decimal:
    """Minutes as hours, or megawatt minutes as MWh.

    That is exact for quarter hours. Thirds of an hour are rounded to the Wh.
    """
    return without_trailing_zeros(Decimal(f"{Decimal(amount) / 60:.6f}"))


def _overlaps(spans_by_path: dict[str, list[Span]]) -> Iterator[tuple[str, str]]:
    """Pairs of files that have values at the same time."""
    if len(spans_by_path) < 2:
        return
    changes = []
    for path, spans in spans_by_path.items():
        for start, end in spans:
            changes += [(start, 1, path), (end, -1, path)]
    # Go through the day, and pair a file that begins with those that are running.
    running = Counter[str]()
    for _, change, path in sorted(changes):
        if path not in running:
            for other in islice(running, _MOST_PARTNERS):
                yield min(path, other), max(path, other)
        running[path] += change
        if running[path] == 0:
            del running[path]
