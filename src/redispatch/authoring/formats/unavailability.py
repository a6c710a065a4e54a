"""How people write an unavailability: an outage, or a market-driven adjustment."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, ClassVar, Unpack

from redispatch.authoring.draft import Common, Draft, span_of
from redispatch.authoring.events import days_touched
from redispatch.authoring.follow_ups.taking_back import by_status
from redispatch.authoring.formats.format import (
    LEAVE_AS_IT_IS,
    OPERATORS_ROLE,
    Authoring,
    Form,
)
from redispatch.authoring.given_values import OtherDay, as_events, given_events
from redispatch.authoring.labels import Label
from redispatch.authoring.ranges import Unnamed
from redispatch.authoring.recipe import Recipe
from redispatch.authoring.series_spec import SeriesSpec, spec_list
from redispatch.authoring.vocabulary import MARKET_ELEMENTS, Misfit, Term, Vocabulary
from redispatch.core.days import Span, local_day, local_range, local_time
from redispatch.core.document import Party
from redispatch.core.formats.unavailability import (
    ADJUSTMENT,
    BUSINESS_TYPES,
    GENERATION,
    LAYOUT,
    LOAD,
)
from redispatch.core.language import tr, translatable
from redispatch.errors import CannotBuild

REASON, MARKET_DRIVEN = "Reason/code", "Z08"
PRODUCTION, MAINTENANCE = "A01", "A53"
GENERATOR = "production_RegisteredResource.mRID"
GENERATING_UNIT = "production_RegisteredResource.pSRType.powerSystemResources.mRID"
CONSUMER = "Asset_RegisteredResource/mRID"
FORECAST, OUTAGE_INFORMATION = "A14", "A26"


@dataclass(frozen=True, kw_only=True)
class Outage(SeriesSpec):
    """The MW that are not available; in an adjustment, the feed-in to be reached.

    The values may be events, `[(start, end, megawatts)]`, at any minute. An outage is by default
    planned maintenance, or with the reason B18 (failure) unplanned.
    """

    resource: str
    area: str
    business_type: str | None = None
    reason: str | None = None

    ELEMENTS: ClassVar = {
        "biddingZone_Domain.mRID": "area",
        "businessType": "business_type",
        REASON: "reason",
    }

    def settled_values(self) -> Any:
        return as_events(super().settled_values())


def unavailability(
    sender: Party | str,
    receiver: Party | str,
    day: date,
    series: Outage | Iterable[Outage],
    *,
    document_type: str | None = None,
    process_type: str | None = None,
    **common: Unpack[Common],
) -> Recipe:
    """Of generation (A80, the default) or load (A76), or an adjustment (A67, reason Z08).

    Minutes are used if needed. Up to version 1.0c, a document covers its events, not the day.
    """
    draft = Draft(LAYOUT, span_of(day), common)
    specs = spec_list(series, Outage)
    reasons = [_reason(draft, spec) for spec in specs]
    document_type = draft.document_type(document_type or _usual_type(reasons))
    is_adjustment = document_type == ADJUSTMENT
    if not process_type:
        process_type = _implied_codes(document_type)[Term.PROCESS]
    if is_adjustment:
        reasons = [reason or MARKET_DRIVEN for reason in reasons]
    header = {"type": document_type, "process.processType": process_type}
    covers_events = not draft.layout.one_day
    if covers_events and len(specs) != 1:
        raise CannotBuild(
            tr("{format} takes one series; make a document for each Outage", format=draft.entry)
        )

    for spec, reason in zip(specs, reasons, strict=True):
        defaults = _defaults(spec, document_type, reason)
        if reason and covers_events:  # in those versions, the reason stands in the header
            header[REASON] = reason
        elif reason:
            defaults[REASON] = reason
        if covers_events:
            spec = _fit_to_events(draft, spec, is_adjustment)
        if is_adjustment:
            _refuse_unnamed(draft, spec)
        draft.add(spec, defaults)
    return draft.recipe(sender, receiver, header)


def _reason(draft: Draft, spec: Outage) -> str | None:
    """The reason code of an outage, if the caller has given one."""
    given = spec.fields.get(REASON, spec.reason)
    if not given:
        return None
    return draft.code(REASON, given)


def _usual_type(reasons: list[str | None]) -> str:
    """The document type for outages with these reasons."""
    if MARKET_DRIVEN not in reasons:
        return GENERATION
    if len(set(reasons)) > 1:
        raise CannotBuild(
            tr("an adjustment ({code}) and an outage need a document each", code=MARKET_DRIVEN)
        )
    return ADJUSTMENT


def _refuse_unnamed(draft: Draft, spec: Outage) -> None:
    """Refuses an adjustment with a gap, since filling in a feed-in of 0 would stop the plant."""
    for start, value in draft.timed(spec):
        if isinstance(value, Unnamed):
            raise CannotBuild(
                tr(
                    "there is no value for {time}, "
                    "and the values of an adjustment are the feed-in to be reached; "
                    "cover the whole day, as with during(..., otherwise=...)",
                    time=local_time(start),
                )
            )


def _implied_codes(document_type: str) -> dict[Term, str]:
    """The process type, and the business type if the document's type leaves only one."""
    if document_type == ADJUSTMENT:
        return {Term.PROCESS: FORECAST, Term.BUSINESS_TYPE: PRODUCTION}
    return {Term.PROCESS: OUTAGE_INFORMATION}


