"""The PlannedResourceScheduleDocument."""

from redispatch.document import Document, Series
from redispatch.rules import header, identifiers, positions, quantities, series, times
from redispatch.rules.rule import WARNING, Fault, Faults, rule
from redispatch.timeseries.days import utc_minute


@rule("planning.day-over", WARNING, times.irregular_series)
def day_over(planned: Series, document: Document) -> Faults:
    """In a document made after the delivery day, a series starts with the day."""
    day = document.delivery_day
    if document.created >= day.end and planned.span.start > day.start:
        found = f"{planned.title} starts at {utc_minute(planned.span.start)}"
        yield Fault(planned.interval, f"{found}; a late start is only for a day that is running")


RULES = (
    *header.USUAL,
    identifiers.resource,
    identifiers.grid_object,
    *times.REST_OF_DAY,
    times.late_start,
    day_over,
    positions.every_quarter_hour,
    series.unique_id,
    series.unique_meaning,
    *quantities.PERCENTAGES,
)
