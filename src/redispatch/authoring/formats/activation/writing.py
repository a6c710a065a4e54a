"""Makes an order or an answer from values."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, ClassVar, Unpack

from redispatch.authoring.draft import Common, Draft, idle_value, span_of
from redispatch.authoring.events import Event, clipped
from redispatch.authoring.follow_ups.copying import events_of
from redispatch.authoring.follow_ups.follow_up import Pending
from redispatch.authoring.formats.activation.answering import (
    AVAILABLE,
    REASON,
    marked,
    mirrored,
    reference_to,
    response,
)
from redispatch.authoring.formats.beschaffungsanforderung import Transfer
from redispatch.authoring.formats.format import Form
from redispatch.authoring.given_values import is_blank
from redispatch.authoring.recipe import Given, Recipe
from redispatch.authoring.series_spec import SeriesSpec, spec_list
from redispatch.core.days import Span
from redispatch.core.document import Document, Party, Series
from redispatch.core.document.fields import series_fields
from redispatch.core.formats.activation import (
    LAYOUT,
    ORDER,
    ORDER_REFERENCE,
    ORDERED,
    RESPONSE,
    SETPOINT,
)
from redispatch.core.formats.families import OF_A_RESOURCE
from redispatch.core.reading.sources import Source
from redispatch.errors import CannotBuild

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

FIXED = "Z05"


@dataclass(frozen=True, kw_only=True)
class CallOff(SeriesSpec):
    """By default, a delta in MW. None, NaN or an unnamed time has no call-off.

    `direction` is "up" or "down" for a delta, and "feed-in" or "withdrawal" for a setpoint.
    `reason` is one code for all quarter hours with a call-off, or a code or None for each.
    In an order it defaults to Z05 (fixed in both directions). `status` defaults to A10 (ordered)
    in an order, and to A06 (available) in an answer.
    """

    resource: str
    area: str
    direction: str
    business_type: str = "A46"
    unit: str = "MAW"
    status: str | None = None
    reason: str | Sequence[str | None] | None = None

    ELEMENTS: ClassVar = OF_A_RESOURCE | {"MeasureUnit": "unit", "Status": "status"}

    def reasons(self, values: list[object], codes: Mapping[str, str]) -> Sequence[str | None]:
        if self.reason is not None and not isinstance(self.reason, str):
            if len(self.reason) != len(values):
                raise CannotBuild(f"got {len(self.reason)} reasons for {len(values)} values")
            # A reason beside the idle 100 would make it a setpoint.
            is_setpoint = codes["BusinessType"] == SETPOINT
            return [
                None if is_blank(reason) or (is_setpoint and value is None) else reason
                for value, reason in zip(values, self.reason, strict=True)
            ]
        return [None if says_idle(value, codes) else self.reason for value in values]


def says_idle(value: object, codes: Mapping[str, str]) -> bool:
    """A delta of 0 and a setpoint of 100 % ask for nothing, but a setpoint of 100 MW is real."""
    idle = idle_value(LAYOUT.series[0], codes)
    with suppress(ArithmeticError):
        return Decimal(str(value)) == idle and (idle == 0 or codes["MeasureUnit"] == "P1")
    return value is None


def activation(
    sender: Party | str | None = None,
    receiver: Party | str | None = None,
    day: date | None = None,
    series: CallOff | Iterable[CallOff] = (),
    *,
    schedules: Transfer | Iterable[Transfer] = (),
    answers: "tuple[str, int] | Source | DataclassInstance | None" = None,
    document_type: str | None = None,
    **common: Unpack[Common],
) -> Recipe | Pending:
    """An order (A96), or a response (A41) that `answers` an order.

    That is its identification and revision, or the order itself. This also gives the parties, the
    day and the reason codes, A44 among them; without `series`, it is confirmed.
    """
    specs, transfers = spec_list(series, CallOff), spec_list(schedules, Transfer)

    def drafted(span: Span) -> tuple[Draft, dict[str, str]]:
        draft = Draft(LAYOUT, span, common)
        kind = draft.document_type(document_type or (RESPONSE if answers else ORDER))
        for spec in specs:
            own = replace(spec, reason=FIXED) if kind == ORDER and spec.reason is None else spec
            draft.add(own, {"Status": ORDERED if kind == ORDER else AVAILABLE}, can_idle=True)
        if transfers and len(draft.layout.series) == 1:
            raise CannotBuild(f"{draft.entry} has no schedules")
        draft.add_each(transfers, Transfer, kind=1)
        return draft, {"DocumentType": kind, "ProcessType": "A41"}

    def answering(order: Document) -> Recipe:
        confirmed = response(order, order.created, {}, None, None).recipe.series
        draft, header = drafted(span_of(day) if day else order.period)
        for n, spec in enumerate(specs):
            blank = {start for start, value in draft.timed(spec) if is_blank(value)}
            draft.series[n] = marked(order, draft.series[n], blank)
        draft.series = draft.series if specs else confirmed + draft.series
        return draft.recipe(*mirrored(order, sender, receiver), header | reference_to(order))

    if answers is not None and not isinstance(answers, tuple | list):
        return Pending(answers, answering)
    if sender is None or receiver is None or day is None or not specs:
        raise TypeError("give sender, receiver, day and series, or the order itself as answers")
    draft, header = drafted(span_of(day))
    header |= zip(ORDER_REFERENCE, map(str, answers or ()), strict=False)
    return draft.recipe(sender, receiver, header)


# JOINED: The sheet for an order.

FORM = Form(
    "Each quarter hour needs a value. With a call-off, choose a reason beside it; "
    "without, enter 0 for a delta or 100 for a setpoint.",
    header={"DocumentType": "A96", "ProcessType": "A41"},
    columns=({"Status": "A10", "MeasureUnit": "MAW"},),
    notes={
        "DocumentType": "for a response, use `redispatch answer`",
        "Direction": "up or down for a delta, feed-in or withdrawal for a setpoint",
    },
)


# JOINED: The reason codes that go with changed values.


def _with_reasons(document: Document, series: Series, new: list[Event]) -> Iterator[Event]:
    """A call-off stays fixed as it was; a further one is fixed like the others, if they agree."""
    old, fields = events_of(series), series_fields(series)
    codes = {event.fields[REASON].text for event in old if REASON in event.fields} or {FIXED}
    for event in new:
        for was in clipped(old, *event.span):
            value, own = Decimal(event.value.text), event._replace(span=was.span)
            if event.fields:
                yield own
            elif value == Decimal(was.value.text):
                yield was
            elif document.type != ORDER:
                raise CannotBuild("answer the order again, and revise with that document")
            elif says_idle(value, fields):
                yield own
            elif was.fields or len(codes) == 1:
                yield own._replace(fields=was.fields or {REASON: Given(min(codes))})
            else:
                raise CannotBuild(f"{series.title} has several reason codes; give them in a table")


WITH_REASONS = _with_reasons
