"""The ActivationDocument: a call-off (Abruf) for one resource and day, or the answer to it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial

from lxml import etree

from redispatch.core.document import Document, Node, Series, Unreadable
from redispatch.core.document.layout import Identifiers, Measure, Placeholder, under
from redispatch.core.formats import Format, History, families
from redispatch.core.formats.families import (
    SETPOINT_DIRECTIONS,
    different_areas,
    first_sender,
)
from redispatch.core.rules import header, identifiers, loose_values, positions, quantities, times
from redispatch.core.rules.rule import (
    ERROR,
    WARNING,
    DocumentRule,
    Fault,
    Faults,
    at,
    rule,
    series_named,
    the_root,
)
from redispatch.core.rules.series import (
    originals_together,
    repeated_identifications,
    repeats,
    unique_id,
)
from redispatch.core.wording import listing, quote

ORDER, RESPONSE, REDUCTION = "A96", "A41", "A42"
DELTA, SETPOINT, LOWERED = "A46", "A85", "A44"
ORDERED, FOR_INFORMATION = "A10", "A07"
# What a series of an answer has in common with the one that it answers.
NATURE = ("Direction", "BusinessType", "MeasureUnit")
ANSWERS = (RESPONSE, REDUCTION)
ORDER_REFERENCE = ("OrderIdentification", "OrderIdentificationVersion")

_NEWEST = families.SCHEDULE_LAYOUT._replace(
    name="ActivationDocument",
    created="CreationDateTime",
    period="ActivationTimeInterval",
    ignores_past=True,
    for_information=("Status", FOR_INFORMATION),
    series=(
        families.RESOURCE_SERIES._replace(
            element="ActivationTimeSeries",
            identification="AllocationIdentification",
            unit="MeasureUnit",
            reason="Reason/ReasonCode",
            variants=("Status",),
            placeholders=(
                Placeholder(100, (("BusinessType", SETPOINT),)),
                # BDEW also says that an order has 0 where it has no reason code and no measure.
                Placeholder(0, (("BusinessType", SETPOINT), ("DocumentType", ORDER))),
            ),
            originals=families.ORIGINALS._replace(series="OriginalAllocationIdentification"),
        ),
        families.SCHEDULE_SERIES._replace(element="ScheduleTimeSeries"),
    ),
    identifiers=Identifiers(
        partners=("ActivationTimeSeries/ResourceProvider",),
        eics=under("ScheduleTimeSeries", "InParty", "OutParty"),
        resources=("ActivationTimeSeries/ResourceObject",),
        not_technical=("ActivationTimeSeries/ResourceObject",),
    ),
    unused=under(
        "ActivationTimeSeries", "SendersDocumentDateTime", "SendersTimeSeriesIdentification"
    ),
    measures=(
        Measure("balancing compensation", None, {"BusinessType": ("Z07",)}),
        Measure(
            "what can be done",
            None,
            {"DocumentType": ANSWERS, "BusinessType": (SETPOINT,)},
            families.SETPOINT_DIRECTIONS,
        ),
        Measure("what can be done", None, {"DocumentType": ANSWERS}),
        Measure("setpoint", "levels", {"BusinessType": (SETPOINT,)}, families.SETPOINT_DIRECTIONS),
        Measure("call-off", "energy"),
    ),
    answers=ANSWERS,
)
_CALL_OFFS, _SCHEDULES = _NEWEST.series
_WHOLE_PERCENT = _NEWEST._replace(series=(_CALL_OFFS._replace(percent_decimals=0), _SCHEDULES))
_WITHOUT_SCHEDULES = _NEWEST._replace(
    series=_WHOLE_PERCENT.series[:1], identifiers=_NEWEST.identifiers._replace(eics=())
)
LAYOUT = _NEWEST._replace(until={"1.0a": _WITHOUT_SCHEDULES, "1.1c": _WHOLE_PERCENT})


# JOINED: The receiver is told to ignore the values of past quarter hours, so they reject no document.
# JOINED:
# JOINED: A quarter hour that had ended when the document was made is past, whenever that arrives.


def _past_points(document: Document) -> Iterator[etree._Element]:
    for series in document.series:
        with suppress(Unreadable):
            over = (document.created - series.span.start) // series.step
            for point in series.period.findall(series.layout.point) if over > 0 else ():
                with suppress(Unreadable):
                    if series.position(point) <= over:
                        yield point.element


def _faults(own: DocumentRule, document: Document, *, in_the_past: bool) -> Faults:
    faults = list(own.check(document))
    past = set(_past_points(document)) if faults else set()
    return (fault for fault in faults if (fault.node.element.getparent() in past) == in_the_past)


def lenient_in_the_past(rules: Sequence[DocumentRule]) -> list[DocumentRule]:
    """These rules on quantities without the past, and one warning for what they find there."""

    @rule("activation.past-value", WARNING, the_root)
    def past_value(_: Node, document: Document) -> Faults:
        """A quarter hour that had ended at the creation time has a proper value too, although
        the receiver ignores it."""
        if document.created <= document.period.start:
            return
        for own in rules:
            if own.in_version(document.schema.version):
                for fault in _faults(own, document, in_the_past=True):
                    message = f"{fault.message}; the receiver ignores this past quarter hour"
                    yield fault._replace(message=message, kind=own.statement.id)

    ahead = (own._replace(check=partial(_faults, own, in_the_past=False)) for own in rules)
    return [*ahead, past_value]


# JOINED: The ActivationDocument: the values and reasons of its quarter hours.

call_offs = series_named("ActivationTimeSeries")


def _idle_quantities(series: Series, document: Document, business_type: str) -> Iterator[Node]:
    """In an order of this kind, the quantities of the quarter hours with no reason code."""
    if document.type == ORDER and series["BusinessType"].code == business_type:
        for point in series.period.findall(series.layout.point):
            with suppress(Unreadable):
                if point["Qty"].code and not point.has("Reason"):
                    yield point["Qty"]


@rule("activation.idle-delta", ERROR, call_offs)
def idle_delta(series: Series, document: Document) -> Faults:
    """In a delta order, a quarter hour with no reason code has Qty 0."""
    for node in _idle_quantities(series, document, DELTA):
        if node.number != 0:
            expected = "expected 0, or the reason code Z05, Z09 or Z10 for a call-off"
            yield Fault(
                node, f"{quantities.value_in_words(series, node)} and no Reason; {expected}"
            )


@rule("activation.idle-setpoint", WARNING, call_offs)
def idle_setpoint(series: Series, document: Document) -> Faults:
    """In a setpoint order in percent, a quarter hour with no reason code has Qty 100."""
    for node in _idle_quantities(series, document, SETPOINT):
        if series.unit == "P1" and node.number != 100:
            expected = "expected 100, or the reason code Z05, Z09 or Z10 for a call-off"
            yield Fault(
                node, f"{quantities.value_in_words(series, node)} and no Reason; {expected}"
            )


@rule(
    "activation.order-reason", WARNING, at("ActivationTimeSeries/Period/Interval/Reason/ReasonCode")
)
def order_reason(node: Node, document: Document) -> Faults:
    """A44 appears in answers only."""
    if node.code == LOWERED and document.type == ORDER:
        yield Fault(node, f"{node.label} belongs in an answer; an order uses Z05, Z09 or Z10")


_SPELLINGS = (quantities.megawatts, quantities.percent_whole)
_ON_QUANTITIES = (
    *(spelling.as_warning().versions(until="1.1") for spelling in _SPELLINGS),
    *(spelling.versions(since="1.1a", until="1.1c") for spelling in _SPELLINGS),
    quantities.percent_range.versions(since="1.1a", elsewhere=WARNING),
    idle_delta.versions(since="1.1a", elsewhere=WARNING),
)

VALUE_RULES = (
    *lenient_in_the_past(_ON_QUANTITIES),
    quantities.percent_decimals.versions(since="1.1e"),
    idle_setpoint,
    order_reason,
)


schedules = series_named("ScheduleTimeSeries")


def names_no_order(*types: str) -> DocumentRule:
    @rule("activation.order-reference", ERROR, at(*ORDER_REFERENCE))
    def check(node: Node, document: Document) -> Faults:
        """An order refers to no order. Up to 1.0a, neither does a tender reduction."""
        if document.type in types:
            answers = ", ".join(own for own in (RESPONSE, REDUCTION) if own not in types)
            found = document.root["DocumentType"].label
            yield Fault(node, f"{node.name} belongs in an answer ({answers}), not in type {found}")

    return check


def names_its_order(*types: str) -> DocumentRule:
    @rule("activation.answer-reference", WARNING, the_root)
    def check(root: Node, document: Document) -> Faults:
        """An answer names its order and revision. Up to 1.1a, a tender reduction need not."""
        missing = [name for name in ORDER_REFERENCE if not root.has(name)]
        if missing and document.type in types:
            yield Fault(root, f"the answer lacks {listing(missing)}; it should name the order")

    return check


@rule("activation.one-resource", ERROR, call_offs)
def one_resource(series: Series, document: Document) -> Faults:
    """All call-off series are for one resource."""
    first, own = document.series[0]["ResourceObject"], series["ResourceObject"]
    if own.text != first.text:
        found = f"{series.title} is for {quote(own.text)}, the one before for {quote(first.text)}"
        yield Fault(own, f"{found}; a document concerns a single resource")


@rule("activation.directions", WARNING, the_root)
def directions(_: Node, document: Document) -> Faults:
    """Two call-off series differ in Direction."""
    for series, first in repeats(call_offs(document), lambda series: series["Direction"].code):
        node = series["Direction"]
        label = node.label
        if series["BusinessType"].code == SETPOINT and node.code in SETPOINT_DIRECTIONS:
            label = f"{node.code} ({SETPOINT_DIRECTIONS[node.code]})"
        found = f"{series.title} has Direction {label}, like {first.title}"
        yield Fault(node, f"{found}; expected one series for each direction")


@rule("activation.percent-setpoint", ERROR, call_offs)
def percent_setpoint(series: Series, _: Document) -> Faults:
    """Only a setpoint is given in percent."""
    if series.unit == "P1" and series["BusinessType"].code != SETPOINT:
        found = f"{series.title} is a delta in percent"
        yield Fault(series["MeasureUnit"], f"{found}; expected MAW, or a setpoint (A85)")


@rule("activation.provider", WARNING, call_offs)
def provider(series: Series, document: Document) -> Faults:
    """ResourceProvider is the sender, or after forwarding the original sender."""
    own, sender = series.find("ResourceProvider"), first_sender(series, document)
    if own and sender and own.text != sender.text:
        found = f"{series.title} has {own.name} {quote(own.text)}"
        yield Fault(own, f"{found}; this version expects the {sender.name}, {quote(sender.text)}")


@rule("activation.schedule-area", ERROR, schedules)
def schedule_area(series: Series, _: Document) -> Faults:
    """In a schedule, InArea equals OutArea."""
    return different_areas(series)


@rule("activation.schedule-id", WARNING, the_root)
def schedule_id(_: Node, document: Document) -> Faults:
    """No two schedules have one identification."""
    return repeated_identifications(schedules(document))


# The informational schemas, up to 1.1, do not state these.
_BINDING = (identifiers.partner, positions.every_quarter_hour, unique_id)
_INFORMATIONAL = (
    loose_values.utc,
    loose_values.years,
    positions.last_position,
    positions.repeated_position,
)
_LATE_START = (times.series_start, times.late_start, times.series_end)

RULES = (
    header.version_in_force,
    header.acknowledged_route.versions(since="1.1e"),
    header.unused.versions(since="1.1a"),
    *(stated.versions(since="1.1a", elsewhere=WARNING) for stated in _BINDING),
    *(loose.versions(until="1.1") for loose in _INFORMATIONAL),
    identifiers.partner_check_digit,
    identifiers.eic.versions(since="1.1"),
    identifiers.resource,
    times.interval,
    times.delivery_day,
    *(bound.versions(until="1.0a") for bound in _LATE_START),
    times.whole_period.versions(since="1.1"),
    names_no_order(ORDER, REDUCTION).versions(until="1.0a"),
    names_no_order(ORDER).versions(since="1.1"),
    names_its_order(RESPONSE).versions(until="1.1a"),
    names_its_order(RESPONSE, REDUCTION).versions(since="1.1c"),
    one_resource,
    directions,
    *(
        own.versions(since="1.1a", until="1.1a")
        for own in (percent_setpoint, provider, originals_together)
    ),
    *VALUE_RULES,
    schedule_area.as_warning().versions(since="1.1", until="1.1"),
    schedule_area.versions(since="1.1a"),
    schedule_id.versions(since="1.1"),
)


def _history() -> History:
    from redispatch.core.formats.activation.history import HISTORY

    return HISTORY


FORMAT = Format(layout=LAYOUT, rules=RULES, history=_history)
