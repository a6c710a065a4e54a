"""Doubts about the values of a series: a lacking unit, a meter, an outlier, coarse rounding.

Ordinary series must raise none, so each check asks for more than the bare sign.
"""

import re
from collections import defaultdict
from collections.abc import Callable
from datetime import date, timedelta
from itertools import pairwise

from redispatch.authoring.notation.units import Dimension
from redispatch.core.days import Span, local_day
from redispatch.core.language import tr
from redispatch.errors import MOST_PROBLEMS
from redispatch.tables.cells.grid import with_heading
from redispatch.tables.description.diagnosis import with_unit
from redispatch.tables.doubts.doubt import DoubtKind
from redispatch.tables.read_back import Log
from redispatch.tables.series.table_series import TableSeries

# A meter rises in so great a share of a day's rows. A plant that starts up takes less time.
_RISING_SHARE = 0.2
_FEWEST_RISES = 4
# A plant that is idle for so great a share of the day may well ramp up until midnight.
_IDLE_SHARE = 0.6
# A meter that is never reset rises by less than this share of its first reading.
_SLIGHT_RISE = 0.05

# A value is far above the next highest at so many times that: if it is all nines, if the others
# vary as a forecast does, if they are steady or idle, and if there are only one or two of them.
_FAR_FOR_NINES, _FAR_FOR_VARIED, _FAR_FOR_STEADY, _FAR_FOR_FEW = 2, 10, 50, 500
_FEWEST_VARIED = 5
_FEWEST_STEADY = 3
# A plant below this many MW may be idling, so that its full power is far above.
_IDLING = 1
# Among zeros, a call-off of any real size is plausible.
_BEYOND_ANY_PLANT = 5000
# At most one in so many rows is an outlier. More of them are a level at which the plant runs.
_RARE = 24
_NINES = re.compile(r"9{4,}0*")
_MANY_NINES = re.compile(r"9{5,}0*")

_MOST_ROUNDED_AWAY = 0.01


def doubt_lacking_unit(series: TableSeries, log: Log) -> None:
    """Doubts values that are taken in the format's unit only because nothing names one."""
    target = series.units.target
    if series.names.kind.switch or not series.units.is_assumed or target is None:
        return
    if any(map(float, series.values)):
        text, _, origin = series.cells.heading
        log.doubt(
            DoubtKind.NO_UNIT,
            with_heading(origin, text) if text else origin,
            tr(
                "nothing gives these values a unit, so they are read as {unit}; "
                "if that is right, say so in the heading or with Unit",
                unit=target.name,
            ),
        )
        if len(log.cures) < MOST_PROBLEMS and (cure := with_unit(series.cells, target.name)):
            log.cures.append(cure)


def doubt_time_left_out(series: TableSeries, spans: list[Span], log: Log) -> None:
    """Doubts rows that leave a part of their documents' `spans` to a 0 that stops the plant."""
    if not series.identity.zero_counts or not series.starts or not spans:
        return
    if all(series.ends):
        rows = zip(series.starts, series.ends, strict=True)
        covered = sum((end - start for start, end in rows if end), timedelta())
        leaves_time_out = covered < sum((end - start for start, end in spans), timedelta())
    else:
        leaves_time_out = min(spans).start < min(series.starts)
    if leaves_time_out:
        message = tr(
            "the values are the feed-in to be reached, and the time that no row covers gets 0, "
            "which stops the plant; give a value for the whole day"
        )
        log.doubt(DoubtKind.TIME_LEFT_OUT, series.origin(0), message)


def doubt_meter_readings(series: TableSeries, log: Log) -> None:
    """Doubts energies that never fall through a day: they may be sums so far."""
    stated = series.units.stated
    if stated is None or stated.dimension is not Dimension.ENERGY or series.cells.is_named:
        return
    by_day: dict[date, list[float]] = defaultdict(list)
    for start, value in sorted(zip(series.starts, map(float, series.values), strict=False)):
        by_day[local_day(start)].append(value)
    for day, values in by_day.items():
        if _rise_like_a_meter(values):
            text, _, origin = series.cells.heading
            log.doubt(
                DoubtKind.METER_READINGS,
                with_heading(origin, text),
                tr(
                    "the energies rise and never fall through {day}, as a meter's readings do, "
                    "but each is read as the energy of its own row",
                    day=day,
                ),
            )
            return


