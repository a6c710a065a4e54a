"""What a document is to hold, with where each piece came from, for the messages."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime
from typing import NamedTuple

from redispatch.document import SeriesLayout
from redispatch.errors import CannotBuild
from redispatch.messages.wording import printable
from redispatch.timeseries.days import Span
from redispatch.xsd.catalogue import FormatVersion


class Given(NamedTuple):
    text: str
    origin: str = ""


class TimedValue(NamedTuple):
    """`origin` is where the time came from."""

    start: datetime
    value: Given
    origin: str = ""
    fields: Mapping[str, Given] = {}


class PointRecipe(NamedTuple):
    position: int
    value: Given
    fields: Mapping[str, Given] = {}


class SeriesRecipe(NamedTuple):
    """Fields are named as in `formats.fields`. `span` counts where they give no interval."""

    kind: SeriesLayout
    fields: dict[str, Given]
    span: Span | None
    points: list[PointRecipe]


class Recipe(NamedTuple):
    entry: FormatVersion
    fields: dict[str, Given]
    period: Span | None
    series: list[SeriesRecipe]


class Problems:
    """Collects what is wrong, so that one run reports it all."""

    def __init__(self) -> None:
        self.messages: dict[str, None] = {}

    def add(self, origin: str, message: str) -> None:
        self.messages[printable(f"{origin}: {message}" if origin else message)] = None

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
