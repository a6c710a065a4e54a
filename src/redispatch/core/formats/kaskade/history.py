"""History rules on the messages about one emergency measure, from both sides."""

from datetime import datetime

from redispatch.core.days import CLOCK_TOLERANCE
from redispatch.core.document.layout import under
from redispatch.core.formats import History
from redispatch.core.formats.kaskade import DEMAND, DEMAND_REFERENCE, LIFTING, OBSTACLE, STATUS
from redispatch.core.language import tr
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
    if record.fields.get(STATUS) == OBSTACLE:
        return receiver, sender
    return sender, receiver


def _obstacles_and_liftings(index: Index, format_name: str) -> list[Record]:
    records = index.of_format(format_name)
    return [record for record in records if record.fields.get(STATUS) in (OBSTACLE, LIFTING)]


def _possible_demands(index: Index, record: Record) -> list[Record]:
    """The demands under the mRID that an obstacle or a lifting names, or under its own."""
    demander, _ = _parties(record)
    names = [record.parts[0].fields.get(NAME), record.header.identification]
    demands = []
    for name in dict.fromkeys(names):
        for other in index.named(demander, name):
            if other.fields.get(STATUS) == DEMAND:
                demands.append(other)
    # One measure may go to several grid operators.
    same_parties = [demand for demand in demands if _parties(demand) == _parties(record)]
    return same_parties or demands


def _named_demand(record: Record, demands: list[Record]) -> Record | None:
    """The demand that a message means: by its mRID and revision, its creation time, or both."""
    given = record.parts[0].fields
    number = given.get(NAME), whole_number(given.get(REVISION))
    same_number = [
        demand for demand in demands if (demand.header.identification, demand.revision) == number
    ]
    same_time = [demand for demand in demands if demand.header.created == given.get(CREATED)]
    same_in_both = [demand for demand in same_number if demand in same_time]
    for fitting in (same_in_both, same_number, same_time):
        if fitting:
            return fitting[0]
    return None


@history_rule("history.demand", ERROR, fields(*_REFERENCE, *under("TimeSeries", *BOUNDS)))
def repeats_demand(index: Index, format_name: str) -> Clashes:
    """An obstacle or a lifting repeats the header of its demand; an obstacle also start and end."""
    for record in _obstacles_and_liftings(index, format_name):
        demand = _named_demand(record, _possible_demands(index, record))
        if demand:
            yield from _mismatches(record, demand)


def _mismatches(record: Record, demand: Record) -> Clashes:
    """What an obstacle or a lifting says about its demand that the demand does not."""
    series = record.parts[0]
    names_other_revision = whole_number(series.fields.get(REVISION)) != demand.revision
    due = {NAME: demand.header.identification, CREATED: demand.header.created}
    if names_other_revision:
        due[REVISION] = demand.header.revision
    if record.fields.get(STATUS) == OBSTACLE:
        for name in BOUNDS:
            due[name] = demand.parts[0].fields.get(name)

    # The demand that is meant may be one that we do not have.
    is_other_demand = names_other_revision or record.header.type != demand.header.type
    may_be_on_its_way = is_other_demand and record.may_have_overtaken
    doubtful = may_be_on_its_way or _parties(record) != _parties(demand)
    for name, value in due.items():
        given = series.fields.get(name)
        if given is None or value is None:
            continue
        if given != value:
            message = tr(
                "{element} is {value}, but the demand in {file} has {due}",
                element=name.rpartition("/")[2],
                value=quote(given),
                file=demand.path,
                due=quote(value),
            )
            yield Clash(record, series.place, demand, message, doubtful)


@history_rule("history.measure", WARNING, fields(*_REFERENCE))
def same_measure(index: Index, format_name: str) -> Clashes:
    """The demand that a message names exists, and has the message's own mRID."""
    for record in _obstacles_and_liftings(index, format_name):
        demands = _possible_demands(index, record)
        if not demands:
            continue
        demand = _named_demand(record, demands)
        if demand is None:
            other = demands[-1]
            message = tr(
                "the demand that the message names is not among the files; "
                "{file} holds another one",
                file=other.path,
            )
            yield Clash(record, record.parts[0].place, other, message)
        elif demand.header.identification != record.header.identification:
            message = tr(
                "all messages about a measure share one mRID, "
                "but the demand in {file} has {identification}",
                file=demand.path,
                identification=quote(demand.header.identification or ""),
            )
            yield Clash(record, record.layout.identification, demand, message)


@history_rule("history.after-lifting", ERROR, fields(STATUS))
def after_lifting(index: Index, format_name: str) -> Clashes:
    """No revision follows a lifting."""
    for lifting in index.distinct(format_name):
        if lifting.fields.get(STATUS) != LIFTING:
            continue
        for record in counted_with(index, lifting):
            status = record.fields.get(STATUS)
            if status is None or _parties(record) != _parties(lifting):
                continue
            if (record.revision or 0) > (lifting.revision or 0):
                message = tr(
                    "revision {revision} follows the lifting in {file}, which must be last",
                    revision=record.revision,
                    file=lifting.path,
                )
                # A second lifting is still the last message, and an obstacle may have crossed it.
                has_crossed = status == OBSTACLE and record.created < _known_from(lifting)
                doubtful = has_crossed or status == LIFTING
                yield Clash(record, record.layout.revision, lifting, message, doubtful)


def _known_from(lifting: Record) -> datetime:
    """From when the receiver of a lifting can be expected to know of it."""
    if lifting.arrived is None:
        return lifting.created
    return max(lifting.created, lifting.arrived) + CLOCK_TOLERANCE


def _measure_keys(record: Record) -> LinkKeys:
    """The keys of the messages about the same measure, from either side."""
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
    links=Links(wanted=_measure_keys),
)
