"""The activation response (A41) to an order."""

import re
from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal

from redispatch.document import Document, Party, Series
from redispatch.document.fields import as_code, field_type
from redispatch.drafting.events import Event
from redispatch.drafting.following.changes import Changes, check_within
from redispatch.drafting.following.copying import as_given, events_of, with_events
from redispatch.drafting.following.overlay import clipped, laid_over
from redispatch.drafting.following.sequel import Sequel
from redispatch.drafting.parties import party_fields
from redispatch.drafting.recipe import Given, Problems, Recipe, SeriesRecipe
from redispatch.errors import CannotBuild
from redispatch.formats.activation import DELTA, LAYOUT, LOWERED, ORDER, ORDER_REFERENCE, RESPONSE
from redispatch.timeseries.curves import Stretch, joined
from redispatch.timeseries.days import local_range, utc_second, whole_day

AVAILABLE, SEE_TEXT = "A06", "A95"
REASON, TEXT = "Reason/ReasonCode", "Reason/ReasonText"
# What an order says about its own origin, or in its own words.
_NOT_REPEATED = ("Original", "SendersDocumentDateTime", "SendersTimeSeries", "Reason")


def call_offs(order: Document) -> list[Series]:
    if order.layout.name != LAYOUT.name or order.type != ORDER:
        found = f"{order.schema.format} of type {order.type}" if order.type else order.schema.format
        raise CannotBuild(f"only an order ({LAYOUT.name} of type {ORDER}) is answered, not {found}")
    return [series for series in order.series if series.layout == order.layout.series[0]]


def with_call_offs(order: Document) -> list[Series]:
    """The series that order something; else all."""
    every = call_offs(order)
    return [s for s in every if any(_is_ordered(s, e) for e in events_of(s))] or every


def reference_to(order: Document) -> dict[str, str]:
    named = (order.header.identification or "", order.header.revision or "")
    return dict(zip(ORDER_REFERENCE, named, strict=True)) | {
        "ProcessType": order.root["ProcessType"].code
    }


def mirrored(order: Document, sender: Party, receiver: Party) -> tuple[Party, Party]:
    """The parties that a caller has named for an answer, completed from the order."""
    due = (order.header.receiver, order.header.sender)
    if (sender.id, receiver.id) != (due[0].id, due[1].id):
        raise CannotBuild(f"the answer to this order goes from {due[0].id} to {due[1].id}")
    first, second = (
        Party(own.id, own.role or other.role, own.scheme or other.scheme)
        for own, other in zip((sender, receiver), due, strict=True)
    )
    return first, second


def response(
    order: Document, created: datetime, instead: Changes, reason: str | None, text: str | None
) -> Sequel:
    """The order's call-offs, with the values of `instead` and A44 where they differ."""
    layout, header, ordered = order.layout, order.header, call_offs(order)
    roles = field_type(order.schema.root, layout.sender_role)
    if roles and not roles.accepts(header.receiver.role or ""):
        raise CannotBuild(f"the format has no answer from {order.root[layout.receiver_role].label}")
    why, made, remarks = _reason_fields(order, reason, text), [], list[str]()
    for series in ordered:
        lowered = list(_lowered(series, instead.get(series.identification, [])))
        confirmed = [e._replace(fields=_fixing(e)) for e in events_of(series)]
        recipe = with_events(order, series, laid_over(confirmed, lowered))
        fields = {n: own for n, own in recipe.fields.items() if not n.startswith(_NOT_REPEATED)}
        fields |= as_given({"Status": AVAILABLE} | (why if lowered else {}))
        made.append(recipe._replace(fields=fields))
        for span, value in joined(Stretch(event.span, event.value.text) for event in lowered):
            time = local_range(span, whole_day(order.period))
            remarks.append(f"{series.title}: {time} {value} instead of the order ({LOWERED})")
    if why and not remarks:
        raise CannotBuild("a reason is given, but no value that differs from the order")
    own = {layout.type or "": RESPONSE, layout.created: utc_second(created)} | reference_to(order)
    own |= party_fields(layout, header.receiver, header.sender)
    assert order.entry
    remarks.append("the rest of the order is confirmed" if remarks else "the order is confirmed")
    if instead.keys() - {series.identification for series in ordered}:
        remarks.append("the schedules are passed over, since an answer has none")
    return Sequel(Recipe(order.entry, as_given(own), order.period, made), remarks)


def _fixing(event: Event) -> dict[str, Given]:
    """The code that says how a value is fixed, which also tells it from an idle one."""
    codes = (own for name, own in event.fields.items() if name.endswith("ReasonCode"))
    code = next((code for code in codes if code.text.startswith("Z")), None)
    return {REASON: code} if code else {}


def _is_ordered(series: Series, event: Event) -> bool:
    is_delta = series["BusinessType"].code == DELTA
    return bool(event.fields) or Decimal(event.value.text) != (0 if is_delta else 100)


def _lowered(series: Series, instead: list[Event]) -> Iterator[Event]:
    """The quarter hours that differ from the order. One value for all day skips the idle ones."""
    check_within(series, instead)
    ordered, is_delta = events_of(series), series["BusinessType"].code == DELTA
    faults: list[tuple[str, str]] = []
    for event in instead:
        for due in clipped(ordered, *event.span):
            value, demand = Decimal(event.value.text), Decimal(due.value.text)
            time = local_range(due.span)
            if value == demand or (event.span == series.span and not _is_ordered(series, due)):
                continue
            if not _is_ordered(series, due):
                faults.append((event.origin, f"{series.title} orders nothing for {time}"))
            elif is_delta and value > demand:
                faults.append((event.origin, f"{value} exceeds the {demand} ordered for {time}"))
            else:
                text = {TEXT: event.fields[TEXT]} if TEXT in event.fields else {}
                yield event._replace(span=due.span, fields={REASON: Given(LOWERED)} | text)
    problems = Problems()
    problems.add_each(enumerate(fault for _, fault in faults), lambda index: faults[index][0])
    problems.raise_if_any()


def _reason_fields(order: Document, reason: str | None, text: str | None) -> dict[str, str]:
    """A reason that is neither a code nor the meaning of one is the text."""
    code = as_code(field_type(order.schema.root, f"ActivationTimeSeries/{REASON}"), reason or "")
    if code and not text and not re.fullmatch("[A-Za-z][0-9]{2}", code):
        code, text = "", reason
    return {REASON: code or SEE_TEXT, TEXT: text} if text else {REASON: code} if code else {}


def marked(order: Document, own: SeriesRecipe) -> SeriesRecipe:
    """A series that a caller has made, with A44 where it falls short of the order."""
    nature = ("Direction", "BusinessType", "MeasureUnit")
    given = [own.fields[name].text for name in nature]
    series = next((s for s in call_offs(order) if given == [s[n].code for n in nature]), None)
    if series is None:
        raise CannotBuild("the order has no series of this direction, business type and unit")
    fields = dict(own.points.fields)
    for index, (due, text) in enumerate(zip(events_of(series), own.points.values, strict=False)):
        value, demand = Decimal(text), Decimal(due.value.text)
        short = value < demand if series["BusinessType"].code == DELTA else value != demand
        stated = [code for code in fields.get(index, {}).values() if code.text != LOWERED]
        if short and _is_ordered(series, due):
            names = (REASON, "Reason[2]/ReasonCode")
            fields[index] = dict(zip(names, [Given(LOWERED), *stated], strict=False))
    return own._replace(points=own.points._replace(fields=fields))
