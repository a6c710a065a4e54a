"""The PlannedResourceScheduleDocument: planning data, forecasts and sensitivities for a day."""

from redispatch.core.days import utc_minute
from redispatch.core.document import Document, Series
from redispatch.core.document.layout import Identifiers, Measure, Placeholder, under
from redispatch.core.formats.families import schedule
from redispatch.core.formats.format import Format
from redispatch.core.rules import (
    header,
    identifiers,
    loose_values,
    positions,
    quantities,
    series,
    times,
)
from redispatch.core.rules.history import revisions, series_changes
from redispatch.core.rules.history.forwarded import forwarded
from redispatch.core.rules.history.frozen_past import FROZEN_PAST
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, every_series, rule

_NEWEST = schedule.LAYOUT._replace(
    name="PlannedResourceScheduleDocument",
    series=(
        schedule.RESOURCE_SERIES._replace(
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
            originals=schedule.ORIGINALS,
        ),
    ),
    identifiers=Identifiers(
        partners=under("PlannedResourceTimeSeries", "ResourceProvider", "RequestingGridOperator"),
        resources=("PlannedResourceTimeSeries/ResourceObject",),
        not_technical=("PlannedResourceTimeSeries/ResourceObject",),
        grid_objects=("PlannedResourceTimeSeries/GridElement",),
    ),
    measures=(
        Measure("sensitivity", None, {"DocumentType": ("Z08",)}),
        Measure("sensitivity", None, {"BusinessType": ("B59",)}),
        Measure(
            "announced setpoint", "levels", {"BusinessType": ("A85",)}, schedule.SETPOINT_DIRECTIONS
        ),
        Measure("announced call-off", "energy", {"DocumentType": ("Z09",)}),
        Measure("trial plan", "energy", {"DocumentType": ("Z11",)}),
        Measure("forecast", "energy", {"DocumentType": ("Z12",)}),
        Measure("plan", "energy"),
    ),
)
_WHOLE_PERCENT = _NEWEST._replace(series=(_NEWEST.series[0]._replace(percent_decimals=0),))
LAYOUT = _NEWEST._replace(until={"1.0d": _WHOLE_PERCENT})


# JOINED: The PlannedResourceScheduleDocument.

CONTROL_RESERVE = ("A10", "A11", "A12")


@rule("planning.day-over", WARNING, times.irregular_series)
def day_over(planned: Series, document: Document) -> Faults:
    """In a document made after the delivery day, a series starts with the day."""
    day = document.delivery_day
    if document.created >= day.end and planned.span.start > day.start:
        found = f"{planned.title} starts at {utc_minute(planned.span.start)}"
        yield Fault(planned.interval, f"{found}; a late start is only for a day that is running")


@rule("planning.acquiring-area", ERROR, every_series)
def acquiring_area(planned: Series, _: Document) -> Faults:
    """Only control reserve (A10, A11, A12) has an AcquiringArea."""
    area, kind = planned.find("AcquiringArea"), planned["BusinessType"]
    if area and kind.code not in CONTROL_RESERVE:
        found = f"{planned.title} of BusinessType {kind.label} has an AcquiringArea"
        yield Fault(area, f"{found}, which is only for control reserve (A10, A11, A12)")


# The informational schemas, up to 1.0b, do not state these.
_BINDING = (
    identifiers.partner,
    times.series_start,
    times.late_start,
    times.series_end,
    positions.every_quarter_hour,
    series.unique_id,
    quantities.percent_range,
)
_INFORMATIONAL = (
    loose_values.utc,
    loose_values.years,
    positions.last_position,
    positions.repeated_position,
)
_SPELLINGS = (quantities.megawatts, quantities.percent_whole)

RULES = (
    header.version_in_force,
    header.acknowledged_route.versions(since="1.0f"),
    *(stated.versions(since="1.0c", elsewhere=WARNING) for stated in _BINDING),
    *(loose.versions(until="1.0b") for loose in _INFORMATIONAL),
    identifiers.partner_check_digit,
    identifiers.resource,
    identifiers.grid_object,
    times.interval,
    times.delivery_day,
    day_over,
    series.unique_meaning,
    *(
        own.versions(since="1.0c", until="1.0c")
        for own in (acquiring_area, series.originals_together)
    ),
    *(spelling.as_warning().versions(until="1.0b") for spelling in _SPELLINGS),
    *(spelling.versions(since="1.0c", until="1.0d") for spelling in _SPELLINGS),
    quantities.percent_decimals.versions(since="1.0f"),
)


# JOINED: A plan keeps its day, its series and its past.

HISTORY_RULES = (
    *revisions.COUNTING,
    revisions.day_changed,
    forwarded,
    series_changes.series_dropped,
    series_changes.series_meaning.versions(since="1.0c", elsewhere=WARNING),
    *(rule.versions(since="1.0b") for rule in FROZEN_PAST),
)

FORMAT = Format(LAYOUT, RULES, HISTORY_RULES)
