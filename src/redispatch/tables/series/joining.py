"""Joins what a table has of one series in several places, such as a column for each day."""

import re
from bisect import bisect_right
from collections import Counter
from dataclasses import replace
from itertools import accumulate, chain

from redispatch.authoring.recipe import Given, Origins
from redispatch.authoring.vocabulary import Term
from redispatch.core.days import local_time
from redispatch.core.wording import listing, quote
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.headings.format_fields import Level
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.series.fields import NAME
from redispatch.tables.series.table_series import TableSeries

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
        given, unit = series.description.given.items(), series.names.terms.get(Term.UNIT)
        codes = {column: text for column, (text, _) in given if column.level is not Level.OWN}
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
                here, there = (quote(s.description.cells.heading.text) for s in (part, other))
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
    for note, _, parsed, is_title in series.description.headings:
        is_own = is_title and not (note.inherited or parsed.dates or parsed.resources)
        if is_own and spellings.PLANT.intersection(parsed.words[:1]):
            return note.text
    return None


def _name_after_headings(found: list[TableSeries]) -> None:
    """Beside other columns, a heading is its series' identification, if it can be one."""
    headings = Counter(series.description.cells.heading.text for series in found)
    for series in found:
        description = series.description
        text, _, origin = description.cells.heading
        name, resource = description.given.get(NAME), description.term(Term.RESOURCE)
        parsed = read_heading(text)
        is_plain = not parsed.resources and _PLAIN.issuperset(parsed.words)
        if series.units.converted_from:  # the table's unit would mislead in the document
            text = name.text if name and not parsed.resources else re.sub(r" ?[(\[].*", "", text)
            is_plain = is_plain or bool(read_heading(text).units)
        is_fit = text.isprintable() and len(text) <= LONGEST_IDENTIFICATION and not parsed.dates
        if is_plain or not is_fit or headings[description.cells.heading.text] > 1:
            text = f"{resource.text}_{name.text}" if name and resource and len(found) > 1 else ""
        if text and description.cells.has_neighbours and series.values:
            column = series.names.terms[Term.SERIES_IDENTIFICATION]
            description.given.setdefault(column, Given(str.__str__(text), origin))
