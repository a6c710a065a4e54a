"""Gathers the parts of a table into the recipes of its documents, and names what they lack."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from contextlib import suppress
from datetime import date

from redispatch.authoring.assembling import Assembly
from redispatch.authoring.labels import FORMAT_VERSION
from redispatch.authoring.recipe import Given, Points, Recipe, SeriesRecipe
from redispatch.core.days import day_span, local_day
from redispatch.core.language import tr
from redispatch.core.wording import listing
from redispatch.errors import CannotBuild
from redispatch.tables.cells.grid import Grid
from redispatch.tables.documents.filling import with_known_fields
from redispatch.tables.documents.splitting import SeriesPart, span_of
from redispatch.tables.headings.format_fields import Level, fields_of_all_formats
from redispatch.tables.layout.sheets import HINTED_ROWS
from redispatch.tables.series.consistency import check_same, document_key
from redispatch.tables.series.grouping import SeriesCells
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.series.table_series import SeriesReader
from redispatch.tables.series.values import find_units


def gather(parts: list[SeriesPart]) -> list[Recipe]:
    """A recipe for each document. Those with the same header get a day or a number as a suffix."""
    documents: dict[tuple[object, date | None, int | None], list[SeriesPart]] = defaultdict(list)
    for index, part in enumerate(parts):
        names = part.identity.names
        day = None
        if part.span and names.layout.one_day:
            day = local_day(part.span.start)
        holds_many_series = names.entry.schema.root.children[names.kind.element].repeats
        keeps_apart = None if holds_many_series else index
        documents[document_key(part.identity), day, keeps_apart].append(part)

    totals = Counter(header for header, _, _ in documents)
    numbers: Counter[object] = Counter()
    recipes = []
    for (header, day, _), of_document in documents.items():
        numbers[header] += 1
        if totals[header] == 1:
            suffix = ""
        elif day:
            suffix = f"_{day:%Y%m%d}"
        else:
            suffix = f"_{numbers[header]}"
        recipes.append(_recipe(of_document, suffix))
    return recipes


def _recipe(parts: list[SeriesPart], suffix: str) -> Recipe:
    """The recipe of one document. `suffix` keeps its identification apart from that of others."""
    first = parts[0].identity
    layout, fields = first.names.layout, first.at(Level.DOCUMENT)
    for part in parts[1:]:
        check_same(fields, part.identity.at(Level.DOCUMENT), Level.DOCUMENT)
    series = [part.series for part in parts if part.series]
    _check_same_by_identification(series)
    period = span_of(parts)
    if period and layout.one_day:
        period = day_span(local_day(period.start))
    if layout.identification in fields and not _names_one_document(first):
        text, origin = fields[layout.identification]
        fields[layout.identification] = Given(text + suffix, origin)
    entries = (part.identity.names.entry for part in parts)
    return Recipe(min(entries, key=lambda entry: entry.first_day), fields, period, series)


def _check_same_by_identification(all_series: list[SeriesRecipe]) -> None:
    """Refuses series that have one identification, but differ in another field."""
    first_of: dict[tuple[str, str], SeriesRecipe] = {}
    for series in all_series:
        if name := series.fields.get(series.kind.identification):
            first = first_of.setdefault((series.kind.element, name.text), series)
            check_same(first.fields, series.fields, Level.SERIES)


def _names_one_document(identity: SeriesIdentity) -> bool:
    """Whether the header was written for one document, so that its identification must stay."""
    period = identity.names.layout.period
    if not period:
        return identity.cells.is_export
    return any(name.partition("/")[0] == period for name in identity.at(Level.DOCUMENT))


def labels_of_template(grids: list[Grid]) -> dict[str, str]:
    """If the table is a template, the label that it has for each field, by the field's name."""
    texts = {text for row in grids[0].rows[:HINTED_ROWS] for text in row.cells}
    if texts.isdisjoint(FORMAT_VERSION):
        return {}
    found = {}
    for fields in fields_of_all_formats():
        for field, label in fields.labels.items():
            for wording in texts.intersection(label):
                found[field.field] = wording
    return found


def missing_fields(missing: list[str], labels: Mapping[str, str]) -> str:
    """The message for required fields that are not given. Those of a template go by `labels`."""
    names = []
    for described in missing:
        name, blank, codes = described.partition(" ")
        names.append(labels.get(name, name) + blank + codes)
    return tr(
        "missing: {fields}; fill them in, or use --set Name=value",
        fields=listing(dict.fromkeys(names)),
    )


def missing_from_some(recipes: list[Recipe], labels: Mapping[str, str]) -> list[str]:
    """A message for each series that lacks fields which others have, such as a row half filled."""
    lacking: dict[str, list[str]] = {}
    for recipe in recipes:
        for series in recipe.series:
            origins = map(series.points.origin, range(len(series.points.values)))
            place = next(filter(None, origins), "")
            lacking[place] = Assembly(recipe._replace(series=[series])).missing
    messages = []
    for place, missing in lacking.items():
        given_elsewhere = [
            name for name in missing if any(name not in other for other in lacking.values())
        ]
        if given_elsewhere:
            messages.append(f"{place}: {missing_fields(given_elsewhere, labels)}")
    return messages


def missing_from_blank(all_cells: list[SeriesCells], reader: SeriesReader) -> list[str]:
    """The fields that a template without values lacks, so that one run names them all."""
    if any(cells.is_export or any(cells.values.texts) for cells in all_cells):
        return []
    missing: list[str] = []
    for cells in all_cells:
        with suppress(CannotBuild):  # reading the series will say it
            identity = reader.identify(cells, None)
            missing += _missing(with_known_fields(identity, identity.day, reader.options))
    return missing


def _missing(identity: SeriesIdentity) -> list[str]:
    """The required fields that a series lacks, found by assembling it without points."""
    find_units(identity, identity.cells.values)
    names, fields = identity.names, identity.at(Level.SERIES)
    if names.layout.withdrawal and not fields:
        return []
    kind, any_day = names.kind, day_span(names.entry.first_day)
    series = SeriesRecipe(kind, fields, any_day, Points([], []))
    found = Assembly(Recipe(names.entry, identity.at(Level.DOCUMENT), any_day, [series])).missing
    return [name for name in found if not name.startswith(f"{kind.period}/{kind.resolution}")]
