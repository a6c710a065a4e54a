"""The sheet for a day's outage."""

from redispatch.authoring.form import Form

FORM = Form(
    "Each quarter hour needs the power that is missing, or 0. "
    "In an adjustment (A67), it is the feed-in to be reached.",
    header={"type": "A80", "process.processType": "A26"},
    needed={
        "production_RegisteredResource.mRID": "for generation (A80) or an adjustment (A67): "
        "the resource code",
        "Asset_RegisteredResource/mRID": "for load (A76): the resource code",
        "Reason/code": "to give the cause",
    },
    usual=("production_RegisteredResource.mRID",),
    notes={"businessType": "a failure (B18) is unplanned, maintenance (B19) planned"},
)
