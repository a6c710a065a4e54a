"""The sheet for an order."""

from redispatch.authoring.form import Form

FORM = Form(
    "Each quarter hour needs a value. With a call-off, choose a reason beside it; "
    "without, enter 0 for a delta or 100 for a setpoint.",
    header={"DocumentType": "A96", "ProcessType": "A41"},
    columns=({"Status": "A10", "MeasureUnit": "MAW"},),
    notes={
        "DocumentType": "for a response, use `redispatch answer`",
        "Direction": "up or down for a delta, feed-in or withdrawal for a setpoint",
    },
)
