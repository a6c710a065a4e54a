"""The Unavailability_MarketDocument: the power that a resource lacks."""

from contextlib import suppress
from datetime import UTC, datetime
from itertools import pairwise

from redispatch.core import days
from redispatch.core.document import Document, Node, Series, Unreadable
from redispatch.core.document.layout import Identifiers, Measure, Originals, under
from redispatch.core.formats import Format, History, families
from redispatch.core.language import tr, translatable
from redispatch.core.rules import header, identifiers, master_data, positions, times
from redispatch.core.rules.quantities import values_unlike, wrong_quantity
from redispatch.core.rules.resource_use import Flow, ResourceUse
from redispatch.core.rules.rule import (
    ERROR,
    WARNING,
    Fault,
    Faults,
    at,
    every_series,
    rule,
    the_root,
)
from redispatch.core.rules.series import originals_together, unique_id
from redispatch.core.wording import listing, quote

ADJUSTMENT, LOAD, GENERATION = "A67", "A76", "A80"
PERIOD = "unavailability_Time_Period.timeInterval"

_DAILY = families.MARKET_LAYOUT._replace(
    name="Unavailability_MarketDocument",
    period=PERIOD,
    withdrawal="docStatus",
    series=(
        families.MARKET_SERIES._replace(
            split_bounds=(
                "start_DateAndOrTime.date",
                "start_DateAndOrTime.time",
                "end_DateAndOrTime.date",
                "end_DateAndOrTime.time",
            ),
            originals=Originals(
                sender="original_sender_MarketParticipant.mRID",
                identification="original_document_mRID",
                revision="original_revisionNumber",
                created="original_createdDateTime",
                series="original_timeseries_mRID",
            ),
        ),
    ),
    identifiers=Identifiers(
        resources=under(
            "TimeSeries",
            "production_RegisteredResource.mRID",
            "production_RegisteredResource.pSRType.powerSystemResources.mRID",
            "Asset_RegisteredResource/mRID",
        )
    ),
    unused=("Reason",),
    measures=(
        Measure(translatable("feed-in to be reached"), "levels", {"type": (ADJUSTMENT,)}),
        Measure(translatable("missing power of a load"), "energy", {"type": (LOAD,)}),
        Measure(translatable("missing power"), "energy"),
    ),
)
# Up to 1.0c a document covers one event of any length, and the Reason is the document's.
LAYOUT = _DAILY._replace(until={"1.0c": _DAILY._replace(one_day=False, unused=())})


# For each element that names a resource, the types of document that have it.
RESOURCE_TYPES = {
    "production_RegisteredResource.mRID": (GENERATION, ADJUSTMENT),
    "production_RegisteredResource.pSRType.powerSystemResources.mRID": (GENERATION, ADJUSTMENT),
    "Asset_RegisteredResource": (LOAD,),
}
# For a failure and for maintenance, the businessType that goes with that reason.
BUSINESS_TYPES = {"B18": "A54", "B19": "A53"}


def _period(document: Document) -> days.Span:
    """The day or the event, unless another finding says that it is none."""
    if document.layout.one_day:
        return document.delivery_day
    period = document.period
    if period.start >= period.end:
        raise Unreadable("the period does not run forwards")
    return period


def _instant_of(date: Node, time: Node) -> datetime | None:
    """The instant that a date and a time name together, if they name one.

    Informational schemas take offsets and fractions here, and a time without a zone.
    """
    try:
        instant = datetime.fromisoformat(f"{date.code[:10]}T{time.code}")
    except ValueError:
        return None
    if instant.tzinfo is None:
        return instant.replace(tzinfo=UTC)
    return instant


@rule("time.series-bounds", ERROR, every_series)
def series_bounds(series: Series, document: Document) -> Faults:
    """A series' start and end, as date and time, are those of the delivery day or the event."""
    start_date, start_time, end_date, end_time = (
        series[name] for name in series.layout.split_bounds
    )
    start, end = _period(document)
    if document.layout.one_day:
        message = translatable("{series} has {element} {value}; the delivery day gives {due}")
    else:
        message = translatable("{series} has {element} {value}; the event gives {due}")
    for bound, date, time in ((start, start_date, start_time), (end, end_date, end_time)):
        if _instant_of(date, time) == bound:
            continue
        due_date, due_time = days.utc_second(bound).split("T")
        for node, due in ((date, due_date), (time, due_time)):
            if node.code != due:
                found = tr(
                    message, series=series.title, element=node.name, value=node.code, due=due
                )
                yield Fault(node, found)


@rule("time.whole-event", ERROR, every_series)
def whole_event(series: Series, document: Document) -> Faults:
    """The series covers exactly the event."""
    span = series.span
    event = _period(document)
    if span != event:
        message = tr(
            "{series} covers {span}, but the event is {event}",
            series=series.title,
            span=span,
            event=event,
        )
        yield Fault(series.interval, message)


@rule("time.event-grid", ERROR, at(f"{PERIOD}/start", f"{PERIOD}/end"))
def event_grid(bound: Node, document: Document) -> Faults:
    """With the resolution PT15M, an event starts and ends on a quarter hour."""
    if bound.instant.minute % 15 == 0:
        return
    if any(series.step == days.QUARTER_HOUR for series in document.series):
        message = tr(
            "the event's {element}, {time}, "
            "is not on a quarter hour; that needs the resolution PT1M",
            element=bound.name,
            time=bound.code,
        )
        yield Fault(bound, message)


@rule("unavailability.adjustment-day", ERROR, at(PERIOD))
def adjustment_day(node: Node, document: Document) -> Faults:
    """A market-driven adjustment (A67) lies within one delivery day."""
    event = _period(document)
    if document.type != ADJUSTMENT:
        return
    first_day = days.day_span(days.local_day(event.start))
    if event.end > first_day.end:
        message = tr(
            "the adjustment covers {time} in German local time; expected a document for each day",
            time=days.local_range(event),
        )
        yield Fault(node, message)


