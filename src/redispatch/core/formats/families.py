"""What formats of a common descent spell alike. Each format's layout starts from one of these.

Market documents follow IEC 62325, and keep their values in the text of elements. Schedules follow
ENTSO-E, and keep their values in the attribute `v`.
"""

from redispatch.core.document import Document, Layout, Node, Series, SeriesLayout
from redispatch.core.document.layout import DATA_PROVIDER, Originals
from redispatch.core.language import tr, translatable
from redispatch.core.rules.resource_use import Flow
from redispatch.core.rules.rule import Fault, Faults

MARKET_LAYOUT = Layout(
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
MARKET_SERIES = SeriesLayout(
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


SCHEDULE_LAYOUT = Layout(
    name="",
    identification="DocumentIdentification",
    revision="DocumentVersion",
    type="DocumentType",
    created="DocumentDateTime",
    sender="SenderIdentification",
    sender_role="SenderRole",
    receiver="ReceiverIdentification",
    receiver_role="ReceiverRole",
    period="TimePeriodCovered",
)
ORIGINALS = Originals(
    sender="OriginalSenderIdentification",
    identification="OriginalDocumentIdentification",
    revision="OriginalDocumentVersion",
    created="OriginalDocumentDateTime",
    series="OriginalTimeSeriesIdentification",
)
SCHEDULE_SERIES = SeriesLayout(
    element="",
    identification="TimeSeriesIdentification",
    unit="MeasurementUnit",
    period="Period",
    interval="TimeInterval",
    resolution="Resolution",
    point="Interval",
    position="Pos",
    value="Qty",
    evident=("Product", "CurveType"),
)
RESOURCE_SERIES = SCHEDULE_SERIES._replace(resource="ResourceObject", direction="Direction")
# A setpoint's direction says what it limits: a wind farm is curtailed with A01, otherwise "up".
SETPOINT_DIRECTIONS = {"A01": translatable("feed-in"), "A02": translatable("withdrawal")}
# For each element, the attribute that holds its value in most series of `redispatch.make`.
OF_A_RESOURCE = {
    "ResourceObject": "resource",
    "ConnectingArea": "area",
    "BusinessType": "business_type",
    "Direction": "direction",
}


def setpoint_flow(series: Series) -> Flow:
    """Whether a setpoint limits production or consumption."""
    flows = {"A01": Flow.PRODUCTION, "A02": Flow.CONSUMPTION}
    return flows.get(series.value_at("Direction") or "", Flow.EITHER)


def different_areas(series: Series) -> Faults:
    """The fault of a series whose InArea and OutArea differ."""
    into, out_of = series["InArea"], series["OutArea"]
    if into.code != out_of.code:
        message = tr(
            "{series} has InArea {in_area} but OutArea {out_area}; "
            "the energy changes hands within one control area",
            series=series.title,
            in_area=into.label,
            out_area=out_of.label,
        )
        yield Fault(out_of, message)


def first_sender(series: Series, document: Document) -> Node | None:
    """The sender, or in a data provider's copy the sender of the original."""
    if document.root[SCHEDULE_LAYOUT.sender_role].code == DATA_PROVIDER:
        return series.find(ORIGINALS.sender)
    return document.root.find(SCHEDULE_LAYOUT.sender)
