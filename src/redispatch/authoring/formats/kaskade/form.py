"""The sheet for a demand."""

from redispatch.authoring.form import Form

FORM = Form(
    "One row: the start and the end, each with date and time, and the power demanded.",
    header={"status/value": "A10", "type": "Z16"},
    needed={
        "ResourceObject": "for a local problem (Z19): the connection point",
        "ResourceObject@codingScheme": "for a UUID",
    },
)
