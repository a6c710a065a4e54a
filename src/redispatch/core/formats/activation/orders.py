"""Finds the order that an answer is for."""

from collections import defaultdict
from collections.abc import Iterator

from redispatch.core.days import local_range
from redispatch.core.formats.activation import ORDER, ORDER_REFERENCE
from redispatch.core.rules.history.forwarded import references
from redispatch.core.rules.history.record import Index, Part, Record, whole_number
from redispatch.core.rules.history.rule import Clash, Clashes, LinkKey, LinkKeys, Links, naming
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


ORDER_LINKS = Links(filed=_as_order, wanted=_its_order)
