"""History rules on the messages about one emergency measure, from both sides."""

from collections.abc import Iterator

from redispatch.core.document.layout import under
from redispatch.core.formats import History
from redispatch.core.formats.kaskade import DEMAND, DEMAND_REFERENCE, LIFTING, OBSTACLE, STATUS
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
from redispatch.core.rules.rule import ERROR, WARNING
from redispatch.core.wording import quote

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


HISTORY = History(
    rules=(
        *revisions.COUNTING,
        revisions.type_changed,
        repeats_demand,
        same_measure,
        after_lifting,
    ),
    links=Links(wanted=_its_measure),
)
