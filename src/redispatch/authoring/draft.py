"""The part that all functions of `redispatch.make` share."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from datetime import date, datetime
from typing import Any, ClassVar, TypedDict, TypeVar

from redispatch.authoring.directions import direction_code
from redispatch.authoring.field_names import as_code
from redispatch.authoring.given_values import Timed, Values, is_blank, settled, timed
from redispatch.authoring.placing import (
    MINUTE,
    series_from,
)
from redispatch.authoring.recipe import Given, Recipe, SeriesRecipe, TimedValues
from redispatch.authoring.spelling import Speller, as_unit_code
from redispatch.core.days import Span, day_span, local_day, local_time, to_utc, utc_second
from redispatch.core.document import Layout, NotInSchema, Party, SeriesLayout
from redispatch.core.document.fields import field_type
from redispatch.core.document.header import as_party
from redispatch.core.document.layout import DATA_PROVIDER
from redispatch.core.document.series import allowed_steps
from redispatch.core.document.steps import steps_for
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.core.xsd.declarations import Declaration
from redispatch.errors import CannotBuild

# JOINED: What a caller says about one series. `fields` sets any further element.


@dataclass(frozen=True)
class SeriesSpec:
    """`ELEMENTS` says which element each attribute goes to."""

    values: Values
    _: KW_ONLY
    identification: str | None = None
    fields: Mapping[str, str] = field(default_factory=dict)

    ELEMENTS: ClassVar[dict[str, str]] = {}
    # Whether a value by time holds until the next.
    HOLDS: ClassVar[bool] = False

    def settled_values(self) -> Any:
        return settled(self.values)

    def elements(self) -> dict[str, str]:
        named = {element: getattr(self, own) for element, own in self.ELEMENTS.items()}
        return {name: value for name, value in named.items() if value is not None} | {**self.fields}

    def reasons(self, _values: list[object], _codes: Mapping[str, str]) -> Sequence[str | None]:
        """The reason code of each value, given the series' codes. An idle value is None."""
        return ()


# JOINED: The arguments that all functions of `redispatch.make` take.

S = TypeVar("S", bound=SeriesSpec)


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


def span_of(day: date) -> Span:
    if not isinstance(day, date):
        raise TypeError(f"the day must be a date, not {day!r}")
    if isinstance(day, datetime):
        day = local_day(day) if day.tzinfo else day.date()
    if not 2000 < day.year < 2099:
        raise CannotBuild(f"{day} is outside the years that the formats allow")
    return day_span(day)


def as_instant(moment: date) -> datetime:
    """A day stands for its beginning in Germany."""
    return to_utc(moment) if isinstance(moment, datetime) else span_of(moment).start


def several(specs: S | Iterable[S], kind: type[S]) -> list[S]:
    listed = list(specs) if isinstance(specs, Iterable) else [specs]
    if not all(isinstance(spec, kind) for spec in listed):
        raise TypeError(f"a series must be a make.{kind.__name__}(values, ...)")
    return [replace(spec, values=spec.settled_values()) for spec in listed]


# JOINED: The roles of parties that a caller has named without one.


def with_roles(
    root: Declaration, layout: Layout, document_type: str | None, sender: Party, receiver: Party
) -> tuple[Party, Party]:
    """The roles of the first step that fits. Only a caller makes the sender a data provider."""
    receivers = field_type(root, layout.receiver_role)
    steps = [
        step
        for step in steps_for(layout, document_type)
        if sender.role == step.sender or (sender.role is None and step.sender != DATA_PROVIDER)
    ]
    # Where only the data provider writes to this receiver, the sender is who begins the process.
    fitting = [step for step in steps if receiver.role in (None, step.receiver)] or steps
    if not fitting:
        return sender, receiver
    step = fitting[0]
    usual = step.receiver if receivers and receivers.accepts(step.receiver) else None
    return sender._replace(role=step.sender), receiver._replace(role=receiver.role or usual)


def party_fields(layout: Layout, sender: Party, receiver: Party) -> dict[str, str]:
    fields = {
        layout.sender: sender.id,
        f"{layout.sender}@codingScheme": sender.scheme,
        layout.sender_role: sender.role,
        layout.receiver: receiver.id,
        f"{layout.receiver}@codingScheme": receiver.scheme,
        layout.receiver_role: receiver.role,
    }
    return {name: value for name, value in fields.items() if value is not None}


