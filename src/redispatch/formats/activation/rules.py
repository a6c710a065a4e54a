"""The ActivationDocument: orders and answers, their resource, and their schedules."""

from redispatch.document import Document, Node, Series
from redispatch.formats.activation import ORDER, ORDER_REFERENCE
from redispatch.formats.activation.value_rules import (
    call_offs,
    idle_delta,
    idle_setpoint,
    order_reason,
)
from redispatch.formats.families.schedule import different_areas
from redispatch.messages.wording import listing, quote
from redispatch.rules import header, identifiers, positions, quantities, times
from redispatch.rules.rule import ERROR, WARNING, Fault, Faults, at, rule, series_named, the_root
from redispatch.rules.series import repeated_identifications, repeats, unique_id

schedules = series_named("ScheduleTimeSeries")


@rule("activation.order-reference", ERROR, at(*ORDER_REFERENCE))
def order_reference(node: Node, document: Document) -> Faults:
    """An order refers to no order."""
    if document.type == ORDER:
        yield Fault(node, f"{node.name} belongs in an answer (A41, A42), not in an order (A96)")


@rule("activation.answer-reference", WARNING, the_root)
def answer_reference(root: Node, document: Document) -> Faults:
    """An answer names its order and revision."""
    missing = [name for name in ORDER_REFERENCE if not root.has(name)]
    if missing and document.type != ORDER:
        yield Fault(root, f"the answer lacks {listing(missing)}; it should name the order")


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
        found = f"{series.title} has Direction {node.label}, like {first.title}"
        yield Fault(node, f"{found}; expected one series for each direction")


@rule("activation.schedule-area", ERROR, schedules)
def schedule_area(series: Series, _: Document) -> Faults:
    """In a schedule, InArea equals OutArea."""
    return different_areas(series)


@rule("activation.schedule-id", WARNING, the_root)
def schedule_id(_: Node, document: Document) -> Faults:
    """No two schedules have one identification."""
    return repeated_identifications(schedules(document))


RULES = (
    *header.USUAL,
    header.unused,
    identifiers.eic,
    identifiers.resource,
    *times.WHOLE_DAY,
    positions.every_quarter_hour,
    unique_id,
    *quantities.PERCENTAGES,
    order_reference,
    answer_reference,
    one_resource,
    directions,
    idle_delta,
    idle_setpoint,
    order_reason,
    schedule_area,
    schedule_id,
)
