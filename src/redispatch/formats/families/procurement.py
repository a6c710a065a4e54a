"""What the Beschaffungsvorbehalt and the Beschaffungsanforderung share: steps and rules."""

from redispatch.document.layout import DATA_PROVIDER, GRID_OPERATOR, Step
from redispatch.rules import header, identifiers, positions, series, times
from redispatch.rules.history import revisions, successions
from redispatch.rules.history.forwarded import forwarded

RULES = (
    header.version_in_force,
    header.roles,
    *identifiers.PARTNERS,
    *times.REST_OF_DAY,
    times.late_start,
    positions.every_quarter_hour,
    series.unique_id,
    series.unique_meaning,
    series.originals,
)
HISTORY_RULES = (*revisions.DAILY, forwarded, *successions.KEPT_SERIES)


def steps(use_case: str, document_type: str) -> tuple[Step, ...]:
    return (
        Step(f"{use_case} mit DP", "1", (document_type,), GRID_OPERATOR, DATA_PROVIDER),
        Step(f"{use_case} mit DP", "2", (document_type,), DATA_PROVIDER, GRID_OPERATOR),
        Step(f"{use_case} ohne DP", "1", (document_type,), GRID_OPERATOR, GRID_OPERATOR),
    )
