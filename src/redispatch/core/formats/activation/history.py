"""An activation response or a tender reduction against its order, and what a forwarder may do."""

from collections.abc import Iterator
from decimal import Decimal

from redispatch.core.curves import Stretch, joined
from redispatch.core.days import Span, local_range
from redispatch.core.document.layout import under
from redispatch.core.formats.activation import DELTA, LOWERED, NATURE, ORDER_REFERENCE, ORDERED
from redispatch.core.formats.activation.orders import (
    ORDER_LINKS,
    REVISION,
    answers,
    call_offs,
    other_subject,
)
from redispatch.core.report import Severity
from redispatch.core.rules.history import revisions
from redispatch.core.rules.history.field_changes import FieldChange
from redispatch.core.rules.history.forwarded import forwarded_with
from redispatch.core.rules.history.forwarded_content import Liberties
from redispatch.core.rules.history.record import Index, Part, Record
from redispatch.core.rules.history.rule import Clash, Clashes, fields, history_rule
from redispatch.core.rules.history.series_changes import SeriesPair
from redispatch.core.rules.rule import ERROR, WARNING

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
        ordered = {_nature(part): part for part in call_offs(order)}
        for part in call_offs(answer):
            demand = ordered.get(_nature(part))
            short = _unmarked(demand, part) if demand else ()
            if unmarked := joined(s for s in short if s.span.end > answer.created):
                found = f"{part.title} falls short of the order in {order.path}"
                message = f"{found} for {local_range(unmarked[0].span)}; expected the reason A44"
                yield Clash(answer, part.place, order, message)


def _nature(part: Part) -> tuple[str | None, ...]:
    return tuple(part.fields.get(name) for name in NATURE)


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


_LIBERTIES = Liberties(
    _forwarders_change,
    past_is_ignored=True,
    whole=True,
    reads=fields(*ORDER_REFERENCE, f"{_SERIES}/Status", _REASON),
)
LINKS = ORDER_LINKS
HISTORY_RULES = (
    *revisions.COUNTING,
    revisions.day_changed.as_warning(),
    forwarded_with(_LIBERTIES),
    same_subject,
    same_kind,
    order_revision,
    shortfall,
)
