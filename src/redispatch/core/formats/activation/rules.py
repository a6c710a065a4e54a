"""The ActivationDocument: orders and answers, their resource, and their schedules."""

from redispatch.core.document import Document, Node, Series
from redispatch.core.formats.activation import ORDER, ORDER_REFERENCE, REDUCTION, RESPONSE, SETPOINT
from redispatch.core.formats.activation.value_rules import VALUE_RULES, call_offs
from redispatch.core.formats.families.schedule import (
    SETPOINT_DIRECTIONS,
    different_areas,
    first_sender,
)
from redispatch.core.rules import header, identifiers, loose_values, positions, times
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
