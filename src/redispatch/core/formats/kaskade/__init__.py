"""The Kaskade: an emergency measure's demand, an obstacle to it, or its lifting."""

from redispatch.core.document import Document, Node, Series
from redispatch.core.document.layout import Identifiers
from redispatch.core.formats import Format, History, families
from redispatch.core.language import tr
from redispatch.core.rules import header, identifiers, times
from redispatch.core.rules.rule import ERROR, Fault, Faults, at, every_series, rule
from redispatch.core.wording import listing, quote

# The status says which of the three a message is.
STATUS = "status/value"
OBSTACLE = "A07"
DEMAND = "A10"
LIFTING = "A16"
# The reasons for a measure.
LOCAL_PROBLEM = "Z19"
BALANCE_PROBLEM = "Z20"
# The elements in which an obstacle or a lifting names its demand.
DEMAND_REFERENCE = ("senders_document_mRID", "senders_revisionNumber", "senders_createdDateTime")

LAYOUT = families.MARKET_LAYOUT._replace(
    name="Kaskade",
    one_day=False,
    shared_revisions=True,
    series=(families.MARKET_SERIES._replace(resource="ResourceObject"),),
    identifiers=Identifiers(grid_objects=("TimeSeries/ResourceObject",)),
)


@rule("kaskade.reference", ERROR, every_series)
def reference(series: Series, document: Document) -> Faults:
    """An obstacle or a lifting names its demand."""
    status = document.root[STATUS]
    missing = [name for name in DEMAND_REFERENCE if not series.has(name)]
    if missing and status.code in (OBSTACLE, LIFTING):
        message = tr(
            "status {status} must name the demand, but the document lacks {elements}",
            status=status.label,
            elements=listing(missing),
        )
        yield Fault(series, message)


@rule("kaskade.obstacle-start", ERROR, every_series)
def obstacle_start(series: Series, document: Document) -> Faults:
    """An obstacle has a start."""
    if not series.interval.has("start") and document.root[STATUS].code == OBSTACLE:
        message = tr("an obstacle (A07) has no start; expected that of the demand")
        yield Fault(series.interval, message)


@rule("kaskade.connection-points", ERROR, every_series)
def connection_points(series: Series, _: Document) -> Faults:
    """A local problem (Z19) lists its connection points, a balance problem (Z20) none."""
    reason = series["Reason/code"]
    first = series.find("ResourceObject")
    if reason.code == LOCAL_PROBLEM and first is None:
        message = tr(
            "{reason} has no ResourceObject; expected the affected points", reason=reason.label
        )
        yield Fault(reason, message)
    elif reason.code == BALANCE_PROBLEM and first:
        message = tr(
            "{reason} concerns the whole area; expected no ResourceObject", reason=reason.label
        )
        yield Fault(first, message)


@rule("kaskade.quantity", ERROR, at("TimeSeries/Available_Period/Point/quantity"))
def quantity(node: Node, _: Document) -> Faults:
    """The quantity is above zero, and has no sign."""
    if node.number <= 0 or node.code.startswith("+"):
        message = tr(
            "quantity is {value}; expected more than 0, with no sign", value=quote(node.code)
        )
        yield Fault(node, message)


def _history() -> History:
    """Load the history rules, which a check of one file does not need."""
    from redispatch.core.formats.kaskade.history import HISTORY

    return HISTORY


FORMAT = Format(
    layout=LAYOUT,
    rules=(
        *header.USUAL,
        identifiers.grid_object,
        times.interval,
        reference,
        obstacle_start,
        connection_points,
        quantity,
    ),
    history=_history,
)
