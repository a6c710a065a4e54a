"""How people write a Beschaffungsanforderung: energy to be scheduled between balance groups."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import ClassVar, Unpack

from redispatch.authoring.draft import Common, Draft, span_of
from redispatch.authoring.follow_ups.taking_back import zeros_throughout
from redispatch.authoring.formats.format import Authoring, Form
from redispatch.authoring.recipe import Recipe
from redispatch.authoring.series_spec import SeriesSpec
from redispatch.core.document import Party
from redispatch.core.formats.beschaffungsanforderung import LAYOUT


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


def beschaffungsanforderung(
    sender: Party | str,
    receiver: Party | str,
    day: date,
    series: Transfer | Iterable[Transfer],
    **common: Unpack[Common],
) -> Recipe:
    """Energy to be scheduled between balance groups."""
    draft = Draft(LAYOUT, span_of(day), common)
    draft.add_each(series, Transfer)
    return draft.recipe(sender, receiver)


FORM = Form(
    "Each quarter hour needs the power from OutParty to InParty, or 0.",
    notes={
        "OutArea": "the same as InArea",
        "InParty": "the EIC of the balance group that receives",
        "OutParty": "the EIC of the balance group that delivers",
    },
)


AUTHORING = Authoring(form=FORM, withdrawal=zeros_throughout)
