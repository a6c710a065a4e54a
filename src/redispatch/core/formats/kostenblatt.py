"""The Kostenblatt: what redispatch of a resource costs, over a period of any length."""

from redispatch.core.document import Document, Series
from redispatch.core.document.layout import Identifiers
from redispatch.core.formats import Format, History, families
from redispatch.core.language import tr
from redispatch.core.rules import (
    header,
    identifiers,
    loose_values,
    master_data,
    positions,
    series,
    times,
)
from redispatch.core.rules.resource_use import ResourceUse
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, every_series, rule
from redispatch.core.wording import listing

START_UP_COSTS = "Z01"
START_UP_STATES = ("Z03", "Z04", "Z05")
OPERATING_MODES = ("Z01", "Z02")
PER_MWH = "Z02"
# The business types with a unit of their own: euros for a start, and for an operating hour.
UNITS = {START_UP_COSTS: "Z01", "Z02": "Z03"}
# For each element, whether a series of a BusinessType has it. Nothing is said of Z06.
_HAS_ELEMENT = {
    "Direction": {"A01": True, "A04": True, "Z01": True, "Z02": False, "Z03": False},
    "Status": {"A01": True, "A04": False, "Z01": True, "Z02": False, "Z03": False},
}

LAYOUT = families.SCHEDULE_LAYOUT._replace(
    name="Kostenblatt",
    one_day=False,
    series=(
        families.RESOURCE_SERIES._replace(
            element="CostTimeSeries",
            blocks=True,
            meaning=("BusinessType", "Direction", "ResourceObject", "ConnectingArea"),
            variants=("Status",),
            originals=families.ORIGINALS,
        ),
    ),
    identifiers=Identifiers(
        partners=("CostTimeSeries/ResourceProvider",),
        resources=("CostTimeSeries/ResourceObject",),
        not_technical=("CostTimeSeries/ResourceObject",),
    ),
)


@rule("time.within-period", WARNING, every_series)
def within_period(costs: Series, document: Document) -> Faults:
    """A series lies within the delivery period."""
    span = costs.forward_span
    period = document.period
    if period.start >= period.end:  # `time.interval` reports that
        return
    if span.start < period.start or span.end > period.end:
        message = tr(
            "{series} covers {span}, which is not within the delivery period {period}",
            series=costs.title,
            span=span,
            period=period,
        )
        yield Fault(costs.interval, message)


@rule("kostenblatt.status", WARNING, every_series)
def status(costs: Series, _: Document) -> Faults:
    """Cold, warm and hot go with start-up costs, and the operating modes with the others."""
    node = costs.find("Status")
    business_type = costs["BusinessType"]
    if node is None:
        return
    is_start_up_state = node.code in START_UP_STATES
    is_start_up_cost = business_type.code == START_UP_COSTS
    if is_start_up_state != is_start_up_cost:
        due = START_UP_STATES if is_start_up_cost else OPERATING_MODES
        message = tr(
            "{series} has Status {status} with {business_type}; expected {due}",
            series=costs.title,
            status=node.label,
            business_type=business_type.label,
            due=listing(due, "or"),
        )
        yield Fault(node, message)


@rule("kostenblatt.kind", ERROR, every_series)
def kind_of_cost(costs: Series, _: Document) -> Faults:
    """A01 and Z01 have a Direction and a Status, A04 a Direction alone, Z02 and Z03 neither."""
    business_type = costs["BusinessType"]
    for name, by_business_type in _HAS_ELEMENT.items():
        node = costs.find(name)
        if business_type.code not in by_business_type:
            continue
        is_due = by_business_type[business_type.code]
        if is_due and node is None:
            message = tr(
                "{series} lacks {element}, which {business_type} needs",
                series=costs.title,
                element=name,
                business_type=business_type.label,
            )
            yield Fault(costs, message, name)
        elif not is_due and node is not None:
            message = tr(
                "{series} has {element}, which {business_type} must not have",
                series=costs.title,
                element=name,
                business_type=business_type.label,
            )
            yield Fault(node, message)


@rule("kostenblatt.unit", WARNING, every_series)
def unit(costs: Series, _: Document) -> Faults:
    """Start-up costs are priced per item, an operating hour per hour, and the rest per MWh."""
    business_type = costs["BusinessType"]
    node = costs["MeasurementUnit"]
    due = UNITS.get(business_type.code, PER_MWH)
    if node.code != due:
        message = tr(
            "{series} prices {business_type} in {unit}; expected {due}",
            series=costs.title,
            business_type=business_type.label,
            unit=node.label,
            due=due,
        )
        yield Fault(node, message)


def _history() -> History:
    """Costs keep their series and their past."""
    from redispatch.core.rules.history import revisions, series_changes
    from redispatch.core.rules.history.forwarded import forwarded
    from redispatch.core.rules.history.frozen_past import past_added, past_changed

    rules = (
        *revisions.COUNTING,
        forwarded,
        series_changes.series_dropped,
        series_changes.series_meaning.versions(since="1.0b", elsewhere=WARNING),
        past_changed.versions(since="1.0b"),
        past_added.versions(since="1.0b"),
    )
    return History(rules)


FORMAT = Format(
    layout=LAYOUT,
    rules=(
        header.version_in_force,
        header.acknowledged_route,
        # The informational schemas, 1.0 and 1.0a, do not state the next three.
        identifiers.partner.versions(since="1.0b", elsewhere=WARNING),
        positions.first_position.versions(since="1.0b", elsewhere=WARNING),
        series.unique_id.versions(since="1.0b", elsewhere=WARNING),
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
        unit,
        kind_of_cost.versions(since="1.0b", until="1.0b").carried_over(),
        series.originals_only_forwarded.versions(since="1.0b"),
    ),
    history=_history,
    resource_use=ResourceUse((*master_data.IDENTITY, master_data.sender, master_data.provider)),
)
