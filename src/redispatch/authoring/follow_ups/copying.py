"""Turns a document back into a recipe, as it is or with other values."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from math import ceil

from redispatch.authoring.draft import idle_value
from redispatch.authoring.events import Event, as_timed_values
from redispatch.authoring.placing import series_from
from redispatch.authoring.recipe import Given, Points, Recipe, SeriesRecipe
from redispatch.authoring.spelling import Speller
from redispatch.core.curves import value_text
from redispatch.core.days import QUARTER_HOUR, Span
from redispatch.core.document import Document, Series, Unreadable
from redispatch.core.document.fields import document_fields, point_fields, series_fields
from redispatch.core.language import tr
from redispatch.errors import CannotBuild


def as_given(fields: Mapping[str, str]) -> dict[str, Given]:
    """Fields for a recipe, which come from no place that a message could name."""
    return {name: Given(text) for name, text in fields.items()}


def copy_document(document: Document, series: list[SeriesRecipe] | None = None) -> Recipe:
    """The recipe of a document as it is, or of its header with other `series`."""
    assert document.entry, "only a user's schema has no entry"
    if series is None:
        series = list(map(copy_series, document.series))
    return Recipe(document.entry, as_given(document_fields(document)), None, series)


def copy_series(series: Series) -> SeriesRecipe:
    """The recipe of a series as it is, point for point."""
    positions = [int(Decimal(text)) for text in series.raw_positions()]
    reasons = point_fields(series)
    fields = {
        index: as_given(reasons[position])
        for index, position in enumerate(positions)
        if position in reasons
    }
    points = Points(positions, series.raw_quantities().split(), fields=fields)
    span = None
    with suppress(Unreadable):  # a Kaskade may have no start
        span = series.span
    return SeriesRecipe(series.layout, as_given(series_fields(series)), span, points)


def events_of(series: Series) -> list[Event]:
    """The values of a series with their times and reasons, in the order of time."""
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
        raise CannotBuild(tr("{series} would have no values", series=series.title))
    kind = series.layout
    values = []
    for span, value, origin, fields in events:
        reasons = {name: given for name, given in fields.items() if given.text}
        parts = [span] if kind.blocks else _quarter_hours(span)
        values += [Event(part, value, origin, reasons) for part in parts]
    kept = {
        name: Given(text)
        for name, text in series_fields(series).items()
        if not kind.is_time_field(name)
    }
    span = Span(events[0].span.start, events[-1].span.end)
    return series_from(document.schema.root, kind, kept, span, as_timed_values(values))


def _quarter_hours(span: Span) -> list[Span]:
    count = ceil((span.end - span.start) / QUARTER_HOUR)
    starts = (span.start + number * QUARTER_HOUR for number in range(count))
    return [Span(start, start + QUARTER_HOUR) for start in starts]


def with_fields(recipe: Recipe, fields: dict[str, str]) -> Recipe:
    """The recipe with these header fields added or replaced."""
    return recipe._replace(fields=recipe.fields | as_given(fields))


def idle_of(series: Series) -> int:
    """The value with which this series asks for nothing."""
    return idle_value(series.layout, series_fields(series))


def speller_for(document: Document, series: Series, rounding: bool = False) -> Speller:
    """What writes new values as this series needs them."""
    return Speller(document.schema.root, series.layout, series.unit, rounding)
