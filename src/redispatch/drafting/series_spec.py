"""What a caller says about one series, for each format. `fields` sets any further element."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from decimal import Decimal
from typing import ClassVar

from redispatch.drafting.given_values import Values
from redispatch.errors import CannotBuild


@dataclass(frozen=True)
class SeriesSpec:
    """`ELEMENTS` says which element each attribute goes to."""

    values: Values
    _: KW_ONLY
    identification: str | None = None
    fields: Mapping[str, str] = field(default_factory=dict)

    ELEMENTS: ClassVar[dict[str, str]] = {}

    def elements(self) -> dict[str, str]:
        named = {element: getattr(self, own) for element, own in self.ELEMENTS.items()}
        return {name: value for name, value in named.items() if value is not None} | {**self.fields}

    def points(self, values: list[object], _: Mapping[str, str]) -> list[tuple[object, str | None]]:
        """Each value to write, with its reason code. The mapping has the series' codes."""
        return [(value, None) for value in values]


@dataclass(frozen=True, kw_only=True)
class Reservation(SeriesSpec):
    """Values are True where the reservation is in place."""

    area: str = "10YCB-GERMANY--8"

    ELEMENTS: ClassVar = {"AcquiringArea": "area"}


@dataclass(frozen=True, kw_only=True)
class Transfer(SeriesSpec):
    """MW from the balance group `out_party` to `in_party`, within a control area."""

    area: str
    in_party: str
    out_party: str

    ELEMENTS: ClassVar = {
        "InArea": "area",
        "OutArea": "area",
        "InParty": "in_party",
        "OutParty": "out_party",
    }


_RESOURCE = {
    "ResourceObject": "resource",
    "ConnectingArea": "area",
    "BusinessType": "business_type",
    "Direction": "direction",
}


@dataclass(frozen=True, kw_only=True)
class Plan(SeriesSpec):
    """By default, a resource's production in MW."""

    resource: str
    area: str
    business_type: str = "A01"
    direction: str | None = None
    unit: str = "MAW"

    ELEMENTS: ClassVar = _RESOURCE | {"MeasurementUnit": "unit"}


@dataclass(frozen=True, kw_only=True)
class Cost(SeriesSpec):
    """By default, the cost of energy fed in, in euros per MWh."""

    resource: str
    area: str | None = None
    business_type: str = "A01"
    direction: str | None = None
    unit: str = "Z02"
    status: str | None = None

    ELEMENTS: ClassVar = _RESOURCE | {"MeasurementUnit": "unit", "Status": "status"}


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

    ELEMENTS: ClassVar = _RESOURCE | {"MeasureUnit": "unit", "Status": "status"}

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


@dataclass(frozen=True, kw_only=True)
class Sensitivity(SeriesSpec):
    """The share, from 0 to 1, of a resource's change that reaches the constrained equipment."""

    resource: str
    direction: str = "A01"

    ELEMENTS: ClassVar = {"ResourceObject": "resource", "Direction": "direction"}


@dataclass(frozen=True, kw_only=True)
class Outage(SeriesSpec):
    """The MW that are not available. By default, planned maintenance."""

    resource: str
    area: str
    business_type: str = "A53"
    reason: str | None = None

    ELEMENTS: ClassVar = {
        "biddingZone_Domain.mRID": "area",
        "businessType": "business_type",
        "Reason/code": "reason",
    }
