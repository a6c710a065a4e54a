"""The day and the zone that fields and titles give for the times of a series."""

from datetime import date

from redispatch.authoring.recipe import Given
from redispatch.core.wording import listing
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.cells.dates import read_date
from redispatch.tables.cells.times import read_day
from redispatch.tables.cells.zones import Zone, known_zone, one_zone
from redispatch.tables.headings.common_fields import DAY, ZONE
from redispatch.tables.read_back.report import Log, Override
from redispatch.tables.series.fields import at
from redispatch.tables.series.grouping import SeriesCells
from redispatch.tables.series.headings_and_titles import Headings
from redispatch.tables.times.stamps import shown_order


def find_zone(
    given: Given | None, by_option: bool, headings: Headings, cells: SeriesCells, log: Log
) -> Zone | None:
    found = [(own.parsed.zone, own.note.origin) for own in headings if own.parsed.zone]
    sides = (cells.axis.start, cells.axis.end)
    headed = [
        (s.zone, "the heading of the times") for s in sides if s.zone and not cells.axis.again
    ]
    if given:
        with at(given.origin):
            zone = known_zone(given.text)
        if by_option:
            for other, origin in found + headed:
                if other != zone:
                    log.override(Override(ZONE, *given, other.name, origin))
            return zone
        found.append((zone, given.origin))
    if not found:
        return None
    with at(found[0][1]):
        return one_zone([zone for zone, _ in found + headed[:1]])


def find_day(
    given: Given | None, by_option: bool, headings: Headings, cells: SeriesCells, log: Log
) -> date | None:
    """A date in a title or heading counts only where the rows have none."""
    order, day = shown_order(cells.dates_beside), None
    if given:
        with at(given.origin):
            day = read_day(given.text, order)
    tiers = ([own for own in tier if own.parsed.dates] for tier in headings.tiers)
    nearest = next(filter(None, tiers), None)
    if nearest is None or cells.axis.has_dates:
        return day
    note, texts = nearest[0].note, [text for own in nearest for text in own.parsed.dates]
    if given and not by_option and nearest[0].is_title:
        return day
    with at(note.origin):
        if not given and spellings.NEXT_DAY.intersection(nearest[0].parsed.words):
            raise CannotBuild(f"the day may be {texts[0]} or the next; use --set Day=...")
        days = {read_date(text.upper(), order) for text in texts}
        if given and by_option:
            if days != {day}:
                log.override(Override(DAY, *given, texts[0], note.origin))
            return day
        if len(days := days | ({day} if day else set())) > 1:
            raise CannotBuild(f"the day may be {listing(sorted(days), 'or')}; use --set Day=...")
    return days.pop()
