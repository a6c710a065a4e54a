"""Says so where it is the zone that keeps the rows of a table from filling their days."""

from datetime import UTC, timedelta, timezone

from redispatch.authoring.notation.times import read_range
from redispatch.authoring.notation.zones import LOCAL
from redispatch.core.days import BERLIN, QUARTER_HOUR, Span, local_range
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables.description.cures import Perhaps, for_table
from redispatch.tables.headings.format_fields import ZONE, FormatField, Level
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.series.table_series import TableSeries
from redispatch.tables.times.spacing import fills_whole_days, usual_distance


def name_the_zone(error: CannotBuild, series: TableSeries) -> None:
    """Puts the zone, and the cell that gave it, before the error's missing values."""
    moments = sorted(set(series.starts))
    if not moments or fills_whole_days(moments):
        return
    if series.timeline.zone == LOCAL.name:
        as_utc = {moment.astimezone(BERLIN).replace(tzinfo=UTC) for moment in moments}
        if series.frame.zone is None and fills_whole_days(sorted(as_utc)):
            error.cured_by(for_table(zone=Perhaps("UTC")))
        return
    step = usual_distance(moments) or QUARTER_HOUR
    span = Span(moments[0], moments[-1] + step)
    if (span.end - span.start).total_seconds() % 3600:
        return
    in_cell = _cell_with_zone(series)
    source = in_cell or _text_with_zone(series)
    if source is None:
        return
    text, origin = source
    zone = series.timeline.zone_in_words
    if in_cell and not series.timeline.axis.start.zones:
        zone = _offset_name(text)
    problem = tr(
        "{text} gives the zone {zone}, so the rows cover {period} in German local time, "
        "which is no whole delivery day",
        text=quote(text),
        zone=zone,
        period=local_range(span),
    )
    error.args = (f"{origin}: {problem}", *error.args)
    if not in_cell:
        error.cured_by(for_table(zone=Perhaps("local")))


def _cell_with_zone(series: TableSeries) -> tuple[str, str] | None:
    """The first cell of the rows that has a zone or an offset, which no description overrides."""
    axis = series.timeline.axis
    zones = axis.start.zones
    if zones and zones.texts[0]:
        return zones.texts[0], zones.origin(0)
    if axis.times is None:
        return None
    try:
        written, _ = read_range(axis.times.texts[0], day_first=True)
    except CannotBuild:
        return None
    if written.offset is None:
        return None
    return axis.times.texts[0], axis.times.origin(0)


def _offset_name(time: str) -> str:
    """The zone of a time that has an offset, such as UTC or UTC+01:00."""
    written, _ = read_range(time, day_first=True)
    return str(timezone(written.offset or timedelta()))


def _text_with_zone(series: TableSeries) -> tuple[str, str] | None:
    """The field, heading or title that names the zone."""
    identity = series.identity
    if given := identity.given.get(FormatField(Level.RESERVED, ZONE)):
        return given
    texts = []
    for column in identity.cells.roles.others:
        texts.append((column.heading.text, column.heading.origin))
        texts += [(note.text, note.origin) for note in column.notes]
    texts += [(line.note.text, line.note.origin) for line in identity.headings]
    for text, origin in texts:
        zone = read_heading(text, True).zone
        if zone and zone.name == series.timeline.zone:
            return text, origin
    return None
