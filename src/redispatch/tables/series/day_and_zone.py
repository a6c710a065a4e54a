"""Finds the day and the zone that fields, headings and titles give for the times of a series.

In both functions, `given` is the field, and `by_option` says that it overrides the table.
"""

from datetime import date

from redispatch.authoring.notation.times import read_date, read_day
from redispatch.authoring.notation.zones import Zone, known_zone, one_zone
from redispatch.authoring.recipe import Given
from redispatch.core.language import in_prose, tr, translated
from redispatch.core.wording import listing
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.headings.format_fields import DAY, ZONE
from redispatch.tables.read_back import Log, Override
from redispatch.tables.series.fields import at
from redispatch.tables.series.grouping import SeriesCells
from redispatch.tables.series.headings_and_titles import Heading, Headings
from redispatch.tables.times.stamps import shown_order


def find_zone(
    given: Given | None, by_option: bool, headings: Headings, cells: SeriesCells, log: Log
) -> Zone | None:
    """The zone that a field or a title names. The heading of the times must agree with it."""
    of_times = []
    if not cells.axis.again:
        sides = (cells.axis.start, cells.axis.end)
        heading = tr("the heading of the times")
        of_times = [(side.zone, heading) for side in sides if side.zone]
    lines: list[Heading] = headings
    if cells.is_named and (of_times or given):  # then a word over its column is only a name
        lines = [line for line in headings if line.is_title]
    found = [(line.parsed.zone, line.note.origin) for line in lines if line.parsed.zone]
    if given:
        with at(given.origin):
            zone = known_zone(given.text)
        if by_option:
            for other, origin in found + of_times:
                if other != zone:
                    replaced = translated(other.name)
                    log.override(Override(ZONE, given.text, given.origin, replaced, origin))
            return zone
        found.append((zone, given.origin))
    if not found:
        return None
    _, first_origin = found[0]
    with at(first_origin):
        return one_zone([zone for zone, _ in found + of_times[:1]])


def find_day(
    given: Given | None, by_option: bool, headings: Headings, cells: SeriesCells, log: Log
) -> date | None:
    """The day that a field names, or, where the rows have no dates, a heading or a title."""
    day_first = shown_order(cells.dates_beside)
    day = None
    if given:
        with at(given.origin):
            day = read_day(given.text, day_first)
    dated = _nearest_with_dates(headings)
    if not dated or cells.axis.has_dates:
        return day
    nearest = dated[0]
    if given and not by_option and nearest.is_title:
        return day

    texts = [text for line in dated for text in line.parsed.dates]
    with at(nearest.note.origin):
        if not given and spellings.NEXT_DAY.intersection(nearest.parsed.words):
            raise CannotBuild(
                tr("the day may be {day} or the next; use --set Day=...", day=texts[0])
            )
        days = {read_date(text.upper(), day_first) for text in texts}
        if given and by_option:
            if days != {day}:
                log.override(Override(DAY, given.text, given.origin, texts[0], nearest.note.origin))
            return day
        if day:
            days.add(day)
        if len(days) > 1:
            choice = listing(map(in_prose, sorted(days)), "or")
            raise CannotBuild(tr("the day may be {days}; use --set Day=...", days=choice))
    return days.pop()


def _nearest_with_dates(headings: Headings) -> list[Heading]:
    for tier in headings.tiers:
        if dated := [line for line in tier if line.parsed.dates]:
            return dated
    return []
