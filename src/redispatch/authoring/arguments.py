"""The arguments that all functions of `redispatch.make` take."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import date, datetime
from typing import TypedDict, TypeVar

from redispatch.authoring.series_spec import SeriesSpec
from redispatch.core.days import Span, day_span, local_day, to_utc
from redispatch.errors import CannotBuild

S = TypeVar("S", bound=SeriesSpec)


class Common(TypedDict, total=False):
    """Keyword arguments of every `make` function.

    The defaults: a random identification, revision 1, made now, the version in force on the day,
    and no rounding. `fields` sets any further header element by its name.
    """

    identification: str
    revision: int
    created: datetime
    version: str
    rounding: bool
    fields: Mapping[str, str]


def span_of(day: date) -> Span:
    if not isinstance(day, date):
        raise TypeError(f"the day must be a date, not {day!r}")
    if isinstance(day, datetime):
        day = local_day(day) if day.tzinfo else day.date()
    if not 2000 < day.year < 2099:
        raise CannotBuild(f"{day} is outside the years that the formats allow")
    return day_span(day)


def as_instant(moment: date) -> datetime:
    """A day stands for its beginning in Germany."""
    return to_utc(moment) if isinstance(moment, datetime) else span_of(moment).start


def several(specs: S | Iterable[S], kind: type[S]) -> list[S]:
    listed = list(specs) if isinstance(specs, Iterable) else [specs]
    if not all(isinstance(spec, kind) for spec in listed):
        raise TypeError(f"a series must be a make.{kind.__name__}(values, ...)")
    return [replace(spec, values=spec.settled_values()) for spec in listed]
