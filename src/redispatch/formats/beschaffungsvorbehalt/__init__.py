"""The Beschaffungsvorbehalt has no rule of its own."""

from redispatch.rules import header, identifiers, positions, series, times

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
