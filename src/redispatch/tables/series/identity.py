"""What one series is: its fields, and what its heading and the titles add to them."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from redispatch.authoring.labels import setpoint_word
from redispatch.authoring.notation.times import read_day
from redispatch.authoring.notation.units import read_unit
from redispatch.authoring.recipe import Given
from redispatch.authoring.vocabulary import Term
from redispatch.core.document.layout import Measure
from redispatch.core.language import tr, translatable
from redispatch.core.rules.identifiers import EIC
from redispatch.errors import CannotBuild
from redispatch.tables.columns.table_columns import DescribedSeries
from redispatch.tables.description.cures import Choice, cured_by, for_table
from redispatch.tables.description.diagnosis import for_column_of_units, with_keys, with_unit
from redispatch.tables.headings.format_fields import DAY, ZONE, FormatField, FormatFields, Level
from redispatch.tables.read_back import Log, Override
from redispatch.tables.series.choosing_format import chosen_cell
from redispatch.tables.series.day_and_zone import find_day, find_zone
from redispatch.tables.series.fields import NAME, TABLE_UNIT, read_fields
from redispatch.tables.series.grouping import SeriesCells
from redispatch.tables.series.headings_and_titles import Heading, Headings
from redispatch.tables.settings import TableOptions

if TYPE_CHECKING:
    from redispatch.core.resources.register import Register

_TWO_NAMES = translatable("the series is {text}, but {place} says {other}; keep one")
_TWO_RESOURCES = translatable("the resource is {text}, but {place} says {other}; keep one")
_TWO_UNITS = translatable("the unit is {text}, but {place} says {other}; keep one")


class SeriesIdentity:
    """All about a series but its times and values, in one version of its format.

    `given` has the fields of the series and of its document, and `by_option` says which of them
    an option gave. `unit` is the one that the table states, which need not be the document's.
    """

    def __init__(
        self, cells: SeriesCells, names: FormatFields, options: TableOptions, log: Log
    ) -> None:
        self.cells = cells
        self.names = names
        self.log = log
        with cured_by(lambda: for_column_of_units(cells)):
            self.given, self.by_option = read_fields(cells, names, options, log)
        self.headings = Headings(cells, names)
        self.headings.refuse_unclear(is_zone_set=self._reserved(ZONE)[1])
        self._take_name()
        self._take_code_words()
        self._take_implied_business_type()
        self._take_setpoint_direction()
        if options.vetting.master_data is not None:
            self._match_name_with_code(options.vetting.master_data)
        self._take_resource()
        self._check_eics()
        self.unit = self._find_unit()
        with cured_by(lambda: for_table(zone=Choice(["local", "UTC", "UTC+1"]))):
            self.zone = find_zone(*self._reserved(ZONE), self.headings, cells, log)
        self.day = find_day(*self._reserved(DAY), self.headings, cells, log)
        if self.day is None and not cells.axis.has_dates:
            default = chosen_cell(DAY, options, [])
            if default:
                self.day = read_day(default.text)
            else:
                self.day = options.day
        self.headings.log_unread(self.term(Term.RESOURCE), cells.axis.has_dates, log)
        for note in cells.titles:
            if note.topic:
                log.pass_over(note.origin, note.text, tr("about the table"))

    def at(self, level: Level) -> dict[str, Given]:
        """The fields of the document, the series or the points, by name."""
        return {field.field: given for field, given in self.given.items() if field.level is level}

    def term(self, term: Term) -> Given | None:
        """What is given for a term, whatever the format calls it."""
        field = self.resource_field if term is Term.RESOURCE else self.names.terms.get(term)
        if field is None:
            return None
        return self.given.get(field)

    @property
    def resource(self) -> str | None:
        """The code of the resource, in whichever of the format's elements for one it stands."""
        if given := self.term(Term.RESOURCE):
            return given.text
        fields = self.at(Level.SERIES)
        for path in self.names.layout.identifiers.resources:
            name = path.removeprefix(f"{self.names.kind.element}/")
            if name in fields:
                return fields[name].text
        return None

    @property
    def has_interval(self) -> bool:
        """Whether fields give the interval of the series, or a part of it."""
        interval = f"{self.names.kind.period}/{self.names.kind.interval}"
        return any(field.field.startswith(interval) for field in self.given)

    @property
    def idle_numbers(self) -> list[int]:
        """The values that mean "no measure" in this series."""
        return self.names.kind.idle_numbers(self._codes().get)

    @property
    def zero_counts(self) -> bool:
        """Whether a value of 0 stops the plant, and so does not stand for "no event"."""
        document_type = self.term(Term.TYPE)
        if document_type is None:
            return False
        return document_type.text in self.names.vocabulary.zero_counts_in

    @property
    def measure(self) -> Measure:
        """What the values stand for, such as a setpoint."""
        return self.names.layout.measure(self._codes())

    def _codes(self) -> dict[str, str]:
        return {field.field: given.text for field, given in self.given.items()}

    @property
    def resource_field(self) -> FormatField | None:
        """The field for the resource, which may depend on the type of the document."""
        document_type = self.term(Term.TYPE)
        by_type = self.names.vocabulary.resource_by_type
        if document_type and document_type.text in by_type:
            return FormatField(Level.SERIES, by_type[document_type.text])
        return self.names.terms.get(Term.RESOURCE)

    def _reserved(self, name: str) -> tuple[Given | None, bool]:
        """What is given for Day or Zone, and whether an option gave it."""
        field = FormatField(Level.RESERVED, name)
        return self.given.get(field), field in self.by_option

    def _in_table(self, field: FormatField | None) -> Given | None:
        if field is None or field in self.by_option:
            return None
        return self.given.get(field)

    def take(self, field: FormatField, found: Given, what: str) -> None:
        """Sets a field from a heading, and refuses if the field already says something else."""
        text, origin = self.given.setdefault(field, found)
        if text == found.text:
            return
        if self.cells.is_named:
            self.log.override(Override(field.field, text, origin, *found))
            return
        problem = tr("this is {text}, but {place} is {other}", text=what, place=origin, other=text)
        error = CannotBuild(f"{found.origin}: {problem}")
        raise error.cured_by(with_keys(self.cells, **{field.field: Choice([found.text, text])}))

    def _agreed(
        self,
        conflict: str,
        find: Callable[[Heading, Given | None], Iterable[str]],
        field: FormatField | None,
        term: Term,
    ) -> Given | None:
        """What the headings agree on. Where they differ, a description with `term` decides."""
        try:
            return self.headings.agreed(conflict, find, self._in_table(field))
        except CannotBuild as error:
            deciding = self.names.terms.get(term)
            if self.cells.is_named and deciding in self.by_option:
                return None
            if deciding:
                error.cured_by(with_keys(self.cells, **{deciding.field: Choice([])}))
            raise

    def _take_name(self) -> None:
        """Sets the fields for which a name in a heading, such as PROD, stands."""

        def names_in(line: Heading, known: Given | None) -> Iterable[str]:
            if known and line.is_title and self.cells.has_neighbours:
                return ()
            return line.series_names

        name = self._agreed(_TWO_NAMES, names_in, NAME, Term.BUSINESS_TYPE)
        if name is None:
            return
        codes = self.names.vocabulary.series_names[name.text]
        given = self.at(Level.SERIES)
        differing = [
            given[path] for path in codes if path in given and given[path].text != codes[path]
        ]
        if differing and self.cells.is_named:
            self.log.override(Override(NAME.field, *differing[0], *name))
            return
        self.given[NAME] = name
        for field, code in codes.items():
            what = tr("{name}, with {field} {code}", name=name.text, field=field, code=code)
            self.take(FormatField(Level.SERIES, field), Given(code, name.origin), what)

    def _take_code_words(self) -> None:
        """Sets the business type and the direction from headings such as Erzeugung or Verbrauch."""
        origins = {
            word: line.note.origin for line in self.headings.tiers[0] for word in line.parsed.words
        }
        for term in (Term.BUSINESS_TYPE, Term.DIRECTION):
            code_of = self.names.code_words(term)
            codes = {code_of[word]: origin for word, origin in origins.items() if word in code_of}
            if len(codes) != 1:
                continue
            if given := self.term(term):
                word_counts = given.text in code_of.values()
            else:
                word_counts = term is Term.BUSINESS_TYPE or self.cells.has_neighbours
            if word_counts:
                field = self.names.terms[term]
                code, origin = codes.popitem()
                self.take(field, Given(code, origin), f"{field.field} {code}")

    def _take_implied_business_type(self) -> None:
        """Sets the business type that goes with the reason: a failure is unplanned."""
        reason = self.term(Term.REASON)
        if reason and (code := self.names.vocabulary.business_type_by_reason.get(reason.text)):
            self.given.setdefault(self.names.terms[Term.BUSINESS_TYPE], Given(code, reason.origin))

    def _take_setpoint_direction(self) -> None:
        """Turns the word for what a setpoint limits into the code of its direction."""
        given = self.term(Term.DIRECTION)
        if given and (code := self.measure.direction_code(setpoint_word(given.text) or "")):
            self.given[self.names.terms[Term.DIRECTION]] = given._replace(text=code)

    def _match_name_with_code(self, master_data: "Register") -> None:
        """Takes the code in a heading for the field's Klarname, if both are of one resource."""
        field = self.resource_field
        if field is None or field not in self.given:
            return
        given = self.given[field]
        for line in self.headings:
            for code in line.parsed.resources:
                names = {state.resource.name for state in master_data.states(code)}
                if given.text.upper() in names:
                    self.given[field] = given._replace(text=code)

    def _take_resource(self) -> None:
        """Sets the resource whose code stands in a heading or title."""

        def codes_in(line: Heading, known: Given | None) -> Iterable[str]:
            if known and line.is_title:
                # A title may name the cluster, whose code begins with another letter.
                return [code for code in line.parsed.resources if code[0] == known.text[:1]]
            return line.parsed.resources

        field = self.resource_field
        found = self._agreed(_TWO_RESOURCES, codes_in, field, Term.RESOURCE)
        if found is None:
            return
        if field is None and self.cells.is_named:
            return
        if field is None:
            problem = tr(
                "this is {resource}, but {format}'s {element} has no resource",
                resource=found.text,
                format=self.names.entry.format,
                element=self.names.kind.element,
            )
            raise CannotBuild(f"{found.origin}: {problem}")
        self.take(field, found, found.text)

    def _check_eics(self) -> None:
        """Refuses an area or a balance group that only the heading names, as its field is open."""
        if self.cells.is_named:
            return
        text, _, origin = self.cells.heading
        for code in EIC.findall(text):
            is_in_a_field = any(given.text == code for given in self.given.values())
            if code[2] in "XY" and not is_in_a_field:
                problem = tr(
                    "the heading names {code}, but no field has that code; "
                    "give it in a field such as Area, or remove it from the heading",
                    code=code,
                )
                error = CannotBuild(f"{origin}: {problem}")
                is_area = code[2] == "Y" and Term.AREA in self.names.terms
                keys = {"Area": Choice([code])} if is_area else {}
                raise error.cured_by(with_keys(self.cells, **keys))

    def _find_unit(self) -> Given | None:
        """The unit of the table's values. An option goes before the headings."""

        def units_in(line: Heading, _known: Given | None) -> Iterable[str]:
            return (unit.name for unit in line.parsed.units)

        given = self.given.get(TABLE_UNIT)
        described = self.cells.described
        if described and described.unit:
            return self._described_unit(described, given)
        units = (unit.name for line in self.headings for unit in line.parsed.units)
        with cured_by(lambda: with_unit(self.cells, *units)):
            found = self.headings.agreed(_TWO_UNITS, units_in, self._in_table(TABLE_UNIT))
        if given and found and found.text != given.text:
            self.log.override(Override(TABLE_UNIT.field, *given, *found))
        return given or found

    def _described_unit(self, described: DescribedSeries, given: Given | None) -> Given:
        """The unit of a described series, which a field of the table must not contradict."""
        assert described.unit is not None
        found = Given(described.unit.text, described.unit.origin)
        if given is None or read_unit(given.text) == read_unit(found.text):
            return found
        if TABLE_UNIT not in self.by_option:
            problem = tr(
                "the unit is {text}, but {place} says {other}",
                text=found.text,
                place=given.origin,
                other=given.text,
            )
            raise CannotBuild(f"{found.origin}: {problem}")
        if described.description.unit:
            return found
        self.log.override(Override(TABLE_UNIT.field, *given, *found))
        return given
