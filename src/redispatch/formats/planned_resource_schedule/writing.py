"""Makes a plan from values."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from typing import ClassVar, Unpack

from redispatch.document import Party
from redispatch.drafting import Common, Draft, Recipe, SeriesSpec, several, span_of
from redispatch.errors import CannotBuild
from redispatch.formats.families.schedule import OF_A_RESOURCE
from redispatch.formats.planned_resource_schedule import LAYOUT
from redispatch.formats.planned_resource_schedule.vocabulary import VOCABULARY

SENSITIVITIES, ACTIVATIONS = "Z08", "Z09"
PRODUCTION, DELTA, SETPOINT, NETWORK_ELEMENT = "A01", "A46", "A85", "B59"
IDLE = {DELTA: 0, SETPOINT: 999}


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
    document_type = draft.code("DocumentType", document_type)
    for spec in several(series, Plan):
        codes = draft.codes(spec)
        kind = codes.get("BusinessType") or _usual_business_type(document_type)
        if kind == NETWORK_ELEMENT and "MeasurementUnit" not in codes:
            raise CannotBuild('a sensitivity is no power; give unit="P1", with values in percent')
        idle = IDLE.get(kind) if document_type == ACTIVATIONS else None
        if kind == SETPOINT and idle is None:
            draft.refuse_unnamed(spec, f"only type {ACTIVATIONS} has a value for no setpoint")
        draft.add(spec, {"BusinessType": kind, "MeasurementUnit": "MAW"}, idle=idle)
    return draft.recipe(sender, receiver, {"DocumentType": document_type})


def _usual_business_type(document_type: str) -> str:
    if document_type == ACTIVATIONS:
        choice = f"{DELTA} (delta) or {SETPOINT} (setpoint)"
        raise CannotBuild(f"information about activations needs a business_type: {choice}")
    return NETWORK_ELEMENT if document_type == SENSITIVITIES else PRODUCTION
