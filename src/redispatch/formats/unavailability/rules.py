"""The Unavailability_MarketDocument."""

from contextlib import suppress
from itertools import pairwise

from redispatch.document import Document, Node, Series, Unreadable
from redispatch.messages.wording import listing
from redispatch.rules import header, identifiers, positions, times
from redispatch.rules.quantities import found, unlike
from redispatch.rules.rule import ERROR, WARNING, Fault, Faults, every_series, rule, the_root
from redispatch.rules.series import originals_together, unique_id
from redispatch.timeseries.days import utc_second

ADJUSTMENT, LOAD, GENERATION = "A67", "A76", "A80"
RESOURCE_TYPES = {
    "production_RegisteredResource.mRID": (GENERATION, ADJUSTMENT),
    "production_RegisteredResource.pSRType.powerSystemResources.mRID": (GENERATION, ADJUSTMENT),
    "Asset_RegisteredResource": (LOAD,),
}
BUSINESS_TYPES = {"B18": "A54", "B19": "A53"}


@rule("unavailability.withdrawal", ERROR, the_root)
def withdrawal(_: Node, document: Document) -> Faults:
    """docStatus and TimeSeries exclude each other."""
    if document.withdrawal and document.series:
        yield header.withdrawal_fault(document, document.withdrawal)


@rule("unavailability.content", WARNING, the_root)
def content(root: Node, document: Document) -> Faults:
    """There is a docStatus or a TimeSeries."""
    if not document.withdrawal and not document.series:
        yield Fault(root, "the document says nothing; expected a TimeSeries or a docStatus")


@rule("time.series-bounds", ERROR, every_series)
def series_bounds(series: Series, document: Document) -> Faults:
    """A series' start and end, as date and time, are those of the delivery day."""
    due = [part for bound in document.delivery_day for part in utc_second(bound).split("T")]
    for name, expected in zip(series.layout.split_bounds, due, strict=True):
        if (node := series[name]).code != expected:
            message = f"{series.title} has {name} {node.code}; the delivery day gives {expected}"
            yield Fault(node, message)


@rule("unavailability.repeated-value", ERROR, every_series)
def repeated_value(series: Series, _: Document) -> Faults:
    """A point stands only where the quantity changes."""
    for before, point in pairwise(sorted(series.points(), key=series.position)):
        with suppress(Unreadable):
            node = point["quantity"]
            if node.number == before["quantity"].number:
                at = f"{found(series, node)} at position {series.position(point)}"
                yield Fault(node, f"{at}, as just before; list only the points where it changes")


@rule("unavailability.sign", ERROR, every_series)
def sign(series: Series, _: Document) -> Faults:
    """A quantity is 0 or more, and has no sign."""
    for node in unlike(series, "[0-9.]+"):
        yield Fault(node, f"{found(series, node)}; expected 0 or more, with no sign")


@rule("unavailability.resource", ERROR, every_series)
def resource(series: Series, document: Document) -> Faults:
    """Production resources go with A80 and A67, Asset_RegisteredResource with A76."""
    for name, types in RESOURCE_TYPES.items():
        if (node := series.find(name)) and document.type not in types:
            yield Fault(node, f"{name} is for type {listing(types, 'or')}, not for {document.type}")


@rule("unavailability.reason", ERROR, every_series)
def reason(series: Series, _: Document) -> Faults:
    """A failure (B18) is an unplanned outage (A54), and maintenance (B19) is planned (A53)."""
    node, kind = series.find("Reason/code"), series["businessType"]
    if node and kind.code != (due := BUSINESS_TYPES.get(node.code, kind.code)):
        yield Fault(node, f"reason {node.label} needs businessType {due}, not {kind.label}")


@rule("unavailability.adjustment", WARNING, every_series)
def adjustment(series: Series, document: Document) -> Faults:
    """The reason Z08 goes with type A67."""
    node = series.find("Reason/code")
    if node and node.code == "Z08" and document.type != ADJUSTMENT:
        yield Fault(node, f"reason {node.label} goes with type A67, not with {document.type}")


RULES = (
    *header.USUAL,
    header.unused,
    identifiers.resource,
    *times.WHOLE_DAY,
    series_bounds,
    *positions.BLOCKS,
    unique_id,
    originals_together,
    withdrawal,
    content,
    repeated_value,
    sign,
    resource,
    reason,
    adjustment,
)
