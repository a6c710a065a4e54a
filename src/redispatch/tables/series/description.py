"""What one series is: its fields, and what its heading and the titles add to them."""

import re
from collections.abc import Callable, Iterable
from datetime import date
from functools import lru_cache
from typing import NamedTuple, TypeVar

from redispatch.drafting.recipe import Given, Problems
from redispatch.drafting.vocabulary import Term
from redispatch.errors import CannotBuild
from redispatch.messages.wording import listing, quote
from redispatch.tables.cells.dates import read_date
from redispatch.tables.cells.times import read_day
from redispatch.tables.cells.zones import Zone, one_zone, read_zone
from redispatch.tables.headings.clues import Clues, read_clues
from redispatch.tables.headings.columns import Column, Columns, Level
from redispatch.tables.headings.own_names import DAY, ZONE
from redispatch.tables.headings.topics import Topic, topic_of
from redispatch.tables.layout.notes import Note
from redispatch.tables.read_back import Log, Override
from redispatch.tables.series.fields import NAME, TABLE_UNIT, read_fields
from redispatch.tables.series.sorting import SeriesCells
from redispatch.tables.settings import Settings
from redispatch.tables.times.stamps import shown_order

T = TypeVar("T")


class Said(NamedTuple):
    """A heading or title, taken apart. `series_names` are no longer among its clues."""

    note: Note
    series_names: tuple[str, ...]
    clues: Clues
    is_title: bool


