"""Makes a Kostenblatt from values."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import ClassVar, Unpack

from redispatch.document import Party
from redispatch.drafting import Common, Draft, Recipe, SeriesSpec, span_of
from redispatch.formats.families.schedule import OF_A_RESOURCE
from redispatch.formats.kostenblatt import LAYOUT
from redispatch.timeseries.days import Span


@dataclass(frozen=True, kw_only=True)
class Cost(SeriesSpec):
    """By default, the cost of energy fed in, in euros per MWh."""

    resource: str
    area: str | None = None
    business_type: str = "A01"
    direction: str | None = None
    unit: str = "Z02"
    status: str | None = None

    ELEMENTS: ClassVar = OF_A_RESOURCE | {"MeasurementUnit": "unit", "Status": "status"}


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
    draft.add_each(series, Cost)
    return draft.recipe(sender, receiver, {"DocumentType": "Z05"})
