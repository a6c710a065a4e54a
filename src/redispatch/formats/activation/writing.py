"""Makes an order or an answer from values."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, ClassVar, Unpack

from redispatch.document import Document, Party
from redispatch.document.header import as_party
from redispatch.drafting import Common, Draft, Recipe, SeriesSpec, several, span_of
from redispatch.drafting.draft import idle_value
from redispatch.drafting.following.sequel import Pending
from redispatch.drafting.given_values import is_blank
from redispatch.errors import CannotBuild
from redispatch.formats.activation import LAYOUT, ORDER, ORDER_REFERENCE, RESPONSE, SETPOINT
from redispatch.formats.activation.answering import AVAILABLE, marked, mirrored, reference_to
from redispatch.formats.families.schedule import OF_A_RESOURCE
from redispatch.formats.families.transfer import Transfer
from redispatch.reading.sources import Source

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

ORDERED, FIXED = "A10", "Z05"


@dataclass(frozen=True, kw_only=True)
class CallOff(SeriesSpec):
    """By default, a delta in MW. None, NaN or an unnamed time has no call-off.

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
    sender: Party | str,
    receiver: Party | str,
    day: date,
    series: CallOff | Iterable[CallOff],
    *,
    schedules: Transfer | Iterable[Transfer] = (),
    answers: "tuple[str, int] | Source | DataclassInstance | None" = None,
    document_type: str | None = None,
    **common: Unpack[Common],
) -> Recipe | Pending:
    """An order (A96), or a response (A41) that `answers` an order.

    That is the order itself, which also gives the roles and the reason codes, A44 among them, or
    its identification and revision.
    """
    draft = Draft(LAYOUT, span_of(day), common)
    kind = draft.document_type(document_type or (RESPONSE if answers else ORDER))
    header = {"DocumentType": kind, "ProcessType": "A41"}
    specs = several(series, CallOff)
    for spec in specs:
        spec = replace(spec, reason=FIXED) if kind == ORDER and spec.reason is None else spec
        draft.add(spec, {"Status": ORDERED if kind == ORDER else AVAILABLE}, can_idle=True)
    schedules = several(schedules, Transfer)
    if schedules and len(draft.layout.series) == 1:
        raise CannotBuild(f"{draft.entry} has no schedules")
    draft.add_each(schedules, Transfer, kind=1)

    def answering(order: Document) -> Recipe:
        for n, spec in enumerate(specs):
            blank = {start for start, value in draft.timed(spec) if is_blank(value)}
            draft.series[n] = marked(order, draft.series[n], blank)
        parties = mirrored(order, as_party(sender), as_party(receiver))
        return draft.recipe(*parties, header | reference_to(order))

    if isinstance(answers, tuple | list):
        header |= zip(ORDER_REFERENCE, map(str, answers), strict=False)
    elif answers is not None:
        return Pending(answers, answering)
    return draft.recipe(sender, receiver, header)
