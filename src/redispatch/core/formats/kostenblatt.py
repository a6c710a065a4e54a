"""The Kostenblatt: what redispatch of a resource costs, over a period of any length."""

from redispatch.core.document import Document, Series
from redispatch.core.document.layout import Identifiers
from redispatch.core.formats.families import schedule
from redispatch.core.formats.format import Format
from redispatch.core.rules import header, identifiers, loose_values, positions, series, times
from redispatch.core.rules.history import revisions, series_changes
from redispatch.core.rules.history.forwarded import forwarded
from redispatch.core.rules.history.frozen_past import FROZEN_PAST
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, every_series, rule

LAYOUT = schedule.LAYOUT._replace(
    name="Kostenblatt",
    one_day=False,
    series=(
        schedule.RESOURCE_SERIES._replace(
            element="CostTimeSeries",
            blocks=True,
            meaning=("BusinessType", "Direction", "ResourceObject", "ConnectingArea"),
            variants=("Status",),
            originals=schedule.ORIGINALS,
        ),
    ),
    identifiers=Identifiers(
        partners=("CostTimeSeries/ResourceProvider",),
        resources=("CostTimeSeries/ResourceObject",),
        not_technical=("CostTimeSeries/ResourceObject",),
    ),
)


# JOINED: The Kostenblatt.

START_UP_COSTS = "Z01"
START_UP_STATES = ("Z03", "Z04", "Z05")
# Whether a BusinessType has the element. Nothing is said of Z06.
HAS = {
    "Direction": {"A01": True, "A04": True, "Z01": True, "Z02": False, "Z03": False},
    "Status": {"A01": True, "A04": False, "Z01": True, "Z02": False, "Z03": False},
}


@rule("time.within-period", WARNING, every_series)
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


@rule("kostenblatt.kind", ERROR, every_series)
def kind_of_cost(costs: Series, _: Document) -> Faults:
    """A01 and Z01 have a Direction and a Status, A04 a Direction alone, Z02 and Z03 neither."""
    kind = costs["BusinessType"]
    for name, by_kind in HAS.items():
        node, due = costs.find(name), by_kind.get(kind.code)
        if due and not node:
            message = f"{costs.title} lacks {name}, which {kind.label} needs in this version"
            yield Fault(costs, message, name)
        elif node and due is False:
            yield Fault(node, f"{costs.title} has {name}, which {kind.label} must not have")


# The informational schemas, 1.0 and 1.0a, state none of these.
_BINDING = (identifiers.partner, positions.first_position, series.unique_id)

RULES = (
    header.version_in_force,
    header.acknowledged_route,
    *(stated.versions(since="1.0b", elsewhere=WARNING) for stated in _BINDING),
    identifiers.partner_check_digit,
    identifiers.resource,
    loose_values.utc.versions(until="1.0a"),
    loose_values.years.versions(until="1.0a"),
    times.interval,
    within_period,
    positions.last_position,
    positions.repeated_position,
    positions.position_order,
    series.unique_meaning,
    status,
    kind_of_cost.versions(since="1.0b", until="1.0b"),
)


# JOINED: Costs keep their series and their past.

HISTORY_RULES = (
    *revisions.COUNTING,
    forwarded,
    series_changes.series_dropped,
    series_changes.series_meaning.versions(since="1.0b", elsewhere=WARNING),
    *(rule.versions(since="1.0b") for rule in FROZEN_PAST),
)

FORMAT = Format(LAYOUT, RULES, HISTORY_RULES)
