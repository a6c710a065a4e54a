"""The formats that follow IEC 62325, and keep their values in the text of elements."""

from redispatch.core.document import Layout, SeriesLayout

LAYOUT = Layout(
    name="",
    identification="mRID",
    revision="revisionNumber",
    type="type",
    created="createdDateTime",
    sender="sender_MarketParticipant.mRID",
    sender_role="sender_MarketParticipant.marketRole.type",
    receiver="receiver_MarketParticipant.mRID",
    receiver_role="receiver_MarketParticipant.marketRole.type",
)
SERIES = SeriesLayout(
    "TimeSeries",
    identification="mRID",
    unit="quantity_Measure_Unit.name",
    period="Available_Period",
    interval="timeInterval",
    resolution="resolution",
    point="Point",
    position="position",
    value="quantity",
    blocks=True,
    evident=("curveType",),
)
