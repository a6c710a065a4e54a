"""Gathers the parts of a table into the recipes of its documents."""

from collections import Counter, defaultdict
from datetime import date

from redispatch.authoring.recipe import Given, Recipe
from redispatch.core.days import day_span, local_day
from redispatch.tables.documents.splitting import SeriesPart, span_of
from redispatch.tables.headings.format_fields import Level
from redispatch.tables.series.consistency import check_same, document_of


def gather(parts: list[SeriesPart]) -> list[Recipe]:
    documents: dict[tuple[object, date | None, int | None], list[SeriesPart]] = defaultdict(list)
    for number, part in enumerate(parts):
        names = part.description.names
        holds_one = not names.entry.schema.root.children[names.kind.element].repeats
        day = local_day(part.span.start) if part.span and names.layout.one_day else None
        documents[document_of(part.description), day, number if holds_one else None].append(part)
    counts, numbers = Counter(identity for identity, *_ in documents), Counter[object]()
    recipes = []
    for (identity, day, _), own in documents.items():
        numbers[identity] += 1
        suffix = f"_{day:%Y%m%d}" if day else f"_{numbers[identity]}"
        recipes.append(_recipe(own, suffix if counts[identity] > 1 else ""))
    return recipes


def _recipe(parts: list[SeriesPart], suffix: str) -> Recipe:
    first = parts[0].description
    layout, fields = first.names.layout, first.at(Level.DOCUMENT)
    for part in parts[1:]:
        check_same(fields, part.description.at(Level.DOCUMENT), "one document")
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
    earliest = min(parts, key=lambda part: part.description.names.entry.first_day)
    return Recipe(earliest.description.names.entry, fields, period, series)
