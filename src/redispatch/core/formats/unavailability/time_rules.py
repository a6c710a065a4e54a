"""Where an unavailability lies in time: on one day, or up to 1.0c over one whole event."""

from datetime import UTC, datetime

from redispatch.core import days
from redispatch.core.document import Document, Node, Series, Unreadable
from redispatch.core.formats.unavailability import ADJUSTMENT, PERIOD
from redispatch.core.rules.rule import ERROR, Fault, Faults, at, every_series, rule


def _period(document: Document) -> days.Span:
    """The day or the event, unless another finding says that it is none."""
    period = document.delivery_day if document.layout.one_day else document.period
    if period.start >= period.end:
        raise Unreadable("the period does not run forwards")
    return period


def _joined(date: Node, time: Node) -> datetime | None:
    """Informational schemas take offsets and fractions here, and a time without a zone."""
    try:
        instant = datetime.fromisoformat(f"{date.code[:10]}T{time.code}")
    except ValueError:
        return None
    return instant if instant.tzinfo else instant.replace(tzinfo=UTC)


@rule("time.series-bounds", ERROR, every_series)
def series_bounds(series: Series, document: Document) -> Faults:
    """A series' start and end, as date and time, are those of the delivery day or the event."""
    nodes = [series[name] for name in series.layout.split_bounds]
    source = "the delivery day" if document.layout.one_day else "the event"
    for bound, written in zip(_period(document), (nodes[:2], nodes[2:]), strict=True):
        if _joined(*written) == bound:
            continue
        for node, due in zip(written, days.utc_second(bound).split("T"), strict=True):
            if node.code != due:
                found = f"{series.title} has {node.name} {node.code}"
                yield Fault(node, f"{found}; {source} gives {due}")


@rule("time.whole-event", ERROR, every_series)
def whole_event(series: Series, document: Document) -> Faults:
    """The series covers exactly the event."""
    if series.span != (event := _period(document)):
        message = f"{series.title} covers {series.span}, but the event is {event}"
        yield Fault(series.interval, message)


@rule("time.event-grid", ERROR, at(f"{PERIOD}/start", f"{PERIOD}/end"))
def event_grid(bound: Node, document: Document) -> Faults:
    """With the resolution PT15M, an event starts and ends on a quarter hour."""
    if bound.instant.minute % 15 and any(s.step == days.QUARTER_HOUR for s in document.series):
        found = f"the event's {bound.name}, {bound.code}, is not on a quarter hour"
        yield Fault(bound, f"{found}; that needs the resolution PT1M")


@rule("unavailability.adjustment-day", ERROR, at(PERIOD))
def adjustment_day(node: Node, document: Document) -> Faults:
    """A market-driven adjustment (A67) lies within one delivery day."""
    event = _period(document)
    if document.type == ADJUSTMENT and event.end > days.day_span(days.local_day(event.start)).end:
        found = f"the adjustment covers {days.local_range(event)} in German local time"
        yield Fault(node, f"{found}; expected a document for each day")
