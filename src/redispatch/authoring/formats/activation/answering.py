"""Answers an order with an activation response (A41): what is confirmed, and what differs."""

import re
from collections.abc import Collection, Iterator, Mapping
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
from redispatch.core.language import tr
from redispatch.errors import CannotBuild

REASON, TEXT = "Reason/ReasonCode", "Reason/ReasonText"
AVAILABLE = "A06"
SEE_TEXT = "A95"
_REASON_FIELDS = (REASON, "Reason[2]/ReasonCode")
# The reason codes that belong to a series rather than to a point.
_SERIES_REASONS = {"A57", "A96"}
# What an order says about its own origin, or in its own words.
_NOT_REPEATED = ("Original", "SendersDocumentDateTime", "SendersTimeSeries", "Reason")


def response(
    order: Document, created: datetime, instead: Changes, reason: str | None, text: str | None
) -> FollowUp:
    """The order's call-offs, with the values of `instead` and A44 where they differ."""
    layout = order.layout
    ordered = _call_offs(order)
    sender_roles = field_type(order.schema.root, layout.sender_role)
    if sender_roles and not sender_roles.accepts(order.header.receiver.role or ""):
        role = order.root[layout.receiver_role].label
        raise CannotBuild(tr("the format has no answer from {role}", role=role))
    reason_fields = _reason_fields(order, reason, text)

    recipes = []
    remarks: list[str] = []
    for series in ordered:
        events = instead.get(series.identification, [])
        shortfalls = _shortfalls(series, events)
        series_reasons = {}
        if shortfalls:
            series_reasons = reason_fields or _series_reasons(events)
        recipes.append(_answered_series(order, series, shortfalls, series_reasons))
        remarks += _shortfall_remarks(order, series, shortfalls)
    if remarks:
        remarks.append(tr("the rest of the order is confirmed"))
    elif reason_fields:
        problem = tr("a reason is given, but no value that differs from the order")
        raise CannotBuild(f"{problem}; {_how_to_differ(order)}")
    else:
        remarks.append(tr("the order is confirmed"))
    if instead.keys() - {series.identification for series in ordered}:
        remarks.append(tr("the schedules are passed over, since an answer has none"))

    header = {"DocumentType": RESPONSE, layout.created: utc_second(created)}
    header |= reference_to(order)
    header |= party_fields(layout, order.header.receiver, order.header.sender)
    assert order.entry
    return FollowUp(Recipe(order.entry, as_given(header), order.period, recipes), remarks)


def with_call_offs(order: Document) -> list[Series]:
    """The series that order something; if none does, all of them."""
    every = _call_offs(order)
    return [series for series in every if _orders_something(series)] or every


def reference_to(order: Document) -> dict[str, str]:
    """The header fields that an answer takes from its order."""
    reference = (order.header.identification or "", order.header.revision or "")
    fields = dict(zip(ORDER_REFERENCE, reference, strict=True))
    fields["ProcessType"] = order.root["ProcessType"].code
    return fields


def answering_parties(
    order: Document, sender: Party | str | None, receiver: Party | str | None
) -> tuple[Party, Party]:
    """The sender and receiver that a caller has named for an answer, completed from the order."""
    due_sender, due_receiver = order.header.receiver, order.header.sender
    sender = _completed(sender, due_sender)
    receiver = _completed(receiver, due_receiver)
    if sender.id != due_sender.id or receiver.id != due_receiver.id:
        raise CannotBuild(
            tr(
                "the answer to this order goes from {sender} to {receiver}",
                sender=due_sender.id,
                receiver=due_receiver.id,
            )
        )
    return sender, receiver


def with_answer_codes(
    order: Document, recipe: SeriesRecipe, blank: Collection[datetime]
) -> SeriesRecipe:
    """A caller's series with the codes of an answer. It named no value for the `blank` starts."""
    series = _series_answered_by(recipe, order)
    if recipe.span != series.span:
        raise CannotBuild(
            tr("an answer to this order covers {period}", period=local_range(series.span))
        )
    ordered = events_of(series)
    instead = []
    for due, text in zip(ordered, recipe.points.values, strict=False):
        event = Event(due.span, Given(text))
        if due.span.start in blank:
            event = event._replace(fields={REASON: Given("")})
        instead.append(event)
    lowered = {event.span for event in _shortfalls(series, instead)}

    reasons: dict[int, Mapping[str, Given]] = {}
    for index, due in enumerate(ordered):
        stated = recipe.points.fields.get(index, {})
        if due.span in lowered:
            others = [code for code in stated.values() if code.text != LOWERED]
            reasons[index] = dict(zip(_REASON_FIELDS, [Given(LOWERED), *others], strict=False))
        else:
            reasons[index] = stated or _fixing_reason(due)
    return recipe._replace(points=recipe.points._replace(fields=reasons))


def _call_offs(order: Document) -> list[Series]:
    """The series of an order without its schedules. Refuses any other document."""
    if order.layout.name != LAYOUT.name or order.type != ORDER:
        found = order.schema.format
        if order.type:
            found = tr("{format} of type {type}", format=found, type=order.type)
        raise CannotBuild(
            tr(
                "only an order ({format} of type {type}) is answered, not {found}",
                format=LAYOUT.name,
                type=ORDER,
                found=found,
            )
        )
    return [series for series in order.series if series.layout == order.layout.series[0]]


def _orders_something(series: Series) -> bool:
    idle = idle_of(series)
    return any(_is_ordered(event, idle) for event in events_of(series))


