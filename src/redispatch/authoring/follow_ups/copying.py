"""Turns a document back into a recipe, as it is or with other values."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from datetime import datetime
from decimal import Decimal
from math import ceil
from typing import Any, NamedTuple

from redispatch.authoring.draft import idle_value
from redispatch.authoring.events import Event, as_timed_values
from redispatch.authoring.placing import series_from
from redispatch.authoring.recipe import Given, Points, Recipe, SeriesRecipe
from redispatch.authoring.spelling import Speller
from redispatch.core.curves import value_text
from redispatch.core.days import QUARTER_HOUR, Span, to_utc, utc_second
from redispatch.core.document import Document, Series, Unreadable
from redispatch.core.document.fields import document_fields, point_fields, series_fields
from redispatch.core.document.layout import DATA_PROVIDER
from redispatch.errors import CannotBuild


def as_given(fields: Mapping[str, str]) -> dict[str, Given]:
    return {name: Given(text) for name, text in fields.items()}


def copy_document(document: Document, series: list[SeriesRecipe] | None = None) -> Recipe:
    """The header, with the document's own series unless others are given."""
    assert document.entry, "only a user's schema has no entry"
    series = list(map(copy_series, document.series)) if series is None else series
    return Recipe(document.entry, as_given(document_fields(document)), None, series)


def copy_series(series: Series) -> SeriesRecipe:
    positions = [int(Decimal(text)) for text in series.raw_positions()]
    reasons = point_fields(series)
    fields = {i: as_given(reasons[n]) for i, n in enumerate(positions) if n in reasons}
    points = Points(positions, series.raw_quantities().split(), fields=fields)
    span = None
    with suppress(Unreadable):  # a Kaskade may have no start
        span = series.span
    return SeriesRecipe(series.layout, as_given(series_fields(series)), span, points)


def events_of(series: Series) -> list[Event]:
    reasons = point_fields(series)
    blocks = sorted(series.curve().blocks(), key=lambda block: block.position)
    return [
        Event(Span(start, end), Given(value_text(value)), "", as_given(reasons.get(position, {})))
        for position, start, end, value in blocks
        if start
    ]


def with_events(document: Document, series: Series, events: Sequence[Event]) -> SeriesRecipe:
    """The series with these values, which also give its interval."""
    if not events:
        raise CannotBuild(f"{series.title} would have no values")
    kind, values = series.layout, []
    for span, value, origin, fields in events:
        reasons = {name: given for name, given in fields.items() if given.text}
        if kind.blocks:
            values.append(Event(span, value, origin, reasons))
            continue
        for number in range(ceil((span.end - span.start) / QUARTER_HOUR)):
            start = span.start + number * QUARTER_HOUR
            values.append(Event(Span(start, start + QUARTER_HOUR), value, origin, reasons))
    own = {
        name: Given(text)
        for name, text in series_fields(series).items()
        if not name.startswith(f"{kind.period}/") and name not in kind.split_bounds
    }
    span = Span(events[0].span.start, events[-1].span.end)
    return series_from(document.schema.root, kind, own, span, as_timed_values(values))


def idle_of(series: Series) -> int:
    return idle_value(series.layout, series_fields(series))


def speller_for(document: Document, series: Series, rounding: bool = False) -> Speller:
    return Speller(document.schema.root, series.layout, series.unit, rounding)


# JOINED: A document that follows another: its revision, its withdrawal or its answer.

HIGHEST_REVISION = 999


class NotTaken(str):
    """A remark on something that was given and has no effect, which nobody should miss."""


class FollowUp(NamedTuple):
    """`remarks` tell a person what was made of the request."""

    recipe: Recipe
    remarks: Sequence[str] = ()


class Pending(NamedTuple):
    """A recipe that waits for the document which it follows, since drafting reads no files."""

    source: Any
    recipe: Callable[[Document], Recipe]


def creation_time(earlier: Document, at: datetime | None) -> datetime:
    # Clocks differ: the earlier document may be stamped a little ahead of ours.
    created = to_utc(at).replace(microsecond=0) if at else max(to_utc(None), earlier.created)
    if created < earlier.created:
        made = utc_second(earlier.created)
        raise CannotBuild(f"the document that this one follows was made later, at {made}")
    return created


def next_revision(previous: Document, at: datetime | None) -> dict[str, str]:
    """The header fields that make a document the revision after `previous`."""
    layout = previous.layout
    if layout.revision is None:
        raise CannotBuild(f"{previous.schema.format} has no revisions; send a new document")
    number = int(previous.root[layout.revision].number)
    if number >= HIGHEST_REVISION:
        raise CannotBuild(f"revision {number} is the last that the format allows")
    return {
        layout.identification: previous.root[layout.identification].text,
        layout.revision: str(number + 1),
        layout.created: utc_second(creation_time(previous, at)),
    }


def with_fields(recipe: Recipe, fields: dict[str, str]) -> Recipe:
    return recipe._replace(fields=recipe.fields | as_given(fields))


def refuse_forwarded(document: Document, verb: str) -> None:
    """Changed by itself, a copy would go on naming an original that says something else."""
    if document.header.sender.role == DATA_PROVIDER:
        raise CannotBuild(f"this is a data provider's copy; {verb} the original, and forward that")
