"""An activation response or a tender reduction against its order."""

from collections.abc import Iterator
from decimal import Decimal

from redispatch.formats.activation import DELTA, LOWERED, ORDER, ORDER_REFERENCE
from redispatch.messages.wording import quote
from redispatch.rules.history import Clash, Clashes, Index, Part, Record, history_rule, revisions
from redispatch.rules.history.forwarded import forwarded
from redispatch.rules.history.links import Links, Topics, naming
from redispatch.rules.history.record import whole_number
from redispatch.rules.rule import ERROR, WARNING
from redispatch.timeseries.curves import Stretch, joined
from redispatch.timeseries.days import Span, local_range

NAME, REVISION = ORDER_REFERENCE


def _answers(
    index: Index, format_name: str
) -> Iterator[tuple[Record, list[Record], Record | None]]:
    """Each answer, all revisions of its order, and the one that it names."""
    for answer in index.of_format(format_name):
        named = index.named(answer.header.receiver.id, answer.fields.get(NAME))
        orders = [record for record in named if record.header.type == ORDER and record.fingerprint]
        revision = whole_number(answer.fields.get(REVISION))
        if orders and answer.header.type != ORDER:
            yield answer, orders, next((r for r in orders if r.revision == revision), None)


def _call_offs(record: Record) -> list[Part]:
    return [part for part in record.parts if part.kind == record.layout.series[0]]


@history_rule("history.order", ERROR)
def same_subject(index: Index, format_name: str) -> Clashes:
    """An answer is for the day and the resource of its order."""
    for answer, _, order in _answers(index, format_name):
        if order is None:
            continue
        if answer.period and order.period and answer.period != order.period:
            due = f"its order in {order.path} is for {local_range(order.period)}"
            message = f"the answer is for {local_range(answer.period)}, but {due}"
            yield Clash(answer, answer.layout.period, order, message)
        ordered = _call_offs(order)[0].fields.get("ResourceObject", "")
        for part in _call_offs(answer):
            if (resource := part.fields.get("ResourceObject", "")) != ordered:
                due = f"the order in {order.path} is for {quote(ordered)}"
                yield Clash(
                    answer, part.place, order, f"{part.title} is for {quote(resource)}, {due}"
                )


@history_rule("history.order-revision", WARNING)
def order_revision(index: Index, format_name: str) -> Clashes:
    """The revision that an answer names exists."""
    for answer, orders, order in _answers(index, format_name):
        if order is None and REVISION in answer.fields:
            found = f"the answer names revision {answer.fields[REVISION]} of its order"
            newest = f"the newest among the files is {orders[-1].revision}, in {orders[-1].path}"
            yield Clash(answer, REVISION, orders[-1], f"{found}; {newest}")


@history_rule("history.shortfall", WARNING)
def shortfall(index: Index, format_name: str) -> Clashes:
    """Where an answer falls short of its order, it has A44."""
    for answer, _, order in _answers(index, format_name):
        if order is None or answer.period != order.period:
            continue
        ordered = {_nature(part): part for part in _call_offs(order)}
        for part in _call_offs(answer):
            demand = ordered.get(_nature(part))
            if unmarked := joined(_unmarked(demand, part)) if demand else None:
                found = f"{part.title} falls short of the order in {order.path}"
                message = f"{found} for {local_range(unmarked[0].span)}; expected the reason A44"
                yield Clash(answer, part.place, order, message)


def _nature(part: Part) -> tuple[str | None, ...]:
    return tuple(part.fields.get(name) for name in ("Direction", "BusinessType", "MeasureUnit"))


def _unmarked(order: Part, answer: Part) -> Iterator[Stretch]:
    if order.curve is None or answer.curve is None:
        return
    demanded = {block.position: Decimal(block.value) for block in order.curve.blocks()}
    for position, start, end, value in answer.curve.blocks():
        due = demanded.get(position, Decimal(value))
        if order.fields.get("BusinessType") == DELTA:
            short = Decimal(value) < due
        else:  # a setpoint can be missed on either side
            short = value != due and position in order.reasons
        if start and short and LOWERED not in answer.reasons.get(position, {}).values():
            yield Stretch(Span(start, end), LOWERED)


def _its_order(answer: Record) -> Topics:
    return naming(answer.header.receiver.id, answer.fields.get(NAME), answer.fields.get(REVISION))


LINKS = Links(wanted=_its_order)
HISTORY_RULES = (*revisions.DAILY, forwarded, same_subject, order_revision, shortfall)
