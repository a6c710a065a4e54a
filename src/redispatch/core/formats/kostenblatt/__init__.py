"""The Kostenblatt: what redispatch of a resource costs, over a period of any length."""

from redispatch.core.document.layout import Identifiers
from redispatch.core.formats.families import schedule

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
