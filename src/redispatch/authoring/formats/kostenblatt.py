"""Makes a Kostenblatt from values."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import ClassVar, Unpack

from redispatch.authoring.draft import Common, Draft, span_of
from redispatch.authoring.follow_ups.taking_back import zeros_from_now
from redispatch.authoring.formats.format import Authoring, Form
from redispatch.authoring.recipe import Recipe
from redispatch.authoring.series_spec import SeriesSpec, spec_list
from redispatch.authoring.vocabulary import SCHEDULE_ELEMENTS, Misfit, Term, Vocabulary
from redispatch.core.days import Span
from redispatch.core.document import Party
from redispatch.core.formats.families import OF_A_RESOURCE
from redispatch.core.formats.kostenblatt import LAYOUT, START_UP_COSTS, START_UP_STATES

# JOINED: What people call costs and their units.

PER_MWH = "Z02"
_UP, _DOWN = ({Term.BUSINESS_TYPE: ("A01",), Term.DIRECTION: (code,)} for code in ("A01", "A02"))

VOCABULARY = Vocabulary(
    SCHEDULE_ELEMENTS,
    code_words={Term.BUSINESS_TYPE: {"anfahrkosten": "Z01", "vermiedenenetzentgelte": "Z03"}},
    misfits=(
        Misfit(
            r"\b(anfahr|start ?(up )?)(kosten|costs?)\b",
            "is a start-up cost, which is BusinessType Z01",
            {Term.BUSINESS_TYPE: ("A01", "A04", "Z02", "Z03", "Z06")},
        ),
        Misfit(
            r"\bvermiedene\w* netzentgelt",
            "is not a cost of energy; give it BusinessType Z03",
            {Term.BUSINESS_TYPE: ("A01", "A04")},
        ),
        Misfit(r"leistungserhoehung", "is up, but Direction A02 is down", _DOWN),
        Misfit(r"leistungs(red|abs)", "is down, but Direction A01 is up", _UP),
    ),
    units={"Z01": "€", "Z02": "€/MWh", "Z03": "€/h"},
    unit_by_business_type={"Z01": "Z01", "Z02": "Z03"},  # a start, and an operating hour
    usual_unit=PER_MWH,
)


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
    for spec in spec_list(series, Cost):
        draft.add(spec, _defaults(draft.codes(spec)))
    return draft.recipe(sender, receiver, {"DocumentType": "Z05"})


def _defaults(codes: Mapping[str, str]) -> dict[str, str]:
    by_unit = {unit: kind for kind, unit in UNITS.items()}.get(codes.get("MeasurementUnit", ""))
    by_status = START_UP_COSTS if codes.get("Status") in START_UP_STATES else None
    kind = codes.get("BusinessType") or by_status or by_unit or PRODUCTION
    return {"BusinessType": kind, "MeasurementUnit": UNITS.get(kind, PER_MWH)}


# JOINED: The sheet for a day's costs.

FORM = Form(
    "Each quarter hour needs a price: in € for start-up costs, in €/h for an operating hour, "
    "else in €/MWh. For further costs, insert a copy of the column.",
    needed={
        "Direction": "for production, consumption and start-up costs",
        "Status": "for production (the operating mode) and start-up costs (cold, warm or hot)",
    },
)


# JOINED: Costs are undone with zeros, and their past stays.

WITHDRAWAL = zeros_from_now

AUTHORING = Authoring(vocabulary=VOCABULARY, form=FORM, withdrawal=WITHDRAWAL)
