"""The NetworkConstraintDocument: one restriction with its sensitivities, or a withdrawal."""

from redispatch.core.document.layout import Identifiers, under
from redispatch.core.formats.families import schedule

_NEWEST = schedule.LAYOUT._replace(
    name="NetworkConstraintDocument",
    withdrawal="DocStatus",
    series=(
        schedule.RESOURCE_SERIES._replace(
            element="NetworkConstraintTimeSeries",
            meaning=("BusinessType", "Direction", "ResourceObject", "ConnectingArea"),
            originals=schedule.ORIGINALS,
        ),
    ),
    identifiers=Identifiers(
        partners=under("NetworkConstraintTimeSeries", "ResourceProvider", "RequestingGridOperator"),
        grid_objects=under("NetworkConstraintTimeSeries", "ResourceObject", "GridElement"),
        not_technical=("NetworkConstraintTimeSeries/ResourceObject",),
        national_means_resource=True,
    ),
)
# In 1.0, equipment may have the national coding scheme too.
_FIRST = _NEWEST._replace(
    withdrawal=None, identifiers=_NEWEST.identifiers._replace(national_means_resource=False)
)
LAYOUT = _NEWEST._replace(until={"1.0": _FIRST})
