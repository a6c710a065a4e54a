"""How people write planning data: plans, sensitivities and information about activations."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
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
from redispatch.authoring.spelling import read_number
from redispatch.authoring.vocabulary import SCHEDULE_ELEMENTS, Misfit, Term, Vocabulary
from redispatch.core.document import Party
from redispatch.core.formats.families import OF_A_RESOURCE
from redispatch.core.formats.planned_resource_schedule import LAYOUT
from redispatch.core.language import tr, translatable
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
            raise CannotBuild(
                tr("the name {name} has its direction; leave out direction=", name=name)
            )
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
    for spec in spec_list(series, Plan):
        codes = draft.codes(spec)
        unit = codes.get("MeasurementUnit")
        business_type = codes.get("BusinessType") or _usual_business_type(document_type, unit)
        if business_type == NETWORK_ELEMENT and unit is None:
            _refuse_shares(value for _, value in draft.timed(spec))
            unit = PERCENT
        is_call_off = business_type == DELTA and document_type == ACTIVATIONS
        defaults = {"BusinessType": business_type, "MeasurementUnit": unit or "MAW"}
        draft.add(spec, defaults, can_idle=is_call_off or business_type == SETPOINT)
    return draft.recipe(sender, receiver, {"DocumentType": document_type})


def _usual_business_type(document_type: str, unit: str | None) -> str:
    """The business type of a series for which the caller has named none."""
    if document_type == SENSITIVITIES:
        return NETWORK_ELEMENT
    if document_type != ACTIVATIONS:
        return PRODUCTION
    if unit != PERCENT:
        raise CannotBuild(
            tr(
                "information about activations in MW needs a business_type: {delta} (delta) or "
                "{setpoint} (setpoint)",
                delta=DELTA,
                setpoint=SETPOINT,
            )
        )
    return SETPOINT


def _refuse_shares(values: Iterable[object]) -> None:
    """Refuses sensitivities that look like shares of 1, as a plan has percent."""
    highest = max((read_number(str(value)) for value in values), default=0)
    if 0 < highest <= 1:
        raise CannotBuild(
            tr('sensitivities up to 1 may be shares; give percent, and say unit="P1"')
        )


_UP, _DOWN = {"Direction": "A01"}, {"Direction": "A02"}
_RESERVE = {"AcquiringArea": "10YCB-GERMANY--8"}


def _both_ways(name: str, fields: dict[str, str]) -> dict[str, dict[str, str]]:
    return {f"+{name}": fields | _UP, f"-{name}": fields | _DOWN}


# What planners call their series. BDEW's table "Codierung der Zeitreihentypen" was not at hand.
# This one is inferred from the labels of the codes and is not confirmed, so no rule rests on it.
SERIES_NAMES = {
    "PROD": {"BusinessType": "A01"},
    "VERB": {"BusinessType": "A04"},
    "Pmax": {"BusinessType": "A61"} | _UP,
    "Pmin": {"BusinessType": "A60"} | _UP,
    "Vmax": {"BusinessType": "A61"} | _DOWN,
    "Vmin": {"BusinessType": "A60"} | _DOWN,
    **_both_ways("RDV", {"BusinessType": "A77"}),
    "-wRDV": {"BusinessType": "Z05"} | _DOWN,
    **_both_ways("BES", {"BusinessType": "A79"}),
    **_both_ways("RDA", {"BusinessType": "A46"}),
    **_both_ways("PRL", {"BusinessType": "A11"} | _RESERVE),
    **_both_ways("SRL", {"BusinessType": "A12"} | _RESERVE),
    **_both_ways("MRL", {"BusinessType": "A10"} | _RESERVE),
    "Pdar (Wind)": {"BusinessType": "A93"},
    "Pdar (Solar)": {"BusinessType": "A94"},
}
_PRODUCTION_WORDS = "erzeugung|einspeisung|produktion"
_CONSUMPTION_WORDS = "verbrauch|bezug|entnahme"

VOCABULARY = Vocabulary(
    SCHEDULE_ELEMENTS,
    series_names=SERIES_NAMES,
    labels={
        "BusinessType": Label("Kind of series", "Zeitreihentyp"),
        "GridElement": Label("ID of the grid element", "Kennung des Netzelements"),
    },
    code_words={
        Term.BUSINESS_TYPE: dict.fromkeys(_PRODUCTION_WORDS.split("|"), "A01")
        | dict.fromkeys(_CONSUMPTION_WORDS.split("|"), "A04")
    },
    misfits=(
        Misfit(
            r"\b(w?rdv|bes|rda|prl|srl|mrl)\b",
            translatable(
                "{text} names a series, but not its direction; write + or - in front, as in -RDV"
            ),
            {Term.BUSINESS_TYPE: ("", "A01", "A04")},
        ),
        Misfit(
            r"\bp ?dar\b",
            translatable("{text} may be wind or sun; write Pdar (Wind) or Pdar (Solar)"),
            {Term.BUSINESS_TYPE: ("", "A01", "A04")},
        ),
        Misfit(
            r"(?<!ohne )(?<!inkl )(?<!nach )(?<!vor )"
            r"\b((maximal|minimal|mindest|hoechst|regel)leistung|redispatch ?vermoegen|dargebot\w*"
            r"|[am] ?frr|fcr|abregelung|nichtverfuegbarkeit)\b",
            translatable(
                "{text} is neither production nor consumption; "
                "give it its name, such as Pmax or -RDV"
            ),
            {Term.BUSINESS_TYPE: ("", "A01", "A04")},
        ),
        Misfit(
            rf"\b(strom|netz)?({_CONSUMPTION_WORDS}|consumption|ladeleistung|pumpleistung)\b",
            translatable(
                "{text} is consumption, but BusinessType A01 is production; call it VERB or PROD"
            ),
            {Term.BUSINESS_TYPE: ("A01",)},
        ),
        Misfit(
            rf"\b(strom|netz)?({_PRODUCTION_WORDS}|production|generation)\b",
            translatable(
                "{text} is production, but BusinessType A04 is consumption; call it PROD or VERB"
            ),
            {Term.BUSINESS_TYPE: ("A04",)},
        ),
    ),
)

_NAMED_TYPES = tuple(fields["BusinessType"] for fields in SERIES_NAMES.values())

FORM = Form(
    advice=(
        translatable(
            "One column for each series: choose its name in the blue heading, and give a value "
            "for each quarter hour."
        ),
        translatable(
            "PROD is production and VERB consumption; Pmax, Pmin, Vmax and Vmin are their limits. "
            "Pdar is what wind or sun can give."
        ),
        translatable(
            "RDV is the redispatch potential (wRDV: tied to heat), RDA a redispatch call-off, and "
            "BES power kept as a backup."
        ),
        translatable(
            "PRL, SRL and MRL are primary, secondary and tertiary reserve. + means up, and - "
            "means down."
        ),
    ),
    header={"DocumentType": "A14"},
    columns=({"MeasurementUnit": "MAW"},),
    spare_columns=5,
    further=("Direction", "GridElement"),
    often_empty=("BusinessType",),
    not_offered={"BusinessType": _NAMED_TYPES},
    hints={
        "SenderRole": OPERATORS_ROLE,
        "BusinessType": translatable(
            "only for a series without a name; then choose Value as its heading"
        ),
        "Direction": translatable("only for a series without a name"),
        "GridElement": translatable("only for a sensitivity"),
    },
)


AUTHORING = Authoring(
    vocabulary=VOCABULARY, form=FORM, withdrawal=zeros_from_now, parties_follow_resource=True
)
