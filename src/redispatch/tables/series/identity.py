"""What one series is: its fields, and what its heading and the titles add to them."""

from collections.abc import Iterable
from datetime import date

from redispatch.authoring.notation.times import read_date, read_day
from redispatch.authoring.notation.zones import Zone, known_zone, one_zone
from redispatch.authoring.recipe import Given
from redispatch.authoring.vocabulary import Term
from redispatch.core.document.layout import Measure
from redispatch.core.rules.identifiers import EIC
from redispatch.core.wording import listing
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.headings.format_fields import DAY, ZONE, FormatField, FormatFields, Level
from redispatch.tables.read_back import Log, Override
from redispatch.tables.series.choosing_format import chosen_cell
from redispatch.tables.series.fields import NAME, TABLE_UNIT, SeriesFields, at
from redispatch.tables.series.grouping import SeriesCells
from redispatch.tables.series.headings_and_titles import Heading, Headings
from redispatch.tables.settings import TableOptions
from redispatch.tables.times.stamps import shown_order

# JOINED: The day and the zone that fields and titles give for the times of a series.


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


class SeriesIdentity:
    """`unit` is the one that the table states, which need not be the document's."""

    def __init__(
        self, cells: SeriesCells, names: FormatFields, options: TableOptions, log: Log
    ) -> None:
        self.cells, self.names, self.log = cells, names, log
        fields = SeriesFields(cells, names, options, log)
        self.given, self.by_option = fields.given, fields.by_option
        self.headings = Headings(cells, names)
        self.headings.refuse_doubts()
        self._take_name()
        self._take_code_words()
        self._take_setpoint_direction()
        self._take_resource()
        self._check_eics()
        self.unit = self._unit()
        self.zone = find_zone(*self._own(ZONE), self.headings, cells, log)
        self.day = find_day(*self._own(DAY), self.headings, cells, log)
        if not (self.day or cells.axis.has_dates) and (usual := chosen_cell(DAY, options, [])):
            self.day = read_day(usual.text)
        self.headings.list_prose(self.term(Term.RESOURCE), cells.axis.has_dates, log)
        for note in (note for note in cells.titles if note.topic):
            log.pass_over(note.origin, note.text, "about the table")

    def at(self, level: Level) -> dict[str, Given]:
        return {own.field: given for own, given in self.given.items() if own.level is level}

    def term(self, term: Term) -> Given | None:
        column = self._resource_column() if term is Term.RESOURCE else self.names.terms.get(term)
        return self.given.get(column) if column else None

    @property
    def has_interval(self) -> bool:
        interval = f"{self.names.kind.period}/{self.names.kind.interval}"
        return any(field.field.startswith(interval) for field in self.given)

    @property
    def idle_numbers(self) -> list[int]:
        """Those that mean "no measure" in this series."""
        codes = {column.field: given.text for column, given in self.given.items()}
        return self.names.kind.idle_numbers(codes.get)

    @property
    def measure(self) -> Measure:
        codes = {column.field: given.text for column, given in self.given.items()}
        return self.names.layout.measure(codes)

    def _resource_column(self) -> FormatField | None:
        kind = self.term(Term.TYPE)
        other = kind and self.names.vocabulary.resource_by_type.get(kind.text)
        return FormatField(Level.SERIES, other) if other else self.names.terms.get(Term.RESOURCE)

    def _own(self, name: str) -> tuple[Given | None, bool]:
        column = FormatField(Level.RESERVED, name)
        return self.given.get(column), column in self.by_option

    def _in_table(self, column: FormatField | None) -> Given | None:
        return self.given.get(column) if column and column not in self.by_option else None

    def _agree(self, column: FormatField, found: Given, what: str) -> None:
        text, origin = self.given.setdefault(column, found)
        if text != found.text:
            raise CannotBuild(f"{found.origin}: this is {what}, but {origin} is {text}")

    def _take_name(self) -> None:
        def names(line: Heading, own: Given | None) -> Iterable[str]:
            return () if own and line.is_title and self.cells.has_neighbours else line.series_names

        if name := self.headings.one("series", names, self._in_table(NAME)):
            self.given[NAME] = name
            for field, code in self.names.vocabulary.series_names[name.text].items():
                what = f"{name.text}, with {field} {code}"
                self._agree(FormatField(Level.SERIES, field), Given(code, name.origin), what)

    def _take_code_words(self) -> None:
        """Headings such as Erzeugung and Verbrauch tell series apart, unless fields do."""
        words = {
            word: line.note.origin for line in self.headings.tiers[0] for word in line.parsed.words
        }
        for term in (Term.BUSINESS_TYPE, Term.DIRECTION):
            known, given = self.names.code_words(term), self.term(term)
            codes = {known[word]: origin for word, origin in words.items() if word in known}
            may_choose = term is Term.BUSINESS_TYPE or self.cells.has_neighbours
            if len(codes) == 1 and (given.text in known.values() if given else may_choose):
                column, found = self.names.terms[term], Given(*codes.popitem())
                self._agree(column, found, f"{column.field} {found.text}")

    def _take_setpoint_direction(self) -> None:
        given = self.term(Term.DIRECTION)
        if given and (code := self.measure.direction_code(given.text)):
            self.given[self.names.terms[Term.DIRECTION]] = given._replace(text=code)

    def _take_resource(self) -> None:
        def codes(line: Heading, own: Given | None) -> Iterable[str]:
            """A title may name the cluster, whose code begins with another letter."""
            found = line.parsed.resources
            return [c for c in found if c[0] == own.text[:1]] if own and line.is_title else found

        column = self._resource_column()
        if found := self.headings.one("resource", codes, self._in_table(column)):
            if column is None:
                element = f"{self.names.entry.format}'s {self.names.kind.element}"
                raise CannotBuild(
                    f"{found.origin}: this is {found.text}, but {element} has no resource"
                )
            self._agree(column, found, found.text)

    def _check_eics(self) -> None:
        """No heading says which field an area or a balance group is, so a field must have it."""
        text, _, origin = self.cells.heading
        for code in EIC.findall(text) if not self.cells.is_export else ():
            if code[2] in "XY" and all(code != given.text for given in self.given.values()):
                raise CannotBuild(f"{origin}: no field has {code}; give it in one, or drop it")

    def _unit(self) -> Given | None:
        def units(line: Heading, _own: Given | None) -> Iterable[str]:
            return (unit.name for unit in line.parsed.units)

        own, found = (
            self.given.get(TABLE_UNIT),
            self.headings.one("unit", units, self._in_table(TABLE_UNIT)),
        )
        if own and found and found.text != own.text:
            self.log.override(Override(TABLE_UNIT.field, *own, *found))
        return own or found
