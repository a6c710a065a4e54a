"""Gathers the parts of a table into the recipes of its documents."""

from collections import Counter, defaultdict
from datetime import date
from itertools import pairwise

from redispatch.drafting.recipe import Given, Recipe
from redispatch.errors import CannotBuild
from redispatch.messages.wording import quote
from redispatch.tables.documents.splitting import SeriesPart
from redispatch.tables.headings.format_fields import Level
from redispatch.tables.series.description import Description
from redispatch.tables.series.table_series import TableSeries
from redispatch.timeseries.days import Span, day_span, local_day


def check_split_series(found: list[TableSeries]) -> None:
    """One odd cell splits a series in two. Name that cell, not the values that seem missing."""
    first: dict[tuple[object, ...], Description] = {}
    for series in found:
        description, kind = series.description, series.names.kind
        name = description.at(Level.SERIES).get(kind.identification)
        if name and (series.frame.interval or series.frame.period):
            key = (
                _identity(description),
                kind,
                name.text,
                series.frame.interval,
                series.frame.period,
            )
            if (other := first.setdefault(key, description)) is not description:
                _check_same(
                    other.at(Level.DOCUMENT), description.at(Level.DOCUMENT), "one document"
                )
                _check_same(other.at(Level.SERIES), description.at(Level.SERIES), "one series")
    for pair in pairwise(found):
        _check_stray_row(*sorted(pair, key=lambda series: len(series.values)))


def _check_stray_row(few: TableSeries, many: TableSeries) -> None:
    """The odd cell may be the identification itself."""
    if len(few.values) == 1 < len(many.values) and few.has_interval and not few.names.kind.blocks:
        one, other = (
            s.description.at(Level.DOCUMENT) | s.description.at(Level.SERIES) for s in (many, few)
        )
        differing = {(n, g.text) for n, g in one.items()} ^ {(n, g.text) for n, g in other.items()}
        if len({name for name, _ in differing}) == 1:
            _check_same(one, other, "one series")


def gather(parts: list[SeriesPart]) -> list[Recipe]:
    documents: dict[tuple[object, date | None, int | None], list[SeriesPart]] = defaultdict(list)
    for number, part in enumerate(parts):
        names = part.description.names
        holds_one = not names.entry.schema.root.children[names.kind.element].repeats
        day = local_day(part.span.start) if part.span and names.layout.one_day else None
        documents[_identity(part.description), day, number if holds_one else None].append(part)
    counts, numbers = Counter(identity for identity, *_ in documents), Counter[object]()
    recipes = []
    for (identity, day, _), own in documents.items():
        numbers[identity] += 1
        suffix = f"_{day:%Y%m%d}" if day else f"_{numbers[identity]}"
        recipes.append(_recipe(own, suffix if counts[identity] > 1 else ""))
    return recipes


def _identity(description: Description) -> tuple[object, ...]:
    layout, header = description.names.layout, description.at(Level.DOCUMENT)
    names = (layout.sender, layout.receiver, layout.type, layout.identification, layout.revision)
    # In an export, documents that differ in nothing else may differ in their version.
    version = description.names.entry.version if description.cells.is_export else None
    return layout.name, version, *(header[name].text if name in header else None for name in names)


def _recipe(parts: list[SeriesPart], suffix: str) -> Recipe:
    first = parts[0].description
    layout, fields = first.names.layout, first.at(Level.DOCUMENT)
    for part in parts[1:]:
        _check_same(fields, part.description.at(Level.DOCUMENT), "one document")
    series = [part.series for part in parts if part.series]
    named: dict[tuple[str, str], dict[str, Given]] = {}
    for kind, own, *_ in series:
        if name := own.get(kind.identification):
            _check_same(named.setdefault((kind.element, name.text), own), own, "one series")

    spans = [part.span for part in parts if part.span]
    period = Span(min(s.start for s in spans), max(s.end for s in spans)) if spans else None
    if period and layout.one_day:
        period = day_span(local_day(period.start))
    has_own_period = any(name.split("/")[0] == layout.period for name in fields)
    if (
        suffix
        and layout.identification in fields
        and not (has_own_period or (first.cells.is_export and not layout.period))
    ):
        text, origin = fields[layout.identification]  # each is a document of its own
        fields[layout.identification] = Given(text + suffix, origin)
    earliest = min(parts, key=lambda part: part.description.names.entry.first_day)
    return Recipe(earliest.description.names.entry, fields, period, series)


def _check_same(first: dict[str, Given], other: dict[str, Given], whole: str) -> None:
    for name in first | other:
        one, another = first.get(name), other.get(name)
        if (one and one.text) == (another and another.text):
            continue
        if one and another:
            found = f"{another.origin}: {quote(another.text)} differs from {quote(one.text)}"
            raise CannotBuild(f"{found} in {one.origin}, within {whole}")
        origin = (one or another or Given("")).origin
        raise CannotBuild(f"{origin}: {name} is given here but not everywhere within {whole}")
