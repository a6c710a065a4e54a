"""Turns a document back into a recipe, as it is or with other values."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from math import ceil

from redispatch.authoring.draft import idle_value, series_from
from redispatch.authoring.events import Event
from redispatch.authoring.recipe import Given, Points, Recipe, SeriesRecipe, TimedValue, TimedValues
from redispatch.authoring.spelling import Speller
from redispatch.core.curves import value_text
from redispatch.core.days import QUARTER_HOUR, Span
from redispatch.core.document import Document, Series, Unreadable
from redispatch.core.document.fields import document_fields, point_fields, series_fields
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
        count = 1 if kind.blocks else ceil((span.end - span.start) / QUARTER_HOUR)
        reasons = {name: given for name, given in fields.items() if given.text}
        values += [
            TimedValue(span.start + n * QUARTER_HOUR, value, origin, reasons) for n in range(count)
        ]
    own = {
        name: Given(text)
        for name, text in series_fields(series).items()
        if not name.startswith(f"{kind.period}/") and name not in kind.split_bounds
    }
    span = Span(events[0].span.start, events[-1].span.end)
    return series_from(document.schema.root, kind, own, span, TimedValues.of(values))


def idle_of(series: Series) -> int:
    return idle_value(series.layout, series_fields(series))


def speller_for(document: Document, series: Series, rounding: bool = False) -> Speller:
    return Speller(document.schema.root, series.layout, series.unit, rounding)
