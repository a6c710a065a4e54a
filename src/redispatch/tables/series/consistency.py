"""Holds the series of a table against each other, and refuses what only some of them say."""

from itertools import pairwise

from redispatch.authoring.recipe import Given
from redispatch.authoring.vocabulary import Term
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables.description.cures import Choice, Perhaps, cured_by, for_table
from redispatch.tables.description.diagnosis import with_keys, with_unit
from redispatch.tables.headings.format_fields import Level
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.series.table_series import TableSeries


def check_alike(found: list[TableSeries]) -> None:
    """Refuses a resource, unit or zone that only some series state: it may be meant for all."""
    found = [series for series in found if series.values]
    if not any(series.identity.cells.is_named for series in found):
        with cured_by(lambda: with_keys(found[0].identity.cells, Resource=Choice([]))):
            _check_resources_in_remarks(found)
    with_resource = next((series for series in found if series.identity.term(Term.RESOURCE)), None)
    with_zone = next(filter(_states_zone, found), None)
    converted_to = {series.units.target: series for series in found if series.units.converted_from}
    for series in found:
        if with_resource:
            _check_resource(series, with_resource)
        if series.units.target in converted_to:
            _check_unit(series, converted_to[series.units.target])
        if with_zone:
            _check_zone(series, with_zone)


def _check_resource(series: TableSeries, with_resource: TableSeries) -> None:
    cells = series.identity.cells
    is_same_column = with_resource.identity.cells.heading == cells.heading
    if cells.is_export or is_same_column or with_resource.names is not series.names:
        return
    if not series.identity.resource:
        text, _, origin = cells.heading
        problem = tr(
            "{heading} names no resource, though other columns do; "
            "give it its resource, or call it Total if it is their sum",
            heading=quote(text),
        )
        error = CannotBuild(f"{origin}: {problem}")
        raise error.cured_by(with_keys(cells, Resource=Choice([])))


def _check_unit(series: TableSeries, converted: TableSeries) -> None:
    stated, target = series.units.stated, series.units.target
    if target and not stated:
        unit, there = converted.units.converted_from, converted.identity.cells.heading.origin
        problem = tr(
            "the values have no unit, but {place} is in {unit}, so they may be {unit} or {target}",
            place=there,
            unit=unit,
            target=target.name,
        )
        error = CannotBuild(f"{series.origin(0)}: {problem}")
        raise error.cured_by(
            with_unit(series.identity.cells, *converted.converted_from, target.name)
        )


def _check_zone(series: TableSeries, with_zone: TableSeries) -> None:
    zone = with_zone.timeline.zone
    if not _states_zone(series) and series.timeline.zone != zone:
        problem = tr(
            "the times have no zone, but others are in {zone}; name the zone of these too",
            zone=with_zone.timeline.zone_in_words,
        )
        error = CannotBuild(f"{series.time_origin(0)}: {problem}")
        raise error.cured_by(for_table(zone=Perhaps(zone)))


def _states_zone(series: TableSeries) -> bool:
    return bool(series.frame.zone or series.timeline.axis.start.zone)


def _check_resources_in_remarks(found: list[TableSeries]) -> None:
    """Refuses a remark that names a resource without a series: the values may be that one's."""
    resources = {series.identity.resource or "" for series in found}
    some_lack_one = "" in resources
    # A code with another first letter is of another kind of object, such as the cluster.
    first_letters = {code[:1] for code in resources}
    # Many series share one list of remarks.
    lists = {id(series.identity.cells.remarks): series.identity.cells.remarks for series in found}
    notes = [note for remarks in lists.values() for note in remarks if note.topic is None]
    for note in notes:
        for code in read_heading(note.text, True).resources:
            may_be_meant = some_lack_one or code[0] in first_letters
            if may_be_meant and code not in resources:
                problem = tr(
                    "this remark names {resource}, but no series has that resource; "
                    "give it as the Resource, or drop the remark",
                    resource=code,
                )
                raise CannotBuild(f"{note.origin}: {problem}")


def check_split_series(found: list[TableSeries]) -> None:
    """Names the one odd cell that splits a series in two, before its values seem to be missing."""
    first_of: dict[tuple[object, ...], SeriesIdentity] = {}
    for series in found:
        identity, kind = series.identity, series.names.kind
        name = identity.at(Level.SERIES).get(kind.identification)
        spans = series.frame.interval, series.frame.period
        if name is None or not any(spans):
            continue
        first = first_of.setdefault((document_key(identity), kind, name.text, spans), identity)
        if first is not identity:
            check_same(first.at(Level.DOCUMENT), identity.at(Level.DOCUMENT), Level.DOCUMENT)
            check_same(first.at(Level.SERIES), identity.at(Level.SERIES), Level.SERIES)
    for neighbours in pairwise(found):
        shorter, longer = sorted(neighbours, key=lambda series: len(series.values))
        if len(shorter.values) == 1 and len(longer.values) > 1:
            _check_stray_row(shorter.identity, longer.identity)


def _check_stray_row(row: SeriesIdentity, neighbour: SeriesIdentity) -> None:
    """Refuses a lone row that differs from its neighbour in one field, such as its name."""
    if not row.has_interval or row.names.kind.blocks:
        return
    usual = neighbour.at(Level.DOCUMENT) | neighbour.at(Level.SERIES)
    odd = row.at(Level.DOCUMENT) | row.at(Level.SERIES)
    differing = [name for name in usual | odd if _text(usual, name) != _text(odd, name)]
    if len(differing) == 1:
        check_same(usual, odd, Level.SERIES)


def document_key(identity: SeriesIdentity) -> tuple[object, ...]:
    """Equal for the series that go into one document, if they are of the same day."""
    layout, header = identity.names.layout, identity.at(Level.DOCUMENT)
    names = (layout.sender, layout.receiver, layout.type, layout.identification, layout.revision)
    # In an export, documents that differ in nothing else may differ in their version.
    version = identity.names.entry.version if identity.cells.is_export else None
    return layout.name, version, *(_text(header, name) for name in names)


def check_same(first: dict[str, Given], other: dict[str, Given], whole: Level) -> None:
    """Refuses fields that differ within one `whole`: a document or a series."""
    for name, given in (first | other).items():
        if name not in first or name not in other:
            raise CannotBuild(f"{given.origin}: {_not_everywhere(name, whole)}")
        if given.text != first[name].text:
            raise CannotBuild(f"{given.origin}: {_differs(given, first[name], whole)}")


def _not_everywhere(field: str, whole: Level) -> str:
    if whole is Level.DOCUMENT:
        return tr("{field} is given here but not everywhere within one document", field=field)
    return tr("{field} is given here but not everywhere within one series", field=field)


def _differs(given: Given, earlier: Given, whole: Level) -> str:
    values = {"text": quote(given.text), "other": quote(earlier.text), "place": earlier.origin}
    if whole is Level.DOCUMENT:
        return tr("{text} differs from {other} in {place}, within one document", **values)
    return tr("{text} differs from {other} in {place}, within one series", **values)


def _text(fields: dict[str, Given], name: str | None) -> str | None:
    if name in fields:
        return fields[name].text
    return None