class Description:
    """A column's own words go before the titles, and the titles before those of a table above."""

    def __init__(self, cells: SeriesCells, names: Columns, settings: Settings, log: Log) -> None:
        self.cells, self.names, self.log, self._settings = cells, names, log, settings
        self.given, self.by_option = read_fields(cells, names, settings, log)
        heading = Note(cells.heading.text, cells.heading.origin, 0)
        own = [_said(note, names, is_title=False) for note in (heading, *cells.own_notes)]
        self.said = own + [_said(n, names, is_title=True) for n in cells.titles if not n.topic]
        self._tiers = [
            [
                said
                for said in self.said
                if (said.is_title, said.note.inherited) == (title, inherited)
            ]
            for inherited in (False, True)
            for title in (False, True)
        ]
        self._check_doubts()
        self._take_name()
        self._take_code_words()
        self._take_resource()
        self.unit, self.zone, self.day = self._unit(), self._zone(), self._day()
        self._list_prose()

    def at(self, level: Level) -> dict[str, Given]:
        return {
            column.field: given for column, given in self.given.items() if column.level is level
        }

    def term(self, term: Term) -> Given | None:
        column = self._resource_column() if term is Term.RESOURCE else self.names.terms.get(term)
        return self.given.get(column) if column else None

    def _resource_column(self) -> Column | None:
        kind = self.term(Term.TYPE)
        other = kind and self.names.vocabulary.resource_by_type.get(kind.text)
        return Column(Level.SERIES, other) if other else self.names.terms.get(Term.RESOURCE)

    def _check_doubts(self) -> None:
        problems = Problems()
        for note, _, clues, is_title in self.said:
            for doubt in clues.doubts[:1]:
                problems.add(note.origin, f"{quote(note.text)} {doubt}")
            if clues.other_zone and (
                _mentions_time(clues)
                or (is_title and len(clues.words) == 1 and clues.other_zone.isupper())
            ):
                problems.add(note.origin, f"{quote(clues.other_zone)} is no zone that we know")
        problems.raise_if_any()

    def _one(
        self, what: str, find: Callable[[Said], Iterable[str]], own: Given | None = None
    ) -> Given | None:
        """From the nearest texts that have any. A title that lists several must list this one."""
        for tier in self._tiers:
            found = {text: said.note.origin for said in tier for text in find(said)}
            if not found or (own and _yields_to(own, found, tier[0])):
                continue
            if own and tier[0].is_title and what != "unit" and self.cells.has_neighbours:
                continue  # such as the cluster that the columns belong to
            if own:
                found = {own.text: own.origin} | found
            if len(found) > 1:
                (first, there), (second, here), *_ = found.items()
                raise CannotBuild(
                    f"{here}: the {what} is {second}, but {there} says {first}; keep one"
                )
            own = own or next((Given(*item) for item in found.items()), None)
        return own

    def _agree(self, column: Column, found: Given, what: str) -> None:
        text, origin = self.given.setdefault(column, found)
        if text != found.text:
            raise CannotBuild(f"{found.origin}: this is {what}, but {origin} is {text}")

    def _take_name(self) -> None:
        if name := self._one(
            "series",
            lambda said: said.series_names,
            None if NAME in self.by_option else self.given.get(NAME),
        ):
            self.given[NAME] = name
            for field, code in self.names.vocabulary.series_names[name.text].items():
                what = f"{name.text}, with {field} {code}"
                self._agree(Column(Level.SERIES, field), Given(code, name.origin), what)

    def _take_code_words(self) -> None:
        """Headings such as Erzeugung and Verbrauch tell series apart, unless fields do."""
        words = [(word, said.note.origin) for said in self._tiers[0] for word in said.clues.words]
        for term in (Term.BUSINESS_TYPE, Term.DIRECTION):
            codes = {
                code: origin for word, origin in words if (code := self.names.code_for(term, word))
            }
            if len(codes) != 1:
                continue
            found, given = Given(*codes.popitem()), self.term(term)
            is_rival = given and given.text in self.names.code_words(term).values()
            if is_rival or (
                not given and (term is Term.BUSINESS_TYPE or self.cells.has_neighbours)
            ):
                column = self.names.terms[term]
                self._agree(column, found, f"{column.field} {found.text}")

    def _take_resource(self) -> None:
        column = self._resource_column()
        own = self.given.get(column) if column and column not in self.by_option else None
        if found := self._one("resource", lambda said: said.clues.resources, own):
            if column is None:
                owner = (
                    f"{self.names.entry.format} has no resource in its {self.names.kind.element}"
                )
                raise CannotBuild(f"{found.origin}: this is {found.text}, but {owner}")
            self._agree(column, found, found.text)

    def _unit(self) -> Given | None:
        own = self.given.get(TABLE_UNIT)
        is_set = TABLE_UNIT in self.by_option
        found = self._one(
            "unit", lambda said: (u.name for u in said.clues.units), None if is_set else own
        )
        if own and found and is_set and found.text != own.text:
            self.log.override(Override("Unit", own.text, own.origin, *found))
        return own or found

    def _zone(self) -> Zone | None:
        column = Column(Level.OWN, ZONE)
        found = [(s.clues.zone, s.note.origin) for s in self.said if s.clues.zone]
        axis = self.cells.axis
        headed = [(side.zone, "its heading") for side in (axis.start, axis.end) if side.zone]
        given, problems = self.given.get(column), Problems()
        with problems.noting(given.origin if given else found[0][1] if found else ""):
            if given and (zone := read_zone(given.text)) is None:
                raise CannotBuild(
                    f"{quote(given.text)} is no zone that we know; write UTC, UTC+1 or local"
                )
            if given and zone and column in self.by_option:
                for other, origin in found + headed:
                    if other != zone:
                        self.log.override(Override(ZONE, *given, other.name, origin))
                return zone
            zones = [zone for zone, _ in found] + ([zone] if given and zone else [])
            if zones and headed and not axis.again:
                one_zone([*zones, headed[0][0]])
            return one_zone(zones)
        problems.raise_if_any()
        return None

    def _day(self) -> date | None:
        """A date in a title counts only where the rows have none."""
        column, problems = Column(Level.OWN, DAY), Problems()
        given = self.given.get(column)
        dated = [said for said in self.said if said.clues.dates]
        order = shown_order(self.cells.dates_beside)
        if given and column not in self.by_option:
            with problems.noting(given.origin):
                return read_day(given.text, order)
        for tier in self._tiers if dated and not self.cells.axis.has_dates else ():
            for said in (said for said in tier if said.clues.dates):
                with problems.noting(said.note.origin):
                    days = {read_date(t.upper(), order) for s in tier for t in s.clues.dates}
                    if given is None and len(days) > 1:
                        choice = listing(sorted(days), "or")
                        raise CannotBuild(f"the day may be {choice}; decide with --set Day=...")
                    if given is None:
                        return days.pop()
                    if days != {read_day(given.text)}:
                        self.log.override(
                            Override(DAY, *given, said.clues.dates[0], said.note.origin)
                        )
        if given:
            with problems.noting(given.origin):
                return read_day(given.text, order)
        problems.raise_if_any()
        usual = None if self.cells.axis.has_dates else self._settings.chosen(DAY, [])
        return usual and read_day(usual.text)

    def _list_prose(self) -> None:
        for note, names, clues, is_title in self.said:
            is_read = (
                names
                or clues.units
                or clues.zone
                or (
                    clues.resources
                    and (own := self.term(Term.RESOURCE))
                    and own.text in clues.resources
                )
            )
            if (
                note.row > 0
                and topic_of(clues.words) not in (Topic.TIME, Topic.VALUE)
                and (clues.words or not (is_read or clues.dates))
            ):
                self.log.pass_over(
                    note.origin,
                    note.text,
                    "its other words"
                    if is_read or (clues.dates and not self.cells.axis.has_dates)
                    else "a title"
                    if is_title
                    else "a remark",
                )
            elif is_title and clues.dates and self.cells.axis.has_dates:
                self.log.pass_over(note.origin, note.text, "the rows have their own dates")
        for note in self.cells.titles:
            if note.topic:
                self.log.pass_over(note.origin, note.text, "about the table")


def _yields_to(own: Given, found: dict[str, str], said: Said) -> bool:
    return said.note.inherited or (own.text in found and said.is_title)


def _mentions_time(clues: Clues) -> bool:
    return any(re.search("zeit|time|zone", word) for word in clues.words)


@lru_cache(maxsize=4096)
def _taken_apart(text: str, names: Columns, is_title: bool) -> tuple[tuple[str, ...], Clues]:
    found = list(names.vocabulary.names_in(text))
    for _, match in found:
        text = text.replace(match[0], " Wert ")
    return tuple(name for name, _ in found), read_clues(text, is_title)


def _said(note: Note, names: Columns, is_title: bool) -> Said:
    return Said(note, *_taken_apart(note.text, names, is_title or bool(note.row)), is_title)
