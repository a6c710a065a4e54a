"""The part that all functions of `redispatch.make` share."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime
from typing import TypedDict, TypeVar

from redispatch.document import Gone, Layout, Party, SeriesLayout
from redispatch.document.fields import as_code, field_type
from redispatch.document.header import as_party
from redispatch.document.series import allowed_steps
from redispatch.document.steps import steps_for
from redispatch.drafting.given_values import timed
from redispatch.drafting.placing import MINUTE, changes_only, finest_needed, place, resolution_field
from redispatch.drafting.recipe import Given, Recipe, SeriesRecipe, TimedValues
from redispatch.drafting.series_spec import SeriesSpec
from redispatch.drafting.spelling import Speller
from redispatch.errors import CannotBuild
from redispatch.timeseries.days import Span, day_span, local_day, local_time, to_utc, utc_second
from redispatch.xsd import catalogue
from redispatch.xsd.catalogue import FormatVersion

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
            return as_code(field_type(self.entry.schema.root, path), str(text))
        except Gone as gone:
            raise CannotBuild(str(gone)) from None

    def add(self, spec: SeriesSpec, fields: Mapping[str, str] | None = None, kind: int = 0) -> None:
        layout = self.layout.series[kind]
        given_fields = dict(fields or {}) | spec.elements()
        own = {n: self.code(f"{layout.element}/{n}", text) for n, text in given_fields.items()}
        if spec.identification is not None:
            own[layout.identification] = spec.identification
        steps = allowed_steps(self.entry.schema.root, layout)
        values = self._values(spec, layout, own, MINUTE in steps)
        span = self.span
        if not layout.blocks:  # times that begin late give the rest of the day
            span = Span(max(min(values.starts), span.start), span.end)
        step = finest_needed(values.starts, steps)
        points = place(values, span, step, full=not layout.blocks)
        own.setdefault(*resolution_field(layout, step))
        given = {name: Given(str(text)) for name, text in own.items()}
        points = changes_only(points) if layout.blocks else points
        self.series.append(SeriesRecipe(layout, given, span, points))

    def add_each(self, specs: S | Iterable[S], expected: type[S], kind: int = 0) -> None:
        for spec in several(specs, expected):
            self.add(spec, kind=kind)

    def _values(
        self, spec: SeriesSpec, kind: SeriesLayout, codes: Mapping[str, str], by_minute: bool
    ) -> TimedValues:
        unit, rounding = codes.get(kind.unit or ""), self.common.get("rounding", False)
        spell = Speller(self.entry.schema.root, kind, unit, rounding)
        pairs = timed(spec.values, self.span, by_minute)
        points = spec.points([value for _, value in pairs], codes)
        if not pairs:
            raise CannotBuild("a series has no values")
        starts = [start for start, _ in pairs]

        def origin(index: int) -> str:
            return f"the value for {local_time(starts[index])}"

        reasons = {
            index: {kind.reason: Given(reason, origin(index))}
            for index, (_, reason) in enumerate(points)
            if reason and kind.reason
        }
        texts = spell.each((value for value, _ in points), origin)
        return TimedValues(starts, texts, origin, reasons)

    def recipe(
        self, sender: Party | str, receiver: Party | str, fields: Mapping[str, str] | None = None
    ) -> Recipe:
        layout, common = self.layout, self.common
        own = {name: self.code(name, text) for name, text in (fields or {}).items()}
        own |= self._parties(as_party(sender), as_party(receiver), own.get(layout.type or ""))
        if "identification" in common:
            own[layout.identification] = common["identification"]
        if "revision" in common and layout.revision:
            own[layout.revision] = str(common["revision"])
        own[layout.created] = utc_second(to_utc(common.get("created")))
        given = {
            name: Given(str(text)) for name, text in {**own, **common.get("fields", {})}.items()
        }
        return Recipe(self.entry, given, self.span, self.series)

    def _parties(self, sender: Party, receiver: Party, document_type: str | None) -> dict[str, str]:
        """A role that is not given is that of the first step which fits the other."""
        layout = self.layout
        steps = steps_for(layout, document_type)
        fitting = (
            (step.sender, step.receiver)
            for step in steps
            if sender.role in (None, step.sender) and receiver.role in (None, step.receiver)
        )
        usual = next(fitting, (None, None))
        fields = {
            layout.sender: sender.id,
            f"{layout.sender}@codingScheme": sender.scheme,
            layout.sender_role: sender.role or usual[0],
            layout.receiver: receiver.id,
            f"{layout.receiver}@codingScheme": receiver.scheme,
            layout.receiver_role: receiver.role or usual[1],
        }
        return {name: value for name, value in fields.items() if value is not None}


def several(specs: S | Iterable[S], kind: type[S]) -> list[S]:
    listed = list(specs) if isinstance(specs, Iterable) else [specs]
    if not all(isinstance(spec, kind) for spec in listed):
        raise TypeError(f"a series must be a make.{kind.__name__}(values, ...)")
    return listed
