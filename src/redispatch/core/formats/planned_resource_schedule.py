"""The PlannedResourceScheduleDocument: planning data, forecasts and sensitivities for a day."""

from redispatch.core.days import utc_minute
from redispatch.core.document import Document, Series
from redispatch.core.document.layout import Identifiers, Measure, Placeholder, under
from redispatch.core.formats import Format, History, families
from redispatch.core.language import tr, translatable
from redispatch.core.rules import (
    header,
    identifiers,
    loose_values,
    master_data,
    positions,
    quantities,
    series,
    times,
)
from redispatch.core.rules.resource_use import Flow, ResourceUse
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, every_series, rule

_CONTROL_RESERVE = ("A10", "A11", "A12")
_SENSITIVITIES = "Z08"
_SENSITIVITY, _SETPOINT = "B59", "A85"
# The other business types are reserves, potentials and call-offs, which are all changes.
_FLOWS = {
    "A01": Flow.PRODUCTION,
    "A93": Flow.PRODUCTION,
    "A94": Flow.PRODUCTION,
    "A04": Flow.CONSUMPTION,
    "A60": Flow.EITHER,
    "A61": Flow.EITHER,
}

_NEWEST = families.SCHEDULE_LAYOUT._replace(
    name="PlannedResourceScheduleDocument",
    series=(
        families.RESOURCE_SERIES._replace(
            element="PlannedResourceTimeSeries",
            meaning=(
                "BusinessType",
                "Direction",
                "ResourceObject",
                "ConnectingArea",
                "AcquiringArea",
                "GridElement",
            ),
            variants=("Status", "RequestingGridOperator"),
            placeholders=(
                Placeholder(999, (("DocumentType", "Z09"),)),
                Placeholder(999, (("BusinessType", "A85"),)),
            ),
            originals=families.ORIGINALS,
        ),
    ),
    identifiers=Identifiers(
        partners=under("PlannedResourceTimeSeries", "ResourceProvider", "RequestingGridOperator"),
        resources=("PlannedResourceTimeSeries/ResourceObject",),
        not_technical=("PlannedResourceTimeSeries/ResourceObject",),
        grid_objects=("PlannedResourceTimeSeries/GridElement",),
    ),
    measures=(
        Measure(translatable("sensitivity"), None, {"DocumentType": ("Z08",)}),
        Measure(translatable("sensitivity"), None, {"BusinessType": ("B59",)}),
        Measure(
            translatable("announced setpoint"),
            "levels",
            {"BusinessType": ("A85",)},
            families.SETPOINT_DIRECTIONS,
        ),
        Measure(translatable("announced call-off"), "energy", {"DocumentType": ("Z09",)}),
        Measure(translatable("trial plan"), "energy", {"DocumentType": ("Z11",)}),
        Measure(translatable("forecast"), "energy", {"DocumentType": ("Z12",)}),
        Measure(translatable("plan"), "energy"),
    ),
)
_WHOLE_PERCENT = _NEWEST._replace(series=(_NEWEST.series[0]._replace(percent_decimals=0),))
LAYOUT = _NEWEST._replace(until={"1.0d": _WHOLE_PERCENT})


@rule("planning.day-over", WARNING, times.irregular_series)
def day_over(planned: Series, document: Document) -> Faults:
    """In a document made after the delivery day, a series starts with the day."""
    day = document.delivery_day
    if document.created >= day.end and planned.span.start > day.start:
        message = tr(
            "{series} starts at {start}; a late start is only for a day that is running",
            series=planned.title,
            start=utc_minute(planned.span.start),
        )
        yield Fault(planned.interval, message)


@rule("planning.acquiring-area", ERROR, every_series)
def acquiring_area(planned: Series, _: Document) -> Faults:
    """Only control reserve (A10, A11, A12) has an AcquiringArea."""
    area = planned.find("AcquiringArea")
    business_type = planned["BusinessType"]
    if area and business_type.code not in _CONTROL_RESERVE:
        message = tr(
            "{series} of BusinessType {business_type} has an AcquiringArea, "
            "which is only for control reserve (A10, A11, A12)",
            series=planned.title,
            business_type=business_type.label,
        )
        yield Fault(area, message)


def _flow(planned: Series, document: Document) -> Flow | None:
    """Which rated power bounds a series.

    BDEW's table of the directions is not at hand, so only that of a setpoint is relied on.
    """
    business_type = planned["BusinessType"].code
    if document.type == _SENSITIVITIES or business_type == _SENSITIVITY:
        return None
    if business_type == _SETPOINT:
        return families.setpoint_flow(planned)
    return _FLOWS.get(business_type, Flow.CHANGE)


_RESOURCE_USE = ResourceUse(
    rules=(*master_data.IDENTITY, master_data.sender, master_data.provider, master_data.power),
    flow=_flow,
    past_is_fixed=True,
)


def _history() -> History:
    """A plan keeps its day, its series and its past."""
    from redispatch.core.rules.history import revisions, series_changes
    from redispatch.core.rules.history.forwarded import forwarded
    from redispatch.core.rules.history.frozen_past import past_added, past_changed

    rules = (
        *revisions.COUNTING,
        revisions.day_changed,
        forwarded,
        series_changes.series_dropped,
        series_changes.series_meaning.versions(since="1.0c", elsewhere=WARNING),
        past_changed.versions(since="1.0b"),
        past_added.versions(since="1.0b"),
    )
    return History(rules)


FORMAT = Format(
    layout=LAYOUT,
    rules=(
        header.version_in_force,
        header.acknowledged_route.versions(since="1.0f"),
        # What the informational schemas, up to 1.0b, do not state.
        identifiers.partner.versions(since="1.0c", elsewhere=WARNING),
        times.series_start.versions(since="1.0c", elsewhere=WARNING),
        times.late_start.versions(since="1.0c", elsewhere=WARNING),
        times.series_end.versions(since="1.0c", elsewhere=WARNING),
        positions.every_quarter_hour.versions(since="1.0c", elsewhere=WARNING),
        series.unique_id.versions(since="1.0c", elsewhere=WARNING),
        quantities.percent_range.versions(since="1.0c", elsewhere=WARNING),
        # What only the informational schemas need.
        loose_values.utc.versions(until="1.0b"),
        loose_values.years.versions(until="1.0b"),
        positions.last_position.versions(until="1.0b"),
        positions.repeated_position.versions(until="1.0b"),
        # What holds in all versions.
        identifiers.partner_check_digit,
        identifiers.resource,
        identifiers.grid_object,
        times.interval,
        times.delivery_day,
        day_over,
        series.unique_meaning,
        # What only 1.0c states.
        acquiring_area.versions(since="1.0c", until="1.0c").carried_over(),
        series.originals_together.versions(since="1.0c", until="1.0c"),
        series.originals_only_forwarded.versions(since="1.0d"),
        # How quantities are spelt.
        quantities.megawatts.as_warning().versions(until="1.0b"),
        quantities.percent_whole.as_warning().versions(until="1.0b"),
        quantities.megawatts.versions(since="1.0c", until="1.0d"),
        quantities.percent_whole.versions(since="1.0c", until="1.0d"),
        quantities.percent_decimals.versions(since="1.0f"),
    ),
    history=_history,
    resource_use=_RESOURCE_USE,
)
