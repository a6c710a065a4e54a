"""The activation response (A41) to an order."""

import re
from collections.abc import Collection, Iterator
from datetime import datetime
from decimal import Decimal

from redispatch.authoring.draft import party_fields
from redispatch.authoring.events import Event, clipped, laid_over
from redispatch.authoring.field_names import as_code
from redispatch.authoring.follow_ups.changes import Changes, check_within
from redispatch.authoring.follow_ups.copying import as_given, events_of, idle_of, with_events
from redispatch.authoring.follow_ups.follow_up import FollowUp
from redispatch.authoring.formats.activation.vocabulary import VOCABULARY
from redispatch.authoring.recipe import Given, Problems, Recipe, SeriesRecipe
from redispatch.core.curves import Stretch, joined
from redispatch.core.days import local_range, utc_second, whole_day
from redispatch.core.document import Document, Party, Series
from redispatch.core.document.fields import field_type
from redispatch.core.document.header import as_party
from redispatch.core.formats.activation import (
    DELTA,
    LAYOUT,
    LOWERED,
    NATURE,
    ORDER,
    ORDER_REFERENCE,
    RESPONSE,
    SETPOINT,
)
from redispatch.errors import CannotBuild

# JOINED: Where what can be done differs from the order.

REASON, TEXT = "Reason/ReasonCode", "Reason/ReasonText"


def is_ordered(event: Event, idle: int) -> bool:
    """Without a reason code, BDEW has both 0 and the idle value mean that nothing is asked."""
    return bool(event.fields) or Decimal(event.value.text) not in (0, idle)


def shortfalls(series: Series, instead: list[Event]) -> list[Event]:
    """The quarter hours that differ from the order. One value for all day skips the idle ones."""
    check_within(series, instead)
    ordered, idle = events_of(series), idle_of(series)
    lowered, faults = [], list[tuple[str, str]]()
    for event in instead:
        for due in clipped(ordered, *event.span):
            value, demand = Decimal(event.value.text), Decimal(due.value.text)
            time, is_blank = local_range(due.span), event.fields.get(REASON) == Given("")
            if not is_ordered(due, idle):
                if value not in (demand, idle) and event.span != series.span:
                    faults.append((event.origin, f"{series.title} orders nothing for {time}"))
            elif is_blank and idle and series.unit != "P1":  # with A44, the idle 100 is 100 MW
                faults.append((event.origin, f"give the MW that can be kept to for {time}"))
            elif series["BusinessType"].code == DELTA and value > demand:
                faults.append((event.origin, f"{value} exceeds the {demand} ordered for {time}"))
            elif value != demand:
                why = {REASON: Given(LOWERED), TEXT: event.fields.get(TEXT, Given(""))}
                lowered.append(event._replace(span=due.span, fields=why))
    problems = Problems()
    problems.add_each(enumerate(fault for _, fault in faults), lambda index: faults[index][0])
    problems.raise_if_any()
    return lowered


def told(series: Series, lowered: list[Event], order: Document) -> Iterator[str]:
    """With the unit and the order, since 0 is nothing of a delta, but the utmost of a setpoint."""
    ordered, unit = events_of(series), VOCABULARY.units[series.unit or ""]

    def both(event: Event) -> str:
        pair = (event, *clipped(ordered, *event.span))
        return " instead of ".join(f"{Decimal(e.value.text).normalize():f} {unit}" for e in pair)

    for span, values in joined(Stretch(event.span, both(event)) for event in lowered):
        yield f"{series.title}: {local_range(span, whole_day(order.period))} {values} ({LOWERED})"


AVAILABLE, SEE_TEXT = "A06", "A95"
_REASONS, _OF_A_SERIES = (REASON, "Reason[2]/ReasonCode"), {"A57", "A96"}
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
    return [s for s in every if any(is_ordered(e, idle_of(s)) for e in events_of(s))] or every


def reference_to(order: Document) -> dict[str, str]:
    named = (order.header.identification or "", order.header.revision or "")
    return dict(zip(ORDER_REFERENCE, named, strict=True)) | {
        "ProcessType": order.root["ProcessType"].code
    }


def mirrored(order: Document, *named: Party | str | None) -> tuple[Party, Party]:
    """The sender and receiver that a caller has named for an answer, completed from the order."""
    due = (order.header.receiver, order.header.sender)
    sender, receiver = (as_party(own or other) for own, other in zip(named, due, strict=True))
    if (sender.id, receiver.id) != (due[0].id, due[1].id):
        raise CannotBuild(f"the answer to this order goes from {due[0].id} to {due[1].id}")
    first, second = (
        Party(own.id, own.role or other.role, own.scheme or other.scheme)
        for own, other in zip((sender, receiver), due, strict=True)
    )
    return first, second


