"""Holds the series of a table against each other."""

from itertools import pairwise

from redispatch.authoring.recipe import Given
from redispatch.authoring.vocabulary import Term
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables.headings.format_fields import Level
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.series.description import SeriesIdentity
from redispatch.tables.series.table_series import TableSeries, resource_of


def check_alike(found: list[TableSeries]) -> None:
    """A unit or zone that only some parts of a table state may be meant for the others too."""
    found = [series for series in found if series.values]
    converting = {s.units.target: s for s in found if s.units.converted_from}
    _check_named_resources(found)
    zoned = next(filter(_states_zone, found), None)
    named = next((s for s in found if s.description.term(Term.RESOURCE)), None)
    for series in found:
        heading = series.description.cells.heading
        is_other = (
            named and named.description.cells.heading != heading and named.names is series.names
        )
        if is_other and not (series.description.cells.is_export or resource_of(series)):
            advice = "give it its resource, or call it Total"
            raise CannotBuild(
                f"{heading.origin}: {quote(heading.text)} alone names no resource; {advice}"
            )
        stated, target, _ = series.units
        if target and not stated and (other := converting.get(target)):
            unit, there = other.units.converted_from, other.description.cells.heading.origin
            readings = f"{there} is in {unit}, so they may be {unit} or {target.name}"
            raise CannotBuild(f"{series.origin(0)}: the values have no unit, but {readings}")
        if zoned and not _states_zone(series) and series.timeline.zone != zoned.timeline.zone:
            others = f"others are in {zoned.timeline.zone}; give them theirs"
            raise CannotBuild(f"{series.time_origin(0)}: the times have no zone, but {others}")


def _check_named_resources(found: list[TableSeries]) -> None:
    """A remark may be the only place that says whose values these are."""
    own = {resource_of(series) or "" for series in found}
    letters = {code[:1] for code in own}
    shared = (series.description.cells.remarks for series in found)
    for remarks in {id(remarks): remarks for remarks in shared}.values():
        for note in remarks:
            for code in read_heading(note.text, True).resources:
                if code not in own and letters & {"", code[0]} and note.topic is None:
                    advice = "give it as the Resource, or drop the remark"
                    raise CannotBuild(f"{note.origin}: no series is of {code}; {advice}")


def _states_zone(series: TableSeries) -> bool:
    return bool(series.frame.zone or series.timeline.axis.start.zone)


def check_split_series(found: list[TableSeries]) -> None:
    """One odd cell splits a series in two. Name that cell, not the values that seem missing."""
    first: dict[tuple[object, ...], SeriesIdentity] = {}
    for series in found:
        description, kind = series.description, series.names.kind
        name = description.at(Level.SERIES).get(kind.identification)
        if name and (series.frame.interval or series.frame.period):
            spans = series.frame.interval, series.frame.period
            key = document_of(description), kind, name.text, spans
            if (other := first.setdefault(key, description)) is not description:
                check_same(other.at(Level.DOCUMENT), description.at(Level.DOCUMENT), "one document")
                check_same(other.at(Level.SERIES), description.at(Level.SERIES), "one series")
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
            check_same(one, other, "one series")


def document_of(description: SeriesIdentity) -> tuple[object, ...]:
    layout, header = description.names.layout, description.at(Level.DOCUMENT)
    names = (layout.sender, layout.receiver, layout.type, layout.identification, layout.revision)
    # In an export, documents that differ in nothing else may differ in their version.
    version = description.names.entry.version if description.cells.is_export else None
    return layout.name, version, *(header[name].text if name in header else None for name in names)


def check_same(first: dict[str, Given], other: dict[str, Given], whole: str) -> None:
    for name in first | other:
        one, another = first.get(name), other.get(name)
        if (one and one.text) == (another and another.text):
            continue
        if one and another:
            found = f"{another.origin}: {quote(another.text)} differs from {quote(one.text)}"
            raise CannotBuild(f"{found} in {one.origin}, within {whole}")
        origin = (one or another or Given("")).origin
        raise CannotBuild(f"{origin}: {name} is given here but not everywhere within {whole}")
