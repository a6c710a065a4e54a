"""How people write a Beschaffungsanforderung: energy to be scheduled between balance groups."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import ClassVar, Unpack

from redispatch.authoring.draft import Common, Draft, span_of
from redispatch.authoring.follow_ups.taking_back import zeros_throughout
from redispatch.authoring.formats.format import (
    Authoring,
    Form,
)
from redispatch.authoring.labels import POWER, Label
from redispatch.authoring.recipe import Recipe
from redispatch.authoring.series_spec import SeriesSpec
from redispatch.authoring.vocabulary import SCHEDULE_ELEMENTS, Vocabulary
from redispatch.core.document import Party
from redispatch.core.formats.beschaffungsanforderung import LAYOUT
from redispatch.core.language import translatable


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
    advice=(
        translatable(
            "Each quarter hour needs the power from the delivering to the receiving balance "
            "group, or 0."
        ),
    ),
    value_label=POWER,
    hints={
        "OutArea": translatable("the same as the receiving one"),
        "InParty": translatable("its EIC, 16 characters"),
        "OutParty": translatable("its EIC, 16 characters"),
    },
)

VOCABULARY = Vocabulary(
    SCHEDULE_ELEMENTS,
    labels={
        "InArea": Label("Receiving control area", "Aufnehmende Regelzone"),
        "OutArea": Label("Delivering control area", "Abgebende Regelzone"),
        "InParty": Label("Receiving balance group", "Aufnehmender Bilanzkreis"),
        "OutParty": Label("Delivering balance group", "Abgebender Bilanzkreis"),
    },
)


AUTHORING = Authoring(vocabulary=VOCABULARY, form=FORM, withdrawal=zeros_throughout)
