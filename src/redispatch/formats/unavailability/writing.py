"""Makes an unavailability from values."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import ClassVar, Unpack

from redispatch.document import Party
from redispatch.drafting import Common, Draft, Recipe, SeriesSpec, several, span_of
from redispatch.formats.unavailability import LAYOUT


@dataclass(frozen=True, kw_only=True)
class Outage(SeriesSpec):
    """The MW that are not available. By default, planned maintenance."""

    resource: str
    area: str
    business_type: str = "A53"
    reason: str | None = None

    ELEMENTS: ClassVar = {
        "biddingZone_Domain.mRID": "area",
        "businessType": "business_type",
        "Reason/code": "reason",
    }


def unavailability(
    sender: Party | str,
    receiver: Party | str,
    day: date,
    series: Outage | Iterable[Outage],
    *,
    document_type: str = "A80",
    process_type: str = "A26",
    **common: Unpack[Common],
) -> Recipe:
    """Of generation (A80) or load (A76), or an adjustment (A67). Minutes are used if needed."""
    draft = Draft(LAYOUT, span_of(day), common)
    resource = "production_RegisteredResource.mRID"
    if draft.code("type", document_type) == "A76":
        resource = "Asset_RegisteredResource/mRID"
    for spec in several(series, Outage):
        draft.add(spec, {resource: spec.resource})
    header = {"type": document_type, "process.processType": process_type}
    return draft.recipe(sender, receiver, header)
