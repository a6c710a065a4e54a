"""Where the series of a constraint lie in its day."""

from redispatch.core.days import QUARTER_HOUR
from redispatch.core.document import Document, Series
from redispatch.core.rules import loose_values, positions, times
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, rule


# The part of the shared rule that is elsewhere left to the errors on start and end.
@rule("time.positions", ERROR, times.irregular_series)
def fits_the_day(series: Series, document: Document) -> Faults:
    """Positions run from 1 to the number of quarter hours in the interval: 92, 96 or 100 a day."""
    span, day = series.forward_span, document.delivery_day
    length, most = span.end - span.start, (day.end - day.start) // QUARTER_HOUR
    if length % QUARTER_HOUR or length // QUARTER_HOUR > most:
        message = f"{series.title} covers {span}; expected whole quarter hours, {most} at most"
        yield Fault(series.interval, message, "length")


# Only 1.1 and 1.1a say where a series starts and ends.
_BOUNDS = (times.series_start, times.series_end)

TIME_RULES = (
    loose_values.utc.versions(until="1.0"),
    loose_values.years.versions(until="1.0"),
    times.interval,
    times.delivery_day,
    *(bound.versions(since="1.1", until="1.1a", elsewhere=WARNING) for bound in _BOUNDS),
    times.late_start.versions(since="1.1", until="1.1a"),
    positions.every_quarter_hour.versions(since="1.1", elsewhere=WARNING),
    fits_the_day.versions(since="1.1b"),
    positions.last_position.versions(until="1.0"),
    positions.repeated_position.versions(until="1.0"),
)
