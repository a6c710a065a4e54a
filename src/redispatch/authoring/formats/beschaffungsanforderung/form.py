"""The sheet for energy to be scheduled."""

from redispatch.authoring.form import Form

FORM = Form(
    "Each quarter hour needs the power from OutParty to InParty, or 0.",
    notes={
        "OutArea": "the same as InArea",
        "InParty": "the EIC of the balance group that receives",
        "OutParty": "the EIC of the balance group that delivers",
    },
)
