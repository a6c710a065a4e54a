"""An activation response or a tender reduction against its order, and what a forwarder may do."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from redispatch.core.curves import Stretch, joined
from redispatch.core.days import Span, local_range
from redispatch.core.document.layout import under
from redispatch.core.formats import History
from redispatch.core.formats.activation import (
    DELTA,
    FOR_INFORMATION,
    LOWERED,
    NATURE,
    ORDER,
    ORDER_REFERENCE,
    ORDERED,
)
from redispatch.core.language import tr, translatable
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
# Balance responsible party, producer and supplier hear of a call-off, but do not carry it out.
ONLY_INFORMED = ("A08", "A21", "Z01")

# The paths of the fields that the rules read.
_SERIES = "ActivationTimeSeries"
_SUBJECT = (*ORDER_REFERENCE, f"{_SERIES}/ResourceObject")
_KIND = (*_SUBJECT, *under(_SERIES, *NATURE))
_REASON = f"{_SERIES}/Period/Interval/Reason/ReasonCode"


class AnsweredOrder(NamedTuple):
    """An answer, all revisions of its order, and the one that it names, if that is among them."""

    answer: Record
    all_revisions: list[Record]
    order: Record | None


def _answered_orders(index: Index, format_name: str) -> Iterator[AnsweredOrder]:
    """Each answer whose order is among the files."""
    records = index.of_format(format_name)
    orders_by_key = defaultdict(list)
    for record in records:
        for key in _keys_as_order(record):
            orders_by_key[key].append(record)
    for answer in records:
        if answer.header.type == ORDER:
            continue
        named = index.named(answer.header.receiver.id, answer.fields.get(NAME))
        orders = [record for record in named if record.header.type == ORDER and record.fingerprint]
        if orders:
            yield AnsweredOrder(answer, orders, _named_revision(answer, orders))
            continue
        on_other_leg = orders_by_key[_named_order_key(answer)]
        if on_other_leg:
            yield AnsweredOrder(answer, on_other_leg, on_other_leg[-1])


def _named_revision(answer: Record, orders: list[Record]) -> Record | None:
    """The revision that an answer names. If it was used twice, that for its day and resource."""
    revision = whole_number(answer.fields.get(REVISION))
    named = [order for order in orders if order.revision == revision]
    for order in named:
        if not any(_subject_clashes(answer, order)):
            return order
    return next(iter(named), None)


def _order_key(record: Record, name: str | None, revision: str | None) -> LinkKey:
    """The key of an order on either leg of its way through a data provider.

    An answer may name the order as it was called on the other leg. Names are unique only for each
    sender, so the resource and the day of `record` are part of the key.
    """
    return "order", name, whole_number(revision), _resource(record), str(record.period)


def _keys_as_order(record: Record) -> LinkKeys:
    """The keys that an order is filed under: by its own name, and by that of its original."""
    if record.header.type != ORDER:
        return
    if record.header.identification is not None:
        yield _order_key(record, record.header.identification, record.header.revision)
    for original in references(record):
        if original.identification is not None:
            yield _order_key(record, original.identification, original.revision)


def _named_order_key(answer: Record) -> LinkKey:
    return _order_key(answer, answer.fields.get(NAME), answer.fields.get(REVISION))


def _keys_of_its_order(answer: Record) -> LinkKeys:
    """All keys under which the order of an answer may be filed."""
    name = answer.fields.get(NAME)
    if name:
        yield from naming(answer.header.receiver.id, name, answer.fields.get(REVISION))
        yield _named_order_key(answer)


def _call_offs(record: Record) -> list[Part]:
    return [part for part in record.parts if part.element == _SERIES]


def _resource(record: Record) -> str | None:
    """The code of the one resource that a document is about."""
    return next((part.fields.get("ResourceObject") for part in _call_offs(record)), None)


@history_rule("history.order-resource", WARNING, fields(f"{_SERIES}/ResourceObject"))
def same_resource(index: Index, format_name: str) -> Clashes:
    """All revisions of an order are for the same resource."""
    for chain in index.chains(format_name):
        for old, new in pairwise(record for record in chain if record.header.type == ORDER):
            before, after = _resource(old), _resource(new)
            if before and after and before != after:
                message = tr(
                    "revision {revision} of the order is for {resource}, "
                    "but revision {earlier} in {file} is for {earlier_resource}",
                    revision=new.revision,
                    resource=quote(after),
                    earlier=old.revision,
                    file=old.path,
                    earlier_resource=quote(before),
                )
                yield Clash(new, _call_offs(new)[0].place, old, message)


def _subject_clashes(answer: Record, order: Record) -> Clashes:
    """The clashes of an answer that is for another day or resource than its order."""
    answered, ordered = answer.period, order.period
    if answered and ordered and answered != ordered:
        message = tr(
            "the answer is for {period}, but its order in {file} is for {due}",
            period=local_range(answered),
            file=order.path,
            due=local_range(ordered),
        )
        overlap = answered.start < ordered.end and ordered.start < answered.end
        yield Clash(answer, answer.layout.period, order, message, doubtful=overlap)

    codes = [part.fields.get("ResourceObject") for part in _call_offs(order)]
    resources = [code for code in codes if code]
    if not resources:
        return
    for part in _call_offs(answer):
        resource = part.fields.get("ResourceObject")
        if resource and resource not in resources:
            message = tr(
                "{series} is for {resource}, but the order in {file} is for {due}",
                series=part.title,
                resource=quote(resource),
                file=order.path,
                due=quote(resources[0]),
            )
            yield Clash(answer, part.place, order, message)


@history_rule("history.order", ERROR, fields(*_SUBJECT))
def same_subject(index: Index, format_name: str) -> Clashes:
    """An answer is for the day and the resource of its order."""
    for answer, _, order in _answered_orders(index, format_name):
        if order:
            yield from _subject_clashes(answer, order)


@history_rule("history.order-kind", WARNING, fields(*_KIND))
def same_kind(index: Index, format_name: str) -> Clashes:
    """Each series of an answer has the direction, instruction and unit of one in its order."""
    for answer, _, order in _answered_orders(index, format_name):
        if order is None:
            continue
        for part in _call_offs(answer):
            pairs = [SeriesPair(order, demand, answer, part) for demand in _call_offs(order)]
            if pairs:
                nearest = min(pairs, key=lambda pair: len(pair.changes(NATURE)))
                advice = translatable("an answer should match its order")
                yield from nearest.clashes(nearest.changes(NATURE), advice)


@history_rule("history.order-revision", WARNING, fields(*_SUBJECT))
def order_revision(index: Index, format_name: str) -> Clashes:
    """The revision that an answer names exists."""
    for answer, orders, order in _answered_orders(index, format_name):
        if order is None and REVISION in answer.fields:
            message = tr(
                "the answer names revision {revision} of its order; "
                "the newest among the files is {newest}, in {file}",
                revision=answer.fields[REVISION],
                newest=orders[-1].revision,
                file=orders[-1].path,
            )
            yield Clash(answer, REVISION, orders[-1], message)


@history_rule("history.shortfall", WARNING, fields(*_KIND, _REASON))
def shortfall(index: Index, format_name: str) -> Clashes:
    """Where an answer falls short of its order, and the quarter hour is not over, it has A44."""
    for answer, _, order in _answered_orders(index, format_name):
        if order is None:
            continue
        ordered = {_nature_of(part): part for part in _call_offs(order)}
        for part in _call_offs(answer):
            demand = ordered.get(_nature_of(part))
            if demand is None:
                continue
            shortfalls = _unmarked_shortfalls(demand, part)
            unmarked = joined(short for short in shortfalls if short.span.end > answer.created)
            if unmarked:
                message = tr(
                    "{series} falls short of the order in {file} for {time}; "
                    "expected the reason A44",
                    series=part.title,
                    file=order.path,
                    time=local_range(unmarked[0].span),
                )
                yield Clash(answer, part.place, order, message)


def _nature_of(call_off: Part) -> tuple[str | None, ...]:
    """The fields by which a series of an answer is matched to that of its order."""
    return tuple(call_off.fields.get(name) for name in NATURE)


def _unmarked_shortfalls(order: Part, answer: Part) -> Iterator[Stretch]:
    """The quarter hours in which an answer's series falls short of the order's, without A44."""
    if order.curve is None or answer.curve is None:
        return
    demanded = {block.start: block for block in order.curve.blocks()}
    for position, start, end, value in answer.curve.blocks():
        if start is None or start not in demanded:
            continue
        due = demanded[start]
        if order.fields.get("BusinessType") == DELTA:
            is_short = Decimal(value) < Decimal(due.value)
        else:  # a setpoint can be missed on either side
            is_short = value != due.value and due.position in order.reasons
        if is_short and LOWERED not in answer.reasons.get(position, {}).values():
            yield Stretch(Span(start, end), LOWERED)


def _severity_of_change(record: Record, change: FieldChange, usual: Severity) -> Severity | None:
    """How grave it is that a forwarder has changed a field. None if it may."""
    # Each partner knows an order or a plan by the name under which it sent or got it.
    if change.name in ORDER_REFERENCE or change.name.startswith("Senders"):
        return None
    if change == FieldChange("Status", ORDERED, FOR_INFORMATION):
        if record.header.receiver.role in ONLY_INFORMED:
            return None
        return WARNING
    if change.name.endswith("ReasonText"):
        return WARNING
    return usual


_FORWARDING = ForwardingPolicy(
    severity_of=_severity_of_change,
    past_is_ignored=True,
    needs_all_series=True,
    reads=fields(*ORDER_REFERENCE, f"{_SERIES}/Status", _REASON),
)


HISTORY = History(
    rules=(
        *revisions.COUNTING,
        revisions.day_changed.as_warning(),
        forwarded_with(_FORWARDING),
        same_resource,
        same_subject,
        same_kind,
        order_revision,
        shortfall,
    ),
    links=Links(filed=_keys_as_order, wanted=_keys_of_its_order),
)
