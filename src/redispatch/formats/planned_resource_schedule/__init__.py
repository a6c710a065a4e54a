"""The PlannedResourceScheduleDocument: planning data, forecasts and sensitivities for a day."""

from redispatch.document.layout import Identifiers, under
from redispatch.formats.families import schedule

LAYOUT = schedule.LAYOUT._replace(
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
            placeholder=("DocumentType", "Z09", 999),
            originals=schedule.ORIGINALS,
        ),
    ),
    identifiers=Identifiers(
        partners=under("PlannedResourceTimeSeries", "ResourceProvider", "RequestingGridOperator"),
        resources=("PlannedResourceTimeSeries/ResourceObject",),
        not_technical=("PlannedResourceTimeSeries/ResourceObject",),
        grid_objects=("PlannedResourceTimeSeries/GridElement",),
    ),
)
