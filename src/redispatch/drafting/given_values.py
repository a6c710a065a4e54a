"""The ways in which a caller may give the values of a series."""

from collections.abc import Hashable, Iterable
from datetime import datetime
from decimal import Decimal
from typing import Any, Protocol, TypeAlias

from redispatch.drafting.placing import MINUTE
from redispatch.errors import CannotBuild
from redispatch.timeseries import days
from redispatch.timeseries.days import Span

Number: TypeAlias = int | float | Decimal | str


class TimeIndexed(Protocol):
    """A dict with datetime keys, or a pandas Series with an aware index."""

    def items(self) -> Iterable[tuple[Hashable, Any]]: ...


Values: TypeAlias = Number | Iterable[Number | None] | TimeIndexed


def timed(values: Values, span: Span, by_minute: bool) -> list[tuple[datetime, Any]]:
    """Each value with its start. `by_minute` allows a list of one value a minute."""
    if hasattr(values, "items"):
        pairs = list(values.items())
        if hasattr(values, "to_numpy"):  # items() would widen a float32 0.1 to 0.10000000149
            pairs = [
                (start, own) for (start, _), own in zip(pairs, values.to_numpy(), strict=False)
            ]
        return [(_aware(start), value) for start, value in pairs]
    length = span.end - span.start
    if isinstance(values, str) or not isinstance(values, Iterable):
        values = [values] * (length // days.QUARTER_HOUR)
    listed = list(values)
    for step in (days.QUARTER_HOUR, MINUTE) if by_minute else (days.QUARTER_HOUR,):
        if len(listed) == length // step:
            return [(span.start + index * step, value) for index, value in enumerate(listed)]
    day = days.whole_day(span)
    due = days.day_length(day) if day else f"{span} has {length // days.QUARTER_HOUR} quarter hours"
    raise CannotBuild(f"got {len(listed)} values, but {due}")


def _aware(start: object) -> datetime:
    if not isinstance(start, datetime) or start.utcoffset() is None:
        raise CannotBuild(
            f"{start!r} is not a datetime with a time zone; use tz_localize('Europe/Berlin'), "
            "or pass the values alone as a list"
        )
    return datetime.fromtimestamp(start.timestamp(), days.to_utc(start).tzinfo)
