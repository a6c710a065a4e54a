"""Makes an order or an answer from values."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import ClassVar, Unpack

from redispatch.document import Party
from redispatch.drafting import Common, Draft, Recipe, SeriesSpec, several, span_of
from redispatch.errors import CannotBuild
from redispatch.formats.activation import LAYOUT
from redispatch.formats.families.schedule import OF_A_RESOURCE
from redispatch.formats.families.transfer import Transfer


@dataclass(frozen=True, kw_only=True)
class CallOff(SeriesSpec):
    """By default, a delta in MW. None is a quarter hour with no call-off.

    `reason` is one code for all quarter hours with a call-off, or a code or None for each.
    In an order it defaults to Z05 (fixed in both directions).
    """

    resource: str
    area: str
    direction: str
    business_type: str = "A46"
    unit: str = "MAW"
    status: str = "A10"
    reason: str | Sequence[str | None] | None = None

    ELEMENTS: ClassVar = OF_A_RESOURCE | {"MeasureUnit": "unit", "Status": "status"}

    def points(
        self, values: list[object], codes: Mapping[str, str]
    ) -> list[tuple[object, str | None]]:
        idle = 0 if codes["BusinessType"] == "A46" else 100
        written = [idle if value is None else value for value in values]
        if self.reason is not None and not isinstance(self.reason, str):
            if len(self.reason) != len(values):
                raise CannotBuild(f"got {len(self.reason)} reasons for {len(values)} values")
            return list(zip(written, self.reason, strict=True))
        may_say_idle = idle == 0 or codes["MeasureUnit"] == "P1"  # a setpoint of 100 MW is real
        is_idle = (value is None or (may_say_idle and _equals(value, idle)) for value in values)
        return [
            (v, None if skip else self.reason) for v, skip in zip(written, is_idle, strict=True)
        ]


def _equals(value: object, number: int) -> bool:
    try:
        return Decimal(str(value)) == number
    except ArithmeticError:
        return False


def activation(
    sender: Party | str,
    receiver: Party | str,
    day: date,
    series: CallOff | Iterable[CallOff],
    *,
    schedules: Transfer | Iterable[Transfer] = (),
    answers: tuple[str, int] | None = None,
    document_type: str | None = None,
    **common: Unpack[Common],
) -> Recipe:
    """An order (A96), or a response (A41) that `answers` an identification and a revision."""
    draft = Draft(LAYOUT, span_of(day), common)
    header = {"DocumentType": document_type or ("A41" if answers else "A96"), "ProcessType": "A41"}
    if answers:
        header |= {"OrderIdentification": answers[0], "OrderIdentificationVersion": str(answers[1])}
    for spec in several(series, CallOff):
        is_order = draft.code("DocumentType", header["DocumentType"]) == "A96"
        draft.add(replace(spec, reason="Z05") if is_order and spec.reason is None else spec)
    draft.add_each(schedules, Transfer, kind=1)
    return draft.recipe(sender, receiver, header)