def _is_ordered(event: Event, idle: int) -> bool:
    """Whether a value asks for something. Without a reason, neither 0 nor the idle value does."""
    return bool(event.fields) or Decimal(event.value.text) not in (0, idle)


def _completed(named: Party | str | None, due: Party) -> Party:
    party = as_party(named or due)
    return Party(party.id, party.role or due.role, party.scheme or due.scheme)


def _series_answered_by(recipe: SeriesRecipe, order: Document) -> Series:
    nature = [recipe.fields[name].text for name in NATURE]
    for series in _call_offs(order):
        if [series[name].code for name in NATURE] == nature:
            return series
    raise CannotBuild(tr("the order has no series of this direction, business type and unit"))


def _shortfalls(series: Series, instead: list[Event]) -> list[Event]:
    """The quarter hours that differ from the order. One value for all day skips the idle ones."""
    check_within(series, instead)
    ordered = events_of(series)
    idle = idle_of(series)
    is_delta = series["BusinessType"].code == DELTA
    is_setpoint_in_megawatts = idle != 0 and series.unit != "P1"
    shortfalls = []
    faults: list[tuple[str, str]] = []
    for event in instead:
        value = Decimal(event.value.text)
        is_blank = event.fields.get(REASON) == Given("")
        is_for_all_day = event.span == series.span
        for due in clipped(ordered, *event.span):
            demand = Decimal(due.value.text)
            time = local_range(due.span)
            if not _is_ordered(due, idle):
                if value not in (demand, idle) and not is_for_all_day:
                    fault = tr("{series} orders nothing for {time}", series=series.title, time=time)
                    faults.append((event.origin, fault))
            elif is_blank and is_setpoint_in_megawatts:  # with A44, the idle 100 is 100 MW
                fault = tr("give the MW that can be kept to for {time}", time=time)
                faults.append((event.origin, fault))
            elif is_delta and value > demand:
                fault = tr(
                    "{value} exceeds the {demand} ordered for {time}",
                    value=value,
                    demand=demand,
                    time=time,
                )
                faults.append((event.origin, fault))
            elif value != demand:
                reason = {REASON: Given(LOWERED), TEXT: event.fields.get(TEXT, Given(""))}
                shortfalls.append(event._replace(span=due.span, fields=reason))
    origins = [origin for origin, _ in faults]
    messages = [message for _, message in faults]
    problems = Problems()
    problems.add_each(enumerate(messages), origins.__getitem__)
    problems.raise_if_any()
    return shortfalls


def _answered_series(
    order: Document, series: Series, shortfalls: list[Event], reasons: Mapping[str, str]
) -> SeriesRecipe:
    """A series of the answer: the ordered values, but for the shortfalls."""
    confirmed = [event._replace(fields=_fixing_reason(event)) for event in events_of(series)]
    recipe = with_events(order, series, laid_over(confirmed, shortfalls))
    fields = {
        name: given for name, given in recipe.fields.items() if not name.startswith(_NOT_REPEATED)
    }
    return recipe._replace(fields=fields | as_given({"Status": AVAILABLE, **reasons}))


def _shortfall_remarks(order: Document, series: Series, shortfalls: list[Event]) -> Iterator[str]:
    """Remarks such as "10:00–11:00 1.5 MW instead of 4 MW (A44)".

    They name the ordered value too, since 0 is nothing of a delta, but the utmost of a setpoint.
    """
    ordered = events_of(series)
    unit = VOCABULARY.units[series.unit or ""]
    stretches = []
    for shortfall in shortfalls:
        (due,) = clipped(ordered, *shortfall.span)
        comparison = tr(
            "{value:f} {unit} instead of {demand:f} {unit}",
            value=Decimal(shortfall.value.text).normalize(),
            unit=unit,
            demand=Decimal(due.value.text).normalize(),
        )
        stretches.append(Stretch(shortfall.span, comparison))
    for span, values in joined(stretches):
        yield f"{series.title}: {local_range(span, whole_day(order.period))} {values} ({LOWERED})"


def _how_to_differ(order: Document) -> str:
    """Advice on how to decline an order. For a setpoint, 0 would promise a standstill."""
    if any(series["BusinessType"].code == SETPOINT for series in with_call_offs(order)):
        return tr(
            "give the level that the plant will keep in place of the setpoint, as FROM-TO=LEVEL"
        )
    return tr("give what can be done instead, such as 00:00-24:00=0 for no part of a delta")


def _reason_fields(order: Document, reason: str | None, text: str | None) -> dict[str, str]:
    """The fields for a caller's reason. One that is no code, nor a code's meaning, is the text."""
    code = as_code(field_type(order.schema.root, f"ActivationTimeSeries/{REASON}"), reason or "")
    if text:
        return {REASON: code or SEE_TEXT, TEXT: text}
    if not reason:
        return {}
    if re.fullmatch("[A-Za-z][0-9]{2}", code):
        return {REASON: code}
    return {REASON: SEE_TEXT, TEXT: reason}


def _series_reasons(events: list[Event]) -> dict[str, str]:
    """The reasons that a table gives beside its values, but that belong to the series."""
    codes = {code.text for event in events for code in event.fields.values()}
    return dict(zip(_REASON_FIELDS, sorted(codes & _SERIES_REASONS), strict=False))


def _fixing_reason(event: Event) -> dict[str, Given]:
    """The code that says how a value is fixed, which also tells it from an idle one."""
    for name, code in event.fields.items():
        if name.endswith("ReasonCode") and code.text.startswith("Z"):
            return {REASON: code}
    return {}
