"""The Kaskade."""

from redispatch.core.document import Document, Node, Series
from redispatch.core.rules import header, identifiers, times
from redispatch.core.rules.rule import ERROR, Fault, Faults, at, every_series, rule
from redispatch.core.wording import listing, quote

OBSTACLE, DEMAND, LIFTING = "A07", "A10", "A16"
LOCAL_PROBLEM, BALANCE_PROBLEM = "Z19", "Z20"
STATUS = "status/value"
DEMAND_REFERENCE = ("senders_document_mRID", "senders_revisionNumber", "senders_createdDateTime")


@rule("kaskade.reference", ERROR, every_series)
def reference(series: Series, document: Document) -> Faults:
    """An obstacle or a lifting names its demand."""
    status = document.root[STATUS]
    missing = [name for name in DEMAND_REFERENCE if not series.has(name)]
    if missing and status.code in (OBSTACLE, LIFTING):
        yield Fault(
            series, f"status {status.label} must name the demand; {listing(missing)} missing"
        )


@rule("kaskade.obstacle-start", ERROR, every_series)
def obstacle_start(series: Series, document: Document) -> Faults:
    """An obstacle has a start."""
    if not series.interval.has("start") and document.root[STATUS].code == OBSTACLE:
        yield Fault(series.interval, "an obstacle (A07) has no start; expected that of the demand")


@rule("kaskade.connection-points", ERROR, every_series)
def connection_points(series: Series, _: Document) -> Faults:
    """A local problem (Z19) lists its connection points, a balance problem (Z20) none."""
    reason, first = series["Reason/code"], series.find("ResourceObject")
    if reason.code == LOCAL_PROBLEM and first is None:
        yield Fault(reason, f"{reason.label} has no ResourceObject; expected the affected points")
    elif reason.code == BALANCE_PROBLEM and first:
        yield Fault(first, f"{reason.label} concerns the whole area; expected no ResourceObject")


@rule("kaskade.quantity", ERROR, at("TimeSeries/Available_Period/Point/quantity"))
def quantity(node: Node, _: Document) -> Faults:
    """The quantity is above zero, and has no sign."""
    if node.number <= 0 or node.code.startswith("+"):
        yield Fault(node, f"quantity is {quote(node.code)}; expected more than 0, with no sign")


RULES = (
    *header.USUAL,
    identifiers.grid_object,
    times.interval,
    reference,
    obstacle_start,
    connection_points,
    quantity,
)
