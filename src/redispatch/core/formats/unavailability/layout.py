"""The Unavailability_MarketDocument: the power that a resource lacks."""

from redispatch.core.document.layout import Identifiers, Measure, Originals, under
from redispatch.core.formats.families import market

ADJUSTMENT, LOAD, GENERATION = "A67", "A76", "A80"
PERIOD = "unavailability_Time_Period.timeInterval"

_DAILY = market.LAYOUT._replace(
    name="Unavailability_MarketDocument",
    period=PERIOD,
    withdrawal="docStatus",
    series=(
        market.SERIES._replace(
            split_bounds=(
                "start_DateAndOrTime.date",
                "start_DateAndOrTime.time",
                "end_DateAndOrTime.date",
                "end_DateAndOrTime.time",
            ),
            originals=Originals(
                sender="original_sender_MarketParticipant.mRID",
                identification="original_document_mRID",
                revision="original_revisionNumber",
                created="original_createdDateTime",
                series="original_timeseries_mRID",
            ),
        ),
    ),
    identifiers=Identifiers(
        resources=under(
            "TimeSeries",
            "production_RegisteredResource.mRID",
            "production_RegisteredResource.pSRType.powerSystemResources.mRID",
            "Asset_RegisteredResource/mRID",
        )
    ),
    unused=("Reason",),
    measures=(
        Measure("feed-in to be reached", "levels", {"type": (ADJUSTMENT,)}),
        Measure("missing power of a load", "energy", {"type": (LOAD,)}),
        Measure("missing power", "energy"),
    ),
)
# Up to 1.0c a document covers one event of any length, and the Reason is the document's.
LAYOUT = _DAILY._replace(until={"1.0c": _DAILY._replace(one_day=False, unused=())})
