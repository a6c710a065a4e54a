"""Gathers the parts of a table into the recipes of its documents."""

from collections import Counter, defaultdict
from contextlib import suppress
from datetime import date

from redispatch.authoring.assembling import Assembly
from redispatch.authoring.recipe import Given, Points, Recipe, SeriesRecipe
from redispatch.core.days import day_span, local_day
from redispatch.core.wording import listing
from redispatch.errors import CannotBuild
from redispatch.tables.documents.splitting import SeriesPart, span_of
from redispatch.tables.headings.format_fields import Level
from redispatch.tables.series.grouping import SeriesCells
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.series.joining import check_same, document_of
from redispatch.tables.series.table_series import SeriesReader
from redispatch.tables.series.values import find_units


def gather(parts: list[SeriesPart]) -> list[Recipe]:
    documents: dict[tuple[object, date | None, int | None], list[SeriesPart]] = defaultdict(list)
    for number, part in enumerate(parts):
        names = part.identity.names
        holds_one = not names.entry.schema.root.children[names.kind.element].repeats
        day = local_day(part.span.start) if part.span and names.layout.one_day else None
        documents[document_of(part.identity), day, number if holds_one else None].append(part)
    counts, numbers = Counter(identity for identity, *_ in documents), Counter[object]()
    recipes = []
    for (identity, day, _), own in documents.items():
        numbers[identity] += 1
        suffix = f"_{day:%Y%m%d}" if day else f"_{numbers[identity]}"
        recipes.append(_recipe(own, suffix if counts[identity] > 1 else ""))
    return recipes


def _recipe(parts: list[SeriesPart], suffix: str) -> Recipe:
    first = parts[0].identity
    layout, fields = first.names.layout, first.at(Level.DOCUMENT)
    for part in parts[1:]:
        check_same(fields, part.identity.at(Level.DOCUMENT), "one document")
    series = [part.series for part in parts if part.series]
    named: dict[tuple[str, str], dict[str, Given]] = {}
    for kind, own, *_ in series:
        if name := own.get(kind.identification):
            check_same(named.setdefault((kind.element, name.text), own), own, "one series")
    period = span_of(parts)
    if period and layout.one_day:
        period = day_span(local_day(period.start))
    has_own_period = any(name.split("/")[0] == layout.period for name in fields)
    keeps_name = has_own_period or (first.cells.is_export and not layout.period)
    if suffix and layout.identification in fields and not keeps_name:
        text, origin = fields[layout.identification]  # each is a document of its own
        fields[layout.identification] = Given(text + suffix, origin)
    earliest = min(parts, key=lambda part: part.identity.names.entry.first_day)
    return Recipe(earliest.identity.names.entry, fields, period, series)


# JOINED: Names the fields that a table still lacks.


def missing_fields(names: list[str]) -> str:
    return f"missing: {listing(dict.fromkeys(names))}; fill them in, or use --set Name=value"


def missing_from_blank(cells: list[SeriesCells], reader: SeriesReader) -> list[str]:
    """A template without values is told all that it lacks in one run, not its values first."""
    missing: list[str] = []
    if not any(own.is_export or any(own.values.texts) for own in cells):
        for own in cells:
            with suppress(CannotBuild):  # reading the series will say it
                missing += _missing(reader.identify(own, None))
    return missing


def _missing(identity: SeriesIdentity) -> list[str]:
    find_units(identity, identity.cells.values)
    names, fields = identity.names, identity.at(Level.SERIES)
    if names.layout.withdrawal and not fields:
        return []
    kind, any_day = names.kind, day_span(names.entry.first_day)
    series = SeriesRecipe(kind, fields, any_day, Points([], []))
    found = Assembly(Recipe(names.entry, identity.at(Level.DOCUMENT), any_day, [series])).missing
    return [name for name in found if not name.startswith(f"{kind.period}/{kind.resolution}")]
