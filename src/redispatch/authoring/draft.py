"""Collects the arguments of a function of `redispatch.make` into the recipe of a document."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime
from typing import TypedDict

from redispatch.authoring.field_names import as_code
from redispatch.authoring.given_values import Timed, is_blank, timed
from redispatch.authoring.placing import MINUTE, series_from
from redispatch.authoring.recipe import Given, Recipe, SeriesRecipe, TimedValues
from redispatch.authoring.series_spec import S, SeriesSpec, direction_code, spec_list
from redispatch.authoring.spelling import Speller, as_unit_code
from redispatch.core.days import Span, day_span, local_day, local_time, to_utc, utc_second
from redispatch.core.document import Layout, NotInSchema, Party, SeriesLayout
from redispatch.core.document.fields import field_type
from redispatch.core.document.header import as_party
from redispatch.core.document.layout import DATA_PROVIDER
from redispatch.core.document.series import allowed_steps
from redispatch.core.document.steps import steps_for
from redispatch.core.language import tr
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.core.xsd.declarations import Declaration
from redispatch.errors import CannotBuild


class Common(TypedDict, total=False):
    """Keyword arguments of every `make` function.

    The defaults: a random identification, revision 1, made now, the version in force on the day,
    and no rounding. `fields` sets any further header element by its name.
    """

    identification: str
    revision: int
    created: datetime
    version: str
    rounding: bool
    fields: Mapping[str, str]


class Draft:
    """A document in the making: `add` each series, then ask for the `recipe`.

    A `kind` is the index of a kind of series in the layout. Only an activation has a second one.
    """

    def __init__(self, layout: Layout, span: Span, common: Common) -> None:
        if unknown := common.keys() - Common.__annotations__.keys():
            raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
        if span.start >= span.end:
            raise CannotBuild(
                tr("the end, {end}, is not after the start", end=local_time(span.end))
            )
        self.span = span
        self.common = common
        self.entry: FormatVersion
        if "version" in common:
            self.entry = catalogue.find(layout.name, common["version"])
        else:
            self.entry = catalogue.in_force(layout.name, local_day(span.start))
        self.layout = layout.in_version(self.entry.version)
        self.series: list[SeriesRecipe] = []

    def code(self, path: str, text: object) -> str:
        """The code for the field at `path`, also where the caller has given its meaning."""
        try:
            value_type = field_type(self.entry.schema.root, path)
        except NotInSchema as error:
            raise CannotBuild(str(error)) from None
        return as_unit_code(value_type, as_code(value_type, str(text)))

    def document_type(self, usual: str) -> str:
        """The code of the document's type: the one among the caller's `fields`, else `usual`."""
        assert self.layout.type
        given = self.common.get("fields", {}).get(self.layout.type, usual)
        return self.code(self.layout.type, given)

    def codes(self, spec: SeriesSpec) -> dict[str, str]:
        """What the caller has said about a series, by element."""
        return self._series_codes(self.layout.series[0], spec.elements())

    def timed(self, spec: SeriesSpec, kind: SeriesLayout | None = None) -> Timed:
        """Each value of a series with its start."""
        kind = kind or self.layout.series[0]
        by_minute = MINUTE in allowed_steps(self.entry.schema.root, kind)
        return timed(spec.values, self.span, kind.blocks, by_minute)

    def add(
        self,
        spec: SeriesSpec,
        defaults: Mapping[str, str] | None = None,
        kind: int = 0,
        can_idle: bool = False,
    ) -> None:
        """Adds a series, with `defaults` for the fields that the caller has left out.

        A series that `can_idle` takes None for a quarter hour in which nothing is asked.
        """
        layout = self.layout.series[kind]
        codes = self._series_codes(layout, defaults or {})
        elements = spec.elements()
        codes |= self._series_codes(layout, elements)
        if layout.direction and elements.get(layout.direction):
            said = str(elements[layout.direction])
            measure = self.layout.measure(codes)
            codes[layout.direction] = direction_code(measure, said, codes[layout.direction])
        if spec.identification is not None:
            codes[layout.identification] = spec.identification

        values = self._values(spec, layout, codes, can_idle)
        span = self.span
        if not layout.blocks:  # times that begin late give the rest of the day
            span = Span(max(min(values.starts), span.start), span.end)
        fields = {name: Given(str(text)) for name, text in codes.items()}
        self.series.append(series_from(self.entry.schema.root, layout, fields, span, values))

    def add_each(self, specs: S | Iterable[S], expected: type[S], kind: int = 0) -> None:
        """Adds one series or several, which must be of the `expected` class."""
        for spec in spec_list(specs, expected):
            self.add(spec, kind=kind)

    def recipe(
        self, sender: Party | str, receiver: Party | str, fields: Mapping[str, str] | None = None
    ) -> Recipe:
        """The series that were added, under a header with these parties and `fields`."""
        layout, common = self.layout, self.common
        header = {name: self.code(name, text) for name, text in (fields or {}).items()}
        parties = _with_roles(
            self.entry.schema.root,
            layout,
            header.get(layout.type or ""),
            self._party(sender, layout.sender_role),
            self._party(receiver, layout.receiver_role),
        )
        header |= party_fields(layout, *parties)
        if "identification" in common:
            header[layout.identification] = common["identification"]
        if "revision" in common and layout.revision:
            header[layout.revision] = str(common["revision"])
        header[layout.created] = utc_second(to_utc(common.get("created")))
        header.update(common.get("fields", {}))
        given = {name: Given(str(text)) for name, text in header.items()}
        return Recipe(self.entry, given, self.span, self.series)

    def _series_codes(self, kind: SeriesLayout, fields: Mapping[str, str]) -> dict[str, str]:
        return {name: self.code(f"{kind.element}/{name}", text) for name, text in fields.items()}

    def _values(
        self, spec: SeriesSpec, kind: SeriesLayout, codes: Mapping[str, str], can_idle: bool
    ) -> TimedValues:
        """The values of a series as the document spells them, with their starts and reasons."""
        pairs = self.timed(spec, kind)
        if not pairs:
            raise CannotBuild(tr("a series has no values"))
        starts = [start for start, _ in pairs]
        values = [value for _, value in pairs]

        def origin(index: int) -> str:
            return tr("the value for {time}", time=local_time(starts[index]))

        reasons = {}
        if can_idle:
            idle = idle_value(kind, codes)
            values = [None if is_blank(value) else value for value in values]
            for index, reason in enumerate(spec.reasons(values, codes)):
                if reason and kind.reason:
                    reasons[index] = {kind.reason: Given(reason, origin(index))}
            values = [idle if value is None else value for value in values]
        unit = codes.get(kind.unit or "")
        speller = Speller(self.entry.schema.root, kind, unit, self.common.get("rounding", False))
        return TimedValues(starts, speller.each(values, origin), origin, reasons)

    def _party(self, given: Party | str, role_field: str) -> Party:
        party = as_party(given)
        if party.role:
            return party._replace(role=self.code(role_field, party.role))
        return party


def span_of(day: date) -> Span:
    """The span of the delivery day that a caller names by a date, or by a time within it."""
    if not isinstance(day, date):
        raise TypeError(f"the day must be a date, not {day!r}")
    if isinstance(day, datetime):
        day = local_day(day) if day.tzinfo else day.date()
    if not 2000 < day.year < 2099:
        raise CannotBuild(tr("{day} is outside the years that the formats allow", day=day))
    return day_span(day)


def as_instant(moment: date) -> datetime:
    """A time in UTC. A day stands for its beginning in Germany."""
    if isinstance(moment, datetime):
        return to_utc(moment)
    return span_of(moment).start


def idle_value(kind: SeriesLayout, fields: Mapping[str, str]) -> int:
    """What a series with these fields has where it asks for nothing: 0, unless it is a setpoint."""
    return next(iter(kind.idle_numbers(fields.get)), 0)


def party_fields(layout: Layout, sender: Party, receiver: Party) -> dict[str, str]:
    """The header fields for what is known of the two parties."""
    fields = {
        layout.sender: sender.id,
        f"{layout.sender}@codingScheme": sender.scheme,
        layout.sender_role: sender.role,
        layout.receiver: receiver.id,
        f"{layout.receiver}@codingScheme": receiver.scheme,
        layout.receiver_role: receiver.role,
    }
    return {name: value for name, value in fields.items() if value is not None}


def _with_roles(
    root: Declaration, layout: Layout, document_type: str | None, sender: Party, receiver: Party
) -> tuple[Party, Party]:
    """Gives parties without a role those of the first step of the process that fits."""
    steps = steps_for(layout, document_type)
    if sender.role is None:  # only a caller makes the sender a data provider
        from_sender = [step for step in steps if step.sender != DATA_PROVIDER]
    else:
        from_sender = [step for step in steps if step.sender == sender.role]
    if not from_sender:
        return sender, receiver
    # Where only the data provider writes to this receiver, the sender is who begins the process.
    to_receiver = (step for step in from_sender if receiver.role in (None, step.receiver))
    step = next(to_receiver, from_sender[0])

    allowed_roles = field_type(root, layout.receiver_role)
    if not receiver.role and allowed_roles and allowed_roles.accepts(step.receiver):
        receiver = receiver._replace(role=step.receiver)
    return sender._replace(role=step.sender), receiver
