"""Makes a Kostenblatt from values."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import ClassVar, Unpack

from redispatch.authoring.arguments import Common, several, span_of
from redispatch.authoring.draft import Draft
from redispatch.authoring.formats.kostenblatt.vocabulary import PER_MWH, VOCABULARY
from redispatch.authoring.recipe import Recipe
from redispatch.authoring.series_spec import SeriesSpec
from redispatch.core.days import Span
from redispatch.core.document import Party
from redispatch.core.formats.families.schedule import OF_A_RESOURCE
from redispatch.core.formats.kostenblatt import LAYOUT
from redispatch.core.formats.kostenblatt.rules import START_UP_COSTS, START_UP_STATES

PRODUCTION = "A01"
UNITS = VOCABULARY.unit_by_business_type


@dataclass(frozen=True, kw_only=True)
class Cost(SeriesSpec):
    """By default, the cost of energy fed in.

    The unit goes with the business type: euros for each start, for each operating hour, else for
    each MWh. Either one gives the other, and a cold, warm or hot `status` means start-up costs.
    """

    resource: str
    area: str | None = None
    business_type: str | None = None
    direction: str | None = None
    unit: str | None = None
    status: str | None = None

    ELEMENTS: ClassVar = OF_A_RESOURCE | {"MeasurementUnit": "unit", "Status": "status"}
    HOLDS: ClassVar = True


def kostenblatt(
    sender: Party | str,
    receiver: Party | str,
    day: date,
    series: Cost | Iterable[Cost],
    *,
    last_day: date | None = None,
    **common: Unpack[Common],
) -> Recipe:
    """Costs from `day` up to and including `last_day`. A value by time holds until the next."""
    span = Span(span_of(day).start, span_of(last_day or day).end)
    draft = Draft(LAYOUT, span, common)
    for spec in several(series, Cost):
        draft.add(spec, _defaults(draft.codes(spec)))
    return draft.recipe(sender, receiver, {"DocumentType": "Z05"})


def _defaults(codes: Mapping[str, str]) -> dict[str, str]:
    by_unit = {unit: kind for kind, unit in UNITS.items()}.get(codes.get("MeasurementUnit", ""))
    by_status = START_UP_COSTS if codes.get("Status") in START_UP_STATES else None
    kind = codes.get("BusinessType") or by_status or by_unit or PRODUCTION
    return {"BusinessType": kind, "MeasurementUnit": UNITS.get(kind, PER_MWH)}
