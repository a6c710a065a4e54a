"""How people write a network constraint: the room on a piece of equipment, and who affects it."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import ClassVar, Unpack

from redispatch.authoring.draft import Common, Draft, span_of
from redispatch.authoring.follow_ups.taking_back import by_status
from redispatch.authoring.formats.format import (
    ONLY_FOR_A_UUID,
    Authoring,
    Form,
)
from redispatch.authoring.given_values import Values
from redispatch.authoring.labels import Label
from redispatch.authoring.recipe import Recipe
from redispatch.authoring.series_spec import SeriesSpec, spec_list
from redispatch.authoring.vocabulary import SCHEDULE_ELEMENTS, Vocabulary
from redispatch.core.document import Party
from redispatch.core.formats.network_constraint import LAYOUT
from redispatch.core.language import translatable
from redispatch.core.rules.identifiers import EIC


@dataclass(frozen=True, kw_only=True)
class Sensitivity(SeriesSpec):
    """The share, from 0 to 1, of a resource's change that reaches the constrained equipment."""

    resource: str
    direction: str = "A01"

    ELEMENTS: ClassVar = {"ResourceObject": "resource", "Direction": "direction"}


def network_constraint(
    sender: Party | str,
    receiver: Party | str,
    day: date,
    sensitivities: Sensitivity | Iterable[Sensitivity],
    *,
    equipment: str,
    area: str,
    up: Values | None = None,
    down: Values | None = None,
    equipment_scheme: str | None = None,
    **common: Unpack[Common],
) -> Recipe:
    """The MW by which the flow through `equipment`, an EIC or a UUID, may go `up` or `down`."""
    if not equipment_scheme:
        equipment_scheme = "A01" if EIC.fullmatch(equipment) else "Z01"
    draft = Draft(LAYOUT, span_of(day), common)
    for direction, values in (("A01", up), ("A02", down)):
        if values is not None:
            change = {"BusinessType": "A77", "MeasurementUnit": "MAW", "Direction": direction}
            place = {"ResourceObject": equipment, "ResourceObject@codingScheme": equipment_scheme}
            draft.add(SeriesSpec(values), {"ConnectingArea": area} | change | place)
    for spec in spec_list(sensitivities, Sensitivity):
        share = {"BusinessType": "B59", "MeasurementUnit": "C62"}
        place = {"GridElement": equipment, "GridElement@codingScheme": equipment_scheme}
        draft.add(spec, {"ConnectingArea": area} | share | place)
    return draft.recipe(sender, receiver, {"DocumentType": "B15"})


FORM = Form(
    advice=(
        translatable("On the left, give by how much the flow through the equipment may change."),
        translatable(
            "On the right, give the share of the resource's change that reaches the equipment, "
            "from 0 to 1."
        ),
        translatable("For each further resource, insert a copy of the right column."),
    ),
    columns=(
        {"BusinessType": "A77", "MeasurementUnit": "MAW"},
        {"BusinessType": "B59", "MeasurementUnit": "C62"},
    ),
    further=("ResourceObject@codingScheme", "GridElement", "GridElement@codingScheme"),
    hints={
        "ResourceObject": translatable(
            "left, the equipment's EIC or UUID; right, the resource's code"
        ),
        "ResourceObject@codingScheme": ONLY_FOR_A_UUID,
        "GridElement": translatable("only on the right: the equipment's EIC or UUID once more"),
        "GridElement@codingScheme": ONLY_FOR_A_UUID,
    },
)


VOCABULARY = Vocabulary(
    SCHEDULE_ELEMENTS,
    units={"MAW": "MW", "C62": "p.u."},
    labels={
        "BusinessType": Label("Kind of series", "Zeitreihentyp"),
        "ResourceObject@codingScheme": Label("Coding of the resource", "Codierung der Ressource"),
        "GridElement": Label("ID of the grid element", "Kennung des Netzelements"),
        "GridElement@codingScheme": Label(
            "Coding of the grid element", "Codierung des Netzelements"
        ),
    },
)


# Version 1.0 lacks the status of a withdrawal, so `by_status` writes zeros there.
AUTHORING = Authoring(vocabulary=VOCABULARY, form=FORM, withdrawal=by_status)
