"""The ActivationDocument: the values and reasons of its quarter hours."""

from collections.abc import Iterator
from contextlib import suppress

from redispatch.core.document import Document, Node, Series, Unreadable
from redispatch.core.formats.activation import DELTA, LOWERED, ORDER, SETPOINT
from redispatch.core.formats.activation.past_values import lenient_in_the_past
from redispatch.core.rules import quantities
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, at, rule, series_named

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
            yield Fault(node, f"{quantities.found(series, node)} and no Reason; {expected}")


@rule("activation.idle-setpoint", WARNING, call_offs)
def idle_setpoint(series: Series, document: Document) -> Faults:
    """In a setpoint order in percent, a quarter hour with no reason code has Qty 100."""
    for node in _idle_quantities(series, document, SETPOINT):
        if series.unit == "P1" and node.number != 100:
            expected = "expected 100, or the reason code Z05, Z09 or Z10 for a call-off"
            yield Fault(node, f"{quantities.found(series, node)} and no Reason; {expected}")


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
