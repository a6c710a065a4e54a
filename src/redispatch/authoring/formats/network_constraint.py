"""Makes a constraint from values."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import ClassVar, Unpack

from redispatch.authoring.draft import Common, Draft, span_of
from redispatch.authoring.follow_ups.taking_back import by_status
from redispatch.authoring.formats.format import Authoring, Form
from redispatch.authoring.given_values import Values
from redispatch.authoring.recipe import Recipe
from redispatch.authoring.series_spec import SeriesSpec, spec_list
from redispatch.authoring.vocabulary import SCHEDULE_ELEMENTS, Vocabulary
from redispatch.core.document import Party
from redispatch.core.formats.network_constraint import LAYOUT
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
    equipment_scheme = equipment_scheme or ("A01" if EIC.fullmatch(equipment) else "Z01")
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


# JOINED: The sheet for a restriction in one direction, with one sensitivity.

FORM = Form(
    "Left, by how much the flow may change; right, the share of a resource's change that reaches "
    "the equipment, from 0 to 1. For further resources, insert copies of the right column.",
    columns=(
        {"BusinessType": "A77", "MeasurementUnit": "MAW"},
        {"BusinessType": "B59", "MeasurementUnit": "C62"},
    ),
    needed={
        "ResourceObject@codingScheme": "for a UUID",
        "GridElement": "for a sensitivity: the equipment",
        "GridElement@codingScheme": "for a UUID",
    },
    notes={"ResourceObject": "left, the equipment's EIC or UUID; right, the resource code"},
)


# JOINED: The units of a constraint and its sensitivities.

VOCABULARY = Vocabulary(SCHEDULE_ELEMENTS, units={"MAW": "MW", "C62": "p.u."})


# JOINED: A constraint is withdrawn with DocStatus A13. Version 1.0 lacks that, and asks for zeros.

WITHDRAWAL = by_status

AUTHORING = Authoring(vocabulary=VOCABULARY, form=FORM, withdrawal=WITHDRAWAL)
