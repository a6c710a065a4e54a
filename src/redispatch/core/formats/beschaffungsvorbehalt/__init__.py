"""The Beschaffungsvorbehalt: for each quarter hour, whether procurement is reserved."""

from redispatch.core.formats.families import procurement, schedule

LAYOUT = schedule.LAYOUT._replace(
    name="Beschaffungsvorbehalt",
    series=(
        schedule.SERIES._replace(
            element="PlannedResourceTimeSeries",
            unit=None,
            value="Status",
            switch=("A21", "A22"),
            meaning=("BusinessType", "AcquiringArea"),
            originals=schedule.ORIGINALS,
        ),
    ),
    steps=procurement.steps("Übermittlung des Beschaffungsvorbehalts", "Z06"),
)
RULES = (*procurement.RULES, *procurement.STEP_RULES)
