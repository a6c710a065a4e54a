"""Looks a resource up in the master data, as it is at a certain time."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import UTC, date, datetime
from decimal import Decimal
from operator import attrgetter
from typing import NamedTuple

from redispatch.core.days import Span, day_span
from redispatch.core.document.header import Party
from redispatch.core.document.layout import GRID_OPERATOR, RESOURCE_PROVIDER
from redispatch.core.language import tr
from redispatch.core.resources.announcement import Announcement, Facts, Levels, TechnicalResource
from redispatch.core.resources.life import ALWAYS, Stage, stages_of
from redispatch.core.wording import listing
from redispatch.errors import RedispatchError

ALL_TIME = Span(ALWAYS, datetime.max.replace(tzinfo=UTC))


class Resource(NamedTuple):
    """A resource as the master data describe it at one time. None is what they do not say.

    A technical resource has the parties and the control area of its `parent`.
    """

    code: str
    # The Klarname.
    name: str | None = None
    parent: str | None = None
    area: str | None = None
    # The Einsatzverantwortlicher.
    provider: Party | None = None
    # The MP-IDs of the connecting and the instructing grid operator.
    operators: tuple[str | None, ...] = ()
    # Who writes its plans, and where its master data were sent.
    sender: Party | None = None
    receiver: Party | None = None
    # The net rated power in MW.
    production: Decimal | None = None
    consumption: Decimal | None = None
    # Like `consumption`, but a generating unit that gives none counts as 0.
    intake: Decimal | None = None
    # False if it takes deltas.
    takes_setpoints: bool | None = None
    levels: Levels | None = None


class ResourceState(NamedTuple):
    """What a resource is during a span of time."""

    span: Span
    resource: Resource


class Register:
    """All resources that master data announce, each with its life."""

    def __init__(self, announcements: Iterable[Announcement]) -> None:
        by_code = defaultdict(list)
        self._parents: dict[str, set[str]] = {}
        for announced in announcements:
            by_code[announced.code].append(announced)
            for unit_code in announced.units:
                self._parents.setdefault(unit_code, set()).add(announced.code)
        self._stages = {code: stages_of(of_one) for code, of_one in by_code.items()}
        # Both are filled as they are asked for.
        self._states: dict[str, list[ResourceState]] = {}
        self._codes_by_name: dict[str, set[str]] | None = None

    def find(self, code_or_name: str, day: date | None = None) -> Resource | None:
        """The resource with this code or Klarname, as it last is on the day, or last of all.

        Raises `RedispatchError` if several resources have the name.
        """
        wanted = code_or_name.strip().upper()
        if self.states(wanted):
            return self._last(wanted, day)
        candidates = (self._last(code, day) for code in sorted(self._named(wanted)))
        found = [resource for resource in candidates if resource]
        # A name passes from one resource to another, and a lone unit often has its parent's.
        found = [resource for resource in found if resource.name == wanted] or found
        codes = [resource.code for resource in found]
        found = [resource for resource in found if resource.parent not in codes]
        if len(found) > 1:
            choices = listing((resource.code for resource in found), "or")
            raise RedispatchError(
                tr(
                    "several resources are called {name}; give the code {codes}",
                    name=wanted,
                    codes=choices,
                )
            )
        return found[0] if found else None

    def resources(self, day: date | None = None) -> list[Resource]:
        """All resources that exist on the day, or at any time, sorted by code."""
        found = (self._last(code, day) for code in sorted({*self._stages, *self._parents}))
        return [resource for resource in found if resource]

    def states(self, code: str, span: Span = ALL_TIME) -> list[ResourceState]:
        """What the resource is during the span, in order. Empty if it does not exist then."""
        if code not in self._states:
            if code not in self._stages and code not in self._parents:
                return []
            self._states[code] = self._all_states(code)
        return [
            state
            for state in self._states[code]
            if state.span.start < span.end and span.start < state.span.end
        ]

    def _last(self, code: str, day: date | None) -> Resource | None:
        """The resource as it last is on that day, or without a day, as it last is at all."""
        span = day_span(day) if day else ALL_TIME
        states = self.states(code, span)
        if not states:
            return None
        return states[-1].resource

    def _named(self, name: str) -> set[str]:
        """The codes of the resources that have this name at any time."""
        if self._codes_by_name is None:
            codes_by_name = defaultdict(set)
            for code, stages in self._stages.items():
                for stage in stages:
                    if stage.facts and stage.facts.name:
                        codes_by_name[stage.facts.name].add(code)
                    for unit_code, unit in stage.units.items():
                        if unit.name:
                            codes_by_name[unit.name].add(unit_code)
            self._codes_by_name = codes_by_name
        return self._codes_by_name.get(name, set())

    def _all_states(self, code: str) -> list[ResourceState]:
        starts = sorted({stage.start for stage in self._stages_that_shape(code)})
        states = []
        for start, end in zip(starts, [*starts[1:], ALL_TIME.end], strict=True):
            if code in self._parents:
                resource = self._unit_at(code, start)
            else:
                resource = self._object_at(code, start)
            if resource:
                states.append(ResourceState(Span(start, end), resource))
        return states

    def _stages_that_shape(self, code: str) -> list[Stage]:
        """The stages of the resource, of its parents, and of its members at any depth."""
        stages = []
        waiting = list(self._parents.get(code, [code]))
        seen = set(waiting)
        while waiting:
            for stage in self._stages.get(waiting.pop(), []):
                stages.append(stage)
                if stage.facts and stage.facts.members:
                    waiting += stage.facts.members - seen
                    seen |= stage.facts.members
        return stages

    def _stage_at(self, code: str, instant: datetime) -> Stage:
        stages = self._stages.get(code, [])
        begun = bisect_right(stages, instant, key=attrgetter("start"))
        return stages[begun - 1] if begun else Stage(ALWAYS, None)

    def _unit_at(self, code: str, instant: datetime) -> Resource | None:
        stages = {parent: self._stage_at(parent, instant) for parent in sorted(self._parents[code])}
        holders = [parent for parent, stage in stages.items() if code in stage.units]
        if not holders:
            return None
        # A unit that has moved may still be listed by its former parent.
        parent = max(holders, key=lambda holder: stages[holder].start)
        stage = stages[parent]
        unit = stage.units[code]
        resource = _with_power(_described(code, stage), [unit])
        return resource._replace(name=unit.name, parent=parent, takes_setpoints=None, levels=None)

    def _object_at(self, code: str, instant: datetime) -> Resource | None:
        stage = self._stage_at(code, instant)
        if stage.facts is None:
            return None
        resource = _described(code, stage)
        plants = self._plants_in(code, instant)
        areas = {plant.facts.area if plant.facts else None for plant in plants}
        if len(areas) == 1:
            resource = resource._replace(area=areas.pop())
        if not all(plant.units for plant in plants):
            return resource
        return _with_power(resource, [unit for plant in plants for unit in plant.units.values()])

    def _plants_in(self, code: str, instant: datetime) -> list[Stage]:
        """The members at any depth that have none of their own, each once; else the resource."""
        plants = []
        waiting = [code]
        seen = {code}
        while waiting:
            stage = self._stage_at(waiting.pop(), instant)
            if stage.facts and stage.facts.members:
                waiting += stage.facts.members - seen
                seen |= stage.facts.members
            else:
                plants.append(stage)
        return plants


def _described(code: str, stage: Stage) -> Resource:
    """The resource with all that needs no adding up."""
    facts = stage.facts or Facts()
    sender = _sender(facts, stage)
    # The sender's own message shows best where its documents go.
    messages = sorted(stage.messages, key=lambda message: message.author != sender)
    receivers = [message.receiver for message in messages if message.receiver]
    return Resource(
        code,
        name=facts.name,
        area=facts.area,
        provider=facts.provider,
        operators=tuple(
            party.id for party in (facts.operator, facts.instructing_operator) if party
        ),
        sender=sender,
        receiver=receivers[0] if receivers else None,
        takes_setpoints=None if facts.is_tolerating else facts.takes_setpoints,
        levels=facts.levels,
    )


def _sender(facts: Facts, stage: Stage) -> Party | None:
    """The grid operator of a cluster or a control group, else the resource's provider."""
    if facts.members is not None and facts.operator:
        return facts.operator._replace(role=GRID_OPERATOR)
    if facts.provider:
        return facts.provider._replace(role=RESOURCE_PROVIDER)
    for message in stage.messages:
        if message.author and message.author.role == RESOURCE_PROVIDER:
            return message.author
    return None


def _with_power(resource: Resource, units: Sequence[TechnicalResource]) -> Resource:
    intakes = []
    for unit in units:
        only_generates = unit.is_storage is False and unit.consumption is None
        intakes.append(Decimal(0) if only_generates else unit.consumption)
    return resource._replace(
        production=_total([unit.production for unit in units]),
        consumption=_total([unit.consumption for unit in units]),
        intake=_total(intakes),
    )


def _total(powers: Sequence[Decimal | None]) -> Decimal | None:
    """The sum, if every part is known."""
    known = [power for power in powers if power is not None]
    if not known or len(known) < len(powers):
        return None
    return sum(known, Decimal(0))
