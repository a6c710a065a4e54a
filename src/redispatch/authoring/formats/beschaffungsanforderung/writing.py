"""Makes a Beschaffungsanforderung from values."""

from collections.abc import Iterable
from datetime import date
from typing import Unpack

from redispatch.authoring.arguments import Common, span_of
from redispatch.authoring.draft import Draft
from redispatch.authoring.formats.beschaffungsanforderung.transfer import Transfer
from redispatch.authoring.recipe import Recipe
from redispatch.core.document import Party
from redispatch.core.formats.beschaffungsanforderung import LAYOUT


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
