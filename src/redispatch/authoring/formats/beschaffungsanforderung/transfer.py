"""The series of a Beschaffungsanforderung, and the schedules in an activation."""

from dataclasses import dataclass
from typing import ClassVar

from redispatch.authoring.series_spec import SeriesSpec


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
