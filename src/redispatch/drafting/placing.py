"""Gives timed values their positions, and says which quarter hour is missing or doubled."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from decimal import Decimal

from redispatch.document import SeriesLayout
from redispatch.drafting.recipe import PointRecipe, Problems, TimedValue
from redispatch.timeseries import days
from redispatch.timeseries.days import Span

MINUTE = timedelta(minutes=1)


def finest_needed(starts: Iterable[datetime], steps: list[timedelta]) -> timedelta:
    """Of the resolutions that the format allows, the coarsest that all times lie on."""
    seconds = [start.timestamp() for start in starts]
    fitting = [step for step in steps if not any(s % step.total_seconds() for s in seconds)]
    return max(fitting, default=min(steps))


def place(timed: list[TimedValue], span: Span, step: timedelta, full: bool) -> list[PointRecipe]:
    """In the order given. With `full`, every step of the span must have its value."""
    problems = Problems()
    placed: dict[int, TimedValue] = {}
    for item in timed:
        steps, rest = divmod(item.start - span.start, step)
        if not span.start <= item.start < span.end:
            problems.add(
                item.origin, f"{days.local_time(item.start)} is outside {days.local_range(span)}"
            )
        elif rest:
            grid = "quarter hour" if step == days.QUARTER_HOUR else "full minute"
            problems.add(item.origin, f"{days.local_time(item.start)} is not on a {grid}")
        elif (first := placed.setdefault(steps + 1, item)) is not item:
            also = f", also in {first.origin}" if first.origin else ""
            problems.add(item.origin, f"{days.local_time(item.start)} appears twice{also}")
    if full:
        _note_gaps(placed, span, step, problems)
    problems.raise_if_any()
    order = sorted(placed) if full else placed
    return [PointRecipe(number, placed[number].value, placed[number].fields) for number in order]


def _note_gaps(
    placed: dict[int, TimedValue], span: Span, step: timedelta, problems: Problems
) -> None:
    day, before = days.whole_day(span), 0
    hint = f"; {days.day_length(day)}" if day and step == days.QUARTER_HOUR else ""
    for number in [*sorted(placed), (span.end - span.start) // step + 1]:
        if number > before + 1:
            gap = Span(span.start + before * step, span.start + (number - 1) * step)
            origin = f"after {placed[before].origin}" if before in placed else ""
            origin = f"before {placed[number].origin}" if number in placed else origin
            origin = "" if origin.endswith(" ") else origin
            problems.add(origin, f"the value for {days.local_range(gap)} is missing{hint}")
        before = number


def changes_only(points: list[PointRecipe]) -> list[PointRecipe]:
    """For curve A03: in the order of time, without points that repeat the value before."""
    kept: list[PointRecipe] = []
    for point in sorted(points, key=lambda point: point.position):
        if not kept or Decimal(kept[-1].value.text) != Decimal(point.value.text):
            kept.append(point)
    return kept


def resolution_field(kind: SeriesLayout, step: timedelta) -> tuple[str, str]:
    return f"{kind.period}/{kind.resolution}", f"PT{step // MINUTE}M"
