"""The sheet for a day's costs."""

from redispatch.authoring.form import Form

FORM = Form(
    "Each quarter hour needs a price: in € for start-up costs, in €/h for an operating hour, "
    "else in €/MWh. For further costs, insert a copy of the column.",
    needed={
        "Direction": "for production, consumption and start-up costs",
        "Status": "for production (the operating mode) and start-up costs (cold, warm or hot)",
    },
)
