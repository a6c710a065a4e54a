"""An activation response or a tender reduction against its order, and what a forwarder may do."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from redispatch.core.curves import Stretch, joined
from redispatch.core.days import Span, local_range
from redispatch.core.document.layout import under
from redispatch.core.document.matching import SeriesIndex
from redispatch.core.formats import History
from redispatch.core.formats.activation import (
    DELTA,
    LOWERED,
    NATURE,
    ORDER,
    ORDER_REFERENCE,
    ORDERED,
)
from redispatch.core.report import Severity
from redispatch.core.rules.history import revisions
from redispatch.core.rules.history.field_changes import FieldChange
from redispatch.core.rules.history.forwarded import forwarded_with, references
from redispatch.core.rules.history.forwarded_content import ForwardingPolicy
from redispatch.core.rules.history.record import Index, Part, Record, whole_number
from redispatch.core.rules.history.rule import (
    Clash,
    Clashes,
    LinkKey,
    LinkKeys,
    Links,
    fields,
    history_rule,
    naming,
)
from redispatch.core.rules.history.series_changes import SeriesPair
from redispatch.core.rules.rule import ERROR, WARNING
from redispatch.core.wording import quote

NAME, REVISION = ORDER_REFERENCE


def answers(index: Index, format_name: str) -> Iterator[tuple[Record, list[Record], Record | None]]:
    """Each answer, all revisions of its order, and the one that it names."""
    records, on_any_leg = index.of_format(format_name), defaultdict(list)
    for record in records:
        for topic in _as_order(record):
            on_any_leg[topic].append(record)
    for answer in (record for record in records if record.header.type != ORDER):
        named = index.named(answer.header.receiver.id, answer.fields.get(NAME))
        if orders := [r for r in named if r.header.type == ORDER and r.fingerprint]:
            meant = [r for r in orders if r.revision == whole_number(answer.fields.get(REVISION))]
            fitting = [order for order in meant if not any(other_subject(answer, order))]
            yield answer, orders, next(iter(fitting + meant), None)
        elif orders := on_any_leg[_answered(answer)]:
            yield answer, orders, orders[-1]


def _call_off_topic(record: Record, name: str | None, revision: str | None) -> LinkKey:
    """Through a data provider, an answer may name the order as it was called on the other leg.

    Names are unique only for each sender, so there the resource and the day have to fit too.
    """
    resource = next((part.fields.get("ResourceObject") for part in call_offs(record)), None)
    return "order", name, whole_number(revision), resource, str(record.period)


def _as_order(record: Record) -> LinkKeys:
    own = record.header.identification, record.header.revision
    for name, revision in [own, *((r.identification, r.revision) for r in references(record))]:
        if name is not None and record.header.type == ORDER:
            yield _call_off_topic(record, name, revision)


def _answered(answer: Record) -> LinkKey:
    return _call_off_topic(answer, answer.fields.get(NAME), answer.fields.get(REVISION))


def call_offs(record: Record) -> list[Part]:
    return [part for part in record.parts if part.element == record.layout.series[0].element]


def other_subject(answer: Record, order: Record) -> Clashes:
    if answer.period and order.period and answer.period != order.period:
        due = f"its order in {order.path} is for {local_range(order.period)}"
        message = f"the answer is for {local_range(answer.period)}, but {due}"
        overlap = answer.period.start < order.period.end and order.period.start < answer.period.end
        yield Clash(answer, answer.layout.period, order, message, doubtful=overlap)
    ordered = [code for part in call_offs(order) if (code := part.fields.get("ResourceObject"))]
    for part in call_offs(answer):
        if (resource := part.fields.get("ResourceObject")) and ordered and resource not in ordered:
            due = f"the order in {order.path} is for {quote(ordered[0])}"
            yield Clash(answer, part.place, order, f"{part.title} is for {quote(resource)}, {due}")


def _its_order(answer: Record) -> LinkKeys:
    if name := answer.fields.get(NAME):
        yield from naming(answer.header.receiver.id, name, answer.fields.get(REVISION))
        yield _answered(answer)


ACTIVATED = "A07"
# Balance responsible party, producer and supplier hear of a call-off, but do not carry it out.
ONLY_INFORMED = ("A08", "A21", "Z01")
_SERIES = "ActivationTimeSeries"
_SUBJECT = (*ORDER_REFERENCE, f"{_SERIES}/ResourceObject")
_KIND = (*_SUBJECT, *under(_SERIES, *NATURE))
_REASON = f"{_SERIES}/Period/Interval/Reason/ReasonCode"


@history_rule("history.order", ERROR, fields(*_SUBJECT))
def same_subject(index: Index, format_name: str) -> Clashes:
    """An answer is for the day and the resource of its order."""
    for answer, _, order in answers(index, format_name):
        yield from other_subject(answer, order) if order else ()


@history_rule("history.order-kind", WARNING, fields(*_KIND))
def same_kind(index: Index, format_name: str) -> Clashes:
    """Each series of an answer has the direction, instruction and unit of one in its order."""
    for answer, _, order in answers(index, format_name):
        for part in call_offs(answer) if order else ():
            assert order
            pairs = [SeriesPair(order, demand, answer, part) for demand in call_offs(order)]
            if nearest := min(pairs, key=lambda pair: len(pair.changes(NATURE)), default=None):
                yield from nearest.clashes(nearest.changes(NATURE), ", its order")


@history_rule("history.order-revision", WARNING, fields(*_SUBJECT))
def order_revision(index: Index, format_name: str) -> Clashes:
    """The revision that an answer names exists."""
    for answer, orders, order in answers(index, format_name):
        if order is None and REVISION in answer.fields:
            found = f"the answer names revision {answer.fields[REVISION]} of its order"
            newest = f"the newest among the files is {orders[-1].revision}, in {orders[-1].path}"
            yield Clash(answer, REVISION, orders[-1], f"{found}; {newest}")


@history_rule("history.shortfall", WARNING, fields(*_KIND, _REASON))
def shortfall(index: Index, format_name: str) -> Clashes:
    """Where an answer falls short of its order, and the quarter hour is not over, it has A44."""
    for answer, _, order in answers(index, format_name):
        if order is None:
            continue
        ordered = SeriesIndex((part, part.fields) for part in call_offs(order))
        for part in call_offs(answer):
            demands = ordered.like(part.fields, NATURE)
            if not demands:
                continue
            short = _unmarked(demands[-1], part)
            if unmarked := joined(s for s in short if s.span.end > answer.created):
                found = f"{part.title} falls short of the order in {order.path}"
                message = f"{found} for {local_range(unmarked[0].span)}; expected the reason A44"
                yield Clash(answer, part.place, order, message)


def _unmarked(order: Part, answer: Part) -> Iterator[Stretch]:
    if order.curve is None or answer.curve is None:
        return
    demanded = {block.start: block for block in order.curve.blocks()}
    for position, start, end, value in answer.curve.blocks():
        if start is None or (due := demanded.get(start)) is None:
            continue
        if order.fields.get("BusinessType") == DELTA:
            short = Decimal(value) < Decimal(due.value)
        else:  # a setpoint can be missed on either side
            short = value != due.value and due.position in order.reasons
        if short and LOWERED not in answer.reasons.get(position, {}).values():
            yield Stretch(Span(start, end), LOWERED)


def _forwarders_change(record: Record, change: FieldChange, usual: Severity) -> Severity | None:
    # Each partner knows an order or a plan by the name under which it sent or got it.
    if change.name in ORDER_REFERENCE or change.name.startswith("Senders"):
        return None
    if change == ("Status", ORDERED, ACTIVATED):
        return None if record.header.receiver.role in ONLY_INFORMED else WARNING
    return WARNING if change.name.endswith("ReasonText") else usual


_LIBERTIES = ForwardingPolicy(
    _forwarders_change,
    past_is_ignored=True,
    needs_all_series=True,
    reads=fields(*ORDER_REFERENCE, f"{_SERIES}/Status", _REASON),
)


HISTORY = History(
    rules=(
        *revisions.COUNTING,
        revisions.day_changed.as_warning(),
        forwarded_with(_LIBERTIES),
        same_subject,
        same_kind,
        order_revision,
        shortfall,
    ),
    links=Links(filed=_as_order, wanted=_its_order),
)
