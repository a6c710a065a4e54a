"""What the format and the fields of a series say about its times."""

from redispatch.authoring.placing import MINUTE, resolution_field
from redispatch.authoring.recipe import Given
from redispatch.authoring.vocabulary import Term
from redispatch.core.days import Span, day_span, local_day, read_utc
from redispatch.core.document.series import allowed_steps
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables.headings.common_fields import ZONE
from redispatch.tables.headings.format_fields import FormatField, Level
from redispatch.tables.headings.keywords import calls_times_ends
from redispatch.tables.series.description import SeriesIdentity
from redispatch.tables.series.fields import TABLE_STEP
from redispatch.tables.times.axis import Frame


def has_interval(description: SeriesIdentity) -> bool:
    kind = description.names.kind
    return any(c.field.startswith(f"{kind.period}/{kind.interval}") for c in description.given)


def frame_of(description: SeriesIdentity) -> Frame:
    names, own = description.names, description.at(Level.SERIES)
    kind, steps = names.kind, allowed_steps(names.entry.schema.root, names.kind)
    period = _given_span(description.at(Level.DOCUMENT), names.layout.period)
    day = description.day or (local_day(period.start) if period and names.layout.one_day else None)
    step = None
    if given := description.term(Term.RESOLUTION):
        spelt = {resolution_field(kind, step)[1]: step for step in steps}
        if (step := spelt.get(given.text.upper())) is None:
            raise CannotBuild(f"{given.origin}: {quote(given.text)} is not {' or '.join(spelt)}")
    elif given := description.given.get(TABLE_STEP):
        step = min(int(given.text), 1440) * MINUTE
        if description.cells.is_export and step < min(steps):
            finest = resolution_field(kind, min(steps))[1]
            raise CannotBuild(f"{given.origin}: the format has no finer resolution than {finest}")
    return Frame(
        kind.blocks,
        MINUTE in steps,
        step or (steps[0] if len(steps) == 1 else None),
        _given_span(own, f"{kind.period}/{kind.interval}"),
        period or (day_span(day) if day else None),
        description.day or (day if not description.cells.axis.has_dates else None),
        description.zone,
        FormatField(Level.OWN, ZONE) in description.by_option,
        any(
            line.note.row and calls_times_ends(line.parsed.words)
            for line in description.headings
            if not line.parsed.dates
        ),
    )


def _given_span(fields: dict[str, Given], name: str | None) -> Span | None:
    if name in fields:
        text, origin = fields[name]
    elif f"{name}/start" in fields and f"{name}/end" in fields:
        text, origin = fields[f"{name}/start"]
        text += "/" + fields[f"{name}/end"].text
    else:
        return None
    try:
        start, _, end = text.partition("/")
        return Span(read_utc(start), read_utc(end))
    except ValueError:
        expected = "start/end in UTC, such as 2026-12-20T23:00Z/2026-12-21T23:00Z"
        raise CannotBuild(f"{origin}: {quote(text)} is not {expected}") from None
