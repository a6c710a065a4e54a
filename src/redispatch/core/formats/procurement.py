"""What the Beschaffungsvorbehalt and the Beschaffungsanforderung share: steps and rules."""

from redispatch.core.document.layout import DATA_PROVIDER, GRID_OPERATOR, Step
from redispatch.core.rules import header, identifiers, positions, series, times

RULES = (
    header.version_in_force,
    *identifiers.PARTNERS,
    times.interval,
    times.delivery_day,
    times.series_end,
    times.series_start,
    times.late_start,
    positions.every_quarter_hour,
    series.unique_id,
    series.unique_meaning,
)


def steps(use_case: str, document_type: str) -> tuple[Step, ...]:
    """The steps of a use case, with a data provider in between and without one."""
    return (
        Step(f"{use_case} mit DP", "1", (document_type,), GRID_OPERATOR, DATA_PROVIDER),
        Step(f"{use_case} mit DP", "2", (document_type,), DATA_PROVIDER, GRID_OPERATOR),
        Step(f"{use_case} ohne DP", "1", (document_type,), GRID_OPERATOR, GRID_OPERATOR),
    )
