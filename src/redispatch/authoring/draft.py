"""The part that all functions of `redispatch.make` share."""

from collections.abc import Iterable, Mapping

from redispatch.authoring.arguments import Common, S, several
from redispatch.authoring.directions import direction_code
from redispatch.authoring.given_values import Timed, is_blank, timed
from redispatch.authoring.parties import party_fields, with_roles
from redispatch.authoring.placing import (
    MINUTE,
    changes_only,
    finest_needed,
    place,
    resolution_field,
)
from redispatch.authoring.recipe import Given, Recipe, SeriesRecipe, TimedValues
from redispatch.authoring.series_spec import SeriesSpec
from redispatch.authoring.spelling import Speller
from redispatch.core.days import Span, local_day, local_time, to_utc, utc_second
from redispatch.core.document import Layout, NotInSchema, Party, SeriesLayout
from redispatch.core.document.fields import as_code, field_type
from redispatch.core.document.header import as_party
from redispatch.core.document.series import allowed_steps
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.core.xsd.schema import Declaration
from redispatch.errors import CannotBuild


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
        except NotInSchema as gone:
            raise CannotBuild(str(gone)) from None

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


def series_from(
    root: Declaration, kind: SeriesLayout, fields: dict[str, Given], span: Span, values: TimedValues
) -> SeriesRecipe:
    """With the coarsest resolution that fits, and in curve A03 with the changes only."""
    step = finest_needed([*values.starts, *span], allowed_steps(root, kind))
    points = place(values, span, step, full=not kind.blocks)
    name, resolution = resolution_field(kind, step)
    fields = {name: Given(resolution)} | fields
    return SeriesRecipe(kind, fields, span, changes_only(points) if kind.blocks else points)
