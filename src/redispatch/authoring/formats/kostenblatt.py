"""How people write a Kostenblatt: what it costs to run a resource otherwise than planned."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import ClassVar, Unpack

from redispatch.authoring.draft import Common, Draft, span_of
from redispatch.authoring.follow_ups.taking_back import zeros_from_now
from redispatch.authoring.formats.format import (
    OPERATORS_ROLE,
    Authoring,
    Form,
)
from redispatch.authoring.labels import Label
from redispatch.authoring.recipe import Recipe
from redispatch.authoring.series_spec import SeriesSpec, spec_list
from redispatch.authoring.vocabulary import SCHEDULE_ELEMENTS, Misfit, Term, Vocabulary
from redispatch.core.days import Span
from redispatch.core.document import Party
from redispatch.core.formats.families import OF_A_RESOURCE
from redispatch.core.formats.kostenblatt import (
    LAYOUT,
    PER_MWH,
    START_UP_COSTS,
    START_UP_STATES,
    UNITS,
)
from redispatch.core.language import translatable

PRODUCTION = "A01"


@dataclass(frozen=True, kw_only=True)
class Cost(SeriesSpec):
    """By default, the cost of energy fed in.

    The unit goes with the business type: euros for each start, for each operating hour, else for
    each MWh. Either one gives the other, and a cold, warm or hot `status` means start-up costs.
    Energy fed in and start-up costs need a `direction` and a `status`; neither is guessed.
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
    for spec in spec_list(series, Cost):
        draft.add(spec, _defaults(draft.codes(spec)))
    return draft.recipe(sender, receiver, {"DocumentType": "Z05"})


def _defaults(codes: Mapping[str, str]) -> dict[str, str]:
    """The business type and the unit of a cost, as far as the caller's `codes` imply them."""
    business_type = codes.get("BusinessType") or _implied_business_type(codes)
    return {"BusinessType": business_type, "MeasurementUnit": UNITS.get(business_type, PER_MWH)}


def _implied_business_type(codes: Mapping[str, str]) -> str:
    if codes.get("Status") in START_UP_STATES:
        return START_UP_COSTS
    for business_type, unit in UNITS.items():
        if codes.get("MeasurementUnit") == unit:
            return business_type
    return PRODUCTION


_UP = {Term.BUSINESS_TYPE: (PRODUCTION,), Term.DIRECTION: ("A01",)}
_DOWN = {Term.BUSINESS_TYPE: (PRODUCTION,), Term.DIRECTION: ("A02",)}

VOCABULARY = Vocabulary(
    SCHEDULE_ELEMENTS,
    code_words={Term.BUSINESS_TYPE: {"anfahrkosten": "Z01", "vermiedenenetzentgelte": "Z03"}},
    misfits=(
        Misfit(
            r"\b(anfahr|start ?(up )?)(kosten|costs?)\b",
            translatable("{text} is a start-up cost, which is BusinessType Z01"),
            {Term.BUSINESS_TYPE: ("A01", "A04", "Z02", "Z03", "Z06")},
        ),
        Misfit(
            r"\bvermiedene\w* netzentgelt",
            translatable("{text} is not a cost of energy; give it BusinessType Z03"),
            {Term.BUSINESS_TYPE: ("A01", "A04")},
        ),
        Misfit(
            r"leistungserhoehung", translatable("{text} is up, but Direction A02 is down"), _DOWN
        ),
        Misfit(r"leistungs(red|abs)", translatable("{text} is down, but Direction A01 is up"), _UP),
    ),
    units={"Z01": "€", "Z02": "€/MWh", "Z03": "€/h"},
    unit_by_business_type=UNITS,
    usual_unit=PER_MWH,
    labels={
        "BusinessType": Label("Kind of cost", "Kostenart"),
        "Status": Label("Operating mode or start", "Betriebsart oder Start"),
    },
)

FORM = Form(
    advice=(
        translatable(
            "One row for each price. Give its start and its end in German time, as in 01.01.2027 "
            "00:00."
        ),
        translatable(
            "The price is in € for start-up costs, in €/h for an operating hour, and in €/MWh for "
            "all else."
        ),
        translatable(
            "Energy fed in and start-up costs need the last two columns too. Energy drawn needs a "
            "direction alone."
        ),
    ),
    value_label=Label("Price", "Preis"),
    rows=12,
    in_rows=("ResourceObject", "BusinessType", "Direction", "Status"),
    hints={"SenderRole": OPERATORS_ROLE},
)


AUTHORING = Authoring(
    vocabulary=VOCABULARY, form=FORM, withdrawal=zeros_from_now, parties_follow_resource=True
)
