"""The Beschaffungsvorbehalt: for each quarter hour, whether procurement is reserved."""

from redispatch.core.formats import Format, History, families, procurement
from redispatch.core.rules import header, series

LAYOUT = families.SCHEDULE_LAYOUT._replace(
    name="Beschaffungsvorbehalt",
    series=(
        families.SCHEDULE_SERIES._replace(
            element="PlannedResourceTimeSeries",
            unit=None,
            value="Status",
            switch=("A21", "A22"),
            meaning=("BusinessType", "AcquiringArea"),
            originals=families.ORIGINALS,
        ),
    ),
    steps=procurement.steps("Übermittlung des Beschaffungsvorbehalts", "Z06"),
)


def _history() -> History:
    """A reservation keeps its day and its series."""
    from redispatch.core.rules.history import revisions, series_changes
    from redispatch.core.rules.history.forwarded import forwarded

    rules = (
        *revisions.COUNTING,
        revisions.day_changed,
        forwarded,
        series_changes.series_dropped,
        series_changes.series_meaning,
    )
    return History(rules)


FORMAT = Format(
    layout=LAYOUT,
    rules=(*procurement.RULES, header.roles, series.originals),
    history=_history,
)
