"""Makes a plan from values."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from typing import ClassVar, Unpack

from redispatch.authoring.arguments import Common, several, span_of
from redispatch.authoring.draft import Draft
from redispatch.authoring.formats.planned_resource_schedule.vocabulary import VOCABULARY
from redispatch.authoring.recipe import Recipe
from redispatch.authoring.series_spec import SeriesSpec
from redispatch.authoring.spelling import read_number
from redispatch.core.document import Party
from redispatch.core.formats.families.schedule import OF_A_RESOURCE
from redispatch.core.formats.planned_resource_schedule import LAYOUT
from redispatch.errors import CannotBuild

SENSITIVITIES, ACTIVATIONS = "Z08", "Z09"
PRODUCTION, DELTA, SETPOINT, NETWORK_ELEMENT = "A01", "A46", "A85", "B59"
PERCENT = "P1"


@dataclass(frozen=True, kw_only=True)
class Plan(SeriesSpec):
    """By default, a resource's production in MW.

    `business_type` also takes the name of a series, such as "Pmax" or "+RDV".
    """

    resource: str
    area: str
    business_type: str | None = None
    direction: str | None = None
    unit: str | None = None

    ELEMENTS: ClassVar = OF_A_RESOURCE | {"MeasurementUnit": "unit"}

    def elements(self) -> dict[str, str]:
        name = VOCABULARY.series_name(self.business_type or "")
        if name is None:
            return super().elements()
        named = VOCABULARY.series_names[name]
        if self.direction is not None and "Direction" in named:
            raise CannotBuild(f"the name {name} has its direction; leave out direction=")
        return {**named} | replace(self, business_type=None).elements()


def planned_resource_schedule(
    sender: Party | str,
    receiver: Party | str,
    day: date,
    series: Plan | Iterable[Plan],
    *,
    document_type: str = "A14",
    **common: Unpack[Common],
) -> Recipe:
    """Planning data, or by `document_type` sensitivities, forecasts and the like."""
    draft = Draft(LAYOUT, span_of(day), common)
    document_type = draft.document_type(document_type)
    for spec in several(series, Plan):
        codes = draft.codes(spec)
        unit = codes.get("MeasurementUnit")
        kind = codes.get("BusinessType") or _usual_business_type(document_type, unit)
        if kind == NETWORK_ELEMENT and unit is None:
            _refuse_shares(value for _, value in draft.timed(spec))
            unit = PERCENT
        can_idle = kind == SETPOINT or (kind, document_type) == (DELTA, ACTIVATIONS)
        draft.add(spec, {"BusinessType": kind, "MeasurementUnit": unit or "MAW"}, can_idle=can_idle)
    return draft.recipe(sender, receiver, {"DocumentType": document_type})


def _usual_business_type(document_type: str, unit: str | None) -> str:
    if document_type != ACTIVATIONS:
        return NETWORK_ELEMENT if document_type == SENSITIVITIES else PRODUCTION
    if unit != PERCENT:
        choice = f"{DELTA} (delta) or {SETPOINT} (setpoint)"
        raise CannotBuild(f"information about activations in MW needs a business_type: {choice}")
    return SETPOINT


def _refuse_shares(values: Iterable[object]) -> None:
    """A constraint has its sensitivities as shares of 1, and a plan in percent."""
    if 0 < max((read_number(str(value)) for value in values), default=0) <= 1:
        raise CannotBuild('sensitivities up to 1 may be shares; give percent, and say unit="P1"')
