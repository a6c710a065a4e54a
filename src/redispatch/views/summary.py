"""How much was called off, planned or unavailable: sums over the documents that count."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import timedelta
from decimal import Decimal
from itertools import islice
from typing import Any, Literal, NamedTuple

from redispatch.core.curves import Stretch, without_trailing_zeros
from redispatch.core.days import Span, cut_at_midnight, local_day
from redispatch.core.reading.sources import MAX_SIZE
from redispatch.core.validation.pipeline import CheckOptions
from redispatch.current.documents import NO_TIMES, Sources, by_name, current_of
from redispatch.current.in_force import Counted
from redispatch.errors import RedispatchError
from redispatch.views.points import idle_positions
from redispatch.views.subjects import SeriesSubject, subject_of

# Pairs grow with the square of the files, so one that begins to overlap is paired with a few.
MOST_PARTNERS = 5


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
        energy = None if self.energy_mwh is None else float(self.energy_mwh)
        levels = [{"level": float(key), "hours": float(own)} for key, own in self.levels.items()]
        return self._asdict() | {"energy_mwh": energy, "hours": float(self.hours), "levels": levels}


class Summary(NamedTuple):
    """`left_out` says why a file does not count. Files that overlap were both added.

    `overlaps` names each of those, but where more than six overlap at once, not every pair.
    """

    totals: list[Total]
    left_out: dict[str, str]
    overlaps: list[tuple[str, str]]


class _Group(NamedTuple):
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


def add_up(sources: Sources, by: str, max_size: int, *, for_people: bool) -> Summary:
    """`for_people`, a setpoint's direction is feed-in or withdrawal."""
    if by not in ("day", "month"):
        raise RedispatchError(f'a summary is by "day" or by "month", not {by!r}')
    chosen = current_of(by_name(sources), CheckOptions(max_size=max_size))
    left_out = dict.fromkeys(sorted(chosen.paths), "nothing to add up") | chosen.left_out
    minutes: dict[_Group, Counter[Decimal]] = defaultdict(Counter)
    busy: dict[_Group, dict[str, list[Span]]] = defaultdict(lambda: defaultdict(list))
    for own in (own for own in chosen.parts if own.part.kind):
        kind, path = subject_of(own.record, own.part), own.record.path
        if kind.measure.adds is None:
            continue
        left_out.pop(path, None)
        if own.part.curve is None:
            left_out[path] = NO_TIMES
        for span, value in _daily_stretches(own):
            daily = _group(str(local_day(span.start)), kind, for_people)
            levels = minutes[daily if by == "day" else daily._replace(period=daily.period[:7])]
            if value or kind.measure.adds == "levels":
                levels[Decimal(value)] += (span.end - span.start) // timedelta(minutes=1)
                busy[daily][path].append(span)
    totals = [_total(group, minutes[group]) for group in sorted(minutes)]
    return Summary(totals, left_out, sorted({p for own in busy.values() for p in _overlaps(own)}))


def _group(day: str, kind: SeriesSubject, for_people: bool) -> _Group:
    direction = kind.direction_for_people if for_people else kind.direction
    is_energy = kind.measure.adds == "energy" and kind.unit == "MW"
    caption = kind.measure.caption
    return _Group(day, kind.resource, caption, kind.name, direction, kind.unit, is_energy)


def _daily_stretches(counted: Counted) -> Iterator[Stretch]:
    """Cut at midnight, and without idle times."""
    record, part, since, until = counted
    if part.kind is None or part.curve is None:
        return
    idle = idle_positions(part.kind, {**record.fields, **part.fields}, part.curve, part.reasons)
    for (start, end), value in part.curve.stretches(lambda block: block.position not in idle):
        start, end = max(start, since or start), min(end, until or end)
        for span in cut_at_midnight(Span(start, end)):
            yield Stretch(span, value)


def _total(group: _Group, minutes: Counter[Decimal]) -> Total:
    energy = _per_hour(sum(level * count for level, count in minutes.items()))
    levels = {
        without_trailing_zeros(level): _per_hour(n) for level, n in sorted(minutes.items()) if n
    }
    hours = _per_hour(minutes.total())
    if group.is_energy:
        return Total(*group[:5], energy, hours, group.unit, {})
    return Total(*group[:5], None, hours, group.unit, levels)


def _per_hour(amount: Decimal | int) -> Decimal:
    """Exact for quarter hours; thirds of an hour are rounded to the Wh."""
    return without_trailing_zeros(Decimal(f"{Decimal(amount) / 60:.6f}"))


def _overlaps(spans: dict[str, list[Span]]) -> Iterator[tuple[str, str]]:
    """Goes through the day, and pairs a file that begins with those that are running."""
    if len(spans) < 2:
        return
    changes = []
    for path, of_file in spans.items():
        for start, end in of_file:
            changes += [(start, 1, path), (end, -1, path)]
    running = Counter[str]()
    for _, change, path in sorted(changes):
        if path not in running:
            for other in islice(running, MOST_PARTNERS):
                yield min(path, other), max(path, other)
        running[path] += change
        if running[path] == 0:
            del running[path]
