"""What the heading of a series, the lines over its column and the titles say, in that order."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from redispatch.authoring.notation.times import WEEKDAY
from redispatch.authoring.recipe import Given, Problems
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables.headings.format_fields import FormatFields
from redispatch.tables.headings.keywords import Topic, topic_of
from redispatch.tables.headings.parsing import ParsedHeading, read_heading
from redispatch.tables.layout.notes import Note
from redispatch.tables.read_back import Log
from redispatch.tables.series.grouping import SeriesCells

# What stands in a row of units, if it is none.
_LONE = re.compile(rf"(?i)\[(.+)\]|(?!(?:{WEEKDAY})$)([^\W\d]{{1,5}})")


class Heading(NamedTuple):
    """A heading or title, taken apart. `series_names` are no longer in `parsed`."""

    note: Note
    series_names: tuple[str, ...]
    parsed: ParsedHeading
    is_title: bool


class Headings(list[Heading]):
    def __init__(self, cells: SeriesCells, names: FormatFields) -> None:
        heading = Note(cells.heading.text, cells.heading.origin, 0)
        self.extend(_heading(note, names, is_title=False) for note in (heading, *cells.own_notes))
        self.extend(_heading(note, names, is_title=True) for note in cells.titles if not note.topic)
        # The nearest first. Those of a table further up come last.
        self.tiers = [
            [line for line in self if (line.note.inherited, line.is_title) == tier]
            for tier in product((False, True), repeat=2)
        ]

    def refuse_doubts(self) -> None:
        problems = Problems()
        lacks_unit = topic_of(self[0].parsed.words) is Topic.VALUE and not any(
            line.parsed.units for line in self
        )
        for note, names, parsed, is_title in self:
            doubts, lone = parsed.doubts, _LONE.fullmatch(note.text)
            if lone and lacks_unit and note.row and not (is_title or names or doubts):
                doubts = read_heading(f"Wert [{lone[1] or lone[2]}]").doubts
            for doubt in doubts[:1]:
                problems.add(note.origin, f"{quote(note.text)} {doubt}")
            if zone := parsed.other_zone:
                stands_alone = is_title and len(parsed.words) == 1 and zone.isupper()
                if stands_alone or re.search("zeit|time|zone", " ".join(parsed.words)):
                    problems.add(note.origin, f"{quote(zone)} is no zone that we know")
        problems.raise_if_any()

    def one(
        self, what: str, find: Callable[[Heading, Given | None], Iterable[str]], own: Given | None
    ) -> Given | None:
        """What all agree on, `own` among them. A title may list those of other series too."""
        for tier in self.tiers:
            found = {text: line.note.origin for line in tier for text in find(line, own)}
            if own and found:
                if tier[0].note.inherited or (tier[0].is_title and own.text in found):
                    continue
                found = {own.text: own.origin} | found
            if len(found) > 1:
                (first, there), (second, here), *_ = found.items()
                raise CannotBuild(
                    f"{here}: the {what} is {second}, but {there} says {first}; keep one"
                )
            own = own or next((Given(*item) for item in found.items()), None)
        return own

    def list_prose(self, resource: Given | None, has_dates: bool, log: Log) -> None:
        for note, names, parsed, is_title in (line for line in self if line.note.row > 0):
            is_other = parsed.resources and not (resource and resource.text in parsed.resources)
            is_read = names or parsed.units or parsed.zone or parsed.resources or parsed.dates
            is_plain = topic_of(parsed.words) in (Topic.TIME, Topic.VALUE)
            if parsed.dates and has_dates:
                log.pass_over(note.origin, note.text, "as the rows have their own dates")
            elif is_other or not (is_read or is_plain):
                log.pass_over(note.origin, note.text, "a title" if is_title else "a remark")
            elif parsed.words and not is_plain:
                log.pass_over(note.origin, note.text, "except what it says of the series")


@lru_cache(maxsize=4096)
def _taken_apart(
    text: str, names: FormatFields, is_prose: bool
) -> tuple[tuple[str, ...], ParsedHeading]:
    found = list(names.vocabulary.names_in(text))
    for _, match in found:
        text = text.replace(match[0], " Wert ")  # after it is the unit's place
    return tuple(name for name, _ in found), read_heading(text, is_prose)


def _heading(note: Note, names: FormatFields, is_title: bool) -> Heading:
    return Heading(note, *_taken_apart(note.text, names, is_title or bool(note.row)), is_title)