@rule("unavailability.withdrawal", ERROR, the_root)
def withdrawal(_: Node, document: Document) -> Faults:
    """docStatus and TimeSeries exclude each other."""
    if document.withdrawal and document.series:
        yield header.withdrawal_fault(document, document.withdrawal)


@rule("unavailability.content", WARNING, the_root)
def content(root: Node, document: Document) -> Faults:
    """There is a docStatus or a TimeSeries."""
    if not document.withdrawal and not document.series:
        yield Fault(root, tr("the document says nothing; expected a TimeSeries or a docStatus"))


@rule("unavailability.repeated-value", ERROR, every_series)
def repeated_value(series: Series, _: Document) -> Faults:
    """A point stands only where the quantity changes."""
    for before, point in pairwise(sorted(series.points(), key=series.position)):
        with suppress(Unreadable):
            node = point["quantity"]
            if node.number == before["quantity"].number:
                message = tr(
                    "{series} has quantity {value} at position {position}, "
                    "as just before; list only the points where it changes",
                    series=series.title,
                    value=quote(node.code),
                    position=series.position(point),
                )
                yield Fault(node, message)


@rule("unavailability.sign", ERROR, every_series)
def sign(series: Series, _: Document) -> Faults:
    """A quantity is 0 or more, and has no sign."""
    for node in values_unlike(series, "[0-9.]+"):
        yield wrong_quantity(series, node, tr("expected 0 or more, with no sign"))


@rule("unavailability.resource", ERROR, every_series)
def resource(series: Series, document: Document) -> Faults:
    """Production resources go with A80 and A67, Asset_RegisteredResource with A76."""
    for name, types in RESOURCE_TYPES.items():
        node = series.find(name)
        if node and document.type not in types:
            message = tr(
                "{element} is for type {types}, not for {type}",
                element=name,
                types=listing(types, "or"),
                type=document.type,
            )
            yield Fault(node, message)


def _reason(series: Series, document: Document) -> Node | None:
    """The reason for a series: its own on a day, and the document's in an event."""
    if document.layout.one_day:
        return series.find("Reason/code")
    return document.root.find("Reason/code")


@rule("unavailability.reason", ERROR, every_series)
def reason(series: Series, document: Document) -> Faults:
    """A failure (B18) is an unplanned outage (A54), and maintenance (B19) is planned (A53)."""
    node = _reason(series, document)
    business_type = series["businessType"]
    if node is None or node.code not in BUSINESS_TYPES:
        return
    due = BUSINESS_TYPES[node.code]
    if business_type.code != due:
        message = tr(
            "reason {reason} needs businessType {due}, not {business_type}",
            reason=node.label,
            due=due,
            business_type=business_type.label,
        )
        yield Fault(node, message)


@rule("unavailability.adjustment", WARNING, every_series)
def adjustment(series: Series, document: Document) -> Faults:
    """The reason Z08 goes with type A67."""
    node = _reason(series, document)
    if node is None or node.code != "Z08":
        return
    if document.type != ADJUSTMENT:
        message = tr(
            "reason {reason} goes with type A67, not with {type}",
            reason=node.label,
            type=document.type,
        )
        yield Fault(node, message)


RULES = (
    header.version_in_force,
    identifiers.partner_check_digit,
    identifiers.resource,
    times.interval,
    # A day. Before 1.1 there is one series at most, and the role A04, which has no known route.
    header.acknowledged_route.versions(since="1.1"),
    header.unused.versions(since="1.1"),
    times.delivery_day.versions(since="1.1"),
    times.whole_period.versions(since="1.1"),
    unique_id.versions(since="1.1"),
    # An event.
    whole_event.versions(since="1.0c", until="1.0c"),
    event_grid.versions(since="1.0c", until="1.0c"),
    adjustment_day.versions(since="1.0c", until="1.0c"),
    whole_event.as_warning().versions(until="1.0b"),
    # What the informational schemas, up to 1.0b, do not state.
    identifiers.partner.versions(since="1.0c", elsewhere=WARNING),
    series_bounds.versions(since="1.0c", elsewhere=WARNING),
    positions.first_position.versions(since="1.0c", elsewhere=WARNING),
    withdrawal.versions(since="1.0c", elsewhere=WARNING),
    repeated_value.versions(since="1.0c", elsewhere=WARNING),
    sign.versions(since="1.0c", elsewhere=WARNING),
    resource.versions(since="1.0c", elsewhere=WARNING),
    reason.versions(since="1.0c", elsewhere=WARNING),
    # What holds in all versions.
    positions.last_position,
    positions.repeated_position,
    originals_together,
    content,
    adjustment,
)


def _flow(_: Series, document: Document) -> Flow:
    return Flow.CONSUMPTION if document.type == LOAD else Flow.PRODUCTION


_RESOURCE_USE = ResourceUse(
    rules=(*master_data.IDENTITY, master_data.sender, master_data.power),
    # A turbine comes before the wind farm that it stands in.
    resources=(
        "production_RegisteredResource.pSRType.powerSystemResources.mRID",
        "production_RegisteredResource.mRID",
        "Asset_RegisteredResource/mRID",
    ),
    area="biddingZone_Domain.mRID",
    flow=_flow,
)


def _history() -> History:
    """Load the history rules, which a check of one file does not need."""
    from redispatch.core.formats.unavailability.history import HISTORY

    return HISTORY


FORMAT = Format(layout=LAYOUT, rules=RULES, history=_history, resource_use=_RESOURCE_USE)
