"""What the heading of a series, the lines over its column and the titles say, in that order."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from redispatch.authoring.notation.times import WEEKDAY
from redispatch.authoring.recipe import Given, Problems
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables.description.cures import Choice, for_table
from redispatch.tables.description.diagnosis import for_unclear_text
from redispatch.tables.headings.finding_units import HeadingProblem
from redispatch.tables.headings.format_fields import FormatFields
from redispatch.tables.headings.keywords import Topic, topic_of
from redispatch.tables.headings.parsing import ParsedHeading, read_heading
from redispatch.tables.layout.notes import Note
from redispatch.tables.read_back import Log
from redispatch.tables.series.grouping import SeriesCells

# A text in brackets, or a short word that is no weekday: what a row of units holds.
_LIKE_A_UNIT = re.compile(rf"(?i)\[(.+)\]|(?!(?:{WEEKDAY})$)([^\W\d]{{1,5}})")


class Heading(NamedTuple):
    """A heading or title, taken apart. `series_names` are no longer in `parsed`."""

    note: Note
    series_names: tuple[str, ...]
    parsed: ParsedHeading
    is_title: bool


class Headings(list[Heading]):
    """All that is written over a series, other than fields. Its column's heading is the first."""

    def __init__(self, cells: SeriesCells, names: FormatFields) -> None:
        self._cells = cells
        for note in (Note(cells.heading.text, cells.heading.origin, 0), *cells.column_notes):
            self.append(_heading(note, names, is_title=False))
        for note in cells.titles:
            if not note.topic:
                self.append(_heading(note, names, is_title=True))
        # The nearest first: the column's lines, the titles, then both of a table further up.
        self.tiers = [
            [line for line in self if (line.note.inherited, line.is_title) == tier]
            for tier in product((False, True), repeat=2)
        ]

    def refuse_unclear(self, is_zone_set: bool) -> None:
        """Refuses the lines that hold something like a unit or a zone, but none that we know."""
        problems = Problems()
        has_unit = any(line.parsed.units for line in self)
        lacks_unit = not has_unit and topic_of(self[0].parsed.words) is Topic.VALUE
        cells = self._cells
        is_unit_described = cells.described is not None and cells.described.description.unit
        for line in self:
            if cells.is_named and not line.is_title:
                continue
            faults = line.parsed.problems
            if lacks_unit and not faults:
                faults = _problems_as_a_unit(line)
            if faults and not is_unit_described:
                problems.add(line.note.origin, faults[0].about(line.note.text))
                if cure := for_unclear_text(cells, line.note.text, line.is_title):
                    problems.cures.append(cure)
            if not is_zone_set and (zone := _unknown_zone(line)):
                problems.add(
                    line.note.origin, tr("{text} is no zone that we know", text=quote(zone))
                )
                problems.cures.append(for_table(zone=Choice(["local", "UTC", "UTC+1"])))
        problems.raise_if_any()

    def agreed(
        self,
        conflict: str,
        find: Callable[[Heading, Given | None], Iterable[str]],
        known: Given | None,
    ) -> Given | None:
        """The one resource, unit or name on which the lines and the `known` one agree.

        `find` gives those of a line. A title may list those of other series too.
        `conflict` is the message for `tr` where they disagree.
        """
        for tier in self.tiers:
            origins = {text: line.note.origin for line in tier for text in find(line, known)}
            if not origins:
                continue
            if known:
                is_listed_in_title = tier[0].is_title and known.text in origins
                if tier[0].note.inherited or is_listed_in_title:
                    continue
                origins = {known.text: known.origin} | origins
            first, *others = (Given(text, origin) for text, origin in origins.items())
            if others and self._cells.is_named and not tier[0].is_title:
                continue  # as in a sum of several plants
            if others:
                problem = tr(conflict, text=others[0].text, place=first.origin, other=first.text)
                raise CannotBuild(f"{others[0].origin}: {problem}")
            known = first
        return known

    def log_unread(self, resource: Given | None, has_dates: bool, log: Log) -> None:
        """Lists as passed over the lines that were not read, or only in part."""
        for line in self:
            if line.note.row > 0 and (why := _why_unread(line, resource, has_dates)):
                log.pass_over(line.note.origin, line.note.text, why)


def _heading(note: Note, names: FormatFields, is_title: bool) -> Heading:
    series_names, parsed = _taken_apart(note.text, names, is_title or bool(note.row))
    return Heading(note, series_names, parsed, is_title)


@lru_cache(maxsize=4096)
def _taken_apart(
    text: str, names: FormatFields, is_prose: bool
) -> tuple[tuple[str, ...], ParsedHeading]:
    """The names of series in a text, such as PROD, and the rest of it."""
    found = list(names.vocabulary.names_in(text))
    for _, match in found:
        text = text.replace(match[0], " Wert ")  # so that what follows is still taken for a unit
    return tuple(name for name, _ in found), read_heading(text, is_prose)


def _problems_as_a_unit(line: Heading) -> tuple[HeadingProblem, ...]:
    """What is unclear about a line beside the heading, if it stands where a unit would."""
    if line.is_title or line.series_names or not line.note.row:
        return ()
    match = _LIKE_A_UNIT.fullmatch(line.note.text)
    if match is None:
        return ()
    return read_heading(f"Wert [{match[1] or match[2]}]").problems


def _unknown_zone(line: Heading) -> str | None:
    """The word of a line that is meant as a zone, but is none that we know."""
    zone, words = line.parsed.other_zone, line.parsed.words
    if not zone:
        return None
    stands_alone = line.is_title and len(words) == 1 and zone.isupper()
    if stands_alone or re.search("zeit|time|zone", " ".join(words)):
        return zone
    return None


def _why_unread(line: Heading, resource: Given | None, has_dates: bool) -> str | None:
    """What the read-back says of a line, or None if all of it was read."""
    parsed = line.parsed
    if parsed.dates and has_dates:
        return tr("as the rows have their own dates")
    names_resource = resource is not None and resource.text in parsed.resources
    is_of_other_resource = parsed.resources and not names_resource
    is_read = any((line.series_names, parsed.units, parsed.zone, parsed.resources, parsed.dates))
    is_plain = topic_of(parsed.words) in (Topic.TIME, Topic.VALUE)
    if is_of_other_resource or not (is_read or is_plain):
        return tr("a title") if line.is_title else tr("a remark")
    if parsed.words and not is_plain:
        return tr("except what it says of the series")
    return None
