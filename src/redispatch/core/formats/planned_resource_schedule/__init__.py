"""The PlannedResourceScheduleDocument: planning data, forecasts and sensitivities for a day."""

from redispatch.core.document.layout import Identifiers, Measure, Placeholder, under
from redispatch.core.formats.families import schedule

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
