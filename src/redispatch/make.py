"""A valid document from the parties, a day and the values: one function for each format.

A party is an MP-ID, or a `Party` where the role is not that of the usual first step. Values are
a list for the whole day, one number for all of it, a dict by start time, or a pandas Series with
an aware index. Each function returns the generated class of the version in force on the day.
"""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date, datetime
from typing import Any, Unpack

from redispatch.document.header import Party
from redispatch.drafting.draft import Common, Maker, several, span_of
from redispatch.drafting.given_values import Clock, Number, Values, during
from redispatch.drafting.series_spec import (
    CallOff,
    Cost,
    Outage,
    Plan,
    Reservation,
    Sensitivity,
    SeriesSpec,
    Transfer,
)
from redispatch.timeseries.days import Span, to_utc, utc_second

__all__ = [
    "CallOff",
    "Cost",
    "Outage",
    "Plan",
    "Reservation",
    "Sensitivity",
    "Transfer",
    "activation",
    "beschaffungsanforderung",
    "beschaffungsvorbehalt",
    "during",
    "kaskade",
    "kostenblatt",
    "network_constraint",
    "planned_resource_schedule",
    "unavailability",
]


def beschaffungsvorbehalt(
    sender: Party | str,
    receiver: Party | str,
    day: date,
    series: Reservation | Iterable[Reservation] = (),
    *,
    reserved: Iterable[tuple[Clock, Clock]] | None = None,
    **common: Unpack[Common],
) -> Any:
    """`reserved` lists local time ranges, for one series that covers Germany."""
    maker = Maker("Beschaffungsvorbehalt", span_of(day), common)
    if reserved is not None:
        maker.add(Reservation(during(day, dict.fromkeys(reserved, True))))
    for spec in several(series, Reservation):
        maker.add(spec)
    return maker.finish(sender, receiver)


def beschaffungsanforderung(
    sender: Party | str,
    receiver: Party | str,
    day: date,
    series: Transfer | Iterable[Transfer],
    **common: Unpack[Common],
) -> Any:
    """Energy to be scheduled between balance groups."""
    maker = Maker("Beschaffungsanforderung", span_of(day), common)
    for spec in several(series, Transfer):
        maker.add(spec)
    return maker.finish(sender, receiver)


def planned_resource_schedule(
    sender: Party | str,
    receiver: Party | str,
    day: date,
    series: Plan | Iterable[Plan],
    *,
    document_type: str = "A14",
    **common: Unpack[Common],
) -> Any:
    """Planning data, or by `document_type` sensitivities, forecasts and the like."""
    maker = Maker("PlannedResourceScheduleDocument", span_of(day), common)
    for spec in several(series, Plan):
        maker.add(spec)
    return maker.finish(sender, receiver, {"DocumentType": document_type})


def activation(
    sender: Party | str,
    receiver: Party | str,
    day: date,
    series: CallOff | Iterable[CallOff],
    *,
    schedules: Transfer | Iterable[Transfer] = (),
    answers: tuple[str, int] | None = None,
    document_type: str | None = None,
    **common: Unpack[Common],
) -> Any:
    """An order (A96), or a response (A41) that `answers` an identification and a revision."""
    maker = Maker("ActivationDocument", span_of(day), common)
    header = {"DocumentType": document_type or ("A41" if answers else "A96"), "ProcessType": "A41"}
    if answers:
        header |= {"OrderIdentification": answers[0], "OrderIdentificationVersion": str(answers[1])}
    for spec in several(series, CallOff):
        is_order = maker.code("DocumentType", header["DocumentType"]) == "A96"
        maker.add(replace(spec, reason="Z05") if is_order and spec.reason is None else spec)
    for schedule in several(schedules, Transfer):
        maker.add(schedule, kind=1)
    return maker.finish(sender, receiver, header)