def _defaults(spec: Outage, document_type: str, reason: str | None) -> dict[str, str]:
    """The resource, in its element, and the business type that the reason implies."""
    resource_element = GENERATOR
    if document_type == LOAD:
        resource_element = CONSUMER
    business_type = _implied_codes(document_type).get(Term.BUSINESS_TYPE, MAINTENANCE)
    if reason in BUSINESS_TYPES:
        business_type = BUSINESS_TYPES[reason]
    return {resource_element: spec.resource, "businessType": business_type}


def _fit_to_events(draft: Draft, spec: Outage, is_adjustment: bool) -> Outage:
    """Makes the draft cover the events instead of the day, and returns the series for that.

    An adjustment stays within its day. The series loses its reason, which goes into the header.
    """
    fields = {name: text for name, text in spec.fields.items() if name != REASON}
    spec = replace(spec, reason=None, fields=fields)
    day = draft.span
    events = given_events(spec.values, local_day(day.start))
    if not events:
        return spec
    span = Span(min(events).start, max(events).end)
    if span.start >= day.end or span.end <= day.start:
        raise CannotBuild(
            tr("{time} is outside {period}", time=local_range(span), period=local_range(day))
        )
    if "version" not in draft.common:
        _refuse_other_versions(draft, events)
    is_within_day = day.start <= span.start and span.end <= day.end
    if is_within_day or not is_adjustment:
        draft.span = span
    return replace(spec, values=events)


def _refuse_other_versions(draft: Draft, events: Mapping[Span, Any]) -> None:
    """Refuses an unbroken outage that touches no day on which the draft's version is in force."""
    runs: list[Span] = []
    for span in sorted(span for span, value in events.items() if value != 0):
        if runs and runs[-1].end == span.start:
            runs[-1] = Span(runs[-1].start, span.end)
        else:
            runs.append(span)
    entry = draft.entry
    for run in runs:
        if all(map(entry.days_away, days_touched([run]))):
            raise OtherDay(
                tr(
                    "{time} is not on a day of {format}, which is in force {days}",
                    time=local_range(run),
                    format=entry,
                    days=entry.days_in_force,
                )
            )


_TYPE, _PROCESS = "type", "process.processType"

