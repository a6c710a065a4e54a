"""Joins what a table has of one series in several places, such as a column for each day."""

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from dataclasses import replace
from itertools import accumulate, chain

from redispatch.authoring.recipe import Given, Origins
from redispatch.authoring.vocabulary import Term
from redispatch.core.days import local_time
from redispatch.core.language import tr
from redispatch.core.wording import listing, quote
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.description.diagnosis import for_series_alike
from redispatch.tables.headings.format_fields import Level
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.series.fields import NAME
from redispatch.tables.series.table_series import TableSeries

LONGEST_IDENTIFICATION = 35
# A heading of these words alone says nothing about which series it is.
_PLAIN = spellings.ANY_VALUE | spellings.POWER_VALUE | spellings.MONEY_VALUE | {"in", "status"}


def join(found: list[TableSeries]) -> list[TableSeries]:
    """One series for all that have the same fields, named after its heading where that fits."""
    joined = [_joined(parts) for parts in _grouped(found)]
    _name_after_headings(joined)
    return joined


def check_told_apart(found: list[TableSeries]) -> None:
    """Raises what `join` would about two values for one time, and changes nothing."""
    for parts in _grouped(found):
        if len(parts) > 1:
            _check_no_time_twice(parts)


def _grouped(found: list[TableSeries]) -> list[list[TableSeries]]:
    """The series with the same fields. One with its own interval, or no values, stays alone."""
    groups: dict[object, list[TableSeries]] = defaultdict(list)
    for number, series in enumerate(found):
        if series.identity.has_interval or not series.values:
            groups[number].append(series)
        else:
            groups[_fields_key(series)].append(series)
    return list(groups.values())


def _fields_key(series: TableSeries) -> tuple[object, ...]:
    names = series.names
    codes: dict[object, str | None] = {
        field: given.text
        for field, given in series.identity.given.items()
        if field.level is not Level.RESERVED
    }
    codes[names.terms.get(Term.UNIT)] = series.units.code  # also where it is implied
    return names.kind, names.entry.format, frozenset(codes.items())


def _check_no_time_twice(parts: list[TableSeries]) -> None:
    part_at: dict[object, TableSeries] = {}
    for part in parts:
        for row, start in enumerate(part.starts):
            other = part_at.setdefault(start, part)
            if other is part:
                continue
            there = other.origin(other.starts.index(start))
            heading = quote(part.identity.cells.heading.text or part.identity.cells.column.name)
            other_heading = quote(
                other.identity.cells.heading.text or other.identity.cells.column.name
            )
            problem = tr(
                "{time} has a value in {place} too, and nothing tells {heading} from {other}; "
                "give each its resource or kind, add them up, or choose one",
                time=local_time(start),
                place=there,
                heading=heading,
                other=other_heading,
            )
            cure = for_series_alike(other.identity.cells, part.identity.cells)
            raise CannotBuild(f"{part.origin(row)}: {problem}").cured_by(cure)


def _joined(parts: list[TableSeries]) -> TableSeries:
    """One series with the rows of all parts, and the fields of the earliest."""
    if len(parts) == 1:
        return parts[0]
    _check_no_time_twice(parts)
    plants = dict.fromkeys(filter(None, map(_plant_title, parts)))
    if len(plants) > 1:
        problem = tr(
            "{titles} may be different plants; give each its resource",
            titles=listing(map(quote, plants)),
        )
        raise CannotBuild(f"{parts[-1].origin(0)}: {problem}")

    offsets = [0, *accumulate(len(part.values) for part in parts[:-1])]
    reasons = {}
    for offset, part in zip(offsets, parts, strict=True):
        for row, reason in part.reasons.items():
            reasons[offset + row] = reason
    earliest = min(parts, key=lambda part: min(part.starts))
    coarse = next((part for part in parts if not part.timeline.in_quarter_hours), earliest)
    frame = earliest.frame
    if any(part.frame.period != frame.period for part in parts):
        frame = frame._replace(day=None, period=None)
    return replace(
        earliest,
        frame=frame,
        timeline=coarse.timeline,
        converted_from=tuple(dict.fromkeys(unit for part in parts for unit in part.converted_from)),
        starts=list(chain.from_iterable(part.starts for part in parts)),
        ends=list(chain.from_iterable(part.ends for part in parts)),
        values=list(chain.from_iterable(part.values for part in parts)),
        reasons=reasons,
        origin=_joined_origins([part.origin for part in parts], offsets),
        time_origin=_joined_origins([part.time_origin for part in parts], offsets),
        end_origin=_joined_origins([part.end_origin for part in parts], offsets),
        remark=_joined_origins([part.remark for part in parts], offsets),
    )


def _joined_origins(origins: list[Origins], offsets: list[int]) -> Origins:
    """The origins of joined rows. `offsets` says at which row each part begins."""

    def origin(row: int) -> str:
        part = bisect_right(offsets, row) - 1
        return origins[part](row - offsets[part])

    return origin


def _plant_title(series: TableSeries) -> str | None:
    """A title such as "Windpark Nord", which names a plant without its code."""
    for note, _, parsed, is_title in series.identity.headings:
        if not is_title or note.inherited:
            continue
        if parsed.dates or parsed.resources:
            continue
        if spellings.PLANT.intersection(parsed.words[:1]):
            return note.text
    return None


def _name_after_headings(found: list[TableSeries]) -> None:
    """Gives the series that stand side by side an identification, unless a field does."""
    uses = Counter(series.identity.cells.heading.text for series in found)
    for series in found:
        identity = series.identity
        if not identity.cells.has_neighbours or not series.values:
            continue
        heading, _, origin = identity.cells.heading
        text = None
        if uses[heading] == 1:
            text = _heading_as_identification(series)
        name, resource = identity.given.get(NAME), identity.term(Term.RESOURCE)
        needs_other_name = text is None and len(found) > 1
        if needs_other_name and name and resource:
            text = f"{resource.text}_{name.text}"
        if text:
            field = series.names.terms[Term.SERIES_IDENTIFICATION]
            identity.given.setdefault(field, Given(str.__str__(text), origin))


def _heading_as_identification(series: TableSeries) -> str | None:
    """The heading, if it tells the series from others and fits into the document."""
    described = series.identity.cells.described
    if described and (len(described.summands) > 1 or described.description.take):
        return None
    text = series.identity.cells.heading.text
    parsed = read_heading(text)
    is_plain = not parsed.resources and _PLAIN.issuperset(parsed.words)
    if is_plain or parsed.dates:
        return None
    if series.units.converted_from:  # the table's unit would mislead in the document
        name = series.identity.given.get(NAME)
        text = re.sub(r" ?[(\[].*", "", text)
        if name and not parsed.resources:
            text = name.text
        if read_heading(text).units:
            return None
    if text.isprintable() and len(text) <= LONGEST_IDENTIFICATION:
        return text
    return None
