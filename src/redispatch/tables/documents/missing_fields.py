"""Names the fields that a table still lacks."""

from contextlib import suppress

from redispatch.authoring.assembling import Assembly
from redispatch.authoring.recipe import Points, Recipe, SeriesRecipe
from redispatch.core.days import day_span
from redispatch.core.wording import listing
from redispatch.errors import CannotBuild
from redispatch.tables.headings.format_fields import Level
from redispatch.tables.series.description import SeriesIdentity
from redispatch.tables.series.grouping import SeriesCells
from redispatch.tables.series.table_series import SeriesReader
from redispatch.tables.series.values import find_units


def missing_fields(names: list[str]) -> str:
    return f"missing: {listing(dict.fromkeys(names))}; fill them in, or use --set Name=value"


def missing_from_blank(cells: list[SeriesCells], reader: SeriesReader) -> list[str]:
    """A template without values is told all that it lacks in one run, not its values first."""
    missing: list[str] = []
    if not any(own.is_export or any(own.values.texts) for own in cells):
        for own in cells:
            with suppress(CannotBuild):  # reading the series will say it
                missing += _missing(reader.describe(own, None))
    return missing


def _missing(description: SeriesIdentity) -> list[str]:
    find_units(description, description.cells.values)
    names, fields = description.names, description.at(Level.SERIES)
    if names.layout.withdrawal and not fields:
        return []
    kind, any_day = names.kind, day_span(names.entry.first_day)
    series = SeriesRecipe(kind, fields, any_day, Points([], []))
    found = Assembly(Recipe(names.entry, description.at(Level.DOCUMENT), any_day, [series])).missing
    return [name for name in found if not name.startswith(f"{kind.period}/{kind.resolution}")]
