"""How people write a Beschaffungsvorbehalt: the times for which procurement is reserved."""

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
from redispatch.authoring.labels import Label
from redispatch.authoring.ranges import Clock, during
from redispatch.authoring.recipe import Recipe
from redispatch.authoring.series_spec import SeriesSpec
from redispatch.authoring.vocabulary import SCHEDULE_ELEMENTS, Vocabulary
from redispatch.core.document import Party
from redispatch.core.formats.beschaffungsvorbehalt import LAYOUT
from redispatch.core.language import translatable


@dataclass(frozen=True, kw_only=True)
class Reservation(SeriesSpec):
    """A reservation for an area. Its values are True where it is in place."""

    area: str = "10YCB-GERMANY--8"

    ELEMENTS: ClassVar = {"AcquiringArea": "area"}


def beschaffungsvorbehalt(
    sender: Party | str,
    receiver: Party | str,
    day: date,
    series: Reservation | Iterable[Reservation] = (),
    *,
    reserved: Iterable[tuple[Clock, Clock]] | None = None,
    **common: Unpack[Common],
) -> Recipe:
    """A day's reservations. `reserved` lists local time ranges, for one series for all Germany."""
    draft = Draft(LAYOUT, span_of(day), common)
    if reserved is not None:
        draft.add(Reservation(during(day, dict.fromkeys(reserved, True))))
    draft.add_each(series, Reservation)
    return draft.recipe(sender, receiver)


FORM = Form(
    advice=(translatable("For each quarter hour, choose whether the reservation is in place."),),
    value_label=Label("Reservation", "Vorbehalt"),
)

VOCABULARY = Vocabulary(
    SCHEDULE_ELEMENTS,
    labels={"AcquiringArea": Label("Area of the reservation", "Gebiet des Vorbehalts")},
)


# BDEW undoes a reservation with "zero values", which can only mean A21 (no reservation).
AUTHORING = Authoring(vocabulary=VOCABULARY, form=FORM, withdrawal=zeros_throughout)