def kostenblatt(
    sender: Party | str,
    receiver: Party | str,
    day: date,
    series: Cost | Iterable[Cost],
    *,
    last_day: date | None = None,
    **common: Unpack[Common],
) -> Any:
    """Costs from `day` up to and including `last_day`. A value by time holds until the next."""
    span = Span(span_of(day).start, span_of(last_day or day).end)
    maker = Maker("Kostenblatt", span, common)
    for spec in several(series, Cost):
        maker.add(spec)
    return maker.finish(sender, receiver, {"DocumentType": "Z05"})


def network_constraint(
    sender: Party | str,
    receiver: Party | str,
    day: date,
    sensitivities: Sensitivity | Iterable[Sensitivity],
    *,
    equipment: str,
    area: str,
    up: Values | None = None,
    down: Values | None = None,
    equipment_scheme: str = "Z01",
    **common: Unpack[Common],
) -> Any:
    """The MW by which the flow through `equipment`, by default a UUID, may go `up` or `down`."""
    maker = Maker("NetworkConstraintDocument", span_of(day), common)
    for direction, values in (("A01", up), ("A02", down)):
        if values is not None:
            change = {"BusinessType": "A77", "MeasurementUnit": "MAW", "Direction": direction}
            place = {"ResourceObject": equipment, "ResourceObject@codingScheme": equipment_scheme}
            maker.add(SeriesSpec(values), {"ConnectingArea": area} | change | place)
    for spec in several(sensitivities, Sensitivity):
        share = {"BusinessType": "B59", "MeasurementUnit": "C62"}
        place = {"GridElement": equipment, "GridElement@codingScheme": equipment_scheme}
        maker.add(spec, {"ConnectingArea": area} | share | place)
    return maker.finish(sender, receiver, {"DocumentType": "B15"})


def unavailability(
    sender: Party | str,
    receiver: Party | str,
    day: date,
    series: Outage | Iterable[Outage],
    *,
    document_type: str = "A80",
    process_type: str = "A26",
    **common: Unpack[Common],
) -> Any:
    """Of generation (A80) or load (A76), or an adjustment (A67). Minutes are used if needed."""
    maker = Maker("Unavailability_MarketDocument", span_of(day), common)
    resource = "production_RegisteredResource.mRID"
    if maker.code("type", document_type) == "A76":
        resource = "Asset_RegisteredResource/mRID"
    for spec in several(series, Outage):
        maker.add(spec, {resource: spec.resource})
    header = {"type": document_type, "process.processType": process_type}
    return maker.finish(sender, receiver, header)


def kaskade(
    sender: Party | str,
    receiver: Party | str,
    start: datetime,
    end: datetime,
    megawatts: Number,
    *,
    area: str,
    connection_points: Iterable[tuple[str, str]] = (),
    status: str = "A10",
    business_type: str = "A01",
    demand: tuple[str, int, datetime] | None = None,
    test: bool = False,
    **common: Unpack[Common],
) -> Any:
    """By default, the demand to change production because of a system balance problem.

    `connection_points` are pairs of identifier and coding scheme, and make it a local problem.
    An obstacle or a lifting names its `demand` by mRID, revision and creation time.
    """
    maker = Maker("Kaskade", Span(to_utc(start), to_utc(end)), common)
    fields = {"businessType": business_type, "biddingZone_Domain.mRID": area, "Reason/code": "Z20"}
    for number, (identifier, scheme) in enumerate(connection_points, 1):
        name = f"ResourceObject[{number}]"
        fields |= {name: identifier, f"{name}@codingScheme": scheme, "Reason/code": "Z19"}
    header = {"status/value": status, "type": "Z17" if test else "Z16"}
    if demand:
        header["mRID"] = fields["senders_document_mRID"] = demand[0]
        fields["senders_revisionNumber"] = str(demand[1])
        fields["senders_createdDateTime"] = utc_second(to_utc(demand[2]))
    maker.add(SeriesSpec({maker.span.start: megawatts}), fields)
    return maker.finish(sender, receiver, header)