class Draft:
    def __init__(self, layout: Layout, span: Span, common: Common) -> None:
        if unknown := common.keys() - Common.__annotations__.keys():
            raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
        if span.start >= span.end:
            raise CannotBuild(f"the end, {local_time(span.end)}, is not after the start")
        self.span, self.common = span, common
        self.entry: FormatVersion = (
            catalogue.find(layout.name, common["version"])
            if "version" in common
            else catalogue.in_force(layout.name, local_day(span.start))
        )
        self.layout = layout.in_version(self.entry.version)
        self.series: list[SeriesRecipe] = []

    def code(self, path: str, text: object) -> str:
        """The code, also where its meaning was given."""
        try:
            value_type = field_type(self.entry.schema.root, path)
        except NotInSchema as gone:
            raise CannotBuild(str(gone)) from None
        return as_unit_code(value_type, as_code(value_type, str(text)))

    def document_type(self, usual: str) -> str:
        """The code, also where the caller has given it among the `fields`."""
        assert self.layout.type
        given = self.common.get("fields", {}).get(self.layout.type, usual)
        return self.code(self.layout.type, given)

    def codes(self, spec: SeriesSpec, kind: int = 0) -> dict[str, str]:
        """What the caller has said about a series, by element."""
        element = self.layout.series[kind].element
        return {n: self.code(f"{element}/{n}", text) for n, text in spec.elements().items()}

    def add(
        self,
        spec: SeriesSpec,
        defaults: Mapping[str, str] | None = None,
        kind: int = 0,
        can_idle: bool = False,
    ) -> None:
        """A series that `can_idle` takes None for a quarter hour in which nothing is asked."""
        layout = self.layout.series[kind]
        own = {n: self.code(f"{layout.element}/{n}", text) for n, text in (defaults or {}).items()}
        own |= self.codes(spec, kind)
        if layout.direction and (said := spec.elements().get(layout.direction)):
            measure = self.layout.measure(own)
            own[layout.direction] = direction_code(measure, str(said), own[layout.direction])
        if spec.identification is not None:
            own[layout.identification] = spec.identification
        values, span = self._values(spec, layout, own, can_idle), self.span
        if not layout.blocks:  # times that begin late give the rest of the day
            span = Span(max(min(values.starts), span.start), span.end)
        given = {name: Given(str(text)) for name, text in own.items()}
        self.series.append(series_from(self.entry.schema.root, layout, given, span, values))

    def add_each(self, specs: S | Iterable[S], expected: type[S], kind: int = 0) -> None:
        for spec in several(specs, expected):
            self.add(spec, kind=kind)

    def timed(self, spec: SeriesSpec, kind: SeriesLayout | None = None) -> Timed:
        kind = kind or self.layout.series[0]
        by_minute = MINUTE in allowed_steps(self.entry.schema.root, kind)
        return timed(spec.values, self.span, kind.blocks, by_minute)

    def _values(
        self, spec: SeriesSpec, kind: SeriesLayout, codes: Mapping[str, str], can_idle: bool
    ) -> TimedValues:
        pairs = self.timed(spec, kind)
        if not pairs:
            raise CannotBuild("a series has no values")
        starts, values = [start for start, _ in pairs], [value for _, value in pairs]

        def origin(index: int) -> str:
            return f"the value for {local_time(starts[index])}"

        reasons = {}
        if can_idle:
            idle = idle_value(kind, codes)
            values = [None if is_blank(value) else value for value in values]
            reasons = {
                index: {kind.reason: Given(reason, origin(index))}
                for index, reason in enumerate(spec.reasons(values, codes))
                if reason and kind.reason
            }
            values = [idle if value is None else value for value in values]
        unit, rounding = codes.get(kind.unit or ""), self.common.get("rounding", False)
        texts = Speller(self.entry.schema.root, kind, unit, rounding).each(values, origin)
        return TimedValues(starts, texts, origin, reasons)

    def recipe(
        self, sender: Party | str, receiver: Party | str, fields: Mapping[str, str] | None = None
    ) -> Recipe:
        layout, common = self.layout, self.common
        own = {name: self.code(name, text) for name, text in (fields or {}).items()}
        ends = (
            self._party(sender, layout.sender_role),
            self._party(receiver, layout.receiver_role),
        )
        ends = with_roles(self.entry.schema.root, layout, own.get(layout.type or ""), *ends)
        own |= party_fields(layout, *ends)
        if "identification" in common:
            own[layout.identification] = common["identification"]
        if "revision" in common and layout.revision:
            own[layout.revision] = str(common["revision"])
        own[layout.created] = utc_second(to_utc(common.get("created")))
        given = {
            name: Given(str(text)) for name, text in {**own, **common.get("fields", {})}.items()
        }
        return Recipe(self.entry, given, self.span, self.series)

    def _party(self, given: Party | str, role: str) -> Party:
        party = as_party(given)
        return party._replace(role=party.role and self.code(role, party.role))


def idle_value(kind: SeriesLayout, fields: Mapping[str, str]) -> int:
    """What a series with these fields has where it asks for nothing: 0, unless it is a setpoint."""
    return next(iter(kind.idle_numbers(fields.get)), 0)
