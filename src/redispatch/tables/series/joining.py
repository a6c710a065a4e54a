"""Joins what a table has of one series in several places, such as a column for each day."""

import re
from bisect import bisect_right
from collections import Counter
from dataclasses import replace
from itertools import accumulate, chain, pairwise

from redispatch.authoring.recipe import Given, Origins
from redispatch.authoring.vocabulary import Term
from redispatch.core.days import local_time
from redispatch.core.wording import listing, quote
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.headings.format_fields import Level
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.series.fields import NAME
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.series.table_series import TableSeries, resource_of

LONGEST_IDENTIFICATION = 35
_PLAIN = spellings.ANY_VALUE | spellings.POWER_VALUE | spellings.MONEY_VALUE | {"in", "status"}


def join(found: list[TableSeries]) -> list[TableSeries]:
    joined = [parts[0] if len(parts) == 1 else _joined(parts) for parts in _grouped(found)]
    _name_after_headings(joined)
    return joined


def check_told_apart(found: list[TableSeries]) -> None:
    """Raises what `join` would about two values for one time, and changes nothing."""
    for parts in _grouped(found):
        if len(parts) > 1:
            _check_no_time_twice(parts)


def _grouped(found: list[TableSeries]) -> list[list[TableSeries]]:
    groups: dict[object, list[TableSeries]] = {}
    for number, series in enumerate(found):
        given, unit = series.identity.given.items(), series.names.terms.get(Term.UNIT)
        codes = {column: text for column, (text, _) in given if column.level is not Level.RESERVED}
        fields = frozenset((codes | {unit: series.units.code}).items())  # also where it is implied
        stands_alone = series.has_interval or not series.values
        groups.setdefault(
            number if stands_alone else (series.names.kind, series.names.entry.format, fields), []
        ).append(series)
    return list(groups.values())


def _check_no_time_twice(parts: list[TableSeries]) -> None:
    seen: dict[object, TableSeries] = {}
    for part in parts:
        for start in part.starts:
            if (other := seen.setdefault(start, part)) is not part:
                here, there = (quote(s.identity.cells.heading.text) for s in (part, other))
                own, others = (s.origin(s.starts.index(start)) for s in (part, other))
                raise CannotBuild(
                    f"{own}: {local_time(start)} has a value in {others} too, and nothing tells "
                    f"{here} from {there}; give each its resource or kind, or keep one"
                )


def _joined(parts: list[TableSeries]) -> TableSeries:
    _check_no_time_twice(parts)
    if len(plants := dict.fromkeys(filter(None, map(_plant_title, parts)))) > 1:
        found = f"{listing(map(quote, plants))} may be different plants"
        raise CannotBuild(f"{parts[-1].origin(0)}: {found}; give each its resource")
    firsts = [0, *accumulate(len(part.values) for part in parts)]

    def across(origins: list[Origins]) -> Origins:
        def origin(index: int) -> str:
            part = bisect_right(firsts, index) - 1
            return origins[part](index - firsts[part])

        return origin

    first = min(parts, key=lambda part: min(part.starts))
    coarse = next((part for part in parts if not part.timeline.in_quarter_hours), first)
    days_differ = len({part.frame.period for part in parts}) > 1
    return replace(
        first,
        frame=first.frame._replace(day=None, period=None) if days_differ else first.frame,
        timeline=coarse.timeline,
        converted_from=tuple(dict.fromkeys(unit for part in parts for unit in part.converted_from)),
        starts=list(chain.from_iterable(part.starts for part in parts)),
        ends=list(chain.from_iterable(part.ends for part in parts)),
        values=list(chain.from_iterable(part.values for part in parts)),
        reasons={
            at + i: own
            for at, part in zip(firsts, parts, strict=False)
            for i, own in part.reasons.items()
        },
        origin=across([part.origin for part in parts]),
        time_origin=across([part.time_origin for part in parts]),
        end_origin=across([part.end_origin for part in parts]),
    )


def _plant_title(series: TableSeries) -> str | None:
    for note, _, parsed, is_title in series.identity.headings:
        is_own = is_title and not (note.inherited or parsed.dates or parsed.resources)
        if is_own and spellings.PLANT.intersection(parsed.words[:1]):
            return note.text
    return None


