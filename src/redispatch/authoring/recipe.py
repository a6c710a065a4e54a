"""What a document is to hold, with where each piece came from, and the problems found in that."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import datetime
from typing import NamedTuple, TypeAlias

from redispatch.core.days import Span
from redispatch.core.document import SeriesLayout
from redispatch.core.language import tr
from redispatch.core.wording import printable
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.errors import CannotBuild, Cure, StoppedEarly

# What may differ between two messages about the same fault: a quote, a number or a time.
_PARTICULARS = re.compile(r'"[^"]*"|-?[0-9][-0-9.,:AB]*')

# Tells where the item with an index came from. Only a message needs that, so it is asked for late.
Origins: TypeAlias = Callable[[int], str]


def nowhere(_index: int) -> str:
    """The origin of items that come from no place that a message could name."""
    return ""


class Given(NamedTuple):
    """A text for a document, and where it was given, such as "row 3, column B"."""

    text: str
    origin: str = ""


class TimedValues(NamedTuple):
    """The values of a series with their starts, as lists of one length."""

    starts: Sequence[datetime]
    values: Sequence[str]
    origin: Origins = nowhere
    # The reasons, for the indexes that have any.
    fields: Mapping[int, Mapping[str, Given]] = {}
    time_origin: Origins = nowhere

    def only(self, indexes: Sequence[int]) -> "TimedValues":
        """The values at these indexes, in that order."""
        return TimedValues(
            list(map(self.starts.__getitem__, indexes)),
            list(map(self.values.__getitem__, indexes)),
            lambda index: self.origin(indexes[index]),
            _renumbered(self.fields, indexes),
            lambda index: self.time_origin(indexes[index]),
        )


class Points(NamedTuple):
    """The values of a series with their positions, as lists of one length."""

    positions: Sequence[int]
    values: Sequence[str]
    origin: Origins = nowhere
    # The reasons, for the indexes that have any.
    fields: Mapping[int, Mapping[str, Given]] = {}

    def only(self, indexes: Sequence[int]) -> "Points":
        """The points at these indexes, in that order."""
        origin = self.origin
        return Points(
            [self.positions[index] for index in indexes],
            [self.values[index] for index in indexes],
            lambda index: origin(indexes[index]),
            _renumbered(self.fields, indexes),
        )


def _renumbered(
    fields: Mapping[int, Mapping[str, Given]], indexes: Sequence[int]
) -> dict[int, Mapping[str, Given]]:
    if not fields:
        return {}
    return {new: fields[old] for new, old in enumerate(indexes) if old in fields}


class SeriesRecipe(NamedTuple):
    """What one series is to hold. Its fields are named as in `core.document.fields`."""

    kind: SeriesLayout
    fields: dict[str, Given]
    # Its interval, unless the fields give one.
    span: Span | None
    points: Points


class ObjectRecipe(NamedTuple):
    """What an object of master data is to hold. Its code is the field with the empty name."""

    # Leads to it from the element that it belongs to.
    path: str
    fields: Mapping[str, Given]
    parts: Sequence["ObjectRecipe"] = ()


class Recipe(NamedTuple):
    """What one document is to hold. `entry` is its format and version."""

    entry: FormatVersion
    fields: dict[str, Given]
    period: Span | None
    series: list[SeriesRecipe]
    objects: Sequence[ObjectRecipe] = ()


class Problems:
    """Collects what is wrong, so that one run reports it all."""

    def __init__(self) -> None:
        # Each once, in the order in which they were found.
        self.messages: dict[str, None] = {}
        self.cures: list[Cure] = []

    def add(self, origin: str, message: str) -> None:
        """Notes one problem. `origin` may be empty."""
        if origin:
            message = f"{origin}: {message}"
        self.messages[printable(message)] = None

    def add_each(self, faults: Iterable[tuple[int, str]], origin: Origins) -> None:
        """Notes the faults of one series, each an index and a message.

        More than two of a kind share a line.
        """
        by_kind: dict[str, list[tuple[int, str]]] = {}
        for index, message in faults:
            by_kind.setdefault(_PARTICULARS.sub("", message), []).append((index, message))
        for alike in by_kind.values():
            if len(alike) > 2:
                self._add_as_one(alike, origin)
            else:
                for index, message in alike:
                    self.add(origin(index), message)

    def _add_as_one(self, alike: list[tuple[int, str]], origin: Origins) -> None:
        first_index, message = alike[0]
        last_index, _ = alike[-1]
        count = len(alike) - 1
        if last_origin := origin(last_index):
            more = tr("and {count} more like it, up to {place}", count=count, place=last_origin)
        else:
            more = tr("and {count} more like it", count=count)
        self.add(origin(first_index), f"{message} ({more})")

    @contextmanager
    def noting(self, origin: str = "") -> Iterator[None]:
        """Notes the problems that the block raises, and goes on after it.

        Where the block has given up early, so does the whole run.
        """
        try:
            yield
        except CannotBuild as error:
            for problem in error.args:
                self.add(origin, problem)
            self.cures += error.cures
            if isinstance(error, StoppedEarly):
                raise StoppedEarly(*self.messages).cured_by(*self.cures) from None

    def raise_if_any(self) -> None:
        """Raises `CannotBuild` with all that has been noted."""
        if self.messages:
            raise CannotBuild(*self.messages).cured_by(*self.cures)
