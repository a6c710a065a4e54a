"""The Kaskade: an emergency measure's demand, an obstacle to it, or its lifting."""

from collections.abc import Iterator

from redispatch.core.document import Document, Node, Series
from redispatch.core.document.layout import Identifiers, under
from redispatch.core.formats.families import market
from redispatch.core.formats.format import Format
from redispatch.core.rules import header, identifiers, times
from redispatch.core.rules.history import revisions
from redispatch.core.rules.history.record import Index, Record, whole_number
from redispatch.core.rules.history.revisions import counted_with
from redispatch.core.rules.history.rule import (
    Clash,
    Clashes,
    LinkKeys,
    Links,
    fields,
    history_rule,
    naming,
)
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, at, every_series, rule
from redispatch.core.wording import listing, quote

LAYOUT = market.LAYOUT._replace(
    name="Kaskade",
    one_day=False,
    shared_revisions=True,
    series=(market.SERIES._replace(resource="ResourceObject"),),
    identifiers=Identifiers(grid_objects=("TimeSeries/ResourceObject",)),
)


# JOINED: The Kaskade.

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


# JOINED: The messages about one emergency measure, from both sides.

NAME, REVISION, CREATED = DEMAND_REFERENCE
BOUNDS = ("Available_Period/timeInterval/start", "Available_Period/timeInterval/end")
_REFERENCE = (STATUS, *under("TimeSeries", *DEMAND_REFERENCE))


def _parties(record: Record) -> tuple[str | None, str | None]:
    """Who demands the measure, and who carries it out."""
    sender, receiver = record.header.sender.id, record.header.receiver.id
    return (receiver, sender) if record.fields.get(STATUS) == OBSTACLE else (sender, receiver)


def _referring(
    index: Index, format_name: str
) -> Iterator[tuple[Record, list[Record], Record | None]]:
    """Each obstacle or lifting, the demands that it may mean, and the one that it does."""
    for record in index.of_format(format_name):
        status, header, given = record.fields.get(STATUS), record.header, record.parts[0].fields
        if status not in (OBSTACLE, LIFTING):
            continue
        demander, _ = parties = _parties(record)
        demands = [
            other
            for name in dict.fromkeys([given.get(NAME), header.identification])
            for other in index.named(demander, name)
            if other.format == format_name and other.fields.get(STATUS) == DEMAND
        ]
        # One measure may go to several grid operators.
        demands = [demand for demand in demands if _parties(demand) == parties] or demands
        revision = whole_number(given.get(REVISION))
        same_time = [d for d in demands if d.header.created == given.get(CREATED)]
        same_number = [
            d
            for d in demands
            if (d.header.identification, d.revision) == (given.get(NAME), revision)
        ]
        both = [demand for demand in same_number if demand in same_time]
        yield record, demands, next(iter(both + same_number + same_time), None)


@history_rule("history.demand", ERROR, fields(*_REFERENCE, *under("TimeSeries", *BOUNDS)))
def repeats_demand(index: Index, format_name: str) -> Clashes:
    """An obstacle or a lifting repeats the header of its demand; an obstacle also start and end."""
    for record, _, demand in _referring(index, format_name):
        if demand is None:
            continue
        series, header = record.parts[0], demand.header
        due = {NAME: header.identification, CREATED: header.created}
        if whole_number(series.fields.get(REVISION)) != demand.revision:
            due[REVISION] = header.revision
        # The demand that is meant may be one that we do not have.
        doubtful = _parties(record) != _parties(demand) or bool(record.arrived and REVISION in due)
        if record.fields.get(STATUS) == OBSTACLE:
            due |= {name: demand.parts[0].fields.get(name) for name in BOUNDS}
        for name, value in due.items():
            given = series.fields.get(name)
            if given is not None and value is not None and given != value:
                found = f"{name.rpartition('/')[2]} is {quote(given)}"
                message = f"{found}, but the demand in {demand.path} has {quote(value)}"
                yield Clash(record, series.place, demand, message, doubtful)


@history_rule("history.measure", WARNING, fields(*_REFERENCE))
def same_measure(index: Index, format_name: str) -> Clashes:
    """The demand that a message names exists, and has the message's own mRID."""
    for record, demands, demand in _referring(index, format_name):
        if demand is None and demands:
            message = (
                f"the demand that it names is not among the files; {demands[-1].path} is another"
            )
            yield Clash(record, record.parts[0].place, demands[-1], message)
        elif demand and demand.header.identification != record.header.identification:
            due = f"its demand in {demand.path} has {quote(demand.header.identification or '')}"
            message = f"all messages about a measure share one mRID, and {due}"
            yield Clash(record, record.layout.identification, demand, message)


@history_rule("history.after-lifting", ERROR, fields(STATUS))
def after_lifting(index: Index, format_name: str) -> Clashes:
    """No revision follows a lifting."""
    for lifting in index.distinct(format_name):
        if lifting.fields.get(STATUS) != LIFTING:
            continue
        for record in counted_with(index, lifting):
            status = record.fields.get(STATUS)
            if (record.revision or 0) <= (lifting.revision or 0) or status is None:
                continue
            if _parties(record) == _parties(lifting):
                found = f"revision {record.revision} follows the lifting in {lifting.path}"
                # A second lifting is still the last message, and an obstacle may have crossed it.
                crossed = status == OBSTACLE and record.created < lifting.created
                message, doubtful = f"{found}, which must be last", crossed or status == LIFTING
                yield Clash(record, record.layout.revision, lifting, message, doubtful)


def _its_measure(record: Record) -> LinkKeys:
    header, given = record.header, record.parts[0].fields
    for party in (header.sender.id, header.receiver.id):
        yield from naming(party, header.identification, given.get(REVISION))
        yield from naming(party, given.get(NAME), given.get(REVISION))


LINKS = Links(wanted=_its_measure)
HISTORY_RULES = (
    *revisions.COUNTING,
    revisions.type_changed,
    repeats_demand,
    same_measure,
    after_lifting,
)

FORMAT = Format(LAYOUT, RULES, HISTORY_RULES, LINKS)
