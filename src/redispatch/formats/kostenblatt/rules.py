"""The Kostenblatt."""

from redispatch.document import Document, Series
from redispatch.rules import header, identifiers, positions, series, times
from redispatch.rules.rule import ERROR, WARNING, Fault, Faults, every_series, rule

START_UP_COSTS = "Z01"
START_UP_STATES = ("Z03", "Z04", "Z05")


@rule("time.within-period", ERROR, every_series)
def within_period(costs: Series, document: Document) -> Faults:
    """A series lies within the delivery period."""
    span, period = costs.forward_span, document.period
    if period.start < period.end and (span.start < period.start or span.end > period.end):
        message = f"{costs.title} covers {span}, which is not within the delivery period {period}"
        yield Fault(costs.interval, message)


@rule("kostenblatt.status", WARNING, every_series)
def status(costs: Series, _: Document) -> Faults:
    """Cold, warm and hot go with start-up costs, and the operating modes with the others."""
    node, kind = costs.find("Status"), costs["BusinessType"]
    if node and (node.code in START_UP_STATES) != (kind.code == START_UP_COSTS):
        expected = "Z03, Z04 or Z05" if kind.code == START_UP_COSTS else "Z01 or Z02"
        found = f"{costs.title} has Status {node.label} with {kind.label}"
        yield Fault(node, f"{found}; expected {expected}")


RULES = (
    *header.USUAL,
    identifiers.resource,
    times.interval,
    within_period,
    *positions.BLOCKS,
    positions.position_order,
    series.unique_id,
    series.unique_meaning,
    status,
)
