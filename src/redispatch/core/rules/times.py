"""Rules on the delivery day and on the interval of each series."""

from collections.abc import Iterable
from datetime import timedelta

from redispatch.core import days
from redispatch.core.document import Document, Layout, Node, Series
from redispatch.core.rules.rule import ERROR, Fault, Faults, at, laid_out, rule
from redispatch.core.wording import quote


def _period(layout: Layout) -> list[str]:
    """The path of the document's period, if the format has one."""
    if layout.period is None:
        return []
    return [layout.period]


def irregular_series(document: Document) -> list[Series]:
    """Select all series, unless each just repeats the document's period, as is usual."""
    if document.uniform_span:
        return []
    return document.series


def _intervals(document: Document) -> Iterable[Node]:
    """Select the document's period, and the intervals of the series unless they all repeat it."""
    paths = _period(document.layout)
    if not document.uniform_span:
        for series in document.layout.series:
            paths.append(f"{series.element}/{series.period}/{series.interval}")
    return at(*paths)(document)


@rule("time.interval", ERROR, _intervals)
def interval(node: Node, _: Document) -> Faults:
    """An interval is written in ASCII digits, and its start lies before its end."""
    parts = [part for name in node.declaration.children for part in node.findall(name)]
    for part in parts or [node]:
        if not part.text.isascii():
            yield Fault(part, f"{part.name} {quote(part.text)} has digits other than 0 to 9")
    span = node.span
    if span.start >= span.end:
        yield Fault(node, f"{node.name} {span} does not start before it ends", "order")


@rule("time.delivery-day", ERROR, laid_out(_period))
def delivery_day(node: Node, _: Document) -> Faults:
    """The document covers one calendar day in German local time, written in UTC."""
    span = node.span
    if span.start < span.end and days.whole_day(span) is None:
        # The day that was most likely meant: the middle of the span, or of its first 24 hours.
        length = min(span.end - span.start, timedelta(hours=24))
        day = days.local_day(span.start + length / 2)
        found = f"{node.name} {span} is {days.local_range(span)} in German local time, not one day"
        yield Fault(node, f"{found}; {day} is {days.day_span(day)}")


@rule("time.series-end", ERROR, irregular_series)
def series_end(series: Series, document: Document) -> Faults:
    """A series ends with the delivery day."""
    end, due = series.span.end, document.delivery_day.end
    if end != due:
        found = f"{series.title} ends at {days.utc_minute(end)}"
        message = f"{found}, but the delivery day ends at {days.utc_minute(due)}"
        yield Fault(series.interval, message)


@rule("time.series-start", ERROR, irregular_series)
def series_start(series: Series, document: Document) -> Faults:
    """A series starts on a quarter hour, and not before the delivery day."""
    start, first = series.span.start, document.delivery_day.start
    if start == first:
        return
    found = f"{series.title} starts at {days.utc_minute(start)}"
    if start < first:
        yield Fault(series.interval, f"{found}, before the delivery day ({days.utc_minute(first)})")
    elif start.minute % 15:
        yield Fault(series.interval, f"{found}, which is not on a quarter hour", "grid")


@rule("time.late-start", ERROR, irregular_series)
def late_start(series: Series, document: Document) -> Faults:
    """A series starts with the day, or at the latest on the first quarter hour after its
    creation."""
    start, first = series.span.start, document.delivery_day.start
    if start <= first:
        return
    latest = days.next_quarter_hour(document.created)
    if start <= latest:
        return
    if latest > first:
        due = f"by {days.utc_minute(latest)}"
    else:
        due = f"with the day, {days.utc_minute(first)}"
    found = f"{series.title} starts at {days.utc_minute(start)}"
    expected = f"a document made at {days.utc_second(document.created)} must start {due}"
    yield Fault(series.interval, f"{found}, but {expected}")


@rule("time.whole-day", ERROR, irregular_series)
def whole_period(series: Series, document: Document) -> Faults:
    """A series covers exactly the delivery day."""
    span = series.span
    if span != document.delivery_day:
        message = f"{series.title} covers {span}, but the delivery day is {document.delivery_day}"
        yield Fault(series.interval, message)
