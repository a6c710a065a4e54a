"""Values over several days, for the formats whose documents cover one."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from itertools import pairwise
from typing import Any, Concatenate, ParamSpec, Protocol, TypeVar

from redispatch.authoring.given_values import OtherDay, by_time, given_events, settled
from redispatch.authoring.placing import MINUTE
from redispatch.authoring.series_spec import SeriesSpec
from redispatch.core.days import Span, cut_at_midnight, local_day
from redispatch.core.document import Party
from redispatch.core.language import tr
from redispatch.errors import CannotBuild

P = ParamSpec("P")
D = TypeVar("D", covariant=True)


class _Maker(Protocol[P, D]):
    """A function of `make`, for the type checker.

    Of the function's overloads, it would take the first, which is for one version.
    """

    @property
    def in_any_version(self) -> Callable[Concatenate[Party | str, Party | str, date, P], D]: ...


def each_day(
    function: _Maker[P, D],
    sender: Party | str,
    receiver: Party | str,
    *args: P.args,
    **kwargs: P.kwargs,
) -> list[D]:
    """A document for each day that the values touch, from a function of `make` without its day.

    Values by time and events are cut at midnight, and a series is left out of the days on which it
    has none. A number or a list is the same every day. An `identification` gets the day appended.
    """
    begins_with_day = bool(args) and isinstance(args[0], date)
    if begins_with_day or "day" in kwargs:
        raise TypeError("each_day takes the days from the values; leave out the day")
    cutter = _DayCutter()
    positional = [cutter.cut(argument) for argument in args]
    named = {name: cutter.cut(argument) for name, argument in kwargs.items()}
    if not cutter.days:
        raise CannotBuild(tr("the values name no day; give events, or values by time"))
    make: Any = function
    documents = []
    for day in sorted(cutter.days):
        day_args = [argument_on(day) for argument_on in positional]
        day_kwargs = {name: argument_on(day) for name, argument_on in named.items()}
        if "identification" in day_kwargs:
            day_kwargs["identification"] += f"_{day:%Y%m%d}"
        documents.append(make(sender, receiver, day, *day_args, **day_kwargs))
    return documents


@contextmanager
def advising_each_day(
    function: Callable[..., object], args: Sequence[object], kwargs: Mapping[str, object]
) -> Iterator[None]:
    """Tells a caller who gives a function of one day no day, or several, what to call instead."""
    call = f"make.each_day(make.{function.__name__}, sender, receiver, series)"
    try:
        yield
    except TypeError as error:
        day = kwargs.get("day")
        if "day" not in kwargs and len(args) > 2:
            day = args[2]
        if "day" in function.__annotations__ and isinstance(day, SeriesSpec | list | None):
            raise TypeError(f"the day is missing; for a document a day, call {call}") from error
        raise
    except OtherDay as error:
        advice = tr("for a document a day, call {call}", call=call)
        raise CannotBuild(f"{error}; {advice}") from None


class _DayCutter:
    """Cuts the arguments of a function of `make` into days, and collects those `days`."""

    def __init__(self) -> None:
        self.days: set[date] = set()

    def cut(self, argument: Any) -> Callable[[date], Any]:
        """A function that gives the argument for one day. What has no times stays as it is."""
        if isinstance(argument, SeriesSpec):
            return self._cut_series([argument])
        if _has_times_as_keys(argument):
            return self._cut_values(argument, holds=False)
        items = settled(argument)
        if isinstance(items, list) and all(isinstance(item, SeriesSpec) for item in items):
            return self._cut_series(items)
        if isinstance(argument, Iterator):  # which is used up by now
            return lambda _: items
        return lambda _: argument

    def _cut_series(self, specs: list[SeriesSpec]) -> Callable[[date], list[SeriesSpec]]:
        cut = [(spec, self._cut_values(spec.settled_values(), spec.HOLDS)) for spec in specs]

        def series_on(day: date) -> list[SeriesSpec]:
            series = []
            for spec, values_on in cut:
                values = values_on(day)
                if values is not None:
                    series.append(replace(spec, values=values))
            return series

        return series_on

    def _cut_values(self, values: Any, holds: bool) -> Callable[[date], Any]:
        """A function that gives the values of one day, or None if that day has none."""
        if events := given_events(values, None):
            by_day = _events_by_day(events)
        elif hasattr(values, "items"):
            by_day = _values_by_day(values, holds)
        else:
            return lambda _: values
        self.days |= by_day.keys()
        return by_day.get


def _has_times_as_keys(argument: Any) -> bool:
    """Tells values by time or by range from other mappings, such as `fields`."""
    if not hasattr(argument, "items") or len(argument) == 0:
        return False
    return not any(isinstance(key, str) for key, _ in argument.items())


def _events_by_day(events: Mapping[Span, Any]) -> dict[date, dict[Any, Any]]:
    by_day: dict[date, dict[Any, Any]] = {}
    for span, value in events.items():
        for start, end in cut_at_midnight(span):
            by_day.setdefault(local_day(start), {})[start, end] = value
    return by_day


def _values_by_day(values: Any, holds: bool) -> dict[date, dict[Any, Any]]:
    """Sorts values by time into days. With `holds`, a day begins with the last value before it."""
    by_day: dict[date, dict[Any, Any]] = {}
    pairs = by_time(values)
    for start, value in pairs:
        by_day.setdefault(local_day(start), {})[start] = value
    if holds:
        for (start, value), (end, _) in pairwise(pairs):
            later_days = list(cut_at_midnight(Span(start, end + MINUTE)))[1:]
            for midnight, _ in later_days:
                by_day.setdefault(local_day(midnight), {}).setdefault(midnight, value)
    return by_day
