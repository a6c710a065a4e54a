"""Values over several days, for the formats whose documents cover one."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from typing import Any, Concatenate, ParamSpec, Protocol, TypeVar

from redispatch.authoring.draft import SeriesSpec
from redispatch.authoring.given_values import OtherDay, by_time, given_events, settled
from redispatch.authoring.placing import MINUTE
from redispatch.core.days import Span, cut_at_midnight, local_day
from redispatch.core.document import Party
from redispatch.errors import CannotBuild

P = ParamSpec("P")
D = TypeVar("D", covariant=True)


class _Maker(Protocol[P, D]):
    """Of its overloads, a type checker would take the first, which is for one version."""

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
    if "day" in kwargs or (args and isinstance(args[0], date)):
        raise TypeError("each_day takes the days from the values; leave out the day")
    cutter = _Cutter()
    positional = [cutter.argument(item) for item in args]
    named = {n: cutter.argument(item) for n, item in kwargs.items()}
    if not cutter.days:
        raise CannotBuild("the values name no day; give events, or values by time")
    call: Any = function
    documents = []
    for day in sorted(cutter.days):
        own = {name: on(day) for name, on in named.items()}
        if "identification" in own:
            own["identification"] += f"_{day:%Y%m%d}"
        documents.append(call(sender, receiver, day, *(on(day) for on in positional), **own))
    return documents


@contextmanager
def advising_each_day(
    function: Callable[..., object], args: Sequence[object], kwargs: Mapping[str, object]
) -> Iterator[None]:
    """Tells a caller who gives a function of one day no day, or several, what to call instead."""
    call = f"make.each_day(make.{function.__name__}, sender, receiver, series)"
    advice = f"for a document a day, call {call}"
    try:
        yield
    except TypeError as error:
        day = kwargs.get("day", args[2] if len(args) > 2 else None)
        if "day" in function.__annotations__ and isinstance(day, SeriesSpec | list | None):
            raise TypeError(f"the day is missing; {advice}") from error
        raise
    except OtherDay as error:
        raise CannotBuild(f"{error}; {advice}") from None


class _Cutter:
    """Turns each argument into a function of the day, and collects the days."""

    def __init__(self) -> None:
        self.days: set[date] = set()

    def argument(self, item: Any) -> Callable[[date], Any]:
        item = [item] if isinstance(item, SeriesSpec) else item
        if hasattr(item, "items") and not any(isinstance(key, str) for key, _ in item.items()):
            return self._values(item, holds=False) if len(item) else lambda _: item
        specs = settled(item)
        if not isinstance(specs, list) or not all(isinstance(s, SeriesSpec) for s in specs):
            return lambda _: specs if isinstance(item, Iterator) else item
        cut = [(spec, self._values(spec.settled_values(), spec.HOLDS)) for spec in specs]
        return lambda day: [
            replace(spec, values=values) for spec, on in cut if (values := on(day)) is not None
        ]

    def _values(self, values: Any, holds: bool) -> Callable[[date], Any]:
        parts: dict[date, dict[Any, Any]] = {}
        if events := given_events(values, None):
            for span, value in events.items():
                for start, end in cut_at_midnight(span):
                    parts.setdefault(local_day(start), {})[start, end] = value
        elif hasattr(values, "items"):
            parts = _by_day(values, holds)
        else:
            return lambda _: values
        self.days |= parts.keys()
        return parts.get


def _by_day(values: Any, holds: bool) -> dict[date, dict[Any, Any]]:
    """With `holds`, a day begins with the value that the one before has ended with."""
    parts: dict[date, dict[Any, Any]] = {}
    pairs = by_time(values)
    for start, value in pairs:
        parts.setdefault(local_day(start), {})[start] = value
    for (start, value), (end, _) in zip(pairs, pairs[1:] if holds else (), strict=False):
        for midnight, _ in list(cut_at_midnight(Span(start, end + MINUTE)))[1:]:
            parts.setdefault(local_day(midnight), {}).setdefault(midnight, value)
    return parts
