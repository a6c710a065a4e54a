"""What a document is to hold, with where each piece came from, for the messages."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import datetime
from typing import NamedTuple, TypeAlias

from redispatch.core.days import Span
from redispatch.core.document import SeriesLayout
from redispatch.core.wording import printable
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.errors import CannotBuild

# What may differ between two messages about the same fault: a quote, a number or a time.
_PARTICULARS = re.compile(r'"[^"]*"|-?[0-9][-0-9.:AB]*')


class Given(NamedTuple):
    text: str
    origin: str = ""


# Where the item with this index came from. Only a message needs that, so it is asked for late.
Origins: TypeAlias = Callable[[int], str]


def nowhere(_index: int) -> str:
    return ""


class TimedValue(NamedTuple):
    """`origin` is where the time came from."""

    start: datetime
    value: Given
    origin: str = ""
    fields: Mapping[str, Given] = {}


class TimedValues(NamedTuple):
    """Columns of one length. `fields` has the reasons, for the indexes that have any."""

    starts: Sequence[datetime]
    values: Sequence[str]
    origin: Origins = nowhere
    fields: Mapping[int, Mapping[str, Given]] = {}
    time_origin: Origins = nowhere

    @classmethod
    def of(cls, items: Sequence[TimedValue]) -> "TimedValues":
        return cls(
            [item.start for item in items],
            [item.value.text for item in items],
            lambda index: items[index].value.origin,
            {index: item.fields for index, item in enumerate(items) if item.fields},
            lambda index: items[index].origin,
        )


class Points(NamedTuple):
    """Like `TimedValues`, with positions for times."""

    positions: Sequence[int]
    values: Sequence[str]
    origin: Origins = nowhere
    fields: Mapping[int, Mapping[str, Given]] = {}

    def only(self, indexes: Sequence[int]) -> "Points":
        origin, fields = self.origin, self.fields
        return Points(
            [self.positions[index] for index in indexes],
            [self.values[index] for index in indexes],
            lambda index: origin(indexes[index]),
            {new: fields[old] for new, old in enumerate(indexes) if old in fields},
        )


class SeriesRecipe(NamedTuple):
    """Fields are named as in `document.fields`. `span` counts where they give no interval."""

    kind: SeriesLayout
    fields: dict[str, Given]
    span: Span | None
    points: Points


class ObjectRecipe(NamedTuple):
    """`path` leads to it from its owner. Its own code is the field with the empty name."""

    path: str
    fields: Mapping[str, Given]
    parts: Sequence["ObjectRecipe"] = ()


class Recipe(NamedTuple):
    entry: FormatVersion
    fields: dict[str, Given]
    period: Span | None
    series: list[SeriesRecipe]
    objects: Sequence[ObjectRecipe] = ()


class Problems:
    """Collects what is wrong, so that one run reports it all."""

    def __init__(self) -> None:
        self.messages: dict[str, None] = {}

    def add(self, origin: str, message: str) -> None:
        self.messages[printable(f"{origin}: {message}" if origin else message)] = None

    def add_each(self, faults: Iterable[tuple[int, str]], origin: Origins) -> None:
        """The faults of one series by index. More than two of a kind share a line."""
        alike: dict[str, list[tuple[int, str]]] = {}
        for index, message in faults:
            alike.setdefault(_PARTICULARS.sub("", message), []).append((index, message))
        for run in alike.values():
            if len(run) > 2:
                (index, message), last = run[0], origin(run[-1][0])
                reach = f", up to {last}" if last else ""
                run = [(index, f"{message} (and {len(run) - 1} more like it{reach})")]
            for index, message in run:
                self.add(origin(index), message)

    @contextmanager
    def noting(self, origin: str = "") -> Iterator[None]:
        try:
            yield
        except CannotBuild as error:
            for problem in error.args:
                self.add(origin, problem)

    def raise_if_any(self) -> None:
        if self.messages:
            raise CannotBuild(*self.messages)