def _name_after_headings(found: list[TableSeries]) -> None:
    """Beside other columns, a heading is its series' identification, if it can be one."""
    headings = Counter(series.identity.cells.heading.text for series in found)
    for series in found:
        identity = series.identity
        text, _, origin = identity.cells.heading
        name, resource = identity.given.get(NAME), identity.term(Term.RESOURCE)
        parsed = read_heading(text)
        is_plain = not parsed.resources and _PLAIN.issuperset(parsed.words)
        if series.units.converted_from:  # the table's unit would mislead in the document
            text = name.text if name and not parsed.resources else re.sub(r" ?[(\[].*", "", text)
            is_plain = is_plain or bool(read_heading(text).units)
        is_fit = text.isprintable() and len(text) <= LONGEST_IDENTIFICATION and not parsed.dates
        if is_plain or not is_fit or headings[identity.cells.heading.text] > 1:
            text = f"{resource.text}_{name.text}" if name and resource and len(found) > 1 else ""
        if text and identity.cells.has_neighbours and series.values:
            column = series.names.terms[Term.SERIES_IDENTIFICATION]
            identity.given.setdefault(column, Given(str.__str__(text), origin))


# JOINED: Holds the series of a table against each other.


def check_alike(found: list[TableSeries]) -> None:
    """A unit or zone that only some parts of a table state may be meant for the others too."""
    found = [series for series in found if series.values]
    converting = {s.units.target: s for s in found if s.units.converted_from}
    _check_named_resources(found)
    zoned = next(filter(_states_zone, found), None)
    named = next((s for s in found if s.identity.term(Term.RESOURCE)), None)
    for series in found:
        heading = series.identity.cells.heading
        is_other = named and named.identity.cells.heading != heading and named.names is series.names
        if is_other and not (series.identity.cells.is_export or resource_of(series)):
            advice = "give it its resource, or call it Total"
            raise CannotBuild(
                f"{heading.origin}: {quote(heading.text)} alone names no resource; {advice}"
            )
        stated, target, _ = series.units
        if target and not stated and (other := converting.get(target)):
            unit, there = other.units.converted_from, other.identity.cells.heading.origin
            readings = f"{there} is in {unit}, so they may be {unit} or {target.name}"
            raise CannotBuild(f"{series.origin(0)}: the values have no unit, but {readings}")
        if zoned and not _states_zone(series) and series.timeline.zone != zoned.timeline.zone:
            others = f"others are in {zoned.timeline.zone}; give them theirs"
            raise CannotBuild(f"{series.time_origin(0)}: the times have no zone, but {others}")


def _check_named_resources(found: list[TableSeries]) -> None:
    """A remark may be the only place that says whose values these are."""
    own = {resource_of(series) or "" for series in found}
    letters = {code[:1] for code in own}
    shared = (series.identity.cells.remarks for series in found)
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
        identity, kind = series.identity, series.names.kind
        name = identity.at(Level.SERIES).get(kind.identification)
        if name and (series.frame.interval or series.frame.period):
            spans = series.frame.interval, series.frame.period
            key = document_of(identity), kind, name.text, spans
            if (other := first.setdefault(key, identity)) is not identity:
                check_same(other.at(Level.DOCUMENT), identity.at(Level.DOCUMENT), "one document")
                check_same(other.at(Level.SERIES), identity.at(Level.SERIES), "one series")
    for pair in pairwise(found):
        _check_stray_row(*sorted(pair, key=lambda series: len(series.values)))


def _check_stray_row(few: TableSeries, many: TableSeries) -> None:
    """The odd cell may be the identification itself."""
    if len(few.values) == 1 < len(many.values) and few.has_interval and not few.names.kind.blocks:
        one, other = (
            s.identity.at(Level.DOCUMENT) | s.identity.at(Level.SERIES) for s in (many, few)
        )
        differing = {(n, g.text) for n, g in one.items()} ^ {(n, g.text) for n, g in other.items()}
        if len({name for name, _ in differing}) == 1:
            check_same(one, other, "one series")


def document_of(identity: SeriesIdentity) -> tuple[object, ...]:
    layout, header = identity.names.layout, identity.at(Level.DOCUMENT)
    names = (layout.sender, layout.receiver, layout.type, layout.identification, layout.revision)
    # In an export, documents that differ in nothing else may differ in their version.
    version = identity.names.entry.version if identity.cells.is_export else None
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