FORM = Form(
    advice=(
        translatable(
            "One row for each outage. Give date and time in German time, as in 21.12.2026 08:00, "
            "and the power that is missing, not what is left."
        ),
        translatable(
            "A failure (B18) counts as unplanned, and maintenance (B19) as planned. With any "
            "other reason, fill in the last column too."
        ),
    ),
    value_label=Label("Missing power", "Fehlende Leistung"),
    header={_TYPE: GENERATION, _PROCESS: OUTAGE_INFORMATION},
    rows=12,
    in_rows=(GENERATOR, REASON, "businessType"),
    usual=(GENERATOR, REASON),
    often_empty=("businessType",),
    # Between the rows the value is 0, which in an adjustment would stop the plant.
    not_offered={
        _TYPE: (ADJUSTMENT,),
        _PROCESS: (FORECAST,),
        REASON: (MARKET_DRIVEN,),
        "businessType": (PRODUCTION,),
    },
    hints={LAYOUT.sender_role: OPERATORS_ROLE, _PROCESS: LEAVE_AS_IT_IS},
)
ADJUSTMENT_FORM = Form(
    advice=(translatable("Each quarter hour needs the feed-in to be reached."),),
    header={_PROCESS: FORECAST, REASON: MARKET_DRIVEN},
    columns=({"businessType": PRODUCTION, REASON: MARKET_DRIVEN},),
    further=(GENERATOR, REASON),
    usual=(GENERATOR, REASON),
    labels={"businessType": Label("Business type", "Zeitreihentyp")},
    hints={**FORM.hints, "businessType": LEAVE_AS_IT_IS, REASON: LEAVE_AS_IT_IS},
)


# Words for the power that is missing, which the format wants.
_MISSING = (
    r"\b(nicht|non|not|un) ?(verf|beanspruchbar|avail)\w*|\bn verf\w*"
    r"|\b(ausfall|ausgefallen|fehlend|missing|einschraenkung|reduzierung|reduktion)\w*"
)
# Words for the power that is left, which must not be taken for it.
_AVAILABLE = (
    r"(?<!nicht )(?<!non )(?<!not )(?<!un )(?<!\bn )\b(rest|anlagen|p)?"
    r"((verf.{0,3}gbar|beanspruchbar|nutzbar|moeglich|einsatzbereit|zulaessig)(e[mnrs]?|keit)?"
    r"|verf|verbleibend\w*|avail(able|ability)?|remaining|residual|usable)\b"
    r"|\b(rest ?(leistung|kapazitaet)|p ?(max|rest)|(max|hoechst)\w* ?(leistung|einspeisung))\b"
    r"|(begrenz|drossel|reduzier|absenk|einschraenk)\w* auf\b|\b(limited|reduced) to\b"
    r"|(grenze|begrenzung|\blimit)\b(?! um)"
)

VOCABULARY = Vocabulary(
    MARKET_ELEMENTS | {Term.RESOURCE: GENERATOR},
    resource_by_type={"A76": CONSUMER},
    code_words={
        Term.BUSINESS_TYPE: {"geplant": "A53", "planned": "A53"}
        | {"ungeplant": "A54", "unplanned": "A54", "forced": "A54"},
        Term.REASON: {"ausfall": "B18", "stoerung": "B18", "wartung": "B19", "revision": "B19"}
        | {"abschaltung": "B20", "ausseneinfluss": "Z01", "selbstversorgung": "Z11"},
    },
    misfits=(
        Misfit(
            _AVAILABLE,
            translatable(
                "{text} is the power that is available, but an unavailability gives the power "
                "that is missing; subtract it from the net rated power"
            ),
        ),
        Misfit(
            r"^(ist |soll )?(einspeisung|erzeugung|produktion|production|generation|prod)\b"
            r"|^(sollwert|setpoint|leistung waehrend)\b",
            translatable(
                "{text} is the power that is fed in, "
                "but an unavailability gives the power that is not available"
            ),
            {Term.TYPE: ("A76", "A80")},
        ),
        Misfit(
            r"^(missing power|fehlende leistung)$",
            translatable(
                "{text} is the power that is missing, "
                "but an adjustment gives the feed-in to be reached"
            ),
            {Term.TYPE: (ADJUSTMENT,)},
        ),
    ),
    value_words=_MISSING,
    events=True,
    zero_counts_in=(ADJUSTMENT,),
    labels={"businessType": Label("Planned or unplanned", "Geplant oder ungeplant")},
    business_type_by_reason=BUSINESS_TYPES,
)


AUTHORING = Authoring(
    vocabulary=VOCABULARY,
    form=FORM,
    forms_by_type={ADJUSTMENT: ADJUSTMENT_FORM},
    withdrawal=by_status,
    parties_follow_resource=True,
    technical_resource=GENERATING_UNIT,
    implied_codes=_implied_codes,
)
