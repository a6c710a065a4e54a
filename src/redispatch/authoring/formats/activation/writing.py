"""Makes an order or an answer from values, and gives the changed values of an order reasons."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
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
    answering_parties,
    reference_to,
    response,
    with_answer_codes,
)
from redispatch.authoring.formats.beschaffungsanforderung import Transfer
from redispatch.authoring.formats.format import (
    LEAVE_AS_IT_IS,
    Form,
)
from redispatch.authoring.given_values import is_blank
from redispatch.authoring.recipe import Given, Recipe
from redispatch.authoring.series_spec import SeriesSpec, spec_list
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
from redispatch.core.language import tr, translatable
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
        if self.reason is None or isinstance(self.reason, str):
            return [None if _is_idle(value, codes) else self.reason for value in values]
        if len(self.reason) != len(values):
            raise CannotBuild(
                tr(
                    "got {reasons} reasons for {values} values",
                    reasons=len(self.reason),
                    values=len(values),
                )
            )
        reasons: list[str | None] = []
        for value, reason in zip(values, self.reason, strict=True):
            # A reason beside the idle 100 would make it a setpoint.
            is_idle_setpoint = value is None and codes["BusinessType"] == SETPOINT
            if is_idle_setpoint or is_blank(reason):
                reasons.append(None)
            else:
                reasons.append(reason)
        return reasons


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
    call_offs = spec_list(series, CallOff)
    transfers = spec_list(schedules, Transfer)
    if not document_type:
        document_type = RESPONSE if answers else ORDER

    def answer_to(order: Document) -> Recipe:
        confirmed = response(order, order.created, {}, None, None).recipe.series
        span = span_of(day) if day else order.period
        draft = Draft(LAYOUT, span, common)
        header = _add_series(draft, document_type, call_offs, transfers)
        for index, call_off in enumerate(call_offs):
            blank = {start for start, value in draft.timed(call_off) if is_blank(value)}
            draft.series[index] = with_answer_codes(order, draft.series[index], blank)
        if not call_offs:
            draft.series = confirmed + draft.series
        parties = answering_parties(order, sender, receiver)
        return draft.recipe(*parties, header | reference_to(order))

    if answers is not None and not isinstance(answers, tuple | list):
        return Pending(answers, answer_to)
    if sender is None or receiver is None or day is None or not call_offs:
        raise TypeError("give sender, receiver, day and series, or the order itself as answers")
    draft = Draft(LAYOUT, span_of(day), common)
    header = _add_series(draft, document_type, call_offs, transfers)
    if answers:
        header.update(zip(ORDER_REFERENCE, map(str, answers), strict=False))
    return draft.recipe(sender, receiver, header)


def _add_series(
    draft: Draft, usual_type: str, call_offs: list[CallOff], transfers: list[Transfer]
) -> dict[str, str]:
    """Adds the call-offs and the schedules, and returns the header fields that go with them."""
    document_type = draft.document_type(usual_type)
    is_order = document_type == ORDER
    status = ORDERED if is_order else AVAILABLE
    for call_off in call_offs:
        if is_order and call_off.reason is None:
            call_off = replace(call_off, reason=FIXED)
        draft.add(call_off, {"Status": status}, can_idle=True)
    if transfers and len(draft.layout.series) == 1:
        raise CannotBuild(tr("{format} has no schedules", format=draft.entry))
    draft.add_each(transfers, Transfer, kind=1)
    return {"DocumentType": document_type, "ProcessType": "A41"}


def with_reasons(document: Document, series: Series, new: list[Event]) -> Iterator[Event]:
    """The new values of an order's series, each with the reason code that it needs.

    A call-off stays fixed as it was; a further one is fixed like the others, if they agree.
    """
    old = events_of(series)
    fields = series_fields(series)
    codes = {event.fields[REASON].text for event in old if REASON in event.fields} or {FIXED}
    for event in new:
        value = Decimal(event.value.text)
        for earlier in clipped(old, *event.span):
            part = event._replace(span=earlier.span)
            if event.fields:
                yield part
            elif value == Decimal(earlier.value.text):
                yield earlier
            elif document.type != ORDER:
                raise CannotBuild(tr("answer the order again, and revise with that document"))
            elif _is_idle(value, fields):
                yield part
            elif earlier.fields:
                yield part._replace(fields=earlier.fields)
            elif len(codes) == 1:
                yield part._replace(fields={REASON: Given(min(codes))})
            else:
                raise CannotBuild(
                    tr(
                        "{series} has several reason codes; give them in a table",
                        series=series.title,
                    )
                )


def _is_idle(value: object, codes: Mapping[str, str]) -> bool:
    """Whether a value asks for nothing: None, a delta of 0, or a setpoint of 100 % (not MW)."""
    idle = idle_value(LAYOUT.series[0], codes)
    try:
        if Decimal(str(value)) != idle:
            return False
    except ArithmeticError:  # no number
        return value is None
    return idle == 0 or codes["MeasureUnit"] == "P1"


FORM = Form(
    advice=(
        translatable(
            "Each quarter hour needs a value. Where there is a call-off, choose a reason beside it."
        ),
        translatable(
            "Where there is none, enter 0 for a delta, or 100 for a setpoint in %. The blue "
            "heading offers MW and %."
        ),
    ),
    header={"DocumentType": "A96", "ProcessType": "A41"},
    columns=({"Status": "A10", "MeasureUnit": "MAW"},),
    hints={
        "DocumentType": translatable("to answer an order, use redispatch answer"),
        "ProcessType": LEAVE_AS_IT_IS,
        "BusinessType": translatable(
            "a delta changes the power by the value; a setpoint is the power to keep to"
        ),
        "Direction": translatable("first choose delta or setpoint, since this list depends on it"),
        "Status": LEAVE_AS_IT_IS,
    },
)
