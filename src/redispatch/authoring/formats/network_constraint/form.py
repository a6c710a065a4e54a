"""The sheet for a restriction in one direction, with one sensitivity."""

from redispatch.authoring.form import Form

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
