"""The Beschaffungsvorbehalt: for each quarter hour, whether procurement is reserved."""

from redispatch.core.formats.families import procurement, schedule
from redispatch.core.formats.format import Format
from redispatch.core.rules.history import revisions, series_changes
from redispatch.core.rules.history.forwarded import forwarded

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


# JOINED: A reservation keeps its day and its series.

HISTORY_RULES = (
    *revisions.COUNTING,
    revisions.day_changed,
    forwarded,
    series_changes.series_dropped,
    series_changes.series_meaning,
)

FORMAT = Format(LAYOUT, RULES, HISTORY_RULES)
