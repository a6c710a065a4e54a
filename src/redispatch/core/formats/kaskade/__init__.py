"""The Kaskade: an emergency measure's demand, an obstacle to it, or its lifting."""

from redispatch.core.document.layout import Identifiers
from redispatch.core.formats.families import market

LAYOUT = market.LAYOUT._replace(
    name="Kaskade",
    one_day=False,
    shared_revisions=True,
    series=(market.SERIES._replace(resource="ResourceObject"),),
    identifiers=Identifiers(grid_objects=("TimeSeries/ResourceObject",)),
)
