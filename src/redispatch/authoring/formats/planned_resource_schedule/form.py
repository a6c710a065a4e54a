"""The sheet for planning data."""

from redispatch.authoring.form import Form

FORM = Form(
    "Each quarter hour needs a value. For a further series, insert a copy of the column.",
    header={"DocumentType": "A14"},
    columns=({"MeasurementUnit": "MAW"},),
    needed={
        "Direction": "where the kind of series has one, as Pmax or +RDV do",
        "AcquiringArea": "for balancing reserve",
        "GridElement": "for a sensitivity",
    },
)