def response(
    order: Document, created: datetime, instead: Changes, reason: str | None, text: str | None
) -> FollowUp:
    """The order's call-offs, with the values of `instead` and A44 where they differ."""
    layout, header, ordered = order.layout, order.header, call_offs(order)
    roles = field_type(order.schema.root, layout.sender_role)
    if roles and not roles.accepts(header.receiver.role or ""):
        raise CannotBuild(f"the format has no answer from {order.root[layout.receiver_role].label}")
    why, made, remarks = _reason_fields(order, reason, text), [], list[str]()
    for series in ordered:
        events = instead.get(series.identification, [])
        lowered = shortfalls(series, events)
        confirmed = [e._replace(fields=_fixing(e)) for e in events_of(series)]
        recipe = with_events(order, series, laid_over(confirmed, lowered))
        fields = {n: own for n, own in recipe.fields.items() if not n.startswith(_NOT_REPEATED)}
        fields |= as_given({"Status": AVAILABLE} | ((why or _beside(events)) if lowered else {}))
        made.append(recipe._replace(fields=fields))
        remarks += told(series, lowered, order)
    if why and not remarks:
        advice = _how_to_differ(order)
        raise CannotBuild(f"a reason is given, but no value that differs from the order; {advice}")
    own = {layout.type or "": RESPONSE, layout.created: utc_second(created)} | reference_to(order)
    own |= party_fields(layout, header.receiver, header.sender)
    assert order.entry
    remarks.append("the rest of the order is confirmed" if remarks else "the order is confirmed")
    if instead.keys() - {series.identification for series in ordered}:
        remarks.append("the schedules are passed over, since an answer has none")
    return FollowUp(Recipe(order.entry, as_given(own), order.period, made), remarks)


def _how_to_differ(order: Document) -> str:
    """For a setpoint, 0 is no refusal: it promises a standstill."""
    if any(series["BusinessType"].code == SETPOINT for series in with_call_offs(order)):
        return "give the level that the plant will keep in place of the setpoint, as FROM-TO=LEVEL"
    return "give what can be done instead, such as 00:00-24:00=0 for no part of a delta"


def _beside(events: list[Event]) -> dict[str, str]:
    """A table gives its reason beside the values, but A57 and A96 belong to the series."""
    codes = {code.text for event in events for code in event.fields.values()} & _OF_A_SERIES
    return dict(zip(_REASONS, sorted(codes), strict=False))


def _fixing(event: Event) -> dict[str, Given]:
    """The code that says how a value is fixed, which also tells it from an idle one."""
    codes = (own for name, own in event.fields.items() if name.endswith("ReasonCode"))
    code = next((code for code in codes if code.text.startswith("Z")), None)
    return {REASON: code} if code else {}


def _reason_fields(order: Document, reason: str | None, text: str | None) -> dict[str, str]:
    """A reason that is neither a code nor the meaning of one is the text."""
    code = as_code(field_type(order.schema.root, f"ActivationTimeSeries/{REASON}"), reason or "")
    if code and not text and not re.fullmatch("[A-Za-z][0-9]{2}", code):
        code, text = "", reason
    return {REASON: code or SEE_TEXT, TEXT: text} if text else {REASON: code} if code else {}


def marked(order: Document, own: SeriesRecipe, blank: Collection[datetime]) -> SeriesRecipe:
    """A caller's series with the codes of an answer. It named no value for the `blank` starts."""
    given = [own.fields[name].text for name in NATURE]
    series = next((s for s in call_offs(order) if given == [s[n].code for n in NATURE]), None)
    if series is None:
        raise CannotBuild("the order has no series of this direction, business type and unit")
    if own.span != series.span:
        raise CannotBuild(f"an answer to this order covers {local_range(series.span)}")
    due = events_of(series)
    instead = [
        Event(was.span, Given(text), "", {REASON: Given("")} if was.span.start in blank else {})
        for was, text in zip(due, own.points.values, strict=False)
    ]
    lowered, fields = {event.span for event in shortfalls(series, instead)}, {}
    for index, was in enumerate(due):
        fields[index] = stated = own.points.fields.get(index, {})
        if was.span in lowered:
            codes = [Given(LOWERED), *(code for code in stated.values() if code.text != LOWERED)]
            fields[index] = dict(zip(_REASONS, codes, strict=False))
        elif not stated:
            fields[index] = _fixing(was)
    return own._replace(points=own.points._replace(fields=fields))