def _rise_like_a_meter(values: list[float]) -> bool:
    # A meter that is reset at midnight may fall after the first row, or before the last.
    inner = values[1:-1]
    if any(later < earlier for earlier, later in pairwise(inner)):
        return False
    rises = len(set(inner)) - 1
    starts_in_the_evening = inner.count(0) >= _IDLE_SHARE * len(values)
    if rises < _FEWEST_RISES or starts_in_the_evening:
        return False
    is_never_reset = inner[-1] - inner[0] < _SLIGHT_RISE * inner[0]
    return is_never_reset or rises >= _RISING_SHARE * len(values)


def doubt_outlier(series: TableSeries, log: Log) -> None:
    """Doubts one value that is far above all others, such as a placeholder."""
    target = series.units.target
    if series.names.kind.switch or target is None or target.dimension is Dimension.SHARE:
        return
    sizes = list(map(abs, map(float, series.values)))
    distinct = set(sizes).difference([0], series.identity.idle_numbers)
    if not distinct:
        return
    highest = max(distinct)
    distinct.remove(highest)
    second = max(distinct, default=0)
    if highest < _FAR_FOR_NINES * second:
        return

    row = sizes.index(highest)
    digits = [re.sub(r"\D", "", texts[row]) for texts in series.cells.number_texts]
    if distinct:
        is_rare = sizes.count(highest) <= max(1, len(sizes) // _RARE)
        is_far = highest >= _far_above(sizes, distinct, target.dimension)
        is_all_nines = any(map(_NINES.fullmatch, digits))
        is_outlier = is_all_nines or (is_rare and is_far)
    else:
        is_huge = target.dimension is Dimension.POWER and highest > _BEYOND_ANY_PLANT
        is_many_nines = any(map(_MANY_NINES.fullmatch, digits))
        is_outlier = 0 in sizes and (is_huge or is_many_nines)
    if is_outlier:
        log.doubt(
            DoubtKind.OUTLIER,
            series.origin(row),
            tr(
                "{highest:.10g} {unit} is far above all other values, "
                "which reach {second:.10g} {unit}; it may be a placeholder or a slip",
                highest=highest,
                second=second,
                unit=target.name,
            ),
        )


def _far_above(sizes: list[float], others: set[float], dimension: Dimension) -> float:
    """From where on a value is far above the `others`."""
    second = max(others)
    if sum(size in others for size in sizes) < _FEWEST_STEADY:
        return _FAR_FOR_FEW * second
    # Prices have true peaks of many times their level.
    if dimension is Dimension.POWER and len(others) >= _FEWEST_VARIED and second >= _IDLING:
        return _FAR_FOR_VARIED * second
    return _FAR_FOR_STEADY * max(second, _IDLING)


def doubt_rounding(
    series: TableSeries, unrounded: Callable[[TableSeries], list[str]], log: Log
) -> None:
    """Doubts rounding that changes the energy by more than one per cent."""
    target = series.units.target
    if target is None or target.dimension not in (Dimension.POWER, Dimension.SHARE):
        return
    hours = _hours(series)
    rounded = _energy(series.values, hours)
    if target.dimension is Dimension.POWER and rounded > sum(hours):
        return  # a mean above 1 MW, of which rounding takes far less
    exact = _energy(unrounded(series), hours)
    if exact and abs(rounded - exact) > _MOST_ROUNDED_AWAY * exact:
        text, _, origin = series.cells.heading
        log.doubt(
            DoubtKind.ROUNDING,
            with_heading(origin, text),
            tr(
                "rounding changes the energy by {change:+.1f} %",
                change=100 * (rounded - exact) / exact,
            ),
        )


def _hours(series: TableSeries) -> list[float]:
    """How long each value holds. Where the last has no end, it counts as one hour."""
    following = dict(pairwise(sorted(set(series.starts))))
    hours = [1.0] * len(series.values)
    for row, (start, end) in enumerate(zip(series.starts, series.ends, strict=False)):
        if until := end or following.get(start):
            hours[row] = (until - start).total_seconds() / 3600
    return hours


def _energy(values: list[str], hours: list[float]) -> float:
    return sum(abs(float(value)) * length for value, length in zip(values, hours, strict=True))
