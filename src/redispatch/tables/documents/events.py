"""Lists the events of a series for the read-back, as their author thinks of them."""

from decimal import Decimal
from itertools import pairwise

from redispatch.authoring.vocabulary import Term
from redispatch.core.curves import without_trailing_zeros
from redispatch.core.days import Span
from redispatch.tables.read_back import EventReadBack
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.series.table_series import TableSeries


def events_of(
    series: TableSeries, span: Span | None, resource: str | None = None
) -> list[EventReadBack]:
    """The times with a value other than 0, in a format of events. The series fills the `span`.

    Rows that follow each other with the same value are one event, unless a new remark parts them.
    `resource` counts where the table names none.
    """
    if not series.names.vocabulary.events or span is None:
        return []
    rows = sorted(range(len(series.starts)), key=series.starts.__getitem__)
    bounds = pairwise([*(series.starts[row] for row in rows), span.end])
    target = series.units.target
    resource = series.identity.resource or resource
    reason = _reason(series.identity)
    events: list[EventReadBack] = []
    for row, (start, following) in zip(rows, bounds, strict=True):
        power = without_trailing_zeros(Decimal(series.values[row]))
        if not power:
            continue
        event = EventReadBack(
            origin=series.time_origin(row),
            resource=resource,
            start=start,
            end=series.ends[row] or following,
            power=power,
            unit=target.name if target else None,
            reason=reason,
            remark=series.remark(row) or None,
        )
        if events and _goes_on(events[-1], event):
            events[-1] = events[-1]._replace(end=event.end)
        else:
            events.append(event)
    return events


def _goes_on(earlier: EventReadBack, later: EventReadBack) -> bool:
    is_same = earlier.power == later.power and later.remark in (None, earlier.remark)
    return is_same and earlier.end == later.start


def _reason(identity: SeriesIdentity) -> str | None:
    """The reason in words with its code. Without one, the business type tells the most."""
    for term in (Term.REASON, Term.BUSINESS_TYPE):
        given = identity.term(term)
        if given is None:
            continue
        code_type = identity.names.type_of(identity.names.terms[term])
        if code_type and given.text in code_type.codes:
            return f"{code_type.meaning(given.text)} ({given.text})"
        return given.text
    return None
