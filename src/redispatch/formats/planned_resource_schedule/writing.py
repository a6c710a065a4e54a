"""Makes a plan from values."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import ClassVar, Unpack

from redispatch.document import Party
from redispatch.drafting import Common, Draft, Recipe, SeriesSpec, span_of
from redispatch.formats.families.schedule import OF_A_RESOURCE
from redispatch.formats.planned_resource_schedule import LAYOUT


@dataclass(frozen=True, kw_only=True)
class Plan(SeriesSpec):
    """By default, a resource's production in MW."""

    resource: str
    area: str
    business_type: str = "A01"
    direction: str | None = None
    unit: str = "MAW"

    ELEMENTS: ClassVar = OF_A_RESOURCE | {"MeasurementUnit": "unit"}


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
    draft.add_each(series, Plan)
    return draft.recipe(sender, receiver, {"DocumentType": document_type})
